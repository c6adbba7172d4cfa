"""The hubs that have an interference: whether they grip, and whether they yield."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.parts.shaft.fits import LoadedFit, loaded_fits
from .....postprocess.text import Section
from ....cases.labels import key_words
from ....results.check import Check, Rule
from ....results.finding import Finding
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from ..case import ShaftCase
from ..hubs import HubTable
from .base import NominalTopic

SLIP = Rule(
    "fit_slip",
    "Slip torque",
    "kN m",
    "adjustment",
    "Raise the interference, or lengthen the hub.",
    minimum=True,
)
YIELD = Rule(
    "fit_yield",
    "Safety against yield in the fit",
    "",
    "fracture",
    "Lower the interference, or use a stronger hub.",
    minimum=True,
)

_SOURCE = "Lamé, with the smoothing of DIN 7190"
_WITH_AXIAL_FORCE = "The peak torque includes the axial force at the seat's radius."


class FitRecord(Record):
    pressure: float = quantity(
        "Least pressure", "MPa", "A seat has a `fit` only with an interference.", shown=True
    )
    max_pressure: float = quantity("Largest pressure", "MPa", shown=True)
    hub_hoop: float = quantity("Hub hoop stress", "MPa", shown=True)
    hub_von_mises: float = quantity("Hub von Mises stress", "MPa")
    yield_safety: float | None = quantity(
        "Safety against yield", about="The lesser of the hub's and the shaft's."
    )
    slip_torque: float = quantity("Slip torque", "kN m", shown=True)
    peak_torque: float = quantity(
        "Peak torque", "kN m", "With the axial force at the seat's radius.", shown=True
    )


class SeatFit(Record):
    fit: FitRecord | None = quantity("Fit", default=None)


class FitsRecord(Record):
    bearings: list[SeatFit] = quantity("Bearing")
    loads: list[SeatFit] = quantity("Load")


class Fits(NominalTopic):
    rules = (SLIP, YIELD)

    @cached_property
    def record(self) -> FitsRecord:
        seats = [SeatFit(fit=_fit_record(fit) if fit else None) for fit in loaded_fits(self.design)]
        bearings = len(self.case.bearings)
        return FitsRecord(bearings=seats[:bearings], loads=seats[bearings:])

    def checks(self) -> Iterator[Check]:
        for _, hub, fit in self._fitted():
            # A key carries the torque that its fit does not, so it cannot slip.
            if hub.fit == "press" and fit.peak_torque:
                yield _slip_check(hub, fit)
        for _, hub, fit in self._fitted():
            if fit.max_pressure:
                yield _yield_check(hub, fit)

    def findings(self) -> Iterator[Finding]:
        for key, _, fit in self._fitted():
            if fit.pressure:
                continue
            problem = f"The hub of {key_words(ShaftCase, key).lower()} is loose."
            in_full = (
                f"{key}.interference is all lost as the faces' roughness flattens, so the hub is "
                "loose."
            )
            yield Finding(problem, SLIP.consequence, SLIP.remedy, in_full=in_full)

    def sections(self) -> list[Section]:
        rows = [(hub.name or hub.noun, fit) for _, hub, fit in self._fitted()]
        return row_for_each("Press fits", "Hub", rows, _WITH_AXIAL_FORCE)

    def _fitted(self) -> Iterator[tuple[str, HubTable, FitRecord]]:
        """The key, the table and the results of each hub that has an interference."""
        seats = [*self.record.bearings, *self.record.loads]
        for (key, hub), seat in zip(self.case.hubs().items(), seats, strict=True):
            if seat.fit:
                yield key, hub, seat.fit


def _fit_record(fit: LoadedFit) -> FitRecord:
    return FitRecord(
        pressure=fit.least_pressure,
        max_pressure=fit.most_pressure,
        hub_hoop=fit.hub_hoop_stress,
        hub_von_mises=fit.hub_von_mises,
        yield_safety=fit.yield_safety,
        slip_torque=fit.slip_torque,
        peak_torque=fit.peak_torque,
    )


def _slip_check(hub: HubTable, fit: FitRecord) -> Check:
    remark = ""
    if "friction" not in hub.model_fields_set:
        remark = f"The fit's friction of {hub.friction:g} is unconfirmed."
    grip, needed = fit.slip_torque / 1e6, fit.peak_torque / 1e6
    return SLIP.check(grip, needed, _SOURCE, remark, name=_name_at(SLIP, hub))


def _yield_check(hub: HubTable, fit: FitRecord) -> Check:
    remark = "" if fit.yield_safety else "A fit needs the yield_strength of its hub and shaft."
    return YIELD.check(fit.yield_safety, 1.0, _SOURCE, remark, name=_name_at(YIELD, hub))


def _name_at(rule: Rule, hub: HubTable) -> str:
    return f"{rule.name}: {hub.name or hub.noun} at {hub.at:g} mm"
