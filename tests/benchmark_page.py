"""Time what follows a drag of a pier, in one warm process. Run by `make bench`.

Every move is new, so no result is found again. The times are of the processor.
"""

import os
import statistics
import time

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command sets it

import numpy as np
from trunnion.studies import analyse, load_case
from trunnion.studies.kinds.kiln.preview import previewed_years

MOVES = 24
LARGEST_MOVE = 4.0  # mm
LONGEST_TOLD = 100.0  # years


def drags(count):
    """Each pier in turn, sideways and then up or down."""
    for number, size in enumerate(np.random.default_rng(0).uniform(-1, 1, count) * LARGEST_MOVE):
        pier, right = number % 3, size if number % 2 else -size
        yield {
            f"piers[{pier}].left_move": f"{size:.2f} mm",
            f"piers[{pier}].right_move": f"{right:.2f} mm",
        }


def solved_move(changes):
    """The result, and the seconds without and with the search for causes."""
    start = time.process_time()
    result = analyse(load_case("kiln-surveyed", changes))
    without_causes = time.process_time() - start
    _ = result.summary, result.opening
    return result, (without_causes, time.process_time() - start)


def report(name, seconds):
    low, middle, high = (1e3 * each(seconds) for each in (min, statistics.median, max))
    print(f"{name:44} {middle:6.0f} ms ({low:.0f} to {high:.0f})", flush=True)


def main():
    unmoved, _ = solved_move({})
    solved, previews, errors = [], [], []
    for changes in drags(MOVES):
        start = time.process_time()
        previewed = previewed_years(unmoved.case.model, load_case("kiln-surveyed", changes).model)
        previews.append(time.process_time() - start)
        result, seconds = solved_move(changes)
        solved.append(seconds)
        remaining = (pier["remaining_years"] for pier in result.summary["piers"])
        pairs = zip(previewed, remaining, strict=True)
        errors += [ours / true - 1 for ours, true in pairs if true and true < LONGEST_TOLD]
    without_causes, whole = zip(*solved, strict=True)
    report("a move, without the search for causes", without_causes)
    report("a move, with the verdict and its causes", whole)
    report("its preview, with reading the case", previews)
    print(f"the preview errs by {min(errors):+.1%} to {max(errors):+.1%}")


if __name__ == "__main__":
    main()
