"""A crack's numbers in words: its state, what to do about it, and its column of the table."""

import math
from typing import Any

from ....postprocess.fracture.wall import MPA_ROOT_M
from ....postprocess.text import Figure, life_words, readable, span_words
from .checks import STOP
from .record import CrackRecord

_FEWEST_DAYS = 2


def state_words(crack: CrackRecord) -> str:
    subject = f"{crack.name}, {crack.depth:g} mm deep {crack.place},"
    if not crack.safe:
        state = "critical" if crack.ends_by == "fracture" else "too large to assess"
        return f"{subject} is {state} now."
    if math.isinf(crack.safe):
        return f"{subject} is below the threshold of growth."
    if crack.time and crack.time.safe_until:
        return f"{subject} is safe for {_safe_time(crack)}, until {crack.time.safe_until}."
    return f"{subject} is safe for {_safe_time(crack)}."


def headline_words(crack: CrackRecord) -> str:
    state = state_words(crack)
    if not 0 < crack.safe < math.inf:
        return state
    if crack.expected.status == "unlimited":
        return f"{state} By the mean law it does not grow."
    is_critical = crack.critical_depth and crack.ends_by == "fracture"
    size = "its critical depth of" if is_critical else "a depth of"
    is_measured = crack.measured and crack.measured.rate_factor
    law = "At its measured rate" if is_measured else "By the mean law"
    return f"{state} {law} it reaches {size} {crack.final_depth:.0f} mm in {_expected_time(crack)}."


def remedy_words(crack: CrackRecord) -> str:
    time = crack.time
    if not crack.safe:
        return STOP
    if time is None or math.isinf(time.inspect_every):
        return f"{crack.name}: measure it again at every inspection."
    when = (
        f"by {time.inspect_by}" if time.inspect_by else f"within {span_words(time.inspect_every)}"
    )
    if time.inspect_every * 365 < _FEWEST_DAYS:
        when = "at once"
    end = time.safe_until or "its safe time"
    return f"{crack.name}: measure it again {when}. To run past {end}, repair it or assess it anew."


def table_cells(crack: CrackRecord) -> dict[str, Any]:
    """The crack's column of the table, by the heading of each row."""
    time, wanted = crack.time, crack.wanted
    cells = {
        "Shape and place": Figure(f"{crack.shape}, {crack.place}"),
        "Depth now, mm": _figure(crack.depth),
        "Length now, mm": _figure(crack.length),
        "Largest K now, MPa√m": _figure(crack.k_max / MPA_ROOT_M),
        "Toughness, MPa√m": _figure(crack.toughness and crack.toughness / MPA_ROOT_M),
        "Critical depth, mm": _figure(crack.critical_depth, 2),
        "Critical length, mm": _figure(crack.critical_length, 2),
        "Measured rate over the mean law's": _figure(
            crack.measured.rate_factor if crack.measured else None, 2
        ),
        "Expected time to that size": Figure(_expected_time(crack)),
        "Safe time, by the upper bound": Figure(_safe_time(crack)),
    }
    if time and time.safe_until:
        cells["Safe until"] = Figure(time.safe_until)
    if time and math.isfinite(time.inspect_every):
        cells["Inspect at least every"] = Figure(span_words(time.inspect_every))
    if wanted:
        share = f"{math.floor(100 * wanted.load_factor)}%" if wanted.load_factor else "none"
        cells["Time wanted"] = Figure(span_words(wanted.until, round))
        cells["Share of the present load that is safe for that time"] = Figure(share)
    if wanted and wanted.station and wanted.station.max_vertical:
        cells["That vertical load, kN"] = _figure(wanted.station.max_vertical / 1e3)
    if wanted and wanted.load_limited_by:
        cells["That load is set by"] = Figure(wanted.load_limited_by)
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
