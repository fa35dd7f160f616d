"""Fetch what runs Python in a browser, for `site` and for students' own code."""

import argparse

from ..scenario.values import InputError
from .terminal import printable, tell


def declare(parser: argparse.ArgumentParser) -> None:
    """Add the arguments."""
    parser.add_argument(
        "--if-possible",
        action="store_true",
        help="do nothing if all is there, and only warn if it cannot be fetched",
    )


def run(arguments: argparse.Namespace) -> None:
    """Fetch the packages, and make the packs now, so that no student waits for that."""
    from ..course.runtime import packages, packs  # slow to import

    if arguments.if_possible and not packages.missing():
        return
    try:
        packages.fetch(lambda each: print(f"Fetching {each.name} {each.version}.", flush=True))
    except InputError as error:
        if not arguments.if_possible:
            raise
        tell(f"warning: {error} The app works without it, but cannot run students' own code.")
        return
    print("Preparing the engine for browsers.", flush=True)
    for name in packs.names():
        packs.pack(name)
    print(printable(f"All is in {packages.cache_folder()}."))
