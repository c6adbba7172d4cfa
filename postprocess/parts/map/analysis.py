"""From a map's design to its worst node, and to the hot spots round the worst."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....geometry.mesh import Array
from ...fatigue.constants import Curve
from ...fatigue.tensors import signed_von_mises
from ...life import Life
from .damage import NodeDamage, Progress
from .design import MapDesign

NEARLY_AS_SHORT = 10.0  # times the shortest life
NEARLY_AS_HIGH = 0.8  # of the highest level
MOST_HOT_SPOTS = 10

# Up to so many numbers, every node is assessed exactly, which takes about a second.
_WORK_WITHOUT_BOUNDS = 15e6
_USUAL_WORK, _FEWEST_EXACT_NODES = 60e6, 20
_WORK_IN_A_ROUND = 1e6


@dataclass(frozen=True, eq=False)
class MapAnalysis:
    """`hot_spots` are places among the design's nodes, the worst first."""

    design: MapDesign
    nodes: NodeDamage
    hot_spots: list[int]

    @property
    def worst(self) -> int:
        return self.hot_spots[0]

    def life_at(self, place: int) -> Life:
        damage, median = float(self.nodes.damage[place]), float(self.nodes.medians[place])
        return Life(damage, median_damage=median, method="stress_life", mode="fatigue")

    @property
    def level(self) -> float:
        """The highest stress over the median fatigue limit, of the nodes that are exact."""
        return float(self.nodes.levels[self.nodes.is_exact].max())

    @property
    def is_proved(self) -> bool:
        """Whether no node that holds only a bound can be worse than the exact ones."""
        nodes = self.nodes
        return nodes.damage.max() <= nodes.damage[self.worst] and nodes.levels.max() <= self.level

    def history_at(self, place: int) -> Array:
        """The stress tensor at one node, through one run of each event."""
        record = self.nodes.records[0]
        return record.under(record.event.loads, self.design.nodes[[place]])[0]

    @cached_property
    def worst_history(self) -> Array:
        """The von Mises stress at the worst node, with a sign."""
        return signed_von_mises(self.history_at(self.worst))


def analyse_map(design: MapDesign, curve: Curve, progress: Progress) -> MapAnalysis:
    nodes = NodeDamage(design, curve)
    count = len(design.nodes)
    if _is_quick_without_bounds(nodes):
        done = 0
        for more in nodes.assess(np.flatnonzero(~nodes.is_exact)):
            progress(done := done + more, count)
    else:
        nodes.bound_all(progress)
        _assess_from_the_top(nodes, progress)
    _break_what_has_no_strength_left(nodes)
    return MapAnalysis(design, nodes, _hot_spots(nodes))


def _is_quick_without_bounds(nodes: NodeDamage) -> bool:
    """A sequence of steps has no useful bound, and a proportional load needs none."""
    count, asked = len(nodes.design.nodes), nodes.design.exact_nodes
    if (asked and count <= asked) or any(record.is_a_sequence for record in nodes.cycling):
        return True
    costly = sum(record.full_work for record in nodes.cycling if not record.is_proportional)
    return not costly or (not asked and costly * count <= _WORK_WITHOUT_BOUNDS)


def _assess_from_the_top(nodes: NodeDamage, progress: Progress) -> None:
    """Until no bound could be the worst node or part of its hot spot, or the budget is spent."""
    usual = max(int(_USUAL_WORK / nodes.work.max()), _FEWEST_EXACT_NODES)
    budget, done = nodes.design.exact_nodes or usual, 0
    at_once = max(1, int(_WORK_IN_A_ROUND / nodes.work.max()))
    while done < budget:
        exact, waiting = nodes.is_exact, ~nodes.is_exact
        worst = nodes.damage[exact].max(initial=0.0)
        highest = nodes.levels[exact].max(initial=0.0)
        # The shortest life comes first, then the least safety, and then the rest of the hot spot.
        values, places = nodes.damage, np.flatnonzero(waiting & (nodes.damage > worst))
        if not len(places):
            values, places = nodes.levels, np.flatnonzero(waiting & (nodes.levels > highest))
        if not len(places):
            values, places = (
                nodes.damage,
                np.flatnonzero(waiting & (nodes.damage > worst / NEARLY_AS_SHORT)),
            )
        if not len(places):
            break
        places = places[np.argsort(-values[places])[: min(at_once, budget - done)]]
        done += sum(nodes.assess(places))
        progress(done, 0)
    if not nodes.is_exact.any():  # nothing alternates at any node
        nodes.assess_now([0])


def _break_what_has_no_strength_left(nodes: NodeDamage) -> None:
    """As for any history: where the middle of the range reaches the tensile strength, one pass.

    That goes by the nominal stress, since the root of a notch yields and sheds its mean.
    """
    place, record = int((nodes.peaks / nodes.concentrations).argmax()), nodes.records[0]
    stress = signed_von_mises(record.under(record.event.loads, nodes.design.nodes[[place]])[0])
    if (stress.max() + stress.min()) / 2 >= nodes.concentrations[
        place
    ] * nodes.curve.tensile_strength:
        nodes.assess_now([place])
        for damage in (nodes.damage, nodes.medians):
            damage[place] = max(damage[place], 1.0)


def _hot_spots(nodes: NodeDamage) -> list[int]:
    """The worst node of each patch that lasts nearly as short, or is nearly as highly stressed."""
    exact = np.flatnonzero(nodes.is_exact)
    worst = exact[np.lexsort([nodes.peaks[exact], nodes.levels[exact], nodes.damage[exact]])[-1]]
    spots = [int(worst)]
    if not nodes.levels[worst]:
        return spots
    for is_hot in (
        nodes.damage > nodes.damage[worst] / NEARLY_AS_SHORT,
        nodes.levels >= NEARLY_AS_HIGH * nodes.levels[exact].max(),
    ):
        places = np.flatnonzero(is_hot)
        patches = _patches(nodes.design.links, is_hot)
        order = np.lexsort([-nodes.levels[places], -nodes.damage[places], ~nodes.is_exact[places]])
        places = places[order]
        places = places[np.sort(np.unique(patches[places], return_index=True)[1])]
        new = places[~np.isin(patches[places], patches[spots])]
        spots += new[: MOST_HOT_SPOTS - len(spots)].tolist()
    nodes.assess_now(spots)
    return sorted(spots, key=lambda spot: (-nodes.damage[spot], -nodes.levels[spot]))


def _patches(links: Array, is_hot: Array) -> Array:
    """A number for each node, which hot nodes share if they are joined through hot nodes."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = links[is_hot[links].all(axis=1)]
    graph = coo_array((np.ones(len(links), bool), links.T), shape=(len(is_hot),) * 2)
    return connected_components(graph, directed=False)[1]
