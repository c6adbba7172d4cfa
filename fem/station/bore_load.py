"""Pressure of the kiln shell on the bore of a tyre, per unit of the tyre's width.

Arcs are measured from the `pole`. For each law that is the angle opposite the load, about which the
law is symmetric.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...geometry.mesh import Array
from ...geometry.ring import radial
from ..elasticity.edge import Edge

_MOST_EXCESS = 4


class PullingPads(ValueError):
    """Shi's law has no solution that a shell could exert."""


@dataclass(frozen=True)
class Pads:
    """Evenly spaced, with one centred under the load."""

    count: int
    coverage: float

    @property
    def pitch(self) -> float:
        return 2 * math.pi / self.count

    @property
    def centres(self) -> Array:
        return self.pitch * (np.arange(self.count) + self.count % 2 / 2)

    @property
    def arcs(self) -> Array:
        return self.centres[:, None] + np.array([-0.5, 0.5]) * self.coverage * self.pitch


@dataclass(frozen=True, eq=False)
class BorePressure:
    """`levels[i] - cosine * cos(angle - pole)` on `arcs[i]`, and nothing between the arcs."""

    pole: float
    arcs: Array
    levels: Array
    cosine: float = 0.0

    def __call__(self, angles: Array) -> Array:
        start = self.arcs[0, 0]
        turned = (angles - self.pole - start) % (2 * math.pi) + start
        arc = np.searchsorted(self.arcs[:, 0], turned, side="right") - 1
        pressure = self.levels[arc] - self.cosine * np.cos(turned)
        return np.where(turned <= self.arcs[arc, 1], pressure, 0.0)

    def harmonics(self, count: int) -> Array:
        """The c_n of pressure = Re(sum of c_n exp(i n angle)), for n below `count`."""
        of_levels, of_cosine = _arc_waves(self.arcs.tobytes(), count)
        total = of_levels @ self.levels - self.cosine * of_cosine
        total[0] /= 2
        return total * np.exp(-1j * self.pole * np.arange(count)) / math.pi

    def load_vector(self, bore: Edge, radius: float) -> Array:
        return bore.integrate(
            lambda angles: radius * self(angles)[:, None] * radial(angles),
            cuts=self.pole + self.arcs.ravel(),
        )


@lru_cache(maxsize=2)
def _arc_waves(packed_arcs: bytes, count: int) -> tuple[Array, Array]:
    """The harmonics of a unit pressure on each arc, and of the cosine on all."""
    arcs, orders = np.frombuffer(packed_arcs).reshape(-1, 2), np.arange(-1, count + 1)[:, None]
    middle, span = arcs.mean(axis=1), np.diff(arcs)[:, 0]
    waves = span * np.sinc(orders * span / (2 * math.pi)) * np.exp(-1j * orders * middle)
    return waves[1:-1], (waves[:-2] + waves[2:]).sum(axis=1) / 2


def cosine_law(
    load: float, pole: float, radius: float, lift_off: float, pads: Pads | None = None
) -> BorePressure:
    """Q (K - cos) / (pi R) wherever the shell bears, with K such that it adds up to Q.

    This is Shi et al. (2006), eq. 7 to 12. Without pads it is Shen et al. (2010), eq. 4 and 5.
    """
    arcs = np.array([[lift_off, 2 * math.pi - lift_off]])
    level = float(1 / np.sinc(lift_off / math.pi) + math.cos(lift_off)) / 2
    if pads is not None and pads.coverage < 1:
        arcs = np.clip(pads.arcs, *arcs[0])
        arcs = arcs[arcs[:, 1] > arcs[:, 0]]
        level = _pad_level(arcs, lift_off, usual=level / pads.coverage)
    scale = load / (math.pi * radius)
    return BorePressure(pole, arcs, np.full(len(arcs), scale * level), scale)


def _pad_level(arcs: Array, lift_off: float, usual: float) -> float:
    """Shi's K. Pads carry less of the cosine than a whole bore, and K makes up the rest."""
    projection = -np.diff(np.sin(arcs)).sum()
    shortfall = math.pi - np.diff(arcs / 2 + np.sin(2 * arcs) / 4).sum()
    if lift_off == 0 or projection < 1e-9:
        raise PullingPads(
            "the forces of pads spaced evenly all round cancel each other, so the pads would have "
            "to pull on the tyre to carry the load"
        )
    level = float(shortfall / projection)
    if level < math.cos(arcs[0, 0]) - 1e-12:
        raise PullingPads("the first loaded pad would have to pull on the tyre to carry the load")
    if level > _MOST_EXCESS * usual:
        raise PullingPads(
            "the forces of the pads nearly cancel each other, so they would need "
            f"{level / usual:.0f} times the usual pressure to carry the load"
        )
    return level
