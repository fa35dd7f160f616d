"""A query in close-up, and a look inside each checkpoint."""

from collections.abc import Mapping

from ...film.axes import coordinate, time_axis
from ...film.model import Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...msf.spanning import Swap
from ...retro import events
from ...scenario.values import parse_time
from ...scenes.graphs.calls import into_replay, into_rollback, query_frame
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import SWAP_LEGEND, GraphPicture, replayed_roles, swap_roles
from ...scenes.graphs.query_code import QUERY
from ...scenes.graphs.questions import what_happens
from ...scenes.graphs.time_chart import TimeChart
from ...scenes.view import View
from ...scenes.words import checkpoint, named, number, outcome
from ...trace import Event
from . import shortcuts

LEGEND = {
    "edge kept": "forest, from the checkpoint",
    "edge added": "forest, replayed",
    "edge plain": "other",
    "edge absent": "future",
}
_GRID = Grid(["graph checkpoints"], (1, 1.3))


def query_film(history: History, view: View) -> Film:
    """Choose the checkpoint, replay, answer and roll back, for the view's time `t`."""
    film = _Query(history, view).film
    shortcuts.offer(film, len(history.edges), view)
    return film


class _Query:
    def __init__(self, history: History, view: View) -> None:
        self.history, clock = history, history.scenario.clock
        t = parse_time(view["t"], clock) if "t" in view else history.by_time[-1].time
        self.when = history.when(t)
        msf = shortcuts.structure(history, len(history.edges), view)
        self.checkpoints = msf.checkpoints
        legend = LEGEND | {"edge absent": "not held", "edge focus": "skipped"} | SWAP_LEGEND
        self.graph = GraphPicture(history, "", legend)
        axis = time_axis([t, history.by_time[0].time, history.by_time[-1].time], clock)
        self.bars = TimeChart(history, self.checkpoints, axis)
        self.bars.show_time(coordinate(t))
        self.film = Film([self.bars.panel, self.graph.panel], _GRID)
        self.film.note = f"{self.graph.note} {self.bars.sketches.note}".strip()
        self.film.stack = [query_frame(self.when)]
        self.index = self.size = self.held = self.replayed = self.undone = 0
        self.checkpoints.tracer = self._trace
        weight = self.checkpoints.query(t, self._answer)
        self.held = self.size
        say = f"{checkpoint(self.index)} holds the same forest as before the query."
        self._step("return", f"{say} The answer is {weight}.", "return")

    def _trace(self, event: Event) -> None:
        if isinstance(event, events.Chosen):
            self.index, self.size, self.held = event.index, event.size, event.size
            self._step("choose", self._why_chosen(event), "choose")
        elif isinstance(event, events.Replayed) and isinstance(edge := event.update, Edge):
            self._replayed(edge, event.receipt)
        elif isinstance(event, events.Skipped) and isinstance(edge := event.update, Edge):
            self._skipped(edge)
        elif isinstance(event, events.RolledBack) and isinstance(edge := event.update, Edge):
            self._rolled_back(edge, event.receipt)

    def _replayed(self, edge: Edge, swap: object) -> None:
        self.held, self.replayed = self.held + 1, self.replayed + 1
        forest = self.checkpoints[self.index]
        say = f"Replay time {self.history.when(edge.time)}: {outcome(edge, swap, forest)}"
        self.film.ask(what_happens(self.history, edge, swap, forest, checkpoint(self.index)))
        self.film.lead_into(into_replay(self.index, edge, self.held))
        self._step(f"replay:{self.held}", say, "replay", swap_roles(edge, swap))

    def _skipped(self, edge: Edge) -> None:
        self.held += 1
        say = (
            f"Skip time {self.history.when(edge.time)}: {named(edge)} has stayed out of the forest "
            "of the updates before it once already, so it would again."
        )
        self._step(f"skip:{self.held}", say, "loop", {edge.arrival: "focus"})

    def _rolled_back(self, edge: Edge, swap: object) -> None:
        self.held = self.history.by_time.index(edge, self.size)
        self.undone += 1
        roles: dict[int, Role] = {}
        if not isinstance(swap, Swap):
            say = f"Roll back: {named(edge)} never entered, so there is nothing to undo."
        elif swap.left is None:
            say, roles = f"Roll back: cut {named(edge)}.", {edge.arrival: "leave"}
        else:
            say = f"Roll back: cut {named(edge)}, and link {named(swap.left)} again."
            roles = {edge.arrival: "leave", swap.left.arrival: "enter"}
        if swap:
            self.film.lead_into(into_rollback(self.index, edge, self.held + 1))
        self._step(f"undo:{self.held + 1}", say, "undo", roles)

    def _why_chosen(self, chosen: events.Chosen) -> str:
        sizes, name = self.checkpoints.sizes(), checkpoint(chosen.index)
        following = chosen.index + 1
        fits = f"{name} holds the first {chosen.size:,}, and it is the last checkpoint."
        if following < len(sizes):
            fits = (
                f"{name} holds the first {chosen.size:,}, and {checkpoint(following)} holds "
                f"{sizes[following]:,}, which is too many."
            )
        return (
            f"The query at time {self.when} must see {count(chosen.count, 'update')}. {fits} "
            f"So start from {name}, with {chosen.count - chosen.size:,} to replay."
        )

    def _answer(self, structure: IncrementalMSF) -> str:
        weight = number(structure.get_msf_weight())
        say = (
            f"{checkpoint(self.index)} now holds every update up to time {self.when}. Its forest, "
            f"of weight {weight}, is the answer."
        )
        self._step("answer", say, "answer")
        return weight

    def _step(
        self, step: str, say: str, line: str, roles: Mapping[int, Role] | None = None
    ) -> None:
        """The ids of the steps number the updates in order of time, from 1."""
        structure, held = self.checkpoints[self.index], self.history.by_time[: self.held]
        replayed = replayed_roles(held[self.size :], {edge.arrival for edge in structure})
        special = {**replayed, **(roles or {})}
        self.graph.paint(held, structure, special)
        self.bars.lend(self.index, structure, special)
        self.graph.panel.retitle(f"Inside {checkpoint(self.index)}, for time {self.when}")
        self.bars.choose(self.index, self.held)
        counters = {
            "Forest weight": number(structure.get_msf_weight()),
            "Replayed": self.replayed,
            "Rolled back": self.undone,
        }
        self.film.step(say, QUERY.at(line), counters, id=step, values={"time": self.when})


def checkpoints_film(history: History, view: View) -> Film:
    """One step for each checkpoint. Opens on the view's `checkpoint`."""
    checkpoints = history.load(len(history.edges)).checkpoints
    sizes = checkpoints.sizes()
    legend = {"edge kept": "in its forest", "edge plain": "held", "edge absent": "not held"}
    graph = GraphPicture(history, "", legend)
    axis = time_axis((edge.time for edge in history.edges), history.scenario.clock)
    bars = TimeChart(history, checkpoints, axis)
    film = Film([bars.panel, graph.panel], _GRID)
    for i, size in enumerate(sizes):
        name, forest = checkpoint(i), list(checkpoints[i])
        weight = number(checkpoints[i].get_msf_weight())
        graph.paint(history.by_time[:size], forest)
        graph.panel.retitle(f"Inside {name}")
        bars.choose(i)
        say = f"{name} is always empty. Queries for the earliest times start from it."
        if size:
            say = (
                f"{name} holds the first {count(size, 'update')}, the latest at time "
                f"{history.when(history.by_time[size - 1].time)}. It stores only their minimum "
                f"spanning forest: {count(len(forest), 'edge')}, of weight {weight}."
            )
        counters = {"Updates held": size, "Forest edges": len(forest), "Forest weight": weight}
        film.step(say, QUERY.at("choose"), counters, id=f"checkpoint:{i}", label=name)
    film.start = view.integer("checkpoint", 0, len(sizes) - 1, len(sizes) - 1)
    film.note = f"{graph.note} {bars.sketches.note}".strip()
    return film
