"""Runs the player's unit tests, which stand beside this file, in Node."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    "file", sorted(Path(__file__).parent.glob("*.test.mjs")), ids=lambda file: file.name
)
def test_in_node(file):
    if not shutil.which("node"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Node is not installed.")
    run = subprocess.run(["node", file], capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
