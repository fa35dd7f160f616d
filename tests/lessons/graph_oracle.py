"""Plain answers for the lessons on forests and checkpoints. An edge is its index in `rows`."""

import random
import re
from math import isqrt

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.operations import AddEdge, CancelEdge
from retroforest.engine.scenes.view import View
from tests.oracle import msf_arrivals

_PRINTED = re.compile(r"\w+–\w+ \((\S+)\)(?:, time (-?\d+))?(?:, edge number (\d+))?")


def tied_rows(seed, m, n=6):
    """Few weights and times, of both signs, with loops and parallel edges."""
    rng, names = random.Random(seed), "ABCDEFGHIJKL"[:n]
    return [
        (rng.choice(names), rng.choice(names), rng.randint(-1, 2), rng.randint(-2, m // 4))
        for _ in range(m)
    ]


def with_cancellations(rows, seed, share=0.35):
    """A scenario that adds `rows` and cancels some on the way, and its (adds, edge) steps."""
    rng, steps, standing = random.Random(seed), [], []
    for edge in range(len(rows)):
        steps.append((True, edge))
        standing.append(edge)
        while standing and rng.random() < share:
            steps.append((False, standing.pop(rng.randrange(len(standing)))))
    operations = tuple(AddEdge(*rows[e]) if adds else CancelEdge(e + 1) for adds, e in steps)
    return Scenario(operations=operations, given=len(operations)), steps


def by_time(rows, edges):
    return sorted(edges, key=lambda edge: (rows[edge][3], edge))


def forest(rows, edges):
    edges = sorted(edges)
    return {edges[i] for i in msf_arrivals([rows[edge] for edge in edges])}


def weight(rows, edges):
    """The weight of the forest of `edges`."""
    return sum(rows[edge][2] for edge in forest(rows, edges))


def fate(rows, held, edge):
    """The answer to "what happens" when `edge` joins those `held`."""
    before, after = forest(rows, held), forest(rows, {*held, edge})
    return "out" if edge not in after else "swaps" if before - after else "joins"


def square_checkpoints(rows):
    """The edges in each checkpoint: placed at the last square, and then joined by later ones."""
    k = isqrt(len(rows))
    old, order = by_time(rows, range(k * k)), by_time(rows, range(len(rows)))
    return [[], *(order[: order.index(old[i * k - 1]) + 1] for i in range(1, k + 1))]


def counters(step):
    """As numbers, where they are numbers."""
    plain = {
        name: text.replace("−", "-").replace(",", "") for name, text in step["counters"].items()
    }
    return {name: int(text) if " " not in text else text for name, text in plain.items()}


def parts(step):
    """The step's id as a word, and its number if it has one."""
    word, _, rest = step["id"].partition(":")
    return word, int(rest) if re.fullmatch(r"-?\d+", rest) else None


def right(step, kind):
    """The key of the right option. No two options may read the same."""
    ask = step["ask"]
    assert ask["kind"] == kind
    assert ask["about"]
    if "typed" in ask:
        return ask["typed"]["value"]
    assert len({text for _, text in ask["options"]}) == len(ask["options"])
    return ask["options"][ask["answer"]][0]


def right_as_printed(step, rows, candidates, best):
    """The options among `candidates` that are `best` (max or min) by what is printed alone."""
    ask, ranks = step["ask"], {}
    for key, text in ask["options"]:
        if key != "none" and int(key[1:]) in candidates:
            edge = int(key[1:])
            facts = [fact.replace("−", "-") for fact in _PRINTED.fullmatch(text).groups() if fact]
            ranks[key] = [int(fact) for fact in facts]
            assert ranks[key] == [rows[edge][2], rows[edge][3], edge + 1][: len(facts)]
    if len({rank[0] for rank in ranks.values()}) < len(ranks):
        assert "equal weights" in ask["prompt"]
    top = best(ranks.values())
    return [key for key, rank in ranks.items() if rank[: len(top)] == top[: len(rank)]]


def check_what_happens(step, rows, held, edge):
    """The key is right, and the prompt says how the edge ranks among those of its weight."""
    assert right(step, "what-happens") == fate(rows, held, edge)
    u, v, w, t = rows[edge]
    tied = [e for e in forest(rows, held) if rows[e][2] == w and u != v]
    prompt = step["ask"]["prompt"]
    assert ("equal weights" in prompt) == bool(tied)
    later = {rows[e][:2] for e in tied if (rows[e][3], e) > (t, edge)}
    assert set(re.findall(r"(\w+)–(\w+)", prompt)[1:]) == later
    return right(step, "what-happens")


def note(slug, scenario, **view):
    return LESSONS[slug].film(scenario, View(view)).note
