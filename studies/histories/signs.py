"""The signs in a column's heading of what it holds: words, symbols and axes, in many languages.

A sign need not be understood to count. Whatever only hints at another meaning is `vague`.
"""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from ..reading.grid import Column
from ..reading.text import plain

Word = Literal[
    "stress",
    "strain",
    "gauge",
    "normal",
    "shear",
    "torsion",
    "principal",
    "unsigned",
    "equivalent",
    "signed",
    "extreme",
    "statistic",
    "engineering",
    "tensor",
    "vague",
]

TENSOR: tuple[str, ...] = ("sxx", "syy", "szz", "sxy", "syz", "sxz")

# Each is searched in the heading as words in lower case, with single spaces between them.
_WORDS: dict[Word, str] = {
    "stress": r"stress|sigma|spannung|contrainte|tensi[oó]n[e]?\b|tensão|esfuerzo|spanning|"
    r"napr[eę]ż|напряж|应力|應力|応力|응력|\b(s|σ|sig|tau|τ)\b",
    "strain": r"strain|dehnung|d[eé]forma(tion|ci[oó]n|zione|ção)|деформ|应变|ひずみ|변형|"
    r"\b(ε|eps|epsilon|gamma|γ|epel|epto)\b",
    "gauge": r"gauge|gage|jauge|galga|bridge|brücke|应变片|\b(sg|dms)\b",
    "normal": r"normal|bending|biege|flexi|tensile|正应力|弯曲|нормал",
    "shear": r"shear|schub|\bscher|abscher|gleitung|cisaill|glissement|cortante|"
    r"cizall|cisalh|taglio|schuif|skjuv|kayma|smyk|[sś]cinaj|styczn|касат|сдвиг|剪|"
    r"切[应應][力变變]|せん断|ずり|전단|\bcorte\b|leikkaus|sk[j]?ær|nyíró|forfec|geser|smi[cč]|"
    r"cắt|дотичн|зсув|διατμ|برش|querkraft|"
    r"\b(tau|τ|gamma|γ|shr)\b",
    "torsion": r"torsi|torç|torque|twist|drehmoment|круч|扭|ねじり|비틀|verdreh|wring|vrid|"
    r"vääntö|skręc|burulma",
    "principal": r"princip|haupt(\b|\w*(sp|dehn))|hoofd|g[lł][oó]wn|главн|主[应應応]|"
    r"주응력|(huvud|hoved)sp|pääjänn|hlavní|головн|\basal\b|főfesz|"
    r"\b(prin|princ|major|minor|sp [123]|sprin|sig(ma)? i{1,3}|σ i{1,3})\b",
    "unsigned": r"mie?ss?es|tresca|intensit|magnitude|huber|zredukow|мизес|интенсив|"
    r"ミーゼス|米塞斯|\b(s?vm|v m|vmis|^von$|s ?int|hmh|sigv|sigvm|(sigma|sig|σ) v|mag|inva)\b",
    "equivalent": r"[eé](qu|kv)ival|vergleich|effe[ck]tiv|[эе]кв[иі]в|等效|当量|相当|등가|"
    r"vertailu|jämförelse|eşdeğer|redukov|привед[её]н|egyenérték|"
    r"\b(s?eqv?|sigeq|equiv|eff|peeq)\b",
    "signed": r"signed|sign[eé]\b|vorzeichen|\bvmis sg\b",
    "extreme": r"\b(s|σ|sig|sigma)?(max|min)\b|m[aá]xim|m[ií]nim|massim|макс|минимал|最[大小]|"
    r"envelope",
    "statistic": r"\b(avg|average|mean|mittelwert|std|stdev|stddev|sd|rms|median)\b|平均",
    "engineering": r"engineering|\b(gamma|γ|epel|epto|le|ee|ne)\b|\be e\b",
    "tensor": r"\btensor(ial)?\b|\bep\b",
    "vague": r"octah|oktaed|deviat|hydrostat|invariant|triax|resultant|tangentiel|tangenzial|"
    r"\babs(olute)?\b|betrag|^str$|\b(trsig|j 2)\b|"
    r"(stress|strain) .*\b(rt|rz|zr|tz|zt)\b|\b(45|135) (°|deg)",
}
_STRESS_SYMBOLS, _STRAIN_SYMBOLS = "sigma|sig|si|sl|s|σ|tau|τ|t", "epel|epto|eps|ep|le|ee|ne|e|ε"
_SYMBOL = f"{_STRESS_SYMBOLS}|epsilon|{_STRAIN_SYMBOLS}|gamma|γ"
_AXES = {"x": 0, "1": 0, "r": 0, "radial": 0, "z": 2, "3": 2, "axial": 2}
_ROUND = "theta|phi|θ|φ"
_TWO_AXES = rf"[xyz] ?[xyz]|[rz] ?(?:{_ROUND})|(?:{_ROUND}) ?[rz]"
_GLUED = re.compile(rf"\b({_SYMBOL}|stress|strain)({_TWO_AXES}|rr|rz|zr|θθ)\b")
_GLUED_AXIS = re.compile(r"\b(sigma|sig|s|σ|epel|epto|eps|ε|e)([xyz])\b")
_PAIRS = re.compile(
    rf"\b({_TWO_AXES})\b|\b(?:{_SYMBOL}|comp|component) ([123] ?[123]|rr|rz|zr|θθ)\b"
)
_SINGLE_AXIS = re.compile(r"\b([xyz]|radial|hoop|circumferential|axial)\b")
_STRESS_SYMBOL = re.compile(rf"\b({_STRESS_SYMBOLS}) ({_TWO_AXES}|[123][123]|rr|rz|zr|θθ)\b")
_STRAIN_SYMBOL = re.compile(rf"\b({_STRAIN_SYMBOLS}) ({_TWO_AXES}|[xyz]|[123][123]|rr|rz|zr)\b")
_HIDDEN_PAIR = re.compile(r"\w(?<![oa])(xy|yx|yz|zy|xz|zx)\b")
_FIRST_PRINCIPAL = re.compile(r"(^|^\w+ (?=s ))(s|σ|sigma|epel|epto) [123]( \d+)?$")
# Where a solver took the values, as in "PI: SHAFT-1 N: 7". An element's number is no axis.
_PLACE = re.compile(r"(?i)\b(?:PI: *\S+|(?:N|E|IP|node|element|knoten)(?:: *|[ _])(\d+))")
_ASIDE = re.compile(r"(?i)\(avg: *\d+ ?%\)")
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d)|(?<=\d)(?=\D)")
_CHANGE_OF_SCRIPT = re.compile(r"(?<=[a-z])(?=[\u3000-\ud7ff])|(?<=[\u3000-\ud7ff])(?=[a-z])")


@dataclass(frozen=True)
class Signs:
    """`found` holds each kind of word, with the text that showed it. `places` are in TENSOR.

    `where` holds the numbers of the node or the element that the heading names.
    """

    found: dict[Word, str]
    places: frozenset[int]
    where: tuple[str, ...]

    def __contains__(self, word: Word) -> bool:
        return word in self.found

    @property
    def names_a_quantity(self) -> bool:
        return "stress" in self or "strain" in self

    @property
    def has_two_axes(self) -> bool:
        """Whether it names two different axes, as a shear does."""
        return any(place > 2 for place in self.places)


def place_between(first: str, second: str) -> int:
    """The place in TENSOR. Cylindrical axes stand for x, y and z as radial, hoop and axial."""
    one, other = _AXES.get(first, 1), _AXES.get(second, 1)
    return one if one == other else {1: 3, 3: 4, 2: 5}[one + other]


def words_of(column: Column) -> str:
    """The heading in lower case, with single spaces, and without its node or element."""
    return _without_the_place(_heading(column))


def signs_of(column: Column) -> Signs:
    signs = signs_in(heading := _heading(column))
    if heading != column.item and _FIRST_PRINCIPAL.match(_as_words(column.name)):
        found: dict[Word, str] = {**signs.found, "principal": column.name}
        return Signs(found, frozenset(), signs.where)
    return signs


@lru_cache(maxsize=4096)
def signs_in(heading: str) -> Signs:
    where = tuple(filter(None, _PLACE.findall(heading)))
    text = _GLUED_AXIS.sub(r"\1 \2", _GLUED.sub(r"\1 \2", _without_the_place(heading)))
    found: dict[Word, str] = {
        word: match[0] for word, pattern in _WORDS.items() if (match := re.search(pattern, text))
    }
    others: dict[Word, re.Pattern[str]] = {
        "stress": _STRESS_SYMBOL,
        "strain": _STRAIN_SYMBOL,
        "principal": _FIRST_PRINCIPAL,
        "vague": _HIDDEN_PAIR,
    }
    found |= {word: match[0] for word, sign in others.items() if (match := sign.search(text))}
    pairs = ["".join(groups) for groups in _PAIRS.findall(text)]
    if found.get("vague") in pairs:
        del found["vague"]
    places = {place_between(*re.findall(rf"{_ROUND}|\w", pair)) for pair in pairs}
    if not places and "shear" not in found:
        places = {place_between(axis, axis) for axis in _SINGLE_AXIS.findall(text)}
    return Signs(found, frozenset(places), where)


def _heading(column: Column) -> str:
    """All rows of the heading. What a solver itself says of a column beats its label."""
    if column.item and signs_in(column.item).names_a_quantity:
        return column.item
    title = column.title or column.name
    unit = "" if column.unit in title else column.unit
    return " | ".join([title, unit, column.item, column.other_rows])


def _without_the_place(heading: str) -> str:
    return _as_words(_PLACE.sub(" ", _ASIDE.sub(" ", heading)))


def _as_words(heading: str) -> str:
    text = _CHANGE_OF_SCRIPT.sub(" ", _CAMEL_CASE.sub(" ", plain(heading)).lower())
    return " ".join(re.findall(r"[^\W_]+|[°|]", text)).strip("| ")
