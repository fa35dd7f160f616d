import re

import pytest

from retroforest.engine import STTForest
from retroforest.engine.cli import main
from retroforest.engine.course.guides import guide
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from tests.oracle import msf_arrivals

from .films import play


@pytest.mark.parametrize("slug", LESSONS)
def test_each_guide_has_its_parts_and_finds_its_moments(slug):
    sections = guide(LESSONS[slug])["sections"]
    titles = [section["title"] for section in sections]
    assert (titles[0], *titles[-2:]) == ("What you will learn", "The cost", "Source")
    assert len(set(titles)) == len(titles)
    assert len({(section["film"], section["step"]) for section in sections}) >= 4
    assert re.search(r"(section|chapter)s? \d", sections[-1]["html"])
    assert not any("&lt;!--" in section["html"] for section in sections)
    assert all(list(LESSONS).index(s) < list(LESSONS).index(slug) for s in LESSONS[slug].builds_on)


@pytest.mark.parametrize("slug", LESSONS)
def test_a_random_scenario_has_questions(slug):
    assert any("ask" in step for step in play(slug, LESSONS[slug].generator.usual(seed=2)))


def right_key(step):
    return step["ask"]["options"][step["ask"]["answer"]][0]


def test_the_edge_that_a_question_says_leaves_is_the_one_that_networkx_drops():
    scenario = LESSONS["incremental_msf"].generator.usual(seed=5)
    rows = [(e.u, e.v, e.weight, e.time) for e in scenario.edges]
    order = sorted(range(len(rows)), key=lambda i: rows[i][3])
    asked = [step for step in play("incremental_msf", scenario) if "ask" in step]
    assert len(asked) > 5
    for step in asked:
        new = order[int(step["values"]["arrival"]) - 1]
        before, after = (msf_arrivals(rows, rows[new][3] - back) for back in (1, 0))
        assert {int(right_key(step)[1:])} == (before | {new}) - after


def test_a_question_on_a_rotation_agrees_with_the_forest():
    scenario, forest = example("stt_tour"), STTForest()
    scenario = scenario.cut_to(scenario.setup)
    for op in scenario.operations:
        getattr(forest, op.op.replace("access", "node_to_root"))(*op.arguments().values())
    for v in scenario.vertices:
        scenario = scenario.then(ops.Rotate(v))
    for v, step in zip(scenario.vertices, play("stt", scenario, **{"from": "17"}), strict=True):
        if "ask" in step:
            assert (right_key(step) == "yes") == forest.can_rotate(v)
        if forest.can_rotate(v):
            forest.rotate(v)


def edges(*rows):
    return [ops.AddEdge(*row) for row in rows]


ATTEMPTS = {  # one that solves the challenge, and one that does not
    "incremental_msf": (edges(("A", "F", 12, 1)), edges(("A", "F", 1, 1))),
    "timeline": (edges(("B", "D", 1, 8)), edges(("B", "D", 1, 99))),
    "rebuild": (
        edges(*[("A", "D", 1, t) for t in range(5)]),
        edges(*[("A", "D", 1, t) for t in (1, 2, 3, 4, 25)]),
    ),
    "splay": (list(map(ops.Access, "ABF")), list(map(ops.Access, "KJI"))),
    "link_cut": (list(map(ops.Access, "LJA")), list(map(ops.Access, "LJ"))),
    "stt": (list(map(ops.Rotate, "KKFFKKK")), list(map(ops.Rotate, "KFFK"))),
    "union_find": (
        [
            *map(ops.DeleteUnion, (16, 13)),
            ops.CreateUnion("J", "H", 1),
            ops.CreateUnion("E", "H", 9),
        ],
        [ops.DeleteUnion(16), ops.CreateUnion("E", "H", 9)],
    ),
    "dynamic_msf": ([ops.CancelEdge(17)], [ops.CancelEdge(1)]),
    "full_retroactivity": ([ops.CancelEdge(5)], [ops.CancelEdge(1)]),
    "connectivity": ([ops.CancelEdge(2)], [ops.CancelEdge(1)]),
    "lifespans": (edges(("D", "E", 3, 21), ("C", "F", 8, 22)), edges(("D", "E", 3, 11))),
    "lower_bounds": (
        [ops.FlipEntry(*cell) for cell in ((1, 1), (1, 2), (2, 2), (4, 1), (4, 2))],
        [ops.FlipEntry(1, 1)],
    ),
    "offline": ([ops.Addition("A", "J", 1)], [ops.Addition("A", "J", 50)]),
}


@pytest.mark.parametrize("slug", LESSONS)
def test_each_challenge_can_be_solved_and_can_be_failed(slug):
    challenge = LESSONS[slug].challenge
    assert challenge.status(challenge.start())["verdict"] == "Your move."
    for moves, solved in zip(ATTEMPTS[slug], (True, False), strict=True):
        scenario = challenge.start()
        for move in moves:
            scenario = scenario.then(move)
        assert play(slug, scenario, **challenge.view)
        status = challenge.status(scenario)
        assert status["solved"] == solved, status["verdict"]


def test_a_challenge_refuses_the_wrong_moves_and_too_many():
    challenge = LESSONS["timeline"].challenge
    start, (edge,) = challenge.start(), ATTEMPTS["timeline"][0]
    assert "not allowed" in challenge.check(start.then(ops.CancelEdge(1)))[1]
    assert "more than 1 operation" in challenge.check(start.then(edge).then(edge))[1]
    assert not challenge.status(example("villages").then(edge))["solved"]


def test_export_writes_one_file_in_which_names_stay_text(tmp_path):
    (tmp_path / "edges.csv").write_text("u,v\n</script><b>x,B\n")
    arguments = [str(tmp_path / "edges.csv"), "-o", str(tmp_path / "out.html")]
    assert main(["export", "timeline", *arguments, "--view", "show=query"]) == 0
    page = (tmp_path / "out.html").read_text()
    assert page.count("</script") == 4
    assert "\\u003c/script>\\u003cb>x" in page


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["export", "heaps", "-o", "{}/out.html"], "no lesson “heaps”"),
        (["export", "splay", "{}/edges.csv", "-o", "{}/out.html"], "of the kind “graph”"),
        (["export", "splay", "-o", "{}/missing/out.html"], "Cannot write"),
        (["site", "{}"], "has other files in it"),
    ],
)
def test_export_and_site_name_what_is_wrong(tmp_path, capsys, arguments, words):
    (tmp_path / "edges.csv").write_text("u,v\nA,B\n")
    assert main([argument.format(tmp_path) for argument in arguments]) == 2
    assert words in capsys.readouterr().err
    assert [file.name for file in tmp_path.iterdir()] == ["edges.csv"]
