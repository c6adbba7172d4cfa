"""The shaft pipeline: from a case to its analysis, and from that to its topics."""

import math
from functools import partial
from typing import Any

from ....geometry.shaft import Shoulder
from ....postprocess.parts.shaft.analysis import ShaftAnalysis, analyse_shaft
from ...cases.files import Files
from ...cases.tables import with_table_read
from ...results.check import Check
from ...results.topic import Outcome
from ...results.verdict.cause import Diagnosis
from ..kind import Kind
from .assembly import topics_in_an_assembly
from .case import ShaftCase
from .drawing import draw
from .keys import DutyTable
from .topics.beam import Beam
from .topics.cracks import ShaftCracks
from .topics.hot_spots import HotSpots
from .topics.life import ShaftLife
from .topics.model import Model
from .topics.shigley import Shigley
from .topics.shoulders import Shoulders
from .topics.sizes import Sizes
from .topics.steel import FatigueStrength


def shaft_outcome(case: ShaftCase) -> Outcome:
    shaft = analyse_shaft(case.design)
    steel, corners, proof, limits, fits, doubts, target = topics_in_an_assembly(case, shaft)
    beam, shoulders, sizes = Beam(case, shaft), Shoulders(case, shaft), Sizes(case, shaft)
    spots, life = HotSpots(case, shaft), ShaftLife(case, shaft, proof.record)
    shigley, strength = Shigley(case, shaft), FatigueStrength(case, shaft)
    model = Model(case, shaft)
    cracks = [ShaftCracks(case, shaft, partial(_checks, case))] if case.cracks else []

    with_numbers = [beam, fits, shoulders, sizes, spots, proof, shigley, life, strength, model]
    only_judging = [steel, corners, doubts, limits, target]
    read_first = [model, steel, corners, proof, shigley, sizes, spots, life, beam, limits]
    return Outcome(
        [*with_numbers, *only_judging, *cracks],
        shaft.life,
        shown_first=[*cracks, *read_first, shoulders],
        since="from today, taking the shaft as new" if shaft.life.turns_per_year else "from new",
        diagnosis=partial(_diagnosis, case, shaft, sizes),
        drawing=partial(draw, case),
    )


def _diagnosis(case: ShaftCase, shaft: ShaftAnalysis, sizes: Sizes) -> Diagnosis:
    from .diagnosis import ShaftDiagnosis

    return ShaftDiagnosis(shaft, sizes, partial(_checks, case))


def _checks(case: ShaftCase, shaft: ShaftAnalysis) -> list[Check]:
    return [check for topic in topics_in_an_assembly(case, shaft) for check in topic.checks()]


def _cells(case: ShaftCase) -> float:
    steps = case.shape.steps
    bulk = sum(step.length * (step.diameter - step.bore) / step.element_size**2 for step in steps)
    return 1.2 * bulk + sum(map(_cells_at, case.shape.shoulders)) + 100 * len(case.seats())


def _cells_at(shoulder: Shoulder) -> float:
    """As measured. The elements grow steadily from a twelfth of the fillet to the usual size."""
    if not shoulder.fillet:
        return 150
    return 320 * math.log(max(12 * shoulder.small.element_size / shoulder.fillet, 2))


def _with_duty_read(data: dict[str, Any], files: Files) -> dict[str, Any]:
    return with_table_read(data, "duty", files, DutyTable.declared())


KIND = Kind[ShaftCase](
    ShaftCase,
    shaft_outcome,
    _cells,
    plotted=("beam.max_stress_mpa", "fe.max_deflection_mm"),
    read_files=_with_duty_read,
)
