"""Each graph format gives the rows that its writer meant, or a refusal that names the cause."""

import gzip
import io
import random
from contextlib import suppress
from decimal import Decimal

import networkx as nx
import pytest

from retroforest.engine.scenario.formats.catalog import LABELS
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
        ("graph {" + "{" * 7 + "a -- b" + "}" * 8, "nested deeper"),
        (gzip.compress(bytes(MAX_FILE_BYTES + 1)), "unpacks to more"),
        (gzip.compress(b"a,b,1")[:-5], "damaged"),
        (GRAPHML[:40], "cut off"),
        (",P,Q,R\nP,0,1,2\nQ,1,0,3\nR,2,3,0\nTotal,3,4,5", "matrix, but “Total” names only a row"),
        (",P,Q,R\nP,0,1,2\nQ,1,0,far\nR,2,3,0", "“far” on line 3 is neither"),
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
