"""The frames of the call stack in the graph lessons, and the views that step into them.

The view's `call` is the id of the step that is stepped into, such as "replay:7" or "top-up:3".
An edge of a top-up adds its place in order of time: "top-up:3:11".
"""

from ...film.model import Callee
from ...film.typeset import sub
from ...msf.edge import Edge
from ..view import View
from ..words import checkpoint, named, number
from .history import History

REBUILD = "rebuild()"
TO_THE_TOP = {"show": None, "call": None, "pin": None}
"""The change of view that leaves every close-up."""


def insertion_frame(history: History, edge: Edge) -> str:
    """A retroactive insertion."""
    return f"add_edge({edge.u}, {edge.v}, {number(edge.weight)}, {history.when(edge.time)})"


def arrival_frame(edge: Edge) -> str:
    """An insertion into an incremental MSF."""
    return f"add_edge({edge.u}, {edge.v}, {number(edge.weight)})"


def query_frame(when: str) -> str:
    """A query for the forest at a time."""
    return f"get_msf({when})"


def into_call(frame: str, call: str) -> Callee:
    """The step with the id `call`, in close-up."""
    return Callee(frame, {"show": "rotations", "call": call})


def into_checkpoint(index: int) -> Callee:
    """An insertion, as it reaches one checkpoint."""
    return Callee(checkpoint(index), {"show": "rotations", "call": None, "checkpoint": str(index)})


def into_replay(index: int, edge: Edge, place: int) -> Callee:
    """A query's replay of the edge whose `place` in order of time counts from 1."""
    return into_call(f"{checkpoint(index)}: add {named(edge)}", f"replay:{place}")


def into_rollback(index: int, edge: Edge, place: int) -> Callee:
    """The rollback of that replay."""
    return into_call(f"{checkpoint(index)}: undo {named(edge)}", f"undo:{place}")


def into_top_up(row: int) -> Callee:
    """The top-up of one new checkpoint."""
    return into_call(f"top up {sub('D′', row)}", f"top-up:{row}")


def asked_call(view: View) -> str:
    """The id of the call that the view steps into, if any."""
    return view.get("call", "") if view.get("show") == "rotations" else ""
