"""A sheet to draw on, in pixels from its top left corner. Its SVG needs no style sheet."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Literal, NamedTuple

from ..text import printable

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

INK, DIMENSION, LOAD, FAINT = "#1b2430", "#1f5f9e", "#b42318", "#6b7280"
STEEL, DARK_STEEL, PAPER = "#d5dae1", "#9aa3af", "#ffffff"
WIDTH = 960

_HEAD = 7.0  # the length of an arrow's head
_LONGEST_NAME = 24


class View(NamedTuple):
    """Maps a part's mm onto the sheet, with y upward. The part's origin lies at `x` and `y`."""

    x: float
    y: float
    scale: float

    def __call__(self, x: float, y: float) -> Point:
        return self.x + self.scale * x, self.y - self.scale * y


class Sheet:
    def __init__(self, height: float, title: str) -> None:
        self.height, self.title = height, title
        self._elements: list[str] = []

    def svg(self) -> str:
        """The drawing as it stands inside an HTML page."""
        return "\n".join(
            [
                f'<svg viewBox="0 0 {WIDTH} {self.height:g}" '
                'role="img" font-family="Arial, Helvetica, sans-serif" font-size="13">',
                f"<title>{escape(self.title)}</title>",
                f'<rect width="{WIDTH}" height="{self.height:g}" fill="{PAPER}"/>',
                *self._elements,
                "</svg>\n",
            ]
        )

    @contextmanager
    def showing(self, *keys: str, on_demand: bool = False) -> Iterator[None]:
        """Marks what is drawn inside as showing these keys of a case, so a page can find it.

        What is drawn `on_demand` stays hidden until a page shows it.
        """
        hidden = ' visibility="hidden"' if on_demand else ""
        self._elements.append(f'<g data-keys="{escape(" ".join(keys))}"{hidden}>')
        yield
        self._elements.append("</g>")

    def line(
        self, *points: Point, colour: str = INK, width: float = 1.0, dashed: bool = False
    ) -> None:
        dashes = ' stroke-dasharray="8 3 2 3"' if dashed else ""
        self._elements.append(
            f'<polyline points="{_listed(points)}" fill="none" stroke="{colour}" '
            f'stroke-width="{width:g}"{dashes}/>'
        )

    def segments(self, pairs: Iterable[tuple[Point, Point]]) -> None:
        path = "".join(f"M{_listed([start])}L{_listed([end])}" for start, end in pairs)
        self._elements.append(f'<path d="{path}" fill="none" stroke="{INK}" stroke-width="0.8"/>')

    def polygon(self, *points: Point, fill: str = STEEL, edge: str = INK) -> None:
        self._elements.append(
            f'<polygon points="{_listed(points)}" fill="{fill}" stroke="{edge}"/>'
        )

    def box(self, corner: Point, opposite: Point, fill: str = STEEL) -> None:
        (left, top), (right, bottom) = corner, opposite
        self.polygon((left, top), (right, top), (right, bottom), (left, bottom), fill=fill)

    def circle(self, centre: Point, radius: float, fill: str = STEEL, edge: str = INK) -> None:
        self._elements.append(
            f'<circle cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="{radius:.1f}" fill="{fill}" '
            f'stroke="{edge}"/>'
        )

    def text(
        self,
        at: Point,
        words: str,
        anchor: Anchor = "middle",
        colour: str = INK,
        *,
        bold: bool = False,
        upright: bool = False,
    ) -> None:
        """Each line of `words` stands below the one before. `upright` text reads upward."""
        x, y = at
        style = ' font-weight="bold"' if bold else ""
        if upright:
            style += f' transform="rotate(-90 {x:.1f} {y:.1f})"'
        for number, line in enumerate(words.split("\n")):
            if not line:
                continue
            self._elements.append(
                f'<text x="{x:.1f}" y="{y + 16 * number:.1f}" text-anchor="{anchor}" '
                f'fill="{colour}"{style}>{escape(printable(line))}</text>'
            )

    def heading(self, at: Point, words: str) -> None:
        self.text(at, words, "start", bold=True)

    def arrow(self, tail: Point, tip: Point, colour: str = LOAD, width: float = 2.0) -> None:
        self.line(tail, _toward(tip, tail, _HEAD), colour=colour, width=width)
        self._head(tail, tip, colour, 1 + width / 4)

    def arc_arrow(
        self, centre: Point, radius: float, start: float, end: float, colour: str = DIMENSION
    ) -> None:
        """The angles are in degrees, from the top toward the left."""
        points = [around(centre, radius, start + (end - start) * step / 16) for step in range(17)]
        self.line(*points, colour=colour, width=1.3)
        self._head(points[-2], points[-1], colour, 1.0)

    def dimension(self, start: Point, end: Point, at: float, label: str) -> None:
        """The horizontal distance between two points, drawn at the height `at`."""
        first, second = (start[0], at), (end[0], at)
        self._dimension_lines(start, end, first, second)
        self.text(((start[0] + end[0]) / 2, at - 5), label, colour=DIMENSION)

    def upright_dimension(self, start: Point, end: Point, at: float, label: str) -> None:
        """The vertical distance between two points, drawn at the horizontal position `at`."""
        self._dimension_lines(start, end, (at, start[1]), (at, end[1]))
        self.text((at - 5, (start[1] + end[1]) / 2), label, colour=DIMENSION, upright=True)

    def leader(self, point: Point, to: Point, label: str) -> None:
        """A label beside a part, with an arrow to the `point` that it names."""
        self.arrow(to, point, DIMENSION, 0.8)
        is_to_the_right = to[0] >= point[0]
        beside = to[0] + (4 if is_to_the_right else -4), to[1] + 4
        self.text(beside, label, "start" if is_to_the_right else "end", DIMENSION)

    def _dimension_lines(self, start: Point, end: Point, first: Point, second: Point) -> None:
        for point, foot in ((start, first), (end, second)):
            self.line(point, foot, colour=DIMENSION, width=0.5)
        self.line(first, second, colour=DIMENSION, width=0.9)
        if math.dist(first, second) > 2 * _HEAD:
            self._head(first, second, DIMENSION, 1.0)
            self._head(second, first, DIMENSION, 1.0)

    def _head(self, tail: Point, tip: Point, colour: str, size: float) -> None:
        x, y = _toward(tip, tail, size * _HEAD)
        across = (y - tip[1]) / 3, (tip[0] - x) / 3
        corners = (x + across[0], y + across[1]), (x - across[0], y - across[1])
        self.polygon(tip, *corners, fill=colour, edge="none")


def as_a_file(svg: str) -> str:
    return svg.replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1)


def around(centre: Point, radius: float, degrees: float) -> Point:
    """The point on a circle at this angle, from the top toward the left."""
    angle = math.radians(degrees)
    return centre[0] - radius * math.sin(angle), centre[1] - radius * math.cos(angle)


def short_name(name: str) -> str:
    """A user's name for something, on one line and short enough for a drawing."""
    name = " ".join(name.split())
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _toward(point: Point, other: Point, distance: float) -> Point:
    share = distance / max(math.dist(point, other), 1e-9)
    return point[0] + share * (other[0] - point[0]), point[1] + share * (other[1] - point[1])


def _listed(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
