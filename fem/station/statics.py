"""A kiln station: one tyre on two rollers. Its description and its statics."""

import math
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from ...geometry.mesh import Array
from ...geometry.ring import Ring, radial, tangential
from ..closed_form.elastic import Elastic
from ..closed_form.hertz import LineContact, line_contact, reduced_modulus
from ..contact.patch import Traction
from .bore_load import Pads
from .shell import Shell


@dataclass(frozen=True)
class Station:
    """The rollers sit `support_angle` each side of the vertical."""

    tyre: Ring
    tyre_material: Elastic
    roller: Ring
    roller_material: Elastic
    support_angle: float

    @property
    def contact_angles(self) -> Array:
        """Left, then right."""
        return math.pi + np.array([-1, 1]) * self.support_angle

    @property
    def contact_width(self) -> float:
        return min(self.tyre.width, self.roller.width)

    @property
    def reduced_radius(self) -> float:
        return 1 / (1 / self.tyre.outer_radius + 1 / self.roller.outer_radius)

    def hertz(self, force: float) -> LineContact:
        modulus = reduced_modulus(self.tyre_material, self.roller_material)
        return line_contact(force / self.contact_width, self.reduced_radius, modulus)

    def force_directions(self, traction: float) -> Array:
        """In columns, the force of each roller on the tyre per unit of its normal force."""
        angles = self.contact_angles
        return (traction * tangential(angles) - radial(angles)).T


@dataclass(frozen=True)
class CosineSupport:
    """The shell bears by the cosine law, on the whole bore or on pads."""

    lift_off: float = 0.0
    pads: Pads | None = None


@dataclass(frozen=True)
class StationLoad:
    """The shell's force, down and to the left, and what acts with it.

    `traction` is that on the tyre. `thermal_mismatch` is the bore's free strain less the rim's.
    """

    vertical: float
    horizontal: float = 0.0
    tyre_weight: float = 0.0
    support: CosineSupport | Shell = CosineSupport()
    traction: Traction = field(default_factory=Traction)
    thermal_mismatch: float = 0.0

    @property
    def resultant(self) -> float:
        return math.hypot(self.vertical, self.horizontal)

    @property
    def pole(self) -> float:
        """The angle opposite the shell's force."""
        return -math.atan2(self.horizontal, self.vertical)


def roller_forces(station: Station, load: StationLoad) -> Array:
    """The normal forces, left and right. A negative one means that the tyre lifts off."""
    carried = load.horizontal, load.vertical + load.tyre_weight
    forces = _sharing(station, load.traction.ratio) @ carried
    # Rounding leaves a trace on a lifted roller.
    return np.where(np.abs(forces) < 1e-10 * max(forces), 0.0, forces)


@lru_cache(maxsize=16)
def _sharing(station: Station, traction: float) -> Array:
    return np.linalg.inv(station.force_directions(traction))
