"""What the server does once, as it starts."""

import gc
import socket
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module

import streamlit as st
from streamlit import net_util

from ...engine.cli.serve import EVERY_ADDRESS, app_url
from ...engine.course.filming import filmed
from ...engine.lessons.catalog import LESSONS
from ...engine.scenario.examples import example
from ...engine.scenes.view import View


def prepare() -> None:
    """Call this once, before any session has a thread."""
    _forgo_address_lookups()
    _warm_up()


@asynccontextmanager
async def announce(_: object) -> AsyncIterator[None]:
    """Say where the app is, once the server has its port."""
    print(f"Retroforest is at {app_url()}", flush=True)
    if st.get_option("server.address") in EVERY_ADDRESS:
        by_name = app_url(socket.gethostname())
        print(f"Other machines use this one's name or IP address: {by_name}", flush=True)
    yield


def _forgo_address_lookups() -> None:
    """Streamlit would ask an outside service about each WebSocket from an unknown origin.

    No setting turns that off and keeps the check of origins. With no answer, it refuses the socket.
    """
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)


def _warm_up() -> None:
    """Ready the process for a class that arrives all at once."""
    # Streamlit imports pandas on first use, and plotly fails in any thread that finds it half done.
    import_module("pandas")
    for lesson in LESSONS.values():
        filmed(lesson, example(lesson.examples[0]), View())
    gc.freeze()  # a collection stops every thread, so spare it all that will never be garbage
    gc.set_threshold(50_000, 2, 2)  # nor need it walk a large film, which is freed within its run
    sys.setswitchinterval(0.001)  # a short wish waits this long, many times, behind a long one
