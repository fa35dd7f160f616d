"""The cost lab: run an experiment, and see what each method pays."""

import streamlit as st

from retroforest.engine.course.worker import WorkerStoppedError
from retroforest.engine.lab.catalog import EXPERIMENTS, ON_ANY_WORKLOAD, find
from retroforest.engine.lab.charts import figures
from retroforest.engine.lab.experiment import SIZES, Experiment, Results, as_csv
from retroforest.engine.lab.insertions import WORKLOADS
from retroforest.pages.ui import navigation, presence
from retroforest.pages.ui.lab_opening import OPENING, opening_outcome
from retroforest.pages.ui.lab_run import MOST_RUNS, LabRun, Outcome, Outcomes


def render() -> None:
    """Draw the page."""
    st.set_page_config(page_title="The cost lab · Retroforest")
    outcomes: Outcomes = st.session_state.setdefault("outcomes", {})
    run: LabRun | None = st.session_state.get("lab run")
    running = bool(run and run.running)
    with st.container(key="head", gap=None):
        st.title("The cost lab", anchor=False)
        st.caption("Race the structures against simple methods, on this machine.")
    failure = "" if outcomes or run else _open(outcomes)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox(
            "Experiment",
            list(EXPERIMENTS),
            index=list(EXPERIMENTS).index(OPENING),
            format_func=lambda n: EXPERIMENTS[n].title,
            width=310,
        )
        workload = _choose_workload(name)
        sizes = {"quick": "Quick: seconds", "full": "Full: minutes"}
        size = st.selectbox("Size", SIZES, format_func=sizes.__getitem__, width=160)
        seed = st.number_input("Seed", 0, 10**9, 1, width=90)
        one = st.button("Run", type="primary", disabled=running)
        every = st.button("Run all", disabled=running)
        st.button("Stop", disabled=not running, on_click=run.stop if run else None)
        st.download_button(
            "Download CSV",
            lambda: _csv(outcomes),
            file_name="retroforest-costs.csv",
            mime="text/csv",
            on_click="ignore",
            disabled=not outcomes,
        )
        if (one or every) and not running:
            names = list(EXPERIMENTS) if every else [name]
            st.session_state["lab run"] = LabRun(
                names, size, seed, outcomes, presence.of_this_tab(), workload
            )
            st.rerun()
    experiment = find(name, workload)
    st.container(width=1000).text(experiment.about)
    if run and running:
        _progress(run, name)
    elif run and run.progress.error:
        st.error(run.progress.error)
    elif failure:
        st.error(failure)
    outcome = outcomes.get((name, workload))
    if outcome and (outcome.finished or not running):
        _report(experiment, outcome)
    elif not running:
        st.info(
            "Press Run. The same seed gives the same counted work; times depend on the machine."
        )


def _choose_workload(name: str) -> str:
    """Most experiments have a workload of their own, and offer no other."""
    others = WORKLOADS if name in ON_ANY_WORKLOAD else {}
    return st.selectbox(
        "Workload",
        list(dict.fromkeys([EXPERIMENTS[name].workload, *others])),
        format_func=lambda chosen: WORKLOADS[chosen].title if chosen else "The experiment's own",
        disabled=not others,
        width=250,
    )


def _open(outcomes: Outcomes) -> str:
    """Give a new session its first result. Return what went wrong, if anything did."""
    try:
        with st.spinner("Running the first race"):
            outcomes[OPENING, EXPERIMENTS[OPENING].workload] = opening_outcome()
    except WorkerStoppedError:
        return "The process of the opening experiment ended early."
    return ""


@st.fragment(run_every=0.4)
def _progress(run: LabRun, shown_during: str) -> None:
    """The whole page is drawn again when the run ends, or moves on from the chosen experiment."""
    name, was = run.progress.name, st.session_state.get("lab at")
    st.session_state["lab at"] = name if run.running else None
    if not run.running or name != was == shown_during:
        st.rerun()
    if place := run.place:
        st.info(
            f"Waiting: the server does {MOST_RUNS} runs at a time. Yours is number {place} in "
            "line, and will start by itself."
        )
    else:
        st.progress(run.progress.share, f"Running: {EXPERIMENTS[name].title}")


def _csv(outcomes: Outcomes) -> bytes:
    runs = [(find(*key), o.size, o.seed, Results(o.results)) for key, o in list(outcomes.items())]
    return as_csv(runs).encode("utf-8-sig")


def _report(experiment: Experiment, outcome: Outcome) -> None:
    """The findings stand beside the first chart, so that both are in sight at once."""
    charts = list(figures(experiment, outcome.results, st.context.theme.type == "dark"))
    table, *places = (column for _ in range(len(charts) // 2 + 1) for column in st.columns(2))
    if outcome.finished:
        lines = [
            f"| {experiment.claims} | This run | {experiment.verdicts} |",
            "| --- | --- | --- |",
        ]
        for finding in experiment.judge(outcome.results):
            lines.append(f"| {finding.claim} | {finding.figure} | **{finding.marked}** |")
        table.container(key="findings").markdown("\n".join(lines))
    else:
        table.warning("This run was stopped early. The charts show what it measured until then.")
    for place, (title, figure) in zip(places, charts, strict=False):
        place.markdown(f"**{title}**")
        place.plotly_chart(figure, config={"displayModeBar": False})
    notes = [f"Size: {outcome.size}. Seed: {outcome.seed}. Costs are on logarithmic axes."]
    if outcome.shared:
        notes.append(
            "This server made the run when the lab was first opened. Press Run for one of your own."
        )
    if experiment.curves:
        notes.append(
            "Each grey band is a theoretical curve, drawn through one method's last point."
        )
    st.text(" ".join(notes))


if __name__ == "__main__":
    navigation.enter(render)
