"""Lift-off, survey files and the tolerance band of a kiln."""

import math
from itertools import product
from pathlib import Path

import pytest
from helpers import cli, kiln_case, read_csv, summary
from pytest import approx
from trunnion.studies import InputError, load_case


@pytest.mark.parametrize(
    ("up", "left", "lifted"), [(-90, 0, "both rollers"), (0, 25, "left roller")]
)
def test_lift_off_is_a_finding_and_the_rest_carry_the_load(up, left, lifted):
    found = summary(kiln_case(40, [(2, 0, 0), (20, up, left), (38, 0, 0)]))
    piers = found["piers"]
    assert piers[1]["lift_off"] == lifted
    assert any("Lift-off" in warning for warning in found["warnings"])
    assert found["checks"]["lift_off"]["passed"] is False
    assert (
        min(
            pier[key]
            for pier in piers
            for key in ("vertical_kn", "left_roller_kn", "right_roller_kn")
        )
        >= 0
    )
    assert sum(pier["vertical_kn"] for pier in piers) == approx(3800)
    assert sum(pier["horizontal_kn"] for pier in piers) == approx(0, abs=1e-3)


def test_the_bundled_kiln_weighs_what_the_paper_says():
    assert sum(pier["vertical_kn"] for pier in summary("kiln")["piers"]) == approx(9500)


def test_the_tolerance_band_holds_every_corner():
    piers = [(6, 0, 0), (25, 1, 0.5), (44, 0, 0)]
    found = summary(kiln_case(50, piers, survey_tolerance="0.5 mm"))["piers"][1]
    lives = [
        summary(kiln_case(50, [(6, -up, -left), (25, 1 + up, 0.5 + left), (44, -up, -left)]))[
            "piers"
        ][1]["life_years"]
        for up, left in product((-0.5, 0.5), (-0.5, -0.25, 0.5))
    ]
    assert (found["life_min_years"], found["life_max_years"]) == approx(
        (min(lives), max(lives)), rel=1e-6
    )


def test_stations_and_surveys_are_found_beside_the_case():
    Path("plant").mkdir()
    cli("example", "kiln-tyre", "-o", "plant/tyre.toml")
    Path("plant/kiln.toml").write_text(
        cli("example", "kiln")
        .out.replace('"kiln-tyre"', '"tyre.toml"')
        .replace("# survey =", "survey =")
    )
    rows = "Survey of 3 May\n\nPier;Offset up (mm);Offset left [cm];Note\n"
    rows += "2;1,5;-0,1;hot\n1;0;0;\n3;0;0,25;\n4;-2;0;\n5;0;0;\n"
    Path("plant/survey.csv").write_text(rows)
    assert load_case("plant/kiln.toml").model.design.surveyed_axis.tolist() == [
        [0, -1, 2.5, 0, 0],
        [0, 1.5, 0, -2, 0],
    ]
    for broken, cause in (
        (rows.replace("5;0;0;\n", ""), "4 rows"),
        (rows.replace("-2;", ";"), "pier 4, offset_up is empty"),
        (rows.replace(" (mm)", ""), "no unit"),
    ):
        Path("plant/survey.csv").write_text(broken)
        with pytest.raises(InputError, match=cause):
            load_case("plant/kiln.toml")


def test_a_survey_for_a_bundled_case_is_found_in_the_current_folder():
    Path("survey.csv").write_text("pier,offset_up_mm\n1,0\n2,0.25\n3,0\n4,0\n5,0\n")
    assert summary("kiln", {"kiln.survey": "survey.csv"})["piers"][1]["offset_up_mm"] == 0.25


def test_the_fitters_table():
    done = cli(
        "optimise", "kiln", "-o", "out", "--no-report", "--set", "piers[0].max_roller_move=3 mm"
    )
    assert "look along the kiln" in done.out and "mm in" in done.out and "mm out" in done.out
    first = read_csv("out/moves.csv")[0]
    assert max(
        abs(float(first[f"{side}_roller_inward_mm"])) for side in ("left", "right")
    ) == approx(3)
    again = cli(
        "run",
        "kiln",
        "--json",
        "--no-report",
        "--set",
        "kiln.survey=" + str(Path("out/advised_survey.csv").resolve()),
    ).json
    assert again["piers"][0]["life_years"] == approx(float(first["after_life_years"]), rel=1e-6)


def test_a_lifted_roller_keeps_no_force_from_rounding():
    changes = {"piers[2].offset_left": "5 mm", "kiln.station.rollers.angle": "28 deg"}
    pier = summary("kiln", changes)["piers"][2]
    assert pier["ratio"] == approx(-math.tan(math.radians(28)))


@pytest.mark.parametrize("margin", [1e-9, 3e-6, 1e-4, 3e-4, 1e-3])
def test_a_roller_that_barely_touches_is_solved(margin):
    ratio = math.tan(math.radians(30)) * (1 - margin)
    contacts = summary("kiln-tyre", {"load.ratio": ratio})["contacts"].values()
    assert max(c["normal_force_kn"] for c in contacts) == approx(
        2390 / math.cos(math.pi / 6), rel=1e-3
    )
