"""The library of steels, and steels that a case describes."""

import re

import pytest
from helpers import summary
from pytest import approx
from trunnion.studies import InputError, assess, load_case
from trunnion.studies.cases.library import GENERIC, library, library_name
from trunnion.studies.cases.materials import MaterialTable

GRADES = [name for name in library() if name != GENERIC]
ELASTIC = {"young": "210 GPa", "poisson": 0.3}
STRAIN_LIFE = ELASTIC | {
    "fatigue_strength_coefficient": "900 MPa",
    "fatigue_strength_exponent": -0.1,
    "fatigue_ductility_coefficient": 0.18,
    "fatigue_ductility_exponent": -0.5,
    "wang_brown_s": 1.57,
}


def steel(given, section=0.0):
    return MaterialTable.model_validate(given).at(section)


@pytest.mark.parametrize("name", GRADES)
def test_every_grade_has_sources_and_weakens_with_size(name):
    entry = library()[name]
    assert {library_name(n)[0] for n in [name, *entry["aliases"], *entry["equivalents"]]} == {name}
    sized = [steel(name, section) for section in (10, 60, 120, 240, 500)]
    strengths = [material.constants.curve.tensile_strength for material in sized]
    assert strengths == sorted(strengths, reverse=True) and strengths[0] > strengths[-1]
    assert all(len(source) > 8 for source in sized[0].sources.values())
    assert 2.9 < strengths[0] / (sized[0].constants.contact_strength / 3) < 5


@pytest.mark.parametrize(
    ("given", "name"),
    [
        (4140, "42CrMo4"),
        ("AISI 4140", "42CrMo4"),
        ("gs 30mn5", "G28Mn6"),
        ("45#", "45"),
        ("45钢", "45"),
        ("ZG310-570", "ZG310"),
        ("ASTM A148 Gr. 90-60", "A148-90-60"),
        ("Q345", "S355"),
    ],
)
def test_usual_names(given, name):
    assert steel(given).name == name


@pytest.mark.parametrize(
    ("section", "tensile", "yielding"), [(40, 1000, 750), (160, 800, 550), (250, 750, 500)]
)
def test_42crmo4_by_size_agrees_with_en_10083(section, tensile, yielding):
    found = steel("42CrMo4", section).constants
    assert found.tensile_strength == approx(tensile, rel=0.02)
    assert found.yield_strength == approx(yielding, rel=0.09)


def test_a_table_of_sections_and_a_strength_that_was_measured_on_the_part():
    found = steel("G42CrMo4", 230).constants
    assert (found.tensile_strength, found.yield_strength) == approx((650, 350))
    own = {"base": "42CrMo4", "tensile_strength": "800 MPa"}
    assert steel(own | {"section": "300 mm"}, 300).constants.curve.tensile_strength == 800
    assert steel(own, 300).constants.curve.tensile_strength == approx(0.67 * 800)


def test_one_curve_for_zg310_whatever_the_papers_say():
    found = assess([-100, 100], "ZG310").summary
    assert found["safety_factor"] == approx(0.34 * 570 / 100)


def test_an_unknown_name_shows_a_table_that_works():
    with pytest.raises(InputError, match="tensile_strength") as error:
        load_case("drum-shaft", {"shaft.material": "X20Cr13"})
    (strength,) = re.findall(r'tensile_strength = "(.*?)", cast = false', str(error.value))
    found = summary("drum-shaft", {"shaft.material": {"tensile_strength": strength, "cast": False}})
    (warning,) = found["warnings"]
    assert "strength reduced by 31% for a section of 240 mm" in warning
    assert {life["status"] for life in found["life"]["methods"].values()} == {"finite"}


@pytest.mark.parametrize(
    ("material", "said"),
    [
        (STRAIN_LIFE, "600 MPa is estimated from its fatigue_strength_coefficient"),
        (ELASTIC | {"fatigue_limit": "270 MPa"}, "600 MPa is estimated from its fatigue_limit"),
        ({"tensile_strength": "600 MPa"}, "taken as wrought"),
        ({"tensile_strength": "600 MPa", "cast": True}, "hardness is estimated"),
        ("GS-30Mn5", "unconfirmed"),
        ("4140", "nearest equivalent"),
    ],
)
def test_what_is_assumed_is_said_and_no_life_is_lost(material, said):
    found = summary("kiln-tyre", {"tyre.material": material})
    assert found["life"]["status"] == "finite"
    assert any(said in warning for warning in found["warnings"])


def test_given_factors_replace_the_derived_ones():
    given = {"notch_factor": 2, "size_factor": 0.7, "surface_factor": 0.9}
    strength = summary("kiln-tyre", {"bending": given})["strength"]
    assert strength["median_limit_mpa"] == approx(193.8 * 0.7 * 0.9 / 2)
    rough = summary("kiln-tyre", {"tyre.roughness": "200 µm"})["strength"]
    assert rough["surface_factor"] < summary("kiln-tyre")["strength"]["surface_factor"] < 1


@pytest.mark.parametrize(
    "steel", [{"base": "42CrMo4", "hardness": 150}, {"tensile_strength": "600 MPa", "cast": False}]
)
def test_a_yield_strength_above_the_tensile_strength_is_named(steel):
    def is_named(strength):
        warnings = assess([-100, 100], steel | {"yield_strength": strength}).warnings
        return any("above its tensile strength" in warning for warning in warnings)

    assert is_named("700 MPa") and not is_named("400 MPa")


def test_round_off_does_not_push_a_section_over_the_step_of_its_table():
    steel = MaterialTable.model_validate({"base": "G42CrMo4"})
    assert steel.at(150 * (1 + 1e-14)).constants.yield_strength == approx(550)
    assert steel.at(151).constants.yield_strength == approx(350)
