"""The columns of a survey beyond its offsets: their headings, and the units that we write."""

import re

from ...reading import units
from ...reading.grid import Column
from .keys import SurveyTable

_WORDS = {
    "left": "left lh links linke 左",
    "right": "right rh rechts rechte 右",
    "tyre": "tyre tire ring laufring 轮带",
    "roller": "roller rollers rolle laufrolle 托轮",
    "shell": "shell mantel 筒体",
    "shaft": "shaft shafts welle",
    "bore": "bore inner inside id",
    "rim": "rim outer outside od face",
    "tilt": "tilt",
    "skew": "skew schrägstellung 歪斜",
    "slope": "slope neigung 斜度",
    "creep": "creep migration relativbewegung 滑移",
    "ovality": "ovality ovalität ovalitaet 椭圆度",
    "gap": "gap",
    "top": "top",
    "crank": "crank eccentricity exzentrizität 偏心",
    "angle": "angle winkel 角度",
    "swing": "swing",
    "diameter": "diameter dia durchmesser 直径",
    "temperature": "temperature temp temperatur 温度",
    "hardness": "hardness härte haerte 硬度",
    "": "worn measured hot of the deflection per turn rev 量",
}
_MEANING = {word: meaning for meaning, words in _WORDS.items() for word in words.split()}
_WORD = re.compile("|".join(sorted(_MEANING, key=len, reverse=True)))
_ALSO = {
    "swing": "shaft_swing",
    "swing angle": "crank_angle",
    "shaft swing angle": "crank_angle",
    "shell ovality": "ovality",
    "shell crank": "crank",
    "tyre creep": "creep",
    "tyre rim diameter": "tyre_diameter",
    "tyre rim": "tyre_diameter",
    "tyre bore diameter": "bore_diameter",
    "tyre bore": "bore_diameter",
    "tyre bore temperature": "bore_temperature",
    "tyre rim temperature": "rim_temperature",
}
_KEYS = {frozenset(key.split("_")): key for key in SurveyTable.model_fields if "offset" not in key}
_KEYS |= {frozenset(words.split()): key for words, key in _ALSO.items()}
# By the last word of a key. All others are lengths.
_UNITS = {
    "angle": (units.ANGLE, "deg"),
    "tilt": (units.ANGLE, "mm/m"),
    "skew": (units.ANGLE, "mm/m"),
    "slope": (units.GRADIENT, "%"),
    "ovality": (units.PERCENTAGE, "%"),
    "temperature": (units.TEMPERATURE, "°C"),
    "hardness": (units.HARDNESS, "HB"),
}


def survey_key(name: str) -> str | None:
    """The pier's key for a column of this name."""
    name = re.sub(r"_mm_per_m$|_percent$", "", name)
    if re.search(r"[^\W_]", _WORD.sub("", name)):
        return None
    words = {_MEANING[word] for word in _WORD.findall(name)} - {""}
    return _KEYS.get(frozenset(words - {"roller"} if words & {"left", "right"} else words))


def column_unit(column: Column) -> str:
    """Two units that our own result keys spell out, and that no other table takes from a name."""
    spelled = {"_mm_per_m": "mm/m", "_percent": "%"}
    return next((unit for end, unit in spelled.items() if column.name.endswith(end)), column.unit)


def heading(key: str) -> str:
    unit = _unit(key)[1]
    return f"{key}_mm" if unit == "mm" else f"{key} [{unit}]"


def as_cell(key: str, value: float) -> float:
    quantity, unit = _unit(key)
    return value / quantity.units[unit]


def _unit(key: str) -> tuple[units.Quantity, str]:
    return _UNITS.get(key.rpartition("_")[2], (units.LENGTH, "mm"))
