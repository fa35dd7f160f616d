"""The questions about a cancellation, the room that a checkpoint needs, and a query."""

from collections.abc import Iterable, Sequence

from ...film.question import Question, Typed
from ...film.typeset import count, listing
from ...msf.dynamic import Change
from ...msf.edge import Edge
from ...scenes.graphs.rank_chart import Bar
from ...scenes.words import named

_OUTCOMES = {
    "stays": "Its forest stays as it is",
    "replaced": "Another edge enters its forest",
    "splits": "One of its trees falls apart",
}


def how_many_reached(digest: str, edge: Edge, bars: Sequence[Bar], reached: Sequence[Bar]) -> Typed:
    """Asks how many of `bars` must give up the cancelled `edge`."""
    why = "No checkpoint reaches as far as that update, so only the timeline changes."
    if reached:
        why = f"The bars that reach past it are those of {listing(bar.name for bar in reached)}."
    return Typed(
        "The update that is marked with a cross is cancelled. How many checkpoints must delete it?",
        len(reached),
        why,
        kind="cancel-reaches",
        about={"scenario": digest, "edge": edge.arrival},
        topic="idea",
        panels=["bars"],
        too_low="Each checkpoint is a separate structure, so every one that holds it must act.",
        too_high="A checkpoint whose bar ends before the cross never had that update.",
    )


def cancel_outcome(
    digest: str, name: str, edge: Edge, change: Change, others: Iterable[Edge]
) -> Question | None:
    """Asks what cancelling `edge` does to the forest of the checkpoint `name`.

    A weight hints at the answer, so the prompt has it only to tell `edge` from parallel `others`.
    A twin of the same weight leaves no fair question.
    """
    parallel = [other.weight for other in others if {other.u, other.v} == {edge.u, edge.v}]
    if edge.weight in parallel:
        return None
    which = named(edge) if parallel else f"{edge.u}–{edge.v}"
    answer, why = "stays", f"{named(edge)} is a spare edge in {name}, so no gap opens."
    why_not = dict.fromkeys(
        _OUTCOMES, f"That needs a gap, but {named(edge)} is not in this forest."
    )
    if change.left:
        answer, why = "splits", f"No edge that {name} holds crosses the gap."
        why_not = {
            "stays": f"{named(edge)} is in this forest, so the forest must lose it.",
            "replaced": f"Only an edge that {name} holds can enter, and none crosses the gap.",
            "splits": f"{name} holds a spare edge that joins the two halves again.",
        }
    if change.entered:
        answer, why = "replaced", f"{named(change.entered)} is its lightest edge across the gap."
    return Question(
        f"The graph shows one checkpoint. What happens in it when {which} is cancelled?",
        _OUTCOMES,
        answer,
        why,
        kind="cancel-outcome",
        about={"scenario": digest, "edge": edge.arrival, "checkpoint": name},
        topic="idea",
        panels=["graph", "bars"],
        why_not=why_not,
    )


def most_held(digest: str, bar: Bar, waiting: int) -> Typed:
    """Asks how large `bar` can be when the `waiting` operations are over."""
    return Typed(
        f"The next rebuild comes after {count(waiting, 'more operation')}. What is the most that "
        "the framed checkpoint can hold by then, in updates?",
        bar.held + waiting,
        f"{bar.name} holds {count(bar.held, 'update')}, and each operation can be an insertion "
        f"before its end: {bar.held:,} + {waiting:,} = {bar.held + waiting:,}. If it is reused, "
        "its new place must have room for that.",
        kind="most-held",
        about={"scenario": digest, "checkpoint": bar.index, "held": bar.held, "waiting": waiting},
        topic="why",
        panels=["bars"],
        too_low="Every one of those operations could insert an edge before this checkpoint’s end.",
        too_high="Between rebuilds, one operation gives a checkpoint at most one update.",
        mistakes={bar.held: "It holds that many now, but an insertion in its past makes it grow."},
    )


def last_that_fits(digest: str, bars: Sequence[Bar], chosen: Bar, seen: int) -> Question:
    """Cancellations can leave two checkpoints the same, so this asks for the last."""
    return Question(
        "A query must see just the updates to the left of the upright line. Which is the last "
        "checkpoint that it can start from?",
        {f"bar {bar.key}": bar.name for bar in bars},
        f"bar {chosen.key}",
        f"The query must see {count(seen, 'update')}, and {chosen.name} holds {chosen.held:,}.",
        kind="last-that-fits",
        about={"scenario": digest, "updates": seen, "sizes": [bar.held for bar in bars]},
        panels=["bars"],
        why_not={
            f"bar {bar.key}": f"{bar.name} holds {bar.held:,}, and the query may see only {seen:,}."
            if bar.held > seen
            else f"{bar.name} would do, but a later checkpoint also ends by the line."
            for bar in bars
        },
    )
