"""The hot spots of a shaft: where they are, their stress over a turn, and their fatigue."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ....fem.elasticity.beam import Beam
from ....fem.shaft.model import ShaftModel, ShaftSolution
from ....geometry.mesh import Array
from ...codes.din743 import Stresses
from ...fatigue.constants import Assessed, Basis, StrengthFactors
from ...fatigue.history import Harmonic, PartHistory, StressHistory, TensorHistories
from ...fatigue.point import PointFatigue, over_duty, point_fatigue
from ...fatigue.tensors import deviator, von_mises
from ...life import Life
from .design import ShaftDesign
from .proof import LoadedPlace

TURN = np.radians(np.arange(0, 360, 5.0))


@dataclass(frozen=True, eq=False)
class Spot:
    """The tensor at a place: a complex amplitude and a mean for each row of the duty.

    `gradient` is the relative one that a fillet adds to the stress, per mm.
    """

    loaded: LoadedPlace
    at: float
    cycles: Sequence[Harmonic]
    basis: Literal["FE", "nominal"]
    notch_factor: float = 1.0
    gradient: float = 0.0

    @property
    def name(self) -> str:
        return self.loaded.place.name

    @property
    def singular(self) -> bool:
        """Whether the stress has no finite value. A clamp or a corner can make a fillet so."""
        place = self.loaded.place
        return place.singular or bool(place.shoulder and self.basis != "FE")

    @cached_property
    def heaviest(self) -> Harmonic:
        """The stress in the worst row of the duty."""
        return max(self.cycles, key=lambda cycle: float(_severity(cycle.rotating, cycle.steady)))

    @cached_property
    def peak_von_mises(self) -> float:
        return max(von_mises(one_turn(cycle)).max() for cycle in self.cycles)


@dataclass(frozen=True, eq=False)
class SpotFatigue:
    """The fatigue of a hot spot by every criterion. Each damage is that of one turn."""

    spot: Spot
    fatigue: PointFatigue
    strength: StrengthFactors

    @property
    def method(self) -> str:
        assert self.fatigue.governing is not None
        return self.fatigue.governing

    @property
    def severity(self) -> tuple[float, float]:
        """What ranks the spots: the damage, and where that is equal the notched amplitude."""
        amplitude = abs(self.spot.heaviest.rotating[0]) * self.spot.notch_factor
        return self.known_damage(self.method), amplitude

    @property
    def outcomes(self) -> dict[str, Assessed]:
        """The damage or the utilisation by each criterion."""
        return self.fatigue.damage | self.fatigue.utilisation

    def safety_factor(self, basis: Basis) -> float | None:
        """The least by any criterion that counts. None if it is unknown, or nothing alternates."""
        level = self.fatigue.level(basis)
        return 1 / level if level and level > 1e-9 else None

    def known_damage(self, method: str) -> float:
        """The damage by one criterion, or zero if it is unknown. It serves for ranking only."""
        damage = self.fatigue.damage[method]
        return damage if isinstance(damage, float) else 0.0

    def life_by(self, method: str, turns_per_year: float | None) -> Life:
        damage, median = self.fatigue.damage[method], self.fatigue.medians.get(method)
        return Life(
            damage, turns_per_year, median, part="shaft", place=self.spot.name, method=method
        )


def one_turn(cycle: Harmonic, factor: float = 1.0) -> Array:
    """The tensor at each angle of a turn, from the instant at which the axial stress peaks."""
    return factor * np.real(np.outer(np.exp(-1j * TURN), cycle.rotating)) + cycle.steady


def alternating_von_mises(rotating: Array) -> Array:
    """Von Mises' amplitude: the long semi-axis of the ellipse that the deviator traces."""
    path = deviator(rotating)
    return np.sqrt(1.5 * ((np.abs(path) ** 2).sum(axis=-1) + np.abs((path**2).sum(axis=-1))))


def singular_nodes(model: ShaftModel) -> Array:
    """The nodes near a sharp corner or a clamp, whose stress depends on the mesh."""
    shaft, points = model.shaft, model.meridian.mesh.points
    corners = [shoulder.toe for shoulder in shaft.shoulders if not shoulder.fillet]
    corners += shaft.bore_steps
    for bearing in model.bearings:
        if bearing.clamped:
            corners += [(end, shaft.step_at(end).diameter / 2) for end in bearing.ends]
    near = np.zeros(len(points), bool)
    for corner in corners:
        near |= np.hypot(*(points - corner).T) < 1.5 * shaft.step_at(corner[0]).element_size
    return near


def find_spots(
    solution: ShaftSolution, beam: Beam, design: ShaftDesign, places: Sequence[LoadedPlace]
) -> list[Spot]:
    """Fillets and plain sections take the FE stress, and all other places the nominal one."""
    mesh = solution.model.meridian.mesh
    sound, along = ~singular_nodes(solution.model), mesh.points[:, 0]
    plain = _plain_surface(solution.model, design, sound)
    spots = []
    for loaded in places:
        place, nodes, gradient = loaded.place, plain[:0], 0.0
        if place.bare:
            nodes = plain[design.shape.step_index(along[plain]) == place.section]
        elif place.shoulder:
            fillet = np.unique(mesh.boundaries[place.shoulder.boundary])
            if sound[fillet].all():
                nodes, gradient = fillet, place.notch.gradients[0]
        if len(nodes):
            worst, cycles = _worst_point([solution.cycle(level, nodes) for level in design.duty])
            spots.append(Spot(loaded, float(along[nodes[worst]]), cycles, "FE", gradient=gradient))
        else:
            spots.append(nominal_spot(loaded, beam))
    return spots


def _plain_surface(model: ShaftModel, design: ShaftDesign, sound: Array) -> Array:
    """The `sound` nodes of the outer surface that lie clear of every shoulder and seat."""
    mesh = model.meridian.mesh
    along, nodes = mesh.points[:, 0], np.unique(mesh.boundaries["outer"])
    nodes = nodes[sound[nodes]]
    for shoulder in design.shape.shoulders:
        nodes = nodes[np.abs(along[nodes] - shoulder.toe[0]) > shoulder.small.diameter / 2]
    for named in design.seats:
        nodes = nodes[np.abs(along[nodes] - named.seat.at) > named.seat.width]
    return nodes


def nominal_spot(loaded: LoadedPlace, beam: Beam) -> Spot:
    worst, cycles = _worst_point(_tensors(loaded.stress))
    at = float(beam.positions[loaded.place.on[worst]])
    return Spot(loaded, at, cycles, "nominal", loaded.normal_factor)


def _tensors(stress: Stresses) -> list[tuple[Array, Array]]:
    """The nominal amplitude and mean as tensors, for each row of the duty."""
    normal, shear = np.eye(6)[[0, 5]]
    return [
        (
            np.outer(amplitude, normal) - np.outer(shear_amplitude, shear),
            np.outer(mean, normal) - np.outer(shear_mean, shear),
        )
        for amplitude, shear_amplitude, mean, shear_mean in zip(
            stress.normal_amplitude,
            stress.shear_amplitude,
            stress.axial + stress.bending_mean,
            stress.shear_mean,
            strict=True,
        )
    ]


def _severity(rotating: Array, steady: Array) -> Array:
    """A stress that only ranks points. It weighs the mean at about its worth in fatigue."""
    return alternating_von_mises(rotating) + 0.1 * von_mises(steady)


def _worst_point(rows: Sequence[tuple[Array, Array]]) -> tuple[int, list[Harmonic]]:
    """The index of the worst point in any row of the duty, and its stress in every row."""
    worst = int(np.max([_severity(*row) for row in rows], axis=0).argmax())
    # Round-off must not turn a steady torque into a cycle.
    return worst, [
        Harmonic(rotating[worst] * (alternating_von_mises(rotating[worst]) > 1e-6), steady[worst])
        for rotating, steady in rows
    ]


def spot_fatigue(spot: Spot, design: ShaftDesign) -> SpotFatigue:
    """The uniaxial methods take von Mises' amplitude and mean. The others take the tensor."""
    part, proof = design.part.notched(spot.notch_factor), spot.loaded.proof
    strength = part.strength(spot.loaded.place.net.diameter, spot.gradient)
    duty = [
        (level.share, cycle)
        for level, cycle in zip(design.duty, spot.cycles, strict=True)
        if level.share
    ]

    def alone(cycle: Harmonic) -> PointFatigue:
        peaks = von_mises(cycle.steady) + alternating_von_mises(cycle.rotating) * np.array([1, -1])
        tensors = TensorHistories(one_turn(cycle, part.factors.amplitude_factor)[None])
        return point_fatigue(
            part.material, part.approach, StressHistory(peaks, part.factors), tensors
        )

    proved = [proof.history] if proof else []
    whole = point_fatigue(part.material, part.approach, *proved, PartHistory(duty, strength))
    rows = [(share, alone(cycle)) for share, cycle in duty]
    return SpotFatigue(spot, over_duty(whole, rows, part.approach), strength)
