"""A new draft: from a kind, from an example, from the case named at the start, or from a drop."""

from dataclasses import dataclass, replace
from pathlib import Path

from ..cases.files import bundled_cases, read_case_data
from ..cases.paths import key_path, leaves, with_value
from ..errors import InputError, nearest
from ..reading.limits import CASE_BYTES
from ..reading.text import decode, read_bytes
from ..reading.toml import parse_toml
from ..version import CASE_FORMAT
from .checking import MODEL_SUFFIXES
from .document import data_of, rewritten
from .handed import last_part
from .kiln.columns import looks_like_a_survey
from .kinds import HISTORY, KILN, MAP, PAGE_KINDS, PageKind, page_kind

# Results that the page cannot read. Taken as a model, each gets its own advice.
_OTHER_MODELS = (".rst", ".odb", ".op2", ".inp", ".xdmf", ".xmf", ".pvd", ".vtm", ".pvtu", ".med")


@dataclass(frozen=True)
class Opened:
    """The `text` of a case under its `name`. `survey` is a file for the user to look over first.

    Unless it `is_new`, it is the case that was open, with the dropped files added.
    """

    name: str
    text: str
    survey: str = ""
    notice: str = ""
    is_new: bool = True


def examples() -> list[dict[str, str]]:
    cases = {name: read_case_data(name, path.parent)[0] for name, path in bundled_cases().items()}
    return [{"name": name, "title": data["name"]} for name, data in cases.items()]


def blank(name: str) -> Opened:
    if name not in PAGE_KINDS:
        raise InputError(f"{name} is not a kind. {nearest(name, PAGE_KINDS)}")
    version = "" if name == HISTORY.name else f"format = {CASE_FORMAT}\n"
    return Opened(f"{name}.toml", f'{version}kind = "{name}"\n\n{PAGE_KINDS[name].blank}')


def example(name: str) -> tuple[Opened, list[Path]]:
    """The example, and the files that it names. They share its own name."""
    if (path := bundled_cases().get(name)) is None:
        raise InputError(f"{name} is not a bundled case. {nearest(name, bundled_cases())}")
    return case_file(path), [file for file in path.parent.glob(f"{name}.*") if file != path]


def case_file(path: Path) -> Opened:
    text = decode(read_bytes(path, CASE_BYTES), path.name)
    page_kind(data := parse_toml(text, path.name))
    for key, _ in leaves(data):
        key_path(key)  # refuses a key that no field could stand for
    return Opened(path.name, text)


def dropped(files: list[Path], present: Opened | None) -> Opened:
    """What a drop means. Files that the `present` case names only complete it."""
    present = present and replace(present, is_new=False)
    if present and (wanted := _names_in(present.text)):
        files = [file for file in files if file.name not in wanted]
        if not files:
            return present
    if cases := [case_file(file) for file in files if file.suffix.lower() == ".toml"]:
        return _outermost(cases)
    models = [file for file in files if file.suffix.lower() in (*MODEL_SUFFIXES, *_OTHER_MODELS)]
    tables = [file for file in files if file not in models]
    if len(models) > 1 or len(tables) > 1:
        raise InputError("Drop one table at a time, or one FE result together with its load file.")
    opened = present or blank(_kind_for(models, tables).name)
    kind = page_kind(data_of(opened.text))
    if kind is MAP:
        return _naming(opened, {("model", "results"): models, ("loads", "file"): tables})
    if models:
        raise InputError('To assess an FE result, choose "New or open", and drop it there.')
    if kind is HISTORY:
        return _naming(opened, {("history", "file"): tables})
    if kind is KILN:
        return replace(opened, survey=tables[0].name)
    notice = (
        f"Nothing in this case names {tables[0].name}. To use it, choose it at the field that it "
        'is for, such as the duty under "More". For a stress history, choose "New or open" first.'
    )
    return replace(opened, notice=notice)


def _kind_for(models: list[Path], tables: list[Path]) -> PageKind:
    if models:
        return MAP
    return KILN if looks_like_a_survey(tables[0]) else HISTORY


def _names_in(text: str) -> set[str]:
    return {last_part(value) for _, value in leaves(data_of(text)) if isinstance(value, str)}


def _outermost(cases: list[Opened]) -> Opened:
    """Of a kiln and its station, say, the case that no other names."""
    named = set().union(*(_names_in(case.text) for case in cases))
    if len(free := [case for case in cases if case.name not in named]) != 1:
        raise InputError("Drop one case at a time, together with the files that it names.")
    return free[0]


def _naming(opened: Opened, files: dict[tuple[str, str], list[Path]]) -> Opened:
    data = data_of(opened.text)
    for place, (file,) in ((place, own) for place, own in files.items() if own):
        data = with_value(data, place, file.name)
    return replace(opened, text=rewritten(opened.text, data))
