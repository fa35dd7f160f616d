import json
import math
import random
from collections import Counter

import networkx as nx
import pytest

from retroforest.engine import LifespanMaxDegree, LifespanMSF
from retroforest.engine.cli import main
from retroforest.engine.retro.scapegoat import Rebalanced
from tests.oracle import arrivals, msf_arrivals
from tests.outside import data_path


def check_tree(tree):
    waiting = [(tree.root, set())]
    for node, above in waiting:
        covering = {i for i, (a, b) in tree.spans.items() if a <= node.low and node.high <= b}
        assert set(node.edges) == covering - above
        if node.children:
            left, right = node.children
            assert (left.low, left.high, right.high) == (node.low, right.low, node.high)
            assert node.size == left.size + right.size
            assert max(left.size, right.size) <= 2 * min(left.size, right.size)
            waiting += [(left, covering), (right, covering)]


@pytest.mark.parametrize("seed", range(5))
def test_random_histories_match_brute_force_and_keep_the_invariant(seed):
    rng, log = random.Random(seed), []
    msf, degrees = LifespanMSF(tracer=log.append), LifespanMaxDegree()
    edges, ends, alive = [], {}, []
    for step in range(260):
        edge, t = rng.choice(alive or [None]), rng.randint(-8, 8)
        if edge is None or rng.random() < (0.5 if step < 130 else 0.12):
            row = (rng.randrange(7), rng.randrange(7), rng.randint(-3, 9), t)
            edges.append(msf.add_edge(*row))
            alive.append(degrees.add_edge(*row))
        elif edge in ends:
            for graph in (msf, degrees):
                graph.cancel(graph.deletion_of(edge))
            del ends[edge]
        elif t >= edge.time and step < 200:
            ends[edge] = msf.delete_edge(edge, t).time
            degrees.delete_edge(edge, t)
        else:
            for graph in (msf, degrees):
                graph.cancel(edge)
            alive.remove(edge)
        check_tree(msf.tree)
        assert msf.tree.root.size == 1 + len(alive) + len(ends)
        now = [e for e in alive if e.time <= t < ends.get(e, math.inf)]
        rows = [(e.u, e.v, e.weight, e.time if e in now else math.inf) for e in edges]
        assert arrivals(msf.get_msf(t)) == msf_arrivals(rows, t)
        plain, sums = nx.empty_graph(7), Counter()
        plain.add_edges_from((e.u, e.v) for e in now if e.u != e.v)
        for e in now:
            sums[e.u] += e.weight
            sums[e.v] += e.weight
        assert msf.connected(0, 1, t) == nx.has_path(plain, 0, 1)
        assert degrees.max_degree(t) == max(sums.values(), default=0)
        assert nx.is_maximal_matching(plain, {(e.u, e.v) for e in msf.maximal_matching(t)})
    assert any(isinstance(event, Rebalanced) for event in log)


def test_a_bulk_load_can_be_changed_afterwards():
    msf = LifespanMSF.from_edges([("A", "B", 1, 1, 5), ("A", "B", 7, 2, None), ("B", "C", 2, 3, 3)])
    check_tree(msf.tree)
    assert [msf.get_msf_weight(t) for t in (0, 1, 3, 5, math.inf)] == [0, 1, 1, 7, 7]
    msf.cancel(msf.deletion_of(msf.edges()[0]))
    assert msf.get_msf_weight(5) == 1


def test_an_illegal_operation_is_named_and_changes_nothing():
    msf = LifespanMSF()
    edge = msf.add_edge("A", "B", 4, 10)
    with pytest.raises(ValueError, match="'A'-'B' at time 9: it is inserted at 10"):
        msf.delete_edge(edge, 9)
    deletion = msf.delete_edge(edge, 20)
    with pytest.raises(ValueError, match="already deleted at time 20"):
        msf.delete_edge(edge, 15)
    with pytest.raises(ValueError, match="Cancel that deletion first"):
        msf.cancel(edge)
    assert [msf.get_msf_weight(t) for t in (9, 10, 19, 20)] == [0, 4, 4, 0]
    msf.cancel(deletion)
    with pytest.raises(ValueError, match="not in the history"):
        msf.cancel(deletion)
    assert msf.get_msf_weight(20) == 4


def test_the_railways_with_closures_by_command(capsys):
    name = "openings_and_closures.csv"
    for date, expected in json.loads(data_path("railways/expected.json").read_text())[name].items():
        assert main(["msf", str(data_path(f"railways/{name}")), "--at", date, "--json"]) == 0
        found = json.loads(capsys.readouterr().out)
        assert {"weight": found["weight"], "edges": len(found["edges"])} == expected
