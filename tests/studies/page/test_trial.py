"""A what-if, the advice, and the downloads, as the worker makes them."""

import io
import json
import tomllib
import zipfile
from pathlib import Path

import pytest
from helpers import summary
from page_tools import THREE_PIERS, draft, example_text, handed, plain, screen, type_in, uploads
from pytest import approx
from trunnion.studies import InputError, analyse, optimise
from trunnion.studies.page.handed import Handed
from trunnion.studies.page.solving.job import Job
from trunnion.studies.page.solving.tasks import done

TYRE = example_text("kiln-tyre")


def do(task, text, *, straighten=False, **trial):
    return done(Job(task, draft(text, **trial), handed(), straighten))


def test_a_drag_moves_the_rollers_and_leaves_the_survey():
    tried = screen(THREE_PIERS, {"moves": {1: {"left": "3", "inward": "0,5"}}}).tried_text
    pier = tomllib.loads(tried)["piers"][1]
    assert pier == {
        "at": "30 m",
        "offset_left": "-4 mm",
        "left_move": "-2.5 mm",
        "right_move": "3.5 mm",
    }
    back = screen(tried, {"moves": {1: {"left": "-3", "inward": "-0.05 cm"}}}).tried_text
    assert tomllib.loads(back) == tomllib.loads(THREE_PIERS)
    assert (
        "pier 2 is not a number" in screen(THREE_PIERS, {"moves": {1: {"left": "far"}}}).trial_fault
    )


def test_the_axis_follows_the_rollers_in_part_and_the_preview_is_near():
    moves = {1: {"left": "4"}}
    verdict = do("figures", THREE_PIERS, moves=moves)
    before, after = (verdict[name][1]["left"] for name in ("axis_before", "axis"))
    assert before == approx(-4) and 2 < after - before < 4
    rows = {row["name"]: row for row in verdict["comparison"]}
    previewed = do("preview", THREE_PIERS, moves=moves)["lives"]["Fatigue life, pier 2"]
    row = rows["Fatigue life, pier 2"]
    years = [
        float(words.split()[0]) for words in (row["before"].found, row["after"].found, previewed)
    ]
    assert years[0] == approx(
        summary(tomllib.loads(THREE_PIERS))["piers"][1]["life_years"], rel=0.05
    )
    assert years[1] > 1.2 * years[0] and years[2] == approx(years[1], rel=0.15)


@pytest.mark.parametrize("straighten", [False, True])
def test_the_best_moves_are_those_of_the_advice(straighten):
    advice = do("advice", THREE_PIERS, straighten=straighten)
    kept = analyse(tomllib.loads(screen(THREE_PIERS, advice["trial"]).tried_text)).summary
    advised = optimise(tomllib.loads(THREE_PIERS), straighten=straighten).summary["advice"]
    assert kept["life"]["years"] == approx(advised["rounded_years"], rel=1e-6)
    assert kept["life"]["years"] > advised["unmoved_years"] and advice["tables"][0]["rows"]


def test_a_what_if_leaves_the_past_as_it_was():
    served = (
        THREE_PIERS.replace('"-4 mm"', '"-4 mm"\nleft_skew = "0.5 mm/m"')
        + "[[history]]\nyears = 3\n"
    )
    values = {"piers[1].left_skew": {"typed": "0", "unit": "mm/m"}}
    tried = tomllib.loads(screen(served, {"values": values}).tried_text)
    assert tried["piers"][1]["left_skew"] == "0 mm/m"
    assert tried["history"][0]["piers"] == [{}, {"left_skew": "0.5 mm/m"}, {}]


def test_a_slider_compares_and_a_download_holds_what_is_shown():
    (slider,) = (each for each in screen(TYRE).sliders if each.key == "load.vertical")
    assert slider.least < slider.value == 2390 < slider.most and slider.unit == "kN"
    values = {"load.vertical": {"typed": "3000", "unit": "kN"}}
    rows = {row["name"]: row for row in do("figures", TYRE, values=values)["comparison"]}
    pressures = [
        float(rows["Contact pressure"][side].found.split()[0]) for side in ("before", "after")
    ]
    assert pressures == approx([360.4, 360.4 * (3000 / 2390) ** 0.5], rel=0.005)  # Hertz
    files = zipfile.ZipFile(io.BytesIO(do("fields", TYRE, values=values)))
    assert "fields.vtu" in files.namelist()
    saved = json.loads(files.read("summary.json"))
    assert saved["contacts"]["left"]["peak_pressure_mpa"] == approx(pressures[1], rel=0.002)
    impossible = {"load.ratio": {"typed": "0.7"}}
    assert "Lifts the tyre" in screen(TYRE, {"values": impossible}).trial_fault


def test_a_replaced_file_is_read_again():
    lives = []
    for ratio in ("0", "0.25"):
        (duty := Path(ratio, "duty.csv").resolve()).parent.mkdir()
        duty.write_text(f"share,ratio\n1,{ratio}\n")
        job = Job("verdict", draft(f'duty = "duty.csv"\n{TYRE}'), Handed(Path.cwd(), (duty,)))
        lives.append(float(plain(done(job)["life"]).split()[0]))
    assert lives[1] < 0.5 * lives[0]


def test_an_error_in_a_history_names_a_field_and_no_option():
    (uploads() / "g.csv").write_text("a\n1\n50\n-3\n")
    text = 'kind = "history"\nmaterial = "45"\nhistory.file = "g.csv"\n'
    with pytest.raises(InputError) as error:
        do("verdict", text)
    (fault,) = error.value.faults
    assert fault.key == "history.unit" and "--" not in fault.message
    assert fault.message.startswith("g.csv")
    assert do("figures", type_in(text, "history.unit", "MPa"))["status"] == "unjudged"


def test_the_fitters_plan_adds_up_its_stages():
    plan = do("plan", THREE_PIERS).decode()
    (row,) = (row for row in do("advice", THREE_PIERS)["tables"][0]["rows"] if row[0] == "2")
    assert f"{row[1]} and {row[3]}" in plan and "position 0" in plan and "Appendix" not in plan


def test_the_figures_wait_for_no_search_for_causes(monkeypatch):
    monkeypatch.setattr("trunnion.studies.results.verdict.judgement.Ranking", pytest.fail)
    figures = do("figures", THREE_PIERS, moves={1: {"left": "-12"}})
    assert figures["status"] != "pass" and figures["comparison"][0]["name"] == "Verdict"
