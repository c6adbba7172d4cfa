"""The checks and warnings of a kiln."""

from dataclasses import replace
from typing import Any

from ...results.dictionaries.check import Check, worst_of_each
from ...results.dictionaries.life import life_entry, years_ahead
from ...results.dictionaries.verdict import Concern, target_check
from ..tyre.keys import SIDES
from ..tyre.summary import tyre_checks, tyre_warnings
from .crank import roller_swings
from .solve import Kiln, KilnAnalysis
from .summary import gaps_at, lift_off, pier_label
from .thrust import thrust_checks, thrust_warnings
from .verdict import life_warnings, weakest_part


def kiln_checks(kiln: Kiln, analysis: KilnAnalysis, summary: dict[str, Any]) -> dict[str, Check]:
    """Lift-off, the shell's stress, and each of the stations' own limits at its worst pier."""
    held = kiln.beam.held_forces(analysis.axis)
    mean = float(held.mean()) / 1e3
    held -= roller_swings(kiln.beam, analysis.phasors).ravel()
    least, lightest = float(held.min()) / 1e3, int(held.argmin())
    name = f"Shell's load on the lightest roller, pier {lightest // 2 + 1} {SIDES[lightest % 2]}"
    shown = Check(name, least, 0.0, "kN", "Statics", minimum=True)
    checks = {"lift_off": Check(name, mean - least, mean, "kN", "No lift-off", shown=shown)}
    if limit := kiln.case.limits.shell_stress:
        stress = float(analysis.state.shell_stress.max())
        checks["shell_stress"] = Check("Shell bending stress", stress, limit, "MPa", "The case")
    checks |= worst_of_each(
        {key: replace(c, name=f"{c.name}, pier {number}") for key, c in tyre_checks(pier).items()}
        for number, pier in enumerate(analysis.piers, 1)
        if pier
    )
    if target := kiln.case.operation.target_life:
        life = summary["life"]
        left = years_ahead(life)
        name = (
            f"Life left of {weakest_part(life)}"
            if "remaining_years" in life
            else f"Life of {weakest_part(life)}"
        )
        checks["target_life"] = target_check(name, left, target)
    return checks | thrust_checks(kiln, summary)


def kiln_warnings(kiln: Kiln, analysis: KilnAnalysis, summary: dict[str, Any]) -> list[str]:
    warnings = [
        "Lift-off: the shell takes all its load off "
        f"{'' if lifted == 'both rollers' else 'the '}{lifted} of {pier_label(kiln, index)}, with "
        f"a gap of {gaps_at(analysis, index).max():.2g} mm"
        f"{_part_of_a_turn(summary['piers'][index])}. "
        "The loads and lives are those with the other rollers carrying it. Correct the "
        + ("axis." if analysis.state.gaps[index].any() else "crank, or load that pier more.")
        for index in range(len(analysis.piers))
        if (lifted := lift_off(analysis, index)) != "none"
    ]
    warnings += kiln.notes + thrust_warnings(summary)
    if spent := [
        str(n) for n, pier in enumerate(summary["piers"], 1) if pier.get("remaining_years") == 0
    ]:
        brief = f"Pier {', '.join(spent)}: a part has served its whole life."
        action = f"Inspect pier {', '.join(spent)} for cracks."
        warnings.append(Concern(f"{brief} Inspect it for cracks.", action, brief))
    warnings += [
        f"Pier {index + 1} carries nothing, so its cracks are not assessed."
        for index, pier in enumerate(analysis.piers)
        if pier is None and kiln.case.cracks_of(index)
    ]
    drawn = kiln.case.drawn_stations
    if switched := [
        str(n)
        for n, (a, b) in enumerate(zip(drawn, kiln.stations, strict=True), 1)
        if a.shell.model != b.shell.model
    ]:
        warnings.append(
            f"Pier {', '.join(switched)}: the survey starts the shell model "
            '"contact", '
            "with the kiln's plate and with assumed pads. Give the station's [shell] table."
        )
    piers_of: dict[str, list[str]] = {}
    for index, (table, station) in enumerate(zip(kiln.case.piers, kiln.stations, strict=True)):
        if table.shell_temperature is not None and not station.temperature:
            unused = "shell_temperature is not used without the tyre's temperature."
            piers_of.setdefault(unused, []).append(str(index + 1))
    for index, pier in enumerate(analysis.piers):
        for warning in (
            dict.fromkeys(tyre_warnings(pier, life_entry(pier.tyre_damage, None))) if pier else ()
        ):
            piers_of.setdefault(warning, []).append(str(index + 1))
    warnings += _by_pier(piers_of)
    chosen = {s.basis for s in drawn if s.fatigue.basis or s.basis == "papers"}
    if chosen - {kiln.case.basis}:
        warnings.append(
            f'The kiln is on the basis "{kiln.case.basis}", which replaces that of its stations. '
            "Change it with fatigue.basis in the kiln's case."
        )
    if any(station.duty for station in kiln.stations):
        warnings.append(
            "The duty of a station is not used in a kiln: its load comes from the axis."
        )
    return warnings + life_warnings(kiln, summary)


def _by_pier(piers_of: dict[str, list[str]]) -> list[str]:
    """The same concern at several piers differs in its numbers, but not in brief."""
    briefly: dict[str, set[int]] = {}
    for warning, piers in piers_of.items():
        briefly.setdefault(getattr(warning, "brief", warning), set()).update(map(int, piers))
    found = []
    for warning, piers in piers_of.items():
        text = f"Pier {', '.join(piers)}: {warning}"
        if isinstance(warning, Concern):
            all_of_them = ", ".join(map(str, sorted(briefly[warning.brief])))
            text = Concern(text, warning.action, f"Pier {all_of_them}: {warning.brief}")
        found.append(text)
    return found


def _part_of_a_turn(pier: dict[str, Any]) -> str:
    share = pier.get("lift_off_share", 1.0)
    return f", for {share:.0%} of every turn" if share < 1 else ""
