"""Retroactive union-find."""

from retroforest.pages.ui import lesson_page, navigation


def render() -> None:
    """Draw the page."""
    lesson_page.show("union_find")


if __name__ == "__main__":
    navigation.enter(render)
