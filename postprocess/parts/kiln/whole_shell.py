"""A kiln's whole shell as it was surveyed: its axis, and the lining that gives its shapes."""

import math
from collections.abc import Callable

import numpy as np

from ....fem.kiln.beam import from_the_end_piers
from ....fem.kiln.shell.body import bare_shell, lined_shell
from ....fem.kiln.shell.contact import ShellOnPads, WholeShell
from ....fem.kiln.shell.design import Lining, Tyre
from ....fem.station.shell import Shell, seated_state
from ....geometry.mesh import Array
from ..station.creep import Misfit
from ..station.design import StationDesign
from .design import KilnDesign, WholeShellDesign

STIFFEST_LINING = 10e3

# The search is in log(1 + E / this), against which the logarithm of a shape is nearly straight.
_SOFT_LINING = 500.0
_USUAL_LINING = 3e3
_USUAL_SLOPES = {"beam_ovality": -0.25, "ovality": -0.13, "top_gap": -0.1}
_FITTED, _NOTABLE_MISFIT, _MOST_STEPS = 3e-4, 0.02, 16
_NO_LOAD = 1e-6  # of the kiln's weight
_AS_OFFSETS = np.array([[1.0], [-1.0]])  # from drops, which count downward


class SurveyedShell:
    """beam: The kiln's beam, with the loads that the shell gives it.
    moduli: Of the lining at each pier.
    axis: That of the shell's centres, as surveyed.
    misfits: By pier, each measured shape that no lining explains.

    A past period keeps the lining of `today`, where it measured nothing else.
    """

    def __init__(
        self, kiln: KilnDesign, design: WholeShellDesign, today: "SurveyedShell | None"
    ) -> None:
        self.kiln, self.design, self.bare = kiln, design, bare_shell(design.body)
        self.beam = kiln.beam
        if design.gives_the_loads:
            flexibilities = np.array([pier.flexibility for pier in kiln.beam.beam.supports])
            self.beam = kiln.beam.with_piers(*self.bare.as_a_beam(flexibilities))
        self.tyres = [_tyre(pier.station, design.beam_past) for pier in kiln.piers]
        self.measured = [pier.station.shell.measured for pier in kiln.piers]
        loaded = (
            self.beam.solve(kiln.surveyed_axis).loads[1]
            > _NO_LOAD * self.beam.straight.reactions.sum()
        )
        self._kept = {
            index: today.moduli[index]
            for index, shape in enumerate(self.measured)
            if today and shape == today.measured[index]
        }
        self._fitted = [
            index
            for index, shape in enumerate(self.measured)
            if shape and loaded[index] and index not in self._kept
        ]
        self.moduli: tuple[float, ...] = self._moduli(self._fit())
        self.whole, self.axis, self.as_surveyed = self._surveyed(self.moduli)
        self.misfits = {
            index: Misfit(shape, self.stiffening(index), reached, self.moduli[index])
            for index, reached in zip(self._fitted, self._shapes(self.as_surveyed), strict=True)
            if (shape := self.measured[index]) and abs(reached / shape.value - 1) > _NOTABLE_MISFIT
        }

    @property
    def has_a_known_lining(self) -> bool:
        return any(self.measured) or self.design.lining_modulus is not None

    def stations(self, on_pads: ShellOnPads) -> list[StationDesign]:
        """Each pier's station, with the shell in it as it lies here."""
        return [
            pier.station.seated(
                on_pads.seat(index),
                self.stiffening(index)
                if self.has_a_known_lining
                else pier.station.shell.stiffening,
            )
            for index, pier in enumerate(self.kiln.piers)
        ]

    def straight_and_level(self) -> ShellOnPads:
        """A state that neither a move of a roller changes, nor a mirror."""
        level = (
            WholeShell(self.whole.body, self.tyres, 0.0) if self.design.bed_angle else self.whole
        )
        return level.solve(self.beam.solve(0 * self.axis).loads)

    def stiffening(self, index: int) -> float:
        """The stiffness of the lined ring under a tyre, over that of its bare plate."""
        body = self.design.body
        band, (inner, outer) = body.bands[index], self.bare.radii(body.bands[index].at)
        plate = body.steel.plane_strain_modulus * (2 * (outer - inner) / (outer + inner)) ** 3 / 12
        return band.stiffening + float(self.whole.body.lining_rigidity(np.array(band.at)) / plate)

    def offsets(self, axis: Array, on_pads: ShellOnPads) -> Array:
        """What a survey like this one would read on another axis."""
        if self.design.centre == "shell":
            return axis
        dropped = _AS_OFFSETS * (on_pads.drops - self.as_surveyed.drops)
        return self.kiln.surveyed_axis + axis - self.axis - dropped

    def shimmed(self, index: int, clearance: float) -> WholeShell:
        tyres = list(self.tyres)
        tyres[index] = tyres[index]._replace(clearance=clearance)
        return WholeShell(self.whole.body, tyres, self.design.bed_angle)

    def _surveyed(self, moduli: tuple[float, ...]) -> tuple[WholeShell, Array, ShellOnPads]:
        body = lined_shell(self.bare, Lining(self.design.lining_thickness, moduli))
        whole, axis = WholeShell(body, self.tyres, self.design.bed_angle), self.kiln.surveyed_axis
        if self.design.centre == "tyre":  # the datum goes down with the shell at the end piers
            drops = whole.drops_on(self.beam.held_loads(axis), self.beam.influence)
            axis = axis + _AS_OFFSETS * from_the_end_piers(drops.T, self.bare.piers).T
        return whole, axis, whole.solve(self.beam.solve(axis).loads)

    def _moduli(self, fitted: Array) -> tuple[float, ...]:
        """A pier with no measurement takes the given modulus, or else that of its neighbours.

        A stiffening that is given stands for the lining already, so such a pier borrows none.
        """
        known = self._kept | dict(zip(self._fitted, fitted.tolist(), strict=True))
        places, given = self.bare.piers, self.design.lining_modulus
        others = np.full(len(places), given or 0.0)
        if given is None and (order := sorted(known)):
            others = np.interp(places, places[order], [known[index] for index in order])
            others *= [band.stiffening == 1 for band in self.design.body.bands]
        return tuple(known.get(index, other) for index, other in enumerate(others.tolist()))

    def _shapes(self, on_pads: ShellOnPads) -> Array:
        """What each fitted pier would be measured to have."""
        shapes, loads = [], on_pads.loads
        for index in self._fitted:
            station, shape = self.kiln.piers[index].station, self.measured[index]
            assert shape is not None and isinstance(station.shell.bare, Shell)
            seated = on_pads.seat(index).under(*loads[:, index])
            state = seated_state(station.shell.bare, seated, station.station.tyre)
            shapes.append(max(getattr(state, shape.quantity), 1e-9))
        return np.array(shapes)

    def _fit(self) -> Array:
        """The modulus at each fitted pier."""
        if not (shapes := [shape for index in self._fitted if (shape := self.measured[index])]):
            return np.zeros(0)

        def moduli(logs: Array) -> Array:
            return _SOFT_LINING * np.expm1(logs)

        def excess(logs: Array) -> Array:
            *_, on_pads = self._surveyed(self._moduli(moduli(logs)))
            return np.log(self._shapes(on_pads) / [shape.value for shape in shapes])

        start = np.full(len(shapes), math.log1p(_USUAL_LINING / _SOFT_LINING))
        slopes = np.diag([_USUAL_SLOPES[shape.quantity] for shape in shapes])
        most = math.log1p(STIFFEST_LINING / _SOFT_LINING)
        return moduli(_falling_root(excess, start, slopes, most))


def _falling_root(excess: Callable[[Array], Array], x: Array, slopes: Array, most: float) -> Array:
    """Broyden's method, with each unknown held between 0 and `most`.

    SciPy's takes no bounds, and its least squares would solve the shell four times as often.
    """
    now = excess(x)
    for _ in range(_MOST_STEPS):
        free = np.where(now > 0, x < most, x > 0)
        if np.abs(now[free]).max(initial=0.0) < _FITTED:
            break
        step = np.zeros(len(x))
        step[free] = np.linalg.lstsq(slopes[np.ix_(free, free)], -now[free])[0]
        ahead = np.clip(x + step, 0, most)
        if not (step := ahead - x).any():
            break
        then = excess(ahead)
        slopes = slopes + np.outer(then - now - slopes @ step, step) / (step @ step)
        x, now = ahead, then
    return x


def _tyre(design: StationDesign, beam_past: float) -> Tyre:
    shell, section = design.shell.bare, design.tyre_section
    assert isinstance(shell, Shell)
    return Tyre(
        design.station,
        section.flexibility if section.cavity else 1.0,
        design.tyre_weight,
        design.main_load().traction.ratio,
        shell.pads,
        shell.clearance,
        shell.beam_length,
        beam_past,
    )
