"""The film that questions are drawn from: the user's forest under many search trees."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from random import Random

from ...film.model import Film
from ...film.question import Question, Typed
from ...scenario.generators import random_forest
from ...scenario.model import Scenario
from ...scenes.forests.stt_questions import may_rotate, which_step
from ...scenes.view import View
from .board import Frame, board_film
from .decomposition import Decomposition
from .piece_pictures import written_roots
from .questions import new_boundary, new_pdist, who_steps
from .trees import Run, Tree, as_it_stands

_ROUNDS, _NODES, _EACH, _MOST_ROOTS = 14, 4, 4, 12
_SHOWN = "This is one of the many 2-cut search trees on this forest."
_Drawn = tuple[Question | Typed, str, Tree, Tree]
"""A question, its node, the tree that it is put over, and the tree that answers it."""


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """A path has no forbidden rotation, so a small or thin forest gives way to a random one."""
    seed = rng.randrange(10**6)
    forest = Run(as_it_stands(scenario)).graph
    if sum(len(forest[v]) > 2 for v in forest) < 2:
        scenario = random_forest("stt", 14, 1, seed)
        forest = Run(scenario).graph
    yield scenario, View(show="questions", seed=str(seed))
    forks = [v for v in forest if len(forest[v]) > 2]
    making, roots = Decomposition(forest), list[str]()
    for v in [*rng.sample(forks, min(2, len(forks))), *rng.sample(list(forest), len(forest))]:
        if len(roots) < _MOST_ROOTS and making.piece_of(v):
            making.pick(v)
            roots.append(v)
    yield scenario, View(show="pieces", roots=written_roots(roots))


def drill_film(scenario: Scenario, view: View) -> Film:
    """Two steps for each question. Within a kind, each answer that occurs is as likely."""
    scenario, rng = as_it_stands(scenario), Random(view.integer("seed", 0, 10**9, 0))
    run = Run(scenario)
    frames = [Frame("begin", run.tree, _SHOWN)]
    found: dict[str, dict[object, list[_Drawn]]] = defaultdict(lambda: defaultdict(list))
    for tree in run.stirred(rng, _ROUNDS):
        nodes = [v for v in tree.parents if tree.depth(v)]
        for v in rng.sample(nodes, min(_NODES, len(nodes))):
            for drawn in _about(run, v):
                found[drawn[0].kind][_group(drawn[0])].append(drawn)
    chosen = [
        rng.choice(drawn)
        for kind in found.values()
        for drawn in (rng.choices(list(kind.values()), k=_EACH))
    ]
    rng.shuffle(chosen)
    for question, v, tree, after in chosen:
        typed = isinstance(question, Typed)
        asking = Frame(f"ask:{question.kind}", tree, _SHOWN, tags={v: "v"}, distances=typed)
        answer = replace(asking, id=f"answer:{question.kind}", tree=after, say=question.why)
        frames += [asking, replace(answer, ask=question)]
    return board_film(scenario, frames)


def _about(run: Run, v: str) -> Iterator[_Drawn]:
    tree, views = run.tree, run.forest.snapshot()
    step = run.lift(v)[0]
    asked = [may_rotate(v, views), who_steps(tree, v, step.node), new_boundary(tree, v)]
    if step.node == v:
        asked.append(which_step(v, views, step.name))
    yield from ((question, v, tree, tree) for question in asked if question)
    if run.forest.can_rotate(v) and (typed := new_pdist(tree, v, after := run.rotated(v))):
        yield typed, v, tree, after


def _group(question: Question | Typed) -> object:
    if isinstance(question, Typed):
        return question.answer
    return list(question.options).index(question.answer)
