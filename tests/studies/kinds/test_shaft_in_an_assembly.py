"""A shaft that an assembly proves by the beam alone says what it would say by itself."""

import math
from dataclasses import replace

import pytest
from helpers import shaft_case
from pytest import approx
from trunnion.fem.shaft.cycle import Level
from trunnion.postprocess.fatigue.criteria import Approach
from trunnion.postprocess.fracture.assessment import CrackAssessment
from trunnion.postprocess.parts.shaft.analysis import prove_under
from trunnion.postprocess.parts.shaft.cracks import crack_sites
from trunnion.studies import analyse, load_case
from trunnion.studies.kinds.shaft.assembly import topics_in_an_assembly

BRIEF = Approach("standard", brief=True)
PLAIN = shaft_case([(1040, 60)], [(20, 40), (1020, 40)], [(520, 40, 1)])


def proved_as_given(case):
    design = case.design
    return prove_under(design, design.system.loads, design.duty, BRIEF, design.turns_per_year)


def test_equal_cases_have_one_design():
    assert len({load_case("drum-shaft").model.design for _ in range(2)}) == 1


@pytest.mark.parametrize(
    ("name", "changes"), [("drum-shaft", {"limits.safety_factor": 1.5}), ("roller-shaft", {})]
)
def test_the_checks_are_those_of_the_shaft_alone(name, changes):
    case = load_case(name, changes)
    alone, proved = analyse(case).outcome, proved_as_given(case.model)
    topics = topics_in_an_assembly(case.model, proved)
    used = {check.key: check.utilisation for topic in topics for check in topic.checks()}
    # Kt comes from a mesh without seats.
    assert used == approx({check.key: check.utilisation for check in alone.checks}, rel=0.01)
    assert (proved.life.method, proved.life.mode) == (alone.life.method, alone.life.mode)


def test_the_loads_are_the_assemblys():
    case = load_case(PLAIN, {"limits.stress": "100 MPa"}).model
    loads = (replace(case.system.loads[0], force=120e3),)
    proved = prove_under(case.design, loads, [Level(0.9, 0.5), Level(0.1, 1.0)], BRIEF, 1e6)
    topics, modulus = topics_in_an_assembly(case, proved, name="roller shaft"), math.pi * 60**3 / 32
    (stress,) = topics.limits.checks()
    assert stress.value == approx(120e3 * 1000 / 4 / modulus)
    assert proved.peak_von_mises == approx(120e3 * (1000 / 4 - 40 / 8) / modulus)
    assert proved.bearing_pressure == approx(60e3 / (40 * 60))
    assert any("roller shaft yields" in each.problem for each in topics.steel.findings())


def test_a_crack_solves_the_finite_elements_that_it_needs():
    case = load_case("roller-shaft", {"cracks": [{"at": "500 mm", "depth": "5 mm"}]})
    design = proved_as_given(case.model).design
    (site,) = crack_sites(design, 500.0, 5.0, linear=False)
    crack = CrackAssessment(case.model.cracks[0].found(None), site)
    assert crack.safe_life.revolutions == approx(
        analyse(case).summary["cracks"][0]["safe_revolutions"]
    )
