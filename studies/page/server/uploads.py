"""The scratch folder that holds what was dropped on the page, with a folder for each file."""

import secrets
import shutil
from collections.abc import AsyncIterator, Mapping
from pathlib import Path

from starlette.exceptions import HTTPException

from ...cases.files import EXAMPLES, read_case_data
from ...errors import InputError, shortened
from ..draft import Draft
from ..handed import Handed, files_named_by, is_a_plain_name
from ..start import Opened, case_file, example
from .limits import Limits


class Uploads:
    """`first` is the draft of the case that was named at the start, if one was."""

    def __init__(self, scratch: Path, limits: Limits, case: str | None) -> None:
        self._scratch, self._limits = scratch, limits
        self._homes: dict[str, tuple[Path, frozenset[Path]]] = {}
        self.first = self._first_draft(case) if case else None

    def handed(self, files: Mapping[str, str], draft_id: str = "") -> Handed:
        uploads = tuple(self.path(upload, name) for name, upload in files.items())
        home, named = self._homes.get(draft_id, (None, frozenset()))
        return Handed(self._scratch, uploads, home, named)

    def path(self, upload: str, name: str) -> Path:
        if not is_a_plain_name(name):
            raise InputError(f'The page cannot use the name "{shortened(name)}". Rename the file.')
        return self._scratch / upload / name

    async def store(self, name: str, pieces: AsyncIterator[bytes]) -> str:
        """Returns the id of the upload. One that fails leaves nothing behind."""
        stored = sum(file.stat().st_size for file in self._scratch.glob("*/*"))
        most, size = min(self._limits.file, self._limits.all_files - stored), 0
        target = self._new_path(name)
        try:
            with target.open("wb") as file:
                async for piece in pieces:
                    if (size := size + len(piece)) > most:
                        raise HTTPException(413, self._too_large(name, size))
                    file.write(piece)
        except BaseException:
            shutil.rmtree(target.parent)
            raise
        return target.parent.name

    def example(self, name: str) -> tuple[Opened, dict[str, str]]:
        """The files of an example count as handed over."""
        opened, files = example(name)
        copies = [Path(shutil.copy(file, self._new_path(file.name))) for file in files]
        return opened, {copy.name: copy.parent.name for copy in copies}

    def _new_path(self, name: str) -> Path:
        path = self.path(secrets.token_hex(16), name)
        path.parent.mkdir()
        return path

    def _too_large(self, name: str, size: int) -> str:
        if size > self._limits.file:
            most = f"{self._limits.file / 1e6:g} MB"
            return f"{name} is larger than the page's limit of {most}. Use the command line for it."
        return "The page holds too many files. Stop `trunnion serve`, and start it again."

    def _first_draft(self, case: str) -> Draft:
        data, path = read_case_data(case, Path())
        draft_id, home = secrets.token_hex(16), path.parent.resolve()
        if path.parent == EXAMPLES:
            opened, files = self.example(path.stem)
        else:
            opened, files = case_file(path), {}
            self._homes[draft_id] = home, files_named_by(data, home)
        return Draft(id=draft_id, name=opened.name, text=opened.text, files=files)
