"""The graph through time, and one query along its path."""

from ...film.controls import Button, Switch
from ...film.model import Code, Film
from ...film.palette import Role
from ...film.typeset import count, listing
from ...msf.dynamic import DynamicMSF
from ...msf.edge import Edge
from ...retro.scapegoat import D, Node, Span
from ...scenario.values import Number, parse_name
from ...scenes.graphs.history import History
from ...scenes.graphs.stops import Stops
from ...scenes.view import View
from ...scenes.words import named
from .balance import height
from .pictures import MOST_BARS, Pictures, keys_of, span_of
from .questions import QUESTIONS, Answer
from .quiz import how_many_held, which_child, which_joins
from .replay import build, bulk_note


class _Scene:
    def __init__(self, history: History, view: View, faint: str) -> None:
        self.key = view.choice("question", QUESTIONS, "msf")
        self.question, changes = QUESTIONS[self.key], history.changes()
        self.structure = build(self.question.make, changes)
        tree, edges, vertices = self.structure.tree, history.standing, history.scenario.vertices
        number = view.integer("edge", 1, len(history.added), 0)
        chosen = next((edge for edge in edges if edge.arrival + 1 == number), None)
        legend = {
            "edge kept": "answer",
            "edge added": "from this node",
            "edge plain": "not in it",
            "edge absent": faint,
            "glow enter": "▲ chosen",
        }
        self.pictures = Pictures(history, tree, keys_of(tree), edges, legend, chosen, height(tree))
        self.pictures.film.note += bulk_note(changes)
        self.glows: dict[int, Role] = {chosen.arrival: "enter"} if chosen else {}
        self.pair = parse_name(view.get("u", vertices[0])), parse_name(view.get("v", vertices[-1]))
        if self.key == "connected" and (unknown := [x for x in self.pair if x not in vertices]):
            self.pictures.film.note += f" There is no vertex {unknown[0]}, so no edge reaches it."
        times = [*(edge.time for edge in edges), *history.scenario.fates.ends.values()]
        self.stops = Stops(history, view, times, most=150 if len(edges) < 5000 else 30)
        lines = {
            "walk": "walk from the root to t’s leaf",
            "take": f"take each node’s {self.question.part}",
            "merge": self.question.merge,
        }
        self.code = Code("query(t)", lines)

    def answer(self, t: Number) -> Answer:
        """Ask, and draw the whole path and the answer."""
        answer, pictures = self.question.ask(self.structure, t, self.pair), self.pictures
        present = self.structure.edges_at(t)
        pictures.graph.paint(present, answer.edges, glows=self.glows)
        pictures.graph.tag(answer.tags)
        pictures.graph.panel.retitle(f"The graph at time {pictures.history.when(t)}")
        path = _on_path(self.structure.nodes_at(t))
        pictures.draw(path, alive={edge.arrival for edge in present})
        pictures.point_at(t)
        return answer

    def pause(self, t: Number, before: set[Edge]) -> None:
        """Show the graph at time t with what remains of the answer `before`, and ask about it."""
        pictures, history = self.pictures, self.pictures.history
        when, present = history.when(t), self.structure.edges_at(t)
        pictures.graph.paint(present, before.intersection(present), glows=self.glows)
        pictures.graph.tag({})
        pictures.graph.panel.retitle(f"The graph at time {when}, before the query")
        pictures.draw({})
        pictures.point_at(t)
        say = f"At time {when} the graph changes. The thick edges remain from the last answer."
        pictures.film.step(say, self.code.at("walk"), id=f"pause:{when}", label=f"time {when}")
        if self.key == "matching":
            pictures.film.ask(how_many_held(history, when, self.structure.nodes_at(t)))
        else:
            change = before, self.question.ask(self.structure, t, self.pair).edges
            pictures.film.ask(which_joins(history, self.key, self.pair, when, present, change))


def overview_film(history: History, view: View) -> Film:
    """One step for each time at which the graph changes, or two with the view's `pause`."""
    scene = _Scene(history, view, "at other times")
    film, chosen = scene.pictures.film, scene.pictures.chosen
    stored = ""
    if chosen:
        spans = sorted(span_of(node) for node, _ in scene.pictures.homes(chosen))
        stored = f" {named(chosen)} is stored in {listing(map(scene.pictures.interval, spans), 4)}."
    before: set[Edge] = set()
    small = len(history.standing) <= MOST_BARS
    pausing = small and view.get("pause") == "1"
    for t in scene.stops:
        if pausing and film.steps:
            scene.pause(t, before)
        answer, path, when = scene.answer(t), scene.structure.nodes_at(t), history.when(t)
        held = scene.structure.edges_at(t)
        before = set(answer.edges)
        film.step(
            f"At time {when}, {answer.words}. The path to its leaf has {count(len(path), 'node')}, "
            f"and holds the {count(len(held), 'edge')} of that time.{stored}",
            scene.code.at("merge"),
            answer.counters,
            id=f"time:{when}",
            label=f"time {when}",
            at=scene.pictures.place(t),
            values={"time": when, "t": when},
        )
    scene.stops.finish(film)
    if pausing:
        film.start *= 2
    if small:
        film.controls.append(Switch("Pause before each answer", "pause", "1", pausing))
    film.controls += [
        Button("Show this query", {"show": "query"}, carry=["t"]),
        Button("Show an operation", {"show": "operation"}, carry=["t"]),
    ]
    return film


def query_film(history: History, view: View) -> Film:
    """The path of the query at the view's `t`, node by node, and then the merge."""
    scene = _Scene(history, view, "not collected")
    pictures, t = scene.pictures, scene.stops.opening
    path, when = scene.structure.nodes_at(t), history.when(t)
    taken: list[Edge] = []
    pictures.point_at(t)
    pictures.graph.panel.retitle(f"Collected for time {when}")
    for depth, node in enumerate(path):
        part = list(node.store if isinstance(node.store, DynamicMSF) else node.edges.values())
        if depth and pictures.whole:
            pictures.film.ask(which_child(pictures, when, path[depth - 1], node))
        pictures.graph.paint(taken, [], {edge.arrival: "added" for edge in part})
        taken += part
        interval = pictures.interval(span_of(node))
        pictures.draw(_on_path(path[: depth + 1]), alive={edge.arrival for edge in taken})
        pictures.film.step(
            f"The node for {interval} covers time {when}. {_stores(node, part)}",
            scene.code.at("take"),
            {"Edges taken": len(taken)},
            id=f"node:{depth}",
            values={"time": when},
        )
    answer = scene.answer(t)
    say = (
        f"Now merge the {count(len(path), 'part')}, with {count(len(taken), 'edge')} in all: "
        f"{scene.question.merge}. At time {when}, {answer.words}."
    )
    line = scene.code.at("merge")
    pictures.film.step(say, line, answer.counters, id="answer", values={"time": when})
    return pictures.film


def _on_path(nodes: list[Node[D]]) -> dict[Span, Role]:
    return {span_of(node): "focus" for node in nodes}


def _stores(node: Node[D], part: list[Edge]) -> str:
    """What `node` stores, given the `part` of it that the query takes."""
    if not node.edges:
        return (
            "It stores no edge. Go on down." if node.children else "It is the leaf, and is empty."
        )
    edges, names = count(len(node.edges), "edge"), listing(map(named, part), 4)
    if not part:
        return f"It stores {edges}, but a loop is in no forest, so it adds nothing."
    if len(part) < len(node.edges):
        return f"It stores {edges} for all that time, but only its own forest can matter: {names}."
    return f"It stores {edges} for all that time: {names}."
