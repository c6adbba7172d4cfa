"""What the command line prints. Results go to standard output, and all else to standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from ...postprocess.text import printable
from ..errors import InputError

if TYPE_CHECKING:
    from ..results.result import Result

_LOG_SECONDS = 2.0


def tell(message: str) -> None:
    print(printable(message), file=sys.stderr)


def tell_faults(error: InputError) -> None:
    if len(error.faults) == 1:
        tell(f"Error: {error}")
        return
    tell(f"Error: {error.source or 'the input'} has {len(error.faults)} faults:")
    for fault in error.faults:
        tell(f"- {fault.message}")


def show_result(result: "Result", *, as_json: bool, details: bool) -> None:
    warnings = result.warnings
    if as_json:
        result.write_json(sys.stdout)
    else:
        warnings = _show_for_people(result, details=details)
    sys.stdout.flush()
    for warning in warnings:
        tell(f"Warning: {warning}")


def _show_for_people(result: "Result", *, details: bool) -> list[str]:
    """Returns the warnings that are to follow."""
    from . import screen

    outcome = result.outcome
    title, opening, headline = result.title, result.opening, outcome.headline()
    if opening and not details:
        unstated = [each.warning for each in result.verdict.other_notes]
        return screen.show_on_one_screen(title, opening, headline, unstated)
    tables = [*outcome.sections(), *outcome.details(), *outcome.comparisons()]
    if opening:
        screen.show_all(title, opening, headline)
        title = headline = ""
    screen.show_tables(title, headline, tables)
    return result.warnings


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
    """A progress bar that shows only once the work has gone on for a while."""
    start, shown = time.monotonic(), []
    with ExitStack() as stack:

        def show_progress(done: int, total: int) -> None:
            if not shown and time.monotonic() - start > _LOG_SECONDS:
                shown.append(stack.enter_context(progress(what)))
            for each in shown:
                each(done, total)

        yield show_progress
