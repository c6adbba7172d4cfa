"""The years that each pier has left after other moves, scaled from one assessment of the kiln."""

import math
from typing import TYPE_CHECKING

from ....fem.kiln.beam import KilnState
from ...life import Life
from ..kiln.assessment import Assessment
from ..kiln.design import KilnDesign
from ..kiln.scaling import Changes, PierScaling
from ..station.places import DamagePlace

if TYPE_CHECKING:
    from ..station.wear.faces import WornFaces


def scaled_years_left(solved: Assessment, moved: KilnDesign) -> list[float | None] | None:
    """As `Assessment.lives_left`, for a design that differs only in its moves.

    The beam is solved, and no station. None if a pier that takes load has nothing to scale from.
    """
    kiln = solved.kiln.with_the_moves_of(moved)
    state, turn = kiln.loads_on(kiln.axis)
    heaviest = turn.loads[:, 1].max(axis=0) if turn else state.loads[1]
    years: list[float | None] = []
    for index, response in enumerate(solved.responses):
        if kiln.is_no_load(heaviest[index]):
            years.append(math.inf)
        elif response.scaling is None:
            return None
        elif solved.lives_left[index].life.is_known:
            years.append(_years_left(solved, index, response.scaling, state))
        else:
            years.append(None)
    return years


def _years_left(solved: Assessment, index: int, scaling: PierScaling, state: KilnState) -> float:
    """A move changes the pier's loads, and how the shell leans on its rollers."""
    _, tilts = solved.responses[index].effects_of((state.axis - solved.analysis.state.axis)[None])
    changes = Changes((state.loads[:, index] - scaling.loads)[None], scaling.phasors[None], tilts)
    so_far, faces, years = solved.damage_so_far[index], solved.worn_faces[index], []
    for place, damage in scaling.damages(changes).items():
        if faces and place in faces.lives:
            years.append(_worn_years(faces, place, scaling, changes))
        else:
            left = Life.from_yearly(float(damage[0])).left_after(so_far.get(place, 0.0))
            years.append(left.years or 0.0)
    return min(years, default=math.inf)


def _worn_years(
    faces: "WornFaces", place: DamagePlace, scaling: PierScaling, changes: Changes
) -> float:
    life = faces.lives[place]
    if not (years := min(life.years, float(life.times[-1]))):
        return 0.0
    growth = scaling.growth_while_wearing(changes, faces, years)
    damage = scaling.damages_at(growth)[place] / scaling.yearly[place].damage
    faster = scaling.wear_growth(changes, place)
    return float((life.years_at(damage / faster) / faster)[0])
