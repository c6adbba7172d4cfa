"""Pictures of fields, with pyvista and without."""

from pathlib import Path

import pytest
from helpers import cli
from matplotlib.image import imread
from trunnion.postprocess.pictures.rendering import process as render_process
from trunnion.studies import analyse

pytestmark = pytest.mark.rendered


def test_pyvista_draws_where_it_can():
    analyse("crane-wheel").save("out", report=False)
    view = {"png": "a.png", "scalars": "von_mises_mpa", "colours": "viridis", "pixels": [300, 200]}
    render_process.start_early()
    with render_process.renderer(Path("out/fields.vtu"), [view]) as succeeded:
        assert succeeded()
    assert imread("a.png").std() > 0.05


def test_pictures_fall_back_to_matplotlib_when_the_renderer_crashes(monkeypatch):
    popen = render_process.subprocess.Popen
    monkeypatch.setattr(render_process, "_waiting", [])
    monkeypatch.setattr(
        render_process.subprocess,
        "Popen",
        lambda command, **more: popen(
            [command[0], "-c", "import os; os.kill(os.getpid(), 9)"], **more
        ),
    )
    assert cli("run", "drum-shaft", "-o", "out").status == 0
    assert Path("out/report.html").read_text(encoding="utf-8").count("<img") == 4
    assert cli("view", "out", "--screenshot", "shaft.png").status == 0
    assert imread("shaft.png").std() > 0.05
