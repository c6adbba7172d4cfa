"""Sweeps: their rows, their resumption, and their workers."""

import math
import resource
import shutil
import signal
import subprocess
import sys
from itertools import chain
from pathlib import Path

import psutil
import pytest
import pyvista
from helpers import TRUNNION, cli, process, read_csv, same_rows, wait_until, width_analysis
from pytest import approx
from trunnion.studies import analyse, load_case, sweep
from trunnion.studies.sweeps import plan
from trunnion.studies.sweeps.task import Task, batches

LONG = [
    "sweep",
    "kiln-tyre",
    "--vary",
    "load.ratio=0:0.4:100",
    "-o",
    "out",
    "--no-report",
    "--json",
]


def saved():
    return (
        Path("out/sweep.jsonl").read_bytes().count(b"}}\n")
        if Path("out/sweep.jsonl").exists()
        else 0
    )


def test_a_row_is_the_single_run_and_an_impossible_case_is_a_row():
    done = sweep("kiln-tyre", {"load.ratio": [0.1, 0.7], "rollers.angle": "25 deg:30 deg:2"})
    assert done.columns[:2] == ["load.ratio", "rollers.angle"] and done.columns[-2:] == [
        "status",
        "error",
    ]
    assert [row["status"] for row in done.rows] == ["ok", "ok", "error", "error"]
    assert "lifts the tyre" in done.rows[2]["error"]
    single = analyse(
        load_case("kiln-tyre", {"load.ratio": 0.1, "rollers.angle": "25 deg"})
    ).scalars()
    assert {key: done.rows[0][key] for key in single} == single


def test_cases_that_run_together_are_each_their_single_run():
    grid = {
        "load.ratio": [-0.2, 0, 0.7, 0.3],
        "load.traction": [0, 0.1],
        "load.vertical": "1:3 MN:3",
    }
    rows = sweep("kiln-tyre", grid, jobs=1).rows
    assert [row["status"] for row in rows].count("error") == 6
    for row in (row for row in rows if row["status"] == "ok"):
        single = analyse(load_case("kiln-tyre", {key: row[key] for key in grid})).scalars()
        same_rows([{key: row[key] for key in single}], [single])


@pytest.mark.parametrize(
    ("weight", "sizes"), [(1, [15, 15, 3]), (8, [2] * 15 + [1, 2]), (math.inf, [1] * 33)]
)
def test_a_batch_keeps_to_one_mesh_and_to_its_memory(weight, sizes):
    tasks = [
        Task(str(n), {}, "", with_fields=False, batch=f"mesh {n // 30}", weight=weight)
        for n in range(33)
    ]
    found = batches(tasks, 20)
    assert [len(batch) for batch in found] == sizes and list(chain(*found)) == tasks


def test_a_roller_is_assessed_again_only_if_its_loads_or_its_steel_change():
    def roller(changes):
        (found,) = width_analysis({"rollers.material": "ZG310"} | changes).rollers.values()
        return found

    first = roller({})
    assert roller({"tyre.material.hardness": 200, "operation.speed": "3 rpm"}) is first
    assert roller({"load.vertical": "2391 kN"}).damage.worst > first.damage.worst
    assert roller({"rollers.material.hardness": 200}).damage.worst < first.damage.worst


@pytest.mark.parametrize(
    ("case", "vary"),
    [
        ("drum-shaft", "shaft.sections[1].fillet=1 mm,10 mm"),
        ("crane-wheel", "rail.profile=QU100,QU120"),
        ("kiln", "piers[1].offset_up=-1:1 mm:2"),
    ],
)
def test_every_kind_sweeps_with_plots_and_fields(case, vary):
    assert cli("sweep", case, "--vary", vary, "--fields", "-o", "out").status == 0
    rows = read_csv("out/sweep.csv")
    assert len({row.get("life.revolutions") or row["life.years"] for row in rows}) == 2
    assert list(Path("out").glob("life_*.png")) and Path("out/report.html").exists()
    series = pyvista.get_reader("out/fields.pvd")
    assert series.time_values == [0, 1] and series.read()[0].n_cells


def test_a_table_of_cases_with_units_and_gaps():
    Path("cases.csv").write_text("Study 4\nLoad.Vertical [MN];load.ratio\n2,5;0,1\n2;\n")
    rows = sweep("kiln-tyre", cases="cases.csv").rows
    assert [row["contacts.left.normal_force_kn"] for row in rows] == approx(
        [2500 / 3**0.5 + 250, 2000 / 3**0.5]
    )


@pytest.mark.parametrize(
    ("stop", "jobs"), [(signal.SIGINT, "2"), (signal.SIGKILL, "2"), (signal.SIGKILL, "1")]
)
def test_an_interrupted_sweep_resumes(stop, jobs):
    with subprocess.Popen(
        [TRUNNION, *LONG, "--jobs", jobs],
        stderr=subprocess.PIPE,
        text=True,
        # A job in the background would ignore this signal.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as running:
        wait_until(lambda: saved() >= 5)
        workers = psutil.Process(running.pid).children()
        running.send_signal(stop)
        assert "Traceback" not in running.communicate(timeout=60)[1]
    wait_until(lambda: not any(w.is_running() and w.status() != "zombie" for w in workers))
    finished = saved()
    assert 5 <= finished < 100 and not Path("out/sweep.csv").exists()
    assert cli(*LONG, "--jobs", "1").json["resumed"] == finished
    lives = [float(row["life.years"]) for row in read_csv("out/sweep.csv")]
    assert len(lives) == 100 and lives == sorted(set(lives), reverse=True)


def test_a_sweep_resumes_after_the_disk_took_half_a_line():
    full = process(
        *LONG,
        "--jobs",
        "1",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000)),
    )
    assert full.status == 1 and "same command" in full.err and "Traceback" not in full.err
    finished = saved()
    assert finished and cli(*LONG, "--jobs", "1").json["resumed"] == finished
    assert cli(*LONG).json["resumed"] == 100


def test_a_changed_case_or_table_is_never_mixed_in():
    Path("duty.csv").write_text("share,vertical [kN]\n1,2000\n")
    Path("case.toml").write_text(text := 'duty = "duty.csv"\n' + cli("example", "kiln-tyre").out)

    def run():
        done = sweep("case.toml", {"load.ratio": [0, 0.1]}, folder="out", report=False)
        return done.result.summary["resumed"], done.rows[0]["life.years"]

    first = run()
    Path("case.toml").write_text(text + "\n# a comment changes nothing")
    assert run() == (2, first[1])
    Path("case.toml").write_text(text.replace("2 rpm", "4 rpm"))
    assert run() == (0, approx(first[1] / 2))
    Path("duty.csv").write_text("share,vertical [kN]\n1,2500\n")
    assert run()[0] == 0


def test_a_sweep_too_large_for_the_disk_is_refused(monkeypatch):
    monkeypatch.setattr(
        plan.shutil, "disk_usage", lambda _: shutil._ntuple_diskusage(10**9, 10**9, 10**7)
    )
    done = cli(*LONG, "--fields")
    assert done.status == 2 and "10 MB" in done.err and not Path("out").exists()


def test_a_sweep_that_cannot_start_leaves_nothing(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    done = cli("sweep", "kiln-tyre", "--vary", "load.ratio=0,0.1", "--scheduler", "x", "-o", "out")
    assert done.status == 2 and 'extra "cluster"' in done.err
    assert not Path("out").exists()


def test_a_local_worker_that_dies_is_replaced():
    grid = {"load.ratio": "0:0.4:12"}

    def kill_one(done, _):
        if done == 3:
            next(
                child
                for child in psutil.Process().children()
                if "worker" in " ".join(child.cmdline())
            ).kill()

    same_rows(
        sweep("kiln-tyre", grid, jobs=2, progress=kill_one).rows,
        sweep("kiln-tyre", grid, jobs=1).rows,
    )


def test_a_life_without_end_is_the_longest_of_a_sweep():
    swept = sweep("bracket", {"loads.factor": [1, 0]}, jobs=1)
    assert [row["life.status"] for row in swept.rows] == ["finite", "unlimited"]
    assert "Longest life: over 100 years" in swept.result.outcome.headline()
