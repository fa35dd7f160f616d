"""The incremental minimum spanning forest."""

from retroforest.pages.ui import lesson_page, navigation


def render() -> None:
    """Draw the page."""
    lesson_page.show("incremental_msf")


if __name__ == "__main__":
    navigation.enter(render)
