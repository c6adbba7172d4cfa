"""What the command line prints. Results go to standard output, and all else to standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from ...postprocess.text import Opening, Section, printable, readable
from ..errors import InputError

if TYPE_CHECKING:
    from ..results.result import Result

_PIPE_WIDTH = 120
_LOG_SECONDS = 2.0
_COLOURS = {"fail": "red", "warning": "yellow", "unjudged": "default", "pass": "green"}


def tell(message: str) -> None:
    print(printable(message), file=sys.stderr)


def tell_faults(error: InputError) -> None:
    if len(error.faults) == 1:
        tell(f"Error: {error}")
        return
    tell(f"Error: {error.source or 'the input'} has {len(error.faults)} faults:")
    for fault in error.faults:
        tell(f"- {fault.message}")


def show(
    title: str, headline: str, sections: list[Section], opening: Opening | None = None
) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    # Text objects keep rich from reading a user's brackets as markup.
    console = Console(width=None if sys.stdout.isatty() else _PIPE_WIDTH, highlight=False)
    if title:
        console.print(Text(printable(title), "bold"), soft_wrap=True)
    if opening:
        console.print(Text(f"Verdict: {opening.title}", f"bold {_COLOURS[opening.status]}"))
        answers = Table.grid(padding=(0, 1))
        for question, lines in opening.answers.items():
            answers.add_row(Text(f"{question}:", "bold"), Text("\n".join(map(printable, lines))))
        answers.columns[0].no_wrap = True
        console.print(answers, "")
    if headline:
        console.print(Text(printable(headline), "bold"), soft_wrap=True)
    for section in sections:
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
        for index, column in enumerate(section.columns):
            table.add_column(
                Text(printable(column)),
                justify="right" if section.is_numeric(index) else "left",
                overflow="fold",
            )
        for row in section.rows:
            table.add_row(
                *(
                    Text(readable(cell, section.digits), "bold red" if cell == "FAIL" else "")
                    for cell in row
                )
            )
        console.print(Text(f"\n{section.title}", "bold"))
        console.print(table)
        if section.note:
            console.print(Text(printable(section.note), "dim"), soft_wrap=True)


def show_result(result: "Result", as_json: bool) -> None:
    if as_json:
        result.write_json(sys.stdout)
    else:
        from ..results.check_words import check_sections

        sections = check_sections(result.outcome.checks) + result.outcome.sections()
        show(result.title, result.outcome.headline(), sections, result.opening)
    sys.stdout.flush()
    for warning in result.warnings:
        tell(f"Warning: {warning}")


@contextmanager
def progress(what: str) -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal, and a line now and then in a log. A total of 0 is not known."""
    if not sys.stderr.isatty():
        last = -_LOG_SECONDS

        def log(done: int, total: int) -> None:
            nonlocal last
            if time.monotonic() - last >= _LOG_SECONDS or done == total:
                last = time.monotonic()
                tell(f"{what}: {done}/{total}" if total else f"{what}: {done}")

        yield log
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = (what, BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(what, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total or None)


@contextmanager
def progress_if_long(what: str) -> Iterator[Callable[[int, int], None]]:
    """The same, which shows only once the work has gone on for a while."""
    start, shown = time.monotonic(), []
    with ExitStack() as stack:

        def show_progress(done: int, total: int) -> None:
            if not shown and time.monotonic() - start > _LOG_SECONDS:
                shown.append(stack.enter_context(progress(what)))
            for each in shown:
                each(done, total)

        yield show_progress
