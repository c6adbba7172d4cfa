"""TOML as people type it: any letter case, curly quotes, decimal commas, Windows paths."""

import re
import tomllib
from typing import Any

from ..errors import InputError, shortened
from .text import as_key, plain

# Strings and comments, which must be left as they are.
_VERBATIM = re.compile(
    r"""(\"\"\".*?\"\"\"|'''.*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|[“”„＂][^“”＂"\n]*[“”＂"]|[#＃][^\n]*)""",
    re.S,
)
_TITLE = re.compile(r"\A(?:[^=＝\[［\n]*\n)+")
_LOOSE_NUMBER = re.compile(
    r"(=[ \t]*)([-+]?\d+(?:,\d+|(?:[ ]\d{3})+))(?=[ \t]*(?:$|\}|,\s*[A-Za-z]))", re.M
)
_TRUTH = re.compile(r"(=[ \t]*)(true|false)\b", re.I)
# A quoted path from a drive or a server, or one that ends as the files do that a case may name.
_WINDOWS_PATH = re.compile(
    r'''"((?:[A-Za-z]:|\\)\\[^"\n]*|[^"\n]*\\[^"\n]*\.(?:toml|csv|tsv|txt|dat|xls[xm]?|ods|frd|vtu))"''',
    re.I,
)
_ESCAPED = re.compile(r"\\\\|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}")
# A line such as kiln.survey.horizontal = "right", which TOML refuses beside survey = "a.csv".
_HOW_TO_READ = re.compile(
    r"^[ \t]*((?:\w+\.)+(?:horizontal|sheet|header_row|decimal|unit))(?=[ \t]*=)", re.M | re.I
)
_DEEPEST = 12


def parse_toml(text: str, source: str) -> dict[str, Any]:
    data = with_plain_keys(_read(text, source)[1], source)
    _attach_how_to_read(data, data, source)
    return data


def strict_toml(text: str, source: str) -> str:
    """The same text with its comments, as any reader of TOML accepts it."""
    return _read(text, source)[0]


def _read(as_typed: str, source: str) -> tuple[str, dict[str, Any]]:
    text = _HOW_TO_READ.sub(r'"\1"', _WINDOWS_PATH.sub(_with_plain_backslashes, as_typed))
    for prepare in (str, _tidied):
        try:
            return (strict := prepare(text)), tomllib.loads(strict)
        except RecursionError:
            raise InputError(f"{source}: is nested too deeply to be a case file.") from None
        except ValueError as error:
            problem = str(error)
    hint = ""
    if found := re.search(r"line (\d+)", problem):
        line = as_typed.split("\n")[int(found[1]) - 1].strip()
        hint = f" The line reads: {shortened(line)}"
        if re.match(r"[^=]+=\s*([-+\d.,]+\s*[^\d\s.,#]|[A-Za-z])", line):
            hint += '. Text and values with a unit go in quotes, as in "2390 kN".'
    raise InputError(f"{source}: is not valid TOML: {problem}.{hint}")


def with_plain_keys(data: Any, source: str, depth: int = 0) -> Any:
    """A copy in which every key is in lower case, without stray spaces."""
    if depth > _DEEPEST:
        raise InputError(f"{source}: is nested too deeply to be a case file.")
    if isinstance(data, list | tuple):
        return [with_plain_keys(entry, source, depth + 1) for entry in data]
    if not isinstance(data, dict):
        return data.item() if hasattr(data, "item") else data  # numpy scalars from scripts
    tidy = {}
    for key, value in data.items():
        if as_key(str(key)) in tidy:
            raise InputError(f"{source}: {key} is given twice. Keep one.")
        tidy[as_key(str(key))] = with_plain_keys(value, source, depth + 1)
    return tidy


def _with_plain_backslashes(quoted: re.Match[str]) -> str:
    """TOML would read the \\n of data\\new.csv as a line break. A path that is escaped stays."""
    path = quoted[1]
    return quoted[0] if "\\" not in _ESCAPED.sub("", path) else quoted[0].replace("\\", "\\\\")


def _attach_how_to_read(table: Any, top: dict[str, Any], source: str) -> None:
    """Move each line of _HOW_TO_READ to the file that it means.

    Its key may start from the table that it stands in, or from the top of the case.
    """
    for entry in list(table.values() if isinstance(table, dict) else table):
        if isinstance(entry, dict | list):
            _attach_how_to_read(entry, top, source)
    if not isinstance(table, dict):
        return
    for dotted in [key for key in table if _HOW_TO_READ.match(f"{key}=")]:
        *names, option = dotted.split(".")
        value, owner = table.pop(dotted), top if names[0] in top.keys() - table.keys() else table
        for name in names:
            inner = owner.get(name, {})
            owner[name] = inner if isinstance(inner, dict) else {"file": inner}
            owner = owner[name]
        if option in owner:
            raise InputError(f"{source}: {dotted} is given twice. Keep one.")
        owner[option] = value


def _tidied(text: str) -> str:
    text = _TITLE.sub(lambda title: "\n".join(map(_as_a_comment, title[0].split("\n"))), text)
    parts = _VERBATIM.split(text)
    for index, part in enumerate(parts):
        if index % 2 == 0:
            part = "".join(c if c.isascii() else plain(c) or " " * c.isspace() for c in part)
            part = _TRUTH.sub(lambda match: match[1] + match[2].lower(), part)
            parts[index] = _LOOSE_NUMBER.sub(r'\1"\2"', part)
        elif part[0] in "“”„＂":
            parts[index] = f'"{part[1:-1]}"'
        elif part[0] == "＃":
            parts[index] = _as_a_comment(part[1:])
    return "".join(parts)


def _as_a_comment(line: str) -> str:
    line = "".join(filter(str.isprintable, line)).strip()
    return line if not line or line.startswith("#") else f"# {line}"
