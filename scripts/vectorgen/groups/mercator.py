"""Mercator grids."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.case import Case
from ..body.grids import NORTHWARD, WESTWARD
from ..body.projections import Mercator
from ..vector import Json
from . import any_grid, any_projection
from .any_grid import on

NAME = "mercator"
SUBJECT = "Mercator grids"

_QUESTIONS = any_projection.questions(NAME, at=(2, 7, 34))
_GRID = Mercator()


def _latitudes() -> Iterator[Case]:
    for name, latin, first, what in (
        ("tangent", 0, 10000, "The cylinder touches the equator, so a Latin of 0 is a latitude"),
        ("fraction", 22500, 18000, "The cylinder cuts the earth at 22.5 degrees"),
        ("high", 70000, 69500, "The lengths are true at 70 degrees, which needs three octets"),
        ("far-from-the-grid", 20000, 55000, "The lengths are true at Latin, not on the grid"),
        ("negative", -35000, -36000, "Latin and the corners have the sign bit"),
        ("grid-in-the-south", 20000, -25000, "Latin is positive and the grid lies in the south"),
        ("across-equator", 20000, -400, "The rows cross the equator"),
    ):
        yield Case(
            f"latin/{name}",
            f"{what}. A reader that assumes or misreads a latitude gets the spacing wrong.",
            on(replace(_GRID, latin=latin, first=(first, 110000))),
            at="Latin",
            topic="sign-bit" if name == "negative" else None,
        )
    for name, first, mode in (("north", 68000, NORTHWARD), ("south", -68000, 0)):
        yield Case(
            f"uneven-rows/{name}",
            "Rows that are evenly spaced on the map draw together towards the pole, so dividing "
            "the latitudes evenly between the corners misplaces them.",
            on(replace(_GRID, ni=2, nj=8, latin=68000, first=(first, 20000), scanning=mode)),
            at="latitudeOfLastGridPoint",
        )


def _longitudes() -> Iterator[Case]:
    for name, west, coded_from, what in (
        ("west", -70000, -180000, "lies in the west, so both longitudes have the sign bit"),
        ("beyond-180", 290000, 0, "has longitudes beyond 180 degrees"),
        ("across-0/signed", -400, -180000, "crosses 0 degrees, where the sign changes"),
        ("across-0/from-360", 359600, 0, "crosses 0 degrees, where the longitudes start again"),
        ("across-180/signed", 179600, -180000, "crosses 180 degrees, where the sign changes"),
        ("across-180/unsigned", 179600, 0, "crosses 180 degrees, and goes on counting"),
    ):
        east = (west + 860 - coded_from) % 360000 + coded_from
        for direction, start, mode in (("eastward", west, 0), ("westward", east, WESTWARD)):
            grid = replace(_GRID, first=(18000, start), longitudes_from=coded_from)
            yield Case(
                f"longitudes/{name}/{direction}",
                f"The row {what}. It runs {direction}, whichever longitude is the larger.",
                on(grid.scanned(mode | NORTHWARD)),
                at="longitudeOfLastGridPoint",
                topic="sign-bit" if name == "west" else None,
            )


def cases() -> Iterator[Case]:
    yield Case("baseline", "The grid lengths are metres on the map, true at Latin.", on(_GRID))
    yield from _latitudes()
    yield from _longitudes()
    yield from any_projection.cases(_GRID, lengths=(2, 29, 34))


def vectors() -> Iterator[Json]:
    yield from _QUESTIONS.decode(cases())
    south_west = replace(_GRID, first=(-36000, -70000), latin=-35000, dy=20000)
    yield from any_grid.edits(_QUESTIONS, south_west, _GRID.scanned(160))
