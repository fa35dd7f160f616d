"""The widget's Python side, given the messages that its view sends."""

import json
import sys
from datetime import datetime

import pytest

from retroforest import show, widget

ROWS = [("A", "B", 4, 10), ("B", "C", 2, 30)]


def watched(*arguments, **view):
    live, sent = widget(*arguments, **view), []
    live.send = lambda message: sent.append(json.loads(message["text"]))
    return live, sent


def wish(live, **fields):
    text = json.dumps({"wish": fields})
    for piece, more in ((text[:9], True), (text[9:], False)):
        live._handle_custom_msg({"sender": "one", "piece": piece, "more": more}, [])


def test_edits_go_both_ways_and_share_one_undo():
    (live, sent), heard = watched("timeline", ROWS), []
    live.observe(lambda change: heard.append(len(change.new.edges)), "scenario")
    wish(
        live,
        type="edit",
        operation={"op": "add_edge", "u": "A", "v": "C", "weight": "1", "time": "5"},
    )
    assert live.edges == [*ROWS, ("A", "C", 1, 5)]
    assert live.film.sentences == [
        step["say"] for step in json.loads(sent[0]["state"]["film"])["steps"]
    ]
    live.add_edge("C", "D", 0.5, 7)
    live.load([("X", "Y", 1, 1)])
    wish(live, type="undo")
    assert heard == [3, 4, 1, 4]
    assert [(each["answers"], each["state"]["scenario"]["operations"]) for each in sent] == [
        ("one", 3),
        ("", 4),
        ("", 1),
        ("one", 4),
    ]


def test_a_bad_edit_changes_nothing():
    live, sent = watched("timeline", ROWS)
    wish(
        live,
        type="edit",
        operation={"op": "add_edge", "u": "A", "v": "C", "weight": "x", "time": "5"},
    )
    assert "“x”" in sent[0]["state"]["error"] and sent[0]["state"]["can"] == []
    with pytest.raises(ValueError, match="“soon”"):
        live.add_edge("A", "C", 1, "soon")
    assert live.edges == ROWS


def test_the_graph_can_be_taken_to_another_lesson():
    live, sent = watched("timeline", ROWS)
    wish(live, type="page", slug="link_cut", borrowing=True)
    assert sent[0]["state"]["lesson"]["slug"] == "link_cut"
    assert live.film.sentences == show("link_cut", ROWS).sentences


def test_dates_and_ends_come_back_as_they_went_in():
    rows = [("A", "B", 1, datetime(1914, 7, 28), datetime(1918, 11, 11))]
    live = widget("lifespans", rows)
    live.add_edge("B", "C", 2, datetime(1916, 1, 1, 12))
    assert live.edges == [*rows, ("B", "C", 2, datetime(1916, 1, 1, 12), None)]


def test_no_rows_give_an_empty_canvas():
    live = widget("timeline", [])
    live.add_edge(1, 2, 3, 4)
    assert live.edges == [("1", "2", 3, 4)]


def test_without_the_extra_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "anywidget", None)
    with pytest.raises(ImportError, match=r"\[notebook\]"):
        widget("timeline")
