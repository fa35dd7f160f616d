import re
from collections import Counter
from itertools import pairwise

import networkx as nx
import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.lessons.lifespans import replay
from retroforest.engine.retro.lifespans import LifespanGraph
from retroforest.engine.retro.scapegoat import Rebalanced
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_history
from retroforest.engine.scenes.view import View

from .films import graph, play, played_row, with_role
from .histories import alive, as_graph, forest_of, odd_history, right_option, value

QUESTIONS = ["msf", "connected", "degree", "matching"]


def check_answer(scenario, question, t, step):
    """Compare the marked edges and the counters with networkx, and return those edges."""
    edges, marked = alive(scenario, t), with_role(step, "kept")
    now, forest, counters = as_graph(scenario, edges), forest_of(edges), {}
    assert with_role(step, "kept", "plain") == set(edges)
    if question == "msf":
        assert marked == set(forest)
        weight = sum(edge.weight for edge in forest.values())
        counters = {"Forest weight": weight, "Forest edges": len(forest)}
    elif question == "connected":
        ends = scenario.vertices[0], scenario.vertices[-1]
        paths = nx.all_simple_edge_paths(as_graph(scenario, forest), *ends)
        assert marked == {i for path in paths for *_, i in path}
    elif question == "degree":
        degrees = {v: degree for v, degree in now.degree(weight="weight") if now.degree(v)}
        largest = max(degrees.values(), default=0)
        assert marked == {i for i, e in edges.items() if largest in (degrees[e.u], degrees[e.v])}
        counters = {"Maximum degree": largest}
    else:
        ends = [v for i in marked for v in (edges[i].u, edges[i].v)]
        assert len(set(ends)) == len(ends)
        assert all(e.u == e.v or e.u in ends or e.v in ends for e in edges.values())
        counters = {"Matching size": len(marked)}
    assert {name: value(text) for name, text in step["counters"].items()} == counters
    return marked


@pytest.mark.parametrize("question", QUESTIONS)
def test_answers_and_questions_through_time_agree_with_networkx(question):
    met = set()
    for seed in range(10):
        scenario, before = odd_history(seed), set()
        for step in play("lifespans", scenario, question=question, pause="1"):
            word, _, when = step["id"].partition(":")
            t = value(when)
            if word == "pause":
                assert with_role(step, "kept", "plain") == set(alive(scenario, t))
                assert with_role(step, "kept") == before.intersection(alive(scenario, t))
                continue
            after = check_answer(scenario, question, t, step)
            if ask := step.get("ask"):
                key = ask["typed"]["value"] if "typed" in ask else right_option(step)[0]
                met.add((ask["kind"], key in ("none", "0")))
                if question == "matching":
                    assert int(key) == len(alive(scenario, t))
                else:
                    assert [key] == ([f"e{i}" for i in after - before] or ["none"])
                    for (other, _), reason in zip(ask["options"], ask["whyNot"], strict=True):
                        if other not in (key, "none"):
                            assert ("exists now" in reason) == (
                                int(other[1:]) in alive(scenario, t)
                            )
            before = after
    kind = "edges-held" if question == "matching" else f"joins-{question}"
    assert met == {(kind, True), (kind, False)}


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_query_goes_to_the_child_that_covers_its_time_and_counts_what_it_takes(question):
    met = set()
    for seed in range(10):
        scenario, t = odd_history(seed), seed
        *nodes, answer = play("lifespans", scenario, show="query", question=question, t=str(t))
        check_answer(scenario, question, t, answer)
        edges, taken = alive(scenario, t), set()
        for step in nodes:
            taken |= with_role(step, "added")
            assert value(step["counters"]["Edges taken"]) == len(taken)
            if ask := step.get("ask"):
                met.add(ask["kind"])
                items = step["items"]["tree"]
                left, right = (items[key] for key, _ in ask["options"])
                assert left["x1"] < right["x0"]
                assert ask["answer"] == (items["cursor"]["x0"] > right["x0"])
        needed = forest_of(edges) if question in ("msf", "connected") else edges
        assert set(needed) <= taken <= set(edges)
    assert met == {"query-child"}


def boxes(step, prefix):
    items = step["items"]["tree"].items()
    return {key: item for key, item in items if key.startswith(prefix) and item["form"] != "text"}


def columns(item):
    return round(item["x0"]), round(item["x1"])


def drawn_tree(step):
    """A node's parent is the box just above it."""
    nodes, tree = boxes(step, "node"), nx.DiGraph()
    for key, node in nodes.items():
        middle = (node["x0"] + node["x1"]) / 2
        above = [k for k, n in nodes.items() if n["y0"] < node["y0"] and n["x0"] < middle < n["x1"]]
        tree.add_node(key)
        if above:
            tree.add_edge(max(above, key=lambda k: nodes[k]["y0"]), key)
    return tree


def test_a_bar_is_tiled_by_the_highest_nodes_above_it_and_each_node_counts_its_pieces():
    for seed in range(8):
        scenario = odd_history(seed)
        for step in play("lifespans", scenario)[::3]:
            nodes, tree, counts = boxes(step, "node"), drawn_tree(step), Counter()
            now = alive(scenario, value(step["values"]["t"]))
            for arrival in set(range(len(scenario.edges))) - scenario.fates.cancelled:
                pieces = boxes(step, f"e{arrival} ").values()
                spans = sorted(map(columns, pieces))
                assert all(a[1] == b[0] for a, b in pairwise(spans))
                low, high = spans[0][0], spans[-1][1]
                within = {k for k, n in nodes.items() if low < n["x0"] and n["x1"] < high}
                highest = [k for k in within if within.isdisjoint(tree.predecessors(k))]
                assert sorted(columns(nodes[k]) for k in highest) == spans
                assert [piece["role"] for piece in pieces].count("focus") == (arrival in now)
                counts.update(highest)
            texts = step["items"]["tree"]
            assert counts == {
                k: int(texts[f"{k} count"]["text"]) for k in nodes if f"{k} count" in texts
            }


def test_a_chosen_bar_breaks_and_its_pieces_rise_one_by_one_into_nodes():
    scenario = example("ferries")
    for number in range(1, len(scenario.edges) + 1):
        whole, *steps = play("lifespans", scenario, show="pieces", edge=str(number))
        (bar,) = boxes(whole, f"e{number - 1} ").values()
        for risen, step in enumerate(steps):
            copies, nodes = boxes(step, "copy").values(), boxes(step, "node").values()
            assert sum(b - a for a, b in map(columns, copies)) == columns(bar)[1] - columns(bar)[0]
            up = [copy for copy in copies if copy["y0"] != bar["y0"]]
            assert len(up) == risen
            for copy in up:
                assert any(
                    columns(n) == columns(copy) and n["y0"] < copy["y0"] < n["y1"] for n in nodes
                )
        assert len(up) == len(copies) == int(steps[0]["ask"]["typed"]["value"])


def test_every_bar_has_its_name_in_the_margin():
    scenario = random_history(9, 16, seed=1, then="deleted")
    ticks = LESSONS["lifespans"].film(scenario, View()).panels[0].y.ticks
    step = play("lifespans", scenario)[0]
    for key, piece in boxes(step, "e").items():
        edge = scenario.edges[int(key[1:].split()[0])]
        names = [name for y, name in ticks.items() if piece["y0"] < y < piece["y1"]]
        assert names == [f"{edge.u}–{edge.v}"]
    assert len(ticks) == 16


def test_a_row_of_the_history_plays_its_operation():
    scenario = graph([("A", "B", 1, 1)]).then(ops.AddVertex("C")).then(ops.DeleteEdge(1, 4))
    said = [played_row("lifespans", scenario, row)["say"] for row in range(3)]
    assert "insert A–B (1) at 1" in said[0]
    assert said[1].startswith("At time")
    assert "delete A–B (1) at 4" in said[2]


def test_each_operation_counts_the_tree_that_it_draws_and_leaves_it_in_balance():
    for seed in (0, 3):
        scenario, updates = odd_history(seed), 0
        for nth, op in enumerate(scenario.operations, 1):
            for step in play("lifespans", scenario, show="operation", op=str(nth)):
                tree = drawn_tree(step)
                assert value(step["counters"]["Height"]) == nx.dag_longest_path_length(tree)
                assert value(step["counters"]["Leaves"]) == len(tree) // 2 + 1
            updates += 1 if isinstance(op, ops.AddEdge | ops.DeleteEdge) else -1
            assert value(step["counters"]["Leaves"]) == updates + 1
            for node in tree:
                sizes = [len(nx.descendants(tree, child)) // 2 + 1 for child in tree[node]]
                assert not sizes or max(sizes) <= 2 * min(sizes)


def test_late_operations_rebuild_exactly_where_the_structure_does():
    scenario, log, edges, rebuilds = random_history(9, 130, seed=1, then="deleted"), [], [], []
    structure = LifespanGraph(tracer=log.append)
    for op in scenario.operations:
        log.clear()
        if isinstance(op, ops.AddEdge):
            edges.append(structure.add_edge(op.u, op.v, op.weight, op.time))
        elif isinstance(op, ops.DeleteEdge):
            structure.delete_edge(edges[op.edge - 1], op.time)
        else:
            continue
        rebuilds.append(any(isinstance(event, Rebalanced) for event in log))
    assert sum(rebuilds[121:150]) > 5
    for nth in range(122, 151):
        film = LESSONS["lifespans"].film(scenario, View(show="operation", op=str(nth)))
        assert film.steps[-1]["id"] == ("rebuild" if rebuilds[nth - 1] else "balanced")


@pytest.mark.parametrize("show", ["time", "query", "operation", "pieces"])
def test_a_history_that_is_loaded_in_bulk_says_so(monkeypatch, show):
    scenario = odd_history(3, length=30)
    assert "bulk" not in LESSONS["lifespans"].film(scenario, View(show=show)).note
    monkeypatch.setattr(replay, "REPLAYED_UP_TO", 20)
    assert "in bulk" in LESSONS["lifespans"].film(scenario, View(show=show)).note


def test_a_history_that_is_loaded_in_bulk_has_the_true_forests(monkeypatch):
    monkeypatch.setattr(replay, "REPLAYED_UP_TO", 20)
    scenario = odd_history(3, length=40)
    for step in play("lifespans", scenario):
        check_answer(scenario, "msf", value(step["values"]["t"]), step)


def test_the_weighted_degree_says_which_vertices_it_counts():
    steps = play("lifespans", graph([("A", "B", -2, 1), ("B", "C", 5, 5)]), question="degree")
    assert "no vertex has an edge" in steps[0]["say"]
    assert "of a vertex that has an edge is −2, at A and B" in steps[1]["say"]


def test_a_node_with_only_a_loop_is_not_called_empty():
    leaf = play("lifespans", graph([("A", "A", 1, 1)]), show="query", t="1")[-2]
    assert "It stores 1 edge" in leaf["say"]


def test_a_node_names_the_edges_that_it_stores():
    step = play("lifespans", example("ferries"))[0]
    nodes = boxes(step, "node")
    assert len(nodes) > 20
    for key, node in nodes.items():
        number = step["items"]["tree"].get(f"{key} count", {"text": 0})["text"]
        assert len(re.findall(r"\w–\w", node["tip"])) == int(number)


def test_the_example_of_a_rebuild_has_one():
    assert play("lifespans", example("ferries_rebuild"))[-1]["id"] == "rebuild"
