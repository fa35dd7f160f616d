"""Answers the player's requests, which leave the workbench as it is."""

import json
from typing import Any

from ..lessons.catalog import LESSONS
from ..lessons.lesson import Lesson
from ..scenario.corrections import with_fields
from ..scenario.model import Scenario
from ..scenario.operations import parse_operation
from ..scenario.values import InputError, quote
from ..scenes.view import View
from . import wishes
from .files.opening import given_in, understand
from .files.preview import preview
from .files.saving import graph_file
from .filming import filmed
from .guides import moment, sections
from .practice import question_set
from .problems.serving import downloads


def reply_to(
    request: wishes.Request, lesson: Lesson, scenario: Scenario, view: View, film: str
) -> object:
    """What `request` asks for, given the scenario, the view and the film on screen."""
    match request:
        case wishes.Practise(seed=seed):
            return question_set(lesson, scenario, json.loads(film), seed)
        case wishes.SetTask(name=name, seed=seed):
            for task in lesson.tasks:
                if task.id == name:
                    return task.film(seed).to_json(editable=False) | {"title": task.title}
            raise InputError(f"This lesson has no task {quote(name)}.")
        case wishes.MakeProblems(all=every, count=count, seed=seed):
            return downloads(list(LESSONS) if every else [lesson.slug], count, seed)
        case wishes.ReadFile(given=sent):
            return preview(understand(given_in(sent), scenario), lesson)
        case wishes.WriteGraph(form=form, forest=forest, at=at):
            return graph_file(scenario, form, forest, at)
        case wishes.Preview(row=row, fields=texts):
            try:
                corrected = with_fields(scenario, row, texts).scenario
                return json.loads(filmed(lesson, corrected, view)[1])
            except InputError:
                return None
        case wishes.TryEdit(section=name, operation=written):
            return _tried(lesson, name, written)
    raise InputError(f"This lesson cannot answer the request {quote(request.type)}.")


def _tried(lesson: Lesson, name: str, written: dict[str, Any]) -> dict[str, Any]:
    """Make one edit to the example of a guide's section, and say whether it meets the goal."""
    section = next((each for each in sections(lesson.slug) if each.id == name), None)
    if not section or not section.errand or section.errand.target not in lesson.goals:
        raise InputError(f"The guide has no edit to make in {quote(name)}.")
    whole = section.cue.scenario
    played = moment(lesson, section.cue).get("values", {}).get("keep", len(whole.operations))
    before = whole.cut_to(max(int(played), whole.setup))
    after = lesson.accept(before.then(parse_operation(written, whole.kind, whole.clock)))
    film = lesson.film_of(after, lesson.lasting(section.cue.view)).to_json(editable=False)
    done, verdict = lesson.goals[section.errand.target](before, after)
    return {"film": film | {"title": whole.title}, "done": done, "verdict": verdict}
