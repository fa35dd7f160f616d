"""Files that come through the page."""

import gzip
import json
from base64 import b64encode

import pytest

from retroforest.engine.course.files import opening
from retroforest.engine.course.workbench import Workbench
from retroforest.engine.lessons.catalog import LESSONS

ROADS = b"from,to,toll\nP,Q,7\nQ,R,5\n"


def given(data, **options):
    return {"name": "roads", "file": b64encode(data).decode(), "options": options}


@pytest.fixture
def bench():
    made = Workbench(LESSONS["timeline"])
    made.ensure_film()
    return made


def asked(bench, **request):
    bench.grant({"ticket": 1, **request})
    return json.loads(bench.reply[1])


def test_a_preview_changes_nothing_and_its_doubt_names_a_chooser(bench):
    before = bench.desk.scenario
    shown = asked(bench, type="read", given=given(ROADS))
    assert "“Weight column" in shown["doubts"][0]
    assert [name for name, _, _ in shown["picture"]["dots"]] == ["P", "Q", "R"]
    shown = asked(bench, type="read", given=given(ROADS, weight="toll"))
    assert (shown["rows"][1:], shown["doubts"]) == (
        [["P", "Q", "7", "1"], ["Q", "R", "5", "2"]],
        [],
    )
    assert bench.desk.scenario is before


def test_an_archive_is_read_in_another_process_with_a_time_limit(bench, monkeypatch):
    bench.grant({"type": "open", "given": given(gzip.compress(ROADS))})
    assert (bench.desk.scenario.vertices, bench.view["t"]) == (["P", "Q", "R"], "2")
    assert "“toll”" in bench.doubts[0]
    monkeypatch.setattr(opening, "SECONDS", 0.001)
    assert not bench.attempt(
        lambda: bench.grant({"type": "open", "given": given(gzip.compress(b"a b"))})
    )
    assert "limit of 0.001 seconds" in bench.error
    assert bench.desk.scenario.vertices == ["P", "Q", "R"]


def test_the_forest_of_a_time_is_saved(bench):
    bench.grant({"type": "open", "given": given(ROADS, weight="toll")})
    saved = asked(bench, type="graph_file", form="csv", forest=True, at="1")
    assert saved["text"].split() == ["source,target,weight,time", "P,Q,7,1"]
    assert "soon" in asked(bench, type="graph_file", form="csv", forest=True, at="soon")["error"]
