"""Grids of parallels and meridians: regular, Gaussian, reduced and rotated."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.grids import BY_COLUMN, NORTHWARD, WESTWARD, Gaussian, LatLon, Rotated, RotatedGaussian
from ..body.octets import MISSING
from ..body.sphere import gaussian_latitudes
from . import starts
from .any_grid import (
    FIRST_POINT,
    HYBRID,
    LAST_POINT,
    VERTICAL,
    common,
    on,
    scanning_modes,
    with_levels,
)
from .case import COUNTS, Case, Subject, after, refused
from .request import Request, rectangle, single, temperatures

INCREMENTS: Subject = ("points", (2, 24, 27))
PARALLELS: Subject = ("points", (2, 26, 27))
ROWS: Subject = ("points", (2, 5, 10))
POLE: Subject = ("points", (2, 33, 38))


def _area(north: int, west: int, south: int, east: int, ni: int = 4, nj: int = 3) -> LatLon:
    return LatLon(ni=ni, nj=nj, first=(north, west), last=(south, east))


def latlon() -> Iterator[Case]:
    yield from common(LatLon())
    yield from scanning_modes(LatLon())
    for some in (_corners, _increments, _counts, _vertical_coordinates):
        yield from some()
    ordinary = on("", "", LatLon())
    yield after("after/vertical-coordinates", "a model level", with_levels(LatLon(), 6), ordinary)
    yield after("after/northward", "northward rows", Request(grid=LatLon().scanned(64)), ordinary)


def _corners() -> Iterator[Case]:
    south_west = _area(-30000, -73000, -32000, -70000)
    across_0 = _area(52000, 358000, 50000, 1000)
    for name, grid, reason in (
        ("south", _area(-30000, 10000, -32000, 13000), "Both latitudes have the sign bit."),
        ("west", _area(52000, -13000, 50000, -10000), "Both longitudes have the sign bit."),
        ("south-west/northward", south_west.scanned(NORTHWARD), "It rises towards the equator."),
        ("south-west/westward", south_west.scanned(WESTWARD), "Its longitudes fall below 0."),
        ("across-the-equator", _area(1000, 10000, -1000, 13000), "The latitudes change sign."),
        ("from-0-0", _area(0, 0, -2000, 3000), "A corner of 0 is given, and has no sign bit."),
        ("under-a-degree", _area(-250, -875, -750, -125), "The sign stays when the degrees are 0."),
        ("decimals", _area(57300, 8200, 57100, 8500), "No binary real holds these tenths."),
        ("beyond-180", _area(52000, 250000, 50000, 253000), "The longitudes are beyond 180."),
        ("across-0/358-to-1", across_0, "The last longitude is less than the first."),
        ("across-0/1-to-358", across_0.scanned(WESTWARD), "It runs west to a greater longitude."),
        ("across-0/minus-2-to-1", _area(52000, -2000, 50000, 1000), "The longitudes change sign."),
        ("across-180/178-to-181", _area(52000, 178000, 50000, 181000), "The row passes 180."),
        ("across-180/178-to-minus-179", _area(52000, 178000, 50000, -179000), "It runs east."),
        ("global/from-0", _area(90000, 0, -90000, 330000, 12, 7), "It has both poles."),
        ("global/from-minus-180", _area(90000, -180000, -90000, 150000, 12, 7), "It is centred."),
        ("global/0-to-360", _area(30000, 0, -30000, 360000, 13), "360 must not become 0."),
        ("global/minus-180-to-180", _area(30000, -180000, -30000, 180000, 13), "Its ends differ."),
    ):
        yield on(f"corners/{name}", f"The corners must be coded as they lie. {reason}", grid)
    beyond = {"latitudeOfFirstGridPointInDegrees": 8440.608, "jDirectionIncrementInDegrees": None}
    request = Request(grid=rectangle(4, 1), members=beyond)
    request = replace(request, members={**beyond, "latitudeOfLastGridPointInDegrees": 8440.608})
    reason = "Three octets cannot hold a latitude of 8440.608 degrees, which would wrap to -52."
    yield refused("corners/beyond-three-octets", reason, request, FIRST_POINT)


def _increments() -> Iterator[Case]:
    for name, grid, reason in (
        ("unequal", _area(52000, 10000, 51000, 16000), "Di and Dj differ, so a swap shows."),
        ("one-millidegree", _area(52002, 10000, 52000, 10039, 40), "They are the least there are."),
        ("top-bit", _area(40000, 0, -40000, 150000), "The top bit of an increment is no sign."),
        ("thirds", _area(52000, 10000, 51000, 20000, 31, 4), "1/3 degree must be rounded."),
        ("0.28125", _area(52000, 0, 50000, 18000, 65), "The last corner is not 64 times 0.281."),
        ("0.0015", _area(52003, 10000, 52000, 10060, 41), "0.0015 is rounded by a third."),
    ):
        reason = f"{reason} The corners stay where they are."
        yield Case(f"increments/{name}", reason, Request(grid=grid), INCREMENTS, ruling="places")
    for name, grid, reason in (
        (
            "unequal/by-column",
            _area(52000, 10000, 48000, 13000).scanned(BY_COLUMN),
            "Di and Dj keep their octets when the points run column by column.",
        ),
        (
            "across-0",
            _area(52000, 357000, 50000, 3000, 7),
            "Di is 1 degree. The corners' difference as numbers would make it 59.",
        ),
    ):
        yield Case(f"increments/{name}", reason, Request(grid=grid), INCREMENTS, ruling="places")
    thirds = {
        "longitudeOfFirstGridPointInDegrees": 10 + 1 / 3,
        "longitudeOfLastGridPointInDegrees": 10 + 8 / 3,
        "iDirectionIncrementInDegrees": 1 / 3,
    }
    yield Case(
        "increments/rounded-corners",
        "The corners are thirds of a degree, so they must be rounded too.",
        Request(grid=_area(52000, 10333, 50000, 12667, 8), members=thirds),
        LAST_POINT,
        ruling="places",
    )
    for name, grid, mistake in (
        ("0.0004", _area(52000, 10000, 50000, 10020, 51), "must not merge the columns"),
        ("65.535", _area(52000, 0, 50000, 196605), "is all ones, which means missing"),
        ("90", _area(52000, 0, 50000, 270000), "would wrap to 24.464"),
        ("90/rows", _area(90000, 10000, -90000, 13000), "would wrap to 24.464"),
    ):
        yield Case(
            f"increments/{name}",
            f"Two octets cannot hold the increment, which {mistake}. "
            "A writer leaves it to the corners, or refuses.",
            Request(grid=grid),
            INCREMENTS,
            verdict="irregular",
        )


def _counts() -> Iterator[Case]:
    for name, grid, reason in (
        ("one-point", rectangle(1, 1), "There is no increment, and none can be worked out."),
        ("one-row", rectangle(5, 1), "There is no Dj, and working it out divides by 0."),
        ("one-column", rectangle(1, 5), "There is no Di, and the row does not circle the globe."),
        ("two-by-two", rectangle(2, 2), "Every point is a corner."),
        ("257-columns", rectangle(257, 2, 125), "Ni needs both octets."),
        ("257-rows", rectangle(2, 257, 125), "Nj needs both octets."),
    ):
        yield on(f"shape/{name}", reason, grid, COUNTS)
    long_row = Request(grid=rectangle(32775, 1, 10), values=temperatures(25), repeat=1311)
    yield Case("shape/32775-columns", "The top bit of Ni is no sign.", long_row, COUNTS)
    for name, grid in (("columns", rectangle(65540, 1, 2)), ("rows", rectangle(1, 65540, 2))):
        request = Request(grid=grid, values=temperatures(20), repeat=3277)
        reason = f"Two octets cannot hold a count of 65540 {name}, which would wrap to 4."
        yield refused(f"shape/65540-{name}", reason, request, COUNTS)


def _vertical_coordinates() -> Iterator[Case]:
    for count, reason in (
        (2, "One pair is the shortest list of a hybrid model."),
        (5, "The count is odd, as some centres' lists are."),
        (64, "Section 2 is longer than 255 octets."),
        (184, "The count, that of a model with 91 levels, has its top bit set."),
        (254, "The count is the greatest that no reader takes for none."),
    ):
        yield Case(f"vertical-coordinates/{count}", reason, with_levels(LatLon(), count), VERTICAL)
    inexact = [single(number) for number in (0, 2.00004, 20298.43, -0.1, 7.58e-5, 0.99763)]
    yield Case(
        "vertical-coordinates/rounded",
        "Each vertical coordinate is rounded to an IBM real, whatever its sign and size.",
        Request(keys=HYBRID, members={"pv": inexact}),
        VERTICAL,
    )
    reason = "One octet cannot count the 276 vertical coordinates of a model with 137 levels."
    yield refused("vertical-coordinates/276", reason, with_levels(LatLon(), 276), VERTICAL)
    model_level = replace(starts.SIMPLE, grid=with_levels(starts.GRID, 8).grid)
    turned = replace(starts.SIMPLE, grid=starts.GRID.scanned(NORTHWARD | WESTWARD))
    for name, start, request, what in (
        ("no-vertical-coordinates", starts.SIMPLE, with_levels(starts.GRID, 6), "none"),
        ("more-vertical-coordinates", model_level, with_levels(starts.GRID, 6), "a longer list"),
        ("vertical-coordinates", model_level, starts.NEW_FIELD, "a list, which must go"),
    ):
        reason = f"Of vertical coordinates, the message to start from has {what}."
        yield Case(f"from/{name}", reason, replace(request, start=start), VERTICAL)
    reason = "The message to start from runs the other way, and the new field must not."
    yield Case("from/other-scanning", reason, replace(starts.NEW_FIELD, start=turned), FIRST_POINT)


def gaussian_grid(n: int, rows: range | None = None, ni: int = 0, east: int = 0) -> Gaussian:
    """These rows, counted from the north. By default it is the globe, with 4N columns."""
    rows, ni = rows or range(2 * n), ni or 4 * n
    north, south = (round(gaussian_latitudes(n)[row] * 1000) for row in (rows[0], rows[-1]))
    east = east or round(360000 * (1 - 1 / ni))
    return Gaussian(n=n, ni=ni, nj=len(rows), first=(north, 0), last=(south, east))


def gaussian() -> Iterator[Case]:
    globe = gaussian_grid(2)
    yield from common(globe)
    yield from scanning_modes(globe)
    centred = replace(globe, first=(globe.first[0], -180000), last=(globe.last[0], 135000))
    for name, grid, reason in (
        ("global/1", gaussian_grid(1, ni=8), "N is 1, so each hemisphere has one row."),
        ("global/3", gaussian_grid(3), "N is odd, and is half the number of rows."),
        ("global/8", gaussian_grid(8), "N counts the rows of one hemisphere, not of both."),
        ("global/few-columns", gaussian_grid(8, ni=6), "N is not a quarter of Ni."),
        ("global/from-minus-180", centred, "The first longitude has the sign bit."),
        ("part/north", gaussian_grid(16, range(16), 8), "One hemisphere has N rows, not 2N."),
        ("part/south", gaussian_grid(16, range(20, 25), 8), "N is not half of Nj."),
        ("part/across-the-equator", gaussian_grid(48, range(46, 50), 5, 7500), "N is the globe's."),
        ("part/one-row", gaussian_grid(16, range(4, 5), 8), "One row does not tell N."),
        ("part/320", gaussian_grid(320, range(100, 103), 33, 9000), "N needs both octets."),
    ):
        yield on(name, reason, grid, PARALLELS)
    north = round(gaussian_latitudes(2)[0], 9)
    true = {"latitudeOfFirstGridPointInDegrees": north, "latitudeOfLastGridPointInDegrees": -north}
    reason = "The corners are given as the true latitudes, which the writer rounds."
    yield Case("corners/unrounded", reason, Request(grid=globe, members=true), FIRST_POINT)
    request = Request(grid=globe, members={"N": 65538})
    yield refused("n/65538", "Two octets cannot hold N, which would wrap to 2.", request, PARALLELS)


def reduced_gaussian(*north: int) -> Gaussian:
    """The globe, with these row lengths from the north pole to the equator and back."""
    grid = gaussian_grid(len(north), ni=max(north))
    return replace(grid, ni=MISSING, rows=(*north, *reversed(north)))


def reduced() -> Iterator[Case]:
    globe = reduced_gaussian(5, 8)
    yield from common(globe)
    uneven = replace(_area(60000, 0, -30000, 315000, MISSING, 4), rows=(3, 6, 8, 5))
    thinned = replace(_area(40000, -30000, 10000, 60000, MISSING, 4), rows=(3, 4, 6, 7))
    south = replace(thinned, first=(-10000, 150000), last=(-40000, 240000))
    for name, grid, reason in (
        ("gaussian/northward", globe.scanned(NORTHWARD), "The rows run from the south."),
        ("gaussian/octahedral", reduced_gaussian(20, 24, 28, 32), "No row has 4N points."),
        ("gaussian/equal-rows", reduced_gaussian(8, 8), "The rows are listed, though all equal."),
        ("gaussian/rounded-corner", reduced_gaussian(4, 7), "The last longitude is rounded."),
        ("gaussian/long-rows", reduced_gaussian(18, 300), "A row's length needs both octets."),
        ("latlon/global", uneven, "The list is not symmetric, so its order shows."),
        ("latlon/northward", uneven.scanned(NORTHWARD), "The list is in the order of the rows."),
        ("latlon/thinned", thinned, "Every row runs from the first longitude to the last."),
        ("latlon/thinned/south", south, "The area is southern, and crosses 180 degrees."),
        ("latlon/thinned/westward", thinned.scanned(WESTWARD), "The rows run westward."),
        ("latlon/one-point-rows", replace(uneven, rows=(1, 6, 8, 1)), "Two rows have one point."),
    ):
        reason = f"{reason} Ni and Di are all ones, and octet 5 points to the row lengths."
        yield Case(name, reason, Request(grid=grid), ROWS, ruling="reduced-grids")
    for name, grid, count in (("184", globe, 184), ("latlon", uneven, 4)):
        reason = "The row lengths come after the vertical coordinates, to which octet 5 points."
        yield Case(f"vertical-coordinates/{name}", reason, with_levels(grid, count), VERTICAL)
    too_few = Request(grid=globe, values=temperatures(globe.number_of_points() - 1))
    yield refused("count/one-too-few", "The rows have one point more than come.", too_few, COUNTS)
    rows = Request(grid=uneven, values=temperatures(20), repeat=3278)
    rows = replace(rows, members={"pl": [6, 65540, 8, 6]})
    yield refused("row-of-65540", "Two octets cannot hold a row's length.", rows, ROWS)
    yield after(
        "after/more-rows",
        "a grid of more rows",
        Request(grid=reduced_gaussian(4, 6, 8)),
        on("", "", globe),
    )
    yield after("after/reduced", "a reduced grid", Request(grid=globe), on("", "", LatLon()))


def rotated() -> Iterator[Case]:
    grid = Rotated(first=(1000, -2000), last=(-1000, 1000))
    yield from common(grid)
    yield from scanning_modes(grid)
    for name, pole, reason in (
        ("north", (35000, 10000), "The southern pole is moved into the north."),
        ("west", (-40000, -100000), "Both of the pole's angles have the sign bit."),
        ("beyond-180", (-37500, 357500), "The pole's longitude is beyond 180 degrees."),
        ("on-the-equator", (0, 0), "A pole at 0, 0 is given, and is not unset."),
        ("unmoved", (-90000, 0), "The pole is the true one, so nothing moves."),
        ("fractions", (-39250, 18125), "The pole's angles have fractions."),
    ):
        reason = f"{reason} It is the southern pole that is coded, not the northern."
        yield on(f"pole/{name}", reason, replace(grid, southern_pole=pole), POLE)
    fine = replace(grid, ni=17, first=(-5000, 355000), last=(-5125, 356000))
    yield on("increments/0.0625", "The increments are rounded, not the corners.", fine, INCREMENTS)
    globe = gaussian_grid(2)
    turned = RotatedGaussian(n=2, ni=8, nj=4, first=globe.first, last=globe.last)
    for name, each in (("southward", turned), ("northward", turned.scanned(NORTHWARD))):
        case = on(f"gaussian/{name}", "The grid has type 14, with both N and a pole.", each, POLE)
        yield replace(case, verdict="irregular", ruling="other-grids")
