"""The questions about M and about weight classes. The structures give the answers."""

from ...film.question import Question, Typed, yes_or_no
from ...film.typeset import listing
from ...msf.edge import Edge
from ...msf.kruskal import total
from ...retro.connectivity import RetroactiveConnectivity
from ...scenario.values import Number
from ...scenes.graphs.history import History
from ...scenes.words import number
from .classes import Rounding


def joined_since(
    history: History, structure: RetroactiveConnectivity, a: str, b: str
) -> Typed | None:
    """Asks when a and b become connected, if they do and that time is a plain number."""
    latest = structure.joining_edge(a, b)
    if latest is None or history.scenario.clock != "number":
        return None
    return Typed(
        f"Each edge shows the time at which it appears. From what time on are {a} and {b} "
        "connected?",
        latest.time,
        f"The latest edge on their path in M is {_timed(history, latest)}.",
        kind="joined-since",
        about={"a": a, "b": b, "scenario": history.digest},
        panels=["graph"],
        too_low=f"{latest.u}–{latest.v} is still missing then, and no path is complete sooner.",
        too_high=f"The path from {a} to {b} in M is complete before then.",
    )


def together(
    history: History,
    structure: RetroactiveConnectivity,
    latest: Edge,
    pair: tuple[str, str],
    t: Number,
) -> Question:
    """Asks whether a pair, whose path in M has this `latest` edge, is connected at time t."""
    (a, b), when, edge = pair, history.when(t), _timed(history, latest)
    joined = structure.connected(a, b, t)
    why = f"The latest edge on their path in M is {edge}, which is after {when}."
    why_not = f"At time {when}, {latest.u}–{latest.v} is missing, and no path is complete sooner."
    if joined:
        why = f"The latest edge on their path in M is {edge}, which is not after {when}."
        why_not = f"Every edge on the path from {a} to {b} in M is there by time {when}."
    return yes_or_no(
        f"Each edge shows the time at which it appears. Are the marked vertices connected at time "
        f"{when}?",
        joined,
        why,
        kind="pair-together",
        about={"a": a, "b": b, "time": when, "scenario": history.digest},
        why_not=why_not,
    )


def new_edge(
    history: History,
    structure: RetroactiveConnectivity,
    latest: Edge,
    pair: tuple[str, str],
    t: Number,
) -> Question:
    """Asks why M takes or refuses a new edge between a pair. The edge is tried, and cancelled."""
    (a, b), when, edge = pair, history.when(t), _timed(history, latest)
    tried = structure.add_edge(a, b, t)
    enters = tried in structure.spanning_forest(t)
    structure.cancel(tried)
    why = f"Their path in M is complete with {edge}, so the new edge is the latest on its cycle."
    if enters:
        why = f"The latest edge on its cycle is {edge}. The new edge is earlier, and replaces it."
    return Question(
        f"M is the minimum spanning forest by time. An edge between the marked vertices is "
        f"inserted at time {when}. What does M do with it, and why?",
        {
            "enters": "It takes it, since it joins them sooner than their path in M does",
            "out": "It leaves it out, since their path in M is complete by then",
        },
        "enters" if enters else "out",
        why,
        kind="new-edge",
        about={"a": a, "b": b, "time": when, "scenario": history.digest},
        topic="why",
        why_not={
            "enters": f"No edge on their path in M is later than {when}, so none can give way.",
            "out": f"At time {when}, their path in M still lacks {edge}.",
        },
    )


def after_cancelling(history: History, pair: tuple[str, str], gone: Edge, latest: Edge) -> Typed:
    """Asks when a pair is joined once an edge is `gone`. `latest` is the edge that then does it."""
    a, b = pair
    return Typed(
        "Each edge shows the time at which it appears. The edge marked ▼ is cancelled, as if it "
        f"had never been inserted. From what time on are {a} and {b} connected then?",
        latest.time,
        f"The earliest edge between the two halves of the broken tree mends M. The latest edge on "
        f"the path from {a} to {b} is then {_timed(history, latest)}.",
        kind="after-cancelling",
        about={"a": a, "b": b, "edge": gone.arrival, "scenario": history.digest},
        topic="idea",
        too_low="Without the cancelled edge, no path between them is complete by then.",
        too_high="A path is complete sooner. Look for the earliest edge that mends M.",
        mistakes={gone.time: "That is the time of the cancelled edge, which no longer exists."},
    )


def which_class(rounding: Rounding, edge: Edge) -> Question:
    """Asks what the weight of the marked `edge` is rounded to."""
    own, weight = rounding.msf.weight_class(edge.weight), number(edge.weight)
    values = {j: f"{float(rounding.msf.rounded(j)):,.4g}" for j in rounding.classes}
    return Question(
        f"Weights are rounded to powers of 1 + ε = {rounding.base}, so that the estimate is never "
        "too small. What does the weight of the marked edge count as?",
        {f"class{j}": value for j, value in values.items()},
        f"class{own}",
        f"The least power of {rounding.base} that is not below {weight} is {values[own]}.",
        kind="weight-class",
        about={"u": edge.u, "v": edge.v, "weight": edge.weight, "base": rounding.base},
        why_not={
            f"class{j}": f"{value} is below the weight {weight}, and weights are rounded up."
            if j < own
            else f"A smaller power than {value} is enough for the weight {weight}."
            for j, value in values.items()
        },
    )


def estimate(history: History, rounding: Rounding, exact: list[Edge], t: Number) -> Typed | None:
    """Asks for the estimate at time t, if it is a whole number of a handy size."""
    counts = {j: n for j, n in rounding.msf.class_counts(t).items() if n}
    value = sum(n * rounding.msf.rounded(j) for j, n in counts.items())
    if not 0 < value < 10**6 or value != int(value):
        return None
    terms = (f"{n} × {float(rounding.msf.rounded(j)):g}" for j, n in counts.items())
    return Typed(
        "The thick edges are the minimum spanning forest. What is its estimated weight, from "
        f"classes that round each weight up to a power of 1 + ε = {rounding.base}?",
        int(value),
        f"The classes add {listing(terms, 8)}. That is at most {rounding.base} times the exact "
        f"{number(total(exact))}, because no weight grows by more.",
        kind="estimate",
        about={"scenario": history.digest, "base": rounding.base},
        topic="why",
        too_low="Each edge of the forest counts, and none is rounded down.",
        too_high="Only the forest’s edges count, and a weight that is a power stays as it is.",
        mistakes={total(exact): "That is the exact weight. The classes know only rounded ones."},
    )


def _timed(history: History, edge: Edge) -> str:
    return f"{edge.u}–{edge.v}, of time {history.when(edge.time)}"
