"""Mounts the player on a page, and passes on what the user asks of it."""

from collections.abc import Callable, Mapping
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from engine.scenario.examples import ASSETS

_LOADER = """
export default function (component) {
  import(new URL(component.data.scripts.mount, document.baseURI)).then((m) => m.update(component));
}
"""


@cache
def _installed(package: str) -> Path:
    spec = find_spec(package)
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent


def _serve(name: str, file: Path) -> str:
    """Serve the folder of `file` from this server, and return the file's relative URL."""
    return f"component/{declare_component(name, path=file.parent).name}/{file.name}"


def hear(key: str, grant: Callable[[Mapping[str, Any]], None]) -> None:
    """Pass each wish from the player `key` to `grant` once, in order."""
    outbox = (st.session_state.get(key) or {}).get("outbox")
    if not outbox:
        return
    heard = st.session_state.setdefault("heard", {})
    done = heard["number"] if heard.get("sender") == outbox["sender"] else 0
    for wish in outbox["wishes"]:
        if wish["number"] > done:
            heard.update(sender=outbox["sender"], number=wish["number"])
            grant(wish)


def mount(key: str, film: str, serial: str, **more: object) -> None:
    """Show `film`. assets/player/mount.js lists what `more` may hold."""
    scripts = {
        "mount": _serve("player", ASSETS / "player" / "mount.js"),
        "vis": _serve("vis", _installed("pyvis") / "lib" / "vis-9.1.2" / "vis-network.min.js"),
        "plotly": _serve("plotly", _installed("plotly") / "package_data" / "plotly.min.js"),
    }
    heard = dict(st.session_state.setdefault("heard", {}))
    data = {"film": film, "serial": serial, "scripts": scripts, "heard": heard}
    blank = {"can": [], "error": "", "notices": [], "told": 0, "compact": False}
    player = st.components.v2.component("retroforest_player", js=_LOADER, isolate_styles=False)
    player(key=key, data=blank | data | more, on_outbox_change=lambda: None)
