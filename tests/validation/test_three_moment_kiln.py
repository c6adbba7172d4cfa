"""Pier loads against Clapeyron's three-moment equation, and the advice against brute force."""

import math
from itertools import product

import numpy as np
import pytest
from beams import STIFFNESS, three_moments
from helpers import kiln_case, summary
from pytest import approx
from trunnion.fem.kiln.beam import roller_moves
from trunnion.postprocess.parts.kiln.piers import Kiln
from trunnion.studies import load_case, optimise

PIERS = [(8, 0.5, 0), (27, -1, 0.8), (50, 1.5, -0.4), (74, 0, 0), (93, -2, 1)]


def loads(found):
    return np.array(
        [(pier["vertical_kn"], pier["vertical_kn"] * pier["ratio"]) for pier in found["piers"]]
    ).T


@pytest.mark.parametrize("shear", [False, True])
def test_settled_supports(shear):
    found = summary(kiln_case(100, PIERS, shear_deformation=shear))
    at, up, left = np.array(PIERS).T
    thin_tube = 2.6 / 4.9  # Cowper's coefficient
    flexibility = shear / (thin_tube * 210e3 / 2.6 * math.pi * 4040 * 40)
    vertical, sideways = loads(found)
    assert vertical == approx(three_moments(1e3 * at, 1e5, 95, up, flexibility) / 1e3, rel=1e-4)
    assert sideways == approx(-three_moments(1e3 * at, 1e5, 0, left, flexibility) / 1e3, rel=1e-3)
    assert vertical.sum() == approx(9500)
    third = three_moments(1e3 * at, 1e5, 0, np.eye(5)[2], flexibility) / 1e3
    assert np.array(found["influence_kn_per_mm"])[:, 2] == approx(third, rel=1e-3)


def test_an_elastic_pier_and_a_point_weight():
    """The middle reaction of two spans, from the deflections of one."""
    case = kiln_case(40, [(0, 0, 0), (20, 0, 0), (40, 0, 0)], shear_deformation=False)
    found = summary(
        case, {"piers[1].stiffness": "500 kN/mm", "weights": [{"at": "10 m", "weight": "400 kN"}]}
    )
    sag = (5 * 95 * 40e3**4 / 384 + 400e3 * 10e3 * (3 * 40e3**2 - 4 * 10e3**2) / 48) / STIFFNESS
    assert found["piers"][1]["vertical_kn"] == approx(
        sag / (40e3**3 / (48 * STIFFNESS) + 1 / 500e3) / 1e3
    )


def test_shell_stress_of_one_span():
    found = summary(kiln_case(30, [(0, 0, 0), (30, 4, -3)]))
    assert found["shell"]["max_stress_mpa"] == approx(95 * 30e3**2 / 8 * 2040 * 210e3 / STIFFNESS)


def test_shifting_or_tilting_the_axis_changes_nothing():
    moved = [(at, up + 3 - 0.2 * at, left - 5 + 0.1 * at) for at, up, left in PIERS]
    before, after = (summary(kiln_case(100, piers)) for piers in (PIERS, moved))
    assert loads(after) == approx(loads(before), abs=1e-5)
    assert after["life"]["years"] == approx(before["life"]["years"], rel=1e-6)


def test_roller_moves():
    """An axis 2 mm left and 1.2 mm low. A published survey says 4 and 0 mm."""
    assert roller_moves(np.array([[-2.0], [1.2]]), np.radians([30])).ravel() == approx(
        [4.08, 0.08], abs=0.005
    )


def test_a_pier_runs_as_its_tyre_does():
    pier = summary(kiln_case(100, PIERS))["piers"][2]
    life = summary(
        "kiln-tyre", {"load.vertical": f"{pier['vertical_kn']} kN", "load.ratio": pier["ratio"]}
    )["life"]
    assert (pier["tyre_years"], pier["roller_years"]) == approx(
        (life["years"], life["roller"]["years"]), rel=1e-6
    )
    assert pier["life_years"] == min(pier["tyre_years"], pier["roller_years"])


@pytest.mark.parametrize("basis", ["standard", "papers"])
def test_advice_fed_back_gives_the_promised_life(basis):
    case = load_case("kiln", {"fatigue.basis": basis, "kiln.survey_tolerance": "0 mm"})
    advice = optimise(case).summary
    again = summary(case, advice["best"])
    assert again["life"]["years"] == approx(advice["life"]["years"], rel=1e-5)
    assert advice["life"]["basis"] == basis
    straight = summary(case, dict.fromkeys(advice["best"], "0 mm"))
    assert advice["life"]["years"] > straight["life"]["years"] > advice["before"]["life"]["years"]
    for pier, most in zip(advice["piers"], (5, 2, 5, 5, 5), strict=True):
        assert max(abs(pier["move_up_mm"]), abs(pier["move_left_mm"])) <= most + 1e-9
    moves = {
        f"piers[{index}].{side}_move": f"{pier[f'{side}_roller_inward_mm']} mm"
        for index, pier in enumerate(advice["piers"])
        for side in ("left", "right")
    }
    assert summary(case, moves)["life"]["years"] == approx(advice["life"]["years"], rel=1e-5)


@pytest.mark.parametrize(("most", "limit"), [(6, None), (0.6, None), (6, 16.0)])
def test_brute_force_does_not_beat_the_advice(most, limit):
    """On three piers, only the middle one's offset from the line of the others matters."""
    changes = {f"piers[{i}].max_move": f"{most} mm" for i in range(3)}
    changes |= {"limits.shell_stress": f"{limit} MPa"} if limit else {}
    case = load_case(kiln_case(66, [(7, 0, 0), (33, 1, 1.5), (59, 0, 0)]), changes)
    advice, kiln = optimise(case).summary, Kiln(case.model.design)
    assert advice["shell"]["max_stress_mpa"] <= (limit or math.inf)

    def life(left, up):
        axis = np.array([[0, left, 0], [0, up, 0]])
        if max(abs(left - 1.5), abs(up - 1)) > 2 * most + 1e-9 or kiln.beam.solve(
            axis
        ).shell_stress.max() > (limit or math.inf):
            return 0
        return min(life.years for life in kiln.analyse(axis, brief=True).lives)

    best, step = np.array([max(1.5 - 2 * most, 0), 1 - most]), most / 2
    for _ in range(7):
        best = max(
            (best + step * np.array(way) for way in product((-1, 0, 1), (-2, -1, 0, 1, 2))),
            key=lambda at: life(*at),
        )
        step /= 3
    assert life(*best) <= advice["life"]["years"] * 1.002


def test_the_advice_moves_the_rollers_no_more_than_it_must():
    """Straightening a kink takes half as much travel at the middle pier as at the other two."""
    case = kiln_case(66, [(7, 0, 0), (33, 0, 0), (59, 0, 0)], flexible_stations=False)
    best = load_case(
        case, optimise(load_case(case, {"piers[1].max_move": "20 mm"})).summary["best"]
    )
    up = best.model.design.surveyed_axis[1, 1]
    advice = optimise(
        best.with_values({"piers[1].offset_up": f"{up - 1.2} mm", "piers[1].offset_left": "2 mm"})
    ).summary
    moves = [
        [pier[f"{side}_roller_inward_mm"] for side in ("left", "right")] for pier in advice["piers"]
    ]
    assert np.array(moves) == approx(np.array([[0, 0], [4.08, 0.08], [0, 0]]), abs=0.03)
