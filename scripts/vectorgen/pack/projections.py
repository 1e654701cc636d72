"""Mercator, Lambert conformal and polar stereographic grids."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.grids import NORTHWARD, WESTWARD
from ..body.projections import SOUTH_POLE, Conic, Lambert, Mercator, Polar, Projected
from .any_grid import common, on, scanning_modes
from .case import Case, Subject, refused
from .request import Request

LATIN: Subject = ("points", (2, 24, 26))
ORIENTATION: Subject = ("points", (2, 18, 20))
CONE: Subject = ("points", (2, 27, 34))


def _lengths(grid: Projected, at: Subject) -> Iterator[Case]:
    for name, each, reason in (
        ("unequal", replace(grid, dx=40000, dy=15000), "The grid lengths differ, so a swap shows."),
        ("three-octets", replace(grid, ni=2, nj=2, dx=81271, dy=70003), "They pass 65535 metres."),
        ("odd-metres", replace(grid, ni=20, nj=2, dx=2539, dy=2539), "They are not in kilometres."),
    ):
        yield on(f"lengths/{name}", reason, each, at)


def _too_long(grid: Conic, at: Subject) -> Case:
    request = Request(grid=grid, members={"DxInMetres": 2**24 + grid.dx})
    return refused("lengths/beyond-three-octets", "Three octets cannot hold Dx.", request, at)


def mercator() -> Iterator[Case]:
    grid = Mercator()
    yield from common(grid)
    yield from scanning_modes(grid)
    yield from _lengths(grid, ("points", (2, 29, 34)))
    for name, each, reason in (
        ("tangent", replace(grid, latin=0), "The cylinder touches the equator, so Latin is 0."),
        ("latin-50", replace(grid, latin=50500, first=(49000, 5000)), "Latin sets the scale."),
        ("south-west", replace(grid, latin=-30000, first=(-33000, -72000)), "All is negative."),
        ("across-the-equator", replace(grid, first=(-300, 110000)), "The latitudes change sign."),
        ("across-0", replace(grid, first=(18000, -400)), "The longitudes change sign."),
        ("across-180", replace(grid, first=(18000, 179600)), "The last longitude is the lesser."),
    ):
        yield on(name, reason, each, LATIN)


def _orientations(grid: Conic) -> Iterator[Case]:
    for name, orientation, longitude, what in (
        ("0", 0, 15000, "is 0, and is not the first longitude"),
        ("minus-105", -105000, -120000, "has the sign bit"),
        ("255", 255000, 240000, "is beyond 180 degrees"),
        ("180", 180000, -170000, "is 180 degrees, with the first point beyond it"),
        ("fraction", 262500, -110125, "has a fraction, and another sign than the first point"),
    ):
        turned = replace(grid, orientation=orientation, first=(grid.first[0], longitude))
        reason = f"The orientation {what}. Leaving it out, or another angle, turns the grid."
        yield on(f"orientation/{name}", reason, turned, ORIENTATION)


def _conic(north: Conic, south: Conic) -> Iterator[Case]:
    lengths: Subject = ("points", (2, 21, 26))
    yield from common(north)
    yield from scanning_modes(north)
    reason = "The south pole is on the plane. Its flag is set, and the latitudes keep their sign."
    for name, mode in (("northward", NORTHWARD), ("southward", 0), ("westward", WESTWARD)):
        yield on(f"south/{name}", reason, south.scanned(mode), CONE)
    yield from _orientations(north)
    yield from _lengths(north, lengths)
    yield _too_long(north, lengths)


def lambert() -> Iterator[Case]:
    north = Lambert()
    south = Lambert(first=(-42000, 5000), latins=(-60000, -30000), centre=SOUTH_POLE)
    yield from _conic(north, south)
    for name, grid, reason in (
        ("tangent", replace(north, latins=(25000, 25000)), "Both latitudes are coded, and equal."),
        ("tangent/south", replace(south, latins=(-35000, -35000)), "Both have the sign bit."),
        ("fractions", replace(north, latins=(49500, 44125)), "The latitudes have fractions."),
    ):
        yield on(f"cone/{name}", reason, grid, CONE)


def polar() -> Iterator[Case]:
    north, south = Polar(), Polar(first=(-55000, 5000), centre=SOUTH_POLE)
    yield from _conic(north, south)
    for name, grid, reason in (
        ("at-the-pole", replace(north, first=(90000, 0)), "The first point is the pole."),
        ("round-the-pole", replace(north, first=(89500, -25000)), "The pole is inside the grid."),
        (
            "other-hemisphere",
            replace(north, first=(-5000, 5000)),
            "The flag names the projection's pole, which the first latitude's sign does not.",
        ),
    ):
        yield on(f"first-point/{name}", reason, grid)
    west = replace(north, first=(55000, -110000), orientation=-105000, dx=40000, dy=15000)
    yield on("west/lengths/unequal", "The lengths differ, on a grid in the west.", west)
