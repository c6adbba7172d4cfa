"""A tyre's results for people: the answer, the tables and the pictures."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ....postprocess.fatigue.counting import count_cycles
from ....postprocess.fatigue.criteria import CRITERIA
from ....postprocess.fields.vtk import Fields
from ....postprocess.parts.tyre import FACES
from ....postprocess.pictures.picture import Picture
from ....postprocess.text import Section, life_words, readable
from ...results.dictionaries.wording import (
    basis_text,
    life_text,
    life_value,
    margins_section,
    method_title,
    safety_text,
    strength_sections,
)
from .shaft_results import shaft_section
from .solve import TyreAnalysis

METHODS = (
    "Stress: plane-strain finite elements for the tyre and both rollers, with unilateral contact. "
    "Within a few patch widths, the exact half-plane field of the computed patch is added.",
    "Bending is assessed on both faces, without the contact spike. Rolling contact is assessed at "
    "each depth, with one cycle for each contact.",
)
EVEN_LOAD = (
    "The load is even across the width, as on aligned faces that are run in. For tilted, skewed "
    "or new faces, give the keys of the width model."
)
GRIND_LIMITS = {
    "bending": "the life in bending",
    "contact": "the contact life",
    "bending_stress": "the limit on bending stress",
    "tyre_ovality": "the tyre's ovality",
    "shell_ovality": "the shell's ovality",
    "range": "a fifth of the wall, where our method ends",
}
_CREEP_ROWS = {
    "shim_mm": "Shim under every pad, mm",
    "cold_clearance_mm": "Clearance when cold, mm",
    "seizes_after_k": "The tyre seizes if the shell alone warms by, K",
}
ASSUMPTIONS = (
    "The lives are of parts that are elastic, and free of cracks, wear and residual stress.",
)


def headline(summary: dict[str, Any]) -> str:
    life = summary["life"]
    text = f"Tyre life: {life_text(life)}"
    if life["status"] == "finite":
        place = life["place"]
        where = (
            f"{readable(life['depth_mm'], 2)} mm {place}" if "below" in place else f"at the {place}"
        )
        text += f", limited by {life['governing']} {where}"
    text += f". Roller life: {life_text(life['roller'])}."
    if shafts := summary.get("shafts"):
        weaker = min(shafts.values(), key=lambda shaft: shaft["years"] or math.inf)
        text += f" Roller shaft: {life_text(weaker)}."
    text += basis_text(life) + safety_text(summary, "Safety factor in bending")
    if "width" in summary:
        from . import width_results

        text += width_results.headline(summary)
    if "remaining_years" in life:
        text += f" The tyre has {life_words(life['remaining_years'], 'years')} left."
    if (target := life.get("target")) and target["max_vertical_kn"]:
        text += (
            f" It reaches {target['years']:g} years at up to {target['max_vertical_kn']:.0f} kN."
        )
    return text


def sections(summary: dict[str, Any]) -> list[Section]:
    life, contacts = summary["life"], summary["contacts"]
    roller = life["roller"]
    lives = [
        (
            part,
            method_title(method, life["basis"]),
            life_value(entry, "years"),
            life_value(entry, "median_years"),
            entry.get("place", "tread" if "depth_mm" in entry else None),
            entry.get("depth_mm"),
        )
        for part, found in (("tyre", life), (f"{roller['side']} roller", roller))
        for method, entry in found["methods"].items()
    ]
    contact_rows = {
        "Normal force, kN": "normal_force_kn",
        "Peak pressure, MPa": "peak_pressure_mpa",
        "by Hertz": "hertz_pressure_mpa",
        "Half width, mm": "half_width_mm",
        "by Hertz ": "hertz_half_width_mm",
        "Orthogonal shear amplitude, MPa": "orthogonal_shear_mpa",
        "at depth, mm": "orthogonal_shear_depth_mm",
    }
    bending_keys = (
        "max_mpa",
        "max_angle_deg",
        "min_mpa",
        "min_angle_deg",
        "thin_ring_max_mpa",
        "thin_ring_min_mpa",
    )
    heat = summary.get("thermal")
    found = [
        Section(
            "Life by each method",
            ("Part", "Method", "Years", "Median", "Place", "Depth, mm"),
            lives,
            _choice(life),
        ),
        margins_section({"tyre": summary, "roller": roller}),
        Section(
            "Contact",
            ("", "Left roller", "Right roller"),
            [
                (label, contacts["left"][key], contacts["right"][key])
                for label, key in contact_rows.items()
            ],
        ),
        Section(
            "Hoop stress without the contact spike, MPa",
            ("Face", "Max", "at, deg", "Min", "at, deg", "Thin ring max", "Thin ring min"),
            [
                (face, *(values[key] for key in bending_keys))
                for face, values in summary["bending"].items()
            ],
            f"Of this, heat gives {heat['bore_hoop_mpa']:.1f} at the bore and "
            f"{heat['rim_hoop_mpa']:.1f} at the rim."
            if heat
            else "",
        ),
    ]
    if "width" in summary:
        from . import width_results

        found[1:1] = width_results.sections(summary)
    if shell := summary.get("shell"):
        rows = [
            ("Clearance on the diameter, mm", shell["clearance_mm"]),
            ("Lift-off each side, deg", shell["lift_off_deg"]),
            ("Top gap, mm", shell["top_gap_mm"]),
            ("Top gap in clearances (field rule: about 1.5)", shell["top_gap_in_clearances"]),
            ("Largest pad force, kN", max(pad["force_kn"] for pad in shell["pads"])),
            ("Stiffness over that of the bare shell", shell["stiffening"]),
        ]
        rows += [
            (text, summary["creep"][k]) for k, text in _CREEP_ROWS.items() if k in summary["creep"]
        ]
        found.append(Section("Shell", ("", "Value"), rows))
    if "shafts" in summary:
        found.append(shaft_section(summary["shafts"]))
    if (target := life.get("target")) and target["grind_limited_by"]:
        row = target["max_grind_mm"], GRIND_LIMITS[target["grind_limited_by"]]
        found.append(
            Section(
                f"Grinding, for {target['years']:g} years from new",
                ("Off the diameter, mm", "Set by"),
                [row],
            )
        )
    return found + strength_sections(summary, "of the weaker face")


def _choice(life: dict[str, Any]) -> str:
    return f"{CRITERIA[life['method']].title} governs." if life["status"] == "finite" else ""


def pictures(analysis: TyreAnalysis, fields: Fields) -> list[Picture]:
    from ....postprocess.pictures import tyre
    from ....postprocess.pictures.contact import depth_pictures
    from ....postprocess.pictures.field import field_pictures
    from ....postprocess.pictures.mesh import mesh_picture

    solution = analysis.solution
    parts = {
        "tyre": (analysis.fatigue.rolling, analysis.case.operation.turns_per_year),
        "roller": (analysis.rollers[analysis.weaker_roller], analysis.roller_turns_per_year),
    }
    reach = 3 * max(contact.patch.half_width for contact in solution.contacts)

    def histories() -> list[Picture]:
        depths = depth_pictures(parts, reach, "year")
        return [revolution_picture(analysis), *depths, *tyre.pad_pictures(solution)]

    if analysis.case.tyre.cavity:  # the plane model's stress is that of a solid ring
        return [tyre.model_picture(solution), *histories()]
    views = tyre.field_views(analysis.plane)
    with field_pictures(fields, views) as rendered:
        drawn = [
            tyre.model_picture(solution),
            tyre.patch_picture(analysis.plane),
            tyre.polar_picture(solution),
            *histories(),
        ]
        even = [*rendered(), drawn[1]]
    if analysis.width:
        even = [replace(p, caption=f"{p.caption} For the mean line load.") for p in even]
    return [drawn[0], *even, *drawn[2:], mesh_picture(fields, views)]


def revolution_picture(analysis: TyreAnalysis) -> Picture:
    from ....postprocess.pictures.history import history_picture

    field, face = analysis.solution.tyre, analysis.fatigue.weaker_face
    face = face if face in FACES else "bore"
    hoop = field.bending(face)
    return history_picture(
        np.degrees(field.angles),
        hoop,
        count_cycles(hoop),
        ("angle from the top, deg", "hoop stress, MPa"),
        f"One revolution at the {face}",
        "The face that bending harms more, with its three largest cycles.",
    )
