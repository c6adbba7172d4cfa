"""The cause of a finding: the input that, set right, gains most."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..finding import Finding

# An input is to blame if it accounts for this share of the excess, in logarithms. That measure
# serves a stress as it does a life. A gain by the large factor is notable whatever the excess.
_SHARE_OF_THE_EXCESS, _LARGE_GAIN = 0.25, 1.5
_GAIN_WITHOUT_EXCESS = 1.2


class Harm(NamedTuple):
    """What else an action does. If that `rules_it_out`, the `words` say what to do in its place."""

    words: str = ""
    rules_it_out: bool = False


@dataclass(frozen=True, eq=False)
class Suspect:
    """An input that is off, such as a tilted roller.

    fault, action: What is off and by how much, and how to set it right.
    measure: As that of the `Diagnosis`, but with this input set right.
    harm: Solves all else with the input set right. Only the action that is advised pays for it.
    adjustable: If no fitter can adjust it, such as heat, another way out is advised first.
    """

    fault: str
    action: str
    measure: Callable[[Finding], float | None]
    harm: Callable[[], Harm] = Harm
    adjustable: bool = True

    @cached_property
    def checked(self) -> Harm:
        return self.harm()

    @property
    def advice(self) -> str:
        """The action with its side effects, or what to do in its place."""
        words, rules_it_out = self.checked
        return words if rules_it_out else f"{self.action} {words}".strip()


class Cause(NamedTuple):
    words: str
    action: str


class Diagnosis:
    """What a kind of part can compute of the causes of its findings. This base computes nothing."""

    def measure(self, finding: Finding) -> float | None:
        """The share of its limit that the finding's subject uses. Up to 1, all is well."""
        return None

    def suspects(self, finding: Finding) -> Iterable[Suspect]:
        """The same input is always the same object, since findings are merged by it."""
        return ()

    def by_design(self, findings: Sequence[Finding]) -> Cause | None:
        """The cause of one group of findings where no input is to blame, with its amounts."""
        return None

    def worth_doing(self, blamed: Collection[Suspect]) -> Iterable[Suspect]:
        """What should be set right even where it causes no finding, beside what is `blamed`."""
        return ()


class Gain(NamedTuple):
    """The share of a limit that is used `now`, and `then` with the `suspect` set right."""

    suspect: Suspect
    now: float
    then: float

    @property
    def factor(self) -> float:
        return self.now / self.then if self.then else math.inf

    @property
    def is_notable(self) -> bool:
        if self.now <= 1:
            return self.factor >= _GAIN_WITHOUT_EXCESS
        return self.factor >= min(self.now**_SHARE_OF_THE_EXCESS, _LARGE_GAIN)


def culprits(diagnosis: Diagnosis, finding: Finding) -> list[Gain]:
    """The inputs that are to blame for a finding, the one that gains most first."""
    now = None if finding.subject is None else diagnosis.measure(finding)
    if not now or math.isinf(now):
        return []
    gains = (
        Gain(suspect, now, then)
        for suspect in diagnosis.suspects(finding)
        if (then := suspect.measure(finding)) is not None
    )
    return sorted((gain for gain in gains if gain.is_notable), key=lambda gain: gain.then)
