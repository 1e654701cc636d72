"""pygrib: every operation."""

from functools import partial
from typing import Any

import numpy
import pygrib
from derived import flat, points
from eccodes_keys import DEFINITIONS, GROUPS, NOTHING_FOUND, name_of, scanned, settings
from protocol import Reply, real, reals, serve

# pygrib gives each key in one type of its own choice, and these as mnemonics.
MNEMONICS = {"class", "type", "stream", "centre", "indicatorOfTypeOfLevel", "dataOrigin"}
MISSING = 2147483647


def optional(grib: Any, key: str) -> int | None:
    return grib[key] if grib.has_key(key) else None


def in_coded_order(grib: Any) -> Any:
    """pygrib lays a field out in rows, even one that is coded column by column."""
    field = grib.values
    return numpy.transpose(field) if optional(grib, "jPointsAreConsecutive") else field


def read(grib: Any, name: str, kind: str) -> Any:
    if name in ("points", "values") and grib.has_key("pl"):
        # Otherwise it fills a reduced grid out to a regular one.
        grib.expand_grid(False)
    if name == "points":
        latitudes, longitudes = grib.latlons()
        return points(latitudes, longitudes, grib.values)
    if name == "values":
        return reals(flat(in_coded_order(grib)))
    value = grib[name]
    if kind == "float":
        return real(value)
    if kind == "floats":
        return reals(flat(value))
    if kind == "ints":
        return numpy.ravel(value).tolist()
    return None if value == MISSING and grib.is_missing(name) else numpy.asarray(value).tolist()


def read_all(grib: Any, want: dict[str, str]) -> Reply:
    reply: Reply = {"keys": {}, "unsupported": []}
    definition = optional(grib, "localDefinitionNumber")
    for key, kind in want.items():
        name = name_of(definition, key)
        if name is None or kind == "texts" or key.rpartition(".")[2] in MNEMONICS:
            reply["unsupported"].append(key)
        elif kind == "points" or grib.has_key(name):
            try:
                reply["keys"][key] = read(grib, name, kind)
            except (RuntimeError, ValueError) as error:
                return {**reply, "error": f"{key}: {error}"}
    return reply if any(reply.values()) else NOTHING_FOUND


def decode(message: bytes, want: dict[str, str]) -> Reply:
    return read_all(pygrib.fromstring(message), want)


def scan(path: str, want: dict[str, str]) -> Reply:
    with pygrib.open(path) as file:
        replies = [read_all(grib, want) for grib in file if optional(grib, "edition") == 1]
    return scanned(replies)


def write(message: bytes, pairs: list[tuple[str, Any]], *, adds_local_part: bool) -> Reply:
    unsupported: list[str] = []
    grib = pygrib.fromstring(message)
    definition = dict(pairs).get("localDefinitionNumber", optional(grib, "localDefinitionNumber"))
    if adds_local_part:
        grib["setLocalDefinition"] = 1

    def exists(key: str) -> bool:
        return bool(grib.has_key(key))

    for key, value in settings(definition, pairs, exists, unsupported):
        # It sets no key by an alias.
        name = "marsType" if key == "dataType" else key
        # A message lists its keys once, so a new key can be set only in a reloaded one.
        grib = grib if name in grib._all_keys else pygrib.reload(grib)
        if isinstance(value, list):
            grib[name] = numpy.array(value)
        else:
            grib[name] = str(value) if isinstance(grib[name], str) else value
    return {"message": grib.tostring().hex(), "unsupported": unsupported}


serve(
    "pygrib",
    pygrib.__version__,
    {
        "decode": decode,
        "encode": partial(write, adds_local_part=True),
        "edit": partial(write, adds_local_part=False),
        "scan": scan,
    },
    # The last two are not meant as refusals, but `latlons` raises them on grids of one row.
    refusals=(
        RuntimeError,
        ValueError,
        KeyError,
        OSError,
        MemoryError,
        ArithmeticError,
        AttributeError,
    ),
    definitions=DEFINITIONS,
    # It has no call for the value at a place.
    groups=[*GROUPS, "period", "oblate"],
)
