"""What many tests share."""

import csv
import io
import json
import subprocess
import sys
import time
from contextlib import redirect_stderr, redirect_stdout
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from unittest.mock import patch

from pytest import approx
from trunnion.fem.station.model import solve_station
from trunnion.postprocess.fatigue.criteria import CRITERIA
from trunnion.postprocess.parts.station.analysis import analyse_station
from trunnion.studies import analyse, load_case
from trunnion.studies.cases.files import bundled_cases
from trunnion.studies.cli import main
from trunnion.studies.histories.file import Request, read_history
from trunnion.studies.reading.grid import Options
from trunnion.studies.results.verdict.cause import Diagnosis

ROOT = Path(__file__).parent.parent
TRUNNION = str(Path(sys.executable).with_name("trunnion"))
# For the bundled kiln: its shell as a beam, and each tyre under the cosine law as when it is alone.
ON_RINGS = {"kiln.station": "kiln-tyre", "kiln.lining": {}}


@dataclass
class Done:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


def cli(*arguments):
    """Run a command in this process, which saves the start-up."""
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    status = 0
    with (
        patch("sys.argv", ["trunnion", *map(str, arguments)]),
        patch("trunnion.studies.cli.app.gc"),  # tuned for one command, it would hoard garbage here
        patch("trunnion.studies.cli.startup.gc"),
        redirect_stdout(out),
        redirect_stderr(err),
    ):
        try:
            main()
        except SystemExit as stop:
            status = stop.code or 0
    return Done(status, out.buffer.getvalue().decode(), err.buffer.getvalue().decode())


def process(*arguments, **options):
    done = subprocess.run(
        [TRUNNION, *map(str, arguments)], capture_output=True, text=True, **options
    )
    return Done(done.returncode, done.stdout, done.stderr)


def summary(case, changes=None):
    if changes or case not in list(bundled_cases()) or Path(case).exists():
        return analyse(load_case(case, changes)).summary
    return deepcopy(_bundled_summary(case, *CRITERIA.values()))


@cache
def _bundled_summary(case, *criteria):
    return analyse(case).summary


def without_causes(result):
    """For a test that reads no finding's cause. The search for those solves the part again."""
    return replace(result, outcome=replace(result.outcome, diagnosis=Diagnosis))


def tyre_solution(changes=None):
    case = load_case("kiln-tyre", changes).model
    return solve_station(case.station, case.design.main_load(), case.mesh.refinement)


def constants(name):
    return load_case("kiln-tyre", {"tyre.material": name}).model.tyre.material.resolved.constants


def read_csv(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def shaft_case(sections, bearings, loads, **more):
    """From tuples in mm, kN, deg and kN m."""
    return {
        "kind": "shaft",
        "shaft": {
            "material": "45",
            "self_weight": False,
            "sections": [
                {
                    key: f"{size} mm"
                    for key, size in zip(
                        ("length", "diameter", "fillet", "bore_diameter"), section, strict=False
                    )
                }
                for section in sections
            ],
        },
        "bearings": [{"at": f"{at} mm", "width": f"{width} mm"} for at, width in bearings],
        "loads": [
            {
                key: f"{value} {unit}"
                for key, unit, value in zip(
                    ("at", "width", "force", "direction", "torque"),
                    ("mm", "mm", "kN", "deg", "kN m"),
                    load,
                    strict=False,
                )
            }
            for load in loads
        ],
        **more,
    }


def kiln_case(length, piers, weight=95, **kiln):
    """A uniform shell. Each pier is its position in m, and its offsets up and left in mm."""
    section = {
        "length": f"{length} m",
        "inner_diameter": "4 m",
        "thickness": "40 mm",
        "weight": f"{weight} kN/m",
    }
    return {
        "kind": "kiln",
        "kiln": {"station": "kiln-tyre", "sections": [section], "survey_tolerance": "0 mm", **kiln},
        "piers": [
            {"at": f"{at} m", "offset_up": f"{up} mm", "offset_left": f"{left} mm"}
            for at, up, left in piers
        ],
    }


def history(path, sheet=None, header_row=None, decimal=None, **request):
    request = Request(**request, options=Options(sheet, header_row, decimal))
    return read_history(Path(path), constants("ZG310"), request)


def wait_until(condition):
    for _ in range(12_000):
        if condition():
            return
        time.sleep(0.005)
    raise TimeoutError


def same_rows(rows, others):
    assert len(rows) == len(others)
    for row, other in zip(rows, others, strict=True):
        near = {k: approx(v, rel=1e-6, abs=1e-7) for k, v in other.items() if isinstance(v, float)}
        assert row == other | near


def width_analysis(changes):
    case = load_case("kiln-tyre", changes).model
    return analyse_station(case.design)
