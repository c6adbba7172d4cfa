"""A stress history on the page: the options of `trunnion fatigue` as the keys of a form."""

import re
from typing import Any, Literal

from pydantic import ValidationError

from ..cases.files import file_in
from ..cases.key import key
from ..cases.materials import MaterialTable
from ..cases.messages import validation_faults
from ..cases.schema import Table
from ..cases.values.ranges import assignments
from ..cases.values.sorts import CHOICE, FLAG, TEXT, whole_number
from ..errors import Fault, InputError
from ..histories.assessment import SettingsTable, assess
from ..histories.meaning import Meaning
from ..results.result import Result
from .handed import Handed

_OPTION = re.compile(r"--(column|unit|meaning|time|where|rosette|sheet|header-row|decimal)\b")


def _option(label: str, help: str, *, basic: bool = False) -> Any:
    return key(label, help, TEXT, default=None, basic=basic)


class RecordTable(Table):
    file: str = key(
        "File", "A text file, a workbook or a file of arrays.", TEXT, from_file=True, basic=True
    )
    column: str | None = _option(
        "Column",
        "The name or number of the column, if the file has several. Separate the columns of a "
        "tensor with semicolons, as in sxx=A; syy=B.",
        basic=True,
    )
    unit: str | None = _option(
        "Unit", "The unit of the stress or strain, if the heading gives none.", basic=True
    )
    once: bool = key(
        "Runs only once",
        "Whether the history runs once. Otherwise it repeats until the part cracks.",
        FLAG,
        default=False,
        basic=True,
    )
    meaning: Meaning | None = key(
        "Meaning", "What the column holds, if its heading does not settle it.", default=None
    )
    time: str | None = _option(
        "Time", "The column of time, or `none` to take the rows as they are."
    )
    where: str | None = _option("Where", "Read only such rows, as in gauge=3.")
    rosette: str | None = _option("Rosette", "The directions of three gauges, as in 0,45,90.")
    sheet: str | None = _option("Sheet", "The sheet of a workbook to read.")
    header_row: int | None = key(
        "Header row", "The row of the names, or 0 for none.", whole_number(least="0"), default=None
    )
    decimal: Literal[".", ","] | None = key(
        "Decimal mark", "Needed only if the file leaves it open.", CHOICE, default=None
    )


class HistoryCase(Table):
    kind: str = key("Kind", "Always `history`.", CHOICE)
    history: RecordTable = key("Stress history", "The measured or computed stress, or strain.")
    material: MaterialTable = key("Material", "The part's steel.", basic=True)
    factors: SettingsTable = key(
        "The part", "How the part differs from a polished specimen.", default={}
    )


def checked_history(data: dict[str, Any], handed: Handed) -> HistoryCase:
    try:
        case = HistoryCase.model_validate(data)
    except ValidationError as error:
        raise InputError.listing(validation_faults(error, HistoryCase, data)) from None
    with handed.only():
        file_in(handed.folder, case.history.file)
    return case


def assess_history(data: dict[str, Any], handed: Handed) -> Result:
    record = checked_history(data, handed).history
    with handed.only():
        file = file_in(handed.folder, record.file)
    material = data["material"]
    try:
        return assess(
            file,
            MaterialTable.expand(material),  # as a table, since a name might be that of a file
            record.once,
            data.get("factors"),
            columns=_parts(record.column),
            unit=record.unit or "",
            meaning=record.meaning,
            decimal=record.decimal,
            sheet=record.sheet,
            header_row=record.header_row,
            time=record.time,
            where=assignments(_parts(record.where), "--where"),
            rosette=record.rosette.split(",") if record.rosette else (),
        )
    except InputError as error:
        raise InputError.listing(list(map(_at_its_field, error.faults))) from None


def _parts(typed: str | None) -> list[str]:
    return [part.strip() for part in (typed or "").split(";") if part.strip()]


def _at_its_field(fault: Fault) -> Fault:
    """The message names a field where it named an option of the command."""
    message = _OPTION.sub(lambda option: f"history.{option[1].replace('-', '_')}", fault.message)
    option = _OPTION.search(fault.message)
    return Fault(
        fault.key or f"history.{option[1].replace('-', '_') if option else 'file'}", message
    )
