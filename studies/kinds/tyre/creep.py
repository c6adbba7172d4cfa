"""The shell's play in its tyre: the check of the creep, the shims, and the fit to a measurement."""

import math
from dataclasses import replace
from functools import cache
from typing import Any

from ....fem.station.model import shell_alone, station_model
from ....fem.station.statics import StationLoad
from ...reading import units
from ...results.dictionaries.check import Check
from .case import TyreCase

# In mm a turn, from the public pages of kiln service firms.
_USUAL_CREEP, _CREEP_LIMITS = (6.0, 12.0), (5.0, 25.0)
_HOT_CLEARANCE = 3.0
_STIFFENINGS = 0.1, 100.0


def creep_summary(case: TyreCase) -> dict[str, Any]:
    """A shim lies under every pad, so it takes twice its thickness off the clearance."""
    if (clearance := case.shell.known_clearance) is None:
        return {}
    creep, heat = math.pi * clearance, case.temperature
    usual = _USUAL_CREEP[0] <= round(creep, 9) <= _USUAL_CREEP[1]
    found = {"creep_mm": creep, "shim_mm": 0.0 if usual else (clearance - _HOT_CLEARANCE) / 2}
    if expansion := case.tyre_steel.constants.expansion:
        growth = expansion * 2 * case.tyre.inner_radius
        found["seizes_after_k"] = clearance / growth
        if heat and heat.shell is not None:
            found["cold_clearance_mm"] = clearance + growth * (
                heat.shell - (heat.bore + heat.rim) / 2
            )
    return {"creep": found}


def creep_checks(case: TyreCase) -> dict[str, Check]:
    """Against whichever limit is nearer."""
    if (clearance := case.shell.known_clearance) is None:
        return {}
    creep, given = math.pi * clearance, (case.limits.min_creep, case.limits.max_creep)
    least, most = (own or usual for own, usual in zip(given, _CREEP_LIMITS, strict=True))
    tight = creep**2 < least * most
    name = "Creep, against seizing" if tight else "Creep, against looseness"
    source = "The case" if given[not tight] else "Kiln practice"
    return {"creep": Check(name, creep, least if tight else most, "mm", source, minimum=tight)}


def creep_warnings(case: TyreCase) -> list[str]:
    found = creep_summary(case).get("creep", {})
    if not (shim := found.get("shim_mm")):
        return []
    cure = f"Shims of {shim:.1f} mm under every pad" if shim > 0 else f"Pads {-shim:.1f} mm thinner"
    harm = "" if shim > 0 else " A tyre that seizes harms the shell and its lining."
    return [
        f"The creep of {found['creep_mm']:.3g} mm is outside the usual {_USUAL_CREEP[0]:g} to "
        f"{_USUAL_CREEP[1]:g} mm.{harm} {cure} would leave {_HOT_CLEARANCE:g} mm of hot clearance."
    ]


def fitted_shell(case: TyreCase, load: StationLoad) -> tuple[TyreCase, list[str]]:
    """With the stiffening that gives the measured ovality or top gap under this load."""
    key = "ovality" if case.shell.ovality else "top_gap"
    if case.shell.model != "contact" or not (measured := getattr(case.shell, key)):
        return case, []
    from scipy.optimize import brentq

    model = station_model(case.station, load, case.mesh.refinement)
    flexibility = case.tyre_section.flexibility if case.tyre.cavity else 1.0

    def stiffened(factor: float) -> TyreCase:
        return case.replaced({"shell.stiffening": factor, f"shell.{key}": None})

    @cache
    def excess(log_factor: float) -> float:
        support = stiffened(math.exp(log_factor)).main_load().support
        state = shell_alone(model, replace(load, support=support), flexibility)
        return math.log(max(getattr(state, key), 1e-9) / measured)

    end = math.log(_STIFFENINGS[excess(0.0) > 0])
    if excess(end) * excess(0.0) <= 0:
        root = brentq(excess, 0.0, end, xtol=1e-6, full_output=True)[0]
        return stiffened(math.exp(root)), []
    unit = units.PERCENTAGE if key == "ovality" else units.LENGTH
    return stiffened(math.exp(end)), [
        f"No stiffness of the shell gives the measured {key.replace('_', ' ')} of "
        f"{unit.show(measured)} at this creep. The nearest, {math.exp(end):g} times its own, gives "
        f"{unit.show(float(f'{measured * math.exp(excess(end)):.3g}'))}. Check both measurements."
    ]
