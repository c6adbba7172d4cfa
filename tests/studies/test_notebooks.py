"""What a notebook shows, and what it can take from a result without a file."""

import tempfile
from pathlib import Path

import numpy as np
import pytest
import pyvista
from helpers import read_csv
from matplotlib.figure import Figure
from pytest import approx
from trunnion.studies import analyse, assess, load_case, sweep


def test_each_object_is_one_line_and_a_page_that_keeps_a_name_as_text():
    case = load_case("kiln-tyre", {"name": "<i>a\nb" * 60})
    for each in (case, analyse(case), sweep(case, {"load.ratio": [0, 0.1]})):
        assert len(repr(each)) < 300 and "\n" not in repr(each)
        assert "&lt;i&gt;" in each._repr_html_() and "<i>" not in each._repr_html_()
    assert "Inner radius" in case._repr_html_()
    assert "Life: 19 years from today" in repr(analyse(case))


@pytest.mark.rendered  # so that it is `figures` which keeps off the disk
@pytest.mark.parametrize("case", ["kiln-tyre-crack", "drum-shaft", "crane-wheel", "kiln"])
def test_tables_figures_and_meshes_are_the_files_without_the_disk(case, monkeypatch):
    result = analyse(case)
    with monkeypatch.context() as patched:
        patched.setattr(tempfile, "mkdtemp", None)
        tables, figures, meshes = result.tables(), result.figures(), result.meshes()
    assert not list(Path().iterdir())
    assert "close_up" in str(list(figures)) and all(isinstance(f, Figure) for f in figures.values())
    result.save("out", report=False)
    assert set(tables) == {path.stem for path in Path("out").glob("*.csv")}
    for name, table in tables.items():
        rows = read_csv(f"out/{name}.csv")
        assert list(table.dtype.names) == list(rows[0]) and len(table) == len(rows)
        for key in (key for key in rows[0] if table[key].dtype == float):
            saved = [{"": np.nan, "True": 1, "False": 0}.get(r[key], r[key]) for r in rows[::50]]
            assert table[key][::50] == approx(np.array(saved, float), nan_ok=True)
    assert set(meshes) == {path.stem for path in Path("out").glob("*.vtu")}
    for name, mesh in meshes.items():
        saved = pyvista.read(f"out/{name}.vtu")
        assert np.array_equal(mesh.cells, saved.cells) and np.array_equal(
            mesh.celltypes, saved.celltypes
        )
        assert all(
            np.array_equal(mesh[key], saved[key], equal_nan=True) for key in saved.array_names
        )


def test_a_study_and_a_history_offer_theirs_too():
    table = sweep("kiln-tyre", {"load.ratio": [0, 0.7]}).result.tables()["sweep"]
    assert table["status"].tolist() == ["ok", "error"] and np.isnan(table["life.years"][1])
    result = assess([-100, 200, -50, 80], "C45")
    assert result.tables()["cycles"]["range_mpa"].tolist() == [300, 130]
    assert result.figures()["history"]._repr_png_().startswith(b"\x89PNG") and result.meshes() == {}
