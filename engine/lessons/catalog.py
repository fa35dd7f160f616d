"""The course: every lesson, in teaching order."""

from . import (
    amortised,
    beyond,
    connectivity,
    dynamic_msf,
    full_retroactivity,
    incremental_msf,
    lifespans,
    link_cut,
    lower_bounds,
    offline,
    rebuild,
    retroactivity,
    splay,
    stt,
    timeline,
    union_find,
)
from .lesson import Lesson

SECTIONS: dict[str, tuple[Lesson, ...]] = {
    "Basics": (retroactivity.LESSON, amortised.LESSON),
    "Retroactive forests": (incremental_msf.LESSON, timeline.LESSON, rebuild.LESSON),
    "Dynamic trees": (splay.LESSON, link_cut.LESSON, stt.LESSON, union_find.LESSON),
    "Full retroactivity": (
        dynamic_msf.LESSON,
        full_retroactivity.LESSON,
        connectivity.LESSON,
        lifespans.LESSON,
    ),
    "Limits and costs": (lower_bounds.LESSON, offline.LESSON, beyond.LESSON),
}
LESSONS = {lesson.slug: lesson for section in SECTIONS.values() for lesson in section}
WELCOME = (
    "A retroactive structure lets you change its past. Add an edge that was forgotten long ago, "
    "and ask for the minimum spanning forest at any moment since. This course shows how that is "
    "done quickly, and why it works. You watch the real structures answer, and need to know only "
    "Kruskal’s algorithm and binary search trees."
)
