"""The course: every lesson, in teaching order."""

from . import incremental_msf, link_cut, rebuild, splay, stt, timeline, union_find
from .lesson import Lesson

SECTIONS: dict[str, tuple[Lesson, ...]] = {
    "Retroactive forests": (incremental_msf.LESSON, timeline.LESSON, rebuild.LESSON),
    "Dynamic trees": (splay.LESSON, link_cut.LESSON, stt.LESSON, union_find.LESSON),
}
LESSONS = {lesson.slug: lesson for section in SECTIONS.values() for lesson in section}
