"""Lists of calls on a forest, as in Berendsohn's section 7.2. A call is (method, arguments)."""

import math
from random import Random
from typing import cast

from ..forests.stt.forest import STTForest
from ..forests.weights import MAXIMUM
from .rivals import ParentPointers

Call = tuple[str, tuple[int, ...]]
PER_VERTEX = 10


def uniform(n: int, share: float, query: str, rng: Random) -> list[Call]:
    """Link a random pair if it is apart. If not, `query` it with probability `share`, or cut."""
    model, calls = ParentPointers(), list[Call]()
    for _ in range(PER_VERTEX * n):
        u, v = rng.sample(range(n), 2)
        model.evert(u)
        path = model.root_path(v)
        if path[-1] != u:
            model.link(u, v)
            calls.append(("link", (u, v)))
        elif rng.random() < share:
            calls.append((query, (u, v)))
        else:
            i = rng.randrange(len(path) - 1)
            model.cut(path[i])
            calls.append(("cut", (path[i], path[i + 1])))
    return calls


def falling_weights(n: int, rng: Random) -> list[tuple[int, int, int]]:
    """8n offers (u, v, w). About one in four lowers the weight of an earlier edge."""
    weights: dict[tuple[int, int], int] = {}
    offers: list[tuple[int, int, int]] = []
    for _ in range(8 * n):
        again = offers and rng.random() < 0.25
        u, v = rng.choice(offers)[:2] if again else sorted(rng.sample(range(n), 2))
        weights[u, v] = rng.randint(0, weights.get((u, v), 10**9))
        offers.append((u, v, weights[u, v]))
    return offers


def incremental_msf(offers: list[tuple[int, int, int]]) -> tuple[list[Call], int]:
    """The calls that keep the MSF of `offers`, and its last weight. A decrease cuts first."""
    forest, calls = STTForest(weights=MAXIMUM), list[Call]()
    inside: dict[tuple[int, ...], int] = {}
    for u, v, w in offers:
        leaving = (u, v) if (u, v) in inside else None
        if leaving is None:
            calls.append(("heaviest_edge", (u, v)))
            if heaviest := forest.heaviest_edge(u, v):
                if heaviest[2] <= w:
                    continue
                leaving = cast("tuple[int, int]", heaviest[:2])
        if leaving:
            forest.cut(*leaving)
            del inside[leaving]
            calls.append(("cut", leaving))
        forest.link(u, v, w)
        inside[u, v] = w
        calls.append(("link", (u, v, w)))
    return calls, sum(inside.values())


def along_a_path(n: int, noise: float, rng: Random) -> list[Call]:
    """Build a path, then ask for the way to its far end from each vertex in turn, give or take."""
    starts = (min(n - 1, max(0, i + math.floor(rng.gauss(0, noise)))) for i in range(n))
    links: list[Call] = [("link", (i, i + 1)) for i in range(n - 1)]
    return links + [("path_weight", (start, n - 1)) for start in starts]


def ancestors(n: int, evert: bool, rng: Random) -> list[Call]:
    """Links, cuts and lowest common ancestors. With `evert`, half of the cuts become everts."""
    model, calls = ParentPointers(), list[Call]()
    for _ in range(PER_VERTEX * n):
        u, v = rng.sample(range(n), 2)
        if rng.random() < len(model.parent) / (n - 1) / 2:
            while u not in model.parent:
                u = rng.randrange(n)
            call: Call = ("evert" if evert and rng.random() < 0.5 else "cut", (u,))
        elif (root := model.root_path(u)[-1]) == model.root_path(v)[-1]:
            call = ("lca", (u, v))
        else:
            call = ("link", (root, v))
        getattr(model, call[0])(*call[1])
        calls.append(call)
    return calls
