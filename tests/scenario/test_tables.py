"""Text files: encodings, delimiters, headers and columns."""

import json
import random
from contextlib import suppress
from decimal import Decimal

import pytest

from retroforest.engine.scenario.limits import MAX_EDGES, MAX_FILE_BYTES
from retroforest.engine.scenario.tables import (
    NO_COLUMN,
    ReadOptions,
    add_positions,
    guess_columns,
    read_edges,
    read_table,
)
from retroforest.engine.scenario.values import InputError
from tests.outside import data_path

ROADS = [("P", "Q", 7, 10), ("Q", "R", Decimal("1.5"), 20)]


def read(data, **options):
    chosen = ReadOptions(**options)
    return read_edges(read_table(data, chosen), chosen)


def edges(data, **options):
    return [(e.u, e.v, e.weight, e.time) for e in read(data, **options).scenario.edges]


def refusal(data, **options):
    with pytest.raises(InputError) as caught:
        read(data, **options)
    return str(caught.value)


@pytest.mark.parametrize(
    "text",
    [
        "source,target,weight,time\nP,Q,7,10\nQ,R,1.5,20",
        "u\tv\tw\tt\rP\tQ\t7\t10\rQ\tR\t1.5\t20\r",
        'sep=;\r\n"From" ; "To";Weight (km);YEAR\r\nP;Q;7;10\r\n;;;\r\nQ;R;1,5;20\r\n',
        "| from | to | cost | time |\n|---|---|--:|--:|\n| P | Q | 7 | 10 |\n| Q | R | 1.5 | 20 |",
        "```csv\nu, v, w, t,\nP, Q, 7, 10,\n  \nQ, R, 1.5, 20,\n```\n",
        "Survey, spring\nRows,2\n\nopened,node_b,length_km,node_a\n10,Q,7,P\n20,R,1.5,Q\n",
        "u,v,w,t\nP,Q,7,10\n# the second file\n\ufeffu,v,w,t\nQ,R,1.5,20\n",
        "% roads from P to R\nP  Q\t7 10 # old\n# more, later\nQ R 1.5 20\n",
        "# u v t w\nP Q 10 7\nQ R 20 1.5\n",
        "# from P to R\nP Q 7 10\nQ R 1,5 20\n",
        "P Q 7,0 10\nQ R 1,5 20\n",
        "u,v,w,t,note\nP,Q,7,10,\n,,,,checked\nQ,R,1.5,20,\n",
        "P;Q;7,0;10\nQ;R;1,5;20\n",
        "P, Q, 7, 10\nQ, R, 1.5, 20\n",
        "# made by hand, in May\nP,Q,7,10\nQ,R,1.5,20\n",
        "# made by hand, in May\nP Q 7 10\nQ R 1.5 20\n",
        "3 2\nP Q 7 10\nQ R 1.5 20\n",
        "Roads from P to R\nu v w t\nP Q 7 10\nQ R 1.5 20\n",
        "Roads for week 3\nu v w t\nP Q 7 10\nQ R 1.5 20\n",
        "start,end,km,date (closed),start_year\nP,Q,7,99,10\nQ,R,1.5,99,20\n",
    ],
)
def test_ways_to_write_the_same_edges(text):
    assert edges(text) == edges(text.encode()) == ROADS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_needs_no_notice(encoding):
    reading = read("u,v,w,t\nŁeba,奈良,1,2\n".encode(encoding))
    assert (reading.scenario.vertices, reading.notices) == (["Łeba", "奈良"], [])


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("Łódź,Kraków", "cp1250"),
        ("Gdańsk,Poznań", "cp1250"),
        ("Dębica,Sanok", "cp1250"),
        ("Piła,Elbląg", "cp1250"),
        ("Děčín,Přerov", "cp1250"),
        ("Elbląg,Oświęcim", "iso8859-2"),
        ("Tromsø,Liège", "cp1252"),
        ("A Coruña,São Paulo", "cp1252"),
        ("Å,Ö", "cp1252"),
        ("Москва,Тверь", "cp1251"),
        ("なごや,さっぽろ", "cp932"),
    ],
)
def test_a_code_page_is_guessed_with_a_notice(names, encoding):
    reading = read(f"u,v,w,t\n{names},1,2\n".encode(encoding))
    assert reading.scenario.vertices == names.split(",")
    assert encoding in [*reading.doubts, *reading.notices][0]


def test_a_chosen_encoding_wins():
    assert edges("u,v\nΑθήνα,B".encode("cp1253"), encoding="cp1253") == [("Αθήνα", "B", 1, 1)]


def test_names_stay_text():
    text = 'u,v\n007,7\nNA,#1\n#1,"Rome, NY"\nLie\u0300ge,Liège\0'
    assert read(text).scenario.vertices == ["007", "7", "NA", "#1", "Rome, NY", "Liège"]
    assert edges("#1,#2,4\n#2,#3,5") == [("#1", "#2", 4, 1), ("#2", "#3", 5, 2)]
    assert edges('"New York" Boston 4') == [("New York", "Boston", 4, 1)]
    assert edges("New York,Los Angeles") == [("New York", "Los Angeles", 1, 1)]


@pytest.mark.parametrize(
    "text", ["u v\nv w", "a b\nc d", "p q\nu v", "u,v,3\nv,w,4", "n1,n2\nn3,n4", "1 2\n2 3"]
)
def test_an_edge_is_not_taken_for_a_header(text):
    assert len(edges(text)) == 2


@pytest.mark.parametrize("end", ["until", "end", "closed", "end_date", "Date (closed)", "to year"])
def test_an_end_is_not_the_time(end):
    reading = read(f"source,target,{end}\nP,Q,1999\nQ,R,1998")
    assert [(e.weight, e.time) for e in reading.scenario.edges] == [(1, 1), (1, 2)]
    assert reading.scenario.fates.ends == {0: 1999, 1: 1998}
    assert reading.notices == [
        "There is no weight column, so every weight is 1.",
        "There is no time column, so the rows count up from time 1.",
    ]


def test_unknown_columns_can_be_chosen():
    text = "Koleje\nskąd,dokąd,ile,ile,none,\nP,Q,7,10,x,y\nQ,R,1.5,20"
    table = read_table(text)
    assert table.columns == [
        "skąd",
        "dokąd",
        "ile",
        "ile (column 4)",
        "none (column 5)",
        "column 6",
    ]
    assert table.preview(2)[1] == ["Q", "R", "1.5", "20", "", ""]
    assert guess_columns(table) == dict.fromkeys(["source", "target", "weight", "time", "end"])
    assert "--source, --target" in refusal(text)
    assert edges(text, source="SKĄD", target="2", weight="ile", time="ile (column 4)") == ROADS


def test_options_override_guesses():
    assert edges("u,v,w,t\nP,Q,7,10", weight=NO_COLUMN, time=NO_COLUMN) == [("P", "Q", 1, 1)]
    assert edges("P Q 10", time="3") == [("P", "Q", 1, 10)]
    assert edges("from,to\nP,Q", header=False)[0] == ("from", "to", 1, 1)
    assert edges("od:do\nP:Q", header=True, delimiter=":", source="od", target="do") == [
        ("P", "Q", 1, 1)
    ]


@pytest.mark.parametrize(
    ("data", "options", "words"),
    [
        ('u,v,w,note\n\nP,Q,1,"a\nb"\nQ,R,x,', {}, ["line 5", "“x”", "number"]),
        ("u,v,w\nP,Q,2,5", {}, ["line 2", "4 values", "3 columns"]),
        ("u,v,w,note\nP,Q,1,\nQ,R,2,5,", {}, ["line 3", "5 values"]),
        ("P Q 1\nNew York Q 2\nQ R 3", {}, ["line 2", "quotes"]),
        ("P Q\nQ R 1\nR S 2", {}, ["line 1", "missing"]),
        ('u,v,note\nP,Q,"open\nQ,R,x', {}, ["line 2", "quotation mark"]),
        ("u,v\nP,Q\n,R", {}, ["line 3", "name"]),
        ("u,v\nŁeba,Łódź\n".encode() + b"Z\xfcrich,Q", {}, ["line 3", "0xfc", "--encoding"]),
        (b"u,v\nP,Q", {"encoding": "hex"}, ["“hex”", "--encoding"]),
        ("u,v\nP,Q", {"delimiter": "ab"}, ["“ab”", "--delimiter"]),
        ("u,v\nP,Q", {"weight": "3"}, ["no column “3”", "--weight"]),
        ("u,v\nP,Q", {"source": "1", "target": "u"}, ["both"]),
        ("P\nQ", {}, ["line 1", "single value"]),
        ("u,v\n", {}, ["no edges"]),
        (b"", {}, ["empty"]),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", {}, [".xls"]),
        (bytes(range(256)), {}, ["binary"]),
        ('{"edges": []}', {}, ["JSON"]),
    ],
)
def test_refusals_name_the_cause(data, options, words):
    message = refusal(data, **options)
    assert all(word in message for word in words), message


def test_limits():
    assert read("P Q\n" * MAX_EDGES).scenario.given == MAX_EDGES
    assert "25,000 edges" in refusal("P Q\n" * (MAX_EDGES + 1))
    assert "25,000 edges" in refusal(b"P,Q\n" * (MAX_FILE_BYTES // 4))
    assert "10 MB" in refusal(b"x" * (MAX_FILE_BYTES + 1))
    assert "10 MB" in refusal("ł" * (MAX_FILE_BYTES // 2 + 1))
    assert "256 columns" in refusal("x," * 300)


def test_only_input_errors_escape():
    rng = random.Random(1)
    seeds = [
        b'Title\nfrom;to;km;date\n"P";Q;1.234,5;13.01.2020 10:00\nQ;R;2;5 May 2020 3pm UTC+2\n',
        b"# u v w t\nP Q 1e3 1\nQ R -2.5 2\n",
        b"name,lat,lon\nP,50,20\nQ,51.5,19\n",
        "u\tv\nP\tŁ\n".encode("utf-16"),
    ]
    pieces = [b"", b"9999", b"e999", b"\r", *(bytes([b]) for b in b'\0\n\t ",;|#%-+./:09\xb3\xff')]
    graph = read("P Q").scenario
    for _ in range(1500):
        data = bytearray(rng.choice(seeds))
        for _ in range(rng.randint(1, 5)):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.choice([0, 1, 1, 9])] = rng.choice([*pieces, rng.randbytes(2)])
        options = ReadOptions(header=rng.choice([None, None, True, False]))
        with suppress(InputError):
            table = read_table(bytes(data), options)
            assert set(guess_columns(table).values()) <= {None, *table.columns}
            read_edges(table)
        with suppress(InputError):
            add_positions(graph, bytes(data), options)


def test_the_outside_edge_lists_have_their_vertices():
    folder = data_path("edge_lists")
    for name, expected in json.loads((folder / "expected.json").read_bytes()).items():
        if "vertices" in expected:
            vertices = read((folder / name).read_bytes()).scenario.vertices
            assert sorted(vertices) == expected["vertices"]


def test_the_railways_as_published():
    table = read_table(data_path("railways/lines.csv").read_bytes())
    assert list(guess_columns(table).values()) == [
        "station_1",
        "station_2",
        None,
        "opened",
        "closed",
    ]
    scenario = read_edges(table, title="Lines").scenario
    assert (scenario.title, scenario.clock, len(scenario.edges)) == ("Lines", "date", 2207 - 5)
