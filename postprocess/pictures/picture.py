"""A finished picture. This needs no matplotlib, so a run without a report never loads that."""

from dataclasses import dataclass, replace
from typing import Any


@dataclass(frozen=True, eq=False)
class Picture:
    name: str
    title: str
    caption: str
    figure: Any
    png: bytes
    wide: bool
    in_the_appendix: bool = False


def in_the_appendix(picture: Picture) -> Picture:
    """The picture as one that is no evidence for the verdict."""
    return replace(picture, in_the_appendix=True)
