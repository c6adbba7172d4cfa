"""The tyre's response to each kind of load, so that a new load is only a weighted sum."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial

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
        # A cached method would hold this object in a cycle, and so keep a dropped mesh in memory.
        self._unit = cache(partial(_unit_support, tyre, self._sampler))
        self._unit_law = lru_cache(maxsize=_KEPT_DIRECTIONS)(
            partial(_unit_cosine_law, tyre, self._sampler)
        )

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
        return _pressure_response(self._tyre, self._sampler, pressure)

    def to_cosine_law(self, support: CosineSupport, pole: float, load: float) -> Terms:
        """For a `load` per width. On the whole bore, three poles make up all the others."""
        if support != CosineSupport() or not pole:
            return [(load, self._unit_law(support, pole))]
        return [
            (load * (1 + 2 * math.cos(pole - p)) / 3, self._unit_law(support, p)) for p in _POLES
        ]


def _unit_cosine_law(
    tyre: RingBody, sampler: RingSampler, support: CosineSupport, pole: float
) -> Response:
    """The response to a unit load per width that bears by the cosine law, opposite the `pole`."""
    pressure = cosine_law(1.0, pole, tyre.ring.inner_radius, support.lift_off, support.pads)
    return _pressure_response(tyre, sampler, pressure)


def _pressure_response(tyre: RingBody, sampler: RingSampler, pressure: BorePressure) -> Response:
    loads = pressure.load_vector(tyre.bore, tyre.ring.inner_radius)
    return _solved(tyre, sampler, loads, np.zeros(4), pressure)


def _unit_support(tyre: RingBody, sampler: RingSampler, index: int) -> Response:
    """The response to a unit of one of six loads: the four bells, the drive, and gravity."""
    amounts = np.eye(6)[index]
    drive = tyre.bore.integrate(lambda angles: tyre.ring.inner_radius * tangential(angles))
    loads = [*tyre.unit_bells, drive, tyre.body.weight(1.0)][index]
    return _solved(tyre, sampler, loads, amounts[:4], drive=amounts[4])


def _solved(
    tyre: RingBody,
    sampler: RingSampler,
    loads: Array,
    bells: Array,
    pressure: BorePressure | None = None,
    drive: float = 0.0,
) -> Response:
    solver = tyre.body.solver
    displacement = solver.solve(loads)
    contacts = [SurfaceLoad(*pair) for pair in bells.reshape(2, 2)]
    smooth = sampler.smooth(displacement, contacts, pressure or np.zeros_like, drive)
    smooth = np.ascontiguousarray(with_free_sides(tyre, sampler.angles, smooth))
    return Response(loads, displacement, smooth, loads - solver.stiffness @ displacement)
