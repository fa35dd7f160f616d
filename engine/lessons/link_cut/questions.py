"""The lesson's own questions, and the films that they are drawn from."""

from collections.abc import Hashable, Iterator, Sequence
from random import Random

from ...film.question import Question, Typed
from ...film.typeset import count, listing
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import Number
from ...scenes.forests.script import Script
from ...scenes.forests.stage import chain
from ...scenes.view import View
from .heavy_light import Edge, HeavyLight
from .trees import stirred_tree

_PAYERS = {
    "light": "It is light, and a path has few of those",
    "heavy": "It is heavy, and the potential drops by 1",
    "free": "It is preferred already, so it needs no splice",
}


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """The scenario, a few accesses with their rotations, and many without."""
    yield scenario, View()
    yield stirred_tree(14, rng, accesses=5), View()
    for vertices in (16, 22):
        yield stirred_tree(vertices, rng, accesses=10), View(show="paths")


def about_access(
    script: Script, operations: Sequence[ops.Operation], step: int
) -> list[Question | Typed]:
    """The questions about a whole access, if this step shows the end of one."""
    moments, row = script.moments[0], script.indexes[step]
    if moments[step].id != "end" or not isinstance(op := operations[row], ops.Access):
        return []
    forest, splices = (
        HeavyLight(moments[step - 1].state),
        script.costs[row - script.setup][0].splices,
    )
    # The last edge is left out where there are others: it is nearly always light.
    path = forest.path_to(op.v)
    one_of_each = {_payer(forest, edge): edge for edge in path[:-1] or path}
    return [
        _splices(forest, op.v, splices),
        *(_who_pays(forest, op.v, edge) for edge in one_of_each.values()),
    ]


def _splices(forest: HeavyLight, v: Hashable, splices: int) -> Typed:
    path, below = forest.path_to(v), forest.preferred_child(v)
    new = [chain(edge) for edge in path if edge not in forest.preferred]
    why = f"The way up from {v} has {count(len(new), 'edge')} to make preferred"
    why += f": {listing(new)}." if new else "."
    mistakes: dict[Number, str] = {
        len(path): f"That is every edge above {v}. Those that are preferred already need no splice."
    }
    if below is not None:
        why += f" And {v} gives up its own preferred child, {below}."
        mistakes[len(new)] = f"The path must also end at {v}, which has a preferred child now."
    return Typed(
        f"How many splices will access({v}) make? Count each vertex that gains, loses or changes "
        "its preferred child.",
        splices,
        why,
        too_low=f"Each dashed edge between {v} and the root needs a splice of its own.",
        too_high=f"Only {v} and the upper ends of the dashed edges above it can change.",
        mistakes=mistakes,
        kind="splices",
        about={"vertex": v},
        topic="idea",
    )


def _payer(forest: HeavyLight, edge: Edge) -> str:
    return "free" if edge in forest.preferred else "heavy" if edge in forest.heavy else "light"


def _who_pays(forest: HeavyLight, v: Hashable, edge: Edge) -> Question:
    (p, child), name, answer = edge, chain(edge), _payer(forest, edge)
    part, whole = forest.size[child], forest.size[p]
    share = f"The subtree of {child} has {part} of the {whole} vertices in that of {p}."
    why = {
        "free": f"{p} and {child} are on one preferred path already, so there is no splice at {p}.",
        "heavy": f"{share} That is more than half, so a heavy edge stops waiting, and Ψ pays.",
        "light": f"{share} That is at most half, and a path has at most log₂ n such edges.",
    }
    why_not = {
        "free": f"{name} is dashed: it is not preferred yet, so it needs a splice.",
        "heavy": f"{share} A heavy edge needs more than half.",
        "light": f"{share} A light edge has at most half.",
    }
    return Question(
        f"access({v}) goes over the edge {name}. How does the analysis pay for that edge? An edge "
        "is heavy if its child has more than half of its parent’s subtree.",
        _PAYERS,
        answer,
        why[answer],
        why_not=dict.fromkeys(_PAYERS, why["free"]) if answer == "free" else why_not,
        kind="who-pays",
        about={"vertex": v, "parent": p, "child": child},
        topic="why",
    )
