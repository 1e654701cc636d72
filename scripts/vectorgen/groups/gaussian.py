"""Regular Gaussian grids."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.case import AVERAGE, POINTS, Case, Questions
from ..body.grids import NORTHWARD, Gaussian
from ..body.sphere import gaussian_latitudes
from ..vector import Json
from . import any_grid, parallels
from .any_grid import on

NAME = "gaussian"
SUBJECT = "Regular Gaussian grids"

_QUESTIONS = Questions(NAME, POINTS, sections=(2,), at="N")


def band(n: int, first_row: int, rows: int, columns: int = 6) -> Gaussian:
    """Whole parallels of a Gaussian grid, counted from 0 in the north."""
    latitudes = gaussian_latitudes(n)
    north, south = (round(latitudes[row] * 1000) for row in (first_row, first_row + rows - 1))
    east = round(360000 * (columns - 1) / columns)
    return Gaussian(n=n, ni=columns, nj=rows, first=(north, 0), last=(south, east))


def globe(n: int, columns: int = 6) -> Gaussian:
    return band(n, 0, 2 * n, columns)


def _area(n: int, first_row: int, rows: int) -> Gaussian:
    grid = band(n, first_row, rows)
    return replace(grid, ni=3, first=(grid.first[0], 10000), last=(grid.last[0], 30000))


def _latitudes() -> Iterator[Case]:
    for n in (1, 3, 4, 8, 16, 32, 47, 80):
        yield Case(
            f"global/n{n}",
            f"The {2 * n} latitudes are the roots of a Legendre polynomial, which neither an even "
            "spacing nor a first approximation gives.",
            on(globe(n)),
            ruling="gaussian-latitudes",
        )
    for name, what, grid in (
        ("from-the-top", "starts at the northernmost parallel", _area(4, 0, 3)),
        ("north", "starts below the northernmost parallel", _area(4, 1, 3)),
        ("south", "lies in the south, where latitudes have the sign bit", _area(4, 4, 3)),
        ("to-the-bottom", "ends at the southernmost parallel", _area(4, 5, 3)),
        ("across-equator", "reaches further south than north", _area(4, 2, 5)),
        ("symmetric", "is symmetric about the equator, like a smaller globe", _area(4, 1, 6)),
        ("one-row", "is a single parallel", _area(4, 2, 1)),
        ("n160", "has an N with the top bit of its low octet set", _area(160, 0, 6)),
        ("n320", "has an N that needs both octets", _area(320, 0, 6)),
        ("n320-far-south", "lies more than 255 parallels from the north", _area(320, 634, 6)),
    ):
        for mode, direction in ((0, "southward"), (NORTHWARD, "northward")):
            yield Case(
                f"area/{name}/{direction}",
                f"The area {what}. N and the first latitude select its rows, going {direction}.",
                on(grid.scanned(mode)),
                ruling="gaussian-latitudes",
            )
    for name, what, grid in (
        ("one-row", "is a single parallel, which has no step to divide out", band(4, 2, 1)),
        ("n320", "has an N that needs both octets", band(320, 0, 6)),
    ):
        reason = f"The band round the globe {what}."
        yield Case(f"band/{name}", reason, on(grid), ruling="gaussian-latitudes")
    yield Case(
        "global/corners-at-the-poles",
        "The corners are given as the poles, where a reader must not put the outer parallels.",
        on(replace(globe(4), first=(90000, 0), last=(-90000, 300000))),
        at="latitudeOfFirstGridPoint",
        verdict="irregular",
        ruling="gaussian-latitudes",
    )
    for name, error in (("towards-equator", -1), ("towards-pole", 1)):
        # At N = 4 the second parallel is at 52.8129 degrees, and the third at 31.7041.
        row, coded = (1, 52812) if error < 0 else (2, 31705)
        grid = _area(4, row, 3)
        yield Case(
            f"area/first-latitude-rounded-{name}",
            "The first latitude is rounded the other way, so a reader must take the nearest row.",
            on(replace(grid, first=(coded, grid.first[1]))),
            at="latitudeOfFirstGridPoint",
            ruling="gaussian-latitudes",
        )


def cases() -> Iterator[Case]:
    grid = globe(2, 8)
    yield Case(
        "baseline", "Octets 26-27 hold N and no increment, and the rows are uneven.", on(grid)
    )
    yield from _latitudes()
    yield from any_grid.rectangle_cases(grid)
    yield from any_grid.scanning_modes(_area(4, 2, 5), "scanning/area", ", on part of the globe")
    yield from parallels.longitudes(globe(2))
    yield from parallels.column_counts(globe(1))
    yield from parallels.column_increments(globe(2))
    yield Case(
        "increments/di-rounded/n64",
        "A row of the N64 grid has steps of 1.40625 degrees, which are coded as 1406.",
        on(band(64, 63, 2, 256)),
        at="iDirectionIncrement",
        ruling="places",
    )
    yield Case(
        "counts/n160-globe",
        "The whole N160 grid has 320 rows and 204,800 points, which overflow 8 and 16 bits.",
        on(globe(160, 640)),
        at="Nj",
        derived=AVERAGE,
    )
    yield Case(
        "after-another-n",
        "The message before had as many rows and another N, so its latitudes must not be reused.",
        on(_area(3, 0, 4)),
        before=(on(_area(2, 0, 4)),),
    )


def vectors() -> Iterator[Json]:
    yield from _QUESTIONS.decode(cases())
    yield from any_grid.edits(_QUESTIONS, _area(4, 2, 5), globe(2).scanned(192))
    yield _QUESTIONS.keep("band", "an N that is not half the number of rows", on(band(4, 1, 3)))
