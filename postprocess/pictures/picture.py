"""A finished picture. This needs no matplotlib, so a run without a report never loads that."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, eq=False)
class Picture:
    name: str
    title: str
    caption: str
    figure: Any
    png: bytes
    wide: bool
