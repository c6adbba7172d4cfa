"""The cases of a sweep, and whether the machine can take them."""

import math
import os
import re
import shutil
from collections.abc import Mapping, Sequence
from itertools import product
from pathlib import Path
from typing import Any

from ..cases import limits
from ..cases.case import Case
from ..cases.messages import with_pier_number
from ..cases.paths import changes_mesh, dotted, key_path
from ..cases.values.ranges import require_count, values_of
from ..errors import InputError
from ..kinds.run import require_fits
from ..kinds.table import kind_of
from ..reading.grid import Options, Wanted

Variants = list[dict[str, Any]]
CaseList = Sequence[Mapping[str, Any]] | str | os.PathLike[str]

_PROBES = 2000
_CASES_WORTH_A_PROCESS = 20
_ROW_BYTES, _FIELD_BYTES_PER_CELL, _PROCESS_BYTES = 8_000, 450, 400e6


def plan_variants(vary: Mapping[str, Any], cases: Sequence[Mapping[str, Any]] | None) -> Variants:
    """Every listed case at every point of the grid. The last key changes fastest."""
    grid = {dotted(key_path(key)): values_of(key, given) for key, given in vary.items()}
    listed = (
        [{}]
        if cases is None
        else [{dotted(key_path(k)): v for k, v in row.items()} for row in cases]
    )
    count = len(listed) * math.prod(map(len, grid.values()))
    if not count or not (grid or cases):
        raise InputError(
            "Nothing to sweep. Give --vary KEY=FROM:TO:COUNT, --vary KEY=A,B,C or --cases FILE."
        )
    require_count(count)
    if both := grid.keys() & {key for row in listed for key in row}:
        message = f"{min(both)} is both in the list of cases and in the grid (--vary). Keep one."
        raise InputError(with_pier_number(message))
    return [
        row | dict(zip(grid, point, strict=True))
        for row in listed
        for point in product(*grid.values())
    ]


def read_cases(path: Path, options: Options) -> tuple[Variants, list[str]]:
    """The cases, and notes on what was left out or assumed."""
    from ..reading.source import read_table

    def is_key(name: str) -> bool:
        return name == "name" or bool(re.fullmatch(r"[a-z]\w*(\[\d+\]|\.\w+)+", name))

    table = read_table(path, Wanted(is_key, limits.SWEEP_CASES, free_text=True), options)
    if not all(column.name for column in table.columns):
        raise InputError(
            f"{path}: needs a header row with a case key over each column, such as load.ratio."
        )
    return [dict(record) for record in table.records(table.columns)], table.notes


def first_valid(case: Case, variants: Variants) -> Case:
    """A wrong key or unit spoils every case, and is better said once than in every row."""
    first_error = None
    for variant in variants[:: max(1, len(variants) // _PROBES) | 1]:
        try:
            return case.with_values(variant)
        except InputError as error:
            first_error = first_error or error
    assert first_error
    raise first_error


def mesh_order(case: Case, variants: Variants) -> list[tuple[str, int]]:
    """A name for the mesh of each variant, and its index. Those with one mesh come together."""
    varied = {key for variant in variants for key in variant}
    shaping = {key: changes_mesh(type(case.model), key_path(key)) for key in varied}
    return sorted(
        (str([(key, value) for key, value in variant.items() if shaping[key]]), index)
        for index, variant in enumerate(variants)
    )


def largest_mesh(case: Case, variants: Variants) -> float:
    """The cells of the finest mesh. A refinement that cannot fit stops the sweep at once."""
    cells = kind_of(case).cells(case.model) * case.model.mesh.refinement**2
    for refinement in {str(v["mesh.refinement"]) for v in variants if "mesh.refinement" in v}:
        try:
            refined = case.with_values({"mesh.refinement": refinement})
        except InputError:
            continue  # it becomes a row with its reason
        require_fits(refined)
        cells = max(cells, kind_of(case).cells(refined.model) * refined.model.mesh.refinement**2)
    require_fits(case)
    return cells


def require_disk(folder: Path, count: int, field_cells: float) -> None:
    needed = count * (_ROW_BYTES + _FIELD_BYTES_PER_CELL * field_cells)
    free = shutil.disk_usage(
        next(path for path in (folder, *folder.absolute().parents) if path.exists())
    ).free
    if needed > free:
        raise InputError(
            f"The {count:,} cases left need about {needed / 1e6:,.0f} MB of disk. The limit is the "
            f"{free / 1e6:,.0f} MB that is free at {folder}. Free some space, or choose another "
            "folder with -o."
        )


def job_count(asked: int | None, count: int, cells: float) -> int:
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    if asked is not None and asked < 1:
        raise InputError(f"--jobs {asked} must be at least 1.")
    jobs = max(1, min(asked or min(cores, count // _CASES_WORTH_A_PROCESS), count))
    if jobs == 1:
        return 1
    memory = limits.available_memory()
    most = max(1, int(memory / (_PROCESS_BYTES + cells * limits.BYTES_PER_CELL)))
    if asked and jobs > most:
        raise InputError(
            f"--jobs {asked} needs more than the {memory / 1e9:.1f} GB of memory that is free. The "
            f"limit is --jobs {most}."
        )
    return min(jobs, most)
