"""Choosing, generating, opening and saving a scenario."""

import re

import streamlit as st

from ...engine.course.workbench import Workbench
from ...engine.scenario.examples import example
from ...engine.scenario.model import Scenario
from ...engine.scenario.storage import write_scenario
from ...engine.scenes.generator import Setting
from . import upload

_EMPTY = "Empty canvas"


def show(bench: Workbench) -> None:
    """Draw the tools, side by side."""
    scenario = bench.desk.scenario
    choices = {example(name).title: example(name) for name in bench.lesson.examples}
    choices[_EMPTY] = Scenario(bench.lesson.kind, _EMPTY)

    def choose() -> None:
        chosen, st.session_state["example"] = st.session_state["example"], None
        if chosen in choices:
            bench.attempt(lambda: bench.open(choices[chosen]))

    st.selectbox(
        "Examples",
        list(choices),
        index=None,
        placeholder=scenario.title or "Examples",
        key="example",
        on_change=choose,
        label_visibility="collapsed",
        width=270,
    )
    if st.button("Generate"):
        _generate(bench)
    if st.button("Open file"):
        upload.dialog(bench)
    name = re.sub(r"\W+", "-", scenario.title).strip("-").lower() or "scenario"
    st.download_button(
        "Save",
        lambda: write_scenario(bench.desk.scenario),  # edits do not draw these tools again
        file_name=f"{name}.json",
        mime="application/json",
        on_click="ignore",
    )


@st.dialog("Generate a scenario")
def _generate(bench: Workbench) -> None:
    generator = bench.lesson.generator
    answers: dict[str, object] = {}
    with st.form("generate", border=False):
        for name, setting in generator.settings.items():
            if isinstance(setting, Setting):
                label = f"{setting.label} ({setting.low:,} to {setting.high:,})"
                answers[name] = st.number_input(label, setting.low, setting.high, setting.default)
            else:
                answers[name] = st.radio(name.capitalize(), setting, horizontal=True)
        seed = st.number_input("Seed (the same seed gives the same scenario)", 0, 10**9, 1)
        if st.form_submit_button("Make it", type="primary"):
            bench.attempt(lambda: bench.open(generator.make(seed=seed, **answers)))
            st.rerun()
