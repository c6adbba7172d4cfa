"""Imports run one way: between the layers, between the groups of each, and between modules.

Late imports, those for types alone, and the tables of modules that load on demand all count.
"""

import ast
import graphlib
import subprocess
import sys
from collections import Counter

import pytest
import trunnion.studies
from helpers import ROOT
from trunnion.studies.kinds.table import KINDS
from trunnion.studies.papers import PAPERS

# From the ground up. Groups on one line stand side by side, and may not import each other.
FLOORS = """
geometry
fem.errors
fem.closed_form
fem.elasticity
fem.contact
fem.station
fem.shaft fem.wheel fem.kiln
postprocess.text
postprocess.fatigue
postprocess.life
postprocess.fracture postprocess.wear
postprocess.codes
postprocess.parts
postprocess.fields
postprocess.pictures postprocess.drawing
postprocess.report
studies.errors studies.version
studies.reading
studies.cases
studies.results
studies.histories
studies.kinds
studies.reference
studies.sweeps studies.convergence studies.optimisation studies.papers
studies.page
studies.cli
studies.__main__ studies.__init__
studies.top_level
"""
FLOOR = {group: n for n, line in enumerate(FLOORS.split("\n")) for group in line.split()}
FILES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts): file
    for layer in ("geometry", "fem", "postprocess", "studies")
    for file in (ROOT / layer).rglob("*.py")
}
ON_DEMAND = {
    "studies.kinds.table": [f"studies.kinds.{module}" for module in KINDS.values()],
    "studies.papers.__init__": [f"studies.papers.{paper}" for paper in PAPERS],
}


def imports(module, source):
    """Our own modules that `source` imports, wherever it does so."""
    package = ["trunnion", *module.split(".")[:-1]]
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else []
            names = [".".join([*start, *filter(None, [node.module, a.name])]) for a in node.names]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        for name in names:
            if name.startswith("trunnion."):
                name = name.removeprefix("trunnion.")
                owner = name.rpartition(".")[0]
                tries = (name, f"{name}.__init__", owner, f"{owner}.__init__")
                yield next(found for found in tries if found in FILES)


GRAPH = {
    module: {*imports(module, file.read_text(encoding="utf-8")), *ON_DEMAND.get(module, ())}
    for module, file in FILES.items()
}


def group(module):
    return "geometry" if module.startswith("geometry") else ".".join(module.split(".")[:2])


def test_late_and_type_only_imports_are_seen():
    source = "if TYPE_CHECKING:\n    from ..wheel import A\ndef f():\n    from . import patch"
    assert set(imports("fem.contact.body", source)) == {"fem.wheel", "fem.contact.patch"}


def test_groups_import_only_those_below():
    upward = [
        (module, used)
        for module, uses in GRAPH.items()
        for used in uses
        if group(used) != group(module) and FLOOR[group(used)] >= FLOOR[group(module)]
    ]
    assert upward == []


def test_no_modules_import_each_other_in_a_circle():
    assert set(graphlib.TopologicalSorter(GRAPH).static_order()) == set(FILES)


@pytest.mark.parametrize(
    ("inside", "allowed"),
    [("postprocess.fatigue", set()), ("fem.closed_form", {"geometry"})],
)
def test_formulas_know_nothing_of_solvers(inside, allowed):
    used = {group(used) for m, uses in GRAPH.items() if group(m) == inside for used in uses}
    assert used == {inside, *allowed}


def test_the_kinds_hold_no_search_or_solver_of_their_own():
    """Mechanics lives below studies/, behind typed designs."""
    for module, file in FILES.items():
        if module.startswith("studies.kinds."):
            assert not third_party(file.read_text(encoding="utf-8")) & {"scipy", "skfem"}, module


def third_party(source):
    packages = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            packages |= {alias.name.partition(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            packages.add(node.module.partition(".")[0])
    return packages


@pytest.mark.parametrize("line", ["import scipy.optimize", "from scipy import optimize"])
def test_a_late_import_of_scipy_is_seen(line):
    assert third_party(f"def search():\n    {line}") == {"scipy"}


def test_no_folder_has_grown_past_sixteen_modules():
    counts = Counter(module.rpartition(".")[0] for module in FILES)
    assert {folder for folder, count in counts.items() if count > 16} == {"postprocess.fatigue"}


def test_every_public_name_loads():
    for name in trunnion.studies.__all__:
        assert getattr(trunnion.studies, name).__name__ == name
        assert getattr(trunnion, name) is getattr(trunnion.studies, name)
        assert name in dir(trunnion)


@pytest.mark.parametrize(
    ("code", "heavy"),
    [
        ("import trunnion.studies.cli", {"numpy", "pydantic"}),
        (
            "from trunnion.studies import analyse; analyse('kiln-tyre').save('out', report=False)",
            {"matplotlib", "jinja2", "pyvista", "scipy.optimize", "openpyxl"},
        ),
        ("from trunnion.studies import assess; assess([1, 9], 'ZG310')", {"scipy", "skfem"}),
    ],
)
def test_start_up_loads_only_what_it_uses(code, heavy):
    command = [sys.executable, "-c", f"{code}; import sys; print(*sys.modules)"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert "trunnion.studies" in loaded and not heavy & set(loaded)
