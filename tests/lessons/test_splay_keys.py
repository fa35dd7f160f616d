import random
from decimal import Decimal

import pytest

from retroforest.engine.course.workbench import Workbench
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.storage import read_scenario, write_scenario
from retroforest.engine.scenario.values import InputError

from . import forest_oracles as oracle
from .films import play

KEYS = ["-3", "2", "2.5", "5", "8", "10", "100", "B", "None", "a"]  # in order


def left_to_right(step, panel="tree"):
    drawn = oracle.nodes(step, panel).values()
    return [node["label"] for node in sorted(drawn, key=lambda node: node["x"])]


def random_script(seed):
    rng = random.Random(seed)
    setup = [ops.Insert(key) for key in rng.sample(KEYS, seed % 9)]
    played = [rng.choice([ops.Insert, ops.Search, ops.Delete])(rng.choice(KEYS)) for _ in range(7)]
    return oracle.scripted("splay", setup + played, len(setup))


@pytest.mark.parametrize("view", [{}, {"rival": "mtr"}])
def test_the_picture_is_a_search_tree_of_the_keys_that_a_set_would_hold(view):
    met = set()
    for seed in range(25):
        scenario = random_script(seed)
        steps = play("splay", scenario, **view)
        by_id, held = oracle.by_id(steps), {op.v for op in scenario.operations[: scenario.setup]}
        for panel in ["tree", *view]:
            assert all(
                (keys := left_to_right(s, panel)) == sorted(keys, key=KEYS.index) for s in steps
            )
        for n, op in enumerate(scenario.operations[scenario.setup :], 1):
            end, was_there = by_id[f"op{n}:end"], op.v in held
            held = {"insert": held | {op.v}, "delete": held - {op.v}, "search": held}[op.op]
            assert all(set(left_to_right(end, panel)) == held for panel in ["tree", *view])
            assert op.v not in held or oracle.drawn_parents(end)[f"v{op.v}"] is None
            assert op.op == "insert" or ("is not in" not in end["say"]) == was_there
            walk = [i.split(":")[-1] for i in by_id if i.startswith(f"op{n}:compare:")]
            assert f"took {len(walk)} comparison" in end["say"]
            if walk:
                parents = oracle.drawn_parents(by_id[f"op{n}:begin"])
                assert oracle.ancestors(parents, f"v{walk[-1]}") == [f"v{v}" for v in walk[::-1]]
        for before, ask in oracle.questions(steps):
            met.add(ask["kind"])
            if ask["kind"] == "which-step":
                oracle.check_splay_question(before, ask)
            else:
                end = by_id[before["id"].split(":")[0] + ":end"]
                assert oracle.drawn_parents(end)[ask["options"][ask["answer"]][0]] is None
    assert met == (set() if view else {"which-step", "root-after-deletion"})


def test_keys_are_typed_into_an_empty_canvas_and_equal_numbers_are_one_key():
    bench = Workbench(LESSONS["splay"])
    bench.grant({"type": "example", "name": ""})
    for key in ("5", "2", "10", "5.0", "8"):
        bench.grant({"type": "edit", "operation": {"op": "insert", "v": key}})
    scenario = bench.desk.scenario
    assert read_scenario(write_scenario(scenario).encode()) == scenario
    assert list(map(Decimal, left_to_right(play("splay", scenario)[-1]))) == [2, 5, 8, 10]
    with pytest.raises(InputError, match="Type a key"):
        bench.grant({"type": "edit", "operation": {"op": "insert", "v": " "}})


def test_keys_and_sequences_do_not_mix():
    with pytest.raises(InputError, match="not both"):
        play("splay", example("splay_keys").then(ops.Reverse("33")))


@pytest.mark.parametrize(
    ("slug", "name"),
    [
        ("splay", "splay_keys"),
        ("splay", "splay_reversal"),
        ("link_cut", "link_cut_tour"),
        ("stt", "stt_tour"),
    ],
)
def test_a_row_of_the_history_plays_even_in_the_setup(slug, name):
    scenario = example(name)
    for row in (0, scenario.setup - 1, scenario.setup, len(scenario.operations) - 1):
        first = play(slug, scenario, **LESSONS[slug].view_of(scenario, row))[0]
        op = scenario.operations[row]
        assert first["values"]["keep"] == str(row + (op.op in ("add_node", "add_vertex", "rotate")))
        assert op.op == "add_node" or op.v in first["say"]
