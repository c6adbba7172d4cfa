"""The report, and users' text in it and in tables."""

import csv
import html
import re
from pathlib import Path

import pytest
from helpers import cli
from trunnion.studies import analyse, assess, load_case, sweep


@pytest.mark.parametrize(
    "case", ["kiln-tyre-shell", "drum-shaft", "crane-wheel", "crane-wheel-flat", "kiln", "bracket"]
)
def test_reports_stand_alone_and_keep_names_as_text(case):
    done = cli("run", case, "-o", "out", "--set", "name=<b>窑</b> [red]=1+1\x1b[2J")
    page = Path("out/report.html").read_text(encoding="utf-8")
    assert "<b>窑</b> [red]=1+1\\x1b[2J" in done.out
    assert "&lt;b&gt;窑&lt;/b&gt;" in page and "<b>窑" not in page and "\x1b" not in page
    assert len(re.findall('src="data:image/png', page)) == page.count("src=") > 2
    assert "http" not in re.sub('"data:.*?"', "", page)
    in_order = ("Life:", "Approved by", "<svg", "<img", "Appendix A", "(default)", "Assumptions")
    places = [page.index(words) for words in in_order]
    assert places == sorted(places)


def test_methods_that_do_not_count_stand_only_in_an_appendix():
    analyse("kiln-tyre").save("out")
    body, _, appendices = shown("out").partition("Appendix A")
    for name in ("Wang-Brown", "Nominal stress", "Papadopoulos", "Dang Van"):
        assert name not in body and name in appendices
    analyse(load_case("kiln-tyre", {"fatigue.basis": "papers"})).save("papers")
    assert "Wang-Brown" in shown("papers").partition("Appendix A")[0]


@pytest.mark.parametrize(
    ("case", "names"),
    [
        ("kiln-tyre", "model field close_up pressure polar history damage margins mesh defects"),
        ("drum-shaft", "model safety diagrams field close_up history mesh"),
        ("crane-wheel", "model close_up history shear tread damage margins mesh"),
        ("kiln", "model axis lives pier_model pier_history pier_field pier_close_up pier_mesh"),
    ],
)
def test_python_still_gives_the_pictures_of_release_0_2(case, names):
    assert set(names.split()) <= analyse(case).figures().keys()


def shown(folder):
    """The text of a report, as a reader sees it."""
    page = Path(folder, "report.html").read_text(encoding="utf-8").partition("</head>")[2]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page)).split())


def test_a_kiln_has_its_title_block_words_for_keys_and_the_numbers_that_were_used():
    block = {
        "plant": '</style>"Nord"',
        "author": "Maintenance",
        "date": "2026-03-01",
        "revision": 2,
    }
    changes = {"report": block, "name": '"};</style>', "kiln.station.rollers.bore_radius": None}
    analyse(load_case("kiln", changes)).save("out")
    text = shown("out")
    assert 'Plant </style>"Nord" Author Maintenance Date 2026-03-01 Revision 2' in text
    assert Path("out/report.html").read_text(encoding="utf-8").count("</style>") == 1
    assert "Pier 2 Position 29 m Offset upward 1 mm" in text and "piers[" not in text
    assert "Bore radius 200 mm (default)" in text
    assert "Pier 2, roller" in text and "Shakedown margin" in text


def test_the_report_of_a_history_names_its_material_and_factors():
    factors = {"notch_factor": 2.5, "report.plant": "North"}
    assess([-100, 200], "42CrMo4", factors=factors).save("out")
    text = shown("out")
    assert "Material: 42CrMo4" in text and "Notch factor 2.5" in text and "Plant North" in text


def test_a_sweep_labels_its_axes_in_words_and_keeps_its_rows_under_a_new_revision():
    grid = {"load.vertical": ["2000 kN", "2.5 MN"]}
    (axes,) = (
        sweep("kiln-tyre", grid, folder="out", report=False).result.figures()["life_years"].axes
    )
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("Vertical load, kN", "Life, years")
    revised = load_case("kiln-tyre", {"report.revision": "B"})
    assert sweep(revised, grid, folder="out", report=False).result.summary["resumed"] == 2


def test_a_formula_stays_text_in_a_table():
    Path("cases.csv").write_text("name,load.ratio\n=1+1,-0.1\n<b>窑</b>,0\n", encoding="utf-8")
    assert cli("sweep", "kiln-tyre", "--cases", "cases.csv", "-o", "out", "--no-report").status == 0
    with open("out/sweep.csv", newline="", encoding="utf-8") as file:
        assert [row[:2] for row in csv.reader(file)][1:] == [["'=1+1", "-0.1"], ["<b>窑</b>", "0"]]
