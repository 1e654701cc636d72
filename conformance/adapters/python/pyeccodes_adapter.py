"""pyeccodes, a reader in pure Python made from ecCodes' templates."""

import tempfile
from importlib.metadata import version
from typing import Any

import numpy
import pyeccodes
from derived import field_keys
from eccodes_keys import DEFINITIONS, name_of, scanned
from protocol import Reply, real, reals, serve

# It places the points of regular latitude-longitude grids only, and has no code for any
# packing but the simple one.
GROUPS = [
    *("local", "fidelity", "header", "time", "latlon", "bitmap"),
    *("packing", "file", "period"),
]


def read(handle: Any, name: str, kind: str) -> Any:
    value = handle.get_l(name) if kind == "int" else handle.get(name)
    if value is None:
        return None
    # It gives NumPy's numbers, texts as `bytes` or `str`, and a list of one as that element.
    items = [value] if isinstance(value, bytes | str) else numpy.ravel(value).tolist()
    items = [item.decode("latin-1") if isinstance(item, bytes) else item for item in items]
    if kind in ("int", "text"):
        return items[0]
    if kind == "float":
        return real(items[0])
    return reals(items) if kind == "floats" else items


def read_all(handle: Any, want: dict[str, str]) -> Reply:
    reply: Reply = {"keys": {}, "unsupported": []}
    definition = handle.get_l("localDefinitionNumber")
    field = field_keys(
        lambda: handle.get("values"), lambda: (handle.get("latitudes"), handle.get("longitudes"))
    )
    for key, kind in want.items():
        name = name_of(definition, key)
        try:
            if name is None:
                reply["unsupported"].append(key)
            elif key in field:
                reply["keys"][key] = field[key]()
            elif handle._get(name) is not None:  # `get` alone gives None for absent and missing.
                reply["keys"][key] = read(handle, name, kind)
        except Exception as error:
            return {**reply, "error": f"{key}: {error!r}"}
    return reply


def decode(message: bytes, want: dict[str, str]) -> Reply:
    with tempfile.NamedTemporaryFile() as file:
        file.write(message)
        file.flush()
        handle = next(pyeccodes.Reader(file.name))
    return read_all(handle, want)


def scan(path: str, want: dict[str, str]) -> Reply:
    handles = (handle for handle in pyeccodes.Reader(path) if handle.get_l("edition") == 1)
    return scanned([read_all(handle, want) for handle in handles])


# The library has no exception of its own: it refuses by whatever goes wrong inside it.
serve(
    "pyeccodes",
    version("pyeccodes"),
    {"decode": decode, "scan": scan},
    refusals=(Exception,),
    definitions=DEFINITIONS,
    groups=GROUPS,
)
