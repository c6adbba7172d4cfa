"""What a new user types first: paths, surveys, slips of the command, and a notebook's guesses."""

import shlex
from pathlib import Path

import numpy as np
import pytest
import trunnion
from doc_blocks import PAGES, blocks
from helpers import cli
from pytest import approx
from trunnion import InputError, load_case

KILN = """kind = "kiln"
[kiln]
station = "kiln-tyre"
sections = [{{ length = "66 m", inner_diameter = "4 m", thickness = "40 mm", weight = "95 kN/m" }}]
survey = "{survey}"
{more}
"""
SURVEY = """Pier,{at},Vertical (mm),Horizontal (mm),Creep (mm/rev)
1,7,0,0,8
2,33.2,-1,2,9
3,59,0,0,10
"""


def kiln(more="", survey="survey.csv", table=None, at="Distance from inlet (m)"):
    path = Path(survey.replace("\\", "/"))
    path.parent.mkdir(exist_ok=True)
    path.write_text(table or SURVEY.format(at=at), encoding="utf-8")
    Path("kiln.toml").write_text(KILN.format(survey=survey, more=more), encoding="utf-8")
    return load_case("kiln.toml")


@pytest.mark.parametrize("at", ["Distance from inlet (m)", "Position [m]", "at_m", "Abstand [m]"])
def test_a_survey_gives_the_piers_their_places_and_their_creep_in_a_turn(at):
    piers = kiln(at=at).model.piers
    assert [pier.at for pier in piers] == approx([7000, 33200, 59000])
    assert [(pier.offset_up, pier.creep) for pier in piers] == [(0, 8), (-1, 9), (0, 10)]


def test_rows_without_numbers_are_put_in_order_by_their_positions():
    table = "Pier,Position [m],offset_up [mm]\nOutlet,59,3\nInlet,7,1\nMiddle,33,2\n"
    assert [pier.offset_up for pier in kiln(table=table).model.piers] == [1, 2, 3]


def test_a_surveyed_position_replaces_the_drawn_one_and_says_so():
    case = kiln("".join(f'[[piers]]\nat = "{at} m"\n' for at in (7, 33, 59)))
    assert case.model.piers[1].at == approx(33200)
    assert any(
        "replaces these values of the case: at of pier 2." in n for n in case.files.all_notes
    )


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("1,7,0\n2,26,0\n3,25,0", "not from the previous pier"),
        ("1,0,0\n2,26,0\n3,52,0", "from the end of the shell"),
    ],
)
def test_distances_that_are_no_positions_are_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        kiln(table=f"Pier,Distance [m],offset_up [mm]\n{rows}\n")


def test_distances_from_another_origin_are_told_where_positions_start():
    with pytest.raises(InputError, match='name it "position"'):
        kiln(table="Pier,Distance from outlet [m],offset_up [mm]\n1,59,0\n2,33,0\n3,7,0\n")


def test_a_survey_without_positions_cannot_give_the_piers():
    with pytest.raises(InputError, match="no column of positions"):
        kiln(table="Pier,offset_up [mm]\n1,0\n2,1\n")


@pytest.mark.parametrize(
    "line",
    [
        'survey.horizontal = "right"',
        'kiln.survey.horizontal = "right"',
        '[operation]\nspeed = "3 rpm"\nkiln.survey.horizontal = "right"',
    ],
)
def test_the_line_that_the_warning_suggests_can_be_typed_into_the_file(line):
    assert kiln().model.piers[1].offset_left == 2
    assert kiln(line).model.piers[1].offset_left == -2


@pytest.mark.parametrize("path", [r"data\new.csv", r"Users\tables.csv", r"data\\escaped.csv"])
def test_a_path_as_windows_writes_it(path):
    assert len(kiln(survey=path).model.piers) == 3


def test_a_path_from_a_drive_is_looked_for_as_it_was_typed():
    Path("kiln.toml").write_text(KILN.format(survey=r"C:\Users\me\survey.xlsx", more=""))
    with pytest.raises(InputError, match=r"C:\\Users\\me\\survey.xlsx: cannot be read"):
        load_case("kiln.toml")


def test_a_workbook_in_place_of_a_case_is_told_where_it_belongs():
    Path("survey.xlsx").write_bytes(b"PK\3\4\0\0")
    done = cli("run", "survey.xlsx")
    assert done.status == 2 and 'survey = "survey.xlsx" under [kiln]' in done.err


def test_the_docs_commands_split_in_cmd_as_they_do_in_a_shell():
    """cmd.exe knows double quotes only."""
    scripts = [block.text for page in PAGES for block in blocks(page) if block.language == "sh"]
    for line in "".join(scripts).splitlines():
        as_cmd = shlex.shlex(line, posix=True)
        as_cmd.quotes, as_cmd.whitespace_split = '"', True
        assert list(as_cmd) == shlex.split(line, comments=True)


def test_a_notebook_finds_the_life_and_tables_with_headings():
    result = trunnion.analyse("kiln-tyre")
    assert result.life.years == result.life["years"] == result.summary["life"]["years"]
    assert result.life.roller.years < result.life.years

    turn = result.tables()["histories"]
    heading, first, *_, count = str(turn).splitlines()
    assert heading.split() == list(turn.dtype.names) and f"{len(turn)} rows" in count
    assert [float(cell) for cell in first.split()] == approx(list(turn[0]), rel=1e-5)
    assert "<th" in turn._repr_html_() and type(turn["angle_deg"]) is np.ndarray

    swept = trunnion.sweep("kiln-tyre", {"name": ["<b>one", "two"]}, jobs=1)
    table = swept.tables()["sweep"]
    assert table["life.years"] == approx(result.life.years) and swept.result.life is None
    assert "<b>" not in table._repr_html_()
