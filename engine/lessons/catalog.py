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
    "A retroactive structure lets you add an edge at any moment of the past, and ask for the "
    "minimum spanning forest at any other. It stays fast by keeping about √m checkpoints, D₀ to "
    "Dₖ, and replaying only what comes after the nearest one. Here you watch the real structures "
    "answer, down to each rotation."
)
