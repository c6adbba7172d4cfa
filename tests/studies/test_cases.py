"""Bad input gets one message with the key and the cause, status 2, and no files."""

from pathlib import Path

import pytest
from helpers import cli

SETTINGS = [
    ("kiln-tyre", "load.vertical=2390", "load.vertical = 2390 has no unit"),
    ("kiln-tyre", "load.vertical=2390 mm", "mm is a unit of length"),
    ("kiln-tyre", "load.vertical=2,390 kN", "ambiguous"),
    ("kiln-tyre", "load.vertical=-5 kN", "must be above 0"),
    ("kiln-tyre", "load.ratio=nan", "load.ratio"),
    ("kiln-tyre", "load.ratio=true", "load.ratio"),
    ("kiln-tyre", "load.vertcal=1 kN", "Did you mean vertical?"),
    ("kiln-tyre", "lod.vertical=1 kN", "Did you mean load?"),
    ("kiln-tyre", "load=3", "must be a table"),
    ("kiln-tyre", "load.ratio.x=3", "is not a table"),
    ("kiln-tyre", "kind=tire", "Did you mean tyre?"),
    ("kiln-tyre", "format=3", "Upgrade"),
    ("kiln-tyre", "tyre.inner_diameter=5 m", 'tyre.inner_diameter = "5 m" leaves no wall'),
    ("kiln-tyre", "rollers.angle=10 deg", "rollers overlap"),
    (
        "kiln-tyre",
        "load.ratio=0.6",
        "lifts the tyre off the right roller. At 30 deg it must stay below 0.577",
    ),
    ("kiln-tyre", "load.ratio=-0.6", "off the left roller"),
    ("kiln-tyre", "load.traction=0.3", "load.friction"),
    ("kiln-tyre", "load.vertical=2390 MN", "Check the number and its unit"),
    ("kiln-tyre", "tyre.material=ZG301", "Did you mean ZG310?"),
    ("kiln-tyre", "tyre.material.poisson=0.5", "tyre.material.poisson"),
    ("kiln-tyre", "shell.model=pads", "would have to pull"),
    ("kiln-tyre", "shell={model='pads', lift_off='4 deg'}", "nearly cancel"),
    ("kiln-tyre", "shell.model=contact", "shell.thickness"),
    ("kiln-tyre", "shell.pads=36.5", "whole number"),
    ("kiln-tyre", "duty=[{share=0.5}, {share=0.3}]", "add up to 0.8"),
    ("kiln-tyre", "duty=[{share=1, ratio=0.9}]", "duty[0].ratio"),
    ("kiln-tyre", "duty=nowhere.csv", "cannot be read"),
    ("kiln-tyre", "mesh.refinement=500", "The limit is"),
    ("kiln-tyre", "tyre.inner_radius=1e-6 mm", "too small to mesh"),
    ("crane-wheel-flat", "wheel.bore_diameter=1e-6 mm", "too small to mesh"),
    ("drum-shaft", "shaft.sections[2].length=400 m", "too slender to mesh"),
    ("drum-shaft", "shaft.sections[1].diameter=240 m", "over ten times the length"),
    ("drum-shaft", "loads[0].torque=30 kN m", "do not balance"),
    ("drum-shaft", "loads[1].at=3600 mm", "off the shaft"),
    ("drum-shaft", "loads[7].at=1 mm", "does not exist"),
    ("drum-shaft", "shaft.sections[2].fillet=500 mm", "does not fit"),
    ("drum-shaft", "shaft.sections[0].fillet=5 mm", "no shoulder"),
    ("drum-shaft", "bearings=[{at='400 mm'}]", "too few"),
    ("drum-shaft", "bearings[1].at=450 mm", "overlap"),
    ("drum-shaft", "shaft.bore_diameter=230 mm", "no wall"),
    ("crane-wheel", "load.min=400 kN", "is above load.max"),
    ("crane-wheel", "rail.profile=QU90", "QU70, QU80, QU100, QU120"),
    ("crane-wheel-flat", "duty.spectrum[0].share=0.4", "add up to 1.2"),
    ("kiln", "piers[1].at=5 m", "in order"),
    ("kiln", "piers[4].at=120 m", "off the kiln"),
    ("kiln", "kiln.station=drum-shaft", 'must be "tyre"'),
    ("kiln", "kiln.station.rollers.angle=8 deg", "kiln.station.rollers.angle"),
]


@pytest.mark.parametrize(("case", "setting", "cause"), SETTINGS)
def test_bad_value(case, setting, cause):
    done = cli("run", case, "--set", setting, "--json")
    assert (done.status, done.out) == (2, "")
    first, *listed = done.err.splitlines()
    assert cause in done.err and first.startswith("Error: ")
    assert all(line.startswith("- ") for line in listed)
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "kind is missing"),
        (b'kind = "tyre"', "tyre is missing"),
        (b'kind = "tyre"\n[load]\nvertical = 2390 kN', "go in quotes"),
        (b'kind = "tyre"\nKind = "shaft"', "given twice"),
        (bytes(range(256)) * 9, "not text"),
        (b"a = " + b"[" * 5000, "nested too deeply"),
        (b"#" * 1_000_001, "limit of 1 MB"),
    ],
    ids=range(7),
)
def test_bad_file(content, cause):
    Path("case.toml").write_bytes(content)
    done = cli("run", "case.toml")
    assert done.status == 2 and "case.toml" in done.err and cause in done.err
