"""The corners of DOT, GML and XML, against pydot and networkx where they can tell."""

import random
from decimal import Decimal

import networkx as nx
import pydot
import pytest

from retroforest.engine.scenario.formats import markup
from retroforest.engine.scenario.reading import read_file
from retroforest.engine.scenario.values import InputError

NAMES = ["a", "B_2", "1.5", "Łódź", "two words", 'say "hi"', "a -- b", "x;y", "{", "]", "#", "//"]


def edges(data):
    return [(e.u, e.v, e.weight) for e in read_file(data).scenario.edges]


@pytest.mark.parametrize("seed", range(10))
def test_dot_as_pydot_reads_it(seed):
    rng = random.Random(seed)

    def gap():
        return rng.choice([" ", " ", "\n", "\t", " /* a -- b } */ ", ' // " [\n'])

    def name():
        text = rng.choice(NAMES)
        return text if text.isidentifier() else '"' + text.replace('"', '\\"') + '"'

    words = ["graph", "{"]
    for weight in range(2, 10):
        looks = rng.choice([[], ["color", "=", '"a]b"', ","], ["style", "=", "<<b>x</b>>"]])
        words += [name(), "--", name(), "[", *looks, "weight", "=", str(weight), "]"]
        words += rng.choice([[], [";"], ["rankdir", "=", "LR"], ["node", "[", "shape=box", "]"]])
    text = "graph G {" + "".join(gap() + word for word in [*words[2:], "}"])

    def bare(end):
        return end[1:-1].replace('\\"', '"') if end[0] == '"' else end

    (graph,) = pydot.graph_from_dot_data(text)
    right = [
        (bare(e.get_source()), bare(e.get_destination()), int(e.get("weight")))
        for e in graph.get_edges()
    ]
    assert edges(text) == sorted(right, key=lambda edge: edge[2])


@pytest.mark.parametrize(
    ("body", "right"),
    [
        ("a -- b -- c [weight=2]", "ab2 bc2"),
        ("a -- {b c} [weight=2]", "ab2 ac2"),
        ("{a b} -- subgraph s {c -- d [weight=3]} [weight=2]", "cd3 ac2 ad2 bc2 bd2"),
        ("edge [weight=4] a -- b {edge [weight=5] b -- c} c -- d", "ab4 bc5 cd4"),
        ("a:p:n -- b:s [color=red][weight=2; len=3]", "ab2"),
        ('"a" + "b" -- "c\\\nd" [weight="2"]', "abcd2"),
        ('"edge" -- -1 [weight=-2]', "edge-1-2"),
        ("1 [label=a] 2 [label=b] 1 -> 2 [label=7]", "ab7"),
    ],
)
def test_dot_statements(body, right):
    found = edges(f"strict Graph {{ {body} }}")
    assert " ".join(f"{u}{v}{weight}" for u, v, weight in found) == right


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph {\na -- b\nb -- }", "at line 3: “}” is not expected"),
        ("graph {\na -- b [weight=\n", "at line 2: “\\[weight=” is not expected"),
        ("graph {\na -- b\n", "it ends too early"),
        ("graph { a -- b } c", "“c” is not expected"),
        ("graph { a -- b } graph { c -- d }", "one graph, and this holds 2"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 1", "it ends too early"),
        ("graph [ node [ id 1 ] ]\n]", "at line 2: “]” is not expected"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "ends at “2”"),
        ("graph [ node [ id 1 ] edge [ source 1 ] ]", "Edge 1 of the file lacks"),
        ("graph [ node [ id 1 ] node [ id 01 ] ]", "Two nodes of the file have the id “1”"),
    ],
)
def test_a_fault_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        read_file(text)


def test_gml_as_networkx_writes_it():
    rng, graph = random.Random(1), nx.MultiDiGraph(name="a [ b")
    for step in range(60):
        u, v = rng.choices([*NAMES, "&amp;"], k=2)
        more = {"list": [1, 2], "inner": {"edge": {"weight": 0}}, "far": float("inf")}
        graph.add_edge(u, v, weight=rng.choice([step, step / 8 - 3, 1e-20]), **more)
    right = [(u, v, Decimal(repr(w))) for u, v, w in graph.edges(data="weight")]
    assert edges("# made up\n" + "\n".join(nx.generate_gml(graph))) == right


@pytest.mark.parametrize("generate", [nx.generate_graphml, nx.generate_gexf])
@pytest.mark.parametrize("piece", [7, 300])
def test_xml_is_whole_wherever_its_pieces_end(monkeypatch, generate, piece):
    monkeypatch.setattr(markup, "_PIECE", piece)
    graph = nx.DiGraph((NAMES[i], NAMES[i + 1], {"km": i}) for i in range(len(NAMES) - 1))
    text = "\n".join(generate(graph))
    assert edges(text) == list(graph.edges(data="km"))
    with pytest.raises(InputError, match="entities"):
        read_file('<!DOCTYPE g [<!ENTITY a "x">]>' + text)


def test_xml_may_declare_its_attributes_last():
    graphml = """<graphml><graph><edge source="a" target="b"><data key="k">6</data></edge>
    <node id="g"><graph><edge source="b" target="c"/></graph></node></graph>
    <key id="k" attr.name="km"><default>4</default></key></graphml>"""
    gexf = """<gexf><graph><edges><!-- <edge source="x" target="y" weight="9"/> -->
    <edge source="a" target="b"><attvalues><attvalue for="k" value="6"/></attvalues></edge>
    <edge source="b" target="c"/></edges><attributes class="edge">
    <attribute id="k" title="km"><default>4</default></attribute></attributes></graph></gexf>"""
    assert edges(graphml) == edges(gexf) == [("a", "b", 6), ("b", "c", 4)]
