"""Writers that start from their own definition at a length that it should not have."""

from __future__ import annotations

from collections.abc import Iterator

from ..vector import About, Json
from .bodies import WITH_EVERYTHING
from .requests import PLAIN, Requests


def vectors(requests: Requests) -> Iterator[Json]:
    yield from _other_lengths(requests)
    yield from _cut_short(requests)


def _cut_short(requests: Requests) -> Iterator[Json]:
    """A writer could reach the key only by making up those that lie before it."""
    sheet = requests.sheet({})
    last = [field for field in sheet.fields if field.role == "value"][-1]
    for length in (44, 52, last.first - 3):
        reason = f"Section 1 ends at octet {length}, well before {last.key}: an edit is refused."
        about = About(
            f"length/cut-at-{length}", reason, ("length",), last.key, (1, 3), "section-length"
        )
        refused = requests.refused("edit", about, PLAIN, {last.key: last.value})
        yield {**refused, **PLAIN.stored(requests.section(PLAIN, {}, length))}


def _other_lengths(requests: Requests) -> Iterator[Json]:
    sheet = requests.sheet({})
    lengths = {"longer": sheet.length + 26, "odd": sheet.length + 3, "unpadded": sheet.values_end}
    for name, length in lengths.items():
        for prefix, body in (("", PLAIN), ("with-everything/", WITH_EVERYTHING)):

            def about(reason: str, ruling: str, name: str = prefix + name) -> About:
                return About(f"length/{name}", reason, ("length",), None, (1, 3), ruling)

            found = f"Section 1 has {length} octets"
            yield requests.decode(
                about(f"{found}, and the other sections start after them.", "section-length"),
                body,
                {},
                length=length,
                verdict="irregular",
            )
            yield requests.encode(
                about(f"{found}, and the new local part takes its own length.", "new-local-part"),
                body,
                {},
                start=requests.section(body, {"class": 14}, length),
                verdict="irregular",
            )
            yield requests.edit(
                about(f"{found}, and keeps them. The regular length earns a warning.", "edits"),
                body,
                {},
                {"hour": 18, "class": 2},
                lengths=(length, length),
                tolerated_length=sheet.length,
                verdict="irregular",
            )
