import math
import re

import pytest
from helpers import ON_RINGS, read_csv, same_rows, summary
from pytest import approx
from trunnion.studies import InputError, analyse, load_case, sweep

CRACK = {"face": "bore", "depth": "10 mm", "length": "50 mm"}
TOUGH_SHAFT = {"shaft.material.charpy": "25 J"}


def cracked(changes=None, case="kiln-tyre-crack", **keys):
    table = {key: value for key, value in (CRACK | keys).items() if value is not None}
    found = summary(case, {"cracks": [table], **(changes or {})})
    return found["cracks"][0] | {"notes": " ".join(found["warnings"]), "checks": found["checks"]}


def in_a_shaft(case, at, changes=None, **keys):
    keys = {"face": None, "length": None, "at": f"{at} mm"} | keys
    return cracked(TOUGH_SHAFT | (changes or {}), case, **keys)


@pytest.fixture(scope="module")
def plain():
    return cracked()


def test_the_example_gives_dates_a_table_and_pictures(tmp_path):
    result = analyse(load_case("kiln-tyre-crack"))
    crack = result.summary["cracks"][0]
    assert crack["inspect_every_years"] <= crack["safe_years"] / 2 < crack["years"] / 2
    assert "2026-10-01" < crack["inspect_by"] < "2027-04-01" < crack["safe_until"]
    assert result.summary["checks"]["crack_time"]["passed"]
    pictures = [picture.name for picture in result.outcome.pictures()[:3]]
    assert pictures == ["crack_1_growth", "crack_1_front", "crack_1_diagram"]
    assert "inspector's judgement" in result.outcome.sections()[1].note
    rows = read_csv(result.save(tmp_path, report=False) / "cracks.csv")
    depths = [float(row["depth_mm"]) for row in rows if row["law"] == "mean"]
    assert depths == sorted(depths)
    assert (depths[0], depths[-1]) == approx((10, crack["critical_depth_mm"]))


def test_the_load_for_a_date_holds_when_it_is_fed_back():
    late = cracked(until="2 years")
    assert late["checks"]["crack_time"]["passed"] is False
    eased = cracked({"load.vertical": f"{late['max_vertical_kn']} kN"})
    assert 2 <= eased["safe_years"] < 2.06


def test_two_measurements_recover_the_rate_that_made_them(plain, tmp_path):
    result = analyse(load_case("kiln-tyre-crack", {"cracks": [CRACK]}))
    later = read_csv(result.save(tmp_path, report=False) / "cracks.csv")[8]
    years = float(later["years"])
    sizes = {size: f"{later[f'{size}_mm']} mm" for size in ("depth", "length")}
    for faster in (2, 10):
        earlier = {"depth": "10 mm", "length": "50 mm", "ago": f"{years / faster} years"}
        found = cracked(**sizes, earlier=earlier)
        assert found["rate_factor"] == approx(faster, rel=0.01)
        assert found["years"] == approx((plain["years"] - years) / faster, rel=0.01)
        assert found["safe_years"] <= found["years"]
        assert ("faster than the upper bound" in found["notes"]) == (faster == 10)


def test_a_crack_that_has_not_grown_earns_no_time(plain):
    still = cracked(earlier={"depth": "10 mm", "ago": "1 year"})
    assert (still["years"], still["safe_years"]) == approx((plain["years"], plain["safe_years"]))
    assert "has not grown" in still["notes"]


def test_without_a_toughness_it_says_so_and_still_grows(plain):
    found = cracked(case="kiln-tyre")
    assert found["critical_depth_mm"] is None
    assert found["checks"]["crack_fracture"]["passed"] is None
    assert "lacks toughness or charpy" in found["notes"]
    assert 1 < found["years"] / plain["years"] < 1.15


def test_toughness_sets_the_size_but_hardly_the_time(plain):
    tough = cracked({"tyre.material.toughness": "60 MPa√m"})
    assert tough["final_depth_mm"] > plain["final_depth_mm"]
    assert 1 < tough["years"] / plain["years"] < 1.1
    assert tough["ends_by"] == "range"
    assert "end at 80% of the width" in tough["notes"]


def test_residual_stress_and_heat_enter_the_diagram(plain):
    stressed = cracked(residual_stress="100 MPa")
    added = 0.9529 * 100 * math.sqrt(math.pi * 0.01)
    assert stressed["k_max_mpa_sqrt_m"] == approx(plain["k_max_mpa_sqrt_m"] + added, rel=2e-3)
    assert stressed["lr"] == approx(plain["lr"])
    assert stressed["kr"] > plain["kr"] + added / 35.2
    assert stressed["safe_years"] < cracked(weld=True)["safe_years"] < plain["safe_years"] / 5
    # A hot bore is in compression, and its rim in tension.
    hot = {"temperature": {"bore": "90 °C", "rim": "60 °C"}}
    rim = {"face": "rim", "depth": "25 mm", "length": "80 mm"}
    assert cracked(hot, **rim)["kr"] > 1.3 * cracked(**rim)["kr"]
    assert cracked(hot)["safe_years"] == approx(plain["safe_years"], rel=0.02)


def test_an_embedded_crack_breaks_through_and_goes_on(tmp_path):
    flaw = CRACK | {"shape": "embedded", "depth": "20 mm", "length": "60 mm", "ligament": "20 mm"}
    result = analyse(load_case("kiln-tyre-crack", {"cracks": [flaw]}))
    rows = read_csv(result.save(tmp_path, report=False) / "cracks.csv")
    ligaments = [float(row["ligament_mm"]) for row in rows if row["law"] == "mean"]
    assert ligaments == sorted(ligaments, reverse=True)
    assert ligaments[-3:] == [0, 0, 0]
    open_from_the_start = cracked(depth="40 mm", length="60 mm")
    assert result.summary["cracks"][0]["years"] > open_from_the_start["years"]


def test_times_fall_with_size_and_a_critical_crack_fails_now():
    tables = [CRACK | {"depth": f"{a} mm", "length": f"{4 * a} mm"} for a in (1, 3, 30, 140)]
    found = summary("kiln-tyre-crack", {"cracks": tables})
    assert found["cracks"][0]["status"] == "unlimited"
    safe = [crack["safe_years"] for crack in found["cracks"]]
    assert safe == sorted(safe, reverse=True)
    assert safe[-1] == 0
    assert found["checks"]["crack_fracture"]["passed"] is False


def test_a_duty_counts_by_its_shares(plain):
    duty = [{"share": 0.5, "vertical": "2390 kN"}, {"share": 0.5, "vertical": "50 kN"}]
    assert cracked({"duty": duty})["safe_years"] == approx(2 * plain["safe_years"], rel=0.01)


def test_a_shaft_on_its_nominal_stress_and_under_a_hub():
    changes = {"operation.peak_factor": 1}
    found = in_a_shaft("drum-shaft", 2000, changes, depth="20 mm", stress="linear")
    assert (found["years"], found["safe_years"]) == approx((3.343, 0.2103), rel=0.02)
    assert in_a_shaft("drum-shaft", 2000, depth="0.5 mm")["status"] == "unlimited"
    fretted = in_a_shaft("roller-shaft", 950, depth="0.2 mm")
    assert "under the" in fretted["place"]
    assert fretted["status"] == "finite"


def test_a_piers_crack_is_that_of_its_tyre_under_its_load():
    cracked = ON_RINGS | {"piers[1].cracks": [CRACK], "kiln.survey_tolerance": "0 mm"}
    pier = summary("kiln", cracked)["piers"][1]
    load = {"load.vertical": f"{pier['vertical_kn']} kN", "load.ratio": pier["ratio"]}
    (own,), (alone,) = pier["cracks"], summary("kiln-tyre", load | {"cracks": [CRACK]})["cracks"]
    assert own["name"] == "Crack 1 of pier 2"
    for key in ("k_max_mpa_sqrt_m", "years", "safe_years"):
        assert own[key] == approx(alone[key], rel=1e-3)


def test_a_sweep_of_its_depth_equals_single_runs():
    depths = ["5 mm", "15 mm"]
    rows = sweep(load_case("kiln-tyre-crack"), {"cracks[0].depth": depths}, jobs=1).rows
    single = analyse(load_case("kiln-tyre-crack", {"cracks[0].depth": depths[1]})).scalars()
    same_rows(
        [{key: rows[1][key] for key in single if "cracks" in key}],
        [{key: value for key, value in single.items() if "cracks" in key}],
    )
    assert rows[0]["cracks[0].safe_years"] > rows[1]["cracks[0].safe_years"]


def test_the_defects_that_an_uncracked_tyre_bears():
    light, heavy = (
        summary("kiln-tyre", {"load.vertical": f"{load} kN"})["defects"] for load in (2390, 3000)
    )
    sizes = [row["diameter_mm"] for row in light["by_depth"]]
    assert sizes[0] == light["least_diameter_mm"] > heavy["least_diameter_mm"]
    assert sizes[len(sizes) // 2] > 3 * sizes[0]
    assert light["least_safe_diameter_mm"] < light["least_diameter_mm"]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"face": "rim", "depth": "3 mm"}, "grows in another way"),
        ({"face": None}, "cracks[0].face is missing"),
        ({"length": None}, "cracks[0].length is missing"),
        ({"length": "800 mm"}, "more than the tyre's width"),
        ({"depth": "230 mm"}, "through the wall"),
        ({"shape": "embedded"}, "cracks[0].ligament is missing"),
        ({"shape": "embedded", "ligament": "200 mm"}, "nearer the other face"),
        ({"at": "5 mm"}, "is for a crack in a shaft"),
        ({"until": "2027-04-01"}, "found_on"),
        ({"earlier": {"depth": "12 mm", "ago": "1 year"}}, "is more than the crack's depth now"),
        ({"earlier": {"depth": "8 mm"}}, "Give `ago`"),
    ],
)
def test_a_crack_that_cannot_be_assessed_is_refused(keys, message):
    with pytest.raises(InputError, match=re.escape(message)):
        cracked(**keys)
