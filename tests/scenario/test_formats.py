"""Each graph format gives the rows that its writer meant, or a refusal that names the cause."""

import gzip
import io
import random
from contextlib import suppress
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

from retroforest.engine.scenario.formats.catalog import LABELS
from retroforest.engine.scenario.graph import graph_of
from retroforest.engine.scenario.limits import MAX_FILE_BYTES, Limits, limited_to
from retroforest.engine.scenario.reading import open_file, read_file
from retroforest.engine.scenario.tables import ReadOptions
from retroforest.engine.scenario.values import InputError

from .samples import NAMED, SAMPLES, graph

TOWNS = ["Łódź", "São Paulo", "Évora", "Köln", "Oslo", "Bath"]
GRAPHML = '<graphml><graph edgedefault="{}"><edge source="a" target="b"/></graph></graphml>'


def edges(data, **options):
    found = read_file(data, ReadOptions(**options)).scenario.edges
    return sorted((*sorted((e.u, e.v)), e.weight) for e in found)


def expected(g):
    return sorted((*sorted((str(u), str(v))), w) for u, v, w in g.edges(data="weight"))


@pytest.mark.parametrize("sample", SAMPLES)
def test_each_format_is_recognised_and_read_whole(sample):
    name, write = SAMPLES[sample]
    for g in [graph(seed) for seed in range(4)] + [graph(9, TOWNS)] * (sample in NAMED):
        data = write(g)
        assert open_file(data).format == name
        assert edges(data) == edges(data, format=name) == expected(g)
        if sample != "gzip":
            assert edges(data.decode().replace("\n", "\r\n").encode("utf-16")) == expected(g)


def test_networkx_adjacency_lists():
    for g in (graph(1), graph(2, list("ABCDEFG")), nx.petersen_graph()):
        file = io.BytesIO()
        nx.write_adjlist(g, file)
        assert edges(file.getvalue()) == sorted((*sorted(map(str, e)), 1) for e in g.edges)


@pytest.mark.parametrize(
    "text",
    [
        "0,6,13\n6,0,4\n13,4,0",
        "-,6,13\n6,-,4\n13,4,-",
        ",1,2,3\n1,0,6,13\n2,6,0,4\n3,13,4,0",
        "0\n6 0\n13 4 0",
        "0 6 13\n0 4\n0",
        "[[0, 6, 13],\n [6, 0, 4],\n [13, 4, 0]]",
        "3\n0 6 13\n6 0 4\n13 4 0",
        "| | 1 | 2 | 3 |\n|-|-|-|-|\n| 1 | – | 6 | 13 |\n| 2 | 6 | – | 4 |\n| 3 | 13 | 4 | – |",
    ],
)
def test_the_first_row_of_a_matrix_is_not_mistaken_for_names(text):
    assert edges(text) == [("1", "2", 6), ("1", "3", 13), ("2", "3", 4)]


@pytest.mark.parametrize(
    ("text", "flag", "options", "weights"),
    [
        ("0 1 5\n1 0 3\n5 3 0", "--format table", {"format": "table"}, 8),
        ("0 1 5\n2 0 3\n4 7 0", "--format matrix", {"format": "matrix"}, 22),
        (
            "0,1,2,3\n1,0,5,6\n2,5,0,7\n3,6,7,0",
            "--header",
            {"format": "matrix", "header": True},
            18,
        ),
    ],
)
def test_two_plausible_readings_are_a_doubt_that_a_flag_settles(text, flag, options, weights):
    assert flag in " ".join(read_file(text).doubts)
    settled = read_file(text, ReadOptions(**options))
    assert flag not in " ".join(settled.doubts)
    assert sum(edge.weight for edge in settled.scenario.edges) == weights


@pytest.mark.parametrize("seed", range(5))
def test_a_short_list_of_edges_is_never_silently_something_else(seed):
    rng = random.Random(seed)
    for _ in range(40):
        names, width = rng.choice(["01234", "12345", "PQRST"]), rng.randint(2, 4)
        rows = [
            [*rng.sample(names, 2), *rng.choices("01234", k=2)][:width]
            for _ in range(rng.randint(2, 5))
        ]
        header = rng.choice([[], [["from", "to", "weight", "time"][:width]]])
        reading = read_file("\n".join(map(" ".join, header + rows)))
        is_right = [[e.u, e.v] for e in reading.scenario.edges] == [row[:2] for row in rows]
        assert is_right or (reading.doubts and not header), rows


TYPED = ["{}{} {}", "{}{} = {}", "({},{})\t{}", "w({},{}) = {}", "{},{}: {}", "{} {}: {}"]
TYPED += ["1. {}-{} {}", "- {}-{} {}", "{} to {} {}", "{}-{} {} km"]
TYPED += ["St {} - St {} - {}", "{}-{}-{}", "{},{},{};", "{} {} {};"]
MATRIX = "0 6 13 9\n6 0 4 10\n13 4 0 8\n9 10 8 0"


@pytest.mark.parametrize(
    "text",
    [
        "A B C D\nA\nB 6\nC 13 4\nD 9 10 8",
        "6\n13 4\n9 10 8",
        f"A B C D\n{MATRIX}".replace(" ", ","),
        f"V1 V2 V3 V4\n{MATRIX}".replace(" ", ","),
        '"","V1","V2","V3","V4"\n"1",0,6,13,9\n"2",6,0,4,10\n"3",13,4,0,8\n"4",9,10,8,0',
        f"4\n{MATRIX}\n0",
        f"4 4\n{MATRIX}",
        f"1 2 3 4\n{MATRIX}",
        f"0 1 2 3\n{MATRIX}".replace(" ", ","),
        "   0   1   2   3\n0  0 6 13 9\n1  6 0 4 10\n2  13 4 0 8\n3  9 10 8 0",
        "[[[1,6],[2,13]],[[0,6],[2,12]],[[0,13],[1,12]]]",
        '{"0":{"source":"A","target":"B","km":6},"1":{"source":"B","target":"C","km":12}}',
        "a 1 2 6\na 2 3 12\na 1 3 13",
        "A -6-> B\nB -12-> C\nA -13-> C",
        str(np.loadtxt(io.StringIO(MATRIX))),
        repr(np.loadtxt(io.StringIO(MATRIX), int)),
        str(np.loadtxt(io.StringIO(MATRIX), int).tolist()),
        "\\begin{pmatrix}\n"
        + MATRIX.replace(" ", " & ").replace("\n", " \\\\\n")
        + "\n\\end{pmatrix}",
        "  | A B C D\n--+--------\nA | 0 6 13 9\nB | 6 0 4 10\nC | 13 4 0 8\nD | 9 10 8 0",
        " [,1] [,2] [,3] [,4]\n[1,] 0 6 13 9\n[2,] 6 0 4 10\n[3,] 13 4 0 8\n[4,] 9 10 8 0",
        '{"A":{"A":0,"B":9,"C":0},"B":{"A":9,"B":0,"C":9},"C":{"A":0,"B":9,"C":0}}',
        "{0: {1: 6, 2: 13}, 1: {0: 6, 2: 12}, 2: {0: 13, 1: 12}}",
        "g = {0: [(1, 6), (2, 13)], 1: [(2, 12)], 2: []}",
        "1: 2 6, 3 13\n2: 3 12",
        "1\t2,6\t3,13\n2\t1,6\t3,12\n3\t1,13\t2,12",
        '[["A","B",6],["B","C",12],["A","C",13]]',
        "[('A', 'B', {'weight': 6}), ('B', 'C', {'weight': 12})]",
        "  V1 V2 V3\n1  A  B  6\n2  B  C 12",
        "  source target weight\n0 A B 6\n1 B C 12",
        *(
            "\n".join(
                form.format(*edge) for edge in [("A", "B", 6), ("B", "C", 12), ("A", "C", 13)]
            )
            for form in TYPED
        ),
    ],
)
def test_as_people_type_and_print_it(text):
    reading = read_file(text)
    assert (graph_of(reading.scenario).forest_at(99).weight(), reading.doubts) == (18, [])


def test_a_cell_may_list_the_neighbours():
    assert edges('Vertex,Neighbours\nP,"Q, R"\nQ,P\nR,P') == [("P", "Q", 1), ("P", "R", 1)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("from;to;Tiempo (min)\nP;Q;4\nQ;R;6", "how long an edge takes"),
        ("from;to;time\nP;Q;6\nQ;R;4", "how long an edge takes"),
        ("Source,Target,Id,Weight,km\nP,Q,0,1,6\nQ,R,1,1,4", "“km”"),
        ("graph { P -- Q [label=6,weight=1]; Q -- R [label=4,weight=1] }", "“label”"),
        ("3\n1.0 1.0\n2.0 2.0\n2.0 4.0", "coordinates"),
        (",P,Q,Total\nP,0,6,6\nQ,6,0,6\nTotal,6,6,12", "“Total” is read as a vertex"),
        ("source,target,km,source,target,km\nP,Q,1,Q,R,2", "starts more edges"),
        ("% sym unweighted\n1 2 +1 1082040961\n1 2 -1 1082040999", "-1 removes it"),
        ("28820 492 938\n28860 267 272\n29300 181 826", "SocioPatterns"),
        ("Bath 6\nYork 4", "If the number is a weight"),
    ],
)
def test_weights_that_may_be_elsewhere_are_a_doubt(text, words):
    assert words in " ".join(read_file(text).doubts)


def test_an_edge_with_no_start_exists_from_the_beginning():
    g = nx.Graph(
        [("P", "Q", {"weight": 6, "end": 3}), ("Q", "R", {"weight": 4, "start": 4})], mode="dynamic"
    )
    assert graph_of(read_file("\n".join(nx.generate_gexf(g))).scenario).forest_at(2).weight() == 6


def test_weights_left_inside_names_are_a_doubt():
    assert "is read as a name" in read_file("Roads\nP,Q(6)\nP,R(4)").doubts[0]


def test_labels_places_times_and_directions_are_taken():
    g = nx.DiGraph(mode="dynamic")
    g.add_node(1, label="Bath", viz={"position": {"x": 1.5, "y": 2.0, "z": 0.0}})
    g.add_node(2, label="York", viz={"position": {"x": 4.0, "y": 9.0, "z": 0.0}})
    g.add_node(3, label="Skye")
    g.add_edge(1, 2, weight=0.1, spells=[(1990, 1995), (1998, 2001)])
    reading = read_file("\n".join(nx.generate_gexf(g)))
    scenario = reading.scenario
    assert [(e.u, e.v, e.weight, e.time) for e in scenario.edges] == [
        ("Bath", "York", Decimal("0.1"), time) for time in (1990, 1998)
    ]
    assert scenario.fates.ends == {0: 1995, 1: 2001}
    assert scenario.positions == {"Bath": (1.5, 2), "York": (4, 9)}
    assert "Skye" in scenario.vertices
    for data in (GRAPHML.format("directed"), "digraph { a -> b }", "*Vertices 2\n*Arcs\n1 2 3"):
        assert "read as undirected" in " ".join(read_file(data).notices)
    assert "undirected" not in " ".join(read_file(GRAPHML.format("undirected")).notices)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ('<!DOCTYPE g [<!ENTITY a "x">]>' + GRAPHML.format("&a;"), "entities"),
        ('<!DOCTYPE g [<!ENTITY a SYSTEM "none.txt">]><gexf>&a;</gexf>', "entities"),
        ("<graphml>" + "<a>" * 40, "nested deeper"),
        ('{"edges":' + "[" * 40, "nested deeper"),
        ("graph [" + " a [" * 40, "nested deeper"),
        ("graph {" + "{" * 40 + "a -- b" + "}" * 41, "nested deeper"),
        (gzip.compress(bytes(MAX_FILE_BYTES + 1), mtime=0), "unpacks to more"),
        (gzip.compress(b"a,b,1", mtime=0)[:-5], "damaged"),
        (GRAPHML[:40], "cut off"),
        (",P,Q,R\nP,0,1,2\nQ,1,0,3\nR,2,3,0\nTotal,3,4,5", "matrix, but “Total” names only a row"),
        (",P,Q,R\nP,0,1,2\nQ,1,0,far\nR,2,3,0", "“far” on line 3 is neither"),
        ("source,P,Q\ntarget,Q,R\nweight,6,4", "Each column holds an edge"),
        (b"BZh91AY&SY", "bzip2"),
        (b"PAR1\x15\x04", "Parquet"),
        ("NAME: gr17\nTYPE: TSP\nEDGE_WEIGHT_SECTION\n0 1", "TSPLIB"),
        ("<html><table></table></html>", "web page"),
        ('{"type": "FeatureCollection", "features": []}', "GeoJSON"),
    ],
    ids=lambda value: ascii(value)[:24],
)
def test_a_refusal_names_the_limit_or_the_format(data, cause):
    with pytest.raises(InputError, match=cause):
        read_file(data)


@pytest.mark.parametrize("sample", SAMPLES)
def test_each_format_keeps_the_limit_on_edges(sample):
    with limited_to(Limits(MAX_FILE_BYTES, 4, 20, 40)), pytest.raises(InputError, match="4 edges"):
        read_file(SAMPLES[sample][1](graph(1)))


def mutated(data, rng):
    pieces = [b"", b"-", b"0", b"9" * 30, b'"', b"\n", b"[", b"{", b"<", b"\xff", b"1e999", b"nan"]
    pieces += [b" ", b",", b"null", b"\\ud800", "²".encode(), b"*", b":", b"[]", b"{}"]
    for _ in range(rng.randint(1, 3)):
        at, far = rng.randrange(len(data) + 1), rng.choice([0, 1, 1, 3, 20])
        put = rng.choice([*pieces, data[rng.randrange(len(data) + 1) :][:12]])
        data = data[:at] + put + data[at + far :]
    return data


def fuzz(sample, rounds):
    """Return how many of the damaged files were read. Any other error than a refusal escapes."""
    rng, (name, write), read = random.Random(sample), SAMPLES[sample], 0
    data = write(graph(1))
    for _ in range(rounds):
        options = ReadOptions(format=rng.choice([None, None, name, rng.choice(list(LABELS))]))
        with suppress(InputError):
            read += bool(read_file(mutated(data, rng), options).scenario.edges)
    return read


@pytest.mark.parametrize("sample", SAMPLES)
def test_a_damaged_file_is_read_or_refused(sample):
    assert fuzz(sample, 40) < 40
