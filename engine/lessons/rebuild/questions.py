"""Questions on one old checkpoint in a rebuild, and a film that puts them."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import isqrt
from random import Random

from ...film.model import Film, Grid
from ...film.question import Question, Typed, yes_or_no
from ...film.typeset import count, sub
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenario.values import Clock, Number
from ...scenes.graphs.history import History
from ...scenes.graphs.proposals import SEEDS
from ...scenes.graphs.questions import new_row, top_up
from ...scenes.view import View
from ...scenes.words import checkpoint
from .retiming import retimed
from .rows import Measured, Rows

_LARGEST_K = 5  # past it, the bars do not show their sizes


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """The scenario's own rebuild, and others of several sizes, with more or fewer early updates."""
    yield scenario, View(ask=str(rng.randint(1, SEEDS)))
    for k in rng.sample([3, 4, 4, 5, 5], 5):
        graph = random_graph((k + 1) ** 2 // 2 + 1, (k + 1) ** 2, rng.randrange(SEEDS))
        yield retimed(graph, k, partial(_leaning, rng)), View(ask=str(rng.randint(1, SEEDS)))


def _leaning(rng: Random, older: Sequence[Number], amount: int, clock: Clock) -> list[Number]:
    """Times of older edges, all within some start of the timeline."""
    reach = rng.choice([isqrt(len(older)), 2 * isqrt(len(older)), len(older)])
    return sorted(rng.choices(older[:reach], k=amount))


def quiz_film(history: History, seed: int) -> Film:
    """Frames each old checkpoint that moves, in an order drawn by lot."""
    run = Measured(history, min(isqrt(len(history.edges)) - 1, _LARGEST_K))
    rows = Rows(run, "the checkpoint in question")
    film = Film([rows.chart.panel], Grid(["bars"], (1,)))
    rows.point_to(run.k, None)
    film.step("A rebuild is due. The old row is above, and the new places below.", id="start")
    for i in Random(seed).sample(sorted(run.places), len(run.places)):
        place, about = run.places[i], {"scenario": history.digest, "checkpoint": i, "k": run.k}
        held, mark = run.sizes[i], run.marks[place]
        where = "In which place of the new row does the rebuild put the framed checkpoint?"
        lacks = "The framed checkpoint moves to its place. How many updates must it then take?"
        questions: list[Question | Typed] = [
            new_row(where, i, place, sorted(run.places.values()), about),
            top_up(lacks, place, held, mark, about),
        ]
        if i:
            questions += [_fits_one_on(run, i), _worst_case(run, i)]
        rows.point_to(i, None)
        film.step(f"{checkpoint(i)} is framed.", id=f"frame:{i}")
        film.ask(*questions)
        rows.point_to(i, place)
        say = (
            f"{checkpoint(i)} holds {count(held, 'update')}. It becomes {sub('D′', place)}, whose "
            f"mark is {mark}, and takes {len(run.top_ups[place])} more."
        )
        film.step(say, id=f"move:{i}")
    return film


def _fits_one_on(run: Measured, i: int) -> Question:
    held, mark, name, place = run.sizes[i], run.marks[i + 1], checkpoint(i), sub("D′", i + 1)
    facts = f"{name} holds {count(held, 'update')}, and {place} must hold exactly {mark}."
    fits = held <= mark
    return yes_or_no(
        "Suppose that the rebuild shifted by one place only. Could it use the framed checkpoint?",
        fits,
        f"{facts} A checkpoint can take more updates, but can give none back.",
        why_not=(
            f"A shift by one can fail, but {name} has taken too few new updates for that."
            if fits
            else f"{name} reaches past the mark of {place}, and cannot give an update back."
        ),
        kind="shift-by-one",
        topic="idea",
        about={"scenario": run.history.digest, "checkpoint": i, "k": run.k},
    )


def _worst_case(run: Measured, i: int) -> Typed:
    old, new, name = run.even[i], run.m - run.even[-1], checkpoint(i)
    mark = run.marks[run.places[i]]
    return Typed(
        "Suppose that the new updates (the triangles) had had other times. What is the most "
        "updates that the framed checkpoint could then hold?",
        old + new,
        f"{name} held {old} at the last rebuild, and at worst takes all {new} new updates. That is "
        f"still below {mark}, the mark two places on, which is why a shift by two always works.",
        too_low=f"If every triangle were early enough, {name} would take all {new} of them.",
        too_high=f"{name} keeps its {old} old updates, and can gain only the triangles.",
        mistakes={
            mark: "That is the mark of its new place. It always stays below that.",
            run.sizes[i]: "That is what it holds with these times. Earlier ones would add more.",
        },
        kind="worst-case",
        topic="why",
        about={"scenario": run.history.digest, "checkpoint": i, "k": run.k},
    )
