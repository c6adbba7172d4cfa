"""One look for every picture."""

import io
import warnings
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from ..text import readable
from .picture import Picture

BLUE, ORANGE, GREEN, RED, GREY, STEEL = (
    "#1f5f9e",
    "#d9730d",
    "#2b8a5a",
    "#b42318",
    "#6b7280",
    "#d5dae1",
)
PALETTE = (BLUE, ORANGE, GREEN, RED, "#7a4fb0", GREY)
HALF, FULL = 5.0, 10.0  # inches of width


class _Figure(Figure):
    def _repr_png_(self) -> bytes:
        """So a notebook shows it without pyplot."""
        png = io.BytesIO()
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")
            FigureCanvasAgg(self).print_png(png, pil_kwargs={"compress_level": 3})
        return png.getvalue()


def canvas(
    width: float = HALF, height: float = 3.7, rows: int = 1, columns: int = 1, **options: Any
) -> Any:
    """A list of axes on a new figure."""
    figure = _Figure((width, height), dpi=130, layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False, **options).flat)
    for each in axes:
        each.grid(color="#e5e7eb", linewidth=0.6)
        each.set_axisbelow(True)
        each.set_prop_cycle(color=PALETTE)
        each.tick_params(labelsize=9)
        for side in {"top", "right"} & set(each.spines):
            each.spines[side].set_visible(False)
    return axes


def drawing(width: float = HALF, height: float = 3.7) -> Any:
    """Axes to scale, with no frame."""
    (axes,) = canvas(width, height)
    axes.set_aspect("equal")
    axes.axis("off")
    return axes


def arrow(axes: Any, tail: Any, head: Any, colour: str = RED) -> None:
    style = {"arrowstyle": "-|>", "color": colour, "lw": 1.8, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", tuple(head), tuple(tail), arrowprops=style, annotation_clip=False)


def logarithmic(axes: Any, which: str = "y") -> None:
    """A logarithmic axis with plain numbers on it. Call it after plotting."""
    axes.set(**{f"{which}scale": "log"})
    axis = getattr(axes, f"{which}axis")
    low, high = sorted(axis.get_view_interval())
    if high < 300 * low:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high > 5 * low else "all"))
    axis.set_major_formatter(FuncFormatter(lambda value, _: readable(float(value), 4)))
    axis.set_minor_formatter(NullFormatter())


def legend(axes: Any, **options: Any) -> None:
    axes.legend(fontsize=8, framealpha=0.9, edgecolor="none", **options)


def literal(text: str) -> str:
    """A user's text, kept from being read as mathematics."""
    return text.replace("$", r"\$")


def finish(axes: Any, name: str, title: str, caption: str = "") -> Picture:
    """It is drawn at once, so that this overlaps with the rendering of the fields."""
    figure = axes.figure
    return Picture(name, title, caption, figure, figure._repr_png_(), figure.get_figwidth() > HALF)


def titled(picture: Picture) -> Figure:
    """For a figure that stands outside the report."""
    picture.figure.suptitle(literal(picture.title), fontsize=11)
    return picture.figure
