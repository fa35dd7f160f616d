"""The page of a lesson. It carries wishes from the player to the workbench, and films back."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from ...engine.course import wishes
from ...engine.course.state import state_of
from ...engine.course.workbench import Workbench
from ...engine.lessons.catalog import LESSONS
from ...engine.scenes.view import View
from . import navigation, player


def show(slug: str) -> None:
    """Draw the lesson with this URL path."""
    lesson = LESSONS[slug]
    st.set_page_config(page_title=f"{lesson.title} · Retroforest")
    bench: Workbench = st.session_state.setdefault("workbench", Workbench(lesson))
    borrowing = st.session_state.pop("borrowing", False)
    bench.visit(lesson, borrowing)
    if borrowing:
        bench.attempt(lambda: bench.grant(wishes.Borrow()))
    elif _key(bench) not in st.session_state:
        _follow_link(bench)
    _stage(bench)


def _key(bench: Workbench) -> str:
    return f"player_{bench.lesson.slug}"


def _follow_link(bench: Workbench) -> None:
    """On arrival, so that the first film is the right one. After that the player keeps the URL."""
    view = View(st.query_params.to_dict())
    packed, kept = view.pop("s", None), view.pop("kept", None)
    for name in ("step", "alone", "mode"):
        view.pop(name, None)
    if packed:
        bench.attempt(lambda: bench.restore(packed, view))
    elif view and not kept:
        bench.attempt(lambda: bench.grant(wishes.Look(dict(view))))


@st.fragment
def _stage(bench: Workbench) -> None:
    """A wish runs this alone, which spares both the server and the browser the rest of the page."""

    def grant(sent: Mapping[str, Any]) -> None:
        match wish := wishes.parse_wish(sent):
            case wishes.TurnTo(slug, borrowing) if slug in LESSONS:
                st.session_state["borrowing"] = borrowing
                st.switch_page(navigation.page(slug))
            case _:
                bench.grant(wish)

    player.hear(_key(bench), lambda sent: bench.attempt(lambda: grant(sent)))
    bench.ensure_film()
    player.mount(_key(bench), state=state_of(bench))
