"""The parts of a form, as the browser gets them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..words import Words


@dataclass(frozen=True)
class Field:
    """key: As the case has it, which may be a diameter where it is `declared_as` a radius.
    hint: What holds while the field is empty. That value may be `assumed`.
    choices: The only values allowed. `suggestions` are some of those allowed, each with a remark.
    takes_a_file: Whether a file may be chosen. If the field `names_a_file`, it can be copied in.
    is_from_a_file: Whether a file overrides it, so that an edit would do nothing.
    """

    key: str
    declared_as: str
    label: str
    help: str
    typed: str
    unit: str
    hint: str = ""
    other_units: Sequence[str] = ()
    assumed: bool = False
    choices: Sequence[str] = ()
    suggestions: Mapping[str, str] = field(default_factory=dict)
    takes_a_file: bool = False
    names_a_file: bool = False
    is_from_a_file: bool = False
    is_needed: bool = False
    fault: Words = field(default_factory=list)
    warning: str = ""


@dataclass(frozen=True)
class Entries:
    """The entries of a list. One is `shown`, and some may be `faulty` or `incomplete`."""

    noun: str
    count: int
    shown: int
    faulty: list[int]
    incomplete: list[int]
    takes_a_file: bool
    is_from_a_file: bool


@dataclass(frozen=True)
class Group:
    """A table, a list or a "More", in which so many values are `given`. Closed, it is empty."""

    key: str
    label: str
    help: str
    is_open: bool
    given: int
    children: "list[Field | Group]"
    entries: Entries | None = None
    can_be_cleared: bool = False
    fault: Words = field(default_factory=list)
