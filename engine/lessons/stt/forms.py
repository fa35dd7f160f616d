"""The operations that the lesson offers."""

from ...film.controls import Form
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.script import form

_FORMS = [
    form(ops.Rotate, "Rotate (free mode)"),
    form(ops.Access, "Node to root"),
    form(ops.Link, "Link"),
    form(ops.Cut, "Cut"),
    form(ops.Connected, "Connected?"),
    form(ops.PathWeight, "Path weight"),
    form(ops.FindRoot, "Find root (rooted)"),
    form(ops.Lca, "Common ancestor (rooted)"),
    form(ops.Evert, "Evert (rooted)"),
]


def forms_for(scenario: Scenario) -> list[Form]:
    """Until there is an edge, Link stands alone."""
    linked = any(isinstance(op, ops.Link) for op in scenario.operations)
    return _FORMS if linked else [form(ops.Link, "Link")]
