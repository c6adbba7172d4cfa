"""`trunnion keys`."""

import json
import shutil
import textwrap
from typing import Annotated

from typer import Argument, Option

from ...errors import InputError, KeyProblem

_WIDEST, _INDENT = 100, " " * 6
_NOTE = (
    "Any radius may be given as a diameter, and any diameter as a radius. In a key, the entries of "
    "a list are numbered from 0: loads[0] is load 1."
)


def keys(
    kind: Annotated[
        str | None,
        Argument(help="The kind of case: tyre, shaft, wheel, kiln or map. Default: all five."),
    ] = None,
    as_json: Annotated[
        bool,
        Option(
            "--json", help="Print the keys as JSON, with their units, limits, defaults and help."
        ),
    ] = False,
    basic: Annotated[
        bool, Option("--basic", help="List only the keys that a first case should give.")
    ] = False,
) -> None:
    """List the keys that a case may have, with their units, defaults and meanings."""
    from ...cases.listing import listed_keys
    from ...kinds.table import KINDS, kind_named
    from ...reference.keys import terminal_rows

    names = [kind.strip().lower()] if kind else list(KINDS)
    try:
        tables = {name: kind_named(name).table for name in names}
    except KeyProblem as problem:
        raise InputError(f'"{kind}" {problem}') from None
    listed = {
        name: [each for each in listed_keys(table, expand=True) if each.declared.basic or not basic]
        for name, table in tables.items()
    }
    if as_json:
        entries = [{"kind": name} | each.entry() for name, own in listed.items() for each in own]
        print(json.dumps(entries, indent=2))
        return
    for name, own in listed.items():
        print(f"The keys of a {name}\n{_NOTE}")
        for group, rows in terminal_rows(own).items():
            print(f"\n{group}")
            for row in rows:
                _print_key(*row)


def _print_key(key: str, takes: str, default: str, meaning: str) -> None:
    """The key stays whole on a line with its values, so that a search finds it."""
    if default and default != "required":
        default = f"default: {default}"
    print(f"  {key}  ({'; '.join(filter(None, [takes, default]))})")
    width = min(shutil.get_terminal_size().columns, _WIDEST)
    print(textwrap.fill(meaning, width, initial_indent=_INDENT, subsequent_indent=_INDENT))
