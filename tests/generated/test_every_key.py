"""A change of any declared key changes some result, or is refused, or is said to be left out."""

import re
from functools import cache

import pytest
from generated.changes import number, times
from generated.hosts import HOSTS, IDLE_IN_A_PLAIN_CASE, SAMPLES
from helpers import without_causes
from trunnion.studies import InputError, analyse, load_case, optimise
from trunnion.studies.cases.listing import listed_keys
from trunnion.studies.cases.paths import key_path, value_at
from trunnion.studies.kinds.table import kind_named

# Names and the title block are shown, and compute nothing.
LABELS = re.compile(r"(^|\.)(name|report\..*)$")
OF_THE_ADVICE = re.compile(r"^advice\.|max_(roller_)?move$")


def declared_keys():
    """Each key of each table once, where that table is first met. Past piers are a table apart."""
    seen = set()
    for kind in HOSTS:
        for listed in listed_keys(kind_named(kind).table, expand=True):
            is_inside_another_case = re.search(r"rollers\.shaft\.|station\.", listed.key)
            if listed.inner or LABELS.search(listed.key) or is_inside_another_case:
                continue
            if (listed.owner, listed.name) not in seen:
                seen.add((listed.owner, listed.name))
                yield pytest.param(kind, listed, id=f"{kind}-{listed.key}")


@cache
def host(kind, index):
    return load_case(*HOSTS[kind][index])


def results(case, key):
    if OF_THE_ADVICE.search(key):
        result = optimise(case, straighten=key == "advice.line")
    else:
        result = analyse(case)
    found = without_causes(result).summary
    said = [
        line for line in found["verdict"]["confidence"] if re.search("(?i)left out|not used", line)
    ]
    return {
        name: value for name, value in found.items() if name not in ("warnings", "verdict")
    }, said


@cache
def results_of_the_host(kind, index, key):
    return results(host(kind, index), key)


def places(case, key):
    """The key with each entry that its lists have in this case."""
    start, is_in_a_list, rest = key.partition("[i]")
    if not is_in_a_list:
        return [key]
    entries = range(len(value_at(case.data, key_path(start)) or []))
    return [each for index in entries for each in places(case, f"{start}[{index}]{rest}")]


def other_values(listed, typed):
    typed = listed.declared.default if typed is None else typed
    if listed.form == "flag":
        return [each for each in (True, False) if each != typed]
    if listed.choices:
        return [each for each in listed.choices if each != str(typed).lower()]
    if listed.form == "whole number":
        return [int(typed) + 1, int(typed) - 1] if typed not in (None, ...) else [2]
    samples = SAMPLES[listed.declared.sort.unit if listed.form == "number" else listed.form]
    is_a_number = (
        listed.form == "number" and re.match(r"-?[\d.]+( |$|e)", str(typed)) and number(typed)
    )
    return [times(typed, 1.02), times(typed, 0.98), *samples] if is_a_number else samples


def outcomes(kind, listed, index):
    """For each place of the key in one host: "acts", "refused" or "ignored"."""
    case, asked = host(kind, index), listed.key if OF_THE_ADVICE.search(listed.key) else ""
    for key in places(case, listed.key):
        outcome = "refused"
        for value in other_values(listed, value_at(case.data, key_path(key))):
            try:
                changed = results(load_case(case, {key: value}), key)
            except InputError:
                continue
            outcome = "ignored" if changed == results_of_the_host(kind, index, asked) else "acts"
            if outcome == "acts":
                break
        yield outcome


@pytest.mark.parametrize(("kind", "listed"), list(declared_keys()))
def test_a_change_of_the_key_acts_or_is_refused(kind, listed):
    seen = set(outcomes(kind, listed, 0))
    may_be_idle = any(re.search(pattern, listed.key) for pattern in IDLE_IN_A_PLAIN_CASE)
    assert may_be_idle or "ignored" not in seen, "it is accepted, and ignored without a word"
    for index in range(1, len(HOSTS[kind])):
        if "acts" not in seen:
            seen |= set(outcomes(kind, listed, index))
    assert "acts" in seen or seen == {"refused"}, "no host gives this key anything to act on"
