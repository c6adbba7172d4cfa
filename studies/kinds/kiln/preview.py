"""The lives of a kiln at once, while a pier is still being moved."""

from ....postprocess.parts.alignment.preview import scaled_years_left
from ....postprocess.parts.kiln.assessment import latest_assessment
from ....postprocess.parts.kiln.surveyed import survey_key
from .case import KilnCase


def previewed_years(solved: KilnCase, moved: KilnCase) -> list[float | None] | None:
    """Each pier's `remaining_years` after other moves, scaled from the `solved` case.

    A life that is unknown is None, and one without a limit is infinite. The whole is None if the
    cases differ in more than their moves, on the papers' basis, and if a pier takes load that had
    none. Unless `solved` was analysed last, or its result is still held, it is solved again first.
    """
    if survey_key(solved.design) != survey_key(moved.design) or solved.basis != "standard":
        return None
    return scaled_years_left(latest_assessment(solved.design), moved.design)
