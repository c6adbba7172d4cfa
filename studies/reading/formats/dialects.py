"""The layouts of particular loggers and solvers, rewritten as plain tables.

A line that is not wanted is blanked and never removed, so that errors give the file's line numbers.
"""

import re

_OPENING_LINES = 40
_CALCULIX_BLOCK = re.compile(
    r"\s*(?P<quantity>\w[\w ]*?) \((?P<names>.*)\) for set (?P<set>\S+) and time\s+(?P<time>\S+)"
)
_CALCULIX_BANNER = re.compile(r"\s*(S T E P|INCREMENT)")
_ANSYS_ITEMS = re.compile(r"\s*(?P<abscissa>TIME|FREQ)\s+\d")


def plain_lines(lines: list[str]) -> tuple[list[str], list[str]]:
    """The lines, with a known program's own settings blanked, and notes on what was left out."""
    opening = "\n".join(lines[:_OPENING_LINES]).lstrip()
    if opening.startswith("LabVIEW Measurement"):
        return _labview(lines), []
    if opening.startswith(('"TOA5"', "TOA5,")):
        return _campbell(lines), []
    if opening.startswith("HBM_CATMAN_DATAFILE"):
        return _catman(lines), []
    if "POST26 VARIABLE LISTING" in opening:
        return _ansys(lines), []
    if is_calculix(lines):
        return _calculix(lines)
    return lines, []


def is_calculix(lines: list[str]) -> bool:
    return any(map(_CALCULIX_BLOCK.match, lines[:_OPENING_LINES]))


def _campbell(lines: list[str]) -> list[str]:
    """A TOA5 file has four lines above its data: the logger, names, units, and the processing."""
    return ["", *lines[1:3], "", *lines[4:]]


def _labview(lines: list[str]) -> list[str]:
    """Each segment of an LVM file has settings, which hold the units, and may have a header."""
    delimiter = "\t"
    if any(line.startswith("Separator,") for line in lines[:10]):
        delimiter = ","
    table, units = [], []
    x_is_time = in_settings = True
    for line in lines:
        keyword, cells = "", []
        if line[:1].isalpha() or line[:1] == "*":
            cells = line.split(delimiter)
            keyword = cells[0]
        if keyword == "X_Value":
            table.append(delimiter.join(_labview_headings(cells, units, x_is_time=x_is_time)))
            in_settings = False
            continue
        if keyword == "Channels":
            in_settings = True
        elif keyword == "Y_Unit_Label":
            units = cells
        elif keyword == "X_Dimension":
            x_is_time = cells[1:2] == ["Time"]
        table.append("" if in_settings else line)
        if keyword == "***End_of_Header***":
            in_settings = False
    return table


def _labview_headings(names: list[str], units: list[str], *, x_is_time: bool) -> list[str]:
    """The names of a segment's columns, each with its unit in brackets."""
    headings = []
    for name, unit in zip(names, units + [""] * len(names), strict=False):
        if name == "X_Value":
            headings.append("time [s]" if x_is_time else "x")
        elif unit and name != "Comment":
            headings.append(f"{name} [{unit}]")
        else:
            headings.append(name)
    return headings


def _catman(lines: list[str]) -> list[str]:
    """After MAXLINES come names, units, and perhaps the channels' settings up to an empty line."""
    opening = [line.strip() for line in lines[:100]]
    maxlines_at = next((at for at, line in enumerate(opening) if line.startswith("MAXLINES")), None)
    if not maxlines_at:
        return lines
    names_at = next((at for at in range(maxlines_at + 1, len(opening)) if opening[at]), None)
    if names_at is None:
        return lines
    header_end = data_at = names_at + 2
    if "" in opening[header_end:-1] and not re.match(r"[-+]?\d", opening[header_end]):
        data_at = opening.index("", header_end)
    blanked_settings = [""] * (data_at - header_end)
    return [""] * names_at + lines[names_at:header_end] + blanked_settings + lines[data_at:]


def _ansys(lines: list[str]) -> list[str]:
    """Each page of POST26 output has a banner, a line of nodes and items, and a line of names."""
    table = ["" if "*****" in line and "POST26" in line else line for line in lines]
    for index, line in enumerate(lines[:-1]):
        if not (items_line := _ANSYS_ITEMS.match(line)):
            continue
        items = re.findall(r"\d+\s+([A-Z]+)\s*([A-Z]*)", line)
        names = lines[index + 1].split()
        if names and re.match(r"[-+]?[.\d]", names[0]):  # the data starts at once
            names = []
        else:
            table[index + 1] = ""
        if len(names) != len(items):
            names = ["".join(item) for item in items]
        table[index] = "  ".join([items_line["abscissa"], *names])
    return table


def _calculix(lines: list[str]) -> tuple[list[str], list[str]]:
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
