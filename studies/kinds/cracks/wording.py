"""A crack's numbers in words: its state, what to do about it, and its column of the table."""

import math
from typing import Any

from ....postprocess.fracture.wall import MPA_ROOT_M
from ....postprocess.text import Figure, life_words, readable, span_words
from ...reading.units import DAYS_IN_A_YEAR
from .checks import STOP
from .record import CrackRecord

_FEWEST_DAYS = 2


def problem_words(crack: CrackRecord, *, lacks_toughness: bool) -> str:
    subject = f"{crack.name}, {crack.depth:g} mm deep {crack.place},"
    if not crack.safe and crack.ends_by == "fracture":
        return f"{subject} is critical now: the part may break at any time."
    if not crack.safe:
        return f"{subject} is too large to assess now: the part may break at any time."
    if math.isinf(crack.safe):
        return f"{subject} is below the threshold of growth, so it is not expected to grow."
    words = f"{subject} is safe for {_safe_time(crack)}"
    if crack.time and crack.time.safe_until:
        days = (
            f" ({math.floor(crack.time.safe * DAYS_IN_A_YEAR)} days)"
            if 0.25 < crack.time.safe < 2
            else ""
        )
        words += f"{days}, until {crack.time.safe_until}"
    if crack.wanted and _falls_short(crack):
        words += f", but must last {span_words(crack.wanted.until, round)}"
    elif crack.wanted and crack.time:
        words += f", which covers the {span_words(crack.wanted.until, round)} that it must last"
    if lacks_toughness:
        return f"{words}. But its critical size is not known, so the part may break sooner."
    return f"{words}. After that, the part may break."


def cause_words(crack: CrackRecord) -> str:
    """For a crack that no fault of alignment drives."""
    if not crack.safe:
        return "The crack is too large for the stress at its place."
    if math.isinf(crack.safe):
        return "The stress at the crack swings too little to open it further."
    end = f"a depth of {crack.final_depth:.0f} mm, where our formulas end"
    if crack.critical_depth and crack.ends_by == "fracture":
        end = f"its critical depth of {crack.final_depth:.0f} mm"
    return (
        f"The stress swings in every turn, which makes the crack grow toward {end}. Why it started "
        "is for the inspector to find."
    )


def precaution_words(crack: CrackRecord) -> str:
    time = crack.time
    if not crack.safe:
        return STOP
    if time is None or math.isinf(time.inspect_every):
        return f"Measure “{crack.name}” again at every inspection."
    when = (
        f"by {time.inspect_by}" if time.inspect_by else f"within {span_words(time.inspect_every)}"
    )
    if time.inspect_every * 365 < _FEWEST_DAYS:
        when = "at once"
    return f"Measure “{crack.name}” again {when}."


def urgency_words(crack: CrackRecord) -> str:
    """Empty where the time until the next inspection says it."""
    if crack.time and crack.time.inspect_by:
        return f"By {crack.time.inspect_by}"
    return "" if crack.time and math.isfinite(crack.time.inspect_every) else "At every inspection"


def remedy_words(crack: CrackRecord) -> str:
    if not crack.safe or math.isinf(crack.safe):
        return ""
    end = (crack.time and crack.time.safe_until) or "the end of the safe time"
    words = f"Repair or replace the part before {end}"
    if crack.wanted and _falls_short(crack) and (factor := crack.wanted.load_factor):
        return (
            f"{words}, or run at no more than {math.floor(100 * factor)}% of today's load, at "
            f"which the crack is safe for {span_words(crack.wanted.until, round)}."
        )
    return f"{words}, unless the new measurement allows longer."


def _falls_short(crack: CrackRecord) -> bool:
    return bool(crack.wanted and crack.time and crack.time.safe < crack.wanted.until)


def table_cells(crack: CrackRecord) -> dict[str, Any]:
    """The crack's column of the table, by the heading of each row."""
    time, wanted = crack.time, crack.wanted
    cells = {
        "Shape and place": Figure(f"{crack.shape}, {crack.place}"),
        "Depth now, mm": _figure(crack.depth),
        "Length now, mm": _figure(crack.length),
        "Largest stress intensity K today, MPa√m": _figure(crack.k_max / MPA_ROOT_M),
        "Fracture toughness, MPa√m": _figure(crack.toughness and crack.toughness / MPA_ROOT_M),
        "Critical depth, mm": _figure(crack.critical_depth, 2),
        "Critical length, mm": _figure(crack.critical_length, 2),
        "Measured rate of growth, over the usual rate": _figure(
            crack.measured.rate_factor if crack.measured else None, 2
        ),
        "Time to the critical size, at the usual or measured rate": Figure(_expected_time(crack)),
        "Safe time, at the fastest rate of growth": Figure(_safe_time(crack)),
    }
    if time and time.safe_until:
        cells["Safe until"] = Figure(time.safe_until)
    if time and math.isfinite(time.inspect_every):
        cells["Inspect at least every"] = Figure(span_words(time.inspect_every))
    if wanted:
        share = f"{math.floor(100 * wanted.load_factor)}%" if wanted.load_factor else "none"
        cells["Time that it must last"] = Figure(span_words(wanted.until, round))
        cells["Share of the present load that is safe for that time"] = Figure(share)
    if wanted and wanted.station and wanted.station.max_vertical:
        cells["Vertical load that is safe for that time, kN"] = _figure(
            wanted.station.max_vertical / 1e3
        )
    if wanted and wanted.load_limited_by:
        cells["What limits that load"] = Figure(wanted.load_limited_by)
    return cells


def _expected_time(crack: CrackRecord) -> str:
    return _time(crack.expected.years, crack.expected.revolutions or 0.0)


def _safe_time(crack: CrackRecord) -> str:
    return _time(crack.time.safe if crack.time else None, crack.safe)


def _time(years: float | None, revolutions: float) -> str:
    if math.isinf(revolutions):
        return "no growth"
    return life_words(revolutions, "revolutions") if years is None else span_words(years)


def _figure(value: float | None, figures: int = 3) -> Figure | None:
    if value is None or not math.isfinite(value):
        return None
    return Figure(readable(float(value), figures))
