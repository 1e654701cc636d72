"""Edits of a header in front of octets that the writer cannot interpret, and must keep."""

from __future__ import annotations

from collections.abc import Iterator

from .. import section1
from ..sheet import Values
from ..vector import About, Json
from .bodies import WITH_EVERYTHING
from .requests import Requests

_FOREIGN: Values = {"centre": 97, "subCentre": 99}


def vectors(requests: Requests) -> Iterator[Json]:
    body = WITH_EVERYTHING
    foreign = requests.section(body, _FOREIGN)
    in_use = section1.overwritten(foreign, 29, bytes(range(201, 213)))
    starts = {
        "foreign-from-29": ("another centre's octets from 29 on", _FOREIGN, in_use),
        "foreign-longer": (
            "another centre's local part, longer than ECMWF's of that number",
            _FOREIGN,
            requests.section(body, _FOREIGN, len(foreign) + 20)[:-2] + b"\1\2",
        ),
        "foreign-shorter": (
            "another centre's local part, too short for ECMWF's of that number",
            _FOREIGN,
            requests.section(body, _FOREIGN, 48),
        ),
        "40-octets": ("40 octets", {}, section1.section(body.head({}), None, 40)),
    }
    for name, (what, chosen, start) in starts.items():
        reason = f"Section 1 has {what}, and an edit changes only its key."
        about = About(f"kept/{name}", reason, key="hour", ruling="whose-local-part")
        verdict = "irregular" if start is in_use else "valid"
        yield {**requests.edit_header(about, body, chosen, start), "verdict": verdict}

    reason = "The local part has a number that names no definition, and an edit keeps its octets."
    about = About("kept/unknown-definition", reason, key="hour", ruling="unknown-definition")
    unknown = section1.overwritten(requests.section(body, {}), 41, bytes([99]))
    yield {**requests.edit_header(about, body, {}, unknown), "verdict": "irregular"}
