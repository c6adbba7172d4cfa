"""`trunnion example`."""

import filecmp
import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ....postprocess.text import Section
from ...errors import InputError, nearest
from .. import terminal


def example(
    name: Annotated[
        str | None,
        Argument(help="The name of an example case. Without it, all examples are listed."),
    ] = None,
    file: Annotated[
        Path | None,
        Option(
            "-o",
            "--output",
            metavar="FILE",
            help="Write the case to this file instead of printing it.",
        ),
    ] = None,
) -> None:
    """List the bundled example cases, or copy one as a start for your own case."""
    from ...cases.files import bundled_cases, read_case_data
    from ...results.files.folder import write_new_file

    cases = bundled_cases()
    if name is None:
        about = {key: read_case_data(str(path), Path())[0] for key, path in cases.items()}
        rows = [(key, data["kind"], data["name"]) for key, data in about.items()]
        note = "To copy a case to a file, run: trunnion example NAME -o case.toml"
        from ..screen import show_tables

        show_tables("", "", [Section("Bundled cases", ("Name", "Kind", "What it is"), rows, note)])
    elif name.lower() not in cases:
        raise InputError(f"{name} is not a bundled case. {nearest(name, cases)}")
    elif file is None:
        sys.stdout.buffer.write(cases[name.lower()].read_bytes())
    else:
        # The files that a case names share its own name, and go beside it.
        case = cases[name.lower()]
        beside = [each for each in case.parent.glob(f"{case.stem}.*") if each != case]
        for source, target in [(case, file), *((each, file.parent / each.name) for each in beside)]:
            if source == case or not (target.is_file() and filecmp.cmp(source, target)):
                write_new_file(target, source.read_text(encoding="utf-8"))
                terminal.tell(f"Wrote {target}")
