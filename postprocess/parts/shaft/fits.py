"""The pressure, the stresses and the grip of each hub that has an interference."""

import math
from dataclasses import dataclass

from ....fem.closed_form.elastic import Elastic
from ....fem.closed_form.press_fit import PressFit
from ....fem.shaft.system import Seat, SeatLoad
from ...fatigue.constants import Constants
from .design import InterferenceFit, ShaftDesign

_SMOOTHING = 0.4  # of both faces' Rz, by DIN 7190-1:2017 at second hand


@dataclass(frozen=True)
class LoadedFit:
    """A fit grips by its least interference, and is stressed by its most.

    `peak_torque` is what it must hold, with the axial force at the seat's radius in it.
    `yield_safety` is the lesser of the hub's and the shaft's, if both are known.
    """

    least_pressure: float
    most_pressure: float
    hub_hoop_stress: float
    hub_von_mises: float
    yield_safety: float | None
    slip_torque: float
    peak_torque: float


def loaded_fits(design: ShaftDesign) -> list[LoadedFit | None]:
    """The fit of each bearing and then of each load, or None where it has no interference."""
    hubs = (*design.system.bearings, *design.system.loads)
    return [
        _loaded_fit(design, hub, named.fit) if named.fit else None
        for hub, named in zip(hubs, design.seats, strict=False)
    ]


def _loaded_fit(design: ShaftDesign, hub: Seat, fit: InterferenceFit) -> LoadedFit:
    step, steel = design.shape.step_at(hub.at), fit.hub_material
    hub_elastic = Elastic(steel.young, steel.poisson)
    joint = PressFit(
        step.diameter, step.bore, fit.hub_diameter, hub.width, design.system.material, hub_elastic
    )
    flattened = _SMOOTHING * fit.roughness
    least, most = joint.pressure(fit.least - flattened), joint.pressure(fit.most - flattened)
    of_hub = _yield_safety(steel, joint.hub_von_mises(most))
    of_shaft = _yield_safety(design.part.material, joint.shaft_von_mises(most))
    return LoadedFit(
        least_pressure=least,
        most_pressure=most,
        hub_hoop_stress=joint.hub_hoop_stress(most),
        hub_von_mises=joint.hub_von_mises(most),
        yield_safety=min(of_hub, of_shaft) if of_hub and of_shaft else None,
        slip_torque=joint.slip_torque(least, fit.friction),
        peak_torque=_peak_torque(design, hub, step.diameter / 2),
    )


def _yield_safety(steel: Constants, von_mises: float) -> float | None:
    if not (steel.curve and steel.curve.yield_strength and von_mises):
        return None
    return steel.curve.yield_strength / von_mises


def _peak_torque(design: ShaftDesign, hub: Seat, radius: float) -> float:
    """The ring of a bearing carries no torque."""
    if not isinstance(hub, SeatLoad):
        return 0.0
    torque = abs(hub.torque) + abs(hub.torque_amplitude)
    axial = (abs(hub.axial) + abs(hub.axial_amplitude)) * radius
    largest = max(math.hypot(level.torque * torque, level.force * axial) for level in design.duty)
    return design.peak_factor * largest
