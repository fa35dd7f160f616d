"""Every exercise, and what the player is told about it. Nothing here runs a student's code."""

from .routines import access, add_edge, query, rebuild, splay, splay_tt

EXERCISES = {
    module.EXERCISE.id: module.EXERCISE
    for module in (add_edge, query, rebuild, splay, access, splay_tt)
}


def exercise_of(lesson: str) -> dict[str, object] | None:
    """The exercise of the lesson with that slug, if it has one. See `Exercise` in types.js."""
    for each in EXERCISES.values():
        if each.lesson == lesson:
            return {
                "id": each.id,
                "title": each.title,
                "brief": each.brief,
                "primitives": list(each.primitives.items()),
                "starter": each.starter,
                "solution": each.solution,
            }
    return None
