"""Write one lesson's film as one HTML file that plays with no network."""

import argparse
from contextlib import nullcontext
from pathlib import Path

from ..scenario.examples import example
from ..scenario.values import InputError, quote
from .files import declare_read_options, opened, writing
from .terminal import tell


def declare(parser: argparse.ArgumentParser) -> None:
    """Add the arguments."""
    parser.add_argument("lesson", metavar="LESSON", help="its URL path, such as timeline")
    parser.add_argument(
        "file", nargs="?", metavar="FILE", help="a graph or a scenario (default: an example)"
    )
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="OUT.html")
    parser.add_argument(
        "--view",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a setting, as in the app's URL, such as show=query; may be repeated",
    )
    declare_read_options(parser)


def run(arguments: argparse.Namespace) -> None:
    """Make the film, and write the file."""
    # The lessons are slow to import, and `msf` does not need them.
    from ..course.site import exported_film
    from ..lessons.catalog import LESSONS
    from ..scenes.view import View

    if arguments.lesson not in LESSONS:
        raise InputError(f"There is no lesson {quote(arguments.lesson)}. Try {', '.join(LESSONS)}.")
    if wrong := [setting for setting in arguments.view if "=" not in setting]:
        raise InputError(f"--view takes NAME=VALUE, not {quote(wrong[0])}.")
    lesson, view = LESSONS[arguments.lesson], View(pair.split("=", 1) for pair in arguments.view)
    with opened(arguments) if arguments.file else nullcontext() as reading:
        scenario, notices = lesson.adopt(
            reading.scenario if reading else example(lesson.examples[0])
        )
        for notice in notices:
            tell(f"notice: {notice}")
        page = exported_film(lesson, lesson.accept(scenario), view)
        with writing(arguments.output):
            arguments.output.write_text(page, "utf-8")
