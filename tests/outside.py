"""Outside data sets. They are not part of the project, so tests skip where they are absent."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("RETROFOREST_TEST_DATA", ROOT.parent / "shared" / "data"))


def data_path(name):
    path = DATA / name
    if not path.exists():
        pytest.skip(f"the outside data set {name} is absent; set RETROFOREST_TEST_DATA")
    return path


def checker_cases(problem):
    """Each Library Checker case of a problem, as rows of integers: (input, output)."""

    def rows(path):
        return [[int(word) for word in line.split()] for line in path.read_text().splitlines()]

    inputs = sorted(data_path(f"library_checker/{problem}").glob("*.in"))
    assert inputs
    return [(rows(path), rows(path.with_suffix(".out"))) for path in inputs]
