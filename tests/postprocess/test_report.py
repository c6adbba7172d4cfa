"""The report, and users' text in it and in tables."""

import csv
import re
from pathlib import Path

import pytest
from helpers import cli


@pytest.mark.parametrize(
    ("case", "pictures"),
    [
        ("kiln-tyre-shell", 10),
        ("drum-shaft", 6),
        ("crane-wheel", 8),
        ("crane-wheel-flat", 9),
        ("kiln", 7),
    ],
)
def test_reports_stand_alone_and_keep_names_as_text(case, pictures):
    done = cli("run", case, "-o", "out", "--set", "name=<b>窑</b> [red]=1+1\x1b[2J")
    page = Path("out/report.html").read_text(encoding="utf-8")
    assert "<b>窑</b> [red]=1+1\\x1b[2J" in done.out
    assert "&lt;b&gt;窑&lt;/b&gt;" in page and "<b>窑" not in page and "\x1b" not in page
    assert len(re.findall('src="data:image/png', page)) == page.count("src=") == pictures
    assert "http" not in re.sub('"data:.*?"', "", page)
    assert (
        page.index(" life: ")
        < page.index("<img")
        < page.index("(default)")
        < page.index("Assumptions")
    )


def test_a_formula_stays_text_in_a_table():
    Path("cases.csv").write_text("name,load.ratio\n=1+1,-0.1\n<b>窑</b>,0\n", encoding="utf-8")
    assert cli("sweep", "kiln-tyre", "--cases", "cases.csv", "-o", "out", "--no-report").status == 0
    with open("out/sweep.csv", newline="", encoding="utf-8") as file:
        assert [row[:2] for row in csv.reader(file)][1:] == [["'=1+1", "-0.1"], ["<b>窑</b>", "0"]]
