"""Ways to rewrite a case: as the same part in other words, or as one that is no safer."""

import re
from copy import deepcopy

from generated.maps import rewritten_model

_OTHER_SIDE = {"left": "right", "right": "left"}
_OTHER_WAY = {"clockwise": "anticlockwise", "anticlockwise": "clockwise"}
# Each unit with another, and how many of the first make one of the second.
_OTHER_UNITS = {
    "mm": ("in", 25.4),
    "m": ("ft", 0.3048),
    "kN": ("lbf", 4.4482216152605e-3),
    "MPa": ("ksi", 6.894757293168),
    "kN m": ("N m", 1e-3),
    "deg": ("rad", 57.29577951308232),
    "months": ("years", 12),
    "kN/m": ("N/m", 1e-3),
    "mm/year": ("µm/year", 1e-3),
}


def number(typed):
    return float(str(typed).split()[0])


def times(typed, factor):
    if not isinstance(typed, str):
        return typed * factor
    return f"{number(typed) * factor + 0.0:.12g} {typed.partition(' ')[2]}"


def tables(data):
    """Every table in a case, the case itself too."""
    if isinstance(data, dict):
        yield data
    for value in (
        data.values() if isinstance(data, dict) else data if isinstance(data, list) else ()
    ):
        yield from tables(value)


def _scale(case, factor, *names):
    for table in tables(case):
        for name in table.keys() & names:
            table[name] = times(table[name], factor)


def in_other_units(case):
    case = deepcopy(case)
    if case["kind"] == "map":
        case = rewritten_model(case, "in m", length=1e-3, stress=1e6)
        case["model"]["units"] = "m Pa"
    for table in tables(case):
        for name, typed in table.items():
            found = re.fullmatch(r"(-?[\d.e+-]+) (.+)", typed) if isinstance(typed, str) else None
            if found and found[2] in _OTHER_UNITS:
                unit, size = _OTHER_UNITS[found[2]]
                table[name] = f"{float(found[1]) / size:.15g} {unit}"
    return case


def mirrored(case):
    """Left for right. Position 0 stays where it is."""
    if case["kind"] == "map":
        return rewritten_model(case, "mirrored", signs=(1, -1, 1))
    case = deepcopy(case)
    for table in tables(case):
        swapped = {
            re.sub("^(left|right)", lambda side: _OTHER_SIDE[side[0]], name): value
            for name, value in table.items()
        }
        table.clear()
        table.update(swapped)
        if "roller" in table:
            table["roller"] = _OTHER_SIDE[table["roller"]]
        if "rotation" in table:
            table["rotation"] = _OTHER_WAY[table["rotation"]]
    _scale(case, -1, "ratio", "offset_left", "crank_angle", "direction")
    _rewrite_the_scan(case, lambda at: at, lambda angle: -angle)
    return case


def _rewrite_the_scan(case, new_position, new_angle):
    if scan := case.get("kiln", {}).get("scan"):
        top, *rows = (line.split(", ") for line in scan.splitlines())
        top[1:] = (str(new_angle(float(angle))) for angle in top[1:])
        rows = [[str(new_position(float(at))), *rest] for at, *rest in rows]
        case["kiln"]["scan"] = "\n".join(map(", ".join, [top, *rows]))


def end_for_end(case):
    """The same part seen from its other end, which also swaps left and right."""
    if case["kind"] == "map":
        return rewritten_model(case, "turned", signs=(-1, 1, -1))
    case = mirrored(case)
    sided = [f"{side}_{name}" for side in _OTHER_SIDE for name in ("tilt", "skew")]
    _scale(case, -1, "tilt", "skew", "offset", "slope", "axial", "beam_past", *sided)
    if case["kind"] == "shaft":
        _turn_the_shaft(case, case.get("cracks", []))
    station = case["kiln"]["station"] if case["kind"] == "kiln" else case
    if shaft := station.get("rollers", {}).get("shaft"):
        owners = [shaft, station, *case.get("piers", [])]
        _turn_the_shaft(shaft, [crack for each in owners for crack in each.get("cracks", [])])
        shaft["bearings"][0]["locating"] = True  # still the same bearing
    if case["kind"] == "kiln":
        sections = case["kiln"]["sections"]
        length = sum(number(section["length"]) for section in sections)
        _rewrite_the_scan(case, lambda at: length - at, lambda angle: angle)
        _count_from_the_end(case["piers"] + case["weights"], sections, "m")
        for listed in (
            sections,
            case["piers"],
            *(each["piers"] for each in case.get("history", [])),
        ):
            listed.reverse()
    return case


def _turn_the_shaft(case, cracks):
    sections = case["shaft"]["sections"]
    placed = [each for name in ("bearings", "loads", "notches") for each in case.get(name, [])]
    _count_from_the_end(placed + [crack for crack in cracks if "at" in crack], sections, "mm")
    fillets = [section.pop("fillet", None) for section in sections][:0:-1]
    sections.reverse()
    for section, fillet in zip(sections[1:], fillets, strict=True):
        section.update({"fillet": fillet} if fillet else {})


def _count_from_the_end(placed, sections, unit):
    length = sum(number(section["length"]) for section in sections)
    for each in placed:
        each["at"] = f"{length - number(each['at']):.12g} {unit}"


def split_in_two(case):
    """One section and one row of the duty, each as two that add up to it."""
    case = deepcopy(case)
    owner = case.get("shaft") or case.get("kiln") or {}
    if sections := owner.get("sections"):
        first, second = sections[1], {k: v for k, v in sections[1].items() if k != "fillet"}
        first["length"], second["length"] = (times(first["length"], part) for part in (0.3, 0.7))
        sections.insert(2, second)
    if case["kind"] == "map" and (events := case["loads"].get("events")):
        events[:1] = [events[0] | {"repeats": n} for n in (1, events[0]["repeats"] - 1)]
    duty = case.get("duty")
    if rows := duty.get("spectrum") if isinstance(duty, dict) else duty:
        rows[:1] = [rows[0] | {"share": rows[0]["share"] * part} for part in (0.3, 0.7)]
    return case


def with_neutral_keys(case):
    """With keys that it leaves out set to values that should mean nothing."""
    case = deepcopy(case)
    station = case["kiln"]["station"] if case["kind"] == "kiln" else case
    if "rollers" in station:
        station["load"].setdefault("traction", 0.0)
        station.setdefault("temperature", {"bore": "20 °C", "rim": "20 °C"})
    _add_no_wear(case, station)
    if case["kind"] == "tyre":
        case.setdefault("duty", [{"share": 1}])
    if case["kind"] == "shaft":
        case.setdefault("duty", [{"share": 1, "factor": 1}])
        case["operation"].setdefault("peak_factor", 1)
        for load in case["loads"]:
            load.update({"couple": "0 kN m", "force_amplitude": "0 kN", "axial": "0 kN"} | load)
    if case["kind"] == "map":
        _add_neutral_loads_of_a_map(case["loads"])
    if case["kind"] == "wheel":
        case["load"].setdefault("peak", case["load"]["max"])
    if case["kind"] == "kiln":
        _add_neutral_keys_of_a_kiln(case)
    for table in tables(case):
        for crack in table.get("cracks", []):
            crack.setdefault("residual_stress", "0 MPa")
    return case


def _add_neutral_loads_of_a_map(loads):
    loads.setdefault("events", [{"repeats": 1, "factor": 1}])
    for channel in loads["channels"]:
        channel.setdefault("steady", "0 kN")


def _add_no_wear(case, station):
    if not any("wear_rate" in key for table in tables(case) for key in table):
        for name in station.keys() & {"tyre", "wheel"}:
            station[name]["wear_rate"] = "0 mm/year"


def _add_neutral_keys_of_a_kiln(case):
    for pier in case["piers"]:
        pier.update(left_move="0 mm", right_move="0 mm")
    then = [each for period in case.get("history", []) for each in period["piers"][-1:]]
    if "crank" not in case["piers"][-1]:
        for pier in (case["piers"][-1], *then):
            pier["crank"] = "0 mm"
    if case["kiln"]["station"]["shell"].get("model") == "contact":
        case["kiln"].setdefault("bed_angle", "0 deg")
        case["kiln"]["station"]["shell"].setdefault("stiffening", 1)
    case["history"] = [{"years": 0}, *case.get("history", [])]


def nudged(case):
    """With a trace of the features that it lacks, which must change next to nothing."""
    case = deepcopy(case)
    if case["kind"] == "kiln" and "crank" not in case["piers"][0]:
        case["piers"][0]["crank"] = "0.001 mm"
    # Where nothing alternates there is no proof against fatigue, so a first trace would start one.
    if case["kind"] == "shaft" and case["shaft"].get("rotates", True):
        case["loads"][1].setdefault("axial_amplitude", "0.1 N")
    if case["kind"] == "map":
        case["loads"]["channels"].append({"array": "twist", "solved_for": 1, "steady": 1e-5})
    if case["kind"] == "tyre":
        case["load"]["ratio"] = case["load"].get("ratio", 0.0) + 1e-5
    duty = case.get("duty")
    for row in (duty.get("spectrum", []) if isinstance(duty, dict) else duty) or []:
        row["share"] = row["share"] or 1e-12
    for table in tables(case):
        for crack in table.get("cracks", []):
            crack.setdefault("residual_stress", "0.001 MPa")
    return case


def under_load(case, factor):
    """With so many times the loads. A kiln's axis is scaled too, so that every pier gains."""
    case = deepcopy(case)
    if case["kind"] == "map":
        for channel in case["loads"]["channels"]:
            channel["solved_for"] = times(channel["solved_for"], 1 / factor)
        return case
    names = {
        "tyre": ["vertical"],
        "shaft": ["force", "force_amplitude", "axial", "axial_amplitude", "torque"],
        "wheel": ["max", "min", "peak", "load"],
        "kiln": ["weight", "charge", "offset_up", "offset_left", "crank", "shaft_swing"],
    }[case["kind"]]
    for table in tables(case):
        for name in table.keys() & names:
            if not isinstance(table[name], dict):
                table[name] = times(table[name], factor)
    return case


def with_larger_cracks(case, size, factor):
    case = deepcopy(case)
    for table in tables(case):
        for crack in table.get("cracks", []):
            if size in crack:
                crack[size] = times(crack[size], factor)
    return case


def without(case, *names):
    case = deepcopy(case)
    for table in list(tables(case)):
        for name in names:
            table.pop(name, None)
    return case
