"""A Timoshenko beam of varying section on any number of supports: a shaft, or a kiln's shell.

The reactions are the unknowns, and the moment is integrated exactly, so no mesh limits the
accuracy. Loads and deflections are positive downward, reactions upward, and a sagging moment is
positive. A complex load acts in two planes at once.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...geometry.mesh import Array
from ...geometry.shaft import Step
from ..closed_form.elastic import Elastic

_DIAGRAM_POINTS = 400


@dataclass(frozen=True)
class BeamSection:
    """`shear_flexibility` is 1 / (kappa G A), or 0 to leave shear deflection out."""

    length: float
    bending_stiffness: float
    shear_flexibility: float = 0.0
    weight: float = 0.0


@dataclass(frozen=True)
class Support:
    at: float
    clamped: bool = False
    flexibility: float = 0.0


@dataclass(frozen=True)
class SpreadLoad:
    """A force and a couple, even over a `width` that may be zero.

    A positive couple acts as a force just beyond `at` and its opposite just before.
    """

    at: float
    width: float
    force: complex
    couple: complex = 0j


@dataclass(frozen=True, eq=False)
class BeamState:
    """Diagrams at `Beam.positions`. `slope` is the turn of the cross-section."""

    shear: Array
    moment: Array
    slope: Array
    deflection: Array
    reactions: Array
    clamping_moments: Array


def tube_section(
    tube: Step, material: Elastic, weight: float, shear_deformation: bool
) -> BeamSection:
    """A solid or hollow cylinder, with Cowper's (1966) shear coefficient."""
    poisson, ratio = material.poisson, (tube.bore / tube.diameter) ** 2
    square = (1 + ratio) ** 2
    coefficient = (
        6 * (1 + poisson) * square / ((7 + 6 * poisson) * square + (20 + 12 * poisson) * ratio)
    )
    flexibility = (
        1 / (coefficient * material.shear_modulus * tube.area) if shear_deformation else 0.0
    )
    return BeamSection(tube.length, material.young * tube.second_moment, flexibility, weight)


class Beam:
    """Every inner position stands twice, once for each side of it, so that diagrams can jump."""

    def __init__(
        self, sections: Sequence[BeamSection], supports: Sequence[Support], marks: Sequence[float]
    ) -> None:
        """`marks` must hold every point at which a load will act, start or end."""
        self.supports = supports
        ends = np.cumsum([0.0] + [section.length for section in sections])
        self._at = np.array([support.at for support in supports])
        nodes = np.concatenate(
            [ends, self._at, marks, np.linspace(0, ends[-1], _DIAGRAM_POINTS + 1)]
        )
        nodes = np.unique(np.clip(nodes, 0, ends[-1]))
        nodes = nodes[np.diff(nodes, prepend=-np.inf) > 1e-9 * ends[-1]]
        self._lengths, self._end = np.diff(nodes), ends[-1]
        self._points = nodes[:-1, None] + self._lengths[:, None] * np.array([0, 0.5, 1])
        self.positions = self._points[:, ::2].ravel()
        self.middles = np.repeat(self._points[:, 1], 2)
        index = np.searchsorted(ends, self._points[:, 1]) - 1
        self.section_index = np.repeat(index, 2)
        self._sections = np.array(
            [(s.bending_stiffness, s.shear_flexibility, s.weight) for s in sections]
        )[index].T

        # A unit reaction, a unit clamping moment, and the two rigid motions.
        self._clamped = np.array([support.clamped for support in supports])
        beyond = (self._points[:, 1:2] > self._at[self._clamped, None, None]) * np.ones(3)
        one, zero = np.ones_like(self.positions), np.zeros_like(self.positions)
        self._units = np.array(
            [-self._point_load(at) for at in self._at]
            + [self._diagrams(0 * step, step) for step in beyond]
            + [[zero, zero, zero, one], [zero, zero, one, self.positions]]
        )
        self._matrix = np.array([self._conditions(unit) for unit in self._units]).T
        count, clamps = len(supports), int(self._clamped.sum())
        self._matrix[:count, :count] -= np.diag([support.flexibility for support in supports])
        self._matrix[-2, :count], self._matrix[-1, :count] = 1, self._end - self._at
        self._matrix[-1, count : count + clamps] = 1

    def solve(
        self,
        loads: Sequence[tuple[float, complex]] = (),
        with_weight: bool = True,
        raised: Array | None = None,
        spread_loads: Sequence[SpreadLoad] = (),
    ) -> BeamState:
        """`raised` is the height of each unloaded support above a straight line."""
        weights = self._sections[2] * with_weight
        spread = weights * self._lengths
        shear = -(np.cumsum(spread) - spread)[:, None] - weights[:, None] * (
            self._points - self._points[:, :1]
        )
        gained = (shear[:, :1] + shear) / 2 * (self._points - self._points[:, :1])
        moment = (np.cumsum(gained[:, 2]) - gained[:, 2])[:, None] + gained
        acting = [*(SpreadLoad(at, 0.0, force, 0.0) for at, force in loads), *spread_loads]
        at_the_end = -moment[-1, 2]
        for load in acting:
            passed = self._passed(load.at, load.width)
            lever = self._points - load.at + load.width * (1 - passed) / 2
            shear = shear - load.force * passed
            moment = moment + (load.couple - load.force * lever) * passed
            at_the_end += load.force * (self._end - load.at) - load.couple
        diagrams = self._diagrams(shear, moment)

        right = -self._conditions(diagrams)
        right[-2] = spread.sum() + sum(load.force for load in acting)
        right[-1] = at_the_end
        count = len(self.supports)
        if raised is not None:
            right[:count] -= raised
        # Rows and columns differ by twenty orders of magnitude in these units.
        sizes = np.abs(self._units[:, 3]).max(axis=1)
        sizes = np.where(sizes > 0, sizes, sizes[:count].max())
        scaled = self._matrix / sizes
        rows = np.abs(scaled).max(axis=1)
        amounts = np.linalg.solve(scaled / rows[:, None], right / rows) / sizes
        moments = np.zeros(count, amounts.dtype)
        moments[self._clamped] = amounts[count:-2]
        shear, moment, slope, deflection = diagrams + np.tensordot(amounts, self._units, 1)
        return BeamState(shear, moment, slope, deflection, amounts[:count], moments)

    def nearest(self, at: Array | float) -> Array:
        """The index into the diagrams of each position."""
        return np.abs(self.positions - np.asarray(at)[..., None]).argmin(axis=-1)

    def passed(self, at: float, width: float) -> Array:
        """The share of an even load that lies before each position."""
        return self._passed(at, width)[:, ::2].ravel()

    def _passed(self, at: float, width: float) -> Array:
        if width:
            return np.clip((self._points - at) / width + 0.5, 0, 1)
        return (self._points[:, 1:2] > at) * np.ones(3)

    def _point_load(self, at: float) -> Array:
        beyond = self._passed(at, 0.0)
        return self._diagrams(-beyond, -beyond * (self._points - at))

    def _diagrams(self, shear: Array, moment: Array) -> Array:
        """Shear, moment, slope and deflection, from a left end that is level and at zero."""
        stiffness, shear_flexibility, _ = self._sections
        start, middle, end = moment.T
        turn = -self._lengths * (start + 4 * middle + end) / (6 * stiffness)
        slope = np.concatenate([[0], np.cumsum(turn)])
        drop = slope[:-1] * self._lengths - self._lengths**2 * (start + 2 * middle) / (
            6 * stiffness
        )
        sheared = shear[:, 1] * self._lengths * shear_flexibility
        deflection = np.concatenate([[0], np.cumsum(drop + sheared)])
        doubled = (np.repeat(values, 2)[1:-1] for values in (slope, deflection))
        return np.array([shear[:, ::2].ravel(), moment[:, ::2].ravel(), *doubled])

    def _conditions(self, diagrams: Array) -> Array:
        """Deflection at each support and slope at each clamp, then room for the two sums."""
        index = self.nearest(self._at)
        return np.concatenate([diagrams[3, index], diagrams[2, index[self._clamped]], [0, 0]])
