"""What the checkpoints cost: time for each insertion, amortised, and space."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ...film.claim import Claim, chain
from ...film.model import Code, Film, Grid
from ...film.typeset import count
from ...retro import events
from ...scenario.model import Scenario
from ...scenes.graphs.history import History, additions_only
from ...scenes.graphs.picture import empty_film
from ...scenes.graphs.standing_row import StandingRow
from ...scenes.ledger import Bill, Ledger
from ...scenes.view import View
from ...trace import Event
from ..lesson import Proof
from .films import retimings

_AMORTISED = Code(
    "O(√m) updates an insertion",
    {
        "reach": "an insertion reaches ≤ k",
        "rebuild": "a rebuild applies < 3(k+1)²",
        "save": "each insertion saves 3(k+1)",
        "totals": "so the charges cover the costs",
        "bound": "and a charge is O(√m)",
    },
)
_SPACE = Code(
    "the space",
    {
        "count": "there are k + 1 checkpoints",
        "least": "they cover over k³/2 updates",
        "most": "and at most m√m",
        "forest": "each stores only a forest",
        "total": "so O(m + n√m) is stored",
    },
)
_MOST_INSERTIONS = 400


@dataclass(frozen=True)
class _Insertion:
    """It found D_0 to D_k, `reached` some of them, and applied so many updates in `top_ups`."""

    k: int
    reached: int
    top_ups: int


def _insertions(history: History) -> list[_Insertion]:
    checkpoints, log, found = history.load(0).checkpoints, list[Event](), []
    checkpoints.tracer = log.append
    for edge in history.edges[:_MOST_INSERTIONS]:
        log.clear()
        k = len(checkpoints.sizes()) - 1
        checkpoints.insert(edge)
        reached = sum(isinstance(event, events.Reached) for event in log)
        top_ups = sum(e.stop - e.start for e in log if isinstance(e, events.ToppedUp))
        found.append(_Insertion(k, reached, top_ups))
    return found


def _amortised(scenario: Scenario, view: View) -> Film:
    history = History(scenario)
    if not history.edges:
        return empty_film(history, "The proof then counts what each insertion costs.")
    run = _insertions(history)
    bills = [
        Bill(f"Insertion {nth}", each.reached + each.top_ups, 4 * each.k + 3)
        for nth, each in enumerate(run, 1)
    ]
    each = Ledger(bills, "updates", along="insertion", charge="charge, 4k + 3", scrubbed=False)
    totals = Ledger(bills, "updates", along="insertion", totals=True, name="totals", scrubbed=False)
    film = Film([each.panel, totals.panel], Grid(["ledger totals"], (1.25, 1)))
    m, k = len(run), math.isqrt(len(run)) - 1
    film.forms = [history.form()]
    if m < len(history.edges):
        film.note = f"This counts the first {m} of the {len(history.edges):,} insertions."
    else:
        film.controls = [*retimings(scenario, k + 1)]

    def step(id: str, say: str, claim: Claim, marked: Sequence[int], charges: bool) -> None:
        each.show(m, marked, charges=charges)
        totals.show(m, marked if id in ("totals", "bound") else (), charges=charges)
        film.step(say, _AMORTISED.at(id), {"Insertions m": m, "k": k}, id=id, claim=claim)

    span = range(k * k, (k + 1) ** 2)
    say = (
        "Each bar counts the updates that one insertion applied to checkpoints. Take those after "
        f"k² = {k * k}, up to the rebuild at {span.stop}. Rebuild apart, each goes to at most the "
        "k checkpoints from D₁ on."
    )
    claim = chain(r"\text{reached} \le k", max(run[i].reached for i in span), ("≤", k))
    step("reach", say, claim, span, False)
    work, most = run[span[-1]].top_ups, (f"3·{k + 1}²", 3 * span.stop)
    say = (
        f"Insertion {span.stop} also pays for the rebuild: k + 1 top-ups, each below 3(k+1). Here "
        f"they apply {count(work, 'update')}. One such insertion is slow, but they are rare."
    )
    step("rebuild", say, chain(r"\text{rebuild} < 3(k+1)^2", work, ("<", most)), span[-1:], False)
    say = (
        f"Charge each of these 2k + 1 insertions for 4k + 3 = {4 * k + 3} updates. Of that, k pays "
        "for the checkpoints that it reaches, and 3(k+1) is saved. When the rebuild comes, the "
        "savings cover it."
    )
    saved = (f"{len(span)}·{3 * k + 3}", len(span) * (3 * k + 3))
    claim = chain(r"\text{rebuild} < (2k+1) \cdot 3(k+1)", work, ("<", saved))
    step("save", say, claim, span, True)
    say = (
        "The same holds between any two squares, each with its own k, and savings always come "
        "before the rebuild that spends them. So the total cost never passes the total charge."
    )
    claim = chain(r"\sum \text{cost} \le \sum \text{charge}", each.spent(m), ("≤", each.charged(m)))
    step("totals", say, claim, [m - 1], True)
    say = (
        "Each k is below √m, so m insertions apply O(√m) updates each, on average. One update "
        "takes O(log n) amortised time, which makes O(√m log n) for an insertion."
    )
    average = (f"{each.spent(m):,} / {m}", each.spent(m) / m)
    bound = (f"4√{m} + 3", 4 * math.sqrt(m) + 3)
    claim = chain(r"\tfrac{1}{m} \sum \text{cost} \le 4\sqrt{m} + 3", average, ("≤", bound))
    step("bound", say, claim, [m - 1], True)
    return film


def _space(scenario: Scenario, view: View) -> Film:
    history = History(scenario)
    if not history.edges:
        return empty_film(history, "The proof then counts what the checkpoints store.")
    row = StandingRow(history)
    film = Film(row.panels, Grid(["bars graph"], (1.6, 1)))
    film.forms, film.note = [history.form()], row.note
    m, n, k, covered = len(history.edges), len(scenario.vertices), row.k, sum(row.sizes)
    forests = [len(bar.forest) for bar in row.chart.bars]

    def step(id: str, say: str, claim: Claim, counted: tuple[int, int] | None = None) -> None:
        row.show(k, counted)
        counters = {"Updates m": m, "Vertices n": n, "k": k}
        film.step(say, _SPACE.at(id), counters, id=id, claim=claim)

    say = (
        f"Beside the empty D₀ there are k = {k} checkpoints. With no persistence they share "
        "nothing: each is a whole structure of its own."
    )
    step("count", say, chain(r"k \le \sqrt{m}", len(row.sizes) - 1, ("≤", (f"√{m}", math.sqrt(m)))))
    say = (
        "Add up the bars. Dᵢ covers at least ik updates, so together they cover at least "
        "k(1 + 2 + … + k). That is more than k³/2, which grows as m√m."
    )
    least = (f"{k}·{k * (k + 1) // 2:,}", k * k * (k + 1) // 2)
    step("least", say, chain(r"\sum_i |D_i| \ge k \cdot \tfrac{k(k+1)}{2}", covered, ("≥", least)))
    say = (
        "No bar is longer than the timeline. So if a structure’s size is proportional to its "
        "updates, the checkpoints take Θ(m√m) space. That is the paper’s bound."
    )
    claim = chain(r"\sum_i |D_i| \le km", covered, ("≤", (f"{k}·{m:,}", k * m)))
    step("most", say, claim, (0, m))
    say = (
        "An incremental MSF can do with less. It forgets the edges that are out, and stores only "
        "its forest Fᵢ. A forest on n vertices has at most n − 1 edges."
    )
    step("forest", say, chain(r"\max_i |F_i| \le n - 1", max(forests), ("≤", (f"{n} − 1", n - 1))))
    say = (
        "The timeline stores each update once, and each checkpoint stores one forest. So this "
        "structure takes O(m + n√m) space."
    )
    stored = (f"{m:,} + {sum(forests):,}", m + sum(forests))
    most = (f"{m:,} + {k}·{n - 1:,}", m + k * (n - 1))
    step("total", say, chain(r"m + \sum_i |F_i| \le m + k(n-1)", stored, ("≤", most)), (0, m))
    return film


AMORTISED = Proof(
    "amortised",
    "The amortised cost",
    r"Rebuilds included, $m$ insertions apply at most $m(4\sqrt{m} + 3)$ updates to checkpoints. "
    r"So an insertion takes $O(\sqrt{m} \log n)$ amortised time.",
    additions_only(_amortised),
)
SPACE = Proof(
    "space",
    "The space",
    r"Checkpoint $D_i$ covers $|D_i|$ updates, and all together cover $\Theta(m\sqrt{m})$. Since "
    r"each stores only its forest $F_i$, the space is also $O(m + n\sqrt{m})$.",
    additions_only(_space),
)
