"""The one table of criteria. Every part, summary and report reads it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from .constants import Assessed, Basis
from .contact_rating import CONTACT_LIMIT, CONTACT_RATING
from .criterion import Criterion
from .endurance import DANG_VAN, SHAKEDOWN
from .local_strain import LOCAL_STRAIN
from .nominal import NOMINAL
from .proved_life import PROVED_LIFE
from .stress_life import STRESS_LIFE
from .wang_brown import WANG_BROWN

CRITERIA: dict[str, Criterion[Any]] = {
    criterion.key: criterion
    for criterion in (
        PROVED_LIFE,
        STRESS_LIFE,
        CONTACT_RATING,
        NOMINAL,
        LOCAL_STRAIN,
        WANG_BROWN,
        CONTACT_LIMIT,
        DANG_VAN,
        SHAKEDOWN,
    )
}


def counts(key: str, basis: Basis, beside: Iterable[str] = ()) -> bool:
    """Whether a criterion's life counts on this basis, `beside` the others that ran."""
    replaced = any(CRITERIA[other].replaces == key for other in beside)
    return CRITERIA[key].counts_on(basis) and not replaced


@dataclass(frozen=True)
class Approach:
    """The basis that gives the answer. A search that needs no more than that is `brief`.

    One that is not brief has the margins too, and if it `compares` the lives of the other basis.
    """

    basis: Basis
    brief: bool = False
    compares: bool = True

    def criteria(self, history: object, damage: bool) -> list[Criterion[Any]]:
        """Those that take this history: the ones that give a `damage`, or else the margins."""
        return [
            criterion
            for criterion in CRITERIA.values()
            if isinstance(history, criterion.takes)
            and (criterion.gives == "damage") == damage
            and (damage or not self.brief)
            and (
                not damage or criterion.counts_on(self.basis) or (self.compares and not self.brief)
            )
        ]

    def governing(self, damage: Mapping[str, Assessed]) -> str | None:
        """Of the criteria that count, that of the largest damage known, or else the first."""
        return max(
            (key for key in damage if counts(key, self.basis, damage)),
            key=lambda key: found if isinstance(found := damage[key], float) else -1,
            default=None,
        )
