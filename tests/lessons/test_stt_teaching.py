"""The STT lesson's proofs, questions, task and challenge, judged by the pictures and networkx."""

import random
import re
from decimal import Decimal
from itertools import pairwise

import networkx as nx
import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_forest

from . import forest_oracles as oracle
from .films import play, steps_of

LESSON = LESSONS["stt"]
ANY = [ops.Link, ops.Cut, ops.PathWeight, ops.Access, ops.Rotate, ops.Rotate, ops.Evert]


class Drawn:
    """A step's two pictures, with the definitions applied to them."""

    def __init__(self, step):
        nodes = oracle.nodes(step, "tree")
        self.parents = {key[1:]: None for key in nodes}
        for edge in oracle.edges(step, "tree"):  # path-parents too
            child, parent = sorted((edge["from"], edge["to"]), key=lambda key: nodes[key]["y"])
            self.parents[child[1:]] = parent[1:]
        self.graph = nx.empty_graph(self.parents)
        for edge in oracle.edges(step, "forest"):
            weight = Decimal((edge.get("label") or "0").replace("−", "-"))
            self.graph.add_edge(edge["from"][1:], edge["to"][1:], weight=weight)
        self.tagged = {item["tag"]: key[1:] for key, item in nodes.items() if item.get("tag")}

    def above(self, v):
        return oracle.ancestors(self.parents, v)

    def boundary(self, v):
        return nx.node_boundary(self.graph, oracle.subtree(self.parents, v))

    def boundary_after(self, v, p, within):
        """That of the piece around p, once v is taken out of the vertices `within`."""
        piece = nx.node_connected_component(self.graph.subgraph(within - {v}), p)
        return nx.node_boundary(self.graph, piece), piece

    def distance(self, u, v):
        return nx.path_weight(self.graph, nx.shortest_path(self.graph, u, v), "weight")

    def step_at(self, x):
        """The nodes that a step at x rotates, or None if either rotation breaks the tree."""
        _, p, *rest = self.above(x)
        if not rest:
            return [x]
        g = rest[0]
        zig_zag = x in nx.shortest_path(self.graph, p, g)
        upper, lower = (oracle.subtree(self.parents, y) for y in (g, p))
        tried = [(x, p, lower), (x, g, upper)] if zig_zag else [(p, g, upper), (x, p, upper)]
        if all(len(self.boundary_after(*each)[0]) <= 2 for each in tried):
            return [each[0] for each in tried]
        return None


def scenarios():
    """Random trees, and scripts with ties, negative weights, cuts and free rotations."""
    for seed in range(6):
        yield random_forest("stt", 8 + 3 * seed, 1, seed)
        script = oracle.random_script("stt", seed, ANY)
        yield script.then(ops.Access(script.vertices[seed]))
    weights = [Decimal("0.1"), Decimal("0.2"), 10**40, Decimal("-1e-30")]
    links = [ops.Link(u, v, w) for (u, v), w in zip(pairwise("ABCDE"), weights, strict=True)]
    yield oracle.scripted("stt", [*links, ops.Access("A"), ops.Rotate("C")])


def claimed(scenario, proof, **view):
    steps = play("stt", scenario, proof=proof, **view)
    assert all(step["claim"]["holds"] and len(step["say"]) <= 230 for step in steps)
    return [(step, Drawn(step), step["claim"]["numbers"].split()[0]) for step in steps]


def test_only_a_one_cut_child_of_a_separator_makes_three():
    met = set()
    for scenario in scenarios():
        for step, drawn, first in claimed(scenario, "rotation"):
            if found := re.fullmatch(r"case:(.-.):p", step["id"]):
                assert int(first) == len(drawn.boundary(drawn.tagged["p"]))
                assert (first == "3") == (found[1] == "1-2")
                met.add(found[1])
    assert len(met) == 5


def test_a_node_is_said_to_be_held_up_just_if_its_step_would_break_the_tree():
    met = set()
    for scenario in scenarios():
        for v in scenario.vertices[-3:]:
            for step, drawn, _ in claimed(scenario, "step", node=v):
                if (letter := step["id"].rpartition(":")[2]) in "vpg":
                    held_up = drawn.step_at(drawn.tagged[letter]) is None
                    assert held_up == (">" in step["claim"]["numbers"])
                    met.add((letter, held_up))
    assert met == {(x, held) for x in "vpg" for held in (False, True)} - {("g", True)}


@pytest.mark.parametrize(("strategy", "most"), [("greedy", 2), ("mtr", 2), ("2p", 6), ("l2p", 6)])
def test_the_old_root_stays_on_a_short_path_of_one_cut_nodes(strategy, most):
    for scenario in scenarios():
        for _, drawn, _ in claimed(scenario, "stability", strategy=strategy):
            above = drawn.above(drawn.tagged["r"])
            assert len(above) <= most + 1 and all(len(drawn.boundary(x)) <= 1 for x in above)
        assert above[-1] == drawn.tagged["v"]


def test_each_rule_for_distances_gives_the_weight_of_the_path_that_glows():
    met = set()
    for scenario in list(scenarios())[:-1]:
        for step, drawn, first in claimed(scenario, "distances"):
            ends = [k[1:] for k, node in oracle.nodes(step, "tree").items() if node.get("glow")]
            if ends:
                assert int(first.replace("−", "-")) == drawn.distance(*ends)
                met.add(step["id"])
    assert len(met) == 9 and claimed(list(scenarios())[-1], "distances")


def test_a_link_cut_tree_is_drawn_as_a_two_cut_search_tree():
    for scenario in scenarios():
        for step, drawn, first in claimed(scenario, "link-cut"):
            if "x" in drawn.tagged:
                assert int(first) == len(drawn.boundary(drawn.tagged["x"])) <= 2, step["id"]
        assert all(u in drawn.above(v) or v in drawn.above(u) for u, v in drawn.graph.edges)


def expected(drawn, ask):
    v, p, *rest = drawn.above(ask["about"]["node"])
    after, _ = drawn.boundary_after(v, p, oracle.subtree(drawn.parents, p))
    match ask["kind"]:
        case "may-rotate":
            return "yes" if len(after) <= 2 else "no"
        case "new-boundary":
            return "both" if len(after) == 3 else "parent" if rest[0] in after else "far"
        case "who-steps":
            return "v" + next(x for x in (v, p, rest[0]) if drawn.step_at(x))
        case "which-step":
            return {(v,): "zig", (v, v): "zig-zag", (p, v): "zig-zig"}[tuple(drawn.step_at(v))]
    return str(drawn.distance(v, rest[0]))


def test_each_question_has_the_answer_that_its_picture_gives():
    met = set()
    for seed, scenario in enumerate(list(scenarios())[:-1]):
        for before, ask in oracle.questions(
            play("stt", scenario, show="questions", seed=str(seed))
        ):
            given = ask["typed"]["value"] if "typed" in ask else ask["options"][ask["answer"]][0]
            assert given == expected(Drawn(before), ask)
            met.add(ask["kind"])
    assert len(met) == 5


def test_the_task_wants_the_rotations_of_greedy():
    for seed in range(12):
        steps, due = steps_of(LESSON.tasks[0].film(seed), most_options=99), []
        for before, move in oracle.questions(steps):
            drawn = Drawn(before)
            due = due or next(filter(None, map(drawn.step_at, drawn.above(drawn.tagged["v"]))))
            assert move["options"][move["answer"]][1] == due.pop(0)
        assert Drawn(steps[-1]).parents[drawn.tagged["v"]] is None


def passes(seed, moves):
    attempt = LESSON.challenge.start(seed)
    for move in moves:
        attempt = attempt.then(move)
    return LESSON.challenge.check(attempt)


def test_the_challenge_fails_forbidden_attempts_and_luck():
    rng, lucky = random.Random(1), 0
    for seed in range(1, 9):
        puzzle = LESSON.challenge.puzzle(seed)
        target = ops.Rotate(puzzle.task.split()[1])
        assert "not legal" in passes(seed, [target] * puzzle.most)[1]
        blocked = next(i for i, move in enumerate(puzzle.solution) if move != target)
        assert not passes(seed, [*puzzle.solution[:blocked], target, *puzzle.solution[blocked:]])[0]
        assert not passes(seed, [ops.Access(target.v)])[0]
        for _ in range(15):
            clicks = rng.choices(puzzle.start.vertices, k=puzzle.most)
            lucky += passes(seed, map(ops.Rotate, clicks))[0]
    assert lucky == 0


def test_one_rotation_frees_c():
    before = example("stt_forbidden").cut_to(17)
    goal = LESSON.goals["free-c"]
    assert [v for v in before.vertices if goal(before, before.then(ops.Rotate(v)))[0]] == ["B"]
