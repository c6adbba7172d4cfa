"""Luan's check and those of the crane codes, each with the reason if it cannot be made."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ....fem.closed_form.elastic import Elastic
from ....fem.closed_form.hertz import reduced_modulus
from ....postprocess.codes import cmaa
from ....postprocess.codes import crane as codes
from ....postprocess.fatigue.contact_rating import FORCE_EXPONENT, REFERENCE_CONTACTS
from ...results.dictionaries.check import Check
from .case import WheelCase

_FEM = "FEM 1.001, from secondary sources"
_EN = "EN 13001-3-3, from secondary sources"


def luan_check(case: WheelCase) -> Check:
    check = Check("Luan: contact pressure", None, None, "MPa", "Luan et al. (2010), eq. 2 to 13")
    check = replace(check, counts=case.basis == "papers")
    material, head, luan = case.steel, case.rail.head, case.luan
    if head.flat:
        return replace(check, note="Luan's method covers a crowned rail only.")
    modulus = reduced_modulus(material.elastic, case.rail_material.elastic)
    check = replace(
        check,
        value=codes.luan_pressure(
            case.design_load, case.wheel.diameter, head.crown_radius, modulus
        ),
    )
    strength = luan.fatigue_limit or material.constants.yield_strength
    if strength is None:
        return replace(
            check, note="Luan's method needs luan.fatigue_limit, or the material's yield_strength."
        )
    usage = case.cycles / luan.base_cycles * case.spectrum_factor()
    return replace(
        check,
        limit=codes.luan_allowable(strength, usage, luan.exponent, luan.safety_factor),
        note=(
            "Luan's limit is a bending strength, which is a harsh yardstick for a contact pressure."
        ),
    )


def fem_checks(case: WheelCase) -> dict[str, Check]:
    """In service, and under the exceptional loads of its case III."""
    area = min(case.wheel.width, codes.fem_width(case.rail.head)) * case.wheel.diameter
    service, exceptional = (
        Check(
            f"FEM 1.001: {name}", codes.design_load(load, case.load.min) / area, None, "MPa", _FEM
        )
        for name, load in (("mean pressure", case.load.max), ("at the peak load", case.peak_load))
    )
    strength = case.steel.constants.tensile_strength or 0.0
    speed, group = case.speed or 0.0, case.duty.mechanism_group or ""
    outside = {
        "wheels over 1250 mm": case.wheel.diameter > codes.FEM_LARGEST_DIAMETER,
        "a tensile strength of 500 MPa or less": strength <= min(codes.FEM_PRESSURES),
    }
    needs = {"the material's tensile_strength": strength}
    if not (note := _why_not("FEM 1.001", needs, outside)):
        limit = codes.FEM_EXCEPTIONAL_FACTOR * codes.fem_pressure(strength)
        exceptional = replace(exceptional, limit=limit)
    needs |= {"duty.speed": speed, "duty.mechanism_group": group}
    outside["speeds over 200 rpm"] = speed > max(codes.FEM_SPEED_FACTORS)
    if not (service_note := _why_not("FEM 1.001", needs, outside)):
        service = replace(service, limit=codes.fem_allowable(strength, speed, group))
    return {
        "fem1001": replace(service, note=service_note),
        "fem1001_peak": replace(exceptional, note=note),
    }


def _why_not(code: str, needs: Mapping[str, object], outside: dict[str, bool]) -> str:
    if missing := [name for name, given in needs.items() if not given]:
        return f"{code} needs {' and '.join(missing)}."
    return next((f"{code} does not cover {what}." for what, so in outside.items() if so), "")


def _hardness(case: WheelCase) -> float | None:
    return case.rated_hardness if case.basis == "standard" else case.core_hardness


def _unless_guessed(check: Check, case: WheelCase) -> Check:
    if case.core_hardness or not check.limit or check.value is None:
        return check
    note = "A check that rests on an estimated hardness counts only once you give the real one."
    return replace(check, counts=False, note=f"{check.note} {note}".strip())


def cmaa_loads(case: WheelCase) -> dict[str, float | None]:
    hardness = case.hardening.surface if case.hardening else _hardness(case)
    speed, service = case.speed, case.cmaa.service_class
    mean = case.cmaa.mean_load_factor or case.design_load / case.load.max
    allowed = hardness and cmaa.allowable_load(hardness, case.wheel.diameter, case.contact_width)
    return {
        "allowable_kn": allowed and allowed / 1e3,
        "speed_factor": speed and cmaa.speed_factor(speed),
        "load_coefficient": cmaa.load_coefficient(mean, speed, service)
        if speed and service
        else None,
    }


def cmaa_check(case: WheelCase) -> Check:
    allowed, speed, coefficient = cmaa_loads(case).values()
    needs = {
        "the tread's hardness": allowed,
        "duty.speed": speed,
        "cmaa.service_class": case.cmaa.service_class,
    }
    load, source = (
        coefficient and coefficient * case.load.max / 1e3,
        "CMAA 70 of 1983, at second hand",
    )
    check = Check(
        "CMAA 70: wheel load", load, allowed, "kN", source, _why_not("CMAA 70", needs, {})
    )
    return check if case.hardening else _unless_guessed(check, case)


def _en(case: WheelCase, own: Elastic, other: Elastic, contacts: float) -> codes.En13001:
    static = case.en13001.f1 * case.en13001.f2
    history = case.en_spectrum_factor * contacts
    size = case.wheel.diameter, case.contact_width
    return codes.En13001(*size, own, other, static, case.fatigue_factor, history)


def en_forces(case: WheelCase) -> dict[str, dict[str, float]]:
    """The limit forces of a plain and of a surface-hardened wheel, where the case allows each."""
    code = _en(case, case.steel.elastic, case.rail_material.elastic, case.cycles)
    hardness, strength = _hardness(case), case.steel.constants.yield_strength
    plain = {"plain": code.plain(hardness)} if hardness else {}
    return plain | ({"hardened": code.hardened(strength)} if strength else {})


def rail_rating(case: WheelCase) -> dict[str, float | None]:
    """By EN 13001-3-3, at the point that the most wheels pass."""
    found: dict[str, float | None] = dict.fromkeys(
        ("hardness_hb", "static_kn", "fatigue_kn", "life_passes")
    )
    if not (hardness := case.rail_hardness):
        return found
    passes = case.rail.passes
    forces = _en(case, case.rail_material.elastic, case.steel.elastic, passes or 1).plain(hardness)
    margin = forces["reference"] * case.fatigue_factor / case.load.max
    life = REFERENCE_CONTACTS * margin**FORCE_EXPONENT / case.en_spectrum_factor
    values = hardness, forces["static"] / 1e3, passes and forces["fatigue"] / 1e3, life
    return dict(zip(found, values, strict=True))


def rail_checks(case: WheelCase) -> dict[str, Check]:
    rating = rail_rating(case)
    needs = {"rail.hardness or rail.material": rating["hardness_hb"]}
    return {
        f"rail_{proof}": Check(
            f"EN 13001-3-3: {proof}, rail",
            load / 1e3,
            rating[f"{proof}_kn"],
            "kN",
            _EN,
            _why_not("The rail's check", needs, {}) or _why_not("The rail's fatigue", more, {}),
        )
        for proof, load, more in (
            ("static", case.peak_load, {}),
            ("fatigue", case.load.max, {"rail.passes": case.rail.passes}),
        )
    }


def en_checks(case: WheelCase, shear_depth: float) -> dict[str, Check]:
    """`shear_depth` is that of the peak shear under the largest load."""
    forces, layer = en_forces(case), case.wheel.hardened_depth or case.hardening
    state = "hardened" if case.hardened(shear_depth) else "plain"
    note = ""
    if state not in forces:
        needed = "hardness" if state == "plain" else "yield_strength"
        note = f"EN 13001-3-3 needs the {needed} of the wheel's material."
    elif layer and state == "plain":
        note = (
            f"No layer that is hard enough passes the peak shear ({shear_depth:.1f} mm), so EN "
            "13001-3-3 counts the wheel as plain."
        )
    checks = {
        f"en13001_{proof}": Check(
            f"EN 13001-3-3: {proof}, {state} wheel",
            load / 1e3,
            forces[state][proof] / 1e3 if state in forces else None,
            "kN",
            _EN,
            note,
        )
        for proof, load in (("static", case.peak_load), ("fatigue", case.load.max))
    }
    return {k: _unless_guessed(c, case) if state == "plain" else c for k, c in checks.items()}


def tread_checks(case: WheelCase, hardening: dict[str, Any]) -> dict[str, Check]:
    if not (case.hardening and case.basis == "standard"):
        return {}
    name, least = "Strength over stress, at the weakest depth", hardening["least_margin"]
    source = "EN 13001-3-3, extended by us to each depth"
    return {"tread": Check(name, least, 1.0, "", source, minimum=True)}
