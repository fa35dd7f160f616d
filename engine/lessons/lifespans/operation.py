"""One Create or Cancel, and the partial rebuild if it sets one off."""

from ...film.controls import Choice
from ...film.model import Code, Film
from ...film.typeset import count
from ...msf.edge import Edge
from ...retro.scapegoat import EdgeMoved, LeafChanged, Rebalanced, Span
from ...scenario.operations import DeleteEdge, Operation
from ...scenes.graphs.history import History, window
from ...scenes.view import View
from ...scenes.words import named
from ...trace import Event
from .pictures import Pictures, height, keys_of
from .questions import QUESTIONS, build, perform

CHANGE = Code(
    "create or cancel, at time t",
    {
        "begin": "one lifespan changes:",
        "split": "  create: split the leaf at t",
        "unstore": "  take the edge from its nodes",
        "store": "  store it in the highest that fit",
        "merge": "  cancel: merge the leaves at t",
        "check": "if a node is over twice its sibling:",
        "rebuild": "  rebuild below their parent",
    },
)
_VERBS = {
    "add_edge": "insert",
    "delete_edge": "delete",
    "cancel_edge": "cancel the insertion of",
    "cancel_deletion": "cancel the deletion of",
}


def operation_film(history: History, view: View) -> Film:
    """The view's `op`, counted from 1, or else the last."""
    changes = history.changes()
    nth = view.integer("op", 1, len(changes), len(changes))
    film = _Scene(history, nth).pictures.film
    near = window(len(changes), nth - 55, 120)
    options = [(str(i + 1), f"{i + 1}: {_in_words(history, *changes[i])}") for i in near]
    film.controls.append(Choice("Show", "op", options, str(nth)))
    return film


def _in_words(history: History, op: Operation, edge: Edge) -> str:
    time = op.time if isinstance(op, DeleteEdge) else edge.time
    return f"{_VERBS[op.op]} {named(edge)}" + f" at {history.when(time)}" * hasattr(op, "time")


class _Scene:
    def __init__(self, history: History, nth: int) -> None:
        op, self.edge = history.changes()[nth - 1]
        # The tree's shape does not depend on what its nodes keep, so they keep only edges.
        self.structure, rehearsal = (build(history, QUESTIONS["matching"], nth - 1) for _ in "12")
        tree, heights = self.structure.tree, [height(rehearsal.tree)]
        rehearsal.tree.tracer = lambda event: heights.append(height(rehearsal.tree))
        perform(rehearsal, op, self.edge)
        keys = [*keys_of(tree), *keys_of(rehearsal.tree)]
        edges = list(dict.fromkeys([*self.structure.edges(), self.edge]))
        legend = {"edge focus": "this edge", "edge plain": "at any time"}
        self.pictures = Pictures(history, tree, keys, edges, legend, self.edge, max(heights))
        self.pictures.graph.paint(edges, [], {self.edge.arrival: "focus"})
        self.pictures.graph.panel.retitle("Every edge of the history")
        self.rebuilt = False
        words = _in_words(history, op, self.edge)
        self._step(f"Operation {nth:,}: {words}. It changes the lifespan of one edge.", "begin", {})
        tree.tracer = self._trace
        perform(self.structure, op, self.edge)
        if not self.rebuilt:
            say = "No node has more than twice the leaves of its sibling, so nothing is rebuilt."
            self._step(say, "check", {})

    def _trace(self, event: Event) -> None:
        name = named(self.edge)
        if isinstance(event, LeafChanged):
            when, path = (
                self.pictures.history.when(event.key[0]),
                self.structure.tree.path(event.key),
            )
            say = (
                f"Nothing changes at time {when} any more, so the two leaves that met there merge."
            )
            if event.split:
                say = f"The graph will change at time {when}, so the leaf that covers it is split."
            roles = {(node.low, node.high): "focus" for node in path}
            self._step(say, "split" if event.split else "merge", roles)
        elif isinstance(event, EdgeMoved):
            nodes = count(len(event.spans), "node")
            say = f"Take {name} out of the {nodes} that stood for its old lifespan."
            if event.stored:
                say = f"Store {name} in the highest nodes that lie within its lifespan: {nodes}."
            glows = dict.fromkeys(event.spans, "enter" if event.stored else "leave")
            self._step(say, "store" if event.stored else "unstore", {}, glows)
        elif isinstance(event, Rebalanced):
            self._rebalanced(event)

    def _rebalanced(self, event: Rebalanced) -> None:
        self.rebuilt, (small, large), (low, high) = True, sorted(event.sizes), event.span
        below = [n for n in self.structure.tree.root.walk() if low <= n.low and n.high <= high]
        if event.done:
            say = (
                "Rebuild that subtree in perfect balance, "
                f"{small} leaves beside {large}, and store "
                "its edges again. The operations that tipped it pay for this."
            )
            self._step(say, "rebuild", {(node.low, node.high): "added" for node in below})
        else:
            say = (
                f"The tree is out of balance at {self.pictures.interval(below[0])}: one child has "
                f"{large} leaves, more than twice the other’s {small}. "
                "That is the highest such node."
            )
            self._step(say, "check", {event.span: "leave"})

    def _step(
        self, say: str, line: str, roles: dict[Span, str], glows: dict[Span, str] | None = None
    ) -> None:
        tree = self.structure.tree
        self.pictures.draw(roles, glows)
        self.pictures.film.step(
            say, CHANGE.at(line), {"Leaves": tree.root.size, "Height": height(tree)}
        )
