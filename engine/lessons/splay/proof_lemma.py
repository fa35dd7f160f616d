"""The access lemma, on each splay of the scenario."""

import math
from collections.abc import Hashable, Sequence

from ...film.axes import counting_axis, value_axis
from ...film.chart import ChartPanel
from ...film.claim import Claim, chain, figure
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...scenario.model import Scenario
from ...scenes.forests.script import Script
from ...scenes.forests.splay_shapes import subtree
from ...scenes.view import View
from ..lesson import Proof
from .films import script_of, with_editing
from .ranks import RankedTrees
from .steps import Shape, Step, amortised, step_at

_MOST_STEPS = 16
_OUTLINE = Code(
    "The access lemma",
    {
        "ranks": "rank r = log₂ size; Φ = Σ r",
        "before": "for each step of the splay:",
        "change": "  only x, p and g change rank",
        "apart": "  two sets lie apart, below x",
        "two": "  so their ranks free 2 units",
        "bound": "  cost ≤ 3 × the rise of r(x)",
        "sum": "the rises telescope",
    },
)
_LEGEND = {
    "glow focus": "counted in this claim",
    "dot group0": "x’s subtree before the step",
    "dot group2": "p’s subtree after it",
    "dot group3": "g’s subtree after it",
}
_CHART_LEGEND = {"box added": "allowed", "box kept": "rotations + ΔΦ"}
_NO_SPLAY = "No rotation is played here, so there is nothing to pay for. Use a node below the root."

Splay = tuple[int, Sequence[Step]]
"""The row of an operation, and the steps of one of its splays."""


def film(scenario: Scenario, view: View) -> Film:
    """Each step of each splay, from the chosen operation on."""
    script = script_of(scenario, View({k: v for k, v in view.items() if k != "rival"}))
    splays, last = _splays(script)
    telling = _Telling(script, splays)
    for splay in splays:
        telling.splay(*splay)
    if not splays:
        telling.trees.show(telling.shapes[0])
        telling.film.step(_NO_SPLAY, id="invitation")
    script.offer_operations(telling.film, last)
    return with_editing(telling.film, scenario, view)


def _splays(script: Script) -> tuple[list[Splay], int]:
    """The splays that rotate something, and the row of the last operation that is looked at."""
    splays: list[Splay] = []
    steps: list[Step] = []
    last = script.indexes[0]
    for index, row in enumerate(script.indexes):
        if row != last and sum(len(done) for _, done in splays) >= _MOST_STEPS:
            break
        last = row
        if step := step_at(script.moments[0], index):
            steps.append(step)
            if step.after.state.views[step.nodes[0]].is_root:
                splays.append((row, steps))
                steps = []
    return splays, last


def _allowed(step: Step) -> tuple[float, float]:
    """Where the step's allowance starts and ends, on a scale of three times the rank of x."""
    x = step.nodes[0]
    return 3 * step.before.rank[x], 3 * step.after.rank[x] + (step.name == "zig")


class _Telling:
    """Adds the claims about each splay to `film`."""

    def __init__(self, script: Script, splays: Sequence[Splay]) -> None:
        steps = [step for _, each in splays for step in each]
        self.script, self.row = script, 0
        self.shapes = [shape for step in steps for shape in (step.before, step.after)]
        self.shapes = self.shapes or [Shape(script.moments[0][-1].state)]
        self.trees = RankedTrees(script.stages[0], self.shapes, _LEGEND)
        heights = [0, 4, *(end for step in steps for end in _allowed(step))]
        heights += [_allowed(step)[0] + step.rotations + step.change for step in steps]
        longest = max([3, *(len(each) for _, each in splays)])
        x = counting_axis(0.4, longest + 0.6, "step of the splay")
        title = "Steps, stacked from 3 r(x)"
        self.chart = ChartPanel("steps", title, _CHART_LEGEND, x, value_axis(heights), left=36)
        self.film = Film([self.trees.panel, self.chart], Grid(["tree steps"], (2.4, 1)))

    def splay(self, row: int, steps: Sequence[Step]) -> None:
        """The ranks, then each step, and then their sum."""
        self.row, x, start, end = row, steps[0].nodes[0], steps[0].before, steps[-1].after
        self._chart([])
        self.trees.show(start, [x], [x])
        say = (
            f"{self.script.names[row]} lifts x = {x}. The size s(x) counts the nodes of its "
            "subtree, and the rank r(x) is log₂ of that. The potential Φ adds up all the ranks."
        )
        n, rank = end.size[x], (f"log₂ {start.size[x]}", start.rank[x])
        most = f"log₂ {n}", math.log2(n)
        claim = chain(r"r(x) = \log_2 s(x) \le \log_2 n", rank, ("≤", most))
        self._say("ranks", x, say, start, claim)
        for done, step in enumerate(steps, 1):
            self._before(step)
            if step.name == "zig":
                self._zig(step, steps[:done])
            else:
                self._double(step, steps[:done])
        self.trees.show(end, [x], [x])
        rotations = sum(step.rotations for step in steps)
        cost = amortised(rotations, end.potential - start.potential)
        rise = f"3({figure(end.rank[x])} − {figure(start.rank[x])}) + 1"
        claim = chain(
            r"\text{rotations} + \Delta\Phi \le 3(\log_2 n - r(x)) + 1",
            cost,
            ("≤", (rise, 3 * (end.rank[x] - start.rank[x]) + 1)),
        )
        say = (
            "Add up the steps. Each allowance starts where the last one ended, so only the first "
            f"rank of {x} and its last remain. The last is log₂ n, with n = {n}. Only the final "
            "step can be a zig, which adds 1."
        )
        self._say("sum", x, say, end, claim)

    def _before(self, step: Step) -> None:
        (x, p, *_), rank = step.nodes, step.before.rank
        self.trees.show(step.before, step.nodes, [x, p])
        say = (
            f"Next is a {step.name} at {x}, which costs {count(step.rotations, 'rotation')}. "
            f"The subtree of its parent {p} contains that of {x}, so {p} has the larger rank."
        )
        self._say("before", x, say, step.before, chain("r(x) < r(p)", rank[x], ("<", rank[p])))

    def _zig(self, step: Step, so_far: Sequence[Step]) -> None:
        (x, p), old, new = step.nodes, step.before.rank, step.after.rank
        self.trees.show(step.after, step.nodes, step.nodes)
        say = (
            f"A prime means “after the step”. Only {x} and {p} change rank, and {x} takes the old "
            f"rank of {p}, so those two cancel. And {p} is now below {x}."
        )
        claim = chain(
            r"\Delta\Phi = r'(p) - r(x) \le r'(x) - r(x)",
            step.change,
            ("=", new[p] - old[x]),
            ("≤", (f"{figure(new[x])} − {figure(old[x])}", new[x] - old[x])),
        )
        self._say("change", x, say, step.after, claim)
        self._chart(so_far)
        self.trees.show(step.after, step.nodes, [x])
        say = (
            f"The rank of {x} has risen, so three times its rise is more than ΔΦ. The zig’s one "
            "rotation is simply added."
        )
        rise = f"3({figure(new[x])} − {figure(old[x])}) + 1", 3 * (new[x] - old[x]) + 1
        symbols = r"1 + \Delta\Phi \le 3(r'(x) - r(x)) + 1"
        claim = chain(symbols, amortised(step.rotations, step.change), ("≤", rise))
        self._say("bound", x, say, step.after, claim)

    def _double(self, step: Step, so_far: Sequence[Step]) -> None:
        (x, p, g), old, new = step.nodes, step.before.rank, step.after.rank
        self.trees.show(step.after, step.nodes, step.nodes)
        say = (
            f"A prime means “after the step”. Only {x}, {p} and {g} have new subtrees. {x} now has "
            f"the nodes that {g} had, so r′(x) cancels r(g)."
        )
        terms = f"{figure(new[p])} + {figure(new[g])} − {figure(old[x])} − {figure(old[p])}"
        claim = chain(
            r"\Delta\Phi = r'(p) + r'(g) - r(x) - r(p)",
            step.change,
            ("=", (terms, new[p] + new[g] - old[x] - old[p])),
        )
        self._say("change", x, say, step.after, claim)
        self._two_sets(step)
        self._chart(so_far)
        self.trees.show(step.after, step.nodes, [x])
        if step.name == "zig-zig":
            say = (
                "In the formula for ΔΦ, use r′(p) ≤ r′(x) and r(p) ≥ r(x). "
                "The last claim says that r′(g) + 2 is at most 2r′(x) − r(x). Add these up."
            )
        else:
            say = (
                "In the formula for ΔΦ, use r(p) ≥ r(x). The last claim says that r′(p) + r′(g) "
                "+ 2 is at most 2r′(x). That gives twice the rise of r(x), so three times is ample."
            )
        rise = f"3({figure(new[x])} − {figure(old[x])})", 3 * (new[x] - old[x])
        symbols = r"2 + \Delta\Phi \le 3(r'(x) - r(x))"
        claim = chain(symbols, amortised(step.rotations, step.change), ("≤", rise))
        self._say("bound", x, say, step.after, claim)

    def _two_sets(self, step: Step) -> None:
        """Two disjoint sets below x, whose ranks pay for the two rotations."""
        (x, p, g), after, straight = step.nodes, step.after, step.name == "zig-zig"
        one = subtree(step.before.state.views, x) if straight else subtree(after.state.views, p)
        other = subtree(after.state.views, g)
        roles: dict[Hashable, Role] = dict.fromkeys(one, "group0" if straight else "group2")
        roles.update(dict.fromkeys(other, "group3"))
        self.trees.show(after, step.nodes, roles=roles)
        if straight:
            say = (
                f"The old subtree of {x} and the new subtree of {g} share no node, because {p} "
                f"rotated first. Both lie within the new subtree of {x}."
            )
        else:
            say = f"{p} and {g} are the two children of {x}, so their subtrees share no node."
        a, b = len(one), len(other)
        claim = chain(
            r"s(x) + s'(g) \le s'(x)" if straight else r"s'(p) + s'(g) \le s'(x)",
            (f"{a} + {b}", a + b),
            ("≤", after.size[x]),
        )
        self._say("apart", x, say, after, claim)
        say = (
            "Two numbers with a sum of at most c have a product of at most c²/4. Take logarithms, "
            "and the 4 becomes the 2 that will pay for the two rotations."
        )
        logs = math.log2(a), math.log2(b)
        claim = chain(
            r"r(x) + r'(g) \le 2r'(x) - 2" if straight else r"r'(p) + r'(g) \le 2r'(x) - 2",
            (" + ".join(map(figure, logs)), sum(logs)),
            ("≤", (f"2·{figure(after.rank[x])} − 2", 2 * after.rank[x] - 2)),
        )
        self._say("two", x, say, after, claim)

    def _chart(self, steps: Sequence[Step]) -> None:
        with self.chart.redraw():
            for i, step in enumerate(steps, 1):
                (low, high), cost = _allowed(step), step.rotations + step.change
                tip = f"{step.name}: allowed {figure(high - low)}"
                self.chart.box(f"allowed{i}", "added", (i - 0.4, i), (low, high), tip=tip)
                tip = f"{step.name}: rotations + ΔΦ = {figure(cost)}"
                span = min(low, low + cost), max(low, low + cost)
                self.chart.box(f"cost{i}", "kept", (i, i + 0.4), span, tip=tip)

    def _say(self, line: str, x: Hashable, say: str, shape: Shape, claim: Claim) -> None:
        self.film.step(
            say,
            _OUTLINE.at(line),
            {"Potential Φ": figure(shape.potential)},
            id=f"op{self.row - self.script.setup + 1}:{line}:{x}",
            values={"keep": str(self.row + 1)},
            claim=claim,
        )


PROOF = Proof(
    "access-lemma",
    "The access lemma",
    r"In a tree of $n$ nodes, the rotations of a splay of $x$, plus the change in $\Phi$, are at "
    r"most $3(\log_2 n - r(x)) + 1$.",
    film,
)
