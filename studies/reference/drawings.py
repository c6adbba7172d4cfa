"""The drawings in the docs, which are those of the bundled cases."""

from typing import Any

from ...postprocess.drawing.outline import draw_outline
from ...postprocess.drawing.sheet import as_a_file
from ..kinds.kiln import drawing as kiln
from ..kinds.map.design import read_inputs
from ..kinds.run import load_case
from ..kinds.shaft import drawing as shaft
from ..kinds.tyre import drawing as tyre
from ..kinds.wheel import drawing as wheel


def drawings() -> dict[str, str]:
    """The SVG of each kind, by the name of its file."""
    drawn = {
        "tyre.svg": tyre.draw(_bundled("kiln-tyre")),
        "kiln.svg": kiln.draw(_bundled("kiln-surveyed")),
        "shaft.svg": shaft.draw(_bundled("drum-shaft")),
        "wheel.svg": wheel.draw(_bundled("crane-wheel")),
        "map.svg": draw_outline(read_inputs(_bundled("bracket")).design.skin),
    }
    return {name: as_a_file(svg) for name, svg in drawn.items()}


def _bundled(name: str) -> Any:
    return load_case(name).model
