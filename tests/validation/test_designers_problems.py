"""Public design problems with their published answers, and the rules that they need, by hand."""

import math
from pathlib import Path

import pytest
from helpers import shaft_case, summary
from pytest import approx
from trunnion.studies import InputError, load_case
from trunnion.studies.cases.materials import MaterialTable

DESIGNS = Path(__file__).parents[1] / "studies" / "designs"


def design(code, changes=None):
    (path,) = DESIGNS.glob(f"{code}-*")
    return summary(str(path), changes)


def strengths(material, size, **shape):
    curve = MaterialTable.model_validate(material).at(size, **shape).constants.curve
    return curve.tensile_strength, curve.yield_strength


@pytest.mark.parametrize(
    ("code", "changes", "fatigue", "static"),
    [
        ("I3", {}, 1.105, 1.607),
        ("I4", {}, 1.472, 2.568),
        ("I4", {"loads[1].fit": "keyway"}, 1.472, 2.568),
    ],
)
def test_a_cross_hole_and_a_hard_case_as_a_public_din_743_program_has_them(
    code, changes, fatigue, static
):
    proof = design(code, changes)["din743"]
    assert (proof["fatigue_safety"], proof["static_safety"]) == approx((fatigue, static), abs=6e-4)


def test_a_hard_case_supports_a_notch_by_its_own_rule_and_kv_divides_the_total_factor():
    hard = {"shaft.surface_hardness": "58 HRC", "shaft.hardening_factor": 1.25}
    steps = design("I3", hard)["hot_spots"][0]["din743"]["bending"]
    kt = 3 + 1.4 * 0.08 - 2.8 * math.sqrt(0.08)
    beta = kt / (1 + math.sqrt(2.3 / 2 + 2 / 50) * 10**-0.7)
    size = 1 - 0.2 * math.log10(50 / 7.5) / math.log10(20)
    rough = 1 - 0.22 * math.log10(25) * (math.log10(570 / 20) - 1)
    assert steps["notch_factor"] == approx(beta)
    assert steps["total_factor"] == approx((beta / size + 1 / rough - 1) / 1.25)


@pytest.mark.parametrize(
    ("form", "bending", "torsion"),
    [("straight", 0.45, 1), ("serration", 0.65, 1), ("involute", 0.49, 0.75)],
)
def test_a_spline_of_the_codes_own_size(form, bending, torsion):
    case = shaft_case([(400, 34)], [(50, 10), (350, 10)], [(200, 20, 2)])
    case["shaft"]["material"] = {"tensile_strength": "1000 MPa", "cast": False, "section": "40 mm"}
    case["loads"][0] |= {"fit": "spline", "spline_form": form, "root_diameter": "29 mm"}
    proof = summary(case)["hot_spots"][0]["din743"]
    excess = math.exp(0.42) - 1
    assert proof["bending"]["notch_factor"] == approx(1 + bending * excess)
    assert proof["torsion"]["notch_factor"] == approx(1 + torsion * excess)
    moment = 2000 * 300 / 4 - 2000 * 20 / 8
    assert proof["bending"]["amplitude_mpa"] == approx(moment / (math.pi * 29**3 / 32))


def test_bearings_at_the_very_ends():
    found = design("I1")
    assert [each["slope_rad"] for each in found["bearings"]] == approx([282e-6, 434e-6], abs=5e-7)
    for bearing, share in zip(found["bearings"], (2 / 11, 9 / 11), strict=True):
        assert bearing["fe_force_kn"] == approx(share * 1449 * 4.44822e-3, rel=1e-5)


def test_a_load_at_the_very_end_keeps_its_whole_lever():
    case = shaft_case([(600, 50)], [(100, 20), (400, 20)], [])
    found = summary(case | {"loads": [{"at": "600 mm", "force": "3 kN"}]})
    assert [each["fe_force_kn"] for each in found["bearings"]] == approx([2, 5])


def test_a_modulus_in_mpsi():
    (path,) = DESIGNS.glob("I2-*")
    assert load_case(path).model.steel.constants.young == approx(206_843, abs=1)


def test_a_pulsing_bar_has_the_strength_of_tension():
    case = shaft_case([(600, 40)], [(100, 20), (500, 20)], [])
    case["shaft"] |= {"material": "S355", "roughness": "1 µm"}
    case["loads"] = [{"at": "580 mm", "axial": "50 kN", "axial_amplitude": "100 kN"}]
    case["cracks"] = [{"at": "300 mm", "depth": "2 mm", "stress": "linear"}]
    found, area, limit = summary(case), math.pi * 20**2, 0.4 * 470
    amplitude, mean, sensitivity = 100e3 / area, 50e3 / area, limit / (2 * 470 - limit)
    yielding = 355 * (1 - 0.26 * math.log10(40 / 32))
    assert found["din743"]["fatigue_safety"] == approx(limit / (amplitude + sensitivity * mean))
    assert found["din743"]["static_safety"] == approx(yielding / (amplitude + mean))
    assert found["life"]["governing"] == "alternating tension"
    (by_elements,) = (spot for spot in found["hot_spots"] if spot["basis"] == "FE")
    assert by_elements["stress_amplitude_mpa"] == approx(amplitude, rel=0.03)
    case["cracks"][0]["stress"] = "fe"
    grown = [each["cracks"][0]["safe_revolutions"] for each in (found, summary(case))]
    assert grown[0] == approx(grown[1], rel=0.02)


def test_a_trace_of_an_axial_swing_costs_a_trace_of_safety():
    steady = design("I5", {"loads[1].axial_amplitude": "0 N"})["din743"]["fatigue_safety"]
    assert 0.99 * steady < design("I5")["din743"]["fatigue_safety"] < steady


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"notches[0].diameter": "26 mm"}, "over half the shaft"),
        ({"shaft.bore_diameter": "20 mm"}, "for a solid shaft only"),
        ({"shaft.surface_hardness": 120}, "no harder than the core"),
        ({"loads[1].root_diameter": "40 mm"}, 'needs fit = "spline"'),
        ({"bearings[0].at": "0 mm", "bearings[0].width": "20 mm"}, "leave out `width`"),
        ({"bearings[0].at": "-1 mm"}, "lies off the shaft"),
    ],
)
def test_what_the_rules_do_not_cover_is_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        design("I3", changes)


@pytest.mark.parametrize("code", ["H1", "H2"])
def test_a_wheel_that_is_given_by_its_hardness(code):
    found = design(code)
    assert found["checks"]["fem1001_peak"]["limit"] == approx(9.94, abs=0.005)
    assert found["verdict"]["status"] == "pass"


def test_strengths_follow_a_hardness_both_ways_but_not_that_of_a_face():
    assert strengths({"base": "C60", "hardness": 320}, 100)[0] == approx(3.4 * 320)
    assert strengths({"base": "42CrMo4", "hardness": 200}, 20)[0] == approx(3.4 * 200)
    for neutral in ({"hardness": 170}, {"face_hardness": 400}):
        assert strengths({"base": "ZG310"} | neutral, 230) == strengths("ZG310", 230)
    given = {"base": "C60", "hardness": 320, "yield_strength": "700 MPa"}
    assert strengths(given, 16) == approx((1088, 700))


def test_the_hardness_of_a_case_does_not_become_the_strength_of_its_core():
    """DIN 743-3 gives 1000 and 695 MPa for the core."""
    assert strengths({"base": "16MnCr5", "hardness": "60 HRC"}, 16) == approx((1000, 695))


def test_a_wheel_that_is_rated_by_its_face_is_told_how_deep_that_must_reach():
    found = design("H3", {"wheel.material": {"base": "42CrMo4", "face_hardness": 400}})
    depth = found["hardening"]["depth_needed_mm"]
    assert f"assumed to reach at least {depth:.1f} mm" in " ".join(found["warnings"])


def test_the_code_that_counts_decides_and_the_others_stand_beside_it():
    assert design("H3")["verdict"]["status"] == "fail"
    found = design("H3", {"operation.code": "FEM 1.001"})
    other = found["checks"]["en13001_fatigue"]
    assert found["verdict"]["status"] == "pass"
    assert other["utilisation"] > 2 and other["passed"] is None
    assert "It does not meet EN 13001-3-3." in " ".join(found["verdict"]["confidence"])
    assert design("H3", {"operation.code": "EN 13001-3-3"})["verdict"]["status"] == "fail"


def test_a_code_that_cannot_be_applied_passes_no_wheel():
    verdict = design("H3", {"operation.code": "CMAA 70"})["verdict"]
    assert (
        verdict["status"] == "warning" and "cmaa.service_class" in verdict["findings"][0]["cause"]
    )


def test_thick_forgings_and_discs_are_as_weak_as_the_tables_say():
    assert design("K1")["din743"]["tensile_strength_mpa"] == 600
    assert strengths("40Cr", 450) == approx((650, 450))
    assert strengths("42CrMo4", 130, flat=True) == approx((750, 500))
    assert strengths("C45", 100, flat=True) == approx(strengths("C45", 160))
    assert strengths("S355", 100, flat=True) == strengths("S355", 100)
    assert strengths("42CrMo4", 800) < strengths("42CrMo4", 600) < strengths("42CrMo4", 500)
    measured = {"tensile_strength": "800 MPa", "cast": False, "section": "130 mm"}
    assert strengths(measured, 130, flat=True)[0] == 800


def test_case_hardening_steels_and_en8():
    assert strengths("16MnCr5", 16) == (1000, 695)
    assert strengths("16MnCr5", 160) == approx((600, 417))
    assert strengths("18CrNiMo7-6", 160) == approx((0.74 * 1200, 0.74 * 850))
    assert strengths("EN 8", 100) == (550, 280)
