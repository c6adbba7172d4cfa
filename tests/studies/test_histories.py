"""`trunnion fatigue` on a user's own history."""

import json
from pathlib import Path

import numpy as np
import pytest
from helpers import cli
from pytest import approx
from trunnion.studies import InputError, assess

WAVE = np.sin(np.linspace(0, 2 * np.pi, 48, endpoint=False))


def fatigue(header, *columns, options=()):
    np.savetxt("history.csv", np.column_stack(columns), delimiter=",", header=header, comments="")
    return cli("fatigue", "history.csv", "--material", "zg310", "--json", *options).json


def damages(found):
    return {method: life["damage"] for method, life in found["life"]["methods"].items()}


def test_astm_history_once_and_repeating():
    history = [-2, 1, -3, 5, -1, 3, -4, 4, -2]
    once, repeating = (
        fatigue("stress_mpa", history, options=extra)["cycles"] for extra in (["--once"], [])
    )
    assert [(c["range_mpa"], c["count"]) for c in once] == [
        (9, 0.5),
        (8, 0.5),
        (8, 0.5),
        (6, 0.5),
        (4, 0.5),
        (4, 1),
        (3, 0.5),
    ]
    assert [(c["range_mpa"], c["mean_mpa"], c["count"]) for c in repeating] == [
        (9, 0.5, 1),
        (7, 0.5, 1),
        (4, 1, 1),
        (3, -0.5, 1),
    ]


def test_one_sine_period_does_a_whole_cycles_damage():
    found = fatigue("time [s],stress [MPa]", np.arange(48), 272 * WAVE)
    assert damages(found)["nominal"] == approx(1e-7)
    assert found["dang_van"]["safety_factor"] == approx(1, rel=1e-3)
    twice = fatigue("stress [MPa]", np.tile(200 * WAVE, 2))
    assert damages(twice) == approx(
        {k: 2 * v for k, v in damages(fatigue("stress [MPa]", 200 * WAVE)).items()}
    )


def test_a_tensor_a_gauge_and_options_give_the_same_answer():
    stress = 40 + 250 * WAVE + 60 * np.roll(WAVE, 5)[np.arange(48) * 3 % 48]
    plain = damages(fatigue("stress [MPa]", stress))
    assert damages(fatigue("S11 [MPa],S22 [MPa],S12 [MPa]", *[stress / 2] * 3)) == approx(plain)
    assert damages(fatigue("strain [microstrain]", stress / 0.21)) == approx(plain)
    assert damages(
        fatigue("a,b", 0 * stress, stress / 6.894757293, options=["--column", "b", "--unit", "ksi"])
    ) == approx(plain)
    named = ["--unit", "MPa", "--column", "szz=b", "--column", "syz=1"]
    assert damages(fatigue("a,b", 0 * stress, stress, options=named)) == approx(plain)


def test_torsion_keeps_its_whole_range():
    assert fatigue("sxy [MPa]", 100 * WAVE)["cycles"][0]["range_mpa"] == approx(200 * 3**0.5)


def test_a_flat_history_does_no_damage():
    for found in (
        fatigue("stress [MPa]", [80] * 5),
        fatigue("sxx [MPa],syz [MPa]", [80] * 5, [0] * 5),
        fatigue("sxx [MPa],syy [MPa]", [0] * 3, [0] * 3),
    ):
        assert found["cycles"] == [] and set(damages(found).values()) == {0}
        assert (found["life"]["repeats"], found["life"]["status"]) == (None, "unlimited")


def test_a_material_file_and_a_report():
    Path("steel.toml").write_text(
        'base = "ZG310"\nfatigue_limit = "200 MPa"\nshear_fatigue_limit = "120 MPa"'
    )
    Path("h.txt").write_text("-100\n100\n")
    done = cli(
        "fatigue",
        "h.txt",
        "--material",
        "steel.toml",
        "--unit",
        "MPa",
        "--set",
        "notch_factor=2",
        "--json",
        "-o",
        "out",
    )
    assert damages(done.json)["nominal"] == approx(1e-7)
    assert Path("out/report.html").exists()


def test_assess_is_the_command():
    stress = 30 + 200 * WAVE
    command = fatigue("stress [MPa]", stress, options=["--once", "--set", "notch_factor=1.5"])
    for given in (stress, list(stress), "history.csv", Path("history.csv")):
        found = assess(given, "ZG310", once=True, factors={"notch_factor": 1.5}).summary
        # Only the name of the column differs, which an array does not have.
        assert str(found).replace(found["taken_as"], command["taken_as"]) == str(command)


def test_the_basis_picks_the_life_and_keeps_every_method():
    standard, papers = (
        fatigue("time [s],stress [MPa]", np.arange(48), 250 * WAVE, options=["--set", f"basis={b}"])
        for b in ("standard", "papers")
    )
    assert standard["life"]["methods"] == papers["life"]["methods"]
    assert (standard["life"]["method"], papers["life"]["method"]) == ("stress_life", "wang_brown")
    assert standard["life"]["median_hours"] == approx(1e6 * (193.8 / 250) ** 5 * 47 / 3600)
    assert "median_repeats" not in papers["life"]


@pytest.mark.parametrize(
    ("stress", "options", "cause"),
    [
        ([1, np.nan, 3], {}, r"stress\[1\] is a gap"),
        (np.ma.masked_equal([1, 0, 3], 0), {}, "is a gap"),
        (np.ones((6, 9)), {}, r"shape \(6, 9\)"),
        (5.0, {}, "shape"),
        ([5.0], {}, "from 2 to"),
        ([[1, 2], [3]], {}, "real numbers"),
        (["a", "b"], {}, "real numbers"),
        ([1j, 2], {}, "real numbers"),
        ([2e8, -2e8], {}, "must be in MPa"),
        ([1, 2], {"unit": "ksi"}, "for a file"),
        ([1, 2], {"factors": {"notch": 2}}, "not a known key.*notch_factor"),
        ([1, 2], {"factors": {"basis": "fkm"}}, "'standard' or 'papers'"),
    ],
)
def test_a_bad_array_is_refused_with_its_cause(stress, options, cause):
    with pytest.raises(InputError, match=cause):
        assess(stress, "ZG310", **options)


@pytest.mark.parametrize("once", [False, True])
@pytest.mark.parametrize("mean", [0, 300])
def test_a_long_record_counted_in_sweeps_does_the_damage_of_one_counted_peak_by_peak(
    once, mean, monkeypatch
):
    noise = np.random.default_rng(3).normal(0, 150, 30_000)
    stress = np.round(mean + noise * np.linspace(0.2, 1.5, len(noise)), -1)
    swept = assess(stress, "ZG310", once, {"notch_factor": 2}).summary
    monkeypatch.setattr("trunnion.postprocess.fatigue.counting._FEW_PEAKS", len(stress))
    assert damages(swept) == approx(
        damages(assess(stress, "ZG310", once, {"notch_factor": 2}).summary)
    )


def test_a_long_list_of_cycles_is_written_as_it_is_held():
    result = assess(np.random.default_rng(0).normal(0, 60, 20_000), "ZG310")
    written = Path(result.save("out", report=False), "summary.json").read_text()
    assert json.loads(written) == result.summary
