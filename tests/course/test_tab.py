"""A new worker goes on from the last one's state."""

import json

import pytest

from retroforest.engine.course import tab, tab_desks
from retroforest.engine.lessons.catalog import LESSONS

UNDO, REDO = {"type": "undo"}, {"type": "redo"}
CHALLENGE = {"type": "challenge", "again": True, "seed": 1}


def edge(name):
    operation = {"op": "add_edge", "u": "A", "v": name, "weight": "1", "time": "3"}
    return {"type": "edit", "operation": operation}


def run(wishes, restarting):
    state, seen = tab.begin(tab.ready_made(LESSONS["timeline"])), []
    for wish in wishes:
        state = tab.grant(wish)
        if restarting:
            again = tab.begin(json.loads(json.dumps(state)))
            assert (again["film"], again["serial"]) == (state["film"], state["serial"])
        seen.append((state["scenario"]["text"], state["scenario"]["own"], state["can"]))
    return seen


@pytest.mark.parametrize(
    "wishes",
    [
        [edge("Oak"), {"type": "remove", "row": 0}, UNDO, UNDO, REDO, {"type": "reset"}, UNDO],
        [{"type": "example", "name": "ferries"}, {"type": "generate", "seed": 1}, UNDO, UNDO, REDO],
        [edge("Oak"), CHALLENGE, edge("Elm"), UNDO, REDO, {"type": "leave"}, UNDO],
    ],
)
def test_a_restart_after_each_wish_changes_nothing(wishes):
    assert run(wishes, restarting=True) == run(wishes, restarting=False)


def test_a_large_scenario_keeps_its_nearest_step(monkeypatch):
    monkeypatch.setattr(tab_desks, "MOST_CHARACTERS", 1)
    seen = run([{"type": "remove", "row": 0}] * 3 + [UNDO], restarting=True)
    assert seen[-1][0] == seen[1][0] and "undo" not in seen[-1][2]
