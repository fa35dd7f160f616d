"""What a student's code holds in place of the structure's own objects: it can look, not change."""

from collections.abc import Hashable
from typing import Any, Generic, NoReturn, TypeVar

from ..msf.edge import Edge
from ..scenes.words import named
from .exercise import RefusedError

_MOST_ITEMS, _MOST_LETTERS = 4, 40


class Handle:
    """Read-only. `noun` says what it stands for, in messages."""

    noun = "a handle"

    def _keep(self, **fields: object) -> None:
        vars(self).update(fields)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise RefusedError(
            f"“{name}” cannot be assigned to: {self.noun} is read-only. "
            "Change the structure through the primitives."
        )

    def __delattr__(self, name: str) -> NoReturn:
        self.__setattr__(name, None)


class NodeHandle(Handle):
    """A node has one handle, so `is` and `==` both tell whether two are the same."""

    noun = "a node"
    _node: Any
    _handles: "Handles[Any]"

    def __repr__(self) -> str:
        return str(self._node.name)


H = TypeVar("H", bound=NodeHandle)


class Handles(Generic[H]):
    """The handles of one structure's nodes."""

    def __init__(self, kind: type[H]) -> None:
        self._kind = kind
        self._made: dict[Hashable, H] = {}

    def of(self, node: Any) -> H | None:
        """The handle of a node, or `None` for none."""
        if node is not None and node not in self._made:
            self._made[node] = self._kind()
            self._made[node]._keep(_node=node, _handles=self)
        return self._made.get(node)

    def node(self, handle: object, primitive: str) -> Any:
        """The node behind what was given to a primitive."""
        if not isinstance(handle, self._kind) or handle._handles is not self:
            raise RefusedError(f"{primitive} needs a node, and was given {shown(handle)}.")
        return handle._node


def shown(value: object, nested: bool = False) -> str:
    """A short text for a value. It calls none of the student's own methods.

    >>> shown([1, "ab", None, [2], 5]), shown(Edge("A", "B", 3)), shown(len)
    ("[1, 'ab', None, […], …]", 'A–B (3)', '<builtin_function_or_method>')
    """
    if isinstance(value, Edge):
        return named(value)
    if type(value) is int and value.bit_length() > 100:
        return "<a huge number>"
    if isinstance(value, Handle) or type(value) in (int, float, bool, str, type(None)):
        text = repr(value)
        return text if len(text) <= _MOST_LETTERS else text[:_MOST_LETTERS] + "…"
    if type(value) in (list, tuple) and isinstance(value, list | tuple):
        items = [] if nested else [shown(item, True) for item in value[:_MOST_ITEMS]]
        text = ", ".join(items + ["…"] * (len(items) < len(value)))
        return f"[{text}]" if type(value) is list else f"({text})"
    return f"<{type(value).__name__}>"
