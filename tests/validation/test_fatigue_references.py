"""The fatigue modules against published examples, closed forms and brute force."""

import math
from dataclasses import replace

import numpy as np
import pytest
from helpers import constants, summary, tyre_solution
from pytest import approx
from scipy.optimize import brentq, minimize
from scipy.spatial.transform import Rotation
from trunnion.postprocess.fatigue.constants import Constants, PartFactors
from trunnion.postprocess.fatigue.counting import count_cycles
from trunnion.postprocess.fatigue.criteria import Approach
from trunnion.postprocess.fatigue.critical_plane import critical_planes
from trunnion.postprocess.fatigue.endurance import dang_van_utilisation, shakedown_utilisation
from trunnion.postprocess.fatigue.history import StressHistory
from trunnion.postprocess.fatigue.local_strain import local_loops
from trunnion.postprocess.fatigue.nominal import nominal_damage
from trunnion.postprocess.fatigue.paths import centred_paths
from trunnion.postprocess.fatigue.point import point_fatigue
from trunnion.postprocess.fatigue.sphere import sphere_centres
from trunnion.postprocess.fatigue.tensors import (
    as_matrix,
    from_matrix,
    largest_shear,
    resolving,
    uniaxial,
)
from trunnion.postprocess.fatigue.wang_brown import uniaxial_wang_brown, wang_brown
from trunnion.postprocess.parts.rolling_histories import LADDER, rolling_histories

ASTM = np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2])
WAVE = np.cos(np.linspace(0, 2 * math.pi, 72, endpoint=False))
ZG310 = constants("ZG310")


def by_range(cycles):
    return {size: cycles.counts[cycles.ranges == size].sum() for size in cycles.ranges}


def coffin_manson(amplitude, mean=0.0):
    def excess(log):
        return (
            (900.8 - mean) / 210e3 * math.exp(-0.0988 * log)
            + 0.1813 * math.exp(-0.5063 * log)
            - amplitude / 210e3
        )

    return math.exp(brentq(excess, -5, 90, xtol=1e-12)) / 2


def test_astm_e1049():
    assert by_range(count_cycles(ASTM, repeating=False)) == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}
    assert by_range(count_cycles(ASTM)) == {3: 1, 4: 1, 7: 1, 9: 1}


def test_neuber_with_smith_watson_topper():
    """The worked example in the documentation of the `reliability` package."""
    steel = Constants(
        210e3,
        0.3,
        cyclic_strength_coefficient=1060,
        cyclic_hardening_exponent=0.14,
        fatigue_strength_coefficient=1160,
        fatigue_strength_exponent=-0.081,
        fatigue_ductility_coefficient=1.1,
        fatigue_ductility_exponent=-0.65,
    )
    factors = PartFactors(notch_factor=1 + 0.9857 * 1.41, mean_stress="swt")
    loops = local_loops(count_cycles(375 * WAVE), steel, factors)
    assert loops.stress_amplitude == approx([506.73], abs=0.01)
    assert 1 / loops.damage == approx([2919.9], rel=2e-4)


def test_local_strain_remembers_its_loops():
    """Shi's eq. 23 to 26 by hand, for a small loop that hangs on a large one."""

    def neuber(nominal):
        def excess(stress):
            return (
                stress * (stress / 210e3 + (stress / 1267.5) ** (1 / 0.1951))
                - (2.5 * nominal) ** 2 / 210e3
            )

        return brentq(excess, 0, 5000, xtol=1e-12)

    top = neuber(200)
    bottom = top - 2 * neuber(150)
    rebound = bottom + 2 * neuber(90)
    means = [rebound - neuber(40), (top + bottom) / 2]
    loops = local_loops(
        count_cycles(np.array([200.0, -100, 80, 0])), ZG310, PartFactors(2.0, defect_factor=1.25)
    )
    assert loops.mean_stress == approx(means)
    stress = neuber(150)
    elastic, plastic = stress / 210e3, (stress / 1267.5) ** (1 / 0.1951)
    damages = (
        2 * (stress / (900.8 - means[1])) ** (1 / 0.0988),
        2 * (plastic / 0.1813) ** (1 / 0.5063),
    )
    assert loops.damage[1] == approx(np.average(damages, weights=(elastic, plastic)))


@pytest.mark.parametrize(("amplitude", "slope"), [(40, 9), (90, 5)])
def test_nominal_stress_has_shis_two_slopes(amplitude, slope):
    level = (1.88 / (0.56 * 0.78) * amplitude + 0.5 * 20) / 272
    damage = nominal_damage(
        count_cycles(20 + amplitude * WAVE), ZG310, PartFactors(1.88, 0.56, 0.78)
    )
    assert damage == approx(level**slope / 1e7)


def test_shis_rule_turns_to_local_strain_when_the_notch_is_mostly_plastic():
    histories = [StressHistory(amplitude * WAVE, PartFactors(2.5)) for amplitude in (100, 700)]
    rules = [point_fatigue(ZG310, Approach("papers"), each).governing for each in histories]
    assert rules == ["nominal", "local_strain"]


def test_a_reversed_load_out_of_phase_has_no_mean_stress():
    """The normal stress is tensile through one reversal, and compressive through the other."""
    stress = np.outer(WAVE, [0, 0, 0, 150, 0, 0]) + np.outer(
        np.roll(WAVE, 18), [60, 60, 60, 0, 0, 0]
    )
    parameter = 1.3 * 300 + 1.57 * 0.4 * 60
    assert 1 / wang_brown(stress[None], ZG310).damage == approx(
        [coffin_manson(parameter / 2.399)], rel=1e-6
    )


def test_a_slow_reversal_counts_like_any_other():
    quick = np.array([[0, 0, 0, 150, 0, 0], [0, 0, 0, -150, 0, 0], [90, 90, 90, 0, 0, 0.0]])
    slow = np.vstack(
        [quick[:1], np.linspace(quick[1], quick[2], 200), np.linspace(quick[2], quick[0], 200)]
    )
    assert wang_brown(slow[None], ZG310).damage == approx(wang_brown(quick[None], ZG310).damage)


@pytest.mark.parametrize(("amplitude", "mean"), [(120, 0), (300, 0), (900, 0), (200, 150)])
def test_wang_brown_is_coffin_manson_under_one_stress(amplitude, mean):
    damage = wang_brown(uniaxial(mean + amplitude * WAVE)[None], ZG310).damage
    assert 1 / damage == approx([coffin_manson(amplitude, mean)], rel=1e-6)


@pytest.mark.parametrize("repeating", [True, False])
@pytest.mark.parametrize("seed", range(6))
def test_wang_brown_counts_as_the_rainflow_package_does(seed, repeating):
    history = np.random.default_rng(seed).normal(20, 150, 200)
    history = history.round(-2) if seed % 2 else history  # ties and plateaus
    tensor = wang_brown(uniaxial(history)[None], ZG310, repeating).damage[0]
    assert tensor == approx(uniaxial_wang_brown(count_cycles(history, repeating), ZG310), rel=1e-9)


def test_code_aster_sslv135a():
    """Shear amplitude 150 MPa at 45 degrees, with a normal stress amplitude of 50 MPa."""
    stress = np.outer(WAVE, [100, -200, 0, 0, 0, 0])
    found = wang_brown(stress[None], ZG310)
    assert found.shear_amplitude == approx([150])
    assert np.abs(found.normals[0]) == approx([0.5**0.5, 0.5**0.5, 0])
    assert np.abs(stress @ resolving(found.normals[0], found.normals[0])).max() == approx(50)


def test_planes_out_of_the_section_are_found():
    found = wang_brown(np.outer(WAVE, [200, 150, 0, 0, 0, 0])[None], ZG310)
    assert found.shear_amplitude == approx([100])
    assert np.abs(found.normals[0]) == approx([0.5**0.5, 0, 0.5**0.5])


def test_a_tie_goes_to_the_plane_with_the_larger_damage():
    """In torsion both planes have the same shear, and only one has the steady tension across it."""
    for axis in (0, 1):
        stress = np.outer(WAVE, [0, 0, 0, 150, 0, 0]) + 100 * np.eye(6)[axis]
        assert abs(wang_brown(stress[None], ZG310).normals[0, axis]) == approx(1)


def test_normal_strain_counts_between_the_turning_points():
    """A box path: the normal stress changes while the shear is at rest in mid-reversal."""
    shear, normal = [150, 0, 0, -150, 0, 0], [0, 0, 60, 60, 60, 0]
    stress = np.outer(shear, np.eye(6)[3]) + np.outer(np.array(normal) - 30, [1, 1, 1, 0, 0, 0])
    parameter = 1.3 * 300 + 1.57 * 0.4 * 60
    assert 1 / wang_brown(stress[None], ZG310).damage == approx(
        [coffin_manson(parameter / 2.399)], rel=1e-6
    )


def random_history(seed, plane=False):
    draw, time = np.random.default_rng(seed), np.linspace(0, 2 * math.pi, 60, endpoint=False)
    stress = sum(
        np.cos(k * time[:, None] + draw.uniform(0, 7, 6)) * draw.normal(0, 90 / k, 6)
        for k in (1, 2, 3)
    )
    return (stress + draw.normal(0, 40, 6)) * ([1, 1, 1, 1, 0, 0] if plane else 1)


def brute_force_range(stress):
    return np.ptp(np.linalg.eigvalsh(as_matrix(stress[:, None] - stress)), axis=-1).max() / 2


@pytest.mark.parametrize("seed", range(16))
def test_plane_search_against_every_pair_of_instants(seed):
    stress = random_history(seed, plane=seed % 2)
    found = wang_brown(stress[None], ZG310)
    assert 2 * found.shear_amplitude[0] == approx(brute_force_range(stress), rel=1e-9)
    turn = Rotation.random(random_state=seed).as_matrix()
    turned = from_matrix(turn @ as_matrix(stress) @ turn.T)
    assert wang_brown(turned[None], ZG310).damage == approx(found.damage, rel=1e-6)


def test_bending_with_steady_torque_is_unchanged_by_a_rotation():
    stress = uniaxial(200 * WAVE) + 80 * np.eye(6)[3]
    turn = Rotation.random(random_state=1).as_matrix()
    both = np.stack([stress, from_matrix(turn @ as_matrix(stress) @ turn.T)])
    assert 1 / wang_brown(both, ZG310).damage == approx([coffin_manson(200, 160)] * 2, rel=1e-6)


@pytest.mark.parametrize(
    "changes", [{}, {"load.ratio": 0.3}, {"load.traction": 0.1}, {"load.traction": 0.2}]
)
def test_the_quick_search_of_a_section_against_brute_force(changes):
    solution = tyre_solution(changes)
    depths = LADDER[:14:2] * solution.heavier.patch.half_width
    histories = rolling_histories(solution.tyre, depths)
    planes = critical_planes(histories.stress.transpose(0, 2, 1), histories.sampling)
    first = np.unique(planes.histories, return_index=True)[1]
    weights = resolving(planes.normals[first], planes.directions[first])
    steps = np.arange(4 * len(histories.positions) - 3) / 4
    dense = solution.tyre.at(
        depths, np.interp(steps, np.arange(len(histories.positions)), histories.positions)
    )
    earlier, later = np.triu_indices(len(steps), 1)  # a pair has the same shear both ways
    exact = np.array([largest_shear(each[earlier] - each[later]).max() / 2 for each in dense])
    assert np.ptp(np.einsum("htc,hc->ht", dense, weights), axis=1) / 2 == approx(exact, rel=0.003)


def mcewen_damage(at_contact=0.0, elsewhere=(0.0,)):
    """On the planes along and across the surface, with this hoop stress from bending."""
    damages = []
    for z in np.linspace(0.3, 0.6, 31):
        x = np.linspace(-6, 6, 12001)
        size = np.hypot(1 - x**2 + z**2, 2 * x * z)
        m, n = (
            np.sqrt((size + 1 - x**2 + z**2) / 2),
            np.sign(x) * np.sqrt(np.abs(size - 1 + x**2 - z**2) / 2),
        )
        along = at_contact - 360.4 * (m * (1 + (z**2 + n**2) / size) - 2 * z)
        down, shear = -360.4 * m * (1 - (z**2 + n**2) / size), 360.4 * n * (m**2 - z**2) / size
        first, last = sorted((shear.argmax(), shear.argmin()))
        along = np.concatenate([along, elsewhere])
        down, on_planes = np.concatenate([down, np.zeros(len(elsewhere))]), []
        for normal, other in ((down, along), (along, down)):
            strain = 0.91 * normal - 0.39 * other
            slow = np.concatenate([strain[: first + 1], strain[last:]])
            parameter = 1.3 * np.ptp(shear) + 1.57 * max(
                np.ptp(strain[first : last + 1]), np.ptp(slow)
            )
            on_planes.append(
                1 / coffin_manson(parameter / 2.399, (normal.max() + normal.min()) / 2)
            )
        damages.append(max(on_planes))
    return np.array(damages)


def test_rolling_life_against_a_hand_calculation():
    """McEwen's field. The rim's bending runs from -56.4 MPa at a contact to 55.4.

    The tyre is ten times as wide, under the same line load, so that it is in plane strain.
    """
    wide = {"tyre.width": "7.25 m", "rollers.width": "7.8 m", "load.vertical": "23.9 MN"}
    life = summary("kiln-tyre", wide | {"fatigue.basis": "papers"})["life"]
    tyre = mcewen_damage(-56.4, (-56.4, 55.4)) + mcewen_damage(-56.4, (-56.4,))
    assert life["revolutions"] == approx(1 / tyre.max(), rel=0.05)
    assert life["roller"]["revolutions"] == approx(1 / mcewen_damage().max(), rel=0.05)
    assert life["roller"]["years"] == approx(
        life["roller"]["revolutions"] / (2 * 1440 * 360 * 2330 / 700)
    )


def test_dang_van_and_shakedown_are_one_at_their_limits():
    steel = replace(ZG310, shear_fatigue_limit=170)
    paths = centred_paths(
        np.stack(
            [
                uniaxial(272 * WAVE),
                np.outer(170 * WAVE + 50, np.eye(6)[4]),
                uniaxial(310 * WAVE + 90),
            ]
        ).transpose(0, 2, 1)
    )
    assert dang_van_utilisation(paths, steel)[:2] == approx([1, 1], rel=1e-4)
    assert shakedown_utilisation(paths, steel)[2] == approx(1)


def test_free_rolling_shakes_down_at_four_times_the_shear_strength():
    """Johnson, section 9.2."""
    assert summary("kiln-tyre")["shakedown"]["margin"] == approx(
        4 * 310 / math.sqrt(3) / 360.4, rel=0.005
    )


def test_smallest_sphere_against_a_general_optimiser():
    paths = np.random.default_rng(3).normal(100, 50, (8, 40, 5))
    paths[0, :, 2:], paths[1, :, 1:] = 0, 0
    paths[2] = np.outer(np.cos(np.arange(40)), [1, 0, 0, 0, 0]) + np.outer(
        np.sin(np.arange(40)), [0, 1, 0, 0, 0]
    )
    for path, centre in zip(paths, sphere_centres(paths.transpose(0, 2, 1)), strict=True):
        inside = {
            "type": "ineq",
            "fun": lambda v, path=path: v[5] - np.linalg.norm(path - v[:5], axis=1),
        }
        best = minimize(lambda v: v[5], [*path.mean(axis=0), 500], constraints=inside, tol=1e-12)
        assert np.linalg.norm(path - centre, axis=1).max() == approx(best.fun, rel=1e-4)
