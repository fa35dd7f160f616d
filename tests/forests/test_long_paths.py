"""On a path of 10,000 vertices nothing recurses, and splaying keeps its amortised bound."""

import math

import pytest

from retroforest.engine import FORESTS, RootedLinkCutForest, RootedSTTForest
from retroforest.engine.forests.events import Rotated

N = 10_000


def path(forest):
    for v in range(N - 1):
        forest.link(v, v + 1)
    return forest


@pytest.mark.parametrize("name", [name for name in FORESTS if name[:3] not in ("mtr", "one")])
def test_splaying_takes_logarithmically_many_rotations(name):
    forest, rotations = path(FORESTS[name]()), 0

    def count(event):
        nonlocal rotations
        rotations += type(event) is Rotated

    forest.tracer = count
    # The first queries spend what the N links saved up: a few rotations for each link.
    for _ in range(10):
        assert forest.path_weight(0, N - 1) == forest.path_weight(N - 1, 0) == N - 1
    for v in range(0, N, 50):
        assert forest.path_weight(v, N - 1) == N - 1 - v
    assert rotations < 12 * N
    rotations = 0
    for v in range(0, N, 50):
        assert forest.connected(0, N - 1)
        assert forest.path_weight(v, N - 1) == N - 1 - v
    assert rotations / (2 * N // 50) < 3 * math.log2(N)
    assert len(forest.edges()) == N - 1


@pytest.mark.parametrize("name", ["mtr", "mtr-nonstable", "one-cut"])
def test_the_linear_time_forests_do_not_recurse_either(name):
    forest = path(FORESTS[name]())
    assert forest.path_weight(0, N - 1) == forest.copy().path_weight(N - 1, 0) == N - 1


@pytest.mark.parametrize("make", [RootedLinkCutForest, RootedSTTForest])
def test_nor_do_the_rooted_ones(make):
    forest = path(make())
    assert (forest.find_root(0), forest.lca(0, N // 2)) == (N - 1, N // 2)
    forest.evert(0)
    assert forest.lca(N - 1, N // 2) == N // 2
