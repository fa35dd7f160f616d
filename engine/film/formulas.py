"""Formulas as MathML, which browsers typeset with no script and no download."""

import re
from functools import cache

from latex2mathml.converter import convert

# Browsers would set "log n" with no space in it, and "|D|" with the spaces of a relation.
_FUNCTION = re.compile(r"<mi>(log|max|min|deg)</mi>")
_SPACED_FUNCTION = r'<mo lspace="0.1em" rspace="0.17em">\1</mo>'
# A font's prime is raised already. As a superscript it would be too small to see.
_PRIME = re.compile(r"(\\[A-Za-z]+|[A-Za-z])'")
_BAR = re.compile(r'<mo stretchy="false">&#x0007C;</mo>')
_TIGHT_BAR = '<mo stretchy="false" lspace="0" rspace="0">|</mo>'


@cache
def mathml(latex: str, display: bool = False) -> str:
    """The course's own LaTeX as one `math` element. With `display`, it takes a line to itself."""
    made = convert(_PRIME.sub(r"{\1\\text{′}}", latex), display="block" if display else "inline")
    if "\\" in made:  # an unknown command is passed through as it stands
        raise ValueError(f"This formula has a command that cannot be typeset: {latex}")
    return _BAR.sub(_TIGHT_BAR, _FUNCTION.sub(_SPACED_FUNCTION, made))
