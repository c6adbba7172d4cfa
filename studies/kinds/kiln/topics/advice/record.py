"""What the advice adds to the summary."""

from ......postprocess.life import Life
from .....results.record import Record, quantity
from ....tyre.topics.base import ROLLERS
from ..life import KilnLife
from ..service import KilnService
from ..shell.beam import ShellStress

_ADVISED = "Given by `optimise`."


class BearingMoves(Record):
    near: float = quantity("Inward move of the near bearing", "mm", "Rounded, with the skew's.")
    far: float = quantity("Inward move of the far bearing", "mm", "Rounded, with the skew's.")
    skew_near: float = quantity("Part of the near move that undoes the skew", "mm")
    skew_far: float = quantity("Part of the far move that undoes the skew", "mm")
    shim: float | None = quantity(
        "Shim that would undo the tilt", "mm", "Positive under the near bearing.", default=None
    )


class PierBefore(Record):
    offset_up: float = quantity("Offset upward before the moves", "mm")
    offset_left: float = quantity("Offset to the left before the moves", "mm")
    vertical: float = quantity("Vertical load before the moves", "kN")
    ratio: float = quantity("Sideways over vertical load before the moves")
    life: Life = quantity("Life before the moves", "years")
    life_min: Life = quantity("That life at worst", "years")
    life_max: Life = quantity("That life at best", "years")


class PierMoves(Record):
    move_left: float = quantity("Move of the shell's centre to the left", "mm", _ADVISED)
    move_up: float = quantity("Upward move of the shell's centre", "mm", _ADVISED)
    left_roller_inward: float = quantity("Inward move of the left roller", "mm", _ADVISED)
    right_roller_inward: float = quantity("Inward move of the right roller", "mm", _ADVISED)
    bearings: dict[str, BearingMoves] = quantity("Bearings", each=ROLLERS)
    at_max_move: bool = quantity("Whether the move is at its limit", about=_ADVISED)
    before: PierBefore = quantity("Before the moves")

    @property
    def whole_moves(self) -> list[float]:
        """The moves of the four bearings: the left roller's near and far, then the right one's."""
        return [float(move) for own in self.bearings.values() for move in (own.near, own.far)]

    @property
    def skew_moves(self) -> list[float]:
        pairs = ((own.skew_near, own.skew_far) for own in self.bearings.values())
        return [float(move) for pair in pairs for move in pair]


class Stage(Record):
    stage: int = quantity("Stage")
    pier: int = quantity("Pier that moves", about="Counted from 1.")
    left_inward: float = quantity("Inward move of its left roller", "mm")
    right_inward: float = quantity("Inward move of its right roller", "mm")
    min_roller: float = quantity("Force on the kiln's lightest roller after that", "kN")
    max_roller: float = quantity("Force on the kiln's heaviest roller after that", "kN")


class Gain(Record):
    aim: str = quantity("Aim", about="`life` or `straight`.")
    line: str = quantity("Straight line", about="`datum` or `least`.")
    unmoved: Life = quantity(
        "Life left without moves", "years", "Here and below, a crack's safe time counts as a life."
    )
    years: Life = quantity("Life left after the moves", "years")
    rounded: Life = quantity("Life left after the moves as rounded", "years")
    straight: Life = quantity("Life left with a straight axis", "years")
    gain_over_straight: float | None = quantity("Life left, over that with a straight axis")
    shimmed: Life | None = quantity("Life left with the shims too", "years")
    stages: list[Stage] = quantity("Step", in_rows=False)


class Before(Record):
    page = "kilns.md#advice"

    life: KilnLife = quantity("Life")
    service: KilnService | None = quantity("Service", key="life", default=None)
    shell: ShellStress = quantity("Shell")


class AdviceRecord(Record):
    piers: list[PierMoves] = quantity("Pier")
    before: Before = quantity(
        "Before the moves", about=f"{_ADVISED} It holds the kiln's `life` and `shell` as they were."
    )
    best: dict[str, str] = quantity(
        "Keys after the moves", about=f"{_ADVISED} They are values to pass to `--set`."
    )
    advice: Gain = quantity("Advice")
