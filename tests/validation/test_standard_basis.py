"""The standard basis against closed forms, design codes and plain versions of its routines."""

import math

import numpy as np
import pytest
from helpers import shaft_case, summary
from pytest import approx
from scipy.spatial.transform import Rotation
from trunnion.postprocess.codes import din743, fkm
from trunnion.postprocess.fatigue.constants import Curve
from trunnion.postprocess.fatigue.equivalent import cycle_amplitudes, harmonic_amplitudes
from trunnion.postprocess.fatigue.tensors import (
    as_matrix,
    from_matrix,
    largest_principal,
    resolving,
)
from trunnion.studies import assess

WAVE = np.cos(np.linspace(0, 2 * math.pi, 72, endpoint=False))
WROUGHT = {"tensile_strength": "600 MPa", "cast": False}
MISES = Curve(270, 3**-0.5, 0.1, 5, 1e6, 0.8, 600)
TURNS_A_YEAR = 2 * 1440 * 360


def life(stress, material=WROUGHT, **options):
    return assess(stress, material, **options).summary["life"]


def by_the_code(hardness, pressure):
    return 6.4e6 * (3 * hardness / pressure) ** (20 / 3)


def test_fkm_factors():
    """pyLife 2.3.1 gives the same KR and n."""
    for steel, strength, expected in (
        (fkm.CAST, 570, (193.8, 0.8728, 1.0923, 0.2495)),
        (fkm.WROUGHT, 650, (292.5, 0.8426, 1.0574, 0.1275)),
    ):
        found = (
            steel.limit_share * strength,
            steel.roughness(strength, 25),
            steel.support_factor(strength, 0.1),
            steel.sensitivity(strength),
        )
        assert found == approx(expected, abs=6e-5)
    assert fkm.cast_size_factors(230) == approx((0.952, 0.887), abs=6e-4)


def test_din_743_size_factors():
    """As in the examples of DIN 743 Beiblatt 1."""
    assert din743.size_factors("tempered", 50) == approx((0.8713, 0.8318), abs=6e-5)
    assert din743.size_factors("structural", 80) == approx((1, 0.8965), abs=6e-5)
    assert din743.size_factors("tempered", 400) == (0.67, 0.57)


@pytest.mark.parametrize("seed", range(4))
def test_the_sixty_shears_against_all_planes(seed):
    draw = np.random.default_rng(seed)
    rotating = draw.normal(0, 80, 6) + 1j * draw.normal(0, 80, 6)
    invariant = sum(
        (np.trace(m @ m) - np.trace(m) ** 2 / 3) / 2
        for m in map(as_matrix, (rotating.real, rotating.imag))
    )
    assert harmonic_amplitudes(rotating, np.zeros(6), MISES) == approx(math.sqrt(3 * invariant))

    path = draw.normal(0, 80, (7, 6))
    frames = Rotation.random(40_000, random_state=seed).as_matrix()
    shears = np.ptp(resolving(frames[..., 0], frames[..., 1]) @ path.T, axis=1) / 2
    assert cycle_amplitudes(path[None], np.zeros(6), MISES) == approx(
        [math.sqrt(15 * np.mean(shears**2))], rel=0.015
    )


def test_the_largest_principal_stress():
    tensors = np.vstack([np.random.default_rng(0).normal(0, 99, (50, 6)), np.eye(6), np.zeros(6)])
    exact = np.linalg.eigvalsh(as_matrix(tensors))[:, -1]
    assert largest_principal(tensors) == approx(exact, abs=1e-6)


@pytest.mark.parametrize("torsion_limit", [150, 173.2, 210])
@pytest.mark.parametrize("angle", [0, 0.6, math.pi / 2])
def test_goughs_ellipse_is_the_fatigue_limit(torsion_limit, angle):
    material = WROUGHT | {"fatigue_limit": "300 MPa", "shear_fatigue_limit": f"{torsion_limit} MPa"}
    stress = np.outer(WAVE, [300 * math.cos(angle), 0, 0, torsion_limit * math.sin(angle), 0, 0])
    found = assess(stress, material).summary
    assert (found["safety_factor"], found["life"]["median_repeats"]) == approx((1, 1e6))


def test_mean_stress_follows_fkms_two_sensitivities():
    """M under a pulsating stress, and 0.577 M on a mean shear."""
    pulsating = assess(100 + 100 * WAVE, WROUGHT).summary["safety_factor"]
    assert pulsating == approx(270 / (100 * 1.11))
    twisted = assess(np.outer(50 + 100 * WAVE, np.eye(6)[3]), WROUGHT).summary["safety_factor"]
    assert twisted == approx(270 / 3**0.5 / (100 + 0.11 / 3**0.5 * 50))


@pytest.mark.parametrize(
    ("material", "limit", "slope", "share"),
    [
        (WROUGHT, 270, 15, 0.8**15),
        (WROUGHT | {"cast": True}, 204, 5, 0.64**5),
        (WROUGHT | {"fatigue_limit": "250 MPa", "sn_slope": 5}, 250, 5, 1 / 2.5),
    ],
)
def test_the_curve_and_its_scatter(material, limit, slope, share):
    found = life(1.5 * limit * WAVE, material)
    assert found["median_repeats"] == approx(1e6 / 1.5**slope)
    assert found["repeats"] == approx(share * found["median_repeats"])
    assert life(0.9 * limit * WAVE, material)["median_repeats"] == approx(1e6 / 0.9**45)


@pytest.mark.parametrize(("notch", "slope"), [(1, 15), (1.2, 3 + 12 / 1.44), (2, 6), (3, 5)])
def test_the_slope_falls_with_the_notch(notch, slope):
    found = assess(1.5 * 270 / notch * WAVE, WROUGHT, factors={"notch_factor": notch}).summary
    assert found["life"]["median_repeats"] == approx(1e6 / 1.5**slope)


def test_small_cycles_harm_among_large_ones_and_the_life_does_not_jump():
    block = np.concatenate([[1, -1], np.tile([0.6, -0.6], 500)])
    assert 1e6 / life(300 * block)["median_repeats"] == approx(
        (300 / 270) ** 15 + 500 * (180 / 270) ** 9, rel=1e-3
    )
    below, above = (life(270 * scale * block)["median_repeats"] for scale in (0.9999, 1.0001))
    assert 1 < below / above < 1.01


@pytest.mark.parametrize("once", [False, True])
def test_a_record_of_one_stress_in_any_axes_is_plain_rainflow(once):
    record = np.random.default_rng(1).normal(40, 130, 900)
    turn = Rotation.random(random_state=2).as_matrix()
    tensor = np.outer(record, from_matrix(np.outer(turn[0], turn[0])))
    assert life(tensor, once=once)["damage"] == approx(life(record, once=once)["damage"], rel=1e-6)


def test_a_records_damage_goes_by_its_length_and_not_by_its_axes_or_direction():
    record = np.random.default_rng(3).normal(20, 70, (300, 6))
    damage = life(record)["damage"]
    assert life(np.tile(record, (3, 1)))["damage"] == approx(3 * damage)
    assert life(record[::-1])["damage"] == approx(damage)
    turn = Rotation.random(random_state=4).as_matrix()
    assert life(from_matrix(turn @ as_matrix(record) @ turn.T))["damage"] == approx(
        damage, rel=0.03
    )


@pytest.mark.parametrize(("load", "hardness"), [(2390, 170), (1500, 200), (3700, 170)])
def test_a_tyre_and_its_roller_are_rated_as_by_the_code(load, hardness):
    steel = {"base": "ZG310", "hardness": hardness}
    changes = {"load.vertical": f"{load} kN", "tyre.material": steel, "rollers.material": steel}
    found = summary("kiln-tyre", changes)["life"]
    contacts = by_the_code(hardness, 360.4 * math.sqrt(load / 2390))
    assert found["methods"]["contact_rating"]["revolutions"] == approx(contacts / 2, rel=0.1)
    assert found["roller"]["revolutions"] == approx(contacts, rel=0.1)


def test_the_bundled_tyre_by_hand():
    """The bore swings from -57.44 to 74.85 MPa, by Michell's series."""
    found = summary("kiln-tyre")
    strength = 570 * 0.952
    roughness = 1 - 0.2 * math.log10(25) * math.log10(strength / 200)
    support = 1 + 2 / 230 * 10 ** (0.25 - strength / 2000)
    limit = 0.34 * strength * support / (1 + (1 / roughness - 1) / 2)
    equivalent = 66.145 + (0.35 * strength / 1000 + 0.05) * 8.705
    assert found["safety_factor"] == approx(limit / equivalent, rel=2e-3)
    assert found["life"]["years"] == approx(by_the_code(170, 360.4) / 2 / TURNS_A_YEAR, rel=0.1)
    assert (found["life"]["basis"], found["life"]["method"]) == ("standard", "contact_rating")
    assert "median_years" not in found["life"]


@pytest.mark.parametrize(
    "harm",
    [
        {"load.traction": 0.2, "load.ratio": -0.1655},
        {"tyre.inner_radius": "2180 mm"},
        {"temperature": {"bore": "80 °C", "rim": "50 °C"}},
        {"temperature": {"bore": "200 °C", "rim": "200 °C"}},
    ],
    ids=["traction", "bending", "a gradient", "warmth"],
)
def test_the_rating_falls_below_the_codes_for(harm):
    found = summary("kiln-tyre", harm)
    pressures = [contact["peak_pressure_mpa"] for contact in found["contacts"].values()]
    plain = 1 / sum(1 / by_the_code(170, pressure) for pressure in pressures)
    assert 0.2 * plain < found["life"]["methods"]["contact_rating"]["revolutions"] < 0.97 * plain


@pytest.mark.parametrize(("crown", "slack"), [("500 mm", 0.01), ("flat", 0.1)])
@pytest.mark.parametrize(("hardened", "strength"), [(None, 3 * 200), ("12 mm", 1.8 * 430)])
def test_a_wheel_is_rated_on_the_codes_line_contact(crown, slack, hardened, strength):
    changes = {
        "rail.crown_radius": crown,
        "wheel.material.hardness": 200,
        "wheel.material.yield_strength": "430 MPa",
        "wheel.hardened_depth": hardened,
    }
    pressure = math.sqrt(0.5**0.3 * 350e3 / 104 * 210e3 / 1.82 / (math.pi * 275))
    found = summary("crane-wheel", changes)["life"]
    assert found["revolutions"] == approx(by_the_code(strength / 3, pressure), rel=slack)


def test_a_textbook_shaft_with_infinite_life_lasts():
    """Shigley's example 7-1: 1260 lbf in of bending and 1100 of torque on 1.1 in, with Kf 1.58."""
    case = shaft_case(
        [(420, 27.94)],
        [(10, 20), (410, 20)],
        [(210, 4, 0.14236 / 0.0995), (60, 10, 0, 0, 0.1243), (360, 10, 0, 0, -0.1243)],
        operation={"speed": "1000 rpm"},
    )
    steel = {"tensile_strength": "105 ksi", "yield_strength": "82 ksi", "cast": False}
    found = summary(case, {"shaft.material": steel, "loads[0].notch_factor": 1.58})
    assert found["hot_spots"][0]["stress_amplitude_mpa"] == approx(66.5, rel=0.005)
    assert found["life"]["median_years"] > found["life"]["years"] > 100
    assert found["safety_factor"] == found["life"]["safety_factor"] > 1.63
    the_books = {"size_factor": 0.87, "surface_factor": 0.787 * 0.814}
    steel |= {"fatigue_limit": "52.5 ksi", "section": "1.1 in"}
    found = summary(
        case, {"shaft.material": steel, "loads[0].notch_factor": 1.58, "bending": the_books}
    )
    assert found["safety_factor"] == approx(1.872, rel=0.05) and found["life"]["years"] > 100
