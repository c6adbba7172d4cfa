"""Case files, pipelines, studies and the command line. These names are the public API."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ..fem.errors import AnalysisError
    from .cases.case import Case
    from .convergence import converge
    from .errors import InputError
    from .histories.assessment import assess
    from .kinds.run import analyse, load_case
    from .optimisation import optimise
    from .results.result import Result
    from .sweeps.run import Sweep, sweep

__all__ = [
    "AnalysisError",
    "Case",
    "InputError",
    "Result",
    "Sweep",
    "analyse",
    "assess",
    "converge",
    "load_case",
    "optimise",
    "sweep",
]

# Loaded on first use, so that the command line can set up before numpy starts.
_MODULES = {
    "AnalysisError": "..fem.errors",
    "Case": ".cases.case",
    "InputError": ".errors",
    "Result": ".results.result",
    "Sweep": ".sweeps.run",
    "analyse": ".kinds.run",
    "assess": ".histories.assessment",
    "converge": ".convergence",
    "load_case": ".kinds.run",
    "optimise": ".optimisation",
    "sweep": ".sweeps.run",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(_MODULES[name], __name__), name)


def __dir__() -> list[str]:
    return __all__
