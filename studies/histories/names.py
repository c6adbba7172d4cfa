"""What the name and the unit of a column say about its contents."""

import re

from ..reading import units
from ..reading.grid import Column
from .signs import place_between, signs_in, signs_of

_AXIS = r"radial|theta|hoop|tangential|circumferential|axial|phi|[xyzrtθφh123]"
_COMPONENT = re.compile(
    rf"(?:[\w-]+[.:])?(stress|sigma|sig|tau|shear|normal|[sσςτt])?[_.:(]*({_AXIS})_?({_AXIS})?\)?"
    r"(?:_stress|_pi:.*)?"
)
_NUMBERED = re.compile(r"([^:]+)[:_]([0-8])")
_SENSOR = re.compile(r"s_?\d")
_STRESS = re.compile(
    r"stress|sigma|strain|应力|应变|spannung|dehnung|^(s|σ|ε|eps|sig|tau|τ)([_:]|$)"
)
_STRAIN = re.compile(r"strain|应变|dehnung|gauge|gage|^(ε|eps|sg|dms)")
_PRESSURE = re.compile(r"press|druck(?!spannung)|压[力强]|油压|modulus|^p\d?$")
_TIME = re.compile(
    r"t|t_?s|(.*[_.])?(time|zeit|elapsed)(stamp|punkt|stempel)?([_.].*)?|date\w*|datum|uhrzeit|"
    r".*[时時][间間]|日期|seconds?|minutes|hours|inst|instant|temps|tiempo|tempo|tijd|czas|время"
)
_INTERVAL = re.compile(r"step|delta|interval|duration|increment|^dt$")
_COUNTER = re.compile(
    r"(step|index|sample|record|frame|scan|increment)(_?(no|number))?|no|nr|n|x|nume_ordre"
)
_PLACE = re.compile(r"angle|position")
_CHANNEL = re.compile(
    r"(gauge|gage|channel|sensor|node|elem|element|point|set|tag|kanal|knoten|noeud|maille|通道|测点)(_?(id|no|name))?|id"
)


def component(name: str) -> int | None:
    """Its place in TENSOR. Tz is a torque and S1 a principal stress, so neither has one."""
    if not (match := _COMPONENT.fullmatch(name)):
        return None
    symbol, first, second = match.groups()
    if not symbol and not (re.fullmatch("[xyz]{2}", name) or name.endswith("_stress")):
        return None
    if second is None and (first.isdigit() or symbol in ("t", "τ", "tau", "shear")):
        return None
    if second and first.isdigit() != second.isdigit():
        return None
    return place_between(first, second or first)


def place_of(column: Column) -> int | None:
    """The place in TENSOR that the whole heading gives to a stress or a strain, if it gives one."""
    signs = signs_of(column)
    if is_derived(column):
        return None
    if signs.names_a_quantity and len(signs.places) == 1:
        return min(signs.places)
    return None if column.item else component(column.name)


def numbered_component(column: Column) -> int | None:
    """As ParaView writes S:0 to S:5."""
    match = _NUMBERED.fullmatch(column.name)
    return int(match[2]) if match and (says_stress(column) or has_stress_unit(column)) else None


def says_stress(column: Column) -> bool:
    """Or a strain, which gives one."""
    if is_another_item(column):
        return False
    is_named = _STRESS.search(column.name) or component(column.name) is not None
    return bool(is_named) or signs_of(column).names_a_quantity or is_derived(column)


def says_strain(column: Column) -> bool:
    return bool(_STRAIN.search(column.name)) or "strain" in signs_of(column)


def says_shear(column: Column) -> bool:
    return "shear" in signs_of(column) or "torsion" in signs_of(column)


def is_another_item(column: Column) -> bool:
    """Whether the solver lists it at a node or an element, as neither a stress nor a strain."""
    item = signs_in(column.item)
    return bool(item.where) and not item.names_a_quantity


def is_a_sensor(column: Column) -> bool:
    """As S1, which among stresses is a principal one."""
    return bool(_SENSOR.fullmatch(column.name))


def says_pressure(column: Column) -> bool:
    return bool(_PRESSURE.search(column.name)) and not re.search("stress|compress", column.name)


def is_unsigned(column: Column) -> bool:
    return "unsigned" in signs_of(column) or "equivalent" in signs_of(column)


def is_derived(column: Column) -> bool:
    return is_unsigned(column) or "principal" in signs_of(column)


def is_strain(column: Column) -> bool:
    """By its unit, or without one by its name."""
    return has_strain_unit(column) or (says_strain(column) and not has_stress_unit(column))


def has_strain_unit(column: Column) -> bool:
    return units.STRAIN.knows(column.unit) and (column.unit != "%" or says_strain(column))


def has_stress_unit(column: Column) -> bool:
    return units.STRESS.knows(column.unit) or has_strain_unit(column)


def is_time(column: Column) -> bool:
    is_a_stress = _STRESS.search(column.name) or component(column.name) is not None
    if _INTERVAL.search(column.name) or (is_a_stress and column.name != "s"):
        return False
    if units.is_unit(column.unit):
        return units.SECONDS.knows(column.unit)
    return bool(_TIME.fullmatch(column.name))


def is_counter(column: Column) -> bool:
    return bool(_COUNTER.fullmatch(column.name)) and not units.is_unit(column.unit)


def is_channel(column: Column) -> bool:
    return bool(_CHANNEL.fullmatch(column.name)) and not column.unit


def is_clock(column: Column) -> bool:
    """Anything that only says when or where a sample was taken."""
    place = _PLACE.fullmatch(column.name) or _TIME.fullmatch(column.name)
    return is_time(column) or is_counter(column) or bool(place and not has_stress_unit(column))


def leg_angle(column: Column) -> float | None:
    """In degrees, from a heading such as 45° or strain_45."""
    heading = re.sub(r"[(\[][^°]*?[)\]]", "", column.title.lower()).strip()
    match = re.fullmatch(r"(?:[^\d-]*?(?:\d+[ _])?)(-?\d{1,3})[ _]?(°|deg)?\W*(?:_\D*)?", heading)
    return float(match[1]) if match and (match[2] or int(match[1]) % 15 == 0) else None


def is_known(name: str) -> bool:
    """Whether it suggests a header."""
    column = Column(0, name, "", name)
    short = name.count("_") < 3  # a title may speak of stress too
    angle = bool(re.fullmatch(r"-?\d+_?(°|deg)", name))
    return is_clock(column) or angle or (short and says_stress(column))
