"""Messages whose lengths need their third octet, their top bit, or ECMWF's scaled form."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.grids import LatLon, vertical_coordinates
from ..body.message import Message
from ..body.packing import Bitmap, Repeating
from ..tables import DEFINITIONS
from ..vector import About, Json
from .bodies import HYBRID_LEVEL
from .requests import Body, Requests


def _body(ni: int, nj: int, width: int = 16) -> Body:
    """A grid with increments of a twentieth of a degree."""
    grid = LatLon(ni=ni, nj=nj, first=(60000, 0), last=(60000 - 50 * (nj - 1), 50 * (ni - 1)))
    return Body(Message(grid=grid, data=Repeating(width=width)), ("numberOfPoints", "average"))


def _with(body: Body, *, bitmap: Bitmap | None = None, scaled: bool = False) -> Body:
    return replace(body, message=replace(body.message, bitmap=bitmap, scaled_length=scaled))


LARGE_SCALED = _with(_body(2001, 1401, 24), scaled=True)


def _about(name: str, reason: str, ruling: str | None = None) -> About:
    return About(f"size/{name}", reason, ("length",), None, (5, 7), ruling, section=0)


def _crosses(limit: int, body: Body, start: bytes, result: bytes) -> bool:
    lengths = [len(body.around(section).octets()) for section in (start, result)]
    return min(lengths) < limit <= max(lengths)


def vectors(requests: Requests) -> Iterator[Json]:
    reason = "The lengths of the message and of section 4 have the top bit of their middle octet."
    yield from requests.every_operation(_about("past-32767", reason), _body(200, 100))

    reason = "The message and its section 4 each have more than 65,535 octets."
    yield from requests.every_operation(_about("past-65535", reason), _body(300, 120))

    for key, grid in (
        ("Ni", LatLon(ni=36000, nj=2, first=(10, 0), last=(0, 359990))),
        ("Nj", LatLon(ni=2, nj=36001, first=(90000, 0), last=(-90000, 5))),
    ):
        about = About(f"size/{key}-past-32767", f"{key} has no sign.", octets=(7, 10), section=2)
        body = Body(Message(grid=grid, data=Repeating(width=8)), ("numberOfPoints", "average"))
        yield from requests.every_operation(about, body)

    own = requests.definition.section({})
    growing = _body(727, 45)
    assert _crosses(1 << 16, growing, own[:28], own)
    reason = "The local part takes the total length past 65,535, and so into its first octet."
    yield requests.encode(_about("grows-past-65535", reason), growing, {})

    shrinking, longest = _body(250, 129), DEFINITIONS[14].section({})
    assert _crosses(1 << 16, shrinking, longest, own)
    reason = "A shorter local part brings the total length back under 65,536."
    about = _about("shrinks-under-65536", reason, "new-local-part")
    yield requests.encode(about, shrinking, {}, start=longest)
    yield from _large(requests)


def _large(requests: Requests) -> Iterator[Json]:
    """These take long to send, so the definitions share out the rarer forms between them."""
    plain = _with(LARGE_SCALED, scaled=False)
    # Each definition has the scaled length beside something else.
    vertical = LARGE_SCALED.message.grid and replace(
        LARGE_SCALED.message.grid, vertical=vertical_coordinates(64)
    )
    scaled = {
        9: LARGE_SCALED,
        10: replace(LARGE_SCALED, header={"centre": 80, "subCentre": 98, "decimalScaleFactor": 2}),
        19: replace(LARGE_SCALED, header={"subCentre": 5, "table2Version": 132}),
        29: replace(LARGE_SCALED, message=replace(LARGE_SCALED.message, grid=vertical)),
    }[requests.number]
    sparse = _with(_body(1024, 520), bitmap=Bitmap("01000110", 66560))
    masked = _with(_body(2000, 1540, 24), bitmap=Bitmap("11101111", 385000), scaled=True)
    cases = (
        (
            _about(
                "large-scaled",
                "The message has 8.4 MB, counted in units of 120 octets.",
                "large-messages",
            ),
            scaled,
            None,
        ),
        (
            _about(
                "large-scaled-with-bitmap",
                "The message is counted in units of 120 octets, and has a bitmap before section 4.",
                "large-messages",
            ),
            masked,
            {"decode": 10, "encode": 29, "edit": 9},
        ),
        (
            _about(
                "large-plain",
                "The message has 8.4 MB, so its length has the top bit set.",
                "large-messages",
            ),
            plain,
            {"decode": 29, "encode": 19, "edit": 10},
        ),
        (
            _about("large-bitmap", "The bitmap has more than 65,535 octets."),
            sparse,
            None,
        ),
    )
    for about, body, definition_for in cases:
        for vector in requests.every_operation(about, body):
            if not definition_for or definition_for[str(vector["op"])] == requests.number:
                yield vector

    if requests.number == 9:
        own, growing = requests.definition.section({}), _body(2041, 1370, 24)
        assert _crosses(1 << 23, growing, own[:28], own)
        reason = "The local part takes the message past 8 MB, where either form of length will do."
        yield requests.encode(_about("grows-past-8-mb", reason, "large-messages"), growing, {})
    yield from _large_writes(requests)


def _large_writes(requests: Requests) -> Iterator[Json]:
    """The arithmetic of the scaled length, which a writer has to do again."""

    def about(name: str, reason: str) -> About:
        return _about(f"large-{name}", reason, "large-messages")

    own, longest = requests.definition.section({}), DEFINITIONS[14].section({})
    if requests.number == 9:
        reason = "Section 1 shrinks by one octet in a message of scaled length."
        full = {f.key: f.value for f in requests.sheet({}).fields if f.first >= 52} | {"type": 62}
        yield requests.edit(
            about("scaled-from-93", reason),
            LARGE_SCALED,
            {"type": 60},
            full,
            lengths=(93, 92),
            tolerated_length=93,
        )
    if requests.number == 10:
        shrinking = _with(_body(1983, 1410, 24), scaled=True)
        assert _crosses(1 << 23, shrinking, longest, own)
        reason = "A shorter local part brings a message of scaled length back under 8 MB."
        yield requests.encode(about("shrinks-under-8-mb", reason), shrinking, {}, start=longest)
    if requests.number == 19:
        grid = _body(2002, 1414, 24).message.grid
        assert grid
        message = replace(
            LARGE_SCALED.message, grid=replace(grid, vertical=vertical_coordinates(6))
        )
        even = Body(message, LARGE_SCALED.asks, HYBRID_LEVEL, after_the_end=bytes(116))
        assert len(even.around(own).octets()) % 120 == 4
        reason = (
            "The units of 120 octets need no correction, and zeros pad the message to the next."
        )
        yield from requests.every_operation(about("scaled-exactly", reason), even)
    if requests.number == 29:
        growing = _body(2042, 2054, 32)
        reason = "The local part takes a plain length past 16 MB, which only the scaled form holds."
        yield requests.encode(about("grows-past-16-mb", reason), growing, {})
        reason = "The message has more octets than 24 bits can count."
        longer = _with(growing, scaled=True)
        assert _crosses(1 << 24, longer, own[:28], own)
        yield requests.decode(about("past-16-mb", reason), longer, {})
        yield requests.edit(about("past-16-mb", reason), longer, {}, requests.usual_changes())
