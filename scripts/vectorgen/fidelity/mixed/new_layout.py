"""Requests that give one varied local part the layout and values of another."""

from __future__ import annotations

from collections.abc import Iterator

from ...definition import CORE
from ...sheet import Values
from ...tables import DEFINITIONS
from ...vector import Json
from ..requests import Requests
from .mixture import COMMON, Mixture

_MESSAGES_FOR_A_DEFINITION = 8
_MESSAGES_FOR_TYPE_60 = 20
# Keys that come before or after the type, and so are set in the old layout or the new.
_BESIDE_THE_TYPE: tuple[Values, ...] = (
    {},
    {"forecastOrSingularVectorNumber": 12},
    {},
    {"stream": 1030, "experimentVersionNumber": "b7x2"},
    {"hour": 9, "class": 3},
)


def vectors(requests: Requests) -> Iterator[Json]:
    yield from _over_a_core_definition(requests)
    if requests.number == 9:
        yield from _to_and_from_type_60(requests)


def _over_a_core_definition(requests: Requests) -> Iterator[Json]:
    new = Mixture(requests, COMMON, "encode", {}, seed=f"new{requests.number}")
    messages = new.covering({})
    for number in CORE:
        definition = DEFINITIONS[number]
        old = Mixture(Requests(definition), COMMON, "encode", {}, seed=f"{requests.number}{number}")
        old_parts = old.covering({})
        for index in range(1, _MESSAGES_FOR_A_DEFINITION + 1):
            drawn = new.draw(messages)
            found = {**drawn.body.header, **drawn.header, **old.draw(old_parts).local}
            what = f"All the keys are written over definition {number}, whose values vary too"
            about = drawn.about(f"over/d{number}/{index}", what, "new-local-part")
            yield requests.encode(about, drawn.body, drawn.chosen, start=definition.section(found))


def _to_and_from_type_60(requests: Requests) -> Iterator[Json]:
    mixture = Mixture(requests, COMMON, "edit", {}, seed="type 60")
    covering = mixture.covering({})
    for index in range(1, _MESSAGES_FOR_TYPE_60 + 1):
        drawn = mixture.draw(covering)
        body, full = drawn.body, drawn.chosen
        what = "Type 60 has no keys from octet 52 on, so those octets become zero"
        about = drawn.about(f"type/to-60/{index}", what, "d9-type-60")
        beside = _BESIDE_THE_TYPE[index % len(_BESIDE_THE_TYPE)]
        yield requests.edit(about, body, full, {**beside, "type": 60}, tolerated_length=93)

        fields = requests.sheet(full).fields
        brought = {f.key: f.value for f in fields if f.first >= 52 or f.key == "type"}
        brought |= beside if "forecastOrSingularVectorNumber" not in beside else {}
        what = "Leaving type 60 brings the keys from octet 52 on, and the edit sets them all"
        about = drawn.about(f"type/from-60/{index}", what, "d9-type-60")
        short, lengths = {**full, "type": 60}, (92 + index % 2, 92)
        tolerated = 93 if index % 2 else None
        yield requests.edit(
            about, body, short, brought, lengths=lengths, tolerated_length=tolerated
        )
