"""The sets at each time, and whether the pair that was asked about is together then."""

from collections.abc import Sequence
from itertools import pairwise

import networkx as nx

from ...film.axes import coordinate
from ...film.model import Code, Film, Grid, Line
from ...film.palette import Role
from ...film.typeset import count
from ...forests.exact import Number
from ...retro.union_find import RetroactiveUnionFind, Union
from ...scenario.model import Scenario
from ...scenario.values import show_time, time_before
from ...scenes.forests.stage import pair_key
from ...scenes.pairs import about_a_pair
from .pictures import UnionsPicture, unions_chart
from .rotations import into_question, into_union

SAME_SET = Code(
    "same_set(a, b, t)",
    {
        "same": "if a = b: return yes",
        "apart": "if no path joins a and b:",
        "no": "  return no",
        "latest": "e ← latest union on that path",
        "compare": "return time of e ≤ t",
    },
)
_EMPTY = "Click empty space for an element. Then click two elements to unite them."
_MADE = (
    "At time {when}, {a} and {b} are in one set: the latest union on their path, {union} at time "
    "{since}, has been made."
)
_NOT_YET = (
    "At time {when}, {a} and {b} are apart: the latest union on their path, {union} at time "
    "{since}, has not yet been made."
)
_ABOUT_TIES = "Of several unions at one time, only the last one made can be deleted."


def timeline_film(scenario: Scenario, sets: RetroactiveUnionFind, edited: Number | None) -> Film:
    """One step for each time. It opens at the time that was `edited`, or where the pair meets."""
    picture, unions, clock = UnionsPicture(scenario), sets.unions(), scenario.clock
    pair, stops = picture.pair, _stops(scenario, unions, edited)
    latest = sets.latest_union(*pair) if pair else None
    path = nx.shortest_path(nx.Graph(union[:2] for union in unions), *pair) if latest else []
    chart = unions_chart(unions, stops, latest, scenario)
    film = Film([picture.panel, chart], Grid(["forest unions"], (1.15, 1)))
    for shown, t in pairwise([stops[0], *stops]):
        when = show_time(t, clock)
        together = bool(pair) and sets.same_set(pair[0], pair[1], t)
        glows: dict[str, Role] = {pair_key(a, b): "focus" for a, b in pairwise(path)}
        if latest:
            glows[pair_key(latest.a, latest.b)] = "enter" if together else "leave"
        picture.draw(unions, t, glows)
        chart.cursor("cursor", coordinate(t))
        how_many = len(scenario.vertices) - sum(union.time <= t for union in unions)
        picture.panel.retitle(f"The unions at time {when}: {count(how_many, 'set')}")
        if pair:
            say, line = _about_the_pair(scenario, pair, when, latest, together)
            film.stack = [f"same_set({pair[0]}, {pair[1]}, {when})"]
            film.lead_into(into_question(scenario))
        elif unions:
            made = [union for union in unions if union.time == t]
            film.lead_into(into_union(scenario, made[-1]) if made else None)
            say = f"At time {when}: {count(how_many, 'set')}. Ask “Same set?” about two."
            line = None
        else:
            say, line = _EMPTY, None
        queries = sets.same_set, sets.latest_union  # a question is put over the step before
        film.ask(about_a_pair(scenario, pair, shown, *queries, "in one set"))
        film.step(
            say,
            line,
            {"Sets": how_many},
            id=f"time:{when}",
            label=f"time {when}",
            at=coordinate(t),
            values=None if t == stops[-1] else {"time": when},  # at the end, time moves on
        )
    opening = latest.time if edited is None and latest else edited
    film.start = 0 if opening is None else stops.index(opening)
    if len({union.time for union in unions}) < len(unions):
        film.note = _ABOUT_TIES
    return film


def _stops(scenario: Scenario, unions: Sequence[Union], edited: Number | None) -> list[Number]:
    """The times of the unions and of the edit, and one before them all."""
    times = {union.time for union in unions}
    if edited is not None:
        times.add(edited)
    return [time_before(min(times), scenario.clock), *sorted(times)] if times else [0]


def _about_the_pair(
    scenario: Scenario, pair: Sequence[str], when: str, latest: Union | None, together: bool
) -> tuple[str, Line | None]:
    a, b = pair
    if a == b:
        return f"{a} is always in its own set.", SAME_SET.at("same")
    if latest is None:
        return f"{a} and {b} are never together: no path of unions joins them.", SAME_SET.at("no")
    union, since = f"{latest.a}–{latest.b}", show_time(latest.time, scenario.clock)
    say = (_MADE if together else _NOT_YET).format(when=when, a=a, b=b, union=union, since=since)
    return say, SAME_SET.at("compare")
