"""A user's own stress history, and the one that an array gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...geometry.mesh import Array
from ...postprocess.fatigue.counting import Cycles
from ..errors import InputError
from ..reading import limits
from ..reading.table import A_GAP
from .meaning import in_words
from .signs import TENSOR
from .values import LARGEST_STRESS


@dataclass(frozen=True, eq=False)
class History:
    """`stress` is one column or six. `times` rise, and are in seconds if `timed`.

    A spectrum comes with its `cycles`, and `stress` then holds their peaks. `taken_as` says what
    each column was taken as, and `misleading` why the history cannot show that a part is sound.
    """

    stress: Array
    times: Array
    timed: bool
    columns: list[str]
    warnings: list[str]
    taken_as: str
    misleading: Sequence[str] = ()
    cycles: Cycles | None = None

    @property
    def hours(self) -> float | None:
        """How long the history takes, if it is timed."""
        return float(np.ptp(self.times)) / 3600 if self.timed else None


def history_of_array(given: Any) -> History:
    """One stress, or the tensor as xx, yy, zz, xy, yz, xz, in MPa."""
    try:
        stress = np.ma.asarray(given)
        if stress.dtype.kind not in "iuf":
            raise ValueError
    except ValueError:
        raise InputError("stress must be a file, or an array of real numbers in MPa.") from None
    stress = np.array(np.ma.filled(stress.astype(float), np.nan))
    stress = stress[:, 0] if stress.shape[1:] == (1,) else stress
    if stress.ndim == 0 or stress.shape[1:] not in ((), (6,)):
        raise InputError(
            f"stress has the shape {stress.shape}. It must be (samples,), or (samples, 6) as xx, "
            "yy, zz, xy, yz, xz."
        )
    most = limits.TENSOR_SAMPLES if stress.ndim == 2 else limits.HISTORY_SAMPLES
    if not 2 <= len(stress) <= most:
        raise InputError(
            f"stress has {len(stress):,} samples. A history needs from 2 to {most:,} samples."
        )
    for wrong, cause in (
        (~np.isfinite(stress), A_GAP),
        (np.abs(stress) > LARGEST_STRESS, "is beyond any real stress. The values must be in MPa"),
    ):
        if wrong.any():
            index = np.argwhere(wrong)[0].tolist()
            raise InputError(f"stress{index} {cause}. (That is sample {index[0] + 1}.)")
    names = ["stress"] if stress.ndim == 1 else list(TENSOR)
    sample_numbers = np.arange(float(len(stress)))
    taken_as = f"The array was taken as {in_words('normal', is_strain=False)}."
    if stress.ndim == 2:
        taken_as = f"The columns were taken as a tensor of stress: {', '.join(TENSOR)}."
    return History(
        stress,
        sample_numbers,
        timed=False,
        columns=names,
        warnings=slight(stress),
        taken_as=taken_as,
    )


def slight(stress: Array) -> list[str]:
    return ["The stress never reaches 0.1 MPa. Check the unit."] * bool(
        0 < np.abs(stress).max() < 0.1
    )
