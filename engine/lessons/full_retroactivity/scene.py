"""One insertion or cancellation, the rebuild if it sets one off, and then one query."""

from collections.abc import Sequence
from math import isqrt

from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count, listing
from ...msf.degrees import MaxDegree
from ...msf.dynamic import Change
from ...msf.edge import Edge
from ...msf.spanning import Swap
from ...retro import events
from ...retro.full import FullyRetroactive
from ...scenario.values import Number
from ...scenes.graphs.changes import Step, standing_after
from ...scenes.graphs.history import History, in_time_order
from ...scenes.graphs.picture import GraphPicture, swap_roles
from ...scenes.graphs.query_code import QUERY
from ...scenes.graphs.rank_chart import RankChart
from ...scenes.graphs.rebuild_scene import LEGEND, RebuildScene, answer_of
from ...scenes.graphs.sketches import Sketches
from ...scenes.words import named, outcome, with_tie_rule
from ...trace import Event
from .fixed_chart import longest_replay_chart
from .questions import cancel_outcome, how_many_reached, last_that_fits, most_held
from .restoring import Inside, checkpoints_after

OPERATE = Code(
    "insert or cancel, at time t",
    {
        "store": "change the timeline S",
        "apply": "do the same in each Dᵢ past t",
        "count": "after 2b − 1 operations: rebuild",
    },
)
REBUILD = Code(
    "rebuild()",
    {
        "due": "b ← ⌊√m⌋; k ← ⌈√m⌉",
        "drop": "drop each Dᵢ with i + 2 > k",
        "create": "D′₀, D′₁ ← new and empty",
        "slide": "D′ᵢ₊₂ ← Dᵢ",
        "top up": "top up D′ᵢ to i·b, and D′ₖ to m",
    },
)
DEGREE_QUERY = Code("max_degree(t)", {**QUERY.lines, "answer": "answer ← the top degree in Dᵢ"})


class Scene(RebuildScene[Inside]):
    """Films the `nth` of `steps`, over the maximum `degree` or else over the dynamic MSF.

    While it is `pausing`, a step shows what each question needs before the answer comes.
    """

    checkpoints: FullyRetroactive[Edge, Inside]

    def __init__(self, history: History, steps: list[Step], nth: int, degree: bool, pin: str):
        self.adds, self.edge = steps[nth - 1]
        self.pausing = False
        self.query_code = DEGREE_QUERY if degree else QUERY
        checkpoints = checkpoints_after(steps[: nth - 1], degree)
        updates = in_time_order(standing_after(steps[:nth]))
        self.drawn = updates if self.adds else list(checkpoints.timeline)
        legend = LEGEND | {"edge added": "topped up or replayed"}
        if not self.adds:
            legend["edge focus"] = "being cancelled"
        if degree:
            legend["edge kept"], legend["edge plain"] = "at a vertex of top degree", "held"
            legend["edge enter"], legend["edge leave"] = "▲ added", "▼ cancelled"
        most = max(len(checkpoints.sizes()), isqrt(len(updates)) + 2)
        sketches = Sketches(history, self.drawn, most)
        chart = RankChart(len(self.drawn), isqrt(len(updates)), most, sketches)
        graph = GraphPicture(history, "", legend, self.drawn)
        super().__init__(history, graph, chart, updates, pin)
        replays = longest_replay_chart(steps, nth)
        grid = Grid(["graph bars", "replays bars"], (1, 1.55), (1.9, 1))
        self.open(Film([chart.panel, graph.panel, replays], grid), checkpoints)
        self.code = REBUILD

    def why_rebuild(self, marks: Sequence[int]) -> str:
        """Here a countdown sets it off."""
        m = marks[-1]
        return (
            f"The countdown has run out, so rebuild. With m = {m:,}, blocks have "
            f"b = {count(isqrt(m), 'update')}, and the last checkpoint is number "
            f"k = {len(marks) - 1}."
        )

    def counters(self) -> dict[str, object]:
        """The countdown stands at 0 for as long as a rebuild lasts."""
        return {
            "Updates m": len(self.updates),
            "Applied or removed": self.work,
            "Operations to a rebuild": 0 if self.rebuilding else self.checkpoints.until_rebuild,
        }

    def operate(self) -> None:
        """Film the operation."""
        waiting = self.checkpoints.until_rebuild - 1
        act = self.checkpoints.insert if self.adds else self.checkpoints.remove
        self.run(lambda: act(self.edge), self._trace)
        for bar in self.chart.bars:
            bar.held, bar.added = bar.held + bar.added, 0
        if waiting:
            say = f"That is all. The next rebuild is {count(waiting, 'operation')} away."
            self.step(say, OPERATE.at("count"), self.chart.bars[-1], id="done")
        if waiting and self.pausing:
            self._ask_for_room(waiting)

    def _ask_for_room(self, waiting: int) -> None:
        """About one of the checkpoints that can grow: the edge's number says which."""
        if not (bars := [bar for bar in self.chart.bars if bar.held]):
            return
        bar, line = bars[self.edge.arrival % len(bars)], OPERATE.at("count")
        self.step(f"How far can {bar.name} grow before that rebuild?", line, bar, id="grow")
        question = most_held(self.history.digest, bar, waiting)
        self.film.ask(question if self.shown(bar) is bar else None)
        self.step(question.why, line, bar, id="most")

    def _pause_at(self, index: int) -> None:
        """Show the checkpoint that a cancellation reaches next, if there is one."""
        if self.pausing and not self.adds and index < len(self.chart.bars):
            bar = self.chart.bars[index]
            say = f"{bar.name} still holds {named(self.edge)}, and must delete it."
            self.step(say, OPERATE.at("apply"), bar, id=f"meet:{index}")

    def _trace(self, event: Event) -> None:
        if isinstance(event, events.Inserted | events.Removed):
            self._show_stored(event.position)
        elif isinstance(event, events.Reached):
            bar = self.chart.bars[event.index]
            bar.held += 1 if self.adds else -1
            bar.lacks = bar.keeps = None
            self.work += 1
            say, roles = self._effect(bar.name, self.checkpoints[event.index], event.receipt)
            in_view = self.pausing and not self.adds and self.shown(bar) is bar
            if in_view and isinstance(event.receipt, Change):
                facts = bar.name, self.edge, event.receipt, self.updates
                self.film.ask(cancel_outcome(self.history.digest, *facts))
            self.step(say, OPERATE.at("apply"), bar, roles, id=f"reach:{event.index}")
            self._pause_at(event.index + 1)

    def _show_stored(self, position: int) -> None:
        edge, when = self.edge, self.history.when(self.edge.time)
        reached = [bar for bar in self.chart.bars if bar.held > position]
        for bar in reached:
            bar.lacks, bar.keeps = (edge, None) if self.adds else (None, edge)
        self.chart.show_updates(self.drawn, {edge.arrival: "enter" if self.adds else "leave"})
        place = f"{position + 1:,}"
        say = f"Insert {named(edge)} at time {when}, in place {place} of the timeline S."
        if not self.adds:
            say = f"Cancel {named(edge)} at time {when}, in place {place} of the timeline S."
        if self.pausing and not self.adds:
            bars, focus = self.chart.bars, dict[int, Role]({edge.arrival: "focus"})
            self.step(say, OPERATE.at("store"), bars[-1], focus if reached else None, id="cross")
            self.film.ask(how_many_reached(self.history.digest, edge, bars, reached))
        who, about = "That concerns no checkpoint.", self.chart.bars[-1]
        if reached:
            who, about = f"That concerns {listing(bar.name for bar in reached)}.", reached[0]
        self.step(f"{say} {who}", OPERATE.at("store"), about, {edge.arrival: "focus"}, id="store")
        self.chart.show_updates(self.updates, {edge.arrival: "enter"})
        if reached:
            self._pause_at(reached[0].index)

    def _effect(self, name: str, inside: Inside, change: object) -> tuple[str, dict[int, Role]]:
        """What the operation did `inside` the checkpoint `name`: in words, and as roles."""
        edge = self.edge
        if isinstance(inside, MaxDegree) or not isinstance(change, Change):
            say = _degree_words(name, edge, self.adds)
            return say, {edge.arrival: "enter" if self.adds else "leave"}
        if self.adds:
            swap = Swap(edge, change.left) if change.entered else None
            return f"In {name}, {outcome(edge, swap, inside)}", swap_roles(edge, swap)
        if change.entered:
            say = (
                f"In {name}, {named(edge)} leaves, and {named(change.entered)}, the lightest edge "
                "across the gap, enters."
            )
            spares = set(inside.edges()).difference(inside)
            say = with_tie_rule(say, change.entered, spares)
            return say, {edge.arrival: "leave", change.entered.arrival: "enter"}
        say = f"In {name}, {named(edge)} was not in the forest, so the forest stays."
        if change.left:
            say = f"In {name}, {named(edge)} leaves, and no edge crosses the gap."
        return say, {edge.arrival: "leave"}

    def ask(self, t: Number) -> None:
        """Film a query at time t."""
        seen, when = self.checkpoints.timeline.count_until(t), self.history.when(t)
        bar, code = self.chart.bars[self.checkpoints.index_for(seen)], self.query_code
        self.newest = None
        row = self.chart.new if self.chart.marks else self.chart.old
        to_the_updates = row.inner + (7 if row.inner > row.foot else -7)
        self.chart.panel.cursor("query", seen, y=(row.foot, to_the_updates))
        say = f"A query at time {when} must see the {count(seen, 'update')} left of the line."
        self.step(say, code.at("choose"), self.chart.bars[-1], id="query")
        self.film.ask(last_that_fits(self.history.digest, self.chart.bars, bar, seen))
        say = f"{bar.name} is the last checkpoint that holds no more than {count(seen, 'update')}."
        self.step(say, code.at("choose"), bar, id="choose")

        def answer(structure: Inside) -> None:
            bar.added = seen - bar.held
            _, words = answer_of(structure, self.updates[:seen])
            replayed = count(bar.added, "update")
            say = f"Replay {replayed}, and read the answer for time {when}: {words}."
            self.step(say, code.at("answer"), bar, id="answer")

        self.checkpoints.query(t, answer)
        bar.added = 0
        self.chart.panel.remove("query")
        self.step(f"Roll back, and {bar.name} is as it was.", code.at("undo"), bar, id="undo")


def _degree_words(name: str, edge: Edge, adds: bool) -> str:
    u, v = edge.u, edge.v
    if u == v and adds:
        return f"In {name}, the loop raises the degree of {u} by two, in constant time."
    if u == v:
        return f"In {name}, the degree of {u} loses the loop’s two ends, in constant time."
    if adds:
        return f"In {name}, the degrees of {u} and {v} go up by one, in constant time."
    return f"In {name}, the degrees of {u} and {v} go down by one, in constant time."
