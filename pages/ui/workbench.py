"""A second path to the workbench, which every host shares."""

from ...engine.course.workbench import Workbench

__all__ = ["Workbench"]
