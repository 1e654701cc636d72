"""Octets 1-28 of section 1, with no local part or another centre's."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.case import DATES, VALUES, Case, Questions, in_id
from ..body.header import field, header, time_keys
from ..body.message import Message, Patch
from ..body.packing import Bitmap, Simple
from ..section1 import LAYERS
from ..vector import Json

NAME = "header"
SUBJECT = "Octets 1-28 of section 1"

_QUESTIONS = Questions(NAME, (*DATES, *VALUES), sections=(1,), at=(1, 1, 28))

# A centre with no well-known layout after octet 40, and no catalogue of grids.
_NEUTRAL_CENTRE = 74

# No two octets are alike, so that a reader cannot take one for another.
_DISTINCT = {
    **time_keys("1987-11-23 18:45"),
    "table2Version": 3,
    "centre": _NEUTRAL_CENTRE,
    "generatingProcessIdentifier": 173,
    "indicatorOfParameter": 33,
    "indicatorOfTypeOfLevel": 105,
    "level": 0x0226,
    "unitOfTimeRange": 1,
    "P1": 6,
    "P2": 12,
    "timeRangeIndicator": 113,
    "numberIncludedInAverage": 0x0578,
    "numberMissingFromAveragesOrAccumulations": 9,
    "subCentre": 4,
    "decimalScaleFactor": -7,
}

_OCTET, _TWO_OCTETS = (1, 127, 128, 254), (0, 1, 255, 256, 32767, 32768, 65534)
_AVERAGE = {"timeRangeIndicator": 123, "P1": 0, "P2": 6, "numberIncludedInAverage": 1460}

# Each field's boundaries, and the other keys that make them plausible.
_BOUNDARIES: dict[str, tuple[tuple[int, ...], dict[str, int]]] = {
    "table2Version": ((1, 3, 128, 254), {}),
    "centre": ((1, 98, 127, 128, 254), {}),
    "generatingProcessIdentifier": ((0, *_OCTET, 255), {}),
    "gridDefinition": ((127, 128, 254), {"centre": _NEUTRAL_CENTRE}),
    "indicatorOfParameter": (_OCTET, {}),
    "level": (_TWO_OCTETS, {"indicatorOfTypeOfLevel": 103}),
    "topLevel": ((0, 127, 128), {"indicatorOfTypeOfLevel": 112, "bottomLevel": 200}),
    "bottomLevel": ((10, 127, 128, 254), {"indicatorOfTypeOfLevel": 112, "topLevel": 7}),
    "yearOfCentury": ((1, 99, 100), {"centuryOfReferenceTimeOfData": 20}),
    "month": ((1, 12), {}),
    "day": ((1, 31), {}),
    "hour": ((0, 23), {}),
    "minute": ((1, 59), {}),
    "unitOfTimeRange": ((0, 2, 254), {"P1": 120}),
    "P1": ((0, *_OCTET, 255), {}),
    "P2": ((*_OCTET, 255), {"timeRangeIndicator": 4, "P1": 0}),
    "timeRangeIndicator": ((2, 10, 123), {"P1": 0, "P2": 6}),
    "numberIncludedInAverage": (_TWO_OCTETS[1:], _AVERAGE),
    "numberMissingFromAveragesOrAccumulations": (_OCTET, _AVERAGE),
    "centuryOfReferenceTimeOfData": ((19, 20, 22), {}),
    "subCentre": ((*_OCTET, 255), {"centre": _NEUTRAL_CENTRE}),
    "decimalScaleFactor": ((1, -1, 3, -3), {}),
}

# Code table 3, apart from the layers.
_LEVELS = {1: 0, 8: 0, 20: 27315, 102: 0, 103: 1829, 105: 2, 107: 9950, 109: 137, 111: 300}
_LEVELS |= {113: 330, 115: 300, 117: 2000, 119: 9950, 125: 1000, 160: 5000, 200: 0}


def _message(tail: bytes = b"", /, **keys: int) -> Message:
    return Message(header(tail, **keys))


def _mistake(key: str, value: int) -> str:
    coded = field(key, value)
    if value < 0:
        return "whose top bit is a sign, and not two's complement"
    if value >= 1 << (8 * (coded.last - coded.first) + 7):
        return "whose top bit is no sign"
    if value == 0:
        return "which is a value and does not mean that the key is absent"
    if value > 255:
        return "which needs both its octets"
    return "which a reader must take from its own octets, and not assume or convert"


def _fields() -> Iterator[Case]:
    for key, (values, others) in _BOUNDARIES.items():
        for value in values:
            yield Case(
                f"{key}/{in_id(value)}",
                f"{key} is {value}, {_mistake(key, value)}.",
                _message(**{**others, key: value}),
                at=key,
                topic="sign-bit" if value < 0 else None,
            )
    for level_type, level in _LEVELS.items():
        yield Case(
            f"level-type/{level_type}",
            f"For level type {level_type}, octets 11-12 are one number.",
            _message(indicatorOfTypeOfLevel=level_type, level=level),
            at="level",
        )
    for level_type in (204, 244):
        yield Case(
            f"level-type/{level_type}",
            f"Level type {level_type} is NCEP's own, which is no reason to refuse the field.",
            _message(centre=7, indicatorOfTypeOfLevel=level_type, level=0),
            at="indicatorOfTypeOfLevel",
        )
    for level_type in LAYERS:
        # These types count upward, or down from a constant, so the top has the larger number.
        top, bottom = (90, 30) if level_type in (104, 106, 116, 121, 128) else (30, 90)
        yield Case(
            f"level-type/{level_type}",
            f"Level type {level_type} is a layer, so octets 11 and 12 are its top and its bottom.",
            _message(indicatorOfTypeOfLevel=level_type, topLevel=top, bottomLevel=bottom),
            at="topLevel",
        )
    yield Case(
        "decimalScaleFactor/negative-zero",
        "The decimal scale has a sign bit and no magnitude, and leaves the values as they are.",
        replace(_message(), patches=(Patch(1, 27, b"\x80\0"),)),
        at="decimalScaleFactor",
        verdict="irregular",
        ruling="negative-zero",
        topic="sign-bit",
    )


def _local_part(length: int, octets: bytes = b"\x0a\x01\x21\x04\x0b0001") -> bytes:
    """Octets 29 on. By default they start like ECMWF's definition 10, which they are not."""
    return bytes(12) + (octets * length)[: length - 40]


def _lengths() -> Iterator[Case]:
    for name, what, tail in (
        ("30", "has only two of the reserved octets", bytes(2)),
        ("40", "has the reserved octets and no local part", bytes(12)),
        ("42", "has a local part of two octets", _local_part(42)),
        ("52", "has another centre's local part, which looks like ECMWF's", _local_part(52)),
        ("128", "has a length with the top bit of its low octet set", _local_part(128)),
        ("256", "has a length whose low octet is zero", _local_part(256)),
        ("284", "has a length whose low octet is 28", _local_part(284)),
        ("all-ones", "has a local part of all ones", _local_part(60, b"\xff")),
        ("markers", "has 7777 and GRIB in its local part", _local_part(60, b"7777GRIB")),
    ):
        yield Case(
            f"length/{name}",
            f"Section 1 {what}. Octets 1-3 say where the grid starts.",
            _message(tail, centre=_NEUTRAL_CENTRE),
            at="section1Length",
            topic="length",
        )
    yield Case(
        "length/ecmwf-40",
        "Centre 98 has a section of 40 octets, so there is no octet 41 to name a definition.",
        _message(bytes(12), centre=98),
        at="section1Length",
        topic="length",
    )
    for length in (29, 43):
        yield Case(
            f"length/{length}",
            "Section 1 has an odd length, and the grid follows it with no octet to make it even.",
            _message(bytes(length - 28), centre=_NEUTRAL_CENTRE),
            at="section1Length",
            verdict="irregular",
            ruling="odd-section-length",
            topic="length",
        )
    yield Case(
        "reserved-octets-in-use",
        "Octets 29-40 should be zero and are not, which changes no key.",
        _message(bytes(range(201, 213)), centre=_NEUTRAL_CENTRE),
        at=(1, 29, 40),
        verdict="irregular",
        ruling="spare-octets",
        topic="padding",
    )


def _flags() -> Iterator[Case]:
    # NCEP's grid 6 has 53 by 45 points.
    catalogued = Message(header(gridDefinition=6), grid=None, catalogued_points=2385)
    for name, what, message in (
        ("no-section-2", "the data follow section 1", catalogued),
        (
            "bitmap-and-no-section-2",
            "the section after section 1 is the bitmap",
            replace(catalogued, bitmap=Bitmap("100" * 795)),
        ),
    ):
        yield Case(
            f"flags/{name}",
            f"Octet 7 names a catalogued grid and octet 8 denies section 2, so {what}.",
            message,
            at="section1Flags",
            ruling="catalogued-grid",
            derived=DATES,
        )
    yield Case(
        "flags/reserved-bit",
        "A reserved bit of octet 8 is set, which comparing the whole octet misreads.",
        replace(_message(), patches=(Patch(1, 8, b"\x81"),)),
        at="section1Flags",
        verdict="irregular",
        ruling="spare-octets",
    )


def _damage() -> Iterator[Case]:
    whole = Message(data=Simple(packed=tuple(range(12)))).octets()
    short = whole[11:32] + whole[36:]
    for name, what, octets, at in (
        ("end-marker-wrong", "ends in 7776", whole[:-1] + b"6", (5, 1, 4)),
        ("end-marker-starts-wrong", "ends in 6777", whole[:-4] + b"6777", (5, 1, 4)),
        ("end-marker-missing", "stops before its 7777", whole[:-4], (5, 1, 4)),
        ("cut-in-the-data", "stops inside its data", whole[:-10], (0, 5, 7)),
        (
            "section-1-overruns",
            "is shorter than its section 1",
            whole[:9] + b"\1" + whole[10:],
            (1, 1, 3),
        ),
        (
            "section-1-too-short",
            "has a section 1 of 24 octets, without the century and the decimal scale",
            b"GRIB" + (len(whole) - 4).to_bytes(3, "big") + b"\1\0\0\x18" + short,
            (1, 1, 3),
        ),
    ):
        yield Case(
            f"damaged/{name}",
            f"The message {what}, so a reader must not answer as if it were whole.",
            Message(),
            sent=octets,
            at=at,
            verdict="invalid",
            ruling="section-length" if "short" in name else "damaged-message",
            derived=("values",),
        )


def _edits() -> Iterator[Json]:
    for key, (values, others) in _BOUNDARIES.items():
        # Libraries rightly rework a message when these change, so other groups test them.
        if key in ("gridDefinition", "unitOfTimeRange", "timeRangeIndicator", "centre"):
            continue
        start = _message(**others)
        for value in (values[0], values[-1]):
            reason = f"Setting {key} to {value} changes its own octets and nothing else."
            topic = "sign-bit" if value < 0 else None
            yield _QUESTIONS.edit(f"{key}/{in_id(value)}", reason, start, {key: value}, topic=topic)
    for key, value in (
        ("generatingProcessIdentifier", 256),
        ("generatingProcessIdentifier", -1),
        ("numberIncludedInAverage", 65536),
        ("decimalScaleFactor", -32768),
    ):
        reason = f"{key} cannot hold {value}: a writer refuses, and never wraps or clamps."
        name = f"{key}/refuses-{in_id(value)}"
        yield _QUESTIONS.edit(name, reason, _message(), {key: value}, topic="range", refused=True)
    yield _QUESTIONS.keep("other-fields", "all its other fields", _message(**_DISTINCT))
    depth = _message(indicatorOfTypeOfLevel=160, level=300)
    yield _QUESTIONS.keep("level-type-160", "the top bit of its type of level", depth)
    for length in (40, 52, 284):
        message = _message(_local_part(length), centre=_NEUTRAL_CENTRE)
        yield _QUESTIONS.keep(f"length-{length}", f"all {length} octets of the section", message)


def _cases() -> Iterator[Case]:
    yield Case("baseline", "A section 1 of 28 octets is whole, and has no local part.", _message())
    yield Case(
        "distinct-octets",
        "No two fields have the same value, so a reader cannot take one for another.",
        _message(**_DISTINCT),
    )
    yield from _fields()
    yield from _lengths()
    yield from _flags()
    yield from _damage()


def vectors() -> Iterator[Json]:
    yield from _QUESTIONS.decode(_cases())
    yield from _edits()
