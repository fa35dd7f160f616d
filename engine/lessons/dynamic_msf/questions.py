"""The questions about a gap, and about the search that closes it."""

from collections.abc import Collection

from ...film.question import Question, Typed
from ...film.typeset import count
from ...msf import events
from ...msf.edge import Edge
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import edge_key
from ...scenes.graphs.questions import choosing_among, edge_options
from ...scenes.words import named, with_tie_rule
from .gap import Gap

_MOST_DECOYS = 12
_FATES = {
    "inside": "No, because both of its ends glow",
    "outside": "No, because neither of its ends glows",
    "heavier": "No, because it crosses but is not the lightest",
    "replaces": "Yes, because no lighter edge crosses the gap",
}


def _fate(gap: Gap, edge: Edge) -> tuple[str, str]:
    """Which of `_FATES` a spare edge has, and a sentence that says so."""
    name, inside = named(edge), gap.ends_inside(edge)
    if inside == 2:
        return "inside", f"Both ends of {name} glow, so it does not cross the gap."
    if inside == 0 or not gap.found:
        return "outside", f"Neither end of {name} glows, so it does not cross the gap."
    if edge == gap.found:
        say = f"{name} has one glowing end, and is the lightest edge across the gap."
        return "replaces", with_tie_rule(say, edge, gap.across)
    say = f"{name} has one glowing end, but {named(gap.found)} crosses the gap too, and is lighter."
    return "heavier", with_tie_rule(say, edge, [gap.found])


def which_replaces(history: History, gap: Gap) -> Question:
    """The options are in order of weight."""
    offered = sorted({*gap.spares[:_MOST_DECOYS], *gap.across})
    why_not = {edge_key(edge): _fate(gap, edge)[1] for edge in offered}
    why_not["none"] = "The halves can be joined: a spare edge has just one glowing end."
    answer = edge_key(gap.found) if gap.found else "none"
    return Question(
        choosing_among(offered, "The forest edge marked ▼ is deleted. Which edge replaces it?"),
        edge_options(history, offered, lambda edge: edge.arrival + 1) | {"none": "None"},
        answer,
        why_not[answer] if gap.found else "No edge crosses the gap.",
        kind="which-replaces",
        about={"scenario": history.digest, "edge": gap.edge.arrival},
        panels=["graph"],
        why_not=why_not,
    )


def why_it_replaces(history: History, gap: Gap) -> list[Question]:
    """One question for each fate. An edge is left out if only a tie decides its fate."""
    weights = [edge.weight for edge in gap.across]
    untied = [edge for edge in gap.spares[:_MOST_DECOYS] if weights.count(edge.weight) < 2]
    return [_why(history, gap, edge) for edge in {_fate(gap, e)[0]: e for e in untied}.values()]


def _why(history: History, gap: Gap, edge: Edge) -> Question:
    fate, why = _fate(gap, edge)
    glowing = ("neither end glows", "just one end glows", "both ends glow")[gap.ends_inside(edge)]
    why_not = dict.fromkeys(_FATES, f"Look at {edge.u} and {edge.v} again: {glowing}.")
    if fate == "replaces":
        why_not["heavier"] = "Every other edge with one glowing end is heavier."
    if fate == "heavier":
        why_not["replaces"] = "Another edge with one glowing end is lighter."
    return Question(
        f"A forest edge is deleted, and one half of its tree glows. Does {named(edge)} replace it, "
        "and why?",
        _FATES,
        fate,
        why,
        kind="why-replaces",
        about={"scenario": history.digest, "deleted": gap.edge.arrival, "edge": edge.arrival},
        topic="why",
        panels=["graph"],
        why_not=why_not,
    )


def how_many_looks(history: History, gap: Gap, examined: Collection[Edge]) -> Typed:
    """Asks for the cost of a plain search, which has `examined` these edges."""
    looks, across = len(set(examined)), len(gap.across)
    return Typed(
        "A forest edge is deleted, and the plain method searches the glowing half. How many "
        "different spare edges does it look at?",
        looks,
        f"It looks at each spare edge with an end in the half: {count(across, 'edge')} across the "
        f"gap, and {looks - across:,} inside the half.",
        kind="plain-looks",
        about={"scenario": history.digest, "edge": gap.edge.arrival},
        panels=["graph"],
        too_low="It cannot stop early: any spare edge at a glowing vertex might be the lightest.",
        too_high="It never meets a spare edge with no glowing end, and forest edges do not count.",
        mistakes={
            len(gap.spares): "That is every spare edge, but it keeps to those at glowing vertices.",
            across: "That many cross the gap, but it must also look at those inside the half.",
        },
    )


def rises_or_joins(
    event: events.Raised | events.Reconnected, digest: str, deleted: Edge, level: int
) -> Question:
    """Asks what a search on levels does with the edge that it looks at."""
    name, rises = named(event.edge), isinstance(event, events.Raised)
    return Question(
        "One half glows, and so does the edge that Holm’s search looks at. What becomes of it?",
        {"rises": "It rises a level", "joins": "It joins the slot’s forest"},
        "rises" if rises else "joins",
        f"Both ends of {name} are in the half."
        if rises
        else f"Just one end of {name} is in the half.",
        kind="rises-or-joins",
        about={
            "scenario": digest,
            "deleted": deleted.arrival,
            "edge": event.edge.arrival,
            "level": level,
        },
        topic="idea",
        why_not={
            "rises": "Only an edge inside the half rises. This one leads out, and closes the gap.",
            "joins": "With both ends in the half it would close a cycle, and not the gap.",
        },
    )
