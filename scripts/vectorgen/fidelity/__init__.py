"""The group `fidelity`: the core definitions in every message that `local` leaves out."""

from __future__ import annotations

from collections.abc import Iterator

from ..definition import CORE
from ..tables import DEFINITIONS
from ..vector import Json
from . import (
    bodies,
    body_sequences,
    borrowed_bodies,
    damage,
    damaged_bodies,
    each_key,
    edits,
    extents,
    irregular_sections,
    kept_octets,
    large_messages,
    lengths,
    mixed,
    model_fields,
    neighbours,
    odd_bodies,
    odd_sections1,
    other_features,
    packed_numbers,
    rarer_features,
    refusals,
    room_for_lists,
    same_values,
    section1_sequences,
    sequences,
    sizes,
    slack,
    starting_points,
)
from .requests import Requests

NAME = "fidelity"
SUBJECT = "Definitions 9, 10, 19 and 29 in every kind of message: read, encoded and edited"
_FAMILIES = (
    bodies,
    extents,
    packed_numbers,
    other_features,
    rarer_features,
    borrowed_bodies,
    sizes,
    large_messages,
    lengths,
    model_fields,
    damage,
    damaged_bodies,
    refusals,
    starting_points,
    edits,
    same_values,
    room_for_lists,
    each_key,
    neighbours,
    irregular_sections,
    kept_octets,
    odd_sections1,
    slack,
    odd_bodies,
    sequences,
    body_sequences,
    section1_sequences,
    mixed,
)


def vectors() -> Iterator[Json]:
    for number in CORE:
        requests = Requests(DEFINITIONS[number])
        for family in _FAMILIES:
            yield from family.vectors(requests)
