import networkx as nx
import pytest
from playwright.sync_api import expect

from retroforest.engine.scenario.storage import read_scenario
from tests.outside import data_path

pytestmark = pytest.mark.slow


def as_file(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}


def test_the_railways_grow_as_a_map_and_feel_an_edge_added_in_1850(app):
    app.open("timeline").upload(
        *map(data_path, ["railways/openings.csv", "railways/positions.csv"])
    )
    app.confirm("openings.csv").enter("Go to time", "1850")
    assert len(app.roles("graph", "kept", "added")) == 91
    assert app.enter("Go to time", "1914-01-01").counter("Forest weight") == "23872.4"
    assert app.locate("graph", "vAhlbeck")[0] < app.locate("graph", "vLwów")[0]
    app.add_edge("Ahlbeck", "Gryfice", 1, "1850").enter("Go to time", "1914")
    expect(app.sentence).to_contain_text("a change of −12.8")
    expect(app.reload().sentence).to_contain_text("23859.6")


def test_a_matrix_is_previewed_before_it_replaces_anything(app):
    dialog = app.open("timeline").upload(as_file("m.csv", ",P,Q,R\nP,-,7,2\nQ,7,-,3\nR,2,3,-\n"))
    assert dialog.locator("tr").all_inner_texts()[1:] == ["P\tQ\t7\t1", "P\tR\t2\t2", "Q\tR\t3\t3"]
    assert dialog.get_by_role("img").locator("text").all_text_contents() == ["P", "Q", "R"]
    assert "vJ" in app.items("graph")
    assert app.confirm("m.csv").press("Last step").counter("Forest weight") == "5"


def test_a_doubt_stands_out_and_the_format_chooser_settles_it(app):
    dialog = app.open("timeline").upload(as_file("square.txt", "0 1 5\n1 0 3\n5 3 0\n"))
    expect(dialog.get_by_role("alert")).to_contain_text("“Format: Table of edges”")
    app.confirm("square.txt")
    expect(app.error).to_contain_text("may be misread")
    dialog = app.upload(as_file("edges.txt", "0 1 5\n1 0 3\n5 3 0\n"))
    app.choose("Format", "Table of edges")
    expect(dialog.get_by_role("note")).to_contain_text("Vertices: 4")
    expect(dialog.get_by_role("alert")).to_have_count(0)


def test_a_gexf_file_opens_and_its_forest_is_saved(app, tmp_path):
    graph = nx.Graph(mode="dynamic")
    graph.add_edge("P", "Q", weight=4, start=1, end=6)
    graph.add_edge("Q", "R", weight=2.5, start=2)
    graph.add_edge("P", "R", weight=9, spells=[(3, 4), (5, 8)])
    nx.write_gexf(graph, tmp_path / "roads.gexf")
    expect(app.open("lifespans").upload(tmp_path / "roads.gexf")).to_contain_text("Edges: 4")
    app.confirm("roads.gexf").press("Share and export").press("Graph file…")
    app.choose("What to save", "The minimum spanning forest").choose("Format", "GraphML")
    app.fill("Forest at time", 7)
    forest = nx.read_graphml(app.export("Download", tmp_path / "forest.graphml"))
    assert sorted(weight for *_, weight in forest.edges(data="weight")) == [2.5, 9]


def test_a_bad_file_names_its_line_and_the_scenario_stays(app):
    dialog = app.open("timeline").upload(as_file("bad.csv", "u,v,w\nA,B,4\nB,C,<b>NaN\n"))
    expect(dialog.get_by_role("alert")).to_contain_text("line 3")
    expect(dialog.get_by_role("alert")).to_contain_text("<b>NaN")
    app.page.keyboard.press("Escape")
    assert "vJ" in app.items("graph")


def test_pasted_edges_with_a_chosen_column_and_a_notice(app):
    app.open("timeline").page.get_by_role("button", name="Open file").click()
    dialog = app.page.get_by_role("dialog")
    dialog.get_by_label("Or paste the edges").fill("from,to,toll,lanes\n01,1,7,2\n1,<i>x,5,3")
    expect(dialog.get_by_role("note")).to_contain_text("every weight is 1")
    app.choose("Weight column", "toll")
    expect(dialog.get_by_role("note")).not_to_contain_text("every weight is 1")
    assert app.confirm("Pasted edges").press("Last step").counter("Forest weight") == "12"
    expect(app.player.get_by_role("note")).to_contain_text("rows count up")
    assert {"v01", "v1", "v<i>x"} <= set(app.items("graph"))


def test_a_generated_scenario_can_be_saved_and_opened(app, new_app, tmp_path):
    app.open("timeline").generate()
    with app.page.expect_download() as download:
        app.page.get_by_role("button", name="Save").click()
    download.value.save_as(tmp_path / "saved.json")
    other = new_app().open("timeline")
    other.upload(tmp_path / "saved.json")
    assert other.confirm("Random graph, seed 1").items("graph") == app.settle().items("graph")


def test_the_toolbar_keeps_up_with_edits_and_with_undo(app):
    app.open("timeline").page.get_by_role("button", name="Open file").click()
    app.page.get_by_role("dialog").get_by_role("button", name="Close").click()
    app.example("Empty canvas").add_edge("P", "Q", 3, 1).add_edge("Q", "R", 4, 2)
    with app.page.expect_download() as download:
        app.page.get_by_role("button", name="Save").click()
    assert [edge.v for edge in read_scenario(download.value.path().read_bytes()).edges] == [
        "Q",
        "R",
    ]
    app.press("Undo").press("Undo").press("Undo")
    expect(app.page.get_by_placeholder("Roads between ten villages")).to_be_visible()
    expect(app.page.get_by_role("dialog")).to_be_hidden()
