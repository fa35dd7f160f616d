"""Ways to bring a node to the top by legal rotations (section 6).

Each lifts v until its parent is `top`. With `top=None` that is the paper's NodeToRoot, and with
the root as `top` it is NodeBelowRoot.
"""

from collections.abc import Callable
from typing import Any

from ...trace import Tracer
from ..events import PassStarted, StepChosen
from .rotation import Node, Rotate, can_rotate, is_separator

Strategy = Callable[[Node, Node | None, Rotate, Tracer | None], None]


def can_splay_step(v: Node) -> bool:
    """A step at v is legal unless g is a separator while v or p is not (section 6.2)."""
    p = v.parent
    assert p is not None
    g = p.parent
    if g is None or (h := g.parent) is None or (h.dsep is not g and h.isep is not g):
        return True
    return (p.dsep is v or p.isep is v) and (g.dsep is p or g.isep is p)


def splay_step(v: Node, top: Node | None, rotate: Rotate, tracer: Tracer | None) -> None:
    """Figure 4, but only a *direct* separator lies between p and g and takes a zig-zag."""
    p = v.parent
    assert p is not None
    if p.parent is top:
        if tracer:
            tracer(StepChosen(v.name, "zig"))
    elif p.dsep is v:
        if tracer:
            tracer(StepChosen(v.name, "zig-zag"))
        rotate(v)
    else:
        if tracer:
            tracer(StepChosen(v.name, "zig-zig"))
        rotate(p)
    rotate(v)


def move_to_root(v: Node, top: Node | None, rotate: Rotate, tracer: Tracer | None) -> None:
    """MoveToRootTT (Figure 3): rotate v if that is legal, and its parent if not."""
    while (p := v.parent) is not top:
        assert p is not None
        x = v if can_rotate(v) else p
        if tracer:
            tracer(StepChosen(x.name, "rotate"))
        rotate(x)


def greedy(v: Node, top: Node | None, rotate: Rotate, tracer: Tracer | None) -> None:
    """Greedy SplayTT (Figure 6): step at the first of v, p and g where it is legal.

    Every structure runs on this loop by default. So, as in the author's Rust (section 7.3),
    `can_splay_step` and `splay_step` are written out in it, and share what they look up.
    """
    x: Any = v  # below `top`, every node has a parent
    while (p := x.parent) is not top:
        if (g := p.parent) is top:
            if tracer:
                tracer(StepChosen(x.name, "zig"))
        elif ((h := g.parent) is not None and (h.dsep is g or h.isep is g)) and not (
            (p.dsep is x or p.isep is x) and (g.dsep is p or g.isep is p)
        ):
            x = p  # by Lemma 6.1, this happens at most twice in a row
            continue
        elif p.dsep is x:
            if tracer:
                tracer(StepChosen(x.name, "zig-zag"))
            rotate(x)
        else:
            if tracer:
                tracer(StepChosen(x.name, "zig-zig"))
            rotate(p)
        rotate(x)
        x = v


def two_pass(v: Node, top: Node | None, rotate: Rotate, tracer: Tracer | None) -> None:
    """Two-pass SplayTT: clear the branching nodes from the root path of v, then splay v.

    A branching node is a separator whose child on the path is 1-cut. The first pass starts at
    the lowest one, without the opening splay_to(v, b1) of the printed text.
    """
    branching = []
    x = v
    while (p := x.parent) is not None:
        if not can_rotate(x):
            branching.append(p)
        x = p
    if tracer:
        tracer(PassStarted(1, tuple(b.name for b in branching)))
    for b, above in zip(branching, [*branching[1:], top], strict=False):
        while b.parent is not above:
            splay_step(b, above, rotate, tracer)
    if tracer:
        tracer(PassStarted(2, ()))
    while v.parent is not top:
        splay_step(v, top, rotate, tracer)


def local_two_pass(v: Node, top: Node | None, rotate: Rotate, tracer: Tracer | None) -> None:
    """Local Two-pass SplayTT (Figure 7): clear each branching node when it blocks the way.

    Where p is the branching node the step is at p. The printed figure has v there.
    """
    while (p := v.parent) is not top:
        assert p is not None
        if can_splay_step(v):
            splay_step(v, top, rotate, tracer)
        elif is_separator(p):
            splay_step(p, top, rotate, tracer)
        else:
            g = p.parent
            assert g is not None
            if can_splay_step(g):
                splay_step(g, top, rotate, tracer)
            else:
                if tracer:
                    tracer(StepChosen(g.name, "rotate"))
                rotate(g)


STRATEGIES: dict[str, Strategy] = {
    "mtr": move_to_root,
    "greedy": greedy,
    "2p": two_pass,
    "l2p": local_two_pass,
}
