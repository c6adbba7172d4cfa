"""How a roller sinks and turns on its shaft."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...geometry.mesh import Array
from ...geometry.ring import Ring
from ...geometry.section import Section
from ...geometry.shaft import Shaft, Step
from ..closed_form.elastic import Elastic
from ..elasticity.beam import Beam, Support, tube_section
from .cycle import as_drawn
from .model import ShaftModel
from .system import Bearing, SeatLoad, ShaftSystem

_COARSE = 0.5  # enough for a deflection


class RollerMount(NamedTuple):
    """A `roller` at the place `hub` of its `shaft`."""

    shaft: ShaftSystem
    hub: float
    roller: Ring


def plain_shaft(roller: Section, material: Elastic) -> tuple[ShaftSystem, float]:
    """The plain shaft that the roller's section holds, and the place of the roller on it."""
    assert roller.axle is not None
    span, journal = roller.axle.span, roller.axle.journal
    bearings = tuple(Bearing(journal / 2 + at, journal) for at in (0.0, span))
    shaft = Shaft((Step(span + journal, 2 * roller.ring.inner_radius),))
    return ShaftSystem(shaft, material, bearings, ()), (span + journal) / 2


@lru_cache(maxsize=8)
def shaft_sag(system: ShaftSystem, hub: float, roller: Ring) -> float:
    """How far a unit force sinks a roller that is shrunk on so firmly as to be one with it."""
    load = SeatLoad(hub, roller.width, force=1.0)
    whole = replace(
        system, shaft=_with_roller(system.shaft, hub, roller), loads=(load,), specific_weight=0.0
    )
    model = ShaftModel(whole.shaft, system.material, system.bearings, (), _COARSE)
    along, moved = model.solve(whole).deflection()
    return float(np.interp(hub, along, np.real(as_drawn(moved))))


def _with_roller(shaft: Shaft, hub: float, roller: Ring) -> Shaft:
    half = roller.width / 2
    ends = np.unique(np.round([*shaft.ends, hub - half, hub + half], 3))
    steps = []
    for middle, length in zip((ends[1:] + ends[:-1]) / 2, np.diff(ends), strict=True):
        step = replace(shaft.step_at(middle), length=float(length), fillet=0.0)
        inside = abs(middle - hub) < half
        steps.append(replace(step, diameter=2 * roller.outer_radius) if inside else step)
    return Shaft(tuple(steps))


def shaft_slopes(
    system: ShaftSystem, hub: float, roller: Section, material: Elastic
) -> tuple[float, float]:
    """The turn for a unit force and a unit moment, beyond that on the plain shaft."""
    plain = _slopes(*plain_shaft(roller, material), roller)
    by_force, by_moment = _slopes(system, hub, roller) - plain
    return float(by_force), float(by_moment)


@lru_cache(maxsize=16)
def _slopes(system: ShaftSystem, hub: float, roller: Section) -> Array:
    half = roller.ring.width / 2
    faces, steps = [hub - half, hub + half], _with_roller(system.shaft, hub, roller.ring).steps
    sections = [tube_section(step, system.material, 0.0, shear_deformation=True) for step in steps]
    beam = Beam(sections, [Support(b.at, b.clamped) for b in system.bearings], faces)

    def turn(first: float, second: float) -> float:
        state = beam.solve(list(zip(faces, (first, second), strict=True)), with_weight=False)
        sunk = np.interp(faces, beam.positions, np.real(state.deflection))
        return float(sunk[1] - sunk[0]) / (2 * half)

    return np.array([turn(0.5, 0.5), turn(-0.5 / half, 0.5 / half)])
