"""Life maps as people bring them: the files of other programs, their slips, and the output."""

import os
import re
import shutil
from pathlib import Path

import meshio
import numpy as np
import pytest
import pyvista
from helpers import cli, read_csv, summary
from map_models import STEEL, block, by_columns, load_file, map_case, quadratic, saved, uniform
from pytest import approx
from trunnion import InputError, analyse, assess, converge, load_case, optimise, sweep
from trunnion.studies.cases.files import EXAMPLES

TENSOR = {"xx": 120.0, "yy": -40.0, "zz": 15.0, "xy": 50.0, "yz": 20.0, "xz": -70.0}
ONE_TURN = np.outer([1.5, -0.5], list(TENSOR.values()))
PULSING = [{"solved_for": 1, "amplitude": 1, "steady": 0.5}]
GRID = block()


def components(order):
    return np.tile([TENSOR["".join(sorted(name))] for name in order.split()], (GRID.n_points, 1))


def with_named_components(order):
    grid = GRID.copy()
    grid.point_data["S"] = np.column_stack([components(order), np.full(grid.n_points, 999.0)])
    for index, name in enumerate([*order.upper().split(), "Mises"]):
        grid.point_data.VTKObject.GetArray("S").SetComponentName(index, name)
    return saved(grid)


def as_scalars(pattern):
    return saved(GRID, **{pattern(name): np.full(GRID.n_points, v) for name, v in TENSOR.items()})


def in_another_format(name):
    tetrahedra = GRID.triangulate()
    stress = {"Stress": components("xx yy zz xy yz xz")}
    meshio.Mesh(tetrahedra.points, {"tetra": tetrahedra.cells_dict[10]}, stress).write(name)
    return name


def in_two_blocks():
    grid = pyvista.read(saved(GRID, stress=components("xx yy zz xy yz xz")))
    pyvista.MultiBlock([grid.extract_cells(range(12)), grid.extract_cells(range(12, 24))]).save(
        "two.vtm"
    )
    return "two.vtm"


NUMBERED = str.maketrans("xyz", "123")
FILES = {
    "six": lambda: saved(GRID, stress=components("xx yy zz xy yz xz"), strain=uniform(GRID)),
    "nine": lambda: saved(GRID, Stress=components("xx xy xz yx yy yz zx zy zz")),
    "named": lambda: with_named_components("xx yy zz xy zx yz"),
    "Elmer": lambda: as_scalars("stress_{}".format),
    "FreeCAD": lambda: as_scalars("Stress {} component".format),
    "Abaqus": lambda: as_scalars(lambda name: f"S_S{name.translate(NUMBERED)}"),
    "ANSYS": lambda: as_scalars(lambda name: "S" + "".join(dict.fromkeys(name.upper()))),
    "legacy": lambda: in_another_format("model.vtk"),
    "meshio": lambda: in_another_format("model.avs"),
    "blocks": in_two_blocks,
}


@pytest.mark.parametrize("style", FILES)
def test_each_style_of_file_gives_the_same_tensor(style):
    result = analyse(map_case(FILES[style](), PULSING))
    assert result.life.repeats == approx(assess(ONE_TURN, STEEL).life.repeats, rel=1e-5)
    assert list(result.tables()["history"][0])[:6] == approx(ONE_TURN[0])
    assert result.summary["model"]["assessed_nodes"] == 5 * 4 * 3 - 3 * 2 * 1


def test_units_are_stated_and_then_change_nothing():
    in_metres = GRID.scale(1e-3)
    bent = uniform(GRID, xx=300) * (GRID.points[:, 1:2] / 15 - 1)
    usual, other = (
        map_case(saved(GRID, stress=bent)),
        map_case(saved(in_metres, "si.vtu", stress=1e6 * bent)),
    )
    found = summary(other, {"model.units": "m Pa"})
    assert found["life"]["repeats"] == approx(summary(usual)["life"]["repeats"], rel=1e-4)
    assert "40 × 30 × 20 mm" in found["verdict"]["confidence"][1]
    assert "unusual" in " ".join(summary(other)["verdict"]["problems"])
    assert summary(usual, {"model.units": "mm Pa"})["verdict"]["status"] == "warning"
    with pytest.raises(InputError, match=r"model.units is missing.*0.04 × 0.03 × 0.02"):
        summary(other, {"model.units": None})


def bracket_as(change):
    Path("own.frd").write_text(change((EXAMPLES / "bracket.frd").read_text()))
    return {"model.results": "own.frd", "assessment.exact_nodes": 1}


def test_prepomax_states_its_units():
    changes = bracket_as(lambda text: text.replace("A bracket, in mm", "Unit system: MM_TON_S_C"))
    assert summary("bracket", changes | {"model.units": None})["model"]["units"] == "mm and MPa"
    with pytest.raises(InputError, match="says that it is in mm and MPa"):
        summary("bracket", changes | {"model.units": "m Pa"})


def test_steps_of_equal_time_stay_apart_and_a_step_means_its_last_increment():
    def history(changes):
        return analyse(load_case("bracket", changes)).tables()["history"].tolist()

    as_solved = history({"assessment.exact_nodes": 1})
    assert (
        history(bracket_as(lambda text: text.replace("102 2.000000000", "102 1.000000000")))
        == as_solved
    )
    one_step = bracket_as(
        lambda text: re.sub(r"(1PSTEP +2) +1 +2", r"\1           2           1", text)
    )
    second = {"loads.channels": [{"step": 2, "solved_for": 1, "amplitude": 1}], "loads.file": None}
    only = {"loads.channels": [{"step": 1, "solved_for": 1, "amplitude": 1}], "loads.file": None}
    assert history(one_step | only) == history(second)


@pytest.mark.parametrize(
    ("steps", "played"), [("all", [0, 1, 2, 3]), ([3, 1], [2, 0]), ("2-4", [1, 2, 3])]
)
def test_a_sequence_of_solved_steps(steps, played):
    tensors = 60 * np.random.default_rng(0).normal(size=(4, 6)).astype(np.float32)
    files = [
        saved(GRID, f"{i}.vtu", stress=np.tile(t, (GRID.n_points, 1)))
        for i, t in enumerate(tensors)
    ]
    rows = "".join(
        f'<DataSet timestep="{i}" part="0" file="{Path(f).name}"/>' for i, f in enumerate(files)
    )
    Path("series.pvd").write_text(
        f'<VTKFile type="Collection"><Collection>{rows}</Collection></VTKFile>'
    )
    found = summary(map_case("series.pvd", steps=steps))
    assert found["life"]["damage"] == approx(assess(tensors[played], STEEL).life.damage, rel=1e-5)


def test_load_cases_in_files_of_their_own():
    channels = [
        {"solved_for": 1, "amplitude": 1},
        {
            "results": saved(GRID, "held.vtu", stress=uniform(GRID, xx=100)),
            "solved_for": 1,
            "steady": 1,
        },
    ]
    case = map_case(saved(GRID, stress=uniform(GRID, xx=200)), channels)
    assert summary(case)["safety_factor"] == approx(270 / (200 + 0.11 * 100))
    saved(GRID.translate((1, 0, 0)), "held.vtu", stress=uniform(GRID, xx=100))
    with pytest.raises(InputError, match="has another mesh"):
        summary(case)


@pytest.mark.parametrize("gap", [np.nan, 0.0])
def test_mid_side_nodes_without_a_stress(gap):
    grid = quadratic(GRID.triangulate())
    stress = uniform(grid, xx=300) * (grid.points[:, 1:2] / 15 - 1)
    whole = summary(map_case(saved(grid, stress=stress)))
    stress[np.unique(grid.cells_dict[24][:, 4:])] = gap
    found = summary(map_case(saved(grid, "corners.vtu", stress=stress)))
    assert found["life"]["repeats"] == approx(whole["life"]["repeats"], rel=1e-5)
    assert any("mid-side" in warning for warning in found["warnings"])


def test_what_makes_a_map_unreliable_reaches_the_verdict():
    def problems(grid, **arrays):
        return " ".join(
            summary(map_case(saved(grid, f"{len(os.listdir())}.vtu", **arrays)))["verdict"][
                "problems"
            ]
        )

    stress = uniform(GRID, xx=100)
    assert problems(GRID, stress=stress) == ""
    assert "no stress in the file" in problems(
        GRID, stress=np.where(GRID.points[:, :1] > 35, np.nan, stress)
    )
    assert "single node" in problems(
        GRID, stress=stress * (1 + (np.arange(GRID.n_points) == 2))[:, None]
    )
    assert "lacks the stress components yz, xz" in problems(GRID, stress=stress[:, :4])
    on_cells = GRID.copy()
    on_cells.cell_data["stress"] = stress[: GRID.n_cells]
    assert "for each element" in problems(on_cells)
    bent = block((4, 4, 2), (40, 40, 20))
    bent = bent.extract_cells(np.flatnonzero(bent.cell_centers().points[:, :2].min(axis=1) < 20))
    nearness = 1 / (1 + np.linalg.norm(bent.points[:, :2] - 20, axis=1, keepdims=True) / 50)
    assert "sharp corner" in problems(bent, stress=uniform(bent, xx=100) * nearness)


def test_only_the_free_surface_is_assessed():
    apart = np.linalg.norm(GRID.points - [20, 10, 0], axis=1)
    inside = np.linalg.norm(GRID.points - [20, 10, 10], axis=1)
    stress = uniform(GRID, xx=100) * np.select([apart < 1, inside < 1], [2, 3], 1)[:, None]
    case = map_case(saved(GRID, stress=stress)) | {"part": {"material": STEEL, "support": False}}
    assert summary(case)["safety_factor"] == approx(270 / 200)
    for key, value in (
        ("symmetry", "z = 0 mm"),
        ("ignore", [{"near": "2 cm, 1 cm, 0", "within": "2 mm"}]),
    ):
        assert summary(case, {f"model.{key}": value})["safety_factor"] == approx(270 / 100)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"loads.channels[1].step": 3}, "no stress in step 3. It has the steps 1, 2"),
        ({"loads.channels[1].step": None}, "Give each channel its `step`"),
        ({"loads.channels[1].column": "alon"}, "Did you mean along"),
        ({"loads.channels[1].solved_for": "1 kN m"}, "is in kN, and .* was solved for 1 kN m"),
        ({"loads.channels[1].solved_for": 1}, "is in kN, and .* was solved for 1\\."),
        ({"loads.channels[1].steady": "3 mm"}, "not the same kind of quantity as solved_for"),
        ({"loads.channels[1].solved_for": "30 rpm"}, "not proportional"),
        ({"loads.steps": "all"}, "both given"),
        ({"loads.file": "none.csv"}, "is not an existing file"),
        ({"model.symmetry": ["y = 5 mm"]}, "runs from y = 0 to 122 mm"),
        (
            {"model.ignore": [{"near": ["1 m", "0 m", "0 m"], "within": "1 mm"}]},
            "no node of the surface",
        ),
        ({"model.ignore": [{"near": ["0 m", "0 m", "0 m"], "within": "1 m"}]}, "nothing is left"),
        ({"model.units": "mm"}, "one of stress"),
        ({"fatigue.basis": "papers"}, "only the standard"),
        ({"part.material": {"young": "210 GPa", "poisson": 0.3}}, "lacks the tensile_strength"),
    ],
)
def test_a_slip_is_refused_with_its_cause(changes, cause):
    with pytest.raises(InputError, match=cause):
        summary("bracket", changes)


def test_a_column_without_a_unit_is_not_guessed():
    Path("bare.csv").write_text("a\n1000\n-1000\n")
    case = map_case(saved(GRID, a=uniform(GRID, xx=200)), by_columns("a"), file="bare.csv")
    with pytest.raises(InputError, match="has no unit"):
        summary(case)
    assert summary(case, {"loads.channels[0].unit": "N"})["safety_factor"] == approx(270 / 200)


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (
            lambda: saved(GRID, displacement=GRID.points, von_mises_stress=GRID.points[:, 0]),
            "no stress tensor. Its arrays are: disp",
        ),
        (lambda: saved(GRID, strain=uniform(GRID, xx=1)), "no stress tensor"),
        (lambda: saved(GRID, stress=uniform(GRID)), "a stress of zero"),
        (lambda: saved(GRID, stress_a=uniform(GRID), stress_b=uniform(GRID)), "several stresses"),
        (lambda: bracket_as(lambda text: text[:300_000])["model.results"], "cut short"),
        (
            lambda: bracket_as(lambda text: text.replace(" -4  STRESS", " -4  TOSTRAIN"))[
                "model.results"
            ],
            "no stress tensor",
        ),
        (
            lambda: shutil.copy(EXAMPLES / "bracket.csv", "model.vtu"),
            "model.vtu: (could not|holds no)",
        ),
        (lambda: shutil.copy(EXAMPLES / "bracket.csv", "model.rst"), "an ANSYS result.*as .vtu"),
        (lambda: shutil.copy(EXAMPLES / "bracket.csv", "model.xyzzy"), "could not be read"),
    ],
)
def test_a_file_without_usable_stresses(write, cause):
    with pytest.raises(InputError, match=cause):
        summary(map_case(write()))


@pytest.mark.read_apart
def test_a_reader_that_aborts_leaves_a_clear_error(tmp_path, monkeypatch):
    Path("pyvista.py").write_text("import os\nos.abort()\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    done = cli("run", "bracket", "--set", f"model.results={saved(GRID)}", "--no-report")
    assert done.status == 2 and "made its reader abort" in done.err


@pytest.mark.read_apart
def test_the_example_is_written_with_its_files_and_gives_a_map_and_a_report():
    assert cli("example", "bracket", "-o", "mine/case.toml").status == 0
    found = cli("run", "mine/case.toml", "-o", "out", "--json").json
    mesh, (spot,) = pyvista.read("out/fields.vtu"), read_csv("out/hot_spots.csv")
    worst = np.nanargmin(mesh["life_repeats"])
    assert mesh["node"][worst] == int(spot["node"]) == found["hot_spots"][0]["node"]
    assert mesh["life_repeats"][worst] == approx(found["life"]["repeats"], rel=1e-6)
    assert np.nanmin(mesh["safety_factor"]) == approx(found["safety_factor"], rel=1e-6)
    assert np.nansum(mesh["is_bound"]) == found["search"]["bound_nodes"] > 0
    assert found["life"]["years"] == approx(found["life"]["repeats"] / 60 / 6000)
    assert Path("out/report.html").read_text(encoding="utf-8").count("<img") == 4


def test_studies_of_a_map_and_a_file_that_changes_between_two_sweeps():
    case = map_case(
        saved(GRID, a=uniform(GRID, xx=100)), by_columns("a"), file=load_file(a=[2, -2])
    )

    def safeties():
        rows = sweep(case, {"loads.factor": [1, 2]}, folder="swept", jobs=1, fields=True).rows
        return [row["safety_factor"] for row in rows]

    assert safeties() == approx([270 / 200, 270 / 400])
    load_file(a=[1.5, -1.5])
    assert safeties() == approx([270 / 150, 270 / 300])
    best = optimise(case, {"part.temperature": ("100 °C", "300 °C")}).summary["best"]
    assert best == {"part.temperature": "100 °C"}
    with pytest.raises(InputError, match="Solve a finer mesh"):
        converge(case)


def test_progress_is_told_up_to_the_last_node():
    told = []
    analyse(map_case(saved(GRID, stress=uniform(GRID, xx=100))), progress=lambda *n: told.append(n))
    assert told[-1] == (54, 54)
