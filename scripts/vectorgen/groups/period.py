"""The period that a field covers: its type, its start and its end."""

from __future__ import annotations

from collections.abc import Iterator

from ..body.case import PERIOD, Case, Questions
from ..body.header import PERIOD_TYPES, header
from ..body.message import Message
from ..tables import DEFINITIONS
from ..vector import Json
from .scans import scan
from .time_ranges import PERIODS, START, STEP, UNITS, long_step, stepped

NAME = "period"
SUBJECT = "The type, start and end of a period"

_QUESTIONS = Questions(NAME, PERIOD, sections=(), at=STEP, ruling="periods")
_RANGE, _AVG, _ACCUM, _DIFF = PERIOD_TYPES
_MINUTES, _HOURS, _DAYS, _MONTHS, _SIX_HOURS, _SECONDS = 0, 1, 2, 3, 11, 254


def _period(time_range: int, p1: int, p2: int, unit: int = _HOURS, start: str = START) -> Message:
    return stepped(start, p1, p2, unit=unit, time_range=time_range)


def _keys(time_range: int, p1: int, p2: int) -> dict[str, int]:
    return {"timeRangeIndicator": time_range, "P1": p1, "P2": p2}


def _behind(definition: int, time_range: int, p1: int, p2: int) -> Message:
    return Message(DEFINITIONS[definition].section(_keys(time_range, p1, p2)))


def _disputed(time_range: int) -> tuple[Json, ...]:
    return tuple({"stepType": name} for name in ("min", "max", "accum") if time_range == _RANGE)


def _units() -> Iterator[Case]:
    for time_range, step_type in PERIOD_TYPES.items():
        for unit, (name, words) in UNITS.items():
            # Whole minutes, and no more centuries than a clock of nanoseconds holds.
            p1, p2 = {_SECONDS: (60, 180), 7: (1, 2)}.get(unit, (2, 5))
            mistake = "takes the reference time for its start" if unit == _HOURS else "counts hours"
            yield Case(
                f"{step_type}/{name}",
                f"The {PERIODS[time_range]} runs from {p1} to {p2} times {words}. A reader that "
                f"{mistake} in time range {time_range} gives another.",
                _period(time_range, p1, p2, unit),
                disputed=_disputed(time_range),
            )


def _instants() -> Iterator[Case]:
    for name, message, mistake in (
        ("forecast", stepped(START, 48), "P1 and P2 are not its two ends"),
        ("analysis", stepped(START, 0, time_range=1), "time range 1 is no kind of period"),
        ("range-10", long_step(START, 360), "the octets of its step, 1 and 104, are not its ends"),
    ):
        yield Case(f"instant/{name}", f"An instant starts when it ends, and {mistake}.", message)


def _ends() -> Iterator[Case]:
    for name, reason, message in (
        ("from-0", "A P1 of 0 is a start, and not a sign of an instant.", _period(_ACCUM, 0, 24)),
        (
            "empty",
            "The time range gives the type, also when the period has no length.",
            _period(_ACCUM, 0, 0),
        ),
        (
            "top-bits",
            "P1 and P2 have their top bits set, which are no signs, and 255 is not missing.",
            _period(_AVG, 131, 255),
        ),
        (
            "keeps-minutes",
            "Both ends keep the minutes of the reference time.",
            _period(_ACCUM, 3, 6, start="2024-03-15 22:45"),
        ),
        (
            "at-midnight",
            "Both ends are at hour 0 of a day, and not at hour 24 or a minute before it.",
            _period(_AVG, 12, 36),
        ),
        (
            "over-new-year",
            "The start and the end are in different years, so neither can lend the other its date.",
            _period(_ACCUM, 30, 90, _MINUTES, "2023-12-31 23:00"),
        ),
        (
            "from-leap-day",
            "The period starts on 29 February, which a reader loses if it counts no leap years.",
            _period(_AVG, 2, 4, _DAYS, "2024-02-27 06:00"),
        ),
        (
            "february",
            "The month is February, so its start is not 30 days before its end.",
            _period(_AVG, 3, 4, _MONTHS, "2022-11-01 00:00"),
        ),
    ):
        yield Case(f"ends/{name}", reason, message)
    yield Case(
        "ends/with-counts",
        "The number of fields in an average does not multiply its period.",
        Message(header(**_keys(_AVG, 24, 48), numberIncludedInAverage=8)),
        at=(1, 22, 24),
    )
    yield Case(
        "after-another-unit",
        "The message before differed only in its unit, so its period must not be reused.",
        _period(_ACCUM, 2, 5, _DAYS),
        before=(_period(_ACCUM, 2, 5),),
    )


def _local_parts() -> Iterator[Case]:
    for definition, time_range in (
        *((9, _DIFF), (10, _AVG), (19, _RANGE), (19, _ACCUM), (29, _AVG)),
        *((1, time_range) for time_range in PERIOD_TYPES),
    ):
        yield Case(
            f"ecmwf/d{definition}/{PERIOD_TYPES[time_range]}",
            f"The {PERIODS[time_range]} is that of octets 18-21. A reader must not take it from "
            f"ECMWF's local definition {definition}, or drop its start as MARS' step does.",
            _behind(definition, time_range, 24, 48),
            disputed=_disputed(time_range),
        )


def _files() -> Iterator[Json]:
    hours, minutes = _period(_ACCUM, 2, 5), _period(_ACCUM, 30, 45, _MINUTES)
    for name, reason, messages in (
        (
            "units/hours-then-minutes",
            "The second period is in minutes, which the unit of the first message rounds away.",
            (hours, minutes),
        ),
        (
            "units/minutes-then-hours",
            "The second period is in hours, and must not be counted in the first one's minutes.",
            (minutes, hours),
        ),
        (
            "units/same-numbers",
            "P1 and P2 are the same in each message, so a reader must tell them by their units.",
            [_period(_ACCUM, 2, 5, unit) for unit in (_HOURS, _SIX_HOURS, _DAYS)],
        ),
        (
            "units/past-255-hours",
            "As a forecast outgrows one octet of hours, its unit changes from message to message.",
            (_period(_ACCUM, 228, 240), _period(_ACCUM, 40, 44, _SIX_HOURS)),
        ),
        (
            "units/days-then-months",
            "A month follows a day, and no fixed number of days converts it.",
            [_period(_AVG, 1, 2, unit, "2023-01-01 00:00") for unit in (_DAYS, _MONTHS)],
        ),
        (
            "ranges/each",
            "The messages differ only in their time range, so the first one's type is not theirs.",
            [_period(time_range, 6, 18) for time_range in (_AVG, _ACCUM, _DIFF)],
        ),
        (
            "ranges/instants-between",
            "Instants lie between the periods, and must not keep the start of the one before.",
            (hours, stepped(START, 9), _period(_AVG, 9, 12), long_step(START, 360)),
        ),
        (
            "ranges/same-end",
            "The periods end together and start apart, so none is a repeat of another.",
            [_period(_ACCUM, p1, 24) for p1 in (0, 18, 23)],
        ),
        (
            "reference-times",
            "Each period counts from its own message's reference time, and not from the first.",
            (hours, _period(_ACCUM, 2, 5, start="2024-03-16 00:00")),
        ),
        (
            "ecmwf",
            "Behind ECMWF's local part too, each message has a period and a type of its own.",
            (_behind(1, 0, 24, 0), _behind(1, _ACCUM, 0, 24), _behind(1, _AVG, 24, 48)),
        ),
    ):
        yield scan(name, reason, *messages, questions=_QUESTIONS)


def vectors() -> Iterator[Json]:
    reason = "An accumulation runs from P1 to P2, and not from the reference time."
    yield from _QUESTIONS.decode([Case("baseline", reason, _period(_ACCUM, 6, 18))])
    for cases in (_units(), _instants(), _ends(), _local_parts()):
        yield from _QUESTIONS.decode(cases)
    yield from _files()
