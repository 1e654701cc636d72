"""A whole adapter that writes fields. Put your library in place of ecCodes."""

import json
import sys
from typing import Any

import eccodes

HELLO = {"protocol": 1, "name": "writer", "ops": ["pack"], "writes": ["latlon", "packing"]}


def pack(keys: list[tuple[str, int]], field: dict[str, Any]) -> bytes:
    grib = eccodes.codes_grib_new_from_samples("regular_ll_sfc_grib1")
    values, vertical = field.pop("values"), field.pop("pv", None)
    start, end = field.pop("startStepInSeconds"), field.pop("endStepInSeconds")
    for key, value in [*keys, *field.items(), ("stepRange", f"{start // 3600}-{end // 3600}")]:
        eccodes.codes_set(grib, key, value)  # The field's members have ecCodes' names.
    if vertical:
        eccodes.codes_set(grib, "PVPresent", 1)
        eccodes.codes_set_array(grib, "pv", vertical)
    eccodes.codes_set_values(grib, values)
    return bytes(eccodes.codes_get_message(grib))


for line in sys.stdin:
    request, reply = json.loads(line), HELLO
    if request["op"] == "pack":
        try:
            reply = {"message": pack(request["set"], request["field"]).hex()}
        except eccodes.CodesInternalError as error:  # This is how ecCodes refuses a field.
            reply = {"error": str(error)}
    print(json.dumps({"seq": request["seq"], **reply}), flush=True)
