"""A sweep's results for people."""

import math
from collections import Counter
from typing import Any

from ...postprocess.pictures.picture import Picture
from ...postprocess.text import Section, as_given, life_figure, life_words
from ..cases.case import Case
from ..cases.labels import key_words
from ..cases.ranges import in_unit, number_and_unit
from ..cases.schema import as_typed
from ..kinds.table import kind_of
from ..results.findings import Findings
from ..results.verdict import Concern
from ..version import VERSION

Row = dict[str, Any]

_LISTED = 24


def sweep_findings(
    case: Case,
    inputs: list[str],
    columns: list[str],
    rows: list[Row],
    resumed: int,
    notes: list[str],
) -> Findings:
    good, failed = ([row for row in rows if (row["status"] == "ok") == ok] for ok in (True, False))
    life = "life.years" if "life.years" in columns else "life.revolutions"
    results = [
        key
        for key in (life, *kind_of(case).plotted)
        if any(row.get(key) is not None for row in good)
    ]
    ranked = sorted((row for row in good if row.get(life) is not None), key=lambda row: -row[life])

    failing = Counter(name for row in good for name in _failed(row))

    def described(row: Row) -> str:
        values = "; ".join(
            f"{key_words(key)} = {as_typed(row[key])}" for key in inputs if row[key] is not None
        )
        return f"{life_words(row[life], life.removeprefix('life.'))} ({values})"

    def headline() -> str:
        text = f"{len(good)} of {len(rows)} cases ran" + (
            f", {resumed} of them saved from before." if resumed else "."
        )
        return text + (
            f" Longest life: {described(ranked[0])}. Shortest: {described(ranked[-1])}."
            if ranked
            else ""
        )

    def sections() -> list[Section]:
        every = len(good) <= _LISTED or not ranked
        listed = good[:_LISTED] if every else ranked[:5] + ranked[max(5, len(ranked) - 5) :]
        shown = [*inputs, *results, "life.governing"]
        found = [
            Section(
                "Cases" if every else "The five longest and five shortest lives",
                [*map(key_words, shown), *["Fails"] * bool(failing)],
                [
                    [_cell(key, row.get(key), key in inputs) for key in shown]
                    + ["; ".join(_failed(row)) or None] * bool(failing)
                    for row in listed
                ],
                "sweep.csv holds every case and result.",
            ),
            Section(
                "Cases that did not run",
                [*map(key_words, inputs), "Reason"],
                [[row[key] for key in (*inputs, "error")] for row in failed[:5]],
                f"{len(failed)} in all.",
            ),
        ]
        return [section for section in found if section.rows]

    def pictures() -> list[Picture]:
        from ...postprocess.pictures.study import sweep_picture

        varied = [key for key in inputs if len({str(row[key]) for row in good}) > 1] or inputs[:1]
        axes = dict(_axis(key, [row[key] for row in good]) for key in varied)
        return [
            sweep_picture(
                key,
                key_words(key),
                [math.nan if row[key] is None else row[key] for row in good],
                axes,
            )
            for key in results
        ]

    return Findings(
        {"cases": len(rows), "failed": len(failed), "resumed": resumed, "varied": inputs},
        notes + _warnings(good, failed, failing),
        {},
        headline,
        sections,
        pictures,
        tables=lambda: {"sweep.csv": (columns, (row.values() for row in rows))},
        methods=("Each row is a whole run of the case, with the varied keys changed.",),
        concerns=_concerns(good),
        confidence=lambda: ["Each case is as sure as its own run. Run the one that you choose."],
    )


def _cell(key: str, value: Any, is_input: bool) -> Any:
    if is_input:
        return as_given(value) if isinstance(value, float) else value
    unit = key.rpartition(".")[2]
    is_life = key.startswith("life.") and unit in ("years", "revolutions")
    return life_figure(value, unit) if is_life and value is not None else value


def _failed(row: Row) -> list[str]:
    """The names of its checks that fail."""
    return [
        row[key.removesuffix("passed") + "name"]
        for key, value in row.items()
        if value is False and key.endswith(".passed")
    ]


def _warnings(good: list[Row], failed: list[Row], failing: Counter[str]) -> list[str]:
    warnings = []
    if failed:
        brief, action = (
            f"{len(failed)} of the cases did not run.",
            "The column error of sweep.csv says why.",
        )
        warnings.append(
            Concern(f"{brief} {action}", f"Mend the cases that did not run. {action}", brief)
        )
    if warned := [row["warnings"] for row in good if row["warnings"]]:
        warnings.append(
            f"{len(warned)} of the cases carry warnings, in sweep.csv. The first: "
            f"{warned[0].split(' | ')[0]}"
        )
    if failing:
        broken = sum(bool(_failed(row)) for row in good)
        names = "; ".join(f"{name} ({count})" for name, count in failing.most_common())
        warnings.append(
            Concern(f"{broken} of the cases fail a design check: {names}.", _choice(good))
        )
    if len({row["life.basis"] for row in good}) > 1:
        warnings.append("The cases differ in their basis. The column life.basis names each.")
    if older := {row["version"] for row in good} - {VERSION}:
        warnings.append(
            f"Some rows were saved by release {', '.join(sorted(older))}. Use a new folder to "
            "compute them afresh."
        )
    return warnings


def _concerns(good: list[Row]) -> list[str]:
    if not (doubtful := [row for row in good if row.get("verdict.status") == "warning"]):
        return []
    text = f"{len(doubtful)} of the cases need attention, as for a short life, yield or a crack."
    return [Concern(text, _choice(good))]


def _choice(good: list[Row]) -> str:
    if count := sum(row.get("verdict.status") == "pass" for row in good):
        return f"Choose among the {count} that pass. See verdict.status in sweep.csv."
    return "No case passes. Run the best of them alone for its verdict, or vary other keys."


def _axis(key: str, values: list[Any]) -> tuple[str, list[Any]]:
    """The label and the values of an input: numbers in one unit where it has them, else text."""
    found = [pair for value in values if (pair := number_and_unit(value))]
    if found and len(found) == len(values):
        unit = found[0][1]
        numbers = [in_unit(*pair, unit) for pair in found]
        if None not in numbers:
            return f"{key_words(key)}, {unit}" if unit else key_words(key), numbers
    return key_words(key), [as_typed(value)[:24] for value in values]
