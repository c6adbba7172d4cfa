"""The command line. Each command imports what it needs, to keep the others quick."""

from .app import main, program

__all__ = ["main", "program"]
