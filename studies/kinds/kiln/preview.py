"""The lives of a kiln at once, while a pier is still being moved."""

from ....postprocess.parts.alignment.preview import scaled_years_left
from ....postprocess.parts.kiln.assessment import latest_assessment
from ....postprocess.parts.kiln.surveyed import design_key
from .case import KilnCase


def previewed_years(solved: KilnCase, moved: KilnCase) -> list[float | None] | None:
    """Each pier's `remaining_years` after other moves, scaled from the `solved` case.

    A life that is unknown is None, and one without a limit is infinite. The whole is None if the
    cases differ in more than their moves, on the papers' basis, and if a pier takes load that had
    none. Unless `solved` was analysed last, or its result is still held, it is solved again first.
    """
    before, after = (design_key(case.design.before_the_moves()) for case in (solved, moved))
    if before != after or solved.basis != "standard":
        return None
    return scaled_years_left(latest_assessment(solved.design), moved.design)
