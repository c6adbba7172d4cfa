"""The hubs that have an interference: whether they grip, and whether they yield."""

import math
from collections.abc import Iterator
from functools import cached_property

from .....postprocess.parts.shaft.fits import LoadedFit, loaded_fits
from .....postprocess.text import Section
from ....cases.labels import key_words
from ....results.check import Check, Rule
from ....results.finding import Finding
from ....results.record import Record, quantity
from ....results.sections import row_for_each
from ....results.wording import less_load_words
from ..case import ShaftCase
from ..hubs import HubTable
from .base import NominalTopic

SLIP = Rule(
    "fit_slip",
    "Slip torque",
    "kN m",
    "adjustment",
    minimum=True,
    problem="The press fit may slip: it holds a torque of {value}, and must carry {limit}.",
    urgency="Before the shaft carries this torque",
)
YIELD = Rule(
    "fit_yield",
    "Safety against yield from the pressure of the fit",
    "",
    "fracture",
    minimum=True,
    problem="The press fit makes the hub or the shaft yield: its safety factor is {value}, and "
    "must be at least {limit}.",
    urgency="Before the hub is fitted",
)

_SOURCE = "Lamé, with the smoothing of DIN 7190"
_WITH_AXIAL_FORCE = "The peak torque includes any axial force, which uses up grip too."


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
        for key, hub, fit in self._fitted():
            if fit.pressure:
                continue
            problem = f"The hub of {key_words(ShaftCase, key).lower()} is loose."
            cause = "All its interference is lost as the roughness of the two faces flattens."
            remedy = f"Raise {key}.interference, or grind both faces smoother."
            in_full = f"{problem} {cause}"
            yield Finding(problem, SLIP.consequence, remedy, cause, in_full=in_full, place=_at(hub))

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
    more = f"by at least {math.ceil(100 * (needed / grip - 1))}%" if grip else "until it grips"
    rule = SLIP._replace(
        cause=f"At its least interference, the hub presses with only {fit.pressure:.0f} MPa.",
        remedy=f"Raise the least interference {more}, or lengthen the hub as much.",
    )
    return _at_the_hub(rule, hub).check(grip, needed, _SOURCE, remark)


def _yield_check(hub: HubTable, fit: FitRecord) -> Check:
    remark = "" if fit.yield_safety else "A fit needs the yield_strength of its hub and shaft."
    less = less_load_words(fit.yield_safety or 1.0, "the largest interference")
    rule = YIELD._replace(
        cause=f"At its largest interference, the hub presses with {fit.max_pressure:.0f} MPa.",
        remedy=f"Lower {less}, or use a stronger steel.",
    )
    return _at_the_hub(rule, hub).check(fit.yield_safety, 1.0, _SOURCE, remark)


def _at_the_hub(rule: Rule, hub: HubTable) -> Rule:
    return rule._replace(name=f"{rule.name}: {_at(hub).removeprefix('the ')}", place=_at(hub))


def _at(hub: HubTable) -> str:
    return f"the {hub.name or hub.noun} at {hub.at:g} mm"
