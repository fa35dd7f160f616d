"""Questions on queries and on changing the past, and a film that puts them."""

from collections.abc import Mapping
from random import Random

from ...film.axes import coordinate, time_axis
from ...film.model import Film, Grid
from ...film.palette import Role
from ...film.question import Question, Typed
from ...film.typeset import count
from ...forests.exact import Number, difference
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...retro import events
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import SWAP_LEGEND, GraphPicture
from ...scenes.graphs.proposals import Proposals, draw_proposal, proposed
from ...scenes.graphs.time_chart import TimeChart
from ...scenes.words import checkpoint, named, number, signed
from ...trace import Event

_LEGEND = {
    "edge kept": "forest",
    "edge focus": "new",
    **SWAP_LEGEND,
    "edge plain": "other",
    "edge absent": "future",
}
_MOST_TIMES, _CHANGES, _TRIES = 24, 7, 20

_QUERY = "A query asks for the time at the cursor, which is the upright line."


def against_start(index: int, right: int, when: str) -> str:
    """Why the query for a time starts from the `right` checkpoint, and not from this one."""
    name = checkpoint(index)
    if index > right:
        return f"{name} holds an update later than time {when}, and cannot give it back."
    return f"{name} would work, but a later checkpoint leaves less to replay."


def quiz_film(history: History, seed: int) -> Film:
    """Queries at times drawn by lot, and edges that might have been added in the past."""
    return _Quiz(history, Random(seed)).film


class _Quiz:
    def __init__(self, history: History, rng: Random) -> None:
        self.history, self.rng = history, rng
        self.msf = history.load(len(history.edges))
        self.sizes = self.msf.checkpoint_sizes()
        self.times = sorted({edge.time for edge in history.edges})
        self.graph = GraphPicture(history, "", _LEGEND)
        axis = time_axis(self.times, history.scenario.clock)
        self.bars = TimeChart(history, self.msf.checkpoints, axis)
        self.film = Film([self.bars.panel, self.graph.panel], Grid(["graph checkpoints"], (1, 1.3)))
        self._show(self.times[-1])
        self.film.step("Each question is about the time at the cursor.", id="start")
        for t in rng.sample(self.times, min(len(self.times), _MOST_TIMES)):
            self._ask_about_query(t)
        proposals = Proposals(history, rng)
        for _ in range(_CHANGES if proposals.pairs and len(self.times) > 2 else 0):
            self._ask_about_the_past(proposals)

    def _show(self, t: Number, roles: Mapping[int, Role] | None = None) -> None:
        present = self.history.by_time[: self.msf.checkpoints.timeline.count_until(t)]
        self.graph.paint(present, self.msf.get_msf(t), roles)
        self.graph.panel.retitle(f"The graph at time {self.history.when(t)}")
        self.bars.show_time(coordinate(t))
        self.bars.unchoose()

    def _ask_about_query(self, t: Number) -> None:
        log, when = list[Event](), self.history.when(t)
        self.msf.tracer = log.append
        self.msf.get_msf_weight(t)
        self.msf.tracer = None
        chosen = next(event for event in log if isinstance(event, events.Chosen))
        replayed = [event.update for event in log if isinstance(event, events.Replayed)]
        self._show(t)
        self.film.step(f"A query asks for time {when}.", id=f"query:{t}")
        self.film.ask(self._which_checkpoint(t, chosen.index))
        if len({update.time for update in replayed}) == len(replayed):  # else dots hide others
            self.film.ask(self._how_many_replays(t, chosen))
        self.bars.choose(chosen.index, chosen.count)
        say = (
            f"The query for time {when} starts from {checkpoint(chosen.index)}, and replays "
            f"{count(len(replayed), 'update')}."
        )
        self.film.step(say, id=f"chosen:{t}")

    def _which_checkpoint(self, t: Number, index: int) -> Question:
        when, indices = self.history.when(t), range(len(self.sizes))
        why_not = {f"D{i}": against_start(i, index, when) for i in indices}
        return Question(
            f"{_QUERY} Which checkpoint does it start from?",
            {f"D{i}": checkpoint(i) for i in indices},
            f"D{index}",
            f"{checkpoint(index)} is the last checkpoint that holds nothing after time {when}.",
            kind="which-checkpoint",
            about={"scenario": self.history.digest, "time": t},
            panels=["checkpoints"],
            why_not=why_not,
        )

    def _how_many_replays(self, t: Number, chosen: events.Chosen) -> Typed:
        name = checkpoint(chosen.index)
        return Typed(
            f"{_QUERY} Its cost is set by the updates that it replays. How many are they?",
            chosen.count - chosen.size,
            f"It must see {count(chosen.count, 'update')}, and {name} holds {chosen.size:,} of "
            "them. So the cost depends on one gap, and not on the whole history.",
            too_low=f"It needs each update after the end of {name}, and the one at the cursor too.",
            too_high=f"It needs none that {name} holds already, and none after the cursor.",
            mistakes={chosen.count: f"That is a start from D₀. {name} is nearer."},
            kind="replays",
            topic="why",
            about={"scenario": self.history.digest, "time": t},
            panels=["checkpoints"],
        )

    def _effect(self, edge: Edge, t: Number) -> tuple[Number, Edge | None]:
        """What `edge` does to the weight at time t, and the edge that it then keeps out."""

        def try_it(forest: IncrementalMSF) -> tuple[Number, Edge | None]:
            before, swap = forest.get_msf_weight(), forest.apply(edge)
            change = difference(forest.get_msf_weight(), before)
            forest.undo(swap)
            return change, swap.left if swap else None

        return self.msf.checkpoints.query(t, try_it)

    def _ask_about_the_past(self, proposals: Proposals) -> None:
        """Of an edge whose effect at the time on screen differs from that at its own time."""
        for _ in range(_TRIES):
            then, t = sorted(self.rng.sample(self.times, 2))
            edge = proposals.edge(then)
            (change, left), (at_first, _) = self._effect(edge, t), self._effect(edge, then)
            if left and change != at_first:
                break
        else:
            return
        self._show(t)
        with proposed(self.graph, edge):
            self.film.step(f"{named(edge)} is added at time {self.history.when(then)}.", id="past")
            self.film.ask(self._past_change(edge, t, left, change, at_first))
            self._show(t, {left.arrival: "leave"})
            draw_proposal(self.graph, edge, "enter", f"▲ {number(edge.weight)}")
            say = (
                f"At time {self.history.when(t)}, {named(edge)} keeps {named(left)} out, a change "
                f"of {signed(change)}. At its own time the change is {signed(at_first)}."
            )
            self.film.step(say, id="changed")

    def _past_change(
        self, edge: Edge, t: Number, left: Edge, change: Number, at_first: Number
    ) -> Typed:
        now, then = self.history.when(t), self.history.when(edge.time)
        path = f"the path from {edge.u} to {edge.v} at time {now}"
        return Typed(
            f"The picture shows time {now}. Now {named(edge)} is added in the past, at time "
            f"{then}. By how much does the forest of time {now} get lighter?",
            difference(0, change),
            "The forest depends on which edges there are, and not on their order. So the edge acts "
            f"as if it arrived at time {now}, and replaces {named(left)}.",
            too_low=f"There is a heavier edge to give up on {path}.",
            too_high=f"Only one edge leaves, and it must lie on {path}.",
            mistakes={
                left.weight: "That much leaves, but the new edge’s own weight comes in.",
                0: f"An edge of time {then} still exists at time {now}, and here it is of use.",
                change: "That is the change. The question is how much lighter it gets.",
                difference(0, at_first): f"That is so at time {then}, but not at time {now}.",
            },
            kind="past-change",
            topic="idea",
            about={"scenario": self.history.digest, "edge": named(edge), "from": then, "time": t},
            panels=["graph"],
        )
