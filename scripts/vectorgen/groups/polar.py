"""Polar stereographic grids."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.case import Case
from ..body.grids import vertical_coordinates
from ..body.projections import SOUTH_POLE, Polar
from ..vector import Json
from . import any_grid, any_projection
from .any_grid import on

NAME = "polar"
SUBJECT = "Polar stereographic grids"

_QUESTIONS = any_projection.questions(NAME, at=(2, 7, 28))
_NORTH = Polar()
_SOUTH = Polar(first=(-55000, 5000), centre=SOUTH_POLE)


def _areas() -> Iterator[Case]:
    for grid, side, sign in ((_NORTH, "north", 1), (_SOUTH, "south", -1)):
        # The longitude at which a grid that runs towards +x and +y is heading for the pole.
        towards_pole = -35000 if sign > 0 else -105000
        for name, latitude, longitude, what in (
            ("high", 80000, 5000, "is at 80 degrees, and its lengths are still true at 60"),
            ("low", 20000, 5000, "is at 20 degrees, and its lengths are still true at 60"),
            ("beyond-equator", -20000, 5000, "is in the other hemisphere, and the flag decides"),
            ("round-the-pole", 89500, towards_pole, "surrounds the pole, with points on all sides"),
            ("from-the-pole", 90000, 0, "starts on the pole itself"),
            ("quarter-turn-east", 70000, 110000, "is a quarter turn east of the y axis"),
            ("far-side-east", 70000, 155000, "is behind the pole, to the east"),
            ("far-side-west", 70000, -115000, "is behind the pole, to the west"),
            ("opposite", 70000, -161000, "is near the meridian opposite the orientation"),
        ):
            yield Case(
                f"area/{name}/{side}",
                f"On the plane of the {side} pole, the grid {what}. A wrong scale, sign or "
                "quadrant misplaces it.",
                on(replace(grid, first=(sign * latitude, longitude))),
                at=(2, 11, 16),
            )


def _in_the_west() -> Iterator[Case]:
    """Nearly every polar grid in real files starts at a negative longitude."""
    west = replace(_NORTH, first=(55445, -110445), orientation=-105000)
    for name, reason, grid in (
        (
            "lengths",
            "The grid lengths differ, need three octets and are not whole kilometres.",
            replace(west, ni=2, nj=2, dx=81271, dy=70803),
        ),
        (
            "257-columns",
            "The number of columns needs both octets, and the corner all three decimals.",
            replace(west, ni=257, nj=2, dx=500, dy=500),
        ),
        (
            "vertical-coordinates",
            "Vertical coordinates make section 2 longer, and move no point.",
            replace(west, vertical=vertical_coordinates(4)),
        ),
    ):
        yield Case(f"west/{name}", reason, on(grid))


def cases() -> Iterator[Case]:
    yield Case("baseline", "The grid lengths are true at 60 degrees, not at the pole.", on(_NORTH))
    yield Case(
        "south",
        "The top bit of octet 27 puts the plane at the south pole, and the lengths are then true "
        "at 60 degrees south, not north.",
        on(_SOUTH),
        at="projectionCentreFlag",
    )
    yield from _areas()
    yield from _in_the_west()
    yield from any_projection.meridians(_NORTH, "orientationOfTheGrid")
    yield from any_projection.meridians(_SOUTH, "orientationOfTheGrid", "orientation/south")
    yield from any_projection.cases(_NORTH, lengths=(2, 21, 26))
    yield from any_projection.unflagged_lengths(_NORTH)
    yield from any_grid.scanning_modes(_SOUTH, "scanning/south", ", in the southern hemisphere")
    yield Case(
        "after-another-orientation",
        "The message before differed only in its orientation, so its places must not be reused.",
        on(replace(_NORTH, orientation=-45000)),
        at="orientationOfTheGrid",
        before=(on(_NORTH),),
    )


def vectors() -> Iterator[Json]:
    yield from _QUESTIONS.decode(cases())
    # GRIBEX clears the flag for increments on these grids, where it makes no difference.
    south_west = replace(_SOUTH, first=(-55000, -75000), orientation=-60000, dy=20000, flags=8)
    yield from any_grid.edits(_QUESTIONS, south_west, replace(_NORTH, flags=0, scanning=160))
