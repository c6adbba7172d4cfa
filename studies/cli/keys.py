"""`trunnion keys`."""

import json
from typing import Annotated

from typer import Argument, Option

from ...postprocess.text import Section
from ..errors import InputError, KeyProblem
from . import terminal

_NOTE = "Any radius may be given as a diameter, and any diameter as a radius. Lists count from 0."


def keys(
    kind: Annotated[
        str | None, Argument(help="tyre, shaft, wheel or kiln. Without it, all four.")
    ] = None,
    as_json: Annotated[
        bool, Option("--json", help="Print a list with every key and all that is declared of it.")
    ] = False,
) -> None:
    """List the keys that a case may have, with their units, defaults and meanings."""
    from ..cases.listing import listed_keys
    from ..kinds.table import KINDS, kind_named
    from ..reference.keys import COLUMNS, terminal_rows

    names = [kind.strip().lower()] if kind else list(KINDS)
    try:
        tables = {name: kind_named(name).table for name in names}
    except KeyProblem as problem:
        raise InputError(f'"{kind}" {problem}') from None
    if as_json:
        entries = [
            {"kind": name} | listed.entry()
            for name, table in tables.items()
            for listed in listed_keys(table, expand=True)
        ]
        print(json.dumps(entries, indent=2))
        return
    for name, table in tables.items():
        sections = [Section(group, COLUMNS, rows) for group, rows in terminal_rows(table).items()]
        terminal.show(f"The keys of a {name}", _NOTE, sections)
