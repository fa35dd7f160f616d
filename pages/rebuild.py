"""The rebuild at each perfect square."""

from retroforest.pages.ui import lesson_page, navigation


def render() -> None:
    """Draw the page."""
    lesson_page.show("rebuild")


if __name__ == "__main__":
    navigation.enter(render)
