"""Duty classes and wheel checks of the crane codes. The constants come from secondary sources."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...fem.closed_form.elastic import Elastic
from ...geometry.rails import RailHead
from ..fatigue.contact_rating import FORCE_EXPONENT, PRESSURE_PER_HARDNESS, REFERENCE_CONTACTS

_CYCLE_CLASSES = (16e3, 32e3, 63e3, 125e3, 250e3, 500e3, 1e6, 2e6, 4e6, 8e6)
_SPECTRUM_CLASSES = (0.125, 0.25, 0.5)

FEM_LARGEST_DIAMETER = 1250.0
FEM_PRESSURES = {500: 5.0, 600: 5.6, 700: 6.5, 800: 7.2}
FEM_GROUP_FACTORS = {
    "m1": 1.12,
    "m2": 1.12,
    "m3": 1.12,
    "m4": 1.12,
    "m5": 1.0,
    "m6": 0.9,
    "m7": 0.8,
    "m8": 0.8,
}
FEM_SPEED_FACTORS = {
    5: 1.17, 10: 1.13, 16: 1.09, 20: 1.06, 25: 1.03, 31.5: 1.0, 40: 0.97,
    50: 0.94, 63: 0.91, 80: 0.87, 100: 0.82, 125: 0.77, 160: 0.72, 200: 0.66,
}  # fmt: skip

FEM_EXCEPTIONAL_FACTOR = 1.38

HARDENED_PRESSURE_PER_YIELD = 1.8
HARDENED_HARDNESS_PER_YIELD = 0.6  # the least that counts as hardened
EN_RESISTANCE_FACTOR = 1.1


def design_load(largest: float, smallest: float) -> float:
    return (2 * largest + smallest) / 3


def spectrum_factor(
    spectrum: Sequence[tuple[float, float]], largest: float, exponent: float
) -> float:
    """The mean of the load over the `largest`, to this power, from pairs of share and load."""
    return sum(share * (load / largest) ** exponent for share, load in spectrum)


class DutyClasses(NamedTuple):
    """The numbers of the class of use B, the spectrum class P and the group E."""

    use: int
    spectrum: int
    group: int


def duty_classes(cycles: float, spectrum: float) -> DutyClasses:
    """The classes for so many cycles and this spectrum factor. A class includes its upper end."""
    use = bisect.bisect_left(_CYCLE_CLASSES, cycles * (1 - 1e-12))
    loading = 1 + bisect.bisect_left(_SPECTRUM_CLASSES, spectrum * (1 - 1e-12))
    return DutyClasses(use, loading, min(max(use + loading - 3, 1), 8))


def luan_pressure(force: float, diameter: float, crown_radius: float, modulus: float) -> float:
    """Luan et al. (2010), eq. 2: Hertz for a circle of the same mean curvature."""
    radius = (1.5 * force / (modulus * (2 / diameter + 1 / crown_radius))) ** (1 / 3)
    return 1.5 * force / (math.pi * radius**2)


def luan_allowable(limit: float, usage: float, exponent: float, safety_factor: float) -> float:
    """Luan et al. (2010), eq. 12. `usage` is the cycle factor times the spectrum factor."""
    return limit / (safety_factor * usage ** (1 / exponent))


def fem_width(head: RailHead) -> float:
    if head.flat or head.effective_width:
        return head.running_width
    return head.width - 4 * head.corner_radius / 3


def fem_pressure(tensile_strength: float) -> float:
    """The limiting pressure PL of FEM 1.001, for a steel of over 500 MPa."""
    return max(limit for strength, limit in FEM_PRESSURES.items() if tensile_strength > strength)


def fem_allowable(tensile_strength: float, speed: float, mechanism_group: str) -> float:
    """FEM 1.001's limit on the mean load over width times diameter."""
    for_speed = np.interp(speed, list(FEM_SPEED_FACTORS), list(FEM_SPEED_FACTORS.values()))
    return fem_pressure(tensile_strength) * float(for_speed) * FEM_GROUP_FACTORS[mechanism_group]


@dataclass(frozen=True)
class LimitForces:
    """The forces of EN 13001-3-3. The body bears `reference` for the reference number of contacts.

    `static` and `fatigue` are the limits of its two proofs, with all their factors.
    """

    static: float
    reference: float
    fatigue: float


@dataclass(frozen=True)
class En13001:
    """A wheel or a rail by EN 13001-3-3, which takes a crown as worn flat across `width`.

    `own` is the body that is rated, and `contacts` is the number that one point of it sees.
    """

    diameter: float
    width: float
    own: Elastic
    other: Elastic
    static_factor: float
    fatigue_factor: float
    spectrum_factor: float
    contacts: float

    def plain(self, hardness: float) -> LimitForces:
        return self._forces(7 * hardness, PRESSURE_PER_HARDNESS * hardness)

    def hardened(self, yield_strength: float) -> LimitForces:
        """`yield_strength` is that of the core, below the hardened layer."""
        return self._forces(4.2 * yield_strength, HARDENED_PRESSURE_PER_YIELD * yield_strength)

    def life(self, forces: LimitForces, largest_load: float) -> float:
        """The number of contacts that the body lasts, without the resistance factor."""
        margin = forces.reference * self.fatigue_factor / largest_load
        return REFERENCE_CONTACTS * margin**FORCE_EXPONENT / self.spectrum_factor

    def _forces(self, static_pressure: float, reference_pressure: float) -> LimitForces:
        young = 2 / (1 / self.own.young + 1 / self.other.young)
        geometry = math.pi * self.diameter * self.width * (1 - self.own.poisson**2) / young
        reference = reference_pressure**2 * geometry
        history = self.spectrum_factor * self.contacts / REFERENCE_CONTACTS
        for_history = history ** (1 / FORCE_EXPONENT)
        return LimitForces(
            static=static_pressure**2 * geometry * self.static_factor / EN_RESISTANCE_FACTOR,
            reference=reference,
            fatigue=reference * self.fatigue_factor / (EN_RESISTANCE_FACTOR * for_history),
        )
