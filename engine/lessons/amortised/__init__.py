"""Amortised cost: a doubling array and a binary counter, by totals and by potential."""

from ...scenario.generators import random_amortised
from ...scenes.generator import Generator, Setting
from ..lesson import Lesson
from .challenge import CHALLENGE, GOALS
from .films import askings, film, view_of
from .proofs import PROOFS
from .runs import MOST_OPERATIONS

LESSON = Lesson(
    slug="amortised",
    title="Amortised cost",
    summary="One operation can be slow while every long run is fast. Prove it in two ways.",
    hint="Step through the operations, add your own, and watch the savings pay for the tall bars.",
    kind="amortised",
    film=film,
    examples=("array_and_counter", "array_with_pops"),
    generator=Generator(
        random_amortised,
        {
            "array": Setting("Appends and pops", 1, MOST_OPERATIONS, 28),
            "increments": Setting("Increments", 0, MOST_OPERATIONS, 20),
        },
    ),
    settings=("show",),
    placed=False,
    challenge=CHALLENGE,
    view_of=view_of,
    proofs=PROOFS,
    askings=askings,
    goals=GOALS,
)
