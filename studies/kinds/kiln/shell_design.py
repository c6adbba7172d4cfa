"""From a kiln's tables to the design of its whole shell, and to its scan."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from ....fem.closed_form.elastic import Elastic
from ....fem.kiln.shell.design import Band, BodyDesign, Course
from ....postprocess.parts.kiln.design import Heat, WholeShellDesign
from ...cases import limits
from ...errors import InputError, KeyProblem
from ..tyre.case import TyreCase
from .keys.piers import PierTable
from .keys.shell import KilnTable, WeightTable
from .keys.whole_shell import NO_SCAN

if TYPE_CHECKING:
    from .scan.gaps import FilledScan

NEEDS = 'the standard basis, and the shell model "contact" at every pier'

_FEWEST_HARMONICS = 72
_THICKEST_LINING = 0.5  # of the shell's radius


@dataclass(frozen=True, eq=False)
class ShellInputs:
    """The `stations` are as surveyed, with the kiln's basis and sense of rotation."""

    kiln: KilnTable
    piers: Sequence[PierTable]
    stations: Sequence[TyreCase]
    weights: Sequence[WeightTable]
    refinement: float

    @property
    def is_whole(self) -> bool:
        return all(s.basis == "standard" and s.shell.model == "contact" for s in self.stations)

    @property
    def design(self) -> WholeShellDesign | None:
        if not self.is_whole:
            return None
        kiln, pairs = self.kiln, list(zip(self.piers, self.stations, strict=True))
        body = BodyDesign(
            courses=tuple(Course(each.tube, each.weight, each.charge) for each in kiln.sections),
            steel=Elastic(kiln.young, kiln.poisson),
            slope=kiln.welds.taper,
            weights=tuple((weight.at, weight.weight) for weight in self.weights),
            bands=tuple(Band(pier.at, own.tyre.width, own.shell.stiffening) for pier, own in pairs),
            harmonics=1 + max(_FEWEST_HARMONICS, *(2 * own.shell.pads for own in self.stations)),
            refinement=self.refinement,
        )
        return WholeShellDesign(
            body=body,
            lining_thickness=min(kiln.lining.thickness, self._thickest_lining),
            lining_modulus=kiln.lining.young,
            bed_angle=-kiln.bed_angle if self._rotation == "clockwise" else kiln.bed_angle,
            centre=kiln.centre,
            beam_past=kiln.beam_past,
            gives_the_loads=kiln.shear_deformation,
            welds=kiln.welds.rules,
            temperatures=tuple(
                pier.shell_temperature or (own.temperature.shell if own.temperature else None)
                for pier, own in pairs
            ),
        )

    @property
    def is_checked_by_beam(self) -> bool:
        """Kiln practice limits a beam's reading. Ours is held to that once the lining is known."""
        shells = [station.shell for station in self.stations]
        is_measured = any(shell.ovality or shell.top_gap for shell in shells)
        is_known = is_measured or bool(self.kiln.lining.young)
        return self.is_whole and is_known and all(each.ovality_by == "beam" for each in shells)

    @cached_property
    def scan(self) -> "FilledScan | None":
        """Raises a KeyProblem for the key `scan`."""
        kiln = self.kiln
        if kiln.scan in (None, NO_SCAN):
            return None
        from .scan.gaps import Covered, filled_scan
        from .scan.table import scan_in_a_case

        pairs = zip(self.piers, self.stations, strict=True)
        tyres = [(pier.at, own.tyre.width) for pier, own in pairs]
        diameter = max(section.inner_diameter for section in kiln.sections)
        try:
            return filled_scan(scan_in_a_case(kiln.scan)[0], Covered(kiln.length, diameter, tyres))
        except InputError as error:
            raise KeyProblem("scan", f"cannot be read, since {str(error).rstrip('.')}") from None
        except ValueError as error:
            raise KeyProblem("scan", str(error)) from None

    @property
    def heat(self) -> Heat | None:
        plates = [section.tube for section in self.kiln.sections]
        return Heat(self.scan.scan, self.kiln.expansion, plates) if self.scan else None

    def problems(self) -> Iterator[KeyProblem]:
        """All but those of the scan."""
        kiln = self.kiln
        for index, section in enumerate(kiln.sections):
            if section.charge > section.weight:
                yield KeyProblem(
                    f"kiln.sections[{index}].charge",
                    "is over the section's weight, which must include the charge",
                )
        if not self.is_whole:
            if kiln.centre == "tyre":
                yield KeyProblem(
                    "kiln.centre",
                    f"needs {NEEDS}, to compute how far the shell's centre lies below the tyre's",
                )
            return
        if kiln.bed_angle and self._rotation is None:
            yield KeyProblem(
                "kiln.bed_angle",
                "needs operation.rotation, to know which side of the shell carries the charge "
                "upward",
            )
        if kiln.lining.gives("thickness") and kiln.lining.thickness > self._thickest_lining:
            yield KeyProblem(
                "kiln.lining.thickness",
                "is over half of the shell's inner radius. Check the thickness and its unit",
            )
        if (pads := sum(each.shell.pads for each in self.stations)) > limits.PADS_IN_A_KILN:
            yield KeyProblem(
                "piers",
                f"have {pads} pads in total. The limit is {limits.PADS_IN_A_KILN}. Check "
                "shell.pads in each station",
            )

    @property
    def _rotation(self) -> str | None:
        return self.stations[0].operation.rotation

    @property
    def _thickest_lining(self) -> float:
        return _THICKEST_LINING * min(each.inner_diameter for each in self.kiln.sections) / 2
