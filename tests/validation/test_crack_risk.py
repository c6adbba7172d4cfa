"""The chance of a crack in bending, and a shaft's median, against values worked out by hand."""

import math
from statistics import NormalDist

import pytest
from helpers import summary
from pytest import approx

LIFTED = {"load.vertical": "3300 kN", "operation.target_life": "20 years"}


@pytest.mark.parametrize("years", [3, 40])
def test_the_chance_is_that_of_a_strength_low_enough_to_crack_by_then(years):
    found = summary("kiln-tyre", LIFTED | {"operation.target_life": f"{years} years"})
    turns = years * found["life"]["revolutions"] / found["life"]["years"]
    # The median strength at so many turns, over the stress. A casting's 10% point is at 0.64.
    margin = found["safety_factor"] * (1e6 / turns) ** (1 / 45)
    deviation = math.log(0.64) / NormalDist().inv_cdf(0.1)
    risk = found["risk"]
    assert risk["crack_probability"] == approx(NormalDist().cdf(-math.log(margin) / deviation), 0.1)
    assert risk["load_reserve"] == approx(0.64 * margin, rel=0.02)


def test_with_its_reserve_used_up_one_tyre_in_ten_cracks():
    light = LIFTED | {"load.vertical": "2400 kN", "tyre.self_weight": False}
    reserve = summary("kiln-tyre", light)["risk"]["load_reserve"]
    heavy = summary("kiln-tyre", light | {"load.vertical": f"{2400 * reserve} kN"})
    assert heavy["risk"]["crack_probability"] == approx(0.1, abs=0.005)


@pytest.mark.parametrize("tensile", [700, 1100])
def test_a_smooth_bar_at_its_measured_limit_has_a_median_under_the_tested_turns(tensile):
    """The limits of NIMS are for 1e7 turns in rotating bending, at about 0.54 of the strength."""
    force = f"{0.54 * tensile * math.pi * 8**2 / 160} N"
    steel = {"tensile_strength": f"{tensile} MPa", "yield_strength": f"{0.8 * tensile} MPa"}
    shaft = {"material": steel, "self_weight": False, "roughness": "1 um"}
    bar = {
        "kind": "shaft",
        "shaft": shaft | {"sections": [{"length": "160 mm", "diameter": "8 mm"}]},
        "bearings": [{"at": "8 mm"}, {"at": "152 mm"}],
        "loads": [{"at": at, "force": force} for at in ("48 mm", "112 mm")],
    }
    assert 3e5 < summary(bar)["life"]["median_revolutions"] < 2e7


def test_a_strength_of_the_real_section_is_not_reduced():
    given = {"tensile_strength": "700 MPa", "cast": False}
    reduced, whole = (
        summary("drum-shaft", {"shaft.material": given | more})
        for more in ({}, {"section": "240 mm"})
    )
    assert 'section = "240 mm"' in " ".join(reduced["warnings"]) and not whole["warnings"]
    assert whole["safety_factor"] > 1.1 * reduced["safety_factor"]


@pytest.mark.parametrize(("depth", "warned"), [(3, True), (25, False)])
def test_a_crack_near_the_threshold_warns_of_the_mean_law(depth, warned):
    crack = {"face": "bore", "depth": f"{depth} mm", "length": f"{5 * depth} mm"}
    found = summary("kiln-tyre-crack", {"cracks": [crack]})
    assert ("near the threshold" in " ".join(found["warnings"])) == warned
