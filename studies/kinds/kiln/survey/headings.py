"""What the heading of a survey's column means, in English, Chinese or German.

A heading means one of these:
- a key of the pier, such as `left_tilt`;
- the positive sense of an offset: `up`, `down`, `left` or `right`;
- an offset without its sense: `vertical` or `horizontal`;
- `pier` or `at`, which tell whose row it is.
"""

import re
from collections.abc import Mapping

from ....cases.values.sorts import Sort
from ....reading import units
from ....reading.grid import Column
from ....reading.text import plain
from ..keys.survey import SurveyTable

_OPPOSITE = {"up": "down", "down": "up", "left": "right", "right": "left"}
# Units that our own result keys spell out, and that no other table takes from a name.
_SPELLED_UNITS = {"_mm_per_m": "mm/m", "_mm_per_year": "mm/year", "_percent": "%"}
# A surveyor's views. Alone, they may mean a height above the ground, or a planned value.
_VIEWS = {"vertical": r"elev\.?|elevation|level", "horizontal": "plan"}
_ERROR = r"(?= (error|offset|deviation)\b)"
_MEASUREMENTS = {
    frozenset(re.split("[ _]", name)): key
    for key, declared in SurveyTable.declared().items()
    if not key.startswith("offset")
    for name in (key, *declared.headings)
}


class _Vocabulary:
    """Words by their meaning. Those with the meaning "" may stand in a heading, and add nothing."""

    def __init__(self, words: Mapping[str, str]) -> None:
        self._meanings = {word: meaning for meaning, own in words.items() for word in own.split()}
        longest_first = sorted(self._meanings, key=len, reverse=True)
        self._word = re.compile("|".join(map(re.escape, longest_first)))

    def meanings(self, text: str) -> list[str]:
        """The meaning of each word in turn. It is empty if the text has any other word."""
        if re.search(r"[^\W_]", self._word.sub("", text)):
            return []
        return [self._meanings[word] for word in self._word.findall(text) if self._meanings[word]]


_OF_A_MEASUREMENT = _Vocabulary(
    {word: word for words in _MEASUREMENTS for word in words}
    | {
        "left": "left lh links linke 左",
        "right": "right rh rechts rechte 右",
        "tyre": "tyre tire ring laufring 轮带",
        "roller": "roller rollers rolle laufrolle 托轮",
        "shell": "shell mantel 筒体",
        "shaft": "shaft shafts welle",
        "bore": "bore inner inside id",
        "rim": "rim outer outside od face",
        "skew": "skew schrägstellung 歪斜",
        "slope": "slope neigung 斜度",
        "creep": "creep migration relativbewegung 滑移",
        "ovality": "ovality ovalität ovalitaet 椭圆度",
        "crank": "crank eccentricity exzentrizität 偏心",
        "angle": "angle winkel 角度",
        "diameter": "diameter dia durchmesser 直径",
        "temperature": "temperature temp temperatur 温度",
        "wear": "wear verschleiß verschleiss 磨损",
        "rate": "rate 速率 率",
        "hardness": "hardness härte haerte 硬度",
        "": "worn measured hot of the deflection per turn rev 量",
    }
)
_OF_AN_OFFSET_OR_PIER = _Vocabulary(
    {
        "up": "up upward upwards high oben hoch 上",
        "down": "down downward downwards low unten 下",
        "left": "left links 左",
        "right": "right rechts 右",
        "vertical": "vertical vert height höhe hoehe höhen hoehen vertikal vertikale senkrecht "
        "垂直 竖直 竖向 垂向 高度 高程 高差 高低",
        "horizontal": "horizontal horiz hor lateral side sideways seite seiten seitlich seitliche "
        "horizontale waagerecht 水平 横向",
        "pier": "pier piers station support tyre tire ring lager lagerstelle laufring pfeiler "
        "stütze stuetze auflager fundament name no nr number id 档位 挡位 档 挡 墩 支墩 支点 支承 "
        "托轮 轮带 编号 序号 号 名称 测点",
        "at": "at position location chainage distance abstand entfernung 位置 距离",
        "+": "+ positive plus positiv 正",
        "-": "- negative minus negativ 负",
        "": "offset offsets deviation dev misalignment error delta dx dy dz displacement axis "
        "axial centre center measured to the is of abweichung versatz nach 偏差 偏移 位移 方向 "
        "中心线 中心 轴向 实测 量 值 向 为 偏 from along inlet feed end kiln vom von einlauf 距 "
        "窑尾 进料端",
    }
)


def name_meaning(name: str) -> str | None:
    """The meaning of a column's name without its unit, or None if it has none that we know."""
    return _measurement(name) or _offset_or_pier(name)


def column_meaning(column: Column) -> str | None:
    """A hint on the sense may stand in brackets, where it was taken for the unit."""
    if key := _measurement(column.name):
        return key
    title = plain(column.title)
    if units.is_unit(column.unit):
        unit = rf"(?i)(\bin\s+)?(?<![^\W\d_]){re.escape(column.unit)}(?![^\W_])"
        title = re.sub(unit, "", title)
    meaning = _offset_or_pier(title)
    if meaning is None and "+" not in title:
        meaning = _offset_or_pier(column.name)
    return "at" if meaning == "pier" and units.LENGTH.knows(column.unit) else meaning


def column_unit(column: Column) -> str:
    spelled = (unit for ending, unit in _SPELLED_UNITS.items() if column.name.endswith(ending))
    return next(spelled, column.unit)


def heading_of(key: str) -> str:
    """The heading under which we write this key of a pier, in the key's usual unit."""
    unit = sort_of(key).unit
    return f"{key}_mm" if unit == "mm" else f"{key} [{unit}]"


def sort_of(key: str) -> Sort:
    sort = SurveyTable.declared()[key].sort
    assert sort is not None, "every key of a survey is a single value"
    return sort


def _measurement(name: str) -> str | None:
    for ending in _SPELLED_UNITS:
        name = name.removesuffix(ending)
    words = set(_OF_A_MEASUREMENT.meanings(name))
    if words & {"left", "right"}:  # only a roller has a side
        words.discard("roller")
    return _MEASUREMENTS.get(frozenset(words))


def _offset_or_pier(heading: str) -> str | None:
    heading = re.sub(r"(?<=\w)-(?=\w)", " ", plain(heading).lower())
    for axis, view in _VIEWS.items():
        heading = re.sub(rf"\b({view}){_ERROR}", axis, heading)
    words = _OF_AN_OFFSET_OR_PIER.meanings(heading)
    senses = [word for word in words if word in _OPPOSITE]
    axes = {word for word in words if word in ("vertical", "horizontal")}
    axes |= {"vertical" if sense in ("up", "down") else "horizontal" for sense in senses}
    if not axes:
        return next((word for word in ("at", "pier") if word in words), None)
    if len(axes) > 1:
        return None
    signs = [word for word in words if word in ("+", "-")]
    return _positive_sense(senses, signs) or axes.pop()


def _positive_sense(senses: list[str], signs: list[str]) -> str | None:
    if len(set(senses)) == 1 and len(signs) < 2:
        return _OPPOSITE[senses[0]] if signs == ["-"] else senses[0]
    if len(senses) == len(signs) == len(set(signs)) == 2:  # as in "+ left, - right"
        return senses[signs.index("+")]
    return None
