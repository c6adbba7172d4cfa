"""The layouts of particular loggers and solvers, rewritten as plain tables.

A line that is not wanted is blanked and never removed, so that errors give the file's line numbers.
"""

import re
from contextlib import suppress
from dataclasses import dataclass, field

from .. import units
from ..numbers import split_number
from .solver_listings import abaqus_lines, ansys_lines, calculix_lines, is_calculix

_OPENING_LINES = 40
_CATMAN_STEP = re.compile(r"\bdt\s*=\s*([^\t;]+)")
_MTS_BLOCK = re.compile(r"(Data|Cyclic) (Acquisition|Header)|Operator Information")


@dataclass(frozen=True)
class PlainLines:
    """`items` and the `time_step` are those of a `Grid`. `notes` say what was left out."""

    lines: list[str]
    notes: list[str] = field(default_factory=list)
    items: dict[int, str] = field(default_factory=dict)
    time_step: float | None = None


def plain_lines(lines: list[str], header_at: int | None = None) -> PlainLines:
    """The lines with a known program's own settings blanked. The user may choose a `header_at`."""
    opening = "\n".join(lines[:_OPENING_LINES]).lstrip()
    if opening.startswith("LabVIEW Measurement"):
        return _labview(lines)
    if opening.startswith(('"TOA5"', "TOA5,")):
        return _campbell(lines)
    if opening.startswith("HBM_CATMAN_DATAFILE"):
        return _catman(lines)
    if opening.startswith("MTS793|"):
        return _mts(lines, header_at)
    if "POST26 VARIABLE LISTING" in opening:
        table, items = ansys_lines(lines)
        return PlainLines(table, items=items)
    if is_calculix(lines):
        return PlainLines(*calculix_lines(lines))
    return PlainLines(abaqus_lines(lines))


def _campbell(lines: list[str]) -> PlainLines:
    """A TOA5 file has four lines above its data: the logger, names, units, and the processing."""
    processing = [cell.strip('" ') for cell in "".join(lines[3:4]).split(",")]
    return PlainLines(["", *lines[1:3], "", *lines[4:]], items=dict(enumerate(processing)))


def _labview(lines: list[str]) -> PlainLines:
    """Each segment of an LVM file has settings, which hold the units, and may have a header."""
    delimiter = "\t"
    if any(line.startswith("Separator,") for line in lines[:10]):
        delimiter = ","
    table, settings, steps = [], {}, []
    x_is_time = in_settings = True
    for line in lines:
        keyword, cells = "", []
        if line[:1].isalpha() or line[:1] == "*":
            keyword, *cells = line.split(delimiter)
            settings[keyword] = cells
        x_is_time = settings.get("X_Dimension", ["Time"])[:1] == ["Time"]
        if keyword == "X_Value":
            names, labels = [keyword, *cells], ["", *settings.get("Y_Unit_Label", [])]
            table.append(delimiter.join(_labview_headings(names, labels, x_is_time=x_is_time)))
            in_settings = False
            continue
        if keyword == "Delta_X":
            steps += [f"{cell.replace(',', '.')} s" for cell in cells if cell.strip()]
        in_settings = in_settings or keyword == "Channels"
        table.append("" if in_settings else line)
        if keyword == "***End_of_Header***":
            in_settings = False
    return PlainLines(table, time_step=_one_step(steps) if x_is_time else None)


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


def _catman(lines: list[str]) -> PlainLines:
    """After MAXLINES come names, units, and perhaps the channels' settings up to an empty line."""
    opening = [line.strip() for line in lines[:100]]
    maxlines_at = next((at for at, line in enumerate(opening) if line.startswith("MAXLINES")), None)
    if not maxlines_at:
        return PlainLines(lines)
    names_at = next((at for at in range(maxlines_at + 1, len(opening)) if opening[at]), None)
    if names_at is None:
        return PlainLines(lines)
    header_end = data_at = names_at + 2
    if "" in opening[header_end:-1] and not re.match(r"[-+]?\d", opening[header_end]):
        data_at = opening.index("", header_end)
    steps = _CATMAN_STEP.findall("\t".join(opening[header_end:data_at]).replace(",", "."))
    blanked_settings = [""] * (data_at - header_end)
    table = [""] * names_at + lines[names_at:header_end] + blanked_settings + lines[data_at:]
    return PlainLines(table, time_step=_one_step(steps))


def _mts(lines: list[str], header_at: int | None) -> PlainLines:
    """Blocks of samples take turns with others, such as peaks. Those of one header are the table.

    That header is the one that the user chose, or else the one with the most rows.
    """
    starts = [index for index, line in enumerate(lines) if _MTS_BLOCK.match(line)]
    blocks: dict[str, list[range]] = {}
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=False):
        names = "".join(lines[start + 1 : start + 2]).strip()
        blocks.setdefault(names, []).append(range(start + 1, end))
    if not blocks or (header_at is not None and lines[header_at].strip() not in blocks):
        return PlainLines(lines)
    kept = max(blocks, key=lambda names: sum(map(len, blocks[names])))
    table = [""] * len(lines)
    for block in blocks.pop(kept if header_at is None else lines[header_at].strip()):
        table[block.start : block.stop] = lines[block.start : block.stop]
    others = "; ".join(", ".join(names.split("\t")) for names in blocks)
    note = (
        f"not read: the blocks of {others}. To read one of them, give the row of its column names "
        "with --header-row, or in a case as header_row"
    )
    return PlainLines(table, [note] if blocks else [])


def _one_step(typed: list[str]) -> float | None:
    """The time between samples in seconds, if all channels state the same."""
    with suppress(ValueError):
        pairs = (split_number(each.strip(), ".") for each in typed)
        steps = {units.SECONDS.convert(number, unit) for number, unit in pairs}
        if len(steps) == 1 and min(steps) > 0:
            return steps.pop()
    return None
