"""The licence notices of the code that an exported page holds. It holds no font."""

import re
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from ..scenario.examples import ASSETS
from .libraries import PLOTLY, VIS_NETWORK

_COMMENT = re.compile(r"^/\*[*!].*?\*/", re.MULTILINE | re.DOTALL)
_PERMISSION = "Permission is hereby granted"

# The file that pyvis ships has no notices for these. The source map of vis-network 9.1.2 names
# them, and each package's own licence file names its holders.
_INSIDE_VIS_NETWORK = """\
vis-network bundles the following. Each is offered under the MIT licence.
vis-data, vis-util and keycharm: © Almende B.V. and visjs contributors
Hammer.JS: © 2011-2017 Jorik Tangelder (Eight Media), © 2018-present NAVER Corp.
core-js: © 2014-2022 Denis Pushkarev
Babel's runtime: © 2014-present Sebastian McKenzie and other contributors
regenerator-runtime: © 2014-present Facebook, Inc.
component-emitter: © 2014 Component contributors
timsort: © 2015 Marco Ziccardi
uuid: © 2010-2020 Robert Kieffer and other contributors
It also bundles tslib, © Microsoft Corporation, under the Zero-Clause BSD licence."""
_INSIDE_PLOTLY = """\
Those are all the notices that the file of plotly.js carries. It bundles further packages, such as \
D3 (© Mike Bostock, under the 3-Clause BSD and ISC licences). They are listed with its source, at \
https://github.com/plotly/plotly.js."""


@cache
def notices() -> dict[str, str]:
    """Plain text, by the name of the work."""
    checkout = ASSETS.parent / "LICENSE"
    own = checkout.read_text("utf-8") if checkout.is_file() else licence_of("retroforest")
    mit_terms = own[own.index(_PERMISSION) :]
    paragraphs = {
        "Retroforest": [own],
        "vis-network": [*_comments(VIS_NETWORK), _INSIDE_VIS_NETWORK, "MIT License", mit_terms],
        "plotly.js": [licence_of("plotly"), *_comments(PLOTLY), _INSIDE_PLOTLY],
    }
    return {name: "\n\n".join(map(str.strip, texts)) for name, texts in paragraphs.items()}


def licence_of(package: str) -> str:
    """The licence files that were installed with a package."""
    installed = distribution(package)
    usual = ["LICENSE", "LICENSE.txt", "LICENSE_BSD.txt", "LICENCE.rst"]  # for older metadata
    names = installed.metadata.get_all("License-File", usual)
    texts = [installed.read_text(f"licenses/{name}") or installed.read_text(name) for name in names]
    return "\n".join(filter(None, texts))


def _comments(script: Path) -> list[str]:
    """The comments that a minifier has kept on lines of their own, which are the legal ones."""
    return _COMMENT.findall(script.read_text("utf-8"))
