"""Keys and results are declared once, and all else follows from their declarations."""

import math
import pickle
import re

import pytest
from helpers import ON_RINGS, cli, summary
from pytest import approx
from trunnion.postprocess.fatigue.constants import MissingConstants
from trunnion.postprocess.life import Life
from trunnion.studies import InputError, analyse, load_case
from trunnion.studies.cases.files import bundled_cases
from trunnion.studies.cases.labels import key_words
from trunnion.studies.cases.listing import listed_keys
from trunnion.studies.cases.messages import ENTRY_NOUNS, with_pier_number
from trunnion.studies.cases.paths import changes_mesh, key_path, leaves
from trunnion.studies.kinds.kiln.keys.survey import SurveyTable
from trunnion.studies.kinds.kiln.survey.headings import heading_of, sort_of
from trunnion.studies.kinds.table import KINDS, kind_named, result_label, topics_of
from trunnion.studies.results.record import Record, entries, quantity
from trunnion.studies.results.sections import row_for_each


@pytest.mark.parametrize("kind", KINDS)
def test_every_key_has_a_label_help_and_a_level(kind):
    listed = cli("keys", kind, "--json").json
    assert len({entry["key"] for entry in listed}) == len(listed) > 50
    for entry in listed:
        assert entry["label"][0].isupper() and entry["help"].endswith("."), entry["key"]
        assert entry["group"] and (entry["type"] == "choice") >= bool(entry["choices"])
    assert {entry["level"] for entry in listed} == {"basic", "advanced"}


def test_the_list_of_keys_says_what_a_form_needs():
    listed = {entry["key"]: entry for entry in cli("keys", "tyre", "--json").json}
    angle = listed["rollers.angle"]
    assert (angle["unit"], angle["default"], angle["level"]) == ("deg", "30 deg", "basic")
    assert angle["bounds"] == {"least": "5 deg", "most": "75 deg"} and angle["changes_mesh"]
    assert listed["shell.creep"]["excludes"] == ["shell.clearance"]
    assert listed["shell.model"]["choices"] == ["cosine", "pads", "contact"]
    assert listed["load.vertical"]["required"] and not listed["load.vertical"]["changes_mesh"]
    assert {"tyre.material.hardness", "rollers.shaft.bearings[i].at"} <= listed.keys()


def test_the_keys_are_listed_for_people_too():
    assert "piers[i].shaft_swing" in cli("keys", "kiln").out
    assert {entry["kind"] for entry in cli("keys", "--json").json} == set(KINDS)
    done = cli("keys", "tire")
    assert done.status == 2 and "Did you mean tyre?" in done.err


@pytest.mark.parametrize("name", bundled_cases())
def test_every_key_of_a_bundled_case_is_listed(name):
    case = load_case(name)
    listed = {each.key for each in listed_keys(type(case.model), expand=True)}
    listed |= {key.replace("radius", "diameter") for key in listed}
    listed |= {key.replace("diameter", "radius") for key in listed}
    typed = (re.sub(r"\[\d+\]", "[i]", key) for key, _ in leaves(case.data))
    assert {key.removesuffix("[i]") for key in typed} <= listed  # a list of texts is one key


def faults(case, changes):
    with pytest.raises(InputError) as raised:
        load_case(case, changes)
    return {fault.key: fault.message for fault in raised.value.faults}


WRONG = {
    "load.vertical": 2390,
    "tyre.outer_diameter": "wide",
    "shell.model": "glue",
    "operation.sped": "2 rpm",
    "operation.days_per_year": 400,
    "rollers.material": "ZG301",
}


def test_an_error_carries_every_wrong_value_with_its_key():
    found = faults("kiln-tyre", WRONG)
    assert found.keys() == WRONG.keys()
    assert all(message.startswith(key) for key, message in found.items())


def test_the_terminal_lists_the_faults_together():
    settings = [part for key, value in WRONG.items() for part in ("--set", f"{key}={value}")]
    done = cli("run", "kiln-tyre", *settings)
    first, *lines = done.err.splitlines()
    assert (done.status, first) == (2, "Error: kiln-tyre has 6 faults:")
    assert {line.split()[1] for line in lines} == WRONG.keys()


def test_keys_that_do_not_fit_together_are_listed_together():
    changes = {"rollers.angle": "8 deg", "shell.model": "contact", "duty": [{"share": 0.5}]}
    expected = {"rollers.angle", "shell.thickness", "shell.clearance", "duty"}
    assert faults("kiln-tyre", changes).keys() == expected
    changes = {"piers[0].left_slope": "3 %", "piers[2].crank_angle": "9 deg"}
    assert faults("kiln", changes).keys() == changes.keys()


@pytest.mark.parametrize(
    ("case", "key", "numbered"),
    [
        ("drum-shaft", "loads[1].at", "(loads[1] is load 2.)"),
        ("drum-shaft", "shaft.sections[0].length", "(sections[0] is section 1.)"),
        ("drum-shaft", "bearings[5].at", "(bearings[5] is bearing 6.)"),
        ("kiln-tyre-shell", "duty[1].vertical", "(duty[1] is duty row 2.)"),
        ("bracket", "loads.channels[1].phase", "(channels[1] is channel 2.)"),
        (
            "kiln-surveyed",
            "history[0].piers[2].offset_up",
            "(history[0] is period 1, and piers[2] is pier 3.)",
        ),
    ],
)
def test_an_error_counts_the_entries_of_a_list_from_one(case, key, numbered):
    (message,) = faults(case, {key: 3}).values()
    assert message.endswith(numbered)


def test_the_entries_of_every_list_have_a_noun_and_other_brackets_have_none():
    keys = (each for kind in KINDS for each in listed_keys(kind_named(kind).table, expand=True))
    assert {each.name for each in keys if each.declared.entries} == ENTRY_NOUNS.keys()
    assert with_pier_number("data[1].csv is empty.") == "data[1].csv is empty."


def test_one_slip_is_one_fault():
    misspelt = {"load.vertical": None, "load.vertcal": "1 kN"}
    assert list(faults("kiln-tyre", misspelt)) == ["load.vertcal"]
    assert list(faults("kiln-surveyed", {"kiln.station.rollers.angle": 30})) == [
        "kiln.station.rollers.angle"
    ]
    assert list(faults("kiln", {"piers": [{"at": "9 m"}, {"at": 50}]})) == ["piers[1].at"]
    assert list(faults("kiln-tyre", {"duty": "nowhere.csv"})) == ["duty"]


def test_an_error_keeps_its_faults_between_processes():
    with pytest.raises(InputError) as raised:
        load_case("kiln-tyre", WRONG)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (str(copy), copy.faults) == (str(raised.value), raised.value.faults)


def test_keys_that_exclude_each_other_are_refused_or_replaced():
    both = {"piers[1].left_tilt": "0.1 mm/m", "piers[1].left_slope": "3 %", "kiln.slope": "3 %"}
    assert "are both given" in faults("kiln", both)["piers[1].left_tilt"]
    shell = load_case("kiln-tyre-shell", {"shell.clearance": "2 mm"}).model.shell
    assert (shell.clearance, shell.creep) == (2, None)


def test_labels_follow_the_declarations():
    kiln, tyre = kind_named("kiln").table, kind_named("tyre").table
    assert key_words(kiln, "piers[2].offset_up") == "Pier 3, offset upward"
    assert key_words(tyre, "tyre.inner_diameter") == "Tyre, inner diameter"
    assert key_words(tyre, "load.vertical") == "Vertical load"
    assert result_label(load_case("kiln-tyre"), "life.roller.years") == "Roller life, years"
    assert result_label(load_case("kiln"), "piers[1].life_years") == "Pier 2, life, years"
    assert changes_mesh(kiln, key_path("kiln.station.tyre.inner_diameter"))
    assert not changes_mesh(kiln, key_path("kiln.station.operation.speed"))


@pytest.mark.parametrize("name", [n for n in SurveyTable.declared() if "offset" not in n])
def test_each_key_of_a_survey_is_read_under_its_own_heading(name):
    from trunnion.studies.kinds.kiln.survey.headings import name_meaning
    from trunnion.studies.reading.headings import name_and_unit

    column, unit = name_and_unit(heading_of(name))
    assert (name_meaning(column), unit) == (name, sort_of(name).unit)


@pytest.mark.parametrize("name", bundled_cases())
def test_every_check_is_declared_by_a_topic(name):
    found = summary(name)
    declared = {rule.key for topic in topics_of(found["kind"]) for rule in topic.rules}
    assert {re.sub("^shaft_(?!life).*", "shaft_*", key) for key in found["checks"]} <= declared


class Pier(Record):
    load: float = quantity("Load", "kN", shown=True)
    angle: float = quantity("Angle", "deg")
    roller: Life = quantity("Roller life", "years", shown=True)
    shim: float | None = quantity("Shim", "mm", shown=True, default=None)


class Piers(Record):
    piers: list[Pier] = quantity("Pier")


class Named(Record):
    piers: list[dict[str, str]] = quantity("Pier")


def test_a_records_keys_and_columns_follow_from_its_quantities():
    unknown = Life(MissingConstants(["hardness"]), 1.0)
    piers = [
        Pier(load=2.5e6, angle=math.pi / 6, roller=life) for life in (Life(0.25, 1.0), unknown)
    ]
    written = entries([Piers(piers=piers), Named(piers=[{"name": "a"}, {"name": "b"}])])
    assert written["piers"] == [
        {"load_kn": 2500, "angle_deg": 30, "roller_years": 4, "name": "a"},
        {"load_kn": 2500, "angle_deg": 30, "roller_years": None, "name": "b"},
    ]
    (table,) = row_for_each("Piers", "Pier", enumerate(piers, 1))
    assert table.columns == ("Pier", "Load, kN", "Roller life, years")
    assert table.rows == [(1, "2500", "4.0"), (2, "2500", "unknown")]


# Pier 4 has a station of its own, whose rollers have no strength.
BARE = {
    "piers[3].station": "kiln-tyre",
    "piers[3].station.rollers.material.base": None,
    "piers[3].station.rollers.material.young": "210 GPa",
    "piers[3].station.rollers.material.poisson": 0.3,
}


def test_a_roller_whose_life_is_unknown_leaves_the_kilns_unknown():
    result = analyse(load_case("kiln", ON_RINGS | BARE))
    found = result.summary
    assert (found["life"]["status"], found["life"]["pier"]) == ("unknown", 4)
    assert found["piers"][3]["life_years"] is found["life"]["years"] is None
    assert found["piers"][3]["tyre_years"] == approx(
        summary("kiln", ON_RINGS)["piers"][3]["tyre_years"]
    )
    problems = " ".join(found["verdict"]["problems"])
    assert "At pier 4, the life of the roller could not be computed" in problems
    assert "At pier 2, the chance that the tyre cracks in bending" in problems
    lives = next(each for each in result.outcome.details() if "from new" in each.title)
    assert lives.rows[3][lives.columns.index("Roller, years")] == "unknown"
    result.save("out")


@pytest.mark.parametrize(("target", "passed"), [("2 years", None), ("10 years", False)])
def test_an_unknown_life_never_meets_a_target_nor_hides_a_short_one(target, passed):
    changes = BARE | {"operation.target_life": target}
    assert summary("kiln", changes)["checks"]["target_life"]["passed"] is passed


def test_a_long_key_stays_whole_and_the_basic_keys_are_few():
    assert "kiln.station.tyre.material.tensile_strength  (" in cli("keys", "kiln").out
    basic = cli("keys", "tyre", "--basic", "--json").json
    assert {entry["level"] for entry in basic} == {"basic"}
    assert "load.vertical" in {entry["key"] for entry in basic}


def test_a_station_requires_nothing_that_its_kiln_supplies():
    required = {each["key"] for each in cli("keys", "kiln", "--json").json if each["required"]}
    assert "kiln.station.tyre.width" in required
    supplied = {"kiln.station.kind", "kiln.station.load.vertical", "piers[i].station.tyre.width"}
    assert not supplied & required


def test_a_slip_of_the_unit_is_named_beside_the_faults_that_follow_from_it():
    slip = {"tyre.outer_radius": "40 mm"}
    assert faults("kiln-tyre", slip).keys() == {"tyre.inner_radius"}
    two = faults("kiln-tyre", slip | {"rollers.bore_radius": "900 mm"})
    assert "outside the usual" in two["tyre.outer_radius"]


def test_keys_that_clash_hide_no_other_fault():
    changes = {"piers[0].left_tilt": "0 mm/m", "piers[0].left_slope": "3 %", "piers[4].at": "590 m"}
    assert faults("kiln", changes).keys() == {"piers[0].left_tilt", "piers[4].at"}
