"""One line in the table of criteria reaches every part, summary and report."""

from pathlib import Path

import numpy as np
import pytest
from helpers import cli
from pytest import approx
from trunnion.postprocess.fatigue.constants import Constants
from trunnion.postprocess.fatigue.contact_history import ContactHistories
from trunnion.postprocess.fatigue.criteria import CRITERIA
from trunnion.postprocess.fatigue.criterion import Criterion
from trunnion.postprocess.fatigue.history import StressHistory, TensorHistories
from trunnion.studies import analyse

HISTORY = ("fatigue", "h.csv", "--material", "ZG310")
RUNS = {
    "tyre": ("run", "kiln-tyre"),
    "shaft": ("run", "drum-shaft"),
    "wheel": ("run", "crane-wheel-flat"),
    "history": HISTORY,
}
REACH = {
    StressHistory: ("tyre", "shaft", "history"),
    TensorHistories: tuple(RUNS),
    ContactHistories: ("tyre", "wheel"),
}


@pytest.fixture
def add(monkeypatch):
    """Adds a criterion that gives the same value everywhere."""
    monkeypatch.setattr(Constants, "absent", None, raising=False)
    Path("h.csv").write_text("stress [MPa]\n-50\n50\n")

    def added(key, takes, gives, value, needs=()):
        def compute(history, _):
            return value if takes is StressHistory else np.full(len(history.stress), value)

        name, source = f"the {key} rule", f"Author of {key} (2000)"
        monkeypatch.setitem(
            CRITERIA, key, Criterion(key, name, takes, gives, needs, source, compute)
        )

    return added


@pytest.mark.parametrize(("takes", "part"), [(t, p) for t, parts in REACH.items() for p in parts])
def test_a_new_criterion_reaches_the_summary(add, takes, part):
    add("harsh", takes, "damage", 0.01)
    add("tight", takes, "safety_factor", 50.0)
    found = cli(*RUNS[part], "--json", *["--no-report"] * (part != "history")).json
    count = "repeats" if part == "history" else "revolutions"
    assert found["life"]["methods"]["harsh"][count] == found["life"][count] == approx(100)
    assert found["life" if part == "shaft" else "tight"]["safety_factor"] == approx(0.02)
    if part == "tyre" and takes is not StressHistory:
        assert found["life"]["roller"]["revolutions"] == approx(100)


@pytest.mark.parametrize("part", RUNS)
def test_a_new_criterion_reaches_the_report(add, part):
    add("harsh", TensorHistories, "damage", 0.01)
    add("needy", TensorHistories, "margin", 1.0, needs=("absent",))
    assert cli(*RUNS[part], "-o", "out").status == 0
    page = Path("out/report.html").read_text(encoding="utf-8")
    assert "The harsh rule" in page and "Author of harsh (2000)" in page
    assert "The needy rule was not computed" in page


def test_a_new_criterion_reaches_a_kiln(add):
    add("harsh", ContactHistories, "damage", 1e-6)
    life = analyse("kiln").summary["life"]
    assert life["years"] == approx(1e6 / (2 * 1440 * 360 * 2330 / 700))
