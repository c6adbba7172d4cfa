"""Small pieces whose errors a whole analysis would hide, each against a closed form or a rule."""

import math

import numpy as np
import pytest
from helpers import cli, kiln_case, shaft_case
from pytest import approx
from scipy.integrate import solve_bvp
from trunnion.fem.closed_form.cylinder import curling_share
from trunnion.fem.elasticity.space import Space
from trunnion.fem.shaft.cycle import largest
from trunnion.fem.station.width.solid_mesh import SolidMesher
from trunnion.geometry.shaft import Shaft, Step, mesh_shaft
from trunnion.postprocess.parts.kiln.assessment import assess_kiln
from trunnion.postprocess.parts.kiln.chances import _SampledPier
from trunnion.postprocess.parts.shaft.analysis import analyse_shaft
from trunnion.postprocess.parts.wheel.analysis import solve_wheel
from trunnion.studies import load_case


@pytest.mark.parametrize("width", [50, 725, 2000])
def test_a_ring_curls_as_a_strip_on_an_elastic_foundation(width):
    """The share is the moment in the middle of a free strip with a unit moment at both ends."""
    radius, thickness, poisson = 2215, 230, 0.3
    half = (3 * (1 - poisson**2)) ** 0.25 / math.sqrt(radius * thickness) * width / 2
    places = np.linspace(-half, half, 51)
    strip = solve_bvp(
        lambda _, w: np.vstack([w[1], w[2], w[3], -4 * w[0]]),
        lambda left, right: np.array([left[2] - 1, left[3], right[2] - 1, right[3]]),
        places,
        np.zeros((4, len(places))),
        tol=1e-7,
    )
    share = curling_share(radius, thickness, width, poisson, np.array([0]))
    assert share == approx([strip.sol(0.0)[2]], rel=1e-4)


def test_a_quadratic_field_is_interpolated_exactly():
    mesh = mesh_shaft(Shaft((Step(300.0, 100.0),)), [120.0])
    points = np.random.default_rng(0).uniform([0, 0], [300, 50], (200, 2))
    every_cell = np.tile(np.arange(len(mesh.cells)), (len(points), 1))
    operator = Space(mesh).interpolation(points, every_cell)

    def field(at):
        return at[:, 0] ** 2 - 3 * at[:, 0] * at[:, 1] + 7 * at[:, 1]

    assert operator @ field(mesh.points) == approx(field(points), abs=1e-6)
    # Inside its own cell, no quadratic shape function falls below -1/8.
    assert operator.data.min() >= -1 / 8 - 1e-9


def test_a_shaft_under_torque_alone_has_root_three_times_its_shear():
    case = shaft_case(
        [(1000, 100)], [(50, 40), (950, 40)], [(300, 20, 0, 0, 5), (700, 20, 0, 0, -5)]
    )
    case["notches"] = [{"at": "500 mm", "notch_factor": 1}]
    shear = 16 * 5e6 / (math.pi * 100**3)
    shaft = analyse_shaft(load_case(case).model.design)
    assert max(place.peak_von_mises for place in shaft.places) == approx(
        math.sqrt(3) * shear, rel=1e-6
    )


def test_the_stress_under_a_wheel_is_not_read_near_its_clamped_bore():
    """A real hub is not rigid, so the last quarter of the wall must not enter any result."""
    design = load_case("crane-wheel-flat").model.design
    contact, wall = solve_wheel(design).contact, design.wheel.wall
    above, last_trusted, at_the_bore = contact.under_centre(wall * np.array([0.5, 0.75, 1.0]))
    assert at_the_bore == approx(last_trusted)
    assert above != approx(last_trusted)


def test_bricks_grow_gently_away_from_a_contact():
    """CalculiX's answer is only as good as this grading: each brick is three times the last."""
    design = load_case("kiln-tyre", {"tyre.face": "run_in"}).model.design.width
    bricks = SolidMesher(design, reach=6.0, refinement=1.0).roller(0)
    steps = np.diff(np.union1d(bricks.low[:, 1], bricks.high[:, 1]))
    assert np.abs(np.log(steps[1:] / steps[:-1])).max() < math.log(3.5)


@pytest.mark.parametrize("swing", [4.0, -4.0])
def test_a_swinging_force_peaks_when_its_swing_adds(swing):
    parts = np.array([0.0, 10.0, swing, 0.0, 0.0])
    assert largest(parts) == approx(14)


def test_a_sampled_error_of_a_tilt_does_what_that_tilt_does_when_it_is_solved():
    def assessed(tilt):
        case = kiln_case(40, [(8, 0, 0), (32, 0, 0)])
        case["piers"][0] |= {"left_tilt": f"{tilt} mm/m", "right_tilt": "0 mm/m"}
        return assess_kiln(load_case(case).model.design, brief=True)

    surveyed = assessed(0.5)
    errors = {name: np.zeros((1, 2, 2)) for name in ("offset", "tilt", "hardness", "crank")}
    errors["tilt"][0, 0, 0] = 1e-4
    sampled = _SampledPier(surveyed, 0, surveyed.responses[0].scaling, errors).years_left()
    solved = assessed(0.6).analysis.lives[0].years
    assert solved < 0.9 * surveyed.analysis.lives[0].years
    assert sampled == approx([solved], rel=0.05)


def test_the_contact_surfaces_of_the_solid_export_lie_where_the_bodies_touch(tmp_path):
    assert cli("export", "kiln-tyre", "--solid", "-o", "solid.inp").status == 0
    blocks = [block.splitlines() for block in (tmp_path / "solid.inp").read_text().split("\n*")]

    def numbers(keyword, name=""):
        lines = [
            row
            for head, *rows in blocks
            if head.split(",")[0] == keyword and name in head
            for row in rows
        ]
        return " ".join(lines).replace(",", " ").split()

    nodes = {row[0]: row[1:] for row in np.array(numbers("NODE"), float).reshape(-1, 4)}
    cells = {row[0]: row[1:] for row in np.array(numbers("ELEMENT"), float).reshape(-1, 21)}
    treads = np.array(numbers("SURFACE", "_TREAD")[::2], float)
    points = np.array([nodes[node] for cell in treads for node in cells[cell]])
    assert np.hypot(points[:, 0], points[:, 1]) == approx(2330, abs=15)
