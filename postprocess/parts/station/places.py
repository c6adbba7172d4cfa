"""The places of a station at which damage adds up on its own."""

from typing import Literal, NamedTuple

from .design import SIDES


class DamagePlace(NamedTuple):
    """A roller or a shaft has a `side`. The tyre takes damage by contact and by bending."""

    part: Literal["tyre", "roller", "shaft"]
    mode: Literal["contact", "bending"]
    side: int | None = None

    @property
    def part_name(self) -> str:
        return self.part if self.side is None else f"{SIDES[self.side]} {self.part}"

    @property
    def on_either_side(self) -> "DamagePlace":
        return self._replace(side=None)

    @property
    def name(self) -> str:
        return f"tyre {self.mode}" if self.side is None else self.part_name


TYRE_CONTACT, TYRE_BENDING = DamagePlace("tyre", "contact"), DamagePlace("tyre", "bending")


def roller_place(side: int) -> DamagePlace:
    return DamagePlace("roller", "contact", side)


def shaft_place(side: int) -> DamagePlace:
    return DamagePlace("shaft", "bending", side)
