"""The arguments and options that several commands take."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

CaseName = Annotated[
    str, Argument(metavar="CASE", help="A case file, or the name of a bundled case.")
]
Folder = Annotated[
    Path | None,
    Option("-o", "--output", metavar="DIR", help="Where to write. Default: under results/."),
]
Settings = Annotated[
    list[str] | None, Option("--set", metavar="KEY=VALUE", help="Change a key of the case.")
]
AsJson = Annotated[bool, Option("--json", help="Print summary.json and nothing else.")]
Details = Annotated[
    bool, Option("--details", help="Print every table and warning, and not only the verdict.")
]
NoReport = Annotated[bool, Option("--no-report", help="Skip the pictures and report.html.")]


SheetName = Annotated[
    str | None, Option("--sheet", metavar="NAME", help="The sheet of a workbook to read.")
]
HeaderRow = Annotated[
    int | None, Option("--header-row", metavar="N", help="The row of the names, or 0 for none.")
]
DecimalMark = Annotated[
    str | None,
    Option(
        "--decimal", metavar="MARK", help="The decimal mark, . or , if the file leaves it open."
    ),
]
