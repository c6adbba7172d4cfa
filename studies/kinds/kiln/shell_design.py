"""From a kiln's case to the design of its whole shell, and to its scan."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ....fem.closed_form.elastic import Elastic
from ....fem.kiln.shell.design import Band, BodyDesign, Course
from ....postprocess.parts.kiln.design import WholeShellDesign
from ...cases import limits
from ...errors import InputError, KeyProblem
from .keys.whole_shell import NO_SCAN

if TYPE_CHECKING:
    from .case import KilnCase
    from .scan.gaps import FilledScan

NEEDS = 'the standard basis, and the shell model "contact" at every pier'

_FEWEST_HARMONICS = 72
_THICKEST_LINING = 0.5  # of the shell's radius


def has_a_whole_shell(case: "KilnCase") -> bool:
    return case.basis == "standard" and all(each.shell.model == "contact" for each in case.stations)


def whole_shell_design(case: "KilnCase") -> WholeShellDesign | None:
    if not has_a_whole_shell(case):
        return None
    kiln, pairs = case.kiln, list(zip(case.piers, case.stations, strict=True))
    body = BodyDesign(
        courses=tuple(Course(each.tube, each.weight, each.charge) for each in kiln.sections),
        steel=Elastic(kiln.young, kiln.poisson),
        slope=kiln.welds.taper,
        weights=tuple((weight.at, weight.weight) for weight in case.weights),
        bands=tuple(Band(pier.at, own.tyre.width, own.shell.stiffening) for pier, own in pairs),
        harmonics=1 + max(_FEWEST_HARMONICS, *(2 * own.shell.pads for own in case.stations)),
        refinement=case.mesh.refinement,
    )
    is_clockwise = case.running.operation.rotation == "clockwise"
    return WholeShellDesign(
        body=body,
        lining_thickness=min(kiln.lining.thickness, _thickest_lining(case)),
        lining_modulus=kiln.lining.young,
        bed_angle=-kiln.bed_angle if is_clockwise else kiln.bed_angle,
        centre=kiln.centre,
        beam_past=kiln.beam_past,
        gives_the_loads=kiln.shear_deformation,
        welds=kiln.welds.rules,
        temperatures=tuple(
            pier.shell_temperature or (own.temperature.shell if own.temperature else None)
            for pier, own in pairs
        ),
    )


def _thickest_lining(case: "KilnCase") -> float:
    return _THICKEST_LINING * min(section.inner_diameter for section in case.kiln.sections) / 2


def is_checked_by_beam(case: "KilnCase") -> bool:
    """Kiln practice limits a beam's reading. Ours can be held to that once the lining is known."""
    shells = [station.shell for station in case.stations]
    is_known = any(shell.ovality for shell in shells) or bool(case.kiln.lining.young)
    return (
        has_a_whole_shell(case) and is_known and all(each.ovality_by == "beam" for each in shells)
    )


def scan_of(case: "KilnCase") -> "FilledScan | None":
    """Raises a KeyProblem for the key `scan`."""
    if (text := case.kiln.scan) in (None, NO_SCAN):
        return None
    from .scan.gaps import Covered, filled_scan
    from .scan.table import scan_in_a_case

    tyres = [(pier.at, own.tyre.width) for pier, own in zip(case.piers, case.stations, strict=True)]
    diameter = max(section.inner_diameter for section in case.kiln.sections)
    try:
        return filled_scan(scan_in_a_case(text)[0], Covered(case.kiln.length, diameter, tyres))
    except InputError as error:
        raise KeyProblem("scan", f"cannot be read, since {str(error).rstrip('.')}") from None
    except ValueError as error:
        raise KeyProblem("scan", str(error)) from None


def shell_problems(case: "KilnCase") -> Iterator[KeyProblem]:
    kiln = case.kiln
    for index, section in enumerate(kiln.sections):
        if section.charge > section.weight:
            yield KeyProblem(f"kiln.sections[{index}].charge", "is more than the section's weight")
    if not has_a_whole_shell(case):
        if kiln.centre == "tyre":
            yield KeyProblem("kiln.centre", f"needs {NEEDS}, to find how far the shell lies below")
        return
    if kiln.bed_angle and case.running.operation.rotation is None:
        yield KeyProblem("kiln.bed_angle", "needs operation.rotation, to know which wall rises")
    if kiln.lining.thickness > _thickest_lining(case) and kiln.lining.gives("thickness"):
        yield KeyProblem("kiln.lining.thickness", "is over half of the shell's inner radius")
    if (pads := sum(station.shell.pads for station in case.stations)) > limits.PADS_IN_A_KILN:
        yield KeyProblem("piers", f"have {pads} pads in all. The limit is {limits.PADS_IN_A_KILN}")
