import random
from functools import partial

import networkx as nx
import pytest

from retroforest.engine import ForestError, LinkCutForest, RootedLinkCutForest, RootedSTTForest
from retroforest.engine.forests.events import Rotated
from retroforest.engine.forests.stt.strategies import STRATEGIES
from tests.outside import checker_cases

from .invariants import check
from .test_stt_vectors import vectors

ROOTED = {"link-cut": RootedLinkCutForest} | {s: partial(RootedSTTForest, s) for s in STRATEGIES}
rooted = pytest.mark.parametrize("make", ROOTED.values(), ids=ROOTED)


def ancestors(parent, v):
    chain = [v]
    while chain[-1] in parent:
        chain.append(parent[chain[-1]])
    return chain


@rooted
@pytest.mark.parametrize("n", [12, 40])
def test_every_answer_of_the_authors_implementation(make, n):
    data, forest = vectors(f"rooted_stable_n{n}"), make()
    assert [getattr(forest, op)(*arguments) for op, *arguments in data["ops"]] == data["answers"]


@pytest.mark.parametrize("make", [*ROOTED.values(), LinkCutForest], ids=[*ROOTED, "weighted"])
def test_library_checker_lca(make):
    for ((n, _), parents, *queries), output in checker_cases("lca"):
        forest = make()
        for v in range(1, n):
            forest.link(v, parents[v - 1])
        assert [[forest.lca(u, v)] for u, v in queries] == output


@rooted
def test_random_operations_legal_or_not_with_every_rotation_checked(make):
    rng, parent, forest = random.Random(3), {}, make()

    def trace(event):
        if isinstance(event, Rotated):
            check(forest, nx.Graph(list(parent.items())))

    forest.tracer = trace
    for _ in range(250):
        u, v, dice = rng.randrange(10), rng.randrange(10), rng.random()
        up_u, up_v = ancestors(parent, u), ancestors(parent, v)
        if dice < 0.5 and (u in parent or u in up_v):
            with pytest.raises(
                ForestError, match="same tree" if up_u[-1] in up_v else "not a root"
            ):
                forest.link(u, v)
        elif dice < 0.5:
            forest.link(u, v)
            parent[u] = v
        elif dice < 0.6 and u not in parent:
            with pytest.raises(ForestError, match="it is a root"):
                forest.cut(u)
        elif dice < 0.6:
            forest.cut(u)
            del parent[u]
        elif dice < 0.8:
            forest.evert(u)
            parent.pop(u, None)
            parent.update(zip(up_u[1:], up_u, strict=False))
        up_u, up_v = ancestors(parent, u), ancestors(parent, v)
        assert forest.lca(u, v) == next((x for x in up_u if x in up_v), None)
        assert forest.find_root(v) == up_v[-1]


def test_only_link_and_evert_move_the_root_of_a_weighted_link_cut_tree():
    forest = LinkCutForest()
    for child, parent in ["BA", "CB", "DC", "EB"]:
        forest.link(child, parent, 1)
    forest.path_weight("D", "E")
    forest.heaviest_edge("E", "D")
    with pytest.raises(ForestError):
        forest.link("D", "E", 1)
    forest.cut("B", "C")
    assert [forest.find_root(v) for v in "ABCDE"] == list("AACCA")
    forest.make_root("E")
    assert forest.lca("A", "B") == "B"
