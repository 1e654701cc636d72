"""Grids whose corners or scanning mode a library may be tempted to put in order."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from ..body.grids import BY_COLUMN, NORTHWARD, WESTWARD, LatLon
from ..body.octets import MISSING
from ..vector import About, Json
from .bodies import placed
from .requests import Requests

_GRIDS = {
    "across-greenwich": (
        "runs east across Greenwich, so its last longitude is the smaller",
        LatLon(first=(52000, 358000), last=(50000, 1000)),
    ),
    "across-date-line": (
        "runs east across the date line, to a negative longitude",
        LatLon(first=(52000, 178000), last=(50000, -179000)),
    ),
    "global": (
        "runs from pole to pole and round the earth",
        LatLon(ni=12, nj=7, first=(90000, 0), last=(-90000, 330000)),
    ),
    "to-360": (
        "ends at 360 degrees",
        LatLon(first=(52000, 357000), last=(50000, 360000)),
    ),
    "closed-circle": (
        "has its first meridian again at 360 degrees",
        LatLon(ni=7, first=(52000, 0), last=(50000, 360000)),
    ),
    "closed-at-date-line": (
        "runs from -180 to 180 degrees",
        LatLon(ni=7, first=(52000, -180000), last=(50000, 180000)),
    ),
    "closed-westward": (
        "runs west from 360 degrees to 0, and gives no increments",
        LatLon(
            first=(52000, 360000),
            last=(50000, 0),
            scanning=WESTWARD,
            flags=0,
            di=MISSING,
            dj=MISSING,
        ),
    ),
    "global-from-180": (
        "runs round the earth from 180 degrees east",
        LatLon(ni=8, first=(52000, 180000), last=(50000, 135000)),
    ),
    "at-the-origin": (
        "has its one point where the equator meets Greenwich",
        LatLon(ni=1, nj=1, first=(0, 0), last=(0, 0)),
    ),
    "to-the-origin": (
        "ends where the equator meets Greenwich",
        LatLon(first=(2000, -3000), last=(0, 0)),
    ),
    "thirds": (
        "has increments of a third of a degree, which are rounded and drift along a row",
        LatLon(ni=31, nj=2, first=(52000, 10000), last=(51667, 20000)),
    ),
    "255-columns": (
        "has 255 columns, which is no missing value in two octets",
        LatLon(ni=255, nj=1, first=(255, 255), last=(255, 65025), dj=255),
    ),
    "255-rows": (
        "has 255 rows, which is no missing value in two octets",
        LatLon(ni=1, nj=255, first=(65535, 65535), last=(765, 65535), di=255),
    ),
    "one-row": ("has one row", LatLon(nj=1, last=(52000, 13000), dj=1000)),
    "one-column": ("has one column", LatLon(ni=1, last=(50000, 10000), di=1000)),
    **{
        f"scanning-{mode}": (
            f"has the scanning mode {mode}, with more than one flag set",
            LatLon().scanned(mode),
        )
        for mode in (
            NORTHWARD | BY_COLUMN,
            WESTWARD | BY_COLUMN,
            WESTWARD | NORTHWARD,
            WESTWARD | NORTHWARD | BY_COLUMN,
        )
    },
}


def vectors(requests: Requests) -> Iterator[Json]:
    for name, (what, grid) in _GRIDS.items():
        about = About(
            f"grid/{name}", f"The grid {what}.", octets=(11, 28), ruling="places", section=2
        )
        yield from requests.every_operation(about, placed(grid))
    for turn, (step, mode) in enumerate(product((900, 1200, 1800, 7200), (0, NORTHWARD))):
        reason = f"Rows {step / 1000} degrees apart end at a pole, which a sum of reals overshoots."
        name = f"grid/pole-to-pole/{step}/{'northward' if mode else 'southward'}"
        about = About(name, reason, octets=(11, 28), ruling="places", section=2)
        grid = LatLon(ni=1, nj=180000 // step + 1, first=(90000, 0), last=(-90000, 0), di=step)
        yield from requests.shared_out(turn, about, placed(grid.scanned(mode)))
