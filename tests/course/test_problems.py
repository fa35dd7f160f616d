import json
import os
import re
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from html import escape

import pytest

from retroforest.engine.cli import main
from retroforest.engine.course.problems.choosing import problem_set
from retroforest.engine.course.problems.sheet import key, sheet
from retroforest.engine.course.workbench import Workbench
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.values import InputError
from tests.lessons import blind
from tests.outside import ROOT


def test_json_has_exactly_the_count_for_every_lesson(tmp_path):
    assert main(["problems", "--count", "2", "-o", str(tmp_path / "set.json")]) == 0
    problems = json.loads((tmp_path / "set.json").read_text())
    assert Counter(each["lesson"] for each in problems) == dict.fromkeys(LESSONS, 2)
    for each in problems:
        assert list(each) == ["lesson", "kind", "prompt", "options", "answer"]
        if each["options"]:
            assert each["answer"] in range(len(each["options"]))
        else:
            assert re.fullmatch(r"-?\d+(\.\d+)?", each["answer"])


def test_kinds_take_turns_and_no_two_questions_share_a_run():
    problems = problem_set([LESSONS["splay"]], 12, 5)
    kinds = Counter(each.question["kind"] for each in problems)
    assert len(kinds) > 1 and len({each.film["title"] for each in problems}) == 12
    assert max(kinds.values()) - min(kinds.values()) <= 2


def test_the_sheet_is_the_same_whatever_the_answers_and_the_key_has_the_reasons():
    problems = problem_set([LESSONS["timeline"], LESSONS["splay"]], 4, 987654)
    asked = ("prompt", "options", "panels", "about")
    blanked = [replace(p, question={name: p.question[name] for name in asked}) for p in problems]
    assert sheet(blanked) == sheet(problems) and "987654" not in sheet(problems)
    solutions = key(problems, 987654).split("<article")[1:]
    for problem, solution in zip(problems, solutions, strict=True):
        right = escape(blind.right(problem.question))
        assert re.search(rf"✓ (\(.\) )?{re.escape(right)}</th>", solution.replace("✓ −", "✓ -"))
        reasons = [problem.why, *problem.question.get("whyNot", ())]
        assert all(escape(reason) in solution for reason in reasons)


@pytest.mark.slow
def test_a_seed_gives_the_same_bytes_whatever_the_hash_seed(tmp_path):
    def written(hash_seed, seed, *lessons):
        folder = tmp_path / f"{hash_seed}-{seed}"
        folder.mkdir(exist_ok=True)
        words = ["problems", *lessons, "--count", "3", "--seed", seed, "-o", f"{folder}/set.html"]
        code = f"from retroforest.engine.cli import main; main({words})"
        environment = os.environ | {"PYTHONHASHSEED": hash_seed}
        subprocess.run([sys.executable, "-c", code], cwd=ROOT, env=environment, check=True)
        return [(folder / name).read_bytes() for name in ("set.html", "set-key.html")]

    assert written("1", "7") == written("2", "7")
    assert written("2", "7", "splay") != written("2", "8", "splay")


@pytest.mark.slow
@pytest.mark.parametrize("slug", ["timeline", "rebuild", "union_find"])
def test_no_blind_rule_scores_15_points_above_chance_on_a_long_set(slug):
    """All lessons take minutes: `python -m tests.lessons.blind --sheets`."""
    rule, lead, _ = blind.leads(blind.long_set(slug))["all"]
    assert lead <= 15, rule


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("splat -o {}/a.html", "no lesson “splat”"),
        ("--count 0 -o {}/a.html", "from 1 to 1,000"),
        ("--count many -o {}/a.html", "--count"),
        ("--seed x -o {}/a.html", "--seed"),
        ("-o {}/a.pdf", "must end in .html"),
        ("-o {}/none/a.xml", "no folder"),
        ("splay", "-o"),
    ],
)
def test_bad_arguments_are_named(words, message, tmp_path, capsys):
    assert main(["problems", *(word.format(tmp_path) for word in words.split())]) == 2
    assert message in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_the_app_gives_the_same_sheet_as_the_command_and_has_a_limit():
    bench = Workbench(LESSONS["splay"])
    bench.ensure_film()
    wish = {"type": "problems", "ticket": 1, "all": False, "count": 2, "seed": 3}
    bench.grant(wish)
    assert json.loads(bench.reply[1])["sheet"] == sheet(problem_set([bench.lesson], 2, 3))
    with pytest.raises(InputError, match="1 to 10 questions"):
        bench.grant(wish | {"all": True, "count": 11})
