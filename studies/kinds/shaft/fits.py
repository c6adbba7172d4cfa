"""The pressure, the stresses and the grip of each hub that has an interference."""

import math

from ....fem.closed_form.press_fit import PressFit
from ...cases.labels import key_words
from ...results.dictionaries.check import Check, worst_of_each
from ...results.dictionaries.checks import REMEDIES
from ...results.dictionaries.verdict import Concern
from .case import ShaftCase
from .keys import HubTable

_SMOOTHING = 0.4  # of both faces' Rz, by DIN 7190-1:2017 at second hand
_SOURCE = "Lamé, with the smoothing of DIN 7190"

Fit = dict[str, float | None]


def press_fits(case: ShaftCase) -> dict[str, Fit]:
    """By the key of the hub. The grip is for the least interference, and stress for the most."""
    carried = {f"loads[{i}]": load for i, load in enumerate(case.system.loads)}
    fits = {}
    for key, hub in case.hubs():
        if hub.interference:
            load, radius = carried.get(key), case.shape.step_at(hub.at).diameter / 2
            torque = abs(load.torque) + abs(load.torque_amplitude) if load else 0.0
            axial = load.axial * radius if load else 0.0
            peak = max(math.hypot(row.torque * torque, row.force * axial) for row in case.levels)
            fits[key] = _fit(case, hub, case.operation.peak_factor * peak)
    return fits


def _fit(case: ShaftCase, hub: HubTable, torque: float) -> Fit:
    assert hub.hub_diameter and hub.width and hub.interference
    step, shaft = case.shape.step_at(hub.at), case.steel
    wall = (hub.hub_diameter - step.diameter) / 2
    steel = (hub.hub_material or case.shaft.material).at(min(wall, hub.width))
    fit = PressFit(
        step.diameter, step.bore, hub.hub_diameter, hub.width, shaft.elastic, steel.elastic
    )
    lost = _SMOOTHING * (case.shaft.roughness + (hub.hub_roughness or case.shaft.roughness))
    least, most = (
        fit.pressure(each - lost)
        for each in (hub.interference, hub.max_interference or hub.interference)
    )
    margins = [
        curve.yield_strength / stress
        for curve, stress in (
            (steel.constants.curve, fit.hub_von_mises(most)),
            (shaft.constants.curve, fit.shaft_von_mises(most)),
        )
        if curve and curve.yield_strength and stress
    ]
    return {
        "pressure_mpa": least,
        "max_pressure_mpa": most,
        "hub_hoop_mpa": fit.hub_hoop_stress(most),
        "hub_von_mises_mpa": fit.hub_von_mises(most),
        "yield_safety": min(margins) if len(margins) == 2 else None,
        "slip_torque_knm": fit.slip_torque(least, hub.friction) / 1e6,
        "peak_torque_knm": torque / 1e6,
    }


def fit_checks(case: ShaftCase, fits: dict[str, Fit]) -> dict[str, Check]:
    """Each at its worst hub. A key carries the torque that the fit does not."""
    slips, yields = [], []
    for key, hub in case.hubs():
        if (fit := fits.get(key)) is None:
            continue
        name, safety = f"{hub.name or hub.noun} at {hub.at:g} mm", fit["yield_safety"]
        if hub.fit == "press" and fit["peak_torque_knm"]:
            grip, needed = fit["slip_torque_knm"], fit["peak_torque_knm"]
            given = "friction" in hub.model_fields_set
            note = "" if given else f"The fit's friction of {hub.friction:g} is unconfirmed."
            slips.append(Check(f"Slip torque: {name}", grip, needed, "kN m", _SOURCE, note, True))
        if fit["max_pressure_mpa"]:
            note = "" if safety else "A fit needs the yield_strength of its hub and shaft."
            yields.append(
                Check(
                    f"Safety against yield in the fit: {name}", safety, 1.0, "", _SOURCE, note, True
                )
            )
    return worst_of_each([{"fit_slip": c} for c in slips] + [{"fit_yield": c} for c in yields])


def fit_warnings(fits: dict[str, Fit]) -> list[str]:
    return [
        Concern(
            f"{key}.interference is all lost as the faces' roughness flattens, so the hub is "
            "loose.",
            REMEDIES["fit_slip"],
            f"The hub of {key_words(key).lower()} is loose.",
        )
        for key, fit in fits.items()
        if not fit["pressure_mpa"]
    ]
