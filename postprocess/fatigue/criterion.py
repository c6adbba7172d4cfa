"""What a fatigue criterion declares of itself."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from .constants import Array, Basis, Constants
from .contact_history import ContactHistories
from .history import PartHistory, ProvedHistory, StressHistory, TensorHistories

History = TypeVar(
    "History", StressHistory, PartHistory, ProvedHistory, TensorHistories, ContactHistories
)
Gives = Literal["damage", "safety_factor", "margin"]


@dataclass(frozen=True)
class Verdict:
    """The damage of one pass, with what else a criterion knows of one place.

    `median` is the damage at the median strength, where `value` is at the rating one. `level` is
    the largest equivalent amplitude over the median fatigue limit.
    """

    value: float
    median: float | None = None
    level: float | None = None


@dataclass(frozen=True)
class Criterion(Generic[History]):
    """`key` names it in a summary, and `name` in the middle of a sentence.

    `compute` returns a value for each history: the damage of one pass, or else a utilisation, whose
    inverse the summary holds under the word that the criterion `gives`. It is always reported, but
    with a `basis` it counts toward the answer only on that one. Where it runs, the life of the
    criterion that it `replaces` does not count.
    """

    key: str
    name: str
    takes: type[History]
    gives: Gives
    needs: tuple[str, ...]
    source: str
    compute: Callable[[History, Constants], Array | float | Verdict]
    basis: Basis | None = None
    about: str = ""
    replaces: str | None = None

    @property
    def title(self) -> str:
        return self.name[0].upper() + self.name[1:]

    def counts_on(self, basis: Basis) -> bool:
        return self.basis in (None, basis)
