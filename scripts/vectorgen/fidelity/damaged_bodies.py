"""Each kind of damage in each kind of message, since a short cut may pass the check by."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product

from .. import section1
from ..body.grids import LatLon
from ..body.message import Message, Patch, joined
from ..body.octets import length_of
from ..body.packing import Bitmap, Repeating, Simple, scattered
from ..definition import CORE
from ..vector import About, Json
from .bodies import WITH_BITMAP, WITH_VERTICAL, WITHOUT_GRID
from .damage import of_the_data, patched, with_length
from .large_messages import LARGE_SCALED
from .requests import Body, Requests

_LONG = Message(grid=LatLon(ni=300, nj=240, last=(28100, 39900)), data=Repeating())
_BODIES = {
    "constant": ("a constant field", Body(Message(data=Simple(width=0)))),
    "bitmap": ("a bitmap", WITH_BITMAP),
    "no-values": ("no point present", Body(Message(bitmap=Bitmap("0" * 12)))),
    "no-grid": ("no section 2", WITHOUT_GRID),
    "vertical": ("vertical coordinates", WITH_VERTICAL),
    "padded": ("zeros after it", Body(after_the_end=bytes(60))),
    "guest": ("the subCentre 98", Body(header={"centre": 80, "subCentre": 98})),
    "long": ("over 65,535 octets", Body(_LONG, ("average",))),
    "sevens": (
        "data that spell 7777",
        Body(Message(data=Simple(packed=tuple(b"\1\2\3\0047777\5\6\7\x08")))),
    ),
}
# From a body and the length of its message.
_Damage = Callable[[Body, int], Body]
_DAMAGE: dict[str, tuple[str, _Damage]] = {
    "end-marker": ("ends in 7770", lambda body, _: patched(body, 5, 1, b"7770")),
    "edition": ("says edition 0", lambda body, _: patched(body, 0, 8, b"\0")),
    "too-long": ("gives 6 octets too many", lambda body, total: with_length(body, 0, total + 6)),
    "too-short": ("gives 6 octets too few", lambda body, total: with_length(body, 0, total - 6)),
}


def vectors(requests: Requests) -> Iterator[Json]:
    yield from _framing(requests)
    yield from _sections(requests)
    yield from _sections_cut_short(requests)
    yield from _large(requests)


def _about(name: str, reason: str, section: int = 0, ruling: str = "damaged-message") -> About:
    topics = ("framing",) if ruling == "damaged-message" else ()
    return About(f"damaged/{name}", reason, topics, None, (1, 4), ruling, section=section)


def _refused(requests: Requests, op: str, about: About, body: Body) -> Json:
    return requests.refused(op, about, body, {"hour": 18} if op == "edit" else {})


def _framing(requests: Requests) -> Iterator[Json]:
    cases = product(_BODIES.items(), _DAMAGE.items(), ("decode", "encode", "edit"))
    for turn, ((name, (what, body)), (kind, (how, damage)), op) in enumerate(cases):
        # The step of 5 moves each kind of damage on to another definition with each body.
        if turn % 5 % len(CORE) == CORE.index(requests.number):
            local = None if op == "encode" else requests.sheet({})
            total = length_of(body.around(section1.section(body.head({}), local)).runs())
            about = _about(f"{name}/{kind}", f"A message with {what} {how}.")
            yield _refused(requests, op, about, damage(body, total))


def _sections(requests: Requests) -> Iterator[Json]:
    def short(count: int, width: int, held: int, bitmap: Bitmap | None = None) -> Body:
        grid = LatLon(ni=count, nj=1, last=(52000, 9000 + 1000 * count), dj=1000)
        data = Simple(width=width, packed=scattered(held, width))
        return Body(Message(grid=grid, bitmap=bitmap, data=data))

    overruns = {
        "into-padding": ("zeros after the message", _BODIES["padded"][1], 24 + 20),
        "constant": ("its end, although the field is constant", _BODIES["constant"][1], 40),
        "under-bitmap": ("the 7777, after a bitmap", WITH_BITMAP, 20 + 4),
    }
    for name, (what, body, length) in overruns.items():
        about = _about(f"data-overruns/{name}", f"Section 4 reaches into {what}.", 4)
        yield of_the_data(_refused(requests, "decode", about, with_length(body, 4, length)))
    too_few = {
        "part-of-a-value": ("Section 4 lacks the last bit of its last value.", short(11, 11, 10)),
        "one-value": ("Section 4 lacks its last value.", short(12, 16, 11)),
        "one-under-bitmap": (
            "Section 4 lacks a value for the bitmap's last point.",
            short(12, 16, 7, Bitmap("110111010110")),
        ),
        "no-data": ("Section 4 has a width of 16 bits, and no values.", short(12, 16, 0)),
        "one-bit": ("The bitmap lacks its last bit.", short(17, 8, 17, Bitmap("1101" * 4))),
        "padded": (
            "Section 4 lacks its last values, and the zeros after the message are not they.",
            replace(short(12, 16, 8), after_the_end=bytes(60)),
        ),
        "predefined-bitmap": (
            "Section 3 names a centre's own bitmap, so a reader must not guess the points.",
            Body(
                Message(
                    bitmap=Bitmap(""),
                    data=Simple(packed=scattered(13, 8)),
                    patches=(Patch(3, 5, b"\0\5"),),
                )
            ),
        ),
    }
    for name, (reason, body) in too_few.items():
        about = _about(f"too-few/{name}", reason, 4, "counts")
        yield of_the_data(_refused(requests, "decode", about, body))


def _sections_cut_short(requests: Requests) -> Iterator[Json]:
    """The lengths add up, but a section ends before its fixed part does."""
    section = requests.section(WITH_BITMAP, {})
    _, _, grid, *bitmap, data, _ = WITH_BITMAP.around(section).runs()
    whole = {2: grid.octets, 3: joined(bitmap), 4: data.octets}
    for number, length in ((2, 26), (2, 10), (3, 4), (4, 10)):
        cut = {**whole, number: length.to_bytes(3, "big") + whole[number][3:length]}
        sections = section + b"".join(cut.values())
        message = b"GRIB" + (len(sections) + 12).to_bytes(3, "big") + b"\1" + sections + b"7777"
        reason = f"Section {number} has {length} octets, too few for its fields."
        about = _about(f"section-{number}-in-{length}", reason, number)
        refused = of_the_data(_refused(requests, "decode", about, WITH_BITMAP))
        yield {**refused, "message": message.hex()}
    if requests.number == 19:
        reason = "Section 4 has 12 values for 2^26 points, whose bits overflow a signed integer."
        huge = Message(data=Simple(width=32), patches=(Patch(2, 7, bytes([32, 0, 32, 0])),))
        about = _about("too-few/overflow", reason, 4, "counts")
        yield of_the_data(_refused(requests, "decode", about, Body(huge)))


def _large(requests: Requests) -> Iterator[Json]:
    """These take long to send, so each operation has one in one definition."""
    op = {9: "decode", 10: "encode", 19: "edit"}.get(requests.number)
    if op:
        about = _about("large-end-marker", "A message of scaled length ends in 7770.", 5)
        yield _refused(requests, op, about, patched(LARGE_SCALED, 5, 1, b"7770"))
