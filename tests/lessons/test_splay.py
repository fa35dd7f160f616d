import math
import random

import pytest

from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.values import InputError

from . import forest_oracles as oracle
from .films import play


def random_script(seed):
    """A scenario, and for each played operation, the sequence that its last vertex ends in."""
    rng, names = random.Random(seed), oracle.NAMES
    operations = [ops.AddNode(v, rng.randint(-2, 2)) for v in names]
    operations += [*map(ops.Join, names, names[1:]), *map(ops.Access, rng.sample(names, 5))]
    setup, sequences, results = len(operations), [list(names)], []

    def sequence_of(v):
        return next(sequence for sequence in sequences if v in sequence)

    while len(results) < 7:
        u, v = rng.sample(names, 2)
        op = rng.choice(
            [ops.Access(v), ops.Split(v), ops.Reverse(v), ops.Maximum(v), ops.Join(u, v)]
        )
        own = sequence_of(v)
        if op.op == "join":
            if u in own:
                continue
            sequences.remove(own)
            sequence_of(u).extend(own)
        elif op.op == "split":
            sequences.append(own[: own.index(v)])
            del own[: own.index(v)]
        elif op.op == "reverse":
            own.reverse()
        operations.append(op)
        results.append(list(sequence_of(v)))
    return oracle.scripted("splay", operations, setup), results


@pytest.mark.parametrize("view", [{}, {"rival": "mtr"}])
def test_counters_answers_and_questions_are_true(view):
    met = set()
    for seed in range(12):
        scenario, sequences = random_script(seed)
        steps = play("splay", scenario, **view)
        oracle.check_rotation_counter(steps, "Splay rotations")
        if view:
            oracle.check_rotation_counter(steps, "Move-to-root rotations", "rival")
        for step in steps:
            assert (
                oracle.shape_counters(oracle.drawn_parents(step)).items()
                <= step["counters"].items()
            )
        values = {op.v: op.weight for op in scenario.operations if op.op == "add_node"}
        for n, (op, sequence) in enumerate(
            zip(scenario.operations[scenario.setup :], sequences, strict=True), 1
        ):
            answer = max(map(values.get, sequence)) if op.op == "maximum" else " ".join(sequence)
            assert f" {answer}" in oracle.by_id(steps)[f"op{n}:end"]["say"].replace("−", "-")
        for before, ask in oracle.questions(steps):
            met.add((ask["kind"], oracle.check_splay_question(before, ask)))
    assert met == {("which-step", name) for name in ("zig", "zig-zig", "zig-zag") if not view}


def test_the_path_folds_as_the_guide_says_and_each_splay_keeps_the_bound():
    steps = oracle.by_id(play("splay", example("splay_path"), rival="mtr"))
    depths = [
        oracle.shape_counters(oracle.drawn_parents(steps[step], panel))["Depth"]
        for panel in ("tree", "rival")
        for step in ("op1:begin", "op1:end")
    ]
    assert depths == ["11", "7", "11", "11"]
    for n in range(1, 13):
        begin, end = (steps[f"op{n}:{moment}"] for moment in ("begin", "end"))
        amortised = sum(
            float(end["counters"][name]) - float(begin["counters"][name])
            for name in ("Splay rotations", "Potential Φ")
        )
        charted = float(end["items"]["costs"][f"point focus{n - 1}"]["tip"].split()[-1])
        assert charted == pytest.approx(amortised, abs=0.151)
        assert charted <= 3 * math.log2(12) + 1
    counters = steps["op12:end"]["counters"]
    assert int(counters["Move-to-root rotations"]) > 1.7 * int(counters["Splay rotations"])


def test_any_operation_makes_a_film_or_is_refused_in_words():
    kinds = [kind for kind in ops.KINDS["splay"] if not issubclass(kind, ops.OnKey)]
    oracle.check_any_operation_is_filmed_or_refused("splay", [{}, {"rival": "mtr"}], kinds)


def test_an_unknown_operation_is_an_error():
    with pytest.raises(InputError, match="evert"):
        play("splay", oracle.scripted("splay", [ops.AddNode("A", 1), ops.Evert("A")]))
