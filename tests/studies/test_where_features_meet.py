"""Cases in which two features together once hid a fault. Their files lie in `faults/`."""

import shutil
import sys
import tomllib
from pathlib import Path

import numpy as np
import pytest
from helpers import cli, kiln_case, process, summary, without_causes
from pytest import approx
from trunnion.studies import InputError, analyse, assess, load_case, optimise

FOLDER = Path(__file__).with_name("faults")
EARLIER = {"cracks[0].earlier.depth": "5 mm", "cracks[0].earlier.ago": "6 months"}


@pytest.fixture(autouse=True)
def _beside_the_files(_in_a_scratch_folder):
    shutil.copytree(FOLDER, ".", dirs_exist_ok=True)


def said(found, part=None):
    verdict = found["verdict"]
    return " ".join(verdict[part] if part else [*verdict["problems"], *verdict["confidence"]])


def safe_years(case, changes):
    return without_causes(analyse(load_case(case, changes))).summary["cracks"][0]["safe_years"]


def shaft_file(name):
    return tomllib.loads(Path(name).read_text(encoding="utf-8"))


# Whatever is wrong with a part reaches the verdict of the whole.


@pytest.mark.parametrize(
    ("case", "key"), [("kiln-tyre", ""), ("three-piers.toml", "kiln.station.")]
)
def test_a_shafts_own_crack_is_assessed_under_its_roller(case, key):
    found = summary(case, {f"{key}rollers.shaft": "cracked-shaft.toml"})
    assert found["verdict"]["status"] != "pass"
    assert "140 mm deep in the left roller's shaft" in said(found, "problems")


def test_that_crack_lasts_as_long_as_in_the_shaft_alone_under_the_same_force():
    shaft = shaft_file("cracked-shaft.toml")
    shaft["shaft"]["self_weight"] = False  # and so the roller's weight is left out too
    alone = safe_years(shaft, {})
    assert 365 * alone == approx(18, abs=1.5)
    assert safe_years("kiln-tyre", {"rollers.shaft": shaft}) == approx(alone, rel=0.01)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "yield: its safety factor is 0.27"),
        ({"loads[0].interference": "0.001 mm"}, "is loose"),
        ({"shaft.sections[1].fillet": None}, "sharp"),
        ({"limits.stress": "20 MPa"}, "stress from bending and torque"),
        (
            {
                "operation.target_life": "50 years",
                "shaft.material": "S235",
                "loads[0].notch_factor": 4,
            },
            "but the target is 50 years",
        ),
    ],
)
def test_a_shafts_own_faults_reach_the_verdict_of_its_station(changes, words):
    within = {f"rollers.shaft.{key}": value for key, value in changes.items()}
    found = summary("kiln-tyre", {"rollers.shaft": "yielding-fit.toml", **within})
    assert words in said(found, "problems")


def test_a_roller_whose_life_is_unknown_does_not_last_for_ever():
    found = summary("roller-unknown.toml")
    assert (found["life"]["status"], found["piers"][1]["roller_years"]) == ("unknown", None)
    assert "life of the roller could not be computed" in said(found, "problems")


def test_the_years_served_use_up_the_rollers_too():
    found = summary("kiln-tyre", {"operation.years_served": 20})
    assert found["life"]["roller"]["years"] < 20 < found["life"]["years"]
    assert "Each roller has served longer than its computed life" in said(found, "problems")
    renewed = summary("kiln-tyre", {"operation.years_served": 20, "operation.roller_age": 2})
    roller = renewed["life"]["roller"]
    assert roller["remaining_years"] == approx(roller["years"] - 2)
    assert renewed["verdict"]["status"] == "pass"


def test_a_target_that_the_sampled_surveys_miss_needs_attention():
    target = {"operation.target_life": "22 years"}
    assert summary("straight.toml", target)["verdict"]["status"] == "pass"
    found = summary("straight.toml", target | {"uncertainty.hardness_tolerance": "10 %"})
    assert found["uncertainty"]["low_years"] == approx(15, abs=1)
    assert "at least 22 years, only if the survey is right" in said(found, "problems")


def test_an_estimated_hardness_excuses_no_failed_check():
    done = cli("run", "crane-wheel", "--check", "--no-report")
    assert done.status == 3
    assert "rests on an estimated hardness" in said(summary("crane-wheel"), "problems")


def test_a_history_above_the_tensile_strength_fails():
    found = assess(700 + 20 * np.sin(np.linspace(0, 20 * np.pi, 201)), "S355").summary
    assert found["verdict"]["status"] == "fail"
    assert found["safety_factor"] == approx(470 / 720)
    assert found["life"]["repeats"] <= 1


@pytest.mark.parametrize(
    ("case", "changes"),
    [
        ("kiln-tyre", {"tyre.inner_radius": "2260 mm", "fatigue.basis": "papers"}),
        ("drum-shaft", {"loads[1].force": "3000 kN", "fatigue.basis": "papers"}),
    ],
)
def test_a_part_above_its_tensile_strength_fails(case, changes):
    found = without_causes(analyse(load_case(case, changes))).summary
    assert found["checks"]["tensile_strength"]["passed"] is False


def test_a_crack_on_a_pier_that_carries_nothing_is_not_forgotten():
    crack = {"face": "bore", "depth": "10 mm", "length": "50 mm"}
    found = summary("kiln", {"piers[2].offset_up": "-15 mm", "piers[2].cracks": [crack]})
    assert "cracks of pier 3 are not assessed" in said(found, "problems")


# Every input that is accepted is used, or is said to be left out.


def test_an_assumed_speed_is_named():
    assert "a speed of 2 rpm" in said(summary("kiln-tyre-crack", {"operation.speed": None}))
    assert "a speed of" not in said(summary("kiln-tyre-crack", {"operation.speed": "2 rpm"}))


@pytest.mark.parametrize("key", ["kiln.station.operation.speed", "operation.speed"])
def test_a_kiln_has_one_speed(key):
    slow = summary("three-piers.toml")["piers"]
    found = summary("three-piers.toml", {key: "4 rpm", "piers[1].station": "kiln-tyre"})
    halves = [pier["life_years"] / 2 for pier in slow]
    assert [pier["life_years"] for pier in found["piers"]] == approx(halves)
    assert "operation.speed of 2 rpm is left out" in said(found, "confidence")


def test_a_pier_that_would_turn_faster_than_its_kiln_casts_doubt():
    found = summary("three-piers.toml", {"piers[1].station.operation.speed": "4 rpm"})
    assert "A kiln has one speed, and 2 rpm is used" in said(found, "problems")


@pytest.mark.parametrize(
    ("keys", "part"),
    [
        (["piers[1].tyre_age"], "tyre"),
        (["piers[1].roller_age"], "roller"),
        (["kiln.station.operation.years_served"], "roller"),
    ],
)
@pytest.mark.parametrize("history", [[], [{"years": 1}]])
def test_an_age_counts_in_full_with_or_without_a_history(keys, part, history):
    pier = summary("straight.toml", dict.fromkeys(keys, 25) | {"history": history})["piers"][1]
    assert pier["remaining_years"] == approx(pier[f"{part}_years"] - 25)


def test_a_row_without_a_share_counts_for_the_limits_but_not_for_the_life():
    found, rare = (summary("zero-share.toml", {"duty[1].share": share}) for share in (0, 1e-12))
    for key in ("crack_fracture", "hertz_pressure"):
        assert found["checks"][key]["passed"] is False
        assert found["checks"][key]["value"] == approx(rare["checks"][key]["value"])
    assert found["life"]["years"] == approx(summary("kiln-tyre")["life"]["years"])


def test_a_past_crank_of_one_pier_leaves_the_others_theirs():
    plain, changed = (
        summary("history-crank.toml", changes)["life"]["remaining_years"]
        for changes in ({}, {"history[0].piers[4].crank": "0 mm"})
    )
    assert changed == approx(plain)
    assert (
        summary("history-crank.toml", {"history[0].piers[1].crank": "0 mm"})["life"][
            "remaining_years"
        ]
        > 2 * plain
    )


def test_a_survey_may_not_say_one_thing_in_two_ways():
    with pytest.raises(InputError, match="pier 2 has both crank and shaft_swing"):
        load_case("three-piers.toml", {"kiln.survey": "crank-and-swing.csv"})
    Path("gap.csv").write_text(
        "pier,creep_mm,ovality_percent,top_gap_mm\n1,9,,4\n2,9,0.3,5\n3,9,0.3,\n"
    )
    with pytest.raises(InputError, match="pier 2 has both ovality and top_gap"):
        load_case("three-piers.toml", {"kiln.survey": "gap.csv"})


def test_nor_may_two_overrides():
    with pytest.raises(InputError, match="crank and shaft_swing are both given"):
        load_case("kiln", {"piers[1].crank": "1 mm", "piers[1].shaft_swing": "0.1 mm"})


def test_the_verdict_says_what_a_survey_leaves_unread_and_what_it_replaces():
    Path("survey.csv").write_text(
        "pier,offset_up_mm,offset_left_mm,oil_bar\n1,0,0,3\n2,1,0,3\n3,0,0,3\n"
    )
    changes = {"piers[1].offset_up": "2 mm", "kiln.survey": "survey.csv"}
    confidence = said(summary("three-piers.toml", changes), "confidence")
    assert "not read, as no part of a survey: oil" in confidence
    assert "replaces these values of the case: offset_up of pier 2" in confidence


def test_a_rollers_shaft_finds_its_duty_beside_itself_and_says_that_it_is_left_out():
    Path("shafts").mkdir()
    Path("shafts/duty.csv").write_text("share,factor\n0.5,1\n0.5,2\n")
    Path("shafts/own.toml").write_text(
        'duty = "duty.csv"\n' + Path("yielding-fit.toml").read_text()
    )
    assert "the tyre sets them: its duty" in said(
        summary("kiln-tyre", {"rollers.shaft": "shafts/own.toml"})
    )


# Cracks.


def test_the_safe_load_meets_the_measured_rate_of_growth():
    """By the mean law's exponents, from 2.88 to 8.16, half the pace needs 8 to 22% less load."""
    crack = summary("kiln-tyre-crack", EARLIER)["cracks"][0]
    short_by = crack["safe_years"] / crack["until_years"]
    assert short_by ** (1 / 2.88) < crack["load_factor"] < short_by ** (1 / 8.16)


def test_a_crack_is_calibrated_at_the_load_under_which_it_grew():
    moves = {"piers[1].left_move": "8 mm", "piers[1].right_move": "8 mm"}
    light, heavy = (summary("crack-earlier.toml", changes)["piers"][1] for changes in ({}, moves))
    (before,), (after,) = light["cracks"], heavy["cracks"]
    assert after["rate_factor"] == approx(before["rate_factor"])
    more_load = heavy["vertical_kn"] / light["vertical_kn"]
    assert after["safe_years"] < before["safe_years"] / more_load**2.88


def test_a_crack_that_grew_so_fast_under_a_lighter_past_is_faster_now():
    past = [{"years": 1, "piers": [{}, {"offset_up": "-2 mm"}, {}, {}, {}]}]
    plain, found = (
        summary("crack-earlier.toml", {"history": history})["piers"][1]["cracks"][0]
        for history in ([], past)
    )
    assert found["rate_factor"] > 1.2 * plain["rate_factor"]


def test_grinding_and_the_largest_load_count_a_cracks_safe_time():
    target = summary("kiln-tyre-crack", {"operation.target_life": "10 years"})["life"]["target"]
    assert (target["max_grind_mm"], target["grind_limited_by"]) == (0, "crack")
    eased = {"load.vertical": f"{target['max_vertical_kn']} kN"}
    assert safe_years("kiln-tyre-crack", eased) == approx(10, rel=0.01)
    small = {
        "operation.target_life": "1 year",
        "cracks[0].depth": "2 mm",
        "cracks[0].length": "6 mm",
    }
    grind = summary("kiln-tyre-crack", small)["life"]["target"]["max_grind_mm"]
    assert grind > 0
    ground = small | {"tyre.outer_diameter": f"{4660 - grind} mm"}
    assert 1 <= safe_years("kiln-tyre-crack", ground) < 1.2


def test_a_ground_tyre_lasts_although_its_load_shifts_across_the_width():
    case = {
        "kind": "tyre",
        "tyre": {"inner_diameter": "4980 mm", "outer_diameter": "5642 mm", "width": "878 mm"}
        | {"material": {"base": "G42CrMo4", "hardness": 174}, "face": "as_machined"},
        "rollers": {"diameter": "1830 mm", "bore_diameter": "549 mm", "width": "938 mm"},
        "shell": {"model": "contact", "thickness": "53 mm", "creep": "21 mm"},
        "load": {"vertical": "3465 kN"},
    }
    years = 0.85 * summary(case)["life"]["years"]
    grind = summary(case, {"operation.target_life": f"{years} years"})["life"]["target"]
    ground = summary(case, {"tyre.outer_diameter": f"{5642 - grind['max_grind_mm']} mm"})
    assert years <= ground["life"]["years"] < 1.02 * years


def test_no_allowance_passes_a_limit_on_the_pressure():
    """The pressure goes as the root of the load."""
    limit = {"limits.hertz_pressure": "370 MPa", "operation.target_life": "0.25 years"}
    found = summary("kiln-tyre-crack", limit | {"cracks[0].until": "3 months"})
    most = 2390 * (370 / found["checks"]["hertz_pressure"]["value"]) ** 2
    for allowance in (found["life"]["target"], found["cracks"][0]):
        assert allowance["max_vertical_kn"] == approx(most, rel=3e-3)
        assert allowance["load_limited_by"] == "Contact pressure"


@pytest.mark.parametrize("at", [470, 501, 530])
def test_a_crack_within_reach_of_a_shoulder_takes_the_worse_side(at):
    crack = {"cracks[0].depth": "10 mm", "cracks[0].until": "3 years"}
    found = summary("cracked-shaft.toml", crack | {"cracks[0].at": f"{at} mm"})
    assert found["cracks"][0]["safe_years"] == approx(safe_years("cracked-shaft.toml", crack))
    assert "taken at the shoulder at 500 mm" in said(found, "problems")


@pytest.mark.parametrize(
    ("crack", "size", "sizes"),
    [
        ({"shape": "corner"}, "depth", [3, 9, 10, 11, 30]),
        ({"shape": "embedded", "ligament": "20 mm"}, "depth", [20, 49, 51, 130]),
        ({}, "length", [300, 570, 579, 581, 725]),
        ({"shape": "corner", "depth": "40 mm"}, "length", [150, 199, 201, 360, 365]),
    ],
)
def test_a_larger_crack_is_never_safe_for_longer(crack, size, sizes):
    base = {"face": "bore", "depth": "10 mm", "length": "50 mm"} | crack
    found = summary("kiln-tyre-crack", {"cracks": [base | {size: f"{s} mm"} for s in sizes]})
    years = [each["safe_years"] for each in found["cracks"]]
    assert years == sorted(years, reverse=True)
    assert years[0] > years[-1]


def test_the_safe_time_falls_steadily_as_residual_stress_rises_from_nothing():
    years = [
        safe_years("kiln-tyre-crack", {"cracks[0].residual_stress": f"{stress} MPa"})
        for stress in (0, 0.01, 10, 40, 100)
    ]
    assert years == sorted(years, reverse=True)
    assert years[1] == approx(years[0], rel=0.005)


def test_toughness_from_charpy_goes_by_the_longer_of_the_wall_and_the_front():
    through = {"cracks[0].shape": "through", "cracks[0].length": "725 mm"}
    for changes, size in (({}, 230), (through, 725)):
        expected = (12 * 15**0.5 - 20) * (25 / size) ** 0.25 + 20
        crack = summary("kiln-tyre-crack", changes)["cracks"][0]
        assert crack["toughness_mpa_sqrt_m"] == approx(expected)


# Advice.


def after_the_advice(case, changes=None):
    """The advice, and the kiln solved anew with the moves as the crew is to make them."""
    advice = optimise(load_case(case, changes)).summary
    moves = {
        f"piers[{index}].{side}_move": f"{own['near_mm'] - own['skew_near_mm']} mm"
        for index, pier in enumerate(advice["piers"])
        for side, own in pier["bearings"].items()
    }
    return advice, summary(case, (changes or {}) | moves)


def test_advice_counts_a_cracks_safe_time_as_a_life():
    before = summary("advice-crack.toml")["piers"][2]["cracks"][0]["safe_years"]
    _, after = after_the_advice("advice-crack.toml")
    assert before == approx(7.5, abs=0.1)
    assert min(after["piers"][2]["cracks"][0]["safe_years"], after["life"]["years"]) > 1.2 * before


def test_advice_keeps_a_check_that_passes():
    advice, after = after_the_advice("advice-bearing.toml")
    assert 3.9 < after["piers"][2]["shafts"]["left"]["bearing_pressure_mpa"] <= 4
    assert after["life"]["years"] > 1.5 * advice["before"]["life"]["years"]
    assert "would fail these checks: mean pressure on a roller's bearing" in said(advice)


def test_advice_mends_a_check_that_fails_where_moves_can():
    level = {"piers[2].offset_up": "0 mm"}
    assert summary("advice-bearing.toml", level)["verdict"]["status"] == "fail"
    advice = optimise(load_case("advice-bearing.toml", level)).summary
    assert advice["advice"]["years"] >= advice["advice"]["unmoved_years"]
    assert advice["verdict"]["status"] != "fail" or "No moves were found that pass" in said(advice)


def test_advice_leaves_a_skew_whose_undoing_would_shorten_the_life():
    advice, after = after_the_advice("advice-worse.toml")
    assert after["life"]["years"] >= advice["before"]["life"]["years"]
    assert "The skews stay" in said(advice)


def test_straightening_says_so_where_it_shortens_the_life():
    advice = optimise("advice-crack.toml", straighten=True).summary
    assert "A straight axis shortens the life left from 7.5 years" in said(advice, "problems")


def test_advice_for_an_unloaded_pier_under_a_crank():
    _, after = after_the_advice("kiln", {"piers[2].offset_up": "-12 mm", "piers[1].crank": "1 mm"})
    assert after["life"]["years"] == approx(10, rel=0.1)


def test_limits_that_cannot_be_met_get_the_closest_moves():
    crank = {"piers[1].crank": "20 mm"}
    (advice, after), before = after_the_advice("kiln", crank), summary("kiln", crank)
    assert after["checks"]["lift_off"]["value"] < before["checks"]["lift_off"]["value"]
    assert after["life"]["years"] > before["life"]["years"]
    assert (
        "No moves were found that pass these checks: Shell's load on the lightest roller"
        in said(advice)
    )


def test_a_search_over_keys_keeps_the_checks_and_counts_a_crack():
    limited = load_case("kiln-tyre", {"limits.bending_stress": "85 MPa"})
    free, held = (
        optimise(case, {"rollers.angle": "15 deg:30 deg"}).summary
        for case in ("kiln-tyre", limited)
    )
    assert free["bending"]["bore"]["max_mpa"] > 85
    assert held["checks"]["bending_stress"]["value"] == approx(85, rel=0.005)
    assert held["verdict"]["status"] != "fail"
    coarse = {"mesh.refinement": 0.5}  # each angle needs its own mesh
    cracked = optimise(load_case("kiln-tyre-crack", coarse), {"rollers.angle": "20 deg:30 deg"})
    assert cracked.summary["cracks"][0]["safe_years"] >= safe_years("kiln-tyre-crack", coarse)


def test_a_least_diameter_reaches_the_target_life_and_spares_a_cracked_section():
    target = {"operation.target_life": "1000 years", "limits": {}, "limits.safety_factor": 2.5}
    sized = summary("drum-shaft", target)["sections"][1]
    assert sized["limited_by"] in ("target_life", "safety_factor")
    resized = summary(
        "drum-shaft", target | {"shaft.sections[1].diameter": f"{sized['least_diameter_mm']} mm"}
    )
    assert resized["checks"][sized["limited_by"]]["passed"]
    for section in summary("cracked-shaft.toml")["sections"]:
        assert section["least_diameter_mm"] >= section["diameter_mm"]


# The rest.


def test_a_crank_that_lifts_a_roller_stays_in_equilibrium_on_the_papers_basis():
    life = summary("equilibrium.toml")["life"]
    assert 0 < life["min_years"] <= life["years"]


def test_a_kiln_on_two_piers_is_the_same_from_both_ends():
    one, other = (summary(name)["life"] for name in ("two-piers.toml", "two-piers-reversed.toml"))
    assert one["min_years"] == approx(other["min_years"], rel=1e-6)
    assert one["min_years"] < 0.9 * one["years"]


def test_a_trace_of_a_crank_does_not_move_the_least_life():
    plain, bent = (
        summary("kiln", changes)["piers"][1] for changes in ({}, {"piers[1].crank": "0.01 mm"})
    )
    for key in ("life_min_years", "life_max_years"):
        assert bent[key] == approx(plain[key], rel=0.01)


@pytest.mark.skipif(sys.platform != "linux", reason="ulimit -v holds on Linux only")
def test_a_shaft_that_outgrows_the_memory_is_refused_before_it_is_meshed():
    import resource

    def with_four_gigabytes():
        resource.setrlimit(resource.RLIMIT_AS, (4_096_000_000, 4_096_000_000))

    done = process("run", "shaft-100-sections.toml", "--no-report", preexec_fn=with_four_gigabytes)
    assert done.status == 2
    assert "elements. The limit is" in done.err


def test_too_many_samples_for_so_many_piers_are_refused():
    case = kiln_case(2000, [(10 + 20 * index, 0, 0) for index in range(100)])
    with pytest.raises(InputError, match="too many for 100 piers"):
        load_case(case, {"uncertainty.samples": 100_000})


def test_a_search_does_not_load_a_crack_for_the_sake_of_its_measured_rate():
    best = optimise(
        load_case("kiln-tyre-crack", EARLIER), {"load.vertical": "2000 kN:3000 kN"}
    ).summary
    assert best["best"]["load.vertical"] == "2000 kN"
    assert "may be far too long" in said(best, "problems")


def test_a_search_over_moves_counts_the_life_that_is_left():
    aged = load_case("three-piers.toml", {"piers[0].roller_age": 50})
    moves = {f"piers[1].{side}_move": "-10 mm:10 mm" for side in ("left", "right")}
    before = summary("three-piers.toml", {"piers[0].roller_age": 50})["life"]["remaining_years"]
    assert optimise(aged, moves).summary["life"]["remaining_years"] >= before


@pytest.mark.parametrize(
    ("case", "crack", "key", "values"),
    [
        (
            "kiln-tyre-crack",
            {"shape": "corner", "earlier": {"depth": "10 mm", "length": "20 mm"}},
            "length",
            [50, 100, 150, 400],
        ),
        (
            "kiln-tyre-crack",
            {"earlier": {"depth": "5 mm", "length": "50 mm"}},
            "length",
            [300, 570, 590],
        ),
        (
            "cracked-shaft.toml",
            {"depth": "10 mm", "earlier": {"depth": "8 mm", "length": "40 mm"}},
            "length",
            [100, 300, 400],
        ),
        ("kiln-tyre-crack", {"earlier": {"depth": "5 mm"}}, "residual_stress", [0, 1, 10, 100]),
    ],
)
def test_a_worse_crack_is_no_safer_for_having_been_measured_twice(case, crack, key, values):
    changes = {f"cracks[0].{name}": value for name, value in crack.items()}
    changes |= {"cracks[0].earlier.ago": "2 months"}
    unit = "mm" if key == "length" else "MPa"
    years = [safe_years(case, changes | {f"cracks[0].{key}": f"{each} {unit}"}) for each in values]
    assert years == sorted(years, reverse=True)


def test_a_trace_of_residual_stress_on_a_crack_that_grew_under_its_threshold():
    crack = {"face": "bore", "shape": "embedded", "depth": "3 mm", "length": "20 mm"}
    crack |= {"ligament": "60 mm", "earlier": {"depth": "2.2 mm", "ago": "1 year"}}
    plain, with_a_trace = (
        safe_years("kiln-tyre-crack", {"cracks": [crack | more]})
        for more in ({}, {"residual_stress": "0.0001 MPa"})
    )
    assert with_a_trace == approx(plain, rel=0.01)


def test_a_deep_cut_on_the_papers_basis_still_reaches_the_target():
    tyre = {"inner_diameter": "4750 mm", "outer_diameter": "5398 mm", "width": "869 mm"}
    case = {
        "kind": "tyre",
        "fatigue": {"basis": "papers"},
        "tyre": tyre | {"material": {"base": "ZG310", "hardness": 201}, "self_weight": False},
        "rollers": {"diameter": "1700 mm", "bore_diameter": "510 mm", "width": "929 mm"},
        "load": {"vertical": "3056 kN"},
        "operation": {"days_per_year": 330, "target_life": "8 years"},
    }
    case["tyre"]["material"]["estimate"] = True
    cut = summary(case)["life"]["target"]["max_grind_mm"]
    ground = summary(case, {"tyre.outer_diameter": f"{5398 - cut} mm"})
    assert cut > 50 and 8 <= ground["life"]["years"] < 8.2
