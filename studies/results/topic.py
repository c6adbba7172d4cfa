"""What a pipeline hands back: its topics, each of which says all about one subject."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar, NamedTuple

from ...postprocess.fatigue.constants import Basis
from ...postprocess.fields.vtk import Fields
from ...postprocess.life import Life
from ...postprocess.pictures.picture import Picture
from ...postprocess.text import Section
from ..cases.common import ReportTable
from ..cases.materials import Material
from .check import Check, Rule, worst_of_each
from .files.tables import Rows
from .finding import Finding
from .record import Record


class Tracked(NamedTuple):
    """The key of a result that a convergence run follows, with its closed form if it has one."""

    key: str
    exact: float | None = None
    exact_name: str = ""


class Topic:
    """The numbers, checks, findings and tables of one subject. A subclass gives those it has.

    A sweep asks only for the record, the checks and the findings, so it pays for nothing else.
    `rules` declares every check that the topic may make, for the reference pages.
    """

    rules: ClassVar[Sequence[Rule]] = ()

    @cached_property
    def record(self) -> Record | None:
        """What the topic adds to the summary. The reference pages follow from its return type."""
        return None

    def checks(self) -> Iterable[Check]:
        return ()

    def findings(self) -> Iterable[Finding]:
        return ()

    def steps(self) -> Iterable[str]:
        """What the verdict advises, whatever else is found."""
        return ()

    def confidence(self) -> Iterable[str]:
        """The verdict's lines on how sure the result is."""
        return ()

    def assumed_values(self) -> Iterable[str]:
        """Each value that scales a life and that the case does not give, as "a speed of 2 rpm"."""
        return ()

    def other_lives(self) -> Iterable[Life]:
        """What counts as a life beside the headline's, such as the safe time of a crack."""
        return ()

    def headline(self) -> str:
        """The topic's sentences in the answer that stands above all tables."""
        return ""

    def sections(self) -> Iterable[Section]:
        """The tables for the terminal and the report."""
        return ()

    def pictures(self) -> Iterable[Picture]:
        return ()

    def tables(self) -> Mapping[str, Rows]:
        """The CSV files, by their names."""
        return {}

    def fields(self) -> Mapping[str, Fields]:
        """The files for ParaView, by their names."""
        return {}

    def tracked(self) -> Iterable[Tracked]:
        return ()

    def methods(self) -> Iterable[str]:
        return ()

    def assumptions(self) -> Iterable[str]:
        return ()


@dataclass(frozen=True, eq=False)
class Outcome:
    """All topics of one analysis or study.

    topics: In the order of the summary's keys.
    life: The life that the headline gives. A study has none.
    shown_first: The topics that people see first. The others follow in their order.
    timed: Whether a life that is not in years was held against a duty or a clock.
    leading: How many tables a report shows before the pictures.
    judged: Whether there is a verdict. Its title ends with the `subject`.
    remedies: By a check's key, the remedy that replaces its rule's own.
    for_comparison: The keys of checks that the case has asked not to count.
    basis, inputs, materials, about: For the report of a result that has no case to give them.
    """

    topics: Sequence[Topic]
    life: Life | None = None
    shown_first: Sequence[Topic] = ()
    timed: bool = False
    leading: int = 2
    judged: bool = True
    subject: str = ""
    remedies: Mapping[str, str] = field(default_factory=dict)
    for_comparison: Collection[str] = ()
    basis: Basis | None = None
    inputs: Sequence[tuple[str, str, bool]] = ()
    materials: Sequence[Material] = ()
    about: ReportTable | None = None

    @cached_property
    def shown(self) -> list[Topic]:
        return list(dict.fromkeys([*self.shown_first, *self.topics]))

    @cached_property
    def records(self) -> list[Record]:
        return [topic.record for topic in self.topics if topic.record is not None]

    @cached_property
    def checks(self) -> list[Check]:
        checks = worst_of_each(check for topic in self.shown for check in topic.checks())
        return [self._as_it_counts(check) for check in checks]

    def _as_it_counts(self, check: Check) -> Check:
        if check.key in self.for_comparison:
            return replace(check, counts=False)
        if check.key in self.remedies:
            return check.reworded(remedy=self.remedies[check.key])
        return check

    @cached_property
    def findings(self) -> list[Finding]:
        return [finding for topic in self.shown for finding in topic.findings()]

    def steps(self) -> list[str]:
        return [step for topic in self.shown for step in topic.steps()]

    def confidence(self) -> list[str]:
        return [line for topic in self.shown for line in topic.confidence()]

    def assumed_values(self) -> list[str]:
        return list(
            dict.fromkeys(value for topic in self.shown for value in topic.assumed_values())
        )

    def other_lives(self) -> list[Life]:
        return [life for topic in self.topics for life in topic.other_lives()]

    def headline(self) -> str:
        return " ".join(filter(None, (topic.headline() for topic in self.shown)))

    def sections(self) -> list[Section]:
        return [section for topic in self.shown for section in topic.sections()]

    def pictures(self) -> list[Picture]:
        return [picture for topic in self.shown for picture in topic.pictures()]

    def tables(self) -> dict[str, Rows]:
        return {name: rows for topic in self.topics for name, rows in topic.tables().items()}

    def fields(self) -> dict[str, Fields]:
        return {name: mesh for topic in self.topics for name, mesh in topic.fields().items()}

    def tracked(self) -> list[Tracked]:
        return [result for topic in self.shown for result in topic.tracked()]

    def methods(self) -> list[str]:
        return list(dict.fromkeys(line for topic in self.shown for line in topic.methods()))

    def assumptions(self) -> list[str]:
        return list(dict.fromkeys(line for topic in self.shown for line in topic.assumptions()))
