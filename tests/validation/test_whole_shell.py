"""The whole shell against two full kilns in CalculiX's bricks, and against closed forms."""

import math
from functools import cache

import numpy as np
import pytest
from helpers import kiln_case, summary
from pytest import approx
from trunnion.fem.station.bore_load import Pads
from trunnion.fem.station.shell import beam_reading, history_angles, sag_factors
from trunnion.postprocess.codes.welds import WELD_CLASSES
from trunnion.studies import InputError, analyse, load_case, optimise

KILNS = {
    "A": {
        "diameter": 4750,
        "lengths": [8, 4, 24, 4, 24, 4, 6],
        "plates": [28, 75],
        "weights": [125, 165, 135, 175, 150, 190, 150],
        "charge": 14,
        "gear": {"at": "14 m", "weight": "350 kN"},
        "tyre": {"inner_diameter": "5000 mm", "outer_diameter": "5750 mm", "self_weight": True},
        # Position, tyre's width, creep, and the survey to the left and up.
        "piers": [(10, 900, 7, 2, -1.2), (38, 1100, 14, -4.5, 0), (66, 900, 30, 2, 0)],
    },
    "B": {
        "diameter": 4000,
        "lengths": [7, 4, 16, 4, 17, 4, 18, 4, 16, 4, 6],
        "plates": [30, 60],
        "weights": [92] * 11,
        "charge": 10,
        "gear": {"at": "33 m", "weight": "300 kN"},
        "tyre": {"inner_diameter": "4200 mm", "outer_diameter": "4660 mm", "self_weight": False},
        "piers": [
            (at, 725, 9, left, up)
            for at, left, up in [(9, 0, 0), (29, -0.5, 1), (50, 2, -1.2), (72, 0, 0.5), (92, 0, 0)]
        ],
    },
}
# From CalculiX, with C3D20R. A single value is that of pier 2.
BRICKS = {
    "A": {
        "loads": [3359, 4665, 3186],
        "loads on tyres in line": [3322, 4740, 3148],
        "per mm": 74.1,
        "side": {"shell": 481, "tyre": 421},
        "shell": {"largest_pad_kn": 499, "top_gap_mm": 10.67, "drop_mm": 4.16},
        "ovalities": {"ovality_percent": 0.355, "beam_ovality_percent": 0.599},
        "bore": [76.4, 96.1],
        "seam": 88.7,
        "steps": [40.8, 32.1, 75.9, 73.8, 28.2, 37.0],
    },
    "B": {
        "loads": [1748, 2109, 2076, 1949, 1618],
        "loads on tyres in line": [1750, 2105, 2079, 1947, 1619],
        "per mm": 186.8,
        "side": {"shell": 428, "tyre": 266},
        "shell": {"largest_pad_kn": 254, "top_gap_mm": 6.55, "drop_mm": 2.65},
        "ovalities": {"ovality_percent": 0.350, "beam_ovality_percent": 0.459},
        "bore": [90.6, 159.2],
        "seam": 80.4,
        "steps": [31.3, 29.3, 31.1, 27.9, 32.8, 32.7, 29.6, 30.3, 22.5, 25.4],
    },
}


def reference(name, *, surveyed=False, **keys):
    kiln = KILNS[name]
    sections = [
        {
            "length": f"{length} m",
            "inner_diameter": f"{kiln['diameter']} mm",
            "thickness": f"{kiln['plates'][index % 2]} mm",
            "weight": f"{weight} kN/m",
            "charge": f"{kiln['charge']} kN/m",
        }
        for index, (length, weight) in enumerate(zip(kiln["lengths"], kiln["weights"], strict=True))
    ]
    station = {
        "tyre": kiln["tyre"] | {"width": "900 mm", "material": "ZG310"},
        "rollers": {"diameter": "1600 mm"},
        "shell": {"model": "contact", "thickness": f"{kiln['plates'][1]} mm", "creep": "9 mm"},
    }
    piers = [
        {"at": f"{at} m", "creep": f"{creep} mm", "station": {"tyre": {"width": f"{width} mm"}}}
        | ({"offset_left": f"{left} mm", "offset_up": f"{up} mm"} if surveyed else {})
        for at, width, creep, left, up in kiln["piers"]
    ]
    return {
        "kind": "kiln",
        "kiln": {"sections": sections, "station": station, "survey_tolerance": "0 mm", **keys},
        "weights": [kiln["gear"]],
        "piers": piers,
        "uncertainty": {"samples": 100},
    }


@cache
def solved(name, *, surveyed=False, centre="shell"):
    return summary(reference(name, surveyed=surveyed, centre=centre))


def of_each_pier(found, key):
    return [pier[key] for pier in found["piers"]]


def said(found):
    return " ".join([*found["verdict"]["confidence"], *found["warnings"]])


@pytest.mark.parametrize("name", KILNS)
def test_a_full_kiln_in_bricks(name):
    found, bricks = solved(name), BRICKS[name]
    shell = found["piers"][1]["shell"]
    assert of_each_pier(found, "vertical_kn") == approx(bricks["loads"], rel=0.005)
    assert found["influence_kn_per_mm"][1][1] == approx(bricks["per mm"], rel=0.005)
    for wanted in (bricks["shell"], bricks["ovalities"]):
        assert {key: shell[key] for key in wanted} == approx(wanted, rel=0.03)
    bores = [each["piers"][1]["bore_range_mpa"] for each in (found, solved(name, surveyed=True))]
    assert bores == approx(bricks["bore"], rel=0.04)
    welds = sorted(found["welds"], key=lambda weld: weld["at_m"])
    steps, seams = ([w["range_mpa"] for w in welds if w["type"] == t] for t in ("girth", "seam"))
    assert steps == approx(bricks["steps"], rel=0.04)
    assert seams[1] == approx(bricks["seam"], rel=0.04)


@pytest.mark.parametrize("name", KILNS)
def test_a_survey_of_the_tyres_centres(name):
    bricks, in_line = BRICKS[name], solved(name, centre="tyre")
    assert of_each_pier(in_line, "vertical_kn") == approx(bricks["loads on tyres in line"], 0.002)
    for centre, side in bricks["side"].items():
        second = solved(name, surveyed=True, centre=centre)["piers"][1]
        assert second["horizontal_kn"] == approx(side, rel=0.005)
        assert [second["offset_left_mm"], second["offset_up_mm"]] == approx(
            KILNS[name]["piers"][1][3:]
        )


def test_advice_for_a_survey_of_the_tyres_is_read_back_as_one():
    case = reference("A", surveyed=True, centre="tyre")
    advised = optimise(case).summary
    again = summary(case, advised["best"])
    for key in ("vertical_kn", "horizontal_kn"):
        assert of_each_pier(again, key) == approx(of_each_pier(advised, key), abs=0.5)


def test_the_assumed_centre_is_named():
    assert "gives the centres of the shell" in said(summary(reference("A")))
    assert "gives the centres of the shell" not in said(solved("A"))


def test_a_beam_reads_an_ellipse_as_the_difference_of_its_diameters():
    angles, radius = history_angles(Pads(36, 0.66)), 2000.0
    sags = 3.0 * sag_factors(np.array(2), radius, 200.0) * np.cos(2 * angles)
    assert beam_reading(sags, radius, radius, 200.0) == approx(4 * 3.0 / (2 * radius), rel=0.003)


def test_a_lining_stiffens_as_a_ring_does():
    """A bare plate as stiff in bending as the lined one takes the same shape under the bed."""

    def at_midspan(**keys):
        case = kiln_case(400, [(50, 0, 0), (350, 0, 0)], **keys)
        case["kiln"]["sections"][0] |= {"weight": "10 kN/m", "charge": "10 kN/m"}
        changes = {
            "kiln.station.shell": {"model": "contact", "thickness": "40 mm", "creep": "9 mm"}
        }
        along = analyse(load_case(case, changes)).tables()["shell_ranges"]
        return np.interp(200, along["at_m"], along["ovality_percent"])

    plate, lining = 210 / 0.91 * (40 / 2020) ** 3, 2 * (200 / 1900) ** 3
    lined = at_midspan(lining={"thickness": "200 mm", "young": "2 GPa"})
    assert at_midspan() / lined == approx(1 + lining / plate, rel=0.02)


@pytest.mark.parametrize(
    ("by", "key", "result"),
    [
        ("beam", "ovality", "beam_ovality_percent"),
        ("diameters", "ovality", "ovality_percent"),
        ("beam", "top_gap", "top_gap_mm"),
    ],
)
def test_the_fit_finds_the_lining_that_gave_a_shape(by, key, result):
    lined = summary(reference("A", lining={"young": "4 GPa"}))["piers"][1]["shell"]
    measured = {f"piers[1].{key}": f"{lined[result]} {'%' if key == 'ovality' else 'mm'}"}
    fitted = summary(reference("A", ovality_by=by), measured)
    assert [shell["lining_gpa"] for shell in of_each_pier(fitted, "shell")] == approx([4] * 3, 0.01)


def test_each_measured_ovality_is_met_and_one_beyond_any_lining_still_fails():
    measured = {
        f"piers[{index}].ovality": f"{each} %" for index, each in enumerate((0.23, 0.9, 0.46))
    }
    found = summary(reference("A"), measured)
    first, second, third = of_each_pier(found, "shell")
    assert [first["beam_ovality_percent"], third["beam_ovality_percent"]] == approx(
        [0.23, 0.46], 1e-3
    )
    assert second["lining_gpa"] == 0 and "does not fit the creep" in said(found)
    assert found["checks"]["shell_ovality"]["value"] == approx(0.9)


@pytest.mark.parametrize(("by", "result"), [("beam", "beam_ovality"), ("diameters", "ovality")])
def test_a_tyre_on_its_own_is_fitted_like_to_like(by, result):
    found = summary("kiln-tyre-shell", {"shell.ovality": "0.4 %", "shell.ovality_by": by})["shell"]
    assert found[f"{result}_percent"] == approx(0.4, rel=1e-4)
    assert found["beam_ovality_percent"] > 1.2 * found["ovality_percent"]


def test_a_leaning_bed_raises_the_tyres_stress_and_needs_the_rotation():
    leaning = reference("A", bed_angle="35 deg")
    with pytest.raises(InputError, match=r"needs operation\.rotation"):
        load_case(leaning)
    found = summary(leaning, {"operation.rotation": "clockwise"})["piers"][1]
    assert found["horizontal_kn"] == 0
    assert found["bore_range_mpa"] > 1.03 * solved("A")["piers"][1]["bore_range_mpa"]


def test_welds_are_ranked_and_fail_only_a_given_limit():
    found = solved("A")
    used = [weld["utilisation"] for weld in found["welds"]]
    assert used == sorted(used, reverse=True) and used[0] > 2
    assert "weld_utilisation" not in found["checks"]
    limited = summary(reference("A"), {"limits.weld_utilisation": 2})
    assert limited["checks"]["weld_utilisation"]["passed"] is False
    assert any("weld of the pads of pier 3" in each for each in limited["verdict"]["problems"])


def test_the_knee_of_a_weld_by_hand():
    hot = {f"piers[{index}].shell_temperature": "280 °C" for index in range(3)}
    found = summary(reference("A", welds={"misalignment": "2 mm", "seam_class": "E"}), hot)
    girth, seam = (
        next(w for w in found["welds"] if (w["type"], w["at_m"]) == place)
        for place in (("girth", 36), ("seam", 38))
    )
    assert girth["utilisation"] == approx(75.9 * (1 + 6 / 28) / (52.6 * 0.978 * 0.87), rel=0.02)
    assert seam["knee_mpa"] == approx(46.8 * 0.803 * 0.87, rel=0.002)
    assert WELD_CLASSES["f"].knee_of(10, 20, stress_relieved=True) == approx(41.5 * 1.6)


def test_shims_do_what_the_smaller_creep_does():
    before = solved("A")["piers"][2]
    after = summary(reference("A"), {"piers[2].creep": f"{3 * math.pi} mm"})
    promised, shell = before["shimmed"], after["piers"][2]["shell"]
    assert promised["beam_ovality_percent"] == approx(shell["beam_ovality_percent"])
    assert promised["rise_mm"] == approx(before["shell"]["drop_mm"] - shell["drop_mm"])
    at_the_pier = [weld["utilisation"] for weld in after["welds"] if weld["at_m"] == 66]
    assert promised["weld_utilisation"] == approx(max(at_the_pier))
    assert "shimmed" not in solved("A")["piers"][0]


def test_the_deformed_shell_stands_on_its_axis():
    fields = analyse(reference("A", surveyed=True)).outcome.fields()["shell.vtu"]
    x, moved = fields.points[::72, 0], fields.point_data["displacement_mm"].reshape(-1, 72, 3)
    angles = np.radians(np.arange(0, 360, 5))
    outward = moved[..., 1] * np.cos(angles) - moved[..., 2] * np.sin(angles)
    for at, _, _, left, up in KILNS["A"]["piers"]:
        centre = outward[np.abs(x - 1e3 * at).argmin()] @ np.exp(1j * angles) / 36
        assert centre == approx(up + 1j * left, abs=0.1)
    # At midspan the shell sags, so its bottom is stretched.
    axial = fields.point_data["stress_mpa"][:, 0].reshape(-1, 72)[np.abs(x - 24e3).argmin()]
    assert axial[36] > 0 > axial[0]


def test_without_a_whole_shell_its_keys_are_named_or_refused():
    plain = kiln_case(66, [(7, 0, 0), (33, 0, 0), (59, 0, 0)])
    found = summary(plain, {"kiln.lining.young": "5 GPa", "limits.weld_utilisation": 1})
    assert "Left out: kiln.lining" in said(found) and "welds" not in found
    assert found["checks"]["weld_utilisation"]["passed"] is None and "Weld's stress" in said(found)
    with pytest.raises(InputError, match="at every pier"):
        load_case(plain, {"kiln.centre": "tyre"})


def _four_piers(changes):
    shell = {"model": "contact", "thickness": "40 mm", "creep": "10 mm"}
    case = kiln_case(86, [(at, 0, 0) for at in (7, 31, 55, 79)])
    return load_case(case, {"kiln.station.shell": shell, "uncertainty.samples": 100} | changes)


def test_a_measurement_that_confirms_a_given_stiffening_leaves_the_twin_pier_as_it_was():
    stiff = {"kiln.station.shell.stiffening": 2}
    before = analyse(_four_piers(stiff)).summary["piers"][2]["shell"]["beam_ovality_percent"]
    after = analyse(_four_piers(stiff | {"piers[1].ovality": f"{before} %"})).summary["piers"][2]
    assert after["shell"]["beam_ovality_percent"] == approx(before, rel=0.05)


def test_a_shell_too_hot_for_the_rule_of_the_knee_is_a_fault_and_never_a_pass():
    hot = {"piers[1].shell_temperature": "800 °C", "limits.weld_utilisation": 1}
    found = analyse(_four_piers(hot)).summary
    assert found["checks"]["weld_utilisation"]["passed"] is False
    assert "reaches 800 °C" in " ".join(found["verdict"]["problems"])


def test_advice_mends_a_weld_that_moves_can_mend():
    raised = {"piers[1].offset_up": "4 mm", "piers[1].offset_left": "2 mm"}
    eased = {"piers[1].offset_up": "-1 mm", "piers[2].offset_up": "-1 mm"}
    limit = 1.01 * analyse(_four_piers(eased)).summary["shell"]["max_weld_utilisation"]
    case = _four_piers(raised | {"limits.weld_utilisation": limit})
    assert analyse(case).summary["checks"]["weld_utilisation"]["passed"] is False
    assert optimise(case).summary["checks"]["weld_utilisation"]["passed"]
