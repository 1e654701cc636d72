"""What a writer is asked for, in the words of its user."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from .. import section1
from ..body import header
from ..body.case import without_gaps
from ..body.grids import Gaussian, Grid, LatLon
from ..body.ieee import Ieee
from ..body.message import Message, rounded_place
from ..body.octets import Ibm
from ..body.packing import scattered
from ..definition import Definition
from ..sheet import Field, Values
from ..vector import Json

MINUTE, HOUR, DAY = 60, 3600, 86400

# `None` is a missing point.
Reals = tuple[float | None, ...]

# The keys of octets 4-28 that are not about time, the grid or the packing.
_LABEL = (
    *("table2Version", "centre", "generatingProcessIdentifier", "indicatorOfParameter"),
    *("indicatorOfTypeOfLevel", "level", "topLevel", "bottomLevel", "subCentre"),
)
# The coded keys of section 2 that a request has as they are, and those that it has in degrees.
_AS_CODED = (
    *("dataRepresentationType", "Ni", "Nj", "scanningMode", "N", "pl", "pv", "J", "K", "M"),
    *("DiInMetres", "DjInMetres", "DxInMetres", "DyInMetres", "projectionCentreFlag"),
)
_ANGLES = (
    *("latitudeOfFirstGridPoint", "longitudeOfFirstGridPoint", "latitudeOfLastGridPoint"),
    *("longitudeOfLastGridPoint", "Latin", "LoV", "Latin1", "Latin2", "orientationOfTheGrid"),
)
_POLE = ("latitudeOfSouthernPole", "longitudeOfSouthernPole")


def single(number: float) -> float:
    """The nearest 32-bit real."""
    return float(struct.unpack("f", struct.pack("f", number))[0])


def spread(low: float, high: float, count: int = 12) -> tuple[float, ...]:
    """32-bit reals in no order and on no packing's steps. The ends are neither first nor last."""
    inner = [low + (high - low) * (number / 2**30) for number in scattered(count - 2, 30)]
    return tuple(map(single, [*inner[:2], high, *inner[2:-1], low, *inner[2:][-1:]]))


def temperatures(count: int) -> tuple[float, ...]:
    """Ordinary values, which ten bits hold exactly."""
    return tuple(240 + number / 4 for number in scattered(count, 8))


def masked(values: Iterable[float | None], bits: str) -> Reals:
    return tuple(value if bit == "1" else None for value, bit in zip(values, bits, strict=True))


def rectangle(ni: int, nj: int, step: int = 1000) -> LatLon:
    """An ordinary grid of that size."""
    return LatLon(ni=ni, nj=nj, last=(52000 - (nj - 1) * step, 10000 + (ni - 1) * step))


@dataclass(frozen=True, kw_only=True)
class Request:
    """By default, a 48-hour forecast of the temperature at 500 hPa on a grid of 4 by 3 points."""

    # The keys of section 1 that differ from their samples, those of the local part included.
    keys: Values = field(default_factory=dict)
    definition: Definition | None = None
    reference_time: str = "2024-03-15 12:00"
    step_type: str = "instant"
    # In seconds.
    steps: tuple[int, int] = (48 * HOUR, 48 * HOUR)
    grid: Grid = LatLon()
    packing: str = "grid_simple"
    bits: int = 16
    decimal_scale: int = 0
    # By default, a temperature for each point.
    values: Reals | None = None
    # How many times over the values are sent.
    repeat: int = 1
    # Members of `field` that the rest cannot express: finer angles, and what cannot be written.
    members: Mapping[str, object] = field(default_factory=dict)
    # What a library that changes an existing message starts from.
    start: Message | None = None

    def of(self, values: Iterable[float | None]) -> Request:
        return replace(self, values=tuple(values))

    def listed_values(self) -> Reals:
        return temperatures(self.grid.number_of_points()) if self.values is None else self.values

    def groups(self) -> set[str]:
        """The groups whose features the request uses, but for the ordinary grid and packing."""
        packings = {"grid_ieee": "ieee", "grid_second_order": "second-order"}
        used = {self.grid.group(), packings.get(self.packing, "latlon")}
        if isinstance(self.grid, Gaussian) and not self.grid.rows:
            used.add("gaussian")
        if None in self.listed_values() or (self.start and self.start.bitmap):
            used.add("bitmap")
        if self.start and isinstance(self.start.data, Ieee):
            used.add("ieee")
        return used - {"latlon"}

    def header_fields(self) -> list[Field]:
        sheet = section1.header({"indicatorOfParameter": 130, **self.keys})
        return [each for each in sheet.fields if each.key in _LABEL]

    def field_members(self) -> Json:
        """The request's member `field`."""
        members: Json = {
            **self._reference_time(),
            "stepType": self.step_type,
            "startStepInSeconds": self.steps[0],
            "endStepInSeconds": self.steps[1],
            **_grid_members(self.grid),
            "packingType": self.packing,
            "bitsPerValue": self.bits,
            "decimalScaleFactor": self.decimal_scale,
            **self.members,
            "values": [None if each is None else float(each) for each in self.listed_values()],
        }
        return without_gaps(members)

    def _reference_time(self) -> dict[str, int]:
        return header.reference_answers(header.header(**header.time_keys(self.reference_time)))

    def answers(self, *, with_places: bool) -> Json:
        """What a reader must find in the message, besides the values."""
        values, points = self.listed_values(), self.grid.number_of_points()
        assert len(values) * self.repeat == points, (len(values), points)
        answers: Json = {**self._reference_time(), "numberOfPoints": points}
        end = datetime.fromisoformat(self.reference_time) + timedelta(seconds=self.steps[1])
        # HHMM has no place for seconds, and no rule says how to round them.
        if not end.second:
            answers |= header.validity_answers(end)
        if with_places and self.repeat == 1:
            places = zip(self.grid.places(), values, strict=True)
            answers["points"] = [[*rounded_place(place), value] for place, value in places]
        return answers


def _grid_members(grid: Grid) -> Json:
    members: Json = {}
    for coded in grid.fields():
        key = {"Nx": "Ni", "Ny": "Nj"}.get(coded.key, coded.key)
        if key in _AS_CODED:
            members[key] = coded.answer()
        elif key in _ANGLES or (key in _POLE and isinstance(grid, LatLon)):
            assert not isinstance(coded.value, (Ibm, tuple))
            members[f"{key}InDegrees"] = coded.value / 1000
    if isinstance(grid, LatLon):
        if grid.ni > 1 and not grid.rows:
            members["iDirectionIncrementInDegrees"] = abs(grid.span) / (1000 * (grid.ni - 1))
        if grid.nj > 1 and not isinstance(grid, Gaussian):
            rise = abs(grid.last[0] - grid.first[0])
            members["jDirectionIncrementInDegrees"] = rise / (1000 * (grid.nj - 1))
    return members
