"""ECMWF's fields of unpacked IEEE reals."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.case import AVERAGE, POINTS, VALUES, Case, Questions
from ..body.grids import LatLon
from ..body.header import header
from ..body.ieee import Ieee
from ..body.message import Message, Patch
from ..body.octets import Ibm
from ..vector import Json
from .any_grid import grid_of, lopsided

NAME = "ieee"
SUBJECT = "Unpacked IEEE reals"

_QUESTIONS = Questions(NAME, VALUES, sections=(), at=(4, 12, 12), ruling="ieee")


def _reals(number: int = 12, first: float = 273.15, step: float = 1.7) -> tuple[float, ...]:
    return tuple(first + step * (index * 7 % 101) for index in range(number))


def _message(size: int, reals: tuple[float, ...], points: int = 12) -> Message:
    data = Ieee(size=size, width=size, reals=reals)
    return Message(header(centre=98), grid_of(points), data=data)


def _cases_of_size(size: int) -> Iterator[Case]:
    ordinary = _message(size, _reals())
    yield Case(
        "baseline",
        f"Two flags in octet 4 mean big-endian IEEE reals from octet 13 on, here of {size} bits.",
        ordinary,
        derived=(*AVERAGE, "points", "values"),
    )
    for name, what, reals in (
        ("negative", "are negative", _reals(first=-273.15)),
        ("both-signs", "have both signs, and one is 0", _reals(first=-35, step=1.25)),
        ("negative-zero", "include a negative zero, which is 0", (-0.0, *_reals(11))),
        ("huge", "are near the top of a 32-bit real's range", _reals(first=1e37, step=1e35)),
        ("tiny", "are near the bottom of a 32-bit real's range", _reals(first=1e-35, step=1e-37)),
        ("close", "differ only in their fifth digit", _reals(first=1, step=2e-5)),
        ("constant", "are all the same, and each is still stored", (273.25,) * 12),
        ("9999", "include 9999, which is not missing", (*_reals(11), 9999.0)),
    ):
        yield Case(f"values/{name}", f"The reals {what}.", _message(size, reals), at=(4, 13, 16))
    for points, what in ((1, "holds a single real"), (300, "is over 255 octets long")):
        message = _message(size, _reals(points), points)
        yield Case(f"{points}-points", f"Section 4 {what}.", message, at=(4, 1, 3))
    for width in (0, 16):
        yield Case(
            f"left-over/width-{width}",
            f"Octet 11 is {width}, left over from simple packing. Only octet 12 gives the size.",
            replace(ordinary, data=replace(ordinary.data, width=width)),
            at="bitsPerValue",
        )
    yield Case(
        "left-over/scales",
        "ecCodes leaves the old reference value and binary scale in place, and they do not apply.",
        replace(ordinary, data=replace(ordinary.data, reference=Ibm.of(250), binary_scale=-3)),
        at=(4, 5, 10),
    )
    yield Case(
        "left-over/unused-bits",
        "ecCodes leaves the old count of unused bits in place, though the reals fill the section.",
        replace(ordinary, patches=(Patch(4, 4, b"\x38"),)),
        at=(4, 4, 4),
        verdict="irregular",
        topic="padding",
    )
    with_bitmap = replace(_message(size, _reals(8)), bitmap=lopsided(12))
    yield Case("bitmap", "Only the points whose bit is 1 have a real.", with_bitmap, at=(3, 7, 8))
    yield Case(
        "by-column",
        "The reals follow the scanning mode, as packed numbers do.",
        replace(ordinary, grid=LatLon().scanned(96)),
        at="scanningMode",
        derived=POINTS,
    )
    yield Case(
        "too-few",
        "There are eleven reals for twelve points, and 7777 is not the twelfth.",
        _message(size, _reals(11)),
        at=(4, 1, 3),
        verdict="invalid",
        ruling="counts",
        derived=("values",),
    )


def cases() -> Iterator[Case]:
    for size in (32, 64):
        for case in _cases_of_size(size):
            yield replace(case, name=f"{size}-bits/{case.name}")
    for name, first in (("1e200", 1e200), ("1e-200", 1e-200)):
        yield Case(
            f"64-bits/values/{name}",
            "The reals need the eleven bits of a 64-bit real's exponent.",
            _message(64, _reals(first=first, step=first / 100)),
            at=(4, 13, 20),
            verdict="irregular",
            overflows=True,
        )


def vectors() -> Iterator[Json]:
    yield from _QUESTIONS.decode(cases())
    for size in (32, 64):
        yield _QUESTIONS.keep(f"{size}-bits", f"reals of {size} bits", _message(size, _reals()))
