"""Geometry on the earth, in degrees and metres. check_projections.py holds it to PROJ.

The projections are those of Snyder, "Map Projections: A Working Manual", chapters 7, 15 and 21.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from math import (
    asin,
    atan,
    atan2,
    copysign,
    cos,
    degrees,
    exp,
    hypot,
    log,
    pi,
    radians,
    sin,
    sqrt,
    tan,
)

# Latitude and longitude.
Place = tuple[float, float]


@cache
def gaussian_latitudes(n: int) -> tuple[float, ...]:
    """From north to south. Their sines are the roots of the Legendre polynomial of degree 2n."""
    north = [degrees(asin(_legendre_root(2 * n, index))) for index in range(n)]
    return (*north, *(-latitude for latitude in reversed(north)))


def _legendre_root(degree: int, index: int) -> float:
    x = cos(pi * (index + 0.75) / (degree + 0.5))
    # Newton's method doubles the correct digits at each step, and starts with at least two.
    for _ in range(4):
        lower, value = 1.0, x
        for order in range(2, degree + 1):
            lower, value = value, ((2 * order - 1) * x * value - (order - 1) * lower) / order
        x -= value * (x * x - 1) / (degree * (x * value - lower))
    return x


def unrotated(place: Place, southern_pole: Place) -> Place:
    """The geographic place of a point whose coordinates have their southern pole elsewhere."""
    latitude, longitude = map(radians, place)
    tilt = radians(southern_pole[0] + 90)
    x, y, z = cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)
    x, z = x * cos(tilt) - z * sin(tilt), x * sin(tilt) + z * cos(tilt)
    return degrees(atan2(z, hypot(x, y))), degrees(atan2(y, x)) + southern_pole[1]


def arc_between(one: Place, other: Place) -> float:
    north, south, apart = radians(one[0]), radians(other[0]), radians(one[1] - other[1])
    haversine = sin((north - south) / 2) ** 2 + cos(north) * cos(south) * sin(apart / 2) ** 2
    return degrees(2 * asin(min(1.0, haversine**0.5)))


@dataclass(frozen=True)
class Earth:
    """A sphere, or a spheroid with this equatorial radius."""

    radius: float
    flattening: float = 0.0

    @property
    def _eccentricity(self) -> float:
        return sqrt(self.flattening * (2 - self.flattening))

    def parallel_radius(self, latitude: float) -> float:
        angle = radians(latitude)
        return self.radius * cos(angle) / sqrt(1 - (self._eccentricity * sin(angle)) ** 2)

    def stretch(self, latitude: float) -> float:
        """The function of latitude that all conformal projections share: Snyder's 1/t."""
        return tan(pi / 4 + radians(latitude) / 2) * self._correction(latitude)

    def latitude_of(self, stretch: float) -> float:
        latitude = 0.0
        # Each round gains two digits.
        for _ in range(8):
            latitude = degrees(2 * atan(stretch / self._correction(latitude))) - 90
        return latitude

    def _correction(self, latitude: float) -> float:
        term = self._eccentricity * sin(radians(latitude))
        return float(((1 - term) / (1 + term)) ** (self._eccentricity / 2))


# The two figures of code table 7, and the sphere that NCEP uses in place of the first.
SPHERE = Earth(6367470.0)
SPHEROID = Earth(6378160.0, 1 - 6356775 / 6378160)
NCEP_SPHERE = Earth(6371200.0)


@dataclass(frozen=True)
class Cylinder:
    """Mercator's projection, true to scale at one latitude."""

    true_latitude: float
    earth: Earth

    @property
    def _scale(self) -> float:
        return self.earth.parallel_radius(self.true_latitude)

    def forward(self, place: Place) -> tuple[float, float]:
        return self._scale * radians(place[1]), self._scale * log(self.earth.stretch(place[0]))

    def inverse(self, x: float, y: float) -> Place:
        return self.earth.latitude_of(exp(y / self._scale)), degrees(x / self._scale)


@dataclass(frozen=True)
class Cone:
    """A conformal cone with its apex at the origin, over the pole of `true_latitude`.

    A `constant` of 1 flattens it into the polar stereographic plane. Along the central meridian y
    grows northward in both hemispheres, as GRIB 1 requires.
    """

    constant: float
    true_latitude: float
    central_meridian: float
    earth: Earth

    @staticmethod
    def constant_for(one: float, other: float, earth: Earth) -> float:
        """The constant of the cone that cuts the earth at these two latitudes."""
        one, other = abs(one), abs(other)
        if one == other:
            return sin(radians(one))
        narrowing = earth.parallel_radius(one) / earth.parallel_radius(other)
        return log(narrowing) / log(earth.stretch(other) / earth.stretch(one))

    @property
    def _hemisphere(self) -> float:
        return copysign(1, self.true_latitude)

    @property
    def _distance_to_equator(self) -> float:
        latitude = abs(self.true_latitude)
        stretch: float = self.earth.stretch(latitude) ** self.constant
        return self.earth.parallel_radius(latitude) * stretch / self.constant

    def forward(self, place: Place) -> tuple[float, float]:
        east = (place[1] - self.central_meridian + 180) % 360 - 180
        angle = self.constant * radians(east)
        shrink = self.earth.stretch(-self._hemisphere * place[0]) ** self.constant
        distance = self._distance_to_equator * shrink
        return distance * sin(angle), -self._hemisphere * distance * cos(angle)

    def inverse(self, x: float, y: float) -> Place:
        shrink = (hypot(x, y) / self._distance_to_equator) ** (1 / self.constant)
        east = degrees(atan2(x, -self._hemisphere * y)) / self.constant
        return -self._hemisphere * self.earth.latitude_of(shrink), self.central_meridian + east
