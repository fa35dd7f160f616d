"""The words that the lessons use."""

import streamlit as st

from retroforest.engine.course.guides import text
from retroforest.pages.ui import navigation


def render() -> None:
    """Draw the page."""
    st.set_page_config(page_title="Glossary · Retroforest")
    st.container(width=860).markdown(text("glossary"))


if __name__ == "__main__":
    navigation.enter(render)
