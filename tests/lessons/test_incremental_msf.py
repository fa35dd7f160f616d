from collections import Counter

import networkx as nx
import pytest

from retroforest.engine import IncrementalMSF
from retroforest.engine.forests.catalog import FORESTS
from retroforest.engine.forests.events import Rotated
from retroforest.engine.msf.edge import Edge
from retroforest.engine.scenario.operations import CancelEdge

from .films import graph, play, with_role
from .graph_oracle import (
    by_time,
    counters,
    forest,
    parts,
    right,
    right_as_printed,
    tied_rows,
    weight,
)


def totals(rows, edges):
    forests = [forest(rows, edges[:i]) for i in range(len(edges) + 1)]
    links = len(set().union(*forests))
    return {"Forest weight": weight(rows, edges), "Links": links, "Cuts": links - len(forests[-1])}


def cycle(rows, held, edge):
    tree = nx.Graph((*rows[e][:2], {"edge": e}) for e in forest(rows, held))
    path = nx.shortest_path(tree, *rows[edge][:2])
    return {edge, *(tree.edges[pair]["edge"] for pair in nx.utils.pairwise(path))}


def test_every_picture_counter_and_question_agrees_with_networkx():
    asked = Counter()
    for seed in range(6):
        rows = tied_rows(seed, 18)
        order = by_time(rows, range(18))
        for step in play("incremental_msf", graph(rows))[1:]:
            word, nth = parts(step)
            edge, earlier = order[nth - 1], order[: nth - 1]
            held = order[:nth] if word == "outcome" else earlier
            assert counters(step) == totals(rows, held)
            assert with_role(step, "kept", "enter") == forest(rows, held)
            assert ("ask" in step) == (word == "cycle")
            if "ask" in step:
                (loser,) = {edge, *forest(rows, earlier)} - forest(rows, order[:nth])
                assert right(step, "which-leaves") == f"e{loser}"
                assert right_as_printed(step, rows, cycle(rows, earlier, edge), max) == [
                    f"e{loser}"
                ]
                asked[step["ask"]["options"][step["ask"]["answer"]][1].count(",")] += 1
    assert set(asked) == {0, 1, 2}  # told apart by weight, by time, and by number


def test_a_film_that_starts_late_counts_from_the_first_edge():
    rows = tied_rows(1, 70)
    first = play("incremental_msf", graph(rows), arrival="70")[0]
    assert counters(first) == totals(rows, by_time(rows, range(70))[:10])


def test_tied_options_keep_their_numbers_after_a_cancellation():
    scenario = graph([("A", "B", 1, 1)] * 3).then(CancelEdge(1))
    (ask,) = (step["ask"] for step in play("incremental_msf", scenario) if "ask" in step)
    assert [text[-1] for _, text in ask["options"]] == ["2", "3"]


def test_the_same_question_on_another_graph_is_another_question():
    films = [play("incremental_msf", graph([("A", "B", w, 1), ("A", "B", 9, 2)])) for w in (1, 2)]
    assert len({step["ask"]["id"] for steps in films for step in steps if "ask" in step}) == 2


@pytest.mark.parametrize("key", FORESTS)
def test_the_rotations_are_those_of_a_real_run(key):
    rows, log = tied_rows(3, 16), []
    msf, order = IncrementalMSF(FORESTS[key]), by_time(rows, range(16))
    msf.forest.tracer = log.append
    for nth, edge in enumerate(order, 1):
        log.clear()
        msf.apply(Edge(*rows[edge], edge))
        if nth > 12:
            view = {"show": "rotations", "arrival": str(nth), "forest": key}
            last = play("incremental_msf", graph(rows), **view)[-1]
            assert counters(last) == {"Rotations": sum(isinstance(e, Rotated) for e in log)}
            assert with_role(last, "kept", "enter") == forest(rows, order[:nth])
