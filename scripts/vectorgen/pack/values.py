"""Simple packing: widths, reference values, ranges, scales, constant fields and sizes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.case import in_id
from ..body.octets import Ibm
from ..body.packing import INTEGERS, Simple
from . import starts
from .case import COUNTS, VALUES, Case, Subject, after, refused
from .request import Request, rectangle, single, spread, temperatures

REFERENCE: Subject = ("values", (4, 7, 10))
BINARY_SCALE: Subject = ("values", (4, 5, 6))
DECIMAL_SCALE: Subject = ("values", (1, 27, 28))
UNUSED_BITS: Subject = ("values", (4, 1, 4))

# Numbers that libraries take for a missing point, by their names in ids.
MARKERS = {
    "0": 0.0,
    "9999": 9999.0,
    "minus-9999": -9999.0,
    "9.999e20": single(9.999e20),
    "minus-9e33": single(-9e33),
}

BASELINE = Case("baseline", "An ordinary field in simple packing.", Request())


def cases() -> Iterator[Case]:
    yield BASELINE
    for some in (_widths, _references, _ranges, _scales, _constants, _exact, _sizes):
        yield from some()
    yield from _from_messages()
    yield from _refusals_and_sequences()


def _widths() -> Iterator[Case]:
    # With 15 points, the widths also give every count of unused bits.
    field = Request(grid=rectangle(5, 3), values=spread(0.5, 111.3, 15))
    for bits in range(1, 33):
        reason = f"The width is {bits}: a shift, a mask or a largest number that overflows shows."
        yield Case(f"width/{bits}", reason, replace(field, bits=bits), ("values", (4, 11, 11)))
    for bits, points in ((1, 8), (1, 9), (3, 13), (8, 7), (8, 8)):
        spare = -(88 + bits * points) % 16
        yield Case(
            f"unused-bits/{points}-values-of-{bits}",
            f"At this width, {spare} bits fill section 4 to an even length. Octet 4 counts them.",
            Request(grid=rectangle(points, 1), bits=bits, values=spread(0, 0.9 * 2**bits, points)),
            UNUSED_BITS,
            topic="padding",
        )


def _references() -> Iterator[Case]:
    # Near 273 an IBM real moves by 2^-12, and a 32-bit real by 2^-15.
    for name, low, mistake in (
        ("nearer-above", 273 + 7 / 2**15, "Rounding to the nearest puts R above it"),
        ("nearer-below", 273 + 3 / 2**15, "Counting from it, and not from R, shifts every value"),
        ("negative/nearer-above", -273 - 1 / 2**15, "Cutting off its digits puts R above it"),
        ("negative/nearer-below", -273 - 5 / 2**15, "R must be rounded away from zero"),
    ):
        for bits, width in ((16, 0.9), (24, 60)):
            yield Case(
                f"reference/{name}/{bits}-bits",
                f"No IBM real holds the minimum. {mistake}.",
                Request(bits=bits, values=spread(low, low + width)),
                REFERENCE,
            )
    for name, low, what in (
        ("zero", 0, "0, which has no logarithm"),
        ("one", 1, "1, a power of 16 whose fraction is one digit"),
        ("one-sixteenth", 1 / 16, "1/16, a power of 16 below 1"),
        ("4096", 4096, "16^3, where a logarithm in floating point may fall just short"),
        ("minus-256", -256, "-16^2, where the exponent changes"),
        ("just-under-1", 1 - 2**-24, "the last IBM real below 1, whose fraction is all ones"),
        ("just-under-256", 256 - 2**-16, "the last IBM real below 256, whose fraction is all ones"),
        ("just-over-minus-16", -16 + 2**-20, "just above -16, so rounding it carries"),
        ("just-under-minus-16", -16 - 2**-19, "just below -16, and R must be lower still"),
        ("small-negative", -1e-12, "just below 0, so R has the sign bit and a small exponent"),
        ("tiny", 1e-30, "tiny beside the range, which a fixed count of digits loses"),
        ("subnormal", 1e-42, "a subnormal 32-bit real, which has no leading 1"),
    ):
        yield Case(
            f"reference/{name}",
            f"The minimum is {what}.",
            Request(values=spread(low, low + 0.7)),
            REFERENCE,
            topic="boundary",
        )
    # Every 32-bit real just inside a power of 16 is an IBM real, so only a scaled one can carry.
    for name, values, what in (
        ("down-to-minus-256", spread(-2.56, -1.9), "just above -256, and is rounded down to it"),
        ("up-to-256", constant(2.56), "just below 256, which is the nearest IBM real"),
    ):
        yield Case(
            f"reference/carries/{name}",
            f"The scaled minimum is {what}. A fraction that overflows into the exponent is lost.",
            Request(decimal_scale=2, values=values),
            REFERENCE,
            topic="boundary",
        )
    for name, low, high, what in (
        ("all-negative", -80.25, -3.5, "negative, so a maximum that starts from 0 is wrong"),
        ("both-signs", -31.5, 47.25, "of both signs, and R has the sign bit"),
        ("up-to-zero", -47.5, 0, "0 or negative"),
    ):
        request = Request(values=spread(low, high))
        yield Case(f"signs/{name}", f"The values are {what}.", request, REFERENCE, topic="sign-bit")
    for name, order in (("ascending", 1), ("descending", -1)):
        yield Case(
            f"extremes/{name}",
            "The extremes are the first and last values, which a search must not skip.",
            Request(values=(-300, *sorted(spread(0, 50, 10)), 700)[::order]),
        )


def _ranges() -> Iterator[Case]:
    for bits in (2, 16, 24):
        top = 2**bits
        for name, high, what in (
            ("power-of-two", top, "2^n, which needs one more bit or the next binary scale"),
            ("all-ones", top - 1, "2^n - 1, so the last number is all ones, and is no marker"),
            ("rounds-over", top - 0.25, "just under 2^n, so the maximum rounds up and overflows"),
            ("half-over", top - 0.5, "2^n - 1/2, so the maximum may round up and overflow"),
        ):
            if single(high) == high:
                reason = f"With a width n of {bits}, the range is {what}."
                request = Request(bits=bits, values=spread(0, high))
                yield Case(f"range/{name}/{bits}-bits", reason, request, BINARY_SCALE)
    for name, high in (("1", 1), ("one-eighth", 1 / 8), ("2-to-the-29", 2**29)):
        reason = "The range is a power of two, whose logarithm must not be rounded down."
        yield Case(f"range/exactly-{name}", reason, Request(values=spread(0, high)), BINARY_SCALE)
    for name, low, high in (
        ("1e-7", 2e-8, 1.2e-7),
        ("1e-14", -4e-15, 6e-15),
        ("1e-30", 1e-30, 2.5e-30),
        ("1e10", 3e9, 1.4e10),
        ("1e20", -4e19, 7e19),
        ("1e35", 2e34, 1.3e35),
    ):
        mistake = "be taken for a constant field" if high < 1 else "overflow an integer"
        reason = f"The range is about {name}. It needs a binary scale, and must not {mistake}."
        yield Case(f"range/{name}", reason, Request(values=spread(low, high)), BINARY_SCALE)
    for name, values, what in (
        ("1e-38", spread(2e-38, 9e-38), "2^-E is beyond a 32-bit real"),
        ("6e38", spread(-3e38, 3e38), "The range is beyond a 32-bit real"),
        ("1e80", beyond_ibm_reals(12), "The minimum is beyond an IBM real"),
    ):
        reason = f"{what}. A writer may refuse the field, but must not crash or write another."
        yield Case(f"range/{name}", reason, Request(values=values), verdict="irregular")
    for name, low, width in (
        ("pressure", 101325 + 7 / 128, 0.75),
        ("negative", -101325 - 1 / 128, 0.75),
        ("geopotential", 1_100_000.875, 30),
        ("near-1", 1 + 7 / 2**23, 2**-12),
        ("within-one-ibm-step", 70000 + 2 / 128, 5 / 128),
    ):
        yield Case(
            f"narrow/{name}",
            "The range is narrow and far from zero, so R lies many steps below the minimum. "
            "The numbers must count from R as it is coded.",
            Request(bits=12, values=spread(low, low + width)),
            REFERENCE,
        )
    yield Case(
        "narrow/rounding-widens-the-range",
        "The range fits the bits from the minimum, but not from R. E must be chosen after R.",
        Request(bits=8, values=spread(70000 + 7 / 128, 70000 + 261 / 128)),
        BINARY_SCALE,
    )
    yield Case(
        "narrow/two-neighbours",
        "The two values are neighbours among 32-bit reals, and the field is not constant.",
        Request(values=(288, 288 + 2**-15, 288) * 4),
    )


def beyond_ibm_reals(count: int) -> tuple[float, ...]:
    return tuple(1e80 * value for value in spread(1, 2, count))


def _scales() -> Iterator[Case]:
    for scale, bits, low, high, mistake in (
        (1, 16, 231.4, 305.9, "E is negative"),
        (2, 8, 231.4, 305.9, "E is positive"),
        (-1, 16, 48210, 58930, "E is negative"),
        (-2, 6, 94210, 104870, "E is positive"),
        (2, 13, 231.4, 305.9, "E is 0"),
        (3, 16, -41.7, -2.3, "R is negative, and is scaled too"),
        (-3, 12, -8.4e5, 6.1e5, "R is negative, and is scaled too"),
        (1, 24, 0.013, 0.094, "rounding the scaled values to integers loses them all"),
        (5, 16, 1e-5, 0.021, "the values are small"),
        (10, 16, 2e-9, 7e-7, "10^D overflows a 32-bit integer"),
        (-10, 16, 2e11, 7e13, "10^-D overflows a 32-bit integer"),
        (20, 16, 2e-19, 7e-17, "10^D overflows a 64-bit integer"),
        (-20, 16, 2e21, 7e23, "10^-D overflows a 64-bit integer"),
        (6, 16, 94210, 104870, "the scaled values overflow a 32-bit integer"),
    ):
        yield Case(
            f"decimal-scale/{in_id(scale)}/{bits}-bits",
            f"The values are multiplied by 10^{scale} before they are packed, and {mistake}.",
            Request(bits=bits, decimal_scale=scale, values=spread(low, high)),
            DECIMAL_SCALE,
            topic="sign-bit" if scale < 0 else None,
        )


def constant(value: float, count: int = 12) -> tuple[float, ...]:
    return (single(value),) * count


def _constants() -> Iterator[Case]:
    for name, value, bits, scale, mistake in (
        ("zero", 0, 16, 0, "Its range of 0 has no logarithm, and nor has its R"),
        ("one", 1, 16, 0, "Its range of 0 must not be divided by"),
        ("273.15", 273.15, 16, 0, "No IBM real holds it, so the numbers may not be all 0"),
        ("negative", -17.3, 16, 0, "R has the sign bit"),
        ("tiny", 3e-25, 16, 0, "It must not be rounded to 0"),
        ("huge", 3e25, 16, 0, "It must not pass through an integer"),
        ("9999", 9999, 16, 0, "It is no field of missing points"),
        ("no-bits", 273.5, 0, 0, "It is asked for with 0 bits, so section 4 has only R"),
        ("one-bit", 5, 1, 0, "It is asked for with 1 bit"),
        ("decimal-scale/2", 273.15, 16, 2, "R must be scaled by 10^D, or it reads as 2.7315"),
        ("decimal-scale/minus-2", 101300, 16, -2, "R must be scaled by 10^D as in any field"),
        ("decimal-scale/no-bits", -12.5, 0, 1, "R must be scaled by 10^D with 0 bits too"),
    ):
        yield Case(
            f"constant/{name}",
            f"Every value is {value:g}. {mistake}.",
            Request(bits=bits, decimal_scale=scale, values=constant(value)),
            REFERENCE,
            ruling="constant-field",
        )
    for name, order in (("first", 1), ("last", -1)):
        reason = f"Only the {name} value differs, so the field is not constant."
        yield Case(f"constant/but-{name}", reason, Request(values=(3, *constant(7, 11))[::order]))


def _exact() -> Iterator[Case]:
    land = [int(bit) for bit in "011010001110"]
    for name, off, on in (("0-and-1", 0, 1), ("0-and-100", 0, 100), ("minus-1-and-1", -1, 1)):
        yield Case(
            f"mask/{name}",
            "One bit holds a mask. A binary scale that is one too high wipes it.",
            Request(bits=1, values=tuple(on if bit else off for bit in land)),
            BINARY_SCALE,
        )
    yield Case(
        "mask/categories",
        "Four bits hold the categories 0 to 15 exactly, so none may turn into its neighbour.",
        Request(grid=rectangle(4, 4), bits=4, values=tuple(7 * n % 16 for n in range(16))),
    )
    for name, marker in MARKERS.items():
        yield Case(
            f"real-value/{name}",
            f"{marker:g} is a value here, although some libraries mark a missing point with it.",
            Request(values=beside(marker)),
            topic="missing",
        )
    yield Case(
        "real-value/spells-markers",
        "At 8 bits the packed numbers spell 7777 and GRIB, which end and start nothing.",
        Request(bits=8, values=(0, *b"7777GRIB", 255, 55, 55)),
        topic="framing",
    )


def beside(marker: float) -> tuple[float, ...]:
    """Values of the marker's size, two of which are the marker."""
    others = spread(-20, 30, 10) if marker == 0 else spread(0.5 * marker, 1.25 * marker, 10)
    return (*others[:3], marker, *others[3:8], marker, *others[8:])


def repeating(ni: int, nj: int, bits: int) -> Request:
    """A field of many points. Its values repeat every 25, and its increments are 0.01 degrees."""
    grid = rectangle(ni, nj, 10)
    return Request(grid=grid, bits=bits, values=temperatures(25), repeat=ni * nj // 25)


def _sizes() -> Iterator[Case]:
    for points, name in ((1, "1-point"), (2, "2-points")):
        reason = "The field has so few points that a loop over the others may never run."
        yield Case(f"size/{name}", reason, Request(grid=rectangle(points, 1)), COUNTS)
    for name, request, reason in (
        ("past-65535-points", repeating(325, 203, 7), "The count of points needs three octets."),
        ("past-65535-octets", repeating(225, 151, 16), "The lengths need their third octet."),
        ("large/past-8-mb", repeating(2000, 1400, 24), "The total length needs its top bit."),
    ):
        yield Case(f"size/{name}", reason, request, UNUSED_BITS, topic="length")
    yield Case(
        "size/large/past-16-mb",
        "Three octets cannot hold the length. A writer refuses, or scales it as ECMWF does.",
        repeating(2500, 1800, 30),
        UNUSED_BITS,
        verdict="irregular",
        ruling="large-messages",
        topic="length",
    )


def _from_messages() -> Iterator[Case]:
    new, flat = starts.NEW_FIELD, starts.NEW_FIELD.of(constant(281.5, 48))
    scaled = starts.message(Simple(reference=Ibm.of(5000)), decimalScaleFactor=-2)
    integers = starts.message(Simple(flags=INTEGERS))
    for name, start, request, what in (
        ("other-values", starts.SIMPLE, new, "other values, whose R and E must go"),
        ("fewer-bits", starts.message(Simple(width=3)), new, "3 bits a value, which are too few"),
        ("more-bits", starts.message(Simple(width=24)), new, "a longer section 4, which shrinks"),
        ("constant", starts.CONSTANT, new, "a constant field, whose width of 0 must go"),
        ("varied/to-constant", starts.SIMPLE, flat, "a binary scale, and data that must go"),
        ("decimal-scale", scaled, new, "a decimal scale that the new field lacks"),
        ("decimal-scale/to-constant", scaled, flat, "a decimal scale that the new field lacks"),
        ("no-decimal-scale", starts.SIMPLE, replace(new, decimal_scale=2), "no decimal scale"),
        ("integers", integers, new, "the flag for integers, and the new values have fractions"),
        ("more-points", starts.SIMPLE, Request(), "more points than the new field"),
        ("fewer-points", starts.SIMPLE, Request(grid=rectangle(9, 7)), "fewer points"),
    ):
        reason = f"The message to start from has {what}."
        yield Case(f"from/{name}", reason, replace(request, start=start))


def _refusals_and_sequences() -> Iterator[Case]:
    too_few, too_many = (Request(values=temperatures(count)) for count in (11, 13))
    refusal = refused("count/one-too-few", "The grid has 12 points, and 11 values come.", too_few)
    yield refusal
    yield refused("count/one-too-many", "The grid has 12 points, and 13 values come.", too_many)
    yield refused(
        "count/constant/too-few",
        "The grid has 12 points, and 8 equal values come.",
        Request(values=constant(5, 8)),
    )
    varied = Case("", "", Request(values=spread(231.4, 305.9)), VALUES)
    for name, what, first in (
        ("constant", "a constant field", Request(values=constant(5))),
        ("decimal-scale", "a decimal scale", Request(decimal_scale=-1)),
        ("wider-range", "a far wider range", Request(values=spread(-1e9, 1e9))),
        ("all-ones", "data of all ones", Request(bits=24, values=(0, *constant(2**24 - 1, 11)))),
        ("the-same", "the same field", varied.request),
    ):
        yield after(f"after/{name}", what, first, varied)
    yield after("after/refusal", "a field with too few values", refusal, varied)
