"""Write the whole course as static files, for any web host."""

import argparse
from pathlib import Path

from .files import writing
from .terminal import printable, tell


def declare(parser: argparse.ArgumentParser) -> None:
    """Add the arguments."""
    parser.add_argument("folder", type=Path, metavar="DIR", help="new, empty or an earlier copy")


def run(arguments: argparse.Namespace) -> None:
    """Write the files, and say where the course starts."""
    from ..course.runtime.packages import missing
    from ..course.site import write_site  # slow to import

    with writing(arguments.folder):
        live = write_site(arguments.folder)
    print(printable(f"Open {arguments.folder / 'index.html'}."))
    if not live:
        lacking = ", ".join(f"{each.name} {each.version}" for each in missing())
        tell(
            f"warning: This course only plays. Editing needs these npm packages: {lacking}. "
            "Run “retroforest fetch”, and write the site again."
        )
