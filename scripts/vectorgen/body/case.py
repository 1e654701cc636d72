"""Turns a message, and what it is meant to show, into a test vector."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import KW_ONLY, dataclass

from ..vector import Json
from . import header
from .message import Message, stored
from .octets import Coded, Run, replaced
from .sphere import Place

DATES = ("dataDate", "dataTime")
TIMES = (*DATES, "validityDate", "validityTime")
PERIOD = ("stepType", "periodStartDate", "periodStartTime", "periodEndDate", "periodEndTime")
POINTS = ("numberOfPoints", "points")
VALUES = ("numberOfPoints", "values")
# All that is asked of a field with too many points to list.
AVERAGE = ("numberOfPoints", "average")

# A section, and a first and last octet in it.
Octets = tuple[int, int, int]


@dataclass(frozen=True)
class Case:
    """One message to read. What it leaves open comes from its group's `Questions`."""

    name: str
    reason: str
    message: Message
    _: KW_ONLY
    # The coded key or the octets under test.
    at: str | Octets | None = None
    verdict: str = "valid"
    ruling: str | None = None
    topic: str | None = None
    derived: tuple[str, ...] | None = None
    # The places at which `valuesAt` is asked.
    places: tuple[Place, ...] = ()
    disputed: tuple[Json, ...] = ()
    overflows: bool = False
    # Octets to send in place of the message's own, such as a part of them.
    sent: bytes | None = None
    # Messages that the same reader is given first.
    before: tuple[Message, ...] = ()


@dataclass(frozen=True)
class Questions:
    """What a group asks of a message, unless a case says otherwise."""

    group: str
    derived: tuple[str, ...]
    # The sections whose coded keys are asked beside the derived ones.
    sections: tuple[int, ...]
    at: str | Octets
    # The ruling that the whole group rests on, if WMO's tables do not decide it.
    ruling: str | None = None

    def decode(self, cases: Iterable[Case]) -> Iterator[Json]:
        for case in cases:
            vector: Json = {"id": f"{self.group}/decode/{case.name}"}
            # Any library may refuse these, so they are fair to all.
            if case.verdict != "invalid" and case.ruling != "other-features":
                asks_places = "points" in (case.derived or self.derived)
                vector |= needs(self.group, [*case.before, case.message], asks_places=asks_places)
            vector |= self._decode(case)
            if case.before:
                reason = "This ordinary message goes first, and must leave nothing behind."
                earlier = (Case("", reason, each, places=case.places) for each in case.before)
                vector["before"] = [self._decode(each) for each in earlier]
            yield vector

    def _decode(self, case: Case) -> Json:
        message, derived = case.message, case.derived or self.derived
        is_invalid = case.verdict == "invalid"
        asked = [f for f in message.fields() if f.section in self.sections and not is_invalid]
        at = case.at or self.at
        expect: Json = {}
        if not is_invalid:
            expect = {
                "keys": {field.key: field.answer() for field in asked},
                "derived": message.answers(derived, case.places),
                "disputed": list(case.disputed) or None,
                "overflows": case.overflows or None,
            }
        return without_gaps(
            {
                **purpose("decode", case.verdict, case.ruling or self.ruling, case.topic),
                "key": at if any(field.key == at for field in asked) else derived[-1],
                **location(at if isinstance(at, tuple) else _octets_of(message, at)),
                "reason": case.reason,
                "layout": _layout(asked),
                "derived": list(derived),
                "at": [list(place) for place in case.places] or None,
                **stored(message.runs() if case.sent is None else [Run(case.sent)]),
                "expect": without_gaps(expect) or None,
            }
        )

    def keep(self, name: str, what: str, message: Message) -> Json:
        """An edit of section 1, which the group's subject must survive."""
        reason = f"A writer that changes one octet of section 1 must keep {what}."
        changes = {"generatingProcessIdentifier": 97}
        return self.edit(f"keeps-{name}", reason, message, changes, topic="round-trip")

    def edit(
        self,
        name: str,
        reason: str,
        message: Message,
        changes: dict[str, int],
        *,
        topic: str | None = None,
        refused: bool = False,
    ) -> Json:
        section = message.flagged_section1()
        if not refused:
            for key, value in changes.items():
                field = header.field(key, value)
                section = replaced(section, field.first, field.octets())
        key = next(iter(changes))
        verdict, ruling = ("invalid", "out-of-range") if refused else ("valid", "writers")
        return without_gaps(
            {
                "id": f"{self.group}/edit/{name}",
                **needs(self.group, [message]),
                **purpose("edit", verdict, ruling, topic),
                "key": key,
                **location(_octets_of(message, key)),
                "reason": reason,
                "layout": _layout(header.fields_of(section)),
                **stored(message.runs()),
                "set": list(changes.items()),
                "expect": None if refused else {"section": section.hex()},
            }
        )


def needs(group: str, messages: Iterable[Message], *, asks_places: bool = False) -> Json:
    """The member that names the other groups whose features these messages use, if there are any.

    Every reader takes a latitude-longitude grid and simple packing, but not every one gives places.
    """
    used = set()
    for message in messages:
        if message.bitmap:
            used.add("bitmap")
        if message.grid and (asks_places or message.grid.group() != "latlon"):
            used.add(message.grid.group())
    others = sorted(used - {group})
    return {"needs": others} if others else {}


def in_id(number: int) -> str:
    """A number as a vector's id spells it."""
    return f"minus-{-number}" if number < 0 else str(number)


def purpose(op: str, verdict: str, ruling: str | None, topic: str | None) -> Json:
    assert ruling or verdict == "valid", "only a ruling can call a message irregular or invalid"
    return {
        "op": op,
        "verdict": verdict,
        "basis": "ruling" if ruling else "page",
        "ruling": ruling,
        "topics": [topic] if topic else [],
    }


def location(octets: Octets) -> Json:
    section, first, last = octets
    return {"section": None if section == 1 else section, "octets": [first, last]}


def without_gaps(members: Json) -> Json:
    return {name: value for name, value in members.items() if value is not None}


def _octets_of(message: Message, key: str) -> Octets:
    field = next(field for field in message.fields() if field.key == key)
    return field.section, field.first, field.first + len(field.octets()) - 1


def _layout(fields: list[Coded]) -> list[Json]:
    return [field.described() for field in sorted(fields, key=lambda f: (f.section, f.first))]
