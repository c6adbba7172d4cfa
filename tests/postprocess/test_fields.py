"""The VTK files, as pyvista reads them."""

import numpy as np
import pytest
import pyvista
from helpers import shaft_case, without_causes
from pytest import approx
from trunnion.studies import analyse, load_case
from trunnion.studies.cases.files import bundled_cases


@pytest.mark.parametrize("case", [name for name in bundled_cases() if name != "bracket"])
def test_pyvista_reads_every_file_of_a_part_that_we_solve(case):
    files = list(without_causes(analyse(case)).save("out", report=False).glob("*.vtu"))
    assert files
    for file in files:
        mesh = pyvista.read(file)
        xx, yy, zz, xy, yz, xz = mesh["stress_mpa"].T.astype(float)
        mises = np.sqrt(
            ((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy**2 + yz**2 + xz**2)
        )
        assert np.abs(mesh["von_mises_mpa"] - mises).max() < 1e-5 * mises.max()
        assert mesh["displacement_mm"].shape == (mesh.n_points, 3)
        assert np.isfinite(mesh["displacement_mm"]).all()
        assert {"life_years", "life_revolutions"} & set(mesh.point_data)
        assert "safety_factor" in mesh.point_data
        assert "body_id" in mesh.cell_data
        sizes = mesh.compute_cell_sizes()
        assert (sizes["Area"] + sizes["Volume"]).min() > 0


def test_the_tyres_fields_are_in_place_and_in_paraviews_order():
    result = analyse("kiln-tyre")
    mesh = pyvista.read(result.save("out", report=False) / "fields.vtu")
    assert set(mesh.celltypes) == {pyvista.CellType.QUADRATIC_TRIANGLE}
    tyre, left, right = (mesh.extract_cells(mesh["body_id"] == body) for body in range(3))
    assert left.center[:2] == approx((-1515, -2624), abs=3) and right.center[0] == approx(
        1515, abs=3
    )
    touch = (-1165, -2330 * 3**0.5 / 2, 0)
    normal = np.array([-0.5, -(3**0.5) / 2])
    sunk = []
    for body in (tyre, left):
        node = body.find_closest_point(touch)
        xx, yy, _, xy = body["stress_mpa"][node, :4]
        assert normal @ [[xx, xy], [xy, yy]] @ normal == approx(-360.4, rel=0.005)
        sunk.append(body["displacement_mm"][node, :2] @ normal)
    assert sunk[0] == approx(sunk[1], rel=1e-4)
    assert np.nanmin(tyre["life_years"]) == approx(result.summary["life"]["years"], rel=1e-5)
    slopes = tyre.compute_derivative("displacement_mm")["gradient"]
    beside = tyre.find_closest_point((-1485, 1485, 0))
    assert tyre["stress_mpa"][beside, 3] == approx(
        210e3 / 2.6 * (slopes[beside, 1] + slopes[beside, 3]), rel=0.1
    )


def _saved(case, changes, file):
    result = analyse(load_case(case, changes))
    return result.summary, pyvista.read(result.save("out", report=False) / file)


@pytest.mark.parametrize(
    ("changes", "file"), [({}, "fields.vtu"), ({"rollers.left.tilt": "0.1 mm/m"}, "revolved.vtu")]
)
def test_the_bore_of_a_tyre_shows_its_safety_in_bending(changes, file):
    summary, mesh = _saved("kiln-tyre", changes, file)
    tyre = mesh.extract_cells(mesh["body_id"] == 0)
    radii = np.hypot(*tyre.points[:, :2].T)
    on_the_bore = tyre["safety_factor"][radii < radii.min() + 0.01]
    assert np.isfinite(on_the_bore).all()
    assert np.isfinite(tyre["safety_factor"][radii > radii.max() - 0.01]).all()
    assert on_the_bore.min() == approx(summary["safety_factor"], rel=1e-5)


def test_the_safety_in_a_round_bar_grows_toward_its_axis():
    """Under bending alone, the stress is in proportion to the radius."""
    case = shaft_case([(3000, 100)], [(100, 50), (2900, 50)], [(600, 50, 10), (2400, 50, 10)])
    _, mesh = _saved(case, {"shaft.material": "42CrMo4"}, "revolved.vtu")
    radii = np.hypot(*mesh.points[:, 1:].T)
    inside = (np.abs(mesh.points[:, 0] - 1500) < 300) & (radii > 10)
    products = mesh["safety_factor"][inside] * radii[inside]
    assert np.ptp(radii[inside]) > 20 and products == approx(products.mean(), rel=0.01)


def test_a_kiln_shows_the_life_of_each_pier_at_its_tyre():
    summary, mesh = _saved("kiln", {}, "fields.vtu")
    for pier in summary["piers"]:
        node = np.abs(mesh.points[:, 0] - 1e3 * pier["at_m"]).argmin()
        assert mesh["life_years"][node] == approx(pier["life_years"], rel=1e-5)
        assert mesh["safety_factor"][node] == approx(pier["safety_factor"], rel=1e-5)
    assert np.isnan(mesh["life_years"]).mean() > 0.5


def test_a_crowned_wheel_shows_the_life_and_the_safety_that_are_reported():
    result = analyse("crane-wheel")
    mesh, found = result.meshes()["fields"], result.summary
    assert np.nanmin(mesh["life_revolutions"]) == approx(found["life"]["revolutions"], rel=1e-5)
    assert np.nanmin(mesh["safety_factor"]) == approx(found["safety_factor"], rel=1e-5)
