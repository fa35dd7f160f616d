"""The operations that a scenario is made of.

A field's name fixes its type, in forms and in files alike: `u` and `v` are vertices, `weight`
is a number, `time` is on the scenario's clock, and any other is a whole number from 1.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Any, ClassVar

from .values import Clock, InputError, Value, parse_name, parse_number, parse_time, quote


@dataclass(frozen=True, slots=True)
class Operation:
    """One thing that the user did. `op` is its name in files."""

    op: ClassVar[str]

    def arguments(self) -> dict[str, Any]:
        """The fields by name, in order."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def vertices(self) -> list[str]:
        """The vertices that it mentions."""
        return [getattr(self, name) for name in ("u", "v") if hasattr(self, name)]


@dataclass(frozen=True, slots=True)
class AddVertex(Operation):
    """Mention a vertex, so that it exists before it has an edge."""

    op = "add_vertex"
    v: str


@dataclass(frozen=True, slots=True)
class AddEdge(Operation):
    """Add the edge u-v, which exists from `time` on."""

    op = "add_edge"
    u: str
    v: str
    weight: Value
    time: Value

    def vertices(self) -> list[str]:
        return [self.u, self.v]


@dataclass(frozen=True, slots=True)
class OnVertex(Operation):
    """An operation whose one argument is a vertex."""

    v: str


@dataclass(frozen=True, slots=True)
class OnPair(Operation):
    """An operation whose arguments are two vertices."""

    u: str
    v: str


@dataclass(frozen=True, slots=True)
class Link(OnPair):
    """Join two trees by the edge u-v."""

    op = "link"
    weight: Value


@dataclass(frozen=True, slots=True)
class AddNode(OnVertex):
    """Make a splay tree of one node, whose value is `weight`."""

    op = "add_node"
    weight: Value


@dataclass(frozen=True, slots=True)
class CreateUnion(OnPair):
    """Unite the sets of u and v at `time`."""

    op = "create_union"
    time: Value


@dataclass(frozen=True, slots=True)
class DeleteUnion(Operation):
    """Take back the union at `time`."""

    op = "delete_union"
    time: Value


class Cut(OnPair):
    """Remove the edge u-v."""

    op = "cut"


class Connected(OnPair):
    """Ask whether u and v are together."""

    op = "connected"


class PathWeight(OnPair):
    """Ask for the sum of the weights from u to v."""

    op = "path_weight"


class HeaviestEdge(OnPair):
    """Ask for the heaviest edge from u to v."""

    op = "heaviest_edge"


class Lca(OnPair):
    """Ask for the lowest common ancestor."""

    op = "lca"


class Join(OnPair):
    """Put the sequence of v after that of u."""

    op = "join"


class Access(OnVertex):
    """Bring v to the top of its structure: access, NodeToRoot or splay."""

    op = "access"


class Evert(OnVertex):
    """Make v the root of its tree."""

    op = "evert"


class FindRoot(OnVertex):
    """Ask for the root of the tree of v."""

    op = "find_root"


class Rotate(OnVertex):
    """Try one rotation at v."""

    op = "rotate"


class Split(OnVertex):
    """Cut the sequence of v just before v."""

    op = "split"


class Reverse(OnVertex):
    """Reverse the sequence of v."""

    op = "reverse"


class Maximum(OnVertex):
    """Ask for the largest value in the sequence of v."""

    op = "maximum"


class OnKey(OnVertex):
    """An operation on the key v of a search tree."""


class Insert(OnKey):
    """Add the key, unless it is there."""

    op = "insert"


class Search(OnKey):
    """Ask whether the key is there."""

    op = "search"


class Delete(OnKey):
    """Remove the key, if it is there."""

    op = "delete"


@dataclass(frozen=True, slots=True)
class OnEdge(Operation):
    """An operation on an earlier edge, which goes by its number among the additions."""

    edge: int

    def vertices(self) -> list[str]:
        return []


class CancelEdge(OnEdge):
    """Make it so that the edge was never added."""

    op = "cancel_edge"


@dataclass(frozen=True, slots=True)
class DeleteEdge(OnEdge):
    """The edge is gone from `time` on."""

    op = "delete_edge"
    time: Value


class CancelDeletion(OnEdge):
    """Make it so that the edge was never deleted."""

    op = "cancel_deletion"


@dataclass(frozen=True, slots=True)
class Reweight(OnEdge):
    """A query of the offline problem: the base edge now has this `weight`."""

    op = "reweight"
    weight: Value


class BaseEdge(Link):
    """An edge that is there before any query of the offline problem."""

    op = "base_edge"


class Addition(Link):
    """A query of the offline problem: add this edge."""

    op = "addition"


@dataclass(frozen=True, slots=True)
class SetValue(Operation):
    """Give `item` of a list this value. One past the end makes the list longer."""

    op = "set_value"
    item: int
    weight: Value


@dataclass(frozen=True, slots=True)
class RangeSum(Operation):
    """Ask for the sum of the items from `left` to `right`."""

    op = "range_sum"
    left: int
    right: int


@dataclass(frozen=True, slots=True)
class Resize(Operation):
    """Make the matrix `size` by `size`, with as many vectors."""

    op = "resize"
    size: int


@dataclass(frozen=True, slots=True)
class FlipEntry(Operation):
    """Flip one entry of the matrix."""

    op = "flip_entry"
    row: int
    column: int


class FlipVector(FlipEntry):
    """Flip entry `column` of vector number `row`."""

    op = "flip_vector"


class Append(Operation):
    """Put one more item at the end of the doubling array."""

    op = "append"


class Pop(Operation):
    """Take the last item out of the doubling array."""

    op = "pop"


class Increment(Operation):
    """Add 1 to the binary counter."""

    op = "increment"


class Decrement(Operation):
    """Subtract 1 from the binary counter."""

    op = "decrement"


_ON_FORESTS = (AddVertex, Link, Cut, Connected, PathWeight, Access, Evert, FindRoot, Lca)
KINDS: dict[str, tuple[type[Operation], ...]] = {
    "amortised": (Append, Pop, Increment, Decrement),
    "graph": (AddVertex, AddEdge, CancelEdge, DeleteEdge, CancelDeletion),
    "matrix": (Resize, FlipEntry, FlipVector),
    "offline": (AddVertex, BaseEdge, Addition, Reweight, SetValue, RangeSum),
    "splay": (Insert, Search, Delete, AddNode, Access, Split, Join, Reverse, Maximum),
    "link_cut": (*_ON_FORESTS, HeaviestEdge),
    "stt": (*_ON_FORESTS, Rotate),
    "union_find": (AddVertex, CreateUnion, DeleteUnion, Connected),
}
"""Each kind of scenario, and the operations that it may hold."""


def parse_operation(written: Mapping[str, object], kind: str, clock: Clock) -> Operation:
    """Read an operation from a form or a file: `op`, and the text of each field.

    >>> parse_operation({"op": "add_vertex", "v": "01"}, "graph", "number")
    AddVertex(v='01')
    """
    for operation in KINDS[kind]:
        if operation.op == written.get("op"):
            if issubclass(operation, OnKey) and not str(written.get("v", "")).strip():
                raise InputError("Type a key, such as 5.")
            names: tuple[str, ...] = operation.__match_args__
            return operation(*(_parse_field(name, written.get(name), clock) for name in names))
    raise InputError(f"{quote(written.get('op'))} is not an operation of the kind “{kind}”.")


def _parse_field(name: str, written: object, clock: Clock) -> str | Value:
    if not isinstance(written, (str, int, Decimal)) or isinstance(written, bool):
        raise InputError(f"The field {quote(name)} is missing, or is neither text nor a number.")
    text = str(written)
    if name in ("u", "v"):
        return parse_name(text, "Each vertex")
    if name == "time":
        return parse_time(text, clock)
    number = parse_number(text, f"The {name}")
    if name != "weight" and not (isinstance(number, int) and 1 <= number < 10**9):
        raise InputError(f"The {name} must be a whole number from 1, not {quote(text)}.")
    return number
