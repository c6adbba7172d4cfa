"""A life map's case, and the files that it names."""

import os
from collections.abc import Iterator
from typing import Any

from ...cases.common import CaseTable
from ...cases.files import Files, file_in
from ...cases.key import key
from ...cases.paths import KeyPath, dotted, value_at, with_value
from ...errors import KeyProblem
from .keys import AssessmentTable, LimitsTable, ModelTable, OperationTable, PartTable
from .load_keys import LoadsTable


class MapCase(CaseTable):
    model: ModelTable = key("Model", "The solved model from your finite-element program.")
    part: PartTable = key("Part", "The part's steel and its surface.", changes_mesh=False)
    loads: LoadsTable = key("Loads", "How the solved stresses vary in time.", changes_mesh=False)
    operation: OperationTable = key(
        "Operation", "How long the part must last.", default={}, changes_mesh=False
    )
    limits: LimitsTable = key(
        "Limits",
        "Your own limit on the safety factor, which adds a design check.",
        default={},
        changes_mesh=False,
    )
    assessment: AssessmentTable = key(
        "Assessment",
        "How much computing effort the life map may take.",
        default={},
        changes_mesh=False,
    )

    @property
    def noun(self) -> str:
        return "part"

    def problems(self) -> Iterator[KeyProblem]:
        if self.basis != "standard":
            name = "fatigue.basis" if self.fatigue.basis else "format"
            yield KeyProblem(
                name,
                "selects the methods of the papers, but a life map has only the standard methods. "
                'Set fatigue.basis = "standard"',
            )
        if self.mesh.refinement != 1:
            cause = (
                "cannot refine the mesh of a life map. Leave this key out, and solve a finer mesh "
                "in your own finite-element program"
            )
            yield KeyProblem("mesh.refinement", cause)
        yield from self.part.problems()
        yield from self.loads.problems()


def with_whole_paths(data: dict[str, Any], files: Files) -> dict[str, Any]:
    """A model is too large to travel inside its case, so the case holds where to find it."""
    for place, typed in named_files(data).items():
        path = file_in(files.folder, typed)
        if not os.path.isfile(path):
            raise KeyProblem(
                dotted(place),
                f"is not an existing file. Trunnion looked for it at {path.absolute()}",
            )
        data = with_value(data, place, os.path.abspath(path))
    return data


def named_files(data: dict[str, Any]) -> dict[KeyPath, str]:
    """The name of each file in the case, by its key."""
    places: list[KeyPath] = [("model", "results"), ("loads", "file")]
    for name, own in (("channels", "results"), ("events", "file")):
        if isinstance(entries := value_at(data, ("loads", name)), list):
            places += [("loads", name, index, own) for index in range(len(entries))]
    return {place: typed for place in places if isinstance(typed := value_at(data, place), str)}
