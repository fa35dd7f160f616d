"""The film of splitting blocks: the thesis's rule and the threshold, on the same insertions."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import cycle
from math import sqrt

from ...film.axes import Axis, counting_axis, round_ticks
from ...film.chart import ChartPanel
from ...film.claim import figure
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...retro.hard_splits import hard_splits
from ...scenes.graphs.history import History
from .present import Present
from .questions import room_in_a_block
from .runs import Insertion, length_note, run

HARD_INSERTIONS = 960
_CODE = Code(
    "insert(update)",
    {
        "reach": "add it to each Dᵢ past its time",
        "thesis": "the thesis: if m is a square,",
        "largest": "  halve the two largest blocks",
        "threshold": "the threshold: if a block > 2√m,",
        "halve": "  halve that block",
    },
)
_EACH_UP_TO, _MOST_FIGURES = 60, 16
_hard_times = lru_cache(maxsize=1)(hard_splits)


def hard_edges(history: History) -> list[Edge]:
    """The history's edges, over again if need be, at the times that hurt the thesis's rule."""
    times = _hard_times(HARD_INSERTIONS)
    return [replace(edge, time=t) for edge, t in zip(cycle(history.edges), times)]


def split_film(history: History, hard: bool, focus: Edge | None) -> Film:
    """A long run has steps only where a block is halved, and around each perfect square."""
    edges = hard_edges(history) if hard else history.edges
    thesis, threshold = run(edges, "split-largest"), run(edges, "split")
    highest = max(2 * sqrt(len(thesis)), *(max(made.blocks) for made in thesis + threshold))
    widest = max(len(thesis[-1].sizes), len(threshold[-1].sizes))
    upper = _Blocks("thesis", "The thesis’s rule", widest, highest)
    lower = _Blocks("threshold", "The threshold", widest, highest)
    largest, present = _largest_chart(thesis, threshold), Present(history, edges)
    grid = Grid(["thesis graph", "threshold largest"], (1.5, 1), (1.1, 1))
    film = Film([upper.panel, lower.panel, present.panel, largest], grid, slider="Insertions")
    opening = focus.arrival + 1 if focus and not hard and focus.arrival < len(thesis) else 0
    for ours, theirs in zip(threshold, thesis, strict=True):
        m = ours.m
        notable = ours.copies or theirs.copies or m in (1, (ours.k + 1) ** 2 - 1, opening)
        if len(thesis) > _EACH_UP_TO and m < len(thesis) and not notable:
            continue
        if m <= (opening or len(thesis)):
            film.start = len(film.steps)
        upper.draw(theirs)
        lower.draw(ours)
        present.show(m)
        largest.veil("future", m)
        line = "largest" if theirs.copies else "halve" if ours.copies else "reach"
        counters = {
            "2√m": figure(2 * sqrt(m)),
            "Largest, by the thesis": max(theirs.blocks),
            "Largest, by the threshold": max(ours.blocks),
        }
        say = _told(theirs, ours)
        film.step(say, _CODE.at(line), counters, id=f"insert:{m}", label=f"m = {m:,}", at=m)
        if len(thesis) <= _EACH_UP_TO:
            film.ask(room_in_a_block(ours, {"scenario": history.digest}))
    film.note = present.note + ("" if hard else length_note(history))
    if hard:
        film.note += (
            f" These are {HARD_INSERTIONS} insertions of this graph’s edges, repeated if need be, "
            "at times that an adversary chose."
        )
    if len(film.steps) < len(thesis):
        film.note += " Most insertions that halve nothing have no step."
    if widest > _MOST_FIGURES:
        film.note += " Point at a block to read its size."
    return film


def _told(thesis: Insertion, threshold: Insertion) -> str:
    m, sentences = thesis.m, []
    if halved := [copy.stop - copy.start for copy in thesis.copies]:
        blocks = "two largest blocks" if len(halved) > 1 else "largest block"
        sentences.append(
            f"Since m = {m:,} is a square, the thesis’s rule halves its {blocks}, of "
            f"{listing(reversed(halved))} updates."
        )
    for copy in threshold.copies:
        sentences.append(
            f"A block of {copy.stop - copy.start} updates has passed 2√{m:,} ≈ "
            f"{figure(2 * sqrt(m))}, so the threshold halves it."
        )
    if sentences:
        return " ".join(sentences)
    ratios = [f"{max(made.blocks) / sqrt(m):.1f}√m" for made in (thesis, threshold)]
    return (
        f"After {count(m, 'insertion')}, the largest block has "
        f"{count(max(thesis.blocks), 'update')} under the thesis’s rule, which is {ratios[0]}. "
        f"Under the threshold it has {max(threshold.blocks)}, which is {ratios[1]}."
    )


class _Blocks:
    """A bar for each block, in order of time, under a line at 2√m."""

    def __init__(self, name: str, rule: str, widest: int, highest: float) -> None:
        legend = {
            "box kept": "block, in order of time",
            "box added": "just halved",
            "box leave": "past 2√m",
        }
        self._rule, self._figures = rule, widest <= _MOST_FIGURES
        x = Axis(-0.6, 1.12 * max(widest, 5), ticks={}, grid=False)
        y = counting_axis(0, 1.25 * highest, "updates", most=5)
        self.panel = ChartPanel(name, rule, legend, x, y)

    def draw(self, made: Insertion) -> None:
        panel, limit = self.panel, 2 * sqrt(made.m)
        panel.retitle(f"{self._rule}: {count(len(made.sizes), 'block')}")
        with panel.redraw():
            for i, (start, size) in enumerate(zip(made.sizes, made.blocks, strict=True)):
                role: Role = "leave" if size > limit else "kept"
                if role == "kept" and any(c.start <= start < c.stop for c in made.copies):
                    role = "added"
                tip = count(size, "update")
                panel.box(f"block{i}", role, (i - 0.38, i + 0.38), (0, size), tip=tip)
                if self._figures:
                    panel.text(f"size{i}", str(size), i, size / 2, "middle")
            panel.link("limit", "ghost", (panel.x.start, limit), (panel.x.stop, limit))
            panel.text("limit name", "2√m", 0.96 * panel.x.stop, limit, "above")


def _largest_chart(thesis: Sequence[Insertion], threshold: Sequence[Insertion]) -> ChartPanel:
    legend = {"line leave": "the thesis’s rule", "line kept": "the threshold"}
    ms = [made.m for made in thesis]
    ours, theirs = ([max(e.blocks) / sqrt(e.m) for e in each] for each in (threshold, thesis))
    top = 1.1 * max(2, *theirs)
    x, y = counting_axis(0, max(4, len(ms)), "m", most=5), Axis(0, top, "", round_ticks(0, top, 4))
    chart = ChartPanel("largest", "The largest block ÷ √m", legend, x, y, left=34, scrubbed=True)
    chart.line("kept", ms, ours)
    chart.line("leave", ms, theirs)
    return chart
