"""What a pipeline hands back: its topics, each of which says all about one subject."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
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
from .check_words import KeyNumber, check_sections
from .files.tables import Rows
from .finding import Finding
from .record import Record
from .verdict.cause import Diagnosis
from .verdict.outlook import Ending, Outlook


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

    def conventions(self) -> Iterable[str]:
        """How signs, units or columns were read, where another reading would change the result."""
        return ()

    def endings(self) -> Iterable[Ending]:
        """What each part is heading for. The verdict states the first of them as the life."""
        return ()

    def key_numbers(self) -> Iterable[KeyNumber]:
        """The results that the verdict shows beside the checks."""
        return ()

    def answer(self) -> Iterable[Section]:
        """The table that a study was asked for, such as its moves. It opens the verdict."""
        return ()

    def overview(self) -> Iterable[Section]:
        """A small table that the verdict shows."""
        return ()

    def other_lives(self) -> Iterable[Life]:
        """What counts as a life beside the headline's, such as the safe time of a crack."""
        return ()

    def headline(self) -> str:
        """Sentences that follow the verdict. They give no life, since the verdict gives the one."""
        return ""

    def sections(self) -> Iterable[Section]:
        """The tables that are the evidence for the verdict."""
        return ()

    def details(self) -> Iterable[Section]:
        """Further tables, for an appendix."""
        return ()

    def comparisons(self) -> Iterable[Section]:
        """The tables of methods that do not count toward the verdict, for an appendix."""
        return ()

    def pictures(self) -> Iterable[Picture]:
        return ()

    def spare_pictures(self) -> Iterable[Picture]:
        """Those that Python offers, and that a report does without."""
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
    life: The summary's life. A study has none.
    since, count: When the verdict's life starts, and what it counts if it is not in years.
    diagnosis: Makes what finds the causes of the findings. A sweep never asks for it.
    drawing: Draws the inputs, as SVG.
    shown_first: The topics that people see first. The others follow in their order.
    timed: Whether a life that is not in years was held against a duty or a clock.
    judged: Whether there is a verdict. Its title ends with the `subject`.
    for_comparison: The keys of checks that the case has asked not to count.
    basis, inputs, materials, about: For the report of a result that has no case to give them.
    """

    topics: Sequence[Topic]
    life: Life | None = None
    shown_first: Sequence[Topic] = ()
    timed: bool = False
    since: str = "from today"
    count: str = "revolutions"
    diagnosis: Callable[[], Diagnosis] = Diagnosis
    drawing: Callable[[], str] = str
    judged: bool = True
    subject: str = ""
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
    def every_check(self) -> list[Check]:
        """Those of every pier, crack and hub, since each that fails is a finding."""
        return [self._as_it_counts(check) for topic in self.shown for check in topic.checks()]

    @cached_property
    def checks(self) -> list[Check]:
        """The worst under each key."""
        return worst_of_each(self.every_check)

    def _as_it_counts(self, check: Check) -> Check:
        return replace(check, counts=False) if check.key in self.for_comparison else check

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

    def conventions(self) -> list[str]:
        return [line for topic in self.shown for line in topic.conventions()]

    @cached_property
    def outlook(self) -> Outlook | None:
        endings = [ending for topic in self.shown for ending in topic.endings()]
        return Outlook(endings, self.since, self.count) if endings else None

    def key_numbers(self) -> list[KeyNumber]:
        return [number for topic in self.shown for number in topic.key_numbers()]

    def answer(self) -> list[Section]:
        return [section for topic in self.shown for section in topic.answer()]

    def overview(self) -> list[Section]:
        return [section for topic in self.shown for section in topic.overview()]

    def other_lives(self) -> list[Life]:
        return [life for topic in self.topics for life in topic.other_lives()]

    def headline(self) -> str:
        return " ".join(filter(None, (topic.headline() for topic in self.shown)))

    def sections(self) -> list[Section]:
        checks = check_sections(check for check in self.checks if check.counts)
        return checks + [section for topic in self.shown for section in topic.sections()]

    def details(self) -> list[Section]:
        return [section for topic in self.shown for section in topic.details()]

    def comparisons(self) -> list[Section]:
        others = (check for check in self.checks if not check.counts)
        checks = check_sections(others, "Checks that do not count")
        return checks + [section for topic in self.shown for section in topic.comparisons()]

    def pictures(self) -> list[Picture]:
        return [picture for topic in self.shown for picture in topic.pictures()]

    def spare_pictures(self) -> list[Picture]:
        return [picture for topic in self.shown for picture in topic.spare_pictures()]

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


def work_out_in_step(outcomes: Sequence[Outcome]) -> None:
    """Compute each topic for all like outcomes in turn, so its code stays in the processor's cache.

    An outcome that has more topics than another computes the rest when it is asked for them.
    """
    for alike in zip(*(outcome.topics for outcome in outcomes), strict=False):
        _ = [topic.record for topic in alike]
    _ = [outcome.checks for outcome in outcomes], [outcome.findings for outcome in outcomes]
