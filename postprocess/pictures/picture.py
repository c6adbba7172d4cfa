"""A finished picture. This needs no matplotlib, so a run without a report never loads that."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any


@dataclass(frozen=True, eq=False)
class Picture:
    name: str
    title: str
    caption: str
    figure: Any
    wide: bool

    @cached_property
    def png(self) -> bytes:
        return self.figure._repr_png_()
