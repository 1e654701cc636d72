"""Packed numbers for which an unpacker may have a path of its own."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from ..body.grids import LatLon
from ..body.message import Message
from ..body.octets import Ibm
from ..body.packing import INTEGERS, Bitmap, Simple
from ..definition import CORE
from ..vector import About, Json
from .requests import Body, Requests

_FIFTEEN_POINTS = LatLon(ni=5, last=(50000, 14000))
_BITMAP = Bitmap("110111010110")
_COMMON_WIDTHS = (4, 12, 16, 24)


def _cases(definition: int) -> Iterator[tuple[str, str, Message]]:
    # Every width is met, and the definitions share out the rarer ones between them.
    own_widths = range(1 + CORE.index(definition), 32, len(CORE))
    for width in sorted({*_COMMON_WIDTHS, *own_widths}):
        yield (
            f"odd-count/bits-{width}",
            f"An odd number of values have {width} bits each.",
            Message(grid=_FIFTEEN_POINTS, data=Simple(width=width)),
        )
    yield (
        "integers",
        "The flag for integer data changes nothing in the packing or the formula.",
        Message(data=Simple(flags=INTEGERS)),
    )
    yield (
        "unnormalised",
        "The reference value's fraction starts with a zero digit.",
        Message(data=Simple(reference=Ibm(0x44011100))),
    )
    yield (
        "present/past-1e20",
        "The values lie on both sides of 9.999e20, and none is missing.",
        Message(data=Simple(width=16, reference=Ibm(0x52100000), binary_scale=54)),
    )
    for name, marker in (("9999", 9999), ("minus-9999", -9999), ("minus-999", -999)):
        data = Simple(reference=Ibm.of(marker - 9), packed=(0, 9, 80, 200, 9))
        yield (
            f"present/{name}",
            f"The value {marker} is present, although other points are missing.",
            Message(bitmap=Bitmap("101100000011"), data=data),
        )


def _marks_for_missing() -> Iterator[tuple[str, str, Message]]:
    """Each number is one that some library puts at a missing point."""
    for mark in (9999, -9999, -999, -1, 0, 255, 999, 32767, -32767, -32768, 65535, 99999, -99999):
        name = f"present/{mark}".replace("/-", "/minus-")
        around = Simple(reference=Ibm.of(mark - 9), packed=(0, 9, 80, 200, 9, 3, 77, 9))
        whole = replace(around, packed=(9, *range(0, 200, 20), 9))
        yield f"{name}/no-bitmap", f"The value {mark} is present.", Message(data=whole)
        reason = f"The value {mark} is present, although other points are missing."
        yield f"{name}/bitmap", reason, Message(bitmap=_BITMAP, data=around)
        constant = Simple(width=0, reference=Ibm.of(mark))
        reason = f"A constant field has the value {mark}, and is not missing."
        bitmap = _BITMAP if mark % 2 else None
        yield f"{name}/constant", reason, Message(bitmap=bitmap, data=constant)
    for name, scale in (("1e30", 92), ("1e37", 114), ("1e-28", -100)):
        for sign in (1, -1):
            data = Simple(reference=Ibm.of(sign * Fraction(2) ** (scale + 7)), binary_scale=scale)
            reason = (
                f"The values are of the order of {name}, and none is zero or marks a missing point."
            )
            yield (
                f"order-{name}/{'above' if sign > 0 else 'around'}",
                reason,
                Message(bitmap=_BITMAP, data=data),
            )


def vectors(requests: Requests) -> Iterator[Json]:
    for name, reason, message in _cases(requests.number):
        about = About(f"data/{name}", reason, octets=(4, 11), ruling="values", section=4)
        yield from requests.every_operation(about, Body(message))
    for turn, (name, reason, message) in enumerate(_marks_for_missing()):
        about = About(f"data/{name}", reason, octets=(4, 11), ruling="values", section=4)
        yield from requests.shared_out(turn, about, Body(message))
