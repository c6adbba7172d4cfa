"""What each point of a whole shell goes through in one turn."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....fem.elasticity.harmonic import U
from ....fem.elasticity.wall import AXIAL, HOOP, OUTER
from ....fem.kiln.beam import PHASES, Turn
from ....fem.kiln.shell.contact import ShellOnPads
from ....fem.station.shell import PROFILE, beam_reading, history_angles, ovality, sag_factors
from ....geometry.mesh import Array
from ..tyre.crank import Instants

_INSTANTS = 12
_POINTS_ROUND = np.radians(np.arange(0, 360, 30.0))
_MOST_AT_ONCE = 1500  # samples, which bounds the memory


@dataclass(frozen=True, eq=False)
class ShellRanges:
    """The shell lies `on_pads` under its steady loads. If it is bent, it also makes this `turn`."""

    on_pads: ShellOnPads
    turn: Turn | None

    @property
    def x(self) -> Array:
        """The positions at which all is sampled."""
        return self.on_pads.shell.body.wall.samples

    @cached_property
    def stresses(self) -> Array:
        """The largest range of any point, as (axial and hoop, inner and outer face, x)."""
        shell = self.on_pads.shell
        responses = shell.body.stresses[:, :, [AXIAL, HOOP]]
        ranges = np.zeros(responses.shape[2:])
        for pads in dict.fromkeys(tyre.pads for tyre in shell.tyres):
            histories = self._histories(history_angles(pads))
            own = np.flatnonzero(np.array([t.pads == pads for t in shell.tyres])[self._nearest])
            for part in np.array_split(own, 1 + len(own) * len(histories) // _MOST_AT_ONCE):
                of_the_part = responses[..., part].astype(np.float32)
                met = np.tensordot(histories, of_the_part, 2)
                ranges[..., part] = np.ptp(met, axis=1).max(axis=0)
        return ranges

    @cached_property
    def ovalities(self) -> Array:
        """Under the steady loads, as (by diameters and by a beam, x)."""
        shell, spectrum = self.on_pads.shell, self.on_pads.spectrum
        orders, (inner, outer) = shell.body.orders, shell.body.bare.radii(self.x)
        by_sample = shell.body.moves(self.x, OUTER)[:, :, U]
        outward = np.tensordot(orders.weights[:, :, None] * spectrum[:, None], by_sample, 2)
        profiles, found = np.real(orders.means(PROFILE) @ outward), []
        histories = [history_angles(tyre.pads) for tyre in shell.tyres]
        means = [orders.means(each.ravel()).reshape(*each.shape, -1) for each in histories]
        for index, pier in enumerate(self._nearest.tolist()):
            length = shell.tyres[pier].beam_length
            sags = means[pier] @ (
                sag_factors(orders.every, outer[index], length) * outward[:, index]
            )
            by_beam = beam_reading(sags.real, inner[index], outer[index], length)
            found.append((ovality(profiles[:, index], inner[index]), by_beam))
        return np.array(found).T

    @cached_property
    def _nearest(self) -> Array:
        """The pier whose pads each sample feels."""
        return np.abs(self.x[:, None] - self.on_pads.shell.body.bare.piers).argmin(axis=1)

    @cached_property
    def _instants(self) -> list[ShellOnPads]:
        if self.turn is None:
            return [self.on_pads]
        loads = self.turn.loads[:: len(PHASES) // _INSTANTS]
        return [self.on_pads.shell.solve(each, self.on_pads) for each in loads]

    def _histories(self, angles: Array) -> Array:
        """The weights of the unit responses, as (points, steps of the turn, orders, columns)."""
        body, flat = self.on_pads.shell.body, angles.ravel()
        side_by_side = body.summing(np.hstack([each.spectrum for each in self._instants]), flat)
        weights = np.array(np.split(np.real(side_by_side), len(self._instants), axis=-1))
        if self.turn:  # each point round the shell meets the loads at a phase of its own
            followed = Instants(0.0).followed(np.moveaxis(weights, 1, -1), flat, _POINTS_ROUND)
            weights = np.moveaxis(followed, -1, 1)
        return weights.reshape(-1, angles.shape[1], *weights.shape[2:]).astype(np.float32)
