"""The forms of a definition's keys. A form gives a value, which may depend on earlier keys."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from ...definition import Definition
from ...sheet import Field, Sheet, Value, Values
from .covering import Row

# From the sheet so far and the key's field in it. None means that the form does not apply.
Form = Callable[[Sheet, Field], Value | None]

# From a sample list and the highest number that an element can hold.
ListShape = Callable[[list[int], int], list[int]]

FACTOR = "multiplicationFactorForLatLong"


@dataclass(frozen=True)
class LocalPalette:
    """What the forms are made of."""

    # The values of some keys. Those of the others follow from their fields.
    listed: dict[str, tuple[Value, ...]]
    numbers: Callable[[Field], list[int]]
    latitudes: tuple[float, ...]
    longitudes: tuple[float, ...]
    list_shapes: tuple[ListShape, ...]


def _fixed(value: Value) -> Form:
    return lambda _sheet, _field: value


def _angle(degrees: float) -> Form:
    return lambda sheet, _: round(degrees * (sheet.number(FACTOR) if FACTOR in sheet else 1000))


def _beside(neighbour: str, difference: int) -> Form:
    return lambda sheet, _: sheet.number(neighbour) + difference


def _shaped(shape: ListShape) -> Form:
    return lambda _, f: shape([int(item) for item in f.elements], f.highest) if f.elements else None


def _forms(palette: LocalPalette, field: Field, neighbour: str | None) -> list[Form]:
    if field.key in palette.listed:
        return [_fixed(value) for value in palette.listed[field.key]]
    if field.items:
        return [_shaped(shape) for shape in palette.list_shapes]
    forms = [_fixed(number) for number in palette.numbers(field)]
    if "Latitude" in field.key or "Longitude" in field.key:
        forms = list(map(_angle, palette.latitudes if "Lat" in field.key else palette.longitudes))
    return forms + ([_beside(neighbour, 0), _beside(neighbour, 1)] if neighbour else [])


class LocalForms:
    """`fixed` holds the values that choose the layout, and do not vary."""

    def __init__(self, palette: LocalPalette, definition: Definition, fixed: Values) -> None:
        self._definition, self._fixed = definition, fixed
        sheet = definition.sheet(fixed)
        limits = dict(sheet.ordered)
        fields = [f for f in sheet.fields if f.role not in ("frame", "optional")]
        # A key comes after those that limit it.
        fields.sort(key=lambda f: (f.key != FACTOR, f.key not in limits.values()))
        self.forms: dict[str, list[Form]] = {}
        last_alike: dict[tuple[int, bool, bool], str] = {}
        for field in (f for f in fields if f.key not in fixed):
            kind = (field.width, field.signed, "Longitude" in field.key)
            neighbour = limits.get(field.key, last_alike.get(kind))
            self.forms[field.key] = _forms(palette, field, neighbour)
            if field.first >= 50 and not field.items:
                last_alike[kind] = field.key
        if definition.selector == "type" and "type" in self.forms:
            self.forms["type"] = [_fixed(kind) for kind in palette.listed["type"] if kind != 60]
        self._known: dict[tuple[tuple[str, int], ...], Values | None] = {(): fixed}

    def values(self, row: Row) -> Values | None:
        """The values of the keys that the row has so far, or None if one does not fit its field."""
        return self._values(tuple((key, row[key]) for key in self.forms if key in row))

    def _values(self, chosen: tuple[tuple[str, int], ...]) -> Values | None:
        if chosen not in self._known:
            earlier = self._values(chosen[:-1])
            self._known[chosen] = None if earlier is None else self.with_form(earlier, *chosen[-1])
        return self._known[chosen]

    def with_form(self, values: Values, key: str, form: int) -> Values | None:
        sheet = self._definition.sheet(values)
        field = sheet[key]
        value = self.forms[key][form](sheet, field)
        if value is None or (isinstance(value, int) and not field.lowest <= value <= field.highest):
            return None
        return {**values, key: value}

    def allows(self, row: Row, key: str, *, must_be_plausible: bool) -> bool:
        values = self.values(row)
        if values is None or not must_be_plausible:
            return values is not None
        # The keys that are still to be chosen cannot count against this one.
        sheet = self._definition.sheet(values)
        sheet.ordered = [pair for pair in sheet.ordered if key in pair and set(pair) <= set(values)]
        sheet.fields = [field for field in sheet.fields if field.key in values]
        return sheet.is_plausible
