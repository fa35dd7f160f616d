"""Which film of a scenario to make."""

from collections.abc import Collection


class View(dict[str, str]):
    """Which film of a scenario to make. It can come from a URL, so odd values fall back."""

    def integer(self, name: str, low: int, high: int, default: int) -> int:
        """The value of `name` if it is a whole number from `low` to `high`, else `default`."""
        text = self.get(name, "")
        valid = text.isascii() and text.isdecimal() and len(text) < 10 and low <= int(text) <= high
        return int(text) if valid else default

    def choice(self, name: str, options: Collection[str], default: str = "") -> str:
        """The value of `name` if it is one of `options`, else `default`."""
        return self[name] if self.get(name) in options else default
