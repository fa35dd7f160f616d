"""The course: every lesson, in teaching order."""

from . import incremental_msf, rebuild, timeline
from .lesson import Lesson

SECTIONS: dict[str, tuple[Lesson, ...]] = {
    "Retroactive forests": (incremental_msf.LESSON, timeline.LESSON, rebuild.LESSON),
}
LESSONS = {lesson.slug: lesson for section in SECTIONS.values() for lesson in section}
