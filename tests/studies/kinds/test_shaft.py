"""A shaft's hot spots, its odd shapes and its singular corners."""

import math

import pytest
from helpers import shaft_case, summary
from pytest import approx


def test_a_notch_on_a_plain_shaft_follows_the_nominal_stress_line():
    case = shaft_case(
        [(1000, 60)], [(20, 40), (980, 40)], [(500, 40, 13)], operation={"speed": "100 rpm"}
    )
    found = summary(case, {"loads[0].notch_factor": 2.0, "format": 1})
    stress = 13e3 * (240 - 40 / 8) / (math.pi * 60**3 / 32)
    worst = found["hot_spots"][0]
    assert (worst["at_mm"], worst["stress_amplitude_mpa"], worst["safety_factor"]) == approx(
        (500, stress, 270 / (2 * stress))
    )
    assert found["life"]["methods"]["nominal"]["years"] == approx(
        1e6 * (270 / (2 * stress)) ** 5 / (100 * 1440 * 360)
    )
    lives = [spot["life"]["revolutions"] or math.inf for spot in found["hot_spots"]]
    assert lives == sorted(lives)


def test_strength_theories():
    for theory, weight in (("third", 1), ("von_mises", 0.75)):
        beam = summary("drum-shaft", {"beam.theory": theory})["beam"]
        assert beam["max_combined_moment_knm"] == approx(math.sqrt(57.2**2 + weight * 40**2))


def test_a_steady_torque_does_no_damage():
    found = summary(
        shaft_case([(1000, 60)], [(20, 40), (980, 40)], [(200, 40, 0, 0, 1), (800, 40, 0, 0, -1)])
    )
    assert (found["life"]["status"], found["life"]["revolutions"]) == ("unlimited", None)


@pytest.mark.parametrize(
    "changes",
    [
        {"shaft.sections[1].fillet": "0 mm"},
        {"bearings[0].type": "clamped", "bearings[1].type": "clamped"},
    ],
)
def test_no_reported_stress_follows_the_mesh_at_a_singularity(changes):
    coarse, fine = (summary("drum-shaft", changes | {"mesh.refinement": level}) for level in (1, 2))
    assert any("singular" in warning for warning in coarse["warnings"])
    assert coarse["life"]["upper_bound"]
    assert all(
        shoulder["kt_bending"] is None for shoulder in coarse["shoulders"] if shoulder["singular"]
    )
    singular = [
        {s["name"]: s["von_mises_mpa"] for s in found["hot_spots"] if s["singular"]}
        for found in (coarse, fine)
    ]
    assert singular[0] == singular[1] != {}
    assert coarse["life"]["years"] == approx(fine["life"]["years"], rel=0.03)


@pytest.mark.parametrize(
    "sections",
    [
        [(400, 100), (20, 140, 10), (580, 100, 10)],
        [(480, 120), (20, 100, 10), (500, 120, 10)],
        [(300, 80, 0, 40), (400, 100, 5, 60), (300, 80, 10, 0)],
        [(300, 100), (400, 100), (300, 102, 3)],
        [(500, 100, 0, 92), (500, 110, 2, 92)],
    ],
    ids=["collar", "groove", "stepped bore", "slight step", "thin tube"],
)
def test_odd_shapes_agree_with_the_beam(sections):
    found = summary(shaft_case(sections, [(30, 60), (970, 60)], [(640, 60, 10)]))
    assert [bearing["fe_force_kn"] for bearing in found["bearings"]] == approx(
        [330 / 94, 610 / 94], rel=1e-4
    )
    assert found["fe"]["max_deflection_mm"] == approx(found["beam"]["max_deflection_mm"], rel=0.15)
    assert all(1 < shoulder["kt_bending"] < 4 for shoulder in found["shoulders"])


def test_the_roller_shaft_carries_the_tyres_roller_force():
    force = summary("kiln-tyre")["contacts"]["left"]["normal_force_kn"]
    bearings = summary("roller-shaft", {"shaft.self_weight": False})["bearings"]
    assert sum(bearing["force_kn"] for bearing in bearings) == approx(force, rel=1e-4)
