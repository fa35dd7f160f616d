"""The search of Holm's slots, in words: one sentence for each moment."""

from collections.abc import Mapping
from typing import NamedTuple

from ...film.model import Code
from ...film.palette import Role
from ...film.question import Question
from ...film.typeset import count, listing, sub
from ...msf import events
from ...msf.edge import Edge
from ...scenes.words import named
from .questions import rises_or_joins
from .recording import Moment

SEARCH = Code(
    "find the candidates for e",
    {
        "fill": "merge the waiting edges into a slot",
        "slots": "in each slot whose forest has e:",
        "level": "  for each level, from e’s down:",
        "look": "    take the half’s lightest spare",
        "rise": "    inside: it rises; take the next",
        "found": "    across: it is the candidate",
    },
)


class Telling(NamedTuple):
    """A `step` of the film, named after its line of the code. It `marks` the edge in question."""

    step: str
    say: str
    marks: Mapping[Edge, Role]
    question: Question | None = None


def tell(moment: Moment, following: Moment | None, digest: str, deleted: Edge) -> Telling:
    """Put a moment of the deletion of `deleted` into words. `digest` names the scenario."""
    event, state, level = moment.event, moment.state, moment.level
    assert state.slot is not None
    slot = sub("A", state.slot)
    if isinstance(event, events.SlotFilled):
        say = (
            f"First the waiting edges are merged with the slots up to {slot}, the first with room. "
            f"It starts afresh on level 0, with {count(state.sizes[state.slot], 'spare edge')} and "
            "the forest’s paths between their ends."
        )
        return Telling("fill", say, {})
    if isinstance(event, events.LevelSearched):
        say = (
            f"In slot {slot}, the cut splits a tree made of the forest edges of level {level} and "
            f"above. The search keeps to a half with no more of the slot’s vertices than the "
            f"other: {listing(moment.half, 4)}."
        )
        if not (following and isinstance(following.event, events.Examined)):
            say += f" No spare edge of level {level} touches it."
        return Telling("level", say, {})
    if isinstance(event, events.Examined):
        say = (
            f"Of the slot’s spare edges on level {level} that touch the glowing half, "
            f"{named(event.edge)} is the lightest. Look at it."
        )
        return Telling("look", say, {event.edge: "added"})
    assert isinstance(event, events.Raised | events.Reconnected)
    question = rises_or_joins(event, digest, deleted, level)
    if isinstance(event, events.Reconnected):
        say = (
            f"{named(event.edge)} has just one end in the half. So it joins the forest of slot "
            f"{slot} on level {level}, and is that slot’s candidate."
        )
        return Telling("found", say, {event.edge: "enter"}, question)
    return Telling("rise", _rise_words(event), {event.edge: "added"}, question)


def _rise_words(event: events.Raised) -> str:
    edge, level = named(event.edge), event.level
    if event.trees:
        return (
            f"{edge} has both ends in the half, so it cannot close the gap. It rises to "
            f"level {level}, along with the half’s {count(event.trees, 'forest edge')} of level "
            f"{level - 1}."
        )
    return (
        f"{edge} has both ends in the half, so it rises to level {level}. Until the slot "
        f"starts afresh, no search of level {level - 1} looks at it again."
    )
