"""Appendix D: NodeToRoot leaves the old root a few 1-cut steps below the new one."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from ...film.claim import Claim, chain
from ...film.model import Code
from ...film.typeset import listing
from ...forests.exact import Number
from ...scenes.words import number
from .board import Frame
from .trees import Run, Tree

_OUTLINE = Code(
    "The old root r stays close",
    {
        "below": "rotations lower down leave r alone",
        "root": "one at the root adds a 1-cut node",
        "few": "few rotations are at the root",
        "sum": "so pdist adds up to the path",
    },
)
_BEGIN = "The root is r = {r}, and v = {v} is to take its place. Watch the path from r upwards."
_BELOW = (
    "{x} goes above {p}, which is not on the path from {r} upwards. So that path stays as it was."
)
_AT_ROOT = (
    "{x} goes above the root {p}. As a child of the new root, {p} is 1-cut, and the subtrees "
    "below it on the way to {r} are unchanged. So {r} sinks one level, on a path of 1-cut nodes."
)
_LAST_ONLY = (
    "This strategy moves a node other than v only where separators keep it away from the root. "
    "So only its last step involves the root, with two rotations at most."
)
_THREE_STEPS = (
    "By Appendix D, at most three steps of this strategy involve the root, and each has two "
    "rotations at most. That bound is cited here, and not proved."
)
_SUM = (
    "The only way out of a 1-cut subtree is its parent. So the forest’s path from {r} to {v} "
    "visits {nodes} in order, and their pdist values add up to its weight."
)


def frames(run: Run, v: str) -> Iterator[Frame]:
    """Each rotation of NodeToRoot(v), the bound on the depth, and what stability is for."""
    tree, r = run.tree, run.tree.root_path(v)[-1]
    tags = {v: "v", r: "r"}
    claim = chain(r"\mathrm{depth}(r) = 0", tree.depth(r), ("=", 0))
    yield Frame("begin", tree, _BEGIN.format(r=r, v=v), claim=claim, tags=tags, focus=[r])
    rotations = [each for s in run.lift(v) for each in zip(s.rotated, s.trees[1:], strict=True)]
    for count, (x, after) in enumerate(rotations, 1):
        p, at_root = tree.root_path(x)[1], tree.depth(x) == 1
        if at_root:
            widest = max(map(after.b, after.root_path(r)))
            claim = chain(r"\max_{x \text{ from } r \text{ up}} b'(x) \le 1", widest, ("≤", 1))
        else:
            claim = chain(
                r"\mathrm{depth}'(r) = \mathrm{depth}(r)", after.depth(r), ("=", tree.depth(r))
            )
        yield Frame(
            f"rotation:{count}",
            after,
            (_AT_ROOT if at_root else _BELOW).format(x=x, p=p, r=r),
            line=_OUTLINE.at("root" if at_root else "below"),
            claim=claim,
            tags=tags,
            focus=after.root_path(r),
        )
        tree = after
    say, claim = _THREE_STEPS, chain(r"\mathrm{depth}(r) \le 6", tree.depth(r), ("≤", 6))
    if run.forest.strategy in ("greedy", "mtr"):
        say, claim = _LAST_ONLY, chain(r"\mathrm{depth}(r) \le 2", tree.depth(r), ("≤", 2))
    above = tree.root_path(r)
    yield Frame("depth", tree, say, line=_OUTLINE.at("few"), claim=claim, tags=tags, focus=above)
    yield Frame(
        "sum",
        tree,
        _SUM.format(r=r, v=v, nodes=listing(above, 7)),
        line=_OUTLINE.at("sum"),
        claim=_adds_up(tree, r, v),
        tags=tags,
        focus=above,
        path=tree.path(r, v),
        distances=True,
    )


def _adds_up(tree: Tree, r: str, v: str) -> Claim:
    weights = [tree.graph[a][b]["weight"] for a, b in pairwise(tree.path(r, v))]
    stored = [tree.pdist[x] for x in tree.root_path(r)[:-1]]
    return Claim(
        r"\sum_{x \text{ from } r \text{ up}} \mathrm{pdist}(x) = d(r, v)",
        f"{_written(stored)} = {_written(weights)}",
        sum(Fraction(x) for x in stored) == tree.distance(r, v),
    )


def _written(terms: list[Number]) -> str:
    return " + ".join(map(number, terms)) if len(terms) <= 8 else f"the sum of {len(terms)} weights"
