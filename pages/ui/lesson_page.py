"""The page of a lesson: a heading, the scenario tools and the player."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from engine.lessons.catalog import LESSONS

from . import navigation, player, toolbar
from .address import Address
from .workbench import Workbench


def show(slug: str) -> None:
    """Draw the lesson with this URL path."""
    lesson, key = LESSONS[slug], f"player_{slug}"
    st.set_page_config(page_title=f"{lesson.title} · Retroforest")
    bench: Workbench = st.session_state.setdefault("workbench", Workbench(lesson))
    address: Address = st.session_state.setdefault("address", Address())
    bench.visit(lesson)
    address.read(bench)

    def grant(wish: Mapping[str, Any]) -> None:
        if wish["type"] == "page" and wish["slug"] in LESSONS:
            st.switch_page(navigation.page(wish["slug"]))
        if wish["type"] == "restore":
            wish, address.wanted = {**wish, "view": address.wanted_view}, ""
        bench.attempt(lambda: bench.grant(wish))

    player.hear(key, grant)
    bench.ensure_film()
    address.write(bench)

    if not address.alone:
        with st.container(horizontal=True, vertical_alignment="center", key="head"):
            with st.container(gap=None):
                st.title(lesson.title, anchor=False)
                st.caption(lesson.hint)
            toolbar.show(bench)
    player.mount(
        key,
        bench.film,
        bench.serial,
        can=bench.can(),
        error=bench.error,
        notices=list(bench.notices),
        told=bench.told,
        keep=address.keep,
        wanted=address.wanted,
        slug=slug,
        title=lesson.title,
        scenario=bench.desk.scenario.title,
        query=address.query,
        step=address.step[1] if address.step[0] == bench.serial else None,
        challenge=bench.challenge,
        form="alone" * address.alone,
    )
