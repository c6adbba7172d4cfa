"""Stresses, fatigue lives and a verdict for heavy rolling parts. Start with `analyse`."""

# This folder is installed as the package `trunnion` itself, so its imports are absolute.
import importlib
from typing import TYPE_CHECKING, Any

from trunnion.studies import __all__ as __all__  # pyright: ignore
from trunnion.studies.version import VERSION  # pyright: ignore[reportMissingImports]

if TYPE_CHECKING:
    from trunnion.studies import *  # noqa: F403  # pyright: ignore[reportMissingImports]

__version__ = VERSION


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module("trunnion.studies"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
