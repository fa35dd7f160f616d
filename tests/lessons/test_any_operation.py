"""Whatever the user does to a scenario, its lessons make a film or refuse in words."""

import pytest

from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.model import Scenario

from .films import play, with_role
from .histories import accepted_operations

GRAPH_VIEWS = [
    ("timeline", {}),
    ("rebuild", {}),
    ("dynamic_msf", {}),
    ("full_retroactivity", {}),
    ("full_retroactivity", {"structure": "degree"}),
    ("connectivity", {"u": "A", "v": "nowhere"}),
    ("connectivity", {"part": "approximate"}),
    ("lifespans", {}),
    ("lifespans", {"show": "time", "question": "degree", "edge": "1"}),
    ("lifespans", {"show": "query", "question": "connected"}),
    ("lifespans", {"show": "query", "question": "matching"}),
    *(("beyond", {"part": part}) for part in ("zip", "staircase", "gradual", "split")),
]


@pytest.mark.parametrize(
    ("kind", "views"),
    [
        ("graph", GRAPH_VIEWS),
        ("matrix", [("lower_bounds", {"problem": "density"})]),
        ("offline", [("offline", {"part": part}) for part in ("sums", "additions", "reweights")]),
    ],
)
def test_any_operation_makes_a_film_or_is_refused_in_words(kind, views):
    def show(scenario):
        return all(play(slug, scenario, **view) for slug, view in views)

    assert 10 < accepted_operations(kind, show) < 36


@pytest.mark.parametrize(("slug", "view"), GRAPH_VIEWS)
def test_a_history_that_is_cancelled_down_to_nothing(slug, view):
    scenario = Scenario(operations=(ops.AddEdge("A", "B", 1, 1), ops.CancelEdge(1)))
    assert not with_role(play(slug, scenario, **view)[-1], "kept")
