"""The kiln pipeline: axis, pier loads, each pier's life, and the advice that extends it."""

from ...results.dictionaries.findings import Findings
from ..kind import Kind
from ..tyre.pipeline import tyre_cells
from .assessment import Assessment
from .case import KilnCase
from .files import read_kiln_files
from .findings import kiln_findings
from .history import past_wear
from .solve import Kiln


def analyse_kiln(case: KilnCase) -> Findings:
    kiln = Kiln(case)
    return kiln_findings(Assessment(kiln, kiln.analyse(kiln.axis), past_wear(kiln)))


def _advise(case: KilnCase, straighten: bool) -> Findings:
    from .advice import advise_kiln

    return advise_kiln(case, straighten)


KIND = Kind[KilnCase](
    KilnCase,
    analyse_kiln,
    cells=lambda case: max(
        tyre_cells(s) * max(1, s.mesh.refinement / case.mesh.refinement) ** 2 for s in case.stations
    ),
    load_keys=("piers", "weights", "limits", "name", "fatigue", "history", "uncertainty", "survey"),
    plotted=("shell.max_stress_mpa",),
    read_files=read_kiln_files,
    advise=_advise,
)
