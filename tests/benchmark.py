"""Time Trunnion beside CalculiX, each on one core and at the same accuracy. Run by `make bench`.

Every time is the median of whole commands, start-up included. Linux only.
"""

import os
import platform
import re
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

import numpy as np
from calculix import bore_hoop, peak_pressure, read_results, row_loads
from helpers import TRUNNION, kiln_case
from scipy.interpolate import CubicSpline
from surveyed_kiln import surveyed_kiln
from trunnion.fem.kiln.shell.body import bare_shell
from trunnion.postprocess.parts.kiln.shell_ranges import ShellRanges
from trunnion.postprocess.parts.kiln.welds import ShellWelds
from trunnion.postprocess.parts.kiln.whole_shell import SurveyedShell
from trunnion.studies import analyse, load_case

HERTZ, EXACT_RING = 444.2, 159.73  # MPa, for the example tyre at a ratio of 0.3
ACCURACY = 0.01
BASELINE_NODES = 3300  # coarser meshes meet the accuracy only by luck
SWEEP_TARGET = 200  # times as fast as the baseline
CASE = ["kiln-tyre", "--set", "load.ratio=0.3"]
CORES = sorted(os.sched_getaffinity(0))


def timed(command, folder, cores=1):
    """Seconds, and the peak memory in MB of the largest process."""
    start = time.perf_counter()
    running = subprocess.Popen(
        command,
        cwd=folder,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"OMP_NUM_THREADS": "1"},
        preexec_fn=lambda: os.sched_setaffinity(0, CORES[:cores]),
    )
    _, status, usage = os.wait4(running.pid, 0)
    if status:
        sys.exit(f"failed: {command}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def calculix_model(name, least_nodes, folder):
    """The coarsest export of that size whose peak pressure and bore stress are both within 1%."""
    for refinement in np.arange(0.3, 1.01, 0.0125):
        timed(
            [
                TRUNNION,
                "export",
                *CASE,
                "--set",
                f"mesh.refinement={refinement:.4f}",
                "-o",
                f"{name}.inp",
            ],
            folder,
        )
        timed(["ccx", name], folder)
        found = read_results(Path(folder, f"{name}.frd"))
        errors = peak_pressure(found) / HERTZ - 1, bore_hoop(found, 2100).max() / EXACT_RING - 1
        nodes = len(found["NODES"])
        print(f"  {nodes} nodes: pressure {errors[0]:+.2%}, bore stress {errors[1]:+.2%}")
        if max(map(abs, errors)) <= ACCURACY and nodes >= least_nodes:
            return
    sys.exit("no CalculiX model met the accuracy")


def sweep(ratios, jobs=1, report=False):
    grid = [
        f"load.ratio=0:0.35:{ratios}",
        "load.vertical=1500 kN:3500 kN:5",
        "rollers.angle=20 deg,25 deg,30 deg,35 deg,40 deg,42 deg",
    ]
    options = [part for key in grid for part in ("--vary", key)] + ["--no-report"] * (not report)
    with tempfile.TemporaryDirectory() as folder:
        return timed([TRUNNION, "sweep", "kiln-tyre", *options, "--jobs", str(jobs)], folder, jobs)


def report(name, samples, remark=""):
    seconds, memory = np.array(samples).T
    print(
        f"{name:44} {statistics.median(seconds):6.2f} s "
        f"({seconds.min():.2f} to {seconds.max():.2f}) {memory.max():5.0f} MB  {remark}",
        flush=True,
    )


def ratio(slow, fast):
    return statistics.median(s[0] for s in slow) / statistics.median(f[0] for f in fast)


PYLIFE = """
import pandas, pylife.stress.rainflow as rainflow
stress = pandas.read_csv("long.csv")["stress [MPa]"].to_numpy()
rainflow.FourPointDetector(recorder=rainflow.LoopValueRecorder()).process(stress)
"""


def long_history(folder):
    """White noise, which has the most cycles. pyLife only reads and counts."""
    rows = np.column_stack([np.arange(1e6) / 100, np.random.default_rng(0).normal(0, 60, 10**6)])
    np.savetxt(
        Path(folder, "long.csv"), rows, "%.2f,%.3f", header="time [s],stress [MPa]", comments=""
    )
    fatigue = [TRUNNION, "fatigue", "long.csv", "--material", "ZG310"]
    commands = ([sys.executable, "-c", PYLIFE], fatigue, [*fatigue, "--json"])
    theirs, *ours = zip(*([timed(c, folder) for c in commands] for _ in range(7)), strict=True)
    report("pandas and pyLife, a million samples", theirs)
    for name, samples in zip(("fatigue", "fatigue --json"), ours, strict=True):
        report(name, samples, f"{ratio(samples, theirs):.2f} times as long")


TILTED = ["kiln-tyre", "--set=tyre.face=as_machined", "--set=rollers.left.tilt=0.5 mm/m"]
TILTED += ["--set=rollers.bearing_span=1500 mm", "--set=rollers.journal_length=300 mm"]
SOLIDS_LINE_LOAD = {-0.9: 0, -0.5: 0.654, 0: 1.217, 0.5: 1.469, 0.9: 1.337}


def cheapest_solid(folder, long_enough):
    """The time of the coarsest export whose line load is within 3% of the mean at five places.

    Finer ones take hours, so the first that is too coarse and takes `long_enough` stands in.
    """
    for refinement in (0.4, 0.5, 0.6, 0.75, 0.9, 1.0, 1.25):
        export = [TRUNNION, "export", *TILTED, f"--set=mesh.refinement={refinement}", "--solid"]
        timed([*export, "-o", "solid.inp"], folder)
        taken = timed(["ccx", "solid"], folder)
        rows, loads = row_loads(Path(folder, "solid.inp"), "LEFT")
        carried = np.cumsum([0, *(loads * np.diff(rows)[:, 0])]) / loads.mean()
        line = CubicSpline([rows[0, 0], *rows[:, 1]], carried).derivative()
        error = max(abs(max(line(362.5 * x), 0) - q) for x, q in SOLIDS_LINE_LOAD.items())
        print(f"  {len(rows)} rows, {taken[0]:.0f} s: line load within {error:.3f}", flush=True)
        if error <= 0.03 or taken[0] > long_enough:
            return [taken]
    sys.exit("no CalculiX solid met the accuracy")


def across_the_width(folder):
    def study(case, vary):
        with tempfile.TemporaryDirectory() as own:
            return timed([TRUNNION, "sweep", *case, "--vary", vary, "--no-report", "--jobs=1"], own)

    def further(case, key, ends, count):
        many, two = (
            min(study(case, f"{key}={ends}:{n}")[0] for _ in range(2)) for n in (2 + count, 2)
        )
        return (many - two) / count

    for name, key, ends, count in (
        ("tilt", "rollers.left.tilt", "0 mm/m:1 mm/m", 60),
        ("geometry", "tyre.width", "600 mm:725 mm", 4),
    ):
        plain = ("load.ratio", "0:0.01") if name == "tilt" else (key, ends)
        whole, plane = further(TILTED, key, ends, count), further(["kiln-tyre"], *plain, count)
        print(
            f"each further {name}: {whole:.3f} s, or {whole - plane:.3f} s more than plane",
            flush=True,
        )
    ours = [timed([TRUNNION, "run", *TILTED, "--no-report"], folder) for _ in range(5)]
    theirs = cheapest_solid(folder, long_enough=25 * max(seconds for seconds, _ in ours))
    report("CalculiX solid, solve only", theirs)
    report(
        "run across the width --no-report",
        ours,
        f"{ratio(theirs, ours):.0f} times as fast, or more",
    )


def wear(folder):
    plain = [TRUNNION, "run", *TILTED, "--no-report"]
    commands = plain, [*plain, "--set=tyre.wear_rate=0.03 mm/year"]
    unworn, worn = zip(*([timed(c, folder) for c in commands] for _ in range(7)), strict=True)
    report("run across the width with wear", worn, f"{ratio(worn, unworn):.2f} times as long")


def whole_shell(folder):
    """Against the same kiln on rings, which one pier of another model brings back."""
    for name in ("kiln", "kiln-surveyed"):
        whole = [TRUNNION, "run", name, "--no-report"]
        copy = Path(folder, f"{name}-rings.toml")
        timed([TRUNNION, "example", name, "-o", copy], folder)
        text = re.sub(r"(?m)^ovality = .*", "", copy.read_text(encoding="utf-8"), count=1)
        copy.write_text(text, encoding="utf-8")
        rings = [TRUNNION, "run", copy, "--no-report", "--set=piers[0].station.shell.model=cosine"]
        pairs = [[timed(each, folder) for each in (whole, rings)] for _ in range(3)]
        ours, theirs = zip(*pairs, strict=True)
        report(f"run {name} with its whole shell", ours, f"{ratio(ours, theirs):.2f} times as long")
    for piers in (3, 6, 12, 24):
        print(f"a whole shell on {piers} piers takes {_shell_seconds(piers):.2f} s")


def _shell_seconds(piers):
    """From the mesh to the ranked welds."""
    case = kiln_case(20 * piers, [(10 + 20 * index, 0, 0) for index in range(piers)])
    (plate,) = case["kiln"]["sections"]
    sizes = [("8 m", "30 mm"), ("4 m", "60 mm"), ("8 m", "30 mm")] * piers
    case["kiln"]["sections"] = [plate | {"length": a, "thickness": b} for a, b in sizes]
    contact = {"kiln.station.shell": {"model": "contact", "thickness": "60 mm", "creep": "9 mm"}}
    design = load_case(case, contact).model.design

    def solve():
        bare_shell.cache_clear()
        shell = SurveyedShell(design, design.shell, None)
        ShellWelds(shell, ShellRanges(shell.as_surveyed, None)).ranked()

    return min(timeit.repeat(solve, number=1, repeat=3))


def cracks():
    """In one process, since the start-up varies by more than a crack takes."""

    def seconds(changes):
        case = load_case("kiln-tyre-crack", changes)
        return min(timeit.repeat(lambda: analyse(case).summary, number=1, repeat=7))

    crack = {"face": "bore", "depth": "10 mm", "length": "50 mm"}
    dated = crack | {"until": "2 years"}
    measured = dated | {"earlier": {"depth": "8 mm", "ago": "6 months"}}
    for name, keys in (("", crack), (" with a date", dated), (" and two measurements", measured)):
        print(f"a crack{name} adds {seconds({'cracks': [keys]}) - seconds({'cracks': []}):.2f} s")


def against_calculix(folder):
    """Returns the times of the baseline, and those of the sweep."""
    print("The coarsest CalculiX model that happens to be within 1%:")
    calculix_model("lucky", 0, folder)
    print(f"The first within 1% from {BASELINE_NODES} nodes, which is the baseline:")
    calculix_model("baseline", BASELINE_NODES, folder)
    commands = (["ccx", "baseline"], ["ccx", "lucky"], [TRUNNION, "run", *CASE, "--no-report"])
    # Taking turns lets a change in the machine's load fall on all alike.
    rounds = [(*(timed(command, folder) for command in commands), sweep(11)) for _ in range(15)]
    theirs, lucky, ours, short = zip(*rounds, strict=True)
    report("CalculiX baseline, solve only", theirs)
    report("CalculiX coarsest, solve only", lucky)
    report(
        "run --no-report",
        ours,
        f"{ratio(theirs, ours):.1f} times the baseline's speed, "
        f"{ratio(lucky, ours):.1f} the coarsest's",
    )
    report(
        "sweep of 330",
        short,
        f"{330 * ratio(theirs, short):.0f} and {330 * ratio(lucky, short):.0f} times",
    )
    speed = 330 * ratio(theirs, short)
    by_round = [330 * ratio([slow], [fast]) for slow, fast in zip(theirs, short, strict=True)]
    print(
        f"The sweep {'is' if speed >= SWEEP_TARGET else 'is NOT'} at least {SWEEP_TARGET} times as "
        f"fast as CalculiX: {speed:.0f} times, and {min(by_round):.0f} to {max(by_round):.0f} in "
        "single rounds."
    )
    return theirs, short


def main():
    print(platform.platform(), f"{len(CORES)} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        theirs, short = against_calculix(folder)
        plotted = [sweep(11, report=True) for _ in range(3)]
        report(
            "sweep of 330, with plots and report",
            plotted,
            f"{330 * ratio(theirs, plotted):.0f} times",
        )
        serial, parallel = zip(*[(sweep(110), sweep(110, jobs=2)) for _ in range(2)], strict=True)
        report("sweep of 3,300", serial, f"{ratio(serial, short):.1f} times as long as 330")
        report(
            "sweep of 3,300 on two cores", parallel, f"{ratio(serial, parallel):.2f} times one core"
        )

        long_history(folder)
        across_the_width(folder)
        wear(folder)
        whole_shell(folder)
        cracks()
        # Here the maps' memory would count for every later command, and NumPy's threads as time.
        for script in ("benchmark_maps.py", "benchmark_page.py"):
            subprocess.run([sys.executable, Path(__file__).with_name(script)], check=True)
        for worn, label in ((False, "one size of tyre"), (True, "five worn sizes")):
            command = [TRUNNION, "run", "kiln", "--no-report", *surveyed_kiln(Path(folder), worn)]
            runs = [timed(command, folder, cores=2) for _ in range(3)]
            report(f"five piers with a full survey, {label}", runs)
        for command in (
            "run kiln-tyre",
            "run drum-shaft --no-report",
            "run crane-wheel --no-report",
            "run kiln --no-report",
            "run kiln",
            "optimise kiln",
        ):
            report(
                command, [timed([TRUNNION, *command.split()], folder, cores=2) for _ in range(3)]
            )


if __name__ == "__main__":
    main()
