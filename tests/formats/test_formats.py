"""Stored files of every format open whole. Never regenerate the samples beside this file."""

import shutil
from pathlib import Path

import pytest
from helpers import ROOT, read_csv, summary
from pytest import approx
from trunnion.studies import sweep
from trunnion.studies.cases.paths import leaves

STORED = ROOT / "tests/formats"


@pytest.mark.parametrize(
    "keys", sorted(STORED.glob("*/*.keys")), ids=lambda path: f"{path.parent.name}-{path.stem}"
)
def test_cases_run_on_their_basis_and_keep_every_result_key(keys):
    found = summary(keys.with_suffix(".toml"))
    assert set(keys.read_text().split()) <= dict(leaves(found)).keys()
    assert found["life"]["basis"] == ("papers" if keys.parent.name == "1" else "standard")


def test_format_1_keeps_its_bending_life_and_may_choose_the_other_basis():
    old = read_csv(STORED / "1/sweep/sweep.csv")[0]
    methods = summary(STORED / "1/station.toml")["life"]["methods"]
    for method in ("nominal", "local_strain"):
        assert methods[method]["years"] == approx(
            float(old[f"life.methods.{method}.years"]), rel=0.02
        )
    chosen = summary(STORED / "1/station.toml", {"fatigue.basis": "standard"})["life"]
    assert (chosen["basis"], chosen["method"]) == ("standard", "stress_life")


def test_a_kiln_sets_the_basis_of_its_stations_and_says_so():
    found = summary("kiln", {"kiln.station.format": 1, "kiln.survey_tolerance": "0 mm"})
    assert found["life"]["basis"] == "standard" and "fatigue.basis" in found["warnings"][0]


def test_a_sweep_on_earlier_methods_is_recomputed_and_nothing_is_lost():
    shutil.copytree(STORED / "1", "saved")
    table, journal = (
        Path("saved/sweep", name).read_bytes() for name in ("sweep.csv", "sweep.jsonl")
    )
    before = read_csv("saved/sweep/sweep.csv")
    grid = {"load.ratio": [0, 0.2, 0.3]}
    done = sweep("saved/station.toml", grid, folder="saved/sweep", report=False)
    assert done.result.summary["resumed"] == 0 and "sweep-0.1.0.csv" in done.result.warnings[0]
    assert before[0].keys() <= set(done.columns)
    for row in done.rows:
        single = summary("saved/station.toml", {"load.ratio": row["load.ratio"]})
        assert row["life.years"] == single["life"]["years"]
    again = sweep("saved/station.toml", grid, folder="saved/sweep", report=False).result
    assert (again.summary["resumed"], again.warnings) == (3, done.result.warnings[1:])
    assert Path("saved/sweep/sweep-0.1.0.csv").read_bytes() == table
    assert Path("saved/sweep/sweep.jsonl").read_bytes().startswith(journal)


def test_a_sweep_of_release_0_2_keeps_its_table_and_its_lives():
    shutil.copytree(STORED / "2", "saved")
    table = Path("saved/sweep/sweep.csv").read_bytes()
    before = read_csv("saved/sweep/sweep.csv")
    sweep("saved/station.toml", {"load.ratio": [0, 0.2]}, folder="saved/sweep", report=False)
    assert Path("saved/sweep/sweep-0.2.0.csv").read_bytes() == table
    for old, new in zip(before, read_csv("saved/sweep/sweep.csv"), strict=True):
        assert old.keys() <= new.keys()
        assert float(new["life.years"]) == approx(float(old["life.years"]), rel=0.02)
