"""Lemma 6.1: greedy SplayTT always finds a legal step at v, its parent or its grandparent."""

from collections.abc import Iterator

from ...film.claim import Claim, chain
from ...film.model import Code
from .board import Frame, tagged
from .questions import step_verdict, who_steps
from .trees import Run, Step, Tree

_OUTLINE = Code(
    "Some step is legal",
    {
        "v": "v is held up only if b(g) = 2",
        "p": "p is held up only if b(h) = 2",
        "g": "if both are, g may step",
        "rise": "each step lifts v",
    },
)
_BEGIN = (
    "Greedy lifts v = {v}. A step at a node is legal unless its grandparent is a separator while "
    "the node or its parent is not."
)
_FORCED = (
    "What held up v and p is that {x} and its parent {p} are separators. That is just what "
    "makes a step at {x} legal, whatever lies above."
)
_ZIG = "The parent of {x} is the root, which has no boundary. So a zig is legal."
_RISEN = "After the {name} at {x}, the tree is still 2-cut, and {v} is nearer to the root."


def frames(run: Run, v: str) -> Iterator[Frame]:
    """Each test that greedy makes on the way up, and each step that it takes."""
    widest = chain(r"\max_x b(x) \le 2", max(map(run.tree.b, run.graph)), ("≤", 2))
    yield Frame("begin", run.tree, _BEGIN.format(v=v), claim=widest, tags=tagged(run.tree, v))
    for number, step in enumerate(run.lift(v), 1):
        yield from _tests(step, v, number)
        before, after = step.trees[0], step.trees[-1]
        claim = chain(
            r"\mathrm{depth}'(v) < \mathrm{depth}(v)", after.depth(v), ("<", before.depth(v))
        )
        yield Frame(
            f"step{number}:done",
            after,
            _RISEN.format(name=step.name, x=step.node, v=v),
            line=_OUTLINE.at("rise"),
            claim=claim,
            tags=tagged(after, v),
            focus=[step.node],
        )


def _tests(step: Step, v: str, number: int) -> Iterator[Frame]:
    tree = step.trees[0]
    path = tree.root_path(v)
    for level in range(path.index(step.node) + 1):
        three, letter = path[level : level + 3], "vpg"[level]
        say, claim = _test(tree, three, letter, legal=three[0] == step.node)
        yield Frame(
            f"step{number}:{letter}",
            tree,
            say,
            line=_OUTLINE.at(letter),
            claim=claim,
            tags=tagged(tree, v, "vpghi"[: level + 3]),
            focus=three,
            ask=None if level else who_steps(tree, v, step.node),
        )


def _test(tree: Tree, three: list[str], letter: str, legal: bool) -> tuple[str, Claim]:
    """`legal` is the real structure's verdict on the first node. The claim counts in the forest."""
    x, p, *above = three
    if not above:
        return _ZIG.format(x=x), chain(r"b(p) \le b(v)", tree.b(p), ("≤", tree.b(x)))
    g, say = above[0], step_verdict(tree, x, legal)
    least = f"min({tree.b(x)}, {tree.b(p)})", min(tree.b(x), tree.b(p))
    if not legal:
        if letter == "v":
            return say, chain(r"b(g) > \min(b(v), b(p))", tree.b(g), (">", least))
        return say, chain(r"b(h) > \min(b(p), b(g))", tree.b(g), (">", least))
    if letter == "g":
        claim = chain(r"b(i) \le \min(b(g), b(h))", tree.b(g), ("≤", least))
        return _FORCED.format(x=x, p=p), claim
    if letter == "v":
        return say, chain(r"b(g) \le \min(b(v), b(p))", tree.b(g), ("≤", least))
    return say, chain(r"b(h) \le \min(b(p), b(g))", tree.b(g), ("≤", least))
