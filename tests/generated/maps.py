"""Random life maps: a bent and twisted bar with a notch, under any form of loads."""

import atexit
import shutil
import tempfile
from copy import deepcopy
from functools import cache
from pathlib import Path

import numpy as np
import pyvista
from map_models import block, load_file, quadratic, saved

_CHANNELS = ("pull", "bend", "twist")


@cache
def _folder():
    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def loads_in_doubt():
    """A load file whose points may mark decimals or thousands."""
    path = _folder() / "in doubt.csv"
    path.write_text("down [N];along [N]\n9.234;1.500\n-2.345;1.250\n7.125;-3.750\n")
    return str(path)


def random_map(draw, seed):
    random = np.random.default_rng(seed)
    is_plane = draw.maybe(0.25)
    grid = block((6, 3, 0 if is_plane else 2), (draw.uniform(60, 200), 30.0, 20.0))
    grid = grid.triangulate() if draw.maybe() else grid
    grid = quadratic(grid) if grid.celltypes[0] in (5, 10) and draw.maybe() else grid
    x, y, z = grid.points.T
    notch = 1 + draw.uniform(0, 2) * np.exp(-np.hypot(x - x.max() / 2, y - 30) / 15) + x / 900
    zero = 0 * x
    shapes = [
        [1 + zero, 0.1 + zero, zero, zero, zero, zero],
        [y / 15 - 1.1, zero, zero, zero, zero, zero],
        [zero, zero, zero, 0.6 - z / 20, zero, (y / 30 - 0.5) * (not is_plane)],
    ]
    size = draw.uniform(8, 35)
    fields = {name: size * (notch * shape).T for name, shape in zip(_CHANNELS, shapes, strict=True)}
    results = saved(grid, _folder() / f"{seed}.vtu", **fields)
    names = draw.sample(_CHANNELS, draw.randint(1, 3))
    channels = [
        {"array": name, "solved_for": "1 kN"} | draw.some(steady=draw.size(-1, 2, "kN"))
        for name in names
    ]
    loads = {"channels": channels} | draw.some(factor=draw.number(0.6, 1.5))
    if draw.maybe(0.3):
        for channel in channels:
            channel |= {"amplitude": draw.size(1, 3, "kN")}
            channel |= draw.some(0.5, phase=draw.size(0, 180, "deg"))
        loads |= draw.some(0.6, duration=draw.size(0.1, 60, "s"))
    else:
        columns = {name: random.normal(size=40) + random.normal() / 2 for name in names}
        loads["file"] = load_file(_folder() / f"{seed}.csv", time=np.arange(40.0), **columns)
        for channel in channels:
            channel["column"] = channel["array"]
    if draw.maybe(0.35):
        loads["events"] = [
            {"repeats": draw.randint(2, 500), "factor": draw.number(0.4, 1.2)} for _ in range(2)
        ]
    steel = {"base": draw.choice(["S355", "42CrMo4", "ZG310", "16MnCr5"])}
    return {
        "kind": "map",
        "model": {"results": results, "units": "mm MPa"}
        | draw.some(
            symmetry=["x = 0 mm"], ignore=[{"near": "0 mm, 0 mm, 0 mm", "within": "12 mm"}]
        ),
        "part": {"material": steel | draw.some(0.2, hardness=draw.randint(150, 300))}
        | draw.some(0.6, thickness=draw.size(20, 300), roughness=draw.size(3, 200, "µm"))
        | draw.some(0.2, temperature=draw.size(50, 350, "°C"), support=False),
        "loads": loads,
        "operation": draw.some(target_life=draw.size(1, 30, "years"), target_repeats=1e5),
        "limits": draw.some(safety_factor=draw.number(1.1, 2)),
        "assessment": draw.some(0.4, exact_nodes=40),
    }


def rewritten_model(case, name, signs=(1, 1, 1), length=1.0, stress=1.0):
    """The case on a model that is mirrored in its axes, or in other units."""
    case, signs = deepcopy(case), np.array(signs)
    grid = pyvista.read(case["model"]["results"])
    grid.points = grid.points * signs * length
    of_the_tensor = signs[[0, 1, 2, 0, 1, 0]] * signs[[0, 1, 2, 1, 2, 2]] * stress
    fields = {each: grid.point_data[each] * of_the_tensor for each in _CHANNELS}
    path = Path(case["model"]["results"])
    case["model"]["results"] = saved(grid, path.with_stem(f"{path.stem} {name}"), **fields)
    return case
