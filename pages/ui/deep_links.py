"""Tells the browser where the server is, when it opens a lesson's URL directly.

Left to itself, Streamlit's front end first guesses that /timeline is the server's base path. That
costs two failed requests, and two errors in the console.
"""

from pathlib import Path

import streamlit
from starlette.middleware import Middleware
from starlette.responses import HTMLResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from engine.lessons.catalog import LESSONS

_HINT = '<script>window.__streamlit = {BACKEND_BASE_URL: new URL(".", location).href}</script>'


def _with_hint(app: ASGIApp) -> ASGIApp:
    shell = (Path(streamlit.__file__).parent / "static" / "index.html").read_text("utf-8")
    page = shell.replace("</title>", "</title>" + _HINT, 1)

    async def answer(scope: Scope, receive: Receive, send: Send) -> None:
        base = streamlit.get_option("server.baseUrlPath").strip("/")
        folder, _, slug = scope.get("path", "").rpartition("/")
        if scope.get("method") == "GET" and folder.strip("/") == base and slug in LESSONS:
            await HTMLResponse(page, headers={"Cache-Control": "no-cache"})(scope, receive, send)
        else:
            await app(scope, receive, send)

    return answer


MIDDLEWARE = Middleware(_with_hint)
