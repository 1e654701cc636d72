"""Rotated latitude-longitude grids."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ..body.case import AVERAGE, POINTS, Case, Questions
from ..body.grids import NORTHWARD, Rotated, RotatedGaussian, vertical_coordinates
from ..body.octets import MISSING, Ibm
from ..vector import Json
from . import any_grid, parallels
from .any_grid import on

NAME = "rotated"
SUBJECT = "Rotated latitude-longitude grids"

_QUESTIONS = Questions(NAME, POINTS, sections=(2,), at=(2, 33, 38))
_GRID = Rotated(first=(6000, 2000), last=(4000, 5000))
# Nearly every rotated grid in real files starts south of its equator and runs north.
_NORTHWARD = Rotated(first=(-6125, -8125), last=(-4125, -5125), scanning=NORTHWARD)


def _poles() -> Iterator[Case]:
    for name, pole, what in (
        ("west", (-30000, -15000), "has a sign bit in its longitude too"),
        ("beyond-180", (-30000, 345000), "has a longitude beyond 180 degrees"),
        ("on-greenwich", (-35000, 0), "has a longitude of 0, and still tilts the grid"),
        ("fractions", (-39250, 18125), "is not at whole degrees"),
        ("unmoved", (-90000, 0), "is where it always was, so nothing moves"),
        ("turned-only", (-90000, 30000), "has only a longitude, which turns the grid eastward"),
        ("on-equator", (0, 20000), "is on the equator, so a latitude of 0 is no absence of one"),
        ("at-the-origin", (0, 0), "is at 0 degrees north and east, which is a place like any"),
        ("northern", (40000, -170000), "lies in the north, and is still the southern one"),
        ("upside-down", (90000, 0), "is at the north pole, which turns the grid over"),
        ("across-180", (-40000, 175000), "puts the grid across 180 degrees"),
        ("across-0", (-40000, -5000), "puts the grid across 0 degrees"),
    ):
        yield Case(
            f"pole/{name}",
            f"The southern pole of the rotation {what}. Misreading it moves every point.",
            on(replace(_GRID, southern_pole=pole)),
        )


def _areas() -> Iterator[Case]:
    for name, first, last, what in (
        ("round-the-origin", (1000, -2000), (-1000, 1000), "surrounds the rotated origin"),
        ("south-west", (-14000, -23000), (-16000, -20000), "has only negative corners"),
        ("geographic-south", (-60000, 2000), (-62000, 5000), "lies south of the true equator"),
        ("round-the-north-pole", (45000, -6000), (37000, 6000), "surrounds the true north pole"),
        ("beyond-the-north-pole", (60000, 2000), (58000, 5000), "lies beyond the true north pole"),
        ("far-side", (6000, 140000), (4000, 143000), "is over 90 degrees from the rotated origin"),
    ):
        yield Case(
            f"area/{name}",
            f"The area {what}, which tests the signs and quadrants of the rotation.",
            on(replace(_GRID, first=first, last=last)),
            at=(2, 11, 23),
        )
    yield Case(
        "one-point",
        "A grid of one point has no step to divide out, and is rotated like any other.",
        on(replace(_GRID, ni=1, nj=1, last=_GRID.first)),
        at=(2, 7, 10),
    )
    yield Case(
        "one-row",
        "A single rotated row has no step in latitude, and is no true parallel.",
        on(replace(_GRID, nj=1, last=(6000, 5000))),
        at="Nj",
    )
    yield Case(
        "increments/dj-rounded",
        "Dj is 0.0625 degrees and coded as 63, so adding it up drifts off the last row.",
        on(replace(_GRID, nj=49, last=(3000, 5000))),
        at="jDirectionIncrement",
        ruling="places",
    )


def _northward() -> Iterator[Case]:
    grid = _NORTHWARD
    row = partial(parallels.row, grid)
    poles = (
        ("west", (-30000, -15000), "has a sign bit in its longitude too"),
        ("turned-only", (-90000, 30000), "has only a longitude, which turns the grid eastward"),
        ("on-equator", (0, 20000), "is on the equator, so a latitude of 0 is no absence of one"),
        ("northern", (40000, -170000), "lies in the north, and is still the southern one"),
    )
    for name, what, changed in (
        ("baseline", "Its corners are negative, and have three decimals", grid),
        *(
            (f"pole/{name}", f"Its southern pole {what}", replace(grid, southern_pole=pole))
            for name, pole, what in poles
        ),
        ("across-0", "Its rows run from 358 degrees to 1", row(358000, 1000, 4)),
        ("long-way-across-0", "Its rows run from 100 degrees east to 20", row(100000, 20000, 15)),
        ("across-180", "Its rows run from 178 degrees to -179", row(178000, -179000, 4)),
        ("257-columns", "Its number of columns needs both octets", row(-16000, 16000, 257)),
        ("di-rounded", "Adding its rounded Di up drifts off the last point", row(-5000, 0, 61)),
        ("no-increments", "It has no increments", replace(grid, flags=0, di=MISSING, dj=MISSING)),
        (
            "vertical-coordinates",
            "It has vertical coordinates, which are no row lengths",
            replace(grid, vertical=vertical_coordinates(4)),
        ),
    ):
        yield Case(f"northward/{name}", f"The grid runs north. {what}.", on(changed))


def cases() -> Iterator[Case]:
    yield Case(
        "baseline",
        "The corners are rotated coordinates, and the places must be geographic ones.",
        on(_GRID),
    )
    yield from _poles()
    yield from _areas()
    yield from _northward()
    yield from any_grid.rectangle_cases(_GRID)
    yield from parallels.longitudes(_GRID)
    yield from parallels.column_counts(replace(_GRID, nj=2))
    yield from parallels.column_increments(_GRID)
    for name, angle in (("positive", "22.5"), ("negative", "-0.75")):
        yield Case(
            f"angle-of-rotation/{name}",
            "The angle of rotation is an IBM real, and changes neither the count nor the values.",
            on(replace(_GRID, rotation=Ibm.of(angle))),
            at="angleOfRotationInDegrees",
            ruling="projections",
            derived=AVERAGE,
        )
    yield Case(
        "gaussian",
        "Type 14 has Gaussian latitudes in rotated coordinates. A reader that takes it must "
        "neither space them evenly nor leave them rotated.",
        on(RotatedGaussian(n=4, first=(73799, 2000), last=(31704, 5000))),
        at="dataRepresentationType",
        verdict="irregular",
        ruling="other-grids",
    )
    yield Case(
        "after-another-pole",
        "The message before differed only in its pole, so its places must not be reused.",
        on(replace(_GRID, southern_pole=(-25000, 80000))),
        before=(on(_GRID),),
    )


def vectors() -> Iterator[Json]:
    yield from _QUESTIONS.decode(cases())
    turned = replace(_GRID, southern_pole=(-30000, -15000), rotation=Ibm.of("-0.75"))
    yield from any_grid.edits(_QUESTIONS, turned, _GRID.scanned(224))
    northward = replace(_NORTHWARD, rotation=turned.rotation, vertical=vertical_coordinates(6))
    yield _QUESTIONS.keep("northward", "the pole, the angle and the list after them", on(northward))
