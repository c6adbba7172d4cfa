"""All that the page shows of a draft without solving it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from ...postprocess.text import Section, printable
from ..cases.listing import listed_keys
from ..cases.paths import dotted, key_path, leaves, value_at
from ..errors import Fault, InputError
from ..kinds.kiln.case import KilnCase
from ..kinds.kiln.keys.piers import PierTable
from ..kinds.kiln.keys.survey import SurveyTable
from .checking import Checked, checked
from .draft import Draft, Move, View
from .drawings import Drawings, drawings_of
from .form.groups import Form, Node
from .handed import Handed, last_part
from .kinds import KILN, PAGE_KINDS, PageKind
from .trial import Slider, lengths_of, sliders, tried_text
from .typed import shown
from .words import Words, cause_of, is_missing, key_as_asked, label_of, linked


@dataclass(frozen=True)
class ListedFault:
    """`cause` is empty if the key is only missing."""

    key: str
    label: str
    cause: Words


@dataclass(frozen=True)
class Pier:
    """`along` is a share of the kiln's length. `lift` is the rise for each mm of inward move.

    `left` and `inward` are its move in the trial, in mm.
    """

    along: float
    lift: float
    left: float
    inward: float


@dataclass(frozen=True)
class Screen:
    """tried_text: The case with its trial, which is what is solved and downloaded.
    files: The files that it needs beside it.
    faults: Those of the case. Only if it has none can it have a `trial_fault`.
    """

    kind: str
    title: str
    text: str
    tried_text: str
    files: list[str]
    form: list[Node]
    faults: list[ListedFault]
    trial_fault: str
    drawings: Drawings
    sliders: list[Slider]
    tried_first: str
    piers: list[Pier]
    survey: Section | None


def screen_of(draft: Draft, view: View, handed: Handed, found: Sequence[Fault] = ()) -> Screen:
    """`found` are the faults that only the analysis could find in this text."""
    case = checked(draft.text, draft.name, handed)
    faults = [Fault(f.key, handed.without_the_folder(f.message)) for f in [*case.faults, *found]]
    tried, after, trial_fault = _tried(draft, case, handed)
    model = case.case and case.case.model
    offered = sliders(case) if model else []
    name = case.typed.get("name") or value_at(case.typed, ("history", "file"))
    return Screen(
        kind=case.kind.name,
        title=printable(str(name or draft.name)),
        text=draft.text,
        tried_text=tried,
        files=_files(case, handed),
        form=Form(case, faults, view).nodes(),
        faults=[_listed(fault, case.kind) for fault in _as_in_the_form(faults, case.kind)],
        trial_fault=trial_fault,
        drawings=drawings_of(after, view, handed),
        sliders=offered,
        tried_first=next((s.key for s in offered if _as_listed(s.key) == case.kind.tried), ""),
        piers=_piers(model, {} if trial_fault else draft.trial.moves)
        if isinstance(model, KilnCase)
        else [],
        survey=_survey(case) if case.kind is KILN else None,
    )


@cache
def field_index(name: str) -> dict[str, str]:
    """Every key of a kind by its label, to search in. Of a list, the first entry stands for all."""
    kind, index = PAGE_KINDS[name], {}
    for listed in listed_keys(kind.table, expand=True):
        is_a_copy = any(listed.key.startswith(f"{start}.") for start in kind.inherited)
        if not (listed.inner or is_a_copy or listed.name in ("kind", "format")):
            key = key_as_asked(listed.key.replace("[i]", "[0]"))
            index[label_of(key, kind).replace(" 1,", ",")] = key
    return index


def _tried(draft: Draft, case: Checked, handed: Handed) -> tuple[str, Checked, str]:
    """The text with the trial, the case to draw, and what is wrong with the trial."""
    if case.faults or not draft.trial:
        return draft.text, case, ""
    try:
        text = tried_text(draft, handed)
    except InputError as error:
        return draft.text, case, str(error)
    if not (after := checked(text, draft.name, handed)).faults:
        return text, after, ""
    fault = after.faults[0]
    subject = label_of(fault.key, case.kind) if fault.key else "The case"
    return text, case, f"{subject}: {cause_of(fault)}"


def _files(case: Checked, handed: Handed) -> list[str]:
    names = {file.name for file, *_ in handed.versions()}
    named = (value for _, value in leaves(case.typed) if isinstance(value, str))
    return list(dict.fromkeys(value for value in named if last_part(value) in names))


def _as_in_the_form(faults: list[Fault], kind: PageKind) -> list[Fault]:
    def group_of(fault: Fault) -> int:
        inside = [index for index, group in enumerate(kind.groups) if fault.key.startswith(group)]
        return inside[-1] if inside else len(kind.groups)

    return sorted(faults, key=group_of)


def _listed(fault: Fault, kind: PageKind) -> ListedFault:
    key = key_as_asked(fault.key) if fault.key and is_missing(fault) else fault.key
    cause = [] if is_missing(fault) else linked(cause_of(fault), kind)
    return ListedFault(key, label_of(key, kind) if key else "", cause)


def _as_listed(key: str) -> str:
    return dotted(tuple(0 if isinstance(p, int) else p for p in key_path(key))).replace(
        "[0]", "[i]"
    )


def _piers(case: KilnCase, moves: dict[int, Move]) -> list[Pier]:
    return [
        Pier(
            pier.at / case.kiln.length,
            math.tan(case.stations[index].rollers.angle),
            *lengths_of(moves.get(index, Move()), index),
        )
        for index, pier in enumerate(case.piers)
    ]


def _survey(case: Checked) -> Section | None:
    """The surveyed values that the piers hold now, and the moves since, as they were typed."""
    piers = case.whole.get("piers")
    piers = piers if isinstance(piers, list) else []
    keys = {
        name: PierTable.declared()[name]
        for name in (*SurveyTable.declared(), "left_move", "right_move")
        if any(value_at(pier, (name,)) is not None for pier in piers)
    }

    def cell(pier: Any, name: str) -> str:
        entered = shown(value_at(pier, (name,)), keys[name].sort)
        return f"{entered.typed} {entered.unit}" if entered.typed else "-"

    rows = [[key.label, *(cell(pier, name) for pier in piers)] for name, key in keys.items()]
    return Section("", ["Pier", *map(str, range(1, len(piers) + 1))], rows) if rows else None
