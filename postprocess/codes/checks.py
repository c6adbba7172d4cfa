"""A design check: a value against its limit."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Check:
    """A check that cannot be made has no `limit`, and its `note` says why.

    The limit is the most that is allowed, or the least if it is a `minimum`. A check that is only
    shown for comparison `counts` for nothing.
    """

    name: str
    value: float | None
    limit: float | None
    unit: str
    source: str
    note: str = ""
    minimum: bool = False
    counts: bool = True

    @property
    def utilisation(self) -> float | None:
        if self.value is None or not self.limit:
            return None
        return self.limit / max(self.value, 1e-300) if self.minimum else self.value / self.limit

    @property
    def passed(self) -> bool | None:
        if self.utilisation is None or not self.counts:
            return None
        return bool(self.utilisation <= 1 + 1e-12)

    def as_dict(self) -> dict[str, Any]:
        return {**vars(self), "utilisation": self.utilisation, "passed": self.passed}
