"""The crane code that counts, where the case chooses one."""

from collections.abc import Iterator, Mapping, Sequence

from ....results.check import Check
from ....results.finding import Finding
from ....results.topic import Topic
from ..keys.duty import Code

NAMES: Mapping[Code, str] = {
    "en13001": "EN 13001-3-3",
    "fem1001": "FEM 1.001",
    "cmaa70": "CMAA 70",
}


class CodeThatCounts(Topic):
    """`topics` holds, for each code, the topics whose checks belong to it."""

    def __init__(self, chosen: Code, topics: Mapping[Code, Sequence[Topic]]) -> None:
        self.chosen: Code = chosen
        self.by_code: dict[Code, list[Check]] = {
            code: [check for topic in own for check in topic.checks()]
            for code, own in topics.items()
        }

    @property
    def for_comparison(self) -> set[str]:
        """The keys of the checks of the other codes."""
        return {check.key for code in self._others for check in self.by_code[code]}

    def findings(self) -> Iterator[Finding]:
        if self.chosen == "all":
            return
        of_the_wheel = self.by_code[self.chosen][:2]  # the rail's and the tread's checks follow
        if unmade := [check for check in of_the_wheel if check.passed is None]:
            problem = (
                f"The wheel could not be judged by {NAMES[self.chosen]}, the code that counts."
            )
            remedy = "Add what it needs to the case, or choose another code with operation.code."
            yield Finding(problem, "unknown", remedy, unmade[0].note, listed=False)

    def conventions(self) -> Iterator[str]:
        if self.chosen == "all":
            return
        failed = [
            NAMES[code]
            for code in self._others
            if any(check.passed is False for check in self.by_code[code])
        ]
        others = f" It does not meet {' or '.join(failed)}." if failed else ""
        yield f"The wheel is judged by {NAMES[self.chosen]} alone, as the case asks.{others}"

    @property
    def _others(self) -> list[Code]:
        return [] if self.chosen == "all" else [code for code in NAMES if code != self.chosen]
