"""Pages for paper. Each is one file, with no script, and needs no other."""

from functools import cache
from html import escape

from ..film.libraries import PLAYER
from ..film.still import WIDTH, Still
from ..scenario.examples import ASSETS


def page(title: str, body: str) -> str:
    """A whole page around the markup `body`."""
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<title>{escape(title)}</title>\n<link rel="icon" href="data:,">\n'
        f"<style>\n{_styles()}</style>\n</head>\n"
        f'<body>\n<main class="rf-prose">\n{body}\n</main>\n</body>\n</html>\n'
    )


def picture(still: Still) -> str:
    """A still, at the same scale as every other."""
    return f'<div class="still" style="width: {100 * still.width / WIDTH:.0f}%">{still.svg}</div>'


@cache
def _styles() -> str:
    files = (PLAYER / "study" / "prose.css", ASSETS / "paper.css")
    return "".join(path.read_text("utf-8") for path in files)
