"""The files of a static site, and what they share: scripts, the engine, notices and the menu."""

import base64
import json
import re
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any

from ..film import export
from ..film.libraries import PLOTLY
from ..film.notices import notices
from ..lessons.catalog import SECTIONS
from ..scenario.examples import ASSETS
from .runtime import packs
from .runtime.licences import runtime_notices
from .runtime.packages import PLOTLY_BASIC

SHARED = "retroforest-player"
_KEEPER = "retroforest-offline.js"
_MADE_HERE = re.compile(r"(\w+-[0-9a-f]{12}\.bin(\.js)?|guide-\w+\.js|export\.js)")


class SiteFiles:
    """Gathers a site in memory. One that is `live` has the engine."""

    def __init__(self, live: bool) -> None:
        self.live = live
        self._files: dict[str, bytes] = {}
        self._drawing = {PLOTLY.name: _basic_plotly()} if live else {}
        hosts = ["tab", "lab"] if live else ["standalone"]
        self._swaps = self._drawing | {"player.js": export.bundle(*hosts, "course", "frame")}
        for name, code in (export.player_files() | self._swaps).items():
            if name.endswith(".js"):
                self.add(f"{SHARED}/{name}", code)
        works = notices() | (runtime_notices() if live else {})
        licences = "\n".join(f"== {name} ==\n\n{notice}\n" for name, notice in works.items())
        self.add(f"{SHARED}/LICENCES.txt", f"\N{BYTE ORDER MARK}{licences}")
        for name in packs.names() if live else ():
            self._files[f"{SHARED}/{name}"] = packs.pack(name)
            self.add_parcel(name, base64.b64encode(packs.pack(name)).decode())

    def engine_megabytes(self) -> int:
        """The size of the packs."""
        return round(sum(len(packs.pack(name)) for name in packs.names()) / 10**6)

    @cached_property
    def for_every_lesson(self) -> dict[str, object]:
        """Where a live lesson finds the engine, and the page that an exported film goes into."""
        template = self.add_parcel("export", export.template(swaps=self._drawing))
        return {"runtime": packs.described(SHARED), "template": template}

    def add(self, name: str, text: str) -> None:
        """Add a file."""
        self._files[name] = text.encode()

    def add_parcel(self, name: str, content: object) -> str:
        """Add data as a script, which a page on disk may load too. Return its address."""
        script = f"document.currentScript.parcel = {json.dumps(content, separators=(',', ':'))};"
        self.add(f"{SHARED}/{name}.js", script)
        return f"{SHARED}/{name}.js?v={export.fingerprint(script)}"

    def add_prose(self, name: str, title: str, body: str) -> None:
        """Add a page of text."""
        content = f'{self._header()}<main class="rf-prose">{body}</main>'
        start = "retroforest.course.showProgress(); retroforest.frame.keepForOffline();"
        self.add(name, export.page(title, content, start, SHARED, False, self._swaps))

    def add_show(self, name: str, title: str, host: str, show: dict[str, Any]) -> None:
        """Add a page that the player's module `host` draws."""
        template = export.template(title, self._header(), SHARED, self._swaps, host)
        self.add(name, export.with_show(template, show))

    def _header(self) -> str:
        links = ['<a href="index.html">Retroforest</a>', '<a href="glossary.html">Glossary</a>']
        links += ['<a href="costs.html">Cost lab</a>'] * self.live
        for name, lessons in SECTIONS.items():
            inner = "".join(f'<a href="{it.slug}.html">{escape(it.title)}</a>' for it in lessons)
            links.append(f"<details><summary>{name}</summary><div>{inner}</div></details>")
        return f"<header><nav>{''.join(links)}</nav></header>"

    def write(self, folder: Path) -> None:
        """Write the files, and take away what only an earlier copy used."""
        online = (name for name in self._files if not name.endswith(".bin.js"))
        versions = json.dumps({name: export.fingerprint(self._files[name]) for name in online})
        keeper = (ASSETS / "offline.js").read_text("utf-8")
        self.add(_KEEPER, keeper.replace('JSON.parse("{}")', versions))
        for name, content in self._files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        for path in (folder / SHARED).iterdir():
            if _MADE_HERE.fullmatch(path.name) and f"{SHARED}/{path.name}" not in self._files:
                path.unlink()


def _basic_plotly() -> str:
    return PLOTLY_BASIC.files()["plotly-basic.min.js"].decode()
