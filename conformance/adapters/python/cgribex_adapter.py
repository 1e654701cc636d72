"""CDO in a build that has its own codec, CGRIBEX. Its argument is CDO's path.

To write, the values go in as text, with CDO's descriptions of a grid and of a vertical axis.
"""

import re
import subprocess
import sys
import tempfile
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path
from typing import Any

from cdo_command import CDO, MISSING_VALUE, Refused, cdo, places, values, values_at
from derived import Readers, answer, field_keys, time_keys
from protocol import Places, Reply, serve

Field = dict[str, Any]

# This build has no shared CDI, and the command is too slow to start for each vector of `local`.
GROUPS = [
    *("time", "latlon", "gaussian", "reduced", "rotated", "lambert", "bitmap", "packing"),
    *("spectral", "lookup"),
]
# CGRIBEX has no other projection or packing, and the command cannot make a field a period's.
WRITES = ["latlon", "gaussian", "rotated", "lambert", "bitmap", "packing", "spectral"]
# The command takes these only from a GRIB file that it reads.
UNSUPPORTED = ["centre", "generatingProcessIdentifier", "subCentre"]
WESTWARD, NORTHWARD, BY_COLUMN = 128, 64, 32


def grid_description(field: Field) -> dict[str, object]:
    if "J" in field:
        return {
            "gridtype": "spectral",
            "gridsize": (field["J"] + 1) * (field["J"] + 2),
            "truncation": field["J"],
            "complexpacking": int(field["packingType"] == "spectral_complex"),
        }
    size = {"gridsize": field["Ni"] * field["Nj"], "xsize": field["Ni"], "ysize": field["Nj"]}
    x_sign = -1 if field["scanningMode"] & WESTWARD else 1
    y_sign = 1 if field["scanningMode"] & NORTHWARD else -1
    if "LoVInDegrees" in field:
        return {
            "gridtype": "projection",
            **size,
            "xunits": '"m"',
            "yunits": '"m"',
            "xfirst": 0,
            "xinc": x_sign * field["DxInMetres"],
            "yfirst": 0,
            "yinc": y_sign * field["DyInMetres"],
            **lambert_mapping(field),
        }
    axes = {
        "xfirst": field["longitudeOfFirstGridPointInDegrees"],
        "xinc": x_sign * field.get("iDirectionIncrementInDegrees", 0),
    }
    if "N" in field:
        latitudes = " ".join(gaussian_latitudes(field))
        return {"gridtype": "gaussian", **size, "numLPE": field["N"], **axes, "yvals": latitudes}
    axes["yfirst"] = field["latitudeOfFirstGridPointInDegrees"]
    axes["yinc"] = y_sign * field.get("jDirectionIncrementInDegrees", 0)
    if "latitudeOfSouthernPoleInDegrees" not in field:
        return {"gridtype": "lonlat", **size, **axes}
    return {
        "gridtype": "projection",
        **size,
        **axes,
        "grid_mapping": "rotated_pole",
        "grid_mapping_name": "rotated_latitude_longitude",
        "grid_north_pole_latitude": -field["latitudeOfSouthernPoleInDegrees"],
        "grid_north_pole_longitude": field["longitudeOfSouthernPoleInDegrees"] - 180,
    }


def lambert_mapping(field: Field) -> dict[str, object]:
    return {
        "grid_mapping": "Lambert_Conformal",
        "grid_mapping_name": "lambert_conformal_conic",
        "standard_parallel": f"{field['Latin1InDegrees']} {field['Latin2InDegrees']}",
        "longitude_of_central_meridian": field["LoVInDegrees"],
        "latitude_of_projection_origin": field["Latin2InDegrees"],
        "earth_radius": 6367470.0,
        "longitudeOfFirstGridPointInDegrees": field["longitudeOfFirstGridPointInDegrees"],
        "latitudeOfFirstGridPointInDegrees": field["latitudeOfFirstGridPointInDegrees"],
    }


def gaussian_latitudes(field: Field) -> list[str]:
    """CDO wants every row's latitude, and writes the first and the last."""
    first, last = (field[f"latitudeOf{end}GridPointInDegrees"] for end in ("First", "Last"))
    step = (last - first) / max(1, field["Nj"] - 1)
    return [str(first + row * step) for row in range(field["Nj"])]


def axis_description(keys: dict[str, int], field: Field) -> dict[str, object]:
    if "pv" not in field:
        return {"zaxistype": "pressure", "size": 1, "levels": 100 * keys["level"]}
    vertical = {"vctsize": len(field["pv"]), "vct": " ".join(map(str, field["pv"]))}
    return {"zaxistype": "hybrid", "size": 1, "levels": keys["level"], **vertical}


def in_rows(field: Field) -> list[float | None]:
    """CDO's fields always run row by row."""
    given: list[float | None] = field["values"]
    if field.get("scanningMode", 0) & BY_COLUMN:
        return [value for row in range(field["Nj"]) for value in given[row :: field["Nj"]]]
    return given


def lacking(field: Field) -> str | None:
    """What CDO's descriptions cannot say of the field."""
    if field["dataRepresentationType"] == 14:
        return "a rotated Gaussian grid"
    if "J" in field and not field["J"] == field["K"] == field["M"]:
        return "a truncation that is not triangular"
    return None


def decode(message: bytes, want: dict[str, str], at: Places = ()) -> Reply:
    with tempfile.NamedTemporaryFile() as file:
        file.write(message)
        file.flush()
        # Only a relative time axis has a reference time.
        summary = cache(lambda: cdo("-r", "sinfo", file.name))
        readers: Readers = {
            **time_keys("data", lambda: summary().partition("RefTime =")[2].strip()),
            **time_keys("validity", lambda: summary().rpartition("hh:mm:ss")[2].strip()),
            **field_keys(cache(lambda: values(file.name)), lambda: places(file.name)),
            "valuesAt": lambda: values_at(file.name, at),
        }
        return answer(readers, want)


def pack(_message: bytes, pairs: list[tuple[str, int]], field: Field) -> Reply:
    if what := lacking(field):
        return {"skip": f"CDO has no description of {what}"}
    keys = dict(pairs)
    reference = datetime.strptime(f"{field['dataDate']:08}{field['dataTime']:04}", "%Y%m%d%H%M")
    valid = reference + timedelta(seconds=field["endStepInSeconds"])
    descriptions = {"grid": grid_description(field), "axis": axis_description(keys, field)}
    text = "".join(f"{MISSING_VALUE if each is None else each}\n" for each in in_rows(field))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, description in descriptions.items():
            (folder / file).write_text("".join(f"{k} = {v}\n" for k, v in description.items()))
        # In a chain of operators, a refusal of the input ends in a race between CDO's threads.
        usual = ("--double", "-m", str(MISSING_VALUE))
        cdo(*usual, "-f", "ext", "-b", "F64", "input,grid", "values", input=text, cwd=folder)
        cdo(
            *usual,
            *("-r", "-f", "grb", "-b", f"P{field['bitsPerValue'] or 16}"),
            f"-setparam,{keys['indicatorOfParameter']}.{keys['table2Version']}",
            f"-setreftime,{reference:%F,%T},hours",
            f"-settaxis,{valid:%F,%T}",
            *("-setzaxis,axis", "-setgrid,grid", f"-setctomiss,{MISSING_VALUE}"),
            *("values", "field"),
            cwd=folder,
        )
        return {"message": (folder / "field").read_bytes().hex(), "unsupported": UNSUPPORTED}


about = subprocess.run([CDO, "--version"], capture_output=True, text=True, check=True)
versions = re.search(r"version (\S+).*cgribex library", about.stdout + about.stderr, re.DOTALL)
if not versions:
    sys.exit(f"error: {CDO} was built without CGRIBEX, and would write with ecCodes")
serve(
    "CDO with CGRIBEX",
    versions[1],
    {"decode": decode, "pack": pack},
    refusals=(Refused,),
    groups=GROUPS,
    writes=WRITES,
)
