"""Do it yourself: move the old checkpoints, and top the new ones up."""

from collections.abc import Callable, Mapping
from random import Random

from ...film.model import Film, Grid
from ...film.question import Move
from ...film.typeset import count, sub
from ...scenario.generators import random_graph
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import edge_key
from ...scenes.graphs.rebuild_scene import rebuild_code
from ...scenes.words import checkpoint, named
from ..lesson import Task
from .rows import Measured, Rows

_K = 3
_CODE = rebuild_code(2)


class _Rebuild:
    def __init__(self, seed: int) -> None:
        self.run = run = Measured(History(random_graph(9, (_K + 1) ** 2, seed)), _K)
        self.rows = rows = Rows(run, "the checkpoint in hand")
        self.film = Film([rows.chart.panel], Grid(["bars"], (1,)))
        say = f"Now m = {run.m}, so the blocks grow from {_K} to {_K + 1} updates."
        for source in Random(seed).sample(range(_K + 1), _K + 1):
            rows.chart.draw(rows.old[source])
            self.film.step(f"{say} Take {checkpoint(source)}.", id=f"take:{source}")
            say = self._settle(source)
        say = f"{say} {rows.create()} start new and empty."
        for place in run.top_ups:
            rows.chart.draw(rows.new[place])
            self.film.step(f"{say} Now top up {sub('D′', place)}.", id=f"hold:{place}")
            say = self._top_up(place)
        rows.chart.draw(rows.new[_K + 1])
        work = sum(map(len, run.top_ups.values()))
        say = f"{say} In all the rebuild applied {work}, against {sum(run.marks)} from scratch."
        self.film.step(say, _CODE.at("done"), id="done")

    def _settle(self, source: int) -> str:
        name, places = checkpoint(source), range(len(self.run.marks))
        options = {f"bar mark {i}": sub("D′", i) for i in places} | {"drop": "Drop it"}
        why_not = {f"bar mark {i}": self._no_place(source, i) for i in places}
        why_not["drop"] = f"{name} has a place in the new row, and dropping it would waste work."
        bar = self.rows.settle(source)
        prompt = f"Click the place in the new row that {name} moves to, or drop it."
        self._ask(prompt, options, f"bar mark {bar.index}" if bar else "drop", why_not)
        return f"{name} became {bar.name}." if bar else f"{name} was dropped."

    def _no_place(self, source: int, place: int) -> str:
        name, there = checkpoint(source), sub("D′", place)
        held, mark = self.run.sizes[source], self.run.marks[place]
        if held > mark:
            return f"{name} holds {held}, and cannot give updates back to fit the mark {mark}."
        if place in self.rows.new:
            return f"{there} is taken already."
        if place < source + 2:
            return (
                f"{name} fits {there} this time. But all checkpoints shift alike, by as much as "
                "is safe whatever the times of the new updates."
            )
        return f"{name} would fit {there}, but a nearer place is safe and leaves less to add."

    def _top_up(self, place: int) -> str:
        name, taken = sub("D′", place), self.run.top_ups[place]
        self._ask_update(
            f"Click the first update that {name} must take.",
            taken[0],
            lambda i: (
                f"{name} holds update {i + 1} already."
                if i < taken[0]
                else f"{name} lacks an update that is earlier than update {i + 1}."
            ),
        )
        self.rows.chart.count_off((taken[0], taken[0] + 1))
        say = f"The top-up of {name} begins with update {taken[0] + 1}."
        self.film.step(say, _CODE.at("top up"), id=f"begin:{place}")
        self._ask_update(
            f"Click the last update that {name} must take.",
            taken[-1],
            lambda i: (
                f"Stopping at update {i + 1} leaves {name} short of its mark."
                if i < taken[-1]
                else f"Update {i + 1} lies past the mark of {name}."
            ),
        )
        self.rows.chart.count_off(None)
        self.rows.top_up(place)
        return f"{name} took {count(len(taken), 'update')}."

    def _ask_update(self, prompt: str, right: int, reason: Callable[[int], str]) -> None:
        updates = self.run.updates
        options = {edge_key(e): f"Update {i + 1}: {named(e)}" for i, e in enumerate(updates)}
        why_not = {edge_key(e): reason(i) for i, e in enumerate(updates)}
        self._ask(prompt, options, edge_key(updates[right]), why_not)

    def _ask(
        self, prompt: str, options: Mapping[str, str], right: str, why_not: Mapping[str, str]
    ) -> None:
        about = {"move": len(self.film.steps)}
        self.film.ask(Move(prompt, options, right, kind="rebuild", about=about, why_not=why_not))


REBUILD = Task("rebuild", "Rebuild the checkpoints", lambda seed: _Rebuild(seed).film)
