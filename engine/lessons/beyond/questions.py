"""The lesson's questions. Each is None where the picture could not settle it, or gives it away."""

from collections.abc import Mapping
from itertools import count as counting

from ...film.claim import figure
from ...film.question import Question, Typed
from ...film.typeset import count, listing
from ...msf.events import Climbed
from ...retro.gradual import top_up_budget
from ...retro.staircase_events import Placed
from ...scenes.graphs.history import History
from ...scenes.words import named
from .offers import Carried, Offer, ZipMove
from .runs import Insertion

About = Mapping[str, object]


def next_move(carried: Carried, move: ZipMove, about: About) -> Question | None:
    """Which end of the carried edge moves, and whether its label changes."""
    climbs, low = isinstance(move, Climbed), move.vertex
    held = move.label if isinstance(move, Climbed) else move.old_label
    if held is None or held.weight == carried.edge.weight:
        return None
    high, edge = carried.v if low == carried.u else carried.u, named(carried.edge)
    options, why_not = {}, {}
    for v in sorted((low, high), key=str):
        options[f"keep {v}"] = f"{v} keeps its label, and is passed"
        options[f"take {v}"] = f"{v} takes the carried edge as its label"
    for verb in "keep", "take":
        why_not[f"{verb} {high}"] = f"{high} has the higher priority, so it waits for {low}."
    why_not[f"keep {low}"] = f"Its label {named(held)} is heavier than {edge}, so it gives way."
    why_not[f"take {low}"] = f"Its label {named(held)} is lighter than {edge}, so it stays."
    return Question(
        "Zip is carrying the marked edge between the two marked vertices. What is its next move?",
        options,
        f"{'keep' if climbs else 'take'} {low}",
        f"{low} is the lower end, and ends up with the lighter of {named(held)} and {edge}.",
        why_not=why_not,
        kind="zip-move",
        topic="idea",
        about=about,
        panels=["pointers"],
    )


def how_many_moves(made: Offer, about: About) -> Question | None:
    """How long an offer takes."""
    if not made.moves:
        return None
    route = [move.vertex for move in made.moves]
    most, answer = Question.most_options, min(len(route), Question.most_options)
    end = "the ends meet" if made.loser else f"the root {route[-1]} has taken the carried edge"
    why_not = {
        str(n): f"After {count(n, 'move')} the ends have not met, and the lower is {route[n]}."
        if n < answer
        else f"The offer is over after {count(len(route), 'move')}, when {end}."
        for n in range(1, most + 1)
    }
    return Question(
        "Zip is offered the marked edge. Each visit to the lower end is a move, even if that end "
        "is a root. How many moves does the offer take?",
        {str(n): str(n) for n in range(1, most)} | {str(most): f"{most} or more"},
        str(answer),
        f"The offer visits {listing(route, 12)}, and then {end}. The lower end always goes on to "
        "its old parent, so the new edge’s weight makes no difference to the route.",
        why_not=why_not,
        kind="zip-length",
        about=about,
        panels=["pointers"],
    )


def until_when(history: History, placed: Placed, about: About) -> Typed | None:
    """How far a new entry reaches."""
    item, after = placed.item, placed.after
    if after is None or history.scenario.clock != "number":
        return None
    if any(entry.edge.weight == item.edge.weight for entry in (*placed.removed, after)):
        return None
    edge, when = named(item.edge), history.when
    return Typed(
        f"The item at the marked time now gives {item.u} an entry for {edge}. At what time will "
        "the next entry in that staircase then begin?",
        after.time,
        f"Later entries that are heavier are deleted. The first lighter one is "
        f"{named(after.edge)}, at time {when(after.time)}, and it stays.",
        too_low=f"Until then {item.u} has no entry that is lighter than {edge}.",
        too_high=f"By then {item.u} has a lighter entry, which stays, and takes over.",
        mistakes={
            entry.time: f"That entry has the heavier {named(entry.edge)}, so it is deleted."
            for entry in placed.removed
        },
        kind="stair-until",
        topic="idea",
        about=about,
        panels=["stairs"],
    )


def how_long_to_finish(made: Insertion, about: About) -> Typed | None:
    """Why the top-ups end in time: the budgets cover what is lacking."""
    lack, budget, k = sum(made.lacks), top_up_budget(made.k), made.k
    if not lack or k < 3:
        return None
    needed, left = -(-lack // budget), (k + 1) ** 2 - 1 - made.m
    return Typed(
        "In the gradual rebuild, each insertion may spend ⌊1.5k⌋ + 2 updates on top-ups. At most "
        "how many more insertions can it take until no checkpoint is short of its mark?",
        needed,
        f"They lack {count(lack, 'update')}, and a budget is {budget}, so it takes at most "
        f"{count(needed, 'insertion')}. The next square leaves room for {left}. That is why the "
        "next shift finds every checkpoint at its mark or past it.",
        too_low="If the new updates are all late, no checkpoint takes them, and so few budgets of "
        f"{budget} do not cover the {lack} that are lacking.",
        too_high="What one checkpoint leaves of a budget goes to the next, and new updates can "
        "only help.",
        mistakes={lack: "That is how many updates they lack. One insertion supplies several."},
        kind="gradual-finish",
        topic="why",
        about=about,
        panels=["sizes"],
    )


def room_in_a_block(made: Insertion, about: About) -> Typed | None:
    """When the threshold would halve the first block or the last."""
    if len(made.blocks) < 3:
        return None
    m = made.m
    which, size = ("first", made.blocks[0]) if m % 2 else ("last", made.blocks[-1])
    more = next(more for more in counting(1) if (size + more) ** 2 > 4 * (m + more))
    return Typed(
        f"The threshold halves a block as soon as it has more than 2√m updates. Now m = {m}. If "
        f"all further updates fall in the {which} block, how many does it take to halve that?",
        more,
        f"It has {size}. With {more} more it has {size + more}, and for the first time that is "
        f"more than the threshold, which is then 2√{m + more} ≈ {figure(2 * (m + more) ** 0.5)}.",
        too_low="The block has not passed 2√m by then. Each new update raises m as well.",
        too_high="The block passes 2√m before that, and is halved at once.",
        kind="split-room",
        about={**about, "block": which},
        panels=["threshold"],
    )
