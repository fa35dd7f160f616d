"""Four algorithms that are not in the papers."""

from retroforest.pages.ui import lesson_page, navigation


def render() -> None:
    """Draw the page."""
    lesson_page.show("beyond")


if __name__ == "__main__":
    navigation.enter(render)
