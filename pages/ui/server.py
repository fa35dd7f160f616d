"""What the server answers itself: the player's files, guides, notes, and links to lessons."""

import gzip
import hashlib
from functools import cache
from pathlib import Path

import streamlit
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.middleware import Middleware
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from ...engine.course.guides import guide
from ...engine.course.notes import notes
from ...engine.course.runtime import packs
from ...engine.film import export
from ...engine.film.libraries import LIBRARIES, PLAYER
from ...engine.lessons.catalog import LESSONS
from .navigation import OTHER_PAGES

_FILES = {f"{p.parent.name}/{p.name}": p.read_bytes() for p in sorted(PLAYER.glob("*/*.js"))}
_FILES |= {path.name: path.read_bytes() for path in LIBRARIES}
_FILES["player.css"] = export.player_files()["player.css"].encode()
_FILES["export.html"] = export.template().encode()
_KINDS = {"js": "text/javascript", "css": "text/css", "html": "text/html"}
FOLDER = f"player-{hashlib.sha256(b''.join(_FILES.values())).hexdigest()[:12]}"
"""The URL of the player's files. It changes with them, so browsers may keep them for good."""
RUNTIME = "runtime"
"""The URL of the packs that run Python in the browser. Their names change with them."""
_FOR_GOOD = {"Cache-Control": "public, max-age=31536000, immutable"}


@cache
def _file(name: str, zipped: bool) -> Response:
    headers = _FOR_GOOD | {"Vary": "Accept-Encoding"}
    kind = _KINDS[name.rpartition(".")[2]]
    if zipped:
        body = gzip.compress(_FILES[name], compresslevel=6)
        return Response(body, headers=headers | {"Content-Encoding": "gzip"}, media_type=kind)
    return Response(_FILES[name], headers=headers, media_type=kind)


def _pack(name: str) -> Response:
    return Response(packs.pack(name), headers=_FOR_GOOD, media_type="application/octet-stream")


@cache
def _guide(slug: str) -> Response:
    return JSONResponse(guide(LESSONS[slug]), headers={"Cache-Control": "no-cache"})


@cache
def _notes(slug: str) -> Response:
    return HTMLResponse(notes(LESSONS[slug]), headers={"Cache-Control": "no-cache"})


@cache
def _lesson_shell() -> Response:
    """Streamlit's page, told where the server is.

    Left to itself, it first guesses that /timeline is the server's base path. That costs two
    failed requests, and two errors in the console.
    """
    shell = (Path(streamlit.__file__).parent / "static" / "index.html").read_text("utf-8")
    hint = '<script>window.__streamlit = {BACKEND_BASE_URL: new URL(".", location).href}</script>'
    page = shell.replace("</title>", "</title>" + hint, 1)
    return HTMLResponse(page, headers={"Cache-Control": "no-cache"})


def _in_front_of(app: ASGIApp) -> ASGIApp:
    async def answer(scope: Scope, receive: Receive, send: Send) -> None:
        base = streamlit.get_option("server.baseUrlPath").strip("/")
        folder, _, name = scope.get("path", "").removeprefix(f"/{base}").strip("/").partition("/")
        handler = app
        if scope.get("method") == "GET" and not scope["path"].endswith("/"):
            if folder == FOLDER and name in _FILES:
                zipped = "gzip" in Headers(scope=scope).get("accept-encoding", "")
                handler = await run_in_threadpool(_file, name, zipped)
            elif folder == RUNTIME and name in packs.names():
                handler = await run_in_threadpool(_pack, name)
            elif folder == "guide" and name in LESSONS:
                handler = await run_in_threadpool(_guide, name)
            elif folder == "notes" and name in LESSONS:
                handler = await run_in_threadpool(_notes, name)
            elif not name and (folder in LESSONS or folder in OTHER_PAGES):
                handler = _lesson_shell()
        await handler(scope, receive, send)

    return answer


MIDDLEWARE = Middleware(_in_front_of)
