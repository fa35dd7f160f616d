"""What a user can say about a file, where its content does not settle it."""

from dataclasses import dataclass
from typing import Final, Literal

NO_COLUMN: Final = "none"
DateOrder = Literal["day-first", "month-first"]
DecimalMark = Literal["point", "comma"]
DATE_ORDERS: tuple[DateOrder, ...] = ("day-first", "month-first")
DECIMAL_MARKS: tuple[DecimalMark, ...] = ("point", "comma")


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file. Whatever is `None` is detected.

    A column or a sheet is given by its name, or by its number counted from 1. `NO_COLUMN` as
    `weight`, `time` or `end` means that no column is used for it.
    """

    source: str | None = None
    target: str | None = None
    weight: str | None = None
    time: str | None = None
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    encoding: str | None = None
    delimiter: str | None = None
    sheet: str | None = None
    header: bool | None = None
    end: str | None = None
    format: str | None = None


DETECT: Final = ReadOptions()


def find_choice(choice: str, names: list[str]) -> int | None:
    """The index of the column or sheet that an option names. A name wins over a number.

    >>> find_choice("KM", ["from", "to", "km"]), find_choice("2", ["from", "to", "km"])
    (2, 1)
    """
    if choice in names:
        return names.index(choice)
    folded = [name.strip().casefold() for name in names]
    numbers = [str(index + 1) for index in range(len(names))]
    wanted = choice.strip().casefold()
    for spellings in (folded, numbers):
        if wanted in spellings:
            return spellings.index(wanted)
    return None
