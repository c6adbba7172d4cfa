"""The package as it is installed."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig

from helpers import ROOT
from page_tools import serving
from pytest import approx

LAYERS = ["geometry", "fem", "postprocess", "studies"]


def test_a_built_wheel_runs_the_example_and_the_page_outside_the_checkout(tmp_path):
    for name in LAYERS:
        shutil.copytree(
            ROOT / name, tmp_path / "source" / name, ignore=shutil.ignore_patterns("__pycache__")
        )
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, tmp_path / "source")
    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run([*pip, "wheel", "--no-deps", "--no-build-isolation", "./source"], check=True)
    subprocess.run(
        [*pip, "install", "--no-deps", "--target", "site", *tmp_path.glob("*.whl")], check=True
    )
    shutil.rmtree("source")
    (tmp_path / "geometry.py").write_text(
        "raise SystemExit('an engineer\\'s own module was imported')"
    )
    # -S keeps the editable install out, so only the wheel can supply the package.
    paths = os.pathsep.join([str(tmp_path / "site"), sysconfig.get_path("purelib")])
    program = [sys.executable, "-S", "site/bin/trunnion"]
    environment = os.environ | {"PYTHONPATH": paths, "VIRTUAL_ENV": ""}
    command = [*program, "run", "kiln-tyre", "--json"]
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["contacts"]["left"]["peak_pressure_mpa"] == approx(
        360.4, rel=0.005
    )
    assert (tmp_path / "results/kiln-tyre/report.html").exists()

    with serving("kiln-tyre", program=program, env=environment) as server:
        for file in (ROOT / "studies/page/static").iterdir():
            assert server.request("GET", f"/{file.name}").content == file.read_bytes()
        draft = json.loads(server.request("GET", "/api/start").content)["first"]
        assert server.post("solve", draft=draft, task="figures")[1]["status"] == "pass"
