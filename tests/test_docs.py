"""The docs' commands and snippets run, show what they claim, and cover the public interface."""

import re
import runpy
import shlex
from pathlib import Path
from unittest.mock import patch

import pytest
import trunnion.studies
import typer
from doc_blocks import PAGES, blocks
from helpers import ROOT, cli, read_csv, summary
from pytest import approx
from trunnion.studies.cases.files import bundled_cases
from trunnion.studies.cases.listing import listed_keys
from trunnion.studies.cases.paths import leaves
from trunnion.studies.cli.app import app
from trunnion.studies.kinds.table import KINDS, kind_named
from trunnion.studies.reference.drawings import drawings
from trunnion.studies.reference.pages import refreshed

REFERENCES = ["cracks.md", "wear.md", *(f"{kind}-reference.md" for kind in KINDS)]
NUMBER = r"\d+(?:\.\d+)?"


def run_command(line):
    program, *arguments = shlex.split(line, comments=True)
    if arguments[0] == "serve":  # it would never end; tests/studies/page runs it
        with patch("trunnion.studies.page.server.run.serve_page") as serve_page:
            assert cli(*arguments).status == 0 and serve_page.called
    elif program == "trunnion":
        done = cli(*arguments)
        assert done.status == 0, f"{line}\n{done.err}"
        return done.out
    elif program == "ccx":  # test_calculix.py solves this model
        (job,) = arguments
        assert "*END STEP" in Path(f"{job}.inp").read_text()
    elif program == "make":  # these run the tests, so only their targets are checked
        assert re.search(f"^{arguments[0]}:", (ROOT / "Makefile").read_text(), re.M)
    else:  # test_project.py installs a built wheel
        assert [program, *arguments] == ["pip", "install", "."]
    return ""


def shows(output, line):
    """The same words, and numbers within 2%, since each gmsh release meshes a little otherwise."""
    words = [re.escape(part) for part in re.split(NUMBER, " ".join(line.split()))]
    expected = [float(number) for number in re.findall(NUMBER, line)]
    return any(
        [float(number) for number in match.groups()] == approx(expected, rel=0.02)
        for match in re.finditer(f"(?=(?<![\\d.]){f'({NUMBER})'.join(words)})", output)
    )


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda p: p.name)
def test_commands_and_snippets(page):
    output = ""
    for block in blocks(page):
        if block.title:
            Path(block.title).write_text(block.text, encoding="utf-8")
        elif block.language == "sh":
            output = " ".join(" ".join(map(run_command, block.text.splitlines())).split())
        elif block.language == "python":
            exec(block.text, {})
        else:
            assert block.language == "text"
            for line in block.text.splitlines():
                assert shows(output, line), f"{line}\n{output}"


@pytest.mark.parametrize("name", ["README.md", "docs/tutorial.md", "docs/page.md"])
def test_the_first_commands_also_work_in_cmd(name):
    """cmd.exe knows neither comments nor single quotes, and reads % even inside double quotes."""
    commands = "".join(block.text for block in blocks(ROOT / name) if block.language == "sh")
    assert "%" not in commands and not set(re.sub('".*?"', "", commands)) & set("#'\\$^&|<>*")


def run_example(name):
    return runpy.run_path(str(ROOT / "docs/examples" / name))


def test_example_of_load_and_angle():
    best = run_example("life_against_load_and_angle.py")["best"]
    rows = read_csv("results/load-and-angle/sweep.csv")
    at_25 = [float(row["life.years"]) for row in rows if row["rollers.angle"] == "25 deg"]
    assert at_25[0] > at_25[1] > at_25[2]
    assert 20 < float(best["best"]["rollers.angle"].split()[0]) < 40
    assert best["life"]["years"] >= summary("kiln-tyre", {"load.ratio": 0.2})["life"]["years"]


def test_example_of_misalignment():
    rows = run_example("life_against_misalignment.py")["done"].rows
    lives, ratios = ([row[key] for row in rows] for key in ("life.years", "piers[2].ratio"))
    assert lives == sorted(set(lives), reverse=True)
    assert ratios == approx([step * ratios[1] for step in range(7)], abs=1e-9)


def test_example_of_convergence():
    results = run_example("mesh_convergence.py")["result"].summary["results"]
    assert results["bending.bore.max_mpa"]["estimate"] == approx(74.85, rel=0.002)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    broken = []
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        headings = re.findall("^#+ (.*)", target.read_text("utf-8"), re.M) if anchor else [""]
        anchors = [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]
        if not target.exists() or anchor not in anchors:
            broken.append((path, anchor))
    assert broken == []


def words_in_code(*names):
    text = "".join((ROOT / "docs" / name).read_text(encoding="utf-8") for name in names)
    spans = re.findall("`([^`\n]+)`", text)
    return {word for span in spans for word in re.findall(r"[\w-]+", span)}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_generated_tables_are_not_stale(page):
    text = page.read_text(encoding="utf-8")
    assert refreshed(text) == text, "Run: make docs"


@pytest.mark.parametrize("kind", KINDS)
def test_every_case_key_is_documented(kind):
    names = {listed.name for listed in listed_keys(kind_named(kind).table, expand=True)}
    assert names - words_in_code("cases.md", "materials.md", *REFERENCES) == set()


@pytest.mark.parametrize("case", bundled_cases())
def test_every_result_key_is_documented(case):
    keys = {word for key, _ in leaves(summary(case)) for word in re.findall(r"[a-z]\w*", key)}
    assert keys - words_in_code("results.md", *REFERENCES) == set()


def test_the_drawings_are_not_stale():
    for name, drawing in drawings().items():
        assert (ROOT / "docs" / name).read_text(encoding="utf-8") == drawing, "Run: make docs"


def test_the_api_and_every_option_are_documented():
    commands = typer.main.get_command(app).commands
    options = {
        name for c in commands.values() for p in c.params for name in p.opts if name[0] == "-"
    }
    public = {*trunnion.studies.__all__, *commands, *options}
    assert public - words_in_code("interface.md", "files.md", "histories.md") == set()
