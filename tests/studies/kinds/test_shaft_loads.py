"""Spread seats, the kinds of load, a duty, and the sizes that follow from them."""

import math
from pathlib import Path

import numpy as np
import pytest
from helpers import cli, shaft_case, summary
from pytest import approx
from trunnion.studies import InputError, analyse, load_case

MODULUS, STIFFNESS = math.pi * 60**3 / 32, 200e3 * math.pi * 60**4 / 64
PLAIN = shaft_case([(1040, 60)], [(20, 40), (1020, 40)], [(320, 40)])


def spot(found, name):
    return next(each for each in found["hot_spots"] if each["name"].startswith(name))


def diagrams(case, changes):
    result = analyse(load_case(case, changes))
    columns, rows = result.outcome.tables()["diagrams.csv"]
    return result.summary, dict(zip(columns, np.array(list(rows)).T, strict=True))


@pytest.mark.parametrize("basis", ["standard", "papers"])
def test_a_wide_seat_acts_as_its_strips_and_the_beam_keys_stay(basis):
    shape = [(1900, 400)], [(230, 400), (1670, 400)]
    strips = [(560 + 78 * (i + 0.5), 78, 138) for i in range(10)]
    wide, cut = (
        summary(shaft_case(*shape, loads), {"fatigue.basis": basis})
        for loads in ([(950, 780, 1380)], strips)
    )
    modulus = math.pi * 400**3 / 32
    assert wide["hot_spots"][0]["stress_amplitude_mpa"] == approx(690e3 * (720 - 195) / modulus)
    assert wide["safety_factor"] == approx(cut["safety_factor"], rel=1e-6)
    assert wide["life"]["revolutions"] == approx(cut["life"]["revolutions"], rel=1e-4)
    assert wide["beam"]["max_stress_mpa"] == approx(690e3 * 720 / modulus)


def test_a_fits_notch_lies_at_the_ends_of_its_hub():
    found = summary("roller-shaft", {"shaft.self_weight": False, "loads[0].notch_factor": 1.8})
    end, middle = spot(found, "roller, left end at 560"), spot(found, "roller at 950")
    assert end["stress_amplitude_mpa"] == approx(1379.9e3 / 2 * 330 / (math.pi * 400**3 / 32))
    assert (end["notch_factor"], middle["notch_factor"]) == (1.8, 1)


def test_a_spread_load_over_three_bearings():
    """Two equal spans under an even load have q l² / 8 over the middle bearing."""
    case = shaft_case([(2040, 60)], [], [(520, 1000, 10), (1520, 1000, 10)])
    case["bearings"] = [{"at": f"{at} mm"} for at in (20, 1020, 2020)]
    found = summary(case, {"beam.shear_deformation": False})
    assert found["hot_spots"][0]["stress_amplitude_mpa"] == approx(10e3 * 1000 / 8 / MODULUS)


def test_a_couple():
    found, along = diagrams(PLAIN, {"loads[0].couple": "2 kN m", "loads[0].direction": "90 deg"})
    for bearing, direction in zip(found["bearings"], (270, 90), strict=True):
        assert [bearing[key] for key in ("force_kn", "fe_force_kn", "direction_deg")] == approx(
            [2, 2, direction], rel=1e-5
        )
    assert found["beam"]["max_moment_knm"] == approx(2 * 0.7)
    moved = along["deflection_horizontal_mm"][np.abs(along["at_mm"] - 320).argmin()]
    assert moved == approx(2e6 * 300 * 700 * 400 / (3 * 1000 * STIFFNESS))
    assert found["fe"]["max_deflection_mm"] == approx(found["beam"]["max_deflection_mm"], rel=0.01)


@pytest.mark.parametrize(("locating", "section", "sign"), [(0, 0, 1), (1, 1, -1)])
def test_an_axial_force_runs_to_its_bearing(locating, section, sign):
    case = shaft_case([(500, 60), (540, 60)], [(20, 40), (1020, 40)], [(500, 40)])
    found = summary(case, {"loads[0].axial": "100 kN", f"bearings[{locating}].locating": True})
    stress = 100e3 / (math.pi * 30**2)
    loaded, free = (spot(found, f"plain section {i + 1}") for i in (section, 1 - section))
    assert loaded["basis"] == "FE" and loaded["mean_stress_mpa"] == approx(sign * stress, rel=0.05)
    assert abs(free["mean_stress_mpa"]) < 0.05 * stress
    assert found["bearings"][locating]["axial_kn"] == 100
    assert found["din743"]["static_safety"] == approx(360 / stress)
    assert not any("axial" in warning for warning in found["warnings"])


def test_a_bearing_that_is_assumed_to_locate_is_named():
    assert any(
        "Bearing 1 is assumed" in w for w in summary(PLAIN, {"loads[0].axial": "9 kN"})["warnings"]
    )


@pytest.mark.parametrize("turning", [True, False])
@pytest.mark.parametrize("rotates", [True, False])
def test_a_force_is_a_cycle_only_if_it_passes_round_the_shaft(turning, rotates):
    changes = {"loads[0].force": "10 kN", "loads[0].rotates": rotates, "shaft.rotates": turning}
    found = summary(PLAIN, changes)
    plain, cycles = spot(found, "plain section"), turning != rotates
    stresses = plain["stress_amplitude_mpa"], plain["mean_stress_mpa"]
    beam = 3e3 * (1020 - plain["at_mm"]) / MODULUS
    assert stresses == approx((beam, 0) if cycles else (0, beam), rel=0.01, abs=1e-6)
    assert found["life"]["status"] == ("finite" if cycles else "unlimited")


def test_a_rotating_force_adds_at_its_worst_instant():
    unbalance = {"at": "320 mm", "force": "4 kN", "direction": "180 deg", "rotates": True}
    found = summary(PLAIN, {"loads": [{"at": "320 mm", "force": "10 kN"}, unbalance]})
    assert found["beam"]["max_moment_knm"] == approx(14 * 0.21)
    assert found["bearings"][0]["fe_force_kn"] == approx(14 * 0.7, rel=1e-5)


def test_power_and_an_alternating_torque():
    ends = [
        {"at": f"{at} mm", "power": power, "torque_amplitude": "1.5 kN m"}
        for at, power in ((100, "74.57 kW"), (900, "-100 hp"))
    ]
    found = summary(PLAIN, {"loads": ends, "operation.speed": "955 rpm"})
    assert found["loads"][0]["torque_knm"] == approx(0.7457, rel=1e-4)
    assert found["life"]["governing"] == "alternating torsion"
    assert spot(found, "plain")["stress_amplitude_mpa"] == approx(
        math.sqrt(3) * 1.5e6 / (2 * MODULUS), rel=0.01
    )


@pytest.mark.parametrize("basis", ["standard", "papers"])
def test_a_duty_adds_up_and_its_worst_row_is_proved(basis):
    hub = {"loads[0].fit": "key", "loads[0].force": "14 kN", "fatigue.basis": basis}
    hub["limits.deflection"] = "5 mm"
    run, start = (summary(PLAIN, hub | {"loads[0].force": f"{f} kN"}) for f in (14, 21))
    Path("duty.csv").write_text("name,share,factor\nrun,99%,1\nstart,1%,1.5\njam,0,3\n")
    both = summary(PLAIN, hub | {"duty": "duty.csv"})
    if basis == "standard":
        damage = 0.99 / run["life"]["revolutions"] + 0.01 / start["life"]["revolutions"]
        assert both["life"]["revolutions"] == approx(1 / damage)
        assert run["life"]["revolutions"] == approx(1e6 * run["din743"]["fatigue_safety"] ** 5)
    lives = [each["life"]["methods"]["nominal"]["revolutions"] for each in (run, start, both)]
    assert 1 / lives[2] == approx(0.99 / lives[0] + 0.01 / lives[1])
    assert both["din743"]["fatigue_safety"] == approx(start["din743"]["fatigue_safety"])
    assert both["din743"]["static_safety"] == approx(run["din743"]["static_safety"] / 3)
    assert both["checks"]["deflection"]["value"] == approx(3 * run["beam"]["max_deflection_mm"])


@pytest.mark.parametrize(("case", "section"), [("drum-shaft", 1), ("roller-shaft", 0)])
def test_the_least_diameter_just_passes_when_fed_back(case, section):
    found = summary(case)["sections"][section]
    changes = {f"shaft.sections[{section}].diameter": f"{found['least_diameter_mm']} mm"}
    check = summary(case, changes)["checks"][found["limited_by"]]
    assert check["utilisation"] == approx(0.99, abs=0.025)


def test_a_sharp_shoulder_cannot_pass_until_it_has_a_factor():
    sharp = {"shaft.sections[1].fillet": "0 mm"}
    check = summary("drum-shaft", sharp)["checks"]["din743_fatigue"]
    assert check["passed"] is None and "shoulder at 700 mm" in check["note"]
    found = summary("drum-shaft", sharp | {"notches": [{"at": "700 mm", "notch_factor": 3}]})
    assert found["checks"]["din743_fatigue"]["passed"] and not found["life"]["upper_bound"]


def test_a_casting_is_not_proved_and_keeps_its_own_life():
    found = summary("drum-shaft", {"shaft.material": "GE300"})
    assert "wrought" in found["checks"]["din743_fatigue"]["note"]
    assert found["life"]["method"] == "stress_life" and found["hot_spots"][0]["notch_factor"] > 1.5


def test_a_fit_slips_or_yields():
    hub = {"fit": "press", "hub_diameter": "120 mm", "torque": "2 kN m", "axial": "50 kN"}
    ends = [PLAIN["loads"][0] | hub, {"at": "900 mm", "torque": "-2 kN m"}]
    for interference, grips, elastic in (
        (0.02, False, True),
        (0.08, True, True),
        (0.2, True, False),
    ):
        changes = {"loads": ends, "loads[0].interference": f"{interference} mm"}
        checks = summary(PLAIN, changes)["checks"]
        assert (checks["fit_slip"]["passed"], checks["fit_yield"]["passed"]) == (grips, elastic)
        assert checks["fit_slip"]["limit"] == approx(math.hypot(2, 50 * 0.03))


@pytest.mark.parametrize("basis", ["standard", "papers"])
def test_the_headline_names_the_place_of_each_safety(basis):
    chosen = "--set", f"fatigue.basis={basis}"
    found = summary("roller-shaft", {"fatigue.basis": basis})
    text = " ".join(
        cli("run", "roller-shaft", "--no-report", *chosen)
        .out.split("Design checks")[0]
        .split("Hot spots")[0]
        .split()
    )
    places = [found["din743"][key] for key in ("place", "static_place")]
    places = places if basis == "standard" else [found["life"]["safety_factor_place"]]
    assert all(place in text for place in (found["life"]["place"], *places))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"loads[0].power": "5 kW"}, "needs operation.speed"),
        ({"loads[0].torque": "5 kW"}, "unit of power"),
        ({"loads[0].torque_amplitude": "1 kN m"}, "amplitudes that do not balance"),
        ({"loads[0].interference": "0.05 mm"}, 'needs fit = "press"'),
        ({"loads[0].interference": "0.05 mm", "loads[0].fit": "press"}, "hub_diameter is missing"),
        ({"loads[0].hub_diameter": "90 mm"}, "only for an interference fit"),
        ({"loads[0].keys": 2}, 'needs fit = "key"'),
        ({"notches": [{"at": "500 mm", "type": "groove", "depth": "2 mm"}]}, "radius is missing"),
        ({"notches": [{"at": "500 mm", "depth": "2 mm"}]}, "belongs to type"),
        (
            {
                "notches": [
                    {"at": "500 mm", "type": "groove", "diameter": "61 mm", "radius": "1 mm"}
                ]
            },
            "does not fit",
        ),
        ({"bearings[0].locating": True, "bearings[1].locating": True}, "only on the one"),
        ({"duty": [{"share": 0.5}]}, "add up to 0.5"),
    ],
)
def test_bad_input_names_its_cause(changes, cause):
    with pytest.raises(InputError, match=cause):
        load_case(PLAIN, {"loads[0].force": "1 kN"} | changes)


def test_independent_faults_are_listed_together():
    changes = {
        "loads[0].torque": "1 kN m",
        "loads[0].keys": 2,
        "bearings[1].at": "2 m",
        "duty": [{"share": 0.5}],
    }
    with pytest.raises(InputError) as raised:
        load_case(PLAIN, changes)
    keys = [fault.key for fault in raised.value.faults]
    assert keys == ["bearings[1].at", "loads[0].keys", "loads", "duty"]
