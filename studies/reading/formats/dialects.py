"""The layouts of particular loggers and solvers, rewritten as plain tables, line for line."""

import re

_CALCULIX = re.compile(r"\s*(\w[\w ]*?) \((.*)\) for set (\S+) and time\s+(\S+)")
_ANSYS = re.compile(r"\s*(TIME|FREQ)\s+\d")


def plain_lines(lines: list[str]) -> tuple[list[str], list[str]]:
    """The lines, with a known program's own settings blanked, and notes on what was left out."""
    opening = "\n".join(lines[:40]).lstrip()
    if opening.startswith("LabVIEW Measurement"):
        return _labview(lines), []
    if opening.startswith(('"TOA5"', "TOA5,")):
        return ["", *lines[1:3], "", *lines[4:]], []
    if opening.startswith("HBM_CATMAN_DATAFILE"):
        return _catman(lines), []
    if re.search(r"POST26 VARIABLE LISTING", opening):
        return _ansys(lines), []
    if is_calculix(lines):
        return _calculix(lines)
    return lines, []


def is_calculix(lines: list[str]) -> bool:
    return any(map(_CALCULIX.match, lines[:40]))


def _labview(lines: list[str]) -> list[str]:
    """Each segment has a block of settings, which holds the units, and may have a header."""
    mark = "," if any(line.startswith("Separator,") for line in lines[:10]) else "\t"
    plain, units, timed, in_settings = [], [], True, True
    for line in lines:
        cells = line.split(mark) if line[:1].isalpha() or line[:1] == "*" else [""]
        in_settings = in_settings or cells[0] == "Channels"
        if cells[0] == "Y_Unit_Label":
            units = cells
        elif cells[0] == "X_Dimension":
            timed = cells[1:2] == ["Time"]
        elif cells[0] == "X_Value":
            below = [*units, *[""] * len(cells)]
            line = mark.join(
                ("time [s]" if timed else "x")
                if name == "X_Value"
                else f"{name} [{unit}]"
                if unit and name != "Comment"
                else name
                for name, unit in zip(cells, below, strict=False)
            )
        plain.append("" if in_settings and cells[0] != "X_Value" else line)
        in_settings = in_settings and cells[0] not in ("***End_of_Header***", "X_Value")
    return plain


def _catman(lines: list[str]) -> list[str]:
    """Names, units, and then settings of each channel up to an empty line."""
    opening = [line.strip() for line in lines[:100]]
    last = next((n for n, line in enumerate(opening) if line.startswith("MAXLINES")), None)
    names = next((n for n, line in enumerate(opening) if last and n > last and line), None)
    if names is None:
        return lines
    data = names + 2
    if "" in opening[data:-1] and not re.match(r"[-+]?\d", opening[data]):
        data = opening.index("", data)
    return [""] * names + lines[names : names + 2] + [""] * (data - names - 2) + lines[data:]


def _ansys(lines: list[str]) -> list[str]:
    """Each page has a banner, a line of nodes and items, and a line of names."""
    plain = ["" if "*****" in line and "POST26" in line else line for line in lines]
    for index, line in enumerate(lines[:-1]):
        if opening := _ANSYS.match(line):
            items = re.findall(r"\d+\s+([A-Z]+)\s*([A-Z]*)", line)
            names = lines[index + 1].split()
            if names and re.match(r"[-+]?[.\d]", names[0]):
                names = []
            else:
                plain[index + 1] = ""
            if len(names) != len(items):
                names = ["".join(item) for item in items]
            plain[index] = "  ".join([opening[1], *names])
    return plain


def _calculix(lines: list[str]) -> tuple[list[str], list[str]]:
    """Blocks of stresses, each under its time. The time and the set become the last columns."""
    plain, ending, others, named = [], None, {}, False
    for line in lines:
        text = ""
        if block := _CALCULIX.match(line):
            ending = f" {block[4]} {block[3]}" if block[1] == "stresses" else None
            others |= {} if ending else {block[1]: None}
            if ending and not named:
                names = block[2].replace("integ.pnt.", "point").replace(",", " ")
                text, named = f"{names} time set", True
        elif ending and line.strip()[:1].isdigit():
            text = " ".join(line.split()[:8]) + ending
        elif line.strip()[:1].isalpha() and not re.match(r"\s*(S T E P|INCREMENT)", line):
            ending, others = None, others | {line.split(" for ")[0].strip(): None}
        plain.append(text)
    return plain, [f"not read: the blocks of {', '.join(others)}"] * bool(others)
