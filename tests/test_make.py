"""`make run`, in a folder of its own, with a Python that plays any version and installs nothing."""

import os
import shutil
import subprocess
import sys

import pytest

from .outside import ROOT
from .programs import installed

PYTHON = """\
#!{real}
import os, pathlib, platform, shutil, sys
if sys.argv[1] == "-c":
    sys.version_info, platform.python_version = {version}, lambda: "%d.%d.%d" % {version}
    exec(sys.argv[2])
elif sys.argv[2] == "venv":
    folder = pathlib.Path(sys.argv[3], "bin")
    folder.mkdir(parents=True, exist_ok=True)
    if not (folder / "python").exists():  # venv keeps an interpreter that it finds there
        shutil.copy(__file__, folder / "python")
elif {offline}:
    sys.exit("pip found no network")
else:
    script = pathlib.Path(__file__).with_name("retroforest")
    script.write_text("#!/bin/sh\\necho serving\\n")
    script.chmod(0o755)
"""


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "project"
    folder.mkdir()
    for name in ("Makefile", "requirements.txt", "pyproject.toml"):
        shutil.copy(ROOT / name, folder)
    return folder


def make_run(project, version, offline=False):
    python = project.with_name("python")
    if version:
        python.write_text(PYTHON.format(real=sys.executable, version=version, offline=offline))
        python.chmod(0o755)
    command = [installed("make"), "run", f"PYTHON={python}"]
    environment = {"PATH": os.environ["PATH"]}
    return subprocess.run(command, cwd=project, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("version", "offline", "causes"),
    [
        ((3, 9, 18), False, ["needs Python 3.11", "is Python 3.9.18", "make run PYTHON="]),
        (None, False, ["needs Python 3.11", "there is no"]),
        ((3, 11, 0), True, ["no network"]),
    ],
)
def test_a_failed_run_names_its_cause_and_leaves_nothing(project, version, offline, causes):
    before = set(project.iterdir())
    result = make_run(project, version, offline)
    assert result.returncode != 0
    assert [cause for cause in causes if cause not in result.stderr] == []
    assert set(project.iterdir()) == before


def test_a_run_replaces_the_environment_that_a_failed_one_left(project):
    stale = project / ".venv" / "bin" / "python"
    stale.parent.mkdir(parents=True)
    stale.write_text("#!/bin/sh\nexit 1\n")
    stale.chmod(0o755)
    assert "serving" in make_run(project, (3, 12, 1)).stdout


def test_a_failed_update_keeps_an_environment_that_worked(project):
    make_run(project, (3, 11, 0))
    (project / ".venv" / "bin" / "python").write_text("#!/bin/sh\nexit 1\n")
    os.utime(project / ".venv" / "ready", (0, 0))
    assert make_run(project, (3, 11, 0)).returncode != 0
    assert (project / ".venv" / "bin" / "retroforest").exists()
