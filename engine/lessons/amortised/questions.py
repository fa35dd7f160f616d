"""Questions about the next operation, put over the structure as it is just before."""

from collections.abc import Iterator, Mapping
from typing import Any

from ...film.question import Question, Typed
from ...film.typeset import count
from .runs import Run, Turn

_NEXT = {
    "append": "The next operation is an append.",
    "pop": "The next operation is a pop.",
    "increment": "The next operation is an increment.",
    "decrement": "The next operation is a decrement.",
}
_POTENTIALS = {
    "array": "Φ is twice the items less the cells, but never negative.",
    "counter": "Φ is the number of bits that are set.",
}
_PAYERS = {
    "saves": "It needs less, and saves the rest",
    "even": "It needs just its charge, and saves nothing",
    "draws": "It needs more, and savings pay the rest",
}


def questions(run: Run, turn: Turn) -> Iterator[Question | Typed]:
    """Those that suit `turn`."""
    about = {"operation": turn.name, "cells": turn.before.cells}
    common: dict[str, Any] = {"about": about}
    if turn.name != "pop":  # whose cost is always 1
        yield _cost(run, turn, common)
    yield _potential(run, turn, common)
    if all(earlier.name == "increment" for earlier in run.turns[: turn.nth]):
        yield _payer(turn, common)
        yield _flips(run, turn, common)


def _reason(turn: Turn) -> str:
    """Why the turn costs what it does."""
    if turn.copies:
        return f"The array is full, so it copies {count(turn.copies, 'item')} and writes one more."
    if turn.name == "append":
        return "A cell is free, so nothing is copied, and only the new item is written."
    first = int(turn.name == "decrement")
    return f"It flips each bit from bit 0 to the lowest {first}, which is bit {turn.cost - 1}."


def _cost(run: Run, turn: Turn, common: Mapping[str, Any]) -> Typed:
    things = "cells will it write" if run.part == "array" else "bits will it flip"
    return Typed(
        f"{_NEXT[turn.name]} How many {things}?",
        turn.cost,
        f"{_reason(turn)} That makes {count(turn.cost, run.unit)}.",
        too_low=f"That leaves some work out. {_reason(turn)}",
        too_high=f"That counts work that is not done. {_reason(turn)}",
        mistakes={run.charge: "That is the charge. The actual cost can be lower or higher."},
        kind="cost",
        **common,
    )


def _potential(run: Run, turn: Turn, common: Mapping[str, Any]) -> Typed:
    after = turn.after
    facts = (
        f"Afterwards the array has {count(after.size, 'item')} in {count(len(after.cells), 'cell')}"
        if run.part == "array"
        else f"Afterwards the counter reads {after.value:b}"
    )
    return Typed(
        f"{_POTENTIALS[run.part]} {_NEXT[turn.name]} What is Φ afterwards?",
        after.potential,
        f"{facts}, so Φ = {after.potential}.",
        too_low=f"More than that is saved. {facts}.",
        too_high=f"Less than that is saved. {facts}.",
        mistakes={turn.before.potential: f"That is Φ before the operation. {facts}."},
        kind="potential",
        topic="idea",
        **common,
    )


def _payer(turn: Turn, common: Mapping[str, Any]) -> Question:
    before, after = turn.before.potential, turn.after.potential
    answer = "saves" if after > before else "even" if after == before else "draws"
    facts = f"This increment flips {count(turn.cost, 'bit')}"
    return Question(
        "Each increment is charged 2 flips. Why is that enough for the next one?",
        _PAYERS,
        answer,
        f"{facts}. The savings, one coin on each 1, were {before} and are now {after}.",
        why_not={
            "saves": f"That needs a lowest bit of 0, so that one flip is enough. {facts}.",
            "even": f"That needs a counter that ends in 01, which takes two flips. {facts}.",
            "draws": f"That needs a counter that ends in 11, for three flips or more. {facts}.",
        },
        kind="payer",
        topic="why",
        **common,
    )


def _flips(run: Run, turn: Turn, common: Mapping[str, Any]) -> Typed:
    n, total = turn.nth, run.spent(turn.nth)
    shares = " + ".join(str(n >> bit) for bit in range(n.bit_length()))
    rule = "Bit 0 flips at every increment, bit 1 at every second one, and so on."
    return Typed(
        "This counter started at 0, and has only gone up. After one more increment, how many "
        "flips will it have made in all?",
        total,
        f"{rule} With n = {n}, the sum {shares} comes to {total}.",
        too_low=f"That misses some flips. {rule}",
        too_high=f"That is more than the bits can flip. {rule}",
        mistakes={2 * n: f"That is the bound 2n, which the total stays below. {rule}"},
        kind="total",
        panels=["cells"],
        topic="why",
        **common,
    )
