"""Each finding names the input that is to blame, and its amount works when it is tried."""

import math
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from generated.cases import random_case
from helpers import ON_RINGS, cli, kiln_case, summary
from pytest import approx
from trunnion.studies import analyse, assess, load_case, sweep

TARGET = {"operation.target_life": "15 years"}
CRACK = {"face": "bore", "depth": "10 mm", "length": "50 mm"}


def findings(case, changes=None):
    return summary(case, changes)["verdict"]["findings"]


def number(pattern, text):
    return float(re.search(pattern.replace("#", r"([\d.]+)"), text)[1])


@pytest.mark.parametrize(
    ("side", "tilt", "bearing"), [("left", 0.5, "near"), ("right", -0.4, "far")]
)
def test_a_tilted_roller_is_named_with_its_shim(side, tilt, bearing):
    changes = {f"rollers.{side}.tilt": f"{tilt} mm/m", "rollers.bearing_span": "1500 mm"}
    (finding,) = findings("kiln-tyre", changes | {"load.ratio": 0.02})
    assert finding["consequence"] == "surface" and f"the {side} roller" in finding["place"]
    assert f"{side} roller has a tilt of {abs(tilt)} mm/m" in finding["cause"]
    shim = number(f"# mm shim under the {bearing} bearing of the {side} roller", finding["action"])
    assert shim == approx(abs(tilt) * 1.5 / math.cos(math.radians(30)), abs=0.005)


def test_a_tilt_that_does_no_harm_yet_is_still_named():
    worn = {"rollers.left.tilt": "0.2 mm/m", "tyre.wear_rate": "0.2 mm/year"}
    verdict = summary("kiln-tyre", worn)["verdict"]
    assert verdict["status"] == "pass" and "shim under the near bearing" in verdict["actions"][0]


@pytest.mark.parametrize(
    ("tilt", "ratio", "blamed"), [("0.4 mm/m", 0.15, "tilt of"), ("0.12 mm/m", 0.2, "sideways")]
)
def test_of_two_faults_the_one_that_gains_more_comes_first(tilt, ratio, blamed):
    both = {"rollers.left.tilt": tilt, "load.ratio": ratio}
    cause = findings("kiln-tyre", both | TARGET)[0]["cause"]
    untilted, centred = (
        summary("kiln-tyre", both | {key: zero})["life"]["roller"]["years"]
        for key, zero in (("rollers.left.tilt", "0 mm/m"), ("load.ratio", 0))
    )
    assert (untilted > centred) == (blamed == "tilt of") and blamed in cause.split(". ")[0]


def test_the_advised_load_just_reaches_the_target():
    target = {"operation.target_life": "40 years"}
    (finding,) = findings("kiln-tyre", target)
    load = number("to # kN", finding["action"])
    for share, status in ((1.0, "pass"), (1.02, "fail")):
        lighter = summary("kiln-tyre", target | {"load.vertical": f"{share * load} kN"})
        assert lighter["verdict"]["status"] == status


def test_a_crack_to_come_is_not_hidden_behind_earlier_pitting():
    heavy = {"load.vertical": "4000 kN", "tyre.material": {"base": "ZG310", "face_hardness": 120}}
    found = summary("kiln-tyre", heavy | TARGET)
    assert found["life"]["governing"] == "rolling contact"
    first, second, *_ = found["verdict"]["findings"]
    assert (first["consequence"], second["consequence"]) == ("fracture", "surface")


def test_fracture_ranks_before_pitting_and_that_before_an_adjustment():
    changes = {"cracks": [CRACK], "shell.creep": "30 mm", "operation.target_life": "25 years"}
    ranked = [each["consequence"] for each in findings("kiln-tyre", changes)]
    assert ranked == ["fracture", "surface", "adjustment"]


def test_a_shell_just_over_its_limit_ranks_below_a_face_that_pits():
    stress = summary("kiln")["shell"]["max_stress_mpa"]
    for share, first in ((0.97, "surface"), (0.5, "fracture")):
        changes = {"limits.shell_stress": f"{share * stress} MPa", "piers[3].left_tilt": "0.6 mm/m"}
        assert findings("kiln", changes)[0]["consequence"] == first


@pytest.mark.parametrize(("up", "left"), [(0, 8), (0, -8), (14, 0)])
def test_the_advised_moves_straighten_the_axis_and_mend_all_that_it_caused(up, left):
    straight = summary(kiln_case(60, [(8, 0, 0), (30, 0, 0), (52, 0, 0)]))
    case = kiln_case(60, [(8, 0, 0), (30, up, left), (52, 0, 0)]) | {
        "limits": {"shell_stress": f"{1.02 * straight['shell']['max_stress_mpa']} MPa"},
        "operation": {"target_life": f"{0.9 * straight['life']['years']} years"},
    }
    found = summary(case)
    assert not (
        found["checks"]["shell_stress"]["passed"] or found["checks"]["target_life"]["passed"]
    )
    (finding,) = found["verdict"]["findings"]
    assert number("pier 2 lies # mm", finding["cause"]) == up + abs(left)
    size, way = re.search(r"pier 2 by ([\d.]+) mm ([a-z ]+)", finding["action"]).groups()
    inward = {"to the left": (-1, 1), "to the right": (1, -1), "outward": (-1, -1)}[way]
    moves = {
        f"piers[1].{side}_move": f"{sign * float(size)} mm"
        for side, sign in zip(("left", "right"), inward, strict=True)
    }
    assert summary(case, moves)["verdict"]["status"] == "pass"


def test_a_crank_is_blamed_for_the_lift_off_that_it_causes():
    nearly_straight = kiln_case(60, [(8, 0, 0), (30, 0.5, 0.5), (52, 0, 0)])
    (finding, *_) = findings(nearly_straight, {"piers[1].crank": "25 mm"})
    assert "all its load off" in finding["problem"] and "bent by 25 mm" in finding["cause"]


def test_every_loose_tyre_is_a_finding_with_its_own_shims():
    loose = findings("kiln", {"piers[0].creep": "28 mm", "piers[4].creep": "40 mm"})
    shims = {
        each["place"]: number("Fit # mm", each["action"])
        for each in loose
        if "Fit" in each["action"]
    }
    expected = {n: approx((creep / math.pi - 3) / 2, abs=0.05) for n, creep in ((1, 28), (5, 40))}
    assert {int(place[-1]): shim for place, shim in shims.items()} == expected


def test_the_advised_bearing_moves_undo_the_skews():
    skews = {"piers[1].left_skew": 0.5, "piers[3].right_skew": -0.4}
    case = {key: f"{skew} mm/m" for key, skew in skews.items()}
    case |= {"kiln.station.rollers.bearing_span": "2000 mm", "operation.rotation": "clockwise"}
    straight = kiln_case(100, [(at, 0, 0) for at in (9, 29, 50, 72, 92)])
    action = " ".join(summary(straight, case)["verdict"]["actions"])
    assert "pier 2, left roller 1.00 mm outward; pier 4, right roller 0.80 mm inward" in action


def test_a_small_fillet_is_blamed_and_the_advised_one_passes():
    sharp = {f"shaft.sections[{index}].fillet": "2 mm" for index in (1, 2)}
    strict = {"din743.least_safety": 2.5}
    (finding,) = findings("roller-shaft", sharp | strict)
    assert "only 2 mm" in finding["cause"] and "that is enough" in finding["action"]
    radius = f"{number('to # mm', finding['action'])} mm"
    assert findings("roller-shaft", dict.fromkeys(sharp, radius) | strict) == []


def test_a_thin_shaft_is_told_its_section_counted_from_one():
    heavy = {"loads[1].force": "290 kN", "loads[2].force": "290 kN", "limits": {}}
    (finding,) = findings("drum-shaft", heavy)
    sizes = re.findall(r"section (\d) from [\d.]+ mm to at least (\d+) mm", finding["action"])
    thicker = {f"shaft.sections[{int(n) - 1}].diameter": f"{size} mm" for n, size in sizes}
    assert thicker and findings("drum-shaft", heavy | thicker) == []


def test_a_wheel_passes_with_the_advised_load_or_diameter():
    hard = {"wheel.core_hardness": 205}
    (finding,) = findings("crane-wheel", hard)
    load = number("at most # kN", finding["action"])
    lighter = {"load.max": f"{load} kN", "load.min": f"{load * 200 / 350} kN"}
    larger = {"wheel.diameter": f"{number('diameter of at least # mm', finding['action'])} mm"}
    assert findings("crane-wheel", hard | lighter) == findings("crane-wheel", hard | larger) == []
    assert findings("crane-wheel", {"wheel.core_hardness": number("# HB", finding["action"])}) == []
    assert findings("crane-wheel", hard | {"load.max": f"{1.02 * load} kN"})


@pytest.mark.parametrize("samples", [2000, 80_000])
def test_a_history_lasts_with_the_advised_stress(samples):
    def verdict(factor):
        stress = factor * np.random.default_rng(1).normal(0, 150, samples)
        rows = np.column_stack([np.arange(samples), stress])
        np.savetxt("gauge.csv", rows, "%.4f", ",", header="time [s],stress [MPa]", comments="")
        return assess("gauge.csv", "42CrMo4").summary["verdict"]

    less = number("by at least #%", verdict(1.0)["findings"][0]["action"]) / 100
    assert verdict(1 - less)["status"] == "pass" and verdict(1.03 - less)["status"] == "warning"


def test_a_map_lasts_with_the_advised_stress():
    target = {"operation.target_life": "200 years"}
    (finding,) = findings("bracket", target)
    factor = 1 - number("by at least #%", finding["action"]) / 100
    channels = load_case("bracket").data["loads"]["channels"]
    solved_for = [channel["solved_for"].split(" ", 1) for channel in channels]
    weaker = {
        f"loads.channels[{index}].solved_for": f"{float(size) / factor} {unit}"
        for index, (size, unit) in enumerate(solved_for)
    }
    assert findings("bracket", target | weaker) == []


def test_the_one_life_counts_from_today_and_its_range_is_that_of_the_hardness():
    def roller_years(hardness):
        steel = {"base": "ZG310", "face_hardness": hardness}
        return summary("kiln-tyre", {"rollers.material": steel})["life"]["roller"]["years"]

    life = summary("kiln-tyre", {"operation.years_served": 4})["verdict"]["life"]
    expected = [roller_years(170 * share) - 4 for share in (0.9, 1.0, 1.1)]
    assert [life["low"], life["value"], life["high"]] == approx(expected, rel=0.01)
    assert life["ends_by"] == "pitting" and "grinding" in life["words"]


def test_a_kilns_range_allows_for_the_hardness_through_its_whole_service():
    def years_left(hardness):
        changes = {"piers[1].roller_hardness": hardness, "piers[1].roller_age": 1}
        case = kiln_case(60, [(8, 0, 0), (30, 0, 3), (52, 0, 0)])
        return summary(case, changes)

    life = years_left(120)["verdict"]["life"]
    expected = [years_left(each)["life"]["remaining_years"] for each in (108, 120, 132)]
    assert [life["low"], life["value"], life["high"]] == approx(expected, rel=0.01)


def test_a_crack_sets_the_one_life():
    found = summary("kiln-tyre-crack")
    life, (crack,) = found["verdict"]["life"], found["cracks"]
    assert (life["value"], life["high"]) == (crack["safe_years"], crack["years"])


def test_the_surveys_sign_stands_in_the_verdict(tmp_path):
    rows = "".join(f"{pier},0,{pier % 2}\n" for pier in range(1, 6))
    (tmp_path / "survey.csv").write_text(f"pier,offset_up [mm],horizontal [mm]\n{rows}")
    confidence = summary("kiln", ON_RINGS | {"kiln.survey": "survey.csv"})["verdict"]["confidence"]
    assert any("was taken as positive to the left" in line for line in confidence)


@pytest.mark.parametrize("columns", [60, 80, 120])
def test_the_terminal_fits_one_screen_and_details_print_all(columns, monkeypatch):
    monkeypatch.setattr("trunnion.studies.cli.screen._WIDEST", columns)
    faults = [f"piers[{index}].creep={30 + index} mm" for index in range(5)]
    arguments = ["run", "kiln", "--no-report", *(x for f in faults for x in ("--set", f))]
    brief, whole = cli(*arguments), cli(*arguments, "--details")
    lines = (brief.out + brief.err).splitlines()
    assert len(lines) <= 35 and max(map(len, brief.out.splitlines())) <= columns
    assert "What to do:" in brief.out and "--details" in brief.out and "results" in lines[-1]
    assert "Papadopoulos" not in brief.out
    assert whole.out.count("What to do:") >= 5 and "Margins against" in whole.out


def test_the_terminal_alone_computes_no_method_that_does_not_count(monkeypatch, tmp_path):
    (tmp_path / "gauge.csv").write_text("stress [MPa]\n-100\n300\n-200\n")
    arguments = ["fatigue", "gauge.csv", "--material", "ZG310"]
    assert "Wang-Brown" in cli(*arguments, "--details").out
    monkeypatch.setattr("trunnion.postprocess.fatigue.wang_brown.np", None)
    assert cli(*arguments).status == 0
    with pytest.raises(AttributeError):
        cli(*arguments, "--json")


def test_a_sweep_numbers_its_cases_from_one_and_shows_each_verdict():
    done = sweep("kiln-tyre", {"operation.speed": ["2 rpm", "10 rpm", "3 rpm", "12 rpm"]})
    (finding,) = done.result.summary["verdict"]["findings"]
    assert finding["problem"].startswith("Cases 2 and 4 need attention")
    assert "10 rpm or 12 rpm" in finding["cause"] and "cases 1 and 3" in finding["action"]
    (table,) = done.result.opening.answer
    assert [(row[0], row[-1]) for row in table.rows[:2]] == [
        (1, "No fault found"),
        (2, "Needs attention"),
    ]


def test_a_drawing_gives_the_sizes_and_keeps_a_name_as_text():
    name = '<script>"&'
    drawing = analyse(load_case("drum-shaft", {"loads[0].name": name})).outcome.drawing()
    texts = [each.text for each in ElementTree.fromstring(drawing).iter("text")]
    assert {"700", "2530", "240", "3630"} <= set(texts) and any(name in text for text in texts)
    assert "<script>" not in drawing


@pytest.mark.parametrize("until", [{}, {"until": "6 months"}])
def test_a_crack_keeps_its_repair_when_an_input_is_blamed(until):
    (finding,) = findings("kiln-tyre-crack", {"load.ratio": 0.1, "cracks": [CRACK | until]})
    assert "sideways" in finding["cause"] and "Repair or replace" in finding["action"]
    assert "that is enough" not in finding["action"]


def test_a_crack_ranks_above_a_limit_that_is_only_just_exceeded():
    deep = {"cracks": [CRACK | {"depth": "25 mm", "length": "150 mm"}]}
    first, second = findings("kiln-tyre-crack", deep | {"limits.bending_stress": "72 MPa"})
    assert "Crack 1" in first["problem"] and "72 MPa" in second["problem"]


def test_heat_is_blamed_for_the_yield_that_it_causes():
    (finding,) = findings("kiln-tyre", {"temperature": {"bore": "200 °C", "rim": "100 °C"}})
    assert "yields" in finding["problem"] and "100 K hotter" in finding["cause"]
    assert findings("kiln-tyre", {"temperature": {"bore": "150 °C", "rim": "150 °C"}}) == []


@pytest.mark.parametrize(
    ("key", "crown", "part"),
    [("tyre.crown", 1.0, "the tyre"), ("rollers.left.crown", -0.5, "the left roller")],
)
def test_the_face_that_is_out_of_shape_is_ground_by_as_much(key, crown, part):
    (finding,) = findings("kiln-tyre", {key: f"{crown} mm"} | TARGET)
    assert finding["action"].startswith(f"Grind {part}") and "that is enough" in finding["action"]
    assert number("# mm", finding["action"]) == approx(abs(crown), abs=0.06)


def test_a_grinding_that_lies_years_ahead_does_not_end_the_life_today():
    heavy, regrind = {"load.vertical": "4500 kN"}, {"every": "10 years", "depth": "1 mm"}
    unground, ground = (
        summary("kiln-tyre", heavy | more)["verdict"]["life"]
        for more in ({}, {"tyre.regrind": regrind})
    )
    assert ground["ends_by"] == "crack" and ground["value"] == approx(unground["value"])


def test_a_life_that_is_used_up_does_not_hide_that_the_action_falls_short():
    case = {"load.ratio": 0.15, "operation.years_served": "20 years"}
    for limit, is_enough in (("340 MPa", False), ("380 MPa", True)):
        own = case | {"limits.hertz_pressure": limit}
        action = findings("kiln-tyre", own | {"operation.target_life": "21 years"})[0]["action"]
        checks = summary("kiln-tyre", own | {"load.ratio": 0})["checks"]
        assert checks["hertz_pressure"]["passed"] == is_enough
        assert ("not enough alone" in action) != is_enough


def test_the_first_grinding_is_due_before_an_old_face_pits():
    old = {"load.vertical": "3000 kN", "operation.years_served": "7 years"}
    verdict = summary("kiln-tyre", old)["verdict"]
    due = number("first grinding is due within # years", verdict["findings"][0]["action"])
    assert due == approx(verdict["life"]["value"], abs=0.1)


def test_a_shaft_is_thickened_for_its_life_and_not_only_for_its_stiffness():
    case = random_case("shaft", 536)
    growth = 1 + number("every diameter #% larger", findings(case)[0]["action"]) / 100
    thicker = {
        f"shaft.sections[{index}].diameter": f"{growth * number('#', each['diameter'])} mm"
        for index, each in enumerate(case["shaft"]["sections"])
    }
    assert all(each["consequence"] == "unknown" for each in findings(case, thicker))


def test_the_advised_wheel_passes_although_its_thicker_steel_is_weaker():
    case = random_case("wheel", 509)
    diameter = number("diameter of at least # mm", findings(case)[0]["action"])
    assert findings(case, {"wheel.diameter": f"{diameter} mm"}) == []


def test_merged_findings_are_as_urgent_as_the_most_urgent():
    (finding,) = findings("kiln", {"piers[2].offset_up": "-40 mm"})
    assert "may start to pit in 4" in finding["problem"] and "off both" in finding["problem"]
    assert finding["urgency"] == "As soon as possible"


def test_a_short_table_of_piers_keeps_the_worst():
    shown = cli("run", "kiln", "--no-report", "--set", "piers[3].offset_left=15 mm").out
    assert "and 2 more" in shown and re.search(r"^ +4 .*\(tyre\)", shown, re.MULTILINE)
