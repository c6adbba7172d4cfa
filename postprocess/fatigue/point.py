"""Every criterion at one place that no contact reaches, and which of them governs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .constants import Array, Assessed, Basis, Constants, MissingConstants
from .criteria import CRITERIA, Approach
from .criterion import Criterion, Verdict
from .history import PartHistory, ProvedHistory, StressHistory, TensorHistories
from .local_strain import LOCAL_STRAIN, mostly_plastic
from .nominal import NOMINAL


@dataclass(frozen=True, eq=False)
class PointFatigue:
    """By each criterion: Miner's sum for one pass of the history, or a utilisation.

    `medians` and `levels` are those of each `Verdict`. None governs if none is of the basis.
    """

    damage: dict[str, Assessed]
    utilisation: dict[str, Assessed]
    medians: dict[str, float]
    levels: dict[str, float]
    governing: str | None

    def level(self, basis: Basis) -> float | None:
        """The inverse of the safety factor: the worst of all that count on this basis."""
        return max(
            (
                value
                for key, value in (self.levels | self.utilisation).items()
                if isinstance(value, float) and CRITERIA[key].counts_on(basis)
            ),
            default=None,
        )


def point_fatigue(
    material: Constants,
    approach: Approach,
    *histories: StressHistory | PartHistory | ProvedHistory | TensorHistories,
) -> PointFatigue:
    """`histories` are forms of the same one. Each criterion runs on the form that it takes."""
    medians, levels = {}, {}

    def assessed(criterion: Criterion[Any], history: object) -> Assessed:
        if missing := material.lacks(*criterion.needs):
            return MissingConstants(missing)
        found = criterion.compute(history, material)
        if not isinstance(found, Verdict):
            return float(np.max(found))
        for known, value in ((medians, found.median), (levels, found.level)):
            if value is not None:
                known[criterion.key] = value
        return found.value

    damage, utilisation = (
        {c.key: assessed(c, h) for h in histories for c in approach.criteria(h, gives_damage)}
        for gives_damage in (True, False)
    )
    trusted = dict(damage)
    for history in histories:
        if isinstance(history, StressHistory) and _stays_elastic(history, damage, material):
            del trusted[LOCAL_STRAIN.key]
    return PointFatigue(damage, utilisation, medians, levels, approach.governing(trusted))


def over_duty(
    whole: PointFatigue, rows: Sequence[tuple[float, PointFatigue]], approach: Approach
) -> PointFatigue:
    """The criteria that took the `whole` duty at once, with those that took it row by row."""

    def combined(values: list[Assessed], join: Callable[[Array], Any]) -> Assessed:
        missing = [value for value in values if isinstance(value, MissingConstants)]
        return missing[0] if missing else float(join(np.array(values)))

    shares, first = np.array([share for share, _ in rows]), rows[0][1]
    damage = whole.damage | {
        key: combined([row.damage[key] for _, row in rows], shares.dot) for key in first.damage
    }
    utilisation = whole.utilisation | {
        key: combined([row.utilisation[key] for _, row in rows], np.max)
        for key in first.utilisation
    }
    levels = whole.levels | {key: max(row.levels[key] for _, row in rows) for key in first.levels}
    governing = {whole.governing, *(row.governing for _, row in rows)}
    rivals = {key: value for key, value in damage.items() if key in governing}
    return PointFatigue(damage, utilisation, whole.medians, levels, approach.governing(rivals))


def _stays_elastic(
    history: StressHistory, damage: dict[str, Assessed], material: Constants
) -> bool:
    """Shi's rule (section 4.3): nominal stress alone counts, unless the notch is mostly plastic.

    The paper then drops nominal stress. It stays here, or the life could rise at that load.
    """
    both = all(isinstance(damage.get(c.key), float) for c in (NOMINAL, LOCAL_STRAIN))
    return both and not mostly_plastic(history, material)
