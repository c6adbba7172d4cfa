"""The assessment of a history for people: the answer, the tables and the picture."""

from itertools import islice
from typing import Any

from ...postprocess.fatigue.criteria import CRITERIA
from ...postprocess.fatigue.history import StressHistory
from ...postprocess.pictures.picture import Picture
from ...postprocess.text import Section
from ..results.dictionaries.wording import (
    basis_text,
    life_text,
    life_value,
    margins_in,
    method_title,
    safety_text,
    strength_sections,
)
from .history import History

_LISTED_CYCLES = 10
METHODS = (
    "Rainflow counting by ASTM E1049, and Miner's rule.",
    "For a tensor, the cycles listed are those of von Mises' stress along the main direction of "
    "its path. Nominal stress and local strain take those.",
)


def headline(summary: dict[str, Any]) -> str:
    life = summary["life"]
    if life["status"] == "unlimited":
        return "The history does no damage."
    if life["status"] == "unknown":
        return "Life: unknown."
    return (
        f"Life: {life_text(life, 'repeats')} of the history, by {CRITERIA[life['method']].title}."
        f"{basis_text(life, 'repeats')}{safety_text(summary)}"
    )


def sections(summary: dict[str, Any]) -> list[Section]:
    cycles, basis = summary["cycles"], summary["life"]["basis"]
    lives = [
        (
            method_title(method, basis),
            life["damage"] and float(f"{life['damage']:.2g}"),
            *(life_value(life, key) for key in ("repeats", "median_repeats", "hours")),
        )
        for method, life in summary["life"]["methods"].items()
    ]
    notes = [f"{name}: {value:.3g}." for name, value in margins_in(summary).items() if value]
    if summary["life"]["repeats"] and "hours" not in summary["life"]:
        notes.append("A life in hours needs a column of time with its unit.")
    return [
        Section(
            "Damage and life",
            ("Method", "Damage of one pass", "Life, passes", "Median", "Life, hours"),
            lives,
            " ".join(notes),
        ),
        Section(
            "The largest cycles",
            ("Range, MPa", "Mean, MPa", "Count"),
            list(islice(cycles.rows(), _LISTED_CYCLES)),
            f"{len(cycles):,} cycles or blocks of them, from {summary['samples']:,} rows of "
            f"{', '.join(summary['columns'])}.",
        ),
        *strength_sections(summary, f"of {summary['material']}"),
    ]


def pictures(history: History, one: StressHistory) -> list[Picture]:
    from ...postprocess.pictures.history import history_picture, spectrum_picture

    if history.cycles:
        return [spectrum_picture(history.cycles)]
    labels = ("time, s" if history.timed else "sample", "stress, MPa")
    caption = "With its three largest cycles."
    return [history_picture(history.times, one.stress, one.cycles, labels, "The history", caption)]
