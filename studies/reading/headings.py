"""The name and the unit of a column, from its heading."""

import re
from collections.abc import Iterator, Sequence

from .grid import Cell
from .text import as_key, plain
from .units import is_unit

COMMENT = re.compile(r"^\s*(?:#(?!N/?A\b|[A-Z/0]+[!?])|%|!|//|\*(?!\**\s*$))+\s*")
REMARKS = {"note", "notes", "comment", "comments", "remark", "remarks", "description"}
REMARKS |= {"bemerkung", "kommentar", "备注"}

_GROUP = re.compile(r"\s*[(\[【]\s*([^()\[\]【】]*?)\s*[)\]】]")
_PART_OF_NAME = re.compile(r"\d+|[xyz]{2}|magnitude", re.I)
_WORDS = re.compile(r'"[^"]*"|[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])*|[(\[][^)\]]*[)\]]|\S+')
# A lone letter is more often an index than a unit, as in Strain A or sigma_t.
_LETTER_UNITS = {"s": "time|zeit|^t$|elapsed", "h": "time|zeit|^t$|elapsed"}
_LETTER_UNITS |= dict.fromkeys("ckf", "temp|^t$") | dict.fromkeys("ay", "life")
_LETTER_UNITS |= dict.fromkeys("mnt", "^(?!.*(stress|strain|sig|tau|^s$))")


def words(line: str) -> list[str]:
    """Split at spaces, but keep a unit in brackets with its name, and a quoted text whole."""
    if "[" in line or "(" in line or '"' in line:
        if line.lstrip(" \t#%!")[:1] in "[(":
            return re.findall(r"[(\[][^)\]]*[)\]]|\S+", line)
        return [word.strip('"') for word in _WORDS.findall(line)]
    return line.split()


def ways_to_split(line: str) -> Iterator[list[str]]:
    """A line of headings whose names may hold spaces, the surest way first."""
    line = COMMENT.sub("", line).strip()
    yield re.split(r"\s*\t\s*|\s{2,}", line)
    yield _with_units_joined([part.strip() for part in re.split(r"[,;](?![^(\[]*[)\]])", line)])
    yield re.split(r"(?<=[)\]])\s+(?![(\[])", line)
    if not any(word.endswith((":", "=")) for word in line.split()):  # that is a sentence
        joined = _with_units_joined(words(line))
        yield joined
        if all(len(word) == 1 for word in words(line) if word not in joined and is_unit(word)):
            yield words(line)


def _with_units_joined(parts: list[str]) -> list[str]:
    joined: list[str] = []
    for part in parts:
        if joined and name_and_unit(f"{joined[-1]} {part}")[1] == part.strip("/ "):
            joined[-1] += f" {part}"
        else:
            joined.append(part)
    return joined


def name_and_unit(heading: str) -> tuple[str, str]:
    """From `vertical [kN]`, `Vertical (kN)`, `vertical_kn`, `vertical / kN` or `vertical in kN`."""
    text = plain(heading)
    text = "no" if text == "#" else COMMENT.sub("", text) if text != "%" else text
    if (numbered := re.fullmatch(r"(.*\D):(\d)", text)) and is_unit(name_and_unit(numbered[1])[1]):
        name, unit = name_and_unit(numbered[1])  # as ParaView writes stress_mpa:0
        return f"{name}:{numbered[2]}", unit
    groups = list(_GROUP.finditer(text))
    for group in reversed(groups):
        for part in (group[1], *re.split(r"\s*[,;]\s*", group[1])):
            if is_unit(unit := part.removeprefix("in ")) and not _PART_OF_NAME.fullmatch(part):
                rest = group[1].replace(part, "", 1).strip(",; ")
                return as_key(f"{text[: group.start()]} {rest}{text[group.end() :]}"), unit
    if groups and groups[-1].end() == len(text) and not _PART_OF_NAME.fullmatch(groups[-1][1]):
        return as_key(text[: groups[-1].start()]), groups[-1][1].removeprefix("-")
    for gap in re.finditer(r"\s+in\s+|[\s_/,]+", text):
        name, unit = as_key(text[: gap.start()]), re.sub("_per_|_", "/", text[gap.end() :])
        fitting = re.search(_LETTER_UNITS.get(unit.lower(), ""), name)
        if name and fitting and is_unit(unit) and unit.lower() != "strain":
            return name, unit
    return as_key(text), text if _is_plainly_a_unit(text) else ""


def _is_plainly_a_unit(text: str) -> bool:
    return len(text) > 1 and is_unit(text) and text.lower() not in ("strain", "min")


def bare_unit(cell: Cell) -> str:
    text = plain(str(cell))
    return (text if text == "%" else COMMENT.sub("", text)).strip("[]() -")


def is_units(row: Sequence[Cell]) -> bool:
    """Whether at least half of the cells are units, of which a logger has some that we do not."""
    cells = [plain(str(cell)) for cell in row if str(cell).strip() not in ("", "#")]
    if cells and as_key(cells[0]).strip(":") in ("unit", "units", "einheit", "单位"):
        return True
    sure = sum(bool(_GROUP.fullmatch(c)) or _is_plainly_a_unit(c) or c in "-%" for c in cells)
    return sure > 0 and 2 * (sure + cells.count("s")) >= len(cells)
