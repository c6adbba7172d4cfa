"""The form follows from the declared keys, and its edits keep the text as the user typed it."""

import difflib
import tomllib
from datetime import date
from pathlib import Path

import pytest
from page_tools import (
    do,
    example_text,
    field_of,
    fields_in,
    handed,
    plain,
    screen,
    type_in,
    uploads,
)
from pytest import approx
from trunnion.studies import InputError, load_case
from trunnion.studies.cases.files import bundled_cases
from trunnion.studies.cases.key import key
from trunnion.studies.cases.listing import listed_keys
from trunnion.studies.cases.schema import Table
from trunnion.studies.cases.values.sorts import SIZE
from trunnion.studies.page.checking import checked
from trunnion.studies.page.draft import View
from trunnion.studies.page.form.groups import Form
from trunnion.studies.page.form.search import found_fields
from trunnion.studies.page.kiln.plates import with_thicker_plates
from trunnion.studies.page.kinds import PAGE_KINDS, PageKind
from trunnion.studies.page.start import blank
from trunnion.studies.page.words import linked

TYRE, KILN, SHAFT = map(example_text, ("kiln-tyre", "kiln-surveyed", "drum-shaft"))


def loaded(text):
    Path("case.toml").write_text(text, encoding="utf-8")
    return load_case("case.toml").model


def changed_lines(before, after):
    lines = difflib.ndiff(before.splitlines(), after.splitlines())
    return [line for line in lines if line[0] in "+-" and line[1:].strip()]


def comments(text):
    return [line.partition("#")[2] for line in text.splitlines() if "#" in line]


@pytest.mark.parametrize("kind", ["tyre", "kiln", "shaft", "wheel"])
def test_an_empty_form_is_short_and_asks_for_the_speed(kind):
    shown = screen(blank(kind).text)
    fields = list(fields_in(shown.form))
    assert 12 <= len(fields) <= 21
    assert any("speed" in field.key for field in fields)
    assert all(field.label and field.help and not field.fault for field in fields)
    assert shown.faults and not any(fault.cause for fault in shown.faults)
    assert shown.drawings.state != "exact" and shown.drawings.views


class EverythingOpen(dict):
    def get(self, key, default):
        return True


@pytest.mark.parametrize("kind", PAGE_KINDS)
def test_every_declared_key_has_one_field(kind):
    text, listed = blank(kind).text, list(listed_keys(PAGE_KINDS[kind].table, expand=True))
    data = tomllib.loads(text)
    for each in listed:  # one entry in every list, and a name in every material
        owner, parts = data, each.key.replace("[i]", ".0").split(".")
        if each.declared.entries or each.name == "base":
            for part in parts[:-1]:
                owner = owner[0] if part == "0" else owner.setdefault(part, {})
            owner.setdefault(each.name, "45" if each.name == "base" else [{}])
    draft = checked(text, "case", handed())
    filled = type(draft)(draft.kind, data, data, None, ())
    form = Form(filled, [], View.model_construct(opened=EverythingOpen(), entries={}))
    shown = [field.declared_as.replace("[0]", "[i]") for field in fields_in(form.nodes())]
    wanted = [each.key for each in listed if not each.inner and each.name not in ("kind", "format")]
    has_no_use_for = PAGE_KINDS[kind].has_no_use_for
    assert sorted(k for k in shown if not has_no_use_for(k)) == sorted(
        k for k in wanted if not has_no_use_for(k)
    )


def test_a_new_key_appears_by_itself():
    class Part(Table):
        rim: float = key("Rim", "The rim's height.", SIZE, default="5 mm", assumed=True, basic=True)
        web: float | None = key("Web", "The web's thickness.", SIZE, default=None)

    class Case(Table):
        part: Part = key("Part", "A part.", default={})

    class Kind(PageKind):
        table = Case

    draft = checked(TYRE, "case", handed())
    new = type(draft)(Kind("new", "", "", "", ()), {}, {}, None, ())
    ((rim, more),) = (group.children for group in Form(new, [], View()).nodes())
    assert (rim.label, rim.unit, rim.hint, rim.assumed) == ("Rim", "mm", "5", True)
    assert (more.label, more.is_open) == ("More", False)
    assert [f.key for f in fields_in(Form(new, [], View(reveal="part.web")).nodes())][
        1
    ] == "part.web"


def test_only_what_is_really_assumed_is_marked():
    assert field_of(KILN, "kiln.station.rollers.angle").assumed
    assert not field_of(TYRE, "rollers.angle").assumed
    speed = field_of(KILN, "operation.speed")
    assert (speed.hint, speed.assumed) == ("3.5", False)  # the station gives it
    assert field_of(blank("kiln").text, "operation.speed").assumed
    assert field_of(KILN, "history[0].piers[2].offset_up").hint == "as today"


@pytest.mark.parametrize("name", bundled_cases())
def test_typing_each_shown_value_again_changes_nothing(name):
    text = example_text(name)
    for field in fields_in(screen(text).form):
        assert do(text, "set", field.key, field.typed, field.unit) == text


@pytest.mark.parametrize(
    ("text", "key", "typed", "line"),
    [
        (TYRE, "tyre.inner_radius", "2000", 'inner_radius = "2000 mm"'),
        (TYRE, "tyre.width", "28 1/2 in", 'width = "28 1/2 in"'),
        (TYRE, "load.vertical", "2,5 MN", 'vertical = "2,5 MN"'),
        (TYRE, "load.ratio", "0.15", "ratio = 0.15                # horizontal"),
        (TYRE, "load.ratio", "0,15", 'ratio = "0,15"'),
        (TYRE, "tyre.self_weight", "true", "self_weight = true        # as in the paper"),
        (TYRE, "tyre.material.base", "45", 'material = "45"         # with your own'),
        (
            TYRE,
            "tyre.material.hardness",
            "190",
            'material = { base = "ZG310", hardness = 190 }',
        ),
        (TYRE, "name", '[x] = "y" # z', 'name = "[x] = \\"y\\" # z"'),
        (KILN, "kiln.surveyed_on", "2026-11-02", "surveyed_on = 2026-11-02   # assumed"),
        (KILN, "piers[1].at", "37.5", 'at = "37.5 m"'),
        (KILN, "piers[1].station.tyre.width", "1200", 'station.tyre.width = "1200 mm"  # a pier'),
        (
            SHAFT,
            "shaft.sections[0].fillet",
            "5",
            '  { length = "700 mm", diameter = "220 mm", fillet = "5 mm" },  ',
        ),
    ],
    ids=lambda value: value[:24],
)
def test_an_edit_changes_one_line_and_keeps_its_comment(text, key, typed, line):
    after = type_in(text, key, typed)
    _, new = sorted(changed_lines(text, after), reverse=True)
    assert new[2:].startswith(line)
    assert comments(after)[-5:] == comments(text)[-5:]


def test_a_number_takes_the_unit_that_the_case_had():
    in_inches = type_in(TYRE, "tyre.width", "28 in")
    field = field_of(in_inches, "tyre.width")
    assert (field.typed, field.unit) == ("28", "in")
    assert loaded(type_in(in_inches, "tyre.width", "30")).tyre.width == approx(762)
    after_a_slip = type_in(type_in(TYRE, "tyre.width", "700 kN"), "tyre.width", "700")
    assert loaded(after_a_slip).tyre.width == 700


def test_a_radius_stays_a_radius_while_it_is_retyped():
    emptied = type_in(TYRE, "rollers.radius", "")
    assert field_of(emptied, "rollers.radius", in_use="rollers.radius").label == "Radius"
    assert field_of(emptied, "rollers.radius").label == "Diameter"
    assert field_of(example_text("crane-wheel"), "rail.crown_radius").label == "Crown radius"


def test_clearing_a_value_writes_no_default_and_leaves_no_empty_table():
    hot = type_in(TYRE, "temperature.bore", "150")
    assert [fault.key for fault in screen(hot).faults] == ["temperature.rim"]
    assert tomllib.loads(type_in(hot, "temperature.bore", "")) == tomllib.loads(TYRE)
    assert "material" not in tomllib.loads(type_in(TYRE, "rollers.material.base", ""))["rollers"]


def test_entries_are_added_copied_and_removed_with_their_comments():
    fewer = do(SHAFT, "remove", "shaft.sections[1]")
    assert changed_lines(SHAFT, fewer) == [f"- {SHAFT.splitlines()[11]}"]
    more = do(do(SHAFT, "copy", "loads[1]"), "add", "cracks")
    assert [load["name"] for load in tomllib.loads(more)["loads"]][2:] == ["right hub", "left hub"]
    assert [fault.key for fault in screen(more).faults] == ["cracks[0].depth"]
    assert tomllib.loads(
        do(do(more, "remove", "cracks[0]"), "remove", "loads[3]")
    ) == tomllib.loads(SHAFT)
    noted = SHAFT.replace('[[bearings]]\nat = "3530', '# The far one.\n[[bearings]]\nat = "3530')
    assert '# The far one.\n[[bearings]]\nat = "3530' in do(noted, "remove", "bearings[0]")
    assert "# The far one.\n[[bearings]]" in type_in(noted, "bearings[0].name", "drive end")


@pytest.mark.parametrize(
    "retyped",
    [
        lambda text: text.replace("[load]", "[ Load ]").replace("width", "Width"),
        lambda text: (
            "Kiln 3, pier 2\n" + text.replace('"725 mm"', "“725 mm”").replace("0.2\n", "0,2\n")
        ),
        lambda text: text.replace(
            "[tyre]\n", '[tyre]\nprofile = "c:\\new\\a.csv"\nprofile.sheet = "b"\n'
        ),
    ],
)
def test_a_file_as_people_type_it_can_be_edited(retyped):
    after = do(type_in(retyped(TYRE), "load.vertical", "2000"), "remove", "tyre.profile")
    assert loaded(after) == load_case("kiln-tyre", {"load.vertical": "2000 kN"}).model
    assert [each for each in comments(after) if "pier 2" not in each] == comments(TYRE)


def test_each_error_stands_at_its_field_and_opens_what_hides_it():
    text = TYRE.replace('"725 mm"', '"-725 mm"').replace(
        "friction = 0.2", "friction = 7\nfricton = 1"
    )
    text = text.replace('radius = "700 mm"', 'diameter = "1400"')
    faults = {f.key: plain(f.fault) for f in fields_in(screen(text).form) if f.fault}
    assert faults.keys() == {"tyre.width", "rollers.diameter", "load.friction", "load.fricton"}
    assert faults["tyre.width"] == "Must be above 0 mm."
    assert "Did you mean friction?" in faults["load.fricton"]
    assert "fricton" not in do(text, "set", "load.fricton", "")


def test_an_error_in_an_entry_that_is_not_shown_marks_that_entry():
    shown = screen(type_in(KILN, "piers[2].at", "80"))
    piers = next(group for group in shown.form if group.key == "piers")
    assert (piers.entries.shown, piers.entries.faulty) == (0, [2])
    (fault,) = shown.faults
    assert (fault.label, plain(fault.cause)) == (
        "Pier 3, position",
        "Is off the kiln, which runs from 0 to 74 m.",
    )


def test_a_likely_slip_of_the_unit_is_flagged_at_its_field():
    text = type_in(KILN, "kiln.sections[0].thickness", "2.8")
    assert "outside the usual" in field_of(text, "kiln.sections[0].thickness").warning


def test_a_key_in_a_sentence_leads_to_its_field():
    pieces = linked("Give tyre.wear_rate or `max_move`, e.g. in a.csv.", PAGE_KINDS["kiln"])
    links = [piece["key"] for piece in pieces if isinstance(piece, dict)]
    assert links == ["kiln.station.tyre.wear_rate", "piers[0].max_move"]
    assert plain(pieces) == "Give wear rate (tyre) or largest move of the centre, e.g. in a.csv."
    assert "trunnion" not in plain(linked("(trunnion optimise shows it)", PAGE_KINDS["kiln"]))


def test_a_date_is_told_from_a_span():
    text = do(KILN, "set", "uncertainty.by", "18", "months")
    assert loaded(text).uncertainty.by == 1.5
    assert loaded(type_in(text, "uncertainty.by", "2027-03-01")).uncertainty.by == date(2027, 3, 1)


def test_the_drawing_follows_the_typing_before_the_case_is_whole():
    text = type_in(type_in(blank("tyre").text, "tyre.outer_diameter", "4900"), "tyre.width", "600")
    drawings = screen(text).drawings
    assert drawings.state == "partial" and "Ø 4900" in drawings.views[0].svg
    assert "tyre.outer_radius" in drawings.given and "tyre.inner_radius" not in drawings.given


def test_a_file_can_be_copied_into_the_case():
    (uploads() / "duty.csv").write_text("share,ratio\n0.6,0\n0.4,0.2\n")
    text = do(TYRE, "set", "duty", "duty.csv")
    assert field_of(text, "duty").names_a_file and screen(text).files == ["duty.csv"]
    assert [row.ratio for row in loaded(do(text, "take_in", "duty")).duty] == [0, 0.2]


def test_the_search_finds_the_field_that_counts():
    def keys(words):
        return [link["key"] for link in found_fields("kiln", words, {"piers": 1})]

    assert keys("plant")[0] == "report.plant" and not any(
        "report" in key for key in keys("plant")[1:]
    )
    assert "piers[1].roller_age" in keys("replaced")
    assert keys("Tyre charpy")[0] == "kiln.station.tyre.material.charpy"
    assert keys("speed")[0] == "operation.speed" and keys("zebra") == keys("") == []


def test_a_piers_own_tyre_comes_first_and_has_no_title_block():
    shown = screen(KILN, opened={"piers[0].station": True, "piers[0].station#more": True})
    keys = [field.key for field in fields_in(shown.form) if "piers[0].station" in field.key]
    assert keys[0] == "piers[0].station.tyre.inner_diameter"
    assert not any(key.endswith((".name", ".plant")) for key in keys)


def test_an_unknown_steel_leads_to_the_fields_that_replace_it():
    fault = field_of(
        type_in(TYRE, "tyre.material.base", "cast 42CrMo4"), "tyre.material.base"
    ).fault
    assert "Did you mean G42CrMo4?" in plain(fault) and "{" not in plain(fault)
    links = [piece["key"].rpartition(".")[2] for piece in fault if isinstance(piece, dict)]
    assert links == ["hardness", "tensile_strength", "cast"]


def test_the_plate_is_made_thicker_under_each_tyre():
    section = {"length": "78 m", "thickness": "25 mm", "weight": "7.2 t/m"}
    kiln = {"kiln": {"sections": [section]}, "piers": [{"at": f"{at} m"} for at in (11, 40, 67)]}
    split = with_thicker_plates(kiln, "55", "3")
    sections = split["kiln"]["sections"]
    assert [each["length"] for each in sections] == [f"{n} m" for n in (9.5, 3, 26, 3, 24, 3, 9.5)]
    assert [each["thickness"] for each in sections] == ["25 mm", "55 mm"] * 3 + ["25 mm"]
    assert with_thicker_plates(split, "55", "3000 mm") == split
    for thickness, length, cause in [("55", "30", "past an end"), ("", "3", "is missing")]:
        with pytest.raises(InputError, match=cause):
            with_thicker_plates(kiln, thickness, length)


def test_a_new_entry_is_in_the_unit_of_the_one_before():
    text = do(type_in(KILN, "piers[2].at", "216 ft"), "add", "piers")
    assert field_of(text, "piers[3].at").unit == "ft"
    in_feet = {"kiln": {"sections": [{"length": "60 ft"}]}, "piers": [{"at": "25 ft"}]}
    sections = with_thicker_plates(in_feet, "2 1/4 in", "10 ft")["kiln"]["sections"]
    assert [each["length"] for each in sections] == ["20 ft", "10 ft", "30 ft"]


def test_typing_an_offset_warns_that_it_is_no_later_survey():
    key = "piers[1].offset_left"
    assert "corrects the old survey" in field_of(KILN, key, in_use=key).warning
    assert not field_of(example_text("kiln"), key, in_use=key).warning
