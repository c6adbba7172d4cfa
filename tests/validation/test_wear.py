"""Faces that wear, against closed forms, a separate computation, and their own advice."""

import math
from dataclasses import replace

import numpy as np
import pytest
from helpers import kiln_case, summary
from pytest import approx
from trunnion.postprocess.parts.station.analysis import analyse_station
from trunnion.postprocess.parts.station.wear.faces import WornFaces
from trunnion.postprocess.wear.design import FaceWear, Regrind
from trunnion.postprocess.wear.layers import DepthShape
from trunnion.postprocess.wear.timeline import EvenRunning, Follower
from trunnion.studies import InputError, load_case

SPAN = {"rollers.bearing_span": "1500 mm"}
TILTED = SPAN | {"rollers.left.tilt": "0.5 mm/m"}
CROSSED = SPAN | {"rollers.left.tilt": "1 mm/m", "rollers.right.tilt": "-1 mm/m"}
WHEEL = {"duty.hours_per_year": 1000}
HARDENED = WHEEL | {"wheel.hardened_depth": "8 mm", "wheel.surface_hardness": 450}
HARD_WORKED = HARDENED | {"duty.hours_per_year": 3000, "operation.target_life": "60 years"}


def wearing(rate, part="tyre"):
    return {f"{part}.wear_rate": f"{rate} mm/year"}


def lives(changes):
    life = summary("kiln-tyre", changes)["life"]
    return [min(each["years"] or math.inf, 1e3) for each in (life, life["roller"])]


def said(found):
    verdict = found["verdict"]
    return " ".join([*verdict["problems"], *verdict["confidence"], *verdict["actions"]])


def life_under_a_ramp(wear):
    """The damage falls in a straight line to nothing at 4 mm. Without wear the life is 10 years."""
    ramp = DepthShape(np.linspace(0, 4, 81), np.linspace(1, 0, 81))
    (life,) = Follower(EvenRunning([wear], [ramp], [0.1]), 1).follow().lives
    return life.years


@pytest.mark.parametrize("rate", [0.01, 0.1, 0.17])
def test_the_life_under_a_ramp_of_damage(rate):
    """The point that reaches the surface at time t has taken (t - rate t² / 8) / 10."""
    exact = 4 / rate * (1 - math.sqrt(1 - 5 * rate))
    assert life_under_a_ramp(FaceWear(rate)) == approx(exact, rel=0.03)


def test_wear_or_regrinding_can_outrun_that_ramp():
    assert life_under_a_ramp(FaceWear(0.21)) == math.inf
    assert life_under_a_ramp(FaceWear(regrind=Regrind(9, 4))) == math.inf
    # At 2 mm the first 8 years leave 0.4, and that point is then at the surface.
    assert life_under_a_ramp(FaceWear(regrind=Regrind(8, 2))) == approx(8 + 6, rel=0.01)


@pytest.mark.parametrize("load", ["2000 kN", "2800 kN"])
def test_the_critical_rate_is_one_damaged_layer_in_each_life(load):
    """Under free rolling, that layer is 0.815 half widths thick."""
    found = summary("kiln-tyre", {"load.vertical": load})
    half_width, years = found["contacts"]["left"]["half_width_mm"], found["life"]["years"]
    critical = found["wear"]["critical_rate_mm_per_year"]
    assert critical == approx(0.815 * half_width / years, rel=0.1)
    slower, faster = (
        lives({"load.vertical": load} | wearing(share * critical))[0] for share in (0.9, 1.1)
    )
    assert years < slower < 3 * years and faster == 1e3
    assert "for faces that do not wear" in said(found)


@pytest.mark.parametrize(
    ("changes", "rate", "expected"),
    [
        ({}, 0.03, [31, 20]),
        (TILTED, 0.03, [24, 6.6]),
        (TILTED, 0.1, [1e3, 1e3]),
        (CROSSED, 0.03, [14, 1.7]),
        (CROSSED, 0.1, [1e3, 5.5]),
    ],
)
def test_lives_against_a_computation_in_explicit_steps(changes, rate, expected):
    assert lives(changes | wearing(rate)) == approx(expected, rel=0.1)


def test_the_life_rises_smoothly_from_that_without_wear():
    unworn = lives(TILTED)
    assert lives(TILTED | wearing(0)) == unworn
    assert lives(TILTED | wearing(1e-6)) == approx(unworn, rel=0.002)
    rising = np.array([lives(TILTED | wearing(rate)) for rate in np.geomspace(1e-3, 0.06, 12)])
    gains = rising[1:] / rising[:-1]
    assert 1 < gains.min() < gains.max() < 1.5


@pytest.mark.parametrize("changes", [TILTED, CROSSED])
def test_halving_the_steps_moves_a_life_little(changes):
    station = analyse_station(load_case("kiln-tyre", changes | wearing(0.03)).model.design).rolling
    halved = replace(station, design=replace(station.design, refinement=2))
    coarse, fine = (WornFaces(each).timeline for each in (station, halved))
    # The first steps grow twofold in place of threefold, so their number does not quite double.
    assert len(fine.moments) > math.log(3, 2) * len(coarse.moments)
    assert [life.years for life in fine.lives] == approx(
        [life.years for life in coarse.lives], 0.03
    )


@pytest.mark.parametrize("changes", [{}, TILTED])
def test_the_advised_rate_just_reaches_the_target(changes):
    changes = changes | {"operation.target_life": "40 years"}
    rate = summary("kiln-tyre", changes)["wear"]["rate_for_target_mm_per_year"]
    assert lives(changes | wearing(0.93 * rate))[0] < 40 <= lives(changes | wearing(rate))[0]


@pytest.mark.parametrize("changes", [{}, TILTED, TILTED | wearing(0.02)])
def test_the_advised_regrinding_keeps_both_faces_sound(changes):
    wear, advised = summary("kiln-tyre", changes)["wear"], {}
    for part, face in (("tyre", wear), ("rollers", wear["roller"])):
        every, depth = face["regrind_every_years"], face["regrind_depth_mm"]
        advised[f"{part}.regrind"] = {"every": f"{every} years", "depth": f"{depth} mm"}
    assert min(lives(changes | advised)) > 100


@pytest.mark.parametrize("changes", [{"tyre.wear_limit": "3 mm"}, CROSSED | wearing(0.03)])
def test_no_regrinding_is_advised_that_ends_the_wall_before_the_face(changes):
    """One cut of two half widths passes 3 mm. Five of them pass a fifth of the wall, and
    crossed rollers need those within the 14 years of the worn face, since they undo its wearing in.
    """
    assert summary("kiln-tyre", changes)["wear"]["regrind_every_years"] is None


def test_a_life_that_wear_makes_endless_comes_with_its_margin():
    """The closed form is 0.815 times 3.36 mm in 30 years."""
    found = summary("kiln-tyre", wearing(0.1))
    assert found["verdict"]["status"] == "pass"
    assert (
        "tyre from pitting. That takes at least 0.092 mm a year, and this result is for 0.1"
        in said(found)
    )
    assert "Only wear keeps" not in said(summary("kiln-tyre", wearing(0.05)))


def test_where_wear_ends():
    limited = {"tyre.wear_limit": "6 mm", "operation.target_life": "15 years"}
    found = summary("kiln-tyre", wearing(0.5) | limited)
    # A point of a roller has 4660 / 1400 contacts in a revolution, and one of the tyre has two.
    of_the_rollers = 0.5 * 4660 / 1400 / 2
    assert found["wear"]["roller"]["rate_mm_per_year"] == approx(of_the_rollers)
    assert found["wear"]["axis_sink_mm_per_year"] == approx((0.5 + of_the_rollers) / 0.75**0.5)
    assert found["wear"]["until_limit_years"] == approx(12)
    assert found["verdict"]["status"] == "fail" and "reaches its wear limit" in said(found)
    # The third cut, after 12 years, would pass the limit.
    reground = {"tyre.regrind": {"every": "4 years", "depth": "2 mm"}} | wearing(0.1) | limited
    assert summary("kiln-tyre", reground)["wear"]["until_limit_years"] == approx(12)


def test_a_limit_that_takes_most_of_the_wall_is_refused():
    with pytest.raises(InputError, match=r"wear_limit .* takes over half of the wall"):
        summary("kiln-tyre", {"tyre.wear_limit": "200 mm"})


def test_a_face_flattens_only_past_its_shakedown_limit():
    steep = SPAN | {"rollers.left.tilt": "2 mm/m"}
    found = summary("kiln-tyre", steep | wearing(0.001))
    assert found["wear"]["flattens"] and "hypothesis" in said(found)
    assert found["life"]["years"] > 2 * found["wear"]["life_without_wear_years"]
    assert not summary("kiln-tyre", TILTED | wearing(0.001))["wear"]["flattens"]


def kiln(changes):
    case = kiln_case(66, [(7, 0, 0), (33, -2, 0), (59, 0, 0)])
    return summary(case | {"uncertainty": {"samples": 100}}, changes)


def test_years_in_the_same_state_come_off_a_worn_life():
    worn = {"piers[1].tyre_wear_rate": "0.02 mm/year", "piers[1].left_tilt": "0.3 mm/m"}
    new = kiln(worn)["piers"][1]
    aged = kiln(worn | {"history": [{"years": 1}, {"years": 0.5}]})["piers"][1]
    assert new["roller_years"] > 1.5 * new["wear"]["roller"]["life_without_wear_years"]
    assert aged["remaining_years"] == approx(
        min(new["tyre_years"], new["roller_years"]) - 1.5, rel=0.03
    )


def test_the_advised_rate_makes_up_for_a_harsher_past():
    """Under today's load the rollers would last these nine years without any wear."""
    past = {"years": 8, "piers": [{}, {"offset_up": "12 mm"}, {}]}
    changes = {"history": [past], "piers[1].offset_left": "0 mm"}
    changes["operation.target_life"] = "1 year"
    unworn = kiln(changes)["piers"][1]
    rate = unworn["wear"]["roller"]["rate_for_target_mm_per_year"]
    slower, advised = (
        kiln(changes | wearing(share * rate, "kiln.station.rollers"))["piers"][1]["remaining_years"]
        for share in (0.95, 1)
    )
    assert unworn["remaining_years"] <= slower < 1 <= (advised or math.inf)


def test_a_worn_diameter_and_an_age_suggest_a_rate():
    found = kiln({"piers[1].tyre_diameter": "4656 mm", "piers[1].tyre_age": 8})
    assert found["piers"][1]["wear"]["implied_rate_mm_per_year"] == approx(2 / 8)
    assert "imply a tyre_wear_rate of 0.25 mm/year" in said(found)
    assert found["piers"][1]["wear"]["rate_mm_per_year"] == 0


def test_piers_that_sink_unevenly_are_named():
    words = said(kiln({"piers[1].tyre_wear_rate": "0.3 mm/year"}))
    assert "The tyre of pier 2 loses 0.3 mm" in words and "more than elsewhere" in words


@pytest.mark.parametrize("changes", [WHEEL, HARDENED])
def test_a_wheel_outlasts_its_fatigue_above_the_critical_rate(changes):
    unworn = summary("crane-wheel", changes)
    critical = unworn["wear"]["critical_rate_mm_per_year"]
    trace, slower, faster = (
        summary("crane-wheel", changes | wearing(share * critical, "wheel"))["life"]["years"]
        for share in (1e-5, 0.9, 1.1)
    )
    assert trace == approx(unworn["life"]["years"], rel=0.01)
    assert slower < 100 < (faster or math.inf)
    barely = summary("crane-wheel", changes | wearing(1.1 * critical, "wheel"))
    has_a_margin = "Only wear keeps the wheel from pitting" in said(barely)
    assert has_a_margin == (unworn["life"]["years"] < 100)


def test_a_rare_overload_does_not_flatten_a_face_to_a_longer_life():
    def life(heavy):
        duty = [{"share": 0.999, "vertical": "2390 kN"}, {"share": 0.001, "vertical": heavy}]
        return lives(SPAN | wearing(0.01) | {"rollers.left.tilt": "1.5 mm/m", "duty": duty})[0]

    # A flattened face bears the limit under either duty, so only the steps' error is left.
    assert life("5000 kN") == approx(life("2400 kN"), rel=0.01)


@pytest.mark.parametrize("rate", [0.1, 0.21])
def test_many_fine_regrinds_act_as_wear(rate):
    fine = FaceWear(regrind=Regrind(0.05, 0.05 * rate))
    assert life_under_a_ramp(fine) == approx(life_under_a_ramp(FaceWear(rate)), rel=0.03)


def test_fine_regrinds_take_a_hard_case_off_as_wear_does():
    fine = {"wheel.regrind": {"every": "0.25 years", "depth": "0.05 mm"}}
    reground, worn = (
        summary("crane-wheel", HARDENED | how) for how in (fine, wearing(0.2, "wheel"))
    )
    assert reground["life"]["years"] == approx(worn["life"]["years"], rel=0.03)


def test_regrinding_the_rollers_does_not_end_an_evenly_worn_tyre():
    regrind = {"rollers.regrind": {"every": "1 year", "depth": "0.5 mm"}}
    assert lives(wearing(0.12) | regrind)[0] == 1e3


def test_a_hard_case_that_wears_through_is_named_and_not_reground():
    found = summary("crane-wheel", HARD_WORKED | wearing(0.1, "wheel"))
    assert found["life"]["years"] < 60 < found["wear"]["life_without_wear_years"]
    assert found["wear"]["rate_for_target_mm_per_year"] > 0.1
    assert found["wear"]["regrind_depth_mm"] is None


def test_a_pier_with_no_measured_diameter_has_worn_for_its_age():
    worn = {"kiln.station.tyre.wear_rate": "0.5 mm/year", "kiln.station.tyre.wear_limit": "10 mm"}
    found = kiln(worn | {"piers[1].tyre_age": 18, "operation.target_life": "5 years"})
    assert [pier["wear"]["until_limit_years"] for pier in found["piers"][:2]] == approx([20, 2])
    assert "At pier 2, the tyre reaches its wear limit" in said(found)


def test_the_years_served_come_off_the_time_until_the_limit():
    worn = wearing(1) | {"tyre.wear_limit": "10 mm", "operation.years_served": 4}
    wear = summary("kiln-tyre", worn)["wear"]
    assert (wear["limit_mm"], wear["until_limit_years"]) == approx((6, 6))


def test_no_load_is_promised_to_a_tyre_that_wears_out_before_its_target():
    worn = wearing(1) | {"tyre.wear_limit": "10 mm", "operation.target_life": "20 years"}
    assert summary("kiln-tyre", worn)["life"]["target"]["max_vertical_kn"] is None


def test_a_short_life_in_bending_is_not_blamed_on_wear():
    found = summary("kiln-tyre", wearing(0.03) | {"load.ratio": 0.25})
    assert found["life"]["years"] < 5
    assert "wear limit" not in said(found)


def test_a_survey_may_spell_out_the_unit_of_a_rate(tmp_path):
    (tmp_path / "survey.csv").write_text("pier,tyre_wear_rate_mm_per_year\n1,0.1\n2,0.2\n3,0.3\n")
    found = kiln({"kiln.survey": str(tmp_path / "survey.csv")})
    assert [pier["wear"]["rate_mm_per_year"] for pier in found["piers"]] == [0.1, 0.2, 0.3]


def test_no_rate_is_advised_for_rollers_that_no_wear_could_save():
    soft = {"kiln.station.rollers.material": {"base": "ZG310", "face_hardness": 60}}
    past = {"history": [{"years": 8, "piers": [{}, {"offset_up": "1 mm"}, {}]}]}
    found = kiln(soft | past | {"operation.target_life": "10 years"})
    assert "rate_for_target_mm_per_year" not in found["piers"][1]["wear"]["roller"]
    assert found["verdict"]["status"] == "fail" and "reach the target" not in said(found)
