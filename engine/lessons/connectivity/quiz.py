"""Films that are made to be asked about. Each question has a step that shows what it needs."""

from itertools import combinations
from random import Random

from ...film.model import Film, Grid
from ...film.palette import Role
from ...film.question import Question, Typed
from ...msf.edge import Edge
from ...msf.kruskal import kruskal
from ...scenario.values import Number
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture, path_between
from ...scenes.view import View
from . import questions
from .classes import Rounding
from .structure import replay, whole_forest

_EACH, _MOST_VERTICES = 4, 12
_TIMES = {
    "edge kept": "in the forest M",
    "edge plain": "not in M",
    "edge leave": "▼ cancelled",
    "glow focus": "the pair, or its path",
}
Pair = tuple[str, str]


def times_quiz(history: History, view: View) -> Film:
    """Questions on M. The view's `ask` is their seed."""
    rng, quiz = Random(view["ask"]), _Times(history)
    vertices = history.scenario.vertices
    some = rng.sample(vertices, min(len(vertices), _MOST_VERTICES))
    pairs = rng.sample(list(combinations(some, 2)), len(some) * (len(some) - 1) // 2)
    latest = {pair: edge for pair in pairs if (edge := quiz.structure.joining_edge(*pair))}
    for pair in list(latest)[:_EACH]:
        quiz.put("since", pair, questions.joined_since(history, quiz.structure, *pair))
    # Each time is asked with a pair that is joined and a pair that is not, so it tells nothing.
    times = sorted({edge.time for edge in latest.values()})[:-1]
    for t in rng.sample(times, min(len(times), _EACH)):
        for joined in rng.sample([True, False], 2):
            pair = rng.choice([p for p, edge in latest.items() if (edge.time <= t) == joined])
            for ask in (questions.together, questions.new_edge):
                quiz.put("pair", pair, ask(history, quiz.structure, latest[pair], pair, t))
    for pair in list(latest)[-2 * _EACH :]:
        quiz.cancel(pair, latest[pair])
    return quiz.film


class _Times:
    def __init__(self, history: History) -> None:
        self.history, self.structure = history, replay(history)
        self._answers = set[Number]()  # one late edge tends to mend many cancellations
        self.forest = whole_forest(history, self.structure)
        self.graph = GraphPicture(
            history,
            "Every edge of the history, with its time",
            _TIMES,
            history.standing,
            label=lambda edge: history.when(edge.time),
            timed=False,
        )
        self.film = Film([self.graph.panel], Grid(["graph"], (1,)))
        self.graph.paint(history.standing, self.forest)
        self.film.step("M is the minimum spanning forest, with time as the weight.", id="forest")

    def put(self, step: str, pair: Pair, question: Question | Typed | None) -> None:
        if question:
            self._pose(step, pair, {})
            self._answer(question, pair, self.forest, {})

    def cancel(self, pair: Pair, gone: Edge) -> None:
        if self.history.scenario.clock != "number":
            return
        structure = replay(self.history)
        structure.cancel(gone)
        latest = structure.joining_edge(*pair)
        if latest and latest.time not in self._answers:
            self._answers.add(latest.time)
            roles: dict[int, Role] = {gone.arrival: "leave"}
            self._pose("cancel", pair, roles)
            question = questions.after_cancelling(self.history, pair, gone, latest)
            self._answer(question, pair, whole_forest(self.history, structure), roles)

    def _pose(self, step: str, pair: Pair, roles: dict[int, Role]) -> None:
        self.graph.tag(dict.fromkeys(pair, ""))
        self.graph.paint(self.history.standing, self.forest, roles)
        self.film.step(f"Take the vertices {pair[0]} and {pair[1]}.", id=step)

    def _answer(
        self, question: Question | Typed, pair: Pair, forest: list[Edge], roles: dict[int, Role]
    ) -> None:
        glows: dict[int, Role] = {edge.arrival: "focus" for edge in path_between(forest, *pair)}
        self.graph.paint(self.history.standing, forest, roles, glows)
        self.film.ask(question)
        self.film.step(question.why, id="answer")


def weights_quiz(history: History, view: View) -> Film:
    """Questions on the weight classes, once every edge has come."""
    rounding, edges, rng = Rounding(history, view), history.standing, Random(view["ask"])
    exact, end = kruskal(edges), history.by_time[-1].time
    legend = {"edge kept": "in the minimum spanning forest", "glow focus": "marked"}
    graph = GraphPicture(history, "Every edge, with its weight", legend, edges, timed=False)
    film = Film([graph.panel], Grid(["graph"], (1,)))
    graph.paint(edges, exact)
    film.step("These are all the edges, and their minimum spanning forest.", id="forest")
    if question := questions.estimate(history, rounding, exact, end):
        film.ask(question)
        film.step(question.why, id="answer")
    one_of_each = {rounding.rounded(edge): edge for edge in rng.sample(edges, len(edges))}
    for edge in list(one_of_each.values())[: 2 * _EACH]:
        graph.paint(edges, exact, glows={edge.arrival: "focus"})
        film.step(f"Take the edge {edge.u}–{edge.v}.", id="edge")
        asked = questions.which_class(rounding, edge)
        film.ask(asked)
        film.step(asked.why, id="answer")
    return film
