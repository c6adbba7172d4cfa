"""A wheel's results for people: the answer, the tables and the pictures."""

from typing import Any

from ....postprocess.fatigue.contact_rating import CONTACT_LIMIT
from ....postprocess.fields.vtk import Fields
from ....postprocess.pictures.picture import Picture
from ....postprocess.text import Section, life_figure, readable
from ...results.dictionaries.life import life_key
from ...results.dictionaries.wording import (
    basis_text,
    life_text,
    life_value,
    margins_section,
    method_title,
)
from .solve import WheelAnalysis
from .summary import margins_against_depth

METHODS = (
    "Crowned rail: exact Hertz contact, and the half-space stresses under its ellipse. The contact "
    "rating takes the crown as worn flat across the running width, as the codes do.",
    "Flat rail: plane-strain finite elements for wheel and rail, with unilateral contact.",
    "The constants of the crane codes come from secondary sources. Check them against the "
    "standards before you certify a design.",
)
ASSUMPTIONS = (
    "The wheel rolls freely and squarely, with no traction, skew or flange contact. The rail is "
    "checked at its running surface only. Residual stress from hardening is left out.",
    "The contact rating is for the load spectrum, or for the largest load with its spectrum "
    "factor, where the papers' life takes the design load. The margins are for the largest load.",
)
_CROWN_NOTE = (
    "The elastic pressure is that of a new crown, if nothing yielded. Real crowns yield and wear "
    "until the patch spans the rail, so it measures how hard the rail runs in, and not the life."
)
_HARDENING_ROWS = {
    "least_margin": "Least strength over stress, for the duty",
    "least_margin_depth_mm": "at a depth of, mm",
    "hardness_needed_hb": "Hardness that the duty needs, HB",
    "case_depth_needed_mm": "Depth of case that the duty needs, mm",
    "full_case_depth_mm": "Depth beyond which a case adds no life, mm",
    "depth_needed_mm": "Depth by the rule of thumb, mm",
    "core_elastic_below_mm": "On a new rail, the core stays elastic below, mm",
}
_SIZES = {
    "peak_pressure_mpa": "Peak pressure, MPa",
    "hertz_pressure_mpa": "by Hertz",
    "half_width_mm": "Half width, mm",
    "hertz_half_width_mm": "by Hertz",
    "semi_axis_along_mm": "Semi-axis along the rail, mm",
    "semi_axis_across_mm": "Semi-axis across the rail, mm",
    "run_in_pressure_mpa": "Pressure once the crown is flat, MPa",
}


def headline(summary: dict[str, Any]) -> str:
    life = summary["life"]
    text = f"Wheel life: {life_text(life)}"
    if life["status"] == "finite":
        depth = life["depth_mm"]
        text += (
            f", limited by rolling contact {f'{readable(depth, 2)} mm below' if depth else 'at'} "
            "the tread"
        )
        if life["basis"] == "standard" and summary["hardening"].get("weakest_below_case"):
            text += ", under its hard case"
    contact, run_in = summary["contact"], ""
    if "run_in_pressure_mpa" in contact:
        run_in = f" on a new crown, and {contact['run_in_pressure_mpa']:.0f} MPa once that is flat"
    return (
        f"{text}.{basis_text(life)} "
        f"Contact pressure: {contact['peak_pressure_mpa']:.0f} MPa at the "
        f"design load of {readable(summary['design_load_kn'])} kN{run_in}. Duty: "
        f"{readable(summary['duty']['cycles'], 3)} cycles, group {summary['duty']['group']}."
    )


def sections(summary: dict[str, Any]) -> list[Section]:
    contact, largest = summary["contact"], summary["contact_at_max_load"]
    hardening, duty = summary["hardening"], summary["duty"]
    sizes = [(label, contact[key], largest[key]) for key, label in _SIZES.items() if key in largest]
    sizes.append(
        (
            "Depth of the peak shear, mm",
            contact["max_shear_depth_mm"],
            hardening["peak_shear_depth_mm"],
        )
    )
    life, unit, rail = summary["life"], life_key(summary), summary["rail"]
    parts = {"wheel": summary}
    if crowned := "run_in" in summary:
        new = {key: value for key, value in summary.items() if key != CONTACT_LIMIT.key}
        parts = {"once the crown is flat": summary["run_in"], "on a new crown": new}
    lives = [
        (method_title(method, life["basis"]), life_value(entry, unit), entry.get("depth_mm"))
        for method, entry in life["methods"].items()
    ]
    found = [
        Section("Life by each method", ("Method", f"Life, {unit}", "Depth, mm"), lives),
        Section("Contact", ("", "Design load", "Largest load"), sizes, _CROWN_NOTE * crowned),
        margins_section(parts),
        Section(
            "Hardening",
            ("", "Value"),
            [(label, hardening[key]) for key, label in _HARDENING_ROWS.items() if key in hardening],
            "The rule of thumb is wheel.hardening_factor times the depth of the peak shear.",
        ),
        Section(
            "The rail",
            ("Hardness, HB", "Life, wheel passes"),
            [(rail["hardness_hb"], life_figure(rail["life_passes"], "passes"))]
            if rail["life_passes"]
            else [],
        ),
        Section(
            "Duty",
            ("Cycles", "Spectrum factor", "Class of use", "Spectrum class", "Group"),
            [
                [
                    duty[key]
                    for key in ("cycles", "spectrum_factor", "use_class", "spectrum_class", "group")
                ]
            ],
        ),
        Section(
            "EN 13001-3-3 limit forces, kN",
            ("Wheel", "Static", "Reference", "Fatigue"),
            [(state, *forces.values()) for state, forces in summary["en13001"].items()],
        ),
    ]
    return [section for section in found if section.rows]


def pictures(analysis: WheelAnalysis, fields: Fields, hardening: dict[str, Any]) -> list[Picture]:
    from ....postprocess.pictures import wheel
    from ....postprocess.pictures.contact import depth_pictures
    from ....postprocess.pictures.field import field_pictures
    from ....postprocess.pictures.mesh import mesh_picture

    case, contact, rolling = analysis.case, analysis.contact, analysis.rolling
    views = wheel.field_views(contact, fields)
    with field_pictures(fields, views) as rendered:
        model = wheel.model_picture(
            case.wheel.diameter, case.wheel.width, case.rail.head, case.design_load
        )
        stresses = wheel.stress_pictures(contact, hardening["depth_needed_mm"])
        depths = depth_pictures(
            {"wheel": (rolling, case.cycles)},
            float(rolling.von_mises.depths[-1]),
            "duty",
            ""
            if case.rail.head.flat
            else " Papadopoulos takes the crown as flat, the others as new.",
        )
        if margins := margins_against_depth(analysis):
            depths.insert(0, wheel.tread_picture(*margins, case.hardening))
        return [model, *rendered(), *stresses, *depths, mesh_picture(fields, views)]
