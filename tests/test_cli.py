"""The command line."""

import csv
import io
import json
import os
import random
import socket
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import networkx as nx
import pytest

from retroforest import __version__
from retroforest.engine.cli import main, terminal
from retroforest.engine.lab import files
from retroforest.engine.lab.experiment import Results
from retroforest.engine.scenario.limits import FOR_TEXT, MAX_EDGES
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.operations import AddEdge
from retroforest.engine.scenario.reading import read_file
from retroforest.engine.scenario.storage import write_scenario
from retroforest.engine.scenario.tables import ReadOptions
from retroforest.engine.scenario.values import InputError
from tests.outside import ROOT, data_path

TRIANGLE = "u,v,w,t\nP,Q,0.1,-2000\nQ,Rome,10,0\nP,Rome,0.2,5\n"


@pytest.fixture
def msf(monkeypatch, capsys):
    """Run `msf` with the given standard input, and return the status, output and errors."""

    def run(*arguments, text=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        return main(["msf", *map(str, arguments)]), *capsys.readouterr()

    return run


def test_version(capsys):
    assert main(["--version"]) == 0
    assert capsys.readouterr().out == f"retroforest {__version__}\n"


def test_plain_output(msf):
    status, out, err = msf("-", text=TRIANGLE)
    assert (status, err) == (0, "")
    assert out.splitlines() == [
        "0.3",
        "2 edges at 5",
        "",
        "source  target  weight   time",
        "P       Q          0.1  -2000",
        "P       Rome       0.2      5",
    ]


@pytest.mark.parametrize(("at", "weight"), [("-2001", "0"), ("-1e3", "0.1"), ("0", "10.1")])
def test_at(msf, at, weight):
    assert msf("-", "--at", at, text=TRIANGLE)[1].splitlines()[0] == weight


def test_json_is_exact(msf):
    text = "u;v;km;date\n01;Łeba;0,1;03/04/2020\nŁeba;R;0,2;04/04/2020 10:30"
    status, out, _ = msf("-", "--json", "--date-order", "day-first", text=text)
    assert status == 0
    assert out.isascii()
    assert json.loads(out, parse_float=lambda literal: ("number", literal)) == {
        "weight": ("number", "0.3"),
        "edges": [
            {"source": "01", "target": "Łeba", "weight": ("number", "0.1"), "time": "2020-04-03"},
            {
                "source": "Łeba",
                "target": "R",
                "weight": ("number", "0.2"),
                "time": "2020-04-04T10:30",
            },
        ],
    }


@pytest.mark.parametrize("unit", [1, 1000])
def test_unix_times_take_either_kind_of_at_and_stay_numbers_in_json(msf, unit):
    text = f"u,v,w,time\nP,Q,4,{1300000000 * unit}\nQ,R,2,{1400000000 * unit}\n"
    for at, weight in (
        (0, 0),
        (5000, 0),
        (1300000000 * unit, 4),
        ("2012-01-01", 4),
        (2012, 4),
        (10**20, 6),
    ):
        assert msf("-", "--at", at, text=text)[1].split()[0] == str(weight)
    assert "2011-03-13" in msf("-", text=text)[1]
    assert json.loads(msf("-", "--json", text=text)[1])["edges"][0]["time"] == 1300000000 * unit


def test_a_doubt_comes_last_and_is_marked(msf):
    *routine, last = msf("-", text="from,to,toll\nP,Q,7\nQ,R,5")[2].splitlines()
    assert routine and all("notice" in line for line in routine)
    assert "DOUBT" in last and "--weight" in last


def test_history(msf):
    text = "u,v,w,t,end\n=P,Q,4,1,\nQ,R,0.1,1,\n=P,R,0.2,3,7\nR,R,1,5,\n"
    assert msf("-", "--history", text=text)[1].splitlines() == [
        "time,weight,entered,left",
        "1,4.1,Q-R (0.1); =P-Q (4),",
        "3,0.3,'=P-R (0.2),'=P-Q (4)",
        "5,0.3,,",
        "7,4.1,'=P-Q (4),'=P-R (0.2)",
    ]
    assert len(msf("-", "--history", "--at", 3, text=text)[1].splitlines()) == 3


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a disk that is always full")
def test_a_full_disk_is_named():
    command = [sys.executable, "-m", "retroforest.engine.cli", "msf", "-"]
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(
            command, input="A B 1", text=True, stdout=full, stderr=subprocess.PIPE, cwd=ROOT
        )
    assert done.returncode == 2
    assert done.stderr.endswith("error: The output is cut off, since the disk is full.\n")


def test_a_long_history_is_the_same_from_a_second_process(msf, monkeypatch, tmp_path):
    files.TABLES[-1]._replace(m=300).save(tmp_path / "edges", random.Random(1))
    text = (tmp_path / "edges").read_text() + "A,B,1,25/01/1970,"
    alone = msf("-", "--history", text=text)
    monkeypatch.setattr("retroforest.engine.cli.history.APART", 0)
    assert msf("-", "--history", text=text) == alone
    assert alone[1].count("\n") == 602


def test_names_with_commas_quotes_and_controls_stay_in_their_cell_of_the_history(msf):
    text = 'u,v,w,t\n"P, jr","the ""Q""",1,1\n"@R,\x1b",S,2,2\n'
    rows = list(csv.reader(msf("-", "--history", text=text)[1].splitlines()))
    assert rows[1:] == [["1", "1", 'P, jr-the "Q" (1)', ""], ["2", "3", "'@R,\\x1b-S (2)", ""]]


def test_the_command_takes_more_edges_than_a_page(msf):
    text = "u,v\n" + "".join(f"{i},{i + 1}\n" for i in range(MAX_EDGES + 1))
    assert msf("-", text=text)[1].startswith(f"{MAX_EDGES + 1}\n")
    with pytest.raises(InputError, match="25,000"):
        read_file(text)


def test_a_terminal_gets_a_progress_bar_that_is_wiped(msf, monkeypatch):
    monkeypatch.setattr(terminal, "PATIENCE", 0)
    assert msf("-", text=TRIANGLE)[2] == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    drawn = msf("-", text=TRIANGLE)[2]
    assert "Reading" in drawn and "Finding the forest" in drawn and drawn.endswith(" \r")


def test_saving_a_forest_and_converting_a_graph(msf, tmp_path):
    source, forest, whole = (tmp_path / name for name in ("in.csv", "forest.gexf", "all.graphml"))
    source.write_text(TRIANGLE)
    assert (
        msf(source, "--at", 0, "-o", forest)[0]
        == main(["convert", str(source), "-o", str(whole)])
        == 0
    )
    assert nx.read_gexf(forest).size("weight") == 10.1
    assert nx.read_graphml(whole).size() == 3
    assert "must end in" in msf(source, "-o", tmp_path / "forest.xyz")[2]
    assert "is the file that is read" in msf(source, "-o", source)[2]
    assert source.read_text() == TRIANGLE


def test_a_saved_scenario(msf):
    saved = write_scenario(Scenario(operations=(AddEdge("P", "Q", 7, 0),), clock="date"))
    assert msf("-", text=saved)[1].startswith("7\n1 edge at 1970-01-01\n")
    assert msf("-", "--at", "1969", text=saved)[1] == "0\n0 edges at 1969-01-01\n"
    assert msf("-", text=saved[:-9])[0] == 2


def test_a_saved_scenario_that_is_no_graph_is_named(msf):
    status, out, err = msf("-", text=write_scenario(Scenario("splay")))
    assert (status, out) == (0, "0\n0 edges at 0\n")
    assert "saved scenario of the kind “splay”" in err


def test_every_read_option_has_a_flag(msf):
    status, out, _ = msf("--help")
    assert status == 0
    assert all(f"--{field.name.replace('_', '-')}" in out for field in fields(ReadOptions))


def test_notices_go_to_standard_error(msf):
    status, out, err = msf("-", "--json", "--weight", "none", text=TRIANGLE)
    assert (status, json.loads(out)["weight"]) == (0, 2)
    assert "every weight is 1" in err


def test_bad_input_exits_2(msf, tmp_path):
    with (tmp_path / "big").open("wb") as big:
        big.truncate(FOR_TEXT.file_bytes + 1)
    for arguments, cause in [
        ([tmp_path / "absent.csv"], "absent.csv"),
        ([tmp_path], "folder"),
        ([tmp_path / "big"], "100 MB"),
        (["-", "--at", "2020-01-01"], "--at must be a finite number"),
        (["-", "--decimal", "dot"], "--decimal"),
    ]:
        status, out, err = msf(*arguments, text=TRIANGLE)
        assert (status, out) == (2, "")
        assert cause in err


@pytest.mark.parametrize("arguments", [[], ["--json"], ["--target", "v", "--weight", "v"]])
def test_control_characters_are_spelled_out(msf, arguments):
    _, out, err = msf("-", *arguments, text="u,v,\x1b[2J\nP,\x1b[31mQ\x9b\x7f\u202e!,1")
    assert "[31mQ" in out + err
    assert (out + err).replace("\n", "").isprintable()


def run_module(text, **more):
    command = [sys.executable, "-m", "engine.cli", "msf", "-"]
    return subprocess.run(command, input=text.encode(), stderr=subprocess.PIPE, cwd=ROOT, **more)


def test_an_ascii_console():
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    done = run_module("u,v,ż\nŁeba,Q,1", stdout=subprocess.PIPE, env=environment)
    assert done.returncode == 0
    assert rb"\u0141eba" in done.stdout


def test_a_closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    done = run_module(TRIANGLE, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_the_outside_graph_files(msf):
    folder = data_path("graph_files")
    for name, expected in json.loads((folder / "expected.json").read_bytes()).items():
        status, out, err = msf(
            folder / name, "--json", *["--at", expected.get("at")] * ("at" in expected)
        )
        forest = json.loads(out)
        if (forest["weight"], len(forest["edges"])) != (expected["weight"], expected["edges"]):
            assert expected["or_says"] in err.partition("DOUBT")[2], name
        assert status == 0


def test_the_outside_edge_lists(msf):
    folder = data_path("edge_lists")
    for name, expected in json.loads((folder / "expected.json").read_bytes()).items():
        status, out, err = msf(folder / name, "--json")
        if "refusal" in expected:
            assert status == 2
            assert expected["refusal"] in err
        else:
            assert json.loads(out)["weight"] == expected["weight"]


def test_the_railways(msf):
    folder = data_path("railways")
    for at, expected in json.loads((folder / "expected.json").read_bytes())["openings.csv"].items():
        forest = json.loads(msf(folder / "openings.csv", "--at", at, "--json")[1])
        assert {"weight": forest["weight"], "edges": len(forest["edges"])} == expected


def test_bench_prints_its_findings_and_writes_every_row(capsys, tmp_path):
    assert main(["bench", "--only", "spikes", "--csv", str(tmp_path / "costs.csv")]) == 0
    assert "holds: Only insertions at perfect squares" in capsys.readouterr().out
    lines = (tmp_path / "costs.csv").read_text("utf-8-sig").splitlines()
    assert lines[0].startswith("experiment,size,seed,")
    assert sum(",Each insertion," in line for line in lines) == 400


def test_bench_runs_a_chosen_workload_where_an_experiment_takes_one(capsys, tmp_path):
    command = ["bench", "--workload", "hard-splits", "--csv", str(tmp_path / "costs.csv")]
    assert main([*command, "--only", "rebuilds"]) == 0
    assert "does not hold: Halving the two largest" in capsys.readouterr().out
    assert (tmp_path / "costs.csv").read_text("utf-8-sig").endswith(",hard-splits\n")
    assert main([*command, "--only", "spikes"]) == 2
    assert "spikes has a workload of its own" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="it reads its figures from Linux")
def test_bench_measures_the_command_on_files(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    experiment = files.EXPERIMENTS[0]
    rows = Results(experiment.measure(0, "quick", random.Random(1)))
    assert rows.operations() == ["one forest", "--history"]
    assert all(row.microseconds > 0 and row.megabytes > 1 for row in rows)
    assert len(list(experiment.judge(rows))) == 2


def test_bench_names_a_path_that_it_cannot_write_before_it_runs(capsys, tmp_path):
    assert main(["bench", "--csv", str(tmp_path / "missing" / "costs.csv")]) == 2
    printed = capsys.readouterr()
    assert "Cannot write" in printed.err
    assert not printed.out


def test_serve_names_a_port_that_is_taken(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        assert main(["--port", port, "--no-browser"]) == 2
    assert f"port {port}" in capsys.readouterr().err
