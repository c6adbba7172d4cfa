"""Rolling-contact fatigue against depth, the same for a tyre, a roller and a wheel."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...geometry.mesh import Array
from ..fatigue.constants import Assessed, Constants, MissingConstants
from ..fatigue.contact_history import ContactHistories, Revolution
from ..fatigue.criteria import CRITERIA, Approach
from ..fatigue.history import RollingHistories
from ..fatigue.tensors import peak_von_mises

# A share of the revolutions, and the histories, all at the same depths.
# A depth may have several in a row.
Duty = Sequence[tuple[float, RollingHistories]]
_Values = dict[str, Array | MissingConstants]  # by criterion, for each history

_AT_ONCE = 20  # revolutions, to bound the memory


@dataclass(frozen=True, eq=False)
class DepthProfile:
    depths: Array
    values: Array

    @cached_property
    def worst(self) -> float:
        return float(self.values.max())

    @property
    def worst_depth(self) -> float:
        return float(self.depths[self.values.argmax()])


Profile = DepthProfile | MissingConstants


def worst_of(profile: Profile) -> Assessed:
    return profile.worst if isinstance(profile, DepthProfile) else profile


@dataclass(frozen=True, eq=False)
class RollingFatigue:
    """By each criterion: the damage of one revolution, or a utilisation.

    `histories` are those that were assessed, one for each row of the duty.
    """

    damages: dict[str, Profile]
    utilisations: dict[str, Profile]
    von_mises: DepthProfile
    approach: Approach
    histories: Sequence[RollingHistories]

    @cached_property
    def method(self) -> str:
        """The criterion that governs."""
        found = self.approach.governing({key: worst_of(d) for key, d in self.damages.items()})
        assert found is not None
        return found

    @property
    def damage(self) -> Profile:
        return self.damages[self.method]

    def with_stress(self, factor: float) -> "RollingFatigue":
        """With its von Mises stress and its utilisations so many times as large."""
        utilisations = {
            key: replace(each, values=factor * each.values)
            if isinstance(each, DepthProfile)
            else each
            for key, each in self.utilisations.items()
        }
        von_mises = replace(self.von_mises, values=factor * self.von_mises.values)
        return replace(self, utilisations=utilisations, von_mises=von_mises)

    def with_damage(self, factor: float, reach: float = math.inf) -> "RollingFatigue":
        """With so many times the governing damage, at the depths above `reach`."""
        if not isinstance(profile := self.damage, DepthProfile):
            return self
        values = np.where(profile.depths < reach, factor, 1.0) * profile.values
        damages = self.damages | {self.method: DepthProfile(profile.depths, values)}
        return replace(self, damages=damages)


@dataclass(frozen=True, eq=False)
class Tread:
    """A rolling surface to assess. Its contacts are felt down to the depth `reach`."""

    duty: Duty
    material: Constants
    approach: Approach
    reach: float = math.inf
    found: list[RollingFatigue] = field(default_factory=list, init=False)  # once it is assessed

    @cached_property
    def revolutions(self) -> list[Revolution]:
        return [
            Revolution(h, int((h.depths <= self.reach).sum()) * len(h.stress) // len(h.depths))
            for _, h in self.duty
        ]

    @property
    def fatigue(self) -> RollingFatigue:
        """Damage adds up over the duty. The margins are those of its worst load."""
        assess_together([self])
        return self.found[0]


def assess_together(treads: Sequence[Tread]) -> None:
    """Far quicker than one by one, and with the same answers."""
    waiting = [tread for tread in dict.fromkeys(treads) if not tread.found]
    groups: dict[tuple[Constants, Approach, Hashable, bool], list[Revolution]] = {}
    for tread in waiting:
        for each in tread.revolutions:
            kind = tread.material, tread.approach, each.form, each.within < len(each.by_component)
            groups.setdefault(kind, []).append(each)
    values: dict[Revolution, _Values] = {}
    for (material, approach, *_), group in groups.items():
        for first in range(0, len(group), _AT_ONCE):
            values |= _assessed(group[first : first + _AT_ONCE], material, approach)
    for tread in waiting:
        tread.found.append(_over_the_duty(tread, [values[each] for each in tread.revolutions]))


def _assessed(
    revolutions: Sequence[Revolution], material: Constants, approach: Approach
) -> dict[Revolution, _Values]:
    joined = ContactHistories(revolutions)
    found = {
        criterion.key: MissingConstants(missing)
        if (missing := material.lacks(*criterion.needs))
        else np.asarray(criterion.compute(joined, material))
        for damage in (True, False)
        for criterion in approach.criteria(joined, damage)
    }
    return {
        each: {k: v if isinstance(v, MissingConstants) else v[start:end] for k, v in found.items()}
        for each, (start, end) in zip(revolutions, pairwise(joined.starts), strict=True)
    }


def _over_the_duty(tread: Tread, rows: Sequence[_Values]) -> RollingFatigue:
    shares, histories = zip(*tread.duty, strict=True)
    depths = histories[0].depths

    def by_depth(values: Array) -> DepthProfile:
        return DepthProfile(depths, values.reshape(len(depths), -1).max(axis=1))

    damages: dict[str, Profile] = {}
    utilisations: dict[str, Profile] = {}
    for key, first in rows[0].items():
        is_damage = CRITERIA[key].gives == "damage"
        if isinstance(first, MissingConstants):
            profile = first
        else:
            values = np.array([row[key] for row in rows])
            profile = by_depth(np.array(shares) @ values if is_damage else values.max(axis=0))
        (damages if is_damage else utilisations)[key] = profile
    peaks = np.array([peak_von_mises(each.by_component) for each in tread.revolutions]).max(axis=0)
    return RollingFatigue(damages, utilisations, by_depth(peaks), tread.approach, histories)
