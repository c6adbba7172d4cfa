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
from trunnion.studies.page.handed import Handed
from trunnion.studies.page.solving.job import Job
from trunnion.studies.page.solving.tasks import done
from trunnion.studies.page.solving.worker import defer_garbage_collection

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


def report(name, times):
    low, middle, high = (1e3 * each(times) for each in (min, statistics.median, max))
    print(f"{name:44} {middle:6.0f} ms ({low:.0f} to {high:.0f})", flush=True)


def main(handed):
    defer_garbage_collection()
    seconds("verdict", {}, handed)
    tasks = ("preview", "figures", "verdict")
    rounds = np.array([[seconds(task, moves, handed) for task in tasks] for moves in drags()])
    previews, figures, causes = rounds.T
    report("the preview of a move", previews)
    report("the solved move, with its status and checks", figures)
    report("the solved move, with its causes too", figures + causes)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Handed(Path(folder)))
