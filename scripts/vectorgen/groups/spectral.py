"""Spherical harmonics, in simple and complex packing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from ..body.case import VALUES, Case, Questions, in_id
from ..body.grids import vertical_coordinates
from ..body.header import header
from ..body.message import Message
from ..body.octets import Ibm
from ..body.spectral import Harmonics, SpectralComplex, SpectralSimple
from ..vector import Json

NAME = "spectral"
SUBJECT = "Spherical harmonics"

_QUESTIONS = Questions(NAME, VALUES, sections=(2, 4), at=(2, 7, 12), ruling="spectral")

_Data = SpectralSimple | SpectralComplex


def _harmonics(data: _Data, truncation: int | tuple[int, int, int]) -> Harmonics:
    sizes = (truncation,) * 3 if isinstance(truncation, int) else truncation
    return Harmonics(truncation=sizes, mode=2 if isinstance(data, SpectralComplex) else 1)


def _message(data: _Data, truncation: int | tuple[int, int, int] = 5) -> Message:
    return Message(header(centre=98), _harmonics(data, truncation), data=data)


def _cases_of_packing(data: _Data, with_zero_reals: _Data) -> Iterator[Case]:
    """`with_zero_reals` serves for the decimal scale, which only some apply to IBM reals."""
    for size in (3, 4, 10, 21):
        yield Case(
            f"t{size}",
            f"Truncation {size} has {(size + 1) * (size + 2)} reals, in pairs, with n running "
            "fastest.",
            _message(data, size),
        )
    for width in (8, 11, 24):
        yield Case(
            f"width/{width}",
            f"The packed coefficients have {width} bits each, from the end of the IBM reals on.",
            _message(replace(data, width=width, binary_scale=8 - width)),
            at="bitsPerValue",
        )
    yield Case(
        "positive-binary-scale",
        "R and E apply to the packed coefficients, and not to the IBM reals.",
        _message(replace(data, width=8, binary_scale=2, reference=Ibm.of(-400))),
        at="binaryScaleFactor",
    )
    for name, scale in (("2", 2), ("minus-1", -1)):
        yield Case(
            f"decimal-scale/{name}",
            "D scales packed coefficients as it does packed points.",
            replace(
                _message(with_zero_reals), section1=header(centre=98, decimalScaleFactor=scale)
            ),
            at="decimalScaleFactor",
        )
    for number in (4, 184):
        grid = replace(_harmonics(data, 5), vertical=vertical_coordinates(number))
        yield Case(
            f"vertical-coordinates/{number}",
            f"Section 2 ends in {number} vertical coordinates, as on a model level.",
            replace(_message(data), grid=grid),
            at="pv",
            topic="lists",
        )
    yield Case(
        "too-few",
        "Section 2 says truncation 6, and section 4 has the coefficients of truncation 5.",
        _message(data),
        sent=_message(data).octets().replace(b"\0\5" * 3 + b"\1", b"\0\6" * 3 + b"\1"),
        verdict="invalid",
        ruling="counts",
        derived=("values",),
    )


def _simple() -> Iterator[Case]:
    data = SpectralSimple()
    yield Case(
        "baseline",
        "Octets 12-15 hold the first real as an IBM real, and the packed ones start at octet 16.",
        _message(data),
        at=(4, 12, 15),
    )
    yield from _cases_of_packing(data, replace(data, mean=Ibm(0)))
    yield Case("t1", "The least truncation with a wave has six reals.", _message(data, 1))
    yield Case(
        "negative-mean",
        "The first real has a sign bit, and lies outside the range of the packed ones.",
        _message(replace(data, mean=Ibm.of("-512.25"))),
        at=(4, 12, 15),
        topic="sign-bit",
    )
    for name, truncation in (("trapezoidal", (5, 5, 2)), ("pentagonal", (6, 7, 3))):
        yield Case(
            name,
            f"The truncation is {name}, so J alone does not give the number of coefficients.",
            _message(data, truncation),
            verdict="irregular",
        )
    yield Case(
        "t256",
        "J, K and M need two octets, and the number of reals overflows 16 bits.",
        _message(replace(data, width=8, binary_scale=0), 256),
        derived=("numberOfPoints",),
    )


def _complex() -> Iterator[Case]:
    data = SpectralComplex()
    yield Case(
        "t256",
        "J, K and M need two octets, as in the fields of most models.",
        _message(replace(data, width=8, binary_scale=0), 256),
        derived=("numberOfPoints",),
    )
    yield Case(
        "baseline",
        "The subset's IBM reals and the packed coefficients are stored apart, and take turns for "
        "each m.",
        _message(data),
        at=(4, 12, 18),
    )
    yield from _cases_of_packing(data, replace(data, subset_scale=Fraction(0)))
    for power, what in (
        (0, "is 0, so nothing is scaled"),
        (1000, "is 1, coded in thousandths"),
        (813, "is 0.813, and not a whole number"),
        (2000, "is 2"),
        (-500, "is -0.5, in sign and magnitude"),
    ):
        yield Case(
            f"power/{in_id(power)}",
            f"A packed coefficient of degree n is divided by (n(n+1))^P, where P {what}.",
            _message(replace(data, power=power, subset_scale=Fraction(1, 4096))),
            at=(4, 14, 15),
            topic="sign-bit" if power < 0 else None,
        )
    for subset, size in ((1, 5), (4, 5), (10, 21), (20, 31)):
        for power, what in ((0, "with no scaling"), (500, "and only the rest are scaled")):
            yield Case(
                f"subset/t{subset}-of-t{size}/power-{power}",
                f"The coefficients up to degree {subset} are IBM reals, {what}.",
                _message(replace(data, subset=subset, power=power), size),
                at="JS",
            )
    as_wmo_reads_it = _message(replace(data, last_degree_is_scaled=False))
    yield Case(
        "subset/last-degree",
        "ECMWF's messages have the subset's last degree scaled like the packed coefficients.",
        _message(replace(data, last_degree_is_scaled=True)),
        at="JS",
        disputed=(as_wmo_reads_it.answers(["values"]),),
    )
    yield Case(
        "pointer-within-section",
        "Octets 12-13 count from the start of the section, as WMO has it, and not of the message.",
        _message(replace(data, points_from_message=False)),
        at=(4, 12, 13),
    )


def cases() -> Iterator[Case]:
    for folder, cases in (("simple", _simple()), ("complex", _complex())):
        for case in cases:
            yield replace(case, name=f"{folder}/{case.name}")


def vectors() -> Iterator[Json]:
    yield from _QUESTIONS.decode(cases())
    yield _QUESTIONS.keep("simple", "coefficients in simple packing", _message(SpectralSimple()))
    yield _QUESTIONS.keep("complex", "coefficients in complex packing", _message(SpectralComplex()))
