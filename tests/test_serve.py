"""The server as a process. Each one is sealed off, so a failure sends nothing anywhere."""

import argparse
import os
import subprocess
import sys
import threading

import pytest
import streamlit
from streamlit.web import cli
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from retroforest.engine.cli import serve

from . import sealed
from .outside import ROOT
from .programs import free_port, running, until

BROWSER = """\
#!{python}
import pathlib, sys, urllib.request
direct = urllib.request.build_opener(urllib.request.ProxyHandler({{}}))
status = direct.open(sys.argv[1] + "/_stcore/health").status
pathlib.Path(__file__).with_name("opened").write_text(f"{{sys.argv[1]}} {{status}}")
"""


def check_origins(port, prefix=""):
    address = f"ws://127.0.0.1:{port}{prefix}/_stcore/stream"
    with connect(address, origin=f"http://127.0.0.1:{port}", proxy=None, open_timeout=90):
        pass
    with (
        pytest.raises(InvalidStatus, match="403"),
        connect(address, origin="http://other.invalid", proxy=None),
    ):
        pass


def test_the_classroom_command_opens_a_browser_and_asks_nobody_for_its_address(tmp_path):
    log, port, browser, opened = (
        tmp_path / "log",
        free_port(),
        tmp_path / "open",
        tmp_path / "opened",
    )
    browser.write_text(BROWSER.format(python=sys.executable))
    browser.chmod(0o755)
    # The port comes from Streamlit's settings, so the command has to learn it from the server.
    settings = {"STREAMLIT_SERVER_PORT": str(port), "STREAMLIT_SERVER_BASE_URL_PATH": "forest"}
    environment = os.environ | settings | {"BROWSER": str(browser)}
    command = [*sealed.command(log), "--host", "0.0.0.0"]
    with running(command, port, cwd=ROOT, env=environment, stdout=subprocess.PIPE) as server:
        said = until(lambda: opened.exists() and opened.read_text())
        assert said == f"http://localhost:{port}/forest 200"
        check_origins(port, "/forest")
        assert f"http://localhost:{port}/forest" in server.stdout.readline().decode()
        assert "Other machines" in server.stdout.readline().decode()
    assert log.read_text() == ""


def test_streamlit_run_asks_nobody_for_its_address(tmp_path):
    log, port = tmp_path / "log", free_port()
    flags = ["--server.address=0.0.0.0", "--server.headless=true", f"--server.port={port}"]
    with running([*sealed.command(log, "streamlit"), "run", "app.py", *flags], port, cwd=ROOT):
        check_origins(port)
    assert log.read_text() == ""


@pytest.mark.parametrize(("flags", "opens"), [([], True), (["--no-browser"], False)])
def test_only_the_flag_keeps_the_browser_shut(monkeypatch, flags, opens):
    started, parser = [], argparse.ArgumentParser()
    monkeypatch.setattr(cli, "main", lambda *_, **__: None)
    monkeypatch.setattr(threading.Thread, "start", lambda thread: started.append(thread))
    serve.declare(parser)
    serve.run(parser.parse_args(flags))
    assert bool(started) == opens


@pytest.mark.parametrize(
    ("address", "host"), [("127.0.0.1", "127.0.0.1"), ("::", "localhost"), ("::1", "[::1]")]
)
def test_the_url_is_one_that_a_browser_can_open(monkeypatch, address, host):
    options = {"server.address": address, "server.port": 8502, "server.baseUrlPath": ""}
    monkeypatch.setattr(streamlit, "get_option", options.get)
    assert serve.app_url() == f"http://{host}:8502"
