"""Cheng (2017): a drum shaft by the allowable-stress method and by finite elements."""

from functools import partial
from typing import Any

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
_FOR_A_DESIGNER = (
    "Real bearings let the shaft tilt, so the allowable-stress method is not the over-cautious "
    "one here."
)


def reproduce() -> Result:
    bending_only = {"beam.shear_deformation": False}
    for_stress = _uniform_shaft(240, "pinned", bending_only).summary["beam"]
    for_deflection = _uniform_shaft(250, "pinned", bending_only).summary["beam"]
    moment, stress = for_stress["max_combined_moment_knm"], for_stress["max_stress_mpa"]
    deflection = for_deflection["max_deflection_mm"]

    by_bearings = {kind: _uniform_shaft(240, kind, {}) for kind in ("pinned", "clamped")}
    pinned, clamped = (each.summary["beam"]["max_deflection_mm"] for each in by_bearings.values())
    return paper_result(
        "Cheng (2017): conveyor drum shaft",
        f"The beam method gives {moment:.1f} kN m, {stress:.1f} MPa and {deflection:.2f} mm. The "
        "paper's 0.275 mm, and its peak at the bearing, come from clamping: a clamped beam "
        f"deflects {clamped:.3f} mm, and a pinned one {pinned:.3f} mm.",
        [_allowable_stress(moment, stress, deflection), _finite_elements(by_bearings)],
        partial(_pictures, by_bearings),
        _ASSUMED,
        {},
        more=[Section("What follows", ("For a designer",), [(_FOR_A_DESIGNER,)])],
    )


def _uniform_shaft(diameter: float, bearings: str, changes: dict[str, Any]) -> Result:
    """The bundled drum shaft with one diameter in mm, and this type of bearing at both ends."""
    shape = {"shaft.sections": [{"length": "3630 mm", "diameter": f"{diameter} mm"}]}
    supports = {"bearings[0].type": bearings, "bearings[1].type": bearings}
    return analyse(papers_case("drum-shaft", shape | supports | changes))


def _allowable_stress(moment: float, stress: float, deflection: float) -> Comparison:
    rows = [
        ("Combined moment, kN m", 69.8, moment),
        ("Stress with d = 240 mm, MPa", 51.5, stress),
        ("Deflection with d = 250 mm, mm", 2.0, deflection),
    ]
    note = "The paper rounds its deflection to 0.002 m, and leaves shear deflection out."
    return Comparison("allowable_stress", "The allowable-stress method", ("Ours",), rows, note)


def _finite_elements(by_bearings: dict[str, Result]) -> Comparison:
    summaries = [result.summary for result in by_bearings.values()]

    def ours(model: str, key: str) -> list[float]:
        return [summary[model][key] for summary in summaries]

    rows = [
        ("Deflection by the beam, mm", 0.275, *ours("beam", "max_deflection_mm")),
        ("Deflection by FE, mm", 0.275, *ours("fe", "max_deflection_mm")),
        ("Peak nominal stress, MPa", 50.1, *ours("beam", "max_stress_mpa")),
        ("Place of that peak", "left bearing", *map(_place_of_peak, summaries)),
    ]
    title = "The paper's FE result against each kind of bearing"
    note = (
        "The beam is clamped at the middle of each seat, and the FE model over the whole seat. "
        "The edge of a clamp is singular, so the paper's 50.1 MPa depends on its mesh."
    )
    return Comparison("finite_elements", title, ("Pinned", "Clamped"), rows, note)


def _place_of_peak(summary: dict[str, Any]) -> str:
    """The seat that is nearest to the beam's largest stress."""
    seats = {
        "left bearing": summary["bearings"][0]["at_mm"],
        "right bearing": summary["bearings"][1]["at_mm"],
        "left hub": summary["loads"][1]["at_mm"],
        "right hub": summary["loads"][2]["at_mm"],
    }
    peak = summary["beam"]["max_stress_at_mm"]
    return min(seats, key=lambda name: abs(seats[name] - peak))


def _pictures(by_bearings: dict[str, Result]) -> list[Picture]:
    diagrams = {kind: result.tables()["diagrams"] for kind, result in by_bearings.items()}

    def along_shaft(name: str, title: str, column: str, label: str) -> Picture:
        curves = {kind: (table["at_mm"], table[column]) for kind, table in diagrams.items()}
        title = f"{title} on each kind of bearing"
        return curves_picture(name, title, "", ("position, mm", label), curves)

    return [
        along_shaft("deflection", "Deflection", "deflection_mm", "deflection, mm"),
        along_shaft("stress", "Nominal stress", "stress_mpa", "stress, MPa"),
    ]
