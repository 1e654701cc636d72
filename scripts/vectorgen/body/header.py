"""Section 1, and the reference and validity times that it gives."""

from __future__ import annotations

from datetime import datetime, timedelta

from ..section1 import LAYERS
from ..section1 import header as header_sheet
from ..sheet import Field
from .octets import Coded, laid_out

# Code table 4.
SECONDS_IN_UNIT = {0: 60, 1: 3600, 2: 86400, 10: 10800, 11: 21600, 12: 43200}
SECONDS_IN_UNIT |= {13: 900, 14: 1800, 254: 1}
# Not in the table: ecCodes writes it for seconds.
SECOND_OF_ECCODES = 15
MONTHS_IN_UNIT = {3: 1, 4: 12, 5: 120, 6: 360, 7: 1200}
# The time ranges of code table 5 that run from P1 to P2, and the `stepType` of each.
PERIOD_TYPES = {2: "range", 3: "avg", 4: "accum", 5: "diff"}

# Octets 1-28. A layer has two fields where any other level has one.
_FIELDS = {
    "section1Length": Field("section1Length", 1, 3, 28),
    **{each.key: each for each in header_sheet({"indicatorOfTypeOfLevel": LAYERS[0]}).fields},
    **{each.key: each for each in header_sheet({}).fields},
}
# An ordinary header is NCEP's 48-hour forecast of the temperature at 500 hPa.
_NCEP = {
    "table2Version": 2,
    "centre": 7,
    "generatingProcessIdentifier": 96,
    "indicatorOfParameter": 11,
}


def header(tail: bytes = b"", /, **keys: int) -> bytes:
    """An ordinary section 1 but for these keys, with `tail` from octet 29 on."""
    ordinary = header_sheet(_NCEP)
    settings = [(each.key, ordinary.number(each.key)) for each in ordinary.fields]
    settings += [*keys.items(), ("section1Length", 28 + len(tail))]
    return laid_out(28, (field(key, value) for key, value in settings)) + tail


def fields_of(section1: bytes) -> list[Coded]:
    """The fields of octets 1-28. The level's type decides whether it is one number or two."""
    absent = ("level",) if section1[9] in LAYERS else ("topLevel", "bottomLevel")
    fields = (field(key, number_in(section1, key)) for key in _FIELDS if key not in absent)
    return sorted(fields, key=lambda each: each.first)


def field(key: str, value: int) -> Coded:
    known = _FIELDS[key]
    return Coded(key, 1, known.first, known.last, value, signed=known.signed)


def number_in(section1: bytes, key: str) -> int:
    known = _FIELDS[key]
    number = int.from_bytes(section1[known.first - 1 : known.last], "big")
    return -(number & known.highest) if number > known.highest else number


def time_keys(moment: str) -> dict[str, int]:
    """The keys of a reference time such as "2000-02-29 06:30"."""
    time = datetime.fromisoformat(moment)
    centuries, years = divmod(time.year - 1, 100)
    return {
        "centuryOfReferenceTimeOfData": centuries + 1,
        "yearOfCentury": years + 1,
        "month": time.month,
        "day": time.day,
        "hour": time.hour,
        "minute": time.minute,
    }


def reference_as_coded(section1: bytes) -> tuple[int, int, int, int, int]:
    """The year, month, day, hour and minute, whether or not there is such a time."""
    year, month, day, hour, minute = section1[12:17]
    century = number_in(section1, "centuryOfReferenceTimeOfData")
    return (century - 1) * 100 + year, month, day, hour, minute


def reference_time(section1: bytes) -> datetime:
    return datetime(*reference_as_coded(section1))


def after_steps(section1: bytes, steps: int) -> datetime:
    """The reference time plus that many of the section's time units."""
    start, unit = reference_time(section1), number_in(section1, "unitOfTimeRange")
    unit = 254 if unit == SECOND_OF_ECCODES else unit
    if unit in SECONDS_IN_UNIT:
        return start + timedelta(seconds=steps * SECONDS_IN_UNIT[unit])
    years, month = divmod(start.month - 1 + steps * MONTHS_IN_UNIT[unit], 12)
    return start.replace(year=start.year + years, month=month + 1)


def validity_time(section1: bytes) -> datetime:
    p1, p2, time_range = section1[18:21]
    steps = {0: p1, 1: p1, 2: p2, 3: p2, 4: p2, 5: p2, 10: 256 * p1 + p2}
    return after_steps(section1, steps[time_range])


def period_answers(section1: bytes) -> dict[str, int | str]:
    """An instant starts when it ends."""
    p1, _, time_range = section1[18:21]
    end = validity_time(section1)
    start = after_steps(section1, p1) if time_range in PERIOD_TYPES else end
    return {
        "stepType": PERIOD_TYPES.get(time_range, "instant"),
        **_whole_minute("periodStart", start),
        **_whole_minute("periodEnd", end),
    }


def reference_answers(section1: bytes) -> dict[str, int]:
    return _date_and_time("data", *reference_as_coded(section1))


def validity_answers(time: datetime) -> dict[str, int]:
    return _whole_minute("validity", time)


def _whole_minute(name: str, time: datetime) -> dict[str, int]:
    assert time.second == 0, "HHMM has no place for seconds, and no rule says how to round them"
    return _date_and_time(name, time.year, time.month, time.day, time.hour, time.minute)


def _date_and_time(
    name: str, year: int, month: int, day: int, hour: int, minute: int
) -> dict[str, int]:
    return {f"{name}Date": year * 10000 + month * 100 + day, f"{name}Time": hour * 100 + minute}
