"""Why the gaps between checkpoints stay short, and so a query stays quick."""

import math
from itertools import pairwise

from ...film.claim import Claim, chain
from ...film.model import Code, Film, Grid
from ...film.typeset import count
from ...retro.events import Replayed
from ...scenario.model import Scenario
from ...scenes.graphs.history import History, additions_only
from ...scenes.graphs.picture import empty_film
from ...scenes.graphs.standing_row import StandingRow
from ...scenes.view import View
from ...scenes.words import checkpoint
from ...trace import Event
from ..lesson import Proof

_OUTLINE = Code(
    "gaps stay short",
    {
        "new": "at most 2k updates are new",
        "gap": "a gap has k old ones, or none",
        "longest": "so no gap is longer than 3k",
        "query": "a query replays within a gap",
    },
)
_MOST_GAPS = 6


def _film(scenario: Scenario, view: View) -> Film:
    history = History(scenario)
    if not history.edges:
        return empty_film(history, "The proof then measures the gaps between the checkpoints.")
    row = StandingRow(history)
    film = Film(row.panels, Grid(["bars graph"], (1.6, 1)))
    film.forms, film.note = [history.form()], row.note
    m, k = len(history.edges), row.k
    gaps = list(pairwise([*row.sizes, m]))
    lengths = [stop - start for start, stop in gaps]

    def step(id: str, say: str, claim: Claim, index: int, span: tuple[int, int] | None) -> None:
        row.show(index, span)
        counters = {"Updates m": m, "k": k}
        film.step(say, _OUTLINE.at(id.partition(":")[0]), counters, id=id, claim=claim)

    say = (
        f"The checkpoints were last spaced evenly at m = k² = {k * k:,}, with k = {k}. The "
        "triangles are the updates that are new since then. There are at most 2k, because "
        "2k + 1 would make the next square."
    )
    claim = chain(r"m - k^2 \le 2k", (f"{m:,} − {k * k:,}", m - k * k), ("≤", (f"2·{k}", 2 * k)))
    step("new", say, claim, k, None)
    longest_first = sorted(range(k + 1), key=lambda i: -lengths[i])
    for i in sorted(longest_first[:_MOST_GAPS]):
        new = sum(edge.arrival >= k * k for edge in history.by_time[slice(*gaps[i])])
        if i < k:
            say = (
                f"The gap from {checkpoint(i)} to {checkpoint(i + 1)} began with k = {k} updates. "
                "A checkpoint’s last update stays its last, so the gap grows only by the new "
                f"updates that fall into it: here {new}."
            )
            claim = chain(r"g_i = k + \text{new}_i", lengths[i], ("=", (f"{k} + {new}", k + new)))
        else:
            say = (
                f"{checkpoint(k)} took all k² old updates. So the gap after it has only new ones: "
                f"here {new}."
            )
            claim = chain(r"g_k = \text{new}_k", lengths[i], ("=", new))
        step(f"gap:{i}", say, claim, i, gaps[i])
    if k + 1 > _MOST_GAPS:
        film.note += f" The {_MOST_GAPS} longest of the {k + 1} gaps get a step of their own."
    worst = longest_first[0]
    say = (
        "At worst all the new updates fall into one gap. Even then it has only k old ones and 2k "
        f"new ones. The longest gap here comes after {checkpoint(worst)}."
    )
    claim = chain(r"\max_i g_i \le k + 2k", lengths[worst], ("≤", (f"{k} + {2 * k}", 3 * k)))
    step("longest", say, claim, worst, gaps[worst])

    index, seen = _longest_query(row)
    log, t = list[Event](), history.by_time[seen - 1].time
    row.msf.tracer = log.append
    row.msf.get_msf_weight(t)
    replays = sum(isinstance(event, Replayed) for event in log)
    say = (
        "A query starts at the checkpoint before its time, so it replays part of one gap. Here the "
        f"query for time {history.when(t)} replays {count(replays, 'update')}, and none "
        "replays more."
    )
    root = (f"3√{m:,}", 3 * math.sqrt(m))
    claim = chain(r"\text{replays} \le 3k \le 3\sqrt{m}", replays, ("≤", 3 * k), ("≤", root))
    step("query", say, claim, index, (row.sizes[index], seen))
    return film


def _longest_query(row: StandingRow) -> tuple[int, int]:
    """The checkpoint of the query that has most to replay, and how many updates it must see."""
    checkpoints = row.msf.checkpoints
    counts = sorted({checkpoints.timeline.count_until(e.time) for e in checkpoints.timeline})
    seen = max(counts, key=lambda seen: seen - row.sizes[checkpoints.index_for(seen)])
    return checkpoints.index_for(seen), seen


GAPS = Proof(
    "gaps",
    "Gaps stay short",
    r"Let $k = \lfloor\sqrt{m}\rfloor$. The gap $g_i$ counts the updates after checkpoint $D_i$, "
    r"up to the end of the next. No gap exceeds $3k$, so no query replays more than $3\sqrt{m}$.",
    additions_only(_film),
)
