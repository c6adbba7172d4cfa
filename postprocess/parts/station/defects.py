"""The casting defects that a tyre can bear, at each depth of its wall."""

from typing import NamedTuple

import numpy as np

from ....geometry.mesh import Array
from ...fracture.defects import harmless_diameters
from ..tyre.fatigue import contact_reach
from ..tyre.wall import tyre_wall
from .analysis import StationAnalysis

_LARGEST_DEFECT = 0.1  # of the wall, over which its stress is no longer one value


class HarmlessDefects(NamedTuple):
    """The largest diameters that do not grow, at each depth from the bore.

    The `cautious` ones take the least threshold of growth, as at a weld.
    """

    depths: Array
    diameters: Array
    cautious: Array


def harmless_defects(analysis: StationAnalysis) -> HarmlessDefects | None:
    """From the bore to the reach of the contact. None for a box, or a steel without a curve."""
    design, curve = analysis.design, analysis.part.material.curve
    if curve is None or design.tyre_section.cavity:
        return None
    wall = tyre_wall(analysis.duty, "bore", analysis.instants)
    thermal_tension = np.maximum(wall.steady, 0)  # heat that closes a defect earns nothing
    tops = np.max([stress.max(axis=0) for _, stress in wall.duty], axis=0) + thermal_tension
    bottoms = np.min([stress.min(axis=0) for _, stress in wall.duty], axis=0) + thermal_tension

    strength = analysis.part.strength(celsius=max(design.face_temperatures.values()))
    fatigue_limit = curve.limit * curve.size_factor * strength.temperature_factor
    amplitudes, means = (tops - bottoms) / 2, (tops + bottoms) / 2
    levels = (amplitudes + curve.sensitivity * np.maximum(means, 0)) / fatigue_limit
    covers = np.minimum(wall.depths, wall.thickness - wall.depths)
    clear_of_the_contact = wall.depths < wall.thickness - contact_reach(analysis.duty)

    def diameters(*, cautious: bool) -> Array:
        harmless = harmless_diameters(tops, bottoms, levels, covers, cautious=cautious)
        return np.minimum(harmless, _LARGEST_DEFECT * wall.thickness)[clear_of_the_contact]

    depths = wall.depths[clear_of_the_contact]
    return HarmlessDefects(depths, diameters(cautious=False), diameters(cautious=True))
