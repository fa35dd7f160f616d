"""Why a shift by two works: each old checkpoint fits its place, and lacks little there."""

from collections.abc import Callable, Iterable
from math import isqrt

from ...film.claim import Claim, chain
from ...film.model import Code, Film, Grid
from ...film.typeset import count, sub
from ...scenario.model import Scenario
from ...scenes.graphs.history import History, additions_only
from ...scenes.graphs.picture import GraphPicture, empty_film
from ...scenes.graphs.rank_chart import Bar
from ...scenes.graphs.rebuild_scene import LEGEND
from ...scenes.view import View
from ..lesson import Proof
from .films import distance_note, rebuild_choice, retimings
from .rows import Measured, Rows

_FITS = Code(
    "Dᵢ fits in D′ᵢ₊₂",
    {
        "new": "2k + 1 updates are new",
        "holds": "Dᵢ has ik, and some of those",
        "fits": "place i + 2 allows more",
        "all": "so each only needs adding to",
    },
)
_TOP_UP = Code(
    "a top-up is below 3(k+1)",
    {
        "first": "D′₁ takes k + 1",
        "keeps": "Dᵢ still has its ik updates",
        "lacks": "so it lacks at most 2k + 2 + i",
        "total": "all take fewer than 3m",
    },
)
_MOST_SHOWN = 5


class _Stage:
    def __init__(self, history: History, k: int, outline: Code) -> None:
        self.run, self.outline = Measured(history, k), outline
        self.rows = Rows(self.run, "shown in the graph")
        self.graph = GraphPicture(history, "", LEGEND)
        self.film = Film([self.rows.chart.panel, self.graph.panel], Grid(["bars graph"], (2.2, 1)))
        self.film.note = f"{self.graph.note} {self.rows.chart.sketches.omission}".strip()

    def closest(self, slack: Callable[[int], int]) -> Iterable[int]:
        """The old checkpoints that move or, of many, those with the least `slack`."""
        moved = sorted(self.run.places, key=slack)
        if len(moved) > _MOST_SHOWN:
            self.film.note += (
                f" Of {len(moved)} checkpoints, the {_MOST_SHOWN} nearest to the bound get steps."
            )
        return sorted(moved[:_MOST_SHOWN])

    def step(
        self, id: str, say: str, claim: Claim, bar: Bar, counted: tuple[int, int] | None
    ) -> None:
        self.rows.chart.count_off(counted)
        self.graph.paint(self.run.updates[: bar.held + bar.added], bar.forest, bar.special)
        self.graph.panel.retitle(f"Inside {bar.name}")
        line, counters = self.outline.at(id.partition(":")[0]), {"k": self.run.k}
        self.film.step(say, line, counters, id=id, claim=claim)


def _fits(stage: _Stage) -> None:
    run, rows, k = stage.run, stage.rows, stage.run.k
    new = sum(edge.arrival >= run.even[-1] for edge in run.updates)
    say = (
        f"The last rebuild was at m = k² = {k * k:,}, so k = {k}, and this one is at (k+1)² = "
        f"{run.m:,}. The triangles are the updates that came in between."
    )
    rows.point_to(k, None)
    claim = chain(r"(k+1)^2 - k^2 = 2k + 1", new, ("=", (f"2·{k} + 1", 2 * k + 1)))
    stage.step("new", say, claim, rows.old[k], None)
    room = {i: run.marks[place] - run.sizes[i] for i, place in run.places.items()}
    for i in stage.closest(room.__getitem__):
        bar, place, most = rows.old[i], run.places[i], i * k + 2 * k + 1
        gained = bar.held - run.even[i]
        say = (
            f"At the last rebuild {bar.name} held ik = {count(run.even[i], 'update')}. Since then "
            f"it has taken the new ones that fell within its reach: here {gained}, and at worst "
            "all 2k + 1."
        )
        rows.point_to(i, None)
        held = (f"{run.even[i]} + {gained}", bar.held)
        claim = chain(r"|D_i| \le ik + 2k + 1", held, ("≤", (f"{i}·{k} + {2 * k + 1}", most)))
        stage.step(f"holds:{i}", say, claim, bar, (0, bar.held))
        say = (
            f"The mark of {sub('D′', place)} is (i+2)(k+1) = ik + 2k + 2 + i, which is i + 1 more "
            f"than even that worst case. So {bar.name} fits there, whatever the new times are."
        )
        rows.point_to(i, place)
        mark = (f"{place}·{k + 1}", run.marks[place])
        claim = chain(r"|D_i| \le ik + 2k + 1 < (i+2)(k+1)", bar.held, ("≤", most), ("<", mark))
        stage.step(f"fits:{i}", say, claim, bar, (0, run.marks[place]))
    if room:
        tightest = min(room, key=room.__getitem__)
        say = (
            "A checkpoint and its place both cover a start of the same timeline, and the "
            "checkpoint’s is shorter. So none has to give an update back. "
            f"{rows.old[tightest].name} has the least room to spare."
        )
        rows.point_to(tightest, run.places[tightest])
        claim = chain(r"\min_i\,(|D'_{i+2}| - |D_i|) > 0", room[tightest], (">", 0))
        span = (run.sizes[tightest], run.marks[run.places[tightest]])
        stage.step("all", say, claim, rows.old[tightest], span)


def _top_ups(stage: _Stage) -> None:
    run, rows, k = stage.run, stage.rows, stage.run.k
    for source in range(k + 1):
        rows.settle(source)
    rows.create()
    bar, limit = rows.top_up(1), (f"3·{k + 1}", 3 * (k + 1))
    say = (
        f"Here k = {k}, and the old checkpoints have moved two places on. D′₁ is new and empty, so "
        "it takes a whole block of k + 1 updates."
    )
    rows.chart.draw(bar)
    claim = chain(r"u_1 = k + 1 < 3(k+1)", bar.added, ("=", k + 1), ("<", limit))
    stage.step("first", say, claim, bar, (0, bar.added))
    for i in stage.closest(lambda i: -len(run.top_ups[run.places[i]])):
        bar = rows.old[i]
        say = (
            f"{bar.name} was {sub('D', i)}, so i = {i}. That held ik updates at the last rebuild, "
            "and a checkpoint never loses one."
        )
        rows.chart.draw(bar, bar)
        claim = chain(r"|D_i| \ge ik", bar.held, ("≥", (f"{i}·{k}", i * k)))
        stage.step(f"keeps:{i}", say, claim, bar, (0, bar.held))
        rows.chart.draw(rows.top_up(bar.index))
        say = (
            f"{bar.name} must reach (i+2)(k+1). Take away ik, and at most 2k + 2 + i are left to "
            "add. Since i < k, that is less than 3(k+1)."
        )
        most = (f"{2 * k + 2} + {i}", 2 * k + 2 + i)
        claim = chain(r"u_{i+2} \le 2k + 2 + i < 3(k+1)", bar.added, ("≤", most), ("<", limit))
        stage.step(f"lacks:{i}", say, claim, bar, (bar.held, bar.held + bar.added))
    work = sum(rows.top_up(place).added for place in run.top_ups)
    say = (
        "There are k + 1 top-ups, the hatched parts, and each is below 3(k+1). So the whole "
        f"rebuild applies fewer than 3m updates. From scratch it would apply {sum(run.marks):,}."
    )
    rows.chart.draw(rows.new[k + 1])
    claim = chain(r"\sum_j u_j < 3(k+1)^2 = 3m", work, ("<", (f"3·{run.m:,}", 3 * run.m)))
    stage.step("total", say, claim, rows.new[k + 1], None)


def _filmed(play: Callable[[_Stage], None], outline: Code) -> Callable[[Scenario, View], Film]:
    """Of the latest rebuild, unless the view names another."""

    def film(scenario: Scenario, view: View) -> Film:
        history = History(scenario)
        if not history.edges:
            return empty_film(history, "The first edge sets off the first rebuild.")
        m = len(history.edges)
        size = view.integer("k", 1, isqrt(m), isqrt(m))
        stage = _Stage(history, size - 1, outline)
        play(stage)
        result = stage.film
        result.forms = [history.form()]
        result.controls = [rebuild_choice(m, size, isqrt(m)), *retimings(scenario, size)]
        result.note += distance_note(m, size + 1)
        return result

    return additions_only(film)


FITS = Proof(
    "fits",
    "Each checkpoint fits two places on",
    "Write $|D|$ for the number of updates in $D$. At the rebuild from $k^2$ to $(k+1)^2$ updates, "
    "$|D_i| < (i+2)(k+1)$ for each $i < k$. This is Lemma 3.1.",
    _filmed(_fits, _FITS),
)
TOP_UP = Proof(
    "top-up",
    "A top-up is short",
    "Let $u_j$ be the number of updates that the rebuild applies to $D'_j$. Each $u_j$ is below "
    "$3(k+1)$, so their sum is below $3m$.",
    _filmed(_top_ups, _TOP_UP),
)
