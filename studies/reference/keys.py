"""The declared keys in words, for the terminal and for the pages of the docs."""

from collections.abc import Iterable, Iterator

from ..cases.common import CaseTable
from ..cases.listing import ListedKey, listed_keys
from ..cases.schema import Table

COLUMNS = ("Key", "Takes", "Default", "Meaning")
Row = tuple[str, str, str, str]


def own_keys(table: type[Table]) -> list[ListedKey]:
    """The keys of a table. For a kind of case, those that every kind has are left out."""
    is_a_kind = issubclass(table, CaseTable) and table is not CaseTable
    common = {listed.key for listed in listed_keys(CaseTable)} if is_a_kind else set()
    return [listed for listed in listed_keys(table) if listed.key not in common]


def terminal_rows(keys: Iterable[ListedKey]) -> dict[str, list[list[str]]]:
    """A row in plain text for each key, by group."""
    groups = grouped_rows(keys, link=False)
    return {
        group: [[cell.replace("`", "") for cell in row] for row in rows]
        for group, rows in groups.items()
    }


def grouped_rows(keys: Iterable[ListedKey], *, link: bool = True) -> dict[str, list[Row]]:
    """A row in Markdown for each key, by group. A table that comes twice is listed once.

    A table that has a page of its own gets a `link` to that.
    """
    groups: dict[str, list[Row]] = {}
    first_use: dict[type[Table], ListedKey] = {}
    repeats: tuple[str, ...] = ()
    for listed in keys:
        if listed.key.startswith(repeats):
            continue
        meaning = list(_meaning(listed))
        if link and listed.inner and listed.inner.page:
            meaning.append(f"See [its keys]({listed.inner.page}).")
        elif listed.inner and (first := first_use.setdefault(listed.inner, listed)) is not listed:
            meaning.append(f"It has the same keys as `{first.key}`.")
            repeats += (listed.prefix,)
        row = f"`{listed.key}`", _takes(listed), _default(listed), " ".join(meaning)
        groups.setdefault(listed.group, []).append(row)
    return groups


def _takes(listed: ListedKey) -> str:
    """The sort of value, with its usual unit and its bounds."""
    sort = listed.declared.sort
    if listed.choices:
        return ", ".join(f"`{choice}`" for choice in listed.choices)
    if sort is None:
        return f"{listed.form} or file" if listed.declared.from_file else listed.form
    if sort.form == "flag":
        return "true or false"
    what = sort.unit if sort.form == "number" and sort.unit else sort.form
    if sort.least and sort.most:
        return f"{what}, {sort.least} to {sort.most}"
    bounds = {"above": sort.above, "at least": sort.least, "at most": sort.most}
    return ", ".join([what, *(f"{word} {bound}" for word, bound in bounds.items() if bound)])


def _default(listed: ListedKey) -> str:
    declared = listed.declared
    if listed.is_required:
        return "required"
    if isinstance(declared.default, dict):
        return ""
    default = declared.rule or listed.default or "none"
    return f"{default}, assumed" if declared.assumed else default


def _meaning(listed: ListedKey) -> Iterator[str]:
    yield listed.declared.help
    if rivals := sorted(listed.owner.rivals_of(listed.name)):
        yield f"It excludes {' and '.join(f'`{rival}`' for rival in rivals)}."
