"""A tyre across its width: its keys, its lives, its advice and its files."""

import math
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import pyvista
from helpers import cli, read_csv, summary, width_analysis
from pytest import approx
from trunnion.fem.contact.body import SurfaceLoad
from trunnion.postprocess.pictures.width import section_picture
from trunnion.studies import InputError, analyse, load_case, optimise, sweep

HOT = {"temperature": {"bore": "180 °C", "rim": "150 °C"}}
MACHINED = {"tyre.face": "as_machined"}
CAVITY = {"inner_radius": "2180 mm", "outer_radius": "2390 mm", "width": "545 mm"}
BOX = {"tyre.outer_radius": "2500 mm", "tyre.cavity": CAVITY}


@cache
def tilted(left, right=0):
    tilts = {"rollers.left.tilt": f"{left} mm/m", "rollers.right.tilt": f"{right} mm/m"}
    return summary("kiln-tyre", tilts)


def across(found, side="left"):
    return found["contacts"][side]["across"]


def test_run_in_and_aligned_is_the_plane_model():
    plane, found = summary("kiln-tyre"), tilted(0)
    assert "width" not in plane and not found["life"]["upper_bound"] and not found["warnings"]
    assert (across(found)["middle_ratio"], across(found)["edge_ratio"]) == approx((1, 1))
    assert found["life"]["years"] == approx(plane["life"]["years"], rel=0.02)
    assert found["life"]["roller"]["years"] == approx(plane["life"]["roller"]["years"])
    assert (
        "The faces are taken as run in"
        in cli("run", "kiln-tyre", "--set=tyre.face=run_in", "--no-report").out
    )


def test_life_falls_smoothly_with_tilt_and_is_the_same_mirrored():
    lives = [tilted(tilt)["life"]["years"] for tilt in (0, 0.01, 0.1, 0.11, 0.5, 2)]
    assert (
        lives == sorted(lives, reverse=True)
        and lives[0] < 1.1 * lives[1]
        and lives[2] < 1.1 * lives[3]
    )
    for other in (tilted(-0.5), tilted(0, 0.5)):
        assert other["life"]["years"] == approx(lives[4], rel=1e-3)
    found = tilted(0.5)
    assert found["life"]["upper_bound"] and "sharp edge" in " ".join(found["warnings"])
    assert found["width"]["held_bore"]["contact_years"] < found["life"]["years"]


def test_the_halving_tilt_halves_the_contact_life():
    aligned = tilted(0)["width"]
    halved = tilted(aligned["halving_tilt_mm_per_m"])["width"]
    assert halved["contact_years"] == approx(aligned["contact_years"] / 2, rel=0.02)


def test_the_shim_lifts_the_bearing_along_the_line_of_centres():
    found = across(
        summary("kiln-tyre", {"rollers.left.tilt": "0.5 mrad", "rollers.bearing_span": "1580 mm"})
    )
    assert found["shim_mm"] * math.cos(math.pi / 6) == approx(0.79) == found["bearing_move_mm"]


def test_the_advised_profile_bears_evenly_when_hot_and_the_files_hold_the_solid():
    hot = analyse(load_case("kiln-tyre", HOT | MACHINED))
    hot.save("out", report=False)
    ground = summary("kiln-tyre", HOT | {"tyre.profile": "out/grind_profile.csv"})
    assert across(hot.summary)["edge_ratio"] > 2 and ground["width"]["face"] == "as_machined"
    assert (across(ground)["middle_ratio"], across(ground)["edge_ratio"]) == approx(
        (1, 1), abs=0.005
    )
    lives = [float(row["tyre_years"]) for row in read_csv("out/lives_across.csv")]
    assert min(lives) == approx(hot.summary["life"]["years"], rel=0.01)
    assert read_csv("out/across.csv")[0]["pressure_mpa"] == ""

    solid = pyvista.read("out/revolved.vtu")
    on_bore = np.hypot(*solid.points[:, :2].T) < 2100.01
    bore, hoop = hot.summary["bending"]["bore"], solid["hoop_stress_mpa"][on_bore]
    assert (hoop.max(), hoop.min()) == approx((bore["max_mpa"], bore["min_mpa"]), abs=0.5)
    volumes = solid.compute_cell_sizes()["Volume"]
    assert volumes.min() > 0 and volumes.sum() == approx(2 * math.pi * 2215 * 230 * 725, rel=0.005)


def test_a_crown_a_table_and_the_rollers_own_crown_are_one_gap():
    x = np.linspace(0, 725, 15)
    rows = "".join(f"{at};{4660 - 0.1 * (at / 362.5 - 1) ** 2:.6f}\n" for at in x)
    Path("face.csv").write_text(f"Position [mm];Diameter [mm]\n{rows}".replace(".", ","))
    lines = [
        width_analysis(MACHINED | changes).width.main.solution.contacts[1].ratios
        for changes in (
            {"tyre.crown": "0.05 mm"},
            {"tyre.profile": "face.csv"},
            {"rollers.crown": f"{0.05 * (780 / 725) ** 2} mm"},
        )
    ]
    assert lines[1] == approx(lines[0], abs=0.02) and lines[2] == approx(lines[0])
    assert lines[0].max() > 1.4


def test_a_relief_lifts_the_corner_clear():
    relief = {
        "tyre.relief": {"depth": "0.06 mm", "length": "40 mm"},
        "rollers.left.tilt": "0.5 mm/m",
    }
    assert not summary("kiln-tyre", MACHINED | relief)["life"]["upper_bound"]


def test_an_offset_roller_bears_on_what_is_left():
    found = summary("kiln-tyre", {"rollers.left.offset": "100 mm"})
    assert (across(found)["length_mm"], across(found)["offset_mm"]) == approx((652.5, 36.25))
    pressures = [found["contacts"][side]["peak_pressure_mpa"] for side in ("left", "right")]
    assert pressures[0] / pressures[1] == approx((725 / 652.5) ** 0.5)


def test_skew_is_a_tilt_and_a_drag_that_turns_with_the_rotation():
    skew = {"rollers.left.skew": "1 mm/m"}
    slippery = across(summary("kiln-tyre", skew | {"load.friction": 0}))
    assert slippery["offset_mm"] == approx(across(tilted(0.5))["offset_mm"])
    one, other = (
        across(summary("kiln-tyre", {"rollers.left.skew": "5 mm/m", "operation.rotation": way}))
        for way in ("anticlockwise", "clockwise")
    )
    assert -one["axial_force_kn"] == other["axial_force_kn"] == approx(0.2 * 2390 / math.sqrt(3))


def test_a_drag_across_the_width_is_in_equilibrium_below_the_patch():
    field = width_analysis(MACHINED).plane.tyre
    load = field.loads[0]
    dragged = SurfaceLoad(load.normal, 0.0, load.strips, sideways=0.2)
    along = np.linspace(-20, 20, 801)
    angles = field.body.centres[0] + along / 2330
    stress = type(field)(field.body, field.angles, field.smooth, (dragged, dragged)).at(
        np.array([0, 1.99, 2, 2.01]), angles
    )
    assert np.trapezoid(stress[0, :, 4], along) == approx(0.2 * load.normal, rel=0.002)
    outward = (stress[1, :, 4] - stress[3, :, 4]) / 0.02
    assert np.gradient(stress[2, :, 5], along) == approx(-outward, abs=0.05)


def test_a_stiffer_shell_loads_the_edge_more_up_to_the_held_bore():
    tilt = MACHINED | {"rollers.left.tilt": "0.5 mm/m"}
    found = [summary("kiln-tyre", tilt | {"shell.thickness": f"{t} mm"}) for t in (30, 100)]
    edges = [across(each)["edge_ratio"] for each in (summary("kiln-tyre", tilt), *found)]
    assert edges == sorted(edges) and edges[-1] < found[0]["width"]["held_bore"]["edge_ratio"]
    assert not any("not used" in warning for warning in found[0]["warnings"])


def test_a_shaft_case_gives_the_span_and_an_off_centre_roller_tilts():
    def shaft(at):
        return {
            "shaft": {
                "material": "ZG310",
                "sections": [{"length": "1880 mm", "diameter": "400 mm"}],
            },
            "bearings": [{"at": f"{x} mm", "width": "300 mm"} for x in (150, 1730)],
            "loads": [{"at": f"{at} mm", "force": "1380 kN"}],
        }

    middle, aside = (
        across(summary("kiln-tyre", MACHINED | {"rollers.shaft": shaft(at)})) for at in (940, 800)
    )
    assert middle == approx(across(summary("kiln-tyre", MACHINED)), abs=1e-4)
    assert aside["offset_mm"] < -1  # it sinks more on the side of the farther bearing


def test_a_box_has_a_life_at_its_fillets_its_own_weight_and_a_picture():
    sharp = summary("kiln-tyre", BOX | {"tyre.self_weight": True})
    assert sharp["life"]["upper_bound"] and "sharp corners" in " ".join(sharp["warnings"])
    volume = 2 * math.pi * (2300 * 400 * 725 - 2285 * 210 * 545)
    solid = summary("kiln-tyre", {"tyre.self_weight": True})["tyre"]["weight_kn"]
    assert sharp["tyre"]["weight_kn"] / solid == approx(volume / (2 * math.pi * 2215 * 230 * 725))
    rounded = analyse(load_case("kiln-tyre", BOX | {"tyre.cavity.fillet": "40 mm"}))
    assert rounded.summary["life"]["cavity"]["place"] == "fillet"
    assert any("Life at the fillet" in section.note for section in rounded.outcome.sections())
    assert section_picture(width_analysis(BOX).width.main).png.startswith(b"\x89PNG")


def test_a_duty_adds_up_across_the_width():
    tilt = MACHINED | {"rollers.left.tilt": "0.3 mm/m"}
    lives = [
        summary("kiln-tyre", tilt | {"load.vertical": f"{v} kN"})["life"]["years"]
        for v in (2390, 2600)
    ]
    duty = [{"share": 0.5}, {"share": 0.5, "vertical": "2600 kN"}]
    both = summary("kiln-tyre", tilt | {"duty": duty})["life"]["years"]
    assert 1 / both == approx(0.5 / lives[0] + 0.5 / lives[1], rel=0.02)


def test_sweeps_the_optimiser_and_kilns_take_the_keys():
    rows = sweep("kiln-tyre", {"rollers.left.tilt": "0 mm/m:0.5 mm/m:2"}).rows
    assert [row["life.years"] for row in rows] == approx(
        [tilted(t)["life"]["years"] for t in (0, 0.5)]
    )
    best = optimise(
        load_case("kiln-tyre", MACHINED), {"tyre.crown": ("-0.1 mm", "0.05 mm")}
    ).summary
    assert -0.06 < float(best["best"]["tyre.crown"].split()[0]) < -0.02
    assert best["life"]["years"] == approx(tilted(0)["life"]["years"], rel=0.1)
    sure = {"kiln.survey_tolerance": "0 mm", "piers[2].offset_left": "6 mm"}  # one roller lifts
    even, uneven = (
        summary("kiln", sure | more)["piers"]
        for more in ({}, {"kiln.station.rollers.left.tilt": "0.3 mm/m"})
    )
    assert uneven[1]["roller_years"] < even[1]["roller_years"] / 2 and even[2]["lift_off"] != "none"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (
            {"tyre.profile": [{"at": f"{x} mm", "height": "0 mm"} for x in (-300, 362.5)]},
            "does not cover",
        ),
        (
            {"rollers.left.profile": [{"at": f"{x} mm", "height": "0 mm"} for x in (-365, 365)]},
            r"left\.profile.*-390 to 390",
        ),
        ({"tyre.cavity": CAVITY}, r"cavity\.outer_radius.*cuts the wall"),
        (BOX | {"tyre.cavity.width": "720 mm"}, "a wall of only 2.5 mm"),
        (BOX | {"tyre.cavity.fillet": "120 mm"}, "more than half"),
        ({"rollers.right.offset": "-800 mm"}, r"right\.offset.*misses the tyre"),
        ({"rollers.left.tilt": 0.5}, "no unit"),
        (MACHINED | {"rollers.bearing_span": "900 mm"}, "between journals"),
        ({"tyre.chamfer": "200 mm"}, "more than half"),
    ],
)
def test_what_cannot_be_is_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        load_case("kiln-tyre", changes)
