"""A shaft on its bearings, and what acts on it."""

from dataclasses import dataclass

from ...geometry.shaft import Shaft
from ..closed_form.elastic import Elastic


@dataclass(frozen=True)
class Seat:
    """The beam gives no credit for a width that is only `assumed`.

    Such a width may reach past the end of the shaft. The load still acts at `at`.
    """

    at: float
    width: float
    assumed: bool = False

    @property
    def ends(self) -> tuple[float, float]:
        return self.at - self.width / 2, self.at + self.width / 2

    @property
    def known_width(self) -> float:
        return 0.0 if self.assumed else self.width


@dataclass(frozen=True)
class Bearing(Seat):
    clamped: bool = False


@dataclass(frozen=True)
class SeatLoad(Seat):
    """`force` has its downward part as the real one. The imaginary part acts at 90 degrees.

    `axial` is positive toward the right end. The amplitudes swing once in a cycle.
    """

    force: complex = 0j
    torque: float = 0.0
    couple: complex = 0j
    axial: float = 0.0
    force_amplitude: complex = 0j
    torque_amplitude: float = 0.0
    rotates: bool = False
    axial_amplitude: float = 0.0

    @property
    def bends(self) -> bool:
        return bool(self.force or self.force_amplitude or self.couple)


@dataclass(frozen=True)
class ShaftSystem:
    """The bearing `locating` takes the axial force. An axle is not `turning`."""

    shaft: Shaft
    material: Elastic
    bearings: tuple[Bearing, ...]
    loads: tuple[SeatLoad, ...]
    specific_weight: float = 0.0
    turning: bool = True
    locating: int = 0

    @property
    def thrust(self) -> float:
        return sum(load.axial for load in self.loads)

    @property
    def axial_forces(self) -> list[tuple[Seat, float]]:
        """The steady ones, with the reaction among them."""
        return self._with_reaction([load.axial for load in self.loads])

    @property
    def axial_amplitudes(self) -> list[tuple[Seat, float]]:
        return self._with_reaction([load.axial_amplitude for load in self.loads])

    def _with_reaction(self, sizes: list[float]) -> list[tuple[Seat, float]]:
        forces: list[tuple[Seat, float]] = list(zip(self.loads, sizes, strict=True))
        forces.append((self.bearings[self.locating], -sum(sizes)))
        return [(seat, force) for seat, force in forces if force]
