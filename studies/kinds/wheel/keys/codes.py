"""The keys that only one crane code, or Luan's method, uses."""

from typing import Literal

from .....postprocess.parts.wheel.design import CmaaService, En13001Factors, Loads, LuanCurve
from ....cases.key import key
from ....cases.schema import Table
from ....cases.values.sorts import CHOICE, FACTOR, STRESS, number

_FRACTION = number(above="0", most="1")


class En13001Table(Table):
    f1: float = key(
        "Edge pressure factor, f1",
        "The code's factor for pressure at the edge of the contact. It lowers the static and the "
        "fatigue limit forces, and the life.",
        _FRACTION,
        default=1.0,
    )
    f2: float = key(
        "Uneven pressure factor, f2",
        "The code's factor for uneven pressure across the rail. It lowers the static limit force.",
        _FRACTION,
        default=1.0,
    )
    ff: float = key(
        "Further fatigue factor, ff",
        "The code's factor for all further influences on fatigue. It lowers the fatigue limit "
        "force and the life.",
        _FRACTION,
        default=1.0,
    )

    @property
    def design(self) -> En13001Factors:
        return En13001Factors(
            edge_pressure=self.f1, uneven_pressure=self.f2, further_influences=self.ff
        )


class CmaaTable(Table):
    service_class: Literal["a", "b", "c", "d", "e", "f"] | None = key(
        "Service class",
        "The crane's class of service, from `A` for the lightest to `F`. CMAA 70 needs it.",
        CHOICE,
        default=None,
    )
    mean_load_factor: float | None = key(
        "Mean load factor",
        "The factor Kw of CMAA 70: the mean effective load divided by the largest load.",
        _FRACTION,
        default=None,
        rule="(2 `load.max` + `load.min`) / (3 `load.max`), unconfirmed",
    )

    def design(self, loads: Loads) -> CmaaService:
        mean_load_factor = self.mean_load_factor or loads.design_load / loads.largest
        return CmaaService(self.service_class, mean_load_factor)


class LuanTable(Table):
    fatigue_limit: float | None = key(
        "Fatigue limit",
        "The fatigue strength at `base_cycles`, from which equation 12 of Luan et al. gives the "
        "allowable contact pressure.",
        STRESS,
        default=None,
        rule="the yield strength, as in the paper",
    )
    exponent: float = key(
        "Exponent",
        "The exponent of the S-N curve in equation 12 of Luan et al. The paper does not state it, "
        "so the default is chosen to reproduce the paper's result.",
        number(least="1", most="30"),
        default=5.5,
        assumed=True,
    )
    safety_factor: float = key(
        "Safety factor",
        "The safety factor by which the allowable contact pressure of Luan et al. is divided.",
        FACTOR,
        default=1.0,
    )
    base_cycles: float = key(
        "Base cycles",
        "The number of cycles for which the fatigue limit holds.",
        number(least="1"),
        default=1e7,
    )

    def design(self, yield_strength: float | None) -> LuanCurve:
        return LuanCurve(
            fatigue_limit=self.fatigue_limit or yield_strength,
            exponent=self.exponent,
            safety_factor=self.safety_factor,
            base_cycles=self.base_cycles,
        )
