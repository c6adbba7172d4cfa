"""The tables of all that a full survey adds. Each is left out where the case does not give it."""

from collections.abc import Callable
from typing import Any

from ....postprocess.text import Figure, Section, life_figure, life_words
from ..tyre.keys import SIDES
from ..tyre.presentation import GRIND_LIMITS
from ..tyre.shaft_results import shaft_section

_Piers = list[tuple[int, dict[str, Any]]]


def survey_sections(summary: dict[str, Any]) -> list[Section]:
    piers = list(enumerate(summary["piers"], 1))
    shafts = {
        f"Pier {n}, {side}": p["shafts"][side] for n, p in piers if "shafts" in p for side in SIDES
    }
    found = [
        _service(piers),
        *_chances(summary, piers),
        _crank(piers),
        _rollers(piers, summary.get("thrust")),
        shaft_section(shafts),
        _creep(piers),
    ]
    return [section for section in found if section.rows]


def _rows(
    piers: _Piers, needs: str, cells: Callable[[dict[str, Any]], list[Any]]
) -> list[list[Any]]:
    return [[n, *cells(pier)] for n, pier in piers if needs in pier]


def _figure(value: float | None, digits: int = 2) -> float | None:
    return value and float(f"{value:.{digits}g}")


def _service(piers: _Piers) -> Section:
    def cells(pier: dict[str, Any]) -> list[Any]:
        past = [None] * 3
        if "damage_so_far" in pier:
            past = [
                Figure(f"{pier['damage_so_far']:.0%}"),
                life_figure(pier["remaining_years"], "years"),
                pier["remaining_at"],
            ]
        return [
            *past,
            pier.get("max_grind_mm"),
            GRIND_LIMITS.get(pier.get("grind_limited_by") or ""),
        ]

    rows = [
        [n, *cells(pier)] for n, pier in piers if {"damage_so_far", "max_grind_mm"} & pier.keys()
    ]
    columns = ("Pier", "Life used", "Years left", "Of the", "May be ground off, mm", "Set by")
    note = "Grinding is off the tyre's diameter, for it to reach operation.target_life from now."
    used = [i for i in range(len(columns)) if any(row[i] is not None for row in rows)]
    return Section(
        "Service so far" if 1 in used else "Grinding",
        [columns[i] for i in used],
        [[row[i] for i in used] for row in rows],
        note * (4 in used),
    )


def _chances(summary: dict[str, Any], piers: _Piers) -> list[Section]:
    if not (found := summary.get("uncertainty")):
        return []

    def percent(share: float | None) -> Figure | None:
        if share is None:
            return None
        return Figure(f"{float(f'{100 * share:.2g}'):g}%" if share >= 1e-3 else "under 0.1%")

    def cells(pier: dict[str, Any]) -> list[Any]:
        cracks, rated = pier["crack_probability"], pier["past_rating_probability"]
        return [percent(cracks.get(p)) for p in ("tyre", "roller", "shaft")] + [
            percent(rated.get(p)) for p in ("tyre", "roller")
        ]

    low, high = (life_words(found[f"{end}_years"], "years") for end in ("low", "high"))
    spread = low if low == high else f"from {low} to {high}"
    return [
        Section(
            f"Chances within {found['by_years']:.3g} years",
            (
                "Pier",
                "Tyre cracks",
                "A roller cracks",
                "A shaft cracks",
                "Tyre passes its contact life",
                "A roller does",
            ),
            _rows(piers, "crack_probability", cells),
            "The scatter of a contact life is not known, so it adds to the chance of a crack only "
            "with uncertainty.contact_weibull_slope. One part in ten cracks within that life. "
            f"In 8 of 10 sampled surveys, the life left is {spread}."
            + " The cracks that were found are left out."
            * any("cracks" in p for _, p in piers),
        ),
        Section(
            "The measurements that matter most",
            ("Measurement", "Factor on the kiln's life, across its tolerance"),
            [(each["name"], _figure(each["life_factor"])) for each in found["measurements"]],
        ),
    ]


def _crank(piers: _Piers) -> Section:
    keys = (
        "crank_mm",
        "crank_angle_deg",
        "crank_kn",
        "shaft_swing_mm",
        "min_roller_kn",
        "max_roller_kn",
    )
    titles = (
        "Crank, mm",
        "at, deg",
        "Its load, kN",
        "Shaft swing, mm",
        "Least on a roller, kN",
        "Most, kN",
    )
    bent = "crank_mm" in piers[0][1]

    def cells(pier: dict[str, Any]) -> list[Any]:
        own = [_figure(round(pier[key], 6), 3) for key in keys] if bent else []
        return own + [_figure(pier[f"{key}_crank_mm"]) for key in ("halving", "lift_off")]

    columns = ("Pier", *titles * bent, "Crank that halves its life, mm", "That lifts a roller, mm")
    rows = _rows(piers, "crank_kn", cells) if len(piers) > 2 else []
    return Section("Crank", columns, rows, "The last two are for a crank at that pier alone.")


def _rollers(piers: _Piers, thrust: dict[str, Any] | None) -> Section:
    keys = ("tilt_mm_per_m", "edge_ratio", "axial_force_kn")
    rows: list[list[Any]] = [
        [f"Pier {n}, {side}", *(round(pier["rollers"][side][key], 2) + 0.0 for key in keys)]
        for n, pier in piers
        if "rollers" in pier
        for side in SIDES
    ]
    if thrust and thrust["gravity_kn"] is not None:
        rows.append(["The weight on the slope", None, None, round(thrust["gravity_kn"], 0)])
        rows.append(["On the thrust roller", None, None, round(thrust["thrust_roller_kn"], 0)])
    columns = (
        "",
        "Tilt against the tyre, mm/m",
        "Edge load over the mean",
        "Force along the kiln, kN",
    )
    note = "The tilt includes the skew's and the shell's own. Positive is away from position 0."
    return Section("Tilt, skew and thrust", columns, rows, note)


def _creep(piers: _Piers) -> Section:
    def cells(pier: dict[str, Any]) -> list[Any]:
        creep, shell = pier["creep"], pier.get("shell", {})
        values = [
            creep.get(key) for key in ("creep_mm", "shim_mm", "cold_clearance_mm", "seizes_after_k")
        ]
        return [
            _figure(value)
            for value in (*values, shell.get("ovality_percent"), shell.get("stiffening"))
        ]

    columns = (
        "Pier",
        "Creep, mm",
        "Shim, mm",
        "Cold clearance, mm",
        "Seizes after, K",
        "Ovality, %",
        "Stiffening",
    )
    note = (
        "A tyre seizes if its shell alone warms by so much. The stiffening is that of the shell "
        "over its bare plate, and stands for the lining."
    )
    return Section("Creep", columns, _rows(piers, "creep", cells), note)
