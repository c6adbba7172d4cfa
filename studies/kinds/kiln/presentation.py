"""A kiln's results for people: the answer, the fitter's table and the pictures."""

from contextlib import nullcontext
from dataclasses import replace
from typing import Any

import numpy as np

from ....postprocess.pictures.picture import Picture
from ....postprocess.text import Figure, Section, as_given, life_figure, life_words, readable
from ...results.dictionaries.wording import basis_text, life_text, margins_section, safety_text
from ..tyre import presentation as tyre
from .assessment import Assessment
from .solve import years
from .summary import turn_forces
from .survey_tables import survey_sections

METHODS = (
    "Pier loads: the shell as a continuous beam in the vertical and the horizontal plane, on "
    "rollers that cannot pull.",
    *tyre.METHODS,
)
ASSUMPTIONS = (
    "A surveyed centre is a loaded one. Only the shell's steel gives the beam its stiffness.",
    "The shell's stress is that of the beam, without the local stress at a tyre.",
    "Each pier's load and ratio come from the axis, in place of those that its station gives.",
    "Unless a pier has a tilt, a skew or another key of the width model, its load is even across "
    "the width.",
    "Under a crank, a tyre's life is that of its worst point, as if it did not creep round the "
    "shell. The wobble of a tyre is not modelled.",
    "On the standard basis, the chances and the cranks that halve a life are scaled from the "
    "solved piers. So are the bands of a pier with a crank, a tilt or a shaft.",
)
_GIVE = "With the give of the stations. The softest has {:.0f} kN/mm down, and {:.0f} sideways."
VIEW = "Stand at position 0 and look along the kiln toward the last pier: left and right are yours."


def headline(summary: dict[str, Any]) -> str:
    life = summary["life"]
    lifted = [str(n) for n, pier in enumerate(summary["piers"], 1) if pier["lift_off"] != "none"]
    text = f"The shell lifts off a roller at pier {', '.join(lifted)}. " if lifted else ""
    text += f"Kiln life: {life_text(life)}"
    if life["status"] != "finite":
        return f"{text}."
    left = ""
    if "remaining_years" in life:
        place = f"{life['remaining_at']} of pier {life['remaining_pier']}"
        text, served = f"{text} from new", f" After {life['years_served']:g} years of service,"
        left = f"{served} the {place} has {life_words(life['remaining_years'], 'years')} left."
        left = left if life["remaining_years"] else f"{served} the life of the {place} is used up."
    return (
        f"{text}, limited by {life['governing']} in the {life['part']} of pier {life['pier']}. "
        f"With survey errors of ±{life['survey_tolerance_mm']:g} mm it could be as short as "
        f"{life_words(life['min_years'], 'years')}.{basis_text(life)}"
        f"{safety_text(summary, 'Least safety factor in bending')}{left}"
    )


def sections(summary: dict[str, Any]) -> list[Section]:
    piers, shell = list(enumerate(summary["piers"], 1)), summary["shell"]
    load_keys = (
        "offset_up_mm",
        "offset_left_mm",
        "vertical_kn",
        "ratio",
        "left_roller_kn",
        "right_roller_kn",
    )
    life_keys = (
        "life_years",
        "life_min_years",
        "life_max_years",
        "tyre_years",
        "roller_years",
    )
    influence = summary.get("move_influence_kn_per_mm", summary["influence_kn_per_mm"])
    stiffness = [
        [p[f"{way}_stiffness_kn_per_mm"] for way in ("vertical", "horizontal")]
        for _, p in piers
        if "vertical_stiffness_kn_per_mm" in p
    ]
    return [
        Section(
            "Pier loads",
            (
                "Pier",
                "at, m",
                "Up, mm",
                "Left, mm",
                "Vertical, kN",
                "Sideways over vertical",
                "Left roller, kN",
                "Right roller, kN",
            ),
            [
                (n, as_given(pier["at_m"]), *(round(pier[key], 3) + 0.0 for key in load_keys))
                for n, pier in piers
            ],
            f"{VIEW} The shell's bending stress peaks at {shell['max_stress_mpa']:.1f} MPa, at "
            f"{shell['max_stress_at_m']:.1f} m.",
        ),
        Section(
            "Pier lives, years",
            (
                "Pier",
                "Life",
                "At worst",
                "At best",
                "Tyre",
                "Roller",
                "Limited by",
                "Bending safety",
            ),
            [
                (
                    n,
                    *(life_figure(pier[key], "years") for key in life_keys),
                    pier["governing"],
                    pier["safety_factor"],
                )
                for n, pier in piers
            ],
            "Worst and best are within the survey's tolerance of "
            f"±{summary['life']['survey_tolerance_mm']:g} mm at every pier.",
        ),
        *survey_sections(summary),
        _margins(piers),
        Section(
            "Change of load for raising one pier, kN per mm",
            ("Load on pier", *(f"Raise {n}" for n, _ in piers)),
            [(n, *np.round(influence[n - 1], 1).tolist()) for n, _ in piers],
            _GIVE.format(*np.min(stiffness, axis=0)) if stiffness else "",
        ),
    ]


def _margins(piers: list[tuple[int, dict[str, Any]]]) -> Section:
    loaded = [(n, pier) for n, pier in piers if "margins" in pier]
    found = margins_section(
        {f"Pier {n}, {part}": own for n, pier in loaded for part, own in pier["margins"].items()}
    )
    more = [
        (
            pier["peak_pressure_mpa"],
            part == "tyre" and pier.get("defects", {}).get("least_diameter_mm"),
        )
        for _, pier in loaded
        for part in pier["margins"]
    ]
    rows = [
        (*row, pressure, Figure(readable(float(defect), 2)) if defect else None)
        for row, (pressure, defect) in zip(found.rows, more, strict=True)
    ]
    columns = (*found.columns, "Contact pressure, MPa", "Harmless defect, mm")
    return replace(found, columns=columns, rows=rows)


def pictures(found: Assessment, before: Assessment | None = None) -> list[Picture]:
    """Those of the whole kiln, then a few of its weakest pier."""
    from ....postprocess.pictures.field import field_pictures
    from ....postprocess.pictures.mesh import mesh_picture
    from ....postprocess.pictures.tyre import field_views, model_picture

    analysis = found.analysis
    weakest, fields = analysis.weakest, analysis.weakest_fields
    if (pier := analysis.piers[weakest]) is None or fields is None:
        return _kiln_pictures(found, before)
    views = field_pictures(fields, field_views(pier.plane))
    with nullcontext(list) if pier.case.tyre.cavity else views as rendered:  # a box has no slice
        whole = _kiln_pictures(found, before)
        own = [model_picture(pier.solution), tyre.revolution_picture(pier), *rendered()]
    own += [] if pier.case.tyre.cavity else [mesh_picture(fields, field_views(pier.plane))]
    return whole + [
        replace(p, name=f"pier_{p.name}", title=f"Pier {weakest + 1}: {p.title}") for p in own
    ]


def _kiln_pictures(found: Assessment, before: Assessment | None) -> list[Picture]:
    from ....postprocess.pictures import kiln as drawn

    kiln, analysis, case = found.kiln, found.analysis, found.kiln.case
    states = {"before": before, "after": found} if before else {"as surveyed": found}
    lives = {
        label: [
            (years(damage), *band)
            for damage, band in zip(state.analysis.damage_per_year, state.bands, strict=True)
        ]
        for label, state in states.items()
    }
    return [
        drawn.model_picture(
            kiln.beam, analysis.state, case.radii, [(w.at, w.weight) for w in case.weights]
        ),
        drawn.axis_picture(
            kiln.beam,
            {label: state.analysis.state for label, state in states.items()},
            case.limits.shell_stress,
        ),
        drawn.life_picture(lives),
        *([drawn.turn_picture(turn_forces(kiln, analysis.turn))] if analysis.turn else []),
    ]
