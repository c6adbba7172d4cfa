"""Hints that a column is no normal stress, in a heading that has no word that we know for that.

They go by the form of the heading, and so need no list of every solver's names.
"""

import re

from ..reading.grid import Column
from .signs import signs_of, words_of

_STRESS = r"(?:stress|spannung|contrainte|应力)"
_TWO_INDICES = r"(?:0 ?[12]|1 ?[023]|2 ?[013]|3 ?[12])\b"
_ROUND_AXIS = r"(r|t|z|radial|hoop|axial|circumferential)"
# The subscripts of a sigma that say that it is a normal stress, or only where it was taken.
_PLAIN_SUBSCRIPT = r"(?:([xyzrtθφh])\1?|[bnl]|zd|ax|nom|hs|top|bot|in|out|mpa|ksi|psi|pa)\b"

_OF_EITHER = re.compile(
    rf"\b{_ROUND_AXIS} (?!\1\b){_ROUND_AXIS}\b|eigen ?(value|wert|\d)|"
    rf"(?:cauchy|piola|green|ij)\b.* {_TWO_INDICES}"
)
_OF_A_STRESS = re.compile(
    rf"{_STRESS} (?!0\d|[12]0){_TWO_INDICES}|\b(sig|sigma|σ|pk 2) {_TWO_INDICES}|"
    r"\b(s|ps) [123]\b(?! \d)|\b(sigma|σ) [1-6]\b(?! \d)|\b(s|σ) ?i{1,3}\b|\b(s|si)(rt|tz)\b|"
    r"transverse|tangencial|切向|\btors?\b"
)
_OF_A_STRAIN = re.compile(
    r"plasti|thermal|creep|塑性|transvers|poisson|querdehn|横向|\bep(pl|th|cr)|"
    r"\b(pe|ce|the|ie|er|el|g) [123][123]\b|^45\b|\b(strain|eps|ε) 45\b"
)
# A result that was derived from a tensor, or from whole cycles, never changes its sign.
_IF_OF_ONE_SIGN = re.compile(
    rf"\b(sigma|sig|σ) (?!{_PLAIN_SUBSCRIPT})[^\W\d]{{1,3}}\b|\bσ(?!{_PLAIN_SUBSCRIPT})[^\W\d]+|"
    r"vm\b|\bs?von|norm\b|combined|\btotal\b|\bpeak\b|\bp p\b|alternating|rankine|hencky|"
    r"合成|综合|ideale|\bvgl\b|\b(ps|s)(max|mid|min)\b|\bsig [123]\b"
)


def hint_in(column: Column, *, is_strain: bool, reverses: bool) -> str | None:
    """The words of the heading that put a normal stress or strain in doubt, if it has any."""
    patterns = [_OF_EITHER]
    if is_strain:
        patterns.append(_OF_A_STRAIN)
    elif "gauge" not in signs_of(column):  # a gauge's number is no index of a tensor
        patterns.append(_OF_A_STRESS)
    if not (reverses or is_strain):
        patterns.append(_IF_OF_ONE_SIGN)
    words = words_of(column)
    return next((match[0] for each in patterns if (match := each.search(words))), None)
