"""Where the player's files are. vis-network and plotly.js are those that pyvis and plotly ship."""

from importlib.util import find_spec
from pathlib import Path

from ..scenario.examples import ASSETS

PLAYER = ASSETS / "player"


def _installed(package: str) -> Path:
    spec = find_spec(package)
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent


VIS_NETWORK = _installed("pyvis") / "lib" / "vis-9.1.2" / "vis-network.min.js"
PLOTLY = _installed("plotly") / "package_data" / "plotly.min.js"
LIBRARIES = (VIS_NETWORK, PLOTLY)
