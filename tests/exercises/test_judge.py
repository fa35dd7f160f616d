import json
import sys
from random import Random

import pytest

from retroforest.engine.exercises.catalog import EXERCISES
from retroforest.engine.exercises.judge import check, opening
from retroforest.engine.exercises.trial import run
from retroforest.engine.lessons.catalog import LESSONS

from .solutions import OTHER, SLOW, WRONG, changed

each_exercise = pytest.mark.parametrize("name", EXERCISES)


def judged(name, code, seed=1):
    return json.loads(json.dumps(check({"exercise": name, "code": code, "seed": seed})))


def opened(report):
    return report["film"]["steps"][report["film"]["start"]]


def drawn(film, panel, until=None):
    """The items of a panel at the step `until`, or at the end."""
    items = {}
    for step in film["steps"][: None if until is None else until + 1]:
        for key, fields in step["changes"].get(panel, {}).items():
            items[key] = fields and {**(items.get(key) or {}), **fields}
    return {key: item for key, item in items.items() if item and key != "title"}


@each_exercise
def test_the_model_solution_passes_and_draws_what_the_real_routine_does(name):
    report = judged(name, EXERCISES[name].solution)
    film = report["film"]
    assert (report["verdict"], report["line"]) == ("passed", 0)
    assert drawn(film, "yours") == drawn(film, "real") != drawn(film, "real", 0)
    assert len({step["line"][1] for step in film["steps"] if "line" in step}) > 3
    assert LESSONS[EXERCISES[name].lesson].tasks  # it is offered under Do it


@each_exercise
def test_the_model_solution_makes_the_moves_of_the_real_routine(name):
    exercise, rng = EXERCISES[name], Random(2)
    code = compile(exercise.solution, "<your code>", "exec")
    for size in exercise.sizes:
        case = exercise.case(rng, size)
        yours, real = (
            [
                (beat.move.say, beat.move.state)
                for call in run(exercise, case, each, record=True).calls
                for beat in call.beats
                if beat.move and beat.move.matched
            ]
            for each in (code, None)
        )
        assert yours == real


@each_exercise
def test_a_different_correct_solution_passes(name):
    assert {judged(name, code, seed=3)["verdict"] for code in OTHER[name]} == {"passed"}


@each_exercise
def test_the_starter_runs_and_fails(name):
    assert opened(judged(name, EXERCISES[name].starter))["id"] == "wrong"


@pytest.mark.parametrize(
    ("name", "verdict", "code"),
    [(name, *slip) for name, slips in WRONG.items() for slip in slips],
    ids=lambda value: value if len(value) < 12 else "",
)
def test_a_slip_is_shown_on_a_small_case_at_its_line(name, verdict, code):
    report = judged(name, code)
    step = opened(report)
    assert (report["verdict"], step["id"]) == (verdict, "wrong")
    assert code.split("\n")[report["line"] - 1].endswith("# !")
    assert step["line"][1] + 1 == report["line"]
    assert sum(step["id"].startswith("call") for step in report["film"]["steps"]) == 1
    assert len(drawn(report["film"], "yours")) <= (35 if name == "rebuild" else 17)


@each_exercise
def test_a_right_but_slow_solution_fails_and_is_shown_on_a_small_case(name):
    report = judged(name, SLOW[name])
    assert (report["verdict"], opened(report)["id"]) == ("slow", "wrong")
    assert opened(report)["line"][1] + 1 == report["line"]


@pytest.mark.parametrize(
    ("name", "old", "new", "line"),
    [
        ("splay", "(g.left is p) == (p.left is x)", "True", 8),
        ("splay", ") == (", ") and (", 11),
        ("splay_tt", "x if x.is_direct else p", "p if can_rotate(p) else x", 11),
        ("splay_tt", "x.is_direct", "x.is_separator", 11),
        ("query", "count_until(t)", "sum(edge.time <= t for edge in timeline)", 2),
    ],
)
def test_a_slip_that_costs_only_time_is_found(name, old, new, line):
    report = judged(name, changed(name, old, new))
    assert (report["verdict"], report["line"]) == ("slow", line)


def test_lifting_a_node_must_leave_the_old_root_below_1_cut_nodes():
    code = EXERCISES["splay_tt"].solution.replace("def splay_tt", "def lift")
    code += """
def splay_tt(v):
    path = [v]
    while path[-1].parent:
        path.append(path[-1].parent)
    for x in seen[-3:]:
        lift(x)
    lift(v)
    seen.extend(path)
seen = []
"""
    report = judged("splay_tt", code)
    assert report["verdict"] == "wrong" and "must be 1-cut" in report["message"]


@pytest.mark.parametrize(
    ("body", "verdict", "line", "words"),
    [
        ("if x\n", "syntax", 2, "cannot read the code: expected ':'"),
        ("pass\n      pass", "syntax", 3, "unexpected indent"),
        ("pass\0", "syntax", 0, "cannot read"),
        ("pass #" + "x" * 20_000, "syntax", 0, "longer than"),
        ("1 / 0", "error", 2, "ZeroDivisionError"),
        ("rotat(x)", "error", 2, "'rotat' is not defined"),
        ("x.parent.parent.parent", "error", 2, "of None"),
        ("x.up", "error", 2, "is a node, which has no “up”"),
        ("x.left = x", "error", 2, "read-only"),
        ("rotate(3)", "error", 2, "needs a node, and was given 3"),
        ("rotate(x, x)", "error", 2, "rotate was given the wrong arguments"),
        ("raise SystemExit", "error", 2, "SystemExit"),
        ("raise ValueError('a' * 10**6)", "error", 2, "aaa…"),
        ("input()", "error", 2, "nobody to answer"),
        ("pass\ndel splay", "error", 0, "must define a function called splay"),
        ("pass\nraise KeyError", "error", 3, "KeyError"),
        ("while True: x = x", "endless", 2, "loop ever end"),
        ("pass\nwhile True: x = 1", "endless", 3, "loop ever end"),
        ("splay(x)", "endless", 2, "recursion ever end"),
        ("while 1:\n        try: x = 1\n        except Exception: pass", "endless", None, "loop"),
        ("while True: print('x' * 99)", "flood", 2, "printed more than"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_mishaps_get_a_plain_message(body, verdict, line, words, capsys):
    tracing = sys.gettrace()
    report = judged("splay", f"def splay(x):\n    {body}\n")
    assert report["verdict"] == verdict and line in (None, report["line"])
    assert words in report["message"] and len(report["message"]) < 300
    assert report["film"] is None or len(report["film"]["steps"]) < 300
    assert capsys.readouterr() == ("", "") and sys.gettrace() is tracing


def test_a_step_has_its_line_its_variables_and_what_it_printed():
    code = changed("splay", "g = p.parent", "g = p.parent; print('at', x, '<b>')")
    report = judged("splay", code)
    step = next(step for step in report["film"]["steps"] if "prints" in step["say"])
    variables = dict(step["counters"])
    assert report["verdict"] == "passed"
    assert (
        step["say"] == f"Line 4 sets g to {variables['g']}, and prints “at {variables['x']} <b>”."
    )


def test_a_variable_is_put_down_to_the_line_that_set_it():
    steps = judged("add_edge", EXERCISES["add_edge"].solution)["film"]["steps"]
    assert steps[1]["say"] == "Line 2 runs “if edge.u == edge.v”."
    assert steps[2]["say"].startswith("Line 4 finds") and "rival" in dict(steps[2]["counters"])
    assert steps[3]["say"] == "Line 5 runs “if rival is None”."


@each_exercise
def test_the_opening_film_moves_only_the_real_picture(name):
    film = opening({"exercise": name, "seed": 1})
    assert drawn(film, "yours", 0) == drawn(film, "real", 0) != drawn(film, "real")
    assert not any("yours" in step["changes"] for step in film["steps"][1:])


def test_a_seed_fixes_the_report():
    code = EXERCISES["add_edge"].starter
    assert judged("add_edge", code, 5) == judged("add_edge", code, 5) != judged("add_edge", code, 6)
