"""The three projections on the oblate earth, on grids large enough to tell it from a sphere."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.case import POINTS, Case, Questions
from ..body.grids import BY_COLUMN, GRID_RELATIVE_WINDS, INCREMENTS_GIVEN, OBLATE_EARTH, WESTWARD
from ..body.projections import SOUTH_POLE, Lambert, Mercator, Polar, Projected
from ..body.sphere import NCEP_SPHERE, SPHERE, SPHEROID, Earth
from ..vector import Json
from .any_grid import masked, on, scanning_name, scanning_words

NAME = "oblate"
SUBJECT = "The three projections on the oblate earth"

_QUESTIONS = Questions(
    NAME, POINTS, sections=(2,), at="resolutionAndComponentFlags", ruling="oblate-earth"
)
_FLAGS = INCREMENTS_GIVEN | OBLATE_EARTH
# Each of these spheres must miss some point by this many degrees, which is thrice the tolerance.
_SPHERES, _LEAST_MISS = (SPHERE, NCEP_SPHERE, Earth(SPHEROID.radius)), 0.006


def _oblate(grid: Projected) -> Projected:
    return replace(grid, ni=5, nj=4, dx=400000, dy=400000, flags=_FLAGS, earth=SPHEROID)


def _case(name: str, reason: str, grid: Projected) -> Case:
    assert all(grid.shift_on(sphere) > _LEAST_MISS for sphere in _SPHERES), name
    return Case(f"{grid.GROUP}/{name}", reason, on(grid))


def _any_projection(small: Projected) -> Iterator[Case]:
    grid = _oblate(small)
    baseline = _case(
        "baseline", "The earth is flagged as oblate, so every sphere misplaces the points.", grid
    )
    yield baseline
    for mode in (0, WESTWARD | BY_COLUMN):
        reason = f"{scanning_words(mode)}, which the code for a spheroid must heed too."
        yield _case(f"scanning/{scanning_name(mode)}", reason, grid.scanned(mode))
    yield _case(
        "lengths/unequal",
        "The grid lengths differ, and on a spheroid too neither can stand for the other.",
        replace(grid, dx=450000, dy=300000),
    )
    yield _case(
        "flags/grid-relative-winds",
        "The flag for wind components is set too, so a reader must test the earth's bit alone.",
        replace(grid, flags=_FLAGS | GRID_RELATIVE_WINDS),
    )
    if not isinstance(grid, Mercator):
        yield _case(
            "flags/no-increments",
            "The earth's bit is the only one set, and holds without the flag for increments.",
            replace(grid, flags=OBLATE_EARTH),
        )
    yield replace(
        baseline,
        name=f"{grid.GROUP}/bitmap",
        reason="A missing point keeps its place on the spheroid.",
        message=masked(grid),
    )
    yield replace(
        baseline,
        name=f"{grid.GROUP}/after-the-sphere",
        reason="The message before had this projection on the sphere, which must not be reused.",
        before=(on(small),),
    )


def _mercator() -> Iterator[Case]:
    yield from _any_projection(Mercator())
    for name, latin, first, reason in (
        ("tangent", 0, (2000, 110000), "Near the equator the spheroid's rows are closest"),
        ("high", 60000, (55000, 10000), "At Latin the parallel is longer than on any sphere"),
        ("south", -35000, (-45000, 140000), "In the south the eccentricity's term changes sign"),
        ("across-equator", 20000, (-5000, -70000), "The rows cross the equator"),
        ("across-180", 20000, (18000, 172000), "The rows cross 180 degrees"),
    ):
        grid = _oblate(Mercator(latin=latin, first=first))
        yield _case(name, f"{reason}, so a sphere's formula along x or y misplaces them.", grid)


def _lambert() -> Iterator[Case]:
    yield from _any_projection(Lambert())
    for name, latins, first, mistake in (
        ("tangent", (25000, 25000), 20000, "the secant formula, which is 0/0"),
        ("secant-wide", (70000, 10000), 30000, "the sphere's formula for the cone's constant"),
        ("secant-low-first", (33000, 45000), 25000, "code that assumes the order of the latitudes"),
    ):
        for side, sign, centre in (("north", 1, 0), ("south", -1, SOUTH_POLE)):
            one, other = (sign * latin for latin in latins)
            grid = Lambert(latins=(one, other), first=(sign * first, -20000), centre=centre)
            reason = f"The cone over the {side} pole of the spheroid is misplaced by {mistake}."
            yield _case(f"cone/{name}/{side}", reason, _oblate(grid))


def _polar() -> Iterator[Case]:
    yield from _any_projection(Polar())
    for side, sign, centre in (("north", 1, 0), ("south", -1, SOUTH_POLE)):
        # The longitude at which a grid that runs towards +x and +y is heading for the pole.
        towards_pole = -35000 if sign > 0 else -105000
        for name, latitude, longitude, what in (
            ("low", 20000, 5000, "is at 20 degrees, where the conformal latitude is far off"),
            ("round-the-pole", 81000, towards_pole, "surrounds the pole, far from 60 degrees"),
            ("from-the-pole", 90000, 0, "starts on the pole, where a formula may divide by zero"),
        ):
            grid = Polar(first=(sign * latitude, longitude), centre=centre)
            reason = f"On the spheroid's {side} polar plane, the grid {what}."
            yield _case(f"area/{name}/{side}", reason, _oblate(grid))


def vectors() -> Iterator[Json]:
    for cases in (_mercator(), _lambert(), _polar()):
        yield from _QUESTIONS.decode(cases)
