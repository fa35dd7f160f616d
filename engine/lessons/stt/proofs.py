"""The lesson's five proofs. Each works on the search tree as the scenario leaves it."""

from collections.abc import Callable, Iterator
from functools import partial

from ...film.controls import Choice, Control
from ...film.graph_layout import with_positions
from ...film.model import Film
from ...forests.catalog import STRATEGY_NAMES
from ...scenario.model import Scenario
from ...scenes.forests.operations import ForestOperations
from ...scenes.view import View
from ..lesson import Proof
from . import proof_distances, proof_link_cut, proof_rotation, proof_stability, proof_step
from .board import Frame, board_film
from .forms import forms_for
from .trees import ROOTED, Run, as_it_stands

_NO_EDGES = "There is no edge yet, and so nothing to rotate. Link some vertices."
_UNROOTED = "The operations of the rooted variant are left out here."
_Maker = Callable[[Scenario, View], Film]


def _film(make: _Maker, scenario: Scenario, view: View) -> Film:
    ForestOperations(scenario)  # refuses an illegal operation, even one that is yet to be played
    scenario = as_it_stands(with_positions(scenario))
    if (run := Run(scenario)).graph.number_of_edges():
        film = make(scenario, view)
    else:
        film = board_film(scenario, [Frame("empty", run.tree, _NO_EDGES)])
    film.forms = forms_for(scenario)
    return film


def _unrooted(scenario: Scenario, frames: Iterator[Frame], *controls: Control) -> Film:
    film = board_film(scenario, list(frames))
    film.controls += controls
    if any(isinstance(op, ROOTED) for op in scenario.operations):
        film.note = _UNROOTED
    return film


def _node(run: Run, view: View) -> Choice:
    """The node to lift: by default the deepest."""
    nodes = [v for v, parent in run.tree.parents.items() if parent is not None]
    chosen = view.choice("node", nodes, max(nodes, key=run.tree.depth))
    return Choice("Lift", "node", [(v, v) for v in nodes], chosen)


def _rotation(scenario: Scenario, view: View) -> Film:
    return _unrooted(scenario, proof_rotation.frames(Run(scenario)))


def _step(scenario: Scenario, view: View) -> Film:
    node = _node(run := Run(scenario), view)
    return _unrooted(scenario, proof_step.frames(run, node.value), node)


def _stability(scenario: Scenario, view: View) -> Film:
    name = view.choice("strategy", STRATEGY_NAMES, "greedy")
    strategy = Choice("Strategy", "strategy", list(STRATEGY_NAMES.items()), name)
    node = _node(run := Run(scenario, name), view)
    return _unrooted(scenario, proof_stability.frames(run, node.value), node, strategy)


def _distances(scenario: Scenario, view: View) -> Film:
    return _unrooted(scenario, proof_distances.frames(Run(scenario)))


PROOFS = (
    Proof(
        "rotation",
        "Which rotations keep a tree 2-cut",
        "Let $b(x)$ count the boundary of the subtree of $x$. Rotating $v$ above its parent $p$ "
        "keeps the tree 2-cut unless $b(v) = 1$ and $b(p) = 2$ (Lemma 3.2).",
        partial(_film, _rotation),
    ),
    Proof(
        "step",
        "One of v, p and g can always step",
        "A splay step is legal at $v$, at its parent $p$ or at its grandparent $g$ (Lemma 6.1). "
        "Here $b(x)$ counts the boundary of the subtree of $x$.",
        partial(_film, _step),
    ),
    Proof(
        "stability",
        "Stability: the old root stays close",
        "After NodeToRoot the old root $r$ has constant depth, and each node $x$ from $r$ upwards "
        r"has $b(x) \le 1$ boundary vertices (Appendix D).",
        partial(_film, _stability),
    ),
    Proof(
        "distances",
        "How pdist and adist follow a rotation",
        "Each new value, written with a prime, is an old one or the sum of two (Appendix C). "
        "The edges of the search tree show pdist.",
        partial(_film, _distances),
    ),
    Proof(
        "link-cut",
        "A link-cut tree is a 2-cut STT",
        "With path-parents read as parents, a link-cut tree is a search tree in which each "
        r"subtree has $b(x) \le 2$ boundary vertices (section 6.2.1).",
        partial(_film, proof_link_cut.film),
    ),
)
