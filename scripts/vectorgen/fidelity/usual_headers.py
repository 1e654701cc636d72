"""Headers and edits that are unlike the defaults, and have nothing that is rare in real files.

Most other families put a minute or a rare unit of time in such a header. These can be in the
level `common`.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..headers import averaged, date, period
from ..sheet import Values
from ..vector import About, Json
from .requests import BASELINE, Requests
from .sample_bodies import WITH_BITMAP
from .sample_keys import old_section
from .sequences.steps import FIRST, about_sequence, after

_LAYER: Values = {"indicatorOfTypeOfLevel": 110, "topLevel": 3, "bottomLevel": 4}
_USUAL: Values = {
    "table2Version": 162,
    "centre": 233,
    "subCentre": 98,
    **_LAYER,
    **date(2020, 2, 29),
    **period(1, 12, 36, 3),
    **averaged(261, 7),
    "experimentVersionNumber": "hz9o",
}
# The keys that differ from `_USUAL` beforehand, and the one key that is set.
_EDITS: dict[str, tuple[Values, Values]] = {
    "year": ({}, {"yearOfCentury": 76}),
    "start-of-period": ({}, {"P1": 6}),
    "high-octet-of-step": ({**period(1, 0, 96, 10), **averaged(0, 0)}, {"P1": 1}),
    "parameter": ({}, {"indicatorOfParameter": 167}),
    "table": ({}, {"table2Version": 151}),
    "stream": ({}, {"stream": 1040}),
    "flags": ({}, {"section1Flags": 192}),
}


def _about(name: str, reason: str) -> About:
    return About(f"usual/{name}", reason, ("round-trip", "header"), None, (4, 28))


def kept(requests: Requests) -> Iterator[Json]:
    about = _about("layer", "The field is another centre's average over a layer, on a leap day.")
    yield requests.decode(about, BASELINE, _USUAL)
    yield requests.encode(about, BASELINE, _USUAL)
    for name, (before, changes) in _EDITS.items():
        about = _about(name, f"Setting {next(iter(changes))} changes no other key, and no point.")
        yield requests.edit(about, WITH_BITMAP, {**_USUAL, **before}, changes)

    about = about_sequence("usual/after-a-layer", "The bottom of the last layer is in no level.")
    yield after(requests.encode(FIRST, BASELINE, _LAYER), requests.encode(about, BASELINE, {}))


def of_one_definition(requests: Requests) -> Iterator[Json]:
    if requests.number == 9:
        about = _about("to-type-60", "A key that is set together with type 60 is written too.")
        changes: Values = {"type": 60, "forecastOrSingularVectorNumber": 12}
        yield requests.edit(about, BASELINE, {}, changes, tolerated_length=93)
    if requests.number == 29:
        about = _about("from-d9", "The spare octet 52 is cleared of definition 9's iterations.")
        start = old_section(9, {"numberOfIterations": 300})
        yield requests.encode(about, BASELINE, {}, start=start)
        reason = "There are as many members as in the last message, and fewer levels."
        about = about_sequence("usual/fewer-levels", reason)
        fewer: Values = {"numberOfPressureLevelsUsedForClustering": 1}
        yield after(requests.decode(FIRST, BASELINE, {}), requests.decode(about, BASELINE, fewer))
