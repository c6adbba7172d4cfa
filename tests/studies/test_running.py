"""What can go wrong around a run: its workers, its memory, and other programs on its files."""

import os
import subprocess
import sys
import tomllib
from pathlib import Path
from types import SimpleNamespace

import pytest
from helpers import ROOT, cli
from trunnion.studies import AnalysisError, InputError, assess, sweep
from trunnion.studies.results.files import locks
from trunnion.studies.results.files.scratch import scratch_in
from trunnion.studies.sweeps.journal import Journal


def test_workers_import_as_their_parent_does_and_say_if_they_cannot(monkeypatch, capfd):
    Path("own").mkdir()
    Path("own/pydantic.py").write_text("raise ImportError('from the parent path')")
    monkeypatch.syspath_prepend("own")
    with pytest.raises(AnalysisError, match="could not start"):
        sweep("kiln-tyre", {"load.ratio": [0, 0.1]}, jobs=2)
    assert "from the parent path" in capfd.readouterr().err


@pytest.mark.parametrize("arguments", [["run"], ["fatigue", "h.csv"]])
def test_a_missing_argument_is_named(arguments):
    done = cli(*arguments)
    assert done.status == 2 and "Missing" in done.err
    # Before 0.18, typer lets it through as None under click 8.3.
    needs = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    (typer,) = (need for need in needs if need.startswith("typer>="))
    assert [int(part) for part in typer[7:].split(",")[0].split(".")] >= [0, 18]


@pytest.mark.parametrize(
    "error", [RuntimeError("SUPERLU_MALLOC fails for buf"), SystemError("gstrf was called")]
)
def test_superlu_without_memory_is_no_traceback(error, monkeypatch):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr("trunnion.fem.elasticity.solver.splu", fail)
    done = cli("run", "kiln-tyre", "--set", "mesh.refinement=0.713", "--no-report")
    assert done.status == 1 and "ran out of memory" in done.err


def test_the_scratch_of_a_killed_run_is_cleared_and_no_other():
    killed = (
        "import os, pathlib; from trunnion.studies.results.files.scratch import scratch_in\n"
        "with scratch_in(pathlib.Path('out')) as inside: (inside / 'a.csv').touch(); os._exit(9)"
    )
    for name in (".writing-thoughts/draft.odt", ".writing-0ld_0ne1/summary.json"):
        Path("out", name).parent.mkdir(parents=True)
        Path("out", name).touch()
    with scratch_in(Path("out")) as live:
        assert subprocess.run([sys.executable, "-c", killed]).returncode == 9
        assert len(list(Path("out").iterdir())) == 3
        assess([1, 9], "ZG310").save("out", report=False)
        left = {path.name for path in Path("out").glob(".writing-*")}
        assert left == {".writing-thoughts", live.parent.name}


def test_a_sweep_is_locked_on_windows(monkeypatch):
    held = set()

    def locking(descriptor, mode, count):
        region = os.fstat(descriptor).st_ino, os.lseek(descriptor, 0, os.SEEK_CUR)
        if region in held:
            raise PermissionError
        held.add(region)

    monkeypatch.setattr(locks, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, LK_NBLCK=2))
    first = Journal(Path())
    with pytest.raises(InputError, match="Another sweep"):
        Journal(Path())
    assert Path("sweep.jsonl").stat().st_size < 100
    first.close()


@pytest.mark.parametrize("held", ["summary.json", "cycles.csv", "report.html"])
def test_a_file_that_excel_holds_leaves_the_folder_as_it_was(held, monkeypatch):
    def refusing(act):
        def refuse(*paths, **options):
            if Path(paths[-1]) == Path("out", held):
                raise PermissionError(13, "Access is denied")
            return act(*paths, **options)

        return refuse

    assess([-100, 200], "ZG310").save("out")
    before = {path.name: path.read_bytes() for path in Path("out").iterdir()}
    monkeypatch.setattr(os, "replace", refusing(os.replace))
    monkeypatch.setattr(Path, "unlink", refusing(Path.unlink))
    with pytest.raises(InputError, match=f"{held} cannot be replaced.*Excel"):
        assess([-100, 300], "ZG310").save("out", report=False)
    assert {path.name: path.read_bytes() for path in Path("out").iterdir()} == before
