"""What every lesson's guide, proofs, questions, tasks and challenge must be."""

import json
import re

import pytest

from retroforest.engine.course.guides import guide, sections
from retroforest.engine.course.practice import chosen, films_for
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.lessons.timeline.challenge import CHALLENGE
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.model import Scenario

from . import blind
from .films import play, steps_of

each_lesson = pytest.mark.parametrize("slug", LESSONS)
PROOFS = [(slug, proof.id) for slug, lesson in LESSONS.items() for proof in lesson.proofs]
TASKS = {f"{slug} {task.id}": task for slug, lesson in LESSONS.items() for task in lesson.tasks}


@each_lesson
def test_a_guide_asks_a_question_sets_errands_and_finds_its_moments(slug):
    made = guide(LESSONS[slug])
    pages, ids = made["sections"], [section.id for section in sections(slug)]
    assert pages[0]["title"].endswith("?") and ids[-1] == "source"
    assert len(set(ids)) == len(ids)
    assert len({(page["film"], page["step"]) for page in pages}) >= 4
    errands = [page["errand"]["kind"] for page in pages if "errand" in page]
    assert len(errands) >= 3 and len(set(errands)) >= 2
    shown = json.dumps(pages)
    assert not re.search(r"&lt;!--|:::|\$", shown) and "<math" in shown and made["terms"]
    cued = {section.cue.view.get("proof") for section in sections(slug)}
    assert {proof.id for proof in LESSONS[slug].proofs} <= cued


@each_lesson
def test_questions_are_of_three_kinds_and_say_why_each_wrong_answer_is_wrong(slug):
    lesson = LESSONS[slug]
    for seed, scenario in enumerate([example(lesson.examples[0]), lesson.generator.usual(2)], 1):
        films = list(films_for(lesson, scenario, seed))
        met = [posed.within(films) for posed in chosen(films, seed)]
        assert len(met) == 5 and len({question["kind"] for question in met}) >= 3
        asked = [q for film in films for step in film["steps"] for q in step.get("asks", ())]
        assert {"why", "idea"} <= {question["topic"] for question in asked}
        for question in asked:
            assert question["why"]
            if typed := question.get("typed"):
                assert typed["low"] and typed["high"]
            else:
                assert sum(map(bool, question["whyNot"])) == len(question["options"]) - 1
    assert all(film["steps"] for film in films_for(lesson, Scenario(lesson.kind), 1))


@pytest.mark.slow
@each_lesson
def test_no_blind_rule_scores_15_points_above_chance(slug):
    leads = blind.leads(blind.sample(slug))
    assert {kind: best for kind, best in leads.items() if best[1] > 15 or best[2] < 30} == {}


@pytest.mark.parametrize(("slug", "proof"), PROOFS)
def test_each_claim_of_a_proof_holds_on_generated_runs(slug, proof):
    lesson = LESSONS[slug]
    scenarios = [*map(example, lesson.examples), *map(lesson.generator.usual, range(4))]
    claims = [
        step["claim"]
        for scenario in (*scenarios, Scenario(lesson.kind))
        for step in play(slug, lesson.accept(scenario), proof=proof)
        if "claim" in step
    ]
    assert [claim["numbers"] for claim in claims if not claim["holds"]] == []
    assert len({claim["symbols"] for claim in claims}) >= 3
    assert len({claim["numbers"] for claim in claims}) > len({claim["symbols"] for claim in claims})


@pytest.mark.parametrize("name", TASKS)
def test_a_task_is_seeded_and_has_a_reason_against_each_wrong_move(name):
    solutions = set()
    for seed in range(1, 7):
        steps = steps_of(TASKS[name].film(seed), most_options=1000)
        moves = [step["ask"] for step in steps if "ask" in step]
        assert len(moves) >= 3
        assert all(sum(map(bool, move["whyNot"])) == len(move["options"]) - 1 for move in moves)
        solutions.add(tuple(move["options"][move["answer"]][0] for move in moves))
    assert steps == steps_of(TASKS[name].film(seed), most_options=1000) and len(solutions) >= 5


@each_lesson
def test_a_challenge_is_seeded_and_can_be_solved(slug):
    challenge, starts = LESSONS[slug].challenge, set()
    for seed in range(6):
        puzzle, attempt = challenge.puzzle(seed), challenge.start(seed)
        starts.add((puzzle.task, attempt.operations))
        assert challenge.status(attempt)["verdict"] == "Your move."
        for move in puzzle.solution:
            attempt = attempt.then(move)
        assert challenge.status(attempt)["solved"], challenge.status(attempt)["verdict"]
    assert len(starts) == 6 and challenge.pose(seed).start == puzzle.start
    assert play(slug, LESSONS[slug].accept(attempt), **puzzle.view)


def test_a_challenge_refuses_the_wrong_moves_and_too_many():
    start, edge = CHALLENGE.start(), ops.AddEdge("B", "D", 1, 8)
    assert "not allowed" in CHALLENGE.check(start.then(ops.CancelEdge(1)))[1]
    assert "more than 1 operation" in CHALLENGE.check(start.then(edge).then(edge))[1]
    assert not CHALLENGE.status(example("villages").then(edge))["solved"]
