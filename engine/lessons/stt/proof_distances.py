"""Appendix C: after a rotation, each pdist and adist is an old value, or the sum of two."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import LiteralString

from ...film.claim import Claim, chain
from ...film.model import Code
from ...forests.exact import Number
from ...scenes.words import number
from .board import Frame, tagged
from .questions import new_pdist
from .trees import Run, Tree

_OUTLINE = Code(
    "Rotate v above p",
    {
        "p": "p and v keep their distance",
        "c": "c swaps its two distances",
        "between": "v lies between p and g, or",
        "beyond": "p lies between v and g",
        "all": "no other node changes",
    },
)
_BEFORE = (
    "{v} is about to go above {p}. Each edge of the search tree shows pdist of the node below it, "
    "which is the weight of a path in the forest."
)
_ALL = (
    "No other node gets a new parent or boundary. As a check, each of the {n} legal rotations was "
    "tried, and every stored value was compared with the forest."
)
_SAYS = {
    "p:pdist": "The parent of {p} is now {v}. That is the path that {v} measured before.",
    "c:pdist": "{c} still has the boundary {v} and {p}, but its parent is now {p}.",
    "c:adist": "For the same reason, the other boundary vertex of {c} is now {v}, its old parent.",
    "between:pdist": (
        "The parent of {v} is now {g}. As a direct separator, {v} stored that distance already."
    ),
    "between:adist": "{v} takes over the boundary vertex {a}, and the way there leads through {p}.",
    "between:p": "{p} loses {g}, which lies behind {v}. It keeps its other boundary vertex, {a}.",
    "beyond:pdist": "The parent of {v} is now {g}, and the way there leads through {p}.",
    "beyond:p": "{p} now lies between its parent {v} and {g}, which was its parent before.",
    "beyond:adist": "{v} was an indirect separator, so it touched {a} already, and still does.",
}


@dataclass(frozen=True)
class _Rule:
    """`node` now stores its distance to `other`, which should be the sum of the `old` values."""

    id: str
    symbols: LiteralString
    node: str
    other: str
    old: Sequence[Number]


def frames(run: Run) -> Iterator[Frame]:
    """Rotations of the tree, until each rule that can be shown on it has been."""
    tree, shown = run.tree, set[str]()
    rules = {v: list(_rules(tree, v)) for v in run.graph if run.forest.can_rotate(v)}
    for v in sorted(rules, key=lambda v: -len(rules[v])):
        if new := [rule for rule in rules[v] if rule.id not in shown]:
            shown.update(rule.id for rule in new)
            yield from _one_rotation(run, v, new)
    checks = [right for v in rules for right in _checked(run.rotated(v))]
    claim = chain(
        r"\#\{\text{right values}\} = \#\{\text{stored values}\}", sum(checks), ("=", len(checks))
    )
    say = _ALL.format(n=len(rules))
    yield Frame("all", tree, say, line=_OUTLINE.at("all"), claim=claim, distances=True)


def _rules(tree: Tree, v: str) -> Iterator[_Rule]:
    p, c, pdist, adist = tree.root_path(v)[1], tree.child_between(v), tree.pdist, tree.adist
    yield _Rule("p:pdist", r"\mathrm{pdist}'(p) = \mathrm{pdist}(v)", p, v, [pdist[v]])
    if c is not None:
        yield _Rule("c:pdist", r"\mathrm{pdist}'(c) = \mathrm{adist}(c)", c, p, [adist[c]])
        yield _Rule("c:adist", r"\mathrm{adist}'(c) = \mathrm{pdist}(c)", c, v, [pdist[c]])
    if tree.parents[p] is None:
        return
    g, *far = tree.boundary(p)
    if g in tree.boundary(v):
        yield _Rule("between:pdist", r"\mathrm{pdist}'(v) = \mathrm{adist}(v)", v, g, [adist[v]])
        for a in far:
            symbols: LiteralString = r"\mathrm{adist}'(v) = \mathrm{pdist}(v) + \mathrm{adist}(p)"
            yield _Rule("between:adist", symbols, v, a, [pdist[v], adist[p]])
            yield _Rule("between:p", r"\mathrm{adist}'(p) = \mathrm{adist}(p)", p, a, [adist[p]])
    else:
        symbols = r"\mathrm{pdist}'(v) = \mathrm{pdist}(v) + \mathrm{pdist}(p)"
        yield _Rule("beyond:pdist", symbols, v, g, [pdist[v], pdist[p]])
        yield _Rule("beyond:p", r"\mathrm{adist}'(p) = \mathrm{pdist}(p)", p, g, [pdist[p]])
        for a in far:
            yield _Rule("beyond:adist", r"\mathrm{adist}'(v) = \mathrm{adist}(v)", v, a, [adist[v]])


def _one_rotation(run: Run, v: str, rules: Sequence[_Rule]) -> Iterator[Frame]:
    tree, after = run.tree, run.rotated(v)
    p, c = tree.root_path(v)[1], tree.child_between(v)
    tags = tagged(tree, v, "vp") | dict(zip(tree.boundary(p), "ga", strict=False))
    if c is not None:
        tags[c] = "c"
    names = {letter: x for x, letter in tags.items()}
    right = Fraction(tree.pdist[v]) == tree.distance(v, p)
    yield Frame(
        f"before:{v}",
        tree,
        _BEFORE.format(v=v, p=p),
        claim=Claim(r"\mathrm{pdist}(v) = d(v, p)", f"both are {number(tree.pdist[v])}", right),
        tags=tags,
        path=tree.path(v, p),
        distances=True,
    )
    for rule in rules:
        stored = after.pdist if after.parents[rule.node] == rule.other else after.adist
        new, true = stored[rule.node], tree.distance(rule.node, rule.other)
        numbers = f"{number(new)} = {' + '.join(map(number, rule.old))}"
        yield Frame(
            rule.id,
            after,
            _SAYS[rule.id].format(**names),
            line=_OUTLINE.at(rule.id.partition(":")[0]),
            claim=Claim(
                rule.symbols, numbers, Fraction(new) == sum(Fraction(x) for x in rule.old) == true
            ),
            tags=tags,
            focus=[rule.node, rule.other],
            path=tree.path(rule.node, rule.other),
            distances=True,
            ask=new_pdist(tree, v, after) if rule is rules[0] else None,
        )


def _checked(tree: Tree) -> Iterator[bool]:
    """Whether each node has the right distance to each of its boundary vertices."""
    for v in tree.parents:
        for stored, other in zip((tree.pdist, tree.adist), tree.boundary(v), strict=False):
            yield v in stored and Fraction(stored[v]) == tree.distance(v, other)
