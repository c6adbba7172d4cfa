"""How large a case or a study may be. Anything larger is refused before work starts."""

from contextlib import suppress
from pathlib import Path

from ..errors import InputError

LIST_ENTRIES = 100
PROFILE_POINTS = 2_000
SCAN_READINGS = 1_000_000
PADS_IN_A_KILN = 3_000
SWEEP_CASES = 50_000
PIER_SAMPLES = 2_000_000
CONVERGENCE_LEVELS = 10
RIM_OVER_BORE = 10_000  # gmsh loses a smaller hole

BYTES_PER_CELL = 32_000  # the measured peak, which the factors of the stiffness matrix set
_ADDRESSES_PER_CELL = 75_000  # measured too: the factors reserve more than they fill
_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")
_MOST_CELLS = 250_000


def available_memory() -> int:
    """The free memory, within the limits of this process and of its container."""
    import psutil

    free = [psutil.virtual_memory().available]
    process = psutil.Process()
    if hasattr(psutil, "RLIMIT_AS") and (limit := process.rlimit(psutil.RLIMIT_AS)[0]) > 0:
        unused = max(limit - process.memory_info().vms, 0)
        free.append(unused * BYTES_PER_CELL // _ADDRESSES_PER_CELL)
    with suppress(OSError, ValueError):  # there is no such limit
        free.append(max(int(_CONTAINER_LIMIT.read_text()) - process.memory_info().rss, 0))
    return min(free)


def require_mesh_fits(cells: float, refinement: float) -> None:
    """`cells` is the estimate at a refinement of 1."""
    needed = cells * refinement**2
    if needed < 20_000:
        return
    memory = available_memory()
    most = min(_MOST_CELLS, memory / BYTES_PER_CELL)
    if needed > most:
        raise InputError(
            f"mesh.refinement = {refinement:g} needs about {needed:,.0f} elements. The limit is "
            f"{most:,.0f} elements, with {memory / 1e9:.1f} GB of memory free. For this part, "
            f"lower mesh.refinement to about {(most / cells) ** 0.5:.2g} or less."
        )
