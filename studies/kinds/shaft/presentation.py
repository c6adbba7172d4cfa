"""A shaft's results for people: the answer, the tables and the pictures."""

from typing import Any

import numpy as np

from ....postprocess.fatigue.counting import count_cycles
from ....postprocess.fatigue.proved_life import PROVED_LIFE
from ....postprocess.fields.vtk import Fields
from ....postprocess.parts.shaft.spots import TURN, one_turn
from ....postprocess.pictures.picture import Picture
from ....postprocess.text import Section, as_given, readable
from ...results.dictionaries.life import life_key
from ...results.dictionaries.wording import (
    basis_text,
    life_text,
    life_value,
    method_title,
    safety_text,
    strength_sections,
)
from .case import ShaftCase
from .proof_tables import LISTED_SPOTS, fit_section, proof_sections
from .solve import ShaftAnalysis

METHODS = (
    "Beam method: each force and torque acts at the middle of its seat, as in Cheng (2017).",
    "Finite elements: the meridian section as a body of revolution, with harmonic 1 for bending "
    "and harmonic 0 for torsion and axial force. Loads are spread over their seats.",
    "Nominal stresses: the beam again, with each load even over a seat whose width is given. The "
    "notch of a fit lies at both ends of its hub.",
    "DIN 743 takes the nominal stress everywhere. The other methods take the FE stress in fillets "
    "and plain sections. Check its constants against the standard before you certify a design.",
)
ASSUMPTIONS = (
    "Every amplitude swings once in a turn, and all peak together. Starts and stops are no cycles.",
    "Hubs do not stiffen the shaft. Fretting counts only through the notch factor of a fit. No "
    "surface is hardened, rolled or corroded.",
    "The safety factors are against a fatigue limit. The lives let cycles below it do some damage "
    "too, so they are finite even where the factor is above 1.",
)


def headline(summary: dict[str, Any]) -> str:
    life, beam = summary["life"], summary["beam"]
    words, bound = life_text(life), life["upper_bound"] and life["status"] == "finite"
    if bound:
        words = f"{words}, sharp corners aside" if words.startswith("over") else f"at most {words}"
    text = f"Shaft life: {words}"
    if life["status"] == "finite":
        text += f", limited by {life['governing']}: {life['place']}"
    return (
        f"{text}.{basis_text(life)}{_safeties(summary)} "
        f"Beam stress: {readable(beam['max_stress_mpa'])} MPa. Deflection: "
        f"{readable(beam['max_deflection_mm'], 3)} mm."
    )


def _safeties(summary: dict[str, Any]) -> str:
    """Each names its own place, unless that is the life's."""
    life, proof = summary["life"], summary["din743"]

    def where(place: str) -> str:
        return (
            "there" if place == life["place"] and life["status"] == "finite" else f"at the {place}"
        )

    if life["method"] != PROVED_LIFE.key:
        place = life["safety_factor_place"]
        return safety_text(summary, f"Fatigue safety factor {where(place)}")
    found = [
        f"{proof[key]:.2f} against {against} {where(proof[place])}"
        for key, place, against in (
            ("fatigue_safety", "place", "fatigue"),
            ("static_safety", "static_place", "yield"),
        )
        if proof[place]
    ]
    return f" Safety by DIN 743: {', and '.join(found)}." if found else ""


def sections(case: ShaftCase, summary: dict[str, Any]) -> list[Section]:
    beam, unit = summary["beam"], life_key(summary)
    spots = [
        (
            s["name"],
            "singular" if s["singular"] else s["basis"],
            round(s["stress_amplitude_mpa"], 1),
            round(s["torsion_shear_mpa"], 1),
            s["notch_factor"],
            s["safety_factor"],
            life_value(s["life"], unit),
        )
        for s in summary["hot_spots"][:LISTED_SPOTS]
    ]
    theory = "von Mises" if beam["theory"] == "von_mises" else "the third strength theory"
    names = [hub.name or hub.noun for _, hub in case.hubs()]
    seats = list(zip(names, summary["bearings"] + summary["loads"], strict=True))
    shoulder_keys = (
        "kt_bending",
        "din743_kt_bending",
        "kt_torsion",
        "din743_kt_torsion",
    )
    found = [
        *proof_sections(case, summary),
        Section(
            "Hot spots, the worst first",
            (
                "Place",
                "Stress from",
                "Amplitude, MPa",
                "Torsion, MPa",
                "Notch factor",
                "Median safety",
                f"Life, {unit}",
            ),
            spots,
            "A singular place shows its nominal stress." if summary["life"]["upper_bound"] else "",
        ),
        Section(
            "Life by each method",
            ("Method", f"Life, {unit}", "Median"),
            [
                (
                    method_title(method, case.basis, summary["life"]["methods"]),
                    life_value(life, unit),
                    life_value(life, f"median_{unit}"),
                )
                for method, life in summary["life"]["methods"].items()
            ],
        ),
        Section(
            "Beam and finite elements",
            ("", "Value", "at, mm"),
            [
                ("Combined moment, kN m", beam["max_combined_moment_knm"], None),
                (f"Beam stress by {theory}, MPa", beam["max_stress_mpa"], beam["max_stress_at_mm"]),
                ("Beam deflection, mm", beam["max_deflection_mm"], beam["max_deflection_at_mm"]),
                (
                    "FE deflection, mm",
                    summary["fe"]["max_deflection_mm"],
                    summary["fe"]["max_deflection_at_mm"],
                ),
            ],
            f"The beam {'includes' if beam['shear_deformation'] else 'leaves out'} shear "
            "deflection.",
        ),
        Section(
            "Bearings and hubs",
            (
                "Seat",
                "at, mm",
                "Reaction, kN",
                "by FE",
                "Axial, kN",
                "Deflection, mm",
                "Slope, mrad",
            ),
            [
                (
                    kind,
                    as_given(s["at_mm"]),
                    s.get("force_kn"),
                    s.get("fe_force_kn"),
                    s.get("axial_kn"),
                    round(s["deflection_mm"], 9),
                    round(1e3 * s["slope_rad"], 9),
                )
                for kind, s in seats
            ],
        ),
        Section(
            "Stress concentration at the shoulders",
            ("at, mm", "Fillet, mm", "Kt bending", "DIN 743", "Kt torsion", "DIN 743"),
            [
                [
                    as_given(each["at_mm"]),
                    as_given(each["fillet_mm"]),
                    *map(each.get, shoulder_keys),
                ]
                for each in summary["shoulders"]
            ],
            "A sharp shoulder is singular, and has no Kt."
            if any(s["singular"] for s in summary["shoulders"])
            else "",
        ),
    ]
    found.append(fit_section(seats))
    if summary["life"]["method"] != PROVED_LIFE.key:
        found += strength_sections(summary, "at the worst spot")
    return [section for section in found if section.rows]


def pictures(analysis: ShaftAnalysis, fields: Fields) -> list[Picture]:
    from ....postprocess.pictures import shaft
    from ....postprocess.pictures.field import field_pictures
    from ....postprocess.pictures.history import history_picture
    from ....postprocess.pictures.mesh import mesh_picture

    axial = one_turn(analysis.spots[0].spot.heaviest)[:, 0]
    labels, caption = (
        ("angle turned, deg", "axial stress, MPa"),
        "Before any notch, size or surface factor.",
    )
    views = shaft.field_views(analysis.solution, fields)
    with field_pictures(fields, views) as rendered:
        model = shaft.model_picture(analysis.case.system, analysis.design.seats)
        diagrams = shaft.diagram_picture(
            analysis.beam,
            analysis.solution,
            analysis.case.beam.torque_weight,
            analysis.design.seats,
        )
        turn = history_picture(
            np.degrees(TURN),
            axial,
            count_cycles(axial),
            labels,
            "One revolution at the worst spot",
            caption,
        )
        safeties = shaft.safety_pictures(
            analysis.places, analysis.spread, analysis.case.din743.least_safety
        )
        return [model, *safeties, diagrams, *rendered(), turn, mesh_picture(fields, views)]
