"""Why time as the weight works: no path is complete sooner than the one in M."""

from collections.abc import Iterable

import networkx as nx

from ...film.claim import Claim, chain
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...scenario.model import Scenario
from ...scenes.graphs.history import History, ignoring_ends
from ...scenes.graphs.picture import GraphPicture, empty_film, path_between
from ...scenes.view import View
from ..lesson import Proof
from .forms import forms
from .structure import chosen_pair, replay, whole_forest

_OUTLINE = Code(
    "The argument",
    {
        "path": "τ: the latest time on their path",
        "enough": "at τ, that path is complete",
        "sides": "its latest edge splits M in two",
        "across": "no edge across is earlier",
        "apart": "so before τ they are apart",
        "size": "so M up to t spans the graph at t",
    },
)
_LEGEND = {
    "edge kept": "in the forest M",
    "edge plain": "not in M",
    "edge absent": "still to come",
    "glow focus": "counted, or on u’s side",
}
_ALL = "Every edge of the history, with its time"


def _film(scenario: Scenario, view: View) -> Film:
    history = History(scenario)
    if all(edge.u == edge.v for edge in history.standing):
        return empty_film(history, "The proof needs an edge between two vertices.")
    scene = _Scene(history)
    (u, v), notice = chosen_pair(history, view)
    latest = scene.structure.joining_edge(u, v)
    if latest is None:
        latest = scene.forest[-1]
        notice += f" No edges of M lead from {u} to {v}, so this takes {latest.u}–{latest.v}."
        u, v = str(latest.u), str(latest.v)
    scene.joined(u, v, latest)
    scene.apart(u, v, latest)
    scene.spans(latest)
    scene.film.note = scene.graph.note + notice
    return scene.film


class _Scene:
    def __init__(self, history: History) -> None:
        self.history, self.edges, self.structure = history, history.standing, replay(history)
        self.forest = whole_forest(history, self.structure)
        self.graph = GraphPicture(
            history, _ALL, _LEGEND, self.edges, label=lambda e: history.when(e.time), timed=False
        )
        self.film = Film([self.graph.panel], Grid(["graph"], (1,)))
        self.film.forms = forms(history, asks=True)

    def joined(self, u: str, v: str, latest: Edge) -> None:
        path, when = path_between(self.forest, u, v), self.history.when(latest.time)
        self.graph.tag({u: "u", v: "v"})
        last = max(edge.time for edge in path)
        say = (
            f"M has one path P from {u} to {v}. Its latest edge e is {latest.u}–{latest.v}, and "
            f"the structure reports that edge’s time, τ = {when}."
        )
        numbers = f"{when} = {self.history.when(last)}"
        claim = Claim(r"\tau = \max_{f \in P} \text{time}(f)", numbers, last == latest.time)
        self._step("path", say, claim, _ALL, self.edges, path)
        present = [edge for edge in self.edges if edge.time <= latest.time]
        there = [edge for edge in path if edge.time <= latest.time]
        say = f"At time {when} every edge of P is there. So {u} and {v} are connected from then on."
        claim = chain(r"\text{edges of } P \text{ at } \tau = |P|", len(there), ("=", len(path)))
        self._step("enough", say, claim, f"The graph at time {when}", present, there)

    def apart(self, u: str, v: str, latest: Edge) -> None:
        when = self.history.when(latest.time)
        side = nx.node_connected_component(self._graph(e for e in self.forest if e != latest), u)
        across = [edge for edge in self.edges if (edge.u in side) != (edge.v in side)]
        self.graph.tag(dict.fromkeys(side, "") | {u: "u", v: "v"})
        in_forest = {edge.arrival for edge in self.forest}
        bridges = [edge for edge in across if edge.arrival in in_forest]
        say = (
            f"Without e, their tree falls into two sides. The side of {u} is marked, and {v} is on "
            "the other. Let X be the edges across. Every path between the two must use one."
        )
        claim = chain(r"|X \cap M| = 1", len(bridges), ("=", 1))
        self._step("sides", say, claim, _ALL, self.edges, bridges)
        first = min(edge.time for edge in across)
        say = (
            f"X has {count(len(across), 'edge')}. If one were earlier than e, it could take the "
            "place of e and make M lighter. But M is the minimum, so none is."
        )
        numbers = f"{self.history.when(first)} ≥ {when}"
        claim = Claim(r"\min_{f \in X} \text{time}(f) \ge \tau", numbers, first >= latest.time)
        self._step("across", say, claim, _ALL, self.edges, across)
        earlier = [edge for edge in self.edges if edge.time < latest.time]
        crossing = [edge for edge in across if edge.time < latest.time]
        say = f"So before time {when} nothing leaves the marked side, and {u} and {v} are apart."
        claim = chain(r"\text{edges of } X \text{ before } \tau = 0", len(crossing), ("=", 0))
        self._step("apart", say, claim, f"The graph just before time {when}", earlier, crossing)

    def spans(self, latest: Edge) -> None:
        t, n = latest.time, len(self.history.scenario.vertices)
        when, present = self.history.when(t), [edge for edge in self.edges if edge.time <= t]
        parts = nx.number_connected_components(self._graph(present))
        self.graph.tag({})
        say = (
            "That holds for every pair. So the edges of M up to any time t span the graph at t, "
            f"with one tree for each of its c components. At time {when}, c is {parts}."
        )
        size = self.structure.forest_size(t)
        claim = chain(r"|M_{\le t}| = n - c", size, ("=", (f"{n} − {parts}", n - parts)))
        counted = self.structure.spanning_forest(t)
        self._step("size", say, claim, f"The graph at time {when}", present, counted)

    def _graph(self, edges: Iterable[Edge]) -> "nx.Graph[object]":
        graph: nx.Graph[object] = nx.Graph((edge.u, edge.v) for edge in edges)
        graph.add_nodes_from(self.history.scenario.vertices)
        return graph

    def _step(
        self, step: str, say: str, claim: Claim, title: str, shown: list[Edge], counted: list[Edge]
    ) -> None:
        arrivals = {edge.arrival for edge in shown}
        glows: dict[int, Role] = {edge.arrival: "focus" for edge in counted}
        self.graph.paint(shown, [e for e in self.forest if e.arrival in arrivals], glows=glows)
        self.graph.panel.retitle(title)
        self.film.step(say, _OUTLINE.at(step), id=step, claim=claim)


EARLIEST = Proof(
    "earliest",
    "The path in M is the earliest",
    "Let $M$ be the minimum spanning forest with time as the weight. Two vertices are connected "
    "at time $t$ exactly when $M$ has a path between them with no edge later than $t$.",
    ignoring_ends(_film),
)
