"""The cache of costly models: what it keeps, and what it lets go."""

from dataclasses import dataclass

from trunnion.fem.elasticity.cache import SizedCache


@dataclass
class Model:
    nodes: int


def cache_of_ten_nodes():
    """The cache, and the list of all that it has had to build."""
    built = []

    def build(nodes):
        built.append(nodes)
        return Model(nodes)

    return SizedCache(build, limit=10, size_of=lambda model: model.nodes), built


def test_the_least_recently_used_go_when_the_total_size_passes_the_limit():
    cache, built = cache_of_ten_nodes()
    for nodes in (2, 3, 5, 2, 1, 2, 5, 3):
        assert cache(nodes).nodes == nodes
    assert built == [2, 3, 5, 1, 3]


def test_the_newest_stays_even_if_it_is_too_large():
    cache, built = cache_of_ten_nodes()
    for nodes in (1, 50, 50, 1):
        cache(nodes)
    assert built == [1, 50, 1]


def test_a_dropped_model_is_found_again_while_a_caller_holds_it():
    cache, _ = cache_of_ten_nodes()
    held = cache(6)
    cache(7)
    assert cache(6) is held


def test_unwanted_models_are_dropped():
    cache, built = cache_of_ten_nodes()
    cache(1), cache(2)
    cache.keep_only(lambda model: model.nodes == 2)
    cache(1), cache(2)
    assert built == [1, 2, 1]
