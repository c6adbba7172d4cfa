"""What the page must know of each kind, beyond the declarations of its keys."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..cases.schema import Table
from ..errors import InputError, KeyProblem
from ..kinds.table import kind_named
from ..reading.text import as_key
from .history import HistoryCase

# A case inside a case has these keys, but they have no effect there.
_OF_A_SHAFT_ALONE = ("rollers.shaft.name", "rollers.shaft.report")
_OF_A_TYRE_ALONE = tuple(
    f"station.{key}" for key in ("name", "report", "fatigue", "duty", "load.vertical", "load.ratio")
)


class Heading(NamedTuple):
    title: str
    help: str = ""
    starts_open: bool = False


@dataclass(frozen=True)
class PageKind:
    """blank: The tables of an empty form, as TOML.
    groups: The tables and lists that open the form, in this order. Others follow by themselves.
    headings: For groups that need other words here. Each is shown without "More".
    rare: The ends of keys that are basic in other kinds only.
    unused: The ends of keys that have no effect. They are shown only if the case gives them.
    sample: The bundled case that lends its sizes to the drawing, until the user has given them.
    station: The table that holds the keys of one part, if the kind is an assembly.
    inherited: Where the keys of these tables come from if they are left out, in words.
    tried: The key that a what-if offers first.
    """

    name: str
    title: str
    about: str
    blank: str
    groups: tuple[str, ...]
    headings: Mapping[str, Heading] = field(default_factory=dict)
    rare: tuple[str, ...] = ()
    unused: tuple[str, ...] = ()
    sample: str = ""
    station: str = ""
    inherited: Mapping[str, str] = field(default_factory=dict)
    tried: str = ""

    def heading_of(self, key: str) -> Heading | None:
        return ({"report": Heading("Plant and author")} | dict(self.headings)).get(key)

    def has_no_use_for(self, key: str) -> bool:
        return any(f"{end}." in f"{key}." or f"{end}[" in key for end in self.unused)

    @property
    def table(self) -> type[Table]:
        return HistoryCase if self is HISTORY else kind_named(self.name).table


KILN = PageKind(
    "kiln",
    "A kiln",
    "The shell on its piers, with a survey. Which tyre needs work, and which rollers should move?",
    blank="[operation]\n\n[kiln]\n\n[[kiln.sections]]\n\n[kiln.station.tyre]\n\n"
    "[kiln.station.rollers]\n\n[[piers]]\n\n[[piers]]\n",
    groups=("operation", "kiln.sections", "kiln.station.tyre", "kiln.station.rollers", "piers"),
    headings={
        "kiln": Heading("The whole kiln"),
        "kiln.sections": Heading("Shell sections"),
        "kiln.station.tyre": Heading("Tyres", "The tyre of every pier that has none of its own."),
        "piers[i].station": Heading(
            "Its own tyre or rollers", "Give only the values that differ from the other piers."
        ),
        "piers[i].station.tyre": Heading("Its tyre", starts_open=True),
        "piers[i].station.rollers": Heading("Its rollers", starts_open=True),
        "piers[i]#Service history": Heading(
            "Ages of its tyre and rollers", "For parts that are not as old as the service history."
        ),
        "weights": Heading("Gear and other weights"),
    },
    rare=("cracks[i].at",),
    unused=(*_OF_A_TYRE_ALONE, *_OF_A_SHAFT_ALONE),
    sample="kiln",
    station="kiln.station",
    inherited={"piers[i].station": "as all piers", "history[i].piers": "as today"},
)
TYRE = PageKind(
    "tyre",
    "A tyre",
    "One tyre on its two rollers, under a known load. When does it pit or crack?",
    blank="[operation]\n\n[tyre]\n\n[rollers]\n\n[load]\n",
    groups=("operation", "tyre", "rollers", "load"),
    rare=("cracks[i].at",),
    unused=_OF_A_SHAFT_ALONE,
    sample="kiln-tyre",
    tried="load.vertical",
)
SHAFT = PageKind(
    "shaft",
    "A shaft",
    "A stepped shaft with its bearings and loads. Does it pass DIN 743?",
    blank="[operation]\n\n[shaft]\n\n[[shaft.sections]]\n\n[[bearings]]\n\n[[bearings]]\n\n"
    "[[loads]]\n",
    groups=("operation", "shaft", "shaft.sections", "bearings", "loads"),
    rare=("cracks[i].face",),
    sample="drum-shaft",
    tried="loads[i].force",
)
WHEEL = PageKind(
    "wheel",
    "A crane wheel",
    "A wheel on its rail. Does it pass the crane codes, and is it hard enough?",
    blank="[wheel]\n\n[rail]\n\n[load]\n\n[duty]\n",
    groups=("wheel", "rail", "load", "duty"),
    sample="crane-wheel",
    tried="load.max",
)
MAP = PageKind(
    "map",
    "Your own FE result",
    "A solved model (.frd or .vtu) and its loads. Where does the part crack first, and when?",
    blank="[model]\n\n[part]\n\n[loads]\n\n[[loads.channels]]\n",
    groups=("model", "part", "loads", "loads.channels"),
)
HISTORY = PageKind(
    "history",
    "A stress history",
    "A record from a strain gauge or a solver. How long does the steel last?",
    blank="[history]\n",
    groups=("history", "material"),
    headings={"factors": Heading("Notch, size and surface")},
)
PAGE_KINDS = {kind.name: kind for kind in (KILN, TYRE, SHAFT, WHEEL, HISTORY, MAP)}


def page_kind(data: Mapping[str, Any]) -> PageKind:
    if (name := as_key(str(data.get("kind")))) not in PAGE_KINDS:
        try:
            kind_named(data.get("kind"))
        except KeyProblem as problem:
            raise InputError(f"The key `kind` of this case {problem}") from None
    return PAGE_KINDS[name]
