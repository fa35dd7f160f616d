"""The pseudocode of a query on checkpoints."""

from ...film.model import Code

QUERY = Code(
    "get_msf(t)",
    {
        "choose": "Dᵢ ← last checkpoint up to t",
        "loop": "for each later update up to t:",
        "replay": "  add its edge to Dᵢ",
        "answer": "answer ← the forest in Dᵢ",
        "undo": "undo them, latest first",
        "return": "return answer",
    },
)
