"""Lists as data sets, contests, pandas, R and Gephi write them, and as people type them."""

import random
import subprocess
import sys
from contextlib import suppress
from decimal import Decimal

import pytest

from retroforest.engine.scenario.values import InputError, parse_time, show_time

from .test_tables import edges, read, refusal
from .test_tables_workbooks import SMALL, edited, workbook

NUMBERED = [("1", "2", 7), ("2", "3", 5)]
LETTERED = [("P", "Q", 7), ("Q", "R", 5)]
CLEAR = [
    *[
        (text, NUMBERED)
        for text in [
            "% sym positive\n% 2\t3\t3\n1 2\t7 1100000000\n2\t3  5\t1100000060\n",
            "1 2\t7\n2 3\t5",
            "# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\tWeight\n1\t2\t7\n2\t3\t5",
            "3 2\n1 2 7\n2 3 5\n0 0\n",
            "3\n2\n1 2 7\n2 3 5\n0\n",
            "3 2 1 3\n1 2 7\n2 3 5\n-1 -1 -1",
            ",0,1,2\n0,1,2,7\n1,2,3,5",
            "Unnamed: 0,source,target,weight\n0,1,2,7\n1,2,3,5",
            '"","V1","V2","V3"\n"1",1,2,7\n"2",2,3,5',
            '"V1" "V2" "V3"\n"1" 1 2 7\n"2" 2 3 5',
            "Column1;Column2;Column3\n1;2;7\n2;3;5",
            '"u,v,w"\r\n"1,2,7"\r\n"2,""3"",5"\r\n',
            'u;v;w\n"1;2;7,0"\n2;3;5',
            "1 -> 2 7\n2->3: 5",
            "(1, 2, 7)\n(2, 3, 5)",
            "edges = [\n  (1, 2, 7),\n  (2, 3, 5),\n]",
            "1\u00a02\u00a07\n2 \u00a0 3 5",
        ]
    ],
    *[
        (text, LETTERED)
        for text in [
            "P-Q 7\nQ-R 5",
            "Edge Weight\nP–Q: 7\nQ–R: 5",
            "P -- Q = 7\nQ → R (5)",
            "(P, Q): 7\n(Q,R) 5",
            "edges = [('P', 'Q', 7), ('Q', 'R', 5)]",
            "0,1,2\nP,Q,7\nQ,R,5",
            "0,P,Q,7\n1,Q,R,5",
            "Distância;Cidade de destino;Cidade de origem\n7;Q;P\n5;R;Q",
            "COSTE,ORIGEN,DESTINO\n7,P,Q\n5,Q,R",
            "Ville d'arrivée;Ville de départ;Coût\nQ;P;7\nR;Q;5",
            "Länge (km);Von;Nach\n7;P;Q\n5;Q;R",
            "source,target,weight,data\nP,Q,7,old\nQ,R,5,new",
            "Source,Target,Id,timeset,Weight\nP,Q,0,,7\nQ,R,1,,5",
        ]
    ],
    ("Room 1 -> Room 2\nRoom 2 -> Room 3", [("Room 1", "Room 2", 1), ("Room 2", "Room 3", 1)]),
    ("Room 1\tRoom 2\t7", [("Room 1", "Room 2", 7)]),
    ("Saint-Denis,Aix-Nord,7", [("Saint-Denis", "Aix-Nord", 7)]),
    ("source,target\nP-1,5", [("P-1", "5", 1)]),
    ("% bip unweighted\n1 1\n1 2", [("L1", "R1", 1), ("L1", "R2", 1)]),
    ("1 2 1000000000\n2 3 1000000000", [("1", "2", 10**9), ("2", "3", 10**9)]),
    ("u,v\nNew\u00a0Bay,Q\nQ,New Bay", [("New Bay", "Q", 1), ("Q", "New Bay", 1)]),
    ("u,v,w\nP,Q,1.234", [("P", "Q", Decimal("1.234"))]),
]
DOUBTFUL = [
    ("1 2 1400000000\n2 3 1400000007", "--weight 3", {"weight": "3"}),
    ("20 7 8\n40 8 9\n60 7 9", "--source 1", {"source": "1", "target": "2", "weight": "3"}),
    ("3 4\n1 2\n2 3\n1 3\n2 1", "--no-header", {"header": False}),
    ("3 2 9\n1 2 7\n2 3 5", "--header", {"header": True}),
    ("0,1,2\n1,2,7\n2,3,5", "pandas", {"header": True}),
    (
        "0,1,2,7\n1,3,1,5\n2,2,3,4\n3,1,3,4",
        "numbers the rows",
        {"source": "2", "target": "3", "weight": "4", "time": "none"},
    ),
    ("who,whom\nP,Q\nQ,R\nR,P", "--header", {"header": True, "source": "1", "target": "2"}),
    ("u,v,toll\nP,Q,7", "“toll”", {"weight": "none"}),
    ("u,v,cost,km\nP,Q,7,5", "“km”", {"weight": "km"}),
    ("P-1 5\nP-2 6", "parts of one name", {"delimiter": "space"}),
    ("u\tv\tw\nP\tQ\t1.234", "1234", {"decimal": "point"}),
    ("u,v\n北京,上海".encode("gbk"), "would give", {"encoding": "gbk"}),
    ("u,v\nPoznań,Q".encode("cp1250"), "cp1252", {"encoding": "cp1250"}),
]


@pytest.mark.parametrize(("text", "meant"), CLEAR)
def test_a_clear_file_is_read_without_doubt(text, meant):
    assert [edge[:3] for edge in edges(text)] == meant
    assert not read(text).doubts


@pytest.mark.parametrize(("text", "word", "choice"), DOUBTFUL)
def test_a_doubt_is_spoken_until_the_user_chooses(text, word, choice):
    (doubt,) = read(text).doubts
    assert word in doubt
    assert not read(text, **choice).doubts


@pytest.mark.parametrize(
    "pair", [("Rome", "rome"), ("Rome", "<b>Rome</b>"), ("Le Mans", "Le  Mans"), ("20", "20.0")]
)
def test_names_that_look_alike_stay_apart_and_are_pointed_out(pair):
    reading = read(f"u,v\n{pair[0]},Q\nQ,{pair[1]}")
    assert len(reading.scenario.vertices) == 3
    assert all(name in reading.doubts[0] for name in pair)


@pytest.mark.parametrize("form", ["{t}\t{u}\t{v}\t1A\t2B", "{u} {v} {t}", "{u},{v},1,{t}000"])
def test_unix_times_are_dates(form):
    rows = [form.format(t=1_400_000_000 + 20 * i, u=i % 7, v=i % 5 + 3) for i in range(30)]
    reading = read("\n".join(rows))
    first = reading.scenario.edges[0]
    assert (first.u, first.v, first.weight, reading.scenario.clock) == ("0", "3", 1, "date")
    for typed in ("1400000000", "1400000000000", "2014-05-13 16:53:20"):
        assert parse_time(typed, "date") == first.time
    assert not reading.doubts


def test_a_chosen_source_restores_the_usual_order():
    assert edges("20 7 8\n40 8 9\n60 7 9", source="1")[0] == ("20", "7", 8, 1)


def test_dates_written_as_digits_are_no_unix_times():
    assert read("u,v,t\nP,Q,2020041309").scenario.clock == "number"


def test_several_graphs_and_wrong_counts_are_refused():
    assert "separate graph" in refusal("2 1\n1 2 7\n3 2\n1 2 7\n2 3 5\n0 0")
    assert "announces 3 edges" in refusal("3 3\n1 2 7\n2 3 5")
    assert "line 101" in refusal("P-Q 7\n" * 100 + "P Q 7")


def test_time_sets_and_spells():
    text = 'Source,Target,timeset\nP,Q,"<[1.0, 2.5]; [4.0, Infinity]>"\nQ,R,"<[-Infinity, 3.0]>"'
    scenario = read(text).scenario
    assert [(e.u, e.time) for e in scenario.edges] == [("P", 1), ("P", 4), ("Q", 1)]
    assert scenario.fates.ends == {0: Decimal("2.5"), 2: 3}
    stamps = read('Source,Target,Timestamp\nP,Q,"<[10, 9]>"\nQ,R,<[4]>').scenario
    assert ([e.time for e in stamps.edges], stamps.fates.ends) == ([9, 4], {})
    spells = read("onset,terminus,tail,head\n3,8,P,Q\n4,Inf,Q,R").scenario
    assert ([e.time for e in spells.edges], spells.fates.ends) == ([3, 4], {0: 8})


@pytest.mark.parametrize(
    ("heading", "date"),
    [
        ("Data", "1º de dezembro de 1999"),
        ("Fecha de apertura", "01-dic-99"),
        ("Date", "1er décembre 1999"),
        ("Datum", "1. Dez. 1999"),
    ],
)
def test_months_in_other_languages(heading, date):
    assert show_time(edges(f"u;v;{heading}\nP;Q;{date}")[0][3], "date") == "1999-12-01"


def test_a_workbook_formatted_to_its_last_row():
    row = b'<row r="%d" s="1" customFormat="1"><c r="A%d" s="0"/></row>'
    empty = b"".join(row % (line, line) for line in range(3, 1_048_576))
    last = b'<row r="1048576"><c r="A1048576"><v>5</v></c></row></sheetData>'
    assert "line 1048576" in refusal(edited(workbook(a=SMALL), b"</sheetData>", empty + last))


def test_slow_libraries_are_imported_late():
    code = (
        "import sys, retroforest.engine.scenario.tables as t; t.read_table(b'P Q 1');"
        "sys.exit(bool({'openpyxl', 'charset_normalizer'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_only_input_errors_escape():
    rng = random.Random(3)
    seeds = [case[0] for case in CLEAR + DOUBTFUL if isinstance(case[0], str)]
    seeds += ['u,v,timeset\nP,Q,"<[1, 2]; [4, Infinity]>"', "u;v;t;end\nP;Q;1400000000;1400000009"]
    pieces = ["", "9" * 12, "->", " mai ", *"\n\t \"',;#%-.:0()[]<²٣\u00a0"]
    for _ in range(2500):
        text = rng.choice(seeds)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(pieces) + text[at + rng.choice([0, 1, 1, 7]) :]
        with suppress(InputError):
            read(text, header=rng.choice([None, None, True, False]))
