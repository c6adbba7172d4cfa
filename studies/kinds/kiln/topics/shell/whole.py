"""The whole shell: its lining, its ovality and stress along the kiln, and its pads."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ......fem.elasticity.wall import AXIAL, HOOP
from ......postprocess.fields.vtk import Fields
from ......postprocess.pictures.picture import Picture
from ......postprocess.text import readable
from .....results.files.tables import Rows, columns_as_rows
from .....results.finding import Finding, left_out, note
from .....results.record import Record, quantity
from .....results.topic import Tracked
from ..base import KilnTopic
from .welds import Welds

_ANOTHER_PLATE = 0.02


class PierLining(Record):
    lining: float = quantity(
        "Modulus of the lining", "GPa", "In a whole shell.", key="shell.lining_gpa"
    )


class WholeShellRecord(Record):
    piers: list[PierLining] = quantity("Pier")
    centre: str = quantity(
        "What the offsets place", about="`shell` or `tyre`, for a whole shell.", key="shell.centre"
    )


class WholeShell(KilnTopic):
    def __init__(self, welds: Welds) -> None:
        super().__init__(welds.case, welds.assessment)
        self.shell, self.ranges = welds.welds.shell, welds.welds.ranges
        self.on_pads = self.ranges.on_pads

    @cached_property
    def record(self) -> WholeShellRecord:
        piers = [PierLining(lining=modulus) for modulus in self.shell.moduli]
        return WholeShellRecord(piers=piers, centre=self.case.kiln.centre)

    def findings(self) -> Iterator[Finding]:
        kiln = self.case.kiln
        if kiln.bed_angle and not self._has_a_charge:
            yield left_out("kiln.bed_angle is left out, since no section has a charge.")
        if kiln.lining.young is not None and all(self.shell.measured):
            yield left_out("kiln.lining.young is left out, since the measured ovalities set it.")
        if kiln.lining.gives("thickness") and not self.shell.has_a_known_lining:
            yield left_out("The lining is left out. Give its modulus, or a measured ovality.")
        for index in self.indices:
            yield from (finding.at_pier(index) for finding in self._of_the_station(index))

    def assumed_values(self) -> Iterator[str]:
        kiln = self.case.kiln
        if "centre" not in kiln.model_fields_set:
            yield (
                "that the survey gives the centres of the shell, and not of the tyres (kiln.centre)"
            )
        if not any("charge" in section.model_fields_set for section in kiln.sections):
            yield "a charge that is spread evenly round the shell"
        elif self._has_a_charge and "bed_angle" not in kiln.model_fields_set:
            yield "a charge that lies at the bottom of the shell"

    def pictures(self) -> Iterator[Picture]:
        from ......postprocess.pictures.kiln.shell import ovality_picture

        yield ovality_picture(self.ranges, self.shell.measured)

    def spare_pictures(self) -> Iterator[Picture]:
        from ......postprocess.pictures.kiln.shell import pads_picture

        yield pads_picture(self.on_pads)

    def tables(self) -> dict[str, Rows]:
        ranges, whole, contact = self.ranges, self.on_pads.shell, self.on_pads.contact
        by_diameters, by_beam = 100 * ranges.ovalities
        along = {
            "at_m": ranges.x / 1e3,
            "ovality_percent": by_diameters,
            "beam_ovality_percent": by_beam,
        }
        for name, stress in (("axial", AXIAL), ("hoop", HOOP)):
            faces = zip(("inside", "outside"), ranges.stresses[stress], strict=True)
            along |= {f"{name}_range_{face}_mpa": values for face, values in faces}
        pads = [
            (number, round(math.degrees(angle), 9), force / 1e3, gap)
            for number, (tyre, own) in enumerate(zip(whole.tyres, whole.pads_of, strict=True), 1)
            for angle, force, gap in np.column_stack(
                [tyre.pads.centres, contact.forces[own], contact.gaps[own]]
            ).tolist()
        ]
        return {
            "shell_ranges.csv": columns_as_rows(along),
            "pads.csv": (("pier", "angle_deg", "force_kn", "gap_mm"), pads),
        }

    def fields(self) -> dict[str, Fields]:
        from ......postprocess.fields.kiln import with_the_piers
        from ......postprocess.fields.shell import whole_shell_fields

        scan = self.design.heat.scan if self.design.heat else None
        shell = whole_shell_fields(self.ranges, self.analysis.state.axis, scan)
        return {"shell.vtu": with_the_piers(shell, self.assessment)}

    def tracked(self) -> list[Tracked]:
        return [Tracked("shell.max_weld_utilisation")]

    def methods(self) -> list[str]:
        return [
            "The whole shell: a body of revolution, solved by finite elements, that rests on the "
            "pads of all tyres at once. The pads press evenly across each tyre, without friction."
        ]

    def assumptions(self) -> Iterator[str]:
        if any(self.shell.moduli):
            moduli = ", ".join(readable(each / 1e3, 2) for each in self.shell.moduli)
            yield (
                "The lining is taken as a ring that can slide in the shell. The lining's modulus "
                f"at the piers is {moduli} GPa."
            )

    @property
    def _has_a_charge(self) -> bool:
        return any(section.charge for section in self.case.kiln.sections)

    def _of_the_station(self, index: int) -> Iterator[Finding]:
        """What a station says of the shell, where the kiln says something else."""
        station, kiln = self.case.stations[index], self.case.kiln
        at = self.design.piers[index].at
        own, plate = station.shell.thickness, kiln.thickness_at(at)
        if own and abs(own / plate - 1) > _ANOTHER_PLATE:
            yield left_out(
                f"The plate under the tyre is that of kiln.sections, {plate:g} mm. The station's "
                f"shell.thickness of {own:g} mm is left out of the shell's model."
            )
        unused = ["width"] if station.shell.width else []
        unused += [
            name
            for name in ("young", "poisson")
            if station.shell.gives(name) and getattr(station.shell, name) != getattr(kiln, name)
        ]
        if unused:
            keys = ", ".join(f"shell.{name}" for name in unused)
            yield left_out(f"Not used, since the whole shell is solved: {keys}.")
        if (outer := float(self.shell.bare.radii(at)[1])) > station.station.tyre.inner_radius:
            yield note(
                f"The shell is {2 * outer:.0f} mm across, so it cannot fit the tyre's bore. Check "
                "both."
            )
