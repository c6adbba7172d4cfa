"""Gather a result into its report."""

from pathlib import Path

from ...postprocess.fracture.wall import MPA_ROOT_M
from ...postprocess.report.page import Report, report_html
from ...postprocess.text import Section
from ..cases.case import Case
from ..cases.materials import CONSTANTS, Material, MaterialTable
from ..version import VERSION
from .findings import Findings
from .methods import evidence

_UNITS = {"density": ("kg/m3", 1e9), "expansion": ("1/K", 1), "hardness": ("HB", 1)}
_UNITS |= {"charpy": ("J", 1), "toughness": ("MPa√m", 1 / MPA_ROOT_M)}
_IN_MPA = ("young", "_strength", "_limit", "strength_coefficient")


def write_report(
    folder: Path, case: Case | None, findings: Findings, study: str, warnings: list[str]
) -> None:
    pictures = findings.pictures()
    report = Report(
        title=case.name if case else study,
        subtitle=f"{study or 'Stress and fatigue analysis'} of a {case.model.kind}" if case else "",
        headline=findings.headline(),
        checks=findings.check_sections(),
        warnings=warnings,
        sections=findings.sections(),
        pictures=pictures,
        inputs=case.inputs() if case else [],
        materials=_materials(case) if case else [],
        methods=findings.methods,
        evidence=evidence(case.model.basis if case else findings.basis or "papers"),
        assumptions=findings.assumptions,
        version=VERSION,
    )
    (folder / "report.html").write_text(report_html(report), encoding="utf-8")
    for picture in pictures if study else ():
        (folder / f"{picture.name}.png").write_bytes(picture.png)


def _materials(case: Case) -> list[Section]:
    tables = [table for _, table in case.model.tables() if isinstance(table, MaterialTable)]
    return [_material(table.resolved) for table in dict.fromkeys(tables)]


def _material(material: Material) -> Section:
    rows = []
    for key in (key for key in CONSTANTS if key in material.sources):
        unit, scale = _UNITS.get(key, ("MPa" if key.endswith(_IN_MPA) else "", 1))
        value = getattr(material.constants, key)
        shown = value if isinstance(value, bool) else value * float(scale)
        rows.append((key, shown, unit, material.sources[key]))
    note = (
        "As listed, before any allowance for the size of the section. Of the fatigue constants, "
        "the standard basis takes only those that the case gives."
    )
    return Section(
        f"Material: {material.name}", ("Constant", "Value", "Unit", "Source"), rows, note
    )
