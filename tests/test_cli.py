"""The command line."""

import io
import json
import os
import socket
import subprocess
import sys
from dataclasses import fields

import pytest

from retroforest import __version__
from retroforest.engine.cli import main
from retroforest.engine.scenario.limits import MAX_FILE_BYTES
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.operations import AddEdge
from retroforest.engine.scenario.storage import write_scenario
from retroforest.engine.scenario.tables import ReadOptions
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


def test_a_saved_scenario(msf):
    saved = write_scenario(Scenario(operations=(AddEdge("P", "Q", 7, 0),), clock="date"))
    assert msf("-", text=saved)[1].startswith("7\n1 edge at 1970-01-01\n")
    assert msf("-", "--at", "1969", text=saved)[1] == "0\n0 edges at 1969-01-01\n"
    assert msf("-", text=saved[:-9])[0] == 2


def test_every_read_option_has_a_flag(msf):
    status, out, _ = msf("--help")
    assert status == 0
    assert all(f"--{field.name.replace('_', '-')}" in out for field in fields(ReadOptions))


def test_notices_go_to_standard_error(msf):
    status, out, err = msf("-", "--json", "--weight", "none", text=TRIANGLE)
    assert (status, json.loads(out)["weight"]) == (0, 2)
    assert "every weight is 1" in err


def test_bad_input_exits_2(msf, tmp_path):
    (tmp_path / "big").write_bytes(bytes(MAX_FILE_BYTES + 1))
    for arguments, cause in [
        ([tmp_path / "absent.csv"], "absent.csv"),
        ([tmp_path], "folder"),
        ([tmp_path / "big"], "10 MB"),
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
