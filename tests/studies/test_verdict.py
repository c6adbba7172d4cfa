"""The verdict: a failed check or a short life must show in it, for every kind."""

from pathlib import Path

import pytest
from helpers import ON_RINGS, cli, summary
from pytest import approx
from trunnion.studies import InputError, assess, converge, load_case, optimise, sweep
from trunnion.studies.cases.inputs import input_groups

WEAK_SHAFT = {"loads[1].force": "340 kN", "loads[2].force": "340 kN", "limits": {}}
OUTLIVED = {"operation.years_served": 28, "operation.target_life": "15 years"}
NO_STRENGTH = {"young": "210 GPa", "poisson": 0.3}
UNPROVED = WEAK_SHAFT | {"din743.check": False}


@pytest.mark.parametrize(
    ("case", "changes", "status", "problem"),
    [
        ("kiln-tyre", {}, "pass", None),
        (
            "kiln-tyre",
            {"operation.speed": "10 rpm"},
            "warning",
            "Each roller may start to pit in 3.8 years",
        ),
        (
            "kiln-tyre",
            {"operation.years_served": 28},
            "warning",
            "The tyre may start to pit in 2.0 years",
        ),
        ("kiln-tyre", {"operation.years_served": 40}, "warning", "served longer"),
        (
            "kiln-tyre",
            {"operation.target_life": "25 years"},
            "fail",
            "pit in 19 years, but the target is 25 years",
        ),
        ("kiln-tyre", {"limits.hertz_pressure": "300 MPa"}, "fail", "the limit is 300 MPa"),
        (
            "kiln-tyre",
            {"limits.hertz_pressure": "360.2 MPa"},
            "fail",
            "360.3 MPa, and the limit is 360.2 MPa",
        ),
        (
            "kiln-tyre",
            {"tyre.material": NO_STRENGTH},
            "warning",
            "could not",
        ),
        ("kiln-tyre", {"operation.speed": "0.01 rpm"}, "warning", "outside the usual"),
        ("kiln-tyre", OUTLIVED, "warning", "The tyre may start to pit in 2.0 years"),
        ("kiln-tyre", {"rollers.material": NO_STRENGTH}, "warning", "life of the roller could not"),
        ("kiln-surveyed", {}, "fail", "Rollers push against each other"),
        ("kiln-tyre-crack", {}, "warning", "is safe for 8 months"),
        ("kiln-tyre-crack", {"cracks[0].until": "2 years"}, "fail", "but must last 2.0 years"),
        ("drum-shaft", {}, "pass", None),
        ("drum-shaft", UNPROVED, "warning", "The shaft may crack in 14 days"),
        ("drum-shaft", WEAK_SHAFT, "fail", "must be at least 1.2."),
        ("crane-wheel", {}, "fail", "short of its duty"),
        ("crane-wheel", {"duty.hours_per_year": 4000}, "fail", "may start to pit in 11 months"),
        ("crane-wheel", {"operation.target_life": "5 years"}, "fail", "against its target"),
        ("kiln", ON_RINGS, "warning", "the tyre cracks in bending is 10% within 5 years"),
        ("kiln", {"operation.target_life": "5 years"}, "warning", "survey's tolerance"),
        ("kiln", {"piers[2].offset_up": "-15 mm"}, "fail", "off both rollers of pier 3"),
    ],
)
def test_what_is_wrong(case, changes, status, problem):
    verdict = summary(case, changes)["verdict"]
    assert verdict["status"] == status
    if problem is None:
        assert verdict["problems"] == verdict["actions"] == [] and verdict["confidence"]
    else:
        assert problem in " ".join(verdict["problems"]) and verdict["actions"]


@pytest.mark.parametrize(
    ("case", "changes"),
    [
        (
            "kiln-tyre",
            {
                "operation.speed": "20 rpm",
                "rollers.material.hardness": 250,
                "rollers.material.base": "ZG310",
            },
        ),
        ("drum-shaft", UNPROVED),
        ("crane-wheel", {"duty.hours_per_year": 4000}),
        ("kiln", ON_RINGS | {"kiln.survey_tolerance": "0 mm"}),
    ],
)
def test_every_kind_takes_a_target_in_place_of_the_warning(case, changes):
    plain = summary(case, changes)
    assert any("under 5 years" in warning for warning in plain["warnings"])
    for share in (0.9, 1.1):
        target = {"operation.target_life": f"{share * plain['life']['years']} years"}
        found = summary(case, changes | target)
        assert found["checks"]["target_life"]["passed"] == (share < 1)
        assert found["checks"]["target_life"]["utilisation"] == approx(share)
        assert not any("under 5 years" in warning for warning in found["warnings"])


def test_released_checks_keep_their_numbers_and_read_the_right_way_round():
    arguments = ["run", "kiln-tyre", "--set", "operation.target_life=40 years", "--no-report"]
    check = cli(*arguments, "--json").json["checks"]["target_life"]
    assert (check["value"], check["limit"]) == approx((40, 30), rel=0.02)
    lines = [" ".join(line.split()) for line in cli(*arguments).out.splitlines()]
    assert lines[1] == "Verdict: Not acceptable"
    assert "Life of the tyre 30 years at least 40 years FAIL" in lines


def test_a_history_is_judged_only_if_it_has_a_time():
    assert assess([-200, 200], "42CrMo4").summary["verdict"]["status"] == "unjudged"
    Path("gauge.csv").write_text("time [s],stress [MPa]\n0,-600\n1,600\n2,-600\n")
    assert "may crack in" in assess("gauge.csv", "42CrMo4").summary["verdict"]["problems"][0]


def test_studies_pass_on_what_is_wrong_with_their_cases():
    case = load_case("kiln-tyre", {"limits.hertz_pressure": "370 MPa"})
    done = sweep(case, {"load.ratio": [0, 0.1, 0.2]})
    assert [row["verdict.status"] for row in done.rows] == ["pass", "fail", "fail"]
    assert "Contact pressure (2)" in done.result.summary["verdict"]["problems"][0]
    coarse = case.with_values({"load.ratio": 0.2, "mesh.refinement": 0.4})
    assert "contact pressure" in converge(coarse).summary["verdict"]["problems"][0]
    advised = optimise("kiln", straighten=True)
    assert "after the moves" in repr(advised)
    assert not any("optimise" in action for action in advised.summary["verdict"]["actions"])


def test_a_kiln_gives_the_margins_of_its_stations():
    pier = summary("kiln", ON_RINGS)["piers"][1]
    alone = summary(
        "kiln-tyre", {"load.vertical": f"{pier['vertical_kn']} kN", "load.ratio": pier["ratio"]}
    )
    assert pier["margins"]["tyre"]["shakedown"] == approx(alone["shakedown"], rel=1e-6)
    assert pier["margins"]["roller"]["dang_van"] == approx(
        alone["life"]["roller"]["dang_van"], rel=1e-6
    )


def test_an_error_says_which_pier_a_key_means():
    with pytest.raises(InputError, match=r"piers\[1\] is pier 2"):
        load_case("kiln", {"piers[1].offset_up": 3})


def test_a_target_in_hours_is_refused_as_ambiguous():
    with pytest.raises(InputError, match="running or calendar time"):
        load_case("drum-shaft", {"operation.target_life": "40000 h"})


def test_a_range_that_starts_at_nothing_says_so_and_what_to_do():
    words = summary("kiln", {"piers[1].roller_age": 5})["verdict"]["life"]["words"]
    assert (
        "at worst it is used up already" in words and "look at the left roller of pier 2" in words
    )


def test_a_crack_says_whether_it_lasts_and_whether_its_critical_size_is_known():
    known = summary("kiln-tyre-crack")["verdict"]["problems"][0]
    assert "covers the 6 months that it must last. After that" in known
    unknown = summary("kiln-tyre-crack", {"tyre.material": "ZG310"})["verdict"]["problems"][0]
    assert "its critical size is not known, so the part may break sooner" in unknown


def test_a_kilns_report_lists_one_speed():
    case = load_case("kiln", {"kiln.station.operation": {}, "operation.speed": "1.4 rpm"})
    groups = input_groups(type(case.model), case.inputs())
    listed = [each for group in groups.values() for each in group if each.key.endswith(".speed")]
    assert [each.value for each in listed] == ["1.4 rpm"]


def test_a_kiln_without_a_survey_says_that_its_axis_is_assumed():
    unsurveyed = {"piers": [{"at": f"{at} m"} for at in (9, 29, 50, 72, 92)]}
    for changes, is_said in ((ON_RINGS | unsurveyed, True), (ON_RINGS, False)):
        lines = summary("kiln", changes)["verdict"]["confidence"]
        assert any("a straight axis (no survey" in line for line in lines) == is_said
