"""The start page: what Retroforest is, and a map of the lessons."""

import json
from functools import cache

import streamlit as st

from engine.lessons.catalog import LESSONS, SECTIONS
from engine.lessons.timeline import poster
from pages.ui import navigation, player


@cache
def _poster() -> str:
    return json.dumps(poster().to_json())


def render() -> None:
    """Draw the page."""
    st.set_page_config(page_title="Retroforest")
    words, picture = st.columns([1, 2.3], gap="large", vertical_alignment="center")
    with words, st.container(key="welcome"):
        st.title("Change the past of a graph", anchor=False)
        st.write(
            "A retroactive structure lets you add an edge at any moment of the past, and ask for "
            "the minimum spanning forest at any other. It stays fast by keeping about √m "
            "checkpoints, D₀ to Dₖ, and replaying only what comes after the nearest one. "
            "Here you edit the history yourself, and watch the real structures answer."
        )
        st.page_link(navigation.page("timeline"), label="**Try the timeline →**")
    with picture:
        player.mount("poster", _poster(), "poster", compact=True)
    with st.container(key="map"):
        _map()


def _map() -> None:
    for name, lessons in SECTIONS.items():
        st.subheader(name, anchor=False)
        for lesson, card in zip(lessons, st.columns(len(lessons), border=True), strict=True):
            card.page_link(navigation.page(lesson.slug), label=f"**{lesson.title} →**")
            card.write(lesson.summary)
            before = ", ".join(LESSONS[slug].title for slug in lesson.builds_on)
            card.caption(f"Builds on: {before}" if before else "A good place to start")


if __name__ == "__main__":
    navigation.run()
