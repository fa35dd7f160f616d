"""Plays a film back in Python, the way the player does."""

import json

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.operations import AddEdge
from retroforest.engine.scenes.view import View


def graph(rows, edits=0, **more):
    operations = tuple(AddEdge(str(u), str(v), w, t) for u, v, w, t in rows)
    return Scenario(operations=operations, given=len(rows) - edits, **more)


def play(slug, scenario, **view):
    return steps_of(LESSONS[slug].film_of(scenario, View(view)))


def steps_of(film, most_options=5):
    """Each step, with `items` by panel, `counters` by name, and its first question as `ask`.

    Checks what any film must keep.
    """
    film = json.loads(json.dumps(film.to_json(), allow_nan=False))
    assert 0 <= film["start"] < len(film["steps"])
    assert {p["name"] for p in film["panels"]} == set(
        " ".join([*film["grid"]["areas"], film["grid"]["side"]]).split()
    )
    state, steps = {panel["name"]: {} for panel in film["panels"]}, []
    for step in film["steps"]:
        assert step["say"] and step["id"]
        for ask in step.get("asks", ()):
            step.setdefault("ask", ask)
            assert ask["kind"] and ask["about"] and set(ask["panels"]) <= set(state)
            if "typed" in ask:
                continue
            assert len({text for _, text in ask["options"]}) == len(ask["options"]) > 1
            assert 0 <= ask["answer"] < len(ask["options"]) <= most_options
        for name, changes in step["changes"].items():
            items = state[name] = dict(state[name])
            for key, fields in changes.items():
                if fields is None:
                    del items[key]
                else:
                    items[key] = items.get(key, {}) | fields
            for item in items.values():
                assert item["form"] != "edge" or {item["from"], item["to"]} <= set(items)
        steps.append(step | {"items": dict(state), "counters": dict(step["counters"])})
    return steps


def played_row(slug, scenario, row):
    """The step that a click on this row of the History opens on."""
    view = LESSONS[slug].view_of(scenario, row)
    return play(slug, scenario, **view)[LESSONS[slug].film(scenario, view).start]


def with_role(step, *roles, panel="graph"):
    """The arrivals of the edges that have one of these roles."""
    items = step["items"][panel].items()
    return {int(key[1:]) for key, item in items if item["form"] == "edge" and item["role"] in roles}
