"""What the server asks of the worker, and how a request can end without an answer."""

from dataclasses import dataclass
from typing import Literal

from ..draft import Draft
from ..handed import Handed

Task = Literal["preview", "figures", "verdict", "advice", "report", "plan", "fields"]


@dataclass(frozen=True)
class Job:
    """The advice and its plan aim at the longest life, unless they are to `straighten` the axis."""

    task: Task
    draft: Draft
    handed: Handed
    straighten: bool = False


class Superseded(Exception):
    """A newer request has taken this one's place."""


class Failed(Exception):
    """The work did not end well, through no fault in the input. The message is for the user."""
