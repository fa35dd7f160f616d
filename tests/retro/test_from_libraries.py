"""Structures load from networkx graphs and DataFrames, and give their forests back."""

import subprocess
import sys

import networkx as nx
import pandas as pd
import pytest

from retroforest import engine
from retroforest.engine import FORESTS, LifespanMSF, StaircaseMSF, ZipMSF, to_networkx
from tests.oracle import msf_arrivals, random_rows
from tests.outside import ROOT

ROWS = [(u, v, abs(w) + 1, int(2 * t) + 50) for u, v, w, t in random_rows(3, 12, 60)]
FRAME = pd.DataFrame(ROWS, columns=["a", "b", "km", "opened"])
GRAPH = nx.from_pandas_edgelist(FRAME, "a", "b", True, nx.MultiGraph)
NAMES = {"weight": "km", "time": "opened"}
every_source = pytest.mark.parametrize(
    ("edges", "names"), [(GRAPH, NAMES), (FRAME, NAMES | {"source": "a", "target": "b"})]
)


def weight_at(t):
    return sum(ROWS[i][2] for i in msf_arrivals(ROWS, t))


@every_source
@pytest.mark.parametrize(
    "name",
    [
        "SemiRetroactiveMSF",
        "FullyRetroactiveMSF",
        "StaircaseMSF",
        "LifespanMSF",
        "FixedCheckpointMSF",
    ],
)
def test_a_retroactive_forest_goes_there_and_back(name, edges, names):
    msf = getattr(engine, name).from_edges(edges, **names)
    for t in (0, 25, 50, 100):
        forest = to_networkx(msf.get_msf(t))
        assert forest.size("weight") == msf.get_msf_weight(t) == weight_at(t)
        for u, v, got in forest.edges(data=True):
            assert {(a, b, got["weight"], got["time"]) for a, b in ((u, v), (v, u))} & set(ROWS)


@every_source
def test_the_other_structures_load_too(edges, names):
    for kind in (ZipMSF, engine.IncrementalMSF, engine.PlainDynamicMSF, engine.HolmDynamicMSF):
        assert to_networkx(kind.from_edges(edges, **names)).size("weight") == weight_at(100)
    near = engine.ApproximateMSF.from_edges(edges, epsilon=0.5, **names)
    assert weight_at(50) <= near.get_msf_weight(50) <= 1.5 * weight_at(50)
    joined = engine.RetroactiveConnectivity.from_edges(edges, **names)
    assert joined.forest_size(35) == len(msf_arrivals(ROWS, 35))


@pytest.mark.parametrize("name", FORESTS)
def test_a_dynamic_forest_keeps_its_weights_and_lone_vertices(name):
    tree = nx.Graph(nx.minimum_spanning_tree(nx.les_miserables_graph()))
    tree.add_node("alone")
    events = []
    forest = type(FORESTS[name]()).from_edges(tree, tracer=events.append)
    events.clear()
    assert nx.utils.graphs_equal(to_networkx(forest), tree)
    assert events == []


def test_usual_names_need_no_keywords_and_an_empty_end_stays():
    frame = pd.DataFrame({"u": [1, 1], "v": [2, 2], "w": [0.5, 3], "t": [1, 1], "end": [4, None]})
    msf = LifespanMSF.from_edges(frame)
    assert (msf.get_msf_weight(3), msf.get_msf_weight(4)) == (0.5, 3)
    both = to_networkx(msf.edges_at(1))
    assert both.number_of_edges() == 2 and [type(v) for v in both] == [int, int]
    assert StaircaseMSF.from_edges(frame, end=None).get_msf_weight(9) == 0.5
    with pytest.raises(ValueError, match="cannot end an edge at its 'end'"):
        StaircaseMSF.from_edges(frame)


def test_a_bare_graph_has_unit_weights_and_counted_times():
    assert StaircaseMSF.from_edges(nx.path_graph(9)).get_msf_weight(5) == 5
    assert StaircaseMSF.from_edges(nx.Graph()).get_msf(0) == []
    assert ZipMSF.from_edges(GRAPH, weight=None).get_msf_weight() == len(msf_arrivals(ROWS))


@pytest.mark.parametrize(
    ("edges", "names", "cause"),
    [
        (GRAPH, {}, "weight= which of 'km', 'opened'"),
        (GRAPH, {"weight": "km"}, "time= which of 'opened'"),
        (GRAPH, {"weight": "miles"}, "no 'miles' to use as the weight"),
        (FRAME, NAMES, "source= which of 'a', 'b'"),
        (nx.Graph([(1, 2, {"weight": 3}), (2, 3, {})]), {}, "2-3 has no 'weight'"),
        (pd.DataFrame({"u": [1], "v": [pd.NA]}), {}, "has no 'v'"),
        ([(1, 2, 3)], {}, r"must be \(u, v, w, t\), unlike \(1, 2, 3\)"),
        (ROWS, NAMES, "plain rows have no names"),
        ("roads.csv", {}, "takes .* not 'roads.csv'"),
    ],
)
def test_nothing_is_guessed(edges, names, cause):
    with pytest.raises(ValueError, match=cause):
        StaircaseMSF.from_edges(edges, **names)


def test_a_retroactive_forest_needs_its_time():
    with pytest.raises(ValueError, match=r"get_msf\(t\)"):
        to_networkx(StaircaseMSF())


def test_importing_the_package_loads_no_large_library():
    large = "networkx", "pandas", "numpy", "plotly", "pyvis", "IPython", "anywidget", "streamlit"
    code = f"import sys, retroforest; sys.exit(' '.join(sys.modules.keys() & {large}) or None)"
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)
