"""`trunnion fatigue`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..options import AsJson, DecimalMark, Details, HeaderRow, SheetName
from ..steps import deliver


def fatigue(
    history: Annotated[Path, Argument(help="A text file, a workbook, or a file of arrays.")],
    material: Annotated[
        str, Option(metavar="NAME", help="A library name, or a .toml file of constants.")
    ],
    once: Annotated[
        bool, Option("--once", help="The history runs once, and does not repeat.")
    ] = False,
    column: Annotated[
        list[str] | None, Option(metavar="NAME", help="A name or number; or sxx=NAME and so on.")
    ] = None,
    unit: Annotated[
        str, Option("--unit", help="Of stress or strain, if the header gives none.")
    ] = "",
    meaning: Annotated[
        str | None,
        Option(
            metavar="WORD",
            help="What the column is, if its heading does not settle it: normal, shear, principal "
            "or unsigned; for a strain also gauge-45 or tensor-shear.",
        ),
    ] = None,
    decimal: DecimalMark = None,
    sheet: SheetName = None,
    header_row: HeaderRow = None,
    time: Annotated[
        str | None,
        Option(metavar="NAME", help="The column of time, or none to take the rows as they stand."),
    ] = None,
    where: Annotated[
        list[str] | None, Option(metavar="COLUMN=VALUE", help="Read only such rows.")
    ] = None,
    rosette: Annotated[
        str, Option(metavar="A,B,C", help="The directions of three gauges, in degrees.")
    ] = "",
    settings: Annotated[
        list[str] | None,
        Option(
            "--set",
            metavar="KEY=VALUE",
            help="A part factor such as notch_factor=2, or basis=papers.",
        ),
    ] = None,
    folder: Annotated[
        Path | None,
        Option("-o", "--output", metavar="DIR", help="Also write the cycles and a report."),
    ] = None,
    as_json: AsJson = False,
    details: Details = False,
) -> None:
    """Count the cycles of your own stress history, and give its damage and life."""
    from ...cases.values.ranges import assignments
    from ...histories.assessment import COMPARES, assess

    factors = assignments(settings or [], "--set")
    before = COMPARES.set(bool(folder or as_json or details))
    try:
        result = assess(
            history,
            material,
            once,
            factors,
            columns=column or (),
            unit=unit,
            meaning=meaning,
            decimal=decimal,
            sheet=sheet,
            header_row=header_row,
            time=time,
            where=assignments(where or [], "--where"),
            rosette=rosette.split(",") if rosette else (),
        )
    finally:
        COMPARES.reset(before)
    deliver(result, folder, as_json=as_json, no_report=False, details=details)
