"""Release 0.1.0 wrote the files in the folder beside this one. They must never be edited."""

import json
import re
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from retroforest import engine
from retroforest.engine.course.guides import guide
from retroforest.engine.course.workbench import Workbench
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.storage import read_scenario, write_scenario
from retroforest.engine.scenes.view import View
from tests.outside import ROOT

FOLDER = Path(__file__).parent / "0.1.0"
FILES = ["dated_roads", "splay", "link_cut", "stt", "union_find", "lower_bounds", "offline"]


def stored(name):
    return json.loads((FOLDER / f"{name}.json").read_text("utf-8"), parse_float=Decimal)


@pytest.mark.parametrize("name", FILES)
def test_a_scenario_file_opens_whole_in_every_lesson_of_its_kind(name):
    scenario = read_scenario((FOLDER / f"{name}.json").read_bytes())
    again = json.loads(write_scenario(scenario), parse_float=Decimal)
    fields = stored(name).keys() - {"version"}
    assert {key: again[key] for key in fields} == {key: stored(name)[key] for key in fields}
    for lesson in LESSONS.values():
        if lesson.kind == scenario.kind:
            bench = Workbench(lesson)
            bench.open(scenario)
            assert bench.desk.scenario.operations == scenario.operations


@pytest.mark.parametrize("link", stored("solved_challenges"), ids=lambda link: link["lesson"])
def test_a_link_to_a_solved_challenge_opens_solved(link):
    bench = Workbench(LESSONS[link["lesson"]])
    bench.restore(link["s"], View())
    assert len(bench.desk.scenario.operations) == link["operations"]
    assert bench.challenge["active"] and bench.challenge["solved"]


@pytest.mark.parametrize("slug", stored("sections"))
def test_each_title_in_stored_progress_names_a_section(slug):
    ids = {"-".join(re.findall("[a-z0-9]+", title.lower())) for title in stored("sections")[slug]}
    assert ids <= {section["id"] for section in guide(LESSONS[slug])["sections"]}


def test_every_name_is_still_there():
    assert set((FOLDER / "names.txt").read_text().split()) <= set(engine.__all__)


@pytest.mark.parametrize("code", (FOLDER / "examples.txt").read_text("utf-8").split("\n# ---\n"))
def test_the_examples_of_its_docs_run_in_a_checkout(code):
    quick = code.replace("for n in 10, 50, 200, 500, 2000:", "for n in [10]:")  # a benchmark
    run = subprocess.run([sys.executable, "-c", quick], cwd=ROOT, capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    assert "assert" in code or len(run.stdout.splitlines()) == 4
