"""`retroforest.show`: what it reads, and what its steps hold."""

import json
import re
import warnings
from datetime import date
from decimal import Decimal
from html import unescape

import networkx as nx
import pandas as pd
import plotly.graph_objects as go
import pytest
from pyvis.network import Network

from retroforest import show
from retroforest.engine.course.guides import sections
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.notebook.given import WatchedView
from tests.oracle import msf_arrivals, random_rows
from tests.outside import ROOT

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
ROWS = [("01", "1", 0.1, 10), ("1", "NA", 0.2, 30), ("01", "NA", 7, 20), ("01", "1", 5, 5)]
FRAME = pd.DataFrame(ROWS, columns=["from", "to", "km", "opened"])


def edges(film):
    return sorted((*sorted((e.u, e.v)), e.weight, e.time) for e in film.scenario.edges)


def test_each_kind_of_data_gives_the_same_edges(tmp_path):
    FRAME.to_csv(tmp_path / "roads.csv", index=False)
    graph = nx.from_pandas_edgelist(FRAME, "from", "to", True, nx.MultiDiGraph)
    expected = sorted((u, v, Decimal(str(w)), t) for u, v, w, t in ROWS)
    for data in (ROWS, iter(ROWS), FRAME, graph, tmp_path / "roads.csv", f"{tmp_path}/roads.csv"):
        assert edges(show("timeline", data)) == expected
    assert [w for _, _, w, _ in edges(show("timeline", FRAME, weight=None))] == [1] * 4


def test_dates_ends_places_and_lone_vertices_come_along():
    opened, closed = pd.to_datetime(["1914-07-28"] * 2), pd.to_datetime(["1918-11-11", None])
    frame = pd.DataFrame({"u": [1, 2], "v": [2, 3], "opened": opened, "closed": closed})
    film = show("lifespans", frame, t=date(1919, 1, 1))
    assert film.scenario.clock == "date" and list(film.scenario.fates.ends) == [0]
    assert [e["role"] for e in film.network(film.start).edges] == ["absent", "kept"]
    graph = nx.Graph([("A", "B")])
    graph.add_nodes_from((name, {"pos": (i, i * i)}) for i, name in enumerate("ABC"))
    assert show("timeline", graph).scenario.positions == {"A": (0, 0), "B": (1, 1), "C": (2, 4)}
    assert "(0, 1)" in show("timeline", nx.grid_2d_graph(2, 2)).scenario.vertices


def test_every_step_of_the_timeline_shows_the_forest_of_its_time():
    rows = [(u, v, w, int(2 * t)) for u, v, w, t in random_rows(5, 6, 14)]
    film, times = show("timeline", rows), set()
    for step in range(1, len(film)):
        network = film.network(step)
        t = int(network.heading.split()[-1].replace("−", "-"))
        forest = [
            int(e["label"].replace("−", "-"))
            for e in network.edges
            if e["role"] in ("kept", "added")
        ]
        assert sorted(forest) == sorted(rows[i][2] for i in msf_arrivals(rows, t))
        assert network.num_edges() == len(rows)
        assert [s.x0 for s in film.figure(step, "weight").layout.shapes if s.type == "line"] == [t]
        times.add(t)
    assert times == {row[3] for row in rows}


@pytest.mark.parametrize("slug", LESSONS)
def test_every_lesson_gives_both_pictures_and_they_follow_the_steps(slug):
    film = show(slug)
    first, last = [(film.network(step), film.figure(step)) for step in (0, -1)]
    for network, figure in (first, last):
        assert isinstance(network, Network) and isinstance(figure, go.Figure)
    assert last[0].nodes and last[1].data
    assert (first[0].nodes, first[0].edges) != (last[0].nodes, last[0].edges)
    # The chart of link_cut changes with the operation, and this film has one.
    assert first[1].to_json() != last[1].to_json() or slug == "link_cut"


@pytest.mark.slow
@pytest.mark.parametrize("slug", LESSONS)
def test_the_views_of_the_guides_raise_no_doubt(slug):
    for cue in {(s.cue.scenario.title, str(s.cue.view)): s.cue for s in sections(slug)}.values():
        view = WatchedView(cue.view)
        LESSONS[slug].film_of(cue.scenario, view)
        assert view.doubts() == []


def test_what_is_written_needs_no_network_and_keeps_text_as_text(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    name = "</script><b>é$"
    film = show("incremental_msf", [(name, "B", 1, 1)])
    film.network().write_html("network.html")
    film.save("step.svg", 0)
    film.save("saved.json")
    assert len(list(tmp_path.iterdir())) == 3
    page = (tmp_path / "network.html").read_text("utf-8")
    assert not re.search(r"<(script|link)[^>]* (src|href)=\"(?!data:)", page)
    assert name not in page + (tmp_path / "step.svg").read_text("utf-8")
    assert name in [node["label"] for node in film.network().nodes]
    assert "<b>é" not in json.dumps(film.figure().to_dict(), ensure_ascii=False)
    assert show("incremental_msf", "saved.json").sentences == film.sentences
    film.save(tmp_path / "film.html")
    displayed = re.search(r'srcdoc="([^"]*)"', film._repr_html_())[1]
    assert unescape(displayed) == (tmp_path / "film.html").read_text("utf-8")


def test_a_lesson_says_what_it_leaves_out_of_a_graph():
    film = show("link_cut", ROWS, edges=True)
    assert "2 of its 4 edges" in film.notices[0] and film.notices[0] in film._repr_html_()
    assert film.network(-1, "tree").num_nodes() == 5
    assert show("link_cut", ROWS, edges=False).network(-1, "tree").num_nodes() == 3


def test_a_network_says_when_it_is_only_a_part():
    graph = nx.path_graph(3002)
    nx.set_node_attributes(graph, {v: divmod(v, 60) for v in graph}, "pos")
    nx.set_edge_attributes(graph, 1, "time")
    with pytest.warns(UserWarning, match="only 3,000 of the 3,001 edges"):
        assert "only 3,000" in show("timeline", graph).network().generate_html()


def test_doubts_are_warnings_at_the_users_line(tmp_path):
    (tmp_path / "a.csv").write_text("u,v,w,date\nA,B,1,45000\n")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        show("timeline", tmp_path / "a.csv", show="qeury", colour="red")
    assert {warning.filename for warning in caught} == {__file__}
    dates, setting, unknown = (str(warning.message) for warning in caught)
    assert "“45000” are read as plain numbers" in dates
    assert "show='qeury'" in setting and "query" in setting and "colour" in unknown


def test_a_message_names_the_keyword_that_settles_it():
    frame = FRAME.assign(opened="03/04/2020")
    with pytest.raises(ValueError, match=r"On row 1, .*\(date_order=\)"):
        show("timeline", frame)
    assert show("timeline", frame, date_order="day-first").scenario.clock == "date"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: show("timelime"), "no lesson “timelime”. Try .*timeline"),
        (lambda: show("timeline", "nowhere.csv"), "Cannot read the file “nowhere.csv”"),
        (lambda: show("timeline", 7), "not of the type int"),
        (lambda: show("timeline", [*ROWS, "AB"]), "Row 5 must be"),
        (lambda: show("timeline", [*ROWS, (1.5, 2, float("nan"), 1)]), "row 5, column “weight”"),
        (lambda: show("timeline", [(1, "1", 1, 1)]), "1 and '1' would have the same name"),
        (lambda: show("timeline", FRAME, weight="miles"), "miles"),
        (lambda: show("timeline", FRAME, time=2), "use t="),
        (lambda: show("timeline", weight="km"), "there is none"),
        (lambda: show("timeline", nx.to_pandas_adjacency(nx.path_graph(4))), "is a matrix"),
        (lambda: show("splay", ROWS), "does not show graphs"),
        (lambda: show("timeline", ROWS).figure(5), "from 0 to 4"),
        (lambda: show("timeline", ROWS).figure(0, "graph"), r"It has network\(step, 'graph'\)"),
        (lambda: show("timeline", ROWS).network(width=5), "whole pixels"),
        (lambda: show("timeline", ROWS).save("film.png"), "must end in .html, .svg or .json"),
        (lambda: show("timeline", ROWS).save("no/such/folder.json"), "Cannot write"),
    ],
)
def test_an_error_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_the_manuals_examples_run_and_the_notebook_has_no_outputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    manual = (ROOT / "docs" / "notebooks.md").read_text("utf-8")
    for code in re.findall(r"```python\n(.*?)```", manual, re.S):
        exec(code, {})
    assert {path.stem for path in tmp_path.iterdir()} == {"film", "graph", "weight"}
    cells = json.loads((ROOT / "docs" / "example.ipynb").read_text("utf-8"))["cells"]
    assert [cell for cell in cells if cell.get("outputs") or cell.get("execution_count")] == []
