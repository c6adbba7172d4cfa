"""Small files in the layouts of real exports and plant spreadsheets.

Unless a test says otherwise, a history has 9 samples and a largest range of 381 MPa, and in a
survey pier 2 is 2.5 mm up and 1.5 mm right.
"""

import re
from pathlib import Path

import numpy as np
import pytest
from helpers import cli, history, summary
from pytest import approx
from trunnion.studies import InputError, load_case, sweep

CLEAN = [-60.5, 90.5, -140.5, 210.5, -30.5, 130.5, -170.5, 150.5, -60.5]
MPA, MICRO = {"unit": "MPa"}, {"unit": "microstrain"}


def sample(code):
    (path,) = Path(__file__).with_name("files").glob(f"{code}*" if "-" in code else f"{code}-*")
    return str(path)


@pytest.mark.parametrize(
    ("code", "options", "timed", "said"),
    [
        ("clean-history", {}, True, None),
        ("A1", {}, True, "not temp"),
        ("A2", {}, True, "not roller_load, temp"),
        ("A3", {"columns": ["solid.sx"]}, True, None),
        ("B2", {"unit": "m/m"}, True, "repeated in row 38"),
        ("C3", {}, True, "not oil_pressure"),
        ("C4", MPA, False, "no unit of time"),
        ("E7", {}, True, 'sheet "second"'),
        ("F1", {}, True, "rows 12 to 14"),
        ("F3", {"columns": ["2"], **MPA}, False, "no unit of time"),
        *((code, {}, True, None) for code in ("H1", "H3", "H4", "H5", "I8", "I9", "J6")),
        ("I1", {"columns": ["SG1"], **MICRO}, True, None),
        ("I2", {"columns": ["3"], **MICRO}, True, None),
        ("I3", {"columns": ["DMS_1"]}, True, None),
        ("I4", {"columns": ["Sig1"], **MPA}, True, "row 2"),
        ("I5", {}, True, "row 16"),
        ("I6", {"columns": ["2"], **MPA}, False, "no unit of time"),
        ("I10", {"columns": ["4"], **MPA}, False, "column 1 may be the time"),
        ("I11", {"columns": ["3"], **MPA}, True, None),
        ("I12", {"columns": ["2"], **MPA}, False, "column 1 may be the time"),
        ("I13", MPA, False, "rows 14 to 17"),
        ("I14", {}, True, 'sheet "second"'),
        *((code, {"columns": ["2"], **MICRO}, True, None) for code in ("J1", "J2")),
        *((code, MICRO, True, None) for code in ("J3", "J7")),
        ("J4", {"columns": ["stress"]}, True, None),
        ("J8", {}, True, "not tz"),
        ("L1", MPA, False, None),
    ],
)
def test_a_history_reads_as_the_clean_one(code, options, timed, said):
    found = history(sample(code), **options)
    assert found.stress == approx(CLEAN, abs=0.02)
    assert found.timed == timed
    assert said in " ".join(found.warnings) if said else not found.warnings


@pytest.mark.parametrize(
    ("code", "options", "samples", "largest", "said"),
    [
        ("B1", {}, 12, 381, "repeated in row 11"),
        ("F2", {}, 9, 190.5, "rows 2 to 3"),
        ("F4", {"where": {"gauge": "G2"}}, 4, 10, "4 of 8 rows"),
        ("G1", {}, 9, 180, "von Mises"),
        ("G4", {}, 7, 175, ""),
        ("G5", {"decimal": ","}, 9, 80, ""),
        ("H2", {}, 10, 381, "repeats in row 7"),
        ("H6", {}, 4, 381, "missing in row 3"),
        ("I7", {"columns": ["3"], **MPA}, 3, 381, "no unit of time"),
    ],
)
def test_other_histories(code, options, samples, largest, said):
    found = history(sample(code), **options)
    assert (len(found.stress), np.ptp(found.stress)) == (samples, approx(largest, abs=0.02))
    assert said in " ".join([*found.warnings, *found.misleading])


@pytest.mark.parametrize(
    ("code", "options", "fourth"),
    [
        ("C1", {}, [210.5, 0, 0, 24, 0, 0]),
        ("C2", {}, [-3, 210.5, 21.05, 0, 0, 0]),
        ("J5", MPA, [210.5, 0, 0, 5, 0, 0]),
        ("J5", {"columns": ["sxx=2", "sxy=4"], **MPA}, [210.5, 0, 0, 5, 0, 0]),
        # The middle leg is 150.35 microstrain above the mean of the others, and 2 G is 161.5 GPa.
        *((code, MICRO, [210.5, 0, 0, 24.29, 0, 0]) for code in ("J1", "J2")),
    ],
)
def test_tensors(code, options, fourth):
    assert history(sample(code), **options).stress[3] == approx(fourth, abs=0.02)


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("F4", "time does not rise.*--where gauge=G1"),
        ("F5", "time does not rise.*row 3"),
        ("G3", "row 6.*-999"),
        ("G5", "ambiguous.*--decimal"),
    ],
)
def test_a_history_is_refused_with_its_cause(code, cause):
    with pytest.raises(InputError, match=cause):
        history(sample(code))


@pytest.mark.parametrize(
    "code", ["clean-survey", "D1", "E1", "K2", "K3", "K4", "K5", "K6", "K7", "K8", "K9", "K12"]
)
def test_a_survey_reads_as_the_clean_one(code):
    axis = load_case("kiln", {"kiln.survey": sample(code)}).model.design.surveyed_axis
    assert axis.tolist() == [[0, -1.5, 1, 0.8, 0], [0, 2.5, -1.2, 0.5, 0]]


@pytest.mark.parametrize(
    ("code", "more", "left"),
    [
        ("K1", {}, 1.5),
        ("D3", {}, 1.5),
        ("D3", {"kiln.survey.horizontal": "right"}, -1.5),
        ("B3", {"kiln.survey.header_row": 2}, -1.5),
        ("B3", {"kiln.survey.header_row": 10}, 0),
        ("E1", {"kiln.survey.sheet": "first"}, 0),
    ],
)
def test_the_sense_and_the_table_of_a_survey(code, more, left):
    case = load_case("kiln", {**more, "kiln.survey": sample(code)})
    assert case.model.piers[1].offset_left == left


@pytest.mark.parametrize(
    ("case", "key", "code", "cause"),
    [
        ("kiln", "kiln.survey", "B3", "Before adjustment.*Target.*header_row"),
        ("kiln", "kiln.survey", "D2", "is pier 5, but pier says pier 1"),
        ("kiln", "kiln.survey", "E6", "cell C2 holds a formula"),
        ("kiln-tyre", "duty", "E5", "cell B3 holds a formula"),
    ],
)
def test_a_table_of_a_case_is_refused_with_its_cause(case, key, code, cause):
    with pytest.raises(InputError, match=cause):
        load_case(case, {key: sample(code)})


@pytest.mark.parametrize(
    ("code", "rows"),
    [
        *((c, [(0.6, 2390, 0), (0.3, 3000, 0), (0.1, 3000, 0.15)]) for c in ("E2", "E4", "K11")),
        ("K10", [(0.6, 2390, 0), (0.4, 3000, 0)]),
        ("E8", [(0.5, 2390, 0), (0.5, 3107, 0)]),
    ],
)
def test_duties(code, rows):
    duty = load_case("kiln-tyre", {"duty": sample(code)}).model.duty
    assert np.array([(r.share, r.vertical / 1e3, r.ratio or 0) for r in duty]) == approx(
        np.array(rows)
    )


@pytest.mark.parametrize(
    ("code", "key", "values", "said"),
    [
        ("B4", "name", ["a", "b", "c"], "repeated in row 5"),
        ("E3", "load.ratio", ["5 %", "15 %"], "sheet"),
        ("M1", "name", ["печь один", "b"], "row 4.*Total.*Windows-1251"),
    ],
)
def test_cases(code, key, values, said):
    done = sweep("kiln-tyre", cases=sample(code))
    assert [row[key] for row in done.rows] == values
    assert re.search(said, " ".join(done.result.warnings))


def test_what_was_assumed_is_said_in_the_terminal_the_summary_and_the_report():
    done = cli("fatigue", sample("F1"), "--material", "ZG310", "-o", "out")
    for text in (
        done.err,
        *(Path("out", n).read_text("utf-8") for n in ("summary.json", "report.html")),
    ):
        assert "not read, below the data: rows 12 to 14" in text
    assert "row 4" in summary("kiln-tyre", {"duty": sample("K10")})["warnings"][0]


def test_a_spectrum_does_the_damage_of_its_cycles_in_a_row():
    Path("spectrum.csv").write_text("range [MPa],mean [MPa],count\n560,40,3\n480,40,20\n")
    Path("record.csv").write_text("stress [MPa]\n" + "320\n-240\n" * 3 + "280\n-200\n" * 20)
    given, counted, blocks = (
        cli("fatigue", name, "--material", "ZG310", "--json", "-o", f"out{n}").json["life"]
        for n, name in enumerate(["spectrum.csv", "record.csv", sample("G2")])
    )
    for method, slack in (
        ("stress_life", 1e-9),
        ("nominal", 1e-9),
        ("wang_brown", 1e-9),
        ("local_strain", 0.1),
    ):
        assert given["methods"][method]["damage"] == approx(
            counted["methods"][method]["damage"], rel=slack
        )
    by_miner = (1e3 * 280**5 + 2e4 * 240**5 + 5e5 * 200**5) / 193.8**5 / 1e6
    assert blocks["median_repeats"] == approx(1 / by_miner)
