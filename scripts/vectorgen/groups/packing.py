"""Simple packing: widths, unused bits and counts. `scaling` has the formula's other terms."""

from __future__ import annotations

from collections.abc import Iterator

from ..body.case import AVERAGE, VALUES, Case, Questions
from ..body.header import header
from ..body.ieee import Ieee
from ..body.message import Message, Patch
from ..body.octets import Ibm, unused_bits
from ..body.packing import (
    INTEGERS,
    MORE_FLAGS,
    SPECTRAL,
    MissingField,
    Repeating,
    Simple,
    scattered,
)
from ..body.second_order import RowByRow
from ..body.spectral import Harmonics, SpectralSimple
from ..vector import Json
from . import scaling
from .any_grid import grid_of

NAME = "packing"
SUBJECT = "Simple packing"

_QUESTIONS = Questions(NAME, VALUES, sections=(4,), at=(4, 5, 11))


def _extremes(width: int) -> tuple[int, ...]:
    """Twenty-one numbers, with all ones, zero and both sides of the top bit among them."""
    ones = (1 << width) - 1
    mixed = scattered(15, width)
    return (*mixed[:5], ones, 0, ones - ones // 2, ones // 2, 1, *mixed[5:], ones)


def _holding(data: Simple) -> Message:
    assert data.packed
    return Message(grid=grid_of(len(data.packed)), data=data)


def _widths() -> Iterator[Case]:
    for width in range(1, 33):
        yield Case(
            f"width/{width}",
            f"Numbers of {width} bits follow each other with no gap. They are unsigned, and all "
            "ones is a number.",
            _holding(Simple(width=width, reference=Ibm(0), packed=_extremes(width))),
            at="bitsPerValue",
        )
    yield Case(
        "width/64",
        "Numbers of 64 bits are read whole or refused, and not cut to a shorter word.",
        Message(data=Simple(width=64, packed=scattered(12, 62))),
        at="bitsPerValue",
        verdict="irregular",
        ruling="values",
    )
    # Beside large numbers, the tolerance would hide the loss of the lowest bits.
    for width in range(17, 33):
        yield Case(
            f"width/{width}/low-bits",
            f"The numbers are small, so a reader that drops the last of {width} bits shows it.",
            _holding(Simple(width=width, reference=Ibm.of(1), packed=scattered(21, 11))),
            at="bitsPerValue",
        )
    for width in (7, 12, 31):
        yield Case(
            f"width/{width}/70400-points",
            f"With {width} bits for each of 70,400 points, a short counter of bits overflows.",
            Message(grid=grid_of(70400), data=Repeating(width=width)),
            at="bitsPerValue",
            derived=AVERAGE,
        )
    yield Case(
        "width/11/300-points",
        "Section 4 is over 255 octets long, and the numbers keep their step to the end.",
        _holding(Simple(width=11, packed=scattered(300, 11))),
        at=(4, 1, 3),
        topic="length",
    )
    yield Case(
        "one-value",
        "A single packed number is no constant field: it is added to the reference value.",
        _holding(Simple(packed=(57,))),
    )


def _unused_bits() -> Iterator[Case]:
    # With three bits a value and three rows, sixteen numbers of columns give every remainder.
    for points in range(6, 54, 3):
        unused = unused_bits(88 + 3 * points)
        yield Case(
            f"unused-bits/{unused}",
            f"The low half of octet 4 counts {unused} unused bits, which are no values or flags.",
            _holding(Simple(width=3, packed=scattered(points, 3))),
            at=(4, 4, 4),
            topic="padding",
        )
    for name, what, ruling, message in (
        (
            "unused-bits/set",
            "The unused bits are ones, and belong to no value",
            "spare-octets",
            Message(data=Simple(width=5, filling="1")),
        ),
        (
            "unused-bits/not-counted",
            "Octet 4 claims no unused bits, and the grid still gives the number of values",
            "counts",
            Message(patches=(Patch(4, 4, b"\0"),)),
        ),
        (
            "section/odd-length",
            "Section 4 has an odd length, and 7777 follows it at once",
            "odd-section-length",
            Message(data=Simple(even=False)),
        ),
        (
            "section/padded",
            "Section 4 ends in four more zeros than octet 4 counts, which are not values",
            "counts",
            Message(data=Simple(padding=bytes(4))),
        ),
        (
            "section/far-too-long",
            "Section 4 holds forty numbers for twelve points, and the first twelve are the field",
            "counts",
            Message(data=Simple(packed=scattered(40, 8))),
        ),
        (
            "constant/no-unused-bits",
            "The width is 0, and octet 4 does not count the octet that makes the section even",
            "counts",
            Message(data=Simple(width=0), patches=(Patch(4, 4, b"\0"),)),
        ),
        (
            "constant/eleven-octets",
            "The width is 0, and section 4 ends with it",
            "odd-section-length",
            Message(data=Simple(width=0, even=False)),
        ),
        (
            "constant/with-left-over-octets",
            "The width is 0, so the octets after it are not values",
            "counts",
            Message(data=Simple(width=0, padding=bytes(range(1, 13)))),
        ),
    ):
        yield Case(
            name,
            f"{what}.",
            message,
            at=(4, 1, 4),
            verdict="irregular",
            ruling=ruling,
            topic="padding",
        )


def _special_numbers() -> Iterator[Case]:
    for name, reason, data in (
        (
            "all-zeros",
            "Every number is 0, so every value is the reference value, and none is missing.",
            Simple(packed=(0,) * 12),
        ),
        (
            "all-ones",
            "Every number is all ones, and none is missing.",
            Simple(packed=(255,) * 12),
        ),
        (
            "65535",
            "A number of 65535 is a value here, though it means missing in section 2.",
            Simple(width=16, packed=(65535, 65534, *scattered(10, 16))),
        ),
        (
            "9999",
            "A value of 9999 is not missing, though ecCodes uses that number for missing points.",
            Simple(reference=Ibm.of(9990), packed=tuple(range(12))),
        ),
        (
            "zeros-at-the-end",
            "The last numbers are 0 like the padding after them, and are still values.",
            Simple(packed=(*scattered(7, 8), 0, 0, 0, 0, 0)),
        ),
        (
            "markers",
            "The numbers spell 7777 and GRIB, which end and start nothing.",
            Simple(packed=tuple(b"\x057777GRIB\x0077")),
        ),
        (
            "flagged-as-integers",
            "The flag for integer data changes nothing in the packing or the formula.",
            Simple(flags=INTEGERS, binary_scale=1, packed=scattered(12, 8)),
        ),
    ):
        yield Case(f"numbers/{name}", reason, _holding(data), at=(4, 12, 23))
    yield Case(
        "missing-field",
        "All ones in the binary scale and the reference value is ECMWF's sign for a field with "
        "every point missing.",
        Message(header(centre=98), data=MissingField()),
        at=(4, 5, 10),
        verdict="irregular",
        ruling="missing-field",
        topic="missing",
    )


def _other_packings() -> Iterator[Case]:
    """These need no other group, since they are for the reader that has only simple packing."""
    for name, what, message in (
        ("ieee", "additional flags", Message(data=Ieee(size=32, reals=scattered(12, 11)))),
        ("second-order", "complex packing", Message(data=RowByRow(packed=scattered(12, 11)))),
        (
            "spectral",
            "spherical harmonics",
            Message(grid=Harmonics(truncation=(3, 3, 3)), data=SpectralSimple()),
        ),
    ):
        yield Case(
            f"other-packing/{name}",
            f"Octet 4 announces {what}. A reader that lacks this packing refuses it, and does "
            "not take it for simple packing.",
            message,
            at=(4, 4, 4),
            verdict="irregular",
            ruling="other-features",
        )
    yield Case(
        "other-packing/spectral-on-a-grid",
        "Octet 4 announces spherical harmonics, and section 2 gives them no truncation. A reader "
        "that ignores the flag takes them for grid points.",
        Message(data=Simple(flags=SPECTRAL)),
        at=(4, 4, 4),
        verdict="invalid",
        ruling="spectral",
        derived=("values",),
    )
    yield Case(
        "other-packing/no-room-for-a-matrix",
        "Octet 4 announces more flags, and octet 14 then a matrix at each point, which section 4 "
        "has no room for. A reader that ignores the flag takes them for simple packing.",
        Message(data=Simple(flags=MORE_FLAGS)),
        at=(4, 4, 4),
        verdict="invalid",
        ruling="matrix-values",
        derived=("values",),
    )


def _too_few() -> Iterator[Case]:
    for name, width, number in (
        ("one-short", 8, 11),
        ("three-short", 8, 9),
        ("none", 8, 0),
        ("12-bits", 12, 11),
        ("16-bits", 16, 11),
        ("32-bits", 32, 11),
    ):
        yield Case(
            f"too-few/{name}",
            f"Section 4 has {number} numbers of {width} bits for 12 points. A reader must not "
            "take the rest from 7777, fill them in or leave them out.",
            Message(data=Simple(width=width, packed=scattered(number, width))),
            at=(4, 1, 3),
            verdict="invalid",
            ruling="counts",
            derived=("values",),
        )
    for name, what, patch in (
        ("width-255", "The width is all ones", Patch(4, 11, b"\xff")),
        ("32516-columns", "The first octet of Ni is damaged", Patch(2, 7, b"\x7f")),
    ):
        yield Case(
            f"too-few/{name}",
            f"{what}, so a reader that trusts it runs far past the end of the message.",
            Message(patches=(patch,)),
            at=(patch.section, patch.first, patch.first),
            verdict="invalid",
            ruling="counts",
            derived=("values",),
        )
    yield Case(
        "section/length-5",
        "Section 4 says that it has 5 octets, so a reader that subtracts its head from that gets "
        "a negative number of values.",
        Message(patches=(Patch(4, 3, b"\5"),)),
        at=(4, 1, 3),
        verdict="invalid",
        ruling="section-length",
        topic="length",
        derived=("values",),
    )
    whole = Message().octets()
    yield Case(
        "section/cut-short",
        "Section 4 ends inside its reference value, so the width would come from 7777.",
        Message(),
        sent=b"GRIB\0\0\x50" + whole[7:68] + b"\0\0\x08" + whole[71:76] + b"7777",
        at=(4, 1, 3),
        verdict="invalid",
        ruling="section-length",
        topic="length",
        derived=("values",),
    )


def cases() -> Iterator[Case]:
    yield Case(
        "baseline",
        "Each value is the reference value plus a number of eight bits.",
        Message(),
        derived=(*AVERAGE, "points", "values"),
    )
    yield from _widths()
    yield from _unused_bits()
    yield from _special_numbers()
    yield from scaling.cases()
    yield from _other_packings()
    yield from _too_few()
    yield Case(
        "after-other-scales",
        "The message before had other scales and another width, and this one has none.",
        Message(),
        before=(scaling.scaled(-2750, -3, 2, width=12),),
    )


def vectors() -> Iterator[Json]:
    yield from _QUESTIONS.decode(cases())
    for name, what, message in (
        ("odd-width", "values of 11 bits", Message(data=Simple(width=11))),
        ("wide-values", "the precision of 24 bits", Message(data=Simple(width=24))),
        ("negative-scales", "the signs of all three scales", scaling.scaled(-2750, -3, -2)),
        ("decimal-scale", "values that have a decimal scale", scaling.scaled(27315, 2, 2)),
        ("constant-field", "a constant field", Message(data=Simple(width=0))),
    ):
        yield _QUESTIONS.keep(name, what, message)
