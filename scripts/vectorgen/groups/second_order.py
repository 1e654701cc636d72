"""Second-order packing, in WMO's three forms and in ECMWF's extended one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from ..body.case import AVERAGE, POINTS, VALUES, Case, Questions
from ..body.grids import BY_COLUMN, Grid
from ..body.header import header
from ..body.message import Message
from ..body.octets import Ibm
from ..body.packing import COMPLEX, scattered
from ..body.second_order import Extended, General, RowByRow, SecondOrder
from ..vector import Json
from .any_grid import grid_of, lopsided
from .reduced import reduced_gaussian

NAME = "second-order"
SUBJECT = "Second-order packing"

_QUESTIONS = Questions(NAME, VALUES, sections=(4,), at=(4, 12, 21), ruling="second-order")
# Six columns and five rows.
_GRID = grid_of(30)
_LENGTHS = (4, 9, 1, 7, 3, 6)
_REDUCED = reduced_gaussian(4, 9, 12, 5)


def _grouped(
    lengths: tuple[int, ...], widths: tuple[int, ...] = (3, 5, 2, 7, 4)
) -> tuple[int, ...]:
    """Numbers whose groups each have a level of their own, and need about these widths."""
    numbers: list[int] = []
    for index, (level, length) in enumerate(zip(scattered(len(lengths), 11), lengths, strict=True)):
        excesses = scattered(length + index % 5, widths[index % len(widths)])[index % 5 :]
        numbers += [level + excess - min(excesses) for excess in excesses]
    return tuple(numbers)


def _message(data: SecondOrder, grid: Grid = _GRID) -> Message:
    return Message(header(centre=98), grid, data=data)


def _in_groups(form: str, lengths: tuple[int, ...], packed: tuple[int, ...]) -> SecondOrder:
    """The numbers in one of the forms. Row by row, the lengths must be those of the rows."""
    if form == "row-by-row":
        return RowByRow(packed=packed)
    if form == "general":
        return General(packed=packed, lengths=lengths)
    if form == "constant-width":
        ends = zip(accumulate(lengths), lengths, strict=True)
        groups = [packed[end - length : end] for end, length in ends]
        width = max((max(group) - min(group)).bit_length() for group in groups)
        return General(packed=packed, lengths=lengths, constant_width=width)
    return Extended(packed=packed, lengths=lengths)


_FORMS = {
    "row-by-row": "Each row is a group with a width of its own",
    "constant-width": "A secondary bitmap marks the groups' starts, and all have one width",
    "general": "A secondary bitmap marks the groups' starts, and each has a width of its own",
    "extended": "ECMWF's form lists the groups' widths and lengths, each list packed in bits",
}


def _cases_of_form(form: str) -> Iterator[Case]:
    lengths = (6,) * 5 if form == "row-by-row" else _LENGTHS
    data = _in_groups(form, lengths, _grouped(lengths))
    ordinary = _message(data)
    yield Case(
        "baseline",
        f"{_FORMS[form]}. A value's number is its group's first-order value plus its own.",
        ordinary,
        derived=(*AVERAGE, "points", "values"),
    )
    for name, widths, what in (
        (
            "some-0",
            (4, 0, 0, 6, 0),
            "Some groups are constant, and take no bits if their width is 0",
        ),
        ("first-0", (0, 4, 5), "The first group is constant"),
        ("all-0", (0,), "Every group has a width of 0, and the field is still not constant"),
        ("1", (1,), "The second-order values have one bit"),
        ("8", (8,), "The second-order values fill whole octets, and are unsigned"),
        ("wide", (13, 17, 9), "The second-order values are wider than the first-order ones"),
    ):
        changed = _in_groups(form, lengths, _grouped(lengths, widths))
        yield Case(f"widths/{name}", f"{what}.", _message(changed))
    for width in (11, 16, 21):
        yield Case(
            f"first-order-width/{width}",
            f"The first-order values have {width} bits, and the next part starts on a whole octet.",
            _message(replace(data, width=width)),
            at=(4, 11, 11),
        )
    for width in (16, 21):
        raised = tuple(number + (1 << width - 1) for number in data.packed)
        yield Case(
            f"first-order-width/{width}-top-bit",
            f"The first-order values need all their {width} bits, and the top one is no sign.",
            _message(replace(data, width=width, packed=raised)),
            at=(4, 11, 11),
        )
    for name, scale in (("positive", 2), ("negative", -2)):
        scaled = replace(data, reference=Ibm.of(-250), binary_scale=scale)
        yield Case(
            f"scales/{name}",
            "R, E and D apply to the sum of the first- and second-order values.",
            replace(_message(scaled), section1=header(centre=98, decimalScaleFactor=scale)),
            at=(4, 5, 10),
        )
    present = tuple(lopsided(30).bits[row : row + 6].count("1") for row in range(0, 30, 6))
    yield Case(
        "bitmap",
        "The groups hold only the points that the bitmap has as present.",
        replace(_message(_in_groups(form, present, _grouped(present))), bitmap=lopsided(30)),
        at=(3, 7, 10),
    )
    yield Case(
        "by-column",
        "The groups follow the scanning mode, so here they run along the columns.",
        _message(_in_groups(form, (5,) * 6, _grouped((5,) * 6)), _GRID.scanned(BY_COLUMN)),
        at="scanningMode",
        derived=POINTS,
    )
    yield Case(
        "reduced-grid",
        "The rows have lengths of their own, and each is a group.",
        _message(_in_groups(form, _REDUCED.rows, _grouped(_REDUCED.rows)), _REDUCED),
        at="pl",
    )
    many = (2,) * 300
    yield Case(
        "300-groups",
        "The number of groups, the number of values and the pointers all need two octets.",
        _message(
            _in_groups(form, many, _grouped(many)),
            replace(_GRID, ni=2, nj=300, last=(22100, 11000)),
        ),
    )
    yield Case(
        "after-long-section-1",
        "The pointers count from the start of section 4, wherever that is.",
        replace(ordinary, section1=header(bytes(24), centre=74)),
        at="section1Length",
    )
    whole, start = ordinary.octets(), ordinary.shape().offset
    cut = whole[7:start] + (len(whole) - start - 12).to_bytes(3, "big") + whole[start + 3 : -12]
    yield Case(
        "too-few",
        "Section 4 ends eight octets before its second-order values do.",
        ordinary,
        sent=b"GRIB" + (len(whole) - 8).to_bytes(3, "big") + cut + b"7777",
        at=(4, 1, 3),
        verdict="invalid",
        ruling="counts",
        derived=("values",),
    )
    if form == "row-by-row":
        return
    for name, what, sizes in (
        ("one", "One group holds the whole field, across the rows", (30,)),
        ("single-points", "Every point is a group", (1,) * 30),
        ("last-of-one", "The last point starts a group of its own", (8, 8, 13, 1)),
        ("whole-octets", "There are 32 points, so a bit for each needs no filling", (8, 7, 9, 8)),
        ("long", "A group is longer than 255 points", (20, 270, 10)),
    ):
        changed = _in_groups(form, sizes, _grouped(sizes))
        yield Case(f"groups/{name}", f"{what}.", _message(changed, grid_of(sum(sizes))))


def _differenced(order: int, packed: tuple[int, ...], *, reversed_rows: bool = False) -> Extended:
    lengths = (4, 9, 1, 7, len(packed) - 21 - order)
    return Extended(
        width=16, packed=packed, lengths=lengths, order=order, reversed_rows=reversed_rows
    )


def _wavy(points: int) -> tuple[int, ...]:
    """A field that rises and falls, so that its differences of every order have both signs."""
    noise = scattered(points, 5)
    return tuple(900 + 37 * abs(index % 14 - 9) + noise[index] for index in range(points))


def _differences() -> Iterator[Case]:
    wavy = _wavy(30)
    for order in (1, 2, 3):
        data = _differenced(order, wavy)
        rising = tuple(5 + 3 * index + index ** (order + 1) for index in range(30))
        straight = tuple(5 + 3 * index**order for index in range(30))
        for name, what, changed in (
            ("negative-bias", "The least difference is negative, in sign and magnitude", data),
            ("positive-bias", "The least difference is positive", _differenced(order, rising)),
            ("all-equal", "All differences equal the bias", _differenced(order, straight)),
            (
                "first-value-top-bit",
                "The first value has its top bit set, and unlike the bias is unsigned",
                _differenced(order, tuple(number + 30000 for number in wavy)),
            ),
            ("spare-bits", "The lists are wider than they need be", replace(data, spare_bits=3)),
            (
                "scaled",
                "The scales apply after the differences are summed",
                replace(data, reference=Ibm.of(-100), binary_scale=-2),
            ),
        ):
            yield Case(
                f"extended/differences-{order}/{name}",
                f"The groups hold differences of order {order}, which run across rows. {what}.",
                _message(changed),
                at=(4, 14, 14),
            )
        present = Extended(width=16, packed=wavy[:20], lengths=(5, 9, 6 - order), order=order)
        yield Case(
            f"extended/differences-{order}/bitmap",
            "The differences are between the points that are present.",
            replace(_message(present), bitmap=lopsided(30)),
            at=(3, 7, 10),
        )
    yield Case(
        "extended/as-eccodes-flags-it",
        "ecCodes leaves out the flag of octet 4 that announces octet 14, which holds all the same.",
        _message(replace(_differenced(2, wavy), flags=COMPLEX)),
        at=(4, 4, 4),
    )
    steps = (3,) * 30000 + (-2,) * 40000 + scattered(399, 4)
    lengths = (30000, 40000, 399)
    long = Extended(packed=tuple(accumulate(steps, initial=7)), lengths=lengths, order=1)
    yield Case(
        "extended/70400-points",
        "Octets 19-20 stop at 65535, so the groups' lengths must give the number of values.",
        _message(long, grid_of(70400)),
        at=(4, 19, 20),
        topic="missing",
        derived=AVERAGE,
    )


def _reversed_rows() -> Iterator[Case]:
    for order in range(4):
        yield Case(
            f"extended/reversed-rows/differences-{order}",
            "Every second row is packed backwards, and is turned round "
            + ("after the differences are summed." if order else "again by the reader."),
            _message(_differenced(order, _wavy(30), reversed_rows=True)),
            at=(4, 14, 14),
        )
    for name, what, grid in (
        ("even-rows", "the last row is one of them", grid_of(28)),
        ("reduced-grid", "each has its own length", _REDUCED),
        ("by-column", "here the rows of the scanning mode are columns", _GRID.scanned(BY_COLUMN)),
    ):
        data = _differenced(2, _wavy(grid.number_of_points()), reversed_rows=True)
        yield Case(
            f"extended/reversed-rows/{name}",
            f"Every second row is packed backwards, and {what}.",
            _message(data, grid),
            at=(4, 14, 14),
            derived=POINTS if name == "by-column" else VALUES,
        )


def cases() -> Iterator[Case]:
    for form in _FORMS:
        for case in _cases_of_form(form):
            yield replace(case, name=f"{form}/{case.name}")
    yield from _differences()
    yield from _reversed_rows()


def vectors() -> Iterator[Json]:
    yield from _QUESTIONS.decode(cases())
    rows = RowByRow(packed=_grouped((6,) * 5))
    yield _QUESTIONS.keep("row-by-row", "values that are packed row by row", _message(rows))
    turned = _message(_differenced(2, _wavy(30), reversed_rows=True))
    yield _QUESTIONS.keep("reversed-rows", "values with differences and reversed rows", turned)
