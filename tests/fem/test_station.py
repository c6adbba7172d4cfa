"""The solved station: its loads, its shell and its mesh."""

import math

import numpy as np
import pytest
from helpers import tyre_solution
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from strategies import loads, ratios, shells
from trunnion.fem.errors import AnalysisError
from trunnion.fem.station import model as station_model
from trunnion.fem.station.bore_load import Pads
from trunnion.fem.station.shell import Shell
from trunnion.geometry.ring import radial, tangential
from trunnion.geometry.zone import ContactZone
from trunnion.studies import load_case


@given(ratios.map(lambda r: r / 2), loads, shells, st.integers(-4, 4), st.booleans())
def test_the_rollers_carry_the_load_and_never_pull(ratio, load, shell, traction, weight):
    solution = tyre_solution(
        {
            "load": {"vertical": load, "ratio": ratio, "traction": traction / 20},
            "shell": shell,
            "tyre.self_weight": weight,
        }
    )
    for contact in solution.contacts:
        assert contact.patch.pressure.min() >= 0
    on_rim = sum(
        contact.patch.forces @ (-traction / 20 * tangential(angles) - radial(angles))
        for contact, centre in zip(solution.contacts, np.radians([150, 210]), strict=True)
        for angles in [centre + contact.patch.positions / 2330]
    )
    vertical = 1e3 * float(load.split()[0])
    own = weight * 7800e-9 * 9.80665 * math.pi * (2330**2 - 2100**2) * 725
    assert 725 * on_rim == approx([ratio * vertical, vertical + own], abs=1e-5 * vertical)
    assert solution.imbalance < 1e-4


@pytest.mark.parametrize(
    "shell",
    [
        {"pads": 36},
        {"pads": 23, "coverage": 0.4, "lift_off": "97 deg"},
        {"coverage": 1, "lift_off": "0 deg"},
    ],
)
def test_pad_edges_are_integrated_exactly(shell):
    solution = tyre_solution({"shell": {"model": "pads", **shell}, "load.ratio": 0.17})
    nodal = solution.bore_pressure.load_vector(solution.model.tyre.bore, 2100).reshape(2, -1)
    assert 725 * nodal.sum(axis=1) == approx([-0.17 * 2390e3, -2390e3], rel=1e-9)


def test_the_shell_is_castiglianos_pinched_ring():
    """Two opposite forces shorten the diameter by 0.1488 P R^3 / EI, and widen it by 0.1366."""
    compliance = Shell(2000, 20, 1000, 2e5, Pads(4, 0.01), 0).compliance(at_pads=True)[:2]
    assert 2 * (compliance[:, 0] + compliance[:, 2]) * 2e5 * 1000 * 20**3 / 12 / 2000**3 == approx(
        [0.1488, -0.1366], rel=1e-3
    )


def test_a_patch_outside_the_refined_zone_fails():
    case = load_case("kiln-tyre").model
    with pytest.raises(AnalysisError, match="finely meshed zone"):
        station_model.StationModel(case.station, ContactZone(2.0, 0.5)).solve(
            case.design.main_load()
        )


def test_loads_share_one_factorisation():
    assert (
        len(
            {
                tyre_solution({"load.vertical": f"{load} kN", "load.ratio": load / 1e4}).model
                for load in (1500, 2500, 3500)
            }
        )
        == 1
    )
