"""Special bodies between other requests, and twins that pass from one operation to another."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

from ..body.grids import NORTHWARD, LatLon
from ..body.message import Message, Patch
from ..body.octets import Ibm
from ..body.packing import Bitmap, MissingField, Simple, scattered
from ..definition import CORE
from ..vector import About, Json
from .bodies import WITH_BITMAP, WITH_EVERYTHING, placed, special_bodies
from .damage import of_the_data, patched, with_length
from .requests import PLAIN, Body, Requests
from .sequences import FIRST, about_sequence, after

_OPERATIONS = ("decode", "encode", "edit")
_DAMAGED = About("first", "The message is damaged.", (), None, (1, 4), "damaged-message", section=5)
_UNREADABLE = About(
    "first", "The values cannot be given to their points.", (), None, (1, 4), "counts", section=4
)


def vectors(requests: Requests) -> Iterator[Json]:
    yield from _between_two_others(requests)
    yield from _twins_across_operations(requests)
    yield from _around_damage(requests)


def _between_two_others(requests: Requests) -> Iterator[Json]:
    """A switch that one body turns on may harm only a certain other."""
    bodies = {name: (body, None) for name, body in special_bodies().items() if name != "grid/plain"}
    missing = {"data/missing-field": (Body(Message(data=MissingField())), "irregular")}
    reason = "A special message comes twice, after one that has everything and before a plain one."
    for turn, (name, (body, verdict)) in enumerate((bodies | missing).items()):
        about = about_sequence(f"between/{name}", reason)
        steps = zip(
            requests.shared_out(turn, FIRST, WITH_EVERYTHING),
            requests.shared_out(turn, replace(about, name="second"), body, verdict),
            requests.shared_out(turn, replace(about, name="again"), body, verdict),
            requests.shared_out(turn, about, PLAIN),
            strict=True,
        )
        yield from (after(*each) for each in steps)


def _twins_across_operations(requests: Requests) -> Iterator[Json]:
    """The two messages have the same length, and the same section 1 as it is read or written."""
    first = WITH_BITMAP.message
    twins = {
        "values": replace(first, data=Simple(reference=Ibm.of(300), packed=scattered(8, 8)[::-1])),
        "bitmap": replace(first, bitmap=Bitmap("011011101011")),
        "grid": replace(first, grid=LatLon(ni=3, nj=4, last=(49000, 12000)).scanned(NORTHWARD)),
    }
    earlier = {vector["op"]: vector for vector in requests.every_operation(FIRST, WITH_BITMAP)}
    # This edit leaves section 1 as the next request has it.
    earlier["edit"] = requests.edit(FIRST, WITH_BITMAP, {}, {"class": 1})
    for name, message in twins.items():
        for one, other in permutations(_OPERATIONS, 2):
            reason = f"The message differs only in its {name} from the one that `{one}` ended with."
            about = about_sequence(f"after-{one}/other-{name}", reason)
            body = Body(message, ("points",))
            later = {vector["op"]: vector for vector in requests.every_operation(about, body)}
            own = requests.section(body, {})
            later["encode"] = requests.encode(about, body, {"class": 2}, start=own)
            yield after(earlier[one], later[other])


def _around_damage(requests: Requests) -> Iterator[Json]:
    """Neither message may stand in for the other."""
    few = Simple(packed=scattered(3, 8))
    predefined = Message(
        bitmap=Bitmap(""), data=Simple(packed=scattered(8, 8)), patches=(Patch(3, 5, b"\0\5"),)
    )
    of_the_frame = {
        "edition": patched(WITH_BITMAP, 0, 8, b"\3"),
        "edition-0": patched(WITH_BITMAP, 0, 8, b"\0"),
        "edition-2": patched(WITH_BITMAP, 0, 8, b"\2"),
        "start-marker": patched(WITH_BITMAP, 0, 1, b"GRIC"),
        "end-marker": patched(WITH_BITMAP, 5, 1, b"7778"),
        "cut": replace(WITH_BITMAP, cut=6),
        "total": with_length(WITH_BITMAP, 0, 4000),
    }
    of_the_values = {
        "few-values": Body(replace(WITH_BITMAP.message, data=few)),
        "predefined-bitmap": Body(predefined),
    }
    reason = "A message that must be refused comes twice, between its whole twin and a plain one."
    for turn, (name, body) in enumerate((of_the_frame | of_the_values).items()):
        about = about_sequence(f"around/{name}", reason)
        whole = requests.every_operation(FIRST, WITH_BITMAP)
        plain = requests.every_operation(about, PLAIN)
        for index, (op, first, last) in enumerate(zip(_OPERATIONS, whole, plain, strict=True)):
            why = _UNREADABLE if name in of_the_values else _DAMAGED
            refused = requests.refused(op, why, body, {"hour": 18} if op == "edit" else {})
            if name in of_the_values and op == "decode":
                yield after(first, of_the_data(refused), of_the_data(refused), last)
            elif name in of_the_frame and (turn + index) % len(CORE) == CORE.index(requests.number):
                yield after(first, refused, refused, last)

    grid = LatLon(first=(12000, 30000), last=(10000, 33000))
    about = about_sequence("after-damage-on-its-grid", "A damaged message had this grid first.")
    damaged = requests.refused("decode", _UNREADABLE, Body(Message(grid=grid, data=few)), {})
    yield after(of_the_data(damaged), requests.decode(about, placed(grid), {}))
