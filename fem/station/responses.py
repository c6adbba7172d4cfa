"""The tyre's response to each kind of load, so that a new load is only a weighted sum."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg.blas import daxpy  # pyright: ignore[reportAttributeAccessIssue]

from ...geometry.mesh import Array
from ...geometry.ring import tangential
from ..contact.body import RingBody, SurfaceLoad
from ..contact.ring_stress import RingSampler, with_free_sides
from .bore_load import BorePressure, cosine_law
from .statics import CosineSupport

_KEPT_DIRECTIONS = 24
_POLES = (0.0, 2 * np.pi / 3, -2 * np.pi / 3)


@dataclass(frozen=True, eq=False)
class Response:
    """`reactions` are the forces that the solver had to add to hold the tyre still."""

    loads: Array
    displacement: Array
    smooth: Array
    reactions: Array


Terms = list[tuple[float, Response]]


def weighted_sum(terms: Terms) -> Response:
    totals = [terms[0][0] * part for part in vars(terms[0][1]).values()]
    for weight, response in terms[1:]:
        for total, part in zip(totals, vars(response).values(), strict=True):
            daxpy(part.ravel(), total.ravel(), a=weight)  # in place, as the arrays are contiguous
    return Response(*totals)


class TyreResponses:
    def __init__(self, tyre: RingBody) -> None:
        self._tyre, self._sampler = tyre, RingSampler(tyre)
        self.angles = self._sampler.angles
        self._units: dict[int, Response] = {}
        self._laws: dict[tuple[CosineSupport, float], Response] = {}

    def to_supports(
        self, contacts: Sequence[SurfaceLoad], drive: float, specific_weight: float
    ) -> Terms:
        """To the rollers' bells, the even shear of the drive on the bore, and gravity."""
        amounts = [force for load in contacts for force in (load.normal, load.tangential)] + [
            drive,
            specific_weight,
        ]
        return [(amount, self._unit(i)) for i, amount in enumerate(amounts) if amount]

    def to_pressure(self, pressure: BorePressure) -> Response:
        loads = pressure.load_vector(self._tyre.bore, self._tyre.ring.inner_radius)
        return self._solved(loads, np.zeros(4), pressure)

    def to_cosine_law(self, support: CosineSupport, pole: float, load: float) -> Terms:
        """For a `load` per width. On the whole bore, three poles make up all the others."""
        if support != CosineSupport() or not pole:
            return [(load, self._unit_law(support, pole))]
        return [
            (load * (1 + 2 * math.cos(pole - p)) / 3, self._unit_law(support, p)) for p in _POLES
        ]

    def _unit_law(self, support: CosineSupport, pole: float) -> Response:
        if (found := self._laws.pop((support, pole), None)) is None:
            radius = self._tyre.ring.inner_radius
            found = self.to_pressure(cosine_law(1.0, pole, radius, support.lift_off, support.pads))
        self._laws = dict(list(self._laws.items())[1 - _KEPT_DIRECTIONS :]) | {
            (support, pole): found
        }
        return found

    def _unit(self, index: int) -> Response:
        if index not in self._units:
            tyre, amounts = self._tyre, np.eye(6)[index]
            drive = tyre.bore.integrate(lambda angles: tyre.ring.inner_radius * tangential(angles))
            loads = [*tyre.unit_bells, drive, tyre.body.weight(1.0)][index]
            self._units[index] = self._solved(loads, amounts[:4], None, amounts[4])
        return self._units[index]

    def _solved(
        self, loads: Array, bells: Array, pressure: BorePressure | None, drive: float = 0.0
    ) -> Response:
        solver = self._tyre.body.solver
        displacement = solver.solve(loads)
        contacts = [SurfaceLoad(*pair) for pair in bells.reshape(2, 2)]
        smooth = self._sampler.smooth(displacement, contacts, pressure or np.zeros_like, drive)
        smooth = np.ascontiguousarray(with_free_sides(self._tyre, self.angles, smooth))
        return Response(loads, displacement, smooth, loads - solver.stiffness @ displacement)
