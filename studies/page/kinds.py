"""What the page must know of each kind, beyond the declarations of its keys."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ..cases.schema import Table
from ..errors import InputError, KeyProblem
from ..kinds.table import kind_named
from ..reading.text import as_key
from .history import HistoryCase


@dataclass(frozen=True)
class PageKind:
    """blank: The tables of an empty form, as TOML.
    groups: The tables and lists that open the form, in this order. Others follow by themselves.
    titles: For groups whose labels would mislead here. Each is shown without "More".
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
    titles: Mapping[str, str] = field(default_factory=dict)
    sample: str = ""
    station: str = ""
    inherited: Mapping[str, str] = field(default_factory=dict)
    tried: str = ""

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
    titles={
        "kiln": "The whole kiln",
        "kiln.sections": "Shell sections",
        "kiln.station.tyre": "Tyres",
        "piers[i].station": "Its own tyre or rollers",
        "weights": "Gear and other weights",
    },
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
    titles={"factors": "Notch, size and surface"},
)
PAGE_KINDS = {kind.name: kind for kind in (KILN, TYRE, SHAFT, WHEEL, HISTORY, MAP)}


def page_kind(data: Mapping[str, Any]) -> PageKind:
    if (name := as_key(str(data.get("kind")))) not in PAGE_KINDS:
        try:
            kind_named(data.get("kind"))
        except KeyProblem as problem:
            raise InputError(f"The key `kind` of this case {problem}") from None
    return PAGE_KINDS[name]
