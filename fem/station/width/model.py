"""The compliance of a station across its width: built once, and solved for any load and tilt."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np
from numpy.polynomial import legendre

from ....geometry.mesh import Array
from ....geometry.section import Section
from ...closed_form.cylinder import shell_compliance
from ...contact.strips import Ellipses, centres
from ...elasticity.cache import SizedCache
from ..statics import Station
from .bodies import BORE_MODES, Body, TyreBody, roller_body, tyre_body
from .design import Holder

_ROUND_AT = 3  # radii from the tyre, where the shell is taken as round
_SHELL_WAVES = 300
_KEPT_SPECTRA = 8


@dataclass(frozen=True, eq=False)
class Source:
    """A load on the tyre: its `spectrum` round it, and its `amounts` of each unit load."""

    spectrum: Array
    amounts: Array


class WidthModel:
    def __init__(
        self,
        station: Station,
        tyre: Section,
        roller: Section,
        holder: Holder | None,
        fineness: float,
    ) -> None:
        self.station, self.holder = station, holder
        self.tyre = tyre_body(tyre, station.tyre_material, fineness)
        self.roller = roller_body(roller, station.roller_material, fineness)
        self.holding = np.array([self._holding(index) for index in range(len(self.tyre.orders))])
        self._compliance = self.tyre.compliance[:, self.tyre.radial] @ self.holding
        self.contact_spectra = [self.tyre.point_spectrum(angle) for angle in station.contact_angles]
        self.strips = lru_cache(maxsize=4)(self._strips)
        # Every load case has the same spectra at its contacts.
        self.summing = lru_cache(maxsize=_KEPT_SPECTRA)(partial(_summing, self.tyre))

    def sinking(self, source: Source) -> Array:
        """The work of each radial unit load at each roller, which is the rim's inward motion."""
        summing = np.real(self._at_rollers * source.spectrum) @ self.tyre.weights
        return summing @ (self._compliance @ source.amounts)

    @cached_property
    def _at_rollers(self) -> Array:
        return np.exp(1j * np.outer(self.station.contact_angles, self.tyre.every_order))

    @cached_property
    def roller_compliance(self) -> Array:
        roller = self.roller
        summing = roller.summing(roller.point_spectrum(0.0), np.zeros(1))[0].real
        return np.tensordot(summing, roller.compliance, 1)[roller.radial]

    def _strips(self, edges: tuple[tuple[float, ...], ...], offsets: tuple[float, ...]) -> "Strips":
        return Strips(self, [np.array(each) for each in edges], offsets)

    def mutual(self, at: int, by: int) -> Array:
        summing = (self._at_rollers[at] * self.contact_spectra[by]).real @ self.tyre.weights
        return np.tensordot(summing, self._compliance, 1)[:, self.tyre.radial]

    def _holding(self, index: int) -> Array:
        """From the applied unit loads of one order to those with the holder's own added.

        The holder moves pressure across the width until the bore and it have the same shape. The
        sum across the width stays that of the plane model.
        """
        tyre, holding = self.tyre, np.eye(self.tyre.loads.shape[1])
        if self.holder is None:
            return holding
        order = int(tyre.orders[index])
        together = tyre.compliance[index, tyre.bore].copy()
        together[:, tyre.bore] += self._shell(order)
        # The whole tyre neither tilts nor is tilted.
        modes = np.arange(2 if order == 1 else 1, BORE_MODES)
        shifted = tyre.bore.start + modes
        holding[shifted] -= np.linalg.solve(together[modes][:, shifted], together[modes])
        return holding

    def _shell(self, order: int) -> Array:
        """The work of the bore's unit loads on each other, through the shell."""
        holder, ring = self.holder, self.tyre.section.ring
        if holder is None or holder.material is None:
            return np.zeros((BORE_MODES, BORE_MODES))
        waves, shares = self._shell_waves
        compliance = shell_compliance(
            holder.radius, holder.thickness, holder.material, order, waves
        )
        return ring.inner_radius**2 / holder.radius * (shares * compliance) @ shares.T

    @cached_property
    def _shell_waves(self) -> tuple[Array, Array]:
        assert self.holder is not None
        half = self.tyre.section.ring.width / 2
        length = 2 * max(_ROUND_AT * self.holder.radius, 2 * half)
        count = max(_SHELL_WAVES, round(16 * length / half))
        waves = np.arange(1, count + 1) * math.pi / length
        x, weights = legendre.leggauss(round(waves[-1] * half) + 20)
        modes = legendre.legvander(x, BORE_MODES - 1).T * weights * half
        return waves, modes @ np.sin(np.outer(half * x + length / 2, waves)) * math.sqrt(2 / length)


def _summing(tyre: TyreBody, angles: bytes, spectrum: bytes) -> Array:
    """As `Body.summing`, for arrays that are given by their bytes."""
    return _phases(tyre, angles) @ (np.frombuffer(spectrum, complex)[:, None] * tyre.weights)


@lru_cache(maxsize=2)
def _phases(tyre: TyreBody, angles: bytes) -> Array:
    return np.exp(1j * np.outer(np.frombuffer(angles), tyre.every_order))


class Strips:
    """Both contacts, the left one first. `compliance` lacks the half-space's ellipses."""

    def __init__(self, model: WidthModel, edges: list[Array], offsets: tuple[float, ...]) -> None:
        self.edges, self.centres = edges, [centres(each) for each in edges]
        self.widths = np.concatenate([np.diff(each) for each in edges])
        count = len(self.centres[0])
        self.sides = [slice(0, count), slice(count, len(self.widths))]
        self.on_tyre = [model.tyre.strip_loads(each) for each in edges]
        near_fields = [
            (model.tyre.near_field(each), model.roller.near_field(each, offset))
            for each, offset in zip(edges, offsets, strict=True)
        ]
        self._ellipses = [Ellipses(bodies) for bodies in near_fields]
        self.compliance = np.block(
            [
                [self.on_tyre[at].T @ model.mutual(at, by) @ self.on_tyre[by] for by in (0, 1)]
                for at in (0, 1)
            ]
        )
        self.compliance_of_rings = self.compliance.copy()
        self.under_axial_force = []
        for side, own in enumerate(self.sides):
            loads = model.roller.strip_loads(edges[side] - offsets[side])
            roller = loads.T @ model.roller_compliance
            self.compliance[own, own] += roller[:, model.roller.radial] @ loads
            for near, body in zip(near_fields[side], (model.tyre, model.roller), strict=True):
                self.compliance[own, own] -= near.gaussians(body.bell)
            self.under_axial_force.append(roller[:, Body.ACROSS])

    def add_ellipses(self, compliance: Array, half_widths: Array) -> None:
        for ellipses, own in zip(self._ellipses, self.sides, strict=True):
            compliance[own, own] += ellipses(half_widths[own])


width_model = SizedCache(WidthModel, limit=6)
