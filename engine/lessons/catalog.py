"""The course: every lesson, in teaching order."""

from . import (
    connectivity,
    dynamic_msf,
    full_retroactivity,
    incremental_msf,
    lifespans,
    link_cut,
    lower_bounds,
    offline,
    rebuild,
    splay,
    stt,
    timeline,
    union_find,
)
from .lesson import Lesson

SECTIONS: dict[str, tuple[Lesson, ...]] = {
    "Retroactive forests": (incremental_msf.LESSON, timeline.LESSON, rebuild.LESSON),
    "Dynamic trees": (splay.LESSON, link_cut.LESSON, stt.LESSON, union_find.LESSON),
    "Full retroactivity": (
        dynamic_msf.LESSON,
        full_retroactivity.LESSON,
        connectivity.LESSON,
        lifespans.LESSON,
    ),
    "Limits and costs": (lower_bounds.LESSON, offline.LESSON),
}
LESSONS = {lesson.slug: lesson for section in SECTIONS.values() for lesson in section}
WELCOME = (
    "A retroactive structure lets you change its past. The first one here takes an edge at any "
    "moment, and gives the minimum spanning forest at any other. For m edges it keeps about √m "
    "checkpoints, D₀ to Dₖ, and a query replays only the edges since the last one before its time. "
    "You watch the real structures answer, down to each rotation."
)
