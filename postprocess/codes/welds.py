"""The knees of welds' S-N curves, by the classes of DNV-RP-C203 (2016).

The figures are from public transcriptions, and were not checked against the standards.
"""

from typing import NamedTuple

HOTTEST_SHELL = 400.0  # °C, above which steel loses yield strength by EN 1993-1-2

_REFERENCE_THICKNESS = 25.0
_STRESS_RELIEF = 1.6  # on the range under reversed load, by the IIW. It is unconfirmed


class WeldClass(NamedTuple):
    """The `knee` is the range at ten million cycles. A thick plate lowers it by the `power`."""

    name: str
    knee: float
    power: float

    def knee_of(self, thickness: float, celsius: float | None, *, stress_relieved: bool) -> float:
        size = min(_REFERENCE_THICKNESS / thickness, 1.0) ** self.power
        return self.knee * size * heat_factor(celsius) * (_STRESS_RELIEF if stress_relieved else 1)


WELD_CLASSES = {
    each.name.lower(): each
    for each in (
        WeldClass("C1", 65.5, 0.1),
        WeldClass("D", 52.6, 0.2),
        WeldClass("E", 46.8, 0.2),
        WeldClass("F", 41.5, 0.25),
    )
}


def heat_factor(celsius: float | None) -> float:
    """By EN 13445, for ferritic steel. It is 1 up to 100 °C, and is not followed past 400."""
    if celsius is None:
        return 1.0
    celsius = min(celsius, HOTTEST_SHELL)
    return min(1.03 - 1.5e-4 * celsius - 1.5e-6 * celsius**2, 1.0)


def misalignment_factor(misalignment: float, thickness: float) -> float:
    return 1 + 3 * misalignment / thickness
