"""A hardness on any of the usual scales, as Brinell."""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from ...reading import units
from ...reading.numbers import split_number
from .sorts import Sort

# The conversions of ASTM E140 for steel, at second hand.
_SCALES = {
    "HRC": (20, 22, 26, 30, 36, 40, 44, 50, 56, 60, 62, 65),
    "HV": (238, 248, 272, 302, 354, 392, 434, 513, 613, 697, 746, 832),
}
_BRINELL = (226, 237, 258, 286, 336, 371, 409, 481, 577, 654, 688, 739)
_SCALE_FIRST = re.compile(r"(HRC|HV|HBW?)\s+(\d.*)", re.IGNORECASE)
_SOFTEST_TREAD = 90
_SOFTEST_VICKERS = 80


def brinell(given: Any) -> float:
    if isinstance(given, str):
        turned = _SCALE_FIRST.fullmatch(given.strip())
        given = f"{turned[2]} {turned[1]}" if turned else given
        value, unit = split_number(given)
        # A Vickers test names its load, as in HV10, which does not change the number.
        if steps := _SCALES.get(scale := re.sub(r"(?<=HV)[\d., ]+", "", unit.upper())):
            if scale == "HV" and _SOFTEST_VICKERS <= value < steps[0]:
                return value * _BRINELL[0] / steps[0]
            if not steps[0] <= value <= steps[-1]:
                lowest = _SOFTEST_VICKERS if scale == "HV" else steps[0]
                raise ValueError(
                    f"is off the scale: only {lowest} to {steps[-1]} {scale} can be converted. "
                    "Give the hardness in HB"
                )
            return float(np.interp(value, steps, _BRINELL))
    if not 50 <= (value := units.HARDNESS.parse(given)) <= 800:
        raise ValueError(
            "must be at least 50 and at most 800 HB. For a Rockwell or Vickers hardness, write HRC "
            "or HV after the number"
        )
    return value


def _of_a_tread(given: Any) -> float:
    if (value := brinell(given)) < _SOFTEST_TREAD:
        raise ValueError(
            "is softer than any steel in HB. For a Rockwell hardness, write HRC after the number"
        )
    return value


HARDNESS = Sort(
    "number", units.HARDNESS, least="50 HB", most="800 HB", shown_in="HB", parse=brinell
)
TREAD_HARDNESS = replace(HARDNESS, least=f"{_SOFTEST_TREAD} HB", parse=_of_a_tread)
