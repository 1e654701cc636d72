"""The value at a place."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..body.case import Case, Questions
from ..body.grids import BY_COLUMN, NORTHWARD, Grid, LatLon, Rectangle, Rotated
from ..body.header import header
from ..body.message import Message, rounded_place
from ..body.octets import MISSING, Ibm
from ..body.packing import Repeating, Simple, scattered
from ..body.projections import Lambert, Mercator, Polar, Projected
from ..body.sphere import Place
from ..vector import Json
from .any_grid import SCANNING_MODES, lopsided, scanning_name, scanning_words
from .gaussian import band, globe
from .reduced import reduced_gaussian

NAME = "lookup"
SUBJECT = "The value at a place"

_QUESTIONS = Questions(NAME, ("valuesAt",), sections=(), at=(2, 7, 28), ruling="lookup")
_GRID = LatLon()
# The least longitude that a caller asks for, and its name in an id.
_CONVENTIONS = {0: "from-0", -180: "from-minus-180"}
# The tolerance is then a tenth of the step between two values, which a library that interpolates
# needs on a place of four decimals.
_REFERENCE = Ibm.of(100000)


def _numbered(grid: Grid, numbers: Iterable[int] | None = None) -> Message:
    packed = tuple(range(grid.number_of_points()) if numbers is None else numbers)
    return Message(grid=grid, data=Simple(width=16, reference=_REFERENCE, packed=packed))


def _places(
    grid: Grid, west: int = -180, indices: Iterable[int] | None = None
) -> tuple[Place, ...]:
    """By default all the points, last first, so that the values in coded order are no answer."""
    every = grid.places()
    chosen = map(rounded_place, every[::-1] if indices is None else (every[at] for at in indices))
    return tuple((north, round((east - west) % 360 + west, 4)) for north, east in chosen)


def _case(
    name: str, reason: str, grid: Grid, west: int = -180, indices: Iterable[int] | None = None
) -> Case:
    return Case(name, reason, _numbered(grid), places=_places(grid, west, indices))


def _row(first: int, last: int, ni: int = 4) -> LatLon:
    """Two rows between these longitudes, in whole degrees."""
    return LatLon(ni=ni, nj=2, first=(52000, first * 1000), last=(51000, last * 1000))


def _longitudes() -> Iterator[Case]:
    for name, grid, what in (
        ("west/signed", _row(-70, -67), "is coded from -70 to -67"),
        ("west/beyond-180", _row(290, 293), "is coded from 290 to 293"),
        ("across-0/signed", _row(-2, 1), "is coded from -2 to 1"),
        ("across-0/from-360", _row(358, 1), "is coded from 358 to 1"),
        ("across-180/unsigned", _row(177, 183), "is coded from 177 to 183"),
        ("across-180/signed", _row(177, -177), "is coded from 177 to -177"),
        ("wide", _row(20, 260, 9), "spans 240 degrees, from 20 to 260"),
        ("global/0-to-330", _row(0, 330, 12), "goes round the globe from 0"),
        ("global/minus-180-to-150", _row(-180, 150, 12), "goes round the globe from -180"),
        ("global/180-to-150", _row(180, 150, 12), "goes round the globe from 180"),
    ):
        for west, convention in _CONVENTIONS.items():
            yield _case(
                f"longitudes/{name}/{convention}",
                f"The row {what}, and the places have longitudes from {west}. A reader that "
                "subtracts longitudes without taking them modulo 360 misses the point.",
                grid,
                west,
            )
    yield Case(
        "longitudes/180-with-both-signs",
        "Longitudes 180 and -180 are one meridian, and neither lies beyond the grid.",
        _numbered(_row(-180, 150, 12)),
        places=((51.0, 180.0), (51.0, -180.0)),
    )
    closed = _row(0, 360, 7)
    yield Case(
        "longitudes/global/0-to-360",
        "The last column repeats the first, so the row spans 360 degrees and not 0.",
        _numbered(closed, (*range(6), 0, *range(6, 12), 6)),
        places=_places(closed),
    )


def _latitudes() -> Iterator[Case]:
    for name, north, south, what in (
        ("south", -33000, -35000, "lies in the south, where latitudes have the sign bit"),
        ("across-equator", 1000, -1000, "crosses the equator, where the sign changes"),
    ):
        grid = LatLon(first=(north, 10000), last=(south, 13000))
        yield _case(f"latitudes/{name}", f"The grid {what}.", grid)
    poles = LatLon(ni=6, nj=5, first=(90000, 0), last=(-90000, 300000))
    yield Case(
        "latitudes/poles",
        "The poles are rows of the grid, and neither lies beyond it.",
        _numbered(poles, (0,) * 6 + tuple(range(1, 19)) + (19,) * 6),
        places=_places(poles, 0),
    )
    for mode in SCANNING_MODES:
        reason = f"{scanning_words(mode)}: an index for another order finds another point."
        yield _case(f"scanning/{scanning_name(mode)}", reason, _GRID.scanned(mode))


def _shapes() -> Iterator[Case]:
    for name, reason, grid in (
        (
            "increments/unequal",
            "The increments differ, so neither can stand for the other.",
            LatLon(last=(51000, 16000)),
        ),
        (
            "increments/tenths",
            "A tenth is no binary fraction, so an index that is cut off falls one short.",
            LatLon(ni=8, nj=4, first=(52300, 10000), last=(52000, 10700)),
        ),
        (
            "increments/missing",
            "The increments are missing, so the corners and counts must give the index.",
            LatLon(di=MISSING, dj=MISSING, flags=0),
        ),
        (
            "increments/off-the-multiples",
            "The points lie half-way between whole degrees, so rounding the place moves it.",
            LatLon(first=(52500, 10500), last=(50500, 13500)),
        ),
        (
            "shape/one-row",
            "A single row has no step along y to divide by.",
            LatLon(nj=1, last=(52000, 13000)),
        ),
        (
            "shape/one-column",
            "A single column has no step along x to divide by.",
            LatLon(ni=1, last=(50000, 10000)),
        ),
        (
            "shape/tall",
            "There are more rows than columns, so an index that multiplies by Nj is wrong.",
            LatLon(ni=2, nj=5, last=(48000, 11000)),
        ),
    ):
        yield _case(name, reason, grid)
    yield _case(
        "increments/rounded",
        "The step of 1/16 degree is coded as 0.063, and dividing by that misses the far columns.",
        LatLon(ni=161, nj=2, last=(51000, 20000)),
        indices=(321, 160, 144, 257, 16),
    )
    large = LatLon(ni=400, nj=240, first=(60000, 0), last=(250, 99750))
    yield Case(
        "shape/96000-points",
        "The index of a point overflows 16 bits.",
        Message(grid=large, data=Repeating(reference=_REFERENCE)),
        places=_places(large, indices=(95999, 70003, 40001, 2)),
    )
    yield _case(
        "places/repeated",
        "A place is asked for twice and in no order, and each gets its own answer in turn.",
        _GRID,
        indices=(6, 1, 6, 11, 0),
    )
    yield Case(
        "after-another-order",
        "The message before had these points in another order, so no index may be reused.",
        _numbered(_GRID.scanned(NORTHWARD)),
        places=_places(_GRID),
        before=(_numbered(_GRID),),
    )


def _data() -> Iterator[Case]:
    """A reader may unpack just the one value, on a path of its own."""
    bitmap = lopsided(_GRID.number_of_points())
    for name, mode, what in (
        ("lopsided", 0, "A point's value comes after those of the present points alone"),
        ("northward", NORTHWARD, "The bitmap runs northward with the points"),
        ("by-column", BY_COLUMN, "The bitmap runs by column with the points"),
    ):
        yield Case(
            f"bitmap/{name}",
            f"{what}, and a missing point does not take the value of a neighbour.",
            replace(_numbered(_GRID.scanned(mode), range(bitmap.present())), bitmap=bitmap),
            at=(3, 7, 8),
            places=_places(_GRID),
        )
    packed = Simple(width=11, reference=Ibm.of(1000000), binary_scale=1, packed=scattered(12, 11))
    for name, reason, message in (
        (
            "11-bits-and-scales",
            "A single value starts inside an octet, and takes both scales.",
            Message(header(decimalScaleFactor=1), data=packed),
        ),
        (
            "constant",
            "A constant field has no bits to index, and its value at every place.",
            Message(data=Simple(width=0, reference=_REFERENCE)),
        ),
    ):
        yield Case(f"packing/{name}", reason, message, at=(4, 5, 11), places=_places(_GRID))


def _inner(grid: Rectangle) -> list[int]:
    """A reader's own rounding, or NCEP's radius, may put a point of the edge outside the grid."""
    indices = enumerate(grid.indices())
    return [at for at, (i, j) in indices if 0 < i < grid.ni - 1 and 0 < j < grid.nj - 1][::-1]


def _small(grid: Projected) -> Rectangle:
    return replace(grid, ni=6, nj=5, dx=25000, dy=25000)


def _other_grids() -> Iterator[Case]:
    rotated = Rotated(
        ni=6, nj=5, first=(2000, -3000), last=(-2000, 2000), southern_pole=(-40000, -30000)
    )
    for grid, mistake in (
        (globe(4, 8), "even rows from pole to pole"),
        (rotated, "the place itself, and not its rotated coordinates,"),
        (_small(Mercator(first=(50000, -70000), latin=50000)), "even degrees"),
        (_small(Lambert(first=(42000, -110000), orientation=265000)), "even degrees"),
        (_small(Polar(first=(55000, -75000), orientation=-105000)), "even degrees"),
    ):
        for west, convention in _CONVENTIONS.items():
            reason = f"With longitudes from {west}, an index from {mistake} finds another point."
            yield _case(f"{grid.GROUP}/{convention}", reason, grid, west, _inner(grid))
    northward = rotated.scanned(NORTHWARD)
    reason = "The rows of a rotated grid run northward, as in most real files."
    yield _case("rotated/northward", reason, northward, -180, _inner(northward))
    south = band(16, 20, 5).scanned(NORTHWARD)
    reason = "The rows are a band in the south and run northward, so N alone does not number them."
    yield _case("gaussian/band", reason, south, 0, _inner(south))
    for west, convention in _CONVENTIONS.items():
        yield _case(
            f"reduced/{convention}",
            f"With longitudes from {west}, each row has its own step and starts after the sum of "
            "the rows before it.",
            reduced_gaussian(4, 6, 10, 8, 5, 4),
            west,
            range(32, 3, -1),
        )


def vectors() -> Iterator[Json]:
    reason = "A place is a latitude and then a longitude, and the answers come in its order."
    yield from _QUESTIONS.decode([_case("baseline", reason, _GRID, indices=(6, 9, 0))])
    for cases in (_longitudes(), _latitudes(), _shapes(), _data(), _other_grids()):
        yield from _QUESTIONS.decode(cases)
