"""How large the model was, and how well it was solved."""

from collections.abc import Iterator
from functools import cached_property

from ....results.record import Record, quantity
from .base import StationTopic


class SolverRecord(Record):
    equilibrium_error: float = quantity("Error of equilibrium", about="As a share of the load.")
    unknowns: int = quantity("Unknowns of the tyre's mesh", key="mesh.tyre_unknowns")


class Solver(StationTopic):
    @cached_property
    def record(self) -> SolverRecord:
        solution = self.analysis.solution
        return SolverRecord(
            equilibrium_error=solution.imbalance, unknowns=len(solution.displacement)
        )

    def assumptions(self) -> Iterator[str]:
        if not self.analysis.width:
            yield (
                "The load is taken as even across the width, as on aligned faces that have worn to "
                "fit each other. For other faces, give tyre.face, or a roller's tilt or skew."
            )
