"""How the size and the shape of a section lower the strengths of its steel."""

import numpy as np

from . import din743, fkm

# The thickness of a flat, and the diameter of the bar that cools as slowly: EN 10083-3, at second
# hand. Beyond the table, the last ratio holds.
_THICKNESSES, _DIAMETERS = (0, 8, 20, 60, 100, 160), (0, 16, 40, 100, 160, 250)
# DIN 743 ends at 500 mm. We assume that a thicker forging goes on as a handbook's 40Cr does, which
# falls from 650 and 450 MPa at that size to 600 and 350 MPa at 800 mm.
_THICKEST_FORGING, _LEFT_IN_IT = 800.0, (600 / 650, 350 / 450)


def bar_diameter(thickness: float) -> float:
    """The diameter of the round bar that hardens as a disc, a ring or a plate of this thickness."""
    if thickness > _THICKNESSES[-1]:
        return thickness * _DIAMETERS[-1] / _THICKNESSES[-1]
    return float(np.interp(thickness, _THICKNESSES, _DIAMETERS))


def is_quenched(treatment: str, *, cast: bool) -> bool:
    """The standards of cast and of structural steel go by the thickness, whatever the shape."""
    return not cast and treatment != "structural"


def size_factors(treatment: str, size: float, *, cast: bool) -> tuple[float, float]:
    """The factors on the tensile and the yield strength of a small test bar."""
    if cast:
        return fkm.cast_size_factors(size)
    sizes = din743.LARGEST_BLANK, _THICKEST_FORGING
    tensile, yielding = (
        by_the_code * float(np.interp(size, sizes, (1.0, left)))
        for by_the_code, left in zip(din743.size_factors(treatment, size), _LEFT_IN_IT, strict=True)
    )
    return tensile, yielding
