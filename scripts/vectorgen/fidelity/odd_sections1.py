"""Rare forms of section 1 that a writer meets, and an edit that changes the definition."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from .. import section1
from ..definition import CORE
from ..sheet import Values
from ..vector import About, Json
from .bodies import WITH_BITMAP
from .requests import PLAIN, Requests
from .sequences import FIRST, about_sequence, after
from .starting_points import OVERFULL, old_section

# What the date is, its keys, and the ruling on it.
_DATES: dict[str, tuple[str, Values, str]] = {
    "climate-day": ("a day of a climate", {"yearOfCentury": 255}, "climate-date"),
    "climate-month": ("a month of a climate", {"yearOfCentury": 255, "day": 255}, "climate-date"),
    "climate": ("all ones", {"yearOfCentury": 255, "month": 255, "day": 255}, "climate-date"),
    "year-0": ("in year 0 of century 21", {"yearOfCentury": 0}, "year-2000"),
    "february-30": ("30 February", {"month": 2, "day": 30}, "plausibility"),
    "hour-24": ("at hour 24", {"hour": 24}, "plausibility"),
}


def vectors(requests: Requests) -> Iterator[Json]:
    yield from _dates(requests)
    yield from _stray_octets(requests)
    yield from _another_definition(requests)
    if requests.number == 19:
        yield from _after_an_efi_version(requests)
    if requests.number == 29:
        reason = "The section grew past 960 octets to hold its lists, and keeps them."
        about = About("length/grown", reason, ("length",), None, (1, 3), "d29-capacity")
        yield requests.decode(about, WITH_BITMAP, OVERFULL)
        yield requests.edit(about, WITH_BITMAP, OVERFULL, {"hour": 18, "class": 2})


def _dates(requests: Requests) -> Iterator[Json]:
    for name, (what, keys, ruling) in _DATES.items():
        reason = f"The date is {what}, and a writer leaves it as it is coded."
        about = About(f"header/date/{name}", reason, ("header",), None, (13, 16), ruling)
        yield requests.encode(about, PLAIN, keys, verdict="irregular")
        yield requests.edit(about, PLAIN, keys, {"minute": 30, "class": 2}, verdict="irregular")


def _stray_octets(requests: Requests) -> Iterator[Json]:
    sheet, changes = requests.sheet({}), {"hour": 18, "class": 2}
    clean = requests.section(WITH_BITMAP, changes)
    for name, octet in (("29", 29), ("40", 40), ("last", sheet.length)):
        reason = f"Octet {octet} is spare and not zero. An edit keeps it, or gets a warning."
        about = About(f"stray/{name}", reason, ("padding",), None, (octet, octet), "spare-octets")
        start = section1.overwritten(requests.section(WITH_BITMAP, {}), octet, b"\xa5")
        kept = section1.overwritten(clean, octet, b"\xa5")
        yield {
            **requests.edit(about, WITH_BITMAP, {}, changes, verdict="irregular"),
            **WITH_BITMAP.stored(start),
            "expect": {"section": kept.hex(), "tolerated": clean.hex()},
        }


def _another_definition(requests: Requests) -> Iterator[Json]:
    """A library may keep this for `encode`, and refuse it in an edit."""
    changes = {"hour": 18, **{field.key: field.value for field in requests.sheet({}).fields}}
    for number in (1, *CORE):
        reason = f"An edit sets the hour and every local key, and definition {number} goes."
        about = About(f"from/d{number}", reason, ("length",), None, (1, 3), "new-local-part")
        verdict = "irregular"
        if number == requests.number:
            reason = "An edit sets the hour and every local key, and no old value is left."
            about, verdict = replace(about, reason=reason, ruling="edits"), "valid"
        yield {
            **requests.edit(about, WITH_BITMAP, {}, changes, verdict=verdict),
            **WITH_BITMAP.stored(old_section(number, {})),
        }


def _after_an_efi_version(requests: Requests) -> Iterator[Json]:
    """Most requests do not name this key, so it must go back to 0 by itself."""
    first = About("first", FIRST.reason, key="efiVersion")
    about = about_sequence("after-efi-version", "The last message's efiVersion is not kept.")
    chosen: Values = {"efiVersion": 3}
    yield after(requests.encode(first, PLAIN, chosen), requests.encode(about, PLAIN, {}))
    yield after(
        requests.edit(first, PLAIN, {}, chosen), requests.edit(about, PLAIN, {}, {"class": 2})
    )
    other = about_sequence("after-reading-efi-version", about.reason)
    yield after(requests.decode(first, PLAIN, chosen), requests.encode(other, PLAIN, {}))
