"""The keys that say how a part differs from a polished specimen."""

from typing import Annotated, Literal

from ...postprocess.fatigue.constants import PartFactors
from .schema import Choice, Flag, Table, number

Raiser = Annotated[float, number(least="1", most="20")]
Reducer = Annotated[float, number(least="0.05", most="2")]


class FactorsTable(Table):
    """The factors of a real part. Each of 1 means a polished specimen.

    The defaults serve the papers' methods. The standard basis derives what is not given.
    """

    notch_factor: Raiser = 1.0
    size_factor: Reducer = 1.0
    surface_factor: Reducer = 1.0
    defect_factor: Raiser = 1.0
    mean_stress: Annotated[Literal["shi", "morrow", "swt"], Choice] = "shi"
    single_slope: Flag = False

    @property
    def factors(self) -> PartFactors:
        values = {name: getattr(self, name) for name in FactorsTable.model_fields}
        return PartFactors(**values, given=frozenset(self.model_fields_set))

    def defaults_used(self) -> dict[str, str]:
        used = super().defaults_used().items()
        return {k: f"{v}, papers only" if k.endswith("_factor") else v for k, v in used}
