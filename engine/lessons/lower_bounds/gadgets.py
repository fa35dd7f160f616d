"""The picture of a reduction's graph: a on the left, b on the right, and each uⱼ between them."""

from collections.abc import Callable, Collection, Iterable
from functools import partial

from ...film.network import NetworkPanel
from ...film.palette import Role
from ...film.typeset import sub
from ...retro.reductions import Pair, Vertex
from ...scenes.words import number

Places = dict[Vertex, tuple[float, float]]
Layout = Callable[[int], Places]
"""Places the vertices for n columns, on a canvas of 100 by 100 whose y runs upwards."""

_LEGEND = {
    "edge kept": "from the matrix",
    "edge added": "from the vector",
    "edge plain": "always there",
    "glow enter": "1 in both",
}


def _fan(n: int, ends: float, top: float) -> Places:
    """One a and one b at the height `ends`, and a column of the uⱼ from `top` down."""
    gap = top / (n - 1)
    column: Places = {("u", j + 1): (50, top - j * gap) for j in range(n)}
    return {("a", 0): (0, ends), **column, ("b", 0): (100, ends)}


def _strips(n: int, strip: dict[str, tuple[float, float]]) -> Places:
    """One strip for each column, from the top down.

    `strip` gives each letter its x, and how far it lies below the strip's top: up to half of the
    distance between two strips.
    """
    distance = 100 / (n - 0.5)
    return {
        (letter, j + 1): (x, 100 - (j + drop) * distance)
        for letter, (x, drop) in strip.items()
        for j in range(n)
    }


FAN: Layout = partial(_fan, ends=50, top=100)
FAN_WITH_BRIDGE: Layout = partial(_fan, ends=100, top=80)  # the edge a-b passes above the column
CHAINS: Layout = partial(_strips, strip={"a": (0, 0.25), "u": (50, 0.5), "b": (100, 0.25)})
DIAMONDS: Layout = partial(
    _strips, strip={"a": (0, 0.25), "u": (28, 0.5), "b": (100, 0.25), "c": (72, 0)}
)


class GadgetPicture:
    """The vertices stay at their `places`, and `draw` gives them the edges of one time."""

    def __init__(self, places: Places) -> None:
        self.panel = NetworkPanel("graph", "", _LEGEND)
        self._places = places

    def draw(self, time: int, pairs: Iterable[Pair], shared: Collection[int]) -> None:
        """`shared` has the columns, from 1, in which both the row and the vector have a 1."""
        self.panel.retitle(f"The graph at time {number(time)}")
        glowing = {("u", column) for column in shared}
        with self.panel.redraw():
            for vertex, place in self._places.items():
                name = _name(vertex)
                self.panel.node(name, name, place, glow="enter" if vertex in glowing else None)
            for u, v in pairs:
                self.panel.edge(_name(u) + _name(v), _name(u), _name(v), _role(u, v))


def _name(vertex: Vertex) -> str:
    letter, index = vertex
    return sub(letter, index) if index else letter


def _role(u: Vertex, v: Vertex) -> Role:
    """A vector joins u to a, a row joins u to b, and every other edge is fixed."""
    letters = {u[0], v[0]}
    if "u" not in letters:
        return "plain"
    return "added" if "a" in letters else "kept"
