"""ECMWF's Python bindings of ecCodes: every operation."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import eccodes
import numpy
from derived import points
from eccodes_fields import sample_for, set_field
from eccodes_keys import (
    DEFINITIONS,
    GROUPS,
    MISSING_VALUE,
    NOTHING_FOUND,
    name_of,
    scanned,
    settings,
)
from protocol import Places, Reply, real, reals, serve

# Code table 4, and ecCodes' own 15 for seconds.
UNITS_BELOW_AN_HOUR = (0, 13, 14, 15, 254)


@contextmanager
def opened(handle: int) -> Iterator[int]:
    try:
        yield handle
    finally:
        eccodes.codes_release(handle)


def optional(handle: int, key: str) -> int | None:
    return eccodes.codes_get_long(handle, key) if eccodes.codes_is_defined(handle, key) else None


def with_missing(values: Any) -> Any:
    return numpy.where(values == MISSING_VALUE, numpy.nan, values)


def read(handle: int, name: str, kind: str) -> Any:
    if kind == "text":
        return eccodes.codes_get_string(handle, name)
    if kind == "floats":
        return reals(with_missing(eccodes.codes_get_double_array(handle, name)))
    if kind == "float":
        return real(with_missing(eccodes.codes_get_double(handle, name)))
    if kind == "points":
        data = eccodes.codes_grib_get_data(handle)
        latitudes, longitudes, values = numpy.array([[p.lat, p.lon, p.value] for p in data]).T
        return points(latitudes, longitudes, with_missing(values))
    if kind == "ints":
        is_empty = eccodes.codes_get_size(handle, name) == 0
        return [] if is_empty else eccodes.codes_get_long_array(handle, name).tolist()
    number = eccodes.codes_get_long(handle, name)
    is_missing = number == eccodes.CODES_MISSING_LONG and eccodes.codes_is_missing(handle, name)
    return None if is_missing else number


def read_all(handle: int, want: dict[str, str]) -> Reply:
    reply: Reply = {"keys": {}, "unsupported": []}
    definition = optional(handle, "localDefinitionNumber")
    if eccodes.codes_is_defined(handle, "missingValue"):
        eccodes.codes_set(handle, "missingValue", MISSING_VALUE)
    if optional(handle, "unitOfTimeRange") in UNITS_BELOW_AN_HOUR:
        # ecCodes gives steps in hours unless it is told otherwise, as its error says.
        eccodes.codes_set(handle, "stepUnits", "s")
    for key, kind in want.items():
        name = name_of(definition, key)
        try:
            if name is None or kind == "texts":
                reply["unsupported"].append(key)
            elif kind == "points" or eccodes.codes_is_defined(handle, name):
                reply["keys"][key] = read(handle, name, kind)
        except eccodes.CodesInternalError as error:
            return {**reply, "error": f"{key}: {error}"}
    return reply if any(reply.values()) else NOTHING_FOUND


def look_up(handle: int, places: Places) -> Reply:
    eccodes.codes_set(handle, "missingValue", MISSING_VALUE)
    values = [eccodes.codes_grib_find_nearest(handle, *place)[0].value for place in places]
    return {"keys": {"valuesAt": reals(with_missing(numpy.array(values)))}}


def decode(message: bytes, want: dict[str, str], at: Places = ()) -> Reply:
    with opened(eccodes.codes_new_from_message(message)) as handle:
        return look_up(handle, at) if at else read_all(handle, want)


def handles_in(path: str) -> Iterator[int]:
    """Goes on after an unreadable message, as ecCodes' tools do."""
    with open(path, "rb") as file:
        while True:
            try:
                yield from iter(partial(eccodes.codes_grib_new_from_file, file), None)
                return
            except eccodes.IOProblemError:
                raise
            except eccodes.CodesInternalError as error:
                print(f"unreadable message: {error}", file=sys.stderr)


def scan(path: str, want: dict[str, str]) -> Reply:
    replies = []
    for handle in handles_in(path):
        with opened(handle):
            if optional(handle, "edition") == 1:
                replies.append(read_all(handle, want))
    return scanned(replies)


def set_keys(handle: int, pairs: list[tuple[str, Any]]) -> list[str]:
    """Sets keys of section 1, and gives those that ecCodes has no way to set."""
    unsupported: list[str] = []
    definition = dict(pairs).get("localDefinitionNumber", optional(handle, "localDefinitionNumber"))
    exists = partial(eccodes.codes_is_defined, handle)
    for name, value in settings(definition, pairs, exists, unsupported):
        setter = eccodes.codes_set_long_array if isinstance(value, list) else eccodes.codes_set
        setter(handle, name, value)
    return unsupported


def write(message: bytes, pairs: list[tuple[str, Any]], *, adds_local_part: bool) -> Reply:
    with opened(eccodes.codes_new_from_message(message)) as handle:
        if adds_local_part:
            eccodes.codes_set(handle, "setLocalDefinition", 1)
        unsupported = set_keys(handle, pairs)
        return {"message": eccodes.codes_get_message(handle).hex(), "unsupported": unsupported}


def pack(message: bytes, pairs: list[tuple[str, Any]], field: dict[str, Any]) -> Reply:
    if message:
        start = eccodes.codes_new_from_message(message)
    else:
        start = eccodes.codes_grib_new_from_samples(sample_for(field))
    with opened(start) as handle:
        names = [name for name, _ in pairs]
        end = names.index("localDefinitionNumber") if "localDefinitionNumber" in names else None
        unsupported = set_keys(handle, pairs[:end])
        if end is not None:
            eccodes.codes_set(handle, "setLocalDefinition", 1)
            unsupported += set_keys(handle, pairs[end:])
        set_field(handle, field, message)
        return {"message": eccodes.codes_get_message(handle).hex(), "unsupported": unsupported}


serve(
    "eccodes-python",
    eccodes.__version__,
    {
        "decode": decode,
        "encode": partial(write, adds_local_part=True),
        "edit": partial(write, adds_local_part=False),
        "scan": scan,
        "pack": pack,
    },
    # The last two come from NumPy, when ecCodes gives an absurd size for a damaged message.
    refusals=(eccodes.CodesInternalError, UnicodeError, MemoryError, ValueError),
    definitions=DEFINITIONS,
    groups=[*GROUPS, "period", "lookup", "oblate"],
    writes=GROUPS,
)
