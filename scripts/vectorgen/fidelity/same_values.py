"""Keys set to the values that they have, as when a program copies all the keys it has read."""

from __future__ import annotations

from collections.abc import Iterator

from ..definition import CORE
from ..sheet import Values
from ..vector import About, Json
from .bodies import WITH_EVERYTHING, WITHOUT_GRID
from .neighbours import NO_DEFAULTS
from .requests import Requests

_BEFORE: Values = {**NO_DEFAULTS, **WITH_EVERYTHING.header}


def vectors(requests: Requests) -> Iterator[Json]:
    def edit(name: str, reason: str, changes: Values, verdict: str | None = None) -> Json:
        about = About(f"same/{name}", reason, ("round-trip",), ruling="edits")
        return requests.edit(about, WITH_EVERYTHING, _BEFORE, changes, verdict=verdict)

    fields = WITH_EVERYTHING.head(_BEFORE).fields + requests.sheet(_BEFORE).fields
    settable = [field for field in fields if field.role not in ("frame", "optional")]
    for turn, field in enumerate(settable):
        if field.first >= 50 or turn % len(CORE) == CORE.index(requests.number):
            reason = f"Setting {field.key} to the value that it has changes nothing."
            yield edit(f"only/{field.key}", reason, {field.key: field.value})

    # With the decimal scale among the keys, the values would not be compared.
    every_key = {f.key: f.value for f in settable if f.key != "decimalScaleFactor"}
    yield edit(
        "every-key", "Setting every key to the value that it has changes nothing.", every_key
    )
    reason = "Setting the flags of octet 8 as they are keeps the bitmap. A library may forbid it."
    yield edit("flags", reason, {"section1Flags": 192}, "irregular")

    for name, body, old, new in (
        ("named", WITH_EVERYTHING, 255, 150),
        ("unnamed", WITH_EVERYTHING, 150, 255),
        ("no-grid", WITHOUT_GRID, 21, 22),
    ):
        reason = "Another number in octet 7 neither adds a section 2 nor takes one away."
        about = About(f"grid-number/{name}", reason, key="gridDefinition", ruling="edits")
        yield requests.edit(about, body, {"gridDefinition": old}, {"gridDefinition": new})
