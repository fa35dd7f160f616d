"""The examples that come with the app: scenario files in assets/examples/."""

from functools import cache
from pathlib import Path

from .model import Scenario
from .storage import read_scenario

ASSETS = Path(__file__).resolve().parents[2] / "assets"


@cache
def example(name: str) -> Scenario:
    """The example in `name`.json.

    >>> example("villages").kind
    'graph'
    """
    return read_scenario((ASSETS / "examples" / f"{name}.json").read_bytes())
