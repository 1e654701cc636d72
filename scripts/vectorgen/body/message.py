"""A whole message: its octets, and the answers to its derived keys."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from ..vector import Json
from . import header
from .grids import Grid, LatLon
from .octets import Coded, Run, length_of, replaced
from .packing import Bitmap, MissingField, Packing, Shape, Simple
from .sphere import Place, arc_between

# A message that is longer than this is stored as a recipe.
_LONGEST_IN_HEX = 20000
# In degrees. A place is stored to four decimals.
_SAME_PLACE = 0.0001


@dataclass(frozen=True)
class Patch:
    """Octets written over a finished section, to damage it or to give it an irregular form."""

    section: int
    first: int
    octets: bytes


@dataclass(frozen=True)
class Message:
    """The flags in section 1's octet 8 are set to match the grid and the bitmap."""

    section1: bytes = header.header()
    grid: Grid | None = LatLon()
    bitmap: Bitmap | None = None
    data: Packing = Simple()
    # The number of points, where there is no section 2 to give it.
    catalogued_points: int = 0
    # ECMWF's form for a large message, whose total length counts units of 120 octets.
    scaled_length: bool = False
    patches: tuple[Patch, ...] = ()

    def flagged_section1(self) -> bytes:
        flags = 128 * (self.grid is not None) | 64 * (self.bitmap is not None)
        return self._patched(1, [Run(replaced(self.section1, 8, bytes([flags])))])[0].octets

    def number_of_points(self) -> int:
        return self.grid.number_of_points() if self.grid else self.catalogued_points

    def _before_data(self) -> list[Run]:
        return [
            Run(self.flagged_section1()),
            *(self._patched(2, [Run(self.grid.octets())]) if self.grid else []),
            *(self._patched(3, self.bitmap.runs()) if self.bitmap else []),
        ]

    def shape(self) -> Shape:
        return Shape(
            self.grid,
            self.bitmap,
            count=self.bitmap.present() if self.bitmap else self.number_of_points(),
            decimal_scale=header.number_in(self.section1, "decimalScaleFactor"),
            offset=8 + length_of(self._before_data()),
        )

    def runs(self) -> list[Run]:
        shape = self.shape()
        data = self.data.runs(shape)
        data_length = length_of(data)
        total = shape.offset + data_length + 4
        if self.scaled_length:
            units = -(-(total - 4) // 120)
            total, data_length = 0x800000 | units, 120 * units - (total - 4)
        data[0] = Run(replaced(data[0].octets, 1, data_length.to_bytes(3, "big")))
        return [
            *self._patched(0, [Run(b"GRIB" + total.to_bytes(3, "big") + b"\x01")]),
            *self._before_data(),
            *self._patched(4, data),
            *self._patched(5, [Run(b"7777")]),
        ]

    def _patched(self, section: int, runs: list[Run]) -> list[Run]:
        octets = runs[0].octets
        for patch in self.patches:
            if patch.section == section:
                octets = replaced(octets, patch.first, patch.octets)
        return [Run(octets), *runs[1:]]

    def octets(self) -> bytes:
        return joined(self.runs())

    def fields(self) -> list[Coded]:
        """The coded keys of octets 1-28 of section 1, and of sections 2 and 4."""
        grid = self.grid.asked_fields() if self.grid else []
        return [*header.fields_of(self.flagged_section1()), *grid, *self.data.asked_fields()]

    def values(self) -> list[Fraction | None]:
        shape = self.shape()
        if isinstance(self.data, MissingField):
            return [None] * self.number_of_points()
        values = self.data.values(shape)
        assert len(values) == shape.count
        if not self.bitmap:
            return list(values)
        present = iter(values)
        return [next(present) if bit == "1" else None for bit in self.bitmap.bits]

    def answers(self, keys: Iterable[str], places: Iterable[Place] = ()) -> Json:
        """The right answers to these derived keys, as a vector stores them."""
        answers = {key: self._answer(key, places) for key in keys}
        if "average" in answers or "valuesAt" in answers:
            # Nobody is asked for this. It sets the tolerance of those two.
            answers["largestMagnitude"] = float(self.data.largest_magnitude(self.shape()))
        return answers

    def _answer(self, key: str, places: Iterable[Place]) -> object:
        match key:
            case "dataDate" | "dataTime":
                return header.reference_answers(self.section1)[key]
            case "validityDate" | "validityTime":
                return header.validity_answers(header.validity_time(self.section1))[key]
            case _ if key == "stepType" or key.startswith("period"):
                return header.period_answers(self.section1)[key]
            case "valuesAt":
                return self._values_at(places)
            case "numberOfPoints":
                return self.number_of_points()
            case "average":
                return float(self.data.average(self.shape()))
            case "values":
                return [_real(value) for value in self.values()]
            case "points" if self.grid:
                points = zip(self.grid.places(), self.values(), strict=True)
                return [[*rounded_place(place), _real(value)] for place, value in points]
        raise KeyError(key)

    def _values_at(self, places: Iterable[Place]) -> list[float | None]:
        assert self.grid
        points = list(zip(self.grid.places(), self.values(), strict=True))
        found = []
        for place in places:
            row = (point for point in points if abs(point[0][0] - place[0]) < _SAME_PLACE)
            # Several points may lie there, as on a pole, but they must have one value.
            (value,) = {value for its, value in row if arc_between(its, place) < _SAME_PLACE}
            found.append(_real(value))
        return found


def _real(value: Fraction | None) -> float | None:
    return None if value is None else float(value)


def rounded_place(place: Place) -> Place:
    """To four decimals, and in one form, so that no last bit of a sine or a logarithm shows."""
    latitude, longitude = (round(round(angle, 8) * 10000) for angle in place)
    return latitude / 10000, longitude % 3600000 / 10000


def joined(runs: Iterable[Run]) -> bytes:
    return b"".join(run.octets * run.repeat for run in runs)


def stored(runs: list[Run]) -> Json:
    """The member of a vector that holds these octets: `message`, or `recipe` if they are many."""
    if length_of(runs) <= _LONGEST_IN_HEX:
        return {"message": joined(runs).hex()}
    recipe: list[Json] = []
    for run in runs:
        if run.repeat > 1 and run.octets:
            recipe.append({"hex": run.octets.hex(), "repeat": run.repeat})
        elif recipe and "repeat" not in recipe[-1]:
            recipe[-1]["hex"] = f"{recipe[-1]['hex']}{joined([run]).hex()}"
        elif length_of([run]):
            recipe.append({"hex": run.octets.hex()})
    return {"recipe": recipe}
