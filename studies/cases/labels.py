"""The keys of a case in an engineer's words. Piers and the like count from 1."""

from ...postprocess.text import capital, in_a_sentence
from .paths import declared_at, key_path
from .schema import Table, twin_key


def key_parts(root: type[Table], key: str) -> list[str]:
    """The labels of the tables that hold the key, the outermost first, and then its own."""
    path, parts = key_path(key), []
    for depth, part in enumerate(path):
        declared = declared_at(root, path[: depth + 1])
        if isinstance(part, int):
            parts[-1] += f" {part + 1}"
            continue
        label = in_a_sentence(declared.label) if declared else part.replace("_", " ")
        given_as_twin = part != twin_key(part) and not _same_measure(part, label)
        parts.append(twin_key(label) if given_as_twin else label)
    return parts


def key_words(root: type[Table], key: str) -> str:
    """The key's label, after those of its tables that the label does not name itself."""
    *tables, own = key_parts(root, key)
    return capital(", ".join([*(table for table in tables if table not in own), own]))


def _same_measure(name: str, label: str) -> bool:
    return ("radius" in name) == ("radius" in label)
