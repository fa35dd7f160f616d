"""The scenario and the view in the URL. docs/formats.md describes it.

Query parameters survive a reload but not a change of page, and session state is the reverse, so
each is filled from the other.
"""

import hashlib
from urllib.parse import urlencode

import streamlit as st

from ...engine.course.wishes import Look
from ...engine.course.workbench import Workbench
from ...engine.scenario import links
from ...engine.scenario.examples import example
from ...engine.scenario.model import Scenario
from ...engine.scenes.view import View

LONGEST = 6000


class Address:
    """Keeps one session's URL in step with its workbench.

    A scenario too long for a URL goes to the browser as `keep`, and the URL has only its key.
    After a reload that key is `wanted`, until the browser has answered.
    """

    def __init__(self) -> None:
        self.keep: dict[str, str] | None = None
        self.wanted = ""
        self.wanted_view = View()
        self.alone = False  # the embedded form, with nothing but the player
        self.step = ("", 0)  # the film for which a link named a step, and that step
        self.query = ""  # for a link to what is shown, if one is short enough
        self._written: dict[str, str] = {}
        self._packed = (Scenario(), "")

    def read(self, bench: Workbench) -> None:
        """Follow a URL that this session did not write: a link, a reload, or Back."""
        found = st.query_params.to_dict()
        if not found or found == self._written:
            return
        view = View(found)
        self.alone = view.pop("alone", None) is not None
        step = view.integer("step", 1, 10**6, 0)
        view.pop("step", None)
        packed, key = view.pop("s", None), view.pop("kept", "")
        if packed is not None:
            bench.attempt(lambda: bench.restore(packed, view))
        elif key:
            self.wanted, self.wanted_view, self._written = key, view, found
        else:
            bench.attempt(lambda: bench.grant(Look(dict(view))))
        self.step = (bench.serial, step - 1) if step else ("", 0)

    def write(self, bench: Workbench) -> None:
        """Put what the workbench shows in the URL."""
        if self.wanted:
            return
        scenario, wanted = bench.desk.scenario, dict(bench.view)
        if scenario is not self._packed[0]:
            self._packed = (scenario, links.pack(scenario))
        packed, self.keep = self._packed[1], None
        self.query = urlencode({"s": packed, **wanted}) * (len(packed) <= LONGEST)
        wanted |= {"alone": "1"} if self.alone else {}
        if len(packed) > LONGEST:
            wanted["kept"] = hashlib.sha256(packed.encode()).hexdigest()[:16]
            self.keep = {"key": wanted["kept"], "text": packed}
        elif wanted or scenario != example(bench.lesson.examples[0]):
            wanted["s"] = packed
        if wanted != st.query_params.to_dict():
            st.query_params.from_dict(wanted)
        self._written = wanted
