"""What a column is taken as. The right answer is that of the same stresses as an array."""

import re
from pathlib import Path

import numpy as np
import pytest
from helpers import cli, history
from pytest import approx
from trunnion.studies import InputError, assess

ASTM = np.array([-2, 1, -3, 5, -1, 3, -4, 4, -2.0])
YOUNG, SHEAR_MODULUS = 210e3, 210e3 / 2.6
MPA = {"unit": "MPa"}


def exported(code):
    (path,) = Path(__file__).with_name("exports").glob(f"{code}-*")
    return str(path)


def tensor(**components):
    places = ["xx", "yy", "zz", "xy", "yz", "xz"]
    return np.column_stack([components.get(place, 0 * ASTM) for place in places])


def written(heading, *columns):
    rows = (",".join(map(str, row)) for row in zip(range(9), *columns, strict=True))
    Path("h.csv").write_text("\n".join([heading, *rows]), encoding="utf-8")
    return "h.csv"


def one_column(heading, values=40 * ASTM):
    return written(f'time [s],"{heading}"', values)


@pytest.mark.parametrize(
    ("code", "options", "stress", "seconds"),
    [
        ("A1", MPA, tensor(xy=30 * ASTM), None),
        ("A3", {}, tensor(xy=30 * ASTM), 8),
        ("A7", MPA, tensor(xy=40 * ASTM), None),
        ("A10", MPA, tensor(xy=40 * ASTM), None),
        ("B1", {}, tensor(xy=30 * ASTM), 8),
        ("B2", {}, tensor(xx=40 * ASTM, yy=40 * ASTM), 8),
        ("B4", {"meaning": "gauge-45"}, tensor(xy=40 * ASTM), 4),
        ("E1", MPA, 40 * ASTM, 4),
        ("E2", {}, np.resize(40 * ASTM[:8], 24), 0.115),
        ("E3", {"header_row": 4, "columns": ["Axial Strain"]}, 40 * ASTM, 4),
        ("E3", {}, 40 * ASTM, 4),
        ("E4", MPA, tensor(xx=40 * ASTM, xy=20 * ASTM), None),
        ("E5", MPA, tensor(xx=40 * ASTM, xy=20 * ASTM), None),
        ("E9", MPA, tensor(xx=40 * ASTM, yy=20 * ASTM, xy=40 / 3 * ASTM), None),
        ("F1", {}, 40 * ASTM, 4),
        ("J0", {}, 40 * ASTM, 480),
        ("J1", {}, 40 * ASTM, 480),
        ("J2", {}, 40 * ASTM, 172_800),
        ("J3", {}, 40 * ASTM, 4),
    ],
)
def test_an_export_gives_its_stresses_and_its_time(code, options, stress, seconds):
    read = history(exported(code), **options)
    assert read.stress == approx(stress, abs=0.01)
    assert read.hours == (seconds and approx(seconds / 3600))
    assert not read.misleading


@pytest.mark.parametrize(
    ("code", "material", "options", "safety"),
    [("A1", "S355", MPA, 0.901), ("A7", "C45", MPA, 1.001), ("E5", "S355", MPA, 0.882)],
)
def test_the_safety_of_a_shear(code, material, options, safety):
    found = assess(exported(code), material, **options).summary
    assert found["safety_factor"] == approx(safety, abs=5e-4)


@pytest.mark.parametrize("code", ["A2", "A4", "A8", "A9"])
def test_a_stress_that_hides_reversals_is_never_found_sound(code):
    verdict = assess(exported(code), "42CrMo4", unit="MPa").summary["verdict"]
    assert verdict["status"] == "warning" and "far too long" in " ".join(verdict["problems"])


def test_stresses_above_the_tensile_strength_fail():
    assert assess(exported("C1"), "S355").summary["verdict"]["status"] == "fail"


def test_a_channel_of_time_beats_the_default_increment():
    assert np.ptp(history(exported("F3")).times) == approx(0.004)


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("B4", "gauge at 45°.*--meaning"),
        ("D1", "Unsupported scale type: Reciprocal"),
        ("G1", "Universal File.*Export"),
    ],
)
def test_an_export_is_refused_with_its_cause(code, cause):
    with pytest.raises(InputError, match=cause):
        history(exported(code))


@pytest.mark.parametrize(
    ("name", "opening", "cause"),
    [
        ("a.rsp", b"FORMAT".ljust(32, b"\0") + b"BINARY", "RPC III"),
        ("a.dat", b"PAR1\x15\x04", "parquet"),
        ("a.bin", b"\x94\x13\x10\x02\0\0", "catman"),
        ("a.raw", b"|CF,2,1,1;|CK,1,3,1,1;", "imc"),
        ("a.dxd", b"\x01\x02\0\x03", "Dewesoft"),
        ("a.frd", b"    1C\n    1UUSER\n", "CalculiX.*EL PRINT"),
    ],
)
def test_a_format_that_we_do_not_read_is_named(name, opening, cause):
    Path(name).write_bytes(opening + b"\x01\0\0\xff" * 20)
    with pytest.raises(InputError, match=cause):
        history(name)


# In the styles of other solvers and languages.
NORMAL = """stress|SG12|Gauge 13|CH 12|Channel_23|DMS 1|SX: X Normal Stress
Stress tensor, xx component|Normal Stress (X Axis)|Bending stress
Stress at node 12|Biegespannung|Contrainte σxx|Напряжение|弯曲应力
Signed von Mises|VMIS_SG|S:Max. Principal (Abs)|Epoxy joint|Six|Comp 11 of Stress
value|Solid X Normal Stress|NORMAL-X|Hauptwelle Spannung|Total stress|sigma_b|Gauge S2 top"""
SHEAR = """TXY: Shear in Y Dir. on YZ Plane|solid.sxz|solid.sl12|Stress tensor, yz component
xy-stress|Comp 12 of Stress|SHEAR-XY|Shear Stress (XZ Plane)|Schubspannung
Torsionsspannung|Spannung XY|stressYZ|Contrainte de cisaillement
Esfuerzo cortante|Касательное напряжение|剪应力|せん断応力|应力xy|SIYZ|S.S23
Stress r-θ|sigma_rz|τ|S (12)|Stress x-y|전단응력|Schuifspanning
sigma_rt|STZ|Stress r-z|Lower Ipt xy-stress|σ₁₂|Leikkausjännitys|Tensão de corte|切應力"""
UNSIGNED = """VON: von Mises Stress|solid.mises|Effective Stress (v-m)|SEQV|Stress Intensity
TRESCA|sig_vm|Vergleichsspannung|Contrainte équivalente|Эквивалентное напряжение
等效应力|S_Magnitude|Equivalent stress|Von Misses|Effektivspänning"""
PRINCIPAL = """solid.sp1|P1: 1st Principal Stress|PRIN_3|Hauptspannung 1|Major stress|S1|S1_2
第一主应力|Tensión principal|Главное напряжение|sigma_1|Solid Major Prn Stress|P1 (major)"""
UNCLEAR = """Max stress|Maximum|Smax|Max Shear Stress|Octahedral stress|Foo XY
Normal stress on YZ plane|CAUCHYXY|Equivalent stress|Contrainte tangentielle|S:3
Bending and torsion|Stress envelope|Torque|最大应力|Stress_12|Stress(1,2)|Stress[0][1]
Cauchy Stress 23|PK2_12|sigma4|S1 top|Node 5 S1|σI|Eigenvalue 1 of stress|Tors. stress"""
UNCLEAR_IF_OF_ONE_SIGN = "SIG1|HVM|σv|sigma_e|sigma_red|Stress norm|Combined stress|Peak stress"


def each_of(headings):
    return pytest.mark.parametrize("heading", re.split(r"[|\n]", headings))


@each_of(NORMAL)
def test_a_normal_stress(heading):
    read = history(one_column(f"{heading} [MPa]"))
    assert read.stress == approx(40 * ASTM) and not read.misleading


@each_of(SHEAR)
def test_a_shear_stress(heading):
    stress = history(one_column(f"{heading} [MPa]")).stress
    assert not stress[:, :3].any() and stress.sum(axis=1) == approx(40 * ASTM)


@each_of(f"{UNSIGNED}|{PRINCIPAL}")
def test_a_stress_without_reversals(heading):
    assert history(one_column(f"{heading} [MPa]", 40 * np.abs(ASTM))).misleading


@each_of(UNCLEAR)
def test_a_heading_in_doubt_is_refused_until_its_meaning_is_stated(heading):
    with pytest.raises(InputError, match="--meaning"):
        history(one_column(f"{heading} [MPa]"))
    assert history("h.csv", meaning="shear").stress.sum(axis=1) == approx(40 * ASTM)


@each_of(UNCLEAR_IF_OF_ONE_SIGN)
def test_a_faint_hint_counts_only_in_a_column_that_never_reverses(heading):
    assert history(one_column(f"{heading} [MPa]")).stress == approx(40 * ASTM)
    with pytest.raises(InputError, match="--meaning"):
        history(one_column(f"{heading} [MPa]", 40 * np.abs(ASTM)))


def test_amplitudes_without_counts_cannot_show_that_a_part_is_sound():
    assert history(one_column("Stress amplitude [MPa]", 40 * np.abs(ASTM))).misleading


def test_nastrans_normal_stresses_stay_with_their_shear():
    path = written("TIME,NORMAL-X,NORMAL-Y,SHEAR-XY", 40 * ASTM, 20 * ASTM, 10 * ASTM)
    assert history(path, **MPA).stress == approx(tensor(xx=40 * ASTM, yy=20 * ASTM, xy=10 * ASTM))


@pytest.mark.parametrize(
    "headings",
    ["Bending stress,Torsion", "Bending,Shear stress", "sx,sy,sz,Shear stress", "sx,sy,sz,sig4"],
)
def test_no_component_is_left_out(headings):
    names = [f"{name} [MPa]" for name in headings.split(",")]
    path = written(",".join(["time [s]", *names]), *[ASTM] * len(names))
    with pytest.raises(InputError, match="name them all"):
        history(path)


@pytest.mark.parametrize(
    ("heading", "modulus"),
    [
        *((name, SHEAR_MODULUS) for name in ("gamma_xy", "EPELXY", "LE:LE12", "Gleitung")),
        *((name, 2 * SHEAR_MODULUS) for name in ("EPXY", "Strain tensor, xy component")),
        *((name, YOUNG) for name in ("Strain_12", "S1", "SG 3", "exx", "Dehnung")),
        *((name, None) for name in ("exy", "eps_12", "Torque bridge", "Shear gauge", "SG 45°")),
        *((name, None) for name in ("Shear strain εxy", "solid.el12", "EPPLX", "Querdehnung")),
        ("Tensorial shear strain", 2 * SHEAR_MODULUS),
    ],
)
def test_a_strain_takes_the_modulus_of_its_kind(heading, modulus):
    path = one_column(f"{heading} [µm/m]", 100 * ASTM)
    if modulus is None:
        with pytest.raises(InputError, match="--meaning"):
            history(path)
    else:
        assert history(path).stress.reshape(9, -1).sum(axis=1) == approx(1e-4 * modulus * ASTM)


@pytest.mark.parametrize(
    "heading",
    [",Shear stress\ntime [s],Node 7 [MPa]", "time,Stress\n,xy\ns,MPa"],
)
def test_every_row_of_a_heading_counts(heading):
    assert history(written(heading, 40 * ASTM)).stress == approx(tensor(xy=40 * ASTM))


def test_a_title_can_put_a_plain_column_in_doubt_but_not_a_named_one():
    with pytest.raises(InputError, match=r"title above it says .mises"):
        history(written("# von Mises stress at the keyway\ntime [s],value [MPa]", 40 * ASTM))
    named = history(written("Torsion rig 2\ntime [s],stress [MPa]", 40 * ASTM))
    assert named.stress == approx(40 * ASTM)


def test_a_solvers_item_beats_the_label():
    listing = Path(exported("A7")).read_text()
    Path("a.lis").write_text(listing.replace("SXY_2", "BENDING"))
    assert history("a.lis", **MPA).stress == approx(tensor(xy=40 * ASTM))
    Path("a.lis").write_text(listing.replace("S   XY", "U   Y").replace("SXY_2", "stress"))
    with pytest.raises(InputError, match="lists it as U Y"):
        history("a.lis", **MPA)


def test_a_whole_tensor_of_strain_by_hookes_law():
    """A pull along x with its contraction, and a shear in yz."""
    pull, gamma = 40 * ASTM / YOUNG, 10 * ASTM / SHEAR_MODULUS
    path = written("time [s],exx,eyy,ezz,eyz", pull, -0.3 * pull, -0.3 * pull, gamma / 2)
    with pytest.raises(InputError, match="engineering shear strain or half"):
        history(path, unit="m/m")
    read = history(path, unit="m/m", meaning="tensor-shear")
    assert read.stress == approx(tensor(xx=40 * ASTM, yz=10 * ASTM), abs=1e-9)


def test_paraviews_numbered_components():
    stress = np.outer(ASTM, [6, 5, 4, 3, 2, 1])
    heading = ",".join(["Time", *(f"stress_mpa:{number}" for number in range(6))])
    assert history(written(heading, *stress.T)).stress == approx(stress)


def test_components_of_two_nodes_are_no_tensor():
    with pytest.raises(InputError, match="not clear which column"):
        history(written("time [s],Sxx node 1 [MPa],Sxy node 2 [MPa]", ASTM, ASTM))


def test_a_loggers_statistics_are_no_samples():
    names = '"TOA5","a"\n"RECORD","SG_Max","SG"\n"RN","microstrain","microstrain"\n"","Max","Smp"'
    path = written(names, 900 + ASTM, 100 * ASTM)
    assert history(path).columns == ["sg"] and not history(path).misleading
    assert "statistic" in history(path, columns=["SG_Max"]).misleading[0]
    path = written("time [s],Stress_Avg [MPa],Stress_Max [MPa]", ASTM, ASTM)
    assert all(history(path, columns=[name]).misleading for name in ("2", "3"))


def test_a_spectrum_of_shear_does_the_damage_of_its_cycles():
    Path("s.csv").write_text("shear amplitude [MPa],count\n150,1\n")
    counted = assess(np.outer([150, -150], np.eye(6)[3]), "S355").summary["safety_factor"]
    assert assess("s.csv", "S355").summary["safety_factor"] == approx(counted, rel=1e-3)


def test_a_closing_table_of_another_width_ends_the_chosen_one():
    path = written("time [s],force [kN],stress [MPa]", ASTM, 40 * ASTM)
    Path(path).write_text(Path(path).read_text() + "\n\nPeak,Travel\n20,0.05\n-16,-0.04\n")
    assert history(path, header_row=1).stress == approx(40 * ASTM)
    with pytest.raises(InputError, match="two tables"):
        history(path)


def test_what_the_column_was_taken_as_is_said_everywhere():
    done = cli("fatigue", exported("B4"), "--material", "C45", "--meaning", "gauge-45", "-o", "out")
    saved = (Path("out", name).read_text("utf-8") for name in ("summary.json", "report.html"))
    for text in (" ".join(done.out.split()), *saved):
        assert "torsion_strain was taken as a gauge at 45" in text
