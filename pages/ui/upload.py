"""The dialog that opens a scenario file or a table of edges."""

import html
from dataclasses import replace
from typing import Any

import streamlit as st

from ...engine.course.workbench import Workbench
from ...engine.scenario import tables
from ...engine.scenario.conversions import CONVERSIONS
from ...engine.scenario.limits import MAX_EDGES, MAX_FILE_BYTES, MB
from ...engine.scenario.storage import is_scenario_file, read_scenario
from ...engine.scenario.values import MAX_NAME, InputError

_COLUMNS = {"source": "From", "target": "To", "weight": "Weight", "time": "Time", "end": "End"}
_FORMS: dict[str, tuple[str, list[object]]] = {
    "date_order": ("Dates", ["day-first", "month-first"]),
    "decimal": ("Decimal mark", ["point", "comma"]),
    "encoding": ("Encoding", ["utf-8", "cp1252", "cp1250", "cp1251", "shift_jis", "gb18030"]),
    "header": ("Header row", [True, False]),
}


@st.dialog("Open a file", width="large")
def dialog(bench: Workbench) -> None:
    """Read what the user gives, and open it only when they confirm."""
    graph, limit = bench.lesson.kind in ("graph", *CONVERSIONS), MAX_FILE_BYTES // MB
    left, right = st.columns(2) if graph else (st.container(), st.container())
    label = f"Edges (CSV, TSV, text or xlsx; up to {MAX_EDGES:,}), or a saved scenario"
    file = left.file_uploader(label if graph else "A saved scenario", max_upload_size=limit)
    pasted, places = "", None
    if graph:
        label = "Vertex positions, if you have them (name, x, y or name, latitude, longitude)"
        places = left.file_uploader(label, max_upload_size=limit)
        example = "source,target,weight,time\nA,B,4,1\nB,C,2.5,2"
        pasted = right.text_area("Or paste the edges", placeholder=example, height=200)
    details, verdict = st.container(), st.container()
    confirmed = st.button("Show it", type="primary")
    try:
        if file or pasted.strip():
            title = file.name.strip()[:MAX_NAME] if file else "Pasted edges"
            with details:
                reading = _read(file.getvalue() if file else pasted, title, graph)
        elif places or confirmed:
            if not places:
                raise InputError("Choose a file first." + " Or paste some edges." * graph)
            reading = tables.Reading(bench.desk.scenario, [])
        else:
            return
        if places:
            reading = _with_places(reading, places.getvalue())
    except InputError as error:
        verdict.html(_message("alert", f"{error} Your current scenario stays as it is."))
        return
    if reading.scenario.kind == "graph":
        size = (
            f"Edges: {len(reading.scenario.edges):,}. Vertices: {len(reading.scenario.vertices):,}."
        )
        verdict.html(_message("note", " ".join([size, *reading.doubts, *reading.notices])))
    if confirmed:
        with st.spinner("Building the structure"):
            if bench.attempt(lambda: bench.open(reading.scenario)):
                bench.tell(notices=[*reading.doubts, *reading.notices, *bench.notices])
        st.rerun()


def _read(data: bytes | str, title: str, tables_too: bool) -> tables.Reading:
    raw = data.encode(errors="replace") if isinstance(data, str) else data
    if is_scenario_file(raw) or not tables_too:
        return tables.Reading(read_scenario(raw), [])
    chooser, forms = st.container(horizontal=True), st.container(horizontal=True)
    stamp = hash(raw)  # another file starts with fresh choices
    answers: dict[str, Any] = {}
    for name, (label, choices) in _FORMS.items():
        answers[name] = forms.selectbox(
            label, [None, *choices], format_func=_in_words, key=f"{name}{stamp}"
        )
    options = tables.ReadOptions(**answers)
    table = tables.read_table(data, options)
    if len(table.sheets) > 1:
        sheet = forms.selectbox("Sheet", [None, *table.sheets], format_func=_in_words)
        options = replace(options, sheet=sheet)
        table = tables.read_table(data, options)
    guess, columns = tables.guess_columns(table), dict[str, Any]()
    for name, label in _COLUMNS.items():
        optional = name not in ("source", "target")
        names = [*table.columns, *[tables.NO_COLUMN] * optional]
        first = guess[name] or (tables.NO_COLUMN if optional else None)
        index = None if first is None else names.index(first)
        chosen = chooser.selectbox(f"{label} column", names, index, key=f"{name}{stamp}{names}")
        columns[name] = None if chosen == first else chosen
    st.html(_preview(table))
    return tables.read_edges(table, replace(options, **columns), title)


def _with_places(reading: tables.Reading, data: bytes) -> tables.Reading:
    try:
        placed = tables.add_positions(reading.scenario, data)
    except InputError as error:
        raise InputError(f"In the positions file: {error}") from None
    notices, doubts = reading.notices + placed.notices, reading.doubts + placed.doubts
    return tables.Reading(placed.scenario, notices, doubts)


def _in_words(choice: object) -> str:
    words: dict[object, str] = {None: "automatic", True: "yes", False: "no"}
    return words.get(choice, str(choice))


def _preview(table: tables.Table) -> str:
    def row(cells: list[str], tag: str) -> str:
        return (
            "<tr>" + "".join(f"<{tag}>{html.escape(c[:30])}</{tag}>" for c in cells[:10]) + "</tr>"
        )

    rows = row(table.columns, "th") + "".join(row(cells, "td") for cells in table.preview(3))
    return f'<table class="rf-preview">{rows}</table>'


def _message(role: str, text: str) -> str:
    """Streamlit's own messages read Markdown, and this text quotes the user's file."""
    return f'<div class="rf-verdict" role="{role}">{html.escape(text)}</div>'
