"""For the rollers' shafts of a tyre, until that kind uses `prove_under`."""

from collections.abc import Callable
from dataclasses import replace

from ....fem.elasticity.beam import Beam
from ....fem.shaft.model import ShaftModel
from ....postprocess.parts.shaft.design import ShaftDesign
from ....postprocess.parts.shaft.shoulders import kt_ratios
from ....postprocess.parts.shaft.spots import SpotFatigue
from .case import ShaftCase


def shaft_design(case: ShaftCase, model: Callable[[], ShaftModel]) -> ShaftDesign:
    return replace(case.design, kt_ratios=kt_ratios(case.shape, case.din743.kt, model))


def design_beam(case: ShaftCase, design: ShaftDesign) -> Beam:
    return design.beam()


def severity(spot: SpotFatigue) -> tuple[float, float]:
    return spot.severity
