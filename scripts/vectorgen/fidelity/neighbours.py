"""Edits among values that are not the defaults, so that a key which is reset or tidied shows."""

from __future__ import annotations

from collections.abc import Iterator

from ..headers import averaged, date, period
from ..sheet import Values
from ..vector import About, Json
from .each_key import another_value
from .requests import PLAIN, Requests

_EXPVER = "experimentVersionNumber"
NO_DEFAULTS: Values = {
    "table2Version": 162,
    "generatingProcessIdentifier": 77,
    "indicatorOfTypeOfLevel": 105,
    "level": 300,
    **date(2019, 8, 27),
    "hour": 9,
    "minute": 30,
    **period(2, 12, 36, 3),
    **averaged(261, 7),
    "subCentre": 98,
    "decimalScaleFactor": 1,
    "class": 14,
    "stream": 1025,
    _EXPVER: "Hz9o",
}
HEADER_CHANGES: Values = {
    "table2Version": 128,
    "generatingProcessIdentifier": 17,
    "indicatorOfParameter": 167,
    "indicatorOfTypeOfLevel": 103,
    "level": 2,
    "yearOfCentury": 75,
    "month": 2,
    "day": 1,
    "hour": 0,
    "minute": 0,
    "unitOfTimeRange": 1,
    "P1": 6,
    "P2": 48,
    "timeRangeIndicator": 4,
    "numberIncludedInAverage": 20,
    "numberMissingFromAveragesOrAccumulations": 0,
    "centuryOfReferenceTimeOfData": 20,
    "subCentre": 0,
}
# Times that a library may convert to a form of its own, and write back in another way.
_TIMES: dict[str, tuple[str, Values]] = {
    **{
        f"unit-{unit}": (f"a step in time unit {unit}", period(unit, 2, 0, 0))
        for unit in (3, 4, 10, 11, 12, 13)
    },
    "whole-hours": ("a step of 120 minutes", period(0, 120, 0, 0)),
    "short-step": ("a step in two octets that would fit one", period(1, 0, 96, 10)),
    "empty-period": ("an accumulation from step 0 to step 0", period(1, 0, 0, 4)),
    "1850": ("a date in 1850", date(1850, 3, 1)),
    "1900": ("a date in 1900", date(1900, 12, 31)),
    "2150": ("a date in 2150", date(2150, 3, 1)),
}


def vectors(requests: Requests) -> Iterator[Json]:
    yield from _set_alone(requests)
    yield from _left_without_meaning(requests)
    yield from _times(requests)
    yield from _signs(requests)
    yield from _expvers(requests)


def _set_alone(requests: Requests) -> Iterator[Json]:
    local = [f for f in requests.sheet(NO_DEFAULTS).fields if f.role in ("value", "selector")]
    changes = {**HEADER_CHANGES, **{f.key: another_value(requests, f) for f in local}}
    reason = "Only this key changes, and the keys around it do not go back to their defaults."
    for key, value in changes.items():
        about = About(f"no-defaults/only/{key}", reason, key=key, ruling="edits")
        yield requests.edit(about, PLAIN, NO_DEFAULTS, {key: value})
    if requests.number == 19:
        reason = "Only this key changes, and octet 70 stays, which some templates have as padding."
        for field in local:
            about = About(f"efi-version/only/{field.key}", reason, ruling="d19-efi-version")
            yield requests.edit(about, PLAIN, {"efiVersion": 3}, {field.key: changes[field.key]})


def _left_without_meaning(requests: Requests) -> Iterator[Json]:
    for name, key, value, unused in (
        ("forecast", "timeRangeIndicator", 0, "P2 and the counts of an average"),
        ("analysis", "timeRangeIndicator", 1, "the step"),
        ("surface", "indicatorOfTypeOfLevel", 1, "the level"),
        ("sea-level", "indicatorOfTypeOfLevel", 102, "the level"),
    ):
        reason = f"The edit leaves {unused} without a meaning, but changes only the key it names."
        about = About(f"no-defaults/to-{name}", reason, key=key, ruling="edits")
        yield requests.edit(about, PLAIN, NO_DEFAULTS, {key: value}, verdict="irregular")


def _times(requests: Requests) -> Iterator[Json]:
    for name, (what, values) in _TIMES.items():
        reason = f"The header has {what}, and a writer leaves that as it is coded."
        about = About(f"header/time/{name}", reason, ("round-trip", "header"), None, (13, 25))
        yield requests.encode(about, PLAIN, values)
        yield requests.edit(about, PLAIN, values, {"class": 2})


def _signs(requests: Requests) -> Iterator[Json]:
    for field in requests.sheet({}).fields:
        if not field.signed:
            continue
        size = abs(int(field.elements[0]))
        for name, old, new in (
            ("to-positive", -size, size),
            ("to-negative", size, -size),
            ("to-zero", -size, 0),
            # Many interfaces use -1 for an argument that was not given.
            ("to-minus-one", size, -1),
        ):
            reason = f"{field.key} goes from {old} to {new}, and nothing of the old sign is left."
            about = About(
                f"sign/{field.key}/{name}", reason, key=field.key, ruling="sign-and-magnitude"
            )
            yield requests.edit(about, PLAIN, {field.key: old}, {field.key: new})


def _expvers(requests: Requests) -> Iterator[Json]:
    texts = {"capitals": "AbC1", "blanks": "  a1", "zeros": "0000", "exponent": "1e03"}
    for name, text in texts.items():
        reason = f"The expver is set to '{text}', letter for letter."
        about = About(f"expver/{name}", reason, key=_EXPVER, ruling="expver-text")
        yield requests.edit(about, PLAIN, {_EXPVER: "hz9o"}, {_EXPVER: text})
    for name, text in {"octal": "0017", "not-octal": "0089", "hexadecimal": "0x1f"}.items():
        reason = f"The expver '{text}' is text, and no number in any base."
        about = About(f"expver/{name}", reason, key=_EXPVER, ruling="expver-text")
        yield requests.decode(about, PLAIN, {_EXPVER: text})
        yield requests.encode(about, PLAIN, {_EXPVER: text})
        yield requests.edit(about, PLAIN, {}, {_EXPVER: text})
