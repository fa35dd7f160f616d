"""The start page: what Retroforest is, and a map of the lessons."""

import streamlit as st

from retroforest.engine.course.site import card_footer, poster_film
from retroforest.engine.lessons.catalog import LESSONS, SECTIONS, WELCOME
from retroforest.pages.ui import navigation, player


def render() -> None:
    """Draw the page."""
    st.set_page_config(page_title="Retroforest")
    words, picture = st.columns([1, 2.3], gap="large", vertical_alignment="center")
    with words, st.container(key="welcome"):
        st.title("Change the past of a graph", anchor=False)
        st.write(WELCOME)
        with st.container(horizontal=True, vertical_alignment="center"):
            first = navigation.page(next(iter(LESSONS)))
            with st.container(key="begin", width="content"):
                st.page_link(first, label="**Start the course →**", query_params={"mode": "guide"})
            st.page_link(navigation.page("timeline"), label="**Try the timeline →**")
    with picture:
        player.mount("poster", poster=poster_film())
    with st.container(key="map"):
        _map()


def _map() -> None:
    for name, lessons in SECTIONS.items():
        st.subheader(name, anchor=False)
        for lesson, card in zip(lessons, st.columns(len(lessons), border=True), strict=True):
            number = list(LESSONS).index(lesson.slug) + 1
            label, page = f"**{number}\\. {lesson.title}**", navigation.page(lesson.slug)
            card.page_link(page, label=label, query_params={"mode": "guide"})
            card.write(lesson.summary)
            card.html(card_footer(lesson))
    st.subheader("Measure it", anchor=False)
    with st.columns(1, border=True)[0]:
        st.page_link(navigation.page("costs"), label="**The cost lab**")
        st.write("Race these structures against simple methods, and see where each one wins.")
    st.html("<div data-progress-tools></div>")


if __name__ == "__main__":
    navigation.enter(render)
