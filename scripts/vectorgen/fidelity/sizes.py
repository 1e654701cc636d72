"""Messages whose lengths and counts need the top bit of two octets, or a third octet."""

from __future__ import annotations

from collections.abc import Iterator

from ..body.grids import LatLon
from ..body.message import Message
from ..body.packing import Repeating
from ..tables import DEFINITIONS
from ..vector import About, Json
from .requests import Body, Requests


def sized_body(ni: int, nj: int, width: int = 16) -> Body:
    """A grid with increments of a twentieth of a degree."""
    grid = LatLon(ni=ni, nj=nj, first=(60000, 0), last=(60000 - 50 * (nj - 1), 50 * (ni - 1)))
    return Body(Message(grid=grid, data=Repeating(width=width)), ("numberOfPoints", "average"))


def about_size(name: str, reason: str, ruling: str | None = None) -> About:
    return About(f"size/{name}", reason, ("length",), None, (5, 7), ruling, section=0)


def crosses(limit: int, body: Body, start: bytes, result: bytes) -> bool:
    lengths = [len(body.around(section).octets()) for section in (start, result)]
    return min(lengths) < limit <= max(lengths)


def vectors(requests: Requests) -> Iterator[Json]:
    reason = "The lengths of the message and of section 4 have the top bit of their middle octet."
    yield from requests.every_operation(about_size("past-32767", reason), sized_body(200, 100))

    reason = "The message and its section 4 each have more than 65,535 octets."
    yield from requests.every_operation(about_size("past-65535", reason), sized_body(300, 120))

    for key, grid in (
        ("Ni", LatLon(ni=36000, nj=2, first=(10, 0), last=(0, 359990))),
        ("Nj", LatLon(ni=2, nj=36001, first=(90000, 0), last=(-90000, 5))),
    ):
        about = About(f"size/{key}-past-32767", f"{key} has no sign.", octets=(7, 10), section=2)
        body = Body(Message(grid=grid, data=Repeating(width=8)), ("numberOfPoints", "average"))
        yield from requests.every_operation(about, body)

    own = requests.definition.section({})
    growing = sized_body(727, 45)
    assert crosses(1 << 16, growing, own[:28], own)
    reason = "The local part takes the total length past 65,535, and so into its first octet."
    yield requests.encode(about_size("grows-past-65535", reason), growing, {})

    shrinking, longest = sized_body(250, 129), DEFINITIONS[14].section({})
    assert crosses(1 << 16, shrinking, longest, own)
    reason = "A shorter local part brings the total length back under 65,536."
    about = about_size("shrinks-under-65536", reason, "new-local-part")
    yield requests.encode(about, shrinking, {}, start=longest)
