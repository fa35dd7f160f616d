"""Scenarios as text that fits in a URL: a version, a dot, and the packed scenario file."""

import base64
import zlib

from .limits import MAX_LINK_UNPACKED_BYTES, MB
from .model import Scenario
from .storage import read_scenario, write_scenario
from .values import InputError, quote

VERSION = "1"
_DAMAGED = "The link is damaged or cut off. Ask for it again, or for the scenario file."


def pack(scenario: Scenario) -> str:
    """Pack a scenario into URL-safe text.

    >>> unpack(pack(Scenario(title="Roads"))).title
    'Roads'
    """
    packed = zlib.compress(write_scenario(scenario).encode())
    return f"{VERSION}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"


def unpack(text: str) -> Scenario:
    """Read what `pack` wrote, or raise an `InputError`."""
    version, dot, body = text.partition(".")
    if not dot or not version.isdecimal():
        raise InputError(_DAMAGED)
    if version != VERSION:
        raise InputError(
            f"This link has format version {quote(version)}, and this Retroforest reads "
            f"version {VERSION}. Update Retroforest to open it."
        )
    unpacker = zlib.decompressobj()
    try:
        packed = base64.urlsafe_b64decode(body + "==")
        data = unpacker.decompress(packed, MAX_LINK_UNPACKED_BYTES + 1)
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    if len(data) > MAX_LINK_UNPACKED_BYTES:
        limit = MAX_LINK_UNPACKED_BYTES // MB
        raise InputError(f"The link unpacks to more than the limit of {limit} MB.")
    if not unpacker.eof:
        raise InputError(_DAMAGED)
    return read_scenario(data)
