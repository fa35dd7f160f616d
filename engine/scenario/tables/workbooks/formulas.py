"""The text of a formula, for the message about one that has no saved result."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_MOST_KEPT = 1000
_LONGEST = 8192  # Excel takes no longer formula.


class Formulas:
    """A formula that was filled into many cells is written out only in the first of them."""

    def __init__(self) -> None:
        self._first: dict[str | None, tuple[str, str]] = {}

    def note(self, formula: "Element", place: str | None) -> None:
        """Keep a formula that later cells may share. Only the latest few are kept."""
        if formula.get("t") == "shared" and place and 0 < len(formula.text or "") <= _LONGEST:
            self._first.setdefault(formula.get("si"), (f"={formula.text}", place))
            if len(self._first) > _MOST_KEPT:
                del self._first[next(iter(self._first))]

    def text(self, formula: "Element", place: str | None) -> str:
        """The formula as it reads in the cell at `place`."""
        if formula.text or not place or formula.get("si") not in self._first:
            return f"={formula.text or ''}"
        from openpyxl.formula.translate import Translator

        return str(Translator(*self._first[formula.get("si")]).translate_formula(place))
