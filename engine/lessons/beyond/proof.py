"""The bounds of the gradual rebuild, on the insertions from one perfect square to the next."""

from math import isqrt

from ...film.claim import Claim, chain
from ...film.model import Code, Film, Grid
from ...film.typeset import count
from ...retro.gradual import top_up_budget
from ...scenario.model import Scenario
from ...scenes.graphs.history import History, additions_only
from ...scenes.graphs.picture import empty_film
from ...scenes.view import View
from ...scenes.words import checkpoint
from ..lesson import Proof
from .gradual_charts import SizeChart, cost_chart
from .runs import Insertion, length_note, run

_CODE = Code(
    "no insertion is slow",
    {
        "lacks": "after a shift, each lacks < 3k",
        "finish": "so 2k budgets are enough",
        "work": "an insertion applies ≤ 2.5k + 2",
        "gaps": "a query replays < 5k",
        "fits": "and the next shift fits",
    },
)


def _bounds(scenario: Scenario, view: View) -> Film:
    history = History(scenario)
    if not history.edges:
        return empty_film(history, "The proof then counts what each insertion costs.")
    gradual = run(history.edges, "gradual")
    k = max(1, isqrt(len(gradual) + 1) - 1)
    span = gradual[k * k - 1 : (k + 1) ** 2 - 1]
    first, last, budget = span[0], span[-1], top_up_budget(k)
    sizes, costs = SizeChart(last), cost_chart(gradual, run(history.edges, "shift"), False)
    film = Film([sizes.panel, costs], Grid(["sizes costs"], (1.25, 1)))
    film.forms, film.note = [history.form()], sizes.note + length_note(history)

    def step(id: str, say: str, claim: Claim, made: Insertion, *rows: tuple[int, int, int]) -> None:
        sizes.draw(made.m, made.sizes)
        for row in rows:
            sizes.outline(*row)
        costs.frame("counted", "focus", (made.m - 0.5, made.m + 0.5), (0, costs.y.stop))
        counters = {"k": k, "j = m − k²": made.m - k * k, "Budget": budget}
        film.step(say, _CODE.at(id), counters, id=id, claim=claim)

    short = [(i, first.sizes[i], i * k) for i, lack in enumerate(first.lacks) if lack]
    say = (
        f"Start just after the shift at m = {k}². Suppose that each Dᵢ then holds from "
        "(i − 2)(k − 1) to ik updates, as is so for k = 1. Then it lacks at most 2k + i − 2, which "
        "is below 3k."
    )
    claim = chain(r"\max_i (ik - |D_i|) < 3k", max(first.lacks), ("<", (f"3·{k}", 3 * k)))
    step("lacks", say, claim, first, max(short, key=lambda row: row[2] - row[1]))

    say = (
        "So the k checkpoints lack fewer than 3k² updates in all. Before the next square come 2k "
        "insertions, each with a budget of more than 1.5k. The top-ups therefore finish in time."
    )
    claim = chain(
        r"\sum_i (ik - |D_i|) < 3k^2 < 2k(\lfloor 1.5k \rfloor + 2)",
        sum(first.lacks),
        ("<", 3 * k * k),
        ("<", (f"{2 * k}·{budget}", 2 * k * budget)),
    )
    step("finish", say, claim, first, *short)

    worst = max(span, key=lambda made: made.cost)
    say = (
        "An insertion goes into at most k checkpoints, and spends at most one budget. A shift "
        f"applies nothing. Between these two squares, insertion {worst.m:,} does the most."
    )
    claim = chain(r"\text{cost} \le 2.5k + 2", worst.cost, ("≤", (f"2.5·{k} + 2", 2.5 * k + 2)))
    step("work", say, claim, worst, *((t.index, t.start, t.stop) for t in worst.top_ups))

    worst = max(span, key=lambda made: max(made.blocks))
    gap = max(worst.blocks)
    i = worst.blocks.index(gap)
    say = (
        "After j insertions, the gap after Dᵢ ends by (i+1)k + j. If Dᵢ has reached its mark, the "
        "gap is at most 3k. If not, all j budgets went to Dᵢ and later ones, so j < 2(k − i + 1), "
        f"and the gap is below 5k. The widest here follows {checkpoint(i)}."
    )
    claim = chain(r"\text{gap} < 5k", gap, ("<", (f"5·{k}", 5 * k)))
    step("gaps", say, claim, worst, (i, worst.sizes[i], worst.sizes[i] + gap))

    j, excess = last.m - k * k, [size - i * k for i, size in enumerate(last.sizes)]
    say = (
        "No top-up passes ik, so only the j new updates can take Dᵢ further. At the next square it "
        "holds from ik to ik + 2k + 1, and becomes Dᵢ₊₂. That is what we supposed, now for k + 1."
    )
    if j < 2 * k:
        say += f" This graph ends after {count(j, 'such insertion')}."
    claim = chain(r"\max_i (|D_i| - ik) \le j \le 2k", max(excess), ("≤", j), ("≤", 2 * k))
    over = [(i, i * k, i * k + by) for i, by in enumerate(excess) if by > 0]
    step("fits", say, claim, last, *over)
    return film


GRADUAL_BOUNDS = Proof(
    "gradual",
    "The gradual rebuild’s bounds",
    r"With the gradual rebuild, every insertion applies at most $2.5\sqrt{m} + 2$ updates to "
    r"checkpoints, and every query replays fewer than $5\sqrt{m}$.",
    additions_only(_bounds),
)
