"""Makes the film that a view asks for, with its forms and controls."""

from collections.abc import Sequence
from math import isqrt
from typing import Any

from ...film.controls import Choice, Entry, Form, Preset
from ...film.model import Code, Film, Grid
from ...film.question import Question
from ...film.typeset import count, listing
from ...msf.degrees import MaxDegree
from ...msf.dynamic import Change
from ...msf.edge import Edge
from ...msf.plain_dynamic import PlainDynamicMSF
from ...msf.spanning import Swap
from ...retro import events
from ...retro.full import FullyRetroactive
from ...scenario.model import Scenario
from ...scenario.values import Number, parse_time
from ...scenes.graphs.changes import Step, additions_and_cancellations, standing_after, step_choice
from ...scenes.graphs.history import History, in_time_order
from ...scenes.graphs.picture import GraphPicture, empty_film, swap_roles
from ...scenes.graphs.query_code import QUERY
from ...scenes.graphs.rank_chart import RankChart
from ...scenes.graphs.rebuild_scene import LEGEND, RebuildScene
from ...scenes.view import View
from ...scenes.words import named, outcome
from ...trace import Event
from .fixed_chart import longest_replay_chart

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
_STRUCTURES = {"msf": "Dynamic MSF", "degree": "Maximum degree"}
_REPLAYED_UP_TO = 150


def film(scenario: Scenario, view: View) -> Film:
    """One operation, the latest unless the view names another, and then one query."""
    history = History(scenario)
    steps = additions_and_cancellations(history)
    if not steps:
        return empty_film(history, "Then click an edge to cancel it.")
    nth = view.integer("op", 1, len(steps), len(steps))
    key = view.choice("structure", _STRUCTURES, "msf")
    scene = _Scene(history, steps, nth, key == "degree", view.get("pin", ""))
    scene.operate()
    middle = scene.updates[len(scene.updates) * 2 // 3].time if scene.updates else 0
    t = parse_time(view["t"], scenario.clock) if "t" in view else middle
    scene.film.start = len(scene.film.steps) * ("t" in view)
    scene.ask(t)
    result = scene.film
    result.forms = [history.form(), Form("cancel_edge", "Cancel edge", [history.edge_field()])]
    result.controls[:0] = [
        step_choice("Show", steps, nth, ("cancel", "add")),
        Choice("Inside", "structure", list(_STRUCTURES.items()), key, stay=True),
        Entry("Ask at time", "t", history.when(t)),
        Preset("Why rebuild? Try crowded times", "crowded"),
    ]
    return result


class _Scene(RebuildScene):
    checkpoints: FullyRetroactive[Edge, Any]

    def __init__(self, history: History, steps: list[Step], nth: int, degree: bool, pin: str):
        self.history, self.degree = history, degree
        self.adds, self.edge = steps[nth - 1]
        checkpoints = FullyRetroactive[Edge, Any](MaxDegree if degree else PlainDynamicMSF)
        loaded = 0 if len(steps) <= _REPLAYED_UP_TO else nth - 1
        checkpoints.load(standing_after(steps[:loaded]), lambda structure: structure.copy())
        for adds, edge in steps[loaded : nth - 1]:
            (checkpoints.insert if adds else checkpoints.remove)(edge)
        updates = in_time_order(standing_after(steps[:nth]))
        self.both = updates if self.adds else list(checkpoints.timeline)
        legend = LEGEND | {"edge added": "topped up or replayed"}
        if not self.adds:
            legend["edge focus"] = "being cancelled"
        if degree:
            legend["edge kept"], legend["edge plain"] = "at a vertex of top degree", "held"
        rows = max(len(checkpoints.sizes()), isqrt(len(updates)) + 2)
        chart = RankChart(len(self.both), rows, isqrt(len(updates)))
        super().__init__(GraphPicture(history, "", legend, self.both), chart, updates, pin)
        replays = longest_replay_chart(steps, nth)
        grid = Grid(["graph bars", "graph replays"], (1, 1.1), (1.65, 1))
        self.open(Film([self.graph.panel, chart.panel, replays], grid), checkpoints)
        self.code = REBUILD

    def look(self, structure: Any, held: Sequence[Edge]) -> tuple[list[Edge], str]:
        if not self.degree:
            return super().look(structure, held)
        top = set(structure.leaders())
        return [e for e in held if {e.u, e.v} & top], f"maximum degree {structure.maximum}"

    def why_rebuild(self, marks: Sequence[int]) -> str:
        m = marks[-1]
        return (
            f"The countdown has run out, so rebuild. With m = {m:,}, blocks have b = {isqrt(m)} "
            f"updates, and the last checkpoint is number k = {len(marks) - 1}."
        )

    def counters(self) -> dict[str, object]:
        return super().counters() | {"Operations to a rebuild": self.checkpoints.until_rebuild}

    def operate(self) -> None:
        edge, waiting = self.edge, self.checkpoints.until_rebuild - 1
        act = self.checkpoints.insert if self.adds else self.checkpoints.remove
        self.run(lambda: act(edge), self._trace)
        for bar in self.chart.bars:
            bar.held, bar.added = bar.held + bar.added, 0
        if waiting:
            say = f"That is all. The next rebuild is {count(waiting, 'operation')} away."
            self.step(say, OPERATE.at("count"), self.chart.bars[-1])

    def _trace(self, event: Event) -> None:
        edge, bars = self.edge, self.chart.bars
        if isinstance(event, events.Inserted | events.Removed):
            reached = [bar for bar in bars if bar.held > event.position]
            for bar in reached:
                bar.lacks, bar.keeps = (edge, None) if self.adds else (None, edge)
            self.chart.show_updates(self.both, {edge.arrival: "enter" if self.adds else "leave"})
            say = (
                f"{'Insert' if self.adds else 'Cancel'} {named(edge)} at time "
                f"{self.history.when(edge.time)}, "
                f"in place {event.position + 1:,} of the timeline S. "
                f"That concerns {listing(bar.name for bar in reached) or 'no checkpoint'}."
            )
            self.step(say, OPERATE.at("store"), (reached or bars[-1:])[0], {edge.arrival: "focus"})
            self.chart.show_updates(self.updates, {edge.arrival: "enter"})
        elif isinstance(event, events.Reached):
            bar = bars[event.index]
            bar.held, bar.lacks, bar.keeps = bar.held + (1 if self.adds else -1), None, None
            self.work += 1
            say, roles = self._effect(event.receipt)
            self.step(f"In {bar.name}, {say}", OPERATE.at("apply"), bar, roles)

    def _effect(self, change: object) -> tuple[str, dict[int, str]]:
        edge = self.edge
        if not isinstance(change, Change):
            way, role = ("up", "enter") if self.adds else ("down", "leave")
            say = f"the degrees of {edge.u} and {edge.v} go {way} by one, in constant time."
            return say, {edge.arrival: role}
        if self.adds:
            swap = change.entered and Swap(edge, change.left)
            return outcome(edge, swap), swap_roles(edge, swap)
        roles, say = {edge.arrival: "leave"}, "was not in the forest, so the forest stays."
        if change.entered:
            roles[change.entered.arrival] = "enter"
            say = f"leaves, and {named(change.entered)}, the lightest edge across the gap, enters."
        elif change.left:
            say = "leaves, and no edge crosses the gap."
        return f"{named(edge)} {say}", roles

    def ask(self, t: Number) -> None:
        seen, when = self.checkpoints.timeline.count_until(t), self.history.when(t)
        bar = self.chart.bars[self.checkpoints.index_for(seen)]
        self.chart.marks = ()
        say = (
            f"A query at time {when} must see {count(seen, 'update')}. {bar.name} is the last "
            "checkpoint that holds no more than that."
        )
        options = {f"bar {each.key}": each.name for each in self.chart.bars}
        prompt = f"A query must see {count(seen, 'update')}. Which checkpoint answers it?"
        self.film.ask(Question(prompt, options, f"bar {bar.key}"))
        self.step(say, QUERY.at("choose"), bar)

        def answer(structure: Any) -> None:
            bar.added, (_, words) = seen - bar.held, self.look(structure, self.updates[:seen])
            say = (
                f"Replay {count(bar.added, 'update')}, "
                f"and read the answer for time {when}: {words}."
            )
            self.step(say, QUERY.at("answer"), bar)

        self.checkpoints.query(t, answer)
        bar.added = 0
        self.step(f"Roll back, and {bar.name} is as it was.", QUERY.at("undo"), bar)
