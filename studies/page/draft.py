"""What the browser keeps, and sends with every request. The server keeps no case."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

from ..cases.limits import LIST_ENTRIES
from ..reading.limits import CASE_BYTES

RandomId = Annotated[str, Field(pattern=r"^[0-9a-f]{32}$")]
ShortText = Annotated[str, Field(max_length=500)]


class Message(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Entered(Message):
    """What was `typed` into a field, and the `unit` that stood beside it."""

    typed: str = Field(default="", max_length=CASE_BYTES)
    unit: ShortText = ""


class Move(Message):
    """How far both rollers of a pier go to the `left`, and `inward`. Each is as typed, in mm."""

    left: ShortText = ""
    inward: ShortText = ""


class Trial(Message):
    """A what-if: other `values` by their keys, and `moves` by the index of their pier."""

    values: dict[ShortText, Entered] = {}
    moves: dict[Annotated[int, Field(ge=0, lt=LIST_ENTRIES)], Move] = {}

    def __bool__(self) -> bool:
        return bool(self.values or self.moves)


class Draft(Message):
    """A case as TOML `text`, under the `name` of its file, with a `trial` that is not yet kept.

    id: Stays the same while the case is edited.
    files: The id of each upload by its name. No upload is ever replaced, so "Undo" finds its files.
    version: That of the files on disk, when the browser last asked.
    """

    id: RandomId
    name: ShortText
    text: str = Field(max_length=CASE_BYTES)
    files: dict[ShortText, RandomId] = {}
    version: ShortText = ""
    trial: Trial = Trial()


class View(Message):
    """Which groups of the form the user has `opened` or closed, and the `entries` shown of lists.

    Whatever hides the key to `reveal` is opened. The field `in_use` keeps its name while it is
    empty, so that a radius does not turn into a diameter under the user's hands.
    """

    opened: dict[ShortText, bool] = {}
    entries: dict[ShortText, int] = {}
    reveal: ShortText = ""
    in_use: ShortText = ""
