"""A full survey: its table, its stations, its history, its chances and its advice."""

import math
from pathlib import Path

import pytest
from helpers import cli, kiln_case, read_csv, summary
from pytest import approx
from trunnion.studies import InputError, load_case, optimise

THREE = kiln_case(66, [(7, 0, 0), (33, 0, 0), (59, 0, 0)])
KINKED = kiln_case(66, [(7, 0, 0), (33, 1, 3), (59, 0, 0)])
TURNING = {"kiln.station.operation.rotation": "anticlockwise"}


def as_a_tyre(pier, changes):
    loads = {"load.vertical": f"{pier['vertical_kn']} kN", "load.ratio": pier["ratio"]}
    return summary("kiln-tyre", loads | changes)


def test_one_table_carries_the_whole_survey():
    Path("survey.csv").write_text(
        "Pier;Offset up (mm);Left roller skew (mm/m);Right roller slope [%];Creep [mm];Ovality [%];"
        "Tyre OD [mm];Left roller dia. [mm];Tyre temp [°C];Shaft swing [µm];Wobble [mm];Left [mm]\n"
        "2;1;0,3;3,52;9;0,35;4650;1390;140;30;2;0\n1;0;;;-;;;;;;;0\n3;0;;;;;;;;;;0\n",
        encoding="utf-8",
    )
    case = load_case(THREE, {"kiln.survey": "survey.csv", "kiln.slope": "3.5 %"})
    pier, station = case.model.piers[1], case.model.stations[1]
    assert (pier.left_skew, pier.right_slope, pier.shaft_swing) == approx((3e-4, 0.0352, 0.03))
    assert (station.tyre.outer_radius, station.rollers.radius, station.temperature.rim) == (
        2325,
        695,
        140,
    )
    assert (station.shell.model, station.shell.thickness, station.shell.ovality) == (
        "contact",
        40,
        approx(0.0035),
    )
    assert case.model.stations[0].shell.creep is None
    assert any("not read" in note and "wobble" in note.lower() for note in case.files.all_notes)
    Path("survey.csv").write_text("pier,offset_up_mm,creep\n1,0,9\n2,0,9\n3,0,9\n")
    with pytest.raises(InputError, match=r"row 2, creep.*no unit"):
        load_case(THREE, {"kiln.survey": "survey.csv"})


def test_a_pier_overrides_keys_of_the_station_and_a_whole_one_replaces_it():
    hot = {"kiln.station.temperature": {"bore": "90 °C", "rim": "80 °C"}}
    changes = {"piers[1].station.tyre.material.hardness": 220, "piers[2].station": "kiln-tyre"}
    first, second, third = load_case(THREE, hot | changes).model.stations
    assert second.tyre.material.resolved.constants.hardness == 220 and second.tyre.width == 725
    assert first.temperature == second.temperature and third.temperature is None


def test_tilt_and_skew_with_the_shells_own_slope_run_as_the_tyre_does():
    """One span on its ends leans by q l³ / 24 EI."""
    case = kiln_case(30, [(0, 0, 0), (30, 0, 0)], weight=150, slope="3.5 %")
    found = summary(
        case, TURNING | {"piers[1].left_tilt": "0.1 mm/m", "piers[1].left_skew": "0.4 mm/m"}
    )
    pier, lean = (
        found["piers"][1],
        1e3 * 150 * 30e3**3 / (24 * 210e3 * math.pi * (4080**4 - 4000**4) / 64),
    )
    assert pier["slope_up_mm_per_m"] == approx(lean)
    assert pier["rollers"]["left"]["tilt_mm_per_m"] == approx(
        0.1 + 0.2 - lean * math.cos(math.pi / 6)
    )
    tilt, skew = -lean / math.cos(math.pi / 6), lean * math.tan(math.pi / 6)
    rollers = {
        "rollers.left": {"tilt": f"{0.1 + tilt} mm/m", "skew": f"{0.4 + skew} mm/m"},
        "rollers.right": {"tilt": f"{tilt} mm/m", "skew": f"{skew} mm/m"},
    }
    assert pier["tyre_years"] == approx(as_a_tyre(pier, rollers)["life"]["years"], rel=1e-5)


def test_skew_drags_up_to_friction_and_opposed_rollers_are_named():
    skews = {
        "piers[1].left_skew": "4 mm/m",
        "piers[1].right_skew": "4 mm/m",
        "limits.thrust": "200 kN",
    }
    found = summary(THREE, TURNING | skews | {"kiln.slope": "3.5 %"})
    pier, thrust = found["piers"][1], found["thrust"]
    drags = [pier["rollers"][side]["axial_force_kn"] for side in ("left", "right")]
    assert drags == approx([-0.2 * pier["left_roller_kn"], 0.2 * pier["right_roller_kn"]])
    assert thrust["thrust_roller_kn"] == approx(66 * 95 * math.sin(math.atan(0.035)))
    assert (thrust["pushing_toward_start"], thrust["pushing_toward_end"]) == (
        "pier 2 left",
        "pier 2 right",
    )
    assert found["checks"]["thrust"]["passed"] is False
    assert any("push against each other" in warning for warning in found["warnings"])


def test_each_rollers_shaft_is_proved_under_its_own_force_and_may_limit_the_pier():
    shaft = {
        "kiln.station.rollers.shaft": "roller-shaft",
        "kiln.station.rollers.shaft.shaft.self_weight": False,
    }
    weak = {
        "kiln.station.rollers.shaft.loads[0].notch_factor": 6,
        "limits.bearing_pressure": "6 MPa",
    }
    found = summary(KINKED, shaft | weak | {"piers[1].crank": "2 mm"})
    pier = found["piers"][1]
    alone = {"shaft.self_weight": False, "loads[0].notch_factor": 6}
    alone = summary("roller-shaft", alone | {"loads[0].force": f"{pier['max_roller_kn']} kN"})
    heavier, lighter = pier["shafts"]["right"], pier["shafts"]["left"]
    assert heavier["fatigue_safety"] == approx(alone["din743"]["fatigue_safety"], rel=0.005)
    assert lighter["fatigue_safety"] > 1.1 * heavier["fatigue_safety"]
    assert (
        alone["life"]["years"] < heavier["years"] == approx(pier["life_years"], rel=1e-12)
        and pier["part"] == "shaft"
    )
    assert heavier["bearing_pressure_mpa"] == approx(
        pier["max_roller_kn"] / 2 / 0.34 / 400, rel=0.005
    )
    assert not found["checks"]["shaft_din743_fatigue"]["passed"]
    assert not found["checks"]["bearing_pressure"]["passed"]


@pytest.mark.parametrize(
    ("creep", "passed", "shim"),
    [(0, False, -1.5), (9, True, 0), (15, True, 0.887), (30, False, 3.275)],
)
def test_creep_is_checked_and_shimmed(creep, passed, shim):
    found = summary("kiln-tyre", {"shell.creep": f"{creep} mm"})
    assert (found["checks"]["creep"]["passed"], found["creep"]["shim_mm"]) == (
        passed,
        approx(shim, abs=1e-3),
    )
    assert any("outside the usual 6 to 12" in warning for warning in found["warnings"]) == bool(
        shim
    )


def test_the_shell_is_fitted_to_either_measurement():
    plain = {"duty": [], "operation": {}}
    by_ovality = summary("kiln-tyre-shell", plain | {"shell.ovality": "0.36 %"})
    assert by_ovality["shell"]["beam_ovality_percent"] == approx(0.36, rel=1e-5)
    assert False not in [check["passed"] for check in by_ovality["checks"].values()]
    by_gap = summary(
        "kiln-tyre-shell", plain | {"shell.top_gap": f"{by_ovality['shell']['top_gap_mm']} mm"}
    )
    assert by_gap["shell"]["stiffening"] == approx(by_ovality["shell"]["stiffening"], rel=1e-3)
    beyond = summary("kiln-tyre-shell", plain | {"shell.ovality": "0.03 %"})
    assert any("does not fit the creep" in warning for warning in beyond["warnings"])


def test_a_history_adds_up_and_a_newer_part_has_served_less():
    Path("old.csv").write_text("pier,offset_up_mm,offset_left_mm\n1,0,0\n2,0,0\n3,0,0\n")
    history = {"history": [{"years": 3, "survey": "old.csv"}, {"years": "6 months"}]}
    then, now = (summary(case)["piers"][1] for case in (THREE, KINKED))
    used = 3 / then["roller_years"] + 0.5 / now["roller_years"]
    found = summary(KINKED, history)
    assert found["piers"][1]["damage_so_far"] == approx(used)
    assert found["life"]["remaining_years"] == approx((1 - used) * now["roller_years"])
    assert (found["life"]["remaining_pier"], found["life"]["remaining_at"]) == (2, "right roller")
    renewed = summary(KINKED, history | {"piers[1].roller_age": 1.5, "piers[1].tyre_age": 0})[
        "piers"
    ][1]
    assert renewed["damage_so_far"] == approx(1 / then["roller_years"] + 0.5 / now["roller_years"])


def test_a_tyre_ground_by_its_allowance_just_reaches_the_target():
    target = {"operation.target_life": "12 years"}
    pier = summary(THREE, target)["piers"][1]
    lives = [
        summary(THREE, {"piers[1].tyre_diameter": f"{4660 - share * pier['max_grind_mm']} mm"})
        for share in (1, 1.1)
    ]
    assert lives[0]["piers"][1]["tyre_years"] > 12 > lives[1]["piers"][1]["tyre_years"]


def test_the_chance_of_a_crack_is_a_tenth_at_the_rating_life():
    exact = {
        "kiln.station.tyre.material.face_hardness": 400,
        "kiln.station.bending.notch_factor": 1.5,
    }
    life = summary(THREE, exact)["piers"][1]
    assert life["governing"] == "bending"
    found = summary(THREE, exact | {"uncertainty.by": f"{life['tyre_years']} years"})["piers"][1]
    assert found["crack_probability"] == {"tyre": approx(0.1, abs=1e-3), "roller": None}
    slope = {"uncertainty.contact_weibull_slope": 1.5}
    rated = summary(THREE)["piers"][1]["roller_years"]
    found = summary(THREE, slope | {"uncertainty.by": f"{2 * rated} years"})["piers"][1]
    assert found["crack_probability"]["roller"] == approx(1 - 0.9 ** (2 * 2**1.5))
    assert found["past_rating_probability"]["roller"] == 1


def test_sampled_surveys_are_seeded_and_agree_with_solved_ones():
    case = load_case(KINKED, {"kiln.survey_tolerance": "0.5 mm"})
    found = summary(case)
    spread, life = found["uncertainty"], found["life"]
    assert (
        spread
        == summary(case)["uncertainty"]
        != summary(case, {"uncertainty.seed": 1})["uncertainty"]
    )
    assert life["min_years"] < spread["low_years"] < life["years"] < spread["high_years"]
    assert spread["matters_most"] == "the sideways offset at pier 2"
    ends = [
        summary(KINKED, {"piers[1].offset_left": f"{left} mm"})["life"]["years"]
        for left in (2.5, 3.5)
    ]
    assert spread["measurements"][0]["life_factor"] == approx(ends[0] / ends[1], rel=0.02)


def test_a_date_counts_from_the_survey():
    case = load_case(THREE, {"kiln.surveyed_on": "2026-03-01", "uncertainty.by": "2028-03-01"})
    assert case.model.horizon == approx(2, abs=0.005)


def test_the_end_piers_stay_but_in_format_1():
    now, old = (
        optimise(load_case(KINKED, {"format": f, "fatigue.basis": "standard"})).summary
        for f in (2, 1)
    )
    ends = [
        [abs(found["piers"][i]["left_roller_inward_mm"]) for i in (0, 2)] for found in (now, old)
    ]
    assert ends[0] == [0, 0] and min(ends[1]) > 0.1
    assert now["advice"]["gain_over_straight"] == approx(
        now["life"]["years"] / summary(THREE)["life"]["years"]
    )


def test_advice_for_a_full_survey_holds_when_fed_back_in_each_way():
    survey = TURNING | {
        "piers[1].left_skew": "0.5 mm/m",
        "piers[1].right_skew": "0 mm/m",
        "piers[1].shaft_swing": "0.02 mm",
        "piers[0].creep": "9 mm",
        "piers[0].ovality": "0.3 %",
        "kiln.station.rollers.bearing_span": "1600 mm",
        "advice.stage": "1.5 mm",
    }
    case = load_case(KINKED, survey)
    result = optimise(case)
    advice, left = result.summary, result.summary["piers"][1]["bearings"]["left"]
    assert (
        advice["life"]["years"]
        > advice["advice"]["straight_years"]
        > advice["before"]["life"]["years"]
    )
    assert summary(case, advice["best"])["life"]["years"] == approx(
        advice["life"]["years"], rel=1e-5
    )
    result.save("out", report=False)
    again = summary(case, {"kiln.survey": "out/advised_survey.csv"})
    assert again["life"]["years"] == approx(advice["life"]["years"], rel=1e-5)
    assert left["far_mm"] - left["near_mm"] == approx(-0.8)

    stages = read_csv("out/stages.csv")
    made = {
        key: sum(float(row[key]) for row in stages if row["pier"] == "2")
        for key in list(stages[0])[2:]
    }
    assert list(made.values()) == approx(
        [
            advice["piers"][1]["bearings"][side][f"{end}_mm"]
            for side in ("left", "right")
            for end in ("near", "far")
        ]
    )
    assert all(
        abs(float(value)) <= 1.5 and float(value) == round(float(value), 1)
        for row in stages
        for value in list(row.values())[2:]
    )
    moves = {
        f"piers[1].{side}_move": f"{made[f'{side}_near_bearing_inward_mm'] + shift} mm"
        for side, shift in (("left", -0.4), ("right", 0))
    }
    moved = summary(case, moves | {"piers[1].left_skew": "0 mm/m"})
    assert moved["life"]["years"] == approx(advice["advice"]["rounded_years"], rel=1e-4)


def test_straighten_is_for_a_kilns_axis():
    assert "straighten the axis" in cli("optimise", "kiln", "--straighten", "--no-report").out
    assert "is for a kiln" in cli("optimise", "kiln-tyre", "--straighten").err


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"piers[1].left_slope": "3.5 %"}, "needs kiln.slope"),
        ({"piers[1].left_slope": "0.02 %", "kiln.slope": "3.5 %"}, "far from kiln.slope"),
        ({"piers[1].ovality": "0.3 %"}, "needs the creep"),
        ({"piers[1].tyre_diameter": "2330 mm"}, "too far from the station's 4660"),
        ({"piers[1].tyre_diameter": "4220 mm"}, "surveyed values.*no wall"),
        ({"piers[1].bore_temperature": "150 °C"}, "both faces"),
        ({"piers[1].crank_angle": "10 deg"}, "needs a crank"),
        ({"piers[1].station.tyre.widht": "1 m"}, r"piers\[1\].station.tyre.widht"),
        ({"history": [{"years": 2, "piers": [{}]}]}, "must list all 3"),
        ({"uncertainty.by": "2028-03-01"}, "needs kiln.surveyed_on"),
        ({"kiln.surveyed_on": "1.3.2026"}, "year-month-day"),
    ],
)
def test_bad_input_names_its_cause(changes, cause):
    with pytest.raises(InputError, match=cause):
        load_case(THREE, changes)
