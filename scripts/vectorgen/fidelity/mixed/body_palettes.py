"""Two choices of forms for sections 2 to 4: a few that are common, and many that are rarer."""

from __future__ import annotations

from fractions import Fraction

from ...body.grids import vertical_coordinates
from ...body.octets import Ibm
from ...body.packing import scattered
from .body_forms import BodyForms, Mask, Numbers, Reference


def _repeating(pattern: str) -> Mask:
    return lambda points: (pattern * points)[:points]


def _starting(pattern: str, rest: str) -> Mask:
    return lambda points: pattern.ljust(points, rest)[:points]


def _ending(pattern: str, rest: str) -> Mask:
    return lambda points: pattern.rjust(points, rest)[-points:]


def _always(real: Ibm) -> Reference:
    return lambda _: real


def _times_the_range(factor: str) -> Reference:
    """Such a reference value neither hides the packed numbers nor is hidden by them."""
    return lambda span: Ibm.of(Fraction(factor) * span)


def _spelling(octets: bytes) -> Numbers:
    def numbers(count: int, width: int) -> tuple[int, ...]:
        bits = "".join(f"{octet:08b}" for octet in octets) * count * 4
        return tuple(int(bits[width * index : width * (index + 1)], 2) for index in range(count))

    return numbers


def _rising(count: int, width: int) -> tuple[int, ...]:
    """From 0 to all ones, as a packer leaves them."""
    return tuple(index * ((1 << width) - 1) // max(1, count - 1) for index in range(count))


def _falling(count: int, width: int) -> tuple[int, ...]:
    return _rising(count, width)[::-1]


def _low(count: int, width: int) -> tuple[int, ...]:
    """The top bits are never used."""
    return scattered(count, (width + 1) // 2)


def _flat_but_the_last(count: int, width: int) -> tuple[int, ...]:
    return ((0,) * count + ((1 << width) - 1,))[1:]


def _equal_at_the_ends(count: int, width: int) -> tuple[int, ...]:
    return tuple(
        number if 1 < index < count - 1 else 0
        for index, number in enumerate(scattered(count, width))
    )


_MARKERS = tuple(Ibm(int.from_bytes(word, "big")) for word in (b"7777", b"GRIB"))
_REFERENCES = ("0", "1", "273.15", "-2.5", "-1000", "101325", "0.0078125")
_PATTERNS = ("1", "0", "1101110", "0110", "0000000011111111")

COMMON = BodyForms(
    shapes=((4, 3), (3, 5), (1, 1), (1, 5), (7, 1), (2, 2), (8, 4), (16, 3), (256, 1), None),
    # Half of the messages have no bitmap.
    bitmaps=tuple(form for pattern in _PATTERNS for form in (None, _repeating(pattern))),
    widths=(0, 1, 7, 8, 12, 16, 24, 32),
    places=(
        (52000, 10000, 1000, 1000),
        (90000, 0, 250, 500),
        (-90000, -180000, 1250, 2500),
        (1000, -1000, 1000, 1000),
        (-10125, -70250, 125, 375),
        (65536, 179500, 500, 256),
        (30000, 358500, 750, 10000),
    ),
    vertical=((), *map(vertical_coordinates, (4, 7, 64)), (Ibm(0), *_MARKERS, Ibm.of(1))),
    grid_numbers=(255, 150),
    references=tuple(_always(Ibm.of(real)) for real in _REFERENCES),
    binary_scales=(0, 1, 5, -1, -8, -20),
    packed=(scattered, *map(_spelling, (b"\0", b"\xff", b"7777GRIB", b"\0\0\x80\r\n"))),
    zeros_after_the_end=(0, 1, 38),
)

_MASKS = (
    *map(_repeating, ("10", "01", "111111110", "1111111100000000", "00000001")),
    *(_starting(pattern, "1") for pattern in ("0", "0" * 9, "1" * 8 + "0")),
    *(_ending(pattern, "1") for pattern in ("0", "0" * 9)),
    _starting("1", "0"),
    _ending("1", "0"),
)
# These need every bit of an IBM real's fraction, or lie at the ends of its range of digits.
_FINE_REALS = ("2.00004", "0.0000758235", "0.99763", "7368.1367", "0.0625", "16", "-0.1", "1e-12")

RARE = BodyForms(
    shapes=(
        *((side, side) for side in (3, 4, 5, 6, 8)),
        *((5, 2), (2, 7), (9, 3), (3, 8), (11, 2), (6, 5), (12, 3), (8, 3), (13, 3), (7, 2)),
        *((2, 1), (1, 2), (8, 1), (17, 1), (1, 16), (33, 2), (2, 129), (24, 13), None),
    ),
    bitmaps=tuple(form for mask in _MASKS for form in (None, mask)),
    widths=tuple(range(33)),
    places=(
        (0, 0, 1000, 1000),
        (-1, -1, 1, 1),
        (-500, -750, 250, 100),
        (89999, 359999, 3, 7),
        (90000, 0, 45000, 60000),
        (90000, -180000, 60000, 45000),
        (60000, 180000, 32768, 15000),
        (-33333, 100000, Fraction(1000, 3), Fraction(2000, 3)),
        (71016, -23047, Fraction(1125, 16), Fraction(5625, 8)),
        (8193, 4097, 1001, 1003),
        (-45000, -355000, 1500, 1500),
        (32768, 262144, 100, 200),
        (40000, 40000, 2000, 2000),
    ),
    vertical=(
        *((),) * 6,
        # With 56 of them, section 2 has 256 octets.
        *map(vertical_coordinates, (1, 2, 3, 24, 40, 56, 122, 128, 200)),
        tuple(map(Ibm.of, _FINE_REALS)),
        (Ibm(0),) * 4,
        (Ibm.of(1), Ibm.of(1), Ibm(0), Ibm(0)),
    ),
    grid_numbers=(255, 255, 255, 0, 128, 254),
    references=(
        *map(_times_the_range, ("1/3", "-1/2", "-1", "-17/10", "1", "1/10", "-1/100", "7")),
        # Zero may have any exponent.
        *(_always(Ibm(bits)) for bits in (0, 0x40000000)),
    ),
    binary_scales=(0, 2, -2, 3, -4, 10, -10, 15, -15, 16, -16, -24, 31, -31, 32, -32, -45, -64),
    packed=(scattered, scattered, _rising, _falling, _low, _flat_but_the_last, _equal_at_the_ends),
    zeros_after_the_end=(0, 0, 0, 2, 4, 119, 600),
)
