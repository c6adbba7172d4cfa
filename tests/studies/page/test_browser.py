"""The page in Chromium, as people use it."""

import html
import json
import re
import signal
import tomllib
import zipfile
from pathlib import Path

import openpyxl
import pytest
from helpers import cli
from page_tools import THREE_PIERS, example_text
from playwright.sync_api import expect
from pytest import approx
from trunnion.studies.cases.files import EXAMPLES

MARKUP = '<img src=x onerror="alert(1)"></svg><script>alert(2)</script>'
SMALL_KILN = {
    "operation.speed": "3",
    "kiln.sections[0].length": "60",
    "kiln.sections[0].inner_diameter": "4,2",
    "kiln.sections[0].thickness": "40",
    "kiln.sections[0].weight": "11 t/m",
    "kiln.station.tyre.inner_diameter": "4400",
    "kiln.station.tyre.outer_diameter": "5000",
    "kiln.station.tyre.width": "750",
    "kiln.station.tyre.material.base": "ZG310",
    "kiln.station.rollers.diameter": "1600",
}
SURVEY = [
    ["Pier", "Position (m)", "Vertical (mm)", "Horizontal (mm)"],
    [1, 8, 0, 0],
    [2, 30, -2.5, 4],
    [3, 52, 0, 0],
]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def start(page, words):
    page.get_by_text(words, exact=True).click()
    expect(page.locator("#form")).to_be_visible()


def field(page, key):
    return page.locator(f'#form [data-key="{key}"]')


def fill(page, values):
    for key, typed in values.items():
        field(page, key).fill(typed)


def life(page):
    """The verdict's life, once that is of the inputs as they stand."""
    expect(page.locator("#verdict")).to_have_attribute("aria-busy", "false")
    return page.locator("#life").inner_text().removeprefix("Life: ")


def download(page, name):
    with page.expect_download() as started:
        press(page, name)
    started.value.save_as(path := Path(started.value.suggested_filename))
    return path


def drop(page, *paths):
    files = [[path.name, list(path.read_bytes())] for path in map(Path, paths)]
    script = """files => {
        const data = new DataTransfer();
        for (const [name, bytes] of files) data.items.add(new File([new Uint8Array(bytes)], name));
        return data;
    }"""
    expect(page.locator("main")).to_be_visible()
    page.dispatch_event("main", "drop", {"dataTransfer": page.evaluate_handle(script, files)})


def same_as_the_command_line(page):
    shown, case = life(page), download(page, "Download case")
    verdict = cli("run", case, "--json", "--no-report").json["verdict"]
    assert shown == verdict["life"]["words"]
    assert page.locator(".finding").count() == len(verdict["findings"])
    return tomllib.loads(case.read_text())


def compared(page, name):
    row = page.locator("#comparison tr", has=page.get_by_role("rowheader", name=name, exact=True))
    return [float(re.search(r"[\d.]+", cell)[0]) for cell in row.locator("td").all_inner_texts()]


def test_a_kiln_from_an_empty_form_and_a_pasted_survey_to_its_report(page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    start(page, "A kiln")
    expect(page.locator("#faults")).to_contain_text("Tyre, outer diameter")
    fill(page, SMALL_KILN)
    field(page, "kiln.station.tyre.outer_diameter").focus()
    expect(page.locator("#drawing .in-use")).to_have_text("Ø 5000")

    cells = "\n".join("\t".join(str(cell).replace(".", ",") for cell in row) for row in SURVEY)
    page.evaluate("text => navigator.clipboard.writeText(text)", cells)
    page.get_by_label("Paste the survey here").press("Control+V")
    expect(page.get_by_label("Horizontal (mm) is read as")).to_have_value("horizontal")
    expect(page.get_by_role("button", name="Use this survey")).to_be_disabled()
    for answer in ("up", "right", "position 0, before pier 1"):
        page.get_by_label(answer, exact=True).check()
    press(page, "Use this survey")
    expect(page.locator("#survey")).to_contain_text("4 mm right")
    expect(page.locator(".reading")).to_have_count(0)
    surveyed = life(page)

    # While the pier is held there is only a marked preview, and nothing to download.
    ring = page.get_by_role("slider", name="pier 2 to the left").locator("circle")
    ring.hover()
    page.mouse.down()
    box = ring.bounding_box()
    page.mouse.move(box["x"], box["y"] - 15, steps=3)
    expect(page.locator("#preview")).to_contain_text("may be too long")
    expect(page.get_by_role("button", name="Download report")).to_be_disabled()
    page.mouse.up()
    assert life(page) != surveyed and page.locator("#preview").count() == 0
    before, after = compared(page, "Life")
    assert before == float(surveyed.split()[0]) < after
    assert float(page.get_by_label("Pier 2, both rollers to the left").input_value()) > 1
    press(page, "Reset")
    assert life(page) == surveyed

    press(page, "Find the best moves")
    expect(page.locator("#advice")).to_contain_text("The whole move of each bearing")
    advised = life(page)
    assert "☐" in download(page, "Download the plan of the moves").read_text()
    press(page, "Keep")
    expect(page.locator("#comparison")).to_have_count(0)
    assert life(page) == advised != surveyed
    expect(page.locator("#banner")).to_contain_text("taken as made")
    case = same_as_the_command_line(page)
    assert case["kiln"]["sections"][0]["weight"] == "11 t/m"
    assert case["piers"][1]["offset_left"] == "-4 mm" and "right_move" in case["piers"][1]
    assert advised in download(page, "Download report").read_text()
    press(page, "Undo")
    press(page, "Undo")
    expect(page.locator("#life")).to_contain_text(surveyed)


def test_a_dropped_workbook_opens_a_kiln(page):
    book = openpyxl.Workbook()
    for row in SURVEY:
        book.active.append(row)
    book.save("hot survey.xlsx")
    drop(page, "hot survey.xlsx")
    for answer in ("down", "left", "the far end, past the last pier"):
        page.get_by_label(answer, exact=True).check()
    page.reload()
    press(page, "Use this survey")
    press(page, "Pier 2")
    expect(field(page, "piers[1].offset_up")).to_have_value("2.5")
    expect(field(page, "piers[1].offset_left")).to_have_value("-4")
    field(page, "piers[1].offset_left").focus()
    expect(page.locator("#drawing .in-use")).to_contain_text("Left and up")


def test_a_tyre_by_keyboard_alone(page):
    keys = page.keyboard

    def tab_to(target):
        expect(target).to_be_enabled()
        for _ in range(80):
            if target.evaluate("element => element === document.activeElement"):
                return
            keys.press("Tab")
        raise AssertionError("the keyboard does not reach it")

    tab_to(page.get_by_role("button", name=re.compile("^A tyre")))
    keys.press("Enter")
    expect(field(page, "operation.speed")).to_be_focused()
    sizes = {"tyre.inner_diameter": "4200", "tyre.outer_diameter": "4660", "tyre.width": "725"}
    sizes |= {"tyre.material.base": "ZG310", "rollers.diameter": "1400", "load.vertical": "2390"}
    for key, typed in sizes.items():
        tab_to(field(page, key))
        keys.type(typed)
    tab_to(field(page, "load#more"))
    keys.press("Enter")
    tab_to(field(page, "load.friction"))
    expect(page.locator("#help")).to_contain_text("friction")
    life(page)
    tab_to(page.get_by_label("Vertical load, slider"))
    keys.press("End")
    expect(page.locator("#comparison")).to_be_visible()
    life(page)
    before, after = compared(page, "Life")
    assert after < 0.5 * before
    tab_to(page.get_by_role("button", name="Keep"))
    keys.press("Enter")
    expect(field(page, "load.vertical")).to_have_value("3590")
    tab_to(page.get_by_role("button", name="Download case"))
    with page.expect_download() as started:
        keys.press("Enter")
    assert 'vertical = "3590 kN"' in Path(started.value.path()).read_text()


def test_a_pier_moves_by_the_arrow_keys(page):
    Path("k.toml").write_text(THREE_PIERS.replace("kiln-tyre", "t.toml"))
    Path("t.toml").write_text(example_text("kiln-tyre"))
    drop(page, "k.toml")
    expect(page.locator("#faults")).to_contain_text("Drop the file on the page")
    drop(page, "t.toml")
    ring = page.get_by_role("slider", name="pier 2 inward")
    for key in ("ArrowUp", "ArrowUp", "Shift+ArrowDown"):
        ring.press(key)
    expect(ring).to_have_attribute("aria-valuetext", "0.9 mm inward")
    tried = life(page)
    for choice, name in (("Without the what-if", "k.toml"), ("With the what-if", "k-what-if.toml")):
        press(page, "Download case")
        assert download(page, choice).name == name
    assert "move" not in Path("k.toml").read_text()
    verdict = cli("run", "k-what-if.toml", "--json", "--no-report").json["verdict"]
    assert verdict["life"]["words"] == tried
    assert any("not the kiln as surveyed" in line for line in verdict["confidence"])


def test_a_shaft_with_its_lists(page):
    start(page, "A shaft")
    fill(page, {"operation.speed": "50", "shaft.material.base": "45", "bearings[0].at": "100"})
    fill(page, {"shaft.sections[0].length": "1 m", "shaft.sections[0].diameter": "100"})
    fill(page, {"loads[0].at": "700", "loads[0].force": "60"})
    press(page, "Bearing 2")
    fill(page, {"bearings[1].at": "1400"})
    expect(page.locator("#faults")).to_contain_text("Bearing 2, position")
    press(page, "Copy this section")
    expect(field(page, "shaft.sections[1].length")).to_be_focused()
    fill(page, {"shaft.sections[1].length": "0.5"})
    press(page, "Add a load")
    expect(page.locator("#faults")).to_contain_text("Load 2, position")
    press(page, "Remove this load")
    case = same_as_the_command_line(page)
    assert [each["length"] for each in case["shaft"]["sections"]] == ["1 m", "0.5 m"]
    assert case["loads"] == [{"at": "700 mm", "force": "60 kN"}]


def test_a_wheel_keeps_its_comments_and_gives_its_paraview_files(page):
    start(page, "Pot-tending crane wheel")
    life(page)
    expect(page.locator("#banner")).to_have_text("Not acceptable")
    assert download(page, "Download case").read_text() == example_text("crane-wheel")
    page.get_by_label("Find any field").fill("exceptional")
    page.get_by_label("Find any field").press("Enter")
    expect(field(page, "load.peak")).to_be_focused()
    fill(page, {"wheel.diameter": "25 in"})
    same_as_the_command_line(page)
    expect(page.locator("#banner")).not_to_have_text("Not acceptable")
    edited = example_text("crane-wheel").replace('"550 mm"', '"25 in"')
    assert Path("crane-wheel.toml").read_text() == edited
    assert "fields.vtu" in zipfile.ZipFile(download(page, "ParaView files")).namelist()


def test_a_dropped_history_gives_its_verdict_and_report(page):
    rows = "".join(f"{n},{(-1) ** n * 300}\n" for n in range(200))
    Path("gauge.csv").write_text(f"time [s],stress\n{rows}")
    drop(page, "gauge.csv")
    fill(page, {"material.base": "45"})
    expect(field(page, "history.unit")).to_have_attribute("aria-invalid", "true")
    fill(page, {"history.unit": "MPa"})
    verdict = cli("fatigue", "gauge.csv", "--material", "45", "--unit", "MPa", "--json").json[
        "verdict"
    ]
    assert life(page) == verdict["life"]["words"]
    assert "Fatigue of gauge.csv" in download(page, "Download report").read_text()


def test_a_dropped_fe_result_gives_its_verdict_and_report(page):
    with page.expect_file_chooser() as chooser:
        press(page, "Choose files")
    chooser.value.set_files([EXAMPLES / "bracket.frd", EXAMPLES / "bracket.csv"])
    fill(
        page, {"model.units": "mm MPa", "model.symmetry": "z = 0 mm", "part.material.base": "S355"}
    )
    fill(page, {"loads.channels[0].solved_for": "10 kN", "loads.channels[0].step": "1"})
    fill(page, {"loads.channels[0].column": "down"})
    for name in ("bracket.frd", "bracket.csv"):
        Path(name).write_bytes((EXAMPLES / name).read_bytes())
    same_as_the_command_line(page)
    expect(page.locator("#notice")).to_contain_text("bracket.frd, bracket.csv")
    report = html.unescape(download(page, "Download report").read_text())
    assert life(page) in report and "<b>bracket.frd</b>" in report  # without a folder of ours


def test_a_bad_value_stands_at_its_field_and_a_reload_loses_nothing(page):
    start(page, "4 x 100 m kiln, heaviest pier")
    sound = life(page)
    fill(page, {"tyre.width": "725 kN", "load.ratio": "0,1"})
    for _ in ("as typed", "after a reload"):
        width = field(page, "tyre.width")
        expect(width).to_have_attribute("aria-invalid", "true")
        expect(width).to_have_accessible_description(re.compile("kN is a unit of force"))
        expect(field(page, "load.ratio")).to_have_value("0,1")
        expect(page.get_by_role("button", name="Download report")).to_be_disabled()
        expect(page.locator("#banner")).to_have_count(0)
        page.reload()
    assert "token" not in page.url
    press(page, "Undo")
    press(page, "Undo")
    expect(field(page, "tyre.width")).to_have_value("725")
    assert life(page) == sound


def test_a_late_answer_is_never_shown_or_saved(page):
    start(page, "4 x 100 m kiln, heaviest pier")
    first, held, saved = life(page), [], []
    page.on("download", saved.append)

    def hold_the_next():
        page.route("**/api/solve", lambda route: held.append((route, route.fetch())), times=1)

    def let_it_arrive():
        route, response = held.pop()
        with page.expect_response("**/api/solve"):
            route.fulfill(response=response)
        page.evaluate("() => new Promise((done) => setTimeout(done, 100))")

    def wait_for_it():
        while not held:
            page.wait_for_timeout(20)

    hold_the_next()
    fill(page, {"load.vertical": "4000"})
    wait_for_it()
    expect(page.locator("#findings")).to_have_class(re.compile("outdated"))
    fill(page, {"load.vertical": "2000"})
    newest = life(page)
    let_it_arrive()
    assert life(page) == newest and float(newest.split()[0]) > float(first.split()[0])

    hold_the_next()
    press(page, "ParaView files")
    wait_for_it()
    fill(page, {"load.vertical": "2100"})
    let_it_arrive()
    expect(page.locator("#notice")).to_contain_text("The case changed")
    assert saved == []


def test_names_with_markup_stay_text(page):
    page.on("dialog", page.errors.append)
    name = json.dumps(MARKUP)
    text = (
        example_text("drum-shaft").replace('"left hub"', name).replace('"coupling"', '"<b>c</b>"')
    )
    Path("a&b #1.toml").write_text(re.sub("(?m)^name = .Belt.*", lambda _: f"name = {name}", text))
    drop(page, "a&b #1.toml")
    life(page)
    expect(page.locator("header .title")).to_have_text(MARKUP)
    expect(page.locator("#drawing")).to_contain_text("<b>c</b>")
    expect(page.locator("#verdict")).to_contain_text(MARKUP)
    press(page, "View report")
    expect(page.locator("iframe")).to_have_attribute("sandbox", "")
    expect(page.frame_locator("iframe").locator("h1")).to_have_text(MARKUP)
    assert page.request.get(page.frames[1].url).status == 404  # its address works once
    press(page, "Close the report")
    fill(page, {"shaft.material.base": MARKUP, "shaft.sections[0].length": MARKUP})
    expect(page.locator("#faults")).to_contain_text("Is not a number")
    assert page.locator("#page :is(img, script)").count() == 0


def test_the_policy_stops_a_script_and_the_page_needs_its_token(page, server):
    expect(page.locator("main")).to_be_visible()
    with pytest.raises(Exception, match="Content Security Policy"):
        page.add_script_tag(content="document.title = 'ran'")
    assert page.title() == "Trunnion"
    page.errors.clear()
    stranger = page.context.new_page()
    stranger.goto(server.address.partition("#")[0])
    expect(stranger.locator("#notice")).to_contain_text("lacks its token")
    assert stranger.locator("main").count() == 0


@pytest.mark.parametrize("how", ["killed", "stopped"])
def test_the_page_outlives_its_worker(page, server, how):
    start(page, "Gantry wheel on a flat rail")
    life(page)
    worker = server.worker
    worker.send_signal(signal.SIGSTOP)  # as if it were busy
    with page.expect_request("**/api/solve"):
        fill(page, {"wheel.diameter": "700"})
    page.request.get(server.address)  # by its answer, the solve has begun
    if how == "killed":
        worker.kill()
    else:
        press(page, "Stop")
    expect(page.locator("#banner")).to_contain_text("No verdict")
    press(page, "Try again")
    assert life(page) and server.worker != worker


@pytest.mark.parametrize("size", [(1366, 768), (1920, 1080)])
def test_no_screen_is_wider_than_its_window(page, size):
    page.set_viewport_size({"width": size[0], "height": size[1]})
    overflow = "all => all.map((each) => each.scrollWidth - each.clientWidth)"
    for kind in ("A kiln", "A tyre", "A shaft", "A crane wheel"):
        start(page, kind)
        widths = page.locator("html, .scrolls").evaluate_all(overflow)
        assert widths == approx([0] * 4, abs=1)
        press(page, "New or open")


def test_a_case_that_is_dropped_on_another_brings_its_own_files(page):
    for name, speed, ratio in (("a", 2, 0), ("b", 4, 0.2)):
        Path(name).mkdir()
        text = example_text("kiln-tyre").replace('"2 rpm"', f'"{speed} rpm"')
        Path(name, "t.toml").write_text(f'duty = "duty.csv"\n{text}')
        Path(name, "duty.csv").write_text(f"share,ratio\n1,{ratio}\n")
    drop(page, "a/t.toml", "a/duty.csv")
    first = life(page)
    expect(field(page, "operation.speed")).to_be_focused()
    drop(page, "b/t.toml")
    expect(page.locator("#faults")).to_contain_text("does not have this file")
    expect(field(page, "operation.speed")).to_have_value("4")
    drop(page, "b/duty.csv")
    assert (
        life(page)
        == cli("run", "b/t.toml", "--json", "--no-report").json["verdict"]["life"]["words"]
    )
    press(page, "Undo")
    press(page, "Undo")
    expect(field(page, "operation.speed")).to_have_value("2")
    assert life(page) == first


def test_two_tabs_keep_their_own_surveys_and_drafts(page, server):
    other = page.context.new_page()
    other.goto(server.address)
    for tab, height in ((page, 1), (other, 9)):
        start(tab, "A kiln")
        press(tab, "Type one")
        expect(tab.get_by_label("Paste the survey here")).to_have_value(re.compile("2; 0; 0"))
        tab.get_by_label("Paste the survey here").fill(f"Pier,Up (mm)\n1,0\n2,{height}\n")
        expect(tab.locator(".reading")).to_contain_text(f"{height} mm up")
    press(page, "Use this survey")
    expect(page.locator(".reading")).to_have_count(0)
    expect(page.locator("#survey")).to_contain_text("1 mm up")
    press(other, "New or open")
    expect(other.get_by_role("button", name="Go on with")).to_have_count(2)


def test_a_unit_stays_while_its_value_is_retyped_and_no_typing_is_lost_offline(page):
    start(page, "A tyre")
    fill(page, {"tyre.width": "28 in", "load.vertical": "2000"})
    unit = field(page, "tyre.width").locator("+ .unit")
    expect(unit).to_have_text("in")
    fill(page, {"tyre.width": ""})
    expect(page.locator("#faults")).to_contain_text("Tyre, width")
    expect(unit).to_have_text("in")
    page.route("**/api/edit", lambda route: route.abort())
    page.keyboard.type("30")
    assert (
        '# Not yet entered: set tyre.width "30 in"' in download(page, "Download case").read_text()
    )
    page.unroute("**/api/edit")
    assert 'width = "30 in"' in download(page, "Download case").read_text()
