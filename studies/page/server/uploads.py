"""The scratch folder that holds what was dropped on the page, with a folder for each draft."""

import secrets
from collections.abc import AsyncIterator
from pathlib import Path

from starlette.exceptions import HTTPException

from ...cases.files import EXAMPLES, read_case_data
from ...errors import InputError, shortened
from ..draft import Draft
from ..handed import Handed, files_named_by, is_a_plain_name
from ..start import case_file, example
from .limits import Limits


class Uploads:
    """`first` is the draft of the case that was named at the start, if one was."""

    def __init__(self, scratch: Path, limits: Limits, case: str | None) -> None:
        self._scratch, self._limits = scratch, limits
        self._with_a_home: dict[str, Handed] = {}
        self.first = self._first_draft(case) if case else None

    def handed(self, folder: str) -> Handed:
        return self._with_a_home.get(folder) or Handed(self._scratch / folder)

    def path(self, folder: str, name: str) -> Path:
        if not is_a_plain_name(name):
            raise InputError(f'The page cannot use the name "{shortened(name)}". Rename the file.')
        return self._scratch / folder / name

    async def store(self, folder: str, name: str, pieces: AsyncIterator[bytes]) -> None:
        """A file that is too large leaves nothing behind, and replaces no earlier one."""
        target, size = self.path(folder, name), 0
        stored = sum(file.stat().st_size for file in self._scratch.glob("*/*"))
        most = min(self._limits.file, self._limits.all_files - stored)
        unfinished = self._scratch / secrets.token_hex(8)
        try:
            with unfinished.open("wb") as file:
                async for piece in pieces:
                    if (size := size + len(piece)) > most:
                        raise HTTPException(413, self._too_large(name, size))
                    file.write(piece)
            target.parent.mkdir(exist_ok=True)
            unfinished.replace(target)
        finally:
            unfinished.unlink(missing_ok=True)

    def _too_large(self, name: str, size: int) -> str:
        if size > self._limits.file:
            most = f"{self._limits.file / 1e6:g} MB"
            return f"{name} is larger than the page's limit of {most}. Use the command line for it."
        return "The page holds too many files. Stop `trunnion serve`, and start it again."

    def _first_draft(self, case: str) -> Draft:
        data, path = read_case_data(case, Path())
        folder = secrets.token_hex(16)
        uploads, home = self._scratch / folder, path.parent.resolve()
        if path.parent == EXAMPLES:
            opened = example(path.stem, uploads)
        else:
            opened = case_file(path)
            self._with_a_home[folder] = Handed(uploads, home, files_named_by(data, home))
        return Draft(name=opened.name, folder=folder, text=opened.text)
