"""Seeded trees for questions, tasks and puzzles."""

from random import Random

from ...scenario import operations as ops
from ...scenario.generators import vertex_name
from ...scenario.model import Scenario


def stirred_tree(vertices: int, rng: Random, accesses: int = 0) -> Scenario:
    """A fairly deep tree that accesses have cut into paths, and then more `accesses` to play."""
    names = [vertex_name(i) for i in range(vertices)]
    rng.shuffle(names)
    setup: list[ops.Operation] = [
        ops.Link(v, rng.choice(names[max(0, i - 4) : i]), rng.randint(1, 9))
        for i, v in enumerate(names)
        if i
    ]
    setup += map(ops.Access, rng.sample(names, vertices // 2))
    operations = (*setup, *map(ops.Access, rng.choices(names, k=accesses)))
    title = "A random tree"
    return Scenario("link_cut", title, operations, given=len(operations), setup=len(setup))
