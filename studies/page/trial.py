"""A what-if: the values that can be tried, and the data of a case with a trial laid over it."""

import math
from dataclasses import dataclass
from typing import Any

from ..cases.labels import key_words
from ..cases.paths import declared_at, key_path, leaves, value_at, with_value
from ..cases.values.ranges import number_and_unit
from ..cases.values.sorts import Sort
from ..errors import InputError
from ..kinds.kiln.keys.survey import AXIS_OFFSET
from .checking import Checked, checked
from .document import rewritten
from .draft import Draft, Entered, Move
from .edits import Data, with_entered, with_file_taken_in
from .handed import Handed
from .kiln.past import with_the_past_kept
from .kinds import KILN
from .typed import shown, value_of

_REACH = 0.5  # of a slider, each way from the present value
_STEPS = 100
# Of the past, or moved by other means. A drag moves the rollers, and leaves the survey as it is.
_NOT_TRIED = ("history", "format", "mesh", "offset_up", "offset_left", "left_move", "right_move")


@dataclass(frozen=True)
class Slider:
    """The key's present `value`, and the range to try, all in the `unit` in which it was typed."""

    key: str
    label: str
    value: float
    unit: str
    least: float
    most: float
    step: float


def sliders(draft: Checked) -> list[Slider]:
    """One for each number that the case gives."""
    found = []
    for key, value in leaves(draft.typed):
        path = key_path(key)
        declared = declared_at(draft.kind.table, path)
        if not (declared and declared.sort and declared.sort.form == "number"):
            continue
        is_overridden = value_at(draft.whole, path) != value
        if is_overridden or set(path) & set(_NOT_TRIED):
            continue
        entered = shown(value, declared.sort)
        number, rest = number_and_unit(entered.typed) or (0.0, "unreadable")
        if not rest and (reach := _reach(number, entered.unit, declared.sort)):
            step = 10.0 ** math.floor(math.log10(2 * reach / _STEPS))
            least, most = (number + way * round(reach / step) * step for way in (-1, 1))
            label = key_words(draft.kind.table, key)
            found.append(Slider(key, label, number, entered.unit, least, most, step))
    return found


def _reach(number: float, unit: str, sort: Sort) -> float:
    """A quantity that is zero has no size to go by, and so no slider."""
    if number:
        return _REACH * abs(number)
    return _REACH if not unit and not sort.unit else 0.0


def tried_text(draft: Draft, handed: Handed) -> str:
    """The text of the case as it would be if its trial were kept."""
    if not draft.trial:
        return draft.text
    before = checked(draft.text, draft.name, handed)
    data, root = before.typed, before.kind.table
    changes_piers = draft.trial.moves or any(key.startswith("piers") for key in draft.trial.values)
    if before.kind is KILN and changes_piers and value_at(data, ("kiln", "survey")):
        data = with_file_taken_in(before, "kiln.survey")  # or it would override the trial
    for key, entered in draft.trial.values.items():
        data = with_entered(data, key_path(key), entered, root)
    if before.kind is KILN and changes_piers:
        data = with_the_past_kept(data, before)
    for index, move in draft.trial.moves.items():
        data = _with_move(data, index, move)
    return rewritten(draft.text, data)


def lengths_of(move: Move, index: int) -> tuple[float, float]:
    """The move of the pier `index` to the left and inward, in mm."""
    return _length(move.left, index), _length(move.inward, index)


def _with_move(data: Data, index: int, move: Move) -> Data:
    """The move comes on top of any that the pier has already."""
    left, inward = lengths_of(move, index)
    for name, more in (("left_move", inward - left), ("right_move", inward + left)):
        place = ("piers", index, name)
        total = round(_length(value_at(data, place), index) + more, 6)
        data = with_value(data, place, f"{total:g} mm" if total else None)
    return data


def _length(given: Any, index: int) -> float:
    typed = value_of(Entered(typed=str(given or ""), unit="mm"), AXIS_OFFSET)
    try:
        return AXIS_OFFSET.read(typed) or 0.0
    except ValueError as error:
        raise InputError(f'The move "{given}" of pier {index + 1} {error}.') from None
