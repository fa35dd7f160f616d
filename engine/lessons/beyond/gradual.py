"""The film of the gradual rebuild: a shift at each square, and then a budget of top-ups."""

from dataclasses import replace

from ...film.model import Code, Film, Grid
from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...retro.gradual import top_up_budget
from ...scenes.graphs.history import History, edge_choice, window
from ...scenes.words import checkpoint, named
from .gradual_charts import SizeChart, cost_chart
from .present import Present
from .questions import how_long_to_finish
from .runs import Insertion, length_note, run

_CODE = Code(
    "insert(update)",
    {
        "reach": "add it to each Dᵢ past its time",
        "square": "if m is a square k²:",
        "shift": "  move each Dᵢ to place i + 2",
        "budget": "else, with ⌊1.5k⌋ + 2 updates:",
        "top-up": "  top up to i·k, last Dᵢ first",
    },
)
_MOST_PLAYED = 50


def gradual_film(history: History, focus: Edge | None) -> Film:
    """The insertions in order of arrival. The film opens on the `focus`, or on the last square."""
    gradual, paper = run(history.edges, "gradual"), run(history.edges, "shift")
    opening = gradual[-1].k ** 2 - 1
    if focus and focus.arrival < len(gradual):
        opening = focus.arrival
    played = window(len(gradual), opening, _MOST_PLAYED)
    scene = _Insertions(history, gradual, paper, played)
    for place in played:
        if place == opening:
            scene.film.start = len(scene.film.steps)
        scene.play(place)
    scene.film.note += length_note(history)
    if len(played) < len(gradual):
        scene.film.note += f" The steps are insertions {played.start + 1:,} to {played.stop:,}."
    menu = edge_choice("Insertion", "edge", history.edges[: len(gradual)], opening + 1)
    scene.film.controls = [replace(menu, follows=True)]
    return scene.film


class _Insertions:
    def __init__(
        self, history: History, gradual: list[Insertion], paper: list[Insertion], played: range
    ) -> None:
        self.history, self.gradual, self.paper = history, gradual, paper
        self.sizes, self.costs = SizeChart(gradual[played[-1]]), cost_chart(gradual, paper)
        self.present = Present(history, history.edges)
        grid = Grid(["sizes graph", "costs costs"], (1.6, 1), (1.4, 1))
        self.film = Film([self.sizes.panel, self.present.panel, self.costs], grid)
        self.film.note = self.present.note + self.sizes.note

    def play(self, place: int) -> None:
        """Film one insertion, counted from 0."""
        made = self.gradual[place]
        m, edge = made.m, made.edge
        before = self.gradual[place - 1].sizes if place else [0]
        sizes = [size + (i in made.reached) for i, size in enumerate(before)]
        position = sum(other.time <= edge.time for other in self.history.edges[:place])
        self.sizes.draw(m, sizes, reached=dict.fromkeys(made.reached, position))
        self.present.show(m)
        applied, lead = len(made.reached), f"Insertion {m:,} is {named(edge)}"
        when = self.history.when(edge.time)
        say = f"{lead}, at time {when}. No checkpoint reaches past that time, so none takes it."
        if made.reached:
            takers = listing(map(checkpoint, made.reached), 4)
            say = f"{lead}, at time {when}. It goes into {takers}."
        self._step(f"insert:{m}", say, "reach", made, applied)
        if made.shift:
            self.sizes.draw(m, made.sizes)
            say = (
                f"Now m = {made.k}², so the checkpoints move two places on, and nothing more. They "
                f"lack {count(sum(made.lacks), 'update')} in all. With the paper’s rebuild, "
                f"this one insertion applies {self.paper[place].cost:,}."
            )
            self._step(f"shift:{m}", say, "shift", made, applied)
        budget, topped = top_up_budget(made.k), {}
        for top_up in made.top_ups:
            i, taken = top_up.index, top_up.stop - top_up.start
            sizes[i], topped[i] = top_up.stop, top_up.start
            applied, budget = applied + taken, budget - taken
            self.sizes.draw(m, sizes, topped=topped)
            lack = i * made.k - top_up.stop
            fate = f"still lacks {lack}" if lack else "reaches its mark"
            say = (
                f"{checkpoint(i)} is the last checkpoint that is short. It takes "
                f"{count(taken, 'update')}, and {fate}. That leaves {budget} of this insertion’s "
                f"budget of {top_up_budget(made.k)}."
            )
            self._step(f"top-up:{m}:{i}", say, "top-up", made, applied)
        if not self.sizes.note:
            self.film.ask(how_long_to_finish(made, {"scenario": self.history.digest}))

    def _step(self, step: str, say: str, line: str, made: Insertion, applied: int) -> None:
        self.costs.veil("future", made.m + 0.5)
        counters = {
            "Applied by this insertion": applied,
            "With the paper’s rebuild": self.paper[made.m - 1].cost,
        }
        values = {"edge": str(made.m)}
        self.film.step(say, _CODE.at(line), counters, id=step, at=made.m, values=values)
