"""Cheng (2017): a drum shaft by the allowable-stress method and by finite elements."""

from typing import Any

import numpy as np

from ...postprocess.pictures.picture import Picture
from ...postprocess.pictures.study import curves_picture
from ...postprocess.text import Section
from ..kinds.run import analyse
from ..results.result import Result
from .comparison import Comparison, paper_result, papers_case

_ASSUMED = (
    "The drawing is lost, so the shaft is uniform: 240 mm as in eq. 7, or 250 mm as eq. 8's "
    "second moment implies.",
    "Bearing seats are 100 mm wide and hub seats 120 mm, as in the example drum-shaft.",
)


def reproduce() -> Result:
    plain = {"beam.shear_deformation": False}
    stress, deflection = (
        _uniform(diameter, "pinned", plain).summary["beam"] for diameter in (240, 250)
    )
    held = {kind: _uniform(240, kind, {}) for kind in ("pinned", "clamped")}
    beams, meshes = (
        [result.summary[method] for result in held.values()] for method in ("beam", "fe")
    )
    comparisons = [
        Comparison(
            "allowable_stress",
            "The allowable-stress method",
            ("Ours",),
            [
                ("Combined moment, kN m", 69.8, stress["max_combined_moment_knm"]),
                ("Stress with d = 240 mm, MPa", 51.5, stress["max_stress_mpa"]),
                ("Deflection with d = 250 mm, mm", 2.0, deflection["max_deflection_mm"]),
            ],
            "The paper rounds its deflection to 0.002 m, and leaves shear deflection out.",
        ),
        Comparison(
            "finite_elements",
            "The paper's FE result against each kind of bearing",
            ("Pinned", "Clamped"),
            [
                (
                    "Deflection by the beam, mm",
                    0.275,
                    *(beam["max_deflection_mm"] for beam in beams),
                ),
                ("Deflection by FE, mm", 0.275, *(mesh["max_deflection_mm"] for mesh in meshes)),
                ("Peak nominal stress, MPa", 50.1, *(beam["max_stress_mpa"] for beam in beams)),
                ("Place of that peak", "left bearing", *map(_place_of_peak, held.values())),
            ],
            "The beam is clamped at the middle of each seat, and the FE model over the whole "
            "seat. The edge of a clamp is singular, so the paper's 50.1 MPa depends on its mesh.",
        ),
    ]

    def pictures() -> list[Picture]:
        diagrams = {kind: _diagrams(result) for kind, result in held.items()}
        return [
            curves_picture(
                name,
                title,
                "",
                ("position, mm", label),
                {kind: (d["at_mm"], d[key]) for kind, d in diagrams.items()},
            )
            for name, title, key, label in (
                (
                    "deflection",
                    "Deflection on each kind of bearing",
                    "deflection_mm",
                    "deflection, mm",
                ),
                ("stress", "Nominal stress on each kind of bearing", "stress_mpa", "stress, MPa"),
            )
        ]

    verdict = (
        "Real bearings let the shaft tilt, so the allowable-stress method is not the "
        "over-cautious one here."
    )
    return paper_result(
        "Cheng (2017): conveyor drum shaft",
        f"The beam method gives {stress['max_combined_moment_knm']:.1f} kN m, "
        f"{stress['max_stress_mpa']:.1f} MPa and {deflection['max_deflection_mm']:.2f} mm. The "
        "paper's 0.275 mm, and its peak at the bearing, come from clamping: a clamped beam "
        f"deflects {beams[1]['max_deflection_mm']:.3f} mm, and a pinned one "
        f"{beams[0]['max_deflection_mm']:.3f} mm.",
        comparisons,
        pictures,
        _ASSUMED,
        {},
        more=[Section("What follows", ("For a designer",), [(verdict,)])],
    )


def _uniform(diameter: float, bearings: str, changes: dict[str, Any]) -> Result:
    shape = {"shaft.sections": [{"length": "3630 mm", "diameter": f"{diameter} mm"}]}
    return analyse(
        papers_case(
            "drum-shaft", shape | {f"bearings[{i}].type": bearings for i in (0, 1)} | changes
        )
    )


def _place_of_peak(result: Result) -> str:
    summary = result.summary
    seats = {
        "left bearing": summary["bearings"][0],
        "right bearing": summary["bearings"][1],
        "left hub": summary["loads"][1],
        "right hub": summary["loads"][2],
    }
    return min(
        seats, key=lambda name: abs(seats[name]["at_mm"] - summary["beam"]["max_stress_at_mm"])
    )


def _diagrams(result: Result) -> dict[str, np.ndarray]:
    columns, rows = result.outcome.tables()["diagrams.csv"]
    return dict(zip(columns, np.array(list(rows)).T, strict=True))
