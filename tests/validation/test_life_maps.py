"""Life maps against `assess`, closed forms, our shaft kind and measured keyholes."""

import numpy as np
import pytest
import pyvista
import solved_models
from helpers import shaft_case, summary
from map_models import (
    STEEL,
    block,
    by_columns,
    load_file,
    map_case,
    plate_with_a_hole,
    quadratic,
    saved,
    uniform,
)
from pytest import approx
from trunnion import analyse, assess, load_case
from trunnion.postprocess.fatigue.constants import StrengthFactors
from trunnion.postprocess.fatigue.counting import count_cycles
from trunnion.postprocess.fatigue.history import PartHistory
from trunnion.postprocess.fatigue.many_records import repeating_cycles
from trunnion.postprocess.fatigue.stress_life import STRESS_LIFE
from trunnion.postprocess.parts.map.damage import NodeDamage
from trunnion.postprocess.parts.shaft.analysis import analyse_shaft
from trunnion.studies.kinds.map.design import read_inputs

MATERIALS = [
    STEEL,
    {"tensile_strength": "570 MPa", "cast": True},
    STEEL | {"fatigue_limit": "300 MPa", "shear_fatigue_limit": "200 MPa"},
    STEEL | {"fatigue_limit": "300 MPa", "shear_fatigue_limit": "160 MPa", "sn_slope": 8},
]


def random_loads(random, kind, samples, channels):
    noise = random.normal(size=(samples, channels))
    time = np.arange(samples)[:, None]
    return {
        "noise": noise + random.normal(size=channels),
        "walk": np.cumsum(noise, axis=0) / np.sqrt(samples),
        "dying": 2 * np.cos(time * random.uniform(1, 3, channels)) * 0.99**time,
        "stepped": np.round(noise),
        "sine": np.sin(time * np.pi / 6 + random.uniform(0, 6, channels)),
    }[kind]


@pytest.mark.parametrize("kind", ["noise", "walk", "dying", "stepped", "sine"])
def test_many_records_are_counted_as_each_is_alone(kind):
    signals = random_loads(np.random.default_rng(1), kind, 1500, 40).T
    signals[7] = 3.0
    rows, firsts, seconds = repeating_cycles(signals)
    for row, signal in enumerate(signals):
        ranges = np.abs(signal[firsts[rows == row]] - signal[seconds[rows == row]])
        assert np.sort(ranges) == approx(np.sort(count_cycles(signal).ranges))


@pytest.mark.parametrize("seed", range(20))
def test_every_exact_node_equals_assess_and_no_bound_is_low(seed):
    random = np.random.default_rng(seed)
    count, material = (1, 1, 2, 3, 4, 6, 3)[seed % 7], MATERIALS[seed % 4]
    loads = random_loads(
        random, ("noise", "walk", "dying", "stepped", "sine")[seed % 5], 150, count
    )
    grid, names = block((2, 2, 1)), [f"c{index}" for index in range(count)]
    sizes = 60 * random.uniform(0.2, 1.3, (grid.n_points, 1)) / np.sqrt(count) / np.abs(loads).max()
    fields = (sizes * random.normal(size=(count + 1, grid.n_points, 6))).astype(np.float32)
    steady = seed % 3 == 1
    channels = by_columns(*names) + [{"array": "held", "solved_for": 1, "steady": 1}] * steady
    results = saved(grid, **dict(zip([*names, "held"], fields, strict=True)))
    case = map_case(results, channels, file=load_file(**dict(zip(names, loads.T, strict=True))))
    case["part"] = {"material": material}
    design = read_inputs(load_case(case).model).design
    exact, bound = (NodeDamage(design, design.part.material.curve) for _ in range(2))
    assert sum(exact.assess(np.arange(grid.n_points))) == grid.n_points
    bound.bound_all(lambda *_: None)
    assert (bound.damage >= exact.damage * (1 - 1e-5)).all() and (
        bound.levels >= exact.levels
    ).all()

    for place, node in enumerate(design.nodes):
        stress = loads @ fields[:count, node].astype(float) + steady * fields[count, node]
        # A slope of 3 + 12 / β² belongs to this notch factor β.
        notch, support = np.sqrt(12 / (exact.slopes[place] - 3)), exact.supports[place]
        strength = StrengthFactors(notch_factor=notch, support_factor=support * notch)
        alone = STRESS_LIFE.compute(PartHistory([(1.0, stress)], strength), design.part.material)
        assert exact.levels[place] == approx(alone.level, rel=1e-7)
        assert (exact.damage[place], exact.medians[place]) == approx(
            (alone.value, alone.median), rel=1e-5, abs=0
        )


def test_one_node_as_the_command_for_a_history_has_it():
    grid, loads = block((1, 1, 1)), np.array([(3, 0), (0, 2), (-2, 1), (1, -2), (-3, 0), (2, 1)])
    fields = {
        "a": uniform(grid, xx=100, yy=20),
        "b": uniform(grid, xy=60),
        "c": uniform(grid, xx=50),
    }
    channels = [*by_columns("a", "b"), {"array": "c", "solved_for": 1, "steady": 1}]
    found = summary(
        map_case(saved(grid, **fields), channels, file=load_file(a=loads[:, 0], b=loads[:, 1]))
    )
    alone = assess(loads @ [fields["a"][0], fields["b"][0]] + fields["c"][0], STEEL).summary
    assert found["safety_factor"] == approx(0.834837) == alone["safety_factor"]
    for key in ("repeats", "median_repeats"):
        assert found["life"][key] == approx(alone["life"][key])


def test_a_duty_has_the_cycles_of_its_events_played_in_a_row():
    grid, random = block((1, 1, 1)), np.random.default_rng(2)
    high, low = 2 + random.normal(size=30) / 2, -2 + random.normal(size=20)
    events = [
        {"file": load_file("high.csv", a=high, time=np.arange(30.0)), "repeats": 7},
        {"file": load_file("low.csv", a=low), "repeats": 3, "factor": 0.8, "duration": "1 min"},
    ]
    found = summary(map_case(saved(grid, a=uniform(grid, xx=70)), by_columns("a"), events=events))
    played = 70 * np.concatenate([np.tile(high, 7), np.tile(0.8 * low, 3)])
    assert found["life"]["repeats"] == approx(assess(played, STEEL).life.repeats, rel=1e-5)
    assert found["life"]["hours"] == approx(found["life"]["repeats"] * (7 * 29 + 180) / 3600)


def test_the_search_proves_the_worst_node_or_says_what_is_left():
    grid, fields = plate_with_a_hole(10, 48)
    loads = 20 * np.random.default_rng(3).normal(size=(3, 200))
    results = saved(grid, **dict(zip("abc", fields, strict=True)))
    case = map_case(
        results, by_columns(*"abc"), file=load_file(**dict(zip("abc", loads, strict=True)))
    )
    whole, searched, short = (summary(case, {"assessment.exact_nodes": n}) for n in (480, 100, 1))
    assert searched["search"]["proved"] and searched["search"]["bound_nodes"] > 380
    assert searched["life"] == whole["life"] | {"methods": searched["life"]["methods"]}
    assert searched["safety_factor"] == approx(whole["safety_factor"])
    assert not short["search"]["proved"] and "exact_nodes" in " ".join(
        short["verdict"]["confidence"]
    )
    assert (
        short["search"]["least_repeats"]
        <= whole["life"]["repeats"]
        <= short["life"]["repeats"] * 1.000001
    )
    target = {"operation.target_repeats": 1.01 * short["search"]["least_repeats"]}
    assert summary(case, target | {"assessment.exact_nodes": 1})["verdict"]["status"] == "warning"


def test_a_hole_has_kirschs_gradient_and_its_two_hot_spots():
    grid, (along_x, _, _) = plate_with_a_hole(150, 120)
    first, second = summary(map_case(saved(grid, stress=100 * along_x)))["hot_spots"]
    assert sorted(spot["position_mm"][1] for spot in (first, second)) == approx([-5, 5])
    # The hoop stress falls by 7/3 per radius, and the radial one rises by 1, which counts half.
    assert first["gradient_per_mm"] == approx((7 / 3 + 1 / 2) / 5, rel=0.06)
    assert first["sn_slope"] < 6 and not (first["sharp_corner"] or first["single_node"])


@pytest.mark.parametrize(
    "shape", ["bricks", "quadratic bricks", "tetrahedra", "quadratic tetrahedra", "plane"]
)
def test_a_bent_bar_has_the_gradient_of_its_depth_and_no_notch(shape):
    grid = block((4, 3, 0 if shape == "plane" else 2))
    if shape == "quadratic bricks":
        grid = pyvista.UnstructuredGrid(
            {12: grid.cells_dict[11][:, [0, 1, 3, 2, 4, 5, 7, 6]]}, grid.points
        )
    grid = grid.triangulate() if "tetrahedra" in shape else grid
    grid = quadratic(grid) if "quadratic" in shape else grid
    stress = uniform(grid, xx=300) * (grid.points[:, 1:2] / 15 - 1)
    found = summary(map_case(saved(grid, stress=stress)))
    assert {round(spot["position_mm"][1]) for spot in found["hot_spots"]} == {0, 30}
    for spot in found["hot_spots"]:
        assert (spot["gradient_per_mm"], spot["sn_slope"]) == approx((2 / 30, 15), rel=1e-3)
    assert found["safety_factor"] == approx(
        270 * (1 + 2 / 30 * 10 ** -(600 / 2700)) / 300, rel=1e-4
    )


def test_a_shouldered_shaft_from_calculix_agrees_with_the_shaft_kind(tmp_path):
    channels = [
        {"step": 1, "solved_for": "1 kN m", "amplitude": "1.5 kN m"},
        {"step": 2, "solved_for": "1 kN m", "amplitude": "1.5 kN m", "phase": "90 deg"},
        {"step": 3, "solved_for": "1 kN m", "steady": "1 kN m"},
    ]
    case = map_case(solved_models.shouldered_shaft(tmp_path), channels)
    case["part"] |= {"thickness": "64 mm", "roughness": "6.3 µm"}
    case["model"]["ignore"] = [{"near": "110 mm, 0 mm, 0 mm", "within": "35 mm"}]
    by_the_map = summary(case)

    shaft = shaft_case([(300, 64, 0, 16), (300, 50, 4, 16)], [(20, 10), (580, 10)], [])
    shaft["shaft"]["material"] = STEEL
    shaft["loads"] = [
        {"at": f"{at} mm", "couple": f"{1.5 * sign} kN m", "torque": f"{sign} kN m"}
        for at, sign in ((100, 1), (500, -1))
    ]
    spots = analyse_shaft(load_case(shaft).model.design).spots
    (fillet,) = (each for each in spots if "shoulder" in each.spot.name)
    assert by_the_map["safety_factor"] == approx(1 / fillet.fatigue.levels["stress_life"], rel=0.03)
    assert by_the_map["hot_spots"][0]["position_mm"][0] == approx(43.5, abs=1)
    assert not any("exchanged" in warning for warning in by_the_map["warnings"])
    swapped = summary(case, {"model.order": "xx yy zz xy xz yz"})
    assert any("exchanged" in problem for problem in swapped["verdict"]["problems"])


# Tucker and Bussa, SAE paper 750038: Man-Ten's largest and least load in kN, and its cycles.
KEYHOLES = [
    (62.3, -62.3, 74),
    (31.1, -31.1, 2370),
    (22.2, -22.2, 10_500),
    (27, 4.4, 62_100),
    (8.9, -8.9, 1_214_000),
]


def test_keyholes_from_a_mesh_with_no_notch_factor(tmp_path):
    case = map_case(solved_models.keyhole(tmp_path))
    case["model"]["symmetry"] = ["y = 0 mm", "z = 0 mm"]
    case["part"]["material"]["tensile_strength"] = "565 MPa"
    ratios = []
    for largest, least, cycles in KEYHOLES:
        swing = {"amplitude": (largest - least) / 2, "steady": (largest + least) / 2}
        found = analyse(load_case(case, {"loads.channels": [{"solved_for": 1} | swing]})).summary
        assert found["hot_spots"][0]["position_mm"][:2] == approx([4.75, 0], abs=0.01)
        ratios.append(found["life"]["median_repeats"] / cycles)
    assert all(1 / 3 < ratio < 3 for ratio in ratios)
