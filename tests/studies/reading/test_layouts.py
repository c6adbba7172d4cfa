"""More of each kind of file, written here: the design must serve them, and not only the samples."""

import datetime
from pathlib import Path

import numpy as np
import pytest
import scipy.io
from helpers import history
from pytest import approx
from trunnion.studies import InputError
from trunnion.studies.reading import limits, source

STRESS = [-60.5, 90.5, -140.5, 210.5, -30.5, 130.5]
MPA = {"unit": "MPa"}


def rows(form, stress=STRESS):
    """`form` may use the row's number n, the time t, the stress s, and c for it with a comma."""
    return "".join(
        form.format(n=n + 1, t=n / 2, s=s, c=str(s).replace(".", ",")) + "\n"
        for n, s in enumerate(stress)
    )


def read(text, **options):
    Path("h.txt").write_text(text, encoding="utf-8")
    return history("h.txt", **options)


PLAIN = "time [s],stress [MPa]\n" + rows("{t},{s}")
ANSYS_PAGE = "\n   ***** ANSYS POST26 VARIABLE LISTING *****\n\n  TIME   41 S   X   41 S   Y\n"
ANSYS_PAGE += "         SX_41     SY_41\n"
SAME = {
    "names with single spaces": (
        "Time [s] Roller load [kN] Stress [MPa]\n" + rows("{t} 12 {s}"),
        {},
    ),
    "bare units": ("time s stress MPa temp C\n" + rows("{t} {s} 41"), {}),
    "units after commas": ("Time, s,Stress, MPa\n" + rows("{t},{s}"), {}),
    "commas above spaces": ("# time [s], stress [MPa], T [C]\n" + rows("{t} {s} 41"), {}),
    "spaces above commas": ("# time[s] stress[MPa] T[C]\n" + rows("{t},{s},41"), {}),
    "spaces above tabs": ("# time[s] stress[MPa] T[C]\n" + rows("{t}\t{s}\t41"), {}),
    "savetxt": ("# time[s] temp[C] stress[MPa]\n" + rows("{t:.18e} 4.1e+01 {s:.18e}"), {}),
    "quoted names": ('"time [s]" "hoop stress [MPa]"\n' + rows("{t} {s}"), {}),
    "hash as a name": ("# time[s] stress[MPa]\n" + rows("{n} {t} {s}"), {}),
    "commented units": ("# time stress\n# [s] [MPa]\n" + rows("{t} {s}"), {}),
    "units alone": ("s,MPa\n" + rows("{t},{s}"), {}),
    "unit label": ("Name,Time,Ch1\nUnit,s,MPa\n" + rows(",{t},{s}"), {}),
    "fortran": ("time[s] stress[MPa]\n" + rows("{t:.4E}{s:11.4E}"), {}),
    "pandas index": (",time [s],stress [MPa]\n" + rows("{n},{t},{s}"), {}),
    "many settings": ("".join(f"Setting {n},{n}\n" for n in range(20)) + PLAIN, {}),
    "time as a setting": ("Time,08:00\nDate,2025-03-04\nSample,7\n" + PLAIN, {}),
    "table of settings": ("rate,gain\n100,2\n\n" + PLAIN, {}),
    "statistics above": (PLAIN.replace("\n", "\nMax,210.5\nMin,-140.5\n", 1), {}),
    "footer in any words": (PLAIN + "Höchstwert,210.5\n6 rows exported\n", {}),
    "footer without a label": (PLAIN + "\n,210.5\n", {}),
    "first time lost": (PLAIN.replace("0.0,", "NaN,"), {}),
    "subtotal": (PLAIN.replace("1.5,", "Max,90.5\n1.5,"), {}),
    "comment among the data": (PLAIN.replace("1.5,", "# paused\n1.5,"), {}),
    "repeat with units": (
        "".join(
            "t,s1\ns,MPa\n" + "".join(part)
            for part in np.split(np.array(rows("{t},{s}").splitlines(keepends=True)), 2)
        ),
        {},
    ),
    "newest first": (
        "time [s],stress [MPa]\n" + "".join(rows("{t},{s}").splitlines(keepends=True)[::-1]),
        {},
    ),
    "marks by column": ("time [s];stress [MPa]\n" + rows("{t:.3f};{c}"), {}),
    "german stamps": ("Datum;Uhrzeit;Spannung [MPa]\n" + rows("04.03.2025;08:00:0{t:.1f};{c}"), {}),
    "american stamps": ("Date Time,stress [MPa]\n" + rows("3/4/2025 1:00:0{t:.1f} PM,{s}"), {}),
    "zoned stamps": ("ts,stress [MPa]\n" + rows("2025-03-04T08:00:0{t:.1f}+01:00,{s}"), {}),
    "one name for a stamp": ("timestamp stress[MPa]\n" + rows("2025-03-04 08:00:0{t:.1f} {s}"), {}),
    "milliseconds": (
        "Zeit [ms],stress [MPa]\n" + "".join(f"{500 * n},{s}\n" for n, s in enumerate(STRESS)),
        {},
    ),
    "chinese": ("时间(s),油压(MPa),应力(MPa)\n" + rows("{t},12,{s}"), {}),
    "mises beside": ("time [s],von Mises [MPa],stress [MPa]\n" + rows("{t},7,{s}"), {}),
    "torques": ("time [s],stress,Tx,Ty,Tz\n" + rows("{t},{s},1,2,3"), MPA),
    "header row": ("time,stress\n1,2\n3,4\n" + PLAIN, {"header_row": 4}),
    "labview with commas": (
        "LabVIEW Measurement,\nSeparator,Comma\n***End_of_Header***,\n,\nChannels,1,\n"
        "Y_Unit_Label,MPa,\n***End_of_Header***,,\nX_Value,Untitled,Comment\n" + rows("{t},{s}"),
        {},
    ),
}


@pytest.mark.parametrize("form", SAME)
def test_a_layout_gives_the_same_history(form):
    text, options = SAME[form]
    found = read(text, **options)
    assert found.stress == approx(STRESS)
    assert found.timed and np.ptp(found.times) == approx(2.5)


UNTIMED = {
    "ansys pages": (
        ANSYS_PAGE
        + rows("{n}.0 1.0 {s}", STRESS[:3])
        + ANSYS_PAGE
        + rows("1{n}.0 1.0 {s}", STRESS[3:]),
        {"columns": ["SY_41"], **MPA},
    ),
    "abaqus": ("   X     S:S11 PI: TYRE-1 E: 7 IP: 1\n\n" + rows("  {t}   {s}"), MPA),
    "two nodes": ("time,node,stress\n" + rows("{t},7,{s}\n{t},8,1"), {"where": {"node": 7}, **MPA}),
    "a clock that was reset": (PLAIN.replace("2.0,", "0.0,"), {"time": "none"}),
    "peaks by name": ("point,stress [MPa]\n" + rows("max,{s}"), {}),
    "footer of one column": ("stress [MPa]\n" + rows("{s}") + "Max,210.5\nEnd of file\n", {}),
    "no header": ("a b c\n" + rows("{t} {s}"), {"header_row": 0, "columns": ["2"], **MPA}),
    "numbered cycles": ("cycles,stress [MPa]\n" + rows("{n},{s}"), {}),
    "day or month": ("date,stress [MPa]\n" + rows("0{n}/01/2025,{s}"), {}),
}


@pytest.mark.parametrize("form", UNTIMED)
def test_a_layout_without_hours(form):
    text, options = UNTIMED[form]
    found = read(text, **options)
    assert found.stress == approx(STRESS) and not found.timed


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("time roller load stress temp\n" + rows("{t} 12 {s} 41"), "cannot be matched.*--column"),
        ("time [s],load [kN],stress [MPa]\n" + rows("{t},{s}"), "cannot be matched"),
        ("time[s] stress[MPa] T[C]\n0 1 41\n1 41\n2 3 41\n3 1 41\n", "row 3 has 2 cells"),
        (PLAIN + "time [s],stress [ksi]\n9,1\n10,2\n", "two tables.*rows 1 and 8.*--header-row"),
        (PLAIN + PLAIN, "time does not rise.*row 9"),
        (PLAIN + "0,210.5\n", "time does not rise.*row 8"),
        (PLAIN.replace("1.5,", "Gauge factor,2.1\n1.5,"), "row 5.*cannot be a sample"),
        ("time [s],stress [MPa]\n" + rows("{t},{s}\n{t},1"), "interleaved"),
        ("time [s],sensor,stress [MPa]\n" + rows("{t},A,{s}\n{t}1,B,1"), "--where sensor=A"),
        ("sample,stress [MPa]\n3,-140\n1,-60\n5,-30\n2,90\n6,130\n4,210\n", "does not rise"),
        ("stress [MPa],cycles\n280,1000\n240,20000\n200,500000\n", "amplitudes or ranges"),
        ("range [MPa],cumulative cycles\n280,1000\n240,20000\n", "running sum"),
        ("sigma [MPa],sigma_y [MPa]\n" + rows("{s},1"), "not clear"),
        ("t,stress [MPa],stress [MPa]\n" + rows("{t},{s},1"), "not clear"),
        ("t,SG1 [ue],SG2 [ue],SG3 [ue]\n" + rows("{t},{s},1,2"), "--column.*--rosette"),
        ("t,load [%]\n" + rows("{t},{s}"), "unit of stress"),
        ("t,strain\n" + rows("{t},{s}"), "no unit.*microstrain"),
        ("120 150\n-100 200\n", "one number, or two columns"),
        (PLAIN.replace("-30.5", "9999"), "row 6.*lost sample"),
        ("<html><table></table></html>", "HTML"),
    ],
)
def test_what_is_ambiguous_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("header", "tensor"),
    [
        ("sigma,tau", [1, 0, 0, 2, 0, 0]),
        ("bending stress,shear stress", [1, 0, 0, 2, 0, 0]),
        ("shear stress", [0, 0, 0, 1, 0, 0]),
        ("σ_x,τ_xy", [1, 0, 0, 2, 0, 0]),
        ("hoop stress,axial stress", [0, 1, 2, 0, 0, 0]),
        ("sigma_t,sigma_z,tau_tz", [0, 1, 2, 0, 3, 0]),
        ("S:0,S:1,S:2,S:3,S:4,S:5", [1, 2, 3, 4, 5, 6]),
        ("S.Mises,S.S11,S.S22,S.S13", [2, 3, 0, 0, 0, 4]),
        ("sxx,syy,sxy,syx", [1, 2, 0, 4, 0, 0]),
    ],
)
def test_the_names_of_a_tensor(header, tensor):
    row = ",".join(str(n + 1) for n in range(header.count(",") + 1))
    assert read(f"time,{header}\n0,{row}\n1,{row}\n", **MPA).stress[0].tolist() == tensor


@pytest.mark.parametrize(
    ("header", "options"),
    [("e0,e60,e120", {}), ("SG1,SG2,SG3", {"rosette": (0, 60, 120)})],
)
def test_a_rosette_gives_back_the_stress_that_strained_it(header, options):
    x, y, shear, angles = 120, -40, 55, np.radians([0, 60, 120])
    along = (x + y) / 2 + (x - y) / 2 * np.cos(2 * angles) + shear * np.sin(2 * angles)
    legs = ",".join(map(str, (along - 0.3 * (x + y - along)) / 0.21))
    found = read(f"{header}\n0,0,0\n{legs}\n", unit="microstrain", **options)
    assert found.stress[1] == approx([x, y, 0, shear, 0, 0])


def test_calculix_keeps_its_own_order_of_the_shears_and_its_points_apart():
    text = "".join(
        f"\n displacements (vx,vy,vz) for set N and time  0.{n}E+01\n\n  1  1.0 2.0 3.0\n"
        f"\n stresses (elem, integ.pnt.,sxx,syy,szz,sxy,sxz,syz) for set HOT and time  {n}.0\n\n"
        f"  7  1  {n}.0E+01 2.0 3.0 4.0 5.0 6.0\n  7  2  0.0 0.0 0.0 0.0 0.0 0.0\n"
        for n in (1, 2, 3)
    )
    with pytest.raises(InputError, match="--where point=1"):
        read(text, **MPA)
    found = read(text, where={"point": 1}, **MPA)
    assert found.stress.tolist() == [[10 * n, 2, 3, 4, 6, 5] for n in (1, 2, 3)]
    assert "displacements" in found.warnings[0]


LONG = np.round(np.random.default_rng(1).normal(0, 80, 2500), 2).tolist()
START = datetime.datetime(2025, 3, 4, 23, 50)
STAMPED = "".join(
    f'"{START + datetime.timedelta(seconds=n / 2)}",{n},{s}\n' for n, s in enumerate(LONG)
)


@pytest.mark.parametrize(
    ("text", "compiled"),
    [
        ("time [s],stress [MPa]\n" + rows("{t},{s}", LONG), True),
        (
            "Kiln 2\r\ntime [s];stress [N/mm²];\r\n"
            + rows("{t};{s};\r", LONG).replace(".", ",")
            + "\r\nMax;9",
            True,
        ),
        ("# time[s] stress[MPa]\n" + rows(" {t}  {s}", LONG) + "\n" * 150, True),
        ("time [s],stress [MPa]\n" + rows("{t},{s}", LONG).rstrip(), True),
        ("TIMESTAMP,RECORD,stress [MPa]\n" + STAMPED, True),
        ("time [s];stress [MPa]\n" + rows("{t};{c}", LONG), False),
        (
            "time [s],stress [MPa]\n" + rows("{t},{s}", LONG).replace("\n600.0", "\nMax,1\n600.0"),
            False,
        ),
        ("time [s],stress [MPa]\n" + rows("{t},{s}\n", LONG), False),
    ],
    ids=range(8),
)
def test_a_long_file_reads_the_same_by_the_compiled_path(text, compiled, monkeypatch):
    tables, filled_in = [], source.filled_in
    monkeypatch.setattr(source, "filled_in", lambda *a: tables.append(filled_in(*a)) or tables[0])
    found = read(text)
    assert found.stress.tolist() == LONG and np.ptp(found.times) == 1249.5
    assert bool(tables and tables[0]) == compiled
    monkeypatch.setattr(source, "ends_of", lambda _: None)
    assert read(text).warnings == found.warnings


@pytest.mark.parametrize("cell", ["", "nan", "x", "1,2"])
def test_a_fault_deep_in_a_long_file_names_its_row(cell):
    with pytest.raises(InputError, match="row 1202"):
        read("time [s],stress [MPa]\n" + rows("{t},{s}", [*LONG[:1200], cell, *LONG]))


def test_a_file_past_its_limit_is_refused_before_it_is_all_read(monkeypatch):
    pieces = iter([b"1\n" * 5000] * 9)
    monkeypatch.setattr(limits, "HISTORY_SAMPLES", 6000)
    monkeypatch.setattr(source, "read_pieces", lambda *_: pieces)
    with pytest.raises(InputError, match="more than 6,000 rows"):
        history("endless.csv")
    assert len(list(pieces)) == 7


def test_arrays():
    times = np.arange(6) / 2
    np.save("rows.npy", [range(12), 2 * STRESS])
    np.save("tensor.npy", np.outer(STRESS, np.arange(1, 7)))
    np.savez("named.npz", time_s=times, stress_mpa=STRESS, rate=2.0)
    scipy.io.savemat("m.mat", {"run": {"time_s": times, "stress_mpa": STRESS}, "noise": LONG})
    assert history("rows.npy", columns=["2"], **MPA).stress == approx(2 * STRESS)
    assert history("tensor.npy", **MPA).stress[:, 5] == approx(6 * np.array(STRESS))
    for name, said in (("named.npz", "rate"), ("m.mat", "not 2500 samples")):
        found = history(name)
        assert found.stress == approx(STRESS) and found.timed and said in found.warnings[0]
    np.save("objects.npy", np.array([{}, 1], object))
    with pytest.raises(InputError, match="not a readable"):
        history("objects.npy")


def test_tdms():
    nptdms = pytest.importorskip("nptdms")
    about = {"unit_string": "µm/m", "wf_increment": 0.5}
    with nptdms.TdmsWriter("h.tdms") as file:
        file.write_segment(
            [
                nptdms.ChannelObject("Pier 1", "SG1", np.array(STRESS) / 0.21, about),
                nptdms.ChannelObject("Pier 2", "SG1", np.array(STRESS) / 0.42, about),
            ]
        )
    first, second = history("h.tdms"), history("h.tdms", sheet="Pier 2")
    assert first.stress == approx(STRESS) and 2 * second.stress == approx(STRESS)
    assert first.times[-1] == 2.5 and "Pier 2 would fit as well" in first.warnings[0]
