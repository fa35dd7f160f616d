"""Split text into rows, at a delimiter that is given or detected."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, count, islice

from ..progress import tracked
from ..values import InputError, quote
from .dates import looks_like_date
from .decoding import SAVE_AS
from .header import find_named_header
from .headings import Recogniser
from .numbers import looks_like_number
from .options import ReadOptions
from .rows import TOP_ROWS, Row, Rows, as_rows, collect
from .table import MAX_COLUMNS, PLAIN_SPACES, WHITESPACE, tidy

_DELIMITERS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ",", "space": WHITESPACE}
_SPELLINGS = {**_DELIMITERS, "\\t": "\t", "whitespace": WHITESPACE}
_COMMENT_MARKS = ("#", "%")
_SAMPLE_LENGTH = 200_000
_PIECE_LENGTH = 10_000
# A value in a whitespace list: in quotes, or a date with its time of day, or a word.
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\d[\d./-]{5,9} \d\d?:\d\d[^ \t]*|[^ \t]+)')
_NOT_BARE = re.compile(r'[#%":\x0b\x0c\x1c-\x1f]')
_QUOTED_LINE = re.compile(r'(?m)^"((?:[^"\n]|"")*+)"[,;\t]*$')


def split_text(text: str, options: ReadOptions, recognise: Recogniser) -> tuple[Rows, str]:
    """Return the rows of a text, and the delimiter that was used."""
    delimiter = options.delimiter
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\0", "").lstrip("\ufeff").rstrip("\x1a")
    if re.match(r'\s*(<\?xml|<!doctype|<html|<table|(\[\s*)?\{\s*")', text, re.IGNORECASE):
        raise InputError(f"The text starts like JSON, XML or HTML, not like a table. {SAVE_AS}")
    # Lines that are not part of the table are emptied, so that the others keep their numbers.
    text = re.sub(r"(?m)^```\w*$", "", text) if "```" in text else text
    if declared := re.match(r'(?i)"?sep=(.)"?[,;\t]*\n', text):
        text, delimiter = text[declared.end() - 1 :], delimiter or declared[1]
    if not delimiter and ";" in text[:200] and not re.search(r";(?![ \t]*$)", text, re.MULTILINE):
        text = text.replace(";", "")  # They only end the lines.
    if _has_quoted_lines(text):
        text = _QUOTED_LINE.sub(lambda line: line[1].replace('""', '"'), text)
    delimiter = _spelled(delimiter) if delimiter else _detect(text, recognise)
    return collect(tracked(_rows(text, delimiter), "Reading", text.count("\n"))), delimiter


def _has_quoted_lines(text: str) -> bool:
    """Whether a spreadsheet took each line for one value, and saved it in quotes."""
    lines = [line for line in text[:_SAMPLE_LENGTH].split("\n")[:TOP_ROWS] if line.strip(",;\t ")]
    quoted = [match[1] for line in lines if (match := _QUOTED_LINE.fullmatch(line))]
    if len(quoted) == len(lines):
        return any(re.search(r"[,;|\t]| \d", line) for line in quoted)
    # It may have quoted only the lines that have a comma.
    marks = {line.count(";") for line in lines}
    return any(";" in line for line in quoted) and len(marks) == 1


def _spelled(choice: str) -> str:
    delimiter = _SPELLINGS.get(choice.lower(), choice)
    if len(delimiter) != 1 or delimiter in '"\r\n\0':
        raise InputError(
            f"{quote(choice)} cannot be a delimiter. Choose one character, or one of "
            f"{', '.join(_DELIMITERS)} (--delimiter)."
        )
    return delimiter


def _detect(text: str, recognise: Recogniser) -> str:
    """Prefer the delimiter that reveals a header, then the one with the most regular rows."""
    sample = text.lstrip("\n")[:_SAMPLE_LENGTH]
    scores: dict[str, tuple[bool, float]] = {}
    for delimiter in _DELIMITERS.values():
        rows: list[Row] = []
        with suppress(InputError):  # It is reported later, if this delimiter wins.
            rows.extend(islice(_rows(sample, delimiter), 2 * TOP_ROWS))
        data = [row for row in rows if not row.comment]
        widths = Counter(len(row.cells) for row in data if len(row.cells) > 1)
        regular = max(widths.values(), default=0) / max(len(data), 1)
        if delimiter == WHITESPACE:
            cut = [cell for row in data for cell in row.cells if re.search("[,;|]", cell)]
            if cut and all(map(looks_like_number, cut)) and min(widths, default=0) > 2:
                regular += 0.01  # In "A B 2,5" the comma is part of a number.
            elif len(cut) * 2 > len(data):
                continue  # "A, B, 4" is not a whitespace list.
        scores[delimiter] = (find_named_header(rows, recognise, delimiter) is not None, regular)
    best = max(scores, key=lambda delimiter: scores[delimiter])
    if best == "\t" and not scores[best][0] and _mixes_spaces_and_tabs(sample):
        return WHITESPACE
    return best if any(scores[best]) else max(",;\t|", key=sample.count)


def _mixes_spaces_and_tabs(sample: str) -> bool:
    """Whether spaces set values apart too, as in `7 8<tab>6`, and are not inside names."""

    def is_value(text: str) -> bool:
        return looks_like_number(text) or looks_like_date(text)

    rows = [row for row in islice(_words(sample), TOP_ROWS) if not row.comment]
    if len({row.width for row in rows}) != 1 or rows[0].width < 3:
        return False
    if not all(is_value(text) for row in rows for text in row.cells[2:]):
        return False
    sources, targets = ({row.cells[i] for row in rows} for i in (0, 1))
    if not (sources & targets or all(map(is_value, sources | targets))):
        return False
    lines = sample.split("\n", rows[-1].line)
    fields = [field for row in rows for field in enumerate(lines[row.line - 1].split("\t"))]
    return any(" " in text.strip() and (i < 2 or not is_value(text.strip())) for i, text in fields)


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    if delimiter == WHITESPACE:
        yield from _checked(_words(text))
    elif '"' in text:  # A value in quotes may go on over several lines.
        yield from _checked(_fields(text, delimiter))
    else:
        line = 1
        for piece in _pieces(text):
            bare = _bare_rows(piece, delimiter, line)
            yield from bare or _checked(_fields(piece, delimiter, line))
            line += piece.count("\n")


def _checked(rows: Iterator[Row]) -> Iterator[Row]:
    for row in rows:
        if len(row.cells) > MAX_COLUMNS and any(row.cells[MAX_COLUMNS:]):
            raise InputError(f"On line {row.line}: the limit is {MAX_COLUMNS} columns.")
        del row.cells[MAX_COLUMNS:]
        if any(row.cells):
            yield row


def _bare_rows(piece: str, delimiter: str, line: int) -> list[Row] | None:
    """A quick way for the usual CSV, which has nothing to trim, to skip or to refuse."""
    text = "\n" + piece.removesuffix("\n") + "\n"
    flat = text.replace(delimiter, "\n")
    if (
        len(piece) > csv.field_size_limit()
        or any(f"\n{start}" in text for start in (*_COMMENT_MARKS, delimiter, "\n"))
        or (" " in flat and ("\n " in flat or " \n" in flat))
        or not flat.replace("\n", " ").isprintable()
        or (delimiter == "|" and "-" in text)
    ):
        return None
    rows = [written.split(delimiter) for written in text[1:-1].split("\n")]
    if max(map(len, rows)) > MAX_COLUMNS:
        return None
    return list(as_rows(count(line), rows))


def _pieces(text: str) -> Iterator[str]:
    """Some whole lines at a time."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _PIECE_LENGTH) + 1 or len(text)
        yield text[start:end]
        start = end


def lines_of(text: str) -> Iterator[str]:
    """With their ends. They come in pieces, since a stream takes four bytes for each letter."""
    return chain.from_iterable(map(io.StringIO, _pieces(text)))


def _words(text: str) -> Iterator[Row]:
    """The rows of a whitespace list, where # and % start comments."""
    for number, written in enumerate(lines_of(text), 1):
        if written.isascii() and not _NOT_BARE.search(written):
            if words := written.split()[: MAX_COLUMNS + 1]:
                yield Row(number, words)
            continue
        if not (line := tidy(written)):
            continue
        if not line.isascii() and len(line.replace("\t", " ").split(" ")) < 3:
            line = line.translate(PLAIN_SPACES)
        comment = line.startswith(_COMMENT_MARKS)
        cells = []
        for word in islice(_WORD.finditer(line.lstrip("#%")), MAX_COLUMNS + (not comment)):
            if word[0] in _COMMENT_MARKS:
                break
            if (cell := tidy(word[2] or word[1])) or not word[2]:
                cells.append(cell)
        yield Row(number, cells, comment)


def _fields(text: str, delimiter: str, first: int = 1) -> Iterator[Row]:
    """The rows of CSV. A line that starts with # is a comment only if it has a single value."""
    text = re.sub(rf'" +(?={re.escape(delimiter)}|\n|\Z)', '"', text)
    trim = str.strip if text.isascii() else tidy
    reader = csv.reader(lines_of(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = first
    try:
        for fields in reader:
            if any(fields) and not (delimiter == "|" and _is_rule(fields)):
                row = Row(line, list(map(trim, fields)))
                comment = row.cells[0].startswith(_COMMENT_MARKS) and row.width == 1
                yield row._replace(comment=True) if comment else row
            line = reader.line_num + first
    except csv.Error:
        written = next(islice(lines_of(text), line - first, None), "").strip()
        raise InputError(
            f"On line {line}: {quote(written)} has a quotation mark that is not closed at the "
            f"end of its value, or a value of more than {csv.field_size_limit():,} characters."
        ) from None


def _is_rule(fields: list[str]) -> bool:
    """Whether this is the line of dashes under the header of a Markdown table."""
    joined = "".join(fields)
    return "--" in joined and not joined.strip("-:+ ")
