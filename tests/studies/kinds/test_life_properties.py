"""What must hold for every life, on both bases. Every test is seeded.

Each summary holds the methods of both, so one run serves the two.
"""

import math
from itertools import pairwise

import numpy as np
import pytest
from helpers import constants, read_csv, shaft_case, summary, tyre_solution
from pytest import approx
from trunnion.postprocess.fatigue.criteria import Approach
from trunnion.postprocess.parts.rolling_fatigue import Tread
from trunnion.postprocess.parts.rolling_histories import rolling_histories
from trunnion.studies import analyse, assess, load_case

CONTACT = ("contact_rating", "wang_brown", "roller contact_rating", "roller wang_brown")
SHELLS = [{}, {"model": "pads"}, {"model": "contact", "thickness": "50 mm", "creep": "8 mm"}]


def random_tyre(seed):
    """Odd seeds roll freely, and every third one is aligned."""
    draw = np.random.default_rng(seed).uniform
    outer, angle = draw(1200, 3400), math.radians(draw(24, 40))
    width, roller = outer * draw(0.2, 0.35), outer * draw(0.22, 0.34)
    line_load = draw(260, 520) ** 2 * math.pi / (1 / outer + 1 / roller) / 115_385
    vertical = 2 * line_load * width * math.cos(angle)
    ratio = draw(-0.15, 0.15) if seed % 3 else 0.0
    return (
        vertical,
        ratio,
        {
            "tyre.outer_radius": f"{outer} mm",
            "tyre.inner_radius": f"{outer * draw(0.86, 0.93)} mm",
            "tyre.width": f"{width} mm",
            "tyre.self_weight": seed % 4 < 2,
            "rollers": {"radius": f"{roller} mm", "angle": f"{angle} rad"},
            "load": {
                "vertical": f"{vertical} N",
                "ratio": ratio,
                "traction": 0 if seed % 2 else draw(-0.2, 0.2),
            },
            "shell": SHELLS[seed // 2 % 3],
            "temperature": {"bore": f"{draw(100, 180)} °C", "rim": "110 °C"},
        },
    )


def lives(changes):
    life = summary("kiln-tyre", changes)["life"]
    return {
        prefix + method: entry["years"]
        for prefix, part in (("", life), ("roller ", life["roller"]))
        for method, entry in part["methods"].items()
    }


def shares(changed, plain):
    return {method: changed[method] / plain[method] for method in plain}


@pytest.mark.parametrize("seed", range(8))
def test_tyre_lives_fall_smoothly_and_do_not_follow_the_mesh(seed):
    vertical, ratio, tyre = random_tyre(seed)
    plain = lives(tyre)
    loaded = shares(lives(tyre | {"load.vertical": f"{1.01 * vertical} N"}), plain)
    turned = shares(lives(tyre | {"load.ratio": ratio + math.copysign(0.01, ratio)}), plain)
    finer = shares(lives(tyre | {"mesh.refinement": 1.5}), plain)
    assert max(loaded.values()) < 1
    for method in CONTACT:
        assert loaded[method] > 1 / 1.3 and 1 / 1.3 < turned[method] < 1.3
        assert finer[method] == approx(1, abs=0.03)
    if seed % 2:
        assert max(turned.values()) < 1
        one, other = (
            lives(tyre | {"operation.rotation": way}) for way in ("clockwise", "anticlockwise")
        )
        assert one == approx(other, rel=1e-6)


def test_the_bundled_tyre_over_the_ratio():
    found = [lives({"load.ratio": ratio / 100}) for ratio in range(24)]
    for before, after in pairwise(found):
        steps = shares(after, before)
        assert max(steps.values()) < 1 and min(steps[method] for method in CONTACT) > 1 / 1.3


@pytest.mark.parametrize("basis", ["standard", "papers"])
@pytest.mark.parametrize("material", ["ZG310", "45"])
def test_the_life_of_a_history_falls_from_the_knee_to_plasticity(basis, material):
    record = np.random.default_rng(0).normal(0.2, 0.4, 40)
    factors = {"basis": basis, "size_factor": 0.5}
    found = [
        assess(peak * record, material, factors=factors).summary["life"]["repeats"]
        for peak in np.geomspace(20, 6000, 60)
    ]
    assert (np.diff(found) < 0).all()


@pytest.mark.parametrize("basis", ["standard", "papers"])
def test_shaft_and_wheel_lives_fall_with_load(basis):
    chosen = {"fatigue.basis": basis}
    shafts = [
        shaft_case([(400, 50), (600, 60, 3)], [(20, 40), (980, 40)], [(500, 40, force)])
        for force in (2, 6, 6.06, 12, 25)
    ]
    assert (np.diff([summary(case, chosen)["life"]["revolutions"] for case in shafts]) < 0).all()
    for crown in ("500 mm", "flat"):
        wheel = chosen | {"rail.crown_radius": crown}
        plain, loaded, finer = (
            summary("crane-wheel", wheel | more)["life"]["revolutions"]
            for more in (
                {},
                {"load": {"max": "353.5 kN", "min": "202 kN"}},
                {"mesh.refinement": 1.5},
            )
        )
        assert 1 < plain / loaded < 1.3 and finer == approx(plain, rel=0.03)


@pytest.mark.parametrize(
    "changes",
    [
        {"load.ratio": 0.17},
        {"load.traction": 0.1},
        {"load.traction": -0.15},
        {"load.traction": 0.2},
    ],
)
def test_no_thin_layer_escapes_the_depths(changes):
    solution, found = tyre_solution(changes), summary("kiln-tyre", changes)["life"]["methods"]
    depths = solution.heavier.patch.half_width * np.append(0, np.geomspace(0.003, 1.2, 150))
    duty = [(1.0, rolling_histories(solution.tyre, depths))]
    dense = Tread(duty, constants("ZG310"), Approach("papers")).fatigue.damages
    for method, profile in dense.items():
        assert found[method]["revolutions"] == approx(1 / profile.worst, rel=0.03)


@pytest.mark.parametrize(("ratio", "sense"), [(0.2, -1), (-0.2, 1)])
def test_the_depth_histories_are_those_assessed_in_the_order_of_time(ratio, sense):
    """With no rotation given, a point meets the lighter roller first."""
    duty = [{"share": 0.5}, {"share": 0}, {"share": 0.5, "vertical": "2600 kN"}]
    result = analyse(load_case("kiln-tyre", {"load.ratio": ratio, "duty": duty}))
    rows = read_csv(result.save("out", report=False) / "depth_histories.csv")
    assert {row["duty_row"] for row in rows} == {"0", "1", "2"}
    life = result.summary["life"]
    for body, way, depth in (
        ("tyre", sense, life["depth_mm"]),
        ("roller", -sense, life["roller"]["depth_mm"]),
    ):
        worst = [
            row
            for row in rows
            if (row["body"], row["duty_row"]) == (body, "2")
            and math.isclose(float(row["depth_mm"]), depth)
        ]
        angles = np.array([float(row["angle_deg"]) for row in worst])
        assert len(worst) > 50 and (way * np.diff(angles) > 0).all()


def test_the_median_of_a_tyre_does_not_outlast_its_contact():
    life = summary("kiln-tyre", {"load.ratio": 0.3})["life"]
    bending, contact = (life["methods"][method] for method in ("stress_life", "contact_rating"))
    assert life["years"] == bending["years"] < contact["years"] < bending["median_years"]
    assert (life["median_years"], life["median_at_least"]) == (approx(contact["years"]), True)
