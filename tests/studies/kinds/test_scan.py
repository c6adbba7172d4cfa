"""A scan of the shell's temperature: its crank, and its files as plants export them."""

import cmath
import json
import math

import numpy as np
import pytest
from helpers import kiln_case, summary
from pytest import approx
from trunnion.studies import InputError, analyse, load_case

AT, ANGLES = np.arange(0, 66.1, 0.5), np.arange(0, 360, 30)
CONTACT = {"kiln.station.shell": {"model": "contact", "thickness": "40 mm", "creep": "9 mm"}}
# One side is 30 K hotter than the mean, from 18 to 24 m.
CELSIUS = 250 + 30 * np.outer(
    np.interp(AT, [17.5, 18.5, 23.5, 24.5], [0, 1, 1, 0]), np.cos(np.radians(ANGLES - 120))
)
# A length L of curvature k, a from one end of the span S, bows the middle by k L a / 2.
CRANK = 12e-6 * 30 / 2020 * 6000 * (21e3 - 7e3) / 2


def kiln(scan):
    case = kiln_case(66, [(7, 0, 0), (33, 0, 0), (59, 0, 0)], scan=scan)
    return case | {"uncertainty": {"samples": 100}}


def grid(corner="at [m] (°C)", at=AT, angles=ANGLES, values=CELSIUS, mark=","):
    rows = [[corner, *angles], *([x, *row] for x, row in zip(at, values, strict=True))]
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def listed(heading="at [m],angle [deg],temperature [°C]", values=CELSIUS, at=AT):
    rows = (
        f"{x},{a},{t:.3f}"
        for x, row in zip(at, values, strict=True)
        for a, t in zip(ANGLES, row, strict=True)
    )
    return "\n".join([heading, *rows]) + "\n"


def hidden(filler):
    """As the tyres and the girth gear hide the shell."""
    values = CELSIUS.round(3).astype(object)
    values[np.abs(AT[:, None] - [7, 12, 33, 59]).min(axis=1) < 0.6] = filler
    return values


def from_file(tmp_path, text, **how):
    (tmp_path / "scan.csv").write_text(text, encoding="utf-8")
    return load_case(kiln({"file": str(tmp_path / "scan.csv"), **how}))


def crank_of(case):
    """Of the scan as the case holds it, by the beam's own formula."""
    scan, x = case.model.shell.scan.scan, np.arange(7e3, 59e3, 10.0)
    return np.trapezoid(12e-6 * scan.uneven(x) / 2020 * (26e3 - np.abs(x - 33e3)) / 2, x)


@pytest.mark.parametrize("shell", [{}, CONTACT])
def test_a_hot_patch_gives_the_crank_of_a_beam_with_its_curvature(shell):
    found = summary(kiln(grid()), shell)
    middle, patch = found["piers"][1], found["hot_patch"]
    assert (middle["thermal_crank_mm"], middle["crank_mm"]) == approx((CRANK, CRANK), rel=0.005)
    assert middle["crank_angle_deg"] == approx(120)
    assert 18 <= patch["at_m"] <= 24 and patch["angle_deg"] == approx(120) and patch["share"] > 0.98
    bent = {"piers[1].crank": f"{CRANK} mm", "piers[1].crank_angle": "120 deg"}
    mechanical = summary(kiln("none"), shell | bent)["piers"][1]
    assert middle["crank_kn"] == approx(mechanical["crank_kn"], rel=0.005)


def test_it_adds_to_a_mechanical_crank_but_not_to_a_measured_swing():
    bent = summary(kiln(grid()), {"piers[1].crank": "5 mm", "piers[1].crank_angle": "30 deg"})
    assert bent["piers"][1]["crank_mm"] == approx(math.hypot(5, CRANK), rel=1e-3)
    swinging = summary(kiln(grid()), {"piers[1].shaft_swing": "0.05 mm"})["piers"][1]
    assert (swinging["shaft_swing_mm"], swinging["crank_angle_deg"]) == approx((0.05, 120), 1e-4)


def test_of_two_patches_the_one_that_swings_the_pier_more_is_named():
    hotter_but_overhanging = 200 * np.exp(-((AT[:, None] - 2) ** 2)) * (ANGLES == 0)
    patch = summary(kiln(grid(values=CELSIUS + hotter_but_overhanging)))["hot_patch"]
    assert 17 < patch["start_m"] < patch["end_m"] < 25


def test_a_swing_measured_as_zero_leaves_no_turning_load():
    still = summary(kiln(grid()), {"piers[1].shaft_swing": "0 mm"})["piers"][1]
    assert still.get("crank_kn", 0) == approx(0, abs=1e-6)


def test_a_patch_of_coating_is_named_as_cold_and_a_red_spot_reaches_the_verdict():
    spot = np.exp(-((AT[:, None] - 21) ** 2)) * (ANGLES == 90)
    cold = summary(kiln(grid(values=250 - 80 * spot)))["hot_patch"]
    assert (cold["at_m"], cold["angle_deg"], cold["temperature_c"]) == approx((21, 90, 170))
    red = summary(kiln(grid(values=250 + 300 * spot)))["verdict"]
    assert red["status"] != "pass"
    assert "550 °C at 21 m and 90 deg" in " ".join(red["problems"])


def test_a_red_spot_counts_in_a_ring_that_is_partly_hidden():
    values = CELSIUS.copy()
    values[AT == 40] = [480, *[250] * 6, *[math.nan] * 5]
    verdict = summary(kiln(grid(values=values)))["verdict"]
    assert "reaches 480 °C at 40 m and 0 deg" in " ".join(verdict["problems"])


def test_the_verdict_names_an_assumed_unit_and_readings_past_the_range(tmp_path):
    values = CELSIUS.copy()
    values[(AT >= 20) & (AT <= 21), 4] = 9999
    case = from_file(tmp_path, grid("at [m]", values=values))
    said = " ".join(analyse(case).summary["verdict"]["confidence"])
    assert "were taken as °C" in said and "3 readings from 20 to 21 m are over 800 °C" in said


def test_a_past_period_may_have_had_no_patch():
    ages = [
        summary(kiln(grid()), {"history": [{"years": 2, **then}]})["piers"][1]["damage_so_far"]
        for then in ({"scan": "none"}, {})
    ]
    assert ages[0] < 0.9 * ages[1]


FAHRENHEIT = (1.8 * CELSIUS + 32).round(3)
RIGHTLY_READ = {
    "list": listed(),
    "list without units": listed("at,angle,temperature"),
    "list in °F and feet": listed("Position (ft),Angle (°),Temp (°F)", FAHRENHEIT, AT / 0.3048),
    "angles down the side": grid("angle [deg] \\ at [m]", ANGLES, AT, CELSIUS.T),
    "empty corner, in mm": grid("", 1e3 * AT),
    "°F in a title": "Kiln 2 shell scan\nUnit: deg F\n\n" + grid("x [m]", values=FAHRENHEIT),
    "kelvin": grid("at [m] / T [K]", values=CELSIUS + 273.15),
    "units in the cells": grid("", [f"{x} m" for x in AT], [f"{a}°" for a in ANGLES]),
    "decimal commas": grid("Länge [m]", values=CELSIUS.round(2), mark=";").replace(".", ","),
    "tabs, and 360 twice": grid(
        angles=[*ANGLES, 360], values=CELSIUS[:, [*range(12), 0]], mark="\t"
    ),
    "from -180": grid(angles=np.where(ANGLES > 180, ANGLES - 360, ANGLES)),
    "from the far end": grid(at=AT[::-1], values=CELSIUS[::-1]),
    "between the end piers": grid(at=AT[16:-16], values=CELSIUS[16:-16]),
    "blank at the piers": grid(values=hidden("")),
    "zero at the piers": grid(values=hidden(0)),
    "-999 at the piers": listed(values=hidden(-999)),
    "a post in front": grid(values=np.where(np.abs(AT[:, None] - 45) < 1, 60, CELSIUS)),
    "a cold line": grid(values=np.where((AT[:, None] > 30) & (ANGLES == 60), 45, CELSIUS)),
    "statistics beside it": grid(
        angles=[*ANGLES, "Min", "Max"], values=np.column_stack([CELSIUS, CELSIUS[:, :2]])
    ),
    "from the second column": "".join(f",{line}\n" for line in grid().splitlines()),
    "sizes in a title": "Kiln 4 x 66 m, plate 40 mm, ambient 77 °F\n" + grid("x (°C)"),
    "longer headings": listed("Kiln Position [m],Circumferential angle [°],Shell Temp. [°C]"),
    "a helix": "at [m],angle [deg],temperature [°C]\n"
    + "".join(
        f"{x + (a - 165) / 1e5:.6f},{a},{t:.3f}\n"
        for x, row in zip(AT, CELSIUS, strict=True)
        for a, t in zip(ANGLES, row, strict=True)
    ),
    "one line lost": grid(values=np.where((AT[:, None] == 3) & (ANGLES == 60), np.nan, CELSIUS)),
}


@pytest.mark.parametrize("name", RIGHTLY_READ)
def test_a_scan_as_plants_export_it(name, tmp_path):
    crank = crank_of(from_file(tmp_path, RIGHTLY_READ[name]))
    assert crank == approx(cmath.rect(CRANK, math.radians(120)), rel=2e-3)


def test_a_cool_tyre_does_not_hide_the_patch_under_it(tmp_path):
    everywhere = 250 + 30 * np.cos(np.radians(ANGLES)) + 0 * CELSIUS
    behind_tyres = np.where(np.abs(AT[:, None] - 33) < 0.6, 130, everywhere)
    crank = crank_of(from_file(tmp_path, grid(values=behind_tyres)))
    assert crank == approx(12e-6 * 30 / 2020 * 52e3**2 / 8, rel=1e-3)


def test_the_case_may_give_the_unit_and_then_holds_the_scan(tmp_path):
    case = from_file(tmp_path, grid("at [m]", values=FAHRENHEIT), unit="°F")
    (tmp_path / "scan.csv").unlink()
    again = analyse(json.loads(json.dumps(case.data))).summary
    assert again["piers"][1]["thermal_crank_mm"] == approx(CRANK, rel=0.005)


REFUSED = {
    "over 482 °C. If the scan is in °F": grid("at [m]", values=FAHRENHEIT),
    "does not see the shell from 39.5 m to 59 m": grid(at=AT[:80], values=CELSIUS[:80]),
    "does not see the shell from 19.5 m to 30 m": grid(
        at=np.delete(AT, range(40, 60)), values=np.delete(CELSIUS, range(40, 60), 0)
    ),
    "but the kiln runs from 0 to 66 m": grid("at", at=AT / 0.3048),
    "does not go round": grid(angles=ANGLES[:6], values=CELSIUS[:, :6]),
    "has no column angle": "at [m],temperature [°C]\n0,200\n66,300\n",
    "not laid out as a scan": "a,b\n0,200\n66,300\n",
    "no positions or angles along its top": grid().partition("\n")[2].partition("\n")[2],
    "is not a number": grid(values=hidden("tyre")),
    "names both °F and °C": "Temperatures in °F\n" + grid(),
    "a title speaks of °F": "Limit 750 °F\n" + grid("at [m]"),
    "over 482 °C": "Ambient 25 °C\n" + grid("at [m]", values=FAHRENHEIT),
    "over a turn": grid(angles=np.arange(12) * 46),
    "may be the scanner's line numbers": grid(angles=np.arange(12) * 25),
    "gon is not a known unit": grid("at [m] / angle [gon]", angles=ANGLES / 0.9),
    "several scans": listed() + listed(values=CELSIUS[:, ::-1]).partition("\n")[2],
    "does not see the shell from 17.5 m to 25 m": grid(
        values=np.where(np.abs(AT[:, None] - 21.2) < 3.5, 60, CELSIUS)
    ),
    "has no column temperature": listed("at [m],angle [deg],reading"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_scan_that_cannot_be_used_is_refused_with_its_cause(cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        from_file(tmp_path, REFUSED[cause])


@pytest.mark.parametrize("stuck", [120, 380])
def test_a_dead_line_of_the_scanner_makes_no_crank(stuck):
    case = load_case(kiln(grid(values=np.where(ANGLES == 210, stuck, CELSIUS))))
    assert abs(crank_of(case)) == approx(CRANK, rel=0.01)
    assert "the line at 210 deg" in " ".join(analyse(case).summary["verdict"]["confidence"])
