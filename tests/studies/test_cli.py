"""Exit statuses, bad commands, and the viewer."""

from pathlib import Path

import pytest
from helpers import cli, process
from matplotlib.image import imread
from trunnion.studies import analyse


def test_check_sets_the_exit_status():
    for limit, status in (("60 MPa", 0), ("40 MPa", 3)):
        assert (
            cli(
                "run", "drum-shaft", "--no-report", "--check", "--set", f"limits.stress={limit}"
            ).status
            == status
        )


def test_view_writes_a_screenshot_and_needs_a_display_for_a_window(monkeypatch):
    analyse("kiln-tyre").save("out", report=False)
    assert (
        cli("view", "out", "--screenshot", "out/view.png", "--field", "hoop_stress_mpa").status == 0
    )
    assert imread("out/view.png").std() > 0.05
    assert Path("out/summary.json").exists()
    monkeypatch.setattr("sys.platform", "linux")
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    assert "--screenshot" in cli("view", "out").err


@pytest.mark.parametrize("with_pyvista", [pytest.param(True, marks=pytest.mark.rendered), False])
def test_a_map_is_in_colour_although_its_plane_of_symmetry_is_blank(with_pyvista, monkeypatch):
    if not with_pyvista:
        monkeypatch.setattr("sys.executable", "false")
    analyse("bracket").save("out", report=False)
    assert cli("view", "out", "--screenshot", "view.png").status == 0
    colours = imread("view.png")[..., :3]
    left_of_the_colour_bar = colours[:, : colours.shape[1] * 2 // 3]
    assert (left_of_the_colour_bar.std(axis=-1) > 0.02).mean() > 0.12
    assert (colours.shape[1] == 1400) == with_pyvista


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("run kiln-tire", "Did you mean kiln-tyre?"),
        ("run .", "cannot be read"),
        ("run kiln-tyre --set load.ratio", "KEY=VALUE"),
        ("example wheel", "not a bundled case"),
        ("sweep kiln-tyre", "Nothing to sweep"),
        ("sweep kiln-tyre --vary load.ration=0,0.1", "Did you mean ratio?"),
        ("sweep kiln-tyre --vary load.vertical=1500:3500:3", "has no unit"),
        ("sweep kiln-tyre --vary load.vertical=2,390kN", "ambiguous"),
        ("sweep kiln-tyre --vary load.ratio=0:0.5", "FROM:TO:COUNT"),
        ("sweep kiln-tyre --vary load.ratio=0:0.5:99999999999", "The limit is 50,000"),
        (
            "sweep kiln-tyre --vary load.ratio=0:0.5:999 --vary load.friction=0:1:999",
            "The limit is 50,000",
        ),
        ("sweep kiln-tyre --vary mesh.refinement=1,900", "The limit is"),
        ("sweep kiln-tyre --vary load.ratio=0:0.5:9000 --jobs 9000", "The limit is"),
        ("converge kiln-tyre --levels 9", "The limit is"),
        ("converge kiln-tyre --levels 2", "from 3"),
        ("optimise kiln-tyre", "say what to vary"),
        ("optimise kiln-tyre --vary load.ratio=0.3:0.1", "lower bound"),
        ("export drum-shaft -o shaft.inp", "only a tyre"),
        ("reproduce chen", "Did you mean"),
        ("view .", "holds no fields"),
    ],
)
def test_bad_command(arguments, cause):
    done = cli(*arguments.split())
    assert done.status == 2 and cause in done.err
    assert not list(Path().iterdir())


def test_the_installed_command_shows_no_traceback():
    done = process("run", "kiln-tyre", "--set", "tyre.width=725")
    assert done.status == 2 and "Traceback" not in done.err
