"""Why a block leaves O(√q) edges. One argument serves both kinds of query."""

from collections.abc import Iterable
from math import isqrt

from ...film.claim import Claim, chain
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...msf.kruskal import DisjointSets, kruskal
from ..lesson import Proof
from .pictures import Pictures
from .run import HOW_TO_BEGIN, Block, Run

_OUTLINE = Code(
    "The argument",
    {
        "block": "Q: the block’s edges, at most b",
        "without": "T: the forest without Q",
        "with": "T′: the forest with Q, no smaller",
        "certain": "S = T′ − Q is certain",
        "possible": "P = T − S has at most b edges",
        "small": "Kruskal sees only P and Q",
    },
)
_LEGEND = {
    "edge focus": "Q, the block’s edges",
    "edge kept": "in this step’s forest",
    "edge added": "P, possible",
    "edge absent": "later",
    "glow enter": "▲ counted",
}


def _film(run: Run) -> Film:
    scene = _Scene(run)
    for block in run.blocks:
        scene.bound(block)
    scene.finish()
    return scene.film


class _Scene:
    def __init__(self, run: Run) -> None:
        self.run, self.pictures = run, Pictures(run, _LEGEND)
        self.q = len(run.touched)
        self.b, self.first = max(1, isqrt(self.q)), 0
        panels = [self.pictures.graph.panel, self.pictures.small.panel]
        self.film = Film(panels, Grid(["graph small"], (1.3, 1)))
        self.film.forms = run.forms()

    def bound(self, block: Block) -> None:
        """The whole argument, for one block."""
        kinds, pictures = block.kinds, self.pictures
        self.first = kinds.queries.start + 1
        pictures.begin(kinds)
        say = (
            f"The block from query {self.first} on has at most b = {self.b} queries, and each "
            "touches one edge. Call those edges Q."
        )
        symbols = r"|Q| \le b = \lfloor\sqrt{q}\rfloor"
        self._step(
            "block", say, chain(symbols, len(kinds.changing), ("≤", (f"⌊√{self.q}⌋", self.b)))
        )
        without, with_block = self._forests(block)
        self._sorted(block, len(without), with_block)
        for answer in block.answers:
            pictures.update(self.run.after(answer))
        pictures.paint(kinds.certain, kinds.possible)
        small = max((answer.small for answer in reversed(block.answers)), key=len)
        pictures.small.contract(kinds.certain)
        pictures.small.draw(small, {})
        say = (
            "Contract S, and drop the useless edges. Each query of the block runs Kruskal on P and "
            "Q at most, however large the graph is. This is the block’s last run."
        )
        bound = (f"2·{self.b}", 2 * self.b)
        self._step("small", say, chain(r"|P| + |Q| \le 2b", len(small), ("≤", bound)))

    def _forests(self, block: Block) -> tuple[list[Edge], list[Edge]]:
        """Show T and T′, each found afresh from the whole graph."""
        changing, pictures = block.kinds.changing, self.pictures
        others = [edge for edge in pictures.known if edge not in changing]
        without, n = kruskal(others), len(self.run.scenario.vertices)
        pictures.paint(without, glows=_counted(without))
        sets = _united(others)
        parts = len({sets.find(v) for v in self.run.scenario.vertices})
        say = (
            f"T is the minimum spanning forest without Q. It has c = {count(parts, 'tree')}. Any "
            "other edge outside Q is the heaviest on a cycle that avoids Q, so it is useless."
        )
        claim = chain("|T| = n - c", len(without), ("=", (f"{n} − {parts}", n - parts)))
        self._step("without", say, claim)
        with_block = kruskal(pictures.known)
        say = (
            "T′ is the forest once all of Q is added. More edges leave no more trees, so T′ has "
            "at least as many edges as T."
        )
        if self.run.reweights:
            with_block = kruskal(changing) + kruskal(others, _united(changing))
            say = (
                "T′ is the forest if the edges of Q are the lightest of all. More edges leave no "
                "more trees, so T′ has at least as many edges as T."
            )
        pictures.paint(with_block, glows=_counted(with_block))
        self._step("with", say, chain(r"|T'| \ge |T|", len(with_block), ("≥", len(without))))
        return without, with_block

    def _sorted(self, block: Block, size: int, with_block: list[Edge]) -> None:
        """Count the certain and the possible edges that the algorithm found. T has this `size`."""
        certain, possible, b = block.kinds.certain, block.kinds.possible, self.b
        self.pictures.paint(certain, glows=_counted(certain))
        say = (
            "The edges of T′ outside Q survive the worst that the block can do. They are the "
            "certain edges S, and they all lie in T. At most b edges of T′ are in Q."
        )
        claim = chain(
            r"|S| \ge |T'| - b \ge |T| - b",
            len(certain),
            ("≥", (f"{len(with_block)} − {b}", len(with_block) - b)),
            ("≥", (f"{size} − {b}", size - b)),
        )
        self._step("certain", say, claim)
        self.pictures.paint(certain, possible, _counted(possible))
        say = "The rest of T is P, the possible edges. S takes all of T but b edges at most."
        rest = (f"{size} − {len(certain)}", size - len(certain))
        claim = chain(r"|P| = |T| - |S| \le b", len(possible), ("=", rest), ("≤", b))
        self._step("possible", say, claim)

    def finish(self) -> None:
        if not self.run.blocks:
            self.film.step(HOW_TO_BEGIN, id="begin")
            return
        seen = sum(len(answer.small) for block in self.run.blocks for answer in block.answers)
        say = (
            "So the small runs of Kruskal look at O(q√q) edges in all. The large runs are needed "
            f"only at the start of a block, and there are about √q blocks: here "
            f"{len(self.run.blocks)}."
        )
        bound = (f"2·{self.b}·{self.q}", 2 * self.b * self.q)
        claim = chain(r"\text{edges in all small runs} \le 2bq", seen, ("≤", bound))
        self.film.step(say, _OUTLINE.at("small"), self._counters(), id="total", claim=claim)

    def _step(self, line: str, say: str, claim: Claim) -> None:
        step = f"{line}:{self.first}"
        self.film.step(say, _OUTLINE.at(line), self._counters(), id=step, claim=claim)

    def _counters(self) -> dict[str, int]:
        n = len(self.run.scenario.vertices)
        return {"Vertices n": n, "Queries q": self.q, "Block size b": self.b}


def _counted(edges: Iterable[Edge]) -> dict[int, Role]:
    return {edge.arrival: "enter" for edge in edges}


def _united(edges: Iterable[Edge]) -> DisjointSets:
    sets = DisjointSets()
    for edge in edges:
        sets.unite(edge.u, edge.v)
    return sets


PROOFS = (
    Proof(
        "few-when-adding",
        "Additions leave few edges",
        r"If $q$ queries add edges, in blocks of $b = \lfloor\sqrt{q}\rfloor$, then each runs "
        "Kruskal on at most $2b$ edges.",
        lambda scenario, _: _film(Run(scenario, reweights=False)),
    ),
    Proof(
        "few-when-changing",
        "New weights leave few edges",
        r"If $q$ queries change weights, in blocks of $b = \lfloor\sqrt{q}\rfloor$, then each runs "
        "Kruskal on at most $2b$ edges.",
        lambda scenario, _: _film(Run(scenario, reweights=True)),
    ),
)
