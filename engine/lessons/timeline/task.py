"""Do it yourself: answer a query, and put the checkpoint back as it was."""

from collections.abc import Callable, Mapping
from random import Random

from ...film.axes import coordinate, time_axis
from ...film.model import Film, Grid
from ...film.palette import Role
from ...film.question import Move
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...msf.spanning import Swap
from ...retro import events
from ...scenario.generators import random_graph
from ...scenario.values import Number
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import (
    SWAP_LEGEND,
    GraphPicture,
    edge_key,
    path_between,
    replayed_roles,
    swap_roles,
)
from ...scenes.graphs.proposals import SEEDS
from ...scenes.graphs.query_code import QUERY
from ...scenes.graphs.time_chart import TimeChart
from ...scenes.words import checkpoint, named, number, outcome
from ...trace import Event
from ..lesson import Task
from .query import LEGEND
from .questions import against_start

_REPLAY = "Click the update to replay next, on the time axis or in the graph, or read the answer."
_UNDO = "Put the checkpoint back as it was. Click the edge to cut next, or finish."


def _film(seed: int) -> Film:
    """A query of two or three replays, one of them a swap, on a graph with no ties to settle."""
    rng = Random(seed)
    while True:
        history = History(random_graph(8, 13, rng.randrange(SEEDS)))
        msf, log = history.load(len(history.edges)), list[Event]()
        seen = rng.randint(6, len(history.edges) - 1)
        t, msf.tracer = history.by_time[seen - 1].time, log.append
        msf.get_msf_weight(t)
        replays = [event for event in log if isinstance(event, events.Replayed)]
        swaps = [e.receipt for e in replays if isinstance(e.receipt, Swap) and e.receipt.left]
        weights = [edge.weight for edge in history.by_time[:seen]]
        untied = all(weights.count(w) == 1 for w in weights[seen - len(replays) :])
        untied &= all(swap.left and weights.count(swap.left.weight) == 1 for swap in swaps)
        if len(replays) in (2, 3) and swaps and untied:
            return _Query(history, t).film


class _Query:
    """Follows the real query's events. The `forest` on screen may be one move behind."""

    def __init__(self, history: History, t: Number) -> None:
        self.history, self.t = history, t
        self.checkpoints = history.load(len(history.edges)).checkpoints
        legend = LEGEND | {"edge absent": "not held", "edge focus": "being replayed"} | SWAP_LEGEND
        self.graph = GraphPicture(history, "The graph", legend)
        axis = time_axis((edge.time for edge in history.edges), history.scenario.clock)
        self.bars = TimeChart(history, self.checkpoints, axis)
        self.bars.show_time(coordinate(t))
        self.film = Film([self.bars.panel, self.graph.panel], Grid(["graph checkpoints"], (1, 1.3)))
        self.film.step(f"A query asks for the forest at time {t}, at the cursor.", id="start")
        self.forest, self.entered = list[Edge](), list[Edge]()
        self.index = self.size = self.held = 0
        self.checkpoints.tracer = self._trace
        weight = self.checkpoints.query(t, self._answer)
        self._ask_edge(_UNDO, "finish", self._no_cut, finish=("Finish", ""))
        self.held = self.size
        say = f"{checkpoint(self.index)} is as it was before the query. The answer is {weight}."
        self._step("return", say, "return")

    def _trace(self, event: Event) -> None:
        if isinstance(event, events.Chosen):
            self._choose(event)
        elif isinstance(event, events.Replayed) and isinstance(event.update, Edge):
            self._replay(event.update, event.receipt)
        elif isinstance(event, events.RolledBack) and isinstance(event.receipt, Swap):
            self._undo(event.receipt)

    def _choose(self, chosen: events.Chosen) -> None:
        self.index, self.size, self.held = chosen.index, chosen.size, chosen.size
        options = {
            f"D{i}": (checkpoint(i), against_start(i, self.index, str(self.t)))
            for i in range(len(self.checkpoints.sizes()))
        }
        prompt = f"Click the checkpoint that the query for time {self.t} starts from."
        self._ask(prompt, f"D{self.index}", options)
        self.forest = list(self.checkpoints[self.index])
        self._step("choose", f"The query starts from {checkpoint(self.index)}.", "choose")

    def _replay(self, edge: Edge, swap: object) -> None:
        early = f"{checkpoint(self.index)} still lacks an update up to time {self.t}."
        self._ask_edge(_REPLAY, edge_key(edge), self._no_replay, read=("Read the answer", early))
        say = f"{named(edge)}, of time {edge.time}, is replayed."
        self._step("replay", say, "replay", {edge.arrival: "focus"})
        out = swap.left if isinstance(swap, Swap) else edge
        cycle = [edge, *path_between(self.forest, edge.u, edge.v)] if out else []

        def no_loser(other: Edge) -> str:
            if other in cycle:
                return f"{named(other)} is on the cycle, but it is not the heaviest there."
            if cycle:
                return f"{named(other)} is not on the cycle that {named(edge)} closes."
            return f"The forest has no path from {edge.u} to {edge.v}, so nothing has to go."

        joined = f"The forest has a path from {edge.u} to {edge.v}, so there is a cycle to break."
        prompt = f"Add {named(edge)}. Click the edge that leaves or stays out, if there is one."
        self._ask_edge(prompt, edge_key(out) if out else "none", no_loser, none=("None", joined))
        self.forest, self.held = list(self.checkpoints[self.index]), self.held + 1
        self.entered += [edge] if swap else []
        self._step("outcome", outcome(edge, swap), "replay", swap_roles(edge, swap))

    def _no_replay(self, other: Edge) -> str:
        if other.time > self.t:
            return f"{named(other)} has time {other.time}, which is after time {self.t}."
        if other in self.history.by_time[: self.held]:
            return f"{checkpoint(self.index)} has had {named(other)} already."
        return f"{named(other)} is needed too, but the query replays in order of time."

    def _answer(self, structure: IncrementalMSF) -> str:
        self._ask_edge(_REPLAY, "read", self._no_replay, read=("Read the answer", ""))
        weight = number(structure.get_msf_weight())
        self._step("answer", f"This is the forest of time {self.t}. It weighs {weight}.", "answer")
        return weight

    def _undo(self, swap: Swap) -> None:
        edge, left = swap
        early = "The checkpoint still has a replayed edge, which would spoil later queries."
        self._ask_edge(_UNDO, edge_key(edge), self._no_cut, finish=("Finish", early))
        self.entered.remove(edge)
        self.forest.remove(edge)
        self.held = self.history.by_time.index(edge)
        self._step("cut", f"{named(edge)} is cut.", "undo")
        prompt = f"Click the edge to link again now that {named(edge)} is cut, if there is one."
        self._ask_edge(
            prompt,
            edge_key(left) if left else "none",
            lambda other: f"{named(other)} is not an edge that {named(edge)} pushed out.",
            none=("None", f"{named(edge)} pushed an edge out, and that one must come back."),
        )
        self.forest = list(self.checkpoints[self.index])
        if left:
            self._step("link", f"{named(left)} is linked again.", "undo", {left.arrival: "enter"})
        else:
            self._step("link", f"{named(edge)} replaced nothing, so nothing comes back.", "undo")

    def _no_cut(self, other: Edge) -> str:
        if other in self.entered:
            return f"A later replay changed the forest after {named(other)}. Undo the latest first."
        if other in self.forest:
            return f"{named(other)} is the checkpoint’s own edge, and must stay."
        return f"{named(other)} is not in the forest, so it cannot be cut."

    def _ask_edge(
        self, prompt: str, right: str, reason: Callable[[Edge], str], **buttons: tuple[str, str]
    ) -> None:
        edges = sorted(self.history.edges, key=named)
        options = {edge_key(e): (f"{named(e)}, time {e.time}", reason(e)) for e in edges}
        self._ask(prompt, right, options | buttons)

    def _ask(self, prompt: str, right: str, options: Mapping[str, tuple[str, str]]) -> None:
        """Each option has its text, and the reason against it."""
        texts = {key: text for key, (text, _) in options.items()}
        why_not = {key: reason for key, (_, reason) in options.items()}
        about = {"move": len(self.film.steps)}
        self.film.ask(Move(prompt, texts, right, kind="query", about=about, why_not=why_not))

    def _step(
        self, step: str, say: str, line: str, roles: Mapping[int, Role] | None = None
    ) -> None:
        held = self.history.by_time[: self.held]
        replayed = replayed_roles(held[self.size :], {edge.arrival for edge in self.forest})
        special = {**replayed, **(roles or {})}
        self.graph.paint(held, self.forest, special)
        self.graph.panel.retitle(f"Inside {checkpoint(self.index)}, for time {self.t}")
        self.bars.lend(self.index, self.forest, special)
        self.bars.choose(self.index, self.held)
        self.film.step(say, QUERY.at(line), id=step)


QUERY_TASK = Task("query", "Answer a query, and roll it back", _film)
