"""Write a seeded problem set: a sheet with its key, a Moodle question bank, or JSON."""

import argparse
import json
from pathlib import Path

from ..scenario.values import InputError, quote
from .files import writing
from .terminal import printable

MOST = 1000
_FORMATS = (".html", ".xml", ".json")


def declare(parser: argparse.ArgumentParser) -> None:
    """Add the arguments."""
    add = parser.add_argument
    add("lessons", nargs="*", metavar="LESSON", help="its URL path, such as splay (default: all)")
    add("--count", type=int, default=3, metavar="N", help="questions a lesson (default: 3)")
    add("--seed", type=int, default=1, metavar="S", help="the same gives the same set (default: 1)")
    add(
        "-o",
        "--output",
        required=True,
        type=Path,
        metavar="FILE",
        help="NAME.html for a sheet and NAME-key.html, NAME.xml for Moodle, or NAME.json",
    )


def run(arguments: argparse.Namespace) -> None:
    """Draw the questions, write the files, and name them."""
    # The lessons are slow to import, and `msf` does not need them.
    from ..course.problems.choosing import problem_set
    from ..course.problems.moodle import bank
    from ..course.problems.sheet import key, sheet
    from ..lessons.catalog import LESSONS

    path, seed = arguments.output, arguments.seed
    if unknown := [slug for slug in arguments.lessons if slug not in LESSONS]:
        raise InputError(f"There is no lesson {quote(unknown[0])}. Try {', '.join(LESSONS)}.")
    if not 1 <= arguments.count <= MOST:
        raise InputError(f"--count must be a whole number from 1 to {MOST:,}.")
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"The name “{path}” must end in .html, .xml (for Moodle) or .json.")
    with writing(path):
        if not path.parent.is_dir():
            raise InputError(f"Cannot write to “{path}”. There is no folder “{path.parent}”.")
    lessons = [LESSONS[slug] for slug in dict.fromkeys(arguments.lessons or LESSONS)]
    problems = problem_set(lessons, arguments.count, seed)
    match path.suffix.lower():
        case ".html":
            files = {path: sheet(problems), path.with_stem(f"{path.stem}-key"): key(problems, seed)}
        case ".xml":
            files = {path: bank(problems, seed)}
        case _:
            files = {path: json.dumps([each.to_json() for each in problems], indent=2) + "\n"}
    for file, text in files.items():
        with writing(file):
            file.write_bytes(text.encode())
        print(printable(f"Wrote {file}."))
