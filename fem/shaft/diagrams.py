"""The beam method for a shaft: its forces, moments and movements along the axis."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...geometry.mesh import Array
from ..elasticity.beam import Beam, BeamState, SpreadLoad, Support, tube_section
from .cycle import AS_GIVEN, Level, as_drawn, bending_parts, largest
from .system import Seat, ShaftSystem


@dataclass(frozen=True, eq=False)
class ShaftBeam:
    """Every array of `parts` has the parts of the bending along its first axis."""

    beam: Beam
    parts: BeamState
    torque: Array
    torque_amplitude: Array
    axial: Array
    axial_amplitude: Array
    section_modulus: Array

    @cached_property
    def state(self) -> BeamState:
        return self._each(as_drawn)

    def largest(self, level: Level = AS_GIVEN) -> BeamState:
        return self._each(lambda parts: largest(parts, level))

    @property
    def largest_torque(self) -> Array:
        return np.abs(self.torque) + np.abs(self.torque_amplitude)

    def combined_moment(self, torque_weight: float, level: Level = AS_GIVEN) -> Array:
        """The torque's square weighs 1 by the third strength theory, and 0.75 by von Mises."""
        torque = level.torque * self.largest_torque
        return np.sqrt(largest(self.parts.moment, level) ** 2 + torque_weight * torque**2)

    def _each(self, combine: Callable[[Array], Array]) -> BeamState:
        return BeamState(*map(combine, vars(self.parts).values()))


def shaft_beam(system: ShaftSystem, shear_deformation: bool, seats: Sequence[Seat]) -> Beam:
    """With a position at the middle and both ends of each of `seats`, the loads' among them."""
    sections = [
        tube_section(step, system.material, system.specific_weight * step.area, shear_deformation)
        for step in system.shaft.steps
    ]
    supports = [Support(bearing.at, bearing.clamped) for bearing in system.bearings]
    return Beam(sections, supports, [at for seat in seats for at in (seat.at, *seat.ends)])


def solve_shaft_beam(system: ShaftSystem, beam: Beam, spread: bool) -> ShaftBeam:
    """Loads are `spread` evenly over their seats, or else act at the middle, as Cheng has them."""

    def width(seat: Seat) -> float:
        return spread * seat.known_width

    def running_sum(loads: Sequence[tuple[Seat, float]]) -> Array:
        steps = (size * beam.passed(seat.at, width(seat)) for seat, size in loads if size)
        return sum(steps, 0 * beam.positions)

    diagrams, reactions = np.zeros((4, 5, len(beam.positions)), complex), len(system.bearings)
    forces = np.zeros((2, 5, reactions), complex)
    for part, (with_weight, loads) in enumerate(bending_parts(system)):
        if with_weight or loads:
            even = [SpreadLoad(load.at, width(load), load.force, load.couple) for load in loads]
            found = list(vars(beam.solve(with_weight=with_weight, spread_loads=even)).values())
            diagrams[:, part], forces[:, part] = found[:4], found[4:]
    for index, bearing in enumerate(system.bearings):
        if width(bearing) and not bearing.clamped:
            inside = np.maximum(bearing.width / 2 - np.abs(beam.positions - bearing.at), 0)
            diagrams[1] += forces[0, :, index, None] * inside**2 / (2 * bearing.width)
    moduli = np.array([step.section_modulus for step in system.shaft.steps])
    return ShaftBeam(
        beam,
        BeamState(*diagrams, *forces),
        running_sum([(load, load.torque) for load in system.loads]),
        running_sum([(load, load.torque_amplitude) for load in system.loads]),
        -running_sum(system.axial_forces),
        -running_sum(system.axial_amplitudes),
        moduli[beam.section_index],
    )
