"""The film of one insertion into the Staircase: its items ripple up, and on in time."""

from bisect import insort
from collections import deque
from collections.abc import Hashable, Mapping, Sequence
from operator import attrgetter
from textwrap import TextWrapper

from ...film.axes import Axis
from ...film.chart import ChartPanel
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...retro.staircase import StaircaseMSF
from ...retro.staircase_events import Discarded, Entry, Item, Met, Passed, Placed, Taken
from ...scenes.graphs.history import ONE_BY_ONE_UP_TO, History
from ...scenes.graphs.picture import GraphPicture
from ...scenes.words import named, number, with_tie_rule
from ...trace import Event
from .offers import heights_in, zip_after
from .questions import until_when
from .stairs import MOST_ROWS, StairChart, deleted_by, in_force, short, staircase_of

Ripple = Taken | Passed | Placed | Met | Discarded
_CODE = Code(
    "add_edge(u, v, e, t)",
    {
        "queue": "queue the item (u, v, t, e)",
        "take": "for each item in the queue:",
        "discard": "  skip it if e is out, or already there",
        "pass": "  climb past lighter entries",
        "meet": "  if the ends meet, e is out from t",
        "place": "  else make e an entry, and",
        "displace": "    queue what that displaces",
    },
)
_LEGEND = {
    "box plain": "entry: the taller, the heavier",
    "point focus": "ends of the item",
    "box kept": "passed",
    "box enter": "new",
    "box leave": "deleted",
}
_GRAPH_LEGEND = {"edge kept": "in force", "glow focus": "carried", "edge absent": "not there yet"}
_MOST_STEPS, _QUEUE_LINES, _LATEST, _NAMED_DELETIONS = 100, 4, 20, 2
_QUEUE_WRAP = TextWrapper(44, subsequent_indent="\u2003", break_on_hyphens=False).wrap


def ripples(msf: StaircaseMSF, edge: Edge) -> list[Ripple]:
    """Add `edge`, and return what the structure reports."""
    log = list[Event]()
    msf.tracer = log.append
    msf.add_edge(edge.u, edge.v, edge.weight, edge.time)
    msf.tracer = None
    return [event for event in log if isinstance(event, Ripple)]


def busiest(history: History, seed: int) -> Edge:
    """Of the latest insertions, the last of those that write the most entries."""
    latest = history.edges[-_LATEST:]
    msf = staircase_of(history.edges[: latest[0].arrival], seed)
    writes = {e: sum(isinstance(event, Placed) for event in ripples(msf, e)) for e in latest}
    return max(reversed(latest), key=writes.__getitem__)


def ripple_film(history: History, seed: int, edge: Edge) -> Film:
    """The insertion of `edge`, after those that arrived before it."""
    return _Insertion(history, seed, edge).film


class _Insertion:
    def __init__(self, history: History, seed: int, edge: Edge) -> None:
        self.history, self.edge, self.when = history, edge, history.when
        self.about = {"scenario": history.digest, "priorities": seed, "edge": edge.arrival}
        msf = staircase_of(history.edges[: edge.arrival], seed)
        self.stairs = msf.staircases()
        events = ripples(msf, edge)
        self.chart = self._chart(seed, events)
        self.graph = GraphPicture(history, "", _GRAPH_LEGEND)
        lines = Axis(_QUEUE_LINES - 0.4, -0.6, ticks={}, grid=False)
        self.list = ChartPanel("queue", "", {}, Axis(0, 1, ticks={}, grid=False), lines, left=8)
        grid = Grid(["stairs graph", "stairs queue"], (1.75, 1), (2.3, 1))
        self.film = Film([self.chart.panel, self.graph.panel, self.list], grid)
        self.queue, self.taken = deque([Item(edge.u, edge.v, edge.time, edge)]), 0
        say = (
            f"These are the staircases of the first {count(edge.arrival, 'edge')}. Now "
            f"{named(edge)} is added at time {self.when(edge.time)}. It is the queue’s first item."
        )
        self._step("start", say, "queue")
        for event in events[:_MOST_STEPS]:
            self._play(event)
        self.stairs = msf.staircases()
        self.queue.clear()
        self.taken = sum(isinstance(event, Taken) for event in events)
        self._step("done", self._summary(msf, events), "take")
        self.film.note = self.graph.note + self.chart.note()
        if len(events) > _MOST_STEPS:
            self.film.note += f" This plays {_MOST_STEPS} of the insertion’s {len(events):,} steps."
        if edge.arrival > ONE_BY_ONE_UP_TO:
            self.film.note += " The earlier edges were loaded in bulk, so targets can differ."

    def _chart(self, seed: int, events: Sequence[Ripple]) -> StairChart:
        """Of many vertices, it has the first that the items touch, and then the highest."""
        heights = heights_in(zip_after(self.history, seed))
        touched = [v for event in events for v in (event.item.u, event.item.v)]
        rows = list(dict.fromkeys([*touched, *reversed(heights)]))[:MOST_ROWS]
        entries = [entry for v in rows for entry in self.stairs.get(v, ())]
        entries += [_written(e) for e in events if isinstance(e, Placed) and e.item.u in rows]
        times = [event.item.time for event in events[:_MOST_STEPS]]
        return StairChart(self.history, heights, rows, entries, times, _LEGEND)

    def _play(self, event: Ripple) -> None:
        item = event.item
        edge, t = named(item.edge), self.when(item.time)
        match event:
            case Taken():
                self.queue.popleft()
                self.taken += 1
                say = (
                    f"Item {self.taken} says that from time {t} on, {edge} is to be carried "
                    f"between {item.u} and {item.v}."
                )
                self._step(f"item:{self.taken}", say, "take", item)
            case Passed(_, entry):
                say = (
                    f"{item.u} is the lower end. Its entry in force at time {t} has the lighter "
                    f"{named(entry.edge)}, so that end moves on to the target, {entry.target}."
                )
                say, moved = (
                    with_tie_rule(say, item.edge, [entry.edge]),
                    item._replace(u=entry.target),
                )
                self._step(f"pass:{self.taken}", say, "pass", moved, {(item.u, entry): "kept"})
            case Placed():
                self._place(event)
            case Met():
                say = (
                    f"The ends have met at {item.u}. So from time {t} on, {edge} is the heaviest "
                    "edge of a cycle, and is out of the forest."
                )
                self._step(f"meet:{self.taken}", say, "meet", item)
            case Discarded(_, "left"):
                say = f"{edge} is already known to be out by time {t}, so the item is skipped."
                self._step(f"skip:{self.taken}", say, "discard", item)
            case Discarded():
                say = f"At time {t}, {item.u} already has the label {edge}, so the item is skipped."
                self._step(f"skip:{self.taken}", say, "discard", item)

    def _place(self, event: Placed) -> None:
        item, gone, chart = event.item, deleted_by(event), self.chart
        entries = self.stairs.setdefault(item.u, [])
        if chart.all_times and chart.all_labels and item.u in chart.rows:
            self.film.ask(until_when(self.history, event, self.about))
        entries[:] = [entry for entry in entries if entry not in gone]
        insort(entries, _written(event), key=attrgetter("time"))
        self.queue += event.queued
        found = f"has the heavier {named(event.before.edge)}" if event.before else "has no entry"
        sentences = [
            f"At time {self.when(item.time)} the lower end, {item.u}, {found} in force. So it "
            f"gets an entry for {named(item.edge)}, with the target {item.v}."
        ]
        if len(gone) > _NAMED_DELETIONS:
            sentences.append(f"That deletes {count(len(gone), 'entry', 'entries')}.")
        elif gone:
            which = "entry" if len(gone) == 1 else "entries"
            sentences.append(
                f"That deletes its {which} for {listing([named(e.edge) for e in gone])}."
            )
        if event.queued:
            sentences.append(f"The queue gains {count(len(event.queued), 'item')}.")
        line, say = "displace" if event.queued else "place", " ".join(sentences)
        roles: dict[tuple[Hashable, Entry], Role] = {(item.u, _written(event)): "enter"}
        self._step(f"place:{self.taken}", say, line, item, roles, event)

    def _summary(self, msf: StaircaseMSF, events: Sequence[Ripple]) -> str:
        edge, leaves = self.edge, msf.leaves(self.edge)
        fate = f"is in the forest from time {self.when(edge.time)} on"
        if leaves == edge.time:
            fate = "is never in the forest"
        elif leaves != float("inf"):
            fate = f"is in the forest from time {self.when(edge.time)} until {self.when(leaves)}"
        written = count(sum(isinstance(event, Placed) for event in events), "entry", "entries")
        return (
            f"The queue is empty. The insertion took {count(self.taken, 'item')}, and wrote "
            f"{written}. {named(edge)} {fate}."
        )

    def _step(
        self,
        step: str,
        say: str,
        line: str,
        item: Item | None = None,
        roles: Mapping[tuple[Hashable, Entry], Role] | None = None,
        placed: Placed | None = None,
    ) -> None:
        self.chart.draw(self.stairs, roles or {})
        self.chart.show_deleted(placed)
        self.chart.show_item(item)
        t = item.time if item else self.edge.time
        present = (e for e in self.history.edges[: self.edge.arrival + 1] if e.time <= t)
        held = filter(None, (in_force(entries, t) for entries in self.stairs.values()))
        glows: dict[int, Role] = {item.edge.arrival: "focus"} if item else {}
        self.graph.paint(present, (entry.edge for entry in held), None, glows)
        self.graph.panel.retitle(f"The labels at time {self.when(t)}")
        self._list_queue()
        self.film.step(say, _CODE.at(line), {"Items taken": self.taken}, id=step)

    def _list_queue(self) -> None:
        waiting = len(self.queue)
        items = [
            _QUEUE_WRAP(
                f"From {self.when(t)}: {short(edge.u)}–{short(edge.v)} ({number(edge.weight)}) "
                f"between {short(u)} and {short(v)}"
            )
            for u, v, t, edge in list(self.queue)[:_QUEUE_LINES]
        ]
        while len(items) > 1 and sum(map(len, items)) + (len(items) < waiting) > _QUEUE_LINES:
            items.pop()
        lines = {
            f"item{self.taken + place}" + "+" * part: line
            for place, item in enumerate(items)
            for part, line in enumerate(item)
        }
        if len(items) < waiting:
            lines[f"item{self.taken + len(items)}"] = f"and {waiting - len(items):,} more"
        self.list.retitle(
            f"The queue: {count(waiting, 'item')}" if waiting else "The queue is empty"
        )
        with self.list.redraw():
            for row, (item_id, line) in enumerate(lines.items()):
                self.list.text(item_id, line, 0, row)


def _written(event: Placed) -> Entry:
    return Entry(event.item.time, event.item.edge, event.item.v)
