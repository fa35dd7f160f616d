"""The menu, and the frame around every page.

On a fresh server a deep link runs its file in pages/ without app.py, so each page enters here.
"""

from importlib import import_module

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from engine.lessons.catalog import LESSONS, SECTIONS
from engine.scenario.examples import ASSETS

OTHER_PAGES = {"costs": "Cost lab", "glossary": "Glossary"}


def page(slug: str) -> StreamlitPage:
    """A page. Its URL path is the name of its file."""
    title = OTHER_PAGES.get(slug) or LESSONS[slug].title
    return st.Page(import_module(f"pages.{slug}").render, title=title, url_path=slug)


def run() -> None:
    """Show the menu, and the page that the URL asks for."""
    st.set_page_config(page_icon=str(ASSETS / "icon.svg"), layout="wide")
    start = st.Page(import_module("pages.start").render, title="Retroforest", default=True)
    menu = {name: [page(lesson.slug) for lesson in lessons] for name, lessons in SECTIONS.items()}
    chosen = st.navigation({"": [start, *map(page, OTHER_PAGES)], **menu}, position="top")
    st.logo(str(ASSETS / "icon.svg"))
    st.html(ASSETS / "page.css")
    chosen.run()
