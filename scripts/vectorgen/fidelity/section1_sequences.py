"""Requests after one with nearly the same section 1, or with another definition or operation."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

from .. import section1
from ..definition import CORE
from ..sheet import Values
from ..tables import DEFINITIONS
from ..vector import About, Json
from .bodies import WITH_EVERYTHING
from .each_key import another_value
from .neighbours import HEADER_CHANGES, NO_DEFAULTS
from .requests import PLAIN, Requests
from .sequences import FIRST, about_sequence, after
from .starting_points import FULL_LISTS, old_section

_OPERATIONS = ("decode", "encode", "edit")


def vectors(requests: Requests) -> Iterator[Json]:
    yield from _one_key_apart(requests)
    yield from _expvers_that_look_alike(requests)
    yield from _after_another_definition(requests)
    yield from _after_another_operation(requests)
    yield from _the_same_keys_again(requests)


def _request(requests: Requests, op: str, about: About, chosen: Values) -> Json:
    if op == "decode":
        return requests.decode(about, PLAIN, chosen)
    if op == "encode":
        return requests.encode(about, PLAIN, chosen)
    return requests.edit(about, PLAIN, chosen, {"indicatorOfParameter": 131})


def _one_key_apart(requests: Requests) -> Iterator[Json]:
    """Whichever key a cache leaves out, two messages differ in that key alone."""
    sheet = requests.sheet(NO_DEFAULTS)
    local = [field for field in sheet.fields if field.role in ("value", "selector")]
    changes = {**HEADER_CHANGES, **{field.key: another_value(requests, field) for field in local}}
    for turn, (key, value) in enumerate(changes.items()):
        about = about_sequence(f"only/{key}", f"Section 1 differs from the last only in {key}.")
        for index, op in enumerate(_OPERATIONS):
            # The definitions share out the keys that they all have.
            is_own = key in sheet and sheet[key].first >= 50
            if is_own or (turn + index) % len(CORE) == CORE.index(requests.number):
                yield after(
                    _request(requests, op, FIRST, NO_DEFAULTS),
                    _request(requests, op, about, {**NO_DEFAULTS, key: value}),
                )


def _expvers_that_look_alike(requests: Requests) -> Iterator[Json]:
    pairs = {9: ("HZ9O", "hz9o"), 10: ("0001", "   1"), 19: ("1e02", "0100"), 29: ("abcd", "abce")}
    key = "experimentVersionNumber"
    one, other = pairs[requests.number]
    about = about_sequence("expver", f"The expver '{other}' is not the last message's '{one}'.")
    for op in _OPERATIONS:
        yield after(
            _request(requests, op, FIRST, {key: one}), _request(requests, op, about, {key: other})
        )


def _after_another_definition(requests: Requests) -> Iterator[Json]:
    """The first request fills what the definitions may share, and the second leaves it empty."""
    empty: Values = dict.fromkeys(FULL_LISTS.get(requests.number, ()), 0)
    forms = {"": empty, "/short": {"type": 60}} if requests.number == 9 else {"": empty}
    for number in CORE:
        other = Requests(DEFINITIONS[number])
        full = {**NO_DEFAULTS, **FULL_LISTS.get(number, {})}
        reason = f"Nothing is left of definition {number}, which the last message had."
        for suffix, chosen in forms.items():
            about = about_sequence(f"after-d{number}{suffix}", reason)
            for op in _OPERATIONS:
                yield after(_request(other, op, FIRST, full), _request(requests, op, about, chosen))

    about = about_sequence("after-replacing", "The last message had a local part to replace.")
    yield after(
        requests.encode(FIRST, PLAIN, {}, start=old_section(14, {})),
        requests.encode(about, PLAIN, {}),
    )
    about = about_sequence("after-adding", "The last message had no local part to replace.")
    yield after(
        requests.encode(FIRST, PLAIN, {}),
        requests.encode(about, PLAIN, {}, start=old_section(1, {})),
    )
    bare = section1.section(PLAIN.head({}), None)
    about = about_sequence("no-local-part", "The message gains no local part from the last one.")
    yield after(
        requests.edit(FIRST, PLAIN, {}, {"hour": 18}), requests.edit_header(about, PLAIN, {}, bare)
    )


def _after_another_operation(requests: Requests) -> Iterator[Json]:
    """A reader and a writer may share their arrays."""
    full = replace(WITH_EVERYTHING, header={**NO_DEFAULTS, **WITH_EVERYTHING.header})
    first = {vector["op"]: vector for vector in requests.every_operation(FIRST, full)}
    for earlier, op in permutations(_OPERATIONS, 2):
        reason = f"Nothing is left of the fuller message that `{earlier}` was just given."
        about = about_sequence(f"after-full-{earlier}", reason)
        yield after(first[earlier], _request(requests, op, about, {}))


def _the_same_keys_again(requests: Requests) -> Iterator[Json]:
    changes = requests.usual_changes()
    about = about_sequence("same-request", "The same request again gets the same answer.")
    for steps in zip(
        requests.every_operation(FIRST, WITH_EVERYTHING),
        requests.every_operation(about, WITH_EVERYTHING),
        strict=True,
    ):
        yield after(*steps)
    about = about_sequence("same-edit", "The keys that were just set are set in another message.")
    yield after(
        requests.edit(FIRST, PLAIN, {}, changes), requests.edit(about, PLAIN, NO_DEFAULTS, changes)
    )
    about = about_sequence("empty-edit", "An edit of no key repeats none of the last edit's.")
    yield after(requests.edit(FIRST, PLAIN, {}, changes), requests.edit(about, PLAIN, {}, {}))
