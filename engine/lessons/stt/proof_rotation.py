"""Lemma 3.2: a rotation keeps the tree 2-cut, unless it lifts a 1-cut child of a separator."""

from collections.abc import Iterator

from ...film.claim import Claim, chain
from ...film.model import Code
from ...film.typeset import listing
from .board import Frame, tagged
from .questions import new_boundary
from .trees import Run

_OUTLINE = Code(
    "Rotate v above p",
    {
        "behind": "k of p’s boundary lie behind v",
        "v": "v takes over p’s subtree",
        "p": "p gains v, and loses those k",
        "all": "only b(v) = 1, b(p) = 2 gives 3",
    },
)
_BEGIN = (
    "A rotation changes the vertices of only two subtrees, those of v and p. We count both "
    "boundaries, for one rotation of each kind that this tree has."
)
_ONE_CUT = (
    "Take v = {v}, with the subtree of its parent {p} shaded. As {v} is 1-cut, the only way out "
    "of its subtree is {p}. So no boundary vertex of the shaded part lies behind {v}: k = 0."
)
_SEPARATOR = (
    "Take v = {v}, with the subtree of its parent {p} shaded. The separator {v} lies between {p} "
    "and {a}. So exactly one boundary vertex of the shaded part, {a}, lies behind {v}: k = 1."
)
_TAKES_OVER = (
    "With {v} above {p}, the subtree of {v} has the very vertices that the subtree of {p} had. "
    "So it has the same boundary, which is small enough."
)
_LEGAL = (
    "The subtree of {p} keeps what lies on its side of {v}. It gains {v} as a boundary vertex, "
    "and loses the k behind {v}. That leaves {boundary}, so the rotation is legal."
)
_FORBIDDEN = (
    "The subtree of {p} would gain {v} as a boundary vertex, and lose none. That makes three, "
    "{boundary}. The real structure refuses this rotation, which is drawn from the definition."
)
_ALL = (
    "The count reaches 3 only if b(v) = 1 and b(p) = 2. As a check, each of the {n} possible "
    "rotations was tried. Those that break the tree glow."
)


def frames(run: Run) -> Iterator[Frame]:
    """One rotation for each pair of boundary sizes that occurs, and then a count over all."""
    tree = run.tree
    sizes = {v: (tree.b(v), tree.b(p)) for v, p in tree.parents.items() if p is not None}
    widest = max(map(tree.b, tree.parents))
    yield Frame("begin", tree, _BEGIN, claim=chain(r"\max_x b(x) \le 2", widest, ("≤", 2)))
    for case in ((2, 2), (2, 1), (1, 1), (1, 0), (1, 2)):
        if nodes := [v for v in sizes if sizes[v] == case]:
            yield from _one_rotation(run, nodes[0], "case:{}-{}".format(*case))
    breaking = [v for v in sizes if max(map(tree.rotated(v).b, sizes)) > 2]
    claim = chain(
        r"\#\{v \text{ that break it}\} = \#\{v : b(v) = 1,\ b(p) = 2\}",
        len(breaking),
        ("=", list(sizes.values()).count((1, 2))),
    )
    say = _ALL.format(n=len(sizes))
    yield Frame("all", tree, say, line=_OUTLINE.at("all"), claim=claim, focus=breaking)


def _one_rotation(run: Run, v: str, case: str) -> Iterator[Frame]:
    tree, legal = run.tree, run.forest.can_rotate(v)
    after = run.rotated(v) if legal else tree.rotated(v)
    p, tags = tree.root_path(v)[1], tagged(tree, v, "vp")
    behind = [a for a in tree.boundary(p) if v in tree.path(p, a)]
    k = len(behind)
    yield Frame(
        f"{case}:behind",
        tree,
        (_SEPARATOR if behind else _ONE_CUT).format(v=v, p=p, a=listing(behind)),
        line=_OUTLINE.at("behind"),
        claim=Claim("k = b(v) - 1", f"{k} = {tree.b(v)} − 1", k == tree.b(v) - 1),
        tags=tags,
        shaded=p,
    )
    yield Frame(
        f"{case}:v",
        after,
        _TAKES_OVER.format(v=v, p=p),
        line=_OUTLINE.at("v"),
        claim=chain("b'(v) = b(p)", after.b(v), ("=", tree.b(p))),
        tags=tags,
        shaded=v,
        ask=new_boundary(tree, v),
    )
    numbers = f"{after.b(p)} = {tree.b(p)} + 2 − {tree.b(v)}"
    holds = after.b(p) == tree.b(p) + 2 - tree.b(v)
    yield Frame(
        f"{case}:p",
        after,
        (_LEGAL if legal else _FORBIDDEN).format(v=v, p=p, boundary=listing(after.boundary(p))),
        line=_OUTLINE.at("p"),
        claim=Claim("b'(p) = b(p) + 1 - k = b(p) + 2 - b(v)", numbers, holds),
        tags=tags,
        shaded=p,
    )
