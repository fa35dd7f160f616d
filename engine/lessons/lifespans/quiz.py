"""The questions that a student is asked, as the graph goes through time and as a query runs."""

from collections.abc import Collection, Mapping, Sequence

from ...film.question import Question
from ...film.typeset import listing
from ...msf.edge import Edge
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import edge_key
from ...scenes.words import named

_JOINS = {
    "msf": (
        "Look at the lifespans. Which edge joins the forest at time {when}? Of equal weights, the "
        "earlier edge counts as lighter."
    ),
    "connected": (
        "Look at the lifespans. Which edge joins the path from {u} to {v} in the minimum spanning "
        "forest at time {when}? Of equal weights, the earlier edge counts as lighter."
    ),
    "degree": (
        "Look at the lifespans. The marked edges are those at the vertices of the largest weighted "
        "degree. Which edge joins them at time {when}?"
    ),
}


def which_joins(
    history: History,
    question: str,
    pair: tuple[str, str],
    when: str,
    before: Collection[Edge],
    after: Sequence[Edge],
) -> Question | None:
    """Asks which edge the answer gains from `before` to `after`, unless it gains several."""
    newcomers = [edge for edge in after if edge not in before]
    if len(newcomers) > 1:
        return None
    # Between edges of one weight and time only the order of arrival decides, and no picture has it.
    right = {(edge.weight, edge.time) for edge in newcomers}
    offered = [
        edge
        for edge in history.standing
        if edge in newcomers or (edge not in before and (edge.weight, edge.time) not in right)
    ]
    options = {edge_key(e): f"{named(e)}, from time {history.when(e.time)}" for e in offered}
    about: dict[str, object] = {"time": when, "before": sorted(edge.arrival for edge in before)}
    about["edges"] = [(edge.u, edge.v, str(edge.weight)) for edge in offered]
    if question == "connected":
        about["u"], about["v"] = pair
    why = f"The answer then has {listing(map(named, after), 8)}."
    return Question(
        _JOINS[question].format(when=when, u=pair[0], v=pair[1]),
        options | {"none": "None"},
        edge_key(newcomers[0]) if newcomers else "none",
        why if after else "The answer then has no edge.",
        kind=f"joins-{question}",
        about=about,
    )


def how_many_held(when: str, held: Sequence[Edge]) -> Question:
    """For the matching, of which a graph has many: asks how many edges it is chosen from."""
    right = len(held)
    first = right - right % 4
    return Question(
        f"Look at the lifespans. How many edges does the query for time {when} collect?",
        {str(number): str(number) for number in range(first, first + 4)},
        str(right),
        "Its path holds each edge of that time exactly once.",
        kind="edges-held",
        about={"time": when, "edges": sorted(edge.arrival for edge in held)},
    )


def which_child(when: str, intervals: Mapping[str, str], taken: str) -> Question:
    """`intervals` has the times that each child covers, by its key in the picture."""
    prompt = f"Which child does the query for time {when} go to?"
    about = {"time": when, "children": list(intervals.values())}
    return Question(prompt, intervals, taken, kind="query-child", about=about)
