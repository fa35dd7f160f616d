"""Mounts the player on a page, and passes on what the user asks of it."""

import json
from collections.abc import Callable, Mapping
from typing import Any
from uuid import uuid4

import streamlit as st

from ...engine.course.runtime.packs import described
from .server import FOLDER, RUNTIME

# It can count on no other file, since it is what speaks when one does not arrive.
_LOADER = f"""
export default function (component) {{
  import(new URL("{FOLDER}/hosts/mount.js", document.baseURI))
    .then((mount) => mount.update(component))
    .catch((error) => {{
      console.warn(error);
      const message = Object.assign(document.createElement("div"), {{
        className: "rf-verdict",
        role: "alert",
        textContent: "The player could not be loaded. Check the connection to the server. ",
      }});
      const again = Object.assign(document.createElement("button"), {{ textContent: "Try again" }});
      again.addEventListener("click", () => location.reload());
      message.append(again);
      component.parentElement.querySelector(".rf-verdict")?.remove();
      component.parentElement.prepend(message);
    }});
}}
"""


def hear(key: str, grant: Callable[[Mapping[str, Any]], object]) -> None:
    """Pass each wish from the player `key` to `grant` once, in order.

    After a restart, the browser hands a new session the last wishes that the old one granted.
    """
    outbox = (st.session_state.get(key) or {}).get("outbox")
    heard = _heard()
    if not outbox or outbox["session"] != heard["session"]:
        return
    done = heard["number"] if heard.get("sender") == outbox["sender"] else 0
    for wish in outbox["wishes"]:
        if wish["number"] > done:
            heard.update(sender=outbox["sender"], number=wish["number"])
            grant(wish)


def mount(key: str, state: Mapping[str, object] | None = None, poster: str = "") -> None:
    """Show a workbench's `state`, or a `poster`. See assets/player/hosts/mount.js.

    The data goes as three lines of JSON, in bytes. Streamlit would escape a large film twice more.
    """
    player = st.components.v2.component("retroforest_player", js=_LOADER, isolate_styles=False)
    rest = dict(state or {"film": poster, "table": ""})
    film, table = rest.pop("film"), rest.pop("table")
    head = {"heard": _heard(), "runtime": described(RUNTIME), "state": rest or None}
    data = f"{json.dumps(head)}\n{film}\n{table}".encode()
    player(key=key, data=data, on_outbox_change=lambda: None)


def _heard() -> dict[str, Any]:
    heard: dict[str, Any] = st.session_state.setdefault("heard", {"session": uuid4().hex})
    return heard
