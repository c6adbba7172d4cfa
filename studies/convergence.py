"""Remesh a case at several levels, and say how far each key result can be trusted."""

from collections.abc import Callable
from typing import Any

from ..fem.closed_form.richardson import richardson
from ..postprocess.pictures.picture import Picture
from ..postprocess.text import LONGEST_YEARS, Section
from .cases import limits
from .cases.case import CaseSource
from .cases.labels import key_words
from .errors import InputError
from .kinds.run import analyse, load_case, require_fits
from .results.checks import REMEDIES, failure_words
from .results.findings import Findings, Tracked
from .results.result import Result
from .results.verdict import Concern

_RATIO = 1.5
_STRESS_NOISE, _LIFE_NOISE = 2e-3, 2e-2
# Below the knee a life goes as the 45th power, so the noise of the stress is this much of it.
_FLAT_NOISE, _BEYOND_THE_KNEE = 0.1, {"years": LONGEST_YEARS, "revolutions": 1e9}
_METHOD = (
    "Each level is 1.5 times as fine. The order, the estimate and the grid convergence index "
    "(GCI) come from the three finest levels, after Roache (1994).",
    "A value that wanders by under 0.2% has settled. So has a life that wanders by under 2%, or by "
    "under 10% beyond 100 years. Its order then means little.",
)


def converge(
    case: CaseSource, levels: int = 3, *, progress: Callable[[int, int], None] | None = None
) -> Result:
    """Run at the case's own refinement, and at each further level 1.5 times as fine."""
    case = load_case(case)
    if not 3 <= levels <= limits.CONVERGENCE_LEVELS:
        raise InputError(
            f"--levels {levels} must be from 3 to the limit of {limits.CONVERGENCE_LEVELS}."
        )
    refinements = [case.model.mesh.refinement * _RATIO**level for level in range(levels)]
    cases = [case.with_values({"mesh.refinement": refinement}) for refinement in refinements]
    require_fits(cases[-1])

    def run(level: int) -> Result:
        if progress:
            progress(level, levels)
        return analyse(cases[level])

    rows = [run(level).scalars() for level in range(levels - 1)]
    rows.append((finest := run(levels - 1)).scalars())
    judged = {
        item.key: _judged(item, [row[item.key] for row in rows])
        for item in finest.findings.tracked()
        if all(row.get(item.key) is not None for row in rows)
    }
    return Result(case, _findings(refinements, judged, finest), "Mesh convergence")


def _judged(item: Tracked, values: list[float]) -> dict[str, Any]:
    noise, unit = _STRESS_NOISE, item.key.rpartition(".")[2].rpartition("_")[2]
    if unit in _BEYOND_THE_KNEE:
        noise = _FLAT_NOISE if values[-1] > _BEYOND_THE_KNEE[unit] else _LIFE_NOISE
    found = richardson(values, _RATIO, noise)

    def percent(value: float, reference: float | None) -> float | None:
        return 100 * (value / reference - 1) if reference else None

    return {
        "values": values,
        "status": found.status,
        "observed_order": found.order,
        "estimate": found.estimate,
        "gci_percent": 100 * found.index,
        "case_error_percent": percent(values[0], found.estimate),
        "closed_form": item.exact,
        "closed_form_name": item.exact_name if item.exact is not None else None,
        "closed_form_difference_percent": percent(values[-1], item.exact),
    }


def _findings(
    refinements: list[float], results: dict[str, dict[str, Any]], finest: Result
) -> Findings:
    failing = [key for key, result in results.items() if result["status"] == "not converging"]
    columns = [key for key in next(iter(results.values())) if key != "values"]
    own = finest.findings
    levels = [f"refinement {refinement:g}" for refinement in refinements]

    def headline() -> str:
        text = (
            f"Not converging: {'; '.join(map(key_words, failing))}."
            if failing
            else "Every key result converges or has settled."
        )
        if life := results.get("life.years") or results.get("life.revolutions"):
            text += (
                f" On the case's own mesh, the life is {life['case_error_percent']:+.2g}% from "
                "that of an endless mesh."
            )
        return text

    def sections() -> list[Section]:
        def rounded(value: float | None, digits: int) -> float | None:
            return None if value is None else round(value, digits)

        values = [
            (key_words(key), *r["values"], r["estimate"], r["closed_form"])
            for key, r in results.items()
        ]
        errors = [
            (
                key_words(key),
                r["status"],
                rounded(r["observed_order"], 1),
                *(
                    rounded(r[f"{k}_percent"], 2)
                    for k in ("gci", "case_error", "closed_form_difference")
                ),
            )
            for key, r in results.items()
        ]
        note = (
            "The closed forms are idealised, so a converged result may differ from them a little."
        )
        return [
            Section("Values", ("Result", *levels, "Estimate", "Closed form"), values, digits=5),
            Section(
                "Errors",
                ("Result", "Status", "Order", "GCI, %", "Case's mesh, %", "From closed form, %"),
                errors,
                note,
            ),
        ]

    def pictures() -> list[Picture]:
        from ..postprocess.pictures.study import convergence_picture

        return [convergence_picture(refinements, {key_words(k): r for k, r in results.items()})]

    table = [
        (key, *result["values"], *(result[column] for column in columns))
        for key, result in results.items()
    ]
    return Findings(
        {"refinements": refinements, "results": results},
        [
            Concern(
                f"{key} is not converging. Do not rely on it beyond its GCI.",
                "Run more levels, or look for a sharp corner.",
                f"Not converging: {key_words(key)}.",
            )
            for key in failing
        ]
        + finest.doubts,
        {},
        headline,
        sections,
        pictures,
        tables=lambda: {
            "convergence.csv": (
                ["result", *(level.replace(" ", "_") for level in levels), *columns],
                table,
            )
        },
        methods=_METHOD,
        concerns=[
            *(
                Concern(failure_words(check), (REMEDIES | own.remedies).get(key, ""))
                for key, check in own.checks.items()
                if check.passed is False
            ),
            *own.concerns,
        ],
        confidence=lambda: ["This measures the error of the mesh alone.", *own.confidence()],
    )
