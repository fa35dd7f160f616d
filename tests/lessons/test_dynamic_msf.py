import networkx as nx
import pytest

from retroforest.engine import HolmDynamicMSF, PlainDynamicMSF
from retroforest.engine.msf.edge import Edge
from retroforest.engine.scenario.generators import random_history
from retroforest.engine.scenario.operations import CancelEdge

from .films import graph, play, with_role
from .graph_oracle import (
    check_what_happens,
    counters,
    forest,
    parts,
    right,
    right_as_printed,
    tied_rows,
    weight,
    with_cancellations,
)

BACK_ENDS = {"plain": PlainDynamicMSF, "holm": HolmDynamicMSF}


def crossing(rows, held, rest):
    """The edges of `held` that join two trees of the forest `rest`."""
    trees = nx.utils.UnionFind()
    for edge in rest:
        trees.union(*rows[edge][:2])
    return {edge for edge in held if trees[rows[edge][0]] != trees[rows[edge][1]]}


def check_search(step, rows, held, rest):
    across = crossing(rows, held, rest)
    assert with_role(step, "focus") == across
    assert ("ask" in step) == bool(held - rest)
    if "ask" not in step:
        return None
    keys = [f"e{edge}" for edge in forest(rows, held) - rest] or ["none"]
    assert [right(step, "which-replaces")] == keys
    if not across:
        return "none"
    assert right_as_printed(step, rows, across, min) == keys
    return step["ask"]["options"][step["ask"]["answer"]][1].count(",")


@pytest.mark.parametrize("backend", BACK_ENDS)
def test_every_picture_counter_and_question_agrees_with_networkx(backend):
    met = set()
    for seed in range(12):
        rows = tied_rows(seed, 22, n=5)
        scenario, operations = with_cancellations(rows, seed)
        msf, held, work, first = BACK_ENDS[backend](), set(), {}, len(operations) - 25
        for nth, (adds, edge) in enumerate(operations):
            before = msf.work
            (msf.apply if adds else msf.remove)(Edge(*rows[edge], edge))
            work[adds, edge] = before, msf.work
            held ^= {edge} if nth < first else set()
        opening = work[operations[first]][0]
        steps = play("dynamic_msf", scenario, backend=backend, op=str(first + 1))
        for step in steps:
            word, number = parts(step)
            edge = number - 1
            if word == "add" and step is not steps[0]:
                met.add(check_what_happens(step, rows, held, edge))
            if word == "cut":
                rest = forest(rows, held) - {edge}
            if word in ("add", "spare", "cut"):
                held ^= {edge}
            if word == "search":
                met.add(check_search(step, rows, held, rest))
            shown = rest if word in ("cut", "search") else forest(rows, held)
            assert with_role(step, "kept", "enter") == shown
            assert counters(step) == {
                "Forest weight": weight(rows, shown),
                "Counted work": work[word == "add", edge][word != "cut"] - opening,
            }
    assert met >= {"joins", "swaps", "out", "none", 0, 1, 2}


@pytest.mark.parametrize("backend", BACK_ENDS)
def test_a_long_history_ends_with_the_true_forest(backend):
    scenario = random_history(9, 130, seed=2, then="cancelled")
    rows = [(e.u, e.v, e.weight, e.time) for e in scenario.edges]
    last = play("dynamic_msf", scenario, backend=backend, op=str(len(scenario.operations) - 9))[-1]
    assert with_role(last, "kept", "enter") == forest(
        rows, {*range(130)} - scenario.fates.cancelled
    )


def test_a_history_that_is_cancelled_down_to_nothing():
    steps = play("dynamic_msf", graph([("A", "B", 1, 1)]).then(CancelEdge(1)))
    assert not with_role(steps[-1], "kept")
    assert "lightest" not in steps[1]["say"]
