"""A whole adapter that answers times, places and values. Put your library in place of pygrib."""

import json
import sys
from typing import Any

import numpy
import pygrib

GROUPS = ["time", "latlon", "bitmap", "packing"]
TIMES = ["dataDate", "dataTime", "validityDate", "validityTime"]
KEYS = [*TIMES, "numberOfPoints", "values", "points", "average"]


def read(grib: Any, key: str) -> Any:
    if key == "values":
        return numpy.ma.ravel(grib.values).tolist()  # A missing point becomes None.
    if key == "points":
        latitudes, longitudes = grib.latlons()
        return list(zip(latitudes.flat, longitudes.flat, read(grib, "values"), strict=True))
    return grib[key]


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if request["op"] == "hello":
        return {"protocol": 1, "name": "example", "ops": ["decode"], "groups": GROUPS}
    try:
        grib = pygrib.fromstring(bytes.fromhex(request["message"]))
        keys = {key: read(grib, key) for key in request["want"] if key in KEYS}
    except (RuntimeError, ValueError) as error:  # Catch only the library's own refusals.
        return {"error": str(error)}
    return {"keys": keys, "unsupported": [key for key in request["want"] if key not in KEYS]}


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"seq": request["seq"], **answer(request)}), flush=True)
