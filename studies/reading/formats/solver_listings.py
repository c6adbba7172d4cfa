"""The listings of ANSYS, Abaqus and CalculiX, rewritten as plain tables with the same lines."""

import re

from ..layout.other_rows import by_position

_OPENING_LINES = 40
_CALCULIX_BLOCK = re.compile(
    r"\s*(?P<quantity>\w[\w ]*?) \((?P<names>.*)\) for set (?P<set>\S+) and time\s+(?P<time>\S+)"
)
_CALCULIX_BANNER = re.compile(r"\s*(S T E P|INCREMENT)")
_ANSYS_ITEMS = re.compile(r"\s*(?P<abscissa>TIME|FREQ)\s+(OPER\s+)?\d")
# A node, an item and its component. A lone digit is a component only of a stress or a strain.
_ANSYS_ITEM = re.compile(
    r"(OPER\s+)?(\d+)\s+(?:(S|EP[A-Z]{2})\s*([123](?!\d)|[A-Z]+)\b|([A-Z]+)(?:\s+(?!OPER)([A-Z]+))?)"
)
_STARTS_WITH_NUMBER = re.compile(r"\s*[-+]?\.?\d")


def ansys_lines(lines: list[str]) -> tuple[list[str], dict[int, str]]:
    """Each page of POST26 output has a banner, a line of nodes and items, and a line of labels.

    The items come back by the index of their column. One that was computed says nothing.
    """
    table = ["" if "*****" in line and "POST26" in line else line for line in lines]
    said: dict[int, str] = {}
    for index, line in enumerate(lines[:-1]):
        if not (items_line := _ANSYS_ITEMS.match(line)):
            continue
        items = _ANSYS_ITEM.findall(line)
        labels = lines[index + 1].split()
        if _STARTS_WITH_NUMBER.match(lines[index + 1]):  # the data starts at once
            labels = []
        else:
            table[index + 1] = ""
        if len(labels) != len(items):
            labels = ["".join(words) for _, _, *words in items]
        table[index] = "  ".join([items_line["abscissa"], *labels])
        said = said or {
            column: f"{' '.join(filter(None, words))} node {node}"
            for column, (computed, node, *words) in enumerate(items, 1)
            if not computed
        }
    return table, said


def abaqus_lines(lines: list[str]) -> list[str]:
    """An XY report wraps each name over several lines. The last of them starts with X."""
    if not any(line.split()[:1] == ["X"] for line in lines[:_OPENING_LINES]):
        return lines
    table = list(lines)
    for last in (index for index, line in enumerate(lines) if line.lstrip()[:2] == "X "):
        first = last
        while first and lines[first - 1].strip() and lines[first - 1].startswith(" " * 12):
            first -= 1
        data = next((line for line in lines[last + 1 : last + 3] if line.strip()), "")
        if first == last or not _STARTS_WITH_NUMBER.match(data):
            continue
        parts = zip(*(by_position(line, data) for line in lines[first : last + 1]), strict=True)
        names = [" ".join(filter(None, words)) for words in parts]
        if names[0] == "X" and all(names):
            table[first : last + 1] = [*[""] * (last - first), "  ".join(names)]
    return table


def is_calculix(lines: list[str]) -> bool:
    return any(map(_CALCULIX_BLOCK.match, lines[:_OPENING_LINES]))


def calculix_lines(lines: list[str]) -> tuple[list[str], list[str]]:
    """A .dat file has a block of stresses for each time and set, which become the last columns."""
    table, other_quantities = [], []
    time_and_set = ""  # empty outside a block of stresses
    has_header = False
    for line in lines:
        row, first_character = "", line.strip()[:1]
        block = _CALCULIX_BLOCK.match(line)
        if block and block["quantity"] == "stresses":
            time_and_set = f"{block['time']} {block['set']}"
            if not has_header:
                names = block["names"].replace("integ.pnt.", "point").replace(",", " ")
                row, has_header = f"{names} time set", True
        elif block:
            time_and_set = ""
            other_quantities.append(block["quantity"])
        elif time_and_set and first_character.isdigit():
            row = " ".join([*line.split()[:8], time_and_set])
        elif first_character.isalpha() and not _CALCULIX_BANNER.match(line):
            time_and_set = ""
            other_quantities.append(line.split(" for ")[0].strip())
        table.append(row)
    if not other_quantities:
        return table, []
    return table, [f"not read: the blocks of {', '.join(dict.fromkeys(other_quantities))}"]
