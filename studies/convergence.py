"""Remesh a case at several levels, and say how far each key result can be trusted."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property

from ..fem.closed_form.richardson import richardson
from ..postprocess.pictures.picture import Picture
from ..postprocess.text import LONGEST_YEARS, Section
from .cases import limits
from .cases.case import Case, CaseSource
from .errors import InputError
from .kinds.run import analyse, load_case, require_fits
from .kinds.table import result_label
from .results.files.tables import Rows, records_as_rows
from .results.finding import Finding
from .results.record import Record, entries, quantity
from .results.result import Result
from .results.sections import row_for_each
from .results.topic import Outcome, Topic, Tracked
from .results.verdict.ranking import as_a_finding

_RATIO = 1.5
_STRESS_NOISE, _LIFE_NOISE = 2e-3, 2e-2
# Below the knee a life goes as the 45th power, so the noise of the stress is this much of it.
_FLAT_NOISE, _BEYOND_THE_KNEE = 0.1, {"years": LONGEST_YEARS, "revolutions": 1e9}


class Converged(Record):
    """One result at every level. The percentages are signed."""

    values: list[float] = quantity("Value at each level")
    status: str = quantity("Status", shown=True)
    observed_order: float | None = quantity("Order", shown=True, decimals=1)
    estimate: float = quantity("Estimate", about="The value on an endless mesh.")
    gci: float = quantity("Error band", "%", shown=True, decimals=2)
    case_error: float | None = quantity("Error of the case's mesh", "%", shown=True, decimals=2)
    closed_form: float | None = quantity("Closed form")
    closed_form_name: str | None = quantity("Name of the closed form")
    closed_form_difference: float | None = quantity(
        "Off the closed form", "%", shown=True, decimals=2
    )


class ConvergenceRecord(Record):
    refinements: list[float] = quantity("Refinement of each level")
    results: dict[str, Converged] = quantity("Results")


def converge(
    case: CaseSource, levels: int = 3, *, progress: Callable[[int, int], None] | None = None
) -> Result:
    """Run at the case's own refinement, and at each further level 1.5 times as fine."""
    case = load_case(case)
    if not 3 <= levels <= limits.CONVERGENCE_LEVELS:
        raise InputError(
            f"--levels {levels} must be from 3 to the limit of {limits.CONVERGENCE_LEVELS}."
        )
    if case.model.kind == "map":
        raise InputError(
            f"{case.source}: Trunnion cannot refine the mesh of a life map. Solve a finer mesh in "
            "your own finite-element program, and compare the two maps."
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
    results = {
        item.key: _converged(item, [row[item.key] for row in rows])
        for item in finest.outcome.tracked()
        if all(row.get(item.key) is not None for row in rows)
    }
    topic = Convergence(case, refinements, results, finest)
    return Result(case, Outcome([topic]), "Mesh convergence")


def _converged(item: Tracked, values: list[float]) -> Converged:
    noise, unit = _STRESS_NOISE, item.key.rpartition(".")[2].rpartition("_")[2]
    if unit in _BEYOND_THE_KNEE:
        noise = _FLAT_NOISE if values[-1] > _BEYOND_THE_KNEE[unit] else _LIFE_NOISE
    extrapolated = richardson(values, _RATIO, noise)

    def excess(value: float, reference: float | None) -> float | None:
        return value / reference - 1 if reference else None

    return Converged(
        values=values,
        status=extrapolated.status,
        observed_order=extrapolated.order,
        estimate=extrapolated.estimate,
        gci=extrapolated.index,
        case_error=excess(values[0], extrapolated.estimate),
        closed_form=item.exact,
        closed_form_name=item.exact_name if item.exact is not None else None,
        closed_form_difference=excess(values[-1], item.exact),
    )


class Convergence(Topic):
    """`results` go by their keys in the summary. What is wrong on the `finest` mesh is repeated."""

    def __init__(
        self, case: Case, refinements: list[float], results: dict[str, Converged], finest: Result
    ) -> None:
        self.refinements, self.results, self.finest = refinements, results, finest
        self.labels = {key: result_label(case, key) for key in results}
        self.failing = [key for key, each in results.items() if each.status == "not converging"]

    @cached_property
    def record(self) -> ConvergenceRecord:
        return ConvergenceRecord(refinements=self.refinements, results=self.results)

    def findings(self) -> Iterator[Finding]:
        for key in self.failing:
            yield Finding(
                f"This result does not settle as the mesh gets finer: {self.labels[key]}.",
                "unknown",
                "Run more meshes with --levels, or give a sharp corner its real radius.",
                "The meshes are still too coarse for it, or it lies at a sharp corner.",
                in_full=f"{key} is not converging. Trust it only within its error band (GCI).",
                place="the mesh",
            )
        yield from map(as_a_finding, self.finest.verdict.ranked)
        yield from (replace(each, consequence=None) for each in self.finest.findings)

    def confidence(self) -> list[str]:
        return [
            "This study measures only the error of the mesh.",
            *self.finest.outcome.confidence(),
        ]

    def answer(self) -> list[Section]:
        labelled = [(self.labels[key], each) for key, each in self.results.items()]
        remark = (
            "The order says how fast a result settles. The error band is Roache's grid convergence "
            "index (GCI), for the finest mesh. A closed form is idealised, so a converged result "
            "may differ from it a little."
        )
        return row_for_each("", "Result", labelled, remark)

    def headline(self) -> str:
        text = "Every key result converges or has settled."
        if self.failing:
            text = f"Not converging: {'; '.join(self.labels[key] for key in self.failing)}."
        life = self.results.get("life.years") or self.results.get("life.revolutions")
        if life and life.case_error is not None:
            text += (
                f" On the case's own mesh, the life differs by {100 * life.case_error:+.2g}% from "
                "its estimate for an endlessly fine mesh."
            )
        return text

    def sections(self) -> list[Section]:
        labelled = [(self.labels[key], each) for key, each in self.results.items()]
        values = [(name, *each.values, each.estimate, each.closed_form) for name, each in labelled]
        levels = [f"refinement {refinement:g}" for refinement in self.refinements]
        columns = ("Result", *levels, "Estimate for an endlessly fine mesh", "Closed form")
        return [Section("The value on each mesh", columns, values, digits=5)]

    def pictures(self) -> list[Picture]:
        from ..postprocess.pictures.study import convergence_picture

        drawn = {self.labels[key]: entries([each]) for key, each in self.results.items()}
        return [convergence_picture(self.refinements, drawn)]

    def tables(self) -> dict[str, Rows]:
        columns, rows = records_as_rows(list(self.results.values()))
        levels = [f"refinement_{refinement:g}" for refinement in self.refinements]
        named = [(key, *row) for key, row in zip(self.results, rows, strict=True)]
        return {"convergence.csv": (["result", *levels, *columns[len(levels) :]], named)}

    def methods(self) -> list[str]:
        return [
            "Each level is 1.5 times as fine. The order, the estimate and the grid convergence "
            "index (GCI) come from the three finest levels, after Roache (1994).",
            "A value that wanders by under 0.2% has settled. So has a life that wanders by under "
            "2%, or by under 10% beyond 100 years. Its order then means little.",
        ]
