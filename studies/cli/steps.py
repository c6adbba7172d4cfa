"""The steps that several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING

from . import terminal
from .startup import load_numpy

if TYPE_CHECKING:  # they load numpy, which must wait for the environment
    from ..cases.case import Case
    from ..results.result import Result

# The exit statuses other than 0.
FAILED, BAD_INPUT, CHECK_FAILED = 1, 2, 3


def load(case: str, settings: list[str] | None) -> "Case":
    load_numpy()
    from ..cases.values.ranges import assignments, typed_value
    from ..kinds.run import load_case

    return load_case(
        case, {key: typed_value(text) for key, text in assignments(settings or [], "--set").items()}
    )


def prepare(
    case: str, settings: list[str] | None, folder: Path | None, suffix: str
) -> tuple["Case", Path]:
    """The case, and a folder that is known to take its results before the work starts."""
    from ..results.files.folder import require_writable

    loaded, folder = load(case, settings), folder or Path("results") / f"{Path(case).stem}{suffix}"
    require_writable(folder, ["summary.json"])
    return loaded, folder


def deliver(
    result: "Result", folder: Path | None, *, as_json: bool, no_report: bool, details: bool
) -> None:
    if folder is not None:
        result.save(folder, report=not no_report)
    terminal.show_result(result, as_json=as_json, details=details)
    if folder is not None:
        tell_written(folder, no_report)


def tell_written(folder: Path, no_report: bool) -> None:
    terminal.tell(
        f"Results are in {folder}." + ("" if no_report else f" Open {folder / 'report.html'}")
    )
