"""Time what follows a drag of a pier, as the page's worker does it. Run by `make bench`.

Every move is new, so no result is found again. The times are of the processor.
"""

import gc
import os
import statistics
import tempfile
import time
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command sets it

import numpy as np
from page_tools import draft, example_text
from trunnion.postprocess.text import LONGEST_YEARS
from trunnion.studies.kinds.kiln.preview import previewed_years
from trunnion.studies.page.handed import Handed
from trunnion.studies.page.solving.job import Job
from trunnion.studies.page.solving.tasks import _solved, done
from trunnion.studies.page.solving.worker import defer_garbage_collection
from trunnion.studies.page.trial import tried_text

MOVES = 24
LARGEST_MOVE = 4.0  # mm
KILN = example_text("kiln-surveyed")


def drags():
    """Each pier in turn, up or down and then sideways."""
    for number, size in enumerate(np.random.default_rng(0).uniform(-1, 1, MOVES) * LARGEST_MOVE):
        yield {number % 3: {"inward" if number % 2 else "left": f"{size:.2f}"}}


def seconds(task, moves, handed):
    start = time.process_time()
    done(Job(task, draft(KILN, moves=moves), handed))
    taken = time.process_time() - start
    gc.collect()
    return taken


def preview_errors(moves, handed):
    """Against the solved lives, of which the worker still holds the result."""
    job = Job("figures", draft(KILN, moves=moves), handed)
    before, after = (_solved(job, text) for text in (KILN, tried_text(job.draft, handed)))
    scaled = previewed_years(before.case.model, after.case.model)
    solved = (pier["remaining_years"] for pier in after.summary["piers"])
    pairs = zip(scaled, solved, strict=True)
    return [ours / true - 1 for ours, true in pairs if true and true < LONGEST_YEARS]


def report(name, times):
    low, middle, high = (1e3 * each(times) for each in (min, statistics.median, max))
    print(f"{name:44} {middle:6.0f} ms ({low:.0f} to {high:.0f})", flush=True)


def main(handed):
    defer_garbage_collection()
    seconds("verdict", {}, handed)
    rounds, errors = [], []
    for moves in drags():
        rounds.append([seconds(task, moves, handed) for task in ("preview", "figures", "verdict")])
        errors += preview_errors(moves, handed)
    previews, figures, causes = np.array(rounds).T
    report("the preview of a move", previews)
    report("the solved move, with its status and checks", figures)
    report("the solved move, with its causes too", figures + causes)
    print(f"the preview errs by {min(errors):+.1%} to {max(errors):+.1%}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Handed(Path(folder)))
