"""What is saved reads back equal, here and in networkx."""

import io
from decimal import Decimal

import networkx as nx
import pandas as pd
import pytest

from retroforest.engine.scenario.graph import graph_of
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.operations import AddEdge, DeleteEdge
from retroforest.engine.scenario.reading import read_file
from retroforest.engine.scenario.values import InputError
from retroforest.engine.scenario.writing import WRITERS

DAY = 86400
NAMES = ["=1+1", "'=1+1", "-1", "01", 'Łódź, "east"', "<b>&", "@home"]


def written(form, graph):
    return "".join(WRITERS[form](graph)).encode()


def roads(clock="number", step=1):
    edges = [
        AddEdge(u, v, Decimal(f"{i - 2}.25"), (20_000 + i) * step)
        for i, (u, v) in enumerate(zip(NAMES, [*NAMES[1:], NAMES[-1]], strict=True))
    ]
    parallel = AddEdge(NAMES[0], NAMES[1], 7, 20_001 * step)
    places = {name: (float(i), float(i * i)) for i, name in enumerate(NAMES)}
    operations = (*edges, parallel, DeleteEdge(2, 20_009 * step))
    return graph_of(Scenario(operations=operations, clock=clock, positions=places))


@pytest.mark.parametrize("form", WRITERS)
@pytest.mark.parametrize(
    ("clock", "step"), [("number", 1), ("date", DAY), ("date", DAY + 1), ("date", 7)]
)
def test_a_graph_reads_back_equal(form, clock, step):
    graph = roads(clock, step)
    reading = read_file(written(form, graph))
    back = graph_of(reading.scenario)
    assert (list(back.edges()), back.ends, back.clock) == (list(graph.edges()), graph.ends, clock)
    assert back.positions == ({} if form == "csv" else graph.positions)
    assert not reading.doubts


@pytest.mark.parametrize(
    ("form", "read", "time"),
    [("graphml", nx.read_graphml, "time"), ("gexf", nx.read_gexf, "start")],
)
def test_networkx_reads_the_same_edges(form, read, time):
    graph = roads()
    theirs = read(io.BytesIO(written(form, graph))).edges(data=True)
    assert {(frozenset((u, v)), d["weight"], d[time], d.get("end")) for u, v, d in theirs} == {
        (frozenset((e.u, e.v)), e.weight, e.time, end)
        for e, end in zip(graph.edges(), graph.ends, strict=True)
    }
    for step in (DAY, DAY + 1):
        assert read(io.BytesIO(written(form, roads("date", step)))).size() == 8


def test_a_formula_stays_text_in_a_spreadsheet():
    table = pd.read_csv(io.BytesIO(written("csv", roads())), dtype={"source": str})
    assert list(table["source"][:4]) == ["'=1+1", "''=1+1", "-1", "01"]
    graph = nx.from_pandas_edgelist(table, edge_attr=True, create_using=nx.MultiGraph)
    assert graph.size("weight") == roads().weight()


def test_a_name_that_xml_cannot_hold_is_refused():
    with pytest.raises(InputError, match="XML cannot hold"):
        WRITERS["gexf"](graph_of(Scenario(operations=(AddEdge("a\x01", "b", 1, 1),))))
