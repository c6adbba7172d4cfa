"""One move of a kiln after another: what is kept between them, and the scaled preview."""

import math

import pytest
from generated.cases import random_case
from helpers import kiln_case, summary
from pytest import approx
from trunnion.postprocess.parts.alignment import advice
from trunnion.postprocess.parts.kiln.assessment import assess_kiln, latest_assessment
from trunnion.postprocess.parts.kiln.surveyed import SurveyedKiln, survey_key, surveyed_kiln
from trunnion.studies import analyse, load_case, optimise
from trunnion.studies.kinds.kiln.preview import previewed_years
from trunnion.studies.kinds.run import analyse_for_its_verdict

SMALL = kiln_case(60, [(8, 0, 0), (30, 1, -1), (52, 0, 0)])
SERVED = {
    "history": [{"years": 2, "piers": [{}, {"offset_left": "2 mm"}, {}]}],
    "piers[1].tyre_wear_rate": "0.02 mm/year",
}


def move(pier, left, right):
    return {f"piers[{pier}].left_move": f"{left} mm", f"piers[{pier}].right_move": f"{right} mm"}


def with_nothing_kept(case, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("trunnion.postprocess.parts.kiln.assessment.surveyed_kiln", SurveyedKiln)
        patch.setattr("trunnion.studies.kinds.kiln.pipeline.latest_assessment", assess_kiln)
        return analyse(case).summary


@pytest.mark.parametrize(
    "edit",
    [
        {},
        {"piers[1].tyre_hardness": 230},
        {"piers[1].tyre_wear_rate": "0.04 mm/year"},
        {"history[0].years": 3},
        {"history[0].piers[1].offset_left": "-1 mm"},
        {"kiln.sections[0].thickness": "45 mm"},
    ],
    ids=lambda edit: next(iter(edit), "none"),
)
def test_a_result_does_not_depend_on_the_cases_before_it(edit, monkeypatch):
    analyse(load_case(SMALL, SERVED | move(0, 2, 2)))
    case = load_case(load_case(SMALL, SERVED | move(1, 1, -1)), edit)
    assert analyse(case).summary == with_nothing_kept(case, monkeypatch)


def test_that_holds_with_the_whole_shell_and_the_search_for_causes(monkeypatch):
    analyse(load_case("kiln-surveyed", move(0, 2, 2)))
    case = load_case("kiln-surveyed", move(1, -3, 3))
    assert analyse(case).summary == with_nothing_kept(case, monkeypatch)


def test_a_move_reuses_the_fitted_shell_the_rates_and_the_past():
    first, second = (
        assess_kiln(load_case(SMALL, SERVED | each).model.design)
        for each in (move(0, 2, 2), move(1, 1, -1))
    )
    assert first.kiln.stations is second.kiln.stations
    assert first.kiln.rates is second.kiln.rates
    assert first.history.spans is second.history.spans
    assert surveyed_kiln(first.design).kiln.design.piers[0].moves == (0, 0)


def test_a_verdict_alone_waits_for_no_grinding_allowance(monkeypatch):
    case = load_case(SMALL, SERVED | {"operation.target_life": "5 years"})
    with monkeypatch.context() as patch:
        patch.setattr("trunnion.studies.kinds.kiln.topics.service.grinding_allowance", None)
        early = analyse_for_its_verdict(case)
        assert early.opening.life
    assert early.summary == analyse(case).summary
    assert early.summary["piers"][0]["max_grind_mm"] > 0


@pytest.mark.parametrize("seed", range(12))
def test_a_case_that_is_read_again_finds_what_was_kept(seed):
    first, second = (load_case(random_case("kiln", seed)).model.design for _ in range(2))
    assert len({survey_key(first), survey_key(second)}) == 1


def previewed_and_solved(source, changes, moves):
    solved = load_case(source, changes).model
    before = latest_assessment(solved.design)
    as_it_stands = [left.life.years for left in before.lives_left]
    assert previewed_years(solved, solved) == approx(as_it_stands, rel=1e-9)
    for each in moves:
        moved = load_case(source, changes | each).model
        after = assess_kiln(moved.design, brief=True)
        yield previewed_years(solved, moved), [left.life.years for left in after.lives_left]


def test_the_preview_stands_for_the_remaining_years():
    case = load_case(SMALL, SERVED | move(1, 1, -1))
    remaining = [pier["remaining_years"] for pier in analyse(case).summary["piers"]]
    assert previewed_years(case.model, case.model) == approx(remaining, rel=1e-9)


def test_the_preview_of_piers_that_bear_evenly_is_within_one_percent():
    for previewed, solved in previewed_and_solved(SMALL, SERVED, [move(1, 3, 3), move(0, -3, 3)]):
        assert previewed == approx(solved, rel=0.01)


def test_the_preview_knows_that_wear_takes_out_the_tilt_of_a_move():
    for previewed, solved in previewed_and_solved("kiln-surveyed", {}, [move(1, -3, -3)]):
        assert previewed[::2] == approx(solved[::2], rel=0.03)
        assert min(previewed[1], solved[1]) > 1e6


def test_a_pier_that_loses_its_load_has_no_limit_and_none_can_be_scaled_from_it():
    level, lifted = (load_case(SMALL, each).model for each in ({}, move(1, -400, -400)))
    assert previewed_years(level, lifted)[1] == math.inf
    assert previewed_years(lifted, level) is None


def test_an_unknown_life_stays_unknown():
    steel = {"kiln.station.tyre.material": {"young": "210 GPa", "poisson": 0.3}}
    solved, moved = (load_case(SMALL, steel | each).model for each in ({}, move(1, 1, 1)))
    assert previewed_years(solved, moved) == [None] * 3


@pytest.mark.parametrize(
    ("solved", "moved"),
    [({}, {"piers[1].tyre_hardness": 230}), [{"fatigue.basis": "papers"}] * 2],
    ids=["another edit", "the papers' basis"],
)
def test_there_is_no_preview_of_what_cannot_be_scaled(solved, moved):
    cases = load_case(SMALL, solved), load_case(SMALL, moved | move(1, 1, 1))
    assert previewed_years(*(case.model for case in cases)) is None


def held_by_the_shell(limit, skew=None):
    """The longest life needs more stress than the limit, so the exact moves end right on that."""
    case = kiln_case(60, [(13, 0, 0), (30, 6, 2), (47, 0, 0)])
    case["limits"] = {"shell_stress": f"{limit} MPa"}
    case["piers"][1] |= {"left_skew": skew, "right_skew": skew} if skew else {}
    advised = optimise(case).summary
    assert advised["shell"]["max_stress_mpa"] == approx(limit, rel=1e-3)
    moves = {
        f"piers[1].{side}_move": f"{(own['near_mm'] + own['far_mm']) / 2} mm"
        for side, own in advised["piers"][1]["bearings"].items()
    }
    is_told = any("As rounded" in line for line in advised["verdict"]["confidence"])
    return summary(case, moves)["checks"]["shell_stress"]["passed"], is_told


@pytest.mark.parametrize("limit", [17.6, 19])
def test_the_rounded_moves_mend_what_the_exact_ones_mend(limit):
    assert held_by_the_shell(limit) == (True, False)


def test_that_holds_where_undoing_a_skew_shifts_the_roller():
    assert held_by_the_shell(17.6, "-0.3 mm/m") == (True, False)


def test_no_rounding_passes_the_travel_of_a_roller():
    advised = optimise(load_case(SMALL, {"piers[1].max_roller_move": "0.125 in"})).summary
    assert max(abs(own["near_mm"]) for own in advised["piers"][1]["bearings"].values()) == 3.1


def test_the_verdict_says_if_no_rounding_does(monkeypatch):
    monkeypatch.setattr(advice, "other_roundings", lambda *_: [])
    assert held_by_the_shell(17.6) == (False, True)
