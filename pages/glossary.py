"""The words that the lessons use."""

import streamlit as st

from retroforest.engine.course.prose import glossary_markdown
from retroforest.pages.ui import navigation


def render() -> None:
    """Draw the page."""
    st.set_page_config(page_title="Glossary · Retroforest")
    st.container(width=860).markdown(glossary_markdown())


if __name__ == "__main__":
    navigation.enter(render)
