"""The questions about sums, blocks and queries. None rests on an order that the picture lacks."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence

from ...film.question import Question, Typed, yes_or_no
from ...film.typeset import listing
from ...msf.edge import Edge
from ...msf.kruskal import total
from ...msf.offline import Answered, BlockSorted
from ...msf.range_sums import Summed
from ...scenario.values import Number
from ...scenes.graphs.picture import edge_key
from ...scenes.words import named, number
from .run import Block

_ADDED_KINDS = {
    "certain": "Certain: it stays in the forest",
    "possible": "Possible: a query pushes it out",
    "useless": "Useless: it is out already",
}
_CHANGED_KINDS = {
    "certain": "Certain: yes, whatever they weigh",
    "possible": "Possible: it depends on their weights",
    "useless": "Useless: no, whatever they weigh",
}
_OLD_PATH = "Lighter unmarked edges join the ends of {edge}, so it is out in any case."
_NO_OLD_PATH = "No path of lighter unmarked edges joins the ends of {edge}, so it is not useless."
_NEW_PATH = "With the marked edges, a lighter path can join the ends of {edge}: it is not certain."
_NO_NEW_PATH = "Even with the marked edges, no lighter path joins the ends of {edge}."
_WHY = {
    "certain": _NO_NEW_PATH,
    "possible": "A lighter path can join the ends of {edge}, but only with a marked edge.",
    "useless": _OLD_PATH,
}
_WHY_NOT = {
    "certain": {"possible": _NO_NEW_PATH, "useless": _NO_OLD_PATH},
    "possible": {"certain": _NEW_PATH, "useless": _NO_OLD_PATH},
    "useless": {"certain": _OLD_PATH, "possible": _OLD_PATH},
}


def next_part(
    event: Summed, items: range, values: Sequence[Number], alone: str, block: str
) -> Question:
    """Asks whether the sum of `items` goes on with an item `alone`, or with its `block`."""
    item = event.start + 1
    why = f"The next item is number {item}, and a part of its block lies outside the range."
    why_not = f"The sum of the block of item {item} includes items from outside the range."
    if event.whole_block:
        why = f"The next block, of items {item} to {event.stop}, lies wholly in the range."
        why_not = f"Items {item} to {event.stop} are all wanted, so their stored sum saves steps."
    return Question(
        "The filled bars are being summed from the left, and any part that glows is in the sum "
        "already. What is added next?",
        {alone: "One item alone", block: "A whole block"},
        block if event.whole_block else alone,
        why,
        kind="next-part",
        about={"first": items.start + 1, "last": items.stop, "item": item, "items": len(values)},
        why_not={alone: why_not, block: why_not},
    )


def which_kind(block: BlockSorted, edges: Sequence[Edge], reweights: bool) -> Iterator[Question]:
    """Asks about one edge of each kind, from those of `edges` that the block leaves alone."""
    kinds = {edge.arrival: "certain" for edge in block.certain}
    kinds |= {edge.arrival: "possible" for edge in block.possible}
    changing, untied = {edge.arrival for edge in block.changing}, _untied(edges)
    ends = Counter(frozenset((edge.u, edge.v)) for edge in edges)
    random.Random(block.queries.start).shuffle(untied)
    chosen = {
        kinds.get(edge.arrival, "useless"): edge
        for edge in untied
        if edge.arrival not in changing
        and edge.u != edge.v
        and ends[frozenset((edge.u, edge.v))] < 2
    }
    for answer, edge in chosen.items():
        name = f"{edge.u}–{edge.v}"
        prompt = f"The next block adds the marked edges. What becomes of the old edge {name}?"
        if reweights:
            prompt = f"The next block changes the marked edges. Will {name} be in the forest?"
        yield Question(
            prompt,
            _CHANGED_KINDS if reweights else _ADDED_KINDS,
            answer,
            _WHY[answer].format(edge=named(edge)),
            kind="kind-when-changing" if reweights else "kind-when-adding",
            about=_facts(edge, edges) | {"first query": block.queries.start + 1},
            topic="idea",
            panels=["graph"],
            why_not={key: why.format(edge=named(edge)) for key, why in _WHY_NOT[answer].items()},
        )


def pushed_out(block: Block, edges: Sequence[Edge]) -> Iterator[Question]:
    """Asks which of a block's additions ends each possible edge."""
    added = list(zip(block.kinds.changing, block.answers, strict=True))
    if len(added) > Question.most_options:  # the options must give the order of them all
        return
    for edge in (edge for edge in _untied(edges) if edge in block.kinds.possible):
        culprit = next(new for new, answer in added if edge not in answer.chosen)
        yield Question(
            "A block has few possible edges, because each is pushed out by a query of its own. "
            f"The marked edges are added in the order of the options. Which pushes out the "
            f"possible edge of weight {number(edge.weight)}?",
            {edge_key(new): f"{new.u}–{new.v}" for new, _ in added},
            edge_key(culprit),
            f"{named(culprit)} closes a cycle on which {named(edge)} is the heaviest edge. One "
            "addition closes one cycle in the forest, so it pushes out one edge at most.",
            kind="pushed-out",
            about=_facts(edge, edges),
            topic="why",
            panels=["graph"],
            why_not={
                edge_key(new): f"After {named(new)}, {named(edge)} still has no lighter way round."
                if edge in answer.chosen
                else f"{named(edge)} is out before {named(new)} is added."
                for new, answer in added
            },
        )


def is_taken(event: Answered, edge: Edge, reweights: bool) -> Question | None:
    """Asks whether Kruskal takes the query's `edge`, unless its weight ties with another."""
    if edge not in _untied(event.small):
        return None
    taken = edge in event.chosen
    why = f"Its ends are already joined when Kruskal comes to {named(edge)}, so it stays out."
    why_not = f"In the contracted graph, {named(edge)} is the heaviest edge of a cycle."
    if taken:
        why = f"Its ends are still apart when Kruskal comes to {named(edge)}, so it is taken."
        why_not = f"To stay out, {named(edge)} would need lighter edges that join its ends."
    prompt = "A query adds the marked edge of the contracted graph. Is it then in the forest?"
    if reweights:
        prompt = "A query has just set the weight of the marked edge. Is that edge in the forest?"
    return yes_or_no(
        prompt,
        taken,
        why,
        kind="changed-taken" if reweights else "added-taken",
        about=_facts(edge, event.small) | {"query": event.query + 1},
        why_not=why_not,
        panels=["small"],
    )


def its_answer(block: BlockSorted, event: Answered) -> Typed:
    """Asks for the weight of the whole forest, from the contracted graph."""
    certain, chosen = total(block.certain), total(event.chosen)
    return Typed(
        f"The certain edges weigh {number(certain)} together, and contracting them leaves this "
        "graph. What does the minimum spanning forest of the whole graph weigh?",
        event.total,
        f"Kruskal takes {listing(map(named, event.chosen), 4) or 'no edge'}, which adds "
        f"{number(chosen)} to the certain {number(certain)}.",
        kind="query-answer",
        about={"query": event.query + 1, "certain": certain, "edges": len(event.small)},
        panels=["small"],
        too_low="No spanning forest is that light. It must join all that this graph joins.",
        too_high="A lighter forest exists. Take the lightest edges first, and skip any that "
        "closes a cycle.",
        mistakes={chosen: "That is the contracted graph’s forest alone. Add the certain edges."},
    )


def _untied(edges: Sequence[Edge]) -> list[Edge]:
    weights = Counter(edge.weight for edge in edges)
    return [edge for edge in edges if weights[edge.weight] == 1]


def _facts(edge: Edge, edges: Sequence[Edge]) -> dict[str, object]:
    """The edge, and the size of its graph to tell one scenario from another."""
    return {
        "edge": edge.arrival + 1,
        "u": edge.u,
        "v": edge.v,
        "weight": edge.weight,
        "edges": len(edges),
    }
