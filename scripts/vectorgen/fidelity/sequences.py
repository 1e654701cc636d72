"""Requests that follow one another, to find what a library remembers and should not."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.grids import (
    BY_COLUMN,
    GRID_RELATIVE_WINDS,
    INCREMENTS_GIVEN,
    NORTHWARD,
    LatLon,
    vertical_coordinates,
)
from ..body.message import Message
from ..body.octets import MISSING, Ibm
from ..body.packing import Bitmap, Repeating, Simple, scattered
from ..sheet import Values
from ..vector import About, Json
from .bodies import WITH_BITMAP, WITH_VERTICAL, WITHOUT_GRID, placed
from .large_messages import LARGE_SCALED
from .requests import PLAIN, Body, Requests
from .starting_points import FULL_LISTS

FIRST = About("first", "This request comes first, to be remembered.")


def about_sequence(name: str, reason: str) -> About:
    return About(f"sequence/{name}", reason, ("sequence",), ruling="separate-requests")


def after(*steps: Json) -> Json:
    """The last of the vectors, with the others before it."""
    *earlier, last = steps
    before = [{name: value for name, value in step.items() if name != "id"} for step in earlier]
    return {**last, "before": before}


def vectors(requests: Requests) -> Iterator[Json]:
    yield from _near_twins(requests)
    yield from _whose_local_part(requests)
    yield from _after_a_write(requests)
    yield from _after_a_refusal(requests)
    yield from _after_a_scaled_length(requests)


def _after_a_scaled_length(requests: Requests) -> Iterator[Json]:
    """The first message takes long to send, so each operation has it in one definition."""
    about = about_sequence(
        "after-large", "The length counts octets again, after one in units of 120."
    )
    for number, large, small in zip(
        (9, 10, 19),
        requests.every_operation(FIRST, LARGE_SCALED),
        requests.every_operation(about, PLAIN),
        strict=True,
    ):
        if number == requests.number:
            yield after(large, small)


def _near_twins(requests: Requests) -> Iterator[Json]:
    """Two messages that are alike in whatever a cache may be keyed on."""
    grid = placed(LatLon())
    northward = LatLon(first=(50000, 10000), last=(52000, 13000), scanning=NORTHWARD)
    other_vertical = Message(grid=LatLon(vertical=vertical_coordinates(8)[::-1]))
    last_vertical = LatLon(vertical=(*vertical_coordinates(8)[:-1], Ibm.of(1)))
    large_grid = LatLon(ni=200, nj=101, last=(42000, 29900))
    large = Body(Message(grid=large_grid, data=Repeating()), ("numberOfPoints", "average"))
    bodies = {
        "grid-shape": ("its grid's shape", grid, placed(LatLon(ni=3, nj=4, last=(49000, 12000)))),
        "grid-corners": (
            "its grid's corners",
            grid,
            placed(LatLon(first=(42000, 20000), last=(40000, 23000))),
        ),
        "last-point": ("its grid's last point", grid, placed(LatLon(last=(48000, 16000)))),
        "first-point": ("its grid's first point", grid, placed(LatLon(first=(54000, 7000)))),
        "scanning": ("its scanning mode", grid, placed(northward)),
        "by-column": ("being coded by column", grid, placed(LatLon(scanning=BY_COLUMN))),
        "grid-gone": ("having a catalogued grid", PLAIN, WITHOUT_GRID),
        "grid-new": ("having a section 2", WITHOUT_GRID, PLAIN),
        "larger": ("being far larger", PLAIN, large),
        "smaller": ("being far smaller", large, PLAIN),
        "vertical": (
            "its vertical coordinates",
            WITH_VERTICAL,
            replace(WITH_VERTICAL, message=other_vertical),
        ),
        "vertical-gone": (
            "having no vertical coordinates",
            WITH_VERTICAL,
            replace(WITH_VERTICAL, message=Message()),
        ),
        "vertical-new": (
            "having vertical coordinates",
            replace(WITH_VERTICAL, message=Message()),
            WITH_VERTICAL,
        ),
        "grid-flags": (
            "its grid's flags",
            Body(Message(grid=LatLon(flags=INCREMENTS_GIVEN | GRID_RELATIVE_WINDS))),
            PLAIN,
        ),
        "increments": (
            "having no increments",
            grid,
            placed(LatLon(flags=0, di=MISSING, dj=MISSING)),
        ),
        "signs": (
            "its longitudes, of which the first has the other sign",
            placed(LatLon(first=(52000, -3000), last=(50000, 0))),
            placed(LatLon(first=(52000, 3000), last=(50000, 6000))),
        ),
        "scanning-back": ("having the usual scanning mode", placed(northward), grid),
        "vertical-fewer": (
            "having fewer vertical coordinates",
            replace(WITH_VERTICAL, message=Message(grid=LatLon(vertical=vertical_coordinates(64)))),
            WITH_VERTICAL,
        ),
        "vertical-last": (
            "its last vertical coordinate",
            WITH_VERTICAL,
            replace(WITH_VERTICAL, message=Message(grid=last_vertical)),
        ),
        "narrower": ("having fewer bits a value", Body(Message(data=Simple(width=16))), PLAIN),
        "constant-no-more": ("not being constant", Body(Message(data=Simple(width=0))), PLAIN),
        "last-packed": (
            "its last packed value",
            PLAIN,
            Body(Message(data=Simple(packed=(*scattered(11, 8), 3)))),
        ),
        "reference-sign": (
            "the sign of its reference value",
            Body(Message(data=Simple(reference=Ibm.of(-100)))),
            PLAIN,
        ),
        "bitmap-end": (
            "the end of its bitmap",
            WITH_BITMAP,
            Body(Message(bitmap=Bitmap("110111011001"))),
        ),
        "bitmap-full": ("missing no point", WITH_BITMAP, Body(Message(bitmap=Bitmap("1" * 12)))),
        "bitmap-empty": (
            "missing every point",
            WITH_BITMAP,
            Body(Message(bitmap=Bitmap("0" * 12))),
        ),
        "not-padded": ("having no zeros after it", Body(after_the_end=bytes(38)), PLAIN),
        "width": ("its bits a value", PLAIN, Body(Message(data=Simple(width=16)))),
        "binary-scale": ("its binary scale", Body(Message(data=Simple(binary_scale=3))), PLAIN),
        "constant": ("being constant", PLAIN, Body(Message(data=Simple(width=0)))),
        "bitmap": ("its bitmap", WITH_BITMAP, Body(Message(bitmap=Bitmap("011011101011")))),
        "bitmap-gone": ("having no bitmap", WITH_BITMAP, PLAIN),
        "bitmap-new": ("having a bitmap", PLAIN, WITH_BITMAP),
        "data": (
            "its packed values",
            PLAIN,
            Body(Message(data=Simple(packed=scattered(12, 8)[::-1]))),
        ),
        "reference": (
            "its reference value",
            PLAIN,
            Body(Message(data=Simple(reference=Ibm.of(300)))),
        ),
        "decimal-scale": ("its decimal scale", Body(header={"decimalScaleFactor": 2}), PLAIN),
        "sub-centre": ("its subCentre", Body(header={"subCentre": 98}), PLAIN),
        "date": ("its date", PLAIN, Body(header={"day": 16})),
    }
    for name, (what, first, second) in bodies.items():
        about = about_sequence(name, f"The message differs from the one before it only in {what}.")
        for steps in zip(
            requests.every_operation(FIRST, first),
            requests.every_operation(about, second),
            strict=True,
        ):
            yield after(*steps)

    # The last field, so that the sections are alike for as long as they can be.
    last = [field for field in requests.sheet({}).fields if field.role == "value"][-1]
    *numbers, final = map(int, last.elements)
    changed: Values = {last.key: [*numbers, final + 1] if last.items else final + 1}
    values: dict[str, tuple[str, Values, Values]] = {"last-value": ("its last value", {}, changed)}
    if counts := FULL_LISTS.get(requests.number):
        values["shorter-lists"] = ("having shorter lists", counts, {})
        values["empty-lists"] = ("having empty lists", {}, dict.fromkeys(counts, 0))
    if requests.number == 9:
        values["to-type-60"] = ("being of type 60", {}, {"type": 60})
        values["from-type-60"] = ("not being of type 60", {"type": 60}, {})
    if requests.number == 10:
        values["missing"] = ("being the central cluster", {}, {"tubeNumber": 0})
    for name, (what, one, other) in values.items():
        about = about_sequence(
            name, f"The local part differs from the one before it only in {what}."
        )
        yield after(requests.decode(FIRST, PLAIN, one), requests.decode(about, PLAIN, other))
        yield after(requests.encode(FIRST, PLAIN, one), requests.encode(about, PLAIN, other))
        yield after(
            requests.edit(FIRST, PLAIN, one, {"class": 2}),
            requests.edit(about, PLAIN, other, {"class": 2}),
        )


def _whose_local_part(requests: Requests) -> Iterator[Json]:
    def read(about: About, centre: int, sub_centre: int) -> Json:
        chosen: Values = {"centre": centre, "subCentre": sub_centre}
        return requests.decode(about, PLAIN, chosen, has_local_keys=98 in (centre, sub_centre))

    about = about_sequence(
        "to-foreign", "Only the subCentre differs, and makes the local part foreign."
    )
    yield after(read(FIRST, 97, 98), read(about, 97, 99))
    about = about_sequence(
        "from-foreign", "Only the subCentre differs, and makes the local part ECMWF's."
    )
    yield after(read(FIRST, 97, 99), read(about, 97, 98))
    about = about_sequence(
        "foreign-centre", "Only the centre differs, and makes the local part foreign."
    )
    yield after(read(FIRST, 98, 0), read(about, 97, 0))
    about = about_sequence("no-local-part", "No key of the last message's local part is left.")
    yield after(
        read(FIRST, 98, 0), requests.decode(about, PLAIN, {}, length=28, has_local_keys=False)
    )


def _same_message_again(
    requests: Requests, prefix: str, reason: str, first: Json
) -> Iterator[Json]:
    if first["op"] == "encode":
        yield after(first, requests.encode(about_sequence(prefix, reason), PLAIN, {}))
    else:
        yield after(first, requests.edit(about_sequence(prefix, reason), PLAIN, {}, {"minute": 30}))
        yield after(first, requests.decode(about_sequence(prefix, reason), PLAIN, {}))


def _after_a_write(requests: Requests) -> Iterator[Json]:
    changes = requests.usual_changes()
    reason = "The same message comes again, without the changes that were just made to it."
    yield from _same_message_again(
        requests, "after-edit", reason, requests.edit(FIRST, PLAIN, {}, changes)
    )
    local_changes = {key: value for key, value in changes.items() if key != "hour"}
    yield from _same_message_again(
        requests, "after-encode", reason, requests.encode(FIRST, PLAIN, local_changes)
    )


def _after_a_refusal(requests: Requests) -> Iterator[Json]:
    """The bad value comes after good ones, which a library may have set by the time it refuses."""
    key, value = {
        9: ("numberOfSingularVectorsEvolved", 1 << 16),
        10: ("ensembleStandardDeviation", 1 << 16),
        19: ("versionOfModelClimate", 1 << 24),
        29: ("clusteringMethod", 1 << 8),
    }[requests.number]
    refusal = About("first", f"{key} cannot hold {value}.", ("range",), key, ruling="out-of-range")
    bad: Values = {"class": 2, "experimentVersionNumber": "left", key: value}
    reason = "A refused request leaves nothing behind for the next."
    for op, changes in (("edit", {"hour": 18, **bad}), ("encode", bad)):
        refused = requests.refused(op, refusal, PLAIN, changes)
        yield from _same_message_again(requests, f"after-refused-{op}", reason, refused)

    refused = requests.refused("edit", refusal, PLAIN, bad)
    about = about_sequence("after-refused-edit/other-message", reason)
    yield after(refused, requests.edit(about, WITH_BITMAP, {"day": 16}, {"minute": 30}))

    cut = About(
        "first",
        "The message is cut off inside its data.",
        ("framing",),
        None,
        (1, 4),
        "damaged-message",
        section=5,
    )
    about = about_sequence("after-damage", "A damaged message leaves nothing behind for the next.")
    for good in requests.every_operation(about, PLAIN):
        op = str(good["op"])
        yield after(
            requests.refused(op, cut, Body(cut=9), {"hour": 18} if op == "edit" else {}), good
        )
