"""Questions on what a new edge does to the forest, and a film that puts them."""

from collections.abc import Sequence
from dataclasses import dataclass
from heapq import nlargest, nsmallest
from itertools import islice
from random import Random

from ...film.model import Film, Grid
from ...film.question import Question, Typed
from ...forests.exact import Number, difference
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...msf.spanning import Swap
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import SWAP_LEGEND, GraphPicture, edge_key, path_between
from ...scenes.graphs.proposals import Proposals, draw_proposal, proposed
from ...scenes.graphs.questions import choosing_among, edge_options, what_happens
from ...scenes.words import named, number, outcome, signed, with_tie_rule

_LEGEND = {
    "edge kept": "forest",
    "edge focus": "new",
    "glow focus": "its path",
    **SWAP_LEGEND,
    "edge plain": "out for good",
    "edge absent": "to come",
}
_OPTIONS, _ROUNDS, _TRIES = 4, 8, 25


def which_leaves(
    history: History, edge: Edge, path: Sequence[Edge], present: Sequence[Edge], heavier: int
) -> Question:
    """Up to so many of the options are `heavier` than the answer, so its rank gives no clue."""
    loser = max(edge, *path)
    above = nsmallest(heavier, (other for other in present if loser < other))
    lighter = (other for other in present if other < loser)
    below = [*nlargest(_OPTIONS, set(path) - {loser}), *islice(lighter, _OPTIONS)]
    offered = sorted([*dict.fromkeys([loser, edge, *above, *below])][:_OPTIONS])
    prompt = f"{named(edge)} closes a cycle. Which edge leaves the forest, or stays out?"
    why = f"{named(loser)} is the heaviest edge on the cycle that {named(edge)} closes."
    why_not = {
        edge_key(other): (
            f"{named(other)} is on the cycle, but another edge there counts as heavier."
            if other == edge or other in path
            else f"{named(other)} is not on the forest’s path from {edge.u} to {edge.v}."
        )
        for other in offered
    }
    standing = history.standing  # these have the numbers that the user gave
    return Question(
        choosing_among(offered, prompt),
        edge_options(history, offered, lambda e: standing[e.arrival].arrival + 1),
        edge_key(loser),
        with_tie_rule(why, loser, [edge, *path]),
        kind="which-leaves",
        about={"scenario": history.digest, "edge": edge.arrival},
        panels=["graph"],
        why_not=why_not,
    )


@dataclass(frozen=True)
class _Trial:
    """What an `edge` did to the real forest, before it was taken back."""

    edge: Edge
    heaviest: Edge | None
    swap: Swap | None
    change: Number

    @property
    def fate(self) -> str:
        return "joins" if not self.heaviest else "swaps" if self.swap else "out"


def quiz_film(history: History, seed: int) -> Film:
    """Edges that the graph does not have are offered to its forest, at several moments."""
    return _Quiz(history, Random(seed)).film


class _Quiz:
    def __init__(self, history: History, rng: Random) -> None:
        self.history, self.rng, self.proposals = history, rng, Proposals(history, rng)
        self.graph = GraphPicture(history, "The graph and its forest", _LEGEND, timed=False)
        self.film = Film([self.graph.panel], Grid(["graph"], (1,)))
        self.film.step("Each question offers the forest an edge, and takes it back.", id="start")
        self.bounds = set[Number]()  # each is the answer only once
        m = len(history.edges)
        for nth in range(_ROUNDS if self.proposals.pairs else 0):
            self._go_to(rng.randint(m // 3 + 1, m // 2 + 1))
            self._ask_each_fate()
            self._go_to(rng.randint(2 * m // 3 + 1, m))
            self._ask_about_cycles(nth)
            self._ask_for_numbers()

    def _go_to(self, arrivals: int) -> None:
        self.present, self.msf = self.history.by_time[:arrivals], IncrementalMSF()
        for edge in self.present:
            self.msf.apply(edge)

    def _trials(self, weight: Number | None = None) -> list[_Trial]:
        trials, before = [], self.msf.get_msf_weight()
        for _ in range(_TRIES):
            edge = self.proposals.edge(self.present[-1].time, weight)
            heaviest, swap = self.msf.heaviest(edge.u, edge.v), self.msf.apply(edge)
            change = difference(self.msf.get_msf_weight(), before)
            trials.append(_Trial(edge, heaviest, swap, change))
            self.msf.undo(swap)
        return trials

    def _ask_each_fate(self) -> None:
        """One weight that can meet all three fates, so that the weight gives no clue."""
        for _ in range(4):
            fates = {t.fate: t for t in self._trials(self.rng.choice(self.proposals.weights))}
            if len(fates) == 3:
                for t in self.rng.sample(list(fates.values()), 2):
                    after = [e for e in self.msf if not t.swap or e != t.swap.left]
                    self._put(t, what_happens(self.history, t.edge, t.swap, after, "the forest"))
                return

    def _ask_about_cycles(self, nth: int) -> None:
        """The new edge has a middling weight, which could go either way."""
        weights = self.proposals.weights
        middling = self.rng.choice(weights[len(weights) // 3 : len(weights) // 2 + 1])
        heavier = nth % _OPTIONS
        # The new edge is always an option. If no option is lighter than the answer, it is that.
        fate = "out" if nth == 0 or heavier == _OPTIONS - 1 else "swaps"
        for trial in (trial for trial in self._trials(middling) if trial.heaviest):
            edge, path = trial.edge, path_between(self.msf, trial.edge.u, trial.edge.v)
            if trial.fate == fate and sum(max(edge, *path) < e for e in self.present) >= heavier:
                self._put(trial, which_leaves(self.history, edge, path, self.present, heavier))
                break

    def _ask_for_numbers(self) -> None:
        swaps = [(t, t.swap.left) for t in self._trials() if t.swap and t.swap.left]
        for trial, left in swaps[:1]:
            self._put(trial, self._weight_change(trial, left))
        for trial, left in [(t, e) for t, e in swaps[1:] if e.weight not in self.bounds][:1]:
            self.bounds.add(left.weight)
            self._put(trial, self._threshold(trial.edge, left), "?")

    def _weight_change(self, trial: _Trial, left: Edge) -> Typed:
        edge, saving = trial.edge, difference(0, trial.change)
        return Typed(
            f"{named(edge)} arrives. By how much does the forest get lighter?",
            saving,
            f"It replaces {named(left)}, the heaviest edge on its cycle, and nothing else changes.",
            too_low=f"The path from {edge.u} to {edge.v} has a heavier edge to give up.",
            too_high=f"Only one edge leaves, and it lies on the path from {edge.u} to {edge.v}.",
            mistakes={
                left.weight: "That much leaves, but the new edge’s own weight comes in.",
                0: "It does enter, since it is not the heaviest edge on its cycle.",
                trial.change: "That is the change. The question is how much lighter it gets.",
            },
            kind="weight-change",
            topic="idea",
            about={"scenario": self.history.digest, "edge": named(edge), "left": left.arrival},
        )

    def _threshold(self, edge: Edge, heaviest: Edge) -> Typed:
        u, v = edge.u, edge.v
        return Typed(
            f"A new edge {u}–{v} enters the forest exactly if its weight is below some bound. "
            "What is that bound?",
            heaviest.weight,
            f"To enter, it must not be the heaviest on its cycle. So it must be lighter than "
            f"{named(heaviest)}, the heaviest edge on the path from {u} to {v}.",
            too_low=f"An edge of that weight would still enter: the path from {u} to {v} has a "
            "heavier one.",
            too_high=f"No edge on the path from {u} to {v} is that heavy, and only those count.",
            kind="entry-bound",
            topic="why",
            about={"scenario": self.history.digest, "ends": (u, v), "edge": heaviest.arrival},
        )

    def _put(self, trial: _Trial, question: Question | Typed, label: str = "") -> None:
        edge, swap, graph = trial.edge, trial.swap, self.graph
        graph.paint(self.present, self.msf)
        with proposed(graph, edge, label):
            self.film.step(f"A new edge between {edge.u} and {edge.v} arrives.", id="offer")
            path = path_between(self.msf, edge.u, edge.v) if trial.heaviest else []
            graph.paint(
                self.present,
                self.msf,
                {swap.left.arrival: "leave"} if swap and swap.left else {},
                {other.arrival: "focus" for other in path},
            )
            marked = f"{'▲' if swap else '▼'} {number(edge.weight)}"
            draw_proposal(graph, edge, "enter" if swap else "leave", marked)
            self.film.ask(question)
            say = f"{outcome(edge, swap, self.msf)} The weight changes by {signed(trial.change)}."
            self.film.step(say, id="outcome")
