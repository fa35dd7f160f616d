"""The bank, read by the rules of Moodle's own source.

Each test names where its rules are, under question/ in github.com/moodle/moodle.
"""

import re
from base64 import b64decode
from dataclasses import replace
from decimal import Decimal
from html import unescape
from xml.etree.ElementTree import fromstring

import pytest

from retroforest.engine.course.problems.choosing import problem_set
from retroforest.engine.course.problems.moodle import bank
from retroforest.engine.film.question import Question, Typed
from retroforest.engine.lessons.catalog import LESSONS

NASTY = '<b>]]> & "x"'
CHOICE = Question(
    NASTY, {"a": "0", "b": NASTY}, "b", "Because.", kind="k", about={}, why_not={"a": NASTY}
)


@pytest.fixture(scope="module")
def problems():
    return problem_set([LESSONS["timeline"], LESSONS["stt"]], 4, 1)


def imported(problems):
    quiz = fromstring(bank(problems, 1).encode())
    assert quiz.tag == "quiz" and {each.tag for each in quiz} == {"question"}
    return list(quiz)


def alone(problems, question):
    return imported([replace(problems[0], question=question.to_json("step"))])[1]


def shown(field):
    assert field.get("format") == "html" and not len(field.find("text"))
    return unescape(re.sub("<[^>]*>", "", field.findtext("text")))


def test_a_category_comes_before_its_questions(problems):
    """format.php, create_category_path: "top" needs two names after it, and "//" is a slash."""
    problems = [*problems, replace(problems[0], lesson=replace(problems[0].lesson, title="A/B"))]
    category, found = None, []
    for question in imported(problems):
        if question.get("type") == "category":
            names = re.split("(?<!/)/(?!/)", question.findtext("category/text"))
            category = [name.replace("//", "/") for name in names]
        else:
            found.append(category)
    assert found == [["top", "Retroforest", problem.lesson.title] for problem in problems]


def test_each_question_has_a_name_a_text_its_picture_and_valid_grades(problems):
    """format/xml/format.php, import_headers and import_files_as_draft; importprocess."""
    questions = [each for each in imported(problems) if each.get("type") != "category"]
    assert len({each.findtext("name/text") for each in questions}) == len(problems)
    for question, problem in zip(questions, problems, strict=True):
        assert question.get("type") == ("multichoice" if problem.options else "numerical")
        assert 0 < len(question.findtext("name/text")) <= 255
        text = question.find("questiontext")
        assert shown(text) == problem.question["prompt"]
        files = {f.get("path") + f.get("name"): b64decode(f.text) for f in text.findall("file")}
        [link] = re.findall(r'src="@@PLUGINFILE@@([^"]*)"', text.findtext("text"))
        assert files[link].decode() == problem.picture.svg
        assert fromstring(files[link]).tag == "{http://www.w3.org/2000/svg}svg"
        assert shown(question.find("generalfeedback")) == problem.why
        *wrong, right = sorted(answer.get("fraction") for answer in question.findall("answer"))
        assert (set(wrong), right) == ({"0"}, "100")


def test_a_choice_keeps_its_order_its_texts_and_its_feedback(problems):
    """format/xml/format.php, import_multichoice and trans_single, for which "false" is false."""
    question = alone(problems, CHOICE)
    settings = map(question.findtext, ("single", "shuffleanswers", "answernumbering"))
    assert list(settings) == ["true", "false", "abc"]
    answers = [
        (shown(a), a.get("fraction"), shown(a.find("feedback"))) for a in question.iter("answer")
    ]
    assert answers == [("0", "0", NASTY), (NASTY, "100", "")]


@pytest.mark.parametrize("value", [0, 12, Decimal("-3.5")])
def test_a_number_gets_the_mark_and_the_reason_that_the_player_gives(problems, value):
    """type/numerical/question.php: the first answer within tolerance counts, and "*" is any."""
    slips = {value + 1: "slip"}
    typed = Typed(
        "?", value, "", kind="k", about={}, too_low="low", too_high="high", mistakes=slips
    )
    answers = alone(problems, typed).findall("answer")

    def marked(given):
        for answer in answers:
            text, tolerance = answer.findtext("text"), float(answer.findtext("tolerance"))
            assert re.fullmatch(r"\*|-?\d+(\.\d+)?", text)  # any other stops the import
            if text == "*" or abs(given - float(text)) <= tolerance + 1e-14 * max(
                1, abs(float(text))
            ):
                return answer.get("fraction"), shown(answer.find("feedback"))
        return None

    got = [marked(float(value) + by) for by in (0, 1, -0.001, -500, 0.001, 500)]
    assert got == [("100", ""), ("0", "slip"), *[("0", "low")] * 2, *[("0", "high")] * 2]
    assert marked(1e12)[0] == "0"
