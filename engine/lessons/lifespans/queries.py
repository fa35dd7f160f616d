"""The graph through time, and one query along its path."""

from ...film.controls import Button
from ...film.model import Code, Film
from ...film.question import Question
from ...film.typeset import count, listing
from ...msf.dynamic import DynamicMSF
from ...msf.edge import Edge
from ...scenario.values import Number, parse_name
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import edge_key
from ...scenes.graphs.stops import Stops
from ...scenes.view import View
from ...scenes.words import named
from .pictures import Pictures, height, keys_of
from .questions import QUESTIONS, Answer, build

_ASKED_UP_TO = 24


class _Scene:
    def __init__(self, history: History, view: View, faint: str) -> None:
        self.question = QUESTIONS[view.choice("question", QUESTIONS, "msf")]
        self.structure = build(history, self.question, len(history.changes()))
        tree, edges, vertices = self.structure.tree, history.standing, history.scenario.vertices
        number = view.integer("edge", 1, len(history.added), 0)
        chosen = next((edge for edge in edges if edge.arrival + 1 == number), None)
        legend = {
            "edge kept": "answer",
            "edge added": "from this node",
            "edge plain": "other",
            "edge absent": faint,
            "glow enter": "▲ chosen",
        }
        self.pictures = Pictures(history, tree, keys_of(tree), edges, legend, chosen, height(tree))
        self.glows = {chosen.arrival: "enter"} if chosen else {}
        self.pair = parse_name(view.get("u", vertices[0])), parse_name(view.get("v", vertices[-1]))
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
        path = {(node.low, node.high): "focus" for node in self.structure.nodes_at(t)}
        pictures.draw(path, alive={edge.arrival for edge in present})
        pictures.bars.cursor("cursor", pictures.place(t))
        return answer


def overview_film(history: History, view: View) -> Film:
    """One step for each time at which the graph changes."""
    scene = _Scene(history, view, "at other times")
    film, chosen = scene.pictures.film, scene.pictures.chosen
    stored = ""
    if chosen:
        nodes = [node for node in scene.structure.tree.root.walk() if chosen.arrival in node.edges]
        stored = f" {named(chosen)} is stored in {listing(map(scene.pictures.interval, nodes), 4)}."
    before: set[Edge] = set()
    for t in scene.stops:
        answer, path, when = scene.answer(t), scene.structure.nodes_at(t), history.when(t)
        held = sum(len(node.edges) for node in path)
        newcomers = [edge for edge in answer.edges if edge not in before]
        if len(newcomers) <= 1 and len(history.standing) <= _ASKED_UP_TO:
            options = {edge_key(e): named(e) for e in history.standing if e not in before}
            prompt = f"Look at the lifespans. Which edge joins the answer at time {when}?"
            right = edge_key(newcomers[0]) if newcomers else "none"
            why = f"The answer then has {listing(map(named, answer.edges), 8) or 'no edge'}."
            film.ask(Question(prompt, options | {"none": "None"}, right, why))
        before = set(answer.edges)
        film.step(
            f"At time {when}, {answer.words}. The {count(len(path), 'node')} on the path to its "
            f"leaf hold the {count(held, 'edge')} of that time between them.{stored}",
            scene.code.at("merge"),
            answer.counters,
            label=f"time {when}",
            at=scene.pictures.place(t),
            values={"time": when, "t": when},
        )
    scene.stops.finish(film)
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
    pictures.bars.cursor("cursor", pictures.place(t))
    pictures.graph.panel.retitle(f"Collected for time {when}")
    for depth, node in enumerate(path):
        part = list(node.store if isinstance(node.store, DynamicMSF) else node.edges.values())
        say = f"It stores no edge. {'Go on down.' if node.children else 'It is the leaf.'}"
        if part:
            say = f"It stores {count(len(node.edges), 'edge')}, which all last that long"
            if len(part) < len(node.edges):
                say += f", and only the {len(part):,} in its own forest can matter"
            say += f": {listing(map(named, part), 4)}."
        if depth:
            options = {pictures.key(n): pictures.interval(n) for n in path[depth - 1].children}
            prompt = f"Which child does the query for time {when} go to?"
            pictures.film.ask(Question(prompt, options, pictures.key(node)))
        pictures.graph.paint(taken, [], {edge.arrival: "added" for edge in part})
        taken += part
        roles = {(above.low, above.high): "focus" for above in path[: depth + 1]}
        pictures.draw(roles, alive={edge.arrival for edge in taken})
        say = f"The node for {pictures.interval(node)} covers time {when}. {say}"
        pictures.film.step(
            say, scene.code.at("take"), {"Edges taken": len(taken)}, values={"time": when}
        )
    answer = scene.answer(t)
    say = (
        f"Now merge the {count(len(path), 'part')}, with {count(len(taken), 'edge')} in all: "
        f"{scene.question.merge}. At time {when}, {answer.words}."
    )
    pictures.film.step(say, scene.code.at("merge"), answer.counters, values={"time": when})
    return pictures.film
