"""Rings, fits, cracks and roller moves, against values worked out by hand. Units are N and mm."""

import math
from itertools import pairwise

import numpy as np
import pytest
from helpers import constants, kiln_case, shaft_case, summary, tyre_solution
from pytest import approx
from trunnion.fem.closed_form.cylinder import shell_compliance
from trunnion.fem.closed_form.elastic import Elastic
from trunnion.fem.closed_form.press_fit import PressFit
from trunnion.fem.contact.patch import Patch
from trunnion.fem.station.bore_load import Pads
from trunnion.fem.station.shell import ShellContact
from trunnion.fem.station.width.bodies import TyreBody
from trunnion.geometry.ring import Ring
from trunnion.geometry.section import Section
from trunnion.postprocess.fatigue.stress_life import lone_cycle_damage
from trunnion.postprocess.fracture.diagram import Diagram
from trunnion.postprocess.fracture.shapes import AllRound
from trunnion.postprocess.fracture.wall import Wall
from trunnion.postprocess.parts.alignment.stages import in_stages
from trunnion.postprocess.parts.crack_risk import CrackRisk, OnTheCurve
from trunnion.postprocess.parts.kiln.assessment import assess_kiln
from trunnion.postprocess.parts.kiln.crack_response import CrackResponse
from trunnion.postprocess.parts.wheel.contact import crown_contact
from trunnion.studies import analyse, load_case

YOUNG, POISSON = 210e3, 0.3
STEEL = Elastic(YOUNG, POISSON)
TYRE = Ring(2100, 2330, 725)  # as in the bundled `kiln-tyre`
HOLLOW_FIT = PressFit(diameter=100, bore=50, hub_diameter=200, length=80, shaft=STEEL, hub=STEEL)


def test_a_heated_tyre_that_cannot_expand_is_under_hydrostatic_pressure():
    """By Hooke, a free strain of 0.001 held in all directions takes 0.001 E / (1 - 2 poisson)."""
    tyre = TyreBody(Section(TYRE), STEEL, refinement=0.5)
    held = np.zeros((len(tyre.loads), 1))

    stress = tyre.stress(0, held, 0.001, tyre.faces["bore"])[..., 0]

    assert stress == approx(np.tile([-525, -525, -525, 0, 0, 0], (len(stress), 1)))


@pytest.mark.parametrize("order", [1, 2])
def test_a_very_thin_cylinder_deflects_as_a_membrane(order):
    """Equilibrium alone gives a membrane's three forces, and their energy gives its deflection."""
    radius, thickness, wave = 2000, 1, 1 / 1500
    hoop, shear, axial = radius, order / wave, order**2 / (wave**2 * radius)
    squares = axial**2 + hoop**2 - 2 * POISSON * axial * hoop + 2 * (1 + POISSON) * shear**2

    compliance = shell_compliance(radius, thickness, STEEL, order, np.array([wave]))

    assert compliance == approx([squares / (YOUNG * thickness)], rel=1e-3)


def test_pads_bend_their_tyre_into_the_oval_of_a_thin_ring():
    """A radial load q cos(2 angle) moves a thin ring by q R^4 / (9 E I) times the same cosine.

    Shear and stretching add a little to that in a tyre as thick as a tenth of its radius.
    """
    pads = Pads(count=36, coverage=0.6)
    forces = np.cos(2 * pads.centres)
    load_per_length = pads.count / (2 * math.pi * TYRE.mean_radius)
    stiffness = YOUNG / (1 - POISSON**2) * TYRE.width * TYRE.thickness**3 / 12
    amplitude = load_per_length * TYRE.mean_radius**4 / (9 * stiffness)

    moved = ShellContact(tyre_solution().model.tyre, pads)._compliance @ forces

    assert moved / amplitude == approx(forces, abs=0.04)


def test_four_times_the_load_doubles_the_width_and_the_pressure_of_a_line_contact():
    half_width, peak = 5.0, 400.0
    positions = np.linspace(-half_width, half_width, 401)
    pressure = peak * np.sqrt(1 - (positions / half_width) ** 2)
    patch = Patch(positions, pressure * np.gradient(positions), pressure, peak, half_width, 0.0)

    heavy = patch.scaled(4)

    load = math.pi / 2 * 10 * 800
    assert (heavy.half_width, heavy.peak_pressure) == approx((10, 800))
    assert heavy.load == approx(load, rel=1e-3)
    assert np.trapezoid(heavy.pressure, heavy.positions) == approx(load, rel=1e-3)


def test_a_wheel_on_a_crown_of_its_own_radius_presses_as_a_ball_on_a_plane():
    """Hertz: equal cylinders that cross at a right angle touch in a circle."""
    radius, load = 400, 300e3
    sizes = {"wheel.diameter": f"{2 * radius} mm", "rail.crown_radius": f"{radius} mm"}
    design = load_case("crane-wheel", sizes).model.design
    circle = (3 * load * radius / (4 * design.reduced_modulus)) ** (1 / 3)

    assert crown_contact(design, load).peak_pressure == approx(1.5 * load / (math.pi * circle**2))


def test_the_pressure_of_a_hub_on_a_hollow_shaft():
    """Lamé: both rings have the diameter ratio 1/2, so each has 5/3 of the pressure as hoop stress.

    Poisson's ratio cancels, and a strain of 0.001 takes 210 MPa / (5/3 + 5/3) = 63 MPa.
    """
    assert HOLLOW_FIT.pressure(interference=0.1) == approx(63)


def test_the_stresses_of_a_hub_and_its_hollow_shaft():
    """Lamé: the bore of the shaft is free, and its hoop stress is 8/3 of the pressure."""
    assert HOLLOW_FIT.shaft_von_mises(63) == approx(168)
    assert HOLLOW_FIT.hub_hoop_stress(63) == approx(105)
    assert HOLLOW_FIT.hub_von_mises(63) == approx(147)


@pytest.mark.parametrize(("locating", "near", "far"), [(0, 100, 0), (1, 0, -100)])
def test_the_diagram_of_axial_force_shows_tension_as_positive(locating, near, far):
    """A push toward the far end pulls on the near bearing, or presses on the far one."""
    case = shaft_case([(1040, 60)], [(20, 40), (1020, 40)], [(500, 40)])
    changes = {"loads[0].axial": "100 kN", f"bearings[{locating}].locating": True}

    diagrams = analyse(load_case(case, changes)).tables()["diagrams"]

    assert np.interp([250, 750], diagrams["at_mm"], diagrams["axial_kn"]) == approx([near, far])


def test_the_front_of_an_all_round_crack_is_the_circle_of_the_sound_core():
    bar = Wall(200, 200, np.array([0, 200]), [], np.zeros(2), bar=True)
    assert AllRound(depth=30).front(bar) == approx(math.pi * 140)


@pytest.mark.parametrize(
    ("load_ratio", "secondary", "correction"),
    [(0.5, 200, 0.09303), (0.5, 400, 0.13700), (0.925, 100 / 0.925, 0.09303 / 2), (1.1, 200, 0)],
)
def test_a_secondary_stress_adds_a_plastic_correction_to_the_fracture_ratio(
    load_ratio, secondary, correction
):
    """The correction is 0.1 x^0.714 - 0.007 x^2 + 0.00003 x^5, and fades from Lr = 0.8 to 1.05.

    x is Lr times the secondary K over the primary one, which is 1 or 2 in the first three rows.
    """
    toughness, primary = 1000, 100
    point = Diagram(toughness, YOUNG, 300, 500).point(primary, secondary, 300 * load_ratio)
    assert point == approx((load_ratio, (primary + secondary) / toughness + correction), abs=1e-5)


@pytest.mark.parametrize("level", [0.9, 1.1])
def test_a_stress_is_below_the_knee_if_it_lasts_over_a_million_cycles(level):
    curve = constants("ZG310").curve
    cycles = 1 / float(lone_cycle_damage(np.array(level), curve, 1.0))
    risk = CrackRisk(OnTheCurve(curve, 1.0, level, rated_shares=(0.64,)), yearly=0.01)
    assert risk.is_below_the_knee == (cycles > 1e6)


def test_moving_one_pier_is_safe_and_loads_it_by_equal_steps():
    """Both middle rollers go 4.5 mm inward in steps of 1.5 mm. Each lifts the tyre by 1.5 tan(30°).

    The middle pier then bends a simply supported beam of both spans.
    """
    case = kiln_case(52, [(0, 0, 0), (26, 0, 0), (52, 0, 0)], shear_deformation=False)
    design = load_case(case, {"kiln.flexible_stations": False}).model.design
    angle, shell_stiffness = math.radians(30), YOUNG * math.pi * (4080**4 - 4000**4) / 64
    more_load = 48 * shell_stiffness / 52e3**3 * 1.5 * math.tan(angle)
    more_force = more_load / (2 * math.cos(angle))
    inward = np.array([[0, 4.5, 0], [0, 4.5, 0]])

    stages = in_stages(assess_kiln(design, brief=True).kiln, np.zeros((2, 3)), inward)

    assert stages.safe and len(stages.steps) == 3
    for before, after in pairwise(step.forces for step in stages.steps):
        assert after.largest - before.largest == approx(more_force)
        assert after.least - before.least == approx(-more_force / 2)


def test_the_safe_time_that_steers_the_advice_is_that_of_the_tyre_solved_alone():
    """On two piers, each carries half of the shell's 40 m at 95 kN/m."""
    crack = {"face": "bore", "depth": "10 mm", "length": "50 mm"}
    case = kiln_case(40, [(8, 0, 0), (32, 0, 0)])
    case["piers"][0]["cracks"] = [crack]
    assessment = assess_kiln(load_case(case).model.design, brief=True)
    response = CrackResponse(assessment, index=0, position=0)

    for load in (1900e3, 2300e3):
        alone = summary("kiln-tyre", {"load.vertical": f"{load} N", "cracks": [crack]})
        safe_years = 1 / response.yearly(np.array([0, load]))
        assert safe_years == approx(alone["cracks"][0]["safe_years"], rel=0.03)
