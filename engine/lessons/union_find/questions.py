"""The film that questions are drawn from. Each is put over the unions at the time that it names."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from random import Random

import networkx as nx

from ...film.model import Film, Grid
from ...film.palette import Role
from ...film.question import Question, Typed
from ...forests.exact import Number
from ...retro.union_find import RetroactiveUnionFind, Union
from ...scenario.generators import random_unions
from ...scenario.model import Scenario
from ...scenario.values import show_time
from ...scenes.forests.stage import pair_key
from ...scenes.pairs import about_a_pair
from ...scenes.view import View
from ...scenes.words import number
from .pictures import UnionsPicture

_EACH, _TRIES = 4, 30
_SHOWN = "Each edge is a union, and its label is its time."
_LATEST = "The latest union on the path from {a} to {b} is {union}, at time {time}."
_OFF_PATH = "{union} is yet to be made, but it is not on the path from {a} to {b}."
_TOO_EARLY = "At that time the path from {a} to {b} still lacks a union."
_TOO_LATE = "By that time {a} and {b} are together already. Only the unions on their path count."


@dataclass(frozen=True)
class _Asked:
    """A question, the time of its picture, the pair that it marks, and the unions afterwards."""

    question: Question | Typed
    time: Number
    pair: list[str]
    after: list[Union]


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """Random unions too: the user's may be too few, or have dates, which cannot be typed."""
    seed = rng.randrange(10**6)
    view = View(show="questions", seed=str(seed))
    yield scenario, view
    yield random_unions(12, seed), view


def questions_film(scenario: Scenario, sets: RetroactiveUnionFind, view: View) -> Film:
    """Two steps for each question: one to put it over, and one with the path that answers it."""
    rng, picture = Random(view.integer("seed", 0, 10**9, 0)), UnionsPicture(scenario)
    asker, film = _Asker(scenario, sets, rng), Film([picture.panel], Grid(["forest"], (1,)))

    def draw(unions: list[Union], t: Number, glows: dict[str, Role]) -> None:
        picture.draw(unions, t, glows)
        when = "" if t == math.inf else f" at time {show_time(t, scenario.clock)}"
        picture.panel.retitle(f"The unions{when}")

    picture.pair = []
    draw(asker.unions, math.inf, {})
    film.step(_SHOWN, id="begin")
    for asked in asker.all():
        picture.pair, kind = asked.pair, asked.question.kind
        draw(asker.unions, asked.time, {})
        film.step(_SHOWN, id=f"ask:{kind}")
        path = asker.path(*asked.pair)
        draw(asked.after, asked.time, {pair_key(each.a, each.b): "focus" for each in path})
        film.ask(asked.question)
        film.step(asked.question.why, id=f"answer:{kind}")
    return film


class _Asker:
    """Draws questions about `sets`, and leaves it as it was."""

    def __init__(self, scenario: Scenario, sets: RetroactiveUnionFind, rng: Random) -> None:
        self.scenario, self.sets, self.rng, self.unions = scenario, sets, rng, sets.unions()
        self.graph: nx.Graph[str] = nx.empty_graph(scenario.vertices)
        self.graph.add_edges_from((str(u.a), str(u.b), {"union": u}) for u in self.unions)

    def all(self) -> list[_Asked]:
        """A few of each kind, in a random order. They differ in their answers, or their times."""
        if not self.unions:
            return []
        kinds: list[Callable[[str, str], _Asked | None]] = [self._together, self._waiting]
        if self.scenario.clock == "number":
            kinds += [self._meeting, self._moved]
        found: list[_Asked] = []
        for kind in kinds:
            drawn: dict[object, _Asked] = {}
            for _ in range(_TRIES):
                if len(drawn) < _EACH and (asked := kind(*self.rng.sample(list(self.graph), 2))):
                    plain = asked.question.kind == "pair-together"  # which has only two answers
                    drawn.setdefault(asked.time if plain else asked.question.answer, asked)
            found += drawn.values()
        self.rng.shuffle(found)
        return found

    def path(self, a: str, b: str) -> list[Union]:
        """The unions between a and b, if a path joins them."""
        nodes = nx.shortest_path(self.graph, a, b) if nx.has_path(self.graph, a, b) else []
        return [self.graph.edges[edge]["union"] for edge in pairwise(nodes)]

    def _together(self, *avoided: str) -> _Asked | None:
        t, sets = self.rng.choice(self.unions).time, self.sets
        asked = about_a_pair(
            self.scenario, avoided, t, sets.same_set, sets.latest_union, "in one set"
        )
        if asked is None:
            return None
        return _Asked(asked, t, [str(asked.about[x]) for x in "ab"], self.unions)

    def _waiting(self, a: str, b: str) -> _Asked | None:
        """One union is missing on the path. No option names a or b, which would be a clue."""
        latest, path = self.sets.latest_union(a, b), self.path(a, b)
        if latest is None or len(path) < 3:
            return None
        t = max(union.time for union in path if union != latest)
        later = [u for u in self.unions if u.time > t and {a, b}.isdisjoint(u[:2])]
        if latest not in later or len(later) < 3:
            return None
        offered = [latest, *self.rng.sample([u for u in later if u != latest], 2)]
        when, since = (show_time(x, self.scenario.clock) for x in (t, latest.time))
        question = Question(
            f"Why are {a} and {b} still apart at time {when}?",
            {_key(u): f"They are waiting for {_named(u)}" for u in offered},
            _key(latest),
            _LATEST.format(a=a, b=b, union=_named(latest), time=since),
            why_not={_key(u): _OFF_PATH.format(union=_named(u), a=a, b=b) for u in offered},
            shuffled=True,
            kind="awaited-union",
            topic="why",
            about={"a": a, "b": b, "time": when},
        )
        return _Asked(question, t, [a, b], self.unions)

    def _meeting(self, a: str, b: str) -> _Asked | None:
        latest, path = self.sets.latest_union(a, b), self.path(a, b)
        if latest is None or len(path) < 2:
            return None
        first = min(union.time for union in path)
        question = Typed(
            f"From what time on are {a} and {b} in one set?",
            latest.time,
            _LATEST.format(a=a, b=b, union=_named(latest), time=number(latest.time)),
            too_low=_TOO_EARLY.format(a=a, b=b),
            too_high=_TOO_LATE.format(a=a, b=b),
            mistakes={first: "That is the earliest union on their path. They need all of them."},
            kind="meeting-time",
            about={"a": a, "b": b},
        )
        return _Asked(question, math.inf, [a, b], self.unions)

    def _moved(self, a: str, b: str) -> _Asked | None:
        """A union on the path, mostly the latest, is deleted and made again at an earlier time."""
        old, path = self.sets.latest_union(a, b), self.path(a, b)
        if old is None or len(path) < 3:
            return None
        moved = old if self.rng.random() < 0.7 else self.rng.choice(path)
        t = self.rng.choice(self.unions[: len(self.unions) // 2]).time
        if t >= moved.time:
            return None
        changed = RetroactiveUnionFind()
        for union in self.unions:
            changed.create_union(union.a, union.b, t if union == moved else union.time)
        new = changed.latest_union(a, b)
        assert new is not None
        question = Typed(
            f"The past changes: the union {_named(moved)} is moved back to time {number(t)}. "
            f"From what time on are {a} and {b} then in one set?",
            new.time,
            _LATEST.format(a=a, b=b, union=_named(new), time=number(new.time)),
            too_low=_TOO_EARLY.format(a=a, b=b),
            too_high=_TOO_LATE.format(a=a, b=b),
            mistakes={
                old.time: "That was the answer before the change, but that union has moved.",
                t: "The moved union is made then, but a later one on their path is not.",
            },
            kind="after-a-change",
            topic="idea",
            about={"a": a, "b": b, "u": moved.a, "v": moved.b, "time": t},
        )
        return _Asked(question, math.inf, [a, b], changed.unions())


def _key(union: Union) -> str:
    return pair_key(union.a, union.b)


def _named(union: Union) -> str:
    return f"{union.a}–{union.b}"
