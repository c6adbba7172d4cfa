"""Design checks in an engineer's words, and what to do about one that fails."""

from collections.abc import Mapping

from ....postprocess.text import Figure, Section, life_words, readable, span_words
from .check import Check

_LONG = 2.0  # years, below which a time is planned in months
_THICKEN = "Thicken the shaft, or ease its worst notch. The report gives the least diameters."
_STIFFEN = "Thicken the shaft. The report gives the least diameters."
_WHEEL = "Use a larger or a harder wheel, a wider rail, or less load."
_RAIL = "Use a harder or a wider rail, or a larger wheel."
_ROLLER_SHAFT = "Inspect the rollers' shafts by ultrasound, and take load off them."
REMEDIES = {
    "hertz_pressure": "Lower the contact pressure: less load, wider faces or larger rollers.",
    "bending_stress": "Lower the tyre's stress: even out the rollers' loads, or thicken it.",
    "shell_ovality": "Measure the shell's ovality. If it is so high, shim the pads.",
    "tyre_ovality": "Take load off the tyre, or thicken it.",
    "creep": "Bring the creep into its usual range. The report gives the shims.",
    "bearing_pressure": "Watch the bearings' temperatures, and take load off that roller.",
    "shaft_din743_fatigue": _ROLLER_SHAFT,
    "shaft_din743_static": _ROLLER_SHAFT,
    "crack_fracture": "Stop, and have the crack assessed before the part runs again.",
    "crack_time": "Bring the stop forward, or run at no more than the safe load in the table.",
    "din743_fatigue": _THICKEN,
    "din743_static": _THICKEN,
    "safety_factor": _THICKEN,
    "stress": _STIFFEN,
    "deflection": _STIFFEN,
    "slope": _STIFFEN,
    "hub_slope": _STIFFEN,
    "fit_slip": "Raise the interference, or lengthen the hub.",
    "fit_yield": "Lower the interference, or use a stronger hub.",
    "tread": "Harden the tread deeper or harder. The report gives both needs.",
    "rail_static": _RAIL,
    "rail_fatigue": _RAIL,
    **dict.fromkeys(("en13001_static", "en13001_fatigue", "fem1001", "fem1001_peak"), _WHEEL),
    **dict.fromkeys(("cmaa70", "luan"), _WHEEL),
    "thrust": "Undo the rollers' skew. The command optimise gives the moves.",
}


def check_sections(checks: Mapping[str, Check]) -> list[Section]:
    """Those that fail come first."""
    rows = [
        (c.name, *map(Figure, _found_and_allowed(c)), _used(c), _outcome(c), c.source)
        for c in sorted(checks.values(), key=lambda check: check.passed is not False)
    ]
    columns = ("Check", "Found", "Allowed", "Used", "Result", "Source")
    notes = dict.fromkeys(check.note for check in checks.values() if check.note)
    return [Section("Design checks", columns, rows, " ".join(notes))] if rows else []


def failure_words(check: Check) -> str:
    found, allowed = _found_and_allowed(check)
    return f"{check.name}: {found}. It must be {allowed}."


def _found_and_allowed(check: Check) -> tuple[str, str]:
    """With more figures if the two would otherwise read alike."""
    check = check.shown or check
    if check.unit == "years" and check.value is not None and (check.limit or _LONG) < _LONG:
        value, limit = span_words(check.value), span_words(check.limit or 0.0, round)
        if value != limit:
            return value, f"at least {limit}"
    for digits in range(2 if check.unit == "years" else 3, 7):
        value, limit = (_quantity(each, check.unit, digits) for each in (check.value, check.limit))
        if value != limit:
            break
    else:
        value = limit = _quantity(check.value, check.unit, 3)
    if check.limit is None:
        return value, "-"
    if check.unit == "years":
        limit = f"{readable(float(check.limit))} year{'s' * (check.limit != 1)}"
    return value, f"{'at least' if check.minimum else 'at most'} {limit}"


def _quantity(value: float | None, unit: str, digits: int) -> str:
    if value is None:
        return "-"
    if unit == "years" and digits == 2:
        return life_words(value, unit)
    return f"{readable(float(value), digits)}{' ' * (unit != '%')}{unit}".strip()


def _used(check: Check) -> Figure | None:
    if (share := check.utilisation) is None:
        return None
    return Figure("over 1000%" if share > 10 else f"{max(share, 1.01 * (share > 1 + 1e-12)):.0%}")


def _outcome(check: Check) -> str:
    if not check.counts and check.limit:
        return "for comparison"
    return {True: "pass", False: "FAIL", None: "not checked"}[check.passed]
