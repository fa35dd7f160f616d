"""One rotation that the student asks for, which a search tree may refuse."""

from collections.abc import Hashable
from dataclasses import replace

import networkx as nx

from ...film.question import Question
from ...forests.stt.search_forest import IllegalRotationError, SearchForest
from .stage import Stage, in_focus
from .stt_questions import may_rotate
from .stt_words import ROTATE


def rotate(stage: Stage, v: str) -> None:
    """Rotate v. A forbidden rotation is shown with the boundary that it would create."""
    if not isinstance(stage.forest, SearchForest):
        stage.keep("A link-cut tree has no free rotations.", None, id="no-free-rotation")
        return
    if stage.forest.parent(v) is None:
        say = f"{v} is the root of its search tree, so it has no parent to rotate with."
        stage.keep(say, None, id=f"no-parent:{v}", glows={v: "focus"})
        return
    question = may_rotate(v, stage.forest.snapshot())
    try:
        stage.forest.rotate(v)
    except IllegalRotationError as error:
        _forbidden(stage, error.boundary, question)
    else:
        if stage.recording:
            stage.moments[-1] = replace(stage.moments[-1], question=question)


def _forbidden(stage: Stage, boundary: tuple[Hashable, ...], question: Question) -> None:
    v, g, a = boundary
    p = stage.forest.parent(v)
    inside = nx.restricted_view(nx.Graph(stage.forest.edges()), boundary, [])
    stage.keep(
        f"Forbidden: {v} is 1-cut and its parent {p} is a separator. With {v} above it, the "
        f"subtree of {p} would touch three vertices, {v}, {g} and {a}, and a 2-cut tree "
        "allows two.",
        ROTATE.at("refuse"),
        id=f"forbidden:{v}",
        step="forbidden",
        question=question,
        tags={v: "v", p: "p"},
        glows=in_focus(boundary),
        roles=dict.fromkeys(nx.node_connected_component(inside, p), "leave"),
    )
