"""Any random case can be typed into the page's empty form, and is then the same case."""

from pathlib import Path

import pytest
from generated.cases import random_case
from page_tools import do, field_of, screen
from trunnion.studies import load_case
from trunnion.studies.cases.paths import dotted, key_path, leaves, value_at
from trunnion.studies.page.document import data_of
from trunnion.studies.page.start import blank


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", ["tyre", "shaft", "wheel", "kiln"])
def test_a_random_case_can_be_typed_in(kind, seed):
    case, text = random_case(kind, seed), blank(kind).text
    for key, value in leaves(case):
        path = key_path(key)
        for end in (end for end, part in enumerate(path) if isinstance(part, int)):
            while len(value_at(data_of(text), path[:end]) or ()) <= path[end]:
                text = do(text, "add", dotted(path[:end]))
        if path[-1] not in ("kind", "format"):
            key = f"{key}.base" if str(path[-1]).endswith("material") else key
            field = field_of(text, key, in_use=key)
            typed = str(value).lower() if isinstance(value, bool) else str(value)
            text = do(text, "set", field.key, typed, field.unit)
    Path("case.toml").write_text(text, encoding="utf-8")
    assert load_case("case.toml").model.model_dump() == load_case(case).model.model_dump()
    assert screen(text).drawings.state == "exact"
