"""Readies the process for a class that arrives all at once."""

import gc
import sys
from importlib import import_module

from ...engine.course.filming import filmed
from ...engine.lessons.catalog import LESSONS
from ...engine.scenario.examples import example
from ...engine.scenes.view import View


def prepare() -> None:
    """Call this once, before any session has a thread."""
    # Streamlit imports pandas on first use, and plotly fails in any thread that finds it half done.
    import_module("pandas")
    for lesson in LESSONS.values():
        filmed(lesson, example(lesson.examples[0]), View())
    gc.freeze()  # a collection stops every thread, so spare it all that will never be garbage
    sys.setswitchinterval(0.001)  # a short wish waits this long, many times, behind a long one
