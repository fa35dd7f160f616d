"""The questions that a student is asked about the answers, the queries and the balance."""

from collections.abc import Collection, Sequence

from ...film.question import Question, Typed
from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...retro.scapegoat import D, Node
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import edge_key
from ...scenes.graphs.questions import choosing_among, edge_options
from ...scenes.words import named
from .balance import sides
from .pictures import Pictures, span_of

_JOINS = {
    "msf": (
        "The graph has just changed, at the upright line. The thick edges remain from the "
        "minimum spanning forest of before. Which edge joins the forest?"
    ),
    "connected": (
        "The graph has just changed, at the upright line. The thick edges remain from the "
        "forest’s path from {u} to {v}. Which edge is new on that path?"
    ),
    "degree": (
        "The graph has just changed, at the upright line. The thick edges were at the vertices "
        "of the largest weighted degree. Which other edge is at such a vertex now?"
    ),
}
_STAYS_OUT = {
    "msf": "{edge} exists now, but it is the heaviest edge on a cycle.",
    "connected": "{edge} exists now, but it is on no path of the forest from {u} to {v}.",
    "degree": "{edge} exists now, but neither of its ends has the largest weighted degree.",
}


def which_joins(
    history: History,
    question: str,
    pair: tuple[str, str],
    when: str,
    present: Collection[Edge],
    change: tuple[Collection[Edge], Sequence[Edge]],
) -> Question | None:
    """Asks which edge the answer gains in a `change` from before to after, unless it is several.

    That it gains none is the usual case, and is asked only when one of its edges has gone.
    """
    (before, after), (u, v) = change, pair
    newcomers = [edge for edge in after if edge not in before]
    if len(newcomers) > 1 or not (newcomers or set(before).difference(present)):
        return None
    offered = sorted(edge for edge in history.standing if edge not in before)
    why_not = {
        edge_key(edge): _STAYS_OUT[question].format(edge=named(edge), u=u, v=v)
        if edge in present
        else f"The lifespan of {named(edge)} does not cover time {when}."
        for edge in offered
    }
    why_not["none"] = f"The thick edges are not the whole answer at time {when}: one is missing."
    about: dict[str, object] = {"scenario": history.digest, "time": when}
    if question == "connected":
        about["u"], about["v"] = pair
    why = f"At time {when} the answer has {listing(map(named, after), 8)}."
    return Question(
        choosing_among(offered, _JOINS[question].format(u=u, v=v)),
        edge_options(history, offered, lambda edge: edge.arrival + 1) | {"none": "None"},
        edge_key(newcomers[0]) if newcomers else "none",
        why if after else f"At time {when} the answer has no edge.",
        kind=f"joins-{question}",
        about=about,
        why_not=why_not,
    )


def how_many_held(history: History, when: str, path: Sequence[Node[D]]) -> Typed:
    """For the matching, of which a graph has many: asks how many edges it is chosen from."""
    held = sum(len(node.edges) for node in path)
    return Typed(
        "A query for the time at the upright line takes all the edges that the nodes on its path "
        "store. How many edges is that?",
        held,
        f"The path holds each edge of time {when} exactly once, and the line crosses "
        f"{count(held, 'bar')}.",
        kind="edges-held",
        about={"scenario": history.digest, "time": when},
        panels=["tree"],
        too_low="Every bar that the line crosses has a piece on the path, so none is missed.",
        too_high="The path holds no edge twice, and none whose bar misses the line.",
        mistakes={len(path[-1].edges): "That is the leaf alone. The nodes above it count too."},
    )


def which_child(pictures: Pictures[D], when: str, parent: Node[D], taken: Node[D]) -> Question:
    """Asks where the query for the time `when` goes from `parent`."""
    left, right = parent.children
    other = right if taken is left else left
    covered, missed = (pictures.interval(span_of(node)) for node in (taken, other))
    return Question(
        "The query is for the time at the upright line, and has come down to the lowest marked "
        "node. Where does it go next?",
        {pictures.key(left): "To the left child", pictures.key(right): "To the right child"},
        pictures.key(taken),
        f"That child covers {covered}, which has time {when}.",
        kind="query-child",
        about={"scenario": pictures.history.digest, "time": when, "child": covered},
        panels=["tree"],
        why_not={pictures.key(other): f"That child covers {missed}, which misses time {when}."},
    )


def how_many_pieces(pictures: Pictures[D], edge: Edge) -> Typed:
    """Asks, over the whole bar of `edge`, how many nodes store it."""
    homes = sorted((node for node, _ in pictures.homes(edge)), key=span_of)
    spans = listing(pictures.interval(span_of(node)) for node in homes)
    return Typed(
        f"The bar of the chosen edge, {named(edge)}, is still whole. How many nodes must store it?",
        len(homes),
        f"The highest nodes that lie within the lifespan are {spans}.",
        kind="piece-count",
        about={"scenario": pictures.history.digest, "edge": edge.arrival, "nodes": spans},
        panels=["tree"],
        too_low="So few nodes cannot cover the bar, unless one of them sticks out past its end.",
        too_high="Where both children lie within the lifespan, their parent stores the edge once.",
        mistakes={
            sum(node.size for node in homes): "That is one copy for each leaf. A higher node "
            "can stand for several leaves."
        },
    )


def which_is_rebuilt(
    pictures: Pictures[D], path: Sequence[Node[D]], top: Node[D] | None
) -> Question:
    """Asks which node of the `path` is the `top` of a rebuild, if any is."""
    options, why_not = {}, {}
    for depth, node in enumerate(path):
        if node.size < 4:  # fewer leaves cannot be out of balance
            continue
        key, (large, small) = pictures.key(node), sides(node)
        options[key] = f"The marked node at depth {depth}" if depth else "The root, at depth 0"
        why_not[key] = f"Its children have {large} and {small} leaves, and {large} ≤ 2·{small}."
        if large > 2 * small:
            why_not[key] = (
                "It is out of balance, but so is a higher node, whose rebuild mends both."
            )
    why = "At each node, the larger child has at most twice the leaves of the smaller."
    if top:
        large, small = sides(top)
        why = f"Its children have {large} and {small} leaves, and no higher node breaks the rule."
        why_not["none"] = f"One marked node has children of {large} and {small} leaves."
    return Question(
        "The marked nodes have just changed, and each node shows its number of leaves. Whose "
        "subtree is rebuilt?",
        options | {"none": "Nothing is rebuilt"},
        pictures.key(top) if top else "none",
        why,
        kind="which-is-rebuilt",
        about={"scenario": pictures.history.digest, "sizes": [node.size for node in path]},
        topic="idea",
        panels=["tree"],
        why_not=why_not,
    )


def tipping_point(pictures: Pictures[D], node: Node[D]) -> Typed:
    """Asks how many insertions a node in balance can take before it tips over."""
    large, small = sides(node)
    needed = 2 * small + 1 - large
    return Typed(
        "Each node shows its number of leaves. What is the least number of insertions that can put "
        "the marked node out of balance, if no higher node is rebuilt meanwhile?",
        needed,
        f"Its children have {large} and {small} leaves. The larger must reach 2·{small} + 1 = "
        f"{2 * small + 1}, which takes {count(needed, 'insertion')}. All of those save up for "
        "the rebuild.",
        kind="tipping-point",
        about={"scenario": pictures.history.digest, "node": pictures.key(node)},
        topic="why",
        panels=["tree"],
        too_low=f"An insertion adds one leaf, and the larger child may have up to {2 * small}.",
        too_high="Fewer are enough, if every one of them goes into the larger child.",
        mistakes={needed - 1: "That makes one child exactly twice the other, which is allowed."},
    )
