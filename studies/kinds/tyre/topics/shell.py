"""The shape of the tyre and of the shell inside it."""

import math
from collections.abc import Iterator
from functools import cached_property

from .....fem.station.shell import Shell
from .....postprocess.parts.station.analysis import StationAnalysis
from .....postprocess.parts.station.creep import Misfit
from .....postprocess.text import Section
from ....reading import units
from ....results.check import THE_CASE, Check, Rule
from ....results.files.tables import Rows, records_as_rows
from ....results.finding import Finding, assumed, left_out
from ....results.record import Record, quantity
from ....results.sections import column_for_each
from ..case import TyreCase
from .base import OVALITY, StationTopic

SHELL_OVALITY = Rule(
    "shell_ovality",
    "Shell ovality",
    "%",
    "adjustment",
    "Also lower the load, or stiffen the tyre or the shell.",
    problem="The shell's ovality is {value}, and the limit is {limit}. An oval shell flexes in "
    "every turn, which loosens the lining.",
    place="the shell",
    group=OVALITY,
)
TYRE_OVALITY = Rule(
    "tyre_ovality",
    "Tyre ovality",
    "%",
    "adjustment",
    "Also lower the load, or use a thicker tyre.",
    problem="The tyre's ovality is {value}, and the limit is {limit}.",
    place="the tyre",
    group=OVALITY,
)

_UNFITTED = (
    "The computed ovality of the shell leaves out the stiffness of the lining, and so is too high. "
    "Give the measured ovality."
)
_OF_A_BARE_SHELL = SHELL_OVALITY._replace(
    cause="No measured ovality is given, so it was computed without the stiffness of the lining. "
    "The real ovality is lower, and may pass.",
    remedy="Measure the shell's ovality, and compute again with it. If it is still too high, the "
    "tyre is too flexible for its load, and needs a thicker section or less load.",
    group="",
)


class ShellShape(Record):
    ovality: float = quantity("Ovality by diameters", "%", "Under the tyre.", shown=True)
    beam_ovality: float = quantity("Ovality as an ovality beam reads it", "%", shown=True)
    top_gap: float = quantity("Top gap", "mm", shown=True)
    largest_pad: float = quantity("Largest force on a pad", "kN", shown=True)
    drop: float = quantity("The shell's centre lies below the tyre's by", "mm")
    stiffening: float = quantity("Stiffness with the lining, over that without", shown=True)


class Pad(Record):
    angle: float = quantity("Angle of the pad from the top", "deg")
    force: float = quantity("Force on the pad", "kN")
    gap: float = quantity("Gap over the pad", "mm")


class FlexibleShell(Record):
    clearance: float = quantity("Clearance on the diameter", "mm", shown=True)
    creep: float = quantity("Creep", "mm")
    lift_off: float = quantity("Shell leaves the bore, each side of the top", "deg", shown=True)
    shape: ShellShape = quantity("Shape", flat=True, shown=True)
    top_gap_in_clearances: float | None = quantity(
        "Top gap over the clearance (service firms expect about 1.5)", shown=True
    )
    pads: list[Pad] = quantity("Pad", in_rows=False)


class ShellRecord(Record):
    weight: float = quantity("Weight of the tyre", "kN", key="tyre.weight_kn")
    ovality: float = quantity("Ovality of the tyre", "%", key="tyre.ovality_percent")
    shell: FlexibleShell | None = quantity("Shell", default=None)


class Shape(StationTopic):
    """The `misfit` is that of the shell's stiffness to its measured shape, if there is one."""

    rules = (SHELL_OVALITY, TYRE_OVALITY)

    def __init__(self, case: TyreCase, analysis: StationAnalysis, misfit: Misfit | None) -> None:
        super().__init__(case, analysis)
        self.misfit = misfit

    @cached_property
    def record(self) -> ShellRecord:
        return ShellRecord(
            weight=self.design.tyre_weight,
            ovality=self.analysis.solution.tyre_ovality,
            shell=self.flexible_shell,
        )

    def checks(self) -> Iterator[Check]:
        analysis, limits = self.analysis, self.design.limits
        if (ovality := analysis.shell_ovality) is not None and analysis.shell_ovality_limit:
            source = THE_CASE if limits.ovality else "Kiln practice"
            remark = _UNFITTED if self.design.shell.stiffening is None else ""
            limit = analysis.shell_ovality_limit
            if (misfit := self.misfit) and misfit.measured.quantity != "top_gap":
                ovality *= misfit.measured.value / misfit.reached  # the measurement outranks us
            by_beam = self.design.shell.checked_by_beam
            name = "Shell ovality, as an ovality beam reads it" if by_beam else ""
            rule = _OF_A_BARE_SHELL if remark else SHELL_OVALITY
            yield rule.check(100 * ovality, 100 * limit, source, remark, name=name)
        if limit := analysis.tyre_ovality_limit:
            source = THE_CASE if limits.tyre_ovality or limits.ovality else "The shell's limit"
            yield TYRE_OVALITY.check(100 * analysis.tyre_ovality, 100 * limit, source)

    def findings(self) -> Iterator[Finding]:
        if self.misfit:
            yield assumed(misfit_words(self.misfit))
        shell = self.case.shell
        if ignored := shell.ignored(across_width=self.analysis.width is not None):
            keys = ", ".join(f"shell.{name}" for name in ignored)
            yield left_out(f'Not used by shell.model = "{shell.model}": {keys}.')

    def assumed_values(self) -> Iterator[str]:
        if "ovality_by" in self.case.shell.defaults_used():
            yield "that the ovality was read with an ovality beam, and not from diameters"

    def sections(self) -> list[Section]:
        if (shell := self.record.shell) is None:
            return []
        return column_for_each("The shell inside the tyre", {"Value": shell})

    def tables(self) -> dict[str, Rows]:
        shell = self.record.shell
        return {"pads.csv": records_as_rows(shell.pads)} if shell else {}

    @cached_property
    def flexible_shell(self) -> FlexibleShell | None:
        solution, shell = self.analysis.solution, self.design.shell.support
        if (state := solution.shell) is None or not isinstance(shell, Shell):
            return None
        angles = (shell.pads.centres + state.pressure.pole) % math.tau
        pads = zip(angles, state.pad_forces, state.pad_gaps, strict=True)
        stiffening = self.design.shell.stiffening or 1.0
        return FlexibleShell(
            clearance=shell.clearance,
            creep=math.pi * shell.clearance,
            lift_off=state.lift_off,
            shape=ShellShape(
                ovality=state.ovality,
                beam_ovality=state.beam_ovality,
                top_gap=state.top_gap,
                largest_pad=float(state.pad_forces.max()),
                drop=state.drop,
                stiffening=stiffening,
            ),
            top_gap_in_clearances=state.top_gap / shell.clearance if shell.clearance else None,
            pads=[Pad(angle=angle, force=force, gap=gap) for angle, force, gap in pads],
        )


def misfit_words(misfit: Misfit) -> str:
    quantity, measured = misfit.measured
    name, unit = (
        ("top gap", units.LENGTH) if quantity == "top_gap" else ("ovality", units.PERCENTAGE)
    )
    nearest = f"with a shell {misfit.stiffening:g} times as stiff as its plate"
    if misfit.lining is not None:
        nearest = f"with a lining whose modulus is {misfit.lining / 1e3:.2g} GPa"
    return (
        f"The measured {name} of {unit.show(measured)} does not fit the creep. The nearest that "
        f"our model comes is {unit.show(float(f'{misfit.reached:.3g}'))}, {nearest}. Check both "
        "measurements."
    )
