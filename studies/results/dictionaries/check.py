"""A design check: a value against its limit."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any


@dataclass(frozen=True)
class Check:
    """A check that cannot be made has no `limit`, and its `note` says why.

    The limit is the most that is allowed, or the least if it is a `minimum`. A check that is only
    shown for comparison `counts` for nothing. If its value and limit would not make sense to a
    reader, it is `shown` as another check with the same outcome.
    """

    name: str
    value: float | None
    limit: float | None
    unit: str
    source: str
    note: str = ""
    minimum: bool = False
    counts: bool = True
    shown: "Check | None" = None

    @property
    def utilisation(self) -> float | None:
        if self.value is None or not self.limit:
            return None
        if self.minimum:
            return self.limit / self.value if self.value > 0 else math.inf
        return self.value / self.limit

    @property
    def passed(self) -> bool | None:
        if self.utilisation is None or not self.counts:
            return None
        return bool(self.utilisation <= 1 + 1e-12)

    def as_dict(self) -> dict[str, Any]:
        own = {key: value for key, value in vars(self).items() if key != "shown"}
        return own | {"utilisation": self.utilisation, "passed": self.passed}

    def inverted(self) -> "Check":
        """For a check whose value is what is needed, and whose limit is what was found."""
        return replace(self, shown=replace(self, value=self.limit, limit=self.value, minimum=True))


def worst_of_each(groups: Iterable[dict[str, Check]]) -> dict[str, Check]:
    """Under each key. A check that could not be made is worse than one that passed."""
    found: dict[str, list[Check]] = {}
    for group in groups:
        for key, check in group.items():
            found.setdefault(key, []).append(check)
    return {
        key: max(checks, key=lambda check: 1.0 if check.utilisation is None else check.utilisation)
        for key, checks in found.items()
    }
