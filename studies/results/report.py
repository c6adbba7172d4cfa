"""Gather a result into its report."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from ...postprocess.fatigue.constants import Basis
from ...postprocess.report.page import Report, View, report_html
from ...postprocess.text import Section
from ..cases.case import Case
from ..cases.common import ReportTable
from ..cases.factors import FactorsTable
from ..cases.inputs import input_groups
from ..cases.labels import key_parts
from ..cases.materials import CONSTANTS, Material, MaterialTable
from ..version import VERSION
from .methods import evidence
from .topic import Outcome


def write_report(folder: Path, view: View, case: Case | None, outcome: Outcome, study: str) -> None:
    pictures, basis = outcome.pictures(), case.model.basis if case else outcome.basis or "papers"
    if case:
        about, inputs = case.model.report, input_groups(type(case.model), case.inputs())
    else:
        about, inputs = outcome.about or ReportTable(), input_groups(FactorsTable, outcome.inputs)
    report = Report(
        **vars(replace(view, inputs=inputs)),
        title_block={
            "Plant": about.plant or "",
            "Author": about.author or "",
            "Date": (about.date or date.today()).isoformat(),
            "Revision": about.revision or "",
            "Computed by": f"Trunnion {VERSION}",
        },
        drawing=outcome.drawing(),
        pictures=pictures,
        details=outcome.details(),
        comparisons=outcome.comparisons(),
        materials=_materials(case) if case else [_material(m, basis) for m in outcome.materials],
        methods=outcome.methods(),
        tested=evidence(basis),
        assumptions=outcome.assumptions(),
    )
    (folder / "report.html").write_text(report_html(report), encoding="utf-8")
    for picture in [*pictures, *outcome.spare_pictures()] if study else ():
        (folder / f"{picture.name}.png").write_bytes(picture.png)


def _materials(case: Case) -> list[Section]:
    owners: dict[MaterialTable, list[str]] = {}
    for prefix, table in case.model.tables():
        if isinstance(table, MaterialTable):
            owner = key_parts(type(case.model), prefix)[-2]
            owners.setdefault(table, []).append("hub" if "hub_" in prefix else owner)
    return [
        _material(
            table.resolved, case.model.basis, f", of the {' and '.join(dict.fromkeys(names))}"
        )
        for table, names in owners.items()
    ]


def _material(material: Material, basis: Basis, owner: str = "") -> Section:
    """The estimates that only the papers' methods need are listed only where those count."""
    rows, unused = [], set(material.estimated) - {"hardness"} if basis == "standard" else ()
    for name in (name for name in CONSTANTS if name in material.sources and name not in unused):
        declared, value = MaterialTable.declared()[name], getattr(material.constants, name)
        unit = declared.sort.unit if declared.sort else ""
        if declared.sort and declared.sort.quantity:
            value = value / float(declared.sort.quantity.convert(1.0, unit))
        rows.append((declared.label, value, unit, material.sources[name]))
    note = (
        "These values are before any allowance for the size of the part. The standard methods "
        "derive their fatigue constants from the strength, unless the case itself gives them."
    )
    return Section(
        f"Material: {material.name}{owner}",
        ("Constant", "Value", "Unit", "Source"),
        rows,
        note,
        digits=4,
    )
