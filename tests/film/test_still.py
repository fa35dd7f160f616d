import re
from collections import Counter
from itertools import combinations
from xml.etree.ElementTree import fromstring

import pytest

from retroforest.engine.film.axes import Axis
from retroforest.engine.film.chart import ChartPanel
from retroforest.engine.film.libraries import PLAYER
from retroforest.engine.film.model import Film, Grid
from retroforest.engine.film.network import NetworkPanel, bend
from retroforest.engine.film.still import still
from retroforest.engine.film.still.curves import clearance
from retroforest.engine.film.still.layout import on_stage
from retroforest.engine.film.still.moment import HIDDEN_BY_A_QUESTION, items_at
from retroforest.engine.film.still.network import NetworkDrawing
from retroforest.engine.film.still.svg import Type
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenes.view import View

SVG = "{http://www.w3.org/2000/svg}"


def texts(picture):
    return [each.text for each in fromstring(picture.svg).iter(f"{SVG}text")]


def text_boxes(element, origin=0):
    if shift := re.match(r"translate\((\S+) (\S+)\)", element.get("transform", "")):
        origin += complex(*map(float, shift.groups()))
    if element.tag == f"{SVG}text":
        face = Type(float(element.get("font-size")) - 1, bold=bool(element.get("font-weight")))
        x, y = float(element.get("x")), float(element.get("y")) - 0.35 * face.size
        x += face.width(element.text) / 2 * (element.get("text-anchor") == "start")
        yield element.text, face.box(element.text, origin + complex(x, y))
    elif "rotate" not in element.get("transform", ""):
        for child in element:
            yield from text_boxes(child, origin)


def one_step(panel):
    film = Film([panel], Grid([panel.name], (1,)))
    film.step("", id="only")
    return film.to_json()


@pytest.mark.parametrize("slug", LESSONS)
def test_a_still_has_every_text_of_the_step_and_none_covers_another(slug):
    lesson = LESSONS[slug]
    for scenario in (example(lesson.examples[0]), lesson.generator.usual(3)):
        film = lesson.film_of(lesson.accept(scenario), View()).to_json()
        for step in (len(film["steps"]) // 2, len(film["steps"]) - 1):
            picture, wanted = still(film, step), Counter()
            for panel in on_stage(film["grid"]):
                items = items_at(film, panel, step)
                assert items.pop("title")["text"] in " ".join(texts(picture))
                fields = ("label", "tag", "note", "text")
                wanted.update(item[f] for item in items.values() for f in fields if item.get(f))
            assert wanted and not wanted - Counter(texts(picture))
            pairs = combinations(text_boxes(fromstring(picture.svg)), 2)
            assert [(a, b) for (a, one), (b, other) in pairs if one.meets(other)] == []


def test_edges_go_round_nodes_and_parallel_edges_and_loops_keep_apart():
    panel = NetworkPanel("graph", "A row", {})
    for i in range(4):
        panel.node(f"v{i}", str(i), (30 * i, 50))
    for nth, (u, v) in enumerate(["03", "03", "03", "02", "11", "11"]):
        panel.edge(f"e{nth}", f"v{u}", f"v{v}", label=f"w{nth}", bend=bend(nth % 3, u == v))
    film = one_step(panel)
    drawing = NetworkDrawing(film["panels"][0], items_at(film, "graph", 0), 600 + 300j, False)
    for name, edge in drawing.edges.items():
        others = [d for v, d in drawing.discs.items() if v not in (edge["from"], edge["to"])]
        assert clearance(drawing.courses[name], others) > 4
    middles = [course[len(course) // 2] for course in drawing.courses.values()]
    assert min(abs(a - b) for a, b in combinations(middles, 2)) > 8
    assert {f"w{nth}" for nth in range(6)} <= set(texts(still(film, 0)))


def test_a_users_text_stays_text_and_tips_stay_out():
    name = "</text><script>&\"'"
    panel = NetworkPanel("graph", name, {"dot plain": name, "dot leave": "unused"})
    panel.node("a", name, (20, 50), note="nul\x00", tip="secret")
    picture = still(one_step(panel), 0)
    assert texts(picture) == [name, name, name, "nul\ufffd"] and "secret" not in picture.svg


def test_what_a_question_hides_is_not_in_the_source():
    def drawn(future, questioning):
        chart = ChartPanel("checkpoints", "Chart", {}, Axis(0, 10), Axis(0, 10))
        chart.line("kept", [0, 3, 7], [1, 2, future], stairs=True)
        chart.box("bar", "kept", (1, future), (4, 5))
        chart.point("dot", "leave", future, 3)
        chart.text("word", f"{future}!", 8, 8)
        chart.frame("answer", "focus", (0, future / 3), (1, 2))
        chart.veil("future", 5)
        return still(one_step(chart), 0, questioning=questioning).svg

    assert drawn(6, True) == drawn(9, True) and drawn(6, False) != drawn(9, False)


def test_a_question_hides_the_same_marks_as_in_the_player():
    styles = (PLAYER / "study" / "study.css").read_text()
    rules = " ".join(line for line in styles.splitlines() if "rf-questioning" in line)
    assert set(re.findall(r'data-panel="(\w+)"\] \.rf-(\w+)', rules)) == HIDDEN_BY_A_QUESTION


def test_a_dense_picture_says_how_many_labels_it_leaves_out():
    panel = NetworkPanel("graph", "A map", {}, dense=True)
    for i in range(400):
        panel.node(
            f"v{i}", f"Town {i}", (i % 20 * 5, i // 20 * 5), "focus" if i == 210 else "plain"
        )
    said = texts(still(one_step(panel), 0))
    named = sum(text.startswith("Town") for text in said)
    assert "Town 210" in said and f"There is no room for {400 - named} more labels." in said


def test_only_the_named_panels_are_drawn_and_a_wrong_name_is_refused():
    film = Film([NetworkPanel(name, name.upper(), {}) for name in "abc"], Grid(["a b"], side="c"))
    film.step("", id="only")
    assert texts(still(film.to_json(), 0)) == ["A", "B"]
    assert texts(still(film.to_json(), 0, ["c", "b"])) == ["B", "C"]
    with pytest.raises(ValueError, match="no panel d"):
        still(film.to_json(), 0, ["d"])


def test_a_chart_grows_until_its_boxes_are_high_enough_for_their_texts():
    def height(rows):
        chart = ChartPanel("boxes", "Boxes", {}, Axis(0, 1, ticks={}), Axis(0, rows, ticks={}))
        chart.box("box", "plain", (0, 1), (0, 1))
        chart.text("text", "7", 0.5, 0.5, "middle")
        film = Film([chart], Grid(["boxes"]))
        film.step("One box.", id="box")
        return still(film.to_json(), 0).height

    assert height(28) > height(10) == height(5)
