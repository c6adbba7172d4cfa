"""The program: its commands, its start-up, and how it ends on an error."""

import atexit
import errno
import gc
import os
import sys
from contextlib import suppress
from typing import Annotated

import typer
from typer import Option

from ...fem.errors import AnalysisError
from ..errors import InputError
from ..version import VERSION
from . import terminal
from .commands.converge import converge
from .commands.example import example
from .commands.export import export
from .commands.fatigue import fatigue
from .commands.keys import keys
from .commands.optimise import optimise
from .commands.reproduce import reproduce
from .commands.run import run
from .commands.serve import serve
from .commands.sweep import sweep
from .commands.view import view
from .startup import tune_process
from .steps import BAD_INPUT, FAILED

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"trunnion {VERSION}")
        raise typer.Exit


@app.callback()
def trunnion(
    version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Stresses and fatigue lives of kiln tyres, shafts and crane wheels.

    Exit status: 0 done, 1 the analysis failed, 2 bad input, 3 a design check failed (--check).
    """


_COMMANDS = (serve, example, keys, run, sweep, converge, optimise, fatigue, reproduce, export, view)
for command in _COMMANDS:
    app.command()(command)


def main() -> None:
    tune_process()
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # pyright: ignore[reportAttributeAccessIssue]
    try:
        app(prog_name="trunnion")
    except InputError as error:
        terminal.tell_faults(error)
        sys.exit(BAD_INPUT)
    except AnalysisError as error:
        _stop(f"The analysis failed: {error}.", FAILED)
    except MemoryError:
        _stop("The analysis failed: the machine ran out of memory. Lower mesh.refinement.", FAILED)
    except OSError as error:
        where = f" ({error.filename})" if error.filename else ""
        _stop(
            f"Error: {error.strerror or error}{where}.",
            BAD_INPUT if error.errno == errno.ENAMETOOLONG else FAILED,
        )
    finally:
        gc.freeze()  # spares the interpreter a last sweep over them


def program() -> None:
    """The installed command. It leaves without taking every module apart, which is slow."""
    try:
        main()
    except SystemExit as stop:
        if stop.code:
            raise
    with suppress(OSError):  # the usual way out then reports it
        sys.stdout.flush()
        sys.stderr.flush()
        atexit._run_exitfuncs()
        os._exit(0)


def _stop(message: str, status: int) -> None:
    terminal.tell(message)
    sys.exit(status)
