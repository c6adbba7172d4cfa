"""The keys of cases and results in an engineer's words. Piers and the like count from 1."""

import re

from ...postprocess.text import capital
from .keys import key_path

# By the end of a key. The longest that fits is taken.
_WORDS = {
    "load.vertical": "vertical load",
    "load.ratio": "sideways over vertical load",
    "load.traction": "traction over normal force",
    "load.friction": "coefficient of friction",
    "load.slip": "law of slip",
    "load.max": "largest load",
    "load.min": "least load",
    "load.peak": "exceptional load",
    "rollers.angle": "support angle",
    "mesh.refinement": "mesh refinement",
    "fatigue.basis": "basis of the lives",
    "life.years": "life, years",
    "life.revolutions": "life, revolutions",
    "life.governing": "limited by",
    "life.roller.years": "roller life, years",
    "life.cavity.years": "life at the cavity, years",
    "life.safety_factor": "fatigue safety factor",
    "din743.fatigue_safety": "fatigue safety by DIN 743",
    "shakedown.margin": "shakedown margin",
    "bending.bore.max_mpa": "largest hoop stress at the bore, MPa",
    "bending.bore.min_mpa": "least hoop stress at the bore, MPa",
    "shell.max_stress_mpa": "largest bending stress of the shell, MPa",
    "beam.max_stress_mpa": "largest beam stress, MPa",
    "fe.max_deflection_mm": "largest deflection, mm",
    "contact.peak_pressure_mpa": "contact pressure, MPa",
}
_NAMES = {
    "at": "position",
    "young": "Young's modulus",
    "poisson": "Poisson's ratio",
    "base": "steel",
    "estimate": "estimate missing constants",
    "self_weight": "own weight acts",
    "roughness": "roughness, Rz",
    "offset_up": "offset upward",
    "offset_left": "offset to the left",
    "max_move": "largest move of the centre",
    "max_roller_move": "largest move of a roller",
    "hertz_pressure": "contact pressure",
    "ratio": "sideways over vertical load",
    "vertical": "vertical load",
    "coverage": "share covered by pads",
    "lift_off": "lift-off",
    "sn_slope": "slope of the S-N curve",
    "knee_cycles": "cycles at the knee",
    "wang_brown_s": "Wang and Brown's s",
    "charpy": "Charpy energy",
    "single_slope": "one S-N slope",
    "mean_stress": "rule for mean stress",
    "until": "to last until",
    "by": "chance of a crack within",
    "kt": "Kt from",
    "kt_bending": "Kt in bending",
    "kt_torsion": "Kt in torsion",
    "fe_force_kn": "reaction, kN",
    "f1": "edge pressure factor, f1",
    "f2": "uneven pressure factor, f2",
    "ff": "fatigue factor, ff",
    "k_max_mpa_sqrt_m": "largest K, MPa√m",
    "max_shear_mpa": "largest shear, MPa",
    "bending": "part factors",
    "din743": "DIN 743",
    "en13001": "EN 13001-3-3",
    "cmaa": "CMAA 70",
    "luan": "Luan",
    "shigley": "Shigley",
    "wang_brown": "Wang-Brown",
    "stress_life": "stress-life",
    "nominal": "nominal stress",
    "duty": "duty",
    "history": "period",
    "notches": "notch",
    "spectrum": "load case",
    "hardness_profile": "hardness point",
    "profile": "profile",
    "left": "left roller",
    "right": "right roller",
}
_UNITS = {"mpa": "MPa", "kn": "kN", "knm": "kN m", "mm": "mm", "m": "m", "percent": "%"}
_UNITS |= {"deg": "deg", "years": "years", "revolutions": "revolutions"}
_UNSAID = ("methods", "contacts", "across")


def key_parts(key: str) -> list[str]:
    """The tables that hold the key, the outermost first, and then its own words."""
    path = key_path(key)
    for start in range(len(path) - 1):
        if words := _WORDS.get(".".join(map(str, path[start:]))):
            return [*_parts(path[:start]), words]
    return _parts(path)


def key_words(key: str) -> str:
    return capital(", ".join(key_parts(key)))


def _parts(path: tuple[str | int, ...]) -> list[str]:
    parts: list[str] = []
    for before, part in zip(("", *path), path, strict=False):
        if isinstance(part, int):
            # A shaft's results name its sections from 0.
            number = part + (before != "sections" or "shaft" not in path)
            name = parts.pop() if before in _NAMES else parts.pop().removesuffix("s")
            parts.append(f"{name} {number}")
        elif part not in _UNSAID:
            parts.append(_name(part))
    return parts


def _name(part: str) -> str:
    if part in _NAMES:
        return _NAMES[part]
    stem, _, end = part.rpartition("_")
    words = f"{stem}, {_UNITS[end]}" if stem and end in _UNITS else part
    return re.sub(r"^min\b", "least", re.sub(r"^max\b", "largest", words.replace("_", " ")))
