"""Each key set alone, to several values and in several messages, as users mostly edit."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ... import section1
from ...definition import CORE
from ...sheet import Value, Values
from ...vector import Json
from ..requests import Requests
from . import header_forms
from .covering import Row
from .mixture import COMMON, RARE, Mixture

_MESSAGES_FOR_A_HEADER_KEY = 5
_MESSAGES_FOR_A_LOCAL_KEY = 8
# A library may act on any entry of these tables when it is set.
_TABLES = ("time range", "level", "time unit", "centre", "class", "type", "stream")


def vectors(requests: Requests) -> Iterator[Json]:
    mixture = Mixture(requests, COMMON, "edit", {}, seed=f"alone{requests.number}")
    for factor in mixture.keyed:
        if forms := COMMON.header.get(factor):
            for key in dict.fromkeys(key for form in forms for key in form):
                yield from _header_key(mixture, factor, key)
        else:
            yield from _local_key(mixture, factor)
    yield from _table_entries(requests)


def _header_key(mixture: Mixture, factor: str, key: str) -> Iterator[Json]:
    forms = mixture.palette.header[factor]
    values = list(dict.fromkeys(form[key] for form in forms if key in form))
    usable = [value for value in values if any(_can_take(form, key, value) for form in forms)]
    covering = mixture.covering({})

    def suits(value: Value, row: Row, last: str) -> bool:
        if last == "width" and key == "decimalScaleFactor":
            # A new decimal scale could be applied to a constant field in either of two ways.
            return not mixture.palette.body.is_constant(row)
        return last != factor or _can_take(forms[row[factor]], key, value)

    # Each definition goes on through the values where the one before it stopped.
    first = CORE.index(mixture.requests.number) * _MESSAGES_FOR_A_HEADER_KEY
    for number in range(_MESSAGES_FOR_A_HEADER_KEY):
        value = usable[(first + number) % len(usable)]
        drawn = mixture.draw(covering, suits=partial(suits, value))
        yield mixture.edit(f"alone/{key}/{number + 1}", drawn, {key: value})


def _can_take(form: Values, key: str, value: Value) -> bool:
    before, after = section1.header(form), section1.header({**form, key: value})
    keeps_its_keys = [f.key for f in before.fields] == [f.key for f in after.fields]
    is_a_change = key in before and before[key].value != value
    return is_a_change and keeps_its_keys and header_forms.makes_sense(after)


def _local_key(mixture: Mixture, key: str) -> Iterator[Json]:
    covering, forms = mixture.covering({}), list(range(mixture.keyed[key]))
    for number in range(1, _MESSAGES_FOR_A_LOCAL_KEY + 1):
        drawn = mixture.draw(covering)
        for form in forms:
            if change := mixture.change(key, form, drawn.chosen):
                yield mixture.edit(f"alone/{key}/{number}", drawn, change)
                forms.remove(form)
                forms.append(form)
                break


def _table_entries(requests: Requests) -> Iterator[Json]:
    """The definitions share out the entries, except the types, which may choose a layout."""
    palette = replace(RARE, body=COMMON.body)
    mixture = Mixture(requests, palette, "edit", {}, seed=f"entries{requests.number}")
    covering = mixture.covering({})
    for factor in _TABLES:
        forms = range(mixture.keyed[factor])
        for form in forms if factor == "type" else forms[CORE.index(requests.number) :: len(CORE)]:
            drawn = mixture.draw(covering, suits=partial(_differs, factor, form))
            if change := mixture.change(factor, form, drawn.chosen):
                yield mixture.edit(f"entry/{factor.replace(' ', '-')}/{form + 1}", drawn, change)


def _differs(factor: str, form: int, row: Row, last: str) -> bool:
    return last != factor or row[factor] != form
