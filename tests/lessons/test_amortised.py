import random
from itertools import product

import pytest

from retroforest.engine.lessons.amortised import LESSON
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.values import InputError

from .films import play, played_row

OPS = {"a": ops.Append(), "p": ops.Pop(), "i": ops.Increment(), "d": ops.Decrement()}


def run_of(letters):
    return Scenario("amortised", "", tuple(OPS[letter] for letter in letters))


def walk(seed, up, down, share):
    rng, letters = random.Random(seed), ""
    for _ in range(rng.randint(1, 64)):
        letters += down if rng.random() < share and letters.count(up) > letters.count(down) else up
    return letters


def expected(letters):
    """The cost and the potential of each operation, by arithmetic alone."""
    size, cells, rows = 0, 1, []
    for letter in letters:
        old, size = size, size + (1 if letter in "ai" else -1)
        if letter in "id":
            rows.append(((old ^ size).bit_count(), size.bit_count()))
        else:
            cost, cells = (size, 2 * cells) if size > cells else (1, cells)
            rows.append((cost, max(0, 2 * size - cells)))
    return rows


SOUND = ["a", "i", "a" * 33, "a" * 64, "i" * 64, "a" * 17 + "pa" * 20, "ap" * 9]
SOUND += [walk(seed, "a", "p", 0.3) for seed in range(8)]


@pytest.mark.parametrize("letters", SOUND + [walk(seed, "i", "d", 0.3) for seed in range(5)])
def test_bars_coins_and_answers_agree_with_arithmetic(letters):
    steps, rows = play("amortised", run_of(letters), part=_part(letters)), expected(letters)
    by_id, ledger = {step["id"]: step for step in steps}, steps[-1]["items"]["ledger"]
    asked = [step["asks"] for step in steps if "asks" in step]
    assert len(asked) == len(rows)
    for nth, ((cost, potential), questions) in enumerate(zip(rows, asked, strict=True), 1):
        assert (ledger[f"cost{nth}"]["y1"], ledger[f"saved{nth}"]["y0"]) == (cost, potential)
        cells = by_id[f"op:{nth}"]["items"]["cells"].values()
        assert sum(len(cell.get("tag") or "") for cell in cells) == potential
        right = {
            "cost": cost,
            "potential": potential,
            "total": sum(c for c, _ in rows[:nth]),
            "payer": min(cost, 3) - 1,
        }
        assert all(q["group"] == str(right[q["kind"]]) for q in questions)


def _part(letters):
    return "array" if letters[0] == "a" else "counter"


@pytest.mark.parametrize(("letters", "proof"), list(product(SOUND, ("totals", "potential"))))
def test_both_proofs_hold_and_end_on_the_real_total(letters, proof):
    claims = [step["claim"] for step in play("amortised", run_of(letters), proof=proof)]
    total = sum(cost for cost, _ in expected(letters))
    assert all(claim["holds"] for claim in claims)
    assert total < (3 if letters[0] == "a" else 2) * len(letters)
    assert claims[-1]["numbers"].replace("≤", "<").split(" <")[0].split()[-1] == str(total)


@pytest.mark.parametrize("proof", ["totals", "potential"])
def test_decrements_break_both_proofs(proof):
    steps = play("amortised", run_of("i" * 16 + "di" * 4), proof=proof)
    assert not steps[-1]["claim"]["holds"]


@pytest.mark.parametrize(
    ("letters", "words"), [("app", "empty"), ("aidd", "at 0"), ("i" * 65, "up to 64")]
)
def test_an_illegal_operation_is_refused_in_words(letters, words):
    with pytest.raises(InputError, match=words):
        play("amortised", run_of(letters))


def test_a_row_plays_its_own_operation():
    assert played_row("amortised", run_of("aiiaia"), 2)["say"].startswith(
        "The increment sets bit 1"
    )
    assert played_row("amortised", run_of("aiiaia"), 3)["id"] == "op:2"


@pytest.mark.parametrize("seed", range(4))
def test_luck_seldom_solves_the_challenge(seed):
    challenge, rng, solved = LESSON.challenge, random.Random(seed), 0
    for _ in range(100):
        attempt = challenge.start(seed)
        for _ in range(challenge.puzzle(seed).most):
            attempt = attempt.then(OPS[rng.choice("id")])
        solved += challenge.check(attempt)[0]
    assert solved < 5
    assert "not allowed" in challenge.check(challenge.start(seed).then(ops.Append()))[1]
