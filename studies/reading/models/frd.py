"""What the headers of a CalculiX result say: its units, and which step each stress belongs to."""

import mmap
import re
import shutil
from pathlib import Path
from typing import NamedTuple

# PrePoMax puts its system of units into the heading.
_SYSTEMS = {
    b"MM_TON_S_C": "mm MPa",
    b"M_KG_S_C": "m Pa",
    b"M_TON_S_C": "m kPa",
    b"IN_LB_S_F": "in psi",
}
_A_STRESS = re.compile(
    rb"(?:    1PSTEP([ \d]*)\r?\n(?:    1P.*\n)*)?  100C.{7}(.{12})(.{12}).{20}(..).*\n -4  STRESS "
)
_MODES = (2, 4)  # the types of analysis whose results are shapes, of a frequency or of buckling


class Frame(NamedTuple):
    """One stress in the file. It is an increment of a `step`, or a mode, at so many `nodes`."""

    step: int
    time: float
    place_of_the_time: int
    is_a_mode: bool
    nodes: int


def stated_units(path: Path) -> str | None:
    with path.open("rb") as file:
        named = re.search(rb"Unit system: *(\w+)", file.read(4000))
    return _SYSTEMS.get(named[1]) if named else None


def is_whole(path: Path) -> bool:
    """CalculiX closes the file with 9999, once the last step has been solved."""
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - 200, 0))
        return file.read().rstrip().endswith(b" 9999")


def is_harmonic(path: Path) -> bool:
    """Whether its stresses have imaginary parts, as those of steady-state dynamics do."""
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        return content.find(b"\n -4  STRESSI ") > 0


def stress_frames(path: Path) -> list[Frame]:
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        frames, at = [], 0
        while (at := content.find(b"\n -4  STRESS ", at + 1)) > 0:
            start = max(at - 1000, 0)
            *_, match = [None, *_A_STRESS.finditer(content[start : at + 14])]
            if match:
                numbers = (match[1] or b"").split()
                step = int(numbers[2]) if len(numbers) > 2 else len(frames) + 1
                is_a_mode = int(match[4].strip() or 0) in _MODES
                time, place = float(match[2]), start + match.start(2)
                frames.append(Frame(step, time, place, is_a_mode, int(match[3])))
    return frames


def with_distinct_times(path: Path, frames: list[Frame], scratch: Path) -> tuple[Path, list[float]]:
    """The reader keeps one stress for each time. Where two steps share one, it gets a copy."""
    times = [frame.time for frame in frames]
    if len(set(times)) == len(times):
        return path, times
    copy, times = scratch / "distinct.frd", [1e6 + index for index in range(len(frames))]
    shutil.copyfile(path, copy)
    with copy.open("r+b") as file:
        for frame, time in zip(frames, times, strict=True):
            file.seek(frame.place_of_the_time)
            file.write(b"%12.1f" % time)
    return copy, times
