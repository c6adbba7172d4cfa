"""Time life maps beside pyLife, in a running process. Run by `make bench`, or alone. Linux only.

Neither side's time includes reading: both start from arrays and end with a damage at each node.
"""

import os
import statistics
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from subprocess import DEVNULL, Popen

import numpy as np
from helpers import TRUNNION
from map_models import STEEL, block, by_columns, load_file, map_case, plate_with_a_hole, saved
from scipy.signal import lfilter
from trunnion.postprocess.parts.map.analysis import analyse_map
from trunnion.studies import load_case
from trunnion.studies.kinds.map.design import read_inputs

SAMPLES = 10_000
PYLIFE_NODES = 1000  # its time for these is scaled up, since every node costs it the same
NAMES = ("along", "across", "shear")


def random_loads(folder, names):
    """Coloured noise about a mean, in kN."""
    noise = np.random.default_rng(0).normal(size=(len(names), SAMPLES))
    columns = lfilter([1], [1, -0.7], noise) + 0.5
    return load_file(Path(folder, "loads.csv"), **dict(zip(names, columns, strict=True)))


def plate(folder, rings, sectors, channels):
    """A plane model, so that every node is assessed."""
    grid, stresses = plate_with_a_hole(rings, sectors)
    names = NAMES[:channels]
    size = 21 / channels**0.5  # MPa for each kN, which gives both a life of some 100,000 passes
    fields = {name: size * stress for name, stress in zip(names, stresses, strict=False)}
    results = saved(grid, Path(folder, "plate.vtu"), **fields)
    return map_case(results, by_columns(*names), file=random_loads(folder, names))


def pylife_damage(signal):
    """pyLife counts. The sum is written by hand, since its own objects take 100 times as long."""
    from pylife.stress import rainflow

    loops = rainflow.FourPointDetector(recorder=rainflow.LoopValueRecorder()).process(signal)
    first, second = loops.recorder.values_from, loops.recorder.values_to
    amplitudes = np.abs(first - second) / 2 + 0.1 * np.maximum(first + second, 0) / 2
    return np.sum((amplitudes / 250) ** 5) / 1e6


def signed_von_mises(stress):
    xx, yy, zz, xy, yz, xz = stress.T
    normal = ((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2
    return np.sqrt(normal + 3 * (xy**2 + yz**2 + xz**2)) * np.sign(xx + yy + zz)


def with_pylife(design):
    loads, fields = design.events[0].loads, design.fields.astype(float)
    nodes = np.linspace(0, len(design.nodes) - 1, PYLIFE_NODES).astype(int)
    if len(fields) == 1:
        return [pylife_damage(unit * loads[:, 0]) for unit in signed_von_mises(fields[0, nodes])]
    return [pylife_damage(signed_von_mises(loads @ fields[:, node])) for node in nodes]


def cpu_seconds(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def against_pylife(case):
    design = read_inputs(load_case(case).model).design
    (curve,) = design.part.material.require("curve")
    analyses = []

    def ours():
        analyses.append(analyse_map(replace(design), curve, lambda *_: None))

    rounds = [(cpu_seconds(ours), cpu_seconds(lambda: with_pylife(design))) for _ in range(5)]
    own, theirs = (statistics.median(each) for each in zip(*rounds, strict=True))
    theirs *= len(design.nodes) / PYLIFE_NODES
    nodes = analyses[-1].nodes
    print(
        f"{len(design.nodes):,} nodes, {len(design.fields)} channels: {own:.2f} s against "
        f"{theirs:.1f} s, or {theirs / own:.1f} times as fast. {nodes.is_exact.sum():,} are exact, "
        f"and the worst is {'proved' if analyses[-1].is_proved else 'not proved'}",
        flush=True,
    )


def whole_command(label, folder, results, channels):
    listed = ", ".join(
        f'{{ array = "{name}", solved_for = "1 kN", column = "{name}" }}' for name in channels
    )
    Path(folder, "map.toml").write_text(
        f'kind = "map"\nmodel = {{ results = "{results}", units = "mm MPa" }}\n'
        f'part.material = {{ tensile_strength = "{STEEL["tensile_strength"]}", cast = false }}\n'
        f'loads = {{ file = "{random_loads(folder, channels)}", channels = [{listed}] }}\n'
    )
    command = [TRUNNION, "run", "map.toml", "--no-report"]
    running = Popen(command, cwd=folder, stdout=DEVNULL, stderr=DEVNULL)
    _, status, usage = os.wait4(running.pid, 0)
    if status:
        sys.exit(f"failed: {command}")
    seconds = usage.ru_utime + usage.ru_stime
    print(f"{label}: {seconds:.1f} s and {usage.ru_maxrss / 1024:.0f} MB", flush=True)


def a_million_nodes(folder):
    results = plate(folder, 1000, 1000, 3)["model"]["results"]
    whole_command("a million nodes of a plate, 3 channels", folder, results, NAMES)
    grid = block((99, 99, 99), (100.0, 100.0, 100.0))
    peak = 10 + 30 * np.exp(-np.linalg.norm(grid.points - [50, 50, 100], axis=1) / 10)
    fields = {
        name: np.outer(peak, np.eye(6)[at]) for name, at in zip(NAMES, (0, 1, 3), strict=True)
    }
    results = saved(grid, Path(folder, "solid.vtu"), **fields)
    whole_command("a million nodes of a solid, 3 channels", folder, results, NAMES)


def main():
    with tempfile.TemporaryDirectory() as folder:
        for rings, sectors, channels in ((250, 400, 1), (100, 200, 3)):
            case = plate(folder, rings, sectors, channels)
            against_pylife(case)
            whole_command("  as a command", folder, case["model"]["results"], NAMES[:channels])
        a_million_nodes(folder)


if __name__ == "__main__":
    main()
