import itertools
import json
import math
import random

from retroforest.engine.film.axes import Axis
from retroforest.engine.film.graph_layout import with_positions
from retroforest.engine.film.model import Film, Grid
from retroforest.engine.film.network import NetworkPanel, shared_node
from retroforest.engine.film.text import as_text
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.operations import AddEdge
from tests.lessons.films import graph
from tests.oracle import random_rows


def test_a_step_stores_only_the_fields_that_changed():
    panel = NetworkPanel("graph", "Title", {})
    for name in "AB":
        panel.node(name, name, (0, 0), note="old")
    panel.take_changes()
    with panel.redraw():
        panel.node("A", "A", (5, 0))
    assert panel.take_changes() == {"A": {"x": 5, "note": None}, "B": None}
    assert panel.take_changes() == {}


def test_the_changes_of_any_mix_of_calls_lead_to_the_items_that_the_calls_describe():
    rng, panel, meant, shown = random.Random(1), NetworkPanel("p", "", {}), {}, {}
    panel.take_changes()
    for _ in range(3000):
        name, role, tag = rng.choice("AB"), rng.choice(["plain", "kept"]), rng.choice([None, "x"])
        call = rng.choice(["change", "recast", "remove", "node"]) if name in meant else "node"
        if call == "node":
            panel.node(name, name, (0, 0), role, tag=tag)
        elif call == "change":
            panel.change(name, role=role, tag=tag)
        elif call == "recast":
            panel.recast(name, role)
            tag = meant[name][1]
        meant[name] = role, tag
        if call == "remove":
            panel.remove(name)
            del meant[name]
        if rng.random() < 0.5:
            for key, fields in panel.take_changes().items():
                shown[key] = fields and shown.get(key, {}) | fields
                if fields is None:
                    del shown[key]
            assert {key: (item["role"], item.get("tag")) for key, item in shown.items()} == meant


def test_a_film_with_shared_items_is_written_as_json_would_write_it_and_leaves_them_alone():
    items = [shared_node(name, name, 0.1, 2, "plain", tag=None) for name in ('"Ł"', "B")]
    panel = NetworkPanel("p", "", {})
    for item in items:
        panel.share(item)
    film = Film([panel], Grid(["p"]))
    panel.change("B", tag="x")
    film.step("One.", id="one")
    panel.recast('"Ł"', "kept")
    film.step("Two.", id="two")
    assert as_text(film.to_json()) == json.dumps(film.to_json(), separators=(",", ":"))
    assert [(item["role"], "tag" in item) for item in items] == [("plain", False)] * 2


def test_the_legend_lists_only_what_is_drawn():
    panel = NetworkPanel("graph", "Title", {"dot plain": "vertex", "edge kept": "forest"})
    panel.node("A", "A", (0, 0))
    assert [entry["text"] for entry in panel.describe()["legend"]] == ["vertex"]


def test_tick_texts_stay_text():
    assert Axis(0, 1, ticks={0: "<b>x"}).to_plotly()["ticktext"] == ["&lt;b&gt;x"]


def test_a_new_vertex_gets_a_free_place_and_moves_no_other():
    before = example("villages")
    after = with_positions(before.then(AddEdge("A", "New", 1, 1))).positions
    assert {v: after[v] for v in before.positions} == before.positions
    assert min(math.dist(after["New"], place) for place in before.positions.values()) > 12


def test_a_layout_keeps_vertices_apart():
    for n, m, least in ((12, 16, 8), (400, 500, 0)):
        places = with_positions(graph(random_rows(1, n, m))).positions.values()
        assert min(math.dist(a, b) for a, b in itertools.combinations(places, 2)) > least
