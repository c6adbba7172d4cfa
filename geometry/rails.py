"""The head of a crane rail, and the standard ones."""

import math
from dataclasses import dataclass

_INCH = 25.4


@dataclass(frozen=True)
class RailHead:
    """A flat head has an infinite `crown_radius`. A listed `effective_width` stands for corners."""

    width: float
    crown_radius: float
    corner_radius: float
    effective_width: float | None = None

    @property
    def flat(self) -> bool:
        return math.isinf(self.crown_radius)

    @property
    def running_width(self) -> float:
        return self.effective_width or self.width - 2 * self.corner_radius


@dataclass(frozen=True)
class Rail:
    """`hardness` is that of its standard's softest grade. `unconfirmed` sizes are from memory."""

    head: RailHead
    hardness: float | None = None
    unconfirmed: tuple[str, ...] = ()


def _din_536(width: float, crown: float, corner: float, *unconfirmed: str) -> Rail:
    """Its tensile strength of 690 MPa is about 203 HB."""
    return Rail(RailHead(width, crown, corner), 203, unconfirmed)


def _astm_a759(width: float, crown: float, effective: float, *unconfirmed: str) -> Rail:
    return Rail(RailHead(width * _INCH, crown * _INCH, 0, effective * _INCH), 250, unconfirmed)


_CROWN, _CORNER, _EFFECTIVE = "crown_radius", "corner_radius", "effective_width"
PROFILES = {
    "QU70": Rail(RailHead(70, 400, 6)),
    "QU80": Rail(RailHead(80, 400, 8)),
    "QU100": Rail(RailHead(100, 450, 8)),
    "QU120": Rail(RailHead(120, 500, 8)),
    "A45": _din_536(45, 400, 4, _CROWN),
    "A55": _din_536(55, 400, 5, _CROWN, _CORNER),
    "A65": _din_536(65, 400, 6, _CROWN, _CORNER),
    "A75": _din_536(75, 500, 8, _CROWN, _CORNER),
    "A100": _din_536(100, 500, 10, _CROWN),
    "A120": _din_536(120, 600, 10),
    "A150": _din_536(150, 800, 10, _CROWN),
    "104CR": _astm_a759(2.5, 12, 1.875, _CROWN, _EFFECTIVE),
    "105CR": _astm_a759(2.5625, 12, 1.875, _CROWN, _EFFECTIVE),
    "135CR": _astm_a759(3.4375, 14, 2.25, _CROWN),
    "171CR": _astm_a759(4.3, math.inf, 3.5, _CROWN, _EFFECTIVE),
    "175CR": _astm_a759(4.25, 18, 3.125, _CROWN, _EFFECTIVE),
}
