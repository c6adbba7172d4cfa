"""Signs and factors that a round trip would cancel, each against a value worked out by hand.

Units are N and mm. Every station is the bundled `kiln-tyre`, whose sizes are repeated here.
"""

import cmath
import math

import numpy as np
import pytest
from helpers import kiln_case, summary
from pytest import approx
from trunnion.fem.elasticity.beam import BeamSection, Support
from trunnion.fem.kiln.beam import PHASES, KilnBeam
from trunnion.studies import load_case, optimise

YOUNG, POISSON = 210e3, 0.3
SUPPORT_ANGLE = math.radians(30)
TYRE_BORE, TYRE_WIDTH = 4200, 725
ROLLER_WIDTH, SHAFT_DIAMETER = 780, 400
# EN 13001-3-3: damage goes as the force to the power 10/3, and the force as the pressure squared.
PRESSURE_EXPONENT = 20 / 3

# A shell of 4 m bore and 40 mm plate, on two equal spans without overhang.
SPAN, WEIGHT_PER_LENGTH = 26e3, 95
SHELL_STIFFNESS = YOUNG * math.pi * (4080**4 - 4000**4) / 64
TWO_SPANS = kiln_case(52, [(0, 0, 0), (26, 0, 0), (52, 0, 0)], shear_deformation=False)
# The middle pier bends a simply supported beam of both spans, and carries 5/8 of its weight.
MIDDLE_PIER_RATE = 48 * SHELL_STIFFNESS / (2 * SPAN) ** 3
MIDDLE_PIER_LOAD = 5 / 8 * WEIGHT_PER_LENGTH * 2 * SPAN


def shaft_flexibility(bearing_span):
    """The deflection of a roller on its shaft under a unit force.

    Each free length of shaft is a cantilever from the roller, with half the force at its tip. Its
    root turns in the roller's face as a round punch does on a half-space, which holds to about 2%.
    """
    arm, radius = (bearing_span - ROLLER_WIDTH) / 2, SHAFT_DIAMETER / 2
    bending = arm**3 / (3 * YOUNG * math.pi * radius**4 / 4)
    shear = arm / (0.886 * YOUNG / (2 * (1 + POISSON)) * math.pi * radius**2)
    turn_of_the_root = 3 * (1 - POISSON**2) * arm / (4 * YOUNG * radius**3)
    return (bending + shear + turn_of_the_root * arm) / 2


@pytest.mark.parametrize(
    ("crank_degrees", "turned_degrees", "to_the_left", "downward"),
    [(0, 0, 0, -1), (90, 0, 1, 0), (0, 90, 1, 0), (90, 90, 0, 1), (0, 270, -1, 0)],
)
def test_a_crank_pushes_its_tyre_the_way_that_it_points(
    crank_degrees, turned_degrees, to_the_left, downward
):
    """Both angles count from the top toward the left. A bow that points up unloads its pier."""
    sine, cosine = math.sin(SUPPORT_ANGLE), math.cos(SUPPORT_ANGLE)
    beam = KilnBeam(
        sections=[BeamSection(2 * SPAN, SHELL_STIFFNESS, weight=WEIGHT_PER_LENGTH)],
        section_moduli=[1.0],
        piers=[Support(0.0), Support(SPAN), Support(2 * SPAN)],
        weights=[],
        roller_directions=[np.array([[sine, -sine], [cosine, cosine]])] * 3,
    )
    straight, rigid_stations = beam.solve(np.zeros((2, 3))), beam.move_rates(np.zeros((2, 3)))
    crank = 1.5
    cranks = np.array([0, cmath.rect(crank, math.radians(crank_degrees)), 0])

    turn = beam.turn(straight, rigid_stations, cranks)

    instant = np.abs(PHASES - math.radians(turned_degrees)).argmin()
    force = MIDDLE_PIER_RATE * crank
    by_hand = [to_the_left * force, MIDDLE_PIER_LOAD + downward * force]
    assert turn.loads[instant, :, 1] == approx(by_hand, abs=1e-6 * force)


def test_heat_shortens_the_life_of_a_tread():
    """FKM: cast steel loses 0.12% of its strength for each kelvin above 100 °C.

    An even temperature causes no stress, so only the strength differs between the two tyres.
    """
    cold = summary("kiln-tyre")["life"]
    hot = summary("kiln-tyre", {"temperature.bore": "300 °C", "temperature.rim": "300 °C"})["life"]
    strength_left = 1 - 0.0012 * (300 - 100)
    assert cold["governing"] == hot["governing"] == "rolling contact"
    assert hot["years"] / cold["years"] == approx(strength_left**PRESSURE_EXPONENT, rel=1e-6)


def test_a_shaft_swings_by_twice_the_amplitude_of_its_deflection():
    """A swing is measured from the least deflection to the largest."""
    crank, bearing_span = 1.5, 6000
    turning_load = MIDDLE_PIER_RATE * crank
    # A roller takes 1 / (2 cos) of a vertical load and 1 / (2 sin) of a sideways one. The two peak
    # a quarter of a turn apart, and the root of the sum of their squares is 1 / sin(2 angle).
    roller_force_amplitude = turning_load / math.sin(2 * SUPPORT_ANGLE)
    swing = 2 * roller_force_amplitude * shaft_flexibility(bearing_span)
    kiln = {
        "kiln.flexible_stations": False,
        "kiln.station.rollers.bearing_span": f"{bearing_span} mm",
    }

    from_crank = summary(TWO_SPANS, kiln | {"piers[1].crank": f"{crank} mm"})["piers"][1]
    from_swing = summary(TWO_SPANS, kiln | {"piers[1].shaft_swing": f"{swing} mm"})["piers"][1]

    assert from_crank["shaft_swing_mm"] == approx(swing, rel=0.02)
    assert from_swing["crank_mm"] == approx(crank, rel=0.02)


@pytest.mark.parametrize(("rotation", "downhill"), [("anticlockwise", -1), ("clockwise", 1)])
def test_a_skewed_roller_drags_the_kiln_the_way_that_its_surface_moves(rotation, downhill):
    """Seen from position 0, the bottom of a tyre that turns anticlockwise moves to the right.

    The far end of the left roller is turned to the right. Its surface moves square to its own
    axis, so to the right and a little toward position 0, which is uphill. This skew is so large
    that the whole contact slides, and the drag is the friction coefficient times the force.
    """
    slope, friction = 0.035, 0.2
    changes = {
        "kiln.slope": f"{100 * slope} %",
        "kiln.station.operation.rotation": rotation,
        "piers[1].left_skew": "4 mm/m",
    }
    gravity = WEIGHT_PER_LENGTH * 2 * SPAN * slope / math.hypot(1, slope)
    drag = downhill * friction * MIDDLE_PIER_LOAD / (2 * math.cos(SUPPORT_ANGLE))

    thrust = summary(TWO_SPANS, changes)["thrust"]

    assert thrust["gravity_kn"] == approx(gravity / 1e3)
    assert thrust["rollers_kn"] == approx(drag / 1e3)
    assert thrust["thrust_roller_kn"] == approx((gravity + drag) / 1e3)


def test_a_shim_goes_under_the_low_bearing():
    """A positive shim lies under the near bearing. By symmetry the shell is level at this pier.

    The left roller falls less steeply than the kiln, so its near bearing is the low one. The right
    roller opens its gap at the far edge, so its far bearing is low. A tilt is along the line of
    centres, where a vertical shim acts by the cosine of the support angle.
    """
    bearing_span = 2000
    changes = {
        "kiln.slope": "3.5 %",
        "kiln.station.rollers.bearing_span": f"{bearing_span} mm",
        "piers[1].left_slope": "3.46 %",
        "piers[1].right_tilt": "-0.3 mm/m",
    }
    left_shim = (0.035 - 0.0346) * bearing_span
    right_shim = -0.3e-3 * bearing_span / math.cos(SUPPORT_ANGLE)

    advice = optimise(load_case(TWO_SPANS, changes), straighten=True).summary

    bearings = advice["piers"][1]["bearings"]
    assert bearings["left"]["shim_mm"] == approx(round(left_shim, 1))
    assert bearings["right"]["shim_mm"] == approx(round(right_shim, 1))


def test_the_clearance_opens_when_a_hotter_shell_cools():
    """The shell rolls in the bore, so the creep in a turn is the difference of circumferences."""
    changes = {
        "shell.creep": "9 mm",
        "temperature.shell": "275 °C",
        "temperature.bore": "160 °C",
        "temperature.rim": "130 °C",
    }
    hot_clearance, expansion = 9 / math.pi, 12e-6
    shell_shrinks = expansion * TYRE_BORE * (275 - 20)
    bore_shrinks = expansion * TYRE_BORE * ((160 + 130) / 2 - 20)

    creep = summary("kiln-tyre", changes)["creep"]

    assert creep["cold_clearance_mm"] == approx(hot_clearance + shell_shrinks - bore_shrinks)


def test_an_error_in_hardness_moves_the_life_by_the_exponent_of_the_pressure():
    """The rated pressure is 3 HB. The rollers are so hard that the middle tyre always governs."""
    changes = {
        "kiln.station.rollers.material": {"base": "ZG310", "hardness": 300},
        "uncertainty.hardness_tolerance": "5 %",
        "uncertainty.samples": 20_000,
    }

    kiln = summary(TWO_SPANS, changes)

    years, uncertainty = kiln["life"]["years"], kiln["uncertainty"]
    end_to_end = (1.05 / 0.95) ** PRESSURE_EXPONENT
    assert uncertainty["measurements"][0]["life_factor"] == approx(end_to_end)
    # An error that is even within 5% has its 10% and 90% points at 4% each way.
    assert uncertainty["low_years"] == approx(years * 0.96**PRESSURE_EXPONENT, rel=0.005)
    assert uncertainty["high_years"] == approx(years * 1.04**PRESSURE_EXPONENT, rel=0.005)


def test_longer_shafts_soften_a_station_by_their_own_deflection():
    """Castigliano: each of the two shafts adds its flexibility times its share of a load, squared.

    The tyre and the rollers cancel in the difference between two bearing spans.
    """
    short, long = (
        summary(TWO_SPANS, {"kiln.station.rollers.bearing_span": f"{span} mm"})["piers"][1]
        for span in (3000, 6000)
    )
    added_flexibility = shaft_flexibility(6000) - shaft_flexibility(3000)
    shares = {
        "vertical_stiffness_kn_per_mm": 1 / (2 * math.cos(SUPPORT_ANGLE)),
        "horizontal_stiffness_kn_per_mm": 1 / (2 * math.sin(SUPPORT_ANGLE)),
    }
    for stiffness, share in shares.items():
        added_compliance = (1 / long[stiffness] - 1 / short[stiffness]) / 1e3
        assert added_compliance == approx(2 * share**2 * added_flexibility, rel=0.02)


def test_the_shell_bends_with_its_tyre_over_one_decay_length_on_each_side():
    """Bending dies out along a cylinder over the length sqrt(R t) / (3 (1 - poisson^2))^(1/4)."""
    thickness, pad_thickness = 60, 40
    shell = {
        "shell.model": "contact",
        "shell.thickness": f"{thickness} mm",
        "shell.pad_thickness": f"{pad_thickness} mm",
        "shell.creep": "9 mm",
    }
    mean_radius = TYRE_BORE / 2 - pad_thickness - thickness / 2
    decay_length = math.sqrt(mean_radius * thickness) / (3 * (1 - POISSON**2)) ** 0.25
    width = TYRE_WIDTH + 2 * decay_length

    by_default = summary("kiln-tyre", shell)["shell"]["ovality_percent"]
    narrower, wider = (
        summary("kiln-tyre", shell | {"shell.width": f"{share * width} mm"})["shell"]
        for share in (0.995, 1.005)
    )

    assert wider["ovality_percent"] < by_default < narrower["ovality_percent"]
