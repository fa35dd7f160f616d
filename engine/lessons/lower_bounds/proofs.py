"""Theorems 5.1 and 5.2 of Henzinger and Wu, on the user's matrix."""

from collections import Counter

from ...film.claim import Claim, chain
from ...film.model import Code
from ...film.typeset import count, sub
from ...retro.reductions import Asked, Encoded, Vertex
from ..lesson import Proof
from .stage import Stage

_OUTLINE = Code(
    "The argument",
    {
        "row": "row i is the graph at time i",
        "vector": "a vector is O(n) edges at time 0",
        "entry": "one query gives one entry",
        "count": "that is O(n²) steps in all",
        "end": "so they cannot all be fast",
    },
)


class _Connectivity(Stage):
    def wrote_row(self, event: Encoded) -> None:
        i, old, new = event.time, event.removed, event.added
        say = (
            f"At time {i}, b loses {count(old, 'edge')} and gains {new}: one for each 1 in row "
            f"{i}. It has at most n edges to lose, and at most n to gain."
        )
        cost = (f"{old} + {new}", old + new)
        claim = chain(r"\text{deleted} + \text{inserted} \le 2n", cost, ("≤", 2 * self.n))
        self.step(f"row:{i}", say, _OUTLINE.at("row"), i, claim)

    def wrote_vector(self, event: Encoded) -> None:
        old, new = event.removed, event.added
        say = (
            f"{sub('v', self.k)} arrives. At time 0, a loses {count(old, 'edge')} and gains {new}. "
            "They are written once, in the past, and so they stand beside every row."
        )
        cost = (f"{old} + {new}", old + new)
        claim = chain(r"\text{cancelled} + \text{inserted} \le 2n", cost, ("≤", 2 * self.n))
        self.step(f"vector:{self.k}", say, _OUTLINE.at("vector"), 0, claim)

    def asked(self, event: Asked) -> None:
        i, k, shared = event.time, self.k, self.shared(event.time)
        self.tables.show_product(k, i, event.bit)
        say = (
            f"A path from a to b needs a column that is joined to both. At time {i} there is "
            "none, so the query says no, and the entry is 0."
        )
        if shared:
            say = (
                f"A path from a to b needs a column that is joined to both. At time {i}, "
                f"{sub('u', shared[0])} is one, so the query says yes, and the entry is 1."
            )
        symbols = r"\text{connected}(a, b, i) = \max_j M_{ij} v[j]"
        claim = chain(symbols, event.bit, ("=", int(bool(shared))))
        self.step(f"entry:{k}:{i}", say, _OUTLINE.at("entry"), i, claim)

    def finish(self) -> None:
        say = (
            "The n rows and the n vectors took at most 2n operations each, and each vector took n "
            "queries. Every product was complete before the next vector came."
        )
        done = self.reduction.operations, self.reduction.queries
        symbols = r"N = \text{operations} + \text{queries} \le 5n^2"
        bound = (f"5·{self.n}²", 5 * self.n**2)
        claim = chain(symbols, (f"{done[0]} + {done[1]}", sum(done)), ("≤", bound))
        self.step("count", say, _OUTLINE.at("count"), self.n, claim)
        say = (
            "If each of the N steps took n¹⁻ᵟ time (the numbers take δ = ½), OMv would take "
            "O(n³⁻ᵟ). So if the conjecture is true, operations and queries cannot both be so fast."
        )
        root = self.n**0.5
        claim = chain(
            r"N \cdot n^{1-\delta} \le 5n^{3-\delta}",
            (f"{sum(done)}·√{self.n}", sum(done) * root),
            ("≤", (f"5·{self.n}²·√{self.n}", bound[1] * root)),
        )
        self.step("end", say, _OUTLINE.at("end"), self.n, claim)


class _Degree(Stage):
    def wrote_row(self, event: Encoded) -> None:
        i = event.time
        say = "At time 1, each column with a 1 in row 1 gets an edge to the right."
        if i > 1:
            say = (
                f"Nothing is deleted. At time {i}, the columns with a 0 in row {i - 1} get the "
                f"edge that they missed, so all have {i - 1}. Then each 1 in row {i} adds one more."
            )
        found, wanted = self._columns(i), [i - 1 + bit for bit in self.matrix[i - 1]]
        claim = Claim(r"\deg u_j = i - 1 + M_{ij}", _both(found, wanted), found == wanted)
        self.step(f"row:{i}", say, _OUTLINE.at("row"), i, claim)

    def wrote_vector(self, event: Encoded) -> None:
        k = self.k
        say = "v₁ arrives. At time 0, each column where it has a 1 gets an edge to the left."
        if k > 1:
            say = (
                f"{sub('v', k)} arrives, and nothing is cancelled. At time 0, the columns are "
                f"evened out to {count(k - 1, 'edge')} each. Then each 1 adds one more."
            )
        found, wanted = self._columns(0), [k - 1 + bit for bit in self.vector]
        claim = Claim(r"\deg u_j = k - 1 + v[j]", _both(found, wanted), found == wanted)
        self.step(f"vector:{k}", say, _OUTLINE.at("vector"), 0, claim)

    def asked(self, event: Asked) -> None:
        i, k, shared = event.time, self.k, self.shared(event.time)
        self.tables.show_product(k, i, event.bit)
        top = (f"{i} + {k}", i + k)
        say = (
            f"At time {i}, no column has a 1 in both, so each falls short of {i + k} edges. So "
            f"does every a, with at most {k}, and every b, with at most {i}. The entry is 0."
        )
        claim = chain(r"\max \deg < i + k", event.value, ("<", top))
        if shared:
            say = (
                f"At time {i}, {sub('u', shared[0])} has a 1 in both. So it has {i} to the right "
                f"and {k} to the left, the most edges that a vertex can have. The entry is 1."
            )
            claim = chain(r"\max \deg = i + k", event.value, ("=", top))
        self.step(f"entry:{k}:{i}", say, _OUTLINE.at("entry"), i, claim)

    def finish(self) -> None:
        n, operations = self.n, self.reduction.operations
        say = (
            "Every operation was an insertion, and its edge is still here. Each entry of M or of "
            "a vector gave at most one edge."
        )
        claim = chain(
            r"\text{operations} = \text{edges} \le 2n^2",
            operations,
            ("=", len(self.reduction.pairs_at(n))),
            ("≤", (f"2·{n}²", 2 * n * n)),
        )
        self.step("count", say, _OUTLINE.at("count"), n, claim)
        say = (
            "So if the OMv conjecture is true, insertions and queries cannot both take O(n¹⁻ᵟ) for "
            "the maximum degree. With no deletions, connectivity needs only polylogarithmic time."
        )
        done = (f"{operations} + {self.reduction.queries}", operations + self.reduction.queries)
        symbols = r"\text{insertions} + \text{queries} \le 3n^2"
        claim = chain(symbols, done, ("≤", (f"3·{n}²", 3 * n * n)))
        self.step("end", say, _OUTLINE.at("end"), n, claim)

    def _columns(self, time: int) -> list[int]:
        """The degree of each uⱼ, in the structure's graph at `time`."""
        degrees = Counter[Vertex](v for pair in self.reduction.pairs_at(time) for v in pair)
        return [degrees["u", j + 1] for j in range(self.n)]


def _both(found: list[int], wanted: list[int]) -> str:
    return f"{tuple(found)} = {tuple(wanted)}"


PROOFS = (
    Proof(
        "omv",
        "Connectivity with deletions is hard",
        "If the OMv conjecture is true, no fully retroactive structure for connectivity under "
        r"insertions and deletions has both operations and queries in $O(n^{1-\delta})$ time, for "
        r"any fixed $\delta > 0$.",
        lambda scenario, _: _Connectivity(scenario, "connectivity").run(),
    ),
    Proof(
        "degree",
        "Degree is hard without deletions",
        "If the OMv conjecture is true, no fully retroactive structure for the maximum degree has "
        r"both insertions and queries in $O(n^{1-\delta})$ time, for any fixed $\delta > 0$. Here "
        "$i$ is the time, and $k$ counts the vectors so far.",
        lambda scenario, _: _Degree(scenario, "max_degree").run(),
    ),
)
