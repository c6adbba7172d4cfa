"""A survey on the page: how it is read, which way is plus, and where its values go."""

import tomllib

import openpyxl
import pytest
from helpers import summary
from page_tools import ID, THREE_PIERS, do, example_text, field_of, handed, screen, uploads
from pytest import approx
from trunnion.studies.kinds.kiln.survey.headings import name_meaning
from trunnion.studies.page.checking import checked
from trunnion.studies.page.kiln.columns import Answers
from trunnion.studies.page.kiln.survey import read_for_the_page
from trunnion.studies.page.start import Opened, blank, dropped

CELLS = (
    "Pier\tPosition (m)\tVertical (mm)\tHorizontal (mm)\tLeft skew (mm/m)\tWind\n"
    "1\t10\t-1,2\t2\t0,3\tcalm\n2\t38\t0\t-4,5\t-\tcalm\n3\t66\t0,5\t0\t0,1\tgale\n"
)
EMPTY, SURVEYED = blank("kiln").text, example_text("kiln-surveyed")
AS_OURS = {"up": "up", "side": "left", "seen_from": "start", "sequel": "correction"}


def read(cells=CELLS, text=EMPTY, **answers):
    (path := uploads() / "cells.txt").write_text(cells, encoding="utf-8")
    given = Answers(file=path.name, upload=ID, **answers)
    return read_for_the_page(checked(text, "case.toml", handed()), path, given)


def column(piers, name):
    return [float(pier[name].split()[0]) if name in pier else None for pier in piers]


def test_each_column_is_shown_as_it_was_read_and_no_sign_is_guessed():
    reading = read()
    assert [(c.heading, c.meaning, c.unit) for c in reading.columns][1:] == [
        ("Position (m)", "at", "m"),
        ("Vertical (mm)", "vertical", "mm"),
        ("Horizontal (mm)", "horizontal", "mm"),
        ("Left skew (mm/m)", "left_skew", "mm/m"),
        ("Wind", "note", ""),
    ]
    assert reading.questions == dict.fromkeys(["up", "side", "seen_from"]) and reading.data is None
    assert read(up="up", side="left").data is None


@pytest.mark.parametrize("up", ["up", "down"])
@pytest.mark.parametrize("side", ["left", "right"])
@pytest.mark.parametrize("seen_from", ["start", "end"])
def test_every_answer_gives_its_signs(up, side, seen_from):
    piers = read(up=up, side=side, seen_from=seen_from).data["piers"]
    upward = 1 if up == "up" else -1
    leftward = 1 if (side, seen_from) in [("left", "start"), ("right", "end")] else -1
    sideways = read(up=up, side=side, seen_from=seen_from).table.rows[1]
    assert sideways[1] == ("2 mm left" if leftward > 0 else "2 mm right")
    assert column(piers, "at") == [10, 38, 66]
    assert column(piers, "offset_up") == [-1.2 * upward, 0, 0.5 * upward]
    assert column(piers, "offset_left") == [2 * leftward, -4.5 * leftward, 0]
    assert column(piers, "left_skew" if seen_from == "start" else "right_skew") == [0.3, None, 0.1]


def test_a_heading_that_names_the_sense_answers_that_question_only():
    reading = read(CELLS.replace("Vertical", "Down").replace("Horizontal", "Right"))
    assert reading.questions == {"up": "down", "side": "right", "seen_from": None}
    lettered = read(CELLS.replace("Vertical", "dZ vertical").replace("Horizontal", "dY horizontal"))
    assert [each.meaning for each in lettered.columns[2:4]] == ["vertical", "horizontal"]


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        ("Elev. error", "vertical"),
        ("Level deviation", "vertical"),
        ("Plan offset", "horizontal"),
        ("Elevation", None),  # above the ground
        ("Plan", None),
    ],
)
def test_a_surveyors_view_is_an_offset_only_if_it_is_called_an_error(heading, meaning):
    assert name_meaning(heading) == meaning


def test_a_column_can_be_given_its_meaning_and_its_unit():
    cells = "No\tdZ\tdY\n1\t0.1\t0\n2\t0.2\t-0.5\n3\t0\t0\n"
    unknown = read(cells, SURVEYED, meanings={1: "vertical"}, units={1: "mm"}, **AS_OURS)
    assert (unknown.undecided, unknown.data) == ([2], None)  # it is never dropped unasked
    meanings = {1: "vertical", 2: "horizontal"}
    assert 'dZ: "0.1" has no unit' in read(cells, SURVEYED, meanings=meanings).error
    piers = read(cells, SURVEYED, meanings=meanings, units={1: "in", 2: "cm"}, **AS_OURS).data[
        "piers"
    ]
    assert (piers[1]["offset_up"], piers[1]["offset_left"]) == ("0.2 in", "-0.5 cm")
    assert piers[1]["creep"] == "14 mm"
    turned = read(
        cells, SURVEYED, meanings=meanings, units={1: "in", 2: "cm"}, **AS_OURS | {"up": "down"}
    )
    assert turned.data["piers"][1]["offset_up"] == "-0.2 in"


def test_a_survey_that_does_not_fit_the_piers_is_refused():
    assert "3 rows, but the kiln has 5" in read(text=example_text("kiln")).error
    assert "no pier stands" in read(CELLS.replace("\t38\t", "\t41\t"), SURVEYED).error


def test_only_a_later_survey_of_the_whole_axis_ends_the_moves():
    moved = do(SURVEYED, "set", "piers[1].left_move", "3 mm")
    later = AS_OURS | {"sequel": "later", "years_since": "1"}
    reading = read(text=moved, **later)
    assert column(reading.data["piers"], "left_move") == [None] * 3
    assert any("moves of the rollers are removed" in note for note in reading.notes)
    assert column(read(text=moved, **AS_OURS).data["piers"], "left_move") == [None, 3, None]
    assert "must give both" in read("Pier,Up (mm)\n1,0\n2,1\n3,0\n", moved, **later).error


def test_a_named_survey_locks_its_fields_until_it_is_copied_in():
    (uploads() / "s.csv").write_text("pier,offset_up [mm]\n1,0\n2,7\n3,0\n")
    text = do(example_text("kiln-surveyed"), "set", "kiln.survey", "plant/s.csv")
    field = field_of(text, "piers[1].offset_up")
    assert (field.typed, field.is_from_a_file) == ("7", True)
    assert not field_of(text, "piers[1].offset_left").is_from_a_file
    copied = tomllib.loads(do(text, "take_in", "kiln.survey"))
    assert "survey" not in copied["kiln"] and column(copied["piers"], "offset_up") == [0, 7, 0]
    tried = screen(text, {"moves": {1: {"left": "2"}}}).tried_text
    assert column(tomllib.loads(tried)["piers"], "offset_up") == [0, 7, 0]


def test_what_a_dropped_file_is_taken_for():
    folder = uploads()
    book = openpyxl.Workbook()
    for row in (["Hot survey"], ["Pier", "Up [mm]"], [1, 0.5], [2, -1]):
        book.active.append(row)
    book.save(folder / "hot.xlsx")
    (folder / "gauge.csv").write_text("time [s],stress [MPa]\n0,1\n1,50\n2,-3\n")
    (folder / "part.vtu").write_text("")
    (folder / "t.toml").write_text(example_text("kiln-tyre"))
    (folder / "k.toml").write_text('kind = "kiln"\nkiln.station = "t.toml"\n')

    def drop(*names, onto=None):
        opened = dropped([folder / name for name in names], onto and Opened("a.toml", onto))
        return tomllib.loads(opened.text), opened.survey

    assert drop("hot.xlsx") == (tomllib.loads(EMPTY), "hot.xlsx")
    assert drop("gauge.csv")[0] == {"kind": "history", "history": {"file": "gauge.csv"}}
    data, _ = drop("gauge.csv", "part.vtu")
    assert (data["model"]["results"], data["loads"]["file"]) == ("part.vtu", "gauge.csv")
    assert drop("t.toml", "k.toml")[0]["kind"] == "kiln"
    assert drop("t.toml", onto=(folder / "k.toml").read_text())[0]["kind"] == "kiln"


STRAIGHT = "Pier,Up (mm),Left (mm)\n1,0,0\n2,0,0\n3,0,0\n"


@pytest.mark.parametrize("service", ["[[history]]\nyears = 4\n", "roller_age = 4\n"])
def test_a_later_survey_gives_back_no_life_that_was_used(service):
    text = (
        THREE_PIERS.replace('"-4 mm"\n', f'"-4 mm"\n{service}')
        if "age" in service
        else THREE_PIERS + service
    )
    assert read(STRAIGHT, text, seen_from="start").questions["sequel"] is None
    later, corrected = (
        summary(read(STRAIGHT, text, seen_from="start", sequel=sequel, years_since="0").data)[
            "piers"
        ]
        for sequel in ("later", "correction")
    )
    used = [pier["damage_so_far"] for pier in summary(tomllib.loads(text))["piers"]]
    assert [pier["damage_so_far"] for pier in later] == approx(used, rel=1e-9)
    assert corrected[1]["damage_so_far"] < 0.9 * used[1]
    assert read(STRAIGHT, text, seen_from="start", sequel="later").data is None
    answers = {"seen_from": "start", "sequel": "later", "date": "2027-03-31"}
    data = read(STRAIGHT, text, years_since="12 months", **answers).data
    assert summary(data)["piers"][1]["damage_so_far"] == approx(used[1] * 5 / 4, rel=1e-9)
    assert str(data["kiln"]["surveyed_on"]) == "2027-03-31"


def test_a_survey_keeps_what_only_the_survey_file_gave():
    (uploads() / "s.csv").write_text("pier,offset_up [mm],creep [mm]\n1,0,9\n2,7,40\n3,0,9\n")
    data = read(STRAIGHT, do(THREE_PIERS, "set", "kiln.survey", "s.csv"), **AS_OURS).data
    assert "survey" not in data["kiln"]
    assert (column(data["piers"], "creep"), column(data["piers"], "offset_up")) == (
        [9, 40, 9],
        [0] * 3,
    )


def test_every_later_survey_adds_its_years_although_no_value_changes():
    cells = STRAIGHT.replace("2,0,0", "2,0,-4")
    text = f"{THREE_PIERS}[[history]]\nyears = 4\n"
    assert read(cells, text, seen_from="start").data is None
    data = read(cells, text, seen_from="start", sequel="later", years_since="2").data
    then, now = (summary(each)["piers"][1]["damage_so_far"] for each in (tomllib.loads(text), data))
    assert now == approx(then * 6 / 4, rel=1e-9)


def test_a_later_survey_is_no_inspection_of_a_crack():
    crack = 'cracks = [{ face = "bore", depth = "10 mm", length = "50 mm" }]'
    text = THREE_PIERS.replace("[kiln]", "[kiln]\nsurveyed_on = 2024-01-01")
    text = text.replace('"-4 mm"', f'"-4 mm"\n{crack}')
    later = {"seen_from": "start", "sequel": "later", "years_since": "2"}
    reading = read(STRAIGHT, text, date="2026-01-01", **later)
    assert str(reading.data["piers"][1]["cracks"][0]["found_on"]) == "2024-01-01"
    assert "may have run out" in reading.notes[-1]
    assert "cannot be older" in read(STRAIGHT, text, date="2023-01-01", **later).error
