"""Heavy and light edges bound the splices: the changes of preferred child."""

import math
from collections.abc import Collection, Hashable
from dataclasses import replace

from ...film.axes import counting_axis
from ...film.claim import Claim, chain, figure
from ...film.model import Code, Film, Grid
from ...film.network import NetworkPanel
from ...film.palette import Role
from ...film.tree_layout import on_canvas
from ...film.typeset import count
from ...scenario.model import Scenario
from ...scenes.forests.operations import ForestOperations
from ...scenes.forests.script import with_setup_played
from ...scenes.forests.splay_stage import rooted_layout
from ...scenes.forests.stage import node_key, pair_key
from ...scenes.ledger import Bill, Ledger
from ...scenes.view import View
from ..lesson import Proof
from .changes import Change, Recorder
from .films import FORMS
from .heavy_light import Edge, HeavyLight

_MOST_OPERATIONS = 10
_OUTLINE = Code(
    "Counting splices",
    {
        "start": "Ψ = heavy edges that wait",
        "light": "a path has ℓ ≤ log₂ n light edges",
        "splices": "splices ≤ ℓ + h + 1",
        "displaced": "at most ℓ + 1 start to wait",
        "charge": "so splices + ΔΨ ≤ 2ℓ + 2",
        "link": "link: Ψ does not rise",
        "reshape": "cut, evert: ΔΨ ≤ log₂ n + 1",
        "sum": "the changes in Ψ telescope",
    },
)
_LEGEND = {
    "edge kept": "heavy, preferred",
    "edge added": "heavy, waiting",
    "edge plain": "light, preferred",
    "edge ghost": "light, not preferred",
    "glow focus": "counted",
}
_RESHAPED = {
    "evert": "Reversing the path to {v} changes sizes only along it, and it stays preferred.",
    "cut": "Cutting {v} off lowers sizes only along the path above it, which stays preferred.",
}


def film(scenario: Scenario, view: View) -> Film:
    """The latest operations, or those from the one that the view names."""
    scenario = with_setup_played(scenario, view)
    operations, total = ForestOperations(scenario), len(scenario.operations)
    latest = max(scenario.setup, total - _MOST_OPERATIONS)
    first = view.integer("from", scenario.setup + 1, total, latest + 1) - 1
    rows = range(first, min(total, first + _MOST_OPERATIONS))
    telling = _Telling(Recorder(operations, rows), rows, scenario.setup, operations.names("access"))
    result = telling.film
    telling.start()
    for change in telling.run.changes:
        if change.row == total - 1 >= scenario.given and not result.start:
            result.start = len(result.steps)
        telling.change(change)
    telling.sum()
    if len(rows) < total - scenario.setup:
        span = f"{rows.start - scenario.setup + 1} to {rows.stop - scenario.setup}"
        result.note = f"This film covers only operations {span}."
    result.forms = FORMS
    return result


class _Telling:
    """Adds the claims about each change to `film`."""

    def __init__(self, run: Recorder, rows: range, setup: int, names: list[str]) -> None:
        self.run, self.rows, self.setup, self.names = run, rows, setup, names
        self.done, self.prefix, self.keep = 0, "", rows.start
        self.n = max(1, len(run.end.parents))
        self.log = math.log2(self.n)
        forests = [run.start, *(f for c in run.changes for f in (c.before, c.after)), run.end]
        layouts = on_canvas([rooted_layout(forest.parents) for forest in forests])
        self.layouts = dict(zip(forests, layouts, strict=True))
        bills = [
            Bill(f"{c.kind}({c.vertex})", c.splices, c.splices + c.rise, len(c.after.waiting))
            for c in run.changes
        ]
        self.ledger = Ledger(
            bills,
            "splices",
            opening=len(run.start.waiting),
            title="Splices",
            along="access, link, cut or evert",
            charge="splices + ΔΨ",
            potential="Ψ",
            scrubbed=False,
        )
        x = self.ledger.panel.x  # this chart is narrow, so it has fewer ticks
        self.ledger.panel.x = replace(x, ticks=counting_axis(x.start, x.stop, most=8).ticks)
        self.panel = NetworkPanel("forest", "Each vertex, with its size", _LEGEND, editable=True)
        self.film = Film([self.panel, self.ledger.panel], Grid(["forest ledger"], (1.4, 1)))

    def start(self) -> None:
        """What heavy means, and the potential."""
        forest = self.run.start
        say = (
            "An edge is heavy if its child has more than half of its parent’s subtree, so a vertex "
            "has at most one heavy child. A heavy edge that is not preferred is waiting, and the "
            "potential Ψ counts those."
        )
        claim = chain(r"0 \le \Psi < n", 0, ("≤", len(forest.waiting)), ("<", self.n))
        self._say("start", say, claim, forest, forest.waiting)

    def change(self, change: Change) -> None:
        """The claims about one access, or one change of shape."""
        self.prefix, self.keep = f"op{change.row - self.setup + 1}:", change.row + 1
        if change.kind == "access":
            self._access(change)
        elif change.kind == "link":
            self._link(change)
        else:
            self._reshape(change)

    def sum(self) -> None:
        """The bound on all the splices."""
        if not self.run.changes:
            return
        self.prefix, self.keep = "", self.rows.stop
        kinds = [change.kind for change in self.run.changes]
        a, b = kinds.count("access"), kinds.count("cut") + kinds.count("evert")
        self.ledger.show(self.done)
        say = (
            f"Add up the charges, with a = {a} for accesses and b = {b} for cuts and everts. "
            "The changes in Ψ telescope, and Ψ never goes below 0. An operation has at most three "
            "accesses, so its share is O(log n)."
        )
        opening = len(self.run.start.waiting)
        most = f"{2 * a + b}({figure(self.log)} + 1) + {opening}"
        claim = chain(
            r"\sum k \le (2a + b)(\log_2 n + 1) + \Psi_0",
            self.ledger.spent(self.done),
            ("≤", (most, (2 * a + b) * (self.log + 1) + opening)),
        )
        self._say("sum", say, claim, self.run.end, ())

    def _access(self, change: Change) -> None:
        v, before, after = change.vertex, change.before, change.after
        path, light = before.path_to(v), before.light_to(v)
        ell, paid = len(light), [edge for edge in path if edge in before.waiting]
        name, call = self.names[change.row], f"access({v})"
        opening = f"Next is {call}." if name == call else f"{name} calls {call}."
        say = (
            f"{opening} The path from the root to {v} has ℓ = {count(ell, 'light edge')}. Each at "
            "least halves the size, which starts at n or less and ends at 1 or more."
        )
        claim = chain(r"\ell \le \log_2 n", ell, ("≤", (f"log₂ {self.n}", self.log)))
        self._say("light", say, claim, before, light, v)
        self._bill()
        say = (
            "The access needs a splice for each edge of the path that is not preferred: at most ℓ "
            f"light ones, and h = {len(paid)} heavy. One more may end the path at {v}. That makes "
            f"k = {count(change.splices, 'splice')}."
        )
        most = f"{ell} + {len(paid)} + 1", ell + len(paid) + 1
        claim = chain(r"k \le \ell + h + 1", change.splices, ("≤", most))
        self._say("splices", say, claim, before, after.preferred - before.preferred, v)
        displaced = after.waiting - before.waiting
        say = (
            f"The access is done, and has left u = {count(len(displaced), 'heavy edge')} newly "
            "waiting. A heavy edge gives way only to its light sibling on the path, or because its "
            f"upper end is {v} itself."
        )
        claim = chain(r"u \le \ell + 1", len(displaced), ("≤", (f"{ell} + 1", ell + 1)))
        self._say("displaced", say, claim, after, displaced, v)
        say = (
            f"The h heavy edges have stopped waiting and u have started, so ΔΨ = u − h = "
            f"{figure(change.rise)}. In k + ΔΨ the h cancels, however large it was."
        )
        cost = f"{change.splices} + {len(displaced)} − {len(paid)}", change.splices + change.rise
        most = f"2·{ell} + 2", 2 * ell + 2
        claim = chain(r"k + \Delta\Psi \le 2\ell + 2", cost, ("≤", most))
        self._say("charge", say, claim, after, after.waiting, v)

    def _link(self, change: Change) -> None:
        v, after = change.vertex, change.after
        self._bill()
        say = (
            f"Hanging {v} below {after.parents[v]} raises sizes only along its path, which is "
            "all preferred. An edge off that path keeps its child’s size, so it cannot turn heavy."
        )
        claim = chain(r"\Delta\Psi \le 0", change.rise, ("≤", 0))
        self._say("link", say, claim, after, after.path_to(v), v)

    def _reshape(self, change: Change) -> None:
        v, before, after = change.vertex, change.before, change.after
        above = [p for p, _ in before.path_to(v)] or [v]
        ell = len(after.light_to(above[0] if change.kind == "evert" else above[-1]))
        self._bill()
        say = (
            f"{_RESHAPED[change.kind].format(v=v)} An edge off the path can turn heavy only beside "
            f"one of its light edges, now ℓ = {ell}, or at its lower end."
        )
        claim = chain(
            r"\Delta\Psi \le \ell + 1 \le \log_2 n + 1",
            change.rise,
            ("≤", ell + 1),
            ("≤", self.log + 1),
        )
        self._say("reshape", say, claim, after, after.waiting - before.waiting, v)

    def _bill(self) -> None:
        self.done += 1
        self.ledger.show(self.done, [self.done - 1])

    def _say(
        self,
        line: str,
        say: str,
        claim: Claim,
        forest: HeavyLight,
        counted: Collection[Edge],
        vertex: Hashable = None,
    ) -> None:
        places = self.layouts[forest]
        with self.panel.redraw():
            for v, size in forest.size.items():
                role: Role = "focus" if v == vertex else "plain"
                name = str(v)
                self.panel.node(
                    node_key(v), name, places[v], role, note=str(size), pick=name, vertex=name
                )
            for edge in forest.edges:
                glow: Role | None = "focus" if edge in counted else None
                parent, child = map(node_key, edge)
                self.panel.edge(pair_key(*edge), parent, child, _role(forest, edge), glow=glow)
        self.film.step(
            say,
            _OUTLINE.at(line),
            {"Vertices n": self.n, "Potential Ψ": len(forest.waiting)},
            id=self.prefix + line,
            values={"keep": str(self.keep)},
            claim=claim,
        )


def _role(forest: HeavyLight, edge: Edge) -> Role:
    if edge in forest.heavy:
        return "kept" if edge in forest.preferred else "added"
    return "plain" if edge in forest.preferred else "ghost"


PROOF = Proof(
    "heavy-light",
    "Heavy and light edges",
    r"In a forest of $n$ vertices, an operation makes $O(\log n)$ splices, amortised.",
    film,
)
