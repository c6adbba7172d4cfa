"""The contact patch of a wheel: its pressure, its size, and whether the model suits it."""

from collections.abc import Iterator
from functools import cached_property

from .....postprocess.parts.wheel.analysis import WheelAnalysis
from .....postprocess.parts.wheel.contact import (
    CrownedContact,
    Shear,
    WheelContact,
    run_in_contact,
    shear_under,
)
from .....postprocess.text import Section
from ....results.files.tables import Rows, tensor_rows
from ....results.finding import Finding, assumed, note
from ....results.record import Record, quantity
from ....results.sections import column_for_each
from ....results.topic import Topic, Tracked
from ..keys.rail import RailTable

_SHARPEST_CROWN = 3  # running widths. The crown radius of every listed rail is over 4
_LONGEST_PATCH = 0.1  # its half length over the wheel's wall
_CROWNED, _FLAT = "Given on a crowned rail.", "Given on a flat rail."
_CROWN_NOTE = (
    "The peak pressure is for a new, crowned rail that does not yield. A real crown soon yields "
    "and wears flat, so the life is computed from the lower pressure on a flat crown."
)


class Patch(Record):
    peak_pressure: float = quantity("Peak pressure", "MPa", shown=True)
    semi_major: float | None = quantity("Larger semi-axis", "mm", _CROWNED, default=None)
    semi_minor: float | None = quantity("Smaller semi-axis", "mm", _CROWNED, default=None)
    semi_axis_along: float | None = quantity(
        "Semi-axis along the rail", "mm", _CROWNED, shown=True, default=None
    )
    semi_axis_across: float | None = quantity(
        "Semi-axis across the rail", "mm", _CROWNED, shown=True, default=None
    )
    half_width: float | None = quantity("Half width", "mm", _FLAT, shown=True, default=None)
    hertz_pressure: float | None = quantity(
        "Peak pressure by Hertz", "MPa", _FLAT, shown=True, default=None
    )
    hertz_half_width: float | None = quantity(
        "Half width by Hertz", "mm", _FLAT, shown=True, default=None
    )
    run_in_pressure: float | None = quantity(
        "Pressure once the crown is flat", "MPa", _CROWNED, shown=True, default=None
    )


class PatchWithShear(Record):
    patch: Patch = quantity("Patch", flat=True, shown=True)
    max_shear: float = quantity("Peak shear", "MPa", "It lies under the centre of the patch.")
    max_shear_depth: float = quantity("Depth of the peak shear", "mm", shown=True)


class ContactRecord(Record):
    design_load: float = quantity(
        "Design load", "kN", "It is (2 max + min) / 3, and `contact` is at this load."
    )
    contact: PatchWithShear = quantity("Contact")
    contact_at_max_load: Patch = quantity("Contact at the largest load")


class Contact(Topic):
    def __init__(self, analysis: WheelAnalysis, rail: RailTable) -> None:
        self.analysis, self.design, self.rail = analysis, analysis.design, rail

    @cached_property
    def record(self) -> ContactRecord:
        analysis, loads = self.analysis, self.design.loads
        at_design_load = self._patch(analysis.contact, loads.design_load)
        return ContactRecord(
            design_load=loads.design_load,
            contact=_with_shear(at_design_load, shear_under(analysis.contact)),
            contact_at_max_load=self._patch(analysis.heaviest, loads.largest),
        )

    def _patch(self, contact: WheelContact, load: float) -> Patch:
        if isinstance(contact, CrownedContact):
            return Patch(
                peak_pressure=contact.hertz.peak_pressure,
                semi_major=contact.semi_major,
                semi_minor=contact.semi_minor,
                semi_axis_along=contact.hertz.along,
                semi_axis_across=contact.hertz.across,
                run_in_pressure=run_in_contact(self.design, load).peak_pressure,
            )
        return Patch(
            peak_pressure=contact.solution.patch.peak_pressure,
            half_width=contact.solution.patch.half_width,
            hertz_pressure=contact.hertz.peak_pressure,
            hertz_half_width=contact.hertz.half_width,
        )

    def findings(self) -> Iterator[Finding]:
        heaviest = self.analysis.heaviest
        if sizes := self.rail.unconfirmed:
            yield assumed(
                f"The {' and '.join(sizes)} of rail {self.rail.profile} could not be confirmed "
                "from a source. Check the rail's drawing, and give what differs."
            )
        if isinstance(heaviest, CrownedContact):
            yield from self._doubts_of_crown(heaviest)
        if heaviest.half_length > _LONGEST_PATCH * self.design.wheel.wall:
            yield note("The contact is long for so small a wheel, so the stresses are approximate.")

    def _doubts_of_crown(self, contact: CrownedContact) -> Iterator[Finding]:
        width, across = self.design.contact_width, 2 * contact.hertz.across
        if self.design.rail.head.crown_radius < _SHARPEST_CROWN * width:
            yield assumed(
                "The crane codes assume that the rail's crown wears flat, but this one is so sharp "
                "that it may never do so. The life and the allowed loads may then be too high."
            )
        # A half-space needs material round the patch, about a semi-axis of it.
        if across > width / 2:
            reaches = "overruns" if across > width else "nears"
            yield note(
                f"The contact is {across:.0f} mm wide on a running surface of {width:.0f} mm, so "
                f"it {reaches} the edge of the head. The true stresses are higher than Hertz's."
            )

    def sections(self) -> list[Section]:
        heaviest = _with_shear(self.record.contact_at_max_load, self.analysis.heaviest_shear)
        columns = {"Design load": self.record.contact, "Largest load": heaviest}
        return column_for_each("Contact", columns, _CROWN_NOTE if self.design.is_crowned else "")

    def tables(self) -> dict[str, Rows]:
        contact = self.analysis.contact
        histories = contact.centre_histories(contact.ladder)
        return {"histories.csv": tensor_rows([("wheel", 0, histories)], "position_mm", 1)}

    def tracked(self) -> Iterator[Tracked]:
        patch = self.record.contact.patch
        yield Tracked("contact.peak_pressure_mpa", patch.hertz_pressure, "Hertz")
        if self.design.is_crowned:
            yield Tracked("contact.semi_major_mm")
        else:
            yield Tracked("contact.half_width_mm", patch.hertz_half_width, "Hertz")
        yield Tracked("contact.max_shear_mpa")

    def methods(self) -> list[str]:
        return [
            "Crowned rail: Hertz's exact solution for the elliptical contact, and the stresses "
            "under it. The time until pitting takes the crown as worn flat across the running "
            "width, as the codes do.",
            "Flat rail: plane-strain finite elements for wheel and rail, with unilateral contact.",
        ]

    def assumptions(self) -> list[str]:
        return [
            "The wheel rolls freely and squarely, with no traction, skew or flange contact. The "
            "rail is checked at its running surface only. Residual stress from hardening is left "
            "out."
        ]


def _with_shear(patch: Patch, shear: Shear) -> PatchWithShear:
    return PatchWithShear(patch=patch, max_shear=shear.peak, max_shear_depth=shear.peak_depth)
