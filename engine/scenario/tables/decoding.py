"""Turn bytes into text, and refuse what is not text."""

import codecs
import re

from ..values import InputError, quote
from .table import Doubt

SAVE_AS = "Save the table as CSV or as an .xlsx workbook."
_CHOOSE = "Save the file as UTF-8, or choose its encoding (--encoding)."
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls), or one with a password",
    b"%PDF-": "a PDF document",
    b"\x1f\x8b": "a gzip archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_BYTE_ORDER_MARKS = {  # UTF-32 comes first: its mark starts with that of UTF-16.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp932", "gb18030", "cp949", "big5"]
_SAMPLE_BYTES = 200_000
_FEW_BYTES = 100
_DOUBLE_BYTE = ("gb18030", "cp949", "big5", "cp932")

# What Polish, Czech and Hungarian look like when they are read as Western text: "£ódŸ" for
# Łódź, "Gdañsk" for Gdańsk. A statistical detector cannot tell the two apart in a list of names.
_NOT_WESTERN = re.compile(
    r"[£¥¯¿¾][a-zà-ÿ]|[A-Za-zà-ÿ][¹¿Ÿ¥£¯¾]|[A-Za-zà-ÿ]³[a-zà-ÿ]|[a-z]{2}³|ñ(?![aeiouáéíóú])|"
    r"[œŒ](?![uidst])|[a-z]æ\b|ê[bdgkpz]|[ìù][a-zà-ÿ]|ø[eíáì]|õ(?![ei])r|È[a-z]|\ufffd"
)
_LATIN_2 = re.compile(rb"[A-Za-z][\xb1\xb6\xbc]|[\xa6\xb6][a-z]")  # ą, ś, ź and Ś in ISO 8859-2


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """Return the text of a file, and a notice if its encoding is a guess."""
    for start, kind in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise InputError(f"The file is {kind}, which cannot be read. {SAVE_AS}")
    encoding = encoding or _unicode_form(data)
    if encoding:
        return _decode_as(data, encoding), []
    start = data[:4096]
    if len(re.findall(rb"[\x01-\x08\x0e-\x19\x1c-\x1e]", start)) > max(2, len(start) // 50):
        raise InputError(f"The file holds binary data, not text. {SAVE_AS}")
    if _is_mostly_utf8(data):
        return _decode_as(data, "utf-8"), []
    encoding, rival = _guess_code_page(data)
    text = _decode_as(data, encoding)
    words = (word for word in re.finditer(r"[^\s,;|\"]+", text) if not word[0].isascii())
    example = next((word[0] for word in words), "")
    if rival and (other := example.encode(encoding, "replace").decode(rival, "replace")) != example:
        doubt = (
            f"The file is not UTF-8. It is read as {encoding}, which gives {quote(example)}, but "
            f"{rival} would give {quote(other)}. Choose the encoding (--encoding)."
        )
        return text, [Doubt(doubt)]
    return text, [
        f"The file is not UTF-8, so its encoding is a guess: {encoding}, which gives "
        f"{quote(example)}. If that looks wrong, choose the encoding (--encoding)."
    ]


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = len(re.findall(r"\r\n?|\n", _text_before(data, error.start, encoding))) + 1
        raise InputError(
            f"On line {line}: the byte 0x{data[error.start : error.start + 1].hex()} is not "
            f"valid in the encoding {encoding}. {_CHOOSE}"
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"{quote(encoding)} is not a known text encoding. Choose one such as utf-8, "
            "cp1250 or cp1252 (--encoding)."
        ) from None


def _text_before(data: bytes, end: int, encoding: str) -> str:
    try:
        return data[:end].decode(encoding)
    except ValueError:
        return data[:end].decode("latin-1")


def _unicode_form(data: bytes) -> str | None:
    """The encoding that a byte-order mark declares, or that UTF-16's zero bytes give away."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:1000:2], data[1:1000:2]
    for encoding, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if high.count(0) > len(high) / 4 and high.count(0) > 10 * low.count(0):
            return encoding
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    """Whether this is UTF-8, though perhaps damaged. A code page would garble all of that."""
    if data.isascii():
        return True
    text = data.decode("utf-8", "ignore")
    bad_bytes = len(data) - len(text.encode())
    good_letters = len(text) - len(text.encode("ascii", "ignore"))
    return good_letters >= bad_bytes


def _rival(sample: bytes, encoding: str) -> str | None:
    """Chinese, Japanese and Korean share their bytes, and a few names do not tell them apart."""
    if len(sample) >= _FEW_BYTES or encoding not in _DOUBLE_BYTE:
        return None
    others = (other for other in _DOUBLE_BYTE if other != encoding)
    return next((e for e in others if "\ufffd" not in sample.decode(e, "replace")), None)


def _guess_code_page(data: bytes) -> tuple[str, str | None]:
    """The likely code page, and its rival if the evidence is weak.

    Only words that are not plain ASCII count, since the rest reads the same in all.
    """
    first = re.search(rb"[\x80-\xff]", data)
    start = max(0, first.start() - 50) if first else 0
    words = re.findall(rb"[@-\xff]+", data[start : start + _SAMPLE_BYTES])
    sample = b" ".join(word for word in words if not word.isascii())
    # In Latin scripts, accented letters are the smaller part of their words.
    plain = sample.decode("ascii", "ignore").replace(" ", "")
    if len(plain) < 0.55 * len(sample) and re.search(rb"[\x80-\xff][@-\xff]", sample):
        from charset_normalizer import from_bytes

        best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
        if best and best.encoding not in ("cp1252", "cp1250"):
            return best.encoding, _rival(sample, best.encoding)
    if _LATIN_2.search(sample) and not re.search(rb"[\x80-\x9f]", sample):
        return "iso8859-2", None
    signs = _NOT_WESTERN.findall(sample.decode("cp1252", "replace"))
    if len(signs) > sample.count(b" ") / 20:
        is_weak = len(signs) == 1 and signs[0].isalpha()
        return "cp1250", "cp1252" if is_weak else None
    return "cp1252", "cp1250" if signs else None
