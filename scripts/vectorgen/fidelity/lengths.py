"""Lengths that end on a round number or pass one, where a buffer or a block may end too."""

from __future__ import annotations

from collections.abc import Iterator

from .. import section1
from ..body.grids import LatLon
from ..body.message import Message
from ..body.packing import Bitmap, Repeating
from ..definition import CORE
from ..vector import About, Json
from .requests import Body, Requests
from .starting_points import old_section

# Sections 0, 2 and 5, and the fixed part of section 4.
_FRAME = 8 + 32 + 4 + 11
_TOTALS = {
    1200: "a multiple of 120, so that it needs no padding",
    1280: "a multiple of 256",
    1278: "a number with 254 in its last octet",
    4096: "a whole block of 4,096",
    4098: "two more than 4,096, so that its 7777 lies in two blocks",
    65536: "the first number that needs three octets",
}
_LIMITS = (1 << 11, 1 << 12, 1 << 13, 1 << 14, 1 << 15)


def _row(points: int, bitmap: Bitmap | None = None) -> Body:
    """One row of eight-bit values, so that each point adds an octet."""
    grid = LatLon(ni=points, nj=1, first=(45000, 0), last=(45000, 5 * (points - 1)), dj=5)
    return Body(Message(grid=grid, bitmap=bitmap, data=Repeating()), ("numberOfPoints", "average"))


def _about(name: str, reason: str, section: int = 0) -> About:
    octets = (1, 3) if section else (5, 7)
    return About(f"size/{name}", reason, ("length",), octets=octets, section=section)


def vectors(requests: Requests) -> Iterator[Json]:
    own = requests.sheet({}).length
    for total, what in _TOTALS.items():
        about = _about(f"total-{total}", f"The message's length is {what}.")
        yield from requests.every_operation(about, _row(total - _FRAME - own))
        reason = f"Before it gets its local part, the message's length is {what}."
        about = _about(f"total-{total}/before", reason)
        yield requests.encode(about, _row(total - _FRAME - 28), {})

    for turn, length in enumerate((120, 128, 256, 512, 32768, 65536)):
        about = _about(f"data-{length}", f"Section 4 has exactly {length} octets.", 4)
        yield from requests.shared_out(turn, about, _row(length - 11))
    for turn, length in enumerate((128, 254, 256)):
        about = _about(f"bitmap-{length}", f"Section 3 has exactly {length} octets.", 3)
        body = _row(8 * (length - 6), Bitmap("00100001", length - 6))
        yield from requests.shared_out(turn, about, body)
    yield from _passing(requests, own)


def _passing(requests: Requests, own: int) -> Iterator[Json]:
    for limit in _LIMITS:
        reason = f"The local part takes the total length past {limit}."
        about = _about(f"grows-past-{limit}", reason)
        yield requests.encode(about, _row(limit - _FRAME - 30), {})
    limit = _LIMITS[CORE.index(requests.number)]
    longest = old_section(14, {})
    reason = f"A shorter local part brings the total length back under {limit}."
    about = _about(f"shrinks-under-{limit}", reason)
    yield requests.encode(about, _row(limit - _FRAME - own - 2), {}, start=longest)

    reason = "The length of the new local part is added to a last octet that carries."
    for length in (28, 40):
        body = _row(510 - _FRAME - length)
        start = section1.section(body.head({}), None, length)
        yield requests.encode(_about(f"carries/from-{length}", reason), body, {}, start=start)
