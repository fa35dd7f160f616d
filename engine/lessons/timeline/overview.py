"""One step for each time at which the graph changes. Each is a real query."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from ...film.axes import Axis, coordinate, time_axis, value_axis
from ...film.chart import ChartPanel
from ...film.controls import Button, Switch
from ...film.model import Callee, Film, Grid
from ...film.palette import Role
from ...film.question import Question
from ...film.typeset import count
from ...forests.exact import difference
from ...msf.edge import Edge
from ...msf.spanning import Swap
from ...scenes.graphs.calls import query_frame
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture, replayed_roles
from ...scenes.graphs.query_code import QUERY
from ...scenes.graphs.questions import what_happens
from ...scenes.graphs.stops import Stops
from ...scenes.graphs.time_chart import TimeChart
from ...scenes.view import View
from ...scenes.words import checkpoint, named, number, signed, with_tie_rule
from .query import LEGEND
from .survey import Answer, Answers, surveyed

_ASKED_UP_TO = 60  # edges in a forest, past which a path is too hard to follow
_EDIT_LEGEND = {"glow enter": "▲ in, by your last edge", "glow leave": "▼ pushed out by it"}


def overview_film(history: History, view: View) -> Film:
    """Opens on the view's time `t`, or else on the user's last edge."""
    clock, edit, m = history.scenario.clock, history.edit, len(history.edges)
    stops = Stops(history, view, (edge.time for edge in history.edges), edit.time if edit else None)
    unmarked = view.get("marks") == "0"
    if unmarked:
        edit = None

    axis = time_axis(stops, clock)
    with surveyed(history, stops, edit) as (msf, before, after):
        sizes, checkpoints = msf.checkpoint_sizes(), msf.checkpoints
        counts = [checkpoints.timeline.count_until(t) for t in stops]
        indices = [checkpoints.index_for(seen) for seen in counts]
        bars = TimeChart(history, checkpoints, axis, edit, tall=False)

    graph = GraphPicture(history, "", LEGEND | _EDIT_LEGEND)
    weights = _weight_chart(axis, after, before)
    grid = Grid(["graph checkpoints", "graph weight"], (1, 1), (2.05, 1))
    film = Film([graph.panel, bars.panel, weights], grid, slider="Time")
    last_seen, last_forest, present = 0, list[Edge](), set[int]()
    for (t, answer), seen, index in zip(after.items(), counts, indices, strict=True):
        size = sizes[index]
        present = present.union(edge.arrival for edge in history.by_time[last_seen:seen])
        arrivals = answer.arrivals
        say = _how(history.when(t), answer, index, size, seen)
        glows: dict[int, Role] = {}
        if edit and t in before:
            ousted = next(map(history.edges.__getitem__, before[t].arrivals - arrivals), None)
            say += " " + _effect(edit, edit.arrival in arrivals, ousted, answer, before[t])
            if edit.arrival in arrivals:
                glows[edit.arrival] = "enter"
            if ousted:
                glows[ousted.arrival] = "leave"
        replayed = replayed_roles(history.by_time[size:seen], arrivals)
        graph.paint_arrivals(present, arrivals, replayed, glows)
        graph.panel.retitle(f"The graph at time {history.when(t)}")
        bars.choose(index, seen)
        bars.lend(index, answer.forest, replayed)
        bars.show_time(coordinate(t))
        weights.cursor("cursor", coordinate(t))
        counters = {
            "Forest weight": number(answer.weight),
            "Forest edges": len(answer.forest),
            "Updates so far": f"{seen:,} of {m:,}",
            "Replayed": seen - size,
        }
        latest = history.by_time[max(0, seen - 1)]
        values = {"t": history.when(t), "insertion": f"{latest.arrival + 1}"}
        if seen < m:  # at the end of the history, the form's own time moves on
            values["time"] = history.when(t)
        line = QUERY.at("answer")
        if seen == last_seen + 1 and len(answer.forest) <= _ASKED_UP_TO:
            film.ask(_next_update(history, latest, last_forest, answer.forest))
        last_seen, last_forest = seen, answer.forest
        when, at = history.when(t), coordinate(t)
        film.lead_into(Callee(query_frame(when), {"show": "query", "t": when}))
        film.step(say, line, counters, id=f"time:{t}", label=when, at=at, values=values)
    film.note = f"{graph.note} {bars.sketches.note}".strip()
    film.controls = [
        Button("Show this query", {"show": "query"}, carry=["t"]),
        Button("Show this insertion", {"show": "insertion"}, carry=["t", "insertion"]),
        Button("Show the checkpoints", {"show": "checkpoints", "checkpoint": None}, carry=["t"]),
    ]
    if history.edit:
        film.controls.append(Switch("Unmark my last edge", "marks", "0", unmarked, stay=True))
    stops.finish(film)
    return film


def _how(when: str, answer: Answer, index: int, size: int, seen: int) -> str:
    if not seen:
        return f"At time {when} no edge exists yet, and the empty checkpoint D₀ is the answer."
    name, replayed = checkpoint(index), seen - size
    weighs = f"At time {when} the forest weighs {number(answer.weight)}."
    if not size:
        return f"{weighs} {name} is empty, so the query replays {count(replayed, 'update')}."
    held = count(size, "update") if size > 1 else "update"
    if not replayed:
        return f"{weighs} {name} holds the first {held}, and nothing needs replaying."
    if replayed == 1:
        return f"{weighs} {name} holds the first {held}, and 1 more is replayed."
    return f"{weighs} {name} holds the first {held}, and {replayed:,} more are replayed."


def _next_update(
    history: History, edge: Edge, before: Sequence[Edge], after: Sequence[Edge]
) -> Question:
    """Put over the forest just `before` the update, which is the only one at its time."""
    swap = None
    if any(other.arrival == edge.arrival for other in after):
        kept = {other.arrival for other in after}
        swap = Swap(edge, next((other for other in before if other.arrival not in kept), None))
    question = what_happens(history, edge, swap, after, "this forest, as the next update")
    return replace(question, panels=["graph"])  # the charts show what follows


def _effect(edit: Edge, used: bool, ousted: Edge | None, now: Answer, before: Answer) -> str:
    if edit.u == edit.v:
        return f"Your edge {named(edit)} is a loop, and a loop is never in a forest."
    if not used:
        say = (
            f"Your edge {named(edit)} changes nothing at this time: it is the heaviest on a cycle."
        )
        return with_tie_rule(say, edit, now.forest)
    change = signed(difference(now.weight, before.weight))
    if ousted is None:
        return f"Your edge {named(edit)} joins two trees, a change of {change}."
    say = f"Your edge {named(edit)} keeps {named(ousted)} out, a change of {change}."
    return with_tie_rule(say, ousted, [edit])


def _weight_chart(axis: Axis, after: Answers, before: Answers) -> ChartPanel:
    """The weight against time. A strip spells out the last edit, which may be too small to see."""
    weights = [answer.weight for answer in (*after.values(), *before.values())]
    y = value_axis(weights, below=0.25 if before else 0)
    strip = (y.start, y.start + 0.2 * (y.stop - y.start))
    legend = {"line kept": "now", "line ghost": "before your last edge", "band enter": "change"}
    x = replace(axis, title="")
    chart = ChartPanel("weight", "Forest weight", legend, x, y, left=66, scrubbed=True)
    xs = [*map(coordinate, after), axis.stop]

    def curve(answers: Sequence[Answer]) -> list[float]:
        return [coordinate(answer.weight) for answer in (*answers, answers[-1])]

    if before:
        chart.line("ghost", xs, curve(list((after | before).values())), stairs=True)
    chart.line("kept", xs, curve(list(after.values())), stairs=True)
    changes = [difference(now.weight, before.get(t, now).weight) for t, now in after.items()]
    for change, run in groupby(range(len(changes)), key=changes.__getitem__):
        places = list(run)
        if change:
            span = (xs[places[0]], xs[places[-1] + 1])
            chart.band(f"change{places[0]}", "enter", span, strip, signed(change))
    return chart
