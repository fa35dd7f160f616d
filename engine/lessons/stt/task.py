"""Do it yourself: greedy SplayTT, one rotation at a time."""

from collections.abc import Iterator
from random import Random

from ...film.model import Film
from ...film.question import Move
from ...scenario import operations as ops
from ...scenario.generators import random_forest
from ...scenario.model import Scenario
from ...scenes.forests.stage import node_key
from ...scenes.forests.stt_words import STRATEGY_CODE
from ..lesson import Task
from .board import Frame, board_film, tagged
from .questions import step_verdict
from .trees import Run, Step, as_it_stands

_BEGIN = (
    "Bring {v} to the root, one rotation at a time. Greedy takes a splay step at the first of v, "
    "p and g that may. A node may, unless its grandparent is a separator while it or its parent "
    "is not."
)
_DONE = {
    "half": "{y} went above {p}. That was the first rotation of a step.",
    "whole": "{y} went above {p}. That completes a {name} at {x}.",
}
_ROOT = "{y} is the root, so it has no parent to rotate with."
_OFF_PATH = "{y} is not on the path from {v} to the root, so rotating it does not lift {v}."
_UNFINISHED = "The {name} at {x} is only half done, and its second rotation is not at {y}."
_ZIG_ZIG = "In the forest {p} lies between {x} and {g}. So the step at {x} is a zig-zig."
_ZIG_ZAG = "In the forest {x} lies between {p} and {g}. So the step at {x} is a zig-zag."
_TOO_HIGH = "Greedy steps at the lowest node that may. That step does not rotate as high as {y}."


def deep_trees(seed: int) -> Iterator[tuple[Scenario, Run, str]]:
    """Random trees without end, each with those of its nodes that are five to seven deep."""
    rng = Random(f"stt {seed}")
    while True:
        scenario = as_it_stands(random_forest("stt", 13, 1, rng.randrange(10**6)))
        for v in rng.sample(scenario.vertices, 4):
            scenario = scenario.then(ops.Access(v))
        run = Run(scenario)
        yield from ((scenario, run, v) for v in run.graph if 5 <= run.tree.depth(v) <= 7)


def _film(seed: int) -> Film:
    """An input on which v is held up at least once."""
    scenario, run, v = next(
        (scenario, run, v)
        for scenario, run, v in deep_trees(seed)
        if any(step.node != v for step in run.lift(v))
    )
    line = STRATEGY_CODE["greedy"].at("loop")
    frames = [Frame("begin", run.tree, _BEGIN.format(v=v), line=line, tags=tagged(run.tree, v))]
    for step in run.lift(v):
        for nth, y in enumerate(step.rotated):
            after, p = step.trees[nth + 1], step.trees[nth].parents[y]
            say = _DONE["whole" if nth + 1 == len(step.rotated) else "half"]
            frames.append(
                Frame(
                    f"rotate:{y}",
                    after,
                    say.format(y=y, p=p, name=step.name, x=step.node),
                    line=line,
                    tags=tagged(after, v),
                    ask=_move(step, nth, v),
                )
            )
    return board_film(scenario, frames)


def _move(step: Step, nth: int, v: str) -> Move:
    nodes, right = sorted(step.trees[nth].parents), step.rotated[nth]
    return Move(
        f"Greedy SplayTT is lifting {v}. Which node rotates above its parent next?",
        {node_key(y): y for y in nodes},
        node_key(right),
        f"This rotation belongs to a {step.name} at {step.node}.",
        why_not={node_key(y): _why_not(step, nth, v, y) for y in nodes if y != right},
        kind="next-rotation",
        about={"node": v},
    )


def _why_not(step: Step, nth: int, v: str, y: str) -> str:
    tree, x = step.trees[nth], step.node
    path = tree.root_path(v)
    if y == path[-1]:
        return _ROOT.format(y=y)
    if y not in path:
        return _OFF_PATH.format(y=y, v=v)
    if nth:
        return _UNFINISHED.format(name=step.name, x=x, y=y)
    if path.index(y) < path.index(x):
        return step_verdict(tree, y, False)
    _, p, g = tree.root_path(x)[:3]
    if y not in (x, p):
        return _TOO_HIGH.format(y=y)
    return (_ZIG_ZIG if y == x else _ZIG_ZAG).format(x=x, p=p, g=g)


TASK = Task("greedy", "Lift a node by greedy SplayTT", _film)
