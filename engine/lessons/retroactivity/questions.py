"""Questions on what a correction does to a forest, and on what it costs."""

from collections.abc import Iterator, Sequence

from ...film.question import Question, Typed
from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...msf.kruskal import total
from ...retro.events import Chosen
from ...scenario.values import Number
from ...scenes.words import checkpoint, named, number, outcome
from .story import Story

_EFFECTS = {
    "joins": "It joins two trees, so the forest gains an edge",
    "replaces": "It closes a cycle that has a heavier edge, which leaves",
    "out": "It closes a cycle as the heaviest edge, so it stays out",
}


def effect(late: Edge, version: IncrementalMSF) -> str:
    """What the late edge does to the forest of `version`, in a sentence."""
    tried = version.copy()
    return outcome(late, tried.apply(late), tried)


def on_correction(
    story: Story, time: Number, version: IncrementalMSF, after: Sequence[Edge]
) -> Iterator[Question | Typed]:
    """About the forest at `time`. It is that of `version` in the record, and `after` in truth."""
    late, before = story.late, version.get_msf()
    if late.u == late.v:
        return
    about = {"edges": story.history.digest, "edge": late.arrival, "time": time}
    why, weight = effect(late, version), total(after)
    yield Typed(
        "The graph shows one moment of the record. A retroactive structure now inserts the "
        "forgotten edge, at or before that moment. What does the forest weigh then?",
        weight,
        f"{why} The weight was {number(total(before))}, and is now {number(weight)}.",
        too_low=f"That is lighter than any spanning forest of these edges. {why}",
        too_high=f"There is a lighter spanning forest. {why}",
        mistakes={
            total([*before, late]): f"That keeps every edge, but a forest has no cycle. {why}",
            total(before): f"That is the old version, which persistence would keep. {why}",
        },
        kind="corrected-weight",
        topic="idea",
        about=about,
        panels=["worlds", "graph"],
    )
    heaviest = version.heaviest(late.u, late.v)
    if heaviest and heaviest.weight == late.weight:
        return
    fact = f"The forest has no path from {late.u} to {late.v}, so there is no cycle."
    if heaviest:
        fact = (
            f"The forest has a path from {late.u} to {late.v} already. Its heaviest edge is "
            f"{named(heaviest)}, and the forgotten edge weighs {number(late.weight)}."
        )
    yield Question(
        "The graph shows one moment of the record. The forgotten edge is now inserted, at or "
        "before that moment. What does it do to this forest, and why?",
        _EFFECTS,
        "out" if late not in after else "joins" if len(after) > len(before) else "replaces",
        why,
        why_not={
            "joins": f"That needs its ends to be in different trees. {fact}",
            "replaces": f"That needs a heavier edge on a path between its ends. {fact}",
            "out": f"That needs a path of lighter edges between its ends. {fact}",
        },
        kind="effect",
        topic="why",
        about=about,
        panels=["worlds", "graph"],
    )


def on_insertion(story: Story, sizes: Sequence[int], reached: Sequence[int]) -> Typed:
    """How many checkpoints the late edge goes to."""
    rule = "A checkpoint must take the new edge just when it holds a later update."
    names = listing(map(checkpoint, reached))
    return Typed(
        "Each bar is a checkpoint. How many of them must be given the new edge?",
        len(reached),
        f"{rule} Here that means {names or 'none'}.",
        too_low=f"Then a checkpoint would give wrong answers. {rule}",
        too_high=f"A checkpoint that ends before the new edge does not change. {rule}",
        kind="reached",
        about={"edges": story.history.digest, "edge": story.late.arrival, "sizes": sizes},
        panels=["bars"],
    )


def on_query(story: Story, chosen: Chosen, replayed: int) -> Typed:
    """How many updates the query replays."""
    start = (
        f"{checkpoint(chosen.index)} is the last checkpoint that does not pass the query, and "
        f"holds {count(chosen.size, 'update')}."
    )
    return Typed(
        "Each bar is a checkpoint, and each dot an update. How many updates must be replayed to "
        "answer the query?",
        replayed,
        f"{start} The query needs {chosen.count}, so it replays {replayed}.",
        too_low=f"That stops short of the query. {start}",
        too_high=f"Fewer are enough. {start}",
        mistakes={chosen.count: f"That replays everything, as the naive way does. {start}"},
        kind="replayed",
        about={"edges": story.history.digest, "edge": story.late.arrival, "count": chosen.count},
        panels=["bars"],
    )
