"""All that the page shows of a draft without solving it."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

from ...postprocess.text import Section, printable
from ..cases.paths import dotted, key_path, leaves, value_at
from ..errors import Fault, InputError
from ..kinds.kiln.case import KilnCase
from .checking import Checked, checked
from .draft import Draft, Move, View
from .drawings import Drawings, drawings_of
from .form.groups import Form, Node
from .handed import Handed, last_part
from .kiln.surveyed import surveyed_values
from .kinds import KILN, PageKind
from .trial import Slider, lengths_of, sliders, tried_text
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
    refused: Why some edits were not made.
    files: The files that it needs beside it.
    faults: Those of the case. Only if it has none can it have a `trial_fault`.
    """

    kind: str
    title: str
    file_stem: str
    text: str
    version: str
    refused: Sequence[str]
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


def screen_of(
    draft: Draft,
    view: View,
    handed: Handed,
    found: Sequence[Fault] = (),
    refused: Sequence[str] = (),
) -> Screen:
    """`found` are the faults that only the analysis could find in this text."""
    case = checked(draft.text, draft.name, handed)
    faults = [Fault(f.key, handed.without_the_folder(f.message)) for f in [*case.faults, *found]]
    tried, after, trial_fault = _tried(draft, case, handed)
    model = case.case and case.case.model
    offered = sliders(case) if model else []
    moves = {} if trial_fault else draft.trial.moves
    name = case.typed.get("name") or value_at(case.typed, ("history", "file"))
    return Screen(
        kind=case.kind.name,
        title=printable(str(name or draft.name)),
        file_stem=_file_stem(draft.name, case),
        text=draft.text,
        version=handed.version(),
        refused=refused,
        tried_text=tried,
        files=_files(case, handed),
        form=Form(case, faults, view).nodes(),
        faults=[_listed(fault, case.kind) for fault in _as_in_the_form(faults, case.kind)],
        trial_fault=trial_fault,
        drawings=drawings_of(after, view, handed),
        sliders=offered,
        tried_first=next((s.key for s in offered if _as_listed(s.key) == case.kind.tried), ""),
        piers=_piers(model, moves) if isinstance(model, KilnCase) else [],
        survey=surveyed_values(case.whole.get("piers")) if case.kind is KILN else None,
    )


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


def _file_stem(name: str, case: Checked) -> str:
    """For downloads. A case that began as an empty form is called by its own name."""
    stem, own = PurePath(name).stem, re.sub(r"\W+", "-", str(case.typed.get("name", ""))).strip("-")
    return own[:60] if own and stem == case.kind.name else stem


def _files(case: Checked, handed: Handed) -> list[str]:
    names = {file.name for file in (*handed.uploads, *handed.named)}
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
