"""cfgrib, through xarray. ecCodes reads the octets, and cfgrib arranges them as a dataset."""

import tempfile
from typing import Any

import cfgrib
import eccodes
import xarray
from derived import answer, field_keys, size_keys, time_keys
from eccodes_keys import DEFINITIONS
from protocol import Reply, serve

# A dataset is sorted by its coordinates and forgets the order of messages, so there is no `file`.
GROUPS = [
    *("local", "header", "time", "latlon", "gaussian", "reduced", "rotated", "mercator"),
    *("lambert", "polar", "bitmap", "packing", "ieee", "second-order", "spectral"),
    *("period", "oblate"),
]


def decode(message: bytes, want: dict[str, str]) -> Reply:
    with tempfile.NamedTemporaryFile() as file:
        file.write(message)
        file.flush()
        with xarray.open_dataset(file.name, engine="cfgrib", indexpath="", errors="raise") as data:
            (field,) = data.data_vars.values()

            def coordinate(name: str) -> Any:
                return field[name].broadcast_like(field).transpose(*field.dims).values

            readers = {
                **size_keys(want, lambda: field.attrs["GRIB_Nx"], lambda: field.attrs["GRIB_Ny"]),
                **field_keys(
                    lambda: field.values, lambda: (coordinate("latitude"), coordinate("longitude"))
                ),
                **time_keys("data", lambda: field["time"].values),
                **time_keys("validity", lambda: field["valid_time"].values),
                **time_keys("periodEnd", lambda: field["valid_time"].values),
                "stepType": lambda: field.attrs["GRIB_stepType"],
            }
            return answer(readers, want)


serve(
    "cfgrib",
    cfgrib.__version__,
    {"decode": decode},
    refusals=(eccodes.CodesInternalError, EOFError, KeyError, OverflowError, TypeError, ValueError),
    definitions=DEFINITIONS,
    groups=GROUPS,
)
