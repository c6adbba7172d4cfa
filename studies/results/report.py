"""Gather a result into its report."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from ...postprocess.fracture.wall import MPA_ROOT_M
from ...postprocess.report.page import Report, View, report_html
from ...postprocess.text import Section
from ..cases.case import Case
from ..cases.inputs import input_groups
from ..cases.labels import key_parts, key_words
from ..cases.materials import CONSTANTS, Material, MaterialTable
from ..cases.schema import ReportTable
from ..version import VERSION
from .findings import Findings
from .methods import evidence

_UNITS = {"density": ("kg/m³", 1e9), "expansion": ("1/K", 1), "hardness": ("HB", 1)}
_UNITS |= {"charpy": ("J", 1), "toughness": ("MPa√m", 1 / MPA_ROOT_M)}
_IN_MPA = ("young", "_strength", "_limit", "strength_coefficient")


def write_report(
    folder: Path, view: View, case: Case | None, findings: Findings, study: str
) -> None:
    pictures, about = findings.pictures(), case.model.report if case else findings.about
    about = about or ReportTable()
    report = Report(
        **vars(replace(view, inputs=input_groups(case.inputs() if case else findings.inputs))),
        title_block={
            "Plant": about.plant or "",
            "Author": about.author or "",
            "Date": (about.date or date.today()).isoformat(),
            "Revision": about.revision or "",
            "Computed by": f"Trunnion {VERSION}",
            "Approved": "",
        },
        pictures=pictures,
        leading=findings.leading,
        materials=_materials(case) if case else [*map(_material, findings.materials)],
        methods=findings.methods,
        evidence=evidence(case.model.basis if case else findings.basis or "papers"),
        assumptions=findings.assumptions,
    )
    (folder / "report.html").write_text(report_html(report), encoding="utf-8")
    for picture in pictures if study else ():
        (folder / f"{picture.name}.png").write_bytes(picture.png)


def _materials(case: Case) -> list[Section]:
    owners: dict[MaterialTable, list[str]] = {}
    for prefix, table in case.model.tables():
        if isinstance(table, MaterialTable):
            owner = key_parts(prefix)[-2]
            owners.setdefault(table, []).append("hub" if "hub_" in prefix else owner)
    return [
        _material(table.resolved, f", of the {' and '.join(dict.fromkeys(names))}")
        for table, names in owners.items()
    ]


def _material(material: Material, owner: str = "") -> Section:
    rows = []
    for key in (key for key in CONSTANTS if key in material.sources):
        unit, scale = _UNITS.get(key, ("MPa" if key.endswith(_IN_MPA) else "", 1))
        value = getattr(material.constants, key)
        shown = value if isinstance(value, bool) else value * float(scale)
        rows.append((key_words(key), shown, unit, material.sources[key]))
    note = (
        "As listed, before any allowance for the size of the section. Of the fatigue constants, "
        "the standard basis takes only those that the case gives."
    )
    return Section(
        f"Material: {material.name}{owner}",
        ("Constant", "Value", "Unit", "Source"),
        rows,
        note,
        digits=4,
    )
