"""The drawings beside the form. They need no solve, so they follow the typing."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from ..cases.case import Case, build_case
from ..cases.paths import KeyPath, declared_at, key_path, leaves, value_at, with_value
from ..cases.schema import twin_key
from ..errors import InputError
from ..kinds.kiln import drawing as kiln_drawing
from ..kinds.kiln.case import KilnCase
from ..kinds.run import load_case
from ..kinds.shaft import drawing as shaft_drawing
from ..kinds.shaft.case import ShaftCase
from ..kinds.tyre import drawing as tyre_drawing
from ..kinds.tyre.case import TyreCase
from ..kinds.wheel import drawing as wheel_drawing
from ..kinds.wheel.case import WheelCase
from .checking import Checked
from .draft import View
from .handed import Handed
from .words import is_missing

# The first section of a sample is too short to stand for a whole part.
_WHOLE_LENGTHS = {"kiln": "60 m", "shaft": "2 m"}


@dataclass(frozen=True)
class Drawing:
    """The keys that its SVG marks lie in one of the tables `inside`."""

    title: str
    svg: str
    inside: tuple[str, ...] = ("",)


@dataclass(frozen=True)
class Drawings:
    """They are `exact`, or `partial` with borrowed sizes, or a `sample` that only shows the idea.

    Unless they are exact, only the numbers of the `given` keys may be shown.
    """

    state: Literal["exact", "partial", "sample"]
    views: list[Drawing]
    given: list[str]


def drawings_of(draft: Checked, view: View, handed: Handed) -> Drawings:
    if not draft.kind.sample:
        return Drawings("exact", [], [])
    pier = view.entries.get("piers", 0)
    if draft.case:
        return Drawings("exact", list(_views(draft.case.model, pier)), [])
    sample = _sample(draft.kind.sample)
    if completed := _completed(draft, sample, handed):
        keys = [key for key, _ in leaves(draft.whole)]
        return Drawings(
            "partial", list(_views(completed.model, pier)), [*keys, *map(twin_key, keys)]
        )
    return Drawings("sample", list(_views(sample.model, pier)), [])


def _views(model: Any, pier: int) -> Iterator[Drawing]:
    if isinstance(model, WheelCase):
        yield Drawing("The wheel", wheel_drawing.draw(model))
    elif isinstance(model, ShaftCase):
        yield Drawing("The shaft", shaft_drawing.draw(model))
    elif isinstance(model, TyreCase):
        yield from _station(model, ("",), with_loads=True)
    elif isinstance(model, KilnCase):
        yield Drawing("From the side", kiln_drawing.draw_the_side(model))
        pier = min(max(pier, 0), len(model.piers) - 1)
        own, inside = model.piers[pier].station, f"piers[{pier}].station."
        if shared := model.kiln.station:
            yield from _station(shared, ("kiln.station.", *[inside] * (not own)), with_loads=False)
        if own:
            yield Drawing(f"Pier {pier + 1}", tyre_drawing.draw(own, with_loads=False), (inside,))
        yield Drawing("Signs", kiln_drawing.draw_the_signs())


def _station(case: TyreCase, inside: tuple[str, ...], *, with_loads: bool) -> Iterator[Drawing]:
    yield Drawing("Tyre and rollers", tyre_drawing.draw(case, with_loads=with_loads), inside)
    if shaft := case.rollers.shaft:
        of_the_shaft = tuple(f"{start}rollers.shaft." for start in inside)
        yield Drawing("Roller shaft", shaft_drawing.draw(shaft), of_the_shaft)


@cache
def _sample(name: str) -> Case:
    return load_case(name)


def _completed(draft: Checked, sample: Case, handed: Handed) -> Case | None:
    """The case with a stand-in for each missing value, if nothing else is wrong with it."""
    if not all(map(is_missing, draft.faults)):
        return None
    data, root = draft.whole, draft.kind.table
    missing = [key_path(fault.key) for fault in draft.faults]
    try:
        # Positions come last, since they are spread over the lengths.
        for path in sorted(missing, key=lambda path: path[-1] == "at"):
            stand_in = _spread(data, path, draft) if path[-1] == "at" else _borrowed(sample, path)
            data = with_value(data, path, stand_in, root)
        with handed.only():
            return build_case(data, "", sample.files.copy(), {}, sample.forms)
    except InputError:
        return None


def _borrowed(sample: Case, path: KeyPath) -> Any:
    if path[-1] == "length" and path[1:2] == ("sections",):
        return _WHOLE_LENGTHS[str(path[0])]
    first_entry = tuple(0 if isinstance(part, int) else part for part in path)
    return value_at(sample.data, first_entry)


def _spread(data: dict[str, Any], path: KeyPath, draft: Checked) -> str | None:
    """A position for a pier, a bearing or a load, as if all of its list were evenly spaced."""
    sections, index = (draft.kind.name, "sections"), path[-2]
    declared = declared_at(draft.kind.table, (*sections, "length"))
    if not (declared and declared.sort and isinstance(index, int)):
        return None
    lengths = [declared.sort.read(each.get("length")) for each in value_at(data, sections) or ()]
    share = (index + 0.5) / len(value_at(data, path[:-2]))
    return f"{share * sum(filter(None, lengths)):.0f} mm"
