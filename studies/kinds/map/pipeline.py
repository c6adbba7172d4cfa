"""The life map's pipeline: from a solved model and its loads to the life at every node."""

from functools import partial
from pathlib import Path
from typing import Any

from ....postprocess.drawing.outline import draw_outline
from ....postprocess.parts.map.analysis import analyse_map
from ...reading.models.model import with_its_parts
from ...results.topic import Outcome
from ..kind import PROGRESS, Kind
from .case import MapCase, named_files, with_whole_paths
from .design import read_inputs
from .diagnosis import MapDiagnosis
from .topics.hot_spots import HotSpots
from .topics.life import MapLife
from .topics.model import Model


def map_outcome(case: MapCase) -> Outcome:
    inputs, curve = read_inputs(case), case.part.steel.constants.curve
    assert curve is not None, "a case without one is refused"
    analysis = analyse_map(inputs.design, curve, PROGRESS.get())
    life = MapLife(case, inputs, analysis)
    spots, model = HotSpots(inputs, analysis, life), Model(case, inputs, analysis)
    return Outcome(
        [life, spots, model],
        life.life,
        timed=bool(life.hours),
        since="from today, taking the part as new" if life.hours else "from new",
        count="passes of the loads",
        diagnosis=partial(MapDiagnosis, case, analysis),
        drawing=partial(draw_outline, inputs.design.skin),
    )


def _files(data: dict[str, Any]) -> list[str]:
    named = map(Path, named_files(data).values())
    return [str(part) for file in named for part in with_its_parts(file)]


KIND = Kind[MapCase](
    MapCase,
    map_outcome,
    cells=lambda _: 10_000,
    plotted=("safety_factor",),
    renders_fields=False,
    read_files=with_whole_paths,
    outside_files=_files,
)
