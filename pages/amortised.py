"""Amortised cost."""

from retroforest.pages.ui import lesson_page, navigation


def render() -> None:
    """Draw the page."""
    lesson_page.show("amortised")


if __name__ == "__main__":
    navigation.enter(render)
