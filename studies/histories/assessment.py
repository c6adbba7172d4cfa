"""The fatigue methods on a history from a strain gauge or another solver."""

import os
from collections.abc import Mapping, Sequence
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from typing import Any

from ...postprocess.fatigue.constants import Basis
from ...postprocess.fatigue.criteria import Approach
from ...postprocess.parts.given_history import analyse_history
from ...postprocess.parts.strength import Part
from ..cases.common import ReportTable
from ..cases.factors import FactorsTable
from ..cases.files import read_case_data
from ..cases.key import key
from ..cases.materials import Material, MaterialTable
from ..cases.messages import checked_table
from ..cases.schema import as_typed
from ..cases.values.sorts import CHOICE
from ..errors import InputError
from ..reading.grid import Options
from ..reading.toml import with_plain_keys
from ..results.result import Result
from ..results.topic import Outcome
from .file import Request, read_history
from .history import History, history_of_array
from .meaning import stated_meaning
from .topics.cycles import CountedCycles
from .topics.diagnosis import HistoryDiagnosis
from .topics.life import HistoryLife
from .topics.source import Source
from .topics.strength import FatigueStrength

# Whether to compute the methods that do not count too. A verdict alone needs none of them.
COMPARES: ContextVar[bool] = ContextVar("compares", default=True)


class SettingsTable(FactorsTable):
    """What may be set for a history: the factors of the part, the basis and the title block."""

    basis: Basis = key(
        "Basis of the lives",
        "Whether lives follow the design codes, or the methods of the four papers.",
        CHOICE,
        default="standard",
    )
    report: ReportTable = key("Report", "The title block of the report.", default={})

    def part(self, steel: Material) -> Part:
        return Part(steel.constants, self.factors, Approach(self.basis, compares=COMPARES.get()))

    def inputs(self) -> list[tuple[str, str, bool]]:
        """Each key but those of the report, its value as typed, and whether that is a default."""
        return [
            (name, as_typed(getattr(self, name)), name not in self.model_fields_set)
            for name in self.declared()
            if name != "report"
        ]


def assess(
    stress: Any,
    material: str | os.PathLike[str] | Mapping[str, Any],
    once: bool = False,
    factors: Mapping[str, Any] | None = None,
    *,
    columns: Sequence[str] = (),
    unit: str = "",
    decimal: str | None = None,
    sheet: str | None = None,
    header_row: int | None = None,
    time: str | None = None,
    where: Mapping[str, Any] | None = None,
    rosette: Sequence[float | str] = (),
    meaning: str | None = None,
) -> Result:
    """The life of a stress history: a file, or an array in MPa of shape (samples,) or (samples, 6).

    `factors` holds part factors, and may hold the `basis`. The rest say how to read a file.
    """
    settings, steel = _settings(factors or {}), _material(material)
    request = Request(
        (columns,) if isinstance(columns, str) else tuple(map(str, columns)),
        unit,
        None if time is None else str(time),
        where or {},
        _angles(rosette),
        Options(None if sheet is None else str(sheet), header_row, decimal),
        stated_meaning(meaning),
    )
    if isinstance(stress, str | os.PathLike):
        history, name = read_history(Path(stress), steel.constants, request), Path(stress).name
    elif request != Request():
        raise InputError("columns, unit and the like are for a file. An array is in MPa.")
    else:
        history, name = history_of_array(stress), "a history"
    outcome = _outcome(history, steel, settings, repeating=not once)
    return Result(None, outcome, f"Fatigue of {name}")


def _outcome(
    history: History, steel: Material, settings: SettingsTable, *, repeating: bool
) -> Outcome:
    part = settings.part(steel)
    analysis = analyse_history(history.stress, part, repeating=repeating, counted=history.cycles)
    source = Source(history, analysis.signed, steel.name)
    life = HistoryLife(analysis, steel, history.hours)
    strength = FatigueStrength(analysis, steel.name)
    cycles = CountedCycles(history, analysis.signed.cycles)
    arguments = [("material", steel.name, False), ("repeats", as_typed(repeating), False)]
    return Outcome(
        [source, life, strength, cycles],
        analysis.life,
        shown_first=[source, life, cycles],
        timed=history.timed,
        since="from new, if the history never stops" if history.hours else "from new",
        count="repeats of the history",
        diagnosis=partial(HistoryDiagnosis, analysis),
        basis=settings.basis,
        inputs=[*arguments, *settings.inputs()],
        materials=[steel],
        about=settings.report,
    )


def _settings(factors: Mapping[str, Any]) -> SettingsTable:
    """The keys may also be written as in a case, such as `bending.notch_factor`."""
    given, title_block = {}, {}
    for dotted, value in with_plain_keys(dict(factors), "factors").items():
        name = dotted.removeprefix("bending.").removeprefix("fatigue.")
        if name.startswith("report."):
            title_block[name.removeprefix("report.")] = value
        else:
            given[name] = value
    if title_block:
        given["report"] = title_block
    return checked_table(SettingsTable, given, "factors")


def _angles(given: Sequence[float | str]) -> tuple[float, ...]:
    try:
        return tuple(float(str(angle).strip("° ")) for angle in given)
    except ValueError:
        raise InputError("--rosette needs three angles in degrees, as in 0,60,120.") from None


def _material(given: Any) -> Material:
    """A library name, the keys of a material table, or a TOML file that holds them."""
    if isinstance(given, Mapping):
        given = with_plain_keys(dict(given), "material")
    elif isinstance(given, os.PathLike) or str(given).lower().endswith(".toml"):
        given = read_case_data(str(given), Path())[0]
    return checked_table(MaterialTable, given, "material").resolved
