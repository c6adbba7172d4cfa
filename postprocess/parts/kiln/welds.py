"""The welds of a whole shell, ranked by their range of stress over the knee of their class.

No life follows from that, since design curves give sound kilns under two years.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from ....fem.elasticity.wall import AXIAL, HOOP
from ....geometry.mesh import Array
from ....geometry.wall import Joint, joints, thickness
from ...codes.welds import WeldClass, misalignment_factor
from ..station.creep import HOT_CLEARANCE, shell_play
from .shell_ranges import ShellRanges
from .whole_shell import SurveyedShell

WeldType = Literal["girth", "span", "seam", "pad"]

# The stress at a weld's toe is extrapolated from so many thicknesses into the thinner plate.
_READ_AT, _TO_THE_TOE = np.array([1.0, 2.5]), np.array([5 / 3, -2 / 3])
_DISTURBED = 3.0  # times √(r t), each side of a step or a tyre
_OUTSIDE = 1
_SAME = 4  # decimals of a utilisation


class Weld(NamedTuple):
    """`pier` is the nearest. `celsius` is None if the shell's temperature is not known."""

    type: WeldType
    at: float
    pier: int
    range: float
    weld_class: WeldClass
    knee: float
    celsius: float | None

    @property
    def utilisation(self) -> float:
        return self.range / self.knee


@dataclass(frozen=True, eq=False)
class ShellWelds:
    shell: SurveyedShell
    ranges: ShellRanges

    def ranked(self) -> list[Weld]:
        """The first to inspect comes first."""
        welds = [*map(self._at_a_step, self.joints), *self._in_the_spans(), *self._under_tyres()]
        return sorted(welds, key=lambda weld: (-round(weld.utilisation, _SAME), weld.at))

    @property
    def joints(self) -> list[Joint]:
        body = self.shell.design.body
        return joints(body.plates, body.slope)

    def _at_a_step(self, joint: Joint) -> Weld:
        plate = thickness(joint.thinner)
        places = joint.at + joint.side * np.minimum(plate * _READ_AT, joint.thinner.length / 2)
        at_the_toe = self._at(places)[AXIAL] @ _TO_THE_TOE
        return self._girth("girth", joint.at, float(at_the_toe.max()), plate)

    def _in_the_spans(self) -> Iterator[Weld]:
        """Where plates of one size meet is not known, so each span gives its worst place."""
        bare, x, ranges = self.shell.bare, self.ranges.x, self.ranges.stresses[AXIAL].max(axis=0)
        inner, outer = bare.radii(x)
        fittings = [(joint.at, joint.taper) for joint in self.joints]
        fittings += [(band.at, band.width / 2) for band in bare.design.bands]
        reach = _DISTURBED * np.sqrt(outer * (outer - inner))
        is_plain = np.all([np.abs(x - at) > size + reach for at, size in fittings], axis=0)
        for start, end in pairwise(bare.piers):
            if (own := np.flatnonzero(is_plain & (start < x) & (x < end))).size:
                worst = int(own[ranges[own].argmax()])
                plate = float(outer[worst] - inner[worst])
                yield self._girth("span", float(x[worst]), float(ranges[worst]), plate)

    def _under_tyres(self) -> Iterator[Weld]:
        """A seam runs along the kiln, so the hoop stress crosses it. A pad is welded all round."""
        rules, x = self.shell.design.welds, self.ranges.x
        for band in self.shell.design.body.bands:
            under = np.abs(x - band.at) < band.width / 2
            ranges = self.ranges.stresses[..., under]
            inner, outer = self.shell.bare.radii(band.at)
            plate = float(outer - inner)
            yield self._weld("seam", band.at, ranges[HOOP].max(), rules.seam, plate)
            yield self._weld("pad", band.at, ranges[:, _OUTSIDE].max(), rules.pad, plate)

    def _girth(self, kind: WeldType, at: float, stress: float, plate: float) -> Weld:
        rules = self.shell.design.welds
        stress *= misalignment_factor(rules.misalignment, plate)
        return self._weld(kind, at, stress, rules.girth, plate)

    def _weld(
        self, kind: WeldType, at: float, stress: float, weld_class: WeldClass, plate: float
    ) -> Weld:
        celsius, relieved = self._celsius(at), self.shell.design.welds.stress_relieved
        knee = weld_class.knee_of(plate, celsius, stress_relieved=relieved)
        pier = int(np.abs(self.shell.bare.piers - at).argmin())
        return Weld(kind, float(at), pier, float(stress), weld_class, float(knee), celsius)

    def _celsius(self, at: float) -> float | None:
        """From the scan, or else from the piers."""
        if heat := self.shell.kiln.heat:
            return float(heat.scan.mean(at))
        pairs = zip(self.shell.bare.piers, self.shell.design.temperatures, strict=True)
        known = np.array([pair for pair in pairs if pair[1] is not None])
        return float(np.interp(at, *known.T)) if known.size else None

    def _at(self, places: Array) -> Array:
        x, stresses = self.ranges.x, self.ranges.stresses
        return np.apply_along_axis(lambda values: np.interp(places, x, values), -1, stresses)


class Shimmed(NamedTuple):
    """One loose tyre with a `shim` under every pad, while the shell's axis stays.

    Its rollers must go down by the `rise` that the shell would otherwise make.
    """

    shim: float
    rise: float
    ovality: float
    beam_ovality: float
    welds: list[Weld]


def shimmed(welds: ShellWelds, index: int) -> Shimmed | None:
    """None unless the tyre of this pier is loose."""
    shell, before = welds.shell, welds.ranges.on_pads
    play = shell_play(shell.kiln.piers[index].station)
    if play is None or play.shim <= 0:
        return None
    after = shell.shimmed(index, HOT_CLEARANCE).solve(before.loads, before)
    ranked = ShellWelds(shell, ShellRanges(after, welds.ranges.turn)).ranked()
    return Shimmed(
        play.shim,
        float(before.drops[1, index] - after.drops[1, index]),
        *after.shell.ovalities(index, after.contact.forces),
        [weld for weld in ranked if weld.pier == index],
    )
