import pytest

from retroforest.engine import STTForest
from retroforest.engine.cli import main
from retroforest.engine.course.practice import films_for
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from tests.oracle import msf_arrivals

from .films import play


@pytest.mark.parametrize("slug", LESSONS)
def test_a_random_scenario_has_questions(slug):
    films = films_for(LESSONS[slug], LESSONS[slug].generator.usual(seed=2), 2)
    assert any("asks" in step for film in films for step in film["steps"])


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


def test_each_lesson_builds_on_earlier_ones():
    order = list(LESSONS)
    assert all(order.index(s) < i for i, slug in enumerate(order) for s in LESSONS[slug].builds_on)
