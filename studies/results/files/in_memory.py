"""What a result hands to a script or a notebook: values that print so that people can read them."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ....postprocess.text import Section, readable

_AT_EACH_END = 5  # rows
_FIGURES = 6


class Named(dict[str, Any]):
    """A part of the summary, whose keys may also be read as attributes."""

    def __init__(self, entry: Mapping[str, Any]) -> None:
        super().__init__(
            (name, Named(value) if isinstance(value, dict) else value)
            for name, value in entry.items()
        )

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"This result has no key {name}. The keys are: {', '.join(self)}.")
        return self[name]

    def __dir__(self) -> list[str]:
        return list(self)


class HeadedTable(np.ndarray):
    """A structured array that prints its headings. A column of it is a plain array."""

    def __getitem__(self, index: Any) -> Any:
        part = super().__getitem__(index)
        is_a_column = isinstance(part, np.ndarray) and part.dtype.names is None
        return part.view(np.ndarray) if is_a_column else part

    def __str__(self) -> str:
        if self.dtype.names is None or self.ndim != 1:
            return str(self.view(np.ndarray))
        shown = self._shown()
        lines = [shown.columns, *([readable(c, _FIGURES) for c in row] for row in shown.rows)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        aligned = ("  ".join(map(str.rjust, line, widths)) for line in lines)
        return "\n".join([*aligned, shown.note])

    __repr__ = __str__

    def _repr_html_(self) -> str | None:
        from ....postprocess.report.page import table_html

        return table_html(self._shown()) if self.dtype.names and self.ndim == 1 else None

    def _shown(self) -> Section:
        """All rows of a short table, and both ends of a long one."""
        names = [readable(name) for name in self.dtype.names or ()]
        if len(self) > 4 * _AT_EACH_END:
            first, last = self[:_AT_EACH_END].tolist(), self[-_AT_EACH_END:].tolist()
            rows = [*first, ["…"] * len(names), *last]
        else:
            rows = self.tolist()
        note = f"[{len(self)} rows, {len(names)} columns]"
        return Section("", names, rows, note, _FIGURES)
