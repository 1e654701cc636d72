"""Tests pupygrib with the files of `export DIR --level common` alone: `test_export.py DIR`."""

import io
import json
import sys
from pathlib import Path

import numpy as np
import pupygrib

GROUPS = {"header", "time", "latlon", "bitmap", "packing"}
# A fault of pupygrib 0.9.0. The test fails on any other, and when this one is mended.
KNOWN = {"increments/missing/across-0", "longitudes/across-180/178-to-minus-179/eastward"}


def is_right(message: bytes, expected: dict) -> bool:
    grib = next(pupygrib.read(io.BytesIO(message)))
    values = np.ma.filled(grib.get_values().astype(float), np.nan).ravel()
    if "values" not in expected and "average" in expected:
        values, expected["values"] = np.nanmean(values), expected["average"]
    right = np.array(expected.get("values", values), float)  # null becomes NaN.
    if "points" in expected:  # They may come in any order, so find the one at each right place.
        latitudes, longitudes, right = np.array(expected["points"], float).T
        east, north = (angles.reshape(-1, 1) for angles in grib.get_coordinates())
        east = ((east - longitudes + 180) % 360 - 180) * np.cos(np.radians(latitudes))
        is_here = np.hypot(east, north - latitudes) <= 0.002
        values = np.where(is_here, values[:, None], np.inf)
    tolerance = 1e-6 * np.nanmax(np.abs(right), initial=0)
    is_near = np.atleast_2d(np.isclose(values, right, rtol=0, atol=tolerance, equal_nan=True))
    date = int(grib.get_time().strftime("%Y%m%d"))
    return is_near.any(axis=0).all() and date == expected.get("dataDate", date)


results, refused = {}, 0
for path in Path(sys.argv[1]).glob("*/decode/**/*.json"):
    vector = json.loads(path.read_text())
    if {vector["group"], *vector.get("needs", [])} <= GROUPS:
        parts = [bytes.fromhex(it["hex"]) * it.get("repeat", 1) for it in vector.get("recipe", [])]
        message = b"".join(parts) or path.with_suffix(".grib").read_bytes()
        try:
            results[vector["id"]] = is_right(message, vector["expect"]["derived"])
        except NotImplementedError:
            refused += 1
failed = {name.removeprefix("latlon/decode/") for name, passed in results.items() if not passed}
print(f"{len(results) - len(failed)} of {len(results)} vectors passed")
assert failed == KNOWN, f"new failures: {failed - KNOWN}; mended: {KNOWN - failed}"
assert refused == 15, f"{refused} were refused, and only 15 have a width that pupygrib lacks"
