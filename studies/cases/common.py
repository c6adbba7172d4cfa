"""The keys that every kind of case has, and the rules that several kinds share."""

import datetime
from collections.abc import Iterator

from ...postprocess.fatigue.constants import Basis
from ..errors import KeyProblem
from ..version import CASE_FORMAT
from .key import key
from .schema import Table
from .values.dates import DATE
from .values.sorts import CHOICE, TEXT, number, whole_number

_SHARE_SLACK = 1.5e-3  # three thirds, each typed as 0.333


class MeshTable(Table):
    refinement: float = key(
        "Mesh refinement",
        "The size of every finite element is divided by this number, so 2 gives a mesh twice as "
        "fine. The default mesh is already converged.",
        number(least="0.25"),
        default=1.0,
    )


class FatigueTable(Table):
    basis: Basis | None = key(
        "Basis of the lives",
        "Which methods give the fatigue lives. `standard` follows the design codes. `papers` "
        "follows the four papers that Trunnion reproduces, by Shi, Shen, Cheng and Luan.",
        CHOICE,
        default=None,
        rule="standard, but papers if `format` is 1",
    )


class ReportTable(Table):
    plant: str | None = key("Plant", "The plant that the report is for.", TEXT, default=None)
    author: str | None = key("Author", "The person who made the report.", TEXT, default=None)
    date: datetime.date | None = key(
        "Date",
        "The date on the report, written like 2027-03-31.",
        DATE,
        default=None,
        rule="the day on which the report is written",
    )
    revision: str | None = key("Revision", "The revision of the report.", TEXT, default=None)


class CaseTable(Table):
    """The top of a case file."""

    kind: str = key(
        "Kind",
        "The kind of part: `tyre`, `shaft`, `wheel` or `kiln`. Use `map` for any other part that "
        "you have solved in your own finite-element program.",
        CHOICE,
    )
    format: int = key(
        "Format",
        "The version of the format in which this case file is written.",
        whole_number(least="1"),
        default=CASE_FORMAT,
    )
    name: str | None = key(
        "Name",
        "The title of the report.",
        TEXT,
        default=None,
        rule="the file's name",
        basic=True,
        changes_mesh=False,
    )
    mesh: MeshTable = key("Mesh", "How fine the finite elements are.", default={})
    fatigue: FatigueTable = key(
        "Fatigue", "The choice of methods for the fatigue lives.", default={}, changes_mesh=False
    )
    report: ReportTable = key(
        "Report", "The title block of the report.", default={}, changes_mesh=False
    )

    @property
    def basis(self) -> Basis:
        return self.fatigue.basis or ("papers" if self.format == 1 else "standard")

    @property
    def noun(self) -> str:
        """What people call the part."""
        return self.kind

    def defaults_used(self) -> dict[str, str]:
        basis = {} if self.fatigue.basis else {"fatigue.basis": self.basis}
        return super().defaults_used() | basis

    def problems(self) -> Iterator[KeyProblem]:
        """Where keys that are each valid do not fit together."""
        raise NotImplementedError


def require_whole(shares: list[float], list_key: str) -> list[float]:
    """Shares that add up to 1, or to 100, as fractions."""
    total = sum(shares)
    if min(abs(total - 1), abs(total / 100 - 1)) > _SHARE_SLACK:
        raise KeyProblem(
            list_key, f"has shares that add up to {total:g}. They must add up to 1, or 100%"
        )
    return [share / total for share in shares]


def turns_per_year(speed: float, days_per_year: float) -> float:
    """`speed` is in revolutions per minute."""
    return speed * 60 * 24 * days_per_year
