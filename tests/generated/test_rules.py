"""The five rules and the symmetries, on random cases. `make generated` runs many more.

TRUNNION_SEEDS holds the first seed and the number of cases of each kind, as "1000:60".
"""

import json
import math
import os
from functools import lru_cache
from xml.etree import ElementTree

import pytest
from generated import changes
from generated.cases import KINDS, SIDES, random_case
from generated.changes import number, tables
from helpers import without_causes
from pytest import approx
from trunnion.studies import analyse, load_case, optimise
from trunnion.studies.cli.terminal import show_result

FIRST, COUNT = map(int, os.environ.get("TRUNNION_SEEDS", "0:3").split(":"))
LONG = 200.0  # years. Beyond it, a trace of stress moves a life manyfold, and nobody cares
CONSEQUENCES = ["fracture", "surface", "adjustment", "unknown"]


def for_each_case(*kinds):
    cases = [(kind, seed) for seed in range(FIRST, FIRST + COUNT) for kind in kinds or KINDS]
    marked = [pytest.param(*c, marks=pytest.mark.xdist_group(f"{c[0]}{c[1]}")) for c in cases]
    return pytest.mark.parametrize(("kind", "seed"), marked)


_searched = set()


@lru_cache(maxsize=400)
def _summary(as_text, with_causes):
    result = analyse(json.loads(as_text))
    return (result if with_causes else without_causes(result)).summary


def run(case):
    _searched.add(as_text := json.dumps(case))
    return _summary(as_text, with_causes=True)


def numbers(case):
    """For a rule that reads no cause. `make generated` still searches for them, for rule 5."""
    as_text = json.dumps(case)
    return _summary(as_text, with_causes=as_text in _searched or "TRUNNION_SEEDS" in os.environ)


def cracks_of(found):
    return [crack for part in [found, *found.get("piers", [])] for crack in part.get("cracks", [])]


def capped(years):
    return LONG if years is None else min(years, LONG)


def lives(found):
    """Every life that decides something, by a name that no symmetry changes."""
    life = found["life"]
    named = {name: life[name] for name in ("years", "min_years", "remaining_years") if name in life}
    if count := {"wheel": "revolutions", "map": "repeats"}.get(found["kind"]):
        return {"millions": capped(life[count] and life[count] / 1e6)}
    if "roller" in life:
        named["roller"] = life["roller"]["years"]
    safe = sorted(capped(crack["safe_years"]) for crack in cracks_of(found))
    return {name: capped(years) for name, years in named.items()} | dict(enumerate(safe))


def used(found):
    """The share that each check uses, but for those of a life."""
    checks = {k: c for k, c in found["checks"].items() if c["unit"] not in ("years", "passes")}
    shares = {key: check["utilisation"] or 0.0 for key, check in checks.items()}
    return shares | ({"level": 1 / found["safety_factor"]} if found["kind"] == "map" else {})


def failing(found, slack=0.0):
    return {
        key
        for key, check in found["checks"].items()
        if check["passed"] is False and (check["utilisation"] or math.inf) > 1 + slack
    }


def verdict_text(found):
    verdict = found["verdict"]
    return " ".join([*verdict["problems"], *verdict["confidence"], *verdict["actions"]])


def assert_alike(found, other, *, life, stress):
    unused = dict.fromkeys([*used(found), *used(other)], 0.0)  # a check with no load may be absent
    assert unused | used(other) == approx(unused | used(found), rel=stress, abs=1e-6)
    ours, theirs = lives(found), lives(other)
    assert {name: theirs[name] for name in ours} == approx(ours, rel=life, abs=0.01)


# 1. Whatever is wrong with a part reaches the verdict of the whole.


@for_each_case()
def test_the_verdict_holds_every_fault_of_the_case(kind, seed):
    case = random_case(kind, seed)
    found = run(case)
    assert (found["verdict"]["status"] == "fail") == bool(failing(found))
    for key, check in found["checks"].items():
        is_for_comparison = key == "luan" or ("code" in case["operation"] and not check["counts"])
        assert is_for_comparison or (check["utilisation"] or 0) <= 1 + 1e-9 or key in failing(found)
    if any(table.get("cracks") for table in tables(case)):
        assert found["verdict"]["status"] in ("fail", "warning")
        assert all(crack["name"] in verdict_text(found) for crack in cracks_of(found))
        assert cracks_of(found) or "not assessed" in verdict_text(found)
    findings = found["verdict"]["findings"]
    assert bool(findings) == (found["verdict"]["status"] in ("fail", "warning"))
    assert all(text.strip() for finding in findings for text in finding.values())
    ranks = [CONSEQUENCES.index(finding["consequence"]) for finding in findings]
    assert ranks == sorted(ranks)
    life = found["verdict"]["life"]
    if life["value"] is not None:
        assert life["low"] <= life["value"] <= (life["high"] or math.inf)
    if found["verdict"]["status"] == "pass":
        assert all(years > 0 for years in lives(found).values())


@for_each_case("map")
def test_a_planted_fault_reaches_the_verdict_of_a_map(kind, seed):
    case = random_case(kind, seed)
    case["part"]["material"] = {"tensile_strength": "20 MPa", "yield_strength": "5 MPa"}
    assert "yields" in verdict_text(run(case))
    case = changes.under_load(random_case(kind, seed), 1000)
    assert "tensile_strength" in failing(run(case))


@for_each_case("tyre", "shaft", "wheel", "kiln")
def test_a_planted_fault_reaches_the_verdict(kind, seed):
    case = changes.without(random_case(kind, seed), "ovality")
    station = case["kiln"]["station"] if kind == "kiln" else case
    part = station["rollers" if "rollers" in station else kind]
    for steel, words in (
        ({"young": "210 GPa", "poisson": 0.3, "density": "7850 kg/m3"}, "could not be computed"),
        (
            {"tensile_strength": "50 MPa", "yield_strength": "10 MPa", "density": "7850 kg/m3"},
            "yields",
        ),
    ):
        bare = changes.without(case, "core_hardness", "surface_hardness", "hardened_depth")
        for table in tables(bare):
            if table == changes.without(
                part, "core_hardness", "surface_hardness", "hardened_depth"
            ):
                table["material"] = steel
                break
        found = run(bare)
        assert found["verdict"]["status"] in ("fail", "warning")
        assert words in verdict_text(found)


@for_each_case("kiln")
def test_a_pier_fails_in_its_kiln_whatever_it_fails_alone(kind, seed):
    case = changes.without(
        random_case(kind, seed),
        *(f"{side}_{name}" for side in SIDES for name in ("tilt", "skew")),
        *("crank", "crank_angle", "shaft_swing", "tyre_hardness", "earlier", "ovality"),
        *("scan", "centre", "tyre_wear_rate"),
    )
    for pier in case["piers"]:
        pier.pop("creep", None)
    if case["kiln"]["station"]["shell"].get("model") == "contact":
        # A lone tyre's ring bears otherwise than a whole shell. The cosine law serves both.
        case["kiln"]["station"]["shell"] = {
            "model": "cosine",
            "creep": case["kiln"]["station"]["shell"]["creep"],
        }
    found = numbers(case)
    heaviest = max(range(len(case["piers"])), key=lambda i: found["piers"][i]["vertical_kn"])
    pier, station = found["piers"][heaviest], case["kiln"]["station"]
    load = {"vertical": f"{pier['vertical_kn']} kN", "ratio": pier["ratio"] * (1 - 1e-6)}
    speed = {name: value for name, value in case["operation"].items() if name == "speed"}
    alone = numbers(
        station
        | {"kind": "tyre", "fatigue": case["fatigue"], "load": station["load"] | load}
        | {"operation": station["operation"] | speed}
        | {"cracks": case["piers"][heaviest].get("cracks", [])}
    )
    assert failing(alone) <= failing(found)
    assert capped(pier["tyre_years"]) == approx(capped(alone["life"]["years"]), rel=0.01)
    assert [capped(crack["safe_years"]) for crack in pier.get("cracks", [])] == approx(
        [capped(crack["safe_years"]) for crack in cracks_of(alone)], rel=0.02
    )


# 2. Every input is used or named. test_every_key.py holds the other half of this rule.


@for_each_case("tyre", "kiln")
def test_an_assumed_speed_is_named(kind, seed):
    case = random_case(kind, seed)
    is_given = any("speed" in table for table in tables(case))
    assert ("a speed of 2 rpm" in verdict_text(run(case))) != is_given


# 3. Every allowance respects every limit.


def assert_keeps_the_checks(before, after, slack=1e-3):
    assert failing(after, slack) <= failing(before)


@for_each_case("tyre")
def test_the_largest_load_and_the_grinding_hold_when_they_are_solved(kind, seed):
    # A measured shape or growth would be fitted anew, to a load under which it was not measured.
    case = changes.without(random_case(kind, seed), "earlier", "ovality")
    years = number(case["operation"].setdefault("target_life", "8 years"))
    found = numbers(case)
    target, tried = found["life"]["target"], []
    if target["max_vertical_kn"]:
        factor = target["max_vertical_kn"] / number(case["load"]["vertical"])
        tried.append((changes.under_load(case, factor), 1e-3))
    if target["max_grind_mm"]:
        diameter = number(case["tyre"]["outer_diameter"]) - target["max_grind_mm"]
        tried.append((case | {"tyre": case["tyre"] | {"outer_diameter": f"{diameter} mm"}}, 1e-3))
    for changed, slack in tried:
        after = numbers(changed)
        assert_keeps_the_checks(found, after, slack)
        in_the_tyre = [
            crack["safe_years"] for crack in cracks_of(after) if "bore" in crack["place"]
        ]
        assert min(map(capped, [after["life"]["years"], *in_the_tyre])) >= years * (1 - slack)


@for_each_case("tyre", "shaft")
def test_the_safe_load_of_a_crack_holds_when_it_is_solved(kind, seed):
    case = changes.without(random_case(kind, seed), "earlier", "ovality")
    crack = {"depth": "4 mm", "until": "3 months"}
    place = (
        {"face": "bore", "length": "16 mm"} if kind == "tyre" else {"at": case["loads"][1]["at"]}
    )
    case = changes.without(case, "bore_diameter") if kind == "shaft" else case
    case["cracks"] = [
        {"until": "6 months"} | each for each in case.get("cracks") or [crack | place]
    ]
    found = numbers(case)
    if factor := found["cracks"][0]["load_factor"]:
        after = numbers(changes.under_load(case, factor))
        assert_keeps_the_checks(found, after)
        assert capped(after["cracks"][0]["safe_years"]) >= found["cracks"][0]["until_years"] * 0.999


@for_each_case("kiln")
def test_advice_does_no_harm_when_its_moves_are_solved(kind, seed):
    case = random_case(kind, seed)
    before, advised = run(case), optimise(case).summary
    moves = {
        f"piers[{index}].{side}_move": f"{pier[f'{side}_roller_inward_mm']:.9f} mm"
        for index, pier in enumerate(advised["piers"])
        for side in SIDES
    }
    moves |= {key: value for key, value in advised["best"].items() if key.endswith("skew")}
    has_past = "history" in case or any(
        "earlier" in t or "tyre_age" in t or "roller_age" in t for t in tables(case)
    )
    if has_past and any(key.endswith("skew") for key in moves):
        after = advised  # a new skew in the case would rewrite its past too
    else:
        after = without_causes(analyse(load_case(case, moves))).summary

    def ahead(found):
        safe = [crack["safe_years"] for crack in cracks_of(found) if crack["safe_years"] != 0]
        return min(
            map(capped, [found["life"].get("remaining_years", found["life"]["years"]), *safe])
        )

    assert_keeps_the_checks(before, after)
    was_critical = any(crack["safe_years"] == 0 for crack in cracks_of(before))
    assert was_critical or ahead(after) >= ahead(before) * (1 - 1e-3)
    assert ahead(after) == approx(ahead(advised), rel=0.01)
    assert (
        capped(advised["advice"]["rounded_years"])
        >= capped(advised["advice"]["unmoved_years"]) * 0.999
    )


# 4. Results are continuous and monotonic.


@for_each_case()
def test_keys_at_their_neutral_values_change_nothing(kind, seed):
    case = random_case(kind, seed)
    found, neutral = run(case), numbers(changes.with_neutral_keys(case))
    assert_alike(found, neutral, life=1e-6, stress=1e-6)
    assert neutral["verdict"]["status"] == found["verdict"]["status"]


@for_each_case()
def test_a_trace_of_a_feature_changes_next_to_nothing(kind, seed):
    case = random_case(kind, seed)
    found, nudged = run(case), numbers(changes.nudged(case))
    if kind == "kiln":  # with a crank, its band is scaled from the solved pier
        assert capped(nudged["life"]["min_years"]) == approx(
            capped(found["life"]["min_years"]), rel=0.05
        )
        found = found | {"life": changes.without(found["life"], "min_years")}
    assert_alike(found, nudged, life=0.01, stress=0.005)


@for_each_case()
def test_more_load_is_never_safer(kind, seed):
    case = changes.without(random_case(kind, seed), "earlier", "ovality")
    light, heavy = numbers(case), numbers(changes.under_load(case, 1.08))
    for name, years in lives(light).items():
        assert lives(heavy)[name] <= years * (1 + 1e-6), name
    assert failing(light, 0.02) - {"lift_off"} <= failing(heavy)


@for_each_case("tyre", "shaft")
def test_a_larger_crack_is_never_safer(kind, seed):
    case = changes.without(random_case(kind, seed), "earlier", "until", "target_life")
    small = cracks_of(numbers(case))
    for size in ("depth", "length") if small else ():
        large = cracks_of(numbers(changes.with_larger_cracks(case, size, 1.3)))
        for before, after in zip(small, large, strict=True):
            assert capped(after["safe_years"]) <= capped(before["safe_years"]) * 1.01


# 5. Nothing valid ends in a traceback. Every test here tries that, and this one the output too.


@for_each_case()
def test_the_result_can_be_shown_and_saved(kind, seed, tmp_path, capsys):
    result = analyse(random_case(kind, seed))
    assert result._repr_html_()
    result.save(tmp_path / "out", report=seed % 10 == 5)
    saved = json.loads((tmp_path / "out" / "summary.json").read_text(encoding="utf-8"))
    assert saved["verdict"] == result.summary["verdict"]
    ElementTree.fromstring(result.outcome.drawing())
    show_result(result, as_json=False, details=False)
    assert len("".join(capsys.readouterr()).splitlines()) < 35


# The symmetries. A shaft's mesh is not the same from both ends, nor with another section.


@for_each_case()
@pytest.mark.parametrize("rewritten", ["mirrored", "end_for_end", "in_other_units", "split_in_two"])
def test_the_same_part_in_other_words_has_the_same_results(rewritten, kind, seed):
    case = random_case(kind, seed)
    found, other = run(case), numbers(getattr(changes, rewritten)(case))
    has_a_shaft = any("bearings" in table for table in tables(case))
    if has_a_shaft and rewritten != "mirrored":
        assert_alike(found, other, life=0.1, stress=0.01)
    else:
        assert_alike(found, other, life=5e-3, stress=1e-3)
