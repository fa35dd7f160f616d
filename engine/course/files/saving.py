"""Saves the user's graph, or its forest, in a format that other tools read."""

from ...scenario.graph import graph_of
from ...scenario.model import Scenario
from ...scenario.values import InputError, parse_time, quote
from ...scenario.writing import WRITERS


def graph_file(scenario: Scenario, form: str, forest: bool, at: str) -> dict[str, str]:
    """The file's `text`, or an `error`. With no time `at`, the forest is the last one."""
    try:
        if form not in WRITERS:
            raise InputError(f"A graph cannot be saved as {quote(form)}.")
        graph = graph_of(scenario)
        if forest:
            time = parse_time(at, graph.clock) if at.strip() else graph.last_time()
            graph = graph.forest_at(time)
        return {"text": "".join(WRITERS[form](graph))}
    except InputError as error:
        return {"error": str(error)}
