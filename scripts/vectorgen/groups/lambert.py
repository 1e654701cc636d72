"""Lambert conformal grids."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.case import Case
from ..body.projections import SOUTH_POLE, Lambert
from ..vector import Json
from . import any_grid, any_projection
from .any_grid import on

NAME = "lambert"
SUBJECT = "Lambert conformal grids"

_QUESTIONS = any_projection.questions(NAME, at=(2, 7, 34))
_NORTH = Lambert()
_SOUTH = Lambert(first=(-42000, 5000), latins=(-60000, -30000), centre=SOUTH_POLE)


def _cones() -> Iterator[Case]:
    for name, latins, first, what in (
        ("tangent", (45000, 45000), 42000, "touches the earth, where the secant formula is 0/0"),
        ("tangent-low", (25000, 25000), 45000, "touches the earth far from the grid"),
        ("tangent-high", (77500, 77500), 70000, "touches the earth at 77.5 degrees"),
        ("secant", (65000, 25000), 45000, "cuts the earth twice, and is no tangent cone between"),
        ("secant-low-first", (25000, 65000), 45000, "has its two latitudes in rising order"),
        ("secant-narrow", (49000, 44000), 25000, "cuts the earth at two nearby latitudes"),
        ("secant-fractions", (62750, 31250), 70000, "cuts the earth at fractions of a degree"),
        ("across-equator", (25000, 25000), -300, "reaches a grid that starts beyond the equator"),
    ):
        for grid, side, sign in ((_NORTH, "north", 1), (_SOUTH, "south", -1)):
            one, other = (sign * latin for latin in latins)
            yield Case(
                f"cone/{name}/{side}",
                f"The cone over the {side} pole {what}. Its latitudes and side both matter.",
                on(replace(grid, latins=(one, other), first=(sign * first, 5000))),
                at=(2, 29, 34),
            )


def _far_sides() -> Iterator[Case]:
    for grid, side in ((_NORTH, "north"), (_SOUTH, "south")):
        for direction, longitude in (("east", 150000), ("west", -150000)):
            yield Case(
                f"behind-the-pole/{side}/{direction}",
                f"The grid lies 150 degrees {direction} of LoV, behind the pole on the map, where "
                "the arctangent of x/y is in the wrong quadrant.",
                on(replace(grid, orientation=0, first=(grid.first[0], longitude))),
                at="LoV",
            )


def cases() -> Iterator[Case]:
    yield Case("baseline", "The points are evenly spaced on the cone, not in degrees.", on(_NORTH))
    yield from _cones()
    yield from _far_sides()
    yield Case(
        "orientation/minus-170-and-170",
        "The first point is 20 degrees west of the orientation, and not 340 degrees east of it.",
        on(replace(_NORTH, orientation=-170000, first=(42000, 170000))),
        at="LoV",
    )
    yield from any_projection.meridians(_NORTH, "LoV")
    yield from any_projection.meridians(_SOUTH, "LoV", "orientation/south")
    yield from any_projection.cases(_NORTH, lengths=(2, 21, 26))
    yield from any_projection.unflagged_lengths(_NORTH)
    yield from any_grid.scanning_modes(_SOUTH, "scanning/south", ", in the southern hemisphere")
    yield Case(
        "southern-pole-of-zeros",
        "Octets 35-40 are zero, as NCEP writes them. They rotate only an oblique projection.",
        on(replace(_NORTH, southern_pole=(0, 0))),
        at=(2, 35, 40),
    )
    yield Case(
        "after-another-cone",
        "The message before differed only in its two latitudes, so its places must not be reused.",
        on(replace(_NORTH, latins=(25000, 25000))),
        at=(2, 29, 34),
        before=(on(_NORTH),),
    )


def vectors() -> Iterator[Json]:
    yield from _QUESTIONS.decode(cases())
    south_west = replace(_SOUTH, first=(-42000, -75000), orientation=-60000, dy=20000)
    yield from any_grid.edits(_QUESTIONS, south_west, _NORTH.scanned(160))
    yield _QUESTIONS.keep("north", "both latitudes of a northern cone", on(_NORTH))
