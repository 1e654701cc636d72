"""Grids on a map projection. Angles are in millidegrees and lengths in metres, as coded."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass, replace

from .grids import (
    NORTHWARD,
    OBLATE_EARTH,
    WESTWARD,
    Corner,
    Rectangle,
    angle,
    corner,
    in_degrees,
    octet,
)
from .octets import Coded
from .sphere import NCEP_SPHERE, SPHERE, SPHEROID, Cone, Cylinder, Earth, Place, arc_between

# The bit of the projection centre flag.
SOUTH_POLE = 128

# The other figures that a correct reader may have. Code table 7 gives the spheroid a flattening of
# 1/297, which its two radii contradict, and many programs have only WGS 84.
_ALSO_RIGHT = {
    SPHERE: (NCEP_SPHERE,),
    SPHEROID: (Earth(SPHEROID.radius, 1 / 297), Earth(6378137.0, 1 / 298.257223563)),
}
# How far one of them may move a point, in degrees. The protocol allows 0.002.
_LARGEST_SHIFT = 0.0013


def _length(key: str, first: int, metres: int) -> Coded:
    return Coded(key, 2, first, first + 2, metres)


@dataclass(frozen=True, kw_only=True)
class Projected(Rectangle):
    scanning: int = NORTHWARD
    dx: int = 30000
    dy: int = 30000
    earth: Earth = SPHERE

    @abstractmethod
    def projection(self) -> Cone | Cylinder: ...

    def offset(self, i: int, j: int) -> tuple[int, int]:
        """The metres from the first point to another, along x and y."""
        return (
            -i * self.dx if self.scanning & WESTWARD else i * self.dx,
            j * self.dy if self.scanning & NORTHWARD else -j * self.dy,
        )

    def place_of(self, i: int, j: int) -> Place:
        projection = self.projection()
        (x, y), (along_x, along_y) = projection.forward(in_degrees(self.first)), self.offset(i, j)
        return projection.inverse(x + along_x, y + along_y)

    def places(self) -> list[Place]:
        assert self.earth == (SPHEROID if self.flags & OBLATE_EARTH else SPHERE)
        assert all(self.shift_on(earth) < _LARGEST_SHIFT for earth in _ALSO_RIGHT[self.earth]), self
        return [self.place_of(i, j) for i, j in self.indices()]

    def shift_on(self, earth: Earth) -> float:
        """The furthest that a point moves on another earth, in degrees."""
        other = replace(self, earth=earth)
        return max(arc_between(self.place_of(*at), other.place_of(*at)) for at in self.indices())


@dataclass(frozen=True, kw_only=True)
class Mercator(Projected):
    TYPE = 1
    GROUP = "mercator"
    FIXED_LENGTH = 42

    first: Corner = (18000, 110000)
    latin: int = 20000
    # The last longitude is coded in the 360 degrees that start here.
    longitudes_from: int = -180000

    def projection(self) -> Cylinder:
        return Cylinder(self.latin / 1000, self.earth)

    def own_fields(self) -> list[Coded]:
        north, east = (round(each * 1000) for each in self.place_of(self.ni - 1, self.nj - 1))
        east = (east - self.longitudes_from) % 360000 + self.longitudes_from
        return [
            *self.common_fields(),
            *corner("LastGridPoint", 18, (north, east)),
            angle("Latin", 24, self.latin),
            _length("DiInMetres", 29, self.dx),
            _length("DjInMetres", 32, self.dy),
        ]


@dataclass(frozen=True, kw_only=True)
class Conic(Projected):
    """What Lambert's and the polar stereographic grid share, which is octets 7-28."""

    # The meridian that is parallel to the y axis.
    orientation: int = 20000
    centre: int = 0

    def conic_fields(self, orientation_key: str) -> list[Coded]:
        return [
            *self.common_fields(("Nx", "Ny")),
            angle(orientation_key, 18, self.orientation),
            _length("DxInMetres", 21, self.dx),
            _length("DyInMetres", 24, self.dy),
            octet("projectionCentreFlag", 27, self.centre),
        ]


@dataclass(frozen=True, kw_only=True)
class Lambert(Conic):
    TYPE = 3
    GROUP = "lambert"
    FIXED_LENGTH = 42

    first: Corner = (42000, 5000)
    # The regulations put the latitude that is nearer the pole first.
    latins: tuple[int, int] = (60000, 30000)
    southern_pole: Corner = (-90000, 0)

    def projection(self) -> Cone:
        one, other = (latin / 1000 for latin in self.latins)
        return Cone(
            Cone.constant_for(one, other, self.earth), one, self.orientation / 1000, self.earth
        )

    def own_fields(self) -> list[Coded]:
        return [
            *self.conic_fields("LoV"),
            angle("Latin1", 29, self.latins[0]),
            angle("Latin2", 32, self.latins[1]),
            *corner("SouthernPole", 35, self.southern_pole),
        ]


@dataclass(frozen=True, kw_only=True)
class Polar(Conic):
    TYPE = 5
    GROUP = "polar"

    first: Corner = (55000, 5000)

    def projection(self) -> Cone:
        return Cone(1, -60 if self.centre & SOUTH_POLE else 60, self.orientation / 1000, self.earth)

    def own_fields(self) -> list[Coded]:
        return self.conic_fields("orientationOfTheGrid")
