"""The names of the months in Portuguese, Spanish, French and German."""

import re

from .table import without_accents

_NAMES = {
    "Jan": "janeiro enero ene janvier janv januar janner",
    "Feb": "fevereiro fev febrero fevrier fevr februar",
    "Mar": "marco marzo mars marz maerz mrz",
    "Apr": "abril abr avril avr",
    "May": "maio mai mayo",
    "Jun": "junho junio juin juni",
    "Jul": "julho julio juillet juil juli",
    "Aug": "agosto ago aout",
    "Sep": "setembro set septiembre setiembre septembre",
    "Oct": "outubro out octubre octobre oktober okt",
    "Nov": "novembro noviembre novembre",
    "Dec": "dezembro dez diciembre dic decembre dezember",
}
_ENGLISH = {
    name: month for month, names in _NAMES.items() for name in [month.lower(), *names.split()]
}
_WORD = re.compile(r"([^\W\d_]{3,})\.?")
_FILLER = re.compile(r"(?<=\d)(er|\.?[º°]|\.(?= ?[A-Za-z]))| del?(?= )", re.IGNORECASE)


def in_english(date: str) -> str:
    """Put a date's month into English, and drop the small words around it.

    >>> in_english("1º de março de 2020"), in_english("13. Okt. 1990"), in_english("3-déc-99")
    ('1 Mar 2020', '13 Oct 1990', '3-Dec-99')
    """
    if not _WORD.search(date):
        return date
    english = _WORD.sub(lambda word: _ENGLISH.get(without_accents(word[1]).lower(), word[0]), date)
    return _FILLER.sub("", english)
