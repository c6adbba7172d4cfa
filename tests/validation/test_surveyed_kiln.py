"""Cranks, flexible stations and straightening against beam theory, and against plain tyre runs."""

import math

import numpy as np
import pytest
from beams import three_moments
from helpers import kiln_case, summary
from pytest import approx
from trunnion.fem.shaft.roller import shaft_sag
from trunnion.fem.station.closed_forms import thin_ring_stress
from trunnion.fem.station.model import solve_station
from trunnion.postprocess.fatigue.counting import count_cycles
from trunnion.postprocess.parts.kiln.piers import Kiln
from trunnion.studies import load_case, optimise
from trunnion.studies.kinds.tyre.width_design import roller_mount

FOUR = kiln_case(90, [(8, 0, 0), (30, 0, 0), (56, 0, 0), (82, 0, 0)], shear_deformation=False)
THREE = kiln_case(66, [(7, 0, 0), (33, 0, 0), (59, 0, 0)])
RIGID = {"kiln.flexible_stations": False}
BENT = {"piers[1].crank": "1.5 mm", "piers[2].crank": "1 mm", "piers[2].crank_angle": "70 deg"}


def column(found, key):
    return np.array([pier[key] for pier in found["piers"]])


def test_crank_loads_on_rigid_stations():
    found, at = summary(FOUR, RIGID | BENT), 1e3 * np.array([8, 30, 56, 82])
    cranks = np.array([0, 1.5, np.exp(1j * math.radians(70)), 0])
    up, left = (three_moments(at, 9e4, 0, part) for part in (cranks.real, cranks.imag))
    assert column(found, "crank_kn") == approx(np.hypot(up, left) / 1e3, rel=1e-6)
    assert column(found, "crank_kn") == approx(column(found, "crank_horizontal_kn"))
    swing = column(found, "max_roller_kn") - column(found, "left_roller_kn")
    assert swing == approx(column(found, "crank_kn") * math.hypot(3**-0.5, 1), rel=2e-3)


def test_flexible_stations_keep_the_surveyed_loads_and_soften_every_change():
    changes = {"piers[1].offset_left": "1 mm", "piers[1].crank": "2 mm"}
    rigid, soft = summary(THREE, RIGID | changes), summary(THREE, changes)
    for key in ("vertical_kn", "horizontal_kn"):
        assert column(soft, key) == approx(column(rigid, key))
    beam = rigid["influence_kn_per_mm"][1][1]
    for way in ("vertical", "horizontal"):
        # The middle pier's spring, and a quarter of each end's, lie in series with the beam.
        give = 1 / beam + 1.5 / soft["piers"][1][f"{way}_stiffness_kn_per_mm"]
        assert soft["piers"][1][f"crank_{way}_kn"] == approx(2 / give)
    assert summary(THREE, changes | {"format": 1})["piers"][1]["crank_kn"] == approx(2 * beam)


def test_a_slender_tyre_gives_way_as_a_thin_ring():
    """Castigliano on its bending alone, which is nearly all of a station's give here."""
    slender = {"kiln.station.tyre.inner_radius": "2270 mm", "kiln.sections[0].weight": "6 kN/m"}
    kiln = Kiln(load_case(THREE, slender | {"kiln.station.tyre.self_weight": False}).model.design)
    station, angles = kiln.stations[0], np.radians(np.arange(0, 360, 0.5))
    stresses = [
        thin_ring_stress(solve_station(station.station, station.under(*load).main_load()), angles)
        for load in ((1.3e5, 0), (1.3e5, 0.01), (1.313e5, 0))
    ]
    for compliance, changed in zip(kiln.rates[0].compliances, stresses[1:], strict=True):
        squared = np.mean(((changed - stresses[0]) / 1300) ** 2)
        work = squared * 725 * 60 / 3 * 2 * math.pi * 2300 / (210e3 / 0.91)
        assert compliance == approx(work, rel=0.04)


def test_a_rollers_shaft_sags_a_little_more_than_a_beam_with_a_rigid_middle():
    case = load_case("kiln-tyre", {"rollers.bearing_span": "3000 mm"}).model
    arm, stiffness = (3000 - 780) / 2, 210e3 * math.pi * 400**4 / 64
    beam = arm**3 / (6 * stiffness) + arm / (2 * 0.886 * 210e3 / 2.6 * math.pi * 200**2)
    assert 1 < shaft_sag(*roller_mount(case.station, case.rollers)) / beam < 1.3


@pytest.mark.parametrize("measured", ["its own pier", "every pier", "with angles"])
def test_a_crank_is_recovered_from_its_own_swing(measured):
    cranks = BENT if measured == "with angles" else {"piers[1].crank": "1.5 mm"}
    found = summary(FOUR, cranks)
    swings = {}
    for index in [1] if measured == "its own pier" else range(4):
        pier = found["piers"][index]
        swings[f"piers[{index}].shaft_swing"] = f"{pier['shaft_swing_mm']} mm"
        if measured == "with angles":
            swings[f"piers[{index}].crank_angle"] = f"{pier['swing_angle_deg']} deg"
    again = summary(FOUR, swings)
    for key in ("crank_mm", "crank_kn", "life_years"):
        assert column(again, key) == approx(column(found, key), rel=1e-4, abs=1e-4)
    assert not any("No bend of the shell explains" in warning for warning in again["warnings"])


def test_swings_that_break_equilibrium_are_flagged():
    swings = {
        f"piers[{i}].{key}": value
        for i in range(3)
        for key, value in (("shaft_swing", "0.05 mm"), ("crank_angle", "0 deg"))
    }
    assert any(
        "No bend of the shell explains" in warning for warning in summary(THREE, swings)["warnings"]
    )


@pytest.mark.parametrize("tilted", [False, True])
def test_the_worst_point_under_a_crank_by_brute_force(tilted):
    """Every fifteenth degree of the turn is solved, and every point is followed through them."""
    changes = {"piers[1].crank": "5 mm", "piers[1].offset_left": "1 mm"}
    changes |= {"piers[1].left_tilt": "0.2 mm/m"} if tilted else {}
    kiln = Kiln(load_case(THREE, changes).model.design)
    analysis = kiln.analyse(kiln.axis, brief=True)
    pier, loads = analysis.piers[1], analysis.turn.loads[::3, :, 1]
    solved = [
        solve_station(pier.design.station, pier.design.under(v, h / v).main_load())
        for h, v in loads
    ]
    lines = np.array([[[c.force / 725] for c in each.contacts] for each in solved])
    if tilted:
        across = [pier.width.station.solve(each).contacts for each in solved]
        lines = np.array([[c.ratios * c.force / c.length for c in pair] for pair in across])
    harm = (lines * 115385 / (math.pi * 538.28) / (3 * 170) ** 2) ** (10 / 3) / 6.4e6
    tyre = (np.roll(harm[:, 0], -10, axis=0) + np.roll(harm[:, 1], -14, axis=0)).max()
    assert 1 < pier.tyre_life.damage / tyre < 1.15  # the code's formula leaves out bending
    assert pier.roller_life.damage == approx(harm.mean(axis=0).max(), rel=0.02)
    if not tilted:
        degrees = np.arange(0, 360, 15)
        hoop = np.array(
            [np.interp(np.radians(degrees), s.tyre.angles, s.tyre.bending("bore")) for s in solved]
        )
        ranges = [
            count_cycles(hoop[(np.arange(24) - p) % 24, np.arange(24)]).ranges.max()
            for p in range(24)
        ]
        assert np.ptp(pier.points.places["bore"].stresses[0]) == approx(max(ranges), rel=0.02)


def test_the_cranks_that_halve_a_life_and_lift_a_roller_do_so():
    straight = summary(THREE)["piers"][1]
    halving, lifting = (straight[f"{key}_crank_mm"] for key in ("halving", "lift_off"))
    sizes = 1e-4, 0.97 * halving, 1.03 * halving, 0.98 * lifting, 1.2 * lifting
    runs = [summary(THREE, {"piers[1].crank": f"{size} mm"}) for size in sizes]
    lives = np.array([found["piers"][1]["life_years"] for found in runs]) / straight["life_years"]
    assert lives[0] == approx(1, rel=1e-3) and lives[1] > 0.5 > lives[2] > lives[3] > lives[4]
    assert [found["checks"]["lift_off"]["passed"] for found in runs[3:]] == [True, False]
    assert 0.1 < column(runs[4], "lift_off_share").max() < 0.5
    assert any("of every turn" in warning for warning in runs[4]["warnings"])


QENA = kiln_case(74, [(10, -1.2, 2), (38, 0, -4.5), (66, 0, 2)])


def roller_moves(advice):
    return np.array([column(advice, f"{side}_roller_inward_mm") for side in ("left", "right")]).T


def test_the_published_moves_at_qena():
    advice = optimise(load_case(QENA, RIGID), straighten=True).summary
    assert roller_moves(advice) == approx(np.array([[4, 0], [-4.5, 4.5], [2, -2]]), abs=0.15)
    assert advice["advice"]["line"] == "datum"
    least = optimise(load_case(QENA, RIGID | {"advice.line": "least"}), straighten=True).summary
    assert np.abs(roller_moves(least)).sum() < np.abs(roller_moves(advice)).sum()
    for found in (advice, least):
        assert column(found, "horizontal_kn") == approx(0, abs=1e-3)


def test_an_axis_that_is_straight_but_off_the_datum_stays():
    case = kiln_case(66, [(7, 1, -2), (33, 2, 0), (59, 3, 2)])
    assert roller_moves(optimise(case, straighten=True).summary) == approx(0, abs=1e-6)
