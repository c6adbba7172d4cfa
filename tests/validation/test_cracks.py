"""Cracks against published factors, a closed form, measured growth, and a separate computation.

That one counted K over six stresses of a turn, linear through the wall, and stepped the growth.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from helpers import summary
from pytest import approx
from trunnion.postprocess.fracture import factors
from trunnion.postprocess.fracture.defects import harmless_diameters
from trunnion.postprocess.fracture.diagram import Diagram, charpy_toughness
from trunnion.postprocess.fracture.growth import crack_state, grow
from trunnion.postprocess.fracture.laws import SIMPLIFIED, Law, mean_law
from trunnion.postprocess.fracture.prognosis import Prognosis
from trunnion.postprocess.fracture.shapes import Arc, Crack, Surface, Through
from trunnion.postprocess.fracture.wall import MPA_ROOT_M, Wall
from trunnion.postprocess.parts.shaft.wall import plain_bar

WALL, WIDTH = 230, 725
T1 = {"depth": "10 mm", "length": "50 mm"}
T2 = {"shape": "corner", "depth": "20 mm", "length": "20 mm"}
# The reference takes the toughness of the section for it too, and not that of its longer front.
T3 = {"shape": "through", "depth": "5 mm"}


def at_the_bore(*cracks, **keys):
    tables = [{"face": "bore", **crack, **keys} for crack in cracks]
    changes = {"cracks": tables, "tyre.material.toughness": "35.20 MPa√m"}
    return summary("kiln-tyre-crack", changes)["cracks"]


def pulsating(top, bottom=0.0, thickness=1e6):
    stress = np.array([[top, top], [bottom, bottom]])
    return Wall(thickness, 1e9, np.array([0, thickness]), [(1.0, stress)], np.zeros(2))


def centre_crack(shape_factor, last):
    class Centre(Crack):
        def weights(self, wall):
            return np.array([[shape_factor(self.depth) * math.sqrt(math.pi * self.depth), 0]])

        def ranges(self, wall):
            return {"its last size": self.depth / last}

        def reference_stress(self, wall, membrane, bending):
            return membrane

    return Centre


@pytest.mark.parametrize(
    ("a", "c", "expected"),
    [
        (10, 25, (0.9529, 0.9006, 0.6633, 0.6522, 1.0041, 0.9492, 0.6353, 0.6247)),
        (115, 115, (0.7127, 0.2298, 0.8463, 0.6559, 0.8616, 0.2973, 0.9098, 0.7051)),
        (60, 40, (0.5200, 0.3068, 0.7107, 0.6467, 0.5874, 0.3502, 0.7245, 0.6592)),
    ],
)
def test_newman_and_raju(a, c, expected):
    found = [
        shape(a, c, WALL, WIDTH, deepest)
        for shape in (factors.surface, factors.corner)
        for deepest in (True, False)
    ]
    assert np.ravel(found) == approx(expected, rel=2e-3)


def test_the_embedded_ellipse_and_its_limit_of_a_penny():
    assert factors.embedded(10, 30, 20, WIDTH, across=True) == approx(0.9238, rel=2e-3)
    assert factors.embedded_bending(10, 30, 20, WALL, WIDTH) == approx(0.7376, rel=2e-3)
    assert factors.embedded(1, 1, 1e3, 1e6, across=False) == approx(2 / math.pi, rel=2e-3)


@pytest.mark.parametrize(
    ("x", "weighed", "tada", "ring"),
    [
        (0.1, (1.189, 1.047), (1.196, 1.041), 0.995),
        (0.3, (1.660, 1.125), (1.655, 1.098), 0.955),
        (0.5, (2.824, 1.498), (2.827, 1.475), 0.857),
    ],
)
def test_the_edge_crack(x, weighed, tada, ring):
    places, weights = factors.edge_weights(x)
    assert (weights.sum(), weights @ (1 - 2 * x * places)) == approx(weighed, rel=2e-3)
    assert factors.edge(x) == approx(tada, rel=2e-3)
    assert factors.ring_relief(x, WALL / 2215) == approx(ring, rel=2e-3)


def test_the_bar():
    arcs = [factors.bar_arc(x) for x in (0.05, 0.1, 0.2, 0.4)]
    assert arcs == approx([0.6272, 0.6096, 0.6065, 0.7230], rel=2e-3)
    assert factors.bar_ellipse(20 / 240, 0.6, deepest=True) == approx(0.7318, rel=2e-3)
    assert factors.bar_all_round(1e-6) == approx(1.122, rel=0.01)  # Tada's fit, at a half-space


def test_the_diagram_and_toughness_from_charpy():
    diagram = Diagram(1.0, 210e3, 310, 570)
    curve = [diagram.curve(load) for load in (0.5, 0.8, 1.0, 1.2, 1.42)]
    assert curve == approx([0.9367, 0.7817, 0.5586, 0.3143, 0], rel=2e-4)
    assert charpy_toughness(15, WALL) / MPA_ROOT_M == approx(35.20, rel=2e-4)


def test_the_closed_form_of_paris():
    crack = centre_crack(lambda _: 1.0, 50)(5.0)
    assert grow(crack, pulsating(84), Law([SIMPLIFIED]), None).life == approx(355_677, rel=1e-3)


def test_the_mean_life_of_virklers_68_panels():
    """2024-T3 aluminium, with the law that was fitted to them. It tests the stepping."""
    law = Law([[(8.675e-11 * 1e3 / MPA_ROOT_M**2.877, 2.877)]], fixed_threshold=0.0)
    crack = centre_crack(lambda a: math.cos(math.pi * a / 152.4) ** -0.5, 49.8)(9.0)
    life = grow(crack, pulsating(48.28 / 0.8, 48.28 / 4), law, None).life
    assert life == approx(257_164, rel=0.03)
    assert life == approx(253_293, rel=2e-3)  # by quadrature


def test_the_tyres_cracks_on_a_linear_stress():
    found = at_the_bore(T1, T2, T3, stress="linear")

    def each(key, cracks=found):
        return [crack[key] for crack in cracks]

    assert each("k_max_mpa_sqrt_m")[:2] == approx([12.025, 13.139], rel=2e-3)
    assert each("lr") == approx([0.1483 * 310 / 275, 0.1491 * 310 / 275, 0.1534 * 310 / 275], 0.01)
    assert each("years") == approx([2.166, 1.532, 0.8399], rel=0.02)
    assert each("safe_years") == approx([0.680, 0.508, 0.2426], rel=0.02)
    assert each("critical_depth_mm")[:2] == approx([110.0, 105.3], rel=0.02)
    welded = at_the_bore(T1, T2, T3, stress="linear", weld=True)
    assert each("safe_years", welded)[:2] == approx([0.1197, 0.0901], rel=0.02)
    # Tada's factor with the ring's relief gives 0.0419, and without it 0.0409.
    assert 0.0409 < welded[2]["safe_years"] < 0.0419
    # The real stress falls faster than a straight line over a roller.
    for real, linear in zip(each("years", at_the_bore(T1, T2, T3)), each("years"), strict=True):
        assert 1.05 < real / linear < 1.15


def test_through_cracks_against_a_cracked_ring_by_finite_elements():
    found = at_the_bore(*({"shape": "through", "depth": f"{a} mm"} for a in (23, 69, 115)))
    assert [crack["k_max_mpa_sqrt_m"] for crack in found] == approx([20.50, 36.39, 57.00], rel=0.03)


def test_an_embedded_flaw_in_the_tyre():
    flaws = (
        {"shape": "embedded", "depth": f"{a} mm", "length": f"{3 * a} mm", "ligament": "20 mm"}
        for a in (20, 6)
    )
    found = at_the_bore(*flaws, stress="linear")
    assert [crack["k_max_mpa_sqrt_m"] for crack in found] == approx([10.08, 5.54], rel=3e-3)


@pytest.mark.parametrize(
    ("diameter", "stress", "turns_a_year", "k", "years", "last"),
    [
        (400, 79.37, 6.657 * 1440 * 360, 12.479, (0.6836, 0.2427, 0.02865), 154.0),
        (240, 42.1, 50 * 1440 * 330, 6.482, (3.343, 0.2103, 0.02282), 120),
    ],
)
def test_bars_in_rotating_bending(diameter, stress, turns_a_year, k, years, last):
    diagram = Diagram(charpy_toughness(25, diameter), 200e3, 360, 650)
    found = Prognosis(Arc(20.0), plain_bar(diameter, [(1.0, stress, 0.0, 0.0, 0.0)], 1.0), diagram)
    lives = found.mean.life, found.safe.life, replace(found, welded=True).safe.life
    assert found.mean.states[0].peak / MPA_ROOT_M == approx(k, rel=2e-3)
    assert np.array(lives) / turns_a_year == approx(years, rel=0.01)
    assert found.mean.states[-1].crack.depth == approx(last, rel=0.01)


@pytest.mark.parametrize(
    ("shape", "depth"), [(lambda a: Surface(a, 5 * a), 1.85), (lambda a: Through(a), 1.32)]
)
def test_the_depth_below_which_a_crack_in_the_tyre_does_not_grow(shape, depth):
    turn = np.array([[74.80, -56.41], [-57.43, 55.41]])
    wall = Wall(WALL, WIDTH, np.array([0, WALL]), [(1.0, turn)], np.zeros(2))
    law = mean_law(held_open=False)
    paces = [crack_state(shape(s * depth), wall, law, None).pace for s in (0.99, 1.01)]
    assert paces[0] == 0 < paces[1]


@pytest.mark.parametrize(("root_area", "amplitude"), [(1.0, 117.4), (3.0, 78.0)])
def test_defects_by_el_haddad(root_area, amplitude):
    top = np.array([amplitude])
    diameter = harmless_diameters(top, -top, top / 193.8, np.zeros(1))
    assert diameter * math.sqrt(math.pi) / 2 == approx([root_area], rel=3e-3)
