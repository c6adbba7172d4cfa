"""The values of the beam that a design may limit, each in the worst row of the duty."""

from typing import NamedTuple

import numpy as np

from ....fem.shaft.diagrams import ShaftBeam
from .design import ShaftDesign


class Movements(NamedTuple):
    """The largest deflection, and the largest slopes at a bearing and at a hub.

    A hub is a seat that bends the shaft, which a coupling does not. There may be none.
    """

    deflection: float
    slope: float
    hub_slope: float | None


def largest_stress(design: ShaftDesign, beam: ShaftBeam, section: int | None = None) -> float:
    """The beam's combined stress, anywhere or in one `section`."""
    weight = design.beam_method.torque_weight
    moments = np.array([beam.combined_moment(weight, level) for level in design.duty])
    stress = moments / beam.section_modulus
    if section is not None:
        stress = stress[:, beam.beam.section_index == section]
    return float(stress.max())


def largest_movements(design: ShaftDesign, beam: ShaftBeam) -> Movements:
    states, system = [beam.largest(level) for level in design.duty], design.system

    def slope(places: list[float]) -> float:
        nearest = beam.beam.nearest(np.array(places))
        return max(float(state.slope[nearest].max()) for state in states)

    hubs = [load.at for load in system.loads if load.bends]
    return Movements(
        deflection=max(float(state.deflection.max()) for state in states),
        slope=slope([bearing.at for bearing in system.bearings]),
        hub_slope=slope(hubs) if hubs else None,
    )
