"""Messages in which everything varies at once, for the faults that need several conditions."""

from __future__ import annotations

from collections.abc import Iterator

from ...vector import Json
from ..requests import Requests
from . import all_at_once, new_layout, one_key


def vectors(requests: Requests) -> Iterator[Json]:
    for family in (all_at_once, one_key, new_layout):
        for vector in family.vectors(requests):
            # Such a vector is about no one topic.
            yield {**vector, "topics": []}
