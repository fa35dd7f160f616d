"""Add edges at any time, and drag the timeline."""

from retroforest.pages.ui import lesson_page, navigation


def render() -> None:
    """Draw the page."""
    lesson_page.show("timeline")


if __name__ == "__main__":
    navigation.enter(render)
