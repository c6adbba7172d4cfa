"""What the browser may send, and how it is read within its limit."""

from typing import Annotated, TypeVar

from pydantic import Field, ValidationError
from starlette.exceptions import HTTPException
from starlette.requests import Request

from ...errors import Fault
from ..draft import Draft, Message, RandomId, ShortText, View
from ..edits import Edit
from ..kiln.columns import Answers
from ..solving.job import Task

AnyMessage = TypeVar("AnyMessage", bound=Message)


class Opening(Message):
    """A `kind`, an `example`, or `files` that were dropped, perhaps onto a `present` draft."""

    kind: ShortText = ""
    example: ShortText = ""
    files: Annotated[dict[ShortText, RandomId], Field(max_length=100)] = {}
    present: Draft | None = None


class Editing(Message):
    """Changes to a draft. `found` are the faults that the analysis found in its text."""

    draft: Draft
    view: View = View()
    edits: Annotated[list[Edit], Field(max_length=1000)] = []
    survey: Answers | None = None
    found: list[Fault] = []


class Search(Message):
    kind: ShortText
    words: ShortText
    view: View = View()


class SurveyReading(Message):
    draft: Draft
    answers: Answers


class Solving(Message):
    draft: Draft
    task: Task
    straighten: bool = False


class Stopping(Message):
    id: RandomId


async def read(request: Request, message: type[AnyMessage], most_bytes: int) -> AnyMessage:
    body = bytearray()
    async for piece in request.stream():
        if len(body := body + piece) > most_bytes:
            raise HTTPException(413, f"A request may hold at most {most_bytes / 1e6:g} MB.")
    try:
        return message.model_validate_json(body)
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"])) or "its text"
        raise HTTPException(400, f"The request is not valid, at {place}: {first['msg']}.") from None
