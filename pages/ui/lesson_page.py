"""The page of a lesson: a heading, the scenario tools and the player."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from ...engine.course import wishes
from ...engine.course.workbench import Workbench
from ...engine.lessons.catalog import LESSONS
from . import navigation, player, toolbar
from .address import Address


def show(slug: str) -> None:
    """Draw the lesson with this URL path."""
    lesson = LESSONS[slug]
    st.set_page_config(page_title=f"{lesson.title} · Retroforest")
    bench: Workbench = st.session_state.setdefault("workbench", Workbench(lesson))
    address: Address = st.session_state.setdefault("address", Address())
    bench.visit(lesson)
    address.read(bench)
    _catch_up(bench, address)
    if not address.alone:
        with st.container(horizontal=True, vertical_alignment="center", key="head"):
            with st.container(gap=None):
                st.title(lesson.title, anchor=False)
                st.caption(lesson.hint)
            toolbar.show(bench)
    _stage(bench, address, bench.desk.scenario.title)


def _key(bench: Workbench) -> str:
    return f"player_{bench.lesson.slug}"


def _catch_up(bench: Workbench, address: Address) -> None:
    """Grant the player's new wishes, if it has any."""

    def grant(sent: Mapping[str, Any]) -> None:
        match wish := wishes.parse_wish(sent):
            case wishes.TurnTo(slug) if slug in LESSONS:
                st.switch_page(navigation.page(slug))
            case wishes.Restore(text):
                address.wanted = ""
                bench.restore(text, address.wanted_view)
            case _:
                bench.grant(wish)

    player.hear(_key(bench), lambda sent: bench.attempt(lambda: grant(sent)))
    bench.ensure_film()
    address.write(bench)


@st.fragment
def _stage(bench: Workbench, address: Address, title_in_toolbar: str) -> None:
    """A wish runs this alone, which spares both the server and the browser the rest of the page."""
    _catch_up(bench, address)
    if bench.desk.scenario.title != title_in_toolbar:
        st.rerun()
    player.mount(
        _key(bench),
        bench.film,
        bench.serial,
        can=bench.can(),
        error=bench.error,
        notices=list(bench.notices),
        told=bench.told,
        keep=address.keep,
        wanted=address.wanted,
        slug=bench.lesson.slug,
        title=bench.lesson.title,
        scenario=bench.desk.scenario.title,
        query=address.query,
        step=address.step[1] if address.step[0] == bench.serial else None,
        challenge=bench.challenge,
        form="alone" * address.alone,
    )
