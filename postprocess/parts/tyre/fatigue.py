"""The fatigue of a tyre and its rollers, over a duty of solved load cases."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from weakref import ref

import numpy as np

from ....fem.contact.ring_stress import RingStress
from ....fem.elasticity.cache import SizedCache
from ....fem.station.model import StationSolution
from ....geometry.mesh import Array
from ...fatigue.constants import Constants, MissingConstants, StrengthFactors
from ...fatigue.criteria import CRITERIA, Approach
from ...fatigue.history import PartHistory, StressHistory
from ...fatigue.point import PointFatigue, point_fatigue
from ...fatigue.shortcut import Shortcut, shen_shortcut
from ..rolling_fatigue import DepthProfile, Profile, RollingFatigue, Tread
from ..rolling_histories import depth_ladder, rolling_histories
from ..strength import Part

FACES = ("bore", "rim")
BENDING, ROLLING_CONTACT = "bending", "rolling contact"

# The share of the time, and the solution, of each load case.
SolvedDuty = Sequence[tuple[float, StationSolution]]
_Rows = list[tuple[float, PointFatigue]]
# The share of the time, the roller's stress and its sense of rotation, in each load case.
_RollerDuty = list[tuple[float, RingStress, int]]

_INSIDE = "below the rim"
_REACH = 3.01  # half widths down, which takes in the ladder
_KEPT_ROLLERS, _MOST_KEPT_ROWS = 32, 8


@dataclass(frozen=True)
class Damage:
    """The damage of one revolution by one method, where it is largest.

    `median` is the damage at the median strength, where the method knows its scatter.
    """

    per_revolution: float
    method: str
    mode: str
    place: str
    depth: float
    median: float | None = None
    across: float | None = None

    @property
    def is_inside(self) -> bool:
        """Whether the place lies inside the wall, and not on a face."""
        return self.place == _INSIDE


@dataclass(frozen=True, eq=False)
class Place:
    """Where bending is assessed: one stress for each row of the duty, and the tensor if it counts.

    `gradient` is that of a notch there, and `across` its distance from the middle of the width.
    """

    name: str
    depth: float
    celsius: float
    stresses: Sequence[Array]
    tensors: Sequence[Array] | None = None
    gradient: float = 0.0
    across: float | None = None


@dataclass(frozen=True, eq=False)
class WorstPoints:
    """What the worst point of the tyre's tread, of each face and of each roller goes through."""

    tread: SolvedDuty
    places: dict[str, Place]
    rollers: SolvedDuty


@dataclass(frozen=True, eq=False)
class TyreFatigue:
    """`bending` holds the governing damage of each face, and `methods` the worst by each criterion.

    `levels` and `strengths` are by face. A level is the inverse of the safety factor in bending.
    The utilisations of `rolling` include those of the faces.
    """

    bending: dict[str, Damage | MissingConstants]
    methods: dict[str, Damage | MissingConstants]
    rolling: RollingFatigue
    levels: dict[str, float | None]
    strengths: dict[str, StrengthFactors]

    @property
    def level(self) -> float | None:
        return _highest(self.levels.values())

    @property
    def median(self) -> float:
        """The damage at the median strength. Where no scatter is known, the rating stands in."""
        candidates = [*self.bending.values(), self.methods[self.rolling.method]]
        known = [
            c.per_revolution if c.median is None else c.median
            for c in candidates
            if isinstance(c, Damage)
        ]
        return max(known, default=0.0)

    @property
    def weaker_face(self) -> str:
        return max(self.bending, key=lambda face: getattr(self.bending[face], "per_revolution", 0))

    @property
    def criteria(self) -> list[str]:
        return [*self.methods, *self.rolling.utilisations]

    @cached_property
    def governing(self) -> Damage | MissingConstants:
        candidates = [*self.bending.values(), self.methods[self.rolling.method]]
        return _worst([c for c in candidates if isinstance(c, Damage)] or candidates)

    def with_contact_damage(self, factor: float, thickness: float) -> "TyreFatigue":
        """With so many times the governing damage under the contact. Deeper down it is bending."""
        rolling = self.rolling.with_damage(factor, contact_layer(thickness))
        located = _located_damage(
            rolling.method, rolling.damage, contact_layer(thickness), thickness
        )
        return replace(self, rolling=rolling, methods=self.methods | {rolling.method: located})


def contact_layer(thickness: float) -> float:
    """The depth above which a tread's ladder lies under the contact."""
    return 0.999 * thickness / 4


def tyre_tread(duty: SolvedDuty, part: Part, celsius: float, through: bool) -> Tread:
    """Under the contacts, and if asked `through` to the bore."""
    thickness, half_width = duty[0][1].tyre.body.thickness, _widest(duty)
    depths = depth_ladder(half_width, thickness, through)
    return Tread(
        [(share, rolling_histories(s.tyre, depths, _sense(s))) for share, s in duty],
        part.tread(celsius),
        part.approach,
        min(_REACH * half_width, 0.99 * thickness / 4),
    )


def plane_points(duty: SolvedDuty, temperatures: dict[str, float]) -> WorstPoints:
    """Under a load that is even across the width. `temperatures` are those of the faces."""
    places = {
        face: Place(face, depth, temperatures[face], [s.tyre.bending(face) for _, s in duty])
        for face, depth in zip(FACES, (duty[0][1].tyre.body.thickness, 0.0), strict=True)
    }
    return WorstPoints(duty, places, duty)


def tyre_fatigue(points: WorstPoints, part: Part, rolling: RollingFatigue) -> TyreFatigue:
    """`rolling` is that of the tread, through to the bore."""
    duty, places = points.tread, points.places
    thickness, reach = duty[0][1].tyre.body.thickness, _REACH * _widest(duty)
    strengths = {key: part.strength(thickness, p.gradient, p.celsius) for key, p in places.items()}
    faces = {key: _face_fatigue(duty, place, part, strengths[key]) for key, place in places.items()}

    def summed(face: str, method: str | None) -> Damage | MissingConstants:
        return _summed(faces[face], method, places[face])

    in_bending = dict.fromkeys(key for _, row in faces["bore"] for key in row.damage)
    methods = {
        method: _worst([summed(face, method) for face in faces]) for method in in_bending
    } | {
        method: _located_damage(method, profile, reach, thickness)
        for method, profile in rolling.damages.items()
    }
    margins = dict.fromkeys(key for _, row in faces["bore"] for key in row.utilisation)
    on_faces = {key: _on_faces(faces, key, thickness) for key in margins}
    basis = part.approach.basis
    return TyreFatigue(
        {face: summed(face, None) for face in faces},
        methods,
        replace(rolling, utilisations=on_faces | rolling.utilisations),
        {face: _highest(row.level(basis) for _, row in rows) for face, rows in faces.items()},
        strengths,
    )


def bending_damage(duty: SolvedDuty, places: dict[str, Place], part: Part) -> float:
    """The largest of `TyreFatigue.bending` for one revolution, or 0 if none is known."""
    thickness, damages = duty[0][1].tyre.body.thickness, [0.0]
    for place in places.values():
        strength = part.strength(thickness, place.gradient, place.celsius)
        damage = _summed(_face_fatigue(duty, place, part, strength), None, place)
        if isinstance(damage, Damage):
            damages.append(damage.per_revolution)
    return max(damages)


def _highest(levels: Iterable[float | None]) -> float | None:
    return max((level for level in levels if level is not None), default=None)


def _face_fatigue(duty: SolvedDuty, place: Place, part: Part, strength: StrengthFactors) -> _Rows:
    """The criteria that take the whole duty at once, and then those that take it row by row."""
    shares = [share for share, _ in duty]
    histories = [StressHistory(stress, part.factors) for stress in place.stresses]
    rows = list(zip(shares, histories, strict=True))
    counted = place.tensors or [history.cycles for history in histories]
    whole = PartHistory(list(zip(shares, counted, strict=True)), strength)
    return [
        (share, point_fatigue(part.material, part.approach, history))
        for share, history in [(1.0, whole), *rows]
    ]


def _summed(rows: _Rows, method: str | None, place: Place) -> Damage | MissingConstants:
    """Miner's sum by one `method`, or else by the one that governs each row."""
    sums: list[Damage] = []
    for group in (rows[:1], rows[1:]):
        total, heaviest = 0.0, None
        for share, row in group:
            if (key := method or row.governing) is None or key not in row.damage:
                continue
            if isinstance(damage := row.damage[key], MissingConstants):
                return damage
            total += share * damage
            if heaviest is None or share * damage > heaviest.per_revolution:
                where = place.name, place.depth
                heaviest = Damage(
                    share * damage, key, BENDING, *where, row.medians.get(key), place.across
                )
        sums += [replace(heaviest, per_revolution=total)] if heaviest else []
    return _worst(sums)


def roller_treads(
    duty: SolvedDuty, material: Constants, approach: Approach, both: bool = False
) -> dict[int, Tread]:
    """By side, for each roller that is the heavier in some load case. The other lasts longer."""
    sides = (0, 1) if both else sorted({solution.heavier_side for _, solution in duty})
    return {side: roller_tread(duty, side, material, approach) for side in sides}


def roller_tread(duty: SolvedDuty, side: int, material: Constants, approach: Approach) -> Tread:
    """For each revolution of the roller, which turns against the tyre.

    One whose loads have not changed is not assessed again.
    """
    half_width = max(solution.contacts[side].patch.half_width for share, solution in duty if share)
    half_width = half_width or _widest(duty)
    rows = [(share, s.contacts[side].roller, -_sense(s)) for share, s in duty]
    if len(rows) > _MOST_KEPT_ROWS:
        return _new_roller_tread(rows, half_width, material, approach)
    return _cached_roller_tread(rows, half_width, material, approach)


def _new_roller_tread(
    rows: _RollerDuty, half_width: float, material: Constants, approach: Approach
) -> Tread:
    depths = depth_ladder(half_width, rows[0][1].body.thickness, through=False)
    histories = [(share, rolling_histories(field, depths, sense)) for share, field, sense in rows]
    return Tread(histories, material, approach)


def _roller_key(
    rows: _RollerDuty, half_width: float, material: Constants, approach: Approach
) -> Hashable:
    """All that a roller's fatigue depends on. The key must not keep the roller's mesh in memory."""
    loads = tuple((share, ref(field.body), field.loads, sense) for share, field, sense in rows)
    return loads, half_width, material, approach, *CRITERIA.values()


_cached_roller_tread = SizedCache(_new_roller_tread, limit=_KEPT_ROLLERS, key_of=_roller_key)


def rim_shortcut(solution: StationSolution, material: Constants, resolved: bool = True) -> Shortcut:
    """Shen's short cut on the rim's hoop stress, with the contact's spike if that is `resolved`."""
    field = solution.tyre
    hoop, shear = field.bending("rim").copy(), np.zeros(len(field.angles))
    for centre, contact in zip(field.body.centres, solution.contacts, strict=True):
        apart = np.abs(field.body.distance(field.angles, centre))
        hoop[apart.argmin()] -= resolved * contact.patch.peak_pressure
        shear[apart < field.body.thickness / 2] = (
            solution.load.traction.friction * contact.patch.peak_pressure
        )
    return shen_shortcut(hoop, shear, material)


def _on_faces(faces: dict[str, _Rows], key: str, thickness: float) -> Profile:
    """The worst utilisation of each face over the duty."""
    found = [
        [row.utilisation[key] for _, row in faces[face] if key in row.utilisation]
        for face in ("rim", "bore")
    ]
    if isinstance(missing := found[0][0], MissingConstants):
        return missing
    return DepthProfile(np.array([0, thickness]), np.array(found).max(axis=1))


def _located_damage(
    method: str, profile: Profile, reach: float, thickness: float
) -> Damage | MissingConstants:
    """The largest damage of a profile. Below the reach of the contact it comes from bending."""
    if isinstance(profile, MissingConstants):
        return profile
    depth = profile.worst_depth
    mode = ROLLING_CONTACT if depth <= reach else BENDING
    place = "rim" if depth == 0 else "bore" if depth == thickness else _INSIDE
    return Damage(profile.worst, method, mode, place, depth)


def _sense(solution: StationSolution) -> int:
    return -solution.load.traction.leading


def contact_reach(duty: SolvedDuty) -> float:
    """The depth down to which the heaviest contact's shear outweighs bending."""
    return _REACH * max(c.patch.half_width for _, solution in duty for c in solution.contacts)


def _widest(duty: SolvedDuty) -> float:
    """The mean half width by force, which unlike the larger one has no kink at even loads.

    A row without a share must not move the depths at which the life is sought.
    """
    return max(
        sum(c.force * c.patch.half_width for c in solution.contacts)
        / sum(c.force for c in solution.contacts)
        for share, solution in duty
        if share
    )


def _worst(candidates: Sequence[Damage | MissingConstants]) -> Damage | MissingConstants:
    return max(candidates, key=lambda c: c.per_revolution if isinstance(c, Damage) else np.inf)
