"""The proof that rebuilds are paid for, by a potential that adds up how far the nodes lean."""

from collections.abc import Mapping, Sequence

from ...film.claim import Claim, chain
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...retro.lifespans import LifespanGraph
from ...retro.scapegoat import EdgeStore, LeafChanged, Rebalanced, Span
from ...scenes.graphs.history import History
from ...scenes.ledger import Bill, Ledger
from ...trace import Event
from .balance import Audit, Rebuild, audited, height
from .pictures import Pictures, keys_of, span_of
from .replay import REPLAYED_UP_TO, Change, build, bulk_note

STATEMENT = (
    "On a tree of height $h$, an operation rebuilds at most $3h$ inner nodes, amortised. "
    r"That stores $O(\log^2 T)$ copies of edges."
)
OUTLINE = Code(
    "why rebuilds are paid for",
    {
        "lean": "Φ = 3 × the sum of the leans",
        "tilt": "an operation adds ≤ 3h to Φ",
        "tipped": "a tipped node has saved its cost",
        "paid": "its rebuild spends that",
        "copies": "and stores log s copies a node",
        "sum": "add up over all operations",
    },
)
_MOST_PLAYED = 30
_PLAYED_OF_A_LONG_HISTORY = 3


def rebuilds_film(history: History) -> Film:
    """The latest operations, each with its rebuild if it has one, and then their sum."""
    changes = history.changes()
    most = _MOST_PLAYED if len(changes) <= REPLAYED_UP_TO else _PLAYED_OF_A_LONG_HISTORY
    earlier, played = changes[:-most], changes[-most:]
    proof = _Proof(history, earlier, played)
    proof.begin()
    for change in played:
        proof.play(change)
    proof.conclude()
    if earlier:
        proof.film.note += (
            f" The film leaves out the first {count(len(earlier), 'operation')}, and starts from "
            f"the potential Φ₀ that they saved.{bulk_note(earlier)}"
        )
    return proof.film


class _Proof:
    def __init__(self, history: History, earlier: Sequence[Change], played: Sequence[Change]):
        # A rehearsal on a second tree finds the bills, and the room that the picture will need.
        rehearsal = build(LifespanGraph[EdgeStore], earlier)
        keys, heights = keys_of(rehearsal.tree), [height(rehearsal.tree)]

        def measure(event: Event, audit: Audit) -> None:
            if isinstance(event, LeafChanged):
                keys.append(event.key)
                heights.append(height(rehearsal.tree))

        self.first, self.done = len(earlier) + 1, 0
        self.audits = [audited(rehearsal, *change, measure) for change in played]
        bills = [
            Bill(f"Operation {nth:,}", audit.cost, 3 * audit.height, audit.after)
            for nth, audit in enumerate(self.audits, self.first)
        ]
        self.opening = self.audits[0].before
        self.ledger = Ledger(
            bills,
            "nodes",
            opening=self.opening,
            first=self.first,
            title="Inner nodes rebuilt by each operation",
            charge="charge 3h",
            potential="potential Φ",
        )
        self.structure = build(LifespanGraph[EdgeStore], earlier)
        tree, edges, legend = self.structure.tree, history.standing, {"edge plain": "at any time"}
        self.pictures = Pictures(history, tree, keys, edges, legend, None, max(heights), bars=False)
        self.pictures.graph.paint(edges, [])
        self.pictures.graph.panel.retitle("Every edge")
        panels = [*self.pictures.film.panels, self.ledger.panel]
        self.film = Film(panels, Grid(["graph tree ledger"], (0.5, 1.1, 1)))
        self.film.note = self.pictures.film.note

    def begin(self) -> None:
        say = (
            "A node’s lean is the difference between its children’s leaves, less 1, and never "
            "below 0. The potential Φ is three times the sum of all the leans."
        )
        claim = chain(r"\Phi_0 = 3 \sum_v \text{lean}(v) \ge 0", self.opening, ("≥", 0))
        self._step("lean", say, {}, claim, self.opening, self.done)

    def play(self, change: Change) -> None:
        tree = self.structure.tree
        self._sizes = {node: node.size for node in tree.root.walk()}
        audited(self.structure, *change, self._watch)
        self.done += 1

    def _watch(self, event: Event, audit: Audit) -> None:
        if isinstance(event, LeafChanged):
            self._tilted(event, audit)
        elif isinstance(event, Rebalanced) and audit.rebuild:
            (self._rebuilt if event.done else self._tipped)(audit, audit.rebuild)

    def _tilted(self, event: LeafChanged, audit: Audit) -> None:
        nth, h = self.first + self.done, audit.height
        say = (
            f"Operation {nth:,} splits a leaf, in a tree that had height h = {h}."
            if event.split
            else f"Operation {nth:,} merges two leaves, in a tree that had height h = {h}."
        )
        say += " Only the nodes above that place can lean further, each by at most 1."
        rise = (f"{audit.tilted:,} − {audit.before:,}", audit.tilted - audit.before)
        claim = chain(r"\Delta\Phi \le 3h", rise, ("≤", (f"3·{h}", 3 * h)))
        nodes = self.structure.tree.root.walk()
        changed = [node for node in nodes if self._sizes.get(node, node.size) != node.size]
        path: dict[Span, Role] = {span_of(node): "focus" for node in changed}
        billed = self.done + (not self.audits[self.done].rebuild)
        self._step(f"tilt:{nth}", say, path, claim, audit.tilted, billed)

    def _tipped(self, audit: Audit, rebuild: Rebuild) -> None:
        s = rebuild.leaves
        say = (
            f"The marked node has s = {s:,} leaves, and one child has more than twice the other’s. "
            "So it leans by at least (s − 1)/3, and has saved 1 for each of the s − 1 inner nodes."
        )
        saved = (f"3·{rebuild.lean}", 3 * rebuild.lean)
        claim = chain(r"s - 1 \le 3\,\text{lean}(v)", (f"{s:,} − 1", s - 1), ("≤", saved))
        name = f"tipped:{self.first + self.done}"
        self._step(name, say, {rebuild.span: "focus"}, claim, audit.tilted, self.done)

    def _rebuilt(self, audit: Audit, rebuild: Rebuild) -> None:
        nth, (low, high), h = self.first + self.done, rebuild.span, audit.height
        nodes = self.structure.tree.root.walk()
        below: dict[Span, Role] = {
            span_of(n): "added" for n in nodes if low <= n.low and n.high <= high
        }
        say = (
            f"The rebuild costs c = {count(audit.cost, 'inner node')}. None of them leans now, so "
            "Φ falls by at least c, and the whole operation stays within its charge of 3h."
        )
        amortised = audit.cost + audit.after - audit.before
        paid = (f"{audit.cost:,} + ({audit.after:,} − {audit.before:,})", amortised)
        claim = chain(r"c + \Delta\Phi \le 3h", paid, ("≤", (f"3·{h}", 3 * h)))
        self._step(f"paid:{nth}", say, below, claim, audit.after, self.done + 1)
        levels = (rebuild.leaves - 1).bit_length()
        say = (
            "The nodes below the top must store their edges again. Each of the s − 1 updates "
            "inside causes at most one copy of its edge at each of the ⌈log₂ s⌉ depths."
        )
        most = (f"{audit.cost:,}·{levels}", audit.cost * levels)
        claim = chain(
            r"\text{copies} \le (s-1) \lceil \log_2 s \rceil", rebuild.copies, ("≤", most)
        )
        below = {span: "focus" for span in below if span != rebuild.span}
        self._step(f"copies:{nth}", say, below, claim, audit.after, self.done + 1)

    def conclude(self) -> None:
        spent, charged = self.ledger.spent(self.done), self.ledger.charged(self.done)
        budget, left = self.opening + charged, self.audits[-1].after
        say = (
            "Add up c + ΔΦ ≤ 3h over the operations. The changes of Φ cancel in pairs, and Φ ends "
            "at 0 or more. So the bars add up to no more than the charges and the opening Φ₀."
        )
        most = (f"{self.opening:,} + {charged:,}", budget)
        claim = chain(r"\sum c \le \Phi_0 + \sum 3h", spent, ("≤", most))
        self._step("sum:nodes", say, {}, claim, left, self.done)
        rebuilds = [audit.rebuild for audit in self.audits if audit.rebuild]
        levels = max((each.leaves - 1 for each in rebuilds), default=0).bit_length()
        say = (
            f"No rebuild here made more than ℓ = {count(levels, 'level')}. With at most T updates, "
            "both ℓ and h are O(log T), so an operation pays for O(log² T) copies of edges."
        )
        copies, most = sum(r.copies for r in rebuilds), (f"{levels}·{budget:,}", levels * budget)
        claim = chain(r"\text{copies} \le \ell\,(\Phi_0 + \sum 3h)", copies, ("≤", most))
        self._step("sum:copies", say, {}, claim, left, self.done)

    def _step(
        self, name: str, say: str, roles: Mapping[Span, Role], claim: Claim, phi: int, billed: int
    ) -> None:
        """The ledger shows the operations that are `billed`."""
        word = name.partition(":")[0]
        self.pictures.draw(roles, counting="edges" if word == "copies" else "lean")
        self.ledger.show(billed, range(self.done, billed))
        counters = {"Potential Φ": phi, "Nodes rebuilt": self.ledger.spent(billed)}
        at = self.first + self.done - (word == "lean")
        self.film.step(say, OUTLINE.at(word), counters, id=name, claim=claim, at=at)
