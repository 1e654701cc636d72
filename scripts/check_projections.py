#!/usr/bin/env python3
"""Checks the places in the projected and rotated vectors against PROJ's `proj` program.

The generator has formulas of its own, so that it needs only Python. This script takes each
vector's coded keys, has PROJ place the points, and compares them with the stored answer.
"""

import json
import shutil
import sys
from collections import defaultdict
from functools import cache
from pathlib import Path

from readercheck.projected import BY_COLUMN, EARTHS, NORTHWARD, SOUTH, WESTWARD, run
from vectorgen.body.sphere import arc_between, gaussian_latitudes

DATA = Path(__file__).resolve().parent.parent / "vectors/data"
GROUPS = ("rotated", "mercator", "lambert", "polar", "oblate")
# By `dataRepresentationType`.
KINDS = {1: "mercator", 3: "lambert", 5: "polar", 10: "rotated", 14: "rotated"}
OBLATE = 0x40
# In degrees of arc. The vectors have four decimals.
TOLERANCE = 0.0001

Keys = dict[str, int]
# PROJ has the longitude or x first, and so have these pairs.
Pair = tuple[float, float]


def degrees(keys: Keys, name: str) -> float:
    return keys[name] / 1000


def corner(keys: Keys, name: str) -> Pair:
    return degrees(keys, f"longitudeOf{name}"), degrees(keys, f"latitudeOf{name}")


def lattice(keys: Keys, start: Pair, step: Pair) -> list[Pair]:
    """The grid's points on its own plane, in coded order. `step` has no sign."""
    columns, rows = (keys["Nx"], keys["Ny"]) if "Nx" in keys else (keys["Ni"], keys["Nj"])
    mode = keys["scanningMode"]
    dx, dy = -step[0] if mode & WESTWARD else step[0], step[1] if mode & NORTHWARD else -step[1]
    indices = [(i, j) for j in range(rows) for i in range(columns)]
    if mode & BY_COLUMN:
        indices.sort()
    return [(start[0] + i * dx, start[1] + j * dy) for i, j in indices]


def rotated_plane(keys: Keys) -> tuple[str, list[Pair]]:
    first, last = corner(keys, "FirstGridPoint"), corner(keys, "LastGridPoint")
    span = first[0] - last[0] if keys["scanningMode"] & WESTWARD else last[0] - first[0]
    step = (
        (span + 360 * (span < 0)) / max(1, keys["Ni"] - 1),
        abs(last[1] - first[1]) / max(1, keys["Nj"] - 1),
    )
    longitude, latitude = corner(keys, "SouthernPole")
    # On a sphere of this radius, the x and y of the plate carrée are degrees.
    plane = "+proj=ob_tran +o_proj=eqc +R=57.29577951308232"
    pole = f"+o_lat_p={-latitude} +o_lon_p=0 +lon_0={longitude}"
    points = lattice(keys, first, step)
    if "N" in keys:
        # Gaussian rows are so nearly even that each is the one nearest to its even place.
        rows = gaussian_latitudes(keys["N"])
        points = [(x, min((abs(row - y), row) for row in rows)[1]) for x, y in points]
    return f"{plane} {pole}", points


def projection(kind: str, keys: Keys) -> str:
    if kind == "mercator":
        return f"+proj=merc +lat_ts={degrees(keys, 'Latin')}"
    if kind == "lambert":
        one, other, meridian = (degrees(keys, name) for name in ("Latin1", "Latin2", "LoV"))
        return f"+proj=lcc +lat_1={one} +lat_2={other} +lat_0={one} +lon_0={meridian}"
    sign = "-" if keys["projectionCentreFlag"] & SOUTH else ""
    meridian = degrees(keys, "orientationOfTheGrid")
    return f"+proj=stere +lat_0={sign}90 +lat_ts={sign}60 +lon_0={meridian}"


@cache
def projected(arguments: str, place: Pair) -> Pair:
    return run(f"proj {arguments}", [place])[0]


def plane_of(keys: Keys) -> tuple[str, list[Pair]]:
    """PROJ's arguments for the grid's plane, and the grid's points on it."""
    kind = KINDS[keys["dataRepresentationType"]]
    if kind == "rotated":
        return rotated_plane(keys)
    arguments = f"{projection(kind, keys)} {EARTHS[keys['resolutionAndComponentFlags'] & OBLATE]}"
    start = projected(arguments, corner(keys, "FirstGridPoint"))
    along_x, along_y = ("Di", "Dj") if kind == "mercator" else ("Dx", "Dy")
    step = keys[f"{along_x}InMetres"], keys[f"{along_y}InMetres"]
    return arguments, lattice(keys, start, step)


def distances() -> dict[str, float]:
    """For each vector, the furthest that a stored point lies from PROJ's."""
    # PROJ is slow to start, so all the points on one plane go to it together.
    planes: dict[str, list[tuple[str, Pair, Pair]]] = defaultdict(list)
    for group in GROUPS:
        for vector in json.loads((DATA / f"{group}.json").read_text())["vectors"]:
            expect = vector.get("expect", {})
            if stored := expect.get("derived", {}).get("points"):
                arguments, points = plane_of(expect["keys"])
                for point, (latitude, longitude, _) in zip(points, stored, strict=True):
                    planes[arguments].append((vector["id"], point, (latitude, longitude)))
    furthest: dict[str, float] = defaultdict(float)
    for arguments, rows in planes.items():
        places = run(f"proj -I {arguments}", [point for _, point, _ in rows])
        for (name, _, stored), (longitude, latitude) in zip(rows, places, strict=True):
            furthest[name] = max(furthest[name], arc_between(stored, (latitude, longitude)))
    return furthest


def main() -> None:
    if not shutil.which("proj"):
        sys.exit("error: PROJ's program `proj` is not installed. Run scripts/setup.sh.")
    arcs = distances()
    wrong = {name: arc for name, arc in arcs.items() if arc > TOLERANCE}
    for name, arc in wrong.items():
        print(f"{name}: a point is {arc:.4f} degrees from where PROJ puts it")
    print(f"{len(arcs) - len(wrong)} of {len(arcs)} vectors agree with PROJ.")
    sys.exit(1 if wrong or not arcs else 0)


if __name__ == "__main__":
    main()
