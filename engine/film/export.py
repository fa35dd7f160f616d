"""Pages that play films with no server: one HTML file, or many that share the player's files."""

import hashlib
import html
import json
import re
from collections.abc import Mapping
from functools import cache
from graphlib import TopologicalSorter
from typing import Any

from .libraries import LIBRARIES, PLAYER
from .notices import notices

PLACEHOLDER = "null /* the show */"
"""Where `template` leaves room for what it plays."""
_NOT_LOADED = (
    '<p class="rf-not-loaded" role="alert">The player has not loaded. If that lasts, check the '
    "connection, or that the page’s files are all there, and reload.</p>"
)
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "[\w./]+/(\w+)\.js";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function|class|const) (\w+))", re.MULTILINE)


@cache
def player_files() -> dict[str, str]:
    """The styles and scripts that a page needs, by file name, in the order in which they load."""
    styles = sorted(PLAYER.glob("*/*.css"), key=lambda path: (path.parent.name != "core", path))
    return {
        "player.css": "\n".join(path.read_text("utf-8") for path in styles),
        **{path.name: path.read_text("utf-8") for path in LIBRARIES},
        "player.js": bundle("standalone", "course", "notebook"),
    }


def bundle(*entries: str) -> str:
    """Those modules and their imports as one script, because browsers load no modules from disk.

    Modules go by their file names here, so no two may share one.
    """
    sources = {path.stem: path.read_text("utf-8") for path in PLAYER.glob("*/*.js")}
    needs: dict[str, list[str]] = {}
    waiting = list(entries)
    for name in waiting:
        if name not in needs:
            needs[name] = [m[2] for m in _IMPORT.finditer(sources[name])]
            waiting += needs[name]
    parts = ['"use strict";\nconst retroforest = {};']
    for name in TopologicalSorter(needs).static_order():
        exported = ", ".join(m[2] for m in _EXPORT.finditer(sources[name]))
        body = _EXPORT.sub(r"\1", _IMPORT.sub(r"const \1 = retroforest.\2;", sources[name]))
        parts.append(f"retroforest.{name} = (() => {{\n{body}\nreturn {{ {exported} }};\n}})();")
    return "\n".join(parts)


def fingerprint(content: str | bytes) -> str:
    """A short text that changes with `content`. In an address, it keeps stale copies away."""
    data = content.encode() if isinstance(content, str) else content
    return hashlib.sha256(data).hexdigest()[:12]


def page(
    title: str,
    body: str,
    script: str,
    folder: str | None = None,
    full: bool = True,
    swaps: Mapping[str, str] | None = None,
) -> str:
    """A whole page. The player's scripts are inside it, or else in `folder`.

    Unless it is `full`, it leaves out the drawing libraries. `swaps` replace `player_files`.
    """
    tags = []
    for name, text in {**player_files(), **(swaps or {})}.items():
        if not full and name.endswith(".min.js"):
            continue
        if name.endswith(".css"):
            # Always inside the page: an image export reads it, which a file on disk forbids.
            tags.append(f"<style data-player>{text}</style>")
        else:
            inline = re.sub(r"<(?=/script|!--)", r"\\x3c", text, flags=re.I) if not folder else ""
            source = f' src="{folder}/{name}?v={fingerprint(text)}"' if folder else ""
            tags.append(f"<script{source}>{inline}</script>")
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<title>{html.escape(title)}</title>\n<link rel="icon" href="data:,">\n'
        + "\n".join(tags)
        + f'\n</head>\n<body class="rf-page">\n{body}\n{_footer(folder)}\n'
        + f"<script>{script}</script>\n</body>\n</html>\n"
    )


def _footer(folder: str | None) -> str:
    works = "".join(
        f"<h2>{name}</h2><pre>{html.escape(text)}</pre>" for name, text in notices().items()
    )
    if folder:
        works = f'<p><a href="{folder}/LICENCES.txt">All notices of this site</a></p>{works}'
    licences = f"<details><summary>Licences</summary>{works}</details>"
    return f'<footer class="rf-notices">{licences}</footer>'


def template(
    title: str = "Retroforest",
    header: str = "",
    folder: str | None = None,
    swaps: Mapping[str, str] | None = None,
    host: str = "standalone",
) -> str:
    """A page for a show, which is yet to be put in. The module `host` starts it."""
    start = f'retroforest.{host}.start(document.querySelector("main"), {PLACEHOLDER});'
    return page(title, f"{header}<main>{_NOT_LOADED}</main>", start, folder, swaps=swaps)


def with_show(page_template: str, show: Mapping[str, Any]) -> str:
    """Put a show into a template. assets/player/hosts/standalone.js says what a show holds."""
    data = json.dumps(show, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    before, _, after = page_template.rpartition(PLACEHOLDER)
    return before + data + after
