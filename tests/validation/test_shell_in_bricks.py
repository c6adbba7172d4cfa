"""The whole shell against CalculiX's bricks, with a leaning bed and a hot patch."""

import shutil

import numpy as np
import pytest
from brick_kiln import COVERAGE, PADS, PITCH, BrickKiln, Tube
from helpers import read_csv
from pytest import approx
from trunnion.studies import analyse

LENGTH, PIERS, RADIUS, THIN, THICK, TYRE_WIDTH = 20e3, (2.5e3, 10e3, 17.5e3), 1000, 14, 30, 300
STEPS = (9e3, 11e3)  # the thick plate lies between them
WEIGHT, CHARGE, LEAN = 60.0, 20.0, np.radians(35)
CREEPS, UP, LEFT = (4, 6, 9), (0, 0.4, 0), (0, -0.8, 0)


def heat(x, angles):
    apart = np.angle(np.exp(1j * (angles - np.radians(120))))
    return 120 * np.exp(-(((x - 13.5e3) / 1e3) ** 2) - (apart / 0.7) ** 2)


def dead(x, angles):
    """The bed leans to the right, and friction holds it there."""
    bed = np.maximum(np.cos(angles - np.pi - LEAN) - np.cos(np.pi / 4), 0) / (np.pi / 4 - 0.5)
    outward = CHARGE * np.cos(LEAN) * bed - (WEIGHT - CHARGE) * np.cos(angles) / (2 * np.pi)
    round_it = -CHARGE * np.sin(LEAN) * bed + (WEIGHT - CHARGE) * np.sin(angles) / (2 * np.pi)
    # The drive takes the bed's torque.
    return outward + 0 * x, round_it - round_it.mean() + 0 * x


def ours(*, hot):
    at, angles = np.arange(0, LENGTH + 1, 250), np.arange(0, 360, 10)
    rows = np.column_stack([at / 1e3, 200 + heat(at[:, None], np.radians(angles))])
    scan = [["at [m] (°C)", *angles], *rows]
    plates = (STEPS[0], THIN), (np.ptp(STEPS), THICK), (LENGTH - STEPS[1], THIN)
    sections = [
        {"length": f"{length} mm", "inner_diameter": "2 m", "thickness": f"{plate} mm"}
        | {"weight": f"{WEIGHT} kN/m", "charge": f"{CHARGE} kN/m"}
        for length, plate in plates
    ]
    tyre = {"inner_radius": "1060 mm", "outer_radius": "1180 mm", "width": f"{TYRE_WIDTH} mm"}
    shell = {"model": "contact", "thickness": "30 mm", "creep": "6 mm"}
    station = {
        "tyre": tyre | {"material": {"base": "ZG310", "young": "210 GPa"}, "self_weight": False},
        "rollers": {"diameter": "600 mm"},
        "shell": shell | {"pads": PADS, "coverage": COVERAGE},
    }
    kiln = {"station": station, "sections": sections, "bed_angle": "35 deg"}
    return analyse(
        {
            "kind": "kiln",
            "kiln": kiln
            | {"scan": "\n".join(", ".join(map(str, row)) for row in scan) if hot else "none"},
            "operation": {"rotation": "anticlockwise"},
            "piers": [
                {"at": f"{at} mm", "creep": f"{creep} mm"}
                | {"offset_up": f"{up} mm", "offset_left": f"{left} mm"}
                for at, creep, up, left in zip(PIERS, CREEPS, UP, LEFT, strict=True)
            ],
            "uncertainty": {"samples": 100},
        }
    )


def bricks(folder):
    taper, half = 4 * (THICK - THIN), TYRE_WIDTH / 2
    near_a_tyre = [at + side * far for at in PIERS for side in (-1, 1) for far in (half, 400)]
    at_a_step = STEPS[0] - np.array([-taper, 0, THIN, 2.5 * THIN, 90, 220, 600])
    plain = [0, 1200, 4000, 5500, 7200, *PIERS, 12.4e3, 13.1e3, 13.8e3, 14.5e3, 15.5e3, 18.8e3]
    ends = np.unique(
        [*near_a_tyre, *at_a_step, STEPS[1] - taper, STEPS[1], 11.2e3, 11.7e3, *plain, LENGTH]
    )
    corners = [STEPS[0], STEPS[0] + taper, STEPS[1] - taper, STEPS[1]]
    shell = Tube(ends, RADIUS, RADIUS + np.interp(ends, corners, [THIN, THICK, THICK, THIN]), 1)
    tyre = Tube(np.linspace(0, TYRE_WIDTH, 3), 1060, 1180, 100_001)
    return BrickKiln(folder, shell, tyre, PIERS, dead, heat)


@pytest.mark.skipif(not shutil.which("ccx"), reason="needs CalculiX: apt-get install calculix-ccx")
def test_a_leaning_bed_and_a_hot_patch(tmp_path):
    theirs, result = bricks(tmp_path), ours(hot=False)
    result.save(tmp_path / "out", report=False)
    found, pads = result.summary, read_csv(tmp_path / "out" / "pads.csv")
    piers = found["piers"]

    # The piers push up, and against the load to the left.
    loads = theirs.loads(np.array(UP) + 1j * np.array(LEFT))
    our_loads = [1e3 * (pier["vertical_kn"] - 1j * pier["horizontal_kn"]) for pier in piers]
    assert our_loads == approx(loads.tolist(), rel=0.005)

    forces, gaps = theirs.contact(loads, np.array(CREEPS) / np.pi)
    our_forces, our_gaps = np.array([[p["force_kn"], p["gap_mm"]] for p in pads], float).T
    assert 1e3 * our_forces == approx(forces.ravel(), abs=0.03 * forces.max())
    assert our_gaps == approx(gaps.ravel(), abs=0.03 * gaps.max())

    x, outward = theirs.shell.x, theirs.summed(theirs.moves, forces)[:, :, 2, 0]
    diameters = outward[x.searchsorted(PIERS)].reshape(3, 2, -1).sum(axis=1)
    ovalities = [pier["shell"]["ovality_percent"] for pier in piers]
    assert ovalities == approx(100 * np.ptp(diameters, axis=1) / (2 * RADIUS), rel=0.03)

    crank = theirs.from_the_ends(theirs.centres(theirs.moves[4]))[1]
    hot = ours(hot=True).summary["piers"][1]
    assert hot["thermal_crank_mm"] == approx(abs(crank), rel=0.01)
    assert hot["thermal_crank_angle_deg"] == approx(np.degrees(np.angle(crank)), abs=0.5)

    outside = theirs.summed(theirs.axial, forces)[
        x.searchsorted(STEPS[0] - np.array([1, 2.5]) * THIN), :, 2
    ]
    ranges = np.ptp(outside.reshape(2, PADS, PITCH)[..., ::2], axis=1).max(axis=1)
    (weld,) = (each for each in found["welds"] if each["at_m"] == STEPS[0] / 1e3)
    assert weld["range_mpa"] == approx(ranges @ [5 / 3, -2 / 3], rel=0.04)
