"""The contact of the tyre with each roller."""

from collections.abc import Iterator
from functools import cached_property

from .....fem.station.model import StationSolution
from .....postprocess.parts.rolling_histories import orthogonal_shears
from .....postprocess.parts.station.design import SIDES
from .....postprocess.text import Section
from ....results.check import Check, Rule
from ....results.check_words import KeyNumber
from ....results.finding import A_WRONG_INPUT, CHECK_INPUT, Finding, note
from ....results.record import Record, quantity
from ....results.sections import column_for_each
from ....results.topic import Tracked
from .base import FACES, ROLLERS, StationTopic

PRESSURE = Rule(
    "hertz_pressure",
    "Contact pressure",
    "MPa",
    "surface",
    "Also lower the load, or use wider faces or larger rollers.",
    problem="The contact pressure between tyre and roller is {value}, and the limit is {limit}.",
    place="the running faces",
    group=FACES,
)

_PEAK_ACROSS = "With an uneven load across the width, the peak in the middle 90% of the face."
_OF_THE_MEAN = "With an uneven load across the width, this is for the mean load."


class RollerContact(Record):
    normal_force: float = quantity("Normal force", "kN", shown=True)
    tangential_force: float = quantity("Tangential force", "kN")
    peak_pressure: float = quantity("Peak pressure", "MPa", _PEAK_ACROSS, shown=True)
    half_width: float = quantity("Half width of the contact", "mm", _PEAK_ACROSS, shown=True)
    hertz_pressure: float = quantity("Peak pressure by Hertz", "MPa", _OF_THE_MEAN, shown=True)
    hertz_half_width: float = quantity("Half width by Hertz", "mm", _OF_THE_MEAN, shown=True)
    orthogonal_shear: float = quantity("Orthogonal shear amplitude", "MPa", shown=True)
    orthogonal_shear_depth: float = quantity("Depth of that shear", "mm", shown=True)


class ContactRecord(Record):
    contacts: dict[str, RollerContact] = quantity("Contacts", each=ROLLERS)


class Contact(StationTopic):
    rules = (PRESSURE,)

    @cached_property
    def record(self) -> ContactRecord:
        solution, contacts = self.analysis.solution, {}
        shears = orthogonal_shears(solution.tyre)
        for side, contact, (shear, depth) in zip(SIDES, solution.contacts, shears, strict=True):
            hertz = self.design.station.hertz(contact.force)
            contacts[side] = RollerContact(
                normal_force=contact.force,
                tangential_force=abs(solution.load.traction.ratio) * contact.force,
                peak_pressure=contact.patch.peak_pressure,
                half_width=contact.patch.half_width,
                hertz_pressure=hertz.peak_pressure,
                hertz_half_width=hertz.half_width,
                orthogonal_shear=shear,
                orthogonal_shear_depth=depth,
            )
        return ContactRecord(contacts=contacts)

    def checks(self) -> Iterator[Check]:
        if limit := self.design.limits.hertz_pressure:
            yield PRESSURE.check(self.analysis.peak_pressure, limit)

    def findings(self) -> Iterator[Finding]:
        for _, solution in self.analysis.duty:
            yield from _beyond_the_model(solution)
        station = self.design.station
        if station.roller.width < station.tyre.width and not self.analysis.width:
            yield note(
                "The rollers are narrower than the tyre, so the pressure peaks at their edges. "
                "Those peaks are left out unless you give tyre.face."
            )

    def key_numbers(self) -> Iterator[KeyNumber]:
        yield KeyNumber("Vertical load on the tyre", f"{self.design.load.vertical / 1e3:.0f} kN")
        yield KeyNumber(PRESSURE.name, f"{self.analysis.peak_pressure:.0f} MPa", key=PRESSURE.key)

    def sections(self) -> list[Section]:
        contacts = self.record.contacts
        return column_for_each(
            "Contact with each roller", {ROLLERS[side]: contacts[side] for side in SIDES}
        )

    def tracked(self) -> list[Tracked]:
        side = SIDES[self.analysis.plane.heavier_side]
        heavier, prefix = self.record.contacts[side], f"contacts.{side}"
        if self.analysis.width:
            return [Tracked(f"{prefix}.peak_pressure_mpa")]
        rolls_freely = not self.design.load.traction
        shear = heavier.hertz_pressure / 4 if rolls_freely else None
        return [
            Tracked(f"{prefix}.peak_pressure_mpa", heavier.hertz_pressure, "Hertz"),
            Tracked(f"{prefix}.half_width_mm", heavier.hertz_half_width, "Hertz"),
            Tracked(f"{prefix}.orthogonal_shear_mpa", shear, "Hertz"),
        ]


def _beyond_the_model(solution: StationSolution) -> Iterator[Finding]:
    station, patches = solution.model.station, [each.patch for each in solution.contacts]
    thinner_wall = min(station.tyre.thickness, station.roller.thickness)
    if solution.heavier.patch.half_width > thinner_wall / 10:
        yield note(
            "The contact is wide for so thin a wall, so the stresses under it are approximate."
        )
    if min(patch.half_width for patch in patches) < solution.model.zone.core / 2:
        yield note("One roller carries almost no load, so its contact pressure is approximate.")
    if max(abs(patch.shift) for patch in patches) > station.tyre.outer_radius / 200:
        problem = "The tyre deforms so much that our model, for small deflections, does not hold."
        yield Finding(problem, "unknown", CHECK_INPUT, A_WRONG_INPUT, place="the tyre")
