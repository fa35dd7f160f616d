"""The menu, and the frame around every page. It knows the pages by their files alone."""

from collections.abc import Callable
from contextvars import ContextVar
from pathlib import Path

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from ...engine.lessons.catalog import LESSONS, SECTIONS
from ...engine.scenario.examples import ASSETS

OTHER_PAGES = {"costs": "Cost lab", "glossary": "Glossary"}
_FOLDER = Path(__file__).resolve().parents[1]
_framed = ContextVar("framed", default=False)


def page(slug: str) -> StreamlitPage:
    """A page. Its URL path is the name of its file."""
    title = OTHER_PAGES.get(slug) or LESSONS[slug].title
    return st.Page(_FOLDER / f"{slug}.py", title=title, url_path=slug)


def run() -> None:
    """Show the menu, and run the file of the page that the URL asks for."""
    st.set_page_config(page_icon=str(ASSETS / "icon.svg"), layout="wide")
    start = st.Page(_FOLDER / "start.py", title="Retroforest", default=True)
    menu = {name: [page(lesson.slug) for lesson in lessons] for name, lessons in SECTIONS.items()}
    chosen = st.navigation({"": [start, *map(page, OTHER_PAGES)], **menu}, position="top")
    st.logo(str(ASSETS / "icon.svg"))
    st.html(ASSETS / "page.css")
    before = _framed.set(True)
    try:
        chosen.run()
    finally:
        _framed.reset(before)


def enter(render: Callable[[], None]) -> None:
    """Draw a page inside the frame. On a fresh server a deep link runs its file without app.py."""
    if _framed.get():
        render()
    else:
        run()
