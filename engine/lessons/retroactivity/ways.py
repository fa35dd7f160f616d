"""One insertion and one query, counted on both naive structures and on checkpoints."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...film.items import Side
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...msf.kruskal import total
from ...msf.spanning import SpanningForest
from ...retro import events
from ...retro.checkpoints import Checkpoints
from ...retro.naive import KeepEverything, ReplayEverything
from ...retro.squares import SquareCheckpoints
from ...scenario.values import Number
from ...scenes.graphs.picture import GraphPicture
from ...scenes.words import checkpoint, named, number
from ...trace import Event
from . import questions
from .bars import Bars, Tally
from .story import Story

_NAMES = {"log": "Replay all", "versions": "Keep all", "checkpoints": "Checkpoints"}
_OUTLINE = Code(
    "Replay all, keep all, or between",
    {
        "store": "keep structures for some moments",
        "insert": "insert: give it to each later one",
        "query": "query: take the last before t,",
        "then": "  replay up to t, ask, undo",
    },
)
_TITLES = {
    "log": "Replay all: keep nothing but the list of updates",
    "versions": "Keep all: one structure after every update",
    "checkpoints": "Checkpoints: about √m structures, about √m apart",
}
_STORES = {
    "log": "The first naive way keeps only the list of updates, and one empty structure. We will "
    "insert one edge in the past, and make one query.",
    "versions": "The second naive way keeps a structure for every prefix of the list: {stored} in "
    "all. Each bar lies under the updates that its structure holds.",
    "checkpoints": "The middle way keeps {stored}, called checkpoints. It gets the same insertion "
    "and the same query.",
}
_INSERTS = {
    "log": "{edge} takes its place in the list. No structure holds a later update, so nothing is "
    "applied.",
    "versions": "{edge} needs a version of its own, and every later version must take it too. It "
    "is applied to {reached}.",
    "checkpoints": "{edge} goes to each checkpoint that holds a later update. It is applied to "
    "{reached}.",
}
_QUERIES = {
    "log": "The query starts from nothing, and replays {replayed} to reach time {time}. The "
    "forest weighs {weight}. Insertions are cheap here, and queries dear.",
    "versions": "The forest of time {time} is ready, so the query replays {replayed}. It weighs "
    "{weight}. Queries are cheap here, and insertions dear.",
    "checkpoints": "The query starts from {start}, replays {replayed}, reads the weight {weight}, "
    "and takes the replay back. Both operations now cost on the order of √m.",
}


@dataclass(frozen=True)
class Trial:
    """What a structure did. `before` and `after` are its sizes around the insertion."""

    before: Sequence[int]
    after: Sequence[int]
    reached: Sequence[int]
    topped_up: int
    chosen: events.Chosen
    replayed: Sequence[int]
    forest: Sequence[Edge]


def trial(way: Checkpoints[Edge, IncrementalMSF], story: Story, time: Number) -> Trial:
    """Give `way` the recorded edges. Then watch it insert the late one, and answer for `time`."""
    for edge in story.recorded:
        way.insert(edge)
    before, seen = way.sizes(), list[Event]()
    way.tracer = seen.append
    way.insert(story.late)
    forest = way.query(time, SpanningForest.get_msf)
    return Trial(
        before,
        way.sizes(),
        [event.index for event in seen if isinstance(event, events.Reached)],
        sum(event.stop - event.start for event in seen if isinstance(event, events.ToppedUp)),
        next(event for event in seen if isinstance(event, events.Chosen)),
        [event.update.arrival for event in seen if isinstance(event, events.Replayed)],
        forest,
    )


class Ways:
    """Plays the three ways in turn, as `film`."""

    def __init__(self, story: Story) -> None:
        self._story, self._place = story, story.by_time.index(story.late)
        usual = story.times[len(story.times) * 5 // 6]
        self._time = usual if story.asked is None else story.asked
        ways: dict[str, Checkpoints[Edge, IncrementalMSF]] = {
            "log": ReplayEverything(IncrementalMSF),
            "versions": KeepEverything(IncrementalMSF, IncrementalMSF.copy),
            "checkpoints": SquareCheckpoints(IncrementalMSF),
        }
        trials = {name: trial(way, story, self._time) for name, way in ways.items()}
        legend = {"box kept": "held", "box enter": "inserted", "box added": "replayed"}
        self._bars = Bars(story.history, story.by_time, legend)
        roles: dict[Role, str] = {"enter": "by the insertion", "added": "by the query"}
        most = max(len(story.edges), *(len(t.reached) + t.topped_up for t in trials.values()))
        self._tally = Tally("Updates applied", list(_NAMES.values()), roles, most)
        edges = {"edge kept": "forest", "edge added": "replayed", "edge focus": "new"}
        self._graph = GraphPicture(story.history, "", edges)
        grid = Grid(["bars graph", "bars tally"], (1.35, 1), (1.5, 1))
        self.film = Film([self._bars.panel, self._graph.panel, self._tally.panel], grid)
        self.film.note = self._graph.note
        self._mark(trials["log"].chosen.count)
        for method, (name, each) in enumerate(trials.items()):
            self._play(method, name, each)

    def _mark(self, covered: int) -> None:
        panel, new = self._bars.panel, self._place + 0.5
        panel.cursor("new", new, "enter", (6, 100))
        panel.cursor("query", covered, "focus", (6, 100))
        query = f"query: {covered}"
        apart = abs(new - covered) > len(self._story.edges) / 5
        panel.text("new name", "new edge", new, 3, _side(apart, new < covered), "enter")
        panel.text("query name", query, covered, 3, _side(apart, new > covered), "focus")

    def _play(self, method: int, name: str, done: Trial) -> None:
        story, bars, graph = self._story, self._bars, self._graph
        when = story.history.when(self._time)
        words = {
            "stored": count(len(done.before), "structure"),
            "edge": named(story.late),
            "reached": count(len(done.reached), "structure"),
            "replayed": count(len(done.replayed), "update"),
            "start": checkpoint(done.chosen.index),
            "time": when,
            "weight": number(total(done.forest)),
        }
        bars.panel.retitle(_TITLES[name])
        ends = [size + (size > self._place) for size in done.before]
        with bars.panel.redraw("bar"):
            bars.hold(ends)
        graph.paint(story.recorded, (), {story.late.arrival: "focus"})
        graph.panel.retitle("All the edges")
        self._step(name, "store", _STORES[name].format_map(words), len(done.before))

        if name == "checkpoints":
            self.film.ask(questions.on_insertion(story, done.before, done.reached))
        ends = ends if done.topped_up else list(done.after)
        with bars.panel.redraw("bar"):
            bars.hold(ends)
            bars.measure(ends)
            for index in done.reached:
                bars.apply(index, len(ends), "enter", (self._place, self._place + 1))
        self._tally.enter(method, 0, len(done.reached))
        self._step(name, "insert", _INSERTS[name].format_map(words), len(ends))
        if done.topped_up:
            self._rebuild(method, name, done)

        if name == "checkpoints":
            self.film.ask(questions.on_query(story, done.chosen, len(done.replayed)))
        with bars.panel.redraw("bar"):
            bars.hold(done.after)
            start, lanes = done.chosen, len(done.after)
            bars.apply(start.index, lanes, "added", (start.size, start.count))
            bars.panel.frame("bar chosen", "focus", (0, start.count), bars.lane(start.index, lanes))
        self._tally.enter(method, 1, len(done.replayed))
        replayed: dict[int, Role] = {
            edge.arrival: "added" for edge in done.forest if edge.arrival in done.replayed
        }
        graph.paint(story.until(self._time, corrected=True), done.forest, replayed)
        graph.panel.retitle(f"The answer for time {when}")
        self._step(name, "query", _QUERIES[name].format_map(words), lanes)

    def _rebuild(self, method: int, name: str, done: Trial) -> None:
        with self._bars.panel.redraw("bar"):
            self._bars.hold(done.after)
            self._bars.measure(done.after)
        self._tally.enter(method, 0, len(done.reached) + done.topped_up)
        say = (
            "The number of updates is now a perfect square, so this insertion also spaces the "
            f"checkpoints evenly again. That rare step applies {count(done.topped_up, 'update')}."
        )
        self._step(name, "insert", say, len(done.after))

    def _step(self, name: str, line: str, say: str, stored: int) -> None:
        counters = {"Updates, m": len(self._story.edges), "Structures": stored}
        self.film.step(say, _OUTLINE.at(line), counters, id=f"{name}:{line}")


def _side(apart: bool, first: bool) -> Side:
    return "middle" if apart else "left" if first else "right"
