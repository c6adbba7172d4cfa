"""For the rollers' shafts of a tyre, until that kind uses `reported_crack`."""

from ....fem.shaft.model import ShaftSolution
from ....postprocess.parts.shaft.design import ShaftDesign
from ..cracks.finding import Site
from ..cracks.keys import CrackTable
from .case import ShaftCase
from .topics.cracks import reported_crack


def shaft_site(
    case: ShaftCase, design: ShaftDesign, solution: ShaftSolution, crack: CrackTable
) -> Site:
    reported = reported_crack("", crack.replaced({"roller": None}), design, "", None, solution)
    site = reported.assessment.site
    return Site(
        reported.place,
        site.wall,
        case.steel,
        site.basis,
        site.turns_per_year,
        under_a_hub=site.under_a_hub,
        groove=site.groove,
        notes=reported.notes,
    )
