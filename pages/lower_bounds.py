"""The reductions from matrix-vector multiplication."""

from retroforest.pages.ui import lesson_page, navigation


def render() -> None:
    """Draw the page."""
    lesson_page.show("lower_bounds")


if __name__ == "__main__":
    navigation.enter(render)
