"""Result files that could pass for whole and right, and are not."""

import shutil
from pathlib import Path

import meshio
import numpy as np
import pytest
import pyvista
from calculix import solve_deck
from helpers import summary
from map_models import (
    STEEL,
    block,
    by_columns,
    load_file,
    map_case,
    plate_with_a_hole,
    saved,
    uniform,
)
from pytest import approx
from trunnion import InputError, analyse, assess, load_case

GRID, PLATE = block(), block((4, 3, 0))


def problems(case):
    return " ".join(summary(case)["verdict"]["problems"])


def pulled_bar(procedure="*STATIC", output="*EL FILE\nS", material="", before=""):
    """Three cubes of 10 mm in a row, pulled to 100 MPa. The set FAR has the nodes of the last."""
    if not shutil.which("ccx"):
        pytest.skip("needs CalculiX: apt-get install calculix-ccx")
    corners = [(0, 0), (10, 0), (10, 10), (0, 10)]
    points = [(x, y, z) for z in (0, 10, 20, 30) for x, y in corners]
    lines = ["*NODE", *(f"{n}, {x}, {y}, {z}" for n, (x, y, z) in enumerate(points, 1))]
    lines.append("*ELEMENT, TYPE=C3D8, ELSET=ALL")
    lines += [", ".join(map(str, [n + 1, *range(4 * n + 1, 4 * n + 9)])) for n in range(3)]
    lines += ["*NSET, NSET=FAR, GENERATE", "9, 16", "*MATERIAL, NAME=STEEL", "*ELASTIC"]
    lines += ["205000, 0.3", "*DENSITY", "7.8e-9", material]
    lines += ["*SOLID SECTION, ELSET=ALL, MATERIAL=STEEL", "*BOUNDARY", "1, 1, 3", "2, 2, 3"]
    lines += ["3, 3", "4, 3", before, "*STEP", procedure, "*CLOAD"]
    lines += [*(f"{node}, 3, 2500" for node in range(13, 17)), output, "*END STEP"]
    deck = Path("bar.inp").absolute()
    deck.write_text("\n".join(filter(None, lines)) + "\n")
    solve_deck(deck)
    return deck.with_suffix(".frd")


def test_a_stress_that_calculix_wrote_for_some_nodes_only():
    assert problems(map_case(pulled_bar())) == ""
    found = summary(map_case(pulled_bar(output="*EL FILE, NSET=FAR\nS")))
    assert "8 nodes of the surface have no stress" in found["verdict"]["problems"][0]
    assert found["safety_factor"] == approx(270 / 100, rel=1e-4)


def test_elements_that_a_converter_filled_with_zeros():
    stress = uniform(GRID, xx=100) * (GRID.points[:, :1] > 15)
    assert "6 elements have a stress of exactly zero" in problems(
        map_case(saved(GRID, stress=stress))
    )


def test_the_real_part_of_a_harmonic_response_is_no_load_case():
    modes = "*STEP\n*FREQUENCY, STORAGE=YES\n4\n*END STEP"
    swept = "*STEADY STATE DYNAMICS\n1000, 1500, 2\n*MODAL DAMPING\n1, 4, 0.05"
    with pytest.raises(InputError, match="harmonic response"):
        summary(map_case(pulled_bar(swept, before=modes)))


@pytest.mark.parametrize(("strength", "yielded"), [(90, True), (110, False)])
def test_a_model_that_has_yielded(strength, yielded):
    hardening = f"*PLASTIC\n{strength}, 0\n300, 0.01"
    bar = pulled_bar(output="*EL FILE\nS, PEEQ", material=hardening)
    assert ("plastic strain" in problems(map_case(bar))) == yielded


@pytest.mark.parametrize("binary", [True, False])
def test_a_legacy_file_that_ends_inside_its_stress(binary):
    grid = GRID.copy()
    grid.point_data["stress"] = uniform(GRID, xx=100)
    grid.save("whole.vtk", binary=binary)
    assert summary(map_case("whole.vtk"))["safety_factor"] == approx(270 / 100)
    Path("cut.vtk").write_bytes(Path("whole.vtk").read_bytes()[:-100])
    with pytest.raises(InputError, match=r"read whole|cut short"):
        summary(map_case("cut.vtk"))


def tensor_read(results, changes=None):
    result = analyse(load_case(map_case(results), changes))
    return list(result.tables()["history"][0])[:6]


@pytest.mark.parametrize(
    ("columns", "order"), [([120, 50, 50, -40], None), ([120, -40, 50], "xx yy xy")]
)
def test_a_plane_stress_as_a_matrix_or_a_vector(columns, order):
    results = saved(PLATE, stress=np.tile(np.array(columns, float), (PLATE.n_points, 1)))
    assert tensor_read(results, {"model.order": order}) == approx([120, -40, 0, 50, 0, 0])


def test_nine_components_are_a_symmetric_matrix_or_have_their_order_stated():
    six, order = uniform(GRID, xx=120, yy=-40, xy=50), {"model.order": "xx yy zz xy yz xz"}
    with_principals = saved(GRID, stress=np.column_stack([six, six[:, :3]]))
    with pytest.raises(InputError, match="no symmetric"):
        tensor_read(with_principals)
    assert tensor_read(with_principals, order) == approx(six[0])
    with pytest.raises(InputError, match="Leave out"):
        tensor_read(saved(GRID, "matrix.vtu", stress=six[:, [0, 3, 5, 3, 1, 4, 5, 4, 2]]), order)


def test_a_deviator_is_not_taken_for_the_stress():
    with pytest.raises(InputError, match="no stress tensor"):
        summary(map_case(saved(GRID, deviatoric_stress=uniform(GRID, xx=2, yy=-1, zz=-1))))


def test_six_components_by_rows_reach_the_verdict():
    bar = block((2, 12, 2), (10, 120, 10))
    stress = uniform(bar, yy=100)
    assert problems(map_case(saved(bar, stress=stress))) == ""
    by_rows = saved(bar, "rows.vtu", stress=stress[:, [0, 3, 5, 1, 4, 2]])
    assert "by rows" in problems(map_case(by_rows))


@pytest.mark.parametrize(
    ("order", "read"),
    [(None, [120, 50, -70, -40, 20, 15]), ("xx yy zz xy yz xz", [120, -40, 15, 50, 20, -70])],
)
def test_xdmf_lists_six_components_by_rows_unless_the_case_says_otherwise(order, read):
    grid = GRID.triangulate()
    stress = {"stress": np.tile([120.0, -40, 15, 50, 20, -70], (grid.n_points, 1))}
    meshio.Mesh(grid.points, {"tetra": grid.cells_dict[10]}, stress).write(
        "model.xdmf", data_format="XML"
    )
    assert tensor_read("model.xdmf", {"model.order": order}) == approx(read)


def test_a_series_in_xdmf_has_its_mesh_beside_its_steps():
    grid = GRID.triangulate()
    with meshio.xdmf.TimeSeriesWriter("series.xdmf", data_format="XML") as writer:
        writer.write_points_cells(grid.points, {"tetra": grid.cells_dict[10]})
        for time, stress in enumerate((100, -100)):
            writer.write_data(time, point_data={"stress": uniform(grid, xx=stress)})
    assert summary(map_case("series.xdmf", steps="all"))["safety_factor"] == approx(270 / 100)


def test_a_plane_model_is_not_cut_by_its_own_plane():
    plate, (pulled, _, _) = plate_with_a_hole(12, 24)
    case = map_case(saved(plate, stress=100 * pulled))
    halved = summary(case, {"model.symmetry": "z = 0 mm"})
    assert halved["life"]["repeats"] == approx(summary(case)["life"]["repeats"])


def test_a_ramp_of_increments_is_told_to_lack_its_unloaded_start():
    bar = pulled_bar("*STATIC, DIRECT\n0.5, 1", material="*PLASTIC\n500, 0")
    found = summary(map_case(bar, steps="all"))
    assert found["safety_factor"] == approx(
        assess(np.array([50.0, 100.0]), STEEL).summary["safety_factor"], rel=1e-4
    )
    assert any("unloaded" in line for line in found["verdict"]["confidence"])


def test_a_change_in_a_file_behind_an_index_is_seen():
    Path("model.pvd").write_text(
        '<VTKFile type="Collection" version="0.1"><Collection>'
        '<DataSet timestep="0" part="0" file="part.vtu"/></Collection></VTKFile>'
    )
    safeties = []
    for stress in (100, 200):
        saved(GRID, "part.vtu", stress=uniform(GRID, xx=stress))
        safeties.append(analyse(map_case("model.pvd")).summary["safety_factor"])
    assert safeties == approx([2.7, 1.35])


def test_nodes_that_are_not_merged_are_named():
    apart = pyvista.merge([GRID, GRID.translate((40, 0, 0))], merge_points=False)
    found = summary(map_case(saved(apart, stress=uniform(apart, xx=100))))
    assert any("12 nodes lie on other nodes" in warning for warning in found["warnings"])


def test_one_wrong_time_stamp_reaches_the_verdict_of_a_map_and_of_a_history():
    swing, times = np.resize([1.0, -1.0], 200), np.arange(200) / 10
    results = saved(GRID, pull=uniform(GRID, xx=100))
    for last, is_named in ((19.9, False), (86400, True)):
        times[-1] = last
        as_a_map = analyse(
            map_case(results, by_columns("pull"), file=load_file(time=times, pull=swing))
        )
        rows = "".join(f"{time},{100 * load}\n" for time, load in zip(times, swing, strict=True))
        Path("gauge.csv").write_text(f"time [s],stress [MPa]\n{rows}")
        for result in (as_a_map, assess("gauge.csv", STEEL)):
            assert ("jumps in" in " ".join(result.summary["verdict"]["confidence"])) == is_named


def test_a_part_that_does_not_last_one_pass_is_not_left_unjudged():
    case = map_case(saved(GRID, stress=uniform(GRID, xx=330)), events=[{"repeats": 1e7}])
    for result in (analyse(case), assess(np.resize([380.0, -380.0], 100_000), STEEL)):
        assert result.life.repeats < 1 and result.summary["verdict"]["status"] == "warning"
        assert "before it has been through its loads once" in " ".join(
            result.summary["verdict"]["problems"]
        )
