"""Files: several messages, what lies between them, damage, and large messages."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.edition2 import edition2
from ..body.grids import LatLon, vertical_coordinates
from ..body.header import header
from ..body.message import Message
from ..body.octets import Ibm, Run, length_of
from ..body.packing import Bitmap, Simple
from ..vector import Json
from . import file_lengths
from .any_grid import grid_of
from .scans import ONE, THREE, TWO, Part, numbered, scan

NAME = "file"
SUBJECT = "Several messages in a file, what lies between them, and large ones"


def _several() -> Iterator[Json]:
    yield scan("baseline", "A file of one message gives that message, once.", ONE)
    yield scan("two-messages", "The second message starts straight after 7777.", ONE, TWO)
    yield scan(
        "file-order",
        "Messages of three sizes are listed in the order of the file, not of their dates.",
        replace(THREE, section1=header(day=17)),
        replace(ONE, section1=header(day=15)),
        replace(TWO, section1=header(day=16)),
    )
    yield scan("twins", "Two messages are the same to the octet, and both count.", ONE, ONE, TWO)
    yield scan(
        "same-header",
        "The messages differ only in their data, and none replaces another.",
        *map(numbered, (1, 2, 3)),
    )
    yield scan(
        "same-length",
        "The messages have one length and other grids, so each section 2 must be read.",
        ONE,
        replace(numbered(2), grid=grid_of(13)),
    )
    yield scan(
        "other-grids",
        "The messages have 12, 20 and 6 points, so no count or buffer carries over.",
        ONE,
        replace(numbered(2), grid=grid_of(20)),
        replace(numbered(3), grid=grid_of(6)),
    )
    yield scan(
        "other-sections",
        "The messages' sections 1 and 2 have other lengths, so no offset carries over.",
        replace(ONE, section1=header(bytes(24), centre=74)),
        replace(TWO, grid=LatLon(vertical=vertical_coordinates(4))),
        THREE,
    )
    yield scan(
        "other-bitmaps",
        "Only the first and last messages have bitmaps, so no missing point carries over.",
        replace(ONE, bitmap=Bitmap("100111101011")),
        numbered(2),
        replace(numbered(3), bitmap=Bitmap("011000010100")),
    )
    yield scan(
        "300-messages",
        "There are more messages than an octet counts, and they straddle every block of a buffer.",
        *(numbered(number, (8, 12, 16)[number % 3]) for number in range(1, 301)),
    )
    yield scan(
        "odd-length",
        "The first message has an odd length, and the next starts at an odd offset.",
        replace(ONE, data=replace(ONE.data, even=False)),
        TWO,
        ruling="odd-section-length",
        verdict="irregular",
    )
    for name, what, parts in (
        ("empty", "is empty", (b"",)),
        ("only-text", "has only text", (b"404 Not Found: no such GRIB file here\n",)),
    ):
        reason = f"The file {what}, so a reader lists nothing or refuses it."
        yield scan(name, reason, *parts, ruling="between-messages", verdict="irregular")


def _pseudo_record(word: bytes) -> bytes:
    """One of ECMWF's old records: a word, two sections that start with their lengths, and 7777."""
    return word + b"\0\0\x18" + bytes(21) + b"\0\0\x20" + bytes(29) + b"7777"


def _fillers() -> Iterator[Json]:
    bulletin = b"\x01\r\r\n123\r\r\nHTXA50 KWBC 151200\r\r\n"
    for name, what, filler in (
        ("one-octet", "a single zero", bytes(1)),
        ("three-octets", "three zeros", bytes(3)),
        ("zeros", "24 zeros", bytes(24)),
        ("all-ones", "octets of all ones", b"\xff" * 10),
        ("line-end", "a line end", b"\r\n"),
        ("bulletin-header", "a bulletin's header", b"\r\r\n\x03" + bulletin),
        ("letter-g", "a G, which must not use up the next one", b"G"),
        ("letters-gri", "GRI, which is only the start of the word", b"GRI"),
        ("word-grib", "text with the word GRIB, but no edition", b"GRIB data follow.\n"),
        ("bare-word-grib", "the bare word GRIB", b"GRIB"),
        ("100000-zeros", "100,000 zeros, more than a short search covers", Run(bytes(10), 10000)),
    ):
        for place, words, parts in (
            ("before", "Before the first message is", (filler, ONE, TWO)),
            ("between", "Between the messages is", (ONE, filler, TWO, filler, THREE)),
            ("after", "After the last message is", (ONE, TWO, filler)),
        ):
            # A file that ends in the start of a message may have been cut, and may be refused.
            may_be_cut = place == "after" and filler in (b"G", b"GRI")
            may_be_refused = may_be_cut or name.endswith("word-grib")
            yield scan(
                f"{place}/{name}",
                f"{words} {what}. A reader passes over it"
                + (", or refuses the file." if may_be_refused else " and loses no message."),
                *parts,
                ruling="between-messages",
                verdict="irregular" if may_be_refused else "valid",
            )
    yield scan(
        "between/256-zeros",
        "The padding is a round 256 octets, which a reader's limit on it may just leave out.",
        ONE,
        bytes(256),
        TWO,
        ruling="between-messages",
    )
    yield scan(
        "before/600000-zeros",
        "Over half a megabyte comes before the first message, where a reader may give up.",
        Run(bytes(10), 60000),
        ONE,
        TWO,
        ruling="between-messages",
    )
    for word in (b"BUDG", b"TIDE", b"DIAG"):
        yield scan(
            f"between/{word.decode().lower()}-record",
            f"One of ECMWF's {word.decode()} records ends in 7777, and is no message.",
            ONE,
            _pseudo_record(word),
            TWO,
            ruling="between-messages",
        )


def _alignments() -> Iterator[Json]:
    def padding(message: Message, block: int) -> bytes:
        return bytes(-length_of(message.runs()) % block)

    messages = (TWO, THREE, ONE)
    for block in (8, 120, 512):
        yield scan(
            f"padded-to/{block}",
            f"Zeros fill each message up to a multiple of {block} octets, outside its length.",
            *(part for message in messages for part in (message, padding(message, block))),
            ruling="between-messages",
            topic="padding",
        )
    markers = [length_of(message.runs()).to_bytes(4, "little") for message in messages]
    yield scan(
        "between/fortran-record-markers",
        "Each message has its length before and after it, as Fortran writes a record.",
        *(
            part
            for message, marker in zip(messages, markers, strict=True)
            for part in (marker, message, marker)
        ),
        ruling="between-messages",
    )
    for boundary in (1024, 4096, 8192, 65536):
        for early in (1, 3, 6):
            yield scan(
                f"straddles/{boundary}-less-{early}",
                f"Each message follows {boundary - early} zeros, so its section 0 is split between "
                f"two reads of {boundary} octets.",
                Run(b"\0", boundary - early),
                ONE,
                Run(b"\0", boundary - early),
                TWO,
                ruling="between-messages",
            )


def _holding(octets: bytes) -> Message:
    """A message whose packed numbers are these octets, and some more to fill its grid."""
    points = -(-len(octets) // 4) * 4
    return Message(grid=grid_of(points), data=Simple(packed=tuple(octets.ljust(points, b"\x09"))))


def _markers() -> Iterator[Json]:
    inner = numbered(9).octets()
    for name, what, message in (
        ("7777-in-data", "The data hold 7777", _holding(b"\1\2\3\x047777\5\6\7\x08")),
        ("grib-in-data", "The data hold a section 0", _holding(b"\1\2GRIB\0\0\x60\1\3\4")),
        (
            "7777-grib-in-data",
            "The data hold 7777 and then GRIB",
            _holding(b"\x017777" + inner[:9]),
        ),
        ("message-in-data", "The data hold a whole message", _holding(b"\1\2" + inner + b"\3\4")),
        (
            "sevens-before-the-end",
            "The data end in sevens that run into 7777",
            Message(grid=grid_of(15), data=Simple(packed=tuple(b"\1\2\3\4\5\6\7\x08\x09777777"))),
        ),
        (
            "in-section-1",
            "Another centre's local part holds 7777 and a whole message",
            replace(TWO, section1=header(bytes(12) + b"7777" + inner, centre=74)),
        ),
        (
            "7777-as-reference",
            "The octets of the reference value spell 7777",
            Message(data=Simple(reference=Ibm(0x37373737), binary_scale=-48)),
        ),
    ):
        reason = f"{what}. Only the lengths say where a message ends."
        before, after = (replace(other, grid=message.grid) for other in (ONE, THREE))
        yield scan(f"markers/{name}", reason, before, message, after, ruling="message-start")


def _editions() -> Iterator[Json]:
    other, hiding = edition2(), edition2(Run(numbered(9).octets()))
    # Where it comes first it has the others' size, since GDAL takes that for the whole file's.
    leading = edition2(columns=4, rows=3)
    long = edition2(Run(bytes(10), 7000), Run(numbered(9).octets()))
    files: tuple[tuple[str, str, tuple[Part, ...]], ...] = (
        ("first", "comes first", (*leading, ONE, TWO)),
        ("between", "lies between two of edition 1", (ONE, *other, TWO)),
        ("last", "comes last", (ONE, TWO, *other)),
        (
            "alternating",
            "comes before and after each",
            (*leading, ONE, *leading, *leading, TWO, *leading),
        ),
        (
            "holding-a-message",
            "holds one of edition 1, which is not the file's",
            (ONE, *hiding, TWO),
        ),
        ("long", "is over 65,535 octets long, and holds one of edition 1", (ONE, *long, TWO)),
    )
    for name, what, parts in files:
        reason = f"A message of edition 2 {what}. Its length is in octets 9-16, not 5-7."
        yield scan(f"edition-2/{name}", reason, *parts, ruling="message-start")
    yield scan(
        "edition-2/only",
        "The file has only edition 2, which must not be read as edition 1.",
        *other,
        ruling="message-start",
        verdict="irregular",
    )


def vectors() -> Iterator[Json]:
    yield from _several()
    yield from _fillers()
    yield from _alignments()
    yield from _markers()
    yield from _editions()
    yield from file_lengths.damage()
    yield from file_lengths.large_messages()
