"""The group `fidelity`: the core definitions in every message that `local` leaves out."""

from __future__ import annotations

from collections.abc import Iterator

from ..definition import CORE
from ..tables import DEFINITIONS
from ..vector import Json
from . import (
    bodies,
    combinations,
    damage,
    each_key,
    edits,
    extents,
    irregular_sections,
    kept_octets,
    lengths,
    mixed,
    model_fields,
    neighbours,
    other_features,
    packed_numbers,
    refusals,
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
    sizes,
    lengths,
    model_fields,
    damage,
    refusals,
    starting_points,
    edits,
    each_key,
    neighbours,
    irregular_sections,
    kept_octets,
    slack,
    combinations,
    sequences,
    section1_sequences,
    mixed,
)


def vectors() -> Iterator[Json]:
    for number in CORE:
        requests = Requests(DEFINITIONS[number])
        for family in _FAMILIES:
            yield from family.vectors(requests)
