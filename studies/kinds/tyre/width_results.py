"""What the width model adds to a tyre's summary, warnings, tables and report."""

import math
from typing import Any

import numpy as np

from ....fem.station.width.solve import LineLoad
from ....geometry.mesh import Array
from ....postprocess.fatigue.constants import Assessed
from ....postprocess.fatigue.criteria import Approach
from ....postprocess.parts.rolling_fatigue import worst_of
from ....postprocess.parts.tyre import FACES, Damage, roller_tread
from ....postprocess.parts.tyre_width import loaded_edge, strip_places, worst_strips
from ....postprocess.pictures.picture import Picture
from ....postprocess.text import Section, life_figure
from ...results.dictionaries.findings import Rows, Tracked, columns_as_rows
from ...results.dictionaries.life import life_entry
from ...results.dictionaries.verdict import Concern
from ...results.dictionaries.wording import life_text
from .keys import SIDES
from .solve import TyreAnalysis
from .width import WidthAnalysis

METHODS = (
    "Across the width: harmonics on the sections of the tyre and the rollers, and one contact "
    "solution for the strips of both rollers. Bending is that of the 3D tyre.",
)
_LIVES_ACROSS = 25


def assumptions(width: WidthAnalysis) -> list[str]:
    faces = (
        "The faces are run in: worn until the aligned station bears evenly under [load], with its "
        "heat. Any crown, relief or profile comes on top of that."
        if width.design.run_in
        else "The faces are as machined or as measured, with no further wear."
    )
    held = (
        "The shell stiffens the tyre against twist all round, as if it never lifted."
        if width.design.holder
        else "The shell presses evenly across the width. A stiff shell loads the edges more."
    )
    return [faces, held]


def add_width(summary: dict[str, Any], analysis: TyreAnalysis, width: WidthAnalysis) -> None:
    design, fatigue = width.design, analysis.fatigue
    turns = analysis.case.operation.turns_per_year
    assert design.roller.axle is not None
    for name, line, roller in zip(SIDES, width.main.solution.contacts, design.rollers, strict=True):
        lift = roller.tilt * design.roller.axle.span
        summary["contacts"][name]["across"] = across_summary(line) | {
            "axial_force_kn": line.axial_force / 1e3,
            "bearing_move_mm": lift,
            "shim_mm": lift / math.cos(design.station.support_angle),
        }
    for face in FACES:
        hoop, axial = width.main.stresses[face][..., 0], width.main.stresses[face][..., 2]
        degrees, x = np.degrees(analysis.plane.tyre.angles), width.main.positions(face)[:, 0]
        for word, index in (("max", hoop.round(3).argmax()), ("min", hoop.round(3).argmin())):
            node, angle = np.unravel_index(index, hoop.shape)
            summary["bending"][face] |= {
                f"{word}_mpa": hoop[node, angle],
                f"{word}_angle_deg": degrees[angle],
                f"{word}_across_mm": x[node],
                f"thin_ring_{word}_mpa": None
                if design.tyre.cavity
                else summary["bending"][face][f"thin_ring_{word}_mpa"],
            }
        summary["bending"][face]["axial_range_mpa"] = np.ptp(axial, axis=1).max()
    life, governing = summary["life"], fatigue.governing
    strip = worst_strips(width.duty)[0]
    if isinstance(governing, Damage):
        life["across_mm"] = strip if governing.across is None else governing.across
    life["upper_bound"] = loaded_edge(width.duty) or _sharp_cavity(width)
    life["roller"]["upper_bound"] = loaded_edge(width.duty)
    if isinstance(inside := fatigue.bending.get("cavity"), Damage):
        life["cavity"] = life_entry(inside.per_revolution, turns, median=inside.median) | {
            "place": inside.place,
            "depth_mm": inside.depth,
            "across_mm": inside.across,
        }
    tilt, held = width.halving_tilt(), width.held
    summary["width"] = {
        "face": "run_in" if design.run_in else "as_machined",
        "contact_years": _years(worst_of(fatigue.rolling.damage), turns),
        "halving_tilt_mm_per_m": tilt and 1e3 * tilt,
        "grind_depth_mm": -width.grinding()[1].min(),
        "held_bore": {
            "edge_ratio": max(
                across_summary(line)["edge_ratio"] for line in held.main.solution.contacts
            ),
            "peak_pressure_mpa": max(c.patch.peak_pressure for c in held.main.shown.contacts),
            "contact_years": _years(held.contact_damage(), turns),
        },
    }


def across_summary(line: LineLoad) -> dict[str, float]:
    return {
        "middle_ratio": float(line.at(line.edges.mean())),
        "edge_ratio": max(line.mean_between(0, 0.05), line.mean_between(0.95, 1)),
        "offset_mm": round(line.centroid, 6) + 0.0,
        "length_mm": line.loaded_length,
    }


def _years(damage: Assessed | None, turns: float) -> float | None:
    return None if damage is None else life_entry(damage, turns)["years"]


def _sharp_cavity(width: WidthAnalysis) -> bool:
    return width.design.tyre.cavity is not None and not width.design.tyre.cavity.fillet


def width_warnings(analysis: TyreAnalysis, width: WidthAnalysis) -> list[str]:
    case, design, warnings = analysis.case, width.design, []
    if loaded_edge(width.duty):
        action = "Align the rollers, or grind a relief or the advised profile."
        text = (
            "A sharp edge carries load. Its elastic stress has no limit, so the contact lives are "
            f"an upper bound. {action}"
        )
        warnings.append(
            Concern(text, action, "A sharp edge carries load, so the life may be shorter.")
        )
    if _sharp_cavity(width):
        text = (
            "The cavity has sharp corners, where the stress has no limit, so the life is an "
            "upper bound."
        )
        warnings.append(
            Concern(f"{text} Give tyre.cavity.fillet.", "Give the cavity's fillet.", text)
        )
    if any(roller.skew for roller in design.rollers) and case.operation.rotation is None:
        warnings.append(
            "The drag of a skewed roller depends on the rotation. Give operation.rotation."
        )
    known = case.rollers.bearing_span or case.rollers.shaft
    if design.roller.axle and not known and any(roller.tilt for roller in design.rollers):
        warnings.append(
            f"The shim rests on an assumed span of {design.roller.axle.span:g} mm between the "
            "bearings. Give rollers.bearing_span."
        )
    return warnings


def headline(summary: dict[str, Any]) -> str:
    state = summary["width"]["face"].replace("_", " ")
    text = f" The faces are {state}."
    return text + " The life is an upper bound." * summary["life"]["upper_bound"]


def sections(summary: dict[str, Any]) -> list[Section]:
    width, held = summary["width"], summary["width"]["held_bore"]
    across = [summary["contacts"][name]["across"] for name in SIDES]
    rows = {
        "Line load over its mean, in the middle": "middle_ratio",
        "over the last 5% of the heavier end": "edge_ratio",
        "Offset of the load, mm": "offset_mm",
        "Length in contact, mm": "length_mm",
        "Drag along the kiln, kN": "axial_force_kn",
    }
    bounds = [
        ("Edge load over the mean", max(a["edge_ratio"] for a in across), held["edge_ratio"]),
        (
            "Peak pressure, MPa",
            max(summary["contacts"][name]["peak_pressure_mpa"] for name in SIDES),
            held["peak_pressure_mpa"],
        ),
        (
            "Contact life of the tyre, years",
            *(
                e["contact_years"] and life_figure(e["contact_years"], "years")
                for e in (width, held)
            ),
        ),
    ]
    advice: list[tuple[str, Any]] = [
        ("Tilt of one roller that halves the contact life, mm/m", width["halving_tilt_mm_per_m"]),
        ("Deepest cut of grind_profile.csv, mm", width["grind_depth_mm"]),
    ]
    for name, each in zip(SIDES, across, strict=True):
        if shim := each["shim_mm"]:
            end = "near" if shim > 0 else "far"
            advice.append((f"Shim under the {end} bearing of the {name} roller, mm", abs(shim)))
    inside = summary["life"].get("cavity")
    return [
        Section(
            "Across the width",
            ("", "Left roller", "Right roller"),
            [(label, *(each[key] for each in across)) for label, key in rows.items()],
            "Positions run along the kiln, away from position 0."
            + (f" Life at the {inside['place']}: {life_text(inside)}." if inside else ""),
        ),
        Section(
            "How the shell holds the tyre",
            ("", "As modelled", "Bore held straight"),
            bounds,
            "This is the largest unknown. A real shell is expected to lie between the two.",
        ),
        Section("Alignment and grinding", ("", "Value"), advice),
    ]


def lives_across(analysis: TyreAnalysis, width: WidthAnalysis) -> tuple[Array, dict[str, Array]]:
    """The contact life in years of the tyre and each roller, at places that include the worst."""
    case, every = analysis.case, strip_places(width.duty)
    tyre, rollers = worst_strips(width.duty)
    chosen = every[np.linspace(0, len(every) - 1, _LIVES_ACROSS).round().astype(int)]
    places, approach = np.unique([*chosen, tyre, *rollers]), Approach(case.basis, brief=True)

    def roller(side: int, x: float) -> float | None:
        duty = [(share, row.rollers_at([x, x])) for share, row in width.duty]
        found = worst_of(
            roller_tread(duty, side, case.roller_steel.constants, approach).fatigue.damage
        )
        return _years(found, analysis.roller_turns_per_year)

    lives = {
        "tyre": [_years(width.contact_damage(x), case.operation.turns_per_year) for x in places]
    }
    lives |= {name: [roller(side, x) for x in places] for side, name in enumerate(SIDES)}
    return places, {name: np.array(years) for name, years in lives.items() if None not in years}


def tables(width: WidthAnalysis, places: Array, lives: dict[str, Array]) -> dict[str, Rows]:
    station, rows = width.design.station, []
    for name, line in zip(SIDES, width.main.solution.contacts, strict=True):
        loads = line.ratios * line.force / line.length
        for index, (x, load) in enumerate(zip(line.centres.tolist(), loads.tolist(), strict=True)):
            at_a_corner = index in (0, len(loads) - 1) and load > 0
            pressure = (
                None if at_a_corner else station.hertz(load * station.contact_width).peak_pressure
            )
            rows.append((name, x, line.ratios[index], load / 1e3, pressure, line.gap[index]))
    columns = ("roller", "at_mm", "ratio", "line_load_kn_per_mm", "pressure_mpa", "gap_mm")
    at, height = width.grinding()
    return {
        "across.csv": (columns, rows),
        "lives_across.csv": columns_as_rows(
            {"at_mm": places} | {f"{name}_years": years for name, years in lives.items()}
        ),
        "grind_profile.csv": columns_as_rows({"at_mm": at, "height_mm": height.round(6) + 0.0}),
    }


def pictures(width: WidthAnalysis, places: Array, lives: dict[str, Array]) -> list[Picture]:
    from ....postprocess.pictures import width as drawn

    finite = {
        name if name == "tyre" else f"{name} roller": years
        for name, years in lives.items()
        if np.isfinite(years).any()
    }
    return [
        drawn.load_picture(width.main, width.held.main),
        *([drawn.life_picture(places, finite)] if finite else []),
        drawn.bending_picture(width.main),
        drawn.section_picture(width.main),
    ]


def tracked(side: str) -> list[Tracked]:
    keys = [f"contacts.{side}.across.{key}" for key in ("middle_ratio", "edge_ratio")]
    keys += [f"contacts.{side}.peak_pressure_mpa", "bending.bore.max_mpa", "bending.bore.min_mpa"]
    keys += ["life.roller.years", "life.cavity.years", "safety_factor"]
    return [Tracked(key) for key in ("life.years", *keys)]
