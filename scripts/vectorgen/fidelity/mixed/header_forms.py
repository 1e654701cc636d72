"""The forms of octets 4-28. Each makes sense beside any form of another factor."""

from __future__ import annotations

import datetime

from ...headers import averaged, date, period
from ...section1 import LAYERS
from ...sheet import Sheet, Values
from .covering import Row


def _each(key: str, *numbers: int) -> list[Values]:
    return [{key: number} for number in numbers]


def _level(kind: int, *numbers: int) -> Values:
    keys = ("topLevel", "bottomLevel") if kind in LAYERS else ("level",)
    return {"indicatorOfTypeOfLevel": kind, **dict(zip(keys, numbers, strict=True))}


def _steps(time_range: int, p1: int, p2: int, included: int = 0, missing: int = 0) -> Values:
    steps = {**period(1, p1, p2, time_range), **averaged(included, missing)}
    del steps["unitOfTimeRange"]
    return steps


def _centres(*pairs: tuple[int, int]) -> list[Values]:
    return [{"centre": centre, "subCentre": sub_centre} for centre, sub_centre in pairs]


HeaderForms = dict[str, list[Values]]

COMMON: HeaderForms = {
    "time range": [
        _steps(0, 0, 0),
        _steps(0, 240, 0),
        _steps(1, 0, 0),
        _steps(2, 6, 12),
        _steps(3, 24, 48, 256, 3),
        _steps(4, 0, 128),
        _steps(5, 120, 240),
        _steps(10, 0, 96),
        _steps(10, 1, 0),
        _steps(113, 12, 24, 31, 0),
        _steps(123, 0, 6, 1000, 128),
    ],
    "level": [
        _level(1, 0),
        _level(102, 0),
        _level(100, 1000),
        _level(100, 256),
        _level(100, 50),
        _level(103, 40300),
        _level(105, 2),
        _level(109, 1),
        _level(101, 50, 100),
        _level(112, 0, 7),
        _level(112, 128, 254),
    ],
    "date": [
        date(1900, 2, 28),
        date(1957, 9, 1),
        date(1999, 12, 31),
        date(2000, 2, 29),
        date(2001, 1, 1),
        date(2023, 4, 30),
        date(2024, 2, 29),
        date(2038, 10, 19),
        date(2100, 1, 31),
    ],
    "time unit": _each("unitOfTimeRange", 0, 1, 2, 3, 10, 11, 12, 13, 254),
    "parameter table": _each("table2Version", 1, 3, 128, 132, 140, 171, 210, 228),
    "parameter": _each("indicatorOfParameter", 1, 11, 128, 129, 130, 167, 228, 254),
    "centre": _centres((98, 0), (98, 5), (98, 98), (98, 201), (80, 98), (247, 98)),
    "decimal scale": _each("decimalScaleFactor", 0, 1, 2, 6, -1, -3),
    "process": _each("generatingProcessIdentifier", 0, 1, 128, 145, 254),
    "hour": _each("hour", 0, 6, 12, 18, 23),
    "minute": _each("minute", 0, 1, 30, 59),
}

_SURFACES = (*range(1, 10), 102, 200, 201)
_MONTH_ENDS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)

# All of WMO's code tables 3, 4 and 5, and the numbers at which a calendar or a clock turns over.
RARE: HeaderForms = {
    "time range": [
        *(_steps(0, p1, 0) for p1 in (1, 128, 254)),
        _steps(1, 0, 0),
        *(_steps(code, 0, 255) for code in (2, 3, 4, 5)),
        *(_steps(code, 200, 200) for code in (2, 3, 4, 5)),
        _steps(3, 0, 24, 65534, 254),
        _steps(3, 0, 24, 32768, 1),
        _steps(4, 18, 24, 6, 6),
        _steps(6, 18, 6),
        _steps(7, 6, 18),
        *(
            _steps(10, *steps)
            for steps in ((0, 0), (0, 255), (1, 104), (2, 1), (128, 0), (255, 254))
        ),
        _steps(51, 0, 10, 30, 2),
        *(_steps(code, 6, 24, 4, 1) for code in (*range(113, 120), 125)),
        *(_steps(code, 0, 12, 62, 0) for code in (123, 124)),
        *(_steps(code, 24, 6, 30, 0) for code in (128, 130, 133)),
    ],
    "level": [
        *(_level(kind, 0) for kind in _SURFACES),
        *(_level(100, pressure) for pressure in (1, 255, 925, 1100)),
        *(_level(kind, 0) for kind in (103, 105, 111, 160)),
        *(_level(kind, 300) for kind in (111, 113, 115, 125, 160)),
        *(_level(kind, 9950) for kind in (107, 119)),
        _level(20, 27315),
        _level(105, 32768),
        _level(109, 137),
        _level(117, 2000),
        _level(210, 50000),
        *(_level(kind, 30, 100) for kind in (101, 108, 110, 114, 120, 141)),
        *(_level(kind, 180, 0) for kind in (104, 106, 116, 121, 128)),
        _level(112, 100, 254),
        _level(112, 0, 0),
    ],
    "date": [
        *(date(2013 + month, month, day) for month, day in enumerate(_MONTH_ENDS, 1)),
        *(date(year, 1, 1) for year in (1850, 1901, 1970, 2000, 2101)),
        *(date(year, 2, 29) for year in (1904, 1996, 2004, 2400)),
        *(date(year, 12, 31) for year in (1900, 1949, 1969, 2000, 2099, 2300)),
        date(1950, 8, 9),
        date(2010, 10, 10),
        date(2069, 11, 12),
        # Definition 19's keys changed their meanings in these months.
        date(2006, 1, 31),
        date(2006, 2, 1),
        date(2008, 3, 11),
    ],
    "time unit": _each("unitOfTimeRange", *range(8), *range(10, 15), 254),
    "parameter table": _each("table2Version", 2, 127, 128, 129, 131, 151, 162, 200, 235, 254),
    "parameter": _each("indicatorOfParameter", 2, 10, 13, 32, 55, 126, 131, 138, 151, 172, 253),
    "centre": _centres(
        *((98, sub_centre) for sub_centre in (0, 0, 0, 0, 0, 0, 1, 128, 255)),
        *((centre, 98) for centre in (1, 7, 34, 74, 78, 85, 128, 214)),
    ),
    "decimal scale": _each(
        "decimalScaleFactor", 0, 0, 0, 1, 3, 4, 5, 7, 9, 10, 12, -2, -4, -6, -10
    ),
    "process": _each("generatingProcessIdentifier", 2, 98, 127, 154, 200, 253),
    "hour": _each("hour", *range(24)),
    "minute": _each("minute", 0, 0, 0, 5, 8, 10, 15, 32, 45, 55),
}


def values(forms: HeaderForms, row: Row) -> Values:
    chosen = (forms[factor][row[factor]] for factor in forms if factor in row)
    return {key: value for form in chosen for key, value in form.items()}


def makes_sense(head: Sheet) -> bool:
    """Whether keys that were changed one at a time still suit each other."""
    return (
        98 in (head.number("centre"), head.number("subCentre"))
        and _is_a_date(head)
        and _is_a_level(head)
        and _is_a_time_range(head)
    )


def _is_a_date(head: Sheet) -> bool:
    year = 100 * (head.number("centuryOfReferenceTimeOfData") - 1) + head.number("yearOfCentury")
    try:
        datetime.date(year, head.number("month"), head.number("day"))
    except ValueError:
        return False
    return True


def _is_a_level(head: Sheet) -> bool:
    kind = head.number("indicatorOfTypeOfLevel")
    if kind in LAYERS:
        return head.number("topLevel") <= head.number("bottomLevel")
    lowest, highest = {100: (1, 1100), 109: (1, 137)}.get(kind, (0, 65534))
    level = head.number("level")
    return level == 0 if kind in _SURFACES else lowest <= level <= highest


def _is_a_time_range(head: Sheet) -> bool:
    p1, p2, code = (head.number(key) for key in ("P1", "P2", "timeRangeIndicator"))
    included = head.number("numberIncludedInAverage")
    if head.number("numberMissingFromAveragesOrAccumulations") > included:
        return False
    if code in (0, 1, 10):
        return not included and (code == 10 or not p2) and (code != 1 or not p1)
    return p1 <= p2 if code <= 5 else included > 0 and p2 > 0
