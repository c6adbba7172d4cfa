"""A result in the terminal: all of it, or as much of its verdict as fits on one screen."""

import shutil
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rich import box
from rich.console import Console, Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from ...postprocess.report.opening import Opening, RankedFinding
from ...postprocess.text import Section, printable, readable

# Of 35 lines, the rest say what is not shown, where the files are, and how far the work is.
_LINES, _WIDEST = 32, 120
_COLOURS = {"fail": "red", "warning": "yellow", "unjudged": "default", "pass": "green"}
_FEWEST_ROWS, _FULL_FINDINGS, _MAIN_ASSUMPTIONS = 3, 3, 2
_LABEL = len("What is wrong: ")

# What goes on the screen first.
(
    _ALWAYS,
    _WORST_FINDING,
    _OTHER_PROBLEMS,
    _ANSWER,
    _ASSUMED,
    _NEXT_FINDINGS,
    _SOME_NUMBERS,
    _MORE_ASSUMED,
    _ALL_NUMBERS,
    _STEPS,
    _LAST_FINDINGS,
    _HOW_SURE,
) = range(12)


class _Form(NamedTuple):
    """One way to show a part of the verdict. A later form of the same part is a fuller one."""

    priority: int
    shown: RenderableType


def new_console() -> Console:
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else _WIDEST
    return Console(width=min(width, _WIDEST), highlight=False)


def show_tables(title: str, headline: str, sections: Sequence[Section]) -> None:
    console = new_console()
    lines = [_text(each, "bold") for each in (title, headline) if each]
    _print(console, [*lines, *(_table(section) for section in sections)])


def show_all(title: str, opening: Opening, headline: str) -> None:
    _print(new_console(), [forms[-1].shown for forms in _parts(title, opening, headline)])


def show_on_one_screen(
    title: str, opening: Opening, headline: str, warnings: Sequence[str]
) -> list[str]:
    """Returns the first `warnings`, as many as there is still room for."""
    console, parts = new_console(), list(_parts(title, opening, headline))
    chosen: dict[int, RenderableType] = {}
    heights, full = [0] * len(parts), set()
    every_form = [(form, index) for index, forms in enumerate(parts) for form in forms]
    for form, index in sorted(every_form, key=lambda each: each[0].priority):
        if index in full:  # its longer forms cannot fit either
            continue
        height = len(console.render_lines(form.shown))
        if sum(heights) - heights[index] + height <= _LINES or form.priority == _ALWAYS:
            chosen[index], heights[index] = form.shown, height
        else:
            full.add(index)
    room, fitting = _LINES - sum(heights), []
    for warning in warnings:
        room -= len(console.render_lines(_text(f"Warning: {warning}")))
        fitting += [warning] if room >= 0 else []
    is_whole = all(chosen.get(index) is forms[-1].shown for index, forms in enumerate(parts))
    more = "every table" if is_whole else "the rest of the verdict, and every table"
    if left_out := len(warnings) - len(fitting):
        more += f". It also lists {left_out} more warning{'s' if left_out > 1 else ''}"
    shown = [chosen[index] for index in sorted(chosen)]
    _print(console, [*shown, _text(f"The option --details prints {more}.", "dim")])
    return fitting


def _parts(title: str, opening: Opening, headline: str) -> Iterator[list[_Form]]:
    """The forms of each part of the verdict, in the order in which people read them."""
    name = _text(title, "bold")
    name.truncate(2 * _WIDEST, overflow="ellipsis")
    verdict = _text(f"Verdict: {opening.title}", f"bold {_COLOURS[opening.status]}")
    yield [_Form(_ALWAYS, Group(name, verdict))]
    if opening.lead:
        yield [_Form(_OTHER_PROBLEMS, _text(opening.lead))]
    if opening.life:
        yield [_Form(_ALWAYS, _labelled("Life:", opening.life, width=len("Life: ")))]
    if headline and opening.answer:
        yield [_Form(_WORST_FINDING, _text(headline))]
    for section in opening.answer:
        yield _forms_of_a_table(section, _WORST_FINDING, _ANSWER, _ANSWER)
    for number, finding in enumerate(opening.findings, 1):
        yield _forms_of_a_finding(number, finding)
    for section in opening.numbers:
        yield _forms_of_a_table(section, _SOME_NUMBERS, _ALL_NUMBERS, _STEPS)
    if headline and not opening.answer:
        yield [_Form(_STEPS, _text(headline))]
    yield from ([form] for form in _remarks(opening))


def _remarks(opening: Opening) -> Iterator[_Form]:
    for line in opening.steps:
        yield _Form(_STEPS, _labelled("Also to do:", line))
    for index, line in enumerate(opening.assumed):
        priority = _ASSUMED if index < _MAIN_ASSUMPTIONS else _MORE_ASSUMED
        yield _Form(priority, _labelled("Take note:", line))
    for line in opening.how_sure:
        yield _Form(_HOW_SURE, _labelled("How sure:", line))


def _forms_of_a_finding(number: int, finding: RankedFinding) -> list[_Form]:
    heading = _text(f"{number}. {finding.heading}. When: {finding.urgency}.", "bold")
    answers = [_labelled(f"{ask}:", text) for ask, text in finding.answers.items()]
    in_full = _NEXT_FINDINGS if number <= _FULL_FINDINGS else _LAST_FINDINGS
    if number == 1:
        return [_Form(_ALWAYS, heading), _Form(_WORST_FINDING, Group(heading, *answers))]
    return [
        _Form(_WORST_FINDING, heading),
        _Form(_OTHER_PROBLEMS, Group(heading, answers[0])),
        _Form(in_full, Group(heading, *answers)),
    ]


def _forms_of_a_table(section: Section, first: int, whole: int, with_note: int) -> list[_Form]:
    """With ever more of its rows. The arguments are the priorities of its forms."""
    forms = []
    for count in range(min(_FEWEST_ROWS, len(section.rows)), len(section.rows) + 1):
        left_out = len(section.rows) - count
        remark = f"  ... and {left_out} more" if left_out else ""
        kept = sorted((section.worst_first or range(len(section.rows)))[:count])
        cut = replace(section, rows=[section.rows[index] for index in kept], note=remark)
        forms.append(_Form(whole if forms else first, _table(cut)))
    return [*forms, _Form(with_note, _table(section))] if section.note else forms


def _labelled(label: str, text: str, width: int = _LABEL) -> RenderableType:
    grid = Table.grid()
    grid.add_column(width=width, no_wrap=True)
    grid.add_column(overflow="fold")
    grid.add_row(_text(label, "bold"), _text(text))
    return grid


def _table(section: Section) -> RenderableType:
    rule = box.SIMPLE_HEAD if section.title else None
    table = Table(box=rule, show_edge=False, pad_edge=False)
    for index, column in enumerate(section.columns):
        justify = "right" if section.is_numeric(index) else "left"
        table.add_column(_text(column), justify=justify, overflow="fold")
    for row in section.rows:
        cells = (readable(cell, section.digits) for cell in row)
        table.add_row(*(Text(cell, "bold red" if cell == "FAIL" else "") for cell in cells))
    title = [_text(f"\n{section.title}", "bold")] if section.title else []
    remark = [_text(section.note, "dim")] if section.note else []
    return Group(*title, table if section.title else Padding(table, (0, 0, 0, 2)), *remark)


def _text(words: str, style: str = "") -> Text:
    """A text object keeps rich from reading a user's brackets as markup."""
    return Text(printable(words), style)


def _print(console: Console, shown: Sequence[RenderableType]) -> None:
    with console.capture() as captured:
        console.print(Group(*shown))
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))
