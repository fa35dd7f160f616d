"""Section 6.2.1: with its path-parents as parents, a link-cut tree is a 2-cut search tree."""

from collections.abc import Iterator, Mapping

import networkx as nx

from ...film.claim import Claim, chain
from ...film.model import Code, Film
from ...forests.link_cut import RootedLinkCutForest
from ...scenario.model import Scenario
from ...scenes.forests import stage
from ...scenes.forests.operations import replayed
from ...scenes.view import View
from .board import Frame, board_film
from .trees import Tree, forest_of

_MOST_SUBTREES = 8
_OUTLINE = Code(
    "A link-cut tree is a 2-cut STT",
    {
        "connected": "each subtree is connected",
        "edges": "each edge leads to an ancestor",
        "ends": "a stretch of a path has two ends",
    },
)
_NOTE = "The same operations ran on a link-cut tree, which has no free rotations."
_CONNECTED = (
    "Read each path-parent as a parent. A subtree is then a stretch of one preferred path, with "
    "all that hangs from the stretch. So it is connected in the forest."
)
_EDGES = (
    "Of two neighbours on a preferred path, one is above the other in its splay tree. Any other "
    "edge leads to a path-parent, which is above that whole splay tree. So this is a search tree."
)
_STRETCH = {
    (1, 1): "The subtree of {x} is the stretch {stretch}, with what hangs from it. Its boundary is "
    "{above}, just before the stretch, and {below}, just after it on the preferred path.",
    (1, 0): "The subtree of {x} is the stretch {stretch}, with what hangs from it. The preferred "
    "path ends there, so its only boundary vertex is {above}, just before the stretch.",
    (0, 1): "The subtree of {x} is the stretch {stretch}, with what hangs from it. It starts at "
    "the forest’s root, so its only boundary vertex is {below}, just after the stretch.",
    (0, 0): "The subtree of {x} is a whole tree of the forest, so it has no boundary.",
}
_ALL = (
    "A stretch has only two ends, so no subtree has a third boundary vertex. The link-cut tree "
    "is a 2-cut search tree, which also keeps a left-to-right order."
)


def film(scenario: Scenario, view: View) -> Film:
    """The scenario's operations on the real link-cut tree, and its pointers as a search tree."""
    forest = replayed(scenario, RootedLinkCutForest())
    tree = Tree(forest_of(scenario), {v: node.parent for v, node in forest.snapshot().items()})
    sequences: list[list[str]] = forest.sequences()
    frames = _frames(
        tree, {v: path for path in sequences for v in path}, forest.represented_parents()
    )
    result = board_film(scenario, list(frames), {v: i for i, s in enumerate(sequences) for v in s})
    result.note = _NOTE
    return result


def _frames(tree: Tree, paths: Mapping[str, list[str]], up: Mapping[str, str]) -> Iterator[Frame]:
    graph = tree.graph
    connected = sum(nx.is_connected(graph.subgraph(below)) for below in tree.subtrees.values())
    claim = chain(r"\#\{\text{connected subtrees}\} = n", connected, ("=", len(graph)))
    yield Frame("connected", tree, _CONNECTED, line=_OUTLINE.at("connected"), claim=claim)
    upright = sum(u in tree.subtrees[v] or v in tree.subtrees[u] for u, v in graph.edges)
    claim = chain(
        r"\#\{\text{edges to an ancestor}\} = \#\{\text{edges}\}",
        upright,
        ("=", graph.number_of_edges()),
    )
    yield Frame("edges", tree, _EDGES, line=_OUTLINE.at("edges"), claim=claim)
    widest = sorted(graph, key=lambda x: (-tree.b(x), -len(tree.subtrees[x])))
    for x in widest[:_MOST_SUBTREES]:
        yield _stretch(tree, x, paths[x], up)
    claim = chain(r"\max_x b(x) \le 2", tree.b(widest[0]), ("≤", 2))
    yield Frame("all", tree, _ALL, line=_OUTLINE.at("ends"), claim=claim)


def _stretch(tree: Tree, x: str, path: list[str], up: Mapping[str, str]) -> Frame:
    stretch = [v for v in path if v in tree.subtrees[x]]
    above, below = up.get(stretch[0]), next(iter(path[path.index(stretch[-1]) + 1 :]), None)
    ends = int(above is not None), int(below is not None)
    named = stage.chain(stretch if len(stretch) <= 5 else [stretch[0], "…", stretch[-1]])
    return Frame(
        f"subtree:{x}",
        tree,
        _STRETCH[ends].format(x=x, stretch=named, above=above, below=below),
        line=_OUTLINE.at("ends"),
        claim=Claim(
            r"b(x) = \text{before} + \text{after}",
            f"{tree.b(x)} = {ends[0]} + {ends[1]}",
            tree.b(x) == sum(ends),
        ),
        tags={x: "x"},
        shaded=x,
        path=stretch,
    )
