"""Messages whose framing is wrong. A writer must not pass them off as whole either."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from .. import section1
from ..body.grids import LatLon
from ..body.message import Message, Patch
from ..body.packing import Bitmap, Simple, scattered
from ..vector import About, Json
from .bodies import WITH_BITMAP, WITH_EVERYTHING, WITHOUT_GRID
from .requests import PLAIN, Body, Requests


def patched(body: Body, section: int, first: int, octets: bytes) -> Body:
    return replace(body, message=replace(body.message, patches=(Patch(section, first, octets),)))


def with_length(body: Body, section: int, octets: int) -> Body:
    return patched(body, section, 5 if section == 0 else 1, octets.to_bytes(3, "big"))


def _cases(total: int) -> dict[str, tuple[str, Body]]:
    padded = Body(after_the_end=bytes(8))
    return {
        "start-marker": ("The message starts with GRIC, not GRIB.", patched(PLAIN, 0, 1, b"GRIC")),
        **{
            f"edition-{edition}": (
                f"Octet 8 says edition {edition}, but the sections are those of edition 1.",
                patched(PLAIN, 0, 8, bytes([edition])),
            )
            for edition in (0, 2, 3)
        },
        "total-too-long": (
            "The total length is 2 more than there is.",
            with_length(PLAIN, 0, total + 2),
        ),
        "total-first-octet": (
            "The total length is 65,536 more than there is.",
            with_length(PLAIN, 0, total + 65536),
        ),
        "total-too-short": (
            "The total length ends inside the 7777.",
            with_length(PLAIN, 0, total - 2),
        ),
        "total-in-padding": (
            "The total length ends in zeros, after the 7777.",
            with_length(padded, 0, total + 8),
        ),
        "grid-overruns": ("Section 2 is longer than the message.", with_length(PLAIN, 2, 4000)),
        "bitmap-overruns": (
            "Section 3 is longer than the message.",
            with_length(WITH_BITMAP, 3, 4000),
        ),
        "data-overruns": ("Section 4 is longer than the message.", with_length(PLAIN, 4, 4000)),
        "end-marker": ("The message ends in 7778.", patched(WITH_BITMAP, 5, 1, b"7778")),
        "end-marker-later": (
            "The message ends in zeros, and a 7777 lies beyond its end.",
            patched(Body(after_the_end=b"7777"), 5, 1, bytes(4)),
        ),
        "cut-in-data": ("The message is cut off inside its data.", Body(cut=9)),
        "start-marker-first": ("The message starts with gRIB.", patched(PLAIN, 0, 1, b"gRIB")),
        "start-marker-small": ("The message starts with grib.", patched(PLAIN, 0, 1, b"grib")),
        "edition-129": ("Octet 8 says edition 129.", patched(PLAIN, 0, 8, b"\x81")),
        "total-zero": ("The total length is 0.", with_length(PLAIN, 0, 0)),
        "total-without-marker": (
            "The total length omits the 7777.",
            with_length(PLAIN, 0, total - 4),
        ),
        "total-one-short": ("The total length is 1 too short.", with_length(PLAIN, 0, total - 1)),
        "total-top-bit": (
            "The total length has its top bit set, and is too long in either form.",
            with_length(PLAIN, 0, total | 1 << 23),
        ),
        "end-marker-middle": ("The message ends in 7007.", patched(PLAIN, 5, 1, b"7007")),
        "end-marker-first": ("The message ends in 0777.", patched(PLAIN, 5, 1, b"0777")),
        "no-grid-end-marker": (
            "A message with no section 2 ends in zeros.",
            patched(WITHOUT_GRID, 5, 1, bytes(4)),
        ),
        "constant-cut": (
            "A constant field, which needs no data, lacks its 7777.",
            Body(Message(data=Simple(width=0)), cut=4),
        ),
        "cut-in-end-marker": ("The message lacks its last octet.", replace(WITH_EVERYTHING, cut=1)),
        "cut-at-sevens": (
            "The message is cut off after data that spell 7777.",
            Body(Message(data=Simple(packed=tuple(b"\1\2\3\0047777\5\6\7\x08"))), cut=9),
        ),
        "cut-in-grid": ("The message is cut off inside section 2.", Body(cut=40)),
        "grid-empty": ("Section 2 gives its length as 0.", with_length(PLAIN, 2, 0)),
        "data-empty": ("Section 4 gives its length as 0.", with_length(PLAIN, 4, 0)),
        "data-into-end-marker": ("Section 4 reaches into the 7777.", with_length(PLAIN, 4, 26)),
    }


def _short_of_bits(requests: Requests) -> Iterator[Json]:
    few = Simple(packed=scattered(3, 8))
    cases = {
        "few-values": ("Section 4 has 3 values for 12 points.", 4, Message(data=few)),
        "few-values-under-bitmap": (
            "Section 4 has 3 values, and the bitmap has 8 ones.",
            4,
            replace(WITH_BITMAP.message, data=few),
        ),
        "few-bits": (
            "The bitmap has 16 bits for 40 points.",
            3,
            Message(grid=LatLon(ni=8, nj=5, last=(48000, 17000)), bitmap=Bitmap("1101" * 4)),
        ),
        "bitmap-announced": (
            "Octet 8 announces a bitmap that is not there.",
            1,
            Message(patches=(Patch(1, 8, b"\xc0"),)),
        ),
    }
    for name, (reason, section, message) in cases.items():
        ruling = "counts" if section > 1 else "damaged-message"
        about = About(f"damaged/{name}", reason, octets=(1, 8), ruling=ruling, section=section)
        yield of_the_data(requests.refused("decode", about, Body(message), {}))


def of_the_data(vector: Json) -> Json:
    return {**vector, "layout": [], "derived": ["values"]}


def vectors(requests: Requests) -> Iterator[Json]:
    own = requests.section(PLAIN, {})
    bare = section1.section(PLAIN.head({}), None)
    for op, section in (("decode", own), ("encode", bare), ("edit", own)):
        for name, (reason, body) in _cases(len(PLAIN.around(section).octets())).items():
            patch = next(iter(body.message.patches), Patch(5, 1, b"7777"))
            about = About(
                f"damaged/{name}",
                reason,
                ("framing",),
                octets=(patch.first, patch.first + len(patch.octets) - 1),
                ruling="message-start"
                if name.startswith(("start", "edition"))
                else "damaged-message",
                section=patch.section,
            )
            # Only a reader of the data has to follow the lengths of the later sections.
            is_in_body = patch.section in (2, 3, 4)
            if op == "decode" or not is_in_body:
                vector = requests.refused(op, about, body, {"hour": 18} if op == "edit" else {})
                yield of_the_data(vector) if is_in_body else vector
    yield from _short_of_bits(requests)
