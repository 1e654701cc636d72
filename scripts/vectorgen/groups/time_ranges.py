"""The cases of the group `time` about octet 21, which says what P1 and P2 mean."""

from __future__ import annotations

from collections.abc import Iterator

from ..body.case import AVERAGE, DATES, Case
from ..body.header import after_steps, header, time_keys, validity_answers, validity_time
from ..body.message import Message
from ..vector import Json

# The octets of the unit, P1, P2 and the time range.
STEP = (1, 18, 21)
START = "2024-03-15 12:00"

# Code table 4: each unit's name in an id, and in words.
UNITS = {
    0: ("minute", "a minute"),
    1: ("hour", "an hour"),
    2: ("day", "a day"),
    3: ("month", "a calendar month"),
    4: ("year", "a calendar year"),
    5: ("decade", "ten years"),
    6: ("normal", "thirty years"),
    7: ("century", "a hundred years"),
    10: ("3-hours", "three hours"),
    11: ("6-hours", "six hours"),
    12: ("12-hours", "twelve hours"),
    13: ("15-minutes", "a quarter of an hour"),
    14: ("30-minutes", "half an hour"),
    254: ("second", "a second"),
}
PERIODS = {2: "period", 3: "average", 4: "accumulation", 5: "difference"}


def stepped(start: str, p1: int, p2: int = 0, *, unit: int = 1, time_range: int = 0) -> Message:
    step = {"P1": p1, "P2": p2, "unitOfTimeRange": unit, "timeRangeIndicator": time_range}
    return Message(header(**time_keys(start), **step))


def long_step(start: str, steps: int, unit: int = 1) -> Message:
    return stepped(start, *divmod(steps, 256), unit=unit, time_range=10)


def _long_steps() -> Iterator[Case]:
    for steps, unit, what in (
        (0, 1, "is 0"),
        (6, 1, "has all of the step in P2"),
        (200, 1, "has the top bit of P2 set"),
        (256, 1, "has all of the step in P1"),
        (360, 1, "gives 360 hours, not 1"),
        (32768, 1, "has its top bit set, which is no sign"),
        (65535, 1, "is all ones, which is not missing"),
        (1500, 0, "counts minutes"),
        (65535, 2, "counts more days than 32 bits of seconds hold"),
        (300, 3, "counts calendar months"),
        (300, 4, "counts calendar years"),
        (300, 10, "counts periods of three hours"),
        (300, 11, "counts periods of six hours"),
        (300, 12, "counts periods of twelve hours"),
        (301, 13, "counts quarters of an hour"),
        (301, 14, "counts half hours"),
        (45000, 254, "counts seconds"),
    ):
        yield Case(
            f"range-10/{UNITS[unit][0]}/{steps}",
            f"With time range 10, P1 and P2 are one number, which here {what}.",
            long_step(START, steps, unit),
            at=STEP,
            ruling="validity-time",
        )


def _other_moments(message: Message) -> tuple[Json, ...]:
    """The start and middle of a period and the reference time, which some readers give."""
    section1 = message.section1
    p1, p2 = section1[18:20]
    start, end = after_steps(section1, p1), validity_time(section1)
    moments = {start, start + (end - start) / 2, after_steps(section1, 0)}
    if (p1 + p2) % 2 == 0:
        # In months, the middle step is not half-way in days.
        moments.add(after_steps(section1, (p1 + p2) // 2))
    return tuple({**validity_answers(moment)} for moment in sorted(moments - {end}))


def _periods() -> Iterator[Case]:
    for time_range, kind in PERIODS.items():
        for name, start, p1, p2, unit, what in (
            ("6-to-18", START, 6, 18, 1, "at P2, not at P1 + P2"),
            ("from-0", START, 0, 24, 1, "at P2, also when P1 is 0"),
            ("empty", START, 12, 12, 1, "at P2, also when P1 equals it"),
            ("top-bits", START, 131, 255, 1, "at P2, which is unsigned and never missing"),
            ("over-leap-day", "2024-02-27 06:00", 1, 3, 2, "at P2, here in days over a leap day"),
            ("minutes", "2023-12-31 23:00", 30, 90, 0, "at P2, here in minutes over New Year"),
            ("6-hours", START, 4, 10, 11, "at P2, here in units of six hours"),
            ("months", "2023-11-01 00:00", 2, 4, 3, "at P2, here in calendar months"),
        ):
            message = stepped(start, p1, p2, unit=unit, time_range=time_range)
            yield Case(
                f"range-{time_range}/{name}",
                f"The {kind} of time range {time_range} is valid at its end: {what}.",
                message,
                at=STEP,
                ruling="validity-time",
                disputed=_other_moments(message),
            )


def _other_ranges() -> Iterator[Case]:
    yield Case(
        "range-1/analysis",
        "An initialised analysis is valid at the reference time.",
        stepped(START, 0, time_range=1),
        at=STEP,
    )
    yield Case(
        "range-0/stray-step",
        "P2 is not part of a forecast's step, whatever it holds.",
        stepped(START, 12, 36),
        at=STEP,
        verdict="irregular",
        ruling="validity-time",
    )
    yield Case(
        "range-1/stray-step",
        "An analysis should have no step. With one, it is valid at P1 or at the reference time.",
        stepped(START, 6, time_range=1),
        at=STEP,
        verdict="irregular",
        ruling="validity-time",
        disputed=(stepped(START, 0).answers(["validityDate", "validityTime"]),),
    )
    for time_range in (6, 7, 51, *range(113, 120), 123, 124, 125, 128, 130, 140, 254):
        whose = "a centre's own" if time_range >= 128 else "in WMO's table"
        p1, p2 = {6: (24, 6), 7: (6, 6), 51: (0, 1)}.get(time_range, (0, 6))
        keys = {"P1": p1, "P2": p2, "timeRangeIndicator": time_range}
        yield Case(
            f"range-{time_range}/read",
            f"Time range {time_range} is {whose}, and no reason to refuse the message.",
            Message(header(**keys, numberIncludedInAverage=30)),
            at="timeRangeIndicator",
            ruling="other-time-ranges",
            derived=(*AVERAGE, *DATES),
        )
    counts = {"numberIncludedInAverage": 288, "numberMissingFromAveragesOrAccumulations": 3}
    counted = Message(header(P1=24, P2=48, timeRangeIndicator=3, **counts))
    yield Case(
        "range-3/with-counts",
        "The numbers included in and missing from an average are no part of its time.",
        counted,
        at=(1, 22, 24),
        ruling="validity-time",
        disputed=_other_moments(counted),
    )


def _other_centres() -> Iterator[Case]:
    """A library may read the time of ECMWF's messages, or of any centre's, on a path of its own."""
    # Definition 1, for an operational forecast.
    local_part = bytes(12) + b"\1\1\x09\x04\x010001" + bytes(3)
    for name, p1, p2, time_range in (("forecast", 48, 0, 0), ("range-10", 1, 104, 10)):
        keys = {"P1": p1, "P2": p2, "timeRangeIndicator": time_range}
        yield Case(
            f"ecmwf-local-part/{name}",
            "ECMWF's local part changes nothing in the validity time.",
            Message(header(local_part, centre=98, table2Version=128, **keys)),
            at=STEP,
            ruling="validity-time",
        )
    for centre, time_range in ((34, 128), (34, 130), (98, 140)):
        keys = {"P1": 0, "P2": 6, "timeRangeIndicator": time_range}
        yield Case(
            f"range-{time_range}/centre-{centre}",
            f"Time range {time_range} is a centre's own, and not only NCEP may have one.",
            Message(header(centre=centre, numberIncludedInAverage=30, **keys)),
            at="timeRangeIndicator",
            ruling="other-time-ranges",
            derived=(*AVERAGE, *DATES),
        )


def cases() -> Iterator[Case]:
    yield from _long_steps()
    yield from _periods()
    yield from _other_ranges()
    yield from _other_centres()
