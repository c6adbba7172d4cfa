"""The kiln pipeline: case, design, assessment, topics; and the advice that extends its life."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from ....postprocess.parts.kiln.assessment import Assessment, assess_kiln, latest_assessment
from ...results.files.tables import Rows
from ...results.record import entries, flattened
from ...results.topic import Outcome, Topic
from ...results.verdict.cause import Diagnosis
from ..kind import Kind
from ..tyre.pipeline import tyre_cells
from .case import KilnCase
from .drawing import draw
from .files import read_kiln_files
from .pictures import KilnPictures
from .topics.chances import Chances
from .topics.crank import Crank
from .topics.inputs import Inputs
from .topics.life import Lives
from .topics.loads import Loads
from .topics.risk import KilnRisk
from .topics.service import Service
from .topics.shell.beam import Shell
from .topics.stations import Stations
from .topics.target import Target
from .topics.thrust import Thrust
from .topics.wear import KilnWear

if TYPE_CHECKING:
    from .topics.advice.moves import Moves
    from .topics.shell.scan import ThermalScan


def analyse_kiln(case: KilnCase) -> Outcome:
    assessment = latest_assessment(case.design)
    _require_assessable_cracks(case, assessment)
    return _outcome(case, assessment, moves=None)


def advise_kiln(case: KilnCase, *, straighten: bool) -> Outcome:
    """The outcome is that of the kiln after the moves, with the moves and the old state added."""
    from ....postprocess.parts.alignment.advice import advise
    from .limits_used import limits_used
    from .topics.advice.moves import Moves

    before = assess_kiln(case.design, brief=True)
    _require_assessable_cracks(case, before)
    advice = advise(before, partial(limits_used, case), straighten=straighten)
    moves = Moves(case, advice)
    subject = "after the moves" if advice.moves_anything else ""
    return replace(_outcome(case, advice.after, moves), subject=subject)


def _outcome(case: KilnCase, assessment: Assessment, moves: "Moves | None") -> Outcome:
    advised = moves is not None
    loads, lives, service, crank, shell, stations, thrust, chances = (
        Loads(case, assessment, advised=advised),
        Lives(case, assessment, advised=advised),
        Service(case, assessment, advised=advised),
        Crank(case, assessment, advised=advised),
        Shell(case, assessment, advised=advised),
        Stations(case, assessment, advised=advised),
        Thrust(case, assessment, advised=advised),
        Chances(case, assessment, advised=advised),
    )
    wear, risk = KilnWear(case, assessment, advised=advised), KilnRisk(case, assessment)
    target, inputs = Target(lives, chances, risk), Inputs(case, assessment)
    cracks, advice = _cracks(case, assessment), [moves] if moves else []
    whole, scan = _whole_shell(case, assessment, advised=advised), _scan(case, assessment)
    topics = [
        loads,
        lives,
        service,
        crank,
        shell,
        stations,
        thrust,
        chances,
        wear,
        risk,
        *whole,
        *scan,
        *cracks,
        *advice,
    ]
    pictures = KilnPictures(stations, moves.advice.before if moves else None)
    return Outcome(
        [*topics, target, inputs, _PiersFile(topics), pictures],
        assessment.life,
        shown_first=[
            inputs,
            *advice,
            *cracks,
            target,
            loads,
            risk,
            service,
            lives,
            wear,
            crank,
            *scan,
            *whole,
            thrust,
            chances,
            pictures,
        ],
        since=_since(case),
        drawing=partial(draw, case),
        diagnosis=partial(_diagnosis, stations, wear, scan[0] if scan else None),
    )


def _since(case: KilnCase) -> str:
    day = case.kiln.surveyed_on
    since = f"from the survey of {day}" if day else "from today"
    return since if case.design.has_served else f"{since}, taking the parts as new"


def _diagnosis(stations: Stations, wear: KilnWear, scan: "ThermalScan | None") -> Diagnosis:
    from .diagnosis import KilnDiagnosis

    return KilnDiagnosis(stations, wear, scan)


def _require_assessable_cracks(case: KilnCase, assessment: Assessment) -> None:
    for index, pier in enumerate(assessment.analysis.piers):
        if pier and (cracks := case.cracks_of(index)):
            from ..tyre.topics.cracks import require_assessable

            require_assessable(cracks, pier)


def _cracks(case: KilnCase, assessment: Assessment) -> list[Topic]:
    piers = assessment.analysis.piers
    if not any(pier and case.cracks_of(index) for index, pier in enumerate(piers)):
        return []
    from .topics.cracks import KilnCracks

    return [KilnCracks(case, assessment)]


def _whole_shell(case: KilnCase, assessment: Assessment, *, advised: bool) -> list[Topic]:
    if not assessment.kiln.shell:
        return []
    from .topics.shell.welds import Welds
    from .topics.shell.whole import WholeShell

    welds = Welds(case, assessment, advised=advised)
    return [WholeShell(welds), welds]


def _scan(case: KilnCase, assessment: Assessment) -> list["ThermalScan"]:
    if not assessment.kiln.thermal:
        return []
    from .topics.shell.scan import ThermalScan

    return [ThermalScan(case, assessment)]


class _PiersFile(Topic):
    """piers.csv, which holds what all other topics say of each pier as it is now."""

    def __init__(self, topics: Sequence[Topic]) -> None:
        self._topics = topics

    def tables(self) -> dict[str, Rows]:
        records = [topic.record for topic in self._topics if topic.record]
        piers = [flattened(pier) for pier in entries(records, for_a_row=True)["piers"]]
        keys = dict.fromkeys(key for pier in piers for key in pier if not key.startswith("before."))
        rows = [[number, *map(pier.get, keys)] for number, pier in enumerate(piers, 1)]
        return {"piers.csv": (["pier", *keys], rows)}


def _cells(case: KilnCase) -> float:
    """Those of the largest station, which may have a finer mesh of its own."""
    return max(
        tyre_cells(station) * max(1, station.mesh.refinement / case.mesh.refinement) ** 2
        for station in case.stations
    )


KIND = Kind[KilnCase](
    KilnCase,
    analyse_kiln,
    _cells,
    plotted=("shell.max_stress_mpa",),
    renders_fields=False,
    read_files=read_kiln_files,
    advise=advise_kiln,
)
