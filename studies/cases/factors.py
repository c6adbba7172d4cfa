"""The keys that say how a part differs from a polished specimen."""

from ...postprocess.fatigue.constants import MeanStressRule, PartFactors
from .key import key
from .schema import Table
from .values.sorts import CHOICE, FLAG, number

STRESS_RAISER = number(least="1", most="20")
_STRENGTH_FACTOR = number(least="0.05", most="2")


class FactorsTable(Table):
    """The factors of a real part. Each of 1 means a polished specimen.

    The defaults serve the papers' methods. The standard basis derives what is not given.
    """

    notch_factor: float = key(
        "Notch factor",
        "The fatigue notch factor, Kf. The default is used only by the methods of the papers (see "
        "`fatigue.basis`).",
        STRESS_RAISER,
        default=1.0,
    )
    size_factor: float = key(
        "Size factor",
        "The fatigue limit of a part of this size, divided by that of a small specimen. The "
        "default is used only by the methods of the papers. The local strain method does not use "
        "this factor.",
        _STRENGTH_FACTOR,
        default=1.0,
    )
    surface_factor: float = key(
        "Surface factor",
        "The fatigue limit with this surface finish, divided by that of a polished specimen. The "
        "default is used only by the methods of the papers. The local strain method does not use "
        "this factor.",
        _STRENGTH_FACTOR,
        default=1.0,
    )
    defect_factor: float = key(
        "Defect factor",
        "The factor by which casting defects raise the stress. Only the local strain method uses "
        "it.",
        STRESS_RAISER,
        default=1.0,
    )
    mean_stress: MeanStressRule = key(
        "Rule for mean stress",
        "How the local strain method corrects for mean stress: by equation 26 of Shi et al. "
        "(2006), by Morrow, or by Smith, Watson and Topper.",
        CHOICE,
        default="shi",
    )
    single_slope: bool = key(
        "One S-N slope",
        "Whether the nominal stress method continues the S-N curve below the fatigue limit with "
        "the same slope as above it.",
        FLAG,
        default=False,
    )

    @property
    def factors(self) -> PartFactors:
        values = {name: getattr(self, name) for name in FactorsTable.declared()}
        return PartFactors(**values, given=frozenset(self.model_fields_set))

    def defaults_used(self) -> dict[str, str]:
        return {
            name: f"{typed}, papers only" if name.endswith("_factor") else typed
            for name, typed in super().defaults_used().items()
        }
