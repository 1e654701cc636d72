"""Bitmaps, which say which points have a value."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.case import AVERAGE, POINTS, VALUES, Case, Questions
from ..body.grids import LatLon, vertical_coordinates
from ..body.header import header
from ..body.message import Message, Patch
from ..body.octets import Ibm
from ..body.packing import Bitmap, Repeating, Simple, scattered
from ..vector import Json
from .any_grid import SCANNING_MODES, grid_of, lopsided, masked, scanning_name, scanning_words

NAME = "bitmap"
SUBJECT = "Missing points"

_QUESTIONS = Questions(NAME, (*AVERAGE, "values"), sections=(), at=(3, 7, 8))
_ORDINARY = masked(LatLon())
_LOPSIDED = lopsided(12)


def _under(bits: str) -> Message:
    return Message(grid=grid_of(len(bits)), bitmap=Bitmap(bits))


def _patterns() -> Iterator[Case]:
    for name, bits, reason in (
        ("full", "1" * 12, "No point is missing, but the bitmap is there and must be passed."),
        ("first-missing", "0" + "1" * 11, "The first point has the top bit of the first octet."),
        ("last-missing", "1" * 11 + "0", "The last point is missing, and still counts."),
        ("only-first", "1" + "0" * 11, "The field goes on after its last value."),
        ("only-last", "0" * 11 + "1", "The only value belongs to the last point."),
        ("alternate", "10" * 6, "Every second point is missing: a 1 means present."),
        ("row-missing", "111100001111", "A whole row is missing, and keeps its place."),
        ("column-missing", "1011" * 3, "A whole column is missing, and keeps its place."),
        ("bit-order", "11010000" + "11101000", "Each octet is read from its top bit down."),
        (
            "whole-octets",
            "1" * 8 + "0" * 16 + "01100111" + "1" * 8 + "0" * 8,
            "Octets of all ones and all zeros lie among mixed ones, which tests a short cut.",
        ),
        (
            "one-gap-late",
            "1" * 69 + "0" + "1" * 2,
            "Only a point past the first 64 is missing, so the start does not show it is full.",
        ),
        (
            "one-value-late",
            "0" * 69 + "1" + "0" * 2,
            "Only a point past the first 64 has a value, so the start does not show it is empty.",
        ),
        (
            "rows-of-five",
            "10111" + "01110" + "11001" + "00111" + "11110",
            "Rows of five points follow each other with no bits to fill an octet between them.",
        ),
    ):
        yield Case(f"pattern/{name}", reason, _under(bits))
    for name, width in (("empty", 8), ("empty-no-width", 0)):
        yield Case(
            f"pattern/{name}",
            f"Every point is missing, so section 4 holds no value of its {width} bits.",
            replace(_under("0" * 12), data=Simple(width=width)),
            derived=VALUES,
        )


def _sizes() -> Iterator[Case]:
    for points in (1, *range(6, 22), 32, 33, 63, 64, 65):
        yield Case(
            f"size/{points}",
            f"A bitmap of {points} bits leaves {-points % 16} unused, which are not points.",
            _under(lopsided(points).bits[:-1] + "1"),
            at=(3, 4, 4),
            topic="padding",
        )
    yield Case(
        "size/2100",
        "Section 3 is over 255 octets long, and more than 255 points have values.",
        replace(masked(grid_of(2100)), data=Simple()),
        at=(3, 1, 3),
        topic="length",
    )
    yield Case(
        "size/66000",
        "Nearly all the values lie past point 65,536, where an index of 16 bits starts again.",
        _under("0" * 65500 + "1" * 500),
        derived=AVERAGE,
    )
    yield Case(
        "size/640000",
        "Section 3 is over 65,535 octets long, and the average leaves out the missing points.",
        Message(grid=grid_of(640000), bitmap=Bitmap("0010000000010001", 40000), data=Repeating()),
        at=(3, 1, 3),
        topic="length",
        derived=AVERAGE,
    )


def _values() -> Iterator[Case]:
    for width in (4, 12, 16, 24, 27, 32):
        yield Case(
            f"width/{width}",
            f"Only a point that is present takes {width} bits from section 4.",
            replace(_ORDINARY, data=Simple(width=width)),
        )
    for name, what, reference in (
        ("0", "0", 0),
        ("9999", "9999, ecCodes' default for a missing value", 9999),
        ("minus-9999", "-9999, a common stand-in for a missing value", -9999),
        ("minus-999", "-999, a common stand-in for a missing value", -999),
    ):
        yield Case(
            f"present-value/{name}",
            f"One value is {what}. Only the bitmap says what is missing.",
            replace(
                _ORDINARY,
                data=Simple(reference=Ibm.of(reference), packed=(9, 4, 0, 1, 77, 30, 200, 12)),
            ),
            topic="missing",
        )
    yield Case(
        "present-value/all-ones",
        "A packed number of all ones is a value, under a bitmap too.",
        replace(_ORDINARY, data=Simple(packed=(9, 255, 0, 1, 77, 30, 200, 255))),
        topic="missing",
    )
    for name, scale in (("2", 2), ("minus-2", -2)):
        yield Case(
            f"scaled/{name}",
            "The scale factors apply to the values, and not to what stands in for a missing one.",
            replace(
                _ORDINARY,
                section1=header(decimalScaleFactor=scale),
                data=Simple(binary_scale=scale),
            ),
        )
    for name, bitmap in (("lopsided", _LOPSIDED), ("full", Bitmap("1" * 12))):
        yield Case(
            f"constant/{name}",
            "With no bits for a value the field is constant, but only where the bitmap has a 1.",
            Message(bitmap=bitmap, data=Simple(width=0)),
            ruling="constant-field",
        )
    yield Case(
        "constant/decimal-scale",
        "A reader with a path of its own for a constant under a bitmap must apply D there too.",
        Message(header(decimalScaleFactor=2), bitmap=_LOPSIDED, data=Simple(width=0)),
        at="decimalScaleFactor",
        ruling="constant-field",
    )


def _surroundings() -> Iterator[Case]:
    for mode in SCANNING_MODES:
        yield Case(
            f"scanning/{scanning_name(mode)}",
            f"{scanning_words(mode)}, and the bitmap is in that order too.",
            masked(LatLon().scanned(mode)),
            derived=POINTS,
        )
    for length in (40, 52):
        yield Case(
            f"after-section-1-of-{length}",
            f"Section 1 has {length} octets, so the bitmap is not where 28 would put it.",
            replace(_ORDINARY, section1=header(bytes(length - 28), centre=74)),
            at="section1Length",
        )
    yield Case(
        "after-vertical-coordinates",
        "Section 2 has more than 32 octets, so the bitmap is not where 32 would put it.",
        masked(LatLon(vertical=vertical_coordinates(4))),
        at=(2, 1, 3),
    )
    yield Case(
        "after-another-bitmap",
        "The message before had as many values at other points, so its bitmap must not be reused.",
        Message(bitmap=Bitmap(_LOPSIDED.bits[::-1])),
        before=(_ORDINARY,),
    )
    yield Case(
        "none-after-a-bitmap",
        "The message before had a bitmap and this one has none, so no point is missing.",
        Message(),
        at="section1Flags",
        before=(_ORDINARY,),
    )


def _irregular_forms() -> Iterator[Case]:
    for name, what, ruling, message in (
        (
            "unused-bits-set",
            "The unused bits are ones, and are still not points",
            "spare-octets",
            Message(bitmap=replace(_LOPSIDED, filling="1")),
        ),
        (
            "unused-bits-not-counted",
            "Octet 4 claims no unused bits, and the grid still gives the number of points",
            "counts",
            replace(_ORDINARY, patches=(Patch(3, 4, b"\0"),)),
        ),
        (
            "odd-length",
            "Section 3 has an odd length, and section 4 follows it at once",
            "odd-section-length",
            replace(masked(grid_of(20)), bitmap=replace(lopsided(20), even=False)),
        ),
        (
            "padded",
            "Section 3 is longer than its bits need, and its length says where section 4 starts",
            "counts",
            Message(bitmap=replace(_LOPSIDED, padding=bytes(12))),
        ),
    ):
        yield Case(
            f"section/{name}",
            f"{what}.",
            message,
            at=(3, 1, 4),
            verdict="irregular",
            ruling=ruling,
            topic="padding",
        )


def _invalid_forms() -> Iterator[Case]:
    plenty = Simple(packed=scattered(32, 8))
    for name, what, message in (
        (
            "too-short",
            "The bitmap has 16 bits for 32 points",
            Message(grid=grid_of(32), bitmap=lopsided(16), data=plenty),
        ),
        (
            "one-bit-short",
            "The bitmap has 32 bits for 33 points",
            Message(grid=grid_of(33), bitmap=lopsided(32), data=plenty),
        ),
        (
            "too-few-values",
            "The bitmap has eight ones, and section 4 five values",
            replace(_ORDINARY, data=Simple(packed=scattered(5, 8))),
        ),
        (
            "too-short-for-a-constant",
            "The bitmap of a constant field has 16 bits for 32 points",
            Message(grid=grid_of(32), bitmap=lopsided(16), data=Simple(width=0)),
        ),
        (
            "catalogued",
            "Octets 5-6 name a centre's own bitmap, which is not in the message",
            Message(
                bitmap=Bitmap(""),
                data=Simple(packed=scattered(13, 8)),
                patches=(Patch(3, 5, b"\1\0"),),
            ),
        ),
    ):
        yield Case(
            name,
            f"{what}, so a reader cannot know every point and must not guess.",
            message,
            at=(3, 1, 6),
            verdict="invalid",
            ruling="counts",
            derived=("values",),
        )


def _damaged_lengths() -> Iterator[Case]:
    """A reader that sizes an array from one of these octets throws, or runs out of memory."""
    # Its bits are too few even for a reader that takes no notice of the count of unused ones.
    short = Message(grid=grid_of(32), bitmap=lopsided(16))
    for name, message, patch, what in (
        ("length-2", _ORDINARY, Patch(3, 3, b"\2"), "ends inside its own length"),
        ("length-3", _ORDINARY, Patch(3, 3, b"\3"), "ends before its count of unused bits"),
        ("length-5", _ORDINARY, Patch(3, 3, b"\5"), "ends inside its table reference"),
        ("overruns", _ORDINARY, Patch(3, 1, b"\x7f"), "claims 8 MB of this small message"),
        ("unused-bits-200", short, Patch(3, 4, b"\xc8"), "has 16 bits, and calls 200 unused"),
        ("not-announced", _ORDINARY, Patch(1, 8, b"\x80"), "is not announced, and is no section 4"),
    ):
        rulings = {"overruns": "damaged-message", "unused-bits-200": "counts"}
        yield Case(
            f"damaged/{name}",
            f"Section 3 {what}. A reader refuses it, and does not size an array from it first.",
            replace(message, patches=(patch,)),
            at=(patch.section, patch.first, patch.first),
            verdict="invalid",
            ruling=rulings.get(name, "section-length"),
            topic="length",
            derived=("values",),
        )


def cases() -> Iterator[Case]:
    yield Case(
        "baseline",
        "The values go to the points whose bit is 1, in order, and the others are missing.",
        _ORDINARY,
        derived=(*AVERAGE, "points", "values"),
    )
    yield from _patterns()
    yield from _sizes()
    yield from _values()
    yield from _surroundings()
    yield from _irregular_forms()
    yield from _invalid_forms()
    yield from _damaged_lengths()


def vectors() -> Iterator[Json]:
    yield from _QUESTIONS.decode(cases())
    yield _QUESTIONS.keep("missing-points", "the missing points", _ORDINARY)
    yield _QUESTIONS.keep("empty-field", "a field with no value", _under("0" * 12))
    constant = replace(_ORDINARY, data=Simple(width=0))
    yield _QUESTIONS.keep("constant-field", "the missing points of a constant field", constant)
