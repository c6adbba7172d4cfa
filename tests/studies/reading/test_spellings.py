"""Files and values as people write them read the same as clean ones."""

import math
import re
from pathlib import Path

import openpyxl
import pytest
from helpers import cli, history, summary
from pytest import approx
from trunnion.studies import InputError, load_case
from trunnion.studies.reading import units

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "gb18030", "cp1252"]
FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
STRESS = [-20.5, 1250.0, -3.25, 0.5]


@pytest.mark.parametrize(
    ("quantity", "text", "value"),
    [
        (units.FORCE, "2 390 kN", 2.39e6),
        (units.FORCE, "2\u202f390\xa0KN ", 2.39e6),
        (units.FORCE, "2,5 MN", 2.5e6),
        (units.FORCE, "２３９０　ｋＮ", 2.39e6),
        (units.FORCE, "2,390.5 kN", 2390.5e3),
        (units.FORCE, "2.390,5 kN", 2390.5e3),
        (units.FORCE, "2,390,000 N", 2.39e6),
        (units.FORCE, "0,390 MN", 390e3),
        (units.FORCE, "250 t", 250e3 * 9.80665),
        (units.FORCE, "10 kip", 44482.216),
        (units.ANGLE, "30°", math.pi / 6),
        (units.SPEED, "1.83 r/min", 1.83),
        (units.SPEED, "2 min⁻¹", 2),
        (units.SPEED, "2 1/min", 2),
        (units.STRESS, "272 N/mm²", 272),
        (units.STRESS, "10 ksi", 68.94757),
        (units.MOMENT, "−40 kN·m", -40e6),
        (units.MOMENT, "1 kip-ft", 1355817.9),
        (units.LENGTH, "2 inch", 50.8),
        (units.LENGTH, "1.5e3mm", 1500),
        (units.LENGTH, "2' 4\"", 711.2),
        (units.LENGTH, "-2′-4 1/2″", -723.9),
        (units.LENGTH, "2 ft 4 in", 711.2),
        (units.ANGLE, "2.3 mrad", 0.0023),
        (units.ANGLE, "30 arcmin", math.pi / 360),
        (units.ANGLE, "29° 30'", math.radians(29.5)),
        (units.STRESS, "10 kpsi", 68.94757),
        (units.STRESS, "2.72D+02 MPa", 272),
        (units.STRAIN, "0.1 %", 1e-3),
        (units.TEMPERATURE, "212 °F", 100),
        (units.TEMPERATURE, "150℃", 150),
    ],
)
def test_quantities(quantity, text, value):
    assert quantity.parse(text) == approx(value)


@pytest.mark.parametrize(
    "text",
    ["2,390 kN", "23 90 kN", "1.2.3 kN", "2390 mN", "250 ton", "1e999 kN", "kN", "2390 kN kN"],
)
def test_what_could_be_misread_is_refused(text):
    with pytest.raises(ValueError, match=r"ambiguous|not a|too large"):
        units.FORCE.parse(text)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_case_file_encodings(encoding):
    name = "Drehofen Größe 4" if encoding == "cp1252" else "二号回转窑"
    text = (
        re.sub('name = ".*"', f'name = "{name}"', cli("example", "drum-shaft").out)
        .replace("kN m", "kN·m")
        .replace("60 MPa", "60 N/mm²")
    )
    Path("case.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    case = load_case("case.toml")
    assert case.name == name
    assert case.model.system == load_case("drum-shaft").model.system


@pytest.mark.parametrize(
    "retype",
    [
        str.upper,
        lambda t: t.translate(FULL_WIDTH),
        lambda t: re.sub(r"(\d)\.(\d)", r"\1,\2", t),
        lambda t: re.sub('"(.*?)"', r"“ \1 ”", t),
        "Kiln 2\n\n{}".format,
    ],
    ids=["upper case", "full width", "decimal commas", "curly quotes", "title"],
)
def test_case_file_typing(retype):
    Path("case.toml").write_text(retype(cli("example", "kiln-tyre").out), encoding="utf-8")
    case, clean = load_case("case.toml").model, load_case("kiln-tyre").model
    assert (case.station, case.design.main_load(), case.bending.factors) == (
        clean.station,
        clean.design.main_load(),
        clean.bending.factors,
    )


def test_a_hint_invents_no_unit():
    with pytest.raises(ValueError, match="deg, rad, mrad") as refusal:
        units.ANGLE.parse(0.0023)
    assert "0.0023" not in str(refusal.value)


def test_a_trailing_minus_is_not_dropped():
    with pytest.raises(InputError, match=r"load\.ratio"):
        load_case("kiln-tyre", {"load.ratio": "0.05-"})


def test_an_implausible_size_gets_a_warning():
    assert any(
        "tyre.inner_radius is 2.1 mm" in w
        for w in summary("kiln-tyre", {"tyre.inner_radius": "2.1 mm"})["warnings"]
    )


TABLES = {
    "plain": "time [s],stress [MPa]\n0,-20.5\n1,1250\n2,-3.25\n3,0.5\n",
    "semicolons": "Gauge 7, stress record;\n\n Time (s) ; STRESS (N/mm²);\n"
    "0;-20,5;\n;;\n1;1.250;\n2;-3,25;\n3;0,5;\n",
    "tabs": "t\tstress_mpa\n0\t-20,5\n1\t1 250\n2\t-3,25\n3\t0,5",
    "spaces": "# a note\ntime [s]   sigma [MPa]\n0  -20.5\n1  1250\n2  -3.25\n3  .5\n",
    "units row": "time,ch1\ns,kPa\n0,-20500\n1,1250000\n2,-3250\n3,500\n",
    "one column": "stress / MPa\n-20,5\n1250\n-3,25\n0,5\n",
    "comments": "# gauge 7, left\n# time [s],stress [MPa]\n0,-20.5\n  \n1,1250\n2,-3.25\n3,0.5\n",
    "quoted": 'sep=,\n"time","stress [MPa]"\n"0","-20.5"\n"1","1,250"\n"2","-3.25"\n"3","0.5"\n',
    "units in cells": "stress\n-20.5 MPa\n1.25 GPa\n-3.25 MPa\n0.5 MPa\n",
}


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("form", TABLES)
def test_tables(form, encoding):
    Path("h.csv").write_bytes(TABLES[form].replace("\n", "\r\n").encode(encoding))
    assert history("h.csv").stress == approx(STRESS)


def test_full_width_table_and_workbook():
    Path("h.csv").write_text(TABLES["plain"].translate(FULL_WIDTH), encoding="gb18030")
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet()
    for row in (
        ["Kiln 2"],
        [],
        [None, "Stress (MPa)"],
        *([None, value] for value in [*STRESS[:3], "0,5"]),
    ):
        sheet.append(row)
    book.save("h.xlsx")
    for name in ("h.csv", "h.xlsx"):
        assert history(name).stress == approx(STRESS)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("t,stress [MPa]\n0,1\n1,\n2,3\n", "row 3, stress: is a gap"),
        ("stress [MPa]\nNaN\n1\n2\n", "row 2"),
        ("stress [MPa]\n1\n\n2\n#N/A\n", "row 5"),
        ('stress [MPa]\n1\n""\n2\n', "row 3"),
        ("stress [MPa]\n1\n2x\n", "row 3"),
        ("t;stress [MPa]\n0;1,250\n1;2,500\n", "ambiguous"),
        ("1,5\n2,5\n", "ambiguous"),
        ("t,stress [MPa]\n0,1,5\n1,2,5\n", "more cells"),
        ("stress\n1\n2\n", "no unit"),
        ("load [kN]\n1\n2\n", "unit of force"),
        ("a [MPa],b [MPa]\n1.5,2\n2,3\n", "--column"),
        ("stress [MPa]\n", "no rows"),
    ],
)
def test_a_faulty_table_names_its_row_or_its_cause(text, cause):
    Path("h.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        history("h.csv")


def test_a_duty_from_a_file():
    Path("duty.csv").write_text(
        "Duty 2026\nShare (%);Vertical [MN];Ratio;Name\n75;2,0;;normal\n25;2,6;0,05;ring\n",
        encoding="utf-16",
    )
    typed = [
        {"share": 0.75, "vertical": "2000 kN"},
        {"share": 0.25, "vertical": "2600 kN", "ratio": 0.05},
    ]
    from_file, from_case = (
        load_case("kiln-tyre", {"duty": duty}).model
        for duty in (str(Path("duty.csv").resolve()), typed)
    )
    assert from_file.design.duty_loads() == from_case.design.duty_loads()
