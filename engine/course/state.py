"""What a host tells the player about a workbench. `State` in the player's types describes it."""

import json
from dataclasses import asdict, fields
from functools import cache, lru_cache

from ..exercises.catalog import exercise_of
from ..lessons.catalog import LESSONS
from ..lessons.lesson import Lesson
from ..scenario import operations as ops
from ..scenario.conversions import CONVERSIONS
from ..scenario.examples import example
from ..scenario.model import Scenario
from ..scenario.values import Clock
from ..scenario.wording import field_texts, name_of
from ..scenes.generator import Setting
from .prose import to_html
from .workbench import Workbench

_EMPTY = "Empty canvas"
_EDGES = (ops.AddEdge, ops.Link, ops.BaseEdge)
_statement = cache(to_html)


def state_of(bench: Workbench) -> dict[str, object]:
    """The film and the table are JSON already, so that the player reads them only when new."""
    draft, lesson = bench.desk.draft, bench.lesson
    return {
        "film": bench.film,
        "serial": bench.serial,
        "can": bench.can(),
        "error": bench.error,
        "notices": list(bench.notices),
        "doubts": list(bench.doubts),
        "told": bench.told,
        "view": dict(bench.view),
        "challenge": bench.challenge,
        "reply": bench.reply,
        "lesson": _lesson(lesson),
        "table": json.dumps(_table(draft.scenario, lesson.placed), separators=(",", ":")),
        "scenario": {
            "title": draft.scenario.title,
            "text": draft.packed,
            "operations": len(draft.scenario.operations),
            "document": draft.document,
            "own": draft.own,
            "touched": bench.desk.touched,
            "usual": draft.scenario == example(lesson.examples[0]),
        },
    }


def _lesson(lesson: Lesson) -> dict[str, object]:
    settings = [
        {"name": name, **asdict(setting)}
        if isinstance(setting, Setting)
        else {"name": name, "label": name.capitalize(), "options": list(setting)}
        for name, setting in lesson.generator.settings.items()
    ]
    takers = [each for each in LESSONS.values() if each.kind == "graph" and each is not lesson]
    takers += [each for each in LESSONS.values() if each.kind in CONVERSIONS]
    return {
        "slug": lesson.slug,
        "title": lesson.title,
        "hint": lesson.hint,
        "kind": lesson.kind,
        "examples": [*((name, example(name).title) for name in lesson.examples), ("", _EMPTY)],
        "settings": settings,
        "proofs": [
            {"id": proof.id, "title": proof.title, "html": _statement(proof.statement)}
            for proof in lesson.proofs
        ],
        "tasks": [(task.id, task.title) for task in lesson.tasks],
        "exercise": exercise_of(lesson.slug),
        "borrows": lesson.kind in CONVERSIONS,
        "lends": [(each.slug, each.title) for each in takers if lesson.kind == "graph"],
    }


def _table(scenario: Scenario, placed: bool) -> dict[str, object]:
    shapes = {
        kind.op: {
            "name": name_of(kind, scenario.kind),
            "fields": [field.name for field in fields(kind)],
            "edge": kind in _EDGES,
        }
        for kind in ops.KINDS[scenario.kind]
    }
    places = scenario.positions if placed else {}
    return {
        "shapes": shapes,
        "clock": scenario.clock,
        "setup": scenario.setup,
        "rows": [_row(op, scenario.clock) for op in scenario.operations],
        "vertices": [[v, *(f"{c:.6g}" for c in places.get(v, ()))] for v in scenario.vertices],
    }


@lru_cache(maxsize=8192)
def _row(operation: ops.Operation, clock: Clock) -> tuple[str, ...]:
    """An edit leaves nearly all the rows as they were."""
    return operation.op, *field_texts(operation, clock).values()
