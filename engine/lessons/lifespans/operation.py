"""One Create or Cancel, and the partial rebuild if it sets one off."""

from ...film.controls import Choice
from ...film.model import Code, Film
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...retro.lifespans import LifespanGraph
from ...retro.scapegoat import EdgeMoved, EdgeStore, LeafChanged, Rebalanced, Span
from ...scenario.operations import DeleteEdge, Operation
from ...scenes.graphs.history import History, window
from ...scenes.view import View
from ...scenes.words import named
from ...trace import Event
from .balance import height
from .pictures import Pictures, keys_of, span_of
from .pieces import breaking
from .quiz import which_is_rebuilt
from .replay import build, bulk_note, perform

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
_OPERATIONS = {
    "add_edge": "insert {edge} at {when}",
    "delete_edge": "delete {edge} at {when}",
    "cancel_edge": "cancel the insertion of {edge}",
    "cancel_deletion": "cancel the deletion of {edge}",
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
    return _OPERATIONS[op.op].format(edge=named(edge), when=history.when(time))


class _Scene:
    def __init__(self, history: History, nth: int) -> None:
        *earlier, (op, self.edge) = history.changes()[:nth]
        # The tree's shape does not depend on what its nodes keep, so they keep only edges.
        self.structure = build(LifespanGraph[EdgeStore], earlier)
        # A rehearsal on a second tree finds the columns and levels that the picture will need.
        rehearsal = build(LifespanGraph[EdgeStore], earlier)
        tree, heights = self.structure.tree, [height(rehearsal.tree)]
        rehearsal.tree.tracer = lambda event: heights.append(height(rehearsal.tree))
        perform(rehearsal, op, self.edge)
        keys = [*keys_of(tree), *keys_of(rehearsal.tree)]
        edges = list(dict.fromkeys([*self.structure.edges(), self.edge]))
        legend = {"edge focus": "this edge", "edge plain": "at any time"}
        self.pictures = Pictures(history, tree, keys, edges, legend, self.edge, max(heights))
        self.pictures.graph.paint(edges, [], {self.edge.arrival: "focus"})
        self.pictures.graph.panel.retitle("Every edge of the history")
        self.pictures.film.note += bulk_note(earlier)
        self.rebuilt = False
        # A dropped leaf's times go to the leaf before it, but it is its own ancestors that shrink.
        gone = set(keys_of(tree)).difference(keys_of(rehearsal.tree))
        self._changed = [node for key in gone for node in tree.path(key)[:-2]]
        words = _in_words(history, op, self.edge)
        say = f"Operation {nth:,}: {words}. It changes the lifespan of one edge."
        self._step("begin", say, {})
        tree.tracer = self._trace
        perform(self.structure, op, self.edge)
        if not self.rebuilt:
            self._weigh(None)
            say = "No node has more than twice the leaves of its sibling, so nothing is rebuilt."
            self._step("balanced", say, {}, line="check")

    def _trace(self, event: Event) -> None:
        if isinstance(event, LeafChanged):
            self._leaf_changed(event)
        elif isinstance(event, EdgeMoved):
            self._edge_moved(event)
        elif isinstance(event, Rebalanced):
            self._rebalanced(event)

    def _leaf_changed(self, event: LeafChanged) -> None:
        when, path = self.pictures.history.when(event.key[0]), self.structure.tree.path(event.key)
        roles: dict[Span, Role] = {(node.low, node.high): "focus" for node in path}
        if event.split:
            self._changed = path[:-1]
            say = f"The new update is at time {when}, so the leaf that covers it is split."
            self._step("split", say, roles)
        else:
            say = f"That update at time {when} is gone, so the two leaves that met at it merge."
            self._step("merge", say, roles)

    def _edge_moved(self, event: EdgeMoved) -> None:
        name, nodes = named(self.edge), count(len(event.spans), "node")
        if event.stored:
            for step, say in breaking(self.pictures, self.edge):
                self._keep(step, say, "store")
            say = f"Store {name} in the highest nodes that lie within its lifespan: {nodes}."
            self._step("store", say, {})
        else:
            say = f"Take {name} out of the {nodes} that stood for its old lifespan."
            self.pictures.draw({}, dropped=event.spans)
            self._keep("unstore", say, "unstore")

    def _rebalanced(self, event: Rebalanced) -> None:
        self.rebuilt = True
        (small, large), (low, high) = sorted(event.sizes), event.span
        below = [n for n in self.structure.tree.root.walk() if low <= n.low and n.high <= high]
        if event.done:
            say = (
                f"Rebuild that subtree in perfect balance, {small} leaves beside {large}, and "
                "store its edges again. The operations that tipped it pay for this."
            )
            self._step("rebuild", say, {(node.low, node.high): "added" for node in below})
        else:
            self._weigh(event.span)
            say = (
                f"The tree is out of balance at {self.pictures.interval(event.span)}: one child "
                f"has {large} leaves, more than twice the other’s {small}. "
                "That is the highest such node."
            )
            self._step("unbalanced", say, {event.span: "leave"}, line="check")

    def _weigh(self, tipped: Span | None) -> None:
        """Show the leaves along the path that changed, and ask which node has `tipped`."""
        path = self._changed
        say = "Now count leaves. Only the nodes above the change can have lost their balance."
        self._step("weigh", say, {span_of(node): "focus" for node in path}, line="check")
        if self.pictures.whole:
            top = next((node for node in path if span_of(node) == tipped), None)
            self.pictures.film.ask(which_is_rebuilt(self.pictures, path, top))

    def _step(self, step: str, say: str, roles: dict[Span, Role], line: str | None = None) -> None:
        """The `line` of the code has the name of the `step`, unless it is given."""
        weighing = line == "check" or step == "rebuild"
        self.pictures.draw(roles, counting="leaves" if weighing else "edges")
        self._keep(step, say, line or step)

    def _keep(self, step: str, say: str, line: str) -> None:
        tree = self.structure.tree
        counters = {"Leaves": tree.root.size, "Height": height(tree)}
        self.pictures.film.step(say, CHANGE.at(line), counters, id=step)
