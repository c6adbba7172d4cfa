"""Shafts as ordinary cases, against the worked examples of DIN 743, Shigley and CEMA."""

import math

import pytest
from helpers import shaft_case, summary
from pytest import approx


def at_points(sections, bearings, loads, material, **more):
    """No seat has a width, so the statics are a textbook's."""
    case = shaft_case(sections, [], [], **more)
    case["shaft"]["material"] = material
    return case | {"bearings": [{"at": f"{at} mm"} for at in bearings], "loads": loads}


def proof_at(found, name):
    (spot,) = (spot for spot in found["hot_spots"] if spot["name"].startswith(name))
    return spot["din743"]


def steps(proof, load):
    keys = ("notch_factor", "total_factor", "limit_mpa", "mean_stress_sensitivity", "yield_mpa")
    return [proof[load][key] for key in keys]


@pytest.mark.parametrize("turning", [False, True])
def test_beiblatt_5_2_a_shoulder(turning):
    """500 ± 50 MPa in bending, and 100 ± 30 in torsion, on an axle or on a turning shaft."""
    modulus = math.pi * 42**3 / 32
    mean, swing = (f"{stress * modulus / 300} N" for stress in (500, 50))
    torque = {"torque_amplitude": f"{60 * modulus} N mm"}
    forces = [{"force": mean, "force_amplitude": swing}]
    if turning:
        forces = [{"force": mean, "rotates": True}, {"force": swing, "direction": "70 deg"}]
    loads = [{"at": "50 mm", **each} for each in forces]
    loads += [
        {"at": f"{at} mm", "torque": f"{sign * 200 * modulus} N mm", **torque}
        for at, sign in ((20, 1), (600, -1))
    ]
    case = at_points([(350, 42), (350, 50, 5)], (390, 680), loads, "34CrMo4")
    changes = {"shaft.rotates": turning, "shaft.roughness": "5 µm", "din743.case": 1}
    found = summary(case, changes | {"din743.kt": "standard"})
    overall, proof = found["din743"], proof_at(found, "shoulder")
    assert (overall["fatigue_safety"], overall["static_safety"]) == approx((2.617, 1.400), rel=2e-3)
    assert overall["place"] == overall["static_place"] == "shoulder at 350 mm"
    assert steps(proof, "bending") == approx([1.497, 1.801, 241.9, 0.1612, 838.4], rel=1e-3)
    assert steps(proof, "torsion") == approx([1.250, 1.473, 177.5, 0.1134, 461.0], rel=1e-3)
    assert proof["equivalent_mean_mpa"] == approx(529.2, rel=1e-3)
    by_fe = proof_at(summary(case, changes), "shoulder")
    assert (by_fe["bending"]["kt"], by_fe["torsion"]["kt"]) == approx((1.624, 1.293), rel=0.01)
    assert 0.9 * 2.617 < by_fe["fatigue_safety"] < 2.617


KEYED = at_points(
    [(440, 50)],
    (20, 420),
    [
        {"at": "220 mm", "force": "12 kN", "torque": "3 kN m", "fit": "key"},
        {"at": "390 mm", "torque": "-3 kN m"},
    ],
    "42CrMo4",
    operation={"peak_factor": 1.5, "speed": "1000 rpm"},
    din743={"case": 1},
)


def test_beiblatt_5_3_a_keyway_that_passes_and_so_lasts():
    found = summary(KEYED)
    overall, proof = found["din743"], proof_at(found, "hub at 220")
    assert (overall["fatigue_safety"], overall["static_safety"]) == approx((1.268, 2.568), rel=2e-3)
    assert steps(proof, "bending") == approx([2.974, 3.405, 140.7, 0.0792, 898.3], rel=1e-3)
    assert found["checks"]["din743_fatigue"]["passed"]
    assert found["life"]["method"] == "din743" and found["life"]["years"] > 50
    second_key = proof_at(summary(KEYED, {"loads[0].keys": 2}), "hub at 220")
    assert second_key["bending"]["notch_factor"] == approx(1.15 * 2.974, rel=1e-3)
    assert "din743_fatigue" not in summary(KEYED, {"format": 1})["checks"]


def test_beiblatt_5_4_a_circlip_groove_that_just_fails():
    loads = [{"at": "520 mm", "force": "32 kN", "force_amplitude": "10 kN"}]
    groove = {"at": "520 mm", "type": "circlip", "diameter": "76.5 mm", "width": "2.65 mm"}
    notches = [groove | {"radius": "0.25 mm"}]
    case = at_points([(1040, 80)], (20, 1020), loads, "E335", notches=notches)
    found = summary(case, {"shaft.rotates": False, "shaft.roughness": "25 µm"})
    overall, proof = found["din743"], proof_at(found, "circlip")
    assert (overall["fatigue_safety"], overall["static_safety"]) == approx((1.188, 1.660), rel=2e-3)
    assert steps(proof, "bending") == approx([2.824, 3.354, 84.98, 0.0805, 396.4], rel=1e-3)
    assert found["checks"]["din743_fatigue"]["passed"] is False
    assert found["life"]["governing"] == "alternating bending"


def test_a_large_press_fit():
    """79.37 MPa at both ends of the hub, which lies between two equal forces."""
    force = f"{79.37 * math.pi * 400**3 / 32 / 500} N"
    hub = {"at": "1200 mm", "width": "780 mm", "fit": "press", "name": "roller"}
    hub |= {"interference": "0.4 mm", "hub_diameter": "1400 mm"}
    loads = [hub, *({"at": f"{at} mm", "force": force} for at in (700, 1700))]
    found = summary(at_points([(2400, 400)], (200, 2200), loads, "C45"))
    assert found["din743"]["place"].startswith("roller, ")
    proof, fit = proof_at(found, "roller, left end at 810 mm"), found["loads"][0]["fit"]
    assert (proof["fatigue_safety"], proof["static_safety"]) == approx((1.180, 4.223), rel=1e-3)
    assert steps(proof, "bending") == approx([2.003, 2.503, 93.68, 0.1109, 335.2], rel=1e-3)
    assert [fit[key] for key in ("pressure_mpa", "hub_hoop_mpa", "slip_torque_knm")] == approx(
        [95.21, 112.1, 2613], rel=5e-4
    )


def test_the_codes_groove_agrees_with_the_same_groove_in_the_mesh():
    loads = [{"at": f"{at} mm", "force": "5 kN"} for at in (150, 450)]
    notch = {"at": "300 mm", "type": "groove", "depth": "5 mm", "radius": "5 mm"}
    listed = summary(at_points([(600, 60)], (20, 580), loads, "C45", notches=[notch]))
    sections = [(295, 60), (10, 50, 5), (295, 60, 5)]
    meshed = summary(at_points(sections, (20, 580), loads, "C45"))
    proof = proof_at(listed, "groove")
    for load in ("bending", "torsion"):
        assert proof[load]["kt"] == approx(meshed["shoulders"][0][f"kt_{load}"], rel=0.05)
    assert proof["fatigue_safety"] == approx(meshed["din743"]["fatigue_safety"], rel=0.06)


def shigley_7_1(**changes):
    """1260 lbf in of bending and 1100 of torque, at a shoulder of 1.1 to 1.65 in with r 0.11 in."""
    loads = [
        {"at": "1 in", "force": "126 lbf", "torque": "1100 lbf in"},
        {"at": "15 in", "torque": "-1100 lbf in"},
    ]
    steel = {"tensile_strength": "105 ksi", "yield_strength": "82 ksi", "section": "1.65 in"}
    case = at_points(
        [(279.4, 27.94), (180, 41.91, 2.794)],
        (310, 440),
        loads,
        steel | {"cast": False},
        operation={"speed": "1000 rpm"},
        shigley={"reliability": 0.99},
    )
    return summary(case, changes)


RULES = {"goodman": 1.626, "gerber": 1.863, "asme": 1.872, "soderberg": 1.558, "first_yield": 4.5}


def test_shigley_7_1_with_no_factor_typed_in():
    """The book reads a Kt of 1.68 from its chart. DIN 743's fit is 1.72, and the FE gives 1.80."""
    found = shigley_7_1(**{"din743.kt": "standard"})
    assert {rule: found["shigley"][rule] for rule in RULES} == approx(RULES, rel=0.05)
    assert found["shigley"]["endurance_limit_mpa"] == approx(29.3 * 6.895, rel=0.005)
    assert found["life"]["years"] > 100 and shigley_7_1()["life"]["years"] > 100


def test_cemas_slope_is_that_at_the_hubs():
    loads = [{"at": f"{at} in", "force": "6000 lbf"} for at in (12, 56)]
    loads += [{"at": "1 in", "torque": "1 kN m"}, {"at": "12 in", "torque": "-1 kN m"}]
    steel = {"base": "1045", "young": "29000 ksi"}
    case = at_points([(1727.2, 114.3)], (50.8, 1676.4), loads, steel)
    checks = summary(case, {"limits": {"hub_slope": "CEMA", "slope": "0.0023 rad"}})["checks"]
    assert [checks[key]["value"] for key in ("hub_slope", "slope")] == approx(
        [0.00226, 0.00278], abs=5e-6
    )
    assert [checks[key]["passed"] for key in ("hub_slope", "slope")] == [True, False]
