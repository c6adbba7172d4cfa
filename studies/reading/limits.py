"""How large a file may be. Anything larger is refused before work starts."""

from ..errors import InputError

CASE_BYTES = 1_000_000
TABLE_BYTES = 200_000_000
HISTORY_SAMPLES = 5_000_000
TENSOR_SAMPLES = 200_000
TABLE_COLUMNS = 1_000
MODEL_BYTES = 8_000_000_000
MODEL_NODES = 5_000_000
MODEL_STRESSES = 30_000_000  # nodes times solved steps


def require_unpacked_size(size: int, source: object) -> None:
    if size > TABLE_BYTES:
        raise InputError(
            f"{source}: unpacks to more than the limit of {TABLE_BYTES / 1e6:g} MB. Save only the "
            "data that you need."
        )
