"""The keys of a whole shell's lining and welds, and the sort of a scan."""

from typing import Any, Literal

from .....postprocess.codes.welds import WELD_CLASSES
from .....postprocess.parts.kiln.design import WeldRules
from ....cases.key import key
from ....cases.schema import Table
from ....cases.values.sorts import CHOICE, FLAG, SIZE, SIZE_OR_ZERO, Sort, measure, number
from ....reading import units

WHOLE_SHELL = "The whole shell"
NO_SCAN = "none"

_WeldClass = Literal["c1", "d", "e", "f"]
_CLASSES = (
    "by DNV-RP-C203: C1 for a butt weld that is ground flush, D or E for one welded from both "
    "sides, and F for one welded from one side. This guide to the classes is unconfirmed."
)


def is_a_scan_itself(typed: Any) -> bool:
    """Whether the key holds a table, or says that there is none, and so names no file."""
    return isinstance(typed, str) and ("\n" in typed.strip() or typed.strip().lower() == NO_SCAN)


def _as_a_scan(typed: Any) -> Any:
    return NO_SCAN if isinstance(typed, str) and typed.strip().lower() == NO_SCAN else typed


SCAN = Sort("text", parse=_as_a_scan)


class LiningTable(Table):
    thickness: float = key(
        "Lining's thickness",
        "The thickness of the bricks.",
        SIZE.usually("50 mm", "500 mm"),
        default="220 mm",
        assumed=True,
    )
    young: float | None = key(
        "Lining's modulus",
        "The effective Young's modulus of the brick ring with its joints, which is far lower than "
        "that of one brick. At a pier with a measured ovality or top gap, the modulus is fitted to "
        "that measurement, between 0 and 10 GPa.",
        measure(units.STRESS, least="0 GPa", most="100 GPa")
        .usually("0.1 GPa", "10 GPa")
        .in_unit("GPa"),
        default=None,
        rule="as at the nearest piers where it is fitted, or else 0",
    )


class WeldsTable(Table):
    girth_class: _WeldClass = key(
        "Class of the girth welds",
        f"The fatigue class of the circumferential welds, {_CLASSES}",
        CHOICE,
        default="d",
        assumed=True,
    )
    seam_class: _WeldClass = key(
        "Class of the seams",
        "The fatigue class, by DNV-RP-C203, of the longitudinal seams under the tyres.",
        CHOICE,
        default="d",
        assumed=True,
    )
    pad_class: _WeldClass = key(
        "Class of the pads' welds",
        "The fatigue class, by DNV-RP-C203, of the welds that hold the pads or their keepers. It "
        "is usually E or F.",
        CHOICE,
        default="f",
        assumed=True,
    )
    taper: float = key(
        "Taper",
        "The length of the taper where two plates of different thickness meet, divided by the "
        "height of the step. 4 means a taper of 1 in 4.",
        number(least="1", most="50"),
        default=4,
        assumed=True,
    )
    misalignment: float = key(
        "Misalignment",
        "How far the plates of a girth weld are out of line, in addition to any designed step in "
        "thickness.",
        SIZE_OR_ZERO.usually("0.1 mm", "6 mm"),
        default="0 mm",
    )
    stress_relieved: bool = key(
        "Stress relieved",
        "Whether the welds were stress relieved by heat treatment. If so, 1.6 times the stress "
        "range is allowed. That factor is unconfirmed.",
        FLAG,
        default=False,
    )

    @property
    def rules(self) -> WeldRules:
        classes = (
            WELD_CLASSES[name] for name in (self.girth_class, self.seam_class, self.pad_class)
        )
        girth, seam, pad = classes
        return WeldRules(girth, seam, pad, self.misalignment, self.stress_relieved)
