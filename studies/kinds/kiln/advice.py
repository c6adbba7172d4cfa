"""The advice for a kiln: moves for the longest life or for a straight axis, and what they gain."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ....fem.kiln import roller_moves, station_moves
from ....geometry.mesh import Array
from ...results.dictionaries.findings import Findings, Rows
from ..cracks.presentation import headline as crack_headline
from ..tyre.design import roller_section
from ..tyre.keys import SIDES
from . import advice_tables, presentation, verdict
from .alignment import Alignment
from .assessment import Assessment
from .case import KilnCase
from .findings import kiln_findings
from .history import past_wear
from .keys import SurveyTable
from .scaling import is_costly
from .solve import Kiln, shell_stress
from .stages import RESOLUTION, rounded, skew_moves, staged
from .stations import against_the_shell, whole_tilts
from .straightening import straight_moves
from .summary import kiln_life, pier_summaries
from .survey_columns import as_cell, heading

_ON_THE_LIMIT = 0.01  # mm: the search for the least travel stops just short of it
_ROUNDS = 3
_MOVE = "Move the rollers as in the tables, stage by stage. Then survey again."
_BEFORE = (
    "offset_up_mm",
    "offset_left_mm",
    "vertical_kn",
    "ratio",
    "life_years",
    "life_min_years",
    "life_max_years",
)


def advise_kiln(case: KilnCase, straighten: bool) -> Findings:
    """The summary is that of the kiln after the moves, with the moves and the old state added."""
    kiln = Kiln(case)
    before = Assessment(kiln, kiln.analyse(kiln.axis, brief=True), past_wear(kiln))
    to_straight, line, reached = straight_moves(kiln)
    straight = _after(before, to_straight)
    moves = to_straight if straighten else _best_moves(before)
    after = _after(before, moves, brief=False)
    findings, old = kiln_findings(after), pier_summaries(before)
    summary, inward = findings.summary, roller_moves(moves, kiln.support_angles)
    turns, limits = _skew_turns(kiln, after.analysis.axis), case.max_moves(not straighten)
    spans = np.array(
        [_span(kiln, index) if turns[index].any() else 0.0 for index in range(len(old))]
    )
    centres = after.analysis.axis - kiln.axis
    skews = skew_moves(turns, spans[:, None])
    for index, pier in enumerate(summary["piers"]):
        pier |= {
            "move_left_mm": centres[0, index],
            "move_up_mm": centres[1, index],
            "left_roller_inward_mm": inward[0, index],
            "right_roller_inward_mm": inward[1, index],
            "bearings": _bearings(after, index, rounded(inward[:, index]), skews[index]),
            "at_max_move": bool(
                0 < limits[index] <= np.abs(centres[:, index]).max() + _ON_THE_LIMIT
            ),
            "before": {key: old[index][key] for key in _BEFORE},
        }
    summary["before"] = {
        "life": kiln_life(before, old),
        "shell": shell_stress(kiln.beam, before.analysis.state),
    }
    summary["best"] = _as_surveyed_after(after, summary, turns)
    steps, safe = staged(kiln, before.analysis.phasors, rounded(inward))
    made = np.diff(skews, axis=-1)[..., 0] / np.where(spans, spans, 1)[:, None]
    as_made = _after(before, station_moves(rounded(inward), kiln.support_angles), turns=made)
    summary["advice"] = {
        "aim": "straight" if straighten else "life",
        "line": line,
        "years": after.years_left,
        "rounded_years": as_made.years_left,
        "straight_years": straight.years_left,
        "gain_over_straight": _ratio(after.years_left, straight.years_left),
        "shimmed_years": _shimmed(after),
        "stages": [
            {
                "stage": step.stage,
                "pier": step.pier + 1,
                "left_inward_mm": step.inward[0],
                "right_inward_mm": step.inward[1],
                "min_roller_kn": step.least_force / 1e3,
                "max_roller_kn": step.most_force / 1e3,
            }
            for step in steps
        ],
    }
    warnings = _warnings(case, findings, straighten, reached, safe)
    if (summary["advice"]["gain_over_straight"] or 1.0) < 0.99:
        warnings.append(
            "A straight axis would last longer, but it moves an end pier or passes a limit. See "
            "--straighten, or allow more with max_move."
        )
    if guessed := [
        str(i + 1)
        for i in np.flatnonzero(spans)
        if not (kiln.stations[i].rollers.bearing_span or kiln.stations[i].rollers.shaft)
    ]:
        warnings.append(
            f"Pier {', '.join(guessed)}: the moves that undo the skew rest on an assumed "
            "rollers.bearing_span."
        )
    return replace(
        findings,
        warnings=[*warnings, *map(verdict.after_the_moves, findings.warnings)],
        subject="after the moves" * bool(steps or skews.any()),
        steps=[*[_MOVE] * bool(steps or skews.any()), *findings.steps],
        leading=len(advice_tables.sections(summary)),
        remedies=verdict.remedies(advised=True),
        headline=lambda: " ".join(
            [advice_tables.headline(summary), *map(crack_headline, findings.cracks[:1])]
        ),
        sections=lambda: advice_tables.sections(summary) + findings.sections(),
        pictures=lambda: [advice_tables.plan(summary), *presentation.pictures(after, before)],
        tables=lambda: (
            findings.tables() | advice_tables.files(summary) | _advised_survey(after, summary)
        ),
    )


def _after(
    before: Assessment, moves: Array, brief: bool = True, turns: Array | None = None
) -> Assessment:
    """With the skews undone, or turned so far."""
    kiln = before.kiln
    axis = kiln.moved(kiln.axis, moves)
    turns = _skew_turns(kiln, axis) if turns is None else turns
    settings = [
        None if setting is None else setting + np.outer(turn, [0, 1])
        for setting, turn in zip(kiln.settings, turns, strict=True)
    ]
    return replace(before, analysis=kiln.analyse(axis, brief, settings))


def _best_moves(before: Assessment) -> Array:
    """Where piers are scaled, each round scales them from the answer of the last."""
    kiln, piers = before.kiln, range(len(before.pasts))
    skewed = np.array([[skew is not None for skew in _surveyed_skews(kiln, i)] for i in piers])
    near = _after(before, 0 * kiln.axis) if skewed.any() else before
    moves, tried = Alignment(near, skewed).best_moves(), []
    if kiln.case.basis == "papers" or not any(is_costly(before.analysis, i) for i in piers):
        return moves
    for _ in range(_ROUNDS):
        near = _after(before, moves)
        tried.append((near.years_left, moves))
        moves = Alignment(near, skewed).best_moves()
        if np.abs(moves - tried[-1][1]).max() < RESOLUTION / 2:
            break
    return max(tried, key=lambda pair: pair[0])[1]


def _surveyed_skews(kiln: Kiln, index: int) -> list[float | None]:
    rollers = kiln.stations[index].rollers
    given = kiln.case.piers[index].of_rollers("skew")
    return [
        getattr(rollers, side).skew if skew is None else skew
        for side, skew in zip(SIDES, given, strict=True)
    ]


def _skew_turns(kiln: Kiln, axis: Array) -> Array:
    """What makes each roller whose skew is known parallel to the shell, as seen from above."""
    turns = np.zeros((len(kiln.stations), 2))
    for index, lean in enumerate(kiln.beam.slopes(axis)[0]):
        by_shell = against_the_shell(kiln.stations[index], np.array([lean, 0.0]))[:, 1]
        for side, skew in enumerate(_surveyed_skews(kiln, index)):
            turns[index, side] = 0.0 if skew is None else -skew - by_shell[side]
    return turns


def _span(kiln: Kiln, index: int) -> float:
    axle = roller_section(kiln.stations[index]).axle
    assert axle is not None
    return axle.span


def _bearings(after: Assessment, index: int, inward: Array, skews: Array) -> dict[str, Any]:
    kiln, setting, found = after.kiln, after.analysis.settings[index], {}
    for side, name in enumerate(SIDES):
        near, far = rounded(inward[side] + skews[side])
        found[name] = {
            "near_mm": near,
            "far_mm": far,
            "skew_near_mm": skews[side, 0],
            "skew_far_mm": skews[side, 1],
        }
        if setting is not None:
            tilt = whole_tilts(kiln.stations[index], setting)[side]
            shim = tilt * _span(kiln, index) / math.cos(kiln.support_angles[index])
            found[name]["shim_mm"] = float(rounded(np.array(shim)))
    return found


def _shimmed(after: Assessment) -> float | None:
    """With every roller parallel to its tyre."""
    kiln, analysis = after.kiln, after.analysis
    if all(setting is None for setting in analysis.settings):
        return None
    settings = [
        None if setting is None else -against_the_shell(station, slopes)
        for setting, station, slopes in zip(
            analysis.settings, kiln.stations, kiln.beam.slopes(analysis.state.axis).T, strict=True
        )
    ]
    return replace(after, analysis=kiln.analyse(analysis.axis, True, settings)).years_left


def _ratio(years: float, other: float) -> float | None:
    return years / other if 0 < other < math.inf else None


def _as_surveyed_after(after: Assessment, summary: dict[str, Any], turns: Array) -> dict[str, str]:
    """The keys that a survey after the moves would find changed."""
    kiln, best = after.kiln, {}
    for index, (table, pier) in enumerate(zip(kiln.case.piers, summary["piers"], strict=True)):
        own = {f"offset_{way}": (pier[f"offset_{way}_mm"], "mm") for way in ("up", "left")}
        for side, skew, turn, move in zip(
            SIDES, _surveyed_skews(kiln, index), turns[index], table.of_rollers("move"), strict=True
        ):
            own |= {} if skew is None else {f"{side}_skew": (1e3 * (skew + turn), "mm/m")}
            own |= {f"{side}_move": (0.0, "mm")} if move else {}
        shell = kiln.case.stations[index].shell
        if "shell" in pier and shell.ovality:
            own["ovality"] = pier["shell"]["ovality_percent"], "%"
        elif "shell" in pier and shell.top_gap:
            own["top_gap"] = pier["shell"]["top_gap_mm"], "mm"
        best |= {
            f"piers[{index}].{key}": f"{round(value, 12) + 0.0:.9g} {unit}"
            for key, (value, unit) in own.items()
        }
    return best


def _advised_survey(after: Assessment, summary: dict[str, Any]) -> dict[str, Rows]:
    """The whole survey as it should read after the moves."""
    rows = []
    for index, table in enumerate(after.kiln.case.piers):
        row = {
            key: as_cell(key, value)
            for key in SurveyTable.model_fields
            if (value := getattr(table, key)) is not None
        }
        for key, typed in summary["best"].items():
            pier, _, name = key.partition(".")
            if pier == f"piers[{index}]" and name in SurveyTable.model_fields:
                row[name] = float(typed.split()[0])
        rows.append(row)
    keys = [key for key in SurveyTable.model_fields if any(key in row for row in rows)]
    return {
        "advised_survey.csv": (
            ["pier", *map(heading, keys)],
            [[n, *map(row.get, keys)] for n, row in enumerate(rows, 1)],
        )
    }


def _warnings(
    case: KilnCase, findings: Findings, straighten: bool, reached: bool, safe: bool
) -> list[str]:
    warnings = []
    if not reached:
        what = "These moves come closest" if straighten else "The gain is over the nearest to one"
        warnings.append(f"No move within max_move makes the axis straight. {what}.")
    if not safe:
        warnings.append(
            "Some steps load a roller more, or less, than the start and the end do. "
            "Watch the bearings' temperatures."
        )
    if straighten:
        return warnings
    if case.limits.shell_stress is None:
        warnings.append(
            "The case gives no limits.shell_stress, so the moves do not limit the shell's stress."
        )
    for key, what in (
        ("lift_off", "puts load on every roller"),
        ("shell_stress", "meets limits.shell_stress"),
    ):
        if key in findings.checks and not findings.checks[key].passed:
            warnings.append(f"No move within max_move {what}. These moves come closest.")
    return warnings
