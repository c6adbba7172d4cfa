"""A sweep's results for people. Its rows are a stored format, so they are read by their keys."""

import math
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from ...postprocess.pictures.picture import Picture
from ...postprocess.report.opening import CONSEQUENCES
from ...postprocess.text import (
    Section,
    as_given,
    in_a_list,
    in_a_sentence,
    life_figure,
    life_words,
    readable,
)
from ..cases.case import Case
from ..cases.labels import key_words
from ..cases.schema import as_typed
from ..cases.values.ranges import in_unit, number_and_unit
from ..kinds.table import kind_of, result_label
from ..results.files.tables import Rows
from ..results.finding import Finding, note
from ..results.record import Record, quantity
from ..results.topic import Topic
from ..results.verdict.judgement import TITLES
from ..version import VERSION

Row = dict[str, Any]

_LIVES = ("life.years", "life.repeats", "life.revolutions")
_LISTED, _AT_EACH_END, _MOST_NAMED = 24, 5, 6


class SweepRecord(Record):
    cases: int = quantity("Cases")
    failed: int = quantity("Cases that did not run")
    resumed: int = quantity("Cases saved from before")
    varied: list[str] = quantity("Keys that were varied")


class SweptCases(Topic):
    """`inputs` are the keys that were varied, and `notes` come from reading the list of cases."""

    def __init__(
        self,
        case: Case,
        inputs: list[str],
        columns: list[str],
        rows: list[Row],
        resumed: int,
        notes: list[str],
    ) -> None:
        self.case, self.inputs, self.columns, self.rows = case, inputs, columns, rows
        self.resumed, self.notes = resumed, notes
        self.numbers = {id(row): number for number, row in enumerate(rows, 1)}
        self.good = [row for row in rows if row["status"] == "ok"]
        self.failed = [row for row in rows if row["status"] != "ok"]
        self.life = next((key for key in _LIVES if key in columns), "life.revolutions")
        self.failing = Counter(name for row in self.good for name in _failed_checks(row))

    @cached_property
    def record(self) -> SweepRecord:
        return SweepRecord(
            cases=len(self.rows), failed=len(self.failed), resumed=self.resumed, varied=self.inputs
        )

    @cached_property
    def ranked(self) -> list[Row]:
        """The rows with a known life, the longest first."""
        known = (row for row in self.good if self._value(row, self.life) is not None)
        return sorted(known, key=lambda row: -self._value(row, self.life))

    def _value(self, row: Row, key: str) -> Any:
        """A row stores an unlimited life as it does an unknown one, and its status tells which."""
        is_unlimited = key == self.life and row.get("life.status") == "unlimited"
        return math.inf if is_unlimited else row.get(key)

    @cached_property
    def results(self) -> list[str]:
        """The keys of the results that are shown."""
        keys = (self.life, *kind_of(self.case).plotted)
        return [key for key in keys if any(row.get(key) is not None for row in self.good)]

    def findings(self) -> Iterator[Finding]:
        good = self.good
        yield from map(note, self.notes)
        if self.failed:
            problem = f"{self._numbered(self.failed)} did not run."
            cause = f"The first reason is: {self.failed[0]['error']}"
            remedy = "Mend those cases. The column error of sweep.csv gives each reason."
            in_full = f"{len(self.failed)} of the cases did not run. {remedy}"
            yield Finding(problem, "unknown", remedy, cause, in_full=in_full, place="the sweep")
        if warned := [row for row in good if row["warnings"]]:
            first = warned[0]["warnings"].split(" | ")[0]
            have = "has" if len(warned) == 1 else "have"
            yield note(f"{self._numbered(warned)} {have} warnings in sweep.csv. The first: {first}")
        for status in ("fail", "warning"):
            if rows := [row for row in good if _status(row) == status]:
                yield self._finding(status, rows)
        if len({row["life.basis"] for row in good}) > 1:
            yield note("The cases do not all use the same methods. See life.basis in sweep.csv.")
        if older := {row["version"] for row in good} - {VERSION}:
            yield note(
                f"Some rows were saved by release {', '.join(sorted(older))}. Use a new folder to "
                "compute them afresh."
            )

    def _finding(self, status: str, rows: list[Row]) -> Finding:
        """All cases with one verdict, and the problem of the worst."""
        order = [*CONSEQUENCES, None]
        worst = min(rows, key=lambda row: order.index(row.get("verdict.consequence")))
        verb = {"fail": ("fails", "fail"), "warning": ("needs", "need")}[status][len(rows) > 1]
        problem = f"{self._numbered(rows)} {verb} attention."
        if status == "fail":
            names = "; ".join(f"{name} ({count})" for name, count in self.failing.most_common())
            problem = f"{self._numbered(rows)} {verb} a design check: {names}."
        if own := worst.get("verdict.problem"):
            problem += f" In case {self.numbers[id(worst)]}: {own}"
        return Finding(
            problem,
            worst.get("verdict.consequence") or "adjustment",
            self._choice(),
            self._shared_values(rows),
            listed=status == "fail",
            place=in_a_sentence(self._numbered(rows)),
            urgency="Before you choose a case",
        )

    def _numbered(self, rows: list[Row]) -> str:
        """As "Cases 4 and 7". Many cases are only counted."""
        if len(rows) > _MOST_NAMED:
            return f"{len(rows)} of the cases"
        numbers = in_a_list(str(self.numbers[id(row)]) for row in rows)
        return f"{'Case' if len(rows) == 1 else 'Cases'} {numbers}"

    def _shared_values(self, rows: list[Row]) -> str:
        """The inputs of which these cases have only some of the values that were tried."""
        shared = []
        for key in self.inputs:
            own, tried = (
                list(dict.fromkeys(readable(self._cell(key, row[key])) for row in each))
                for each in (rows, self.good)
            )
            if len(own) < len(tried):
                few = len(own) <= _MOST_NAMED
                values = in_a_list(own, "or") if few else f"{own[0]} to {own[-1]}"
                shared.append(f"{in_a_sentence(self._label(key))} = {values}")
        if shared:
            return f"It happens only with {'; and '.join(shared)}."
        return "No single value of the varied inputs avoids it."

    def confidence(self) -> list[str]:
        return ["A sweep does not look for causes. Run the case that you choose, for its verdict."]

    def headline(self) -> str:
        text = f"{len(self.good)} of {len(self.rows)} cases ran"
        text += f", {self.resumed} of them saved from before." if self.resumed else "."
        if self.ranked:
            longest, shortest = self._described(self.ranked[0]), self._described(self.ranked[-1])
            text += f" Longest life: {longest}. Shortest: {shortest}."
        return text

    def answer(self) -> list[Section]:
        return [self._cases_section()] if self.good else []

    def sections(self) -> Iterator[Section]:
        if self.failed:
            keys = (*self.inputs, "error")
            rows = [[self.numbers[id(row)], *map(row.get, keys)] for row in self.failed]
            columns = ["Case", *map(self._label, self.inputs), "Reason"]
            total = f"{len(self.failed)} in all."
            yield Section("Cases that did not run", columns, rows[:_AT_EACH_END], total)

    def pictures(self) -> Iterator[Picture]:
        from ...postprocess.pictures.study import sweep_picture

        varied = [key for key in self.inputs if len({str(row[key]) for row in self.good}) > 1]
        axes = dict(map(self._axis, varied or self.inputs[:1]))
        for key in self.results:
            values = [math.nan if row[key] is None else row[key] for row in self.good]
            yield sweep_picture(key, self._label(key), values, axes)

    def tables(self) -> dict[str, Rows]:
        return {"sweep.csv": (self.columns, (row.values() for row in self.rows))}

    def methods(self) -> list[str]:
        return ["Each row is a whole run of the case, with the varied keys changed."]

    def _label(self, key: str) -> str:
        if key in self.inputs:
            return key_words(type(self.case.model), key)
        return result_label(self.case, key)

    def _described(self, row: Row) -> str:
        given = [key for key in self.inputs if row[key] is not None]
        values = "; ".join(f"{self._label(key)} = {as_typed(row[key])}" for key in given)
        life = life_words(self._value(row, self.life), self.life.removeprefix("life."))
        return f"{life} ({values})"

    def _choice(self) -> str:
        if passing := [row for row in self.good if _status(row) == "pass"]:
            return f"Choose a case with no fault: {in_a_sentence(self._numbered(passing))}."
        return "No case passes. Run the best of them alone for its verdict, or vary other keys."

    def _cases_section(self) -> Section:
        title, listed = "", self.good[:_LISTED]
        if len(self.good) > _LISTED and self.ranked:
            title = "The five longest and five shortest lives"
            listed = self.ranked[:_AT_EACH_END] + self.ranked[_AT_EACH_END:][-_AT_EACH_END:]
        keys = [*self.inputs, *self.results]
        rows = [
            [
                self.numbers[id(row)],
                *(self._cell(key, self._value(row, key)) for key in keys),
                TITLES.get(_status(row) or ""),
            ]
            for row in listed
        ]
        columns = ["Case", *map(self._label, keys), "Verdict"]
        remark = "The lives count from new. sweep.csv holds every case, with all its results."
        return Section(title, columns, rows, remark)

    def _cell(self, key: str, value: Any) -> Any:
        if key in self.inputs:
            return as_given(value) if isinstance(value, float) else value
        unit = key.rpartition(".")[2]
        return life_figure(value, unit) if key in _LIVES and value is not None else value

    def _axis(self, key: str) -> tuple[str, list[Any]]:
        """The label and the values of an input: numbers in one unit if it has them, else text."""
        label, values = self._label(key), [row[key] for row in self.good]
        measures = [pair for value in values if (pair := number_and_unit(value))]
        if measures and len(measures) == len(values):
            unit = measures[0][1]
            numbers = [in_unit(*pair, unit) for pair in measures]
            if None not in numbers:
                return f"{label}, {unit}" if unit else label, numbers
        return label, [as_typed(value)[:24] for value in values]


def _status(row: Row) -> str | None:
    """A row that the first release saved has its checks, but no verdict."""
    return row.get("verdict.status") or ("fail" if _failed_checks(row) else None)


def _failed_checks(row: Row) -> list[str]:
    """The names of the row's checks that fail."""
    return [
        row[key.removesuffix("passed") + "name"]
        for key, value in row.items()
        if value is False and key.endswith(".passed")
    ]
