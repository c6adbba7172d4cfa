"""The shell in all its tyres, condensed to their pads. One pad of each lies at the bottom.

Loads and drops are (2, piers), to the left and down. The first harmonic is the beam's: it moves the
shell's mean centre and nothing else, so the contact needs only the load on each pier.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy.linalg

from ....geometry.mesh import Array
from ...contact.complementarity import ContactState, solve_contact
from ...elasticity.harmonic import U
from ...elasticity.wall import OUTER
from ...station.shell import PROFILE, Seated, beam_reading, history_angles, ovality, sag_factors
from .body import LinedShell
from .design import Tyre
from .tyres import bore_opening, pad_arc, pad_modes


class WholeShell:
    """The middle of the bed lies at `bed_angle` from the bottom, toward the right."""

    def __init__(self, body: LinedShell, tyres: Sequence[Tyre], bed_angle: float) -> None:
        self.body, self.tyres, self.bed_angle = body, tyres, bed_angle
        orders, ends = body.orders, np.cumsum([tyre.pads.count for tyre in tyres]).tolist()
        self.pads_of = [slice(*pair) for pair in zip([0, *ends], ends, strict=False)]
        self._pier_of_pad = np.repeat(np.arange(len(tyres)), [tyre.pads.count for tyre in tyres])
        arcs = [(tyre.pads.centres, pad_arc(tyre.pads)) for tyre in tyres]
        self._means = [orders.means(*each) * (orders.every != 1) for each in arcs]
        self._of_pads = -np.hstack([orders.of_forces(*each) for each in arcs])
        self.dead = body.bare.dead_spectrum(bed_angle)
        under = body.under_the_tyres
        self.of_the_shell = -np.vstack(
            [self._by_pad(means, under[:, pier]) for pier, means in enumerate(self._means)]
        )
        by_pad, by_weight = zip(*(bore_opening(tyre, orders) for tyre in tyres), strict=True)
        self.compliance = self.of_the_shell + scipy.linalg.block_diag(*by_pad)
        self._under_their_weight = np.concatenate(by_weight)
        self.modes = np.asarray(scipy.linalg.block_diag(*(pad_modes(t.pads) for t in tyres)))

    def solve(self, loads: Array, near: "ShellOnPads | None" = None) -> "ShellOnPads":
        """`near` is a like state, from which the search for the touching pads starts."""
        touching = near.contact.forces > 0 if near else self._lower_pads
        contact = solve_contact(
            self.compliance, self.open_gaps, self.modes, loads.T.ravel(), touching
        )
        return ShellOnPads(self, contact)

    def drops_on(self, held_loads: Array, influence: Array) -> Array:
        """Where the tyres' centres are given. The shell would put `held_loads` on those centres."""
        line = np.vander(self.body.bare.piers / self.body.bare.design.length, 2)
        bent = scipy.linalg.null_space(line.T)
        flexibility = np.kron(bent @ np.linalg.solve(bent.T @ influence @ bent, bent.T), np.eye(2))
        rigid, held = np.kron(line, np.eye(2)), held_loads.T.ravel()
        contact = solve_contact(
            self.compliance + self.modes @ flexibility @ self.modes.T,
            self.open_gaps - self.modes @ flexibility @ held,
            self.modes @ rigid,
            rigid.T @ held,
            self._lower_pads,
        )
        drops = rigid @ contact.motions + flexibility @ (held - self.modes.T @ contact.forces)
        return drops.reshape(-1, 2).T

    @cached_property
    def open_gaps(self) -> Array:
        """At each pad, before any pad bears."""
        under = (self.body.under_the_tyres * self.dead[:, None]).sum(axis=-1)
        bulge = [np.real(means @ under[:, pier]) for pier, means in enumerate(self._means)]
        clearances = np.array([tyre.clearance for tyre in self.tyres])[self._pier_of_pad]
        return clearances / 2 + self._under_their_weight - np.concatenate(bulge)

    def spectrum(self, forces: Array) -> Array:
        """Of all loads on the shell, with these on its pads."""
        spectrum = self.dead.copy()
        for pier, own in enumerate(self.pads_of):
            spectrum[:, pier] = self._of_pads[:, own] @ forces[own]
        return spectrum

    def beam_position(self, pier: int) -> float:
        """Where the ovality beam sits. It stays on the shell."""
        design, past = self.body.bare.design, self.tyres[pier].beam_past
        band = design.bands[pier]
        return float(np.clip(band.at + np.copysign(band.width / 2, past) + past, 0, design.length))

    def ovalities(self, pier: int, forces: Array) -> tuple[float, float]:
        """By diameters under the tyre, and as the beam reads it. Both are of the inner diameter."""
        body, tyre, spectrum = self.body, self.tyres[pier], self.spectrum(forces)
        (inner, beam_inner), (_, beam_outer) = body.bare.radii(self._gauged[pier])
        middle, at_the_beam = (
            (self._gauge_responses[:, :, pier] * spectrum[..., None]).sum(axis=1).T
        )
        factors = sag_factors(body.orders.every, beam_outer, tyre.beam_length)
        sags = np.real(self._at_the_beams[pier] @ (factors * at_the_beam))
        return (
            ovality(np.real(self._round_the_shell @ middle), inner),
            beam_reading(sags, beam_inner, beam_outer, tyre.beam_length),
        )

    @cached_property
    def _gauged(self) -> Array:
        """For each pier: the middle of its tyre, and its beam."""
        piers = enumerate(self.body.bare.piers)
        return np.array([[at, self.beam_position(pier)] for pier, at in piers])

    @cached_property
    def _gauge_responses(self) -> Array:
        moves = self.body.moves(self._gauged.ravel(), OUTER)[:, :, U]
        moves = moves.reshape(*moves.shape[:2], -1, 2)
        return np.tensordot(self.body.orders.weights, moves, 1)

    @cached_property
    def _round_the_shell(self) -> Array:
        return self.body.orders.means(PROFILE)

    @cached_property
    def _at_the_beams(self) -> list[Array]:
        angles = [history_angles(tyre.pads) for tyre in self.tyres]
        return [self.body.orders.means(each.ravel()).reshape(*each.shape, -1) for each in angles]

    @cached_property
    def _lower_pads(self) -> Array:
        return np.cos(np.concatenate([tyre.pads.centres for tyre in self.tyres])) < 0.2

    def _by_pad(self, means: Array, responses: Array) -> Array:
        return np.real(means @ (responses[:, self._pier_of_pad] * self._of_pads))


@dataclass(frozen=True, eq=False)
class ShellOnPads:
    shell: WholeShell
    contact: ContactState

    @property
    def loads(self) -> Array:
        return (self.shell.modes.T @ self.contact.forces).reshape(-1, 2).T

    @property
    def drops(self) -> Array:
        """Of the shell's mean centre from that of each tyre."""
        return self.contact.motions.reshape(-1, 2).T

    @cached_property
    def spectrum(self) -> Array:
        return self.shell.spectrum(self.contact.forces)

    def seat(self, pier: int) -> "PierSeat":
        return PierSeat(self.shell, self.contact.forces, pier)


@dataclass(frozen=True, eq=False)
class PierSeat:
    """The shell in one tyre under any load, while the pads of all others keep their `forces`."""

    shell: WholeShell
    forces: Array
    pier: int

    def under(self, sideways: float, down: float) -> Seated:
        shell, own, forces = self.shell, self.shell.pads_of[self.pier], self.forces.copy()
        forces[own] = 0
        contact = solve_contact(
            shell.compliance[own, own],
            shell.open_gaps[own] + shell.compliance[own] @ forces,
            shell.modes[own, 2 * self.pier : 2 * self.pier + 2],
            np.array([sideways, down]),
            self.forces[own] > 0 if self.forces[own].any() else None,
        )
        forces[own] = contact.forces
        give = shell.of_the_shell[own] @ forces - contact.gaps
        return Seated(contact, *shell.ovalities(self.pier, forces), give)
