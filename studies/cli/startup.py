"""What makes one command start sooner, and would be out of place in a user's own process."""

import gc
import os
import sys
from importlib.util import LazyLoader, find_spec, module_from_spec

from ..sweeps.environment import ENVIRONMENT


def tune_process() -> None:
    for name, value in ENVIRONMENT.items():
        os.environ.setdefault(name, value)
    gc.set_threshold(500_000)  # start-up makes many objects and no garbage


def load_numpy() -> None:
    """SciPy touches every name in NumPy. These parts then load only if they are used."""
    import numpy

    for part in ("f2py", "testing"):
        name = f"numpy.{part}"
        if name not in sys.modules and (spec := find_spec(name)) and spec.loader:
            spec.loader = LazyLoader(spec.loader)
            module = sys.modules[name] = module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(numpy, part, module)
