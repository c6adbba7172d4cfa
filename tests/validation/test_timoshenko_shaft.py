"""Shafts against beam formulas and published stress concentrations."""

import math

import numpy as np
import pytest
from helpers import shaft_case, summary
from pytest import approx
from trunnion.fem.shaft.model import shaft_model
from trunnion.postprocess.fields.shaft import revolved_fields
from trunnion.studies import load_case

YOUNG, SHEAR = 200e3, 200e3 / 2.6


@pytest.mark.parametrize(
    ("span", "outer", "bore", "kappa"),
    [(3000, 240, 0, 0.8864), (1200, 150, 0, 0.8864), (3000, 240, 180, 0.5477)],
)
def test_deflection_of_a_uniform_shaft(span, outer, bore, kappa):
    """A force in the middle, with Cowper's coefficient. The ends overhang by half a seat."""
    found = summary(
        shaft_case(
            [(span + 60, outer, 0, bore)],
            [(30, 60), (span + 30, 60)],
            [(span / 2 + 30, 40, 100, 35)],
        )
    )
    moment, area = math.pi * (outer**4 - bore**4) / 64, math.pi * (outer**2 - bore**2) / 4
    exact = 1e5 * span * (span**2 / (48 * YOUNG * moment) + 1 / (4 * kappa * SHEAR * area))
    assert found["beam"]["max_deflection_mm"] == approx(exact, rel=1e-4)
    assert found["fe"]["max_deflection_mm"] == approx(exact, rel=0.01)
    for bearing in found["bearings"]:
        assert (bearing["force_kn"], bearing["fe_force_kn"], bearing["direction_deg"]) == approx(
            (50, 50, 35), rel=1e-5
        )
        assert bearing["slope_rad"] == approx(1e5 * span**2 / (16 * YOUNG * moment))


def test_three_bearings():
    """Two equal spans with a force in the middle of each: 5/16, 22/16 and 5/16."""
    case = shaft_case(
        [(4100, 100)], [(50, 40), (2050, 40), (4050, 40)], [(1050, 40, 16), (3050, 40, 16)]
    )
    plain = summary(case, {"beam.shear_deformation": False})["bearings"]
    assert [bearing["force_kn"] for bearing in plain] == approx([5, 22, 5])
    for bearing in summary(case)["bearings"]:
        assert bearing["fe_force_kn"] == approx(bearing["force_kn"], rel=0.002)


def test_self_weight_and_forces_in_two_planes():
    case = shaft_case([(2000, 100)], [(20, 40), (1980, 40)], [(510, 40, 2, 90)])
    found = summary(case, {"shaft.self_weight": True})["bearings"]
    weight = 7850e-9 * 9.80665 * math.pi * 50**2 * 2000 / 1e3
    for bearing, share in zip(found, (0.75, 0.25), strict=True):
        assert (bearing["force_kn"], bearing["fe_force_kn"]) == approx(
            [math.hypot(weight / 2, 2 * share)] * 2, rel=1e-5
        )


def test_clamped_ends():
    case = shaft_case([(4000, 80)], [(10, 20), (3990, 20)], [(2000, 40, 5)])
    found = summary(
        case,
        {
            "bearings[0].type": "clamped",
            "bearings[1].type": "clamped",
            "beam.shear_deformation": False,
        },
    )
    assert found["beam"]["max_deflection_mm"] == approx(
        5e3 * 3980**3 / (192 * YOUNG * math.pi * 80**4 / 64)
    )
    assert found["bearings"][0]["moment_knm"] == approx(5 * 3.98 / 8)
    assert found["bearings"][0]["fe_force_kn"] == approx(2.5, rel=0.002)
    assert found["fe"]["max_deflection_mm"] == approx(found["beam"]["max_deflection_mm"], rel=0.03)


def test_the_revolved_solid_carries_the_beams_stress_and_twist():
    case = shaft_case(
        [(3000, 100)], [(100, 50), (2900, 50)], [(600, 50, 10, 60, 3), (2400, 50, 10, 60, -3)]
    )
    design = load_case(case).model.design
    fields = revolved_fields(shaft_model(design.system).solve(design.system), design.part)
    middle = np.abs(fields.points[:, 0] - 1500) < 300
    _, y, z = fields.points[middle].T
    along_force = -y * math.cos(math.pi / 3) - z * math.sin(math.pi / 3)
    moment = math.pi * 100**4 / 64
    stress = fields.point_data["stress_mpa"][middle]
    assert stress[:, 0] == approx(5e6 * along_force / moment, abs=0.1)
    assert stress[:, 3] == approx(3e6 * z / (2 * moment), abs=0.05)
    assert stress[:, 5] == approx(-3e6 * y / (2 * moment), abs=0.05)
    moved = fields.point_data["displacement_mm"][middle][np.hypot(y, z) < 1e-6]
    assert moved[:, 2] / moved[:, 1] == approx(math.tan(math.pi / 3))
    assert (moved[:, 1] < 0).all()


def shoulder(large, small, fillet, refinement=1, flipped=False):
    sections = [(4 * large, small), (4 * large, large, fillet)]
    sections = [(4 * large, large), (4 * large, small, fillet)] if flipped else sections
    case = shaft_case(sections, [(large, 10), (7 * large, 10)], [(6 * large, 10, 1)])
    return summary(case, {"mesh.refinement": refinement})["shoulders"][0]


@pytest.mark.parametrize("flipped", [False, True])
@pytest.mark.parametrize(
    ("sizes", "expected"), [((150, 100, 10), (1.80, 1.38)), ((50, 42, 5), (1.624, 1.293))]
)
def test_stress_concentration(sizes, expected, flipped):
    """From another harmonic FE program. A CalculiX solid gives 1.82 and 1.39 for the first."""
    found = shoulder(*sizes, flipped=flipped)
    assert (found["kt_bending"], found["kt_torsion"]) == approx(expected, rel=0.02)


def test_din_743_fit():
    found = shoulder(50, 42, 5)
    assert (found["din743_kt_bending"], found["din743_kt_torsion"]) == approx(
        (1.557, 1.283), abs=6e-4
    )


@pytest.mark.parametrize("large", [110, 150, 250])
def test_a_sharp_fillet_is_resolved(large):
    """r/d = 0.02, against a mesh twice as fine, and the fit of Tipton, Sorem and Rolovic (1996)."""
    found, fine = shoulder(large, 100, 2), shoulder(large, 100, 2, refinement=2)
    for load in ("bending", "torsion"):
        assert found[f"kt_{load}"] == approx(fine[f"kt_{load}"], rel=0.005)
    q = large / 100
    root = math.sqrt((0.503 * q**4 - 0.363 * q**2 - 0.14) / (3.368 * q**4 - 2.39 * q**2 + 1) / 0.02)
    assert found["kt_bending"] == approx(0.632 + 0.377 * q**-4.4 + root, rel=0.02)
