"""The engine in a browser's worker gives what it gives natively."""

import base64
import io
import json

import openpyxl
import pytest

from retroforest.engine.course import tab
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import links
from retroforest.engine.scenario.examples import ASSETS
from tests.scenario.samples import SAMPLES, graph

from .driver import App, fresh

pytestmark = pytest.mark.slow
CALL = "async ([name, given]) => JSON.stringify(await python.call(name, JSON.parse(given)))"


@pytest.fixture(scope="module")
def call(browser, url, runtime):
    app = App(fresh(browser), url).open("splay")
    app.player.evaluate("(root) => { window.python = root.player.host.python(() => {}); }")
    yield lambda name, given: json.loads(app.page.evaluate(CALL, [name, json.dumps(given)]))
    app.context.close()
    assert app.problems == []


def essence(state):
    """Without the random names, and with what is JSON or packed opened."""
    scenario = state["scenario"] | {"document": "", "text": links.unpack(state["scenario"]["text"])}
    reply = state["reply"] and json.loads(state["reply"][1])
    opened = {"film": json.loads(state["film"]), "reply": reply, "serial": "", "desks": []}
    return json.loads(json.dumps(state)) | opened | {"scenario": scenario}


def differences(a, b, path=""):
    if isinstance(a, list) and isinstance(b, list):
        a, b = dict(enumerate(a)), dict(enumerate(b))
    if a != b and isinstance(a, dict) and isinstance(b, dict):
        for key in a | b:
            yield from differences(a.get(key, ...), b.get(key, ...), f"{path}/{key}")
    elif a != b:
        yield path, a, b


def compare(call, lesson, wishes):
    shown = tab.ready_made(lesson)
    assert essence(call(f"{tab.__name__}.begin", shown)) == essence(tab.begin(shown))
    for wish in wishes:
        there, here = essence(call(f"{tab.__name__}.grant", wish)), essence(tab.grant(wish))
        assert here["error"] == ""
        assert list(differences(there, here))[:5] == [], wish


@pytest.mark.parametrize("lesson", LESSONS.values(), ids=LESSONS)
def test_every_example_and_a_sample_of_all_else(call, lesson):
    wishes = [{"type": "example", "name": name} for name in reversed(lesson.examples)]
    wishes += [{"type": "view", "view": {"proof": proof.id}} for proof in lesson.proofs[:1]]
    wishes += [{"type": "task", "name": it.id, "seed": 1, "ticket": 1} for it in lesson.tasks[:1]]
    wishes += [{"type": "generate", "seed": 1}]
    wishes += [{"type": "challenge", "again": True, "seed": 1}] * bool(lesson.challenge)
    compare(call, lesson, wishes)


def test_what_imports_late_is_in_the_packs(call):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["from", "to", "weight", "time"], ["a", "b", 1, "3 May 1914"]):
        book.active.append(row)
    book.save(file)
    cyrillic = "from,to,weight\nМосква,Тверь,1\nТверь,Новгород,2\nНовгород,Псков,3\n".encode(
        "cp1251"
    )
    files = [file.getvalue(), cyrillic, (ASSETS / "examples" / "ferries.json").read_bytes()]
    files += [write(graph(1)) for _, write in dict(SAMPLES.values()).items()]
    given = ({"name": "roads", "file": base64.b64encode(data).decode()} for data in files)
    wishes = [{"type": "open", "given": each} for each in given]
    wishes += [
        {"type": "graph_file", "form": "graphml", "forest": True, "at": "", "ticket": 1},
        {"type": "practise", "seed": 1, "ticket": 2},
        {"type": "problems", "all": False, "count": 2, "seed": 1, "ticket": 3},
    ]
    compare(call, LESSONS["timeline"], wishes)
