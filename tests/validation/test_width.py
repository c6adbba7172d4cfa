"""The load across the width, against CalculiX solids and closed forms.

The tables are from separate models of twenty-node bricks: `kiln-tyre` as machined, on rollers that
are bonded to a shaft of radius 200 mm.
"""

import math
import shutil
from functools import cache

import numpy as np
import pytest
from calculix import bore_hoop, row_loads, run_calculix
from helpers import cli, width_analysis
from pytest import approx
from trunnion.fem.closed_form.cylinder import shell_compliance
from trunnion.fem.closed_form.elastic import Elastic
from trunnion.fem.closed_form.hertz import line_contact, point_contact
from trunnion.fem.contact.complementarity import solve_contact
from trunnion.fem.contact.strips import NearField, centres, strip_edges
from trunnion.fem.station.closed_forms import exact_bore_stress
from trunnion.studies.kinds.tyre.topics.bending import Bending

STEEL = Elastic(210e3, 0.3)
MACHINED = {
    "tyre.face": "as_machined",
    "rollers.bearing_span": "1500 mm",
    "rollers.journal_length": "300 mm",
}
BOX = {
    "tyre.outer_radius": "2500 mm",
    "tyre.cavity": {"inner_radius": "2180 mm", "outer_radius": "2390 mm", "width": "545 mm"},
}


@cache
def solved(left, right, box=False):
    tilts = {"rollers.left.tilt": f"{left} mm/m", "rollers.right.tilt": f"{right} mm/m"}
    return width_analysis(MACHINED | tilts | (BOX if box else {}))


@pytest.mark.parametrize(
    ("case", "ratios", "edge", "offset", "length", "peak"),
    [
        ((0, 0), [0.625, 1.079, 1.237, 1.079, 0.625], 0.533, 0, 725, 400.8),
        ((0.2, 0), [0.353, 0.920, 1.235, 1.234, 0.902], 0.832, 37.6, 725, 407.2),
        ((0.5, 0), [0, 0.654, 1.217, 1.469, 1.337], 1.309, 93.2, 684, 437.6),
        ((0.5, 0.5), [0.004, 0.510, 1.196, 1.570, 1.540], 1.532, 115.8, 649, 456.9),
        ((0.5, -0.5), [0.129, 0.781, 1.228, 1.366, 1.138], 1.094, 69.0, 715, 421.5),
        ((0, 0, True), [1.620, 0.891, 0.515, 0.891, 1.620], 1.749, 0, 725, 455.1),
    ],
)
def test_the_line_load_of_the_solids(case, ratios, edge, offset, length, peak):
    analysis = solved(*case)
    line = analysis.width.main.solution.contacts[0]
    assert line.at(362.5 * np.array([-0.9, -0.5, 0, 0.5, 0.9])) == approx(ratios, abs=0.025)
    assert line.mean_between(0.95, 1) == approx(edge, abs=0.025)
    assert line.centroid == approx(offset, abs=1.5)
    assert line.loaded_length == approx(length, abs=12)
    assert analysis.solution.contacts[0].patch.peak_pressure == approx(peak, rel=0.005)


def test_the_bore_stress_of_the_solids():
    def extremes(case, x):
        stress = solved(*case).width.main.on_face("bore", x)
        return [bound(stress[:, part]) for part in (0, 2) for bound in (np.max, np.min)]

    assert extremes((0, 0), 0) == approx([77.4, -59.2, 11.2, -2.0], abs=1)
    assert extremes((0, 0), 362.5)[:2] == approx([70.6, -54.6], abs=1)
    assert extremes((0.5, 0.5), 362.5)[:2] == approx([80.8, -59.5], abs=1)
    assert extremes((0, 0, True), 0) == approx([30.6, -25.5, 13.6, -24.0], abs=1)
    assert extremes((0, 0, True), 362.5)[:2] == approx([41.2, -27.8], abs=1)
    assert Bending(None, solved(0.5, 0.5)).record.bending["bore"].max == approx(84.5, abs=1)


@pytest.mark.parametrize("width", ["725 mm", "1500 mm"])
def test_the_plane_models_axial_stress_is_near_that_in_the_middle_of_the_3d_tyre(width):
    """Plane strain is up to 17 MPa off."""
    sizes = {"tyre.width": width} | ({"rollers.width": width} if width != "725 mm" else {})
    analysis = width_analysis(
        (MACHINED if len(sizes) == 1 else {}) | {"tyre.face": "run_in"} | sizes
    )
    field = analysis.plane.tyre
    plane, solid = (
        field.at(np.array([230.0]), field.angles)[0],
        analysis.width.main.on_face("bore", 0),
    )
    assert plane[:, 2] == approx(solid[:, 2], abs=0.04 * solid[:, 0].max())


@pytest.mark.parametrize(
    ("kelvin", "middle", "edge"), [(10, 0.978, 1.034), (20, 0.726, 1.557), (30, 0.477, 2.098)]
)
def test_heat_loads_the_edges_as_in_the_solids(kelvin, middle, edge):
    heat = {"bore": f"{100 + kelvin} °C", "rim": "100 °C"}
    analysis = width_analysis(
        MACHINED | {"temperature": heat, "tyre.material.expansion": "12e-6 /K"}
    )
    line = analysis.width.main.solution.contacts[0]
    assert (line.at(0.0), line.mean_between(0.95, 1)) == approx((middle, edge), abs=0.035)


def on_half_spaces(gap):
    """The peak pressures of `kiln-tyre`'s force, with the strip kernel alone."""
    force, radius, modulus = 2390e3 / math.sqrt(3), 1 / (1 / 2330 + 1 / 700), 210e3 / 1.82
    mean = line_contact(force / 725, radius, modulus)
    edges = strip_edges(-362.5, 362.5, mean.half_width, 1.0)
    ratios, body = np.ones(len(edges) - 1), NearField(edges, STEEL)
    for _ in range(25):
        compliance = 2 * body.ellipses(mean.half_width * np.sqrt(np.maximum(ratios, 1e-3)))
        modes = np.ones((len(ratios), 1))
        forces = solve_contact(compliance, gap(centres(edges)), modes, np.array([force])).forces
        ratios += 0.7 * (forces / np.diff(edges) / (force / 725) - ratios)
    return centres(edges), mean.peak_pressure * np.sqrt(ratios)


def test_lundbergs_profile_gives_an_even_load():
    drop = 2390e3 / math.sqrt(3) / 725 / (math.pi * 210e3 / 1.82)
    x, pressure = on_half_spaces(lambda x: -drop * np.log(1 - (x / 362.5) ** 2))
    assert pressure[np.abs(x) < 0.9 * 362.5] == approx(360.4, rel=0.005)


def test_a_crown_gives_hertzs_ellipse():
    x, pressure = on_half_spaces(lambda x: x**2 / (2 * 200e3))
    hertz = point_contact(2390e3 / math.sqrt(3), 1 / (1 / 2330 + 1 / 700), 200e3, 210e3 / 1.82)
    inside = np.abs(x) < 0.8 * hertz.across
    assert hertz.peak_pressure == approx(580.4, rel=0.001)
    ellipse = hertz.peak_pressure * np.sqrt(1 - (x[inside] / hertz.across) ** 2)
    assert pressure[inside] == approx(ellipse, rel=0.005)


def test_the_shell_has_the_compliance_of_a_ring_and_of_a_beam_on_springs():
    long, short = shell_compliance(2000, 40, STEEL, 0, np.array([1e-7, 0.01]))
    bending = STEEL.plane_strain_modulus * 40**3 / 12
    assert long == approx(2000**2 / (210e3 * 40))
    assert 1 / short == approx(1 / long + bending * 0.01**4)
    (oval,) = shell_compliance(2000, 40, STEEL, 2, np.array([1e-8]))
    assert oval == approx(2000**4 / bending / 9, rel=1e-3)


@pytest.mark.parametrize(
    "changes", [{"shell": {"model": "pads"}}, {"load.ratio": 0.3, "shell.lift_off": "60 deg"}]
)
def test_the_mean_bending_across_the_width_is_the_exact_rings(changes):
    analysis = width_analysis({"tyre.face": "run_in"} | changes)
    across, exact = analysis.width.main, exact_bore_stress(analysis.plane)
    mean = (
        np.trapezoid(across.stresses["bore"][..., 0], across.positions("bore")[:, 0], axis=0) / 725
    )
    assert mean == approx(exact, abs=0.025 * np.abs(exact).max())


def test_traction_and_weight_bend_the_3d_tyre_as_the_plane_one():
    changes = {"tyre.face": "run_in", "load.traction": 0.15, "tyre.self_weight": True}
    analysis = width_analysis(changes)
    across, plane = analysis.width.main, analysis.plane.tyre.bending("bore")
    mean = (
        np.trapezoid(across.stresses["bore"][..., 0], across.positions("bore")[:, 0], axis=0) / 725
    )
    assert mean == approx(plane, abs=0.025 * np.abs(plane).max())


@pytest.mark.skipif(not shutil.which("ccx"), reason="needs CalculiX: apt-get install calculix-ccx")
def test_the_exported_solid_of_another_size_agrees(tmp_path):
    changes = {
        "tyre": {"inner_radius": "900 mm", "outer_radius": "1020 mm", "width": "300 mm"},
        "tyre.material": "ZG310",
        "tyre.face": "as_machined",
        "rollers": {"radius": "280 mm", "width": "340 mm", "angle": "35 deg"},
        "rollers.left.tilt": "0.6 mm/m",
        "rollers.right.tilt": "0.6 mm/m",
        "load.vertical": "600 kN",
        "temperature": {"bore": "60 °C", "rim": "50 °C"},
    }
    options = [
        f"--set={key}={value}".replace("': ", "' = ").replace("{'", "{ '")
        for key, value in (changes | {"mesh.refinement": 0.6}).items()
    ]
    assert cli("export", "kiln-tyre", "--solid", "-o", "solid.inp", *options).status == 0
    theirs, ours = run_calculix(tmp_path / "solid.inp"), width_analysis(changes).width.main
    line = ours.solution.contacts[0]
    rows, loads = row_loads(tmp_path / "solid.inp", "LEFT")
    expected = [line.mean_between(*((row - line.edges[0]) / line.length)) for row in rows]
    assert loads * line.length / line.force == approx(expected, abs=0.025)
    assert np.ptp(expected) > 0.5
    assert bore_hoop(theirs, 900).max() == approx(ours.stresses["bore"][..., 0].max(), rel=0.05)
