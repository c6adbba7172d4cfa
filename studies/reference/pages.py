"""Make the docs' tables and drawings: `python -m trunnion.studies.reference.pages docs`.

A table stands between a comment such as `<!-- keys of tyre -->` and `<!-- end -->`.
"""

import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..cases.common import CaseTable
from ..cases.materials import MaterialTable
from ..kinds.cracks.keys import CrackTable
from ..kinds.cracks.record import CrackRecord
from ..kinds.table import kind_named, topics_of
from ..kinds.wear.record import FaceWearRecord
from ..results.listing import record_type
from ..results.strength import RollingMargins, Strength
from . import keys, results
from .drawings import drawings

_BLOCK = re.compile(r"(<!-- (keys|results) of ([\w ]+) -->\n).*?(<!-- end -->)", re.DOTALL)
_SHARED_TABLES = {"every kind": CaseTable, "material": MaterialTable, "crack": CrackTable}
_SHARED_RECORDS = {
    "crack": CrackRecord,
    "strength": Strength,
    "margins": RollingMargins,
    "wear": FaceWearRecord,
}


def refreshed(page: str) -> str:
    """The text of a page, with each generated table as the declarations now give it."""

    def block(match: re.Match[str]) -> str:
        opening, what, subject, closing = match.groups()
        tables = _key_tables(subject) if what == "keys" else _result_tables(subject)
        return f"{opening}\n{tables}\n{closing}"

    return _BLOCK.sub(block, page)


def _key_tables(subject: str) -> str:
    if subject in _SHARED_TABLES:
        groups = keys.grouped_rows(keys.own_keys(_SHARED_TABLES[subject]))
        return _markdown(keys.COLUMNS, (row for rows in groups.values() for row in rows))
    groups = keys.grouped_rows(keys.own_keys(kind_named(subject).table))
    tables = (f"### {name}\n\n{_markdown(keys.COLUMNS, rows)}" for name, rows in groups.items())
    return "\n".join(tables)


def _result_tables(subject: str) -> str:
    if subject in _SHARED_RECORDS:
        return _markdown(results.COLUMNS, results.result_rows([_SHARED_RECORDS[subject]]))
    topics = topics_of(subject)
    quantities = results.result_rows(filter(None, map(record_type, topics)))
    checks = results.check_rows(rule for topic in topics for rule in topic.rules)
    return f"{_markdown(results.COLUMNS, quantities)}\n{_markdown(results.CHECK_COLUMNS, checks)}"


def _markdown(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(columns)} |", "|" + "---|" * len(columns)]
    lines += [f"| {' | '.join(row)} |".replace("|  |", "| |") for row in rows]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    for path in sorted(Path(sys.argv[1]).glob("*.md")):
        text = path.read_text(encoding="utf-8")
        if (fresh := refreshed(text)) != text:
            path.write_text(fresh, encoding="utf-8")
            print(f"Rewrote {path}")
    for name, drawing in drawings().items():
        (Path(sys.argv[1]) / name).write_text(drawing, encoding="utf-8")
