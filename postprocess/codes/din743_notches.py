"""The notch factors of DIN 743-2, from secondary sources.

A pair is for bending and torsion. A triple has tension after those two.
"""

import math
from dataclasses import dataclass
from typing import Literal

Pair = tuple[float, float]
Triple = tuple[float, float, float]
Shape = Literal["plain", "shoulder", "groove", "circlip", "keyway", "press", "hole", "spline"]
SplineForm = Literal["straight", "serration", "involute"]

LARGEST_KT = 6.0  # up to which the fits hold
# A, B, C and z of the fit for Kt, in tension, bending and torsion.
_FITS = {
    "shoulder": ((0.62, 3.5, 0, 0), (0.62, 5.8, 0.2, 3), (3.4, 19, 1, 2)),
    "groove": ((0.22, 1.37, 0, 0), (0.2, 2.75, 0, 0), (0.7, 10.3, 0, 0)),
}
_GRADIENTS = {"shoulder": 2.3, "groove": 2.0}  # times the radius, in bending
_SECOND_KEY = 1.15
WIDEST_HOLE = 0.3  # of the diameter, up to which the code draws its Kt
LARGEST_HOLE = 0.5  # of the diameter, beyond which the code's net section is no longer near
# The shares of a straight spline's excess in torsion that each form has in bending and in torsion.
_SPLINES = {"straight": (0.45, 1.0), "serration": (0.65, 1.0), "involute": (0.49, 0.75)}
_CIRCLIP_CAPS, _CIRCLIP_ROUGHNESS = (4.0, 2.5, 4.0), 20.0


@dataclass(frozen=True)
class Notch:
    """`diameter` is that at its root. `kt_ratios` are the true Kt over the standard's fit.

    A cross hole has a `radius` and no `depth`.
    """

    shape: Shape
    diameter: float
    depth: float = 0.0
    radius: float = 0.0
    width: float = 0.0
    keys: int = 1
    kt_ratios: Pair = (1.0, 1.0)
    spline_form: SplineForm = "serration"

    @property
    def has_kt(self) -> bool:
        return self.shape in (*_FITS, "hole")

    @property
    def is_narrow(self) -> bool:
        """Whether it cuts one cross-section, and not a length of the shaft."""
        return self.shape in ("groove", "circlip", "hole")

    @property
    def fitted_kt(self) -> tuple[float, float, float]:
        """In tension, bending and torsion."""
        if self.shape == "hole":
            size = 2 * self.radius / self.diameter
            return 3 - size, 3 + 1.4 * size - 2.8 * size**0.5, 2.023 - 1.125 * size**0.5
        by_depth, by_diameter = self.radius / self.depth, self.radius / self.diameter
        bluntness = 2 * by_diameter * (1 + 2 * by_diameter) ** 2
        tension, bending, torsion = (
            1 + (a * by_depth + b * bluntness + c * by_depth**z * self._ratio) ** -0.5
            for a, b, c, z in _FITS[self.shape]
        )
        return tension, bending, torsion

    @property
    def kt(self) -> Pair:
        _, bending, torsion = self.fitted_kt
        return bending * self.kt_ratios[0], torsion * self.kt_ratios[1]

    @property
    def fit_holds(self) -> bool:
        if self.shape == "hole":
            return 2 * self.radius <= WIDEST_HOLE * self.diameter
        blunt_enough = self.radius >= 0.03 * self.depth and max(self.fitted_kt[1:]) <= LARGEST_KT
        return blunt_enough and self._ratio <= 0.98

    @property
    def gradients(self) -> Triple:
        """Of the stress over the stress, per mm."""
        if self.shape == "hole":
            of_the_hole, of_the_shaft = 2.3 / self.radius, 2 / self.diameter
            return of_the_hole + of_the_shaft, of_the_hole / 2 + of_the_shaft, of_the_hole
        relief = 1 / (4 * math.sqrt(self.depth / self.radius) + 2) if self._ratio > 0.67 else 0
        plain = _GRADIENTS[self.shape] / self.radius
        return plain * (1 + relief), plain / 2, plain * (1 + relief)

    @property
    def _ratio(self) -> float:
        return self.diameter / (self.diameter + 2 * self.depth)


@dataclass(frozen=True)
class NotchEffect:
    """`constraints` raise the yield strength in tension and bending.

    `tested_roughness` is the Rz that the `factors` hold already. With None they hold any.
    """

    factors: Triple = (1.0, 1.0, 1.0)
    constraints: Pair = (1.0, 1.0)
    tested_roughness: float | None = 1.0


def size_share(diameter: float) -> float:
    """From 0 for a specimen to 1 for a large shaft."""
    return min(max(math.log10(diameter / 7.5) / math.log10(20), 0.0), 1.0)


def notch_effect(
    notch: Notch, tensile_strength: float, yield_strength: float, *, hard_case: bool = False
) -> NotchEffect:
    """The strengths are those of the shaft's own section. Under a `hard_case`, of its core."""
    if notch.has_kt:
        return _by_its_kt(notch, 10 ** -(0.7 if hard_case else 0.33 + yield_strength / 712))
    if notch.shape == "circlip":
        return _circlip(notch, yield_strength)
    if notch.shape == "keyway":
        tested = 3.0 * (tensile_strength / 1000) ** 0.38
        keys = _SECOND_KEY if notch.keys > 1 else 1.0
        return _of_a_hub(notch, (tested, 0.56 * tested + 0.1), specimen=40, times=keys)
    if notch.shape == "press":
        tested = 2.7 * (tensile_strength / 1000) ** 0.43
        return _of_a_hub(notch, (tested, 0.65 * tested), specimen=40)
    if notch.shape == "spline":
        excess = math.exp(4.2e-7 * tensile_strength**2) - 1
        bending, torsion = (1 + share * excess for share in _SPLINES[notch.spline_form])
        return _of_a_hub(notch, (bending, torsion), specimen=29)
    return NotchEffect()


def _by_its_kt(notch: Notch, support: float) -> NotchEffect:
    """The finite elements give no Kt in tension, so the fit's takes the correction of bending."""
    in_tension = notch.fitted_kt[0] * max(notch.kt_ratios[0], 1.0)
    bending, torsion, tension = (
        max(kt / (1 + math.sqrt(gradient) * support), 1.0)
        for kt, gradient in zip((*notch.kt, in_tension), notch.gradients, strict=True)
    )
    if notch.shape == "hole":  # only a notch that runs all round hinders yielding
        return NotchEffect((bending, torsion, tension))
    constraints = _constraint(notch.fitted_kt[0]), _constraint(notch.kt[0])
    return NotchEffect((bending, torsion, tension), constraints)


def _of_a_hub(notch: Notch, tested: Pair, *, specimen: float, times: float = 1.0) -> NotchEffect:
    """The tests hold the roughness already, and bending's factor serves for tension too."""
    bending, torsion = (times * _sized(each, specimen, notch) for each in tested)
    return NotchEffect((bending, torsion, bending), tested_roughness=None)


def _circlip(notch: Notch, yield_strength: float) -> NotchEffect:
    grain = 10 ** -(0.514 + 0.00152 * yield_strength)
    in_bending, in_torsion = (
        math.sqrt(notch.depth / (notch.radius + grains * grain)) for grains in (2.9, 1)
    )
    slenderness = notch.width / notch.depth
    narrow = 1.08 * slenderness**-0.2 if slenderness < 1.4 else 1.0
    tested = (
        narrow * 0.9 * (1.14 + 1.08 * in_bending),
        narrow * (1.48 + 0.45 * in_torsion),
        narrow * 0.9 * (1.27 + 1.17 * in_bending),
    )
    bending, torsion, tension = (
        min(_sized(each, 30, notch), cap) for each, cap in zip(tested, _CIRCLIP_CAPS, strict=True)
    )
    constraints = _constraint(tested[2]), _constraint(tested[0])
    return NotchEffect((bending, torsion, tension), constraints, _CIRCLIP_ROUGHNESS)


def _sized(tested: float, specimen: float, notch: Notch) -> float:
    """A factor from tests on the diameter `specimen`, at that of the notch, by K3."""
    tested = max(tested, 1.0)
    small, large = (
        1 - 0.2 * size_share(diameter) * math.log10(tested)
        for diameter in (specimen, notch.diameter)
    )
    return tested * small / large


def _constraint(sharpness: float) -> float:
    """The factor gamma F of an all-round notch."""
    return 1 + 0.05 * sum(sharpness > step for step in (1.5, 2, 3))
