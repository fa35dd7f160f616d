"""A problem set as a question bank in Moodle XML.

Moodle's importer is question/format/xml/format.php. tests/course/test_moodle.py has its rules.
"""

from base64 import b64encode
from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ...film.still.svg import plain
from ...scenario.values import show_number
from .choosing import Problem

_REACH = 10**6
"""Moodle has no "less than". A range this far to each side of a number stands in for it."""


def bank(problems: Sequence[Problem], seed: int) -> str:
    """Each lesson has a category, under one named Retroforest."""
    quiz = Element("quiz")
    for title, group in groupby(problems, lambda problem: problem.lesson.title):
        category = SubElement(SubElement(quiz, "question", type="category"), "category")
        SubElement(category, "text").text = f"top/Retroforest/{title.replace('/', '//')}"
        for n, problem in enumerate(group, 1):
            name = f"{problem.lesson.slug} {seed}-{n:03} {problem.question['kind']}"
            quiz.append(_question(problem, name))
    indent(quiz)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(quiz, "unicode")}\n'


def _question(problem: Problem, name: str) -> Element:
    made = Element("question", type="multichoice" if problem.options else "numerical")
    SubElement(SubElement(made, "name"), "text").text = name
    picture = problem.picture
    image = (
        f'<p><img src="@@PLUGINFILE@@/picture.svg" alt="{plain(picture.description)}" '
        f'width="{picture.width}" height="{picture.height}" class="img-fluid"></p>'
    )
    text = _html(made, "questiontext", _paragraph(problem.question["prompt"]) + image)
    file = SubElement(text, "file", name="picture.svg", path="/", encoding="base64")
    file.text = b64encode(picture.svg.encode()).decode()
    _html(made, "generalfeedback", _paragraph(problem.why))
    SubElement(made, "defaultgrade").text = "1"
    (_choices if problem.options else _numbers)(made, problem)
    return made


def _choices(made: Element, problem: Problem) -> None:
    """The options keep their order, which is shuffled already where it means nothing."""
    for name, value in (
        ("single", "true"),
        ("shuffleanswers", "false"),
        ("answernumbering", "abc"),
    ):
        SubElement(made, name).text = value
    for i, option in enumerate(problem.options):
        answer = _html(made, "answer", _paragraph(option))
        answer.set("fraction", "100" if i == problem.question["answer"] else "0")
        _html(answer, "feedback", _paragraph(problem.question["whyNot"][i]))


def _numbers(made: Element, problem: Problem) -> None:
    """Moodle takes the first answer that matches, so the exact ones come before the ranges."""
    typed = problem.question["typed"]
    value = Decimal(typed["value"])
    answers = [
        (typed["value"], 0, ""),
        *((number, 0, why) for number, why in typed["mistakes"]),
        (show_number(value - _REACH), _REACH, typed["low"]),
        (show_number(value + _REACH), _REACH, typed["high"]),
        ("*", 0, "That is far from the answer."),
    ]
    for i, (number, tolerance, why) in enumerate(answers):
        answer = SubElement(made, "answer", fraction="0" if i else "100")
        SubElement(answer, "text").text = number
        SubElement(answer, "tolerance").text = str(tolerance)
        _html(answer, "feedback", _paragraph(why))


def _html(parent: Element, name: str, markup: str) -> Element:
    field = SubElement(parent, name, format="html")
    SubElement(field, "text").text = markup
    return field


def _paragraph(text: str) -> str:
    return f"<p>{plain(text)}</p>" if text else ""
