"""Reference times, steps and periods. The writer chooses the century, the unit and the range."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.header import SECONDS_IN_UNIT, time_keys
from . import starts
from .case import Case, Subject, after, refused
from .request import DAY, HOUR, MINUTE, Request

DATE: Subject = ("dataDate", (1, 13, 17))
STEP: Subject = ("endStepInSeconds", (1, 18, 21))
_PERIODS = {"range": "range", "avg": "average", "accum": "accumulation", "diff": "difference"}


def instant(seconds: int) -> Request:
    return Request(steps=(seconds, seconds))


def period(kind: str, start: int, end: int) -> Request:
    return Request(step_type=kind, steps=(start, end))


def _units_that_hold(start: int, end: int, most: int) -> list[int]:
    lengths = SECONDS_IN_UNIT.values()
    return [each for each in lengths if start % each == end % each == 0 and end <= most * each]


def cases() -> Iterator[Case]:
    baseline = Case("baseline", "An ordinary forecast.", Request(), STEP)
    yield baseline
    for some in (_dates, _instants, _periods, _refusals, _from_messages):
        yield from some()
    for name, what, first in (
        ("period", "an accumulation", period("accum", 6 * HOUR, 12 * HOUR)),
        ("two-octets", "a step that needs two octets", instant(257 * HOUR)),
        ("minutes", "a step in minutes", instant(50 * MINUTE)),
    ):
        yield after(f"after/{name}", what, first, baseline)


def _dates() -> Iterator[Case]:
    for moment, reason in (
        ("1999-12-31 18:00", "The year is 99 of century 20, and the step leads into 2000."),
        ("2000-01-01 00:00", "The year 2000 is year 100 of century 20."),
        ("2000-02-29 12:00", "The year 2000 has a leap day."),
        ("2001-01-01 00:00", "Century 21 starts with the year 2001."),
        ("1900-06-15 12:00", "The year 1900 is year 100 of century 19."),
        ("1957-09-01 06:00", "The year is before 1970, and must not become 2057."),
        ("1850-01-01 00:00", "The century is 19, and must not be fixed at 20 or 21."),
        ("2038-01-20 00:00", "The time is beyond a 32-bit count of seconds."),
        ("2100-12-31 12:00", "The year 2100 is year 100 of century 21."),
        ("2101-01-01 00:00", "The century is 22."),
        ("0850-07-01 00:00", "The date has only seven digits, as in a run of past climate."),
        ("2024-02-29 00:00", "The day is a leap day, and the time is 0."),
        ("2024-03-15 00:05", "A dataTime of 5 is five minutes past midnight, and not 5 o'clock."),
        ("2024-03-15 06:30", "The minutes go in octet 17, and must not be dropped."),
        ("2024-12-31 23:59", "Every part of the time is at its greatest."),
    ):
        name = moment.replace(" ", "-").replace(":", "")
        ruling = "year-2000" if moment[2:4] == "00" else None
        yield Case(f"reference/{name}", reason, Request(reference_time=moment), DATE, ruling=ruling)


def _instants() -> Iterator[Case]:
    for name, seconds, reason in (
        ("0", 0, "The field is valid at its reference time."),
        ("1-hour", HOUR, "The step is the least in hours."),
        ("128-hours", 128 * HOUR, "The top bit of P1 is no sign."),
        ("255-hours", 255 * HOUR, "The step is the last that one octet holds in hours."),
        ("256-hours", 256 * HOUR, "One octet would wrap to 0, so it needs time range 10."),
        ("257-hours", 257 * HOUR, "No coarser unit divides it, so it needs time range 10."),
        ("360-hours", 360 * HOUR, "It needs a coarser unit, or time range 10."),
        ("720-hours", 720 * HOUR, "It is 30 days, which the unit of a month does not say."),
        ("32771-hours", 32771 * HOUR, "It needs time range 10, whose top bit is no sign."),
        ("65535-hours", 65535 * HOUR, "The step is the last that two octets hold in hours."),
        ("65538-hours", 65538 * HOUR, "Two octets hold it only in units of 3 or 6 hours."),
        ("36525-days", 36525 * DAY, "It needs days, and in seconds it overflows 32 bits."),
        ("1-minute", MINUTE, "It must not be rounded to 0 hours."),
        ("30-minutes", 30 * MINUTE, "It must not be rounded to an hour."),
        ("90-minutes", 90 * MINUTE, "It is more than an hour, and no whole number of them."),
        ("257-minutes", 257 * MINUTE, "It needs minutes and time range 10."),
        ("2895-minutes", 2895 * MINUTE, "It needs quarters of an hour, or time range 10."),
        ("1-second", 1, "It needs seconds, whose code is 254."),
        ("90-seconds", 90, "It needs seconds, whose code is 254 and not 15."),
        ("3601-seconds", 3601, "It needs seconds and time range 10."),
    ):
        yield Case(f"step/{name}", reason, instant(seconds), STEP, ruling="time-units")


def _periods() -> Iterator[Case]:
    for kind, noun in _PERIODS.items():
        reason = f"The {noun} has its own time range, with its start in P1 and its end in P2."
        yield Case(f"{kind}/6-to-12-hours", reason, period(kind, 6 * HOUR, 12 * HOUR), STEP)
        for name, unit in (
            ("seconds", 1),
            ("minutes", MINUTE),
            ("quarter-hours", 15 * MINUTE),
            ("half-hours", 30 * MINUTE),
            ("hours", HOUR),
            ("3-hours", 3 * HOUR),
            ("6-hours", 6 * HOUR),
            ("12-hours", 12 * HOUR),
            ("days", DAY),
        ):
            start, end = 7 * unit, 250 * unit
            assert _units_that_hold(start, end, 255) == [unit]
            reason = f"Only the unit of {name.replace('-', ' ')} holds both ends of the {noun}."
            request = period(kind, start, end)
            yield Case(f"{kind}/in-{name}", reason, request, STEP, ruling="time-units")
        yield Case(
            f"{kind}/in-months",
            f"The {noun} lasts a year, which only units of the calendar hold.",
            period(kind, 0, 365 * DAY),
            STEP,
            verdict="irregular",
        )
    for name, kind, start, end, reason in (
        ("from-0", "accum", 0, 24, "A start of 0 does not make it an instant."),
        ("from-0", "avg", 0, 24, "A start of 0 does not make it an instant."),
        ("0-to-0", "accum", 0, 0, "A forecast's first accumulation is empty, and still is one."),
        ("to-255-hours", "accum", 254, 255, "The end is the last that P2 holds in hours."),
        ("240-to-264-hours", "accum", 240, 264, "Only the end overflows, but both change unit."),
        ("0-to-360-hours", "accum", 0, 360, "Time range 10 would hold the end, but no period."),
        ("a-month", "avg", 0, 744, "March has 31 days, and a month is not 30."),
    ):
        yield Case(f"{kind}/{name}", reason, period(kind, start * HOUR, end * HOUR), STEP)


def _refusals() -> Iterator[Case]:
    for name, request, reason in (
        ("step/negative", instant(-6 * HOUR), "A step has no sign, so -6 hours would be huge."),
        ("accum/negative-start", period("accum", -6 * HOUR, 0), "P1 has no sign."),
        ("accum/backwards", period("accum", 12 * HOUR, 6 * HOUR), "It ends before it starts."),
    ):
        yield refused(name, reason, request, STEP)
    for name, request in (
        ("step/65537-hours", instant(65537 * HOUR)),
        ("step/65537-minutes", instant(65537 * MINUTE)),
        ("step/65537-seconds", instant(65537)),
        ("accum/0-to-256-hours", period("accum", 0, 256 * HOUR)),
        ("accum/1-to-264-hours", period("accum", HOUR, 264 * HOUR)),
        ("avg/0-to-257-minutes", period("avg", 0, 257 * MINUTE)),
        ("range/0-to-300-days", period("range", 0, 300 * DAY)),
    ):
        assert not _units_that_hold(*request.steps, 65535 if "step" in name else 255)
        yield refused(name, "No unit holds the step in its octets.", request, STEP)
    beyond = Request(members={"dataDate": 276240315})
    yield refused("reference/century-277", "One octet cannot hold the century.", beyond, DATE)


def _from_messages() -> Iterator[Case]:
    new = starts.NEW_FIELD
    total = replace(new, step_type="accum", steps=(6 * HOUR, 12 * HOUR))
    for name, keys, request, what in (
        ("period", {"timeRangeIndicator": 4, "P1": 6, "P2": 12}, new, "an accumulation"),
        ("two-octets", {"timeRangeIndicator": 10, "P1": 1, "P2": 44}, total, "time range 10"),
        ("analysis", {"timeRangeIndicator": 1, "P1": 0}, new, "time range 1, which has no step"),
        ("minutes", {"unitOfTimeRange": 0}, new, "its step in minutes"),
        ("days", {"unitOfTimeRange": 2}, total, "its step in days"),
        ("year-2000", time_keys("2000-01-31 06:30"), new, "another century, and minutes"),
    ):
        request = replace(request, start=starts.message(starts.SIMPLE.data, **keys))
        yield Case(f"from/{name}", f"The message to start from has {what}.", request, STEP)
