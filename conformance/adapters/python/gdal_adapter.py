"""GDAL's GRIB driver, through its Python bindings. A message is a band of a raster."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy
from derived import Readers, answer, answer_scan, field_keys, size_keys, time_keys
from osgeo import gdal, osr
from protocol import Places, Reply, serve

# GDAL opens no reduced grid and no spherical harmonics, and does not know IEEE packing. It gives a
# period no type and no start.
GROUPS = [
    *("local", "header", "time", "latlon", "gaussian", "rotated", "mercator", "lambert", "polar"),
    *("bitmap", "packing", "second-order", "file", "lookup", "oblate"),
]
IN_MEMORY = "/vsimem/message.grib"

gdal.UseExceptions()
# Its own handlers drop an error that raises no exception, and all after the first thousand.
gdal.PushErrorHandler(lambda _level, _number, text: print(text, file=sys.stderr))
# Otherwise it turns kelvins into degrees Celsius.
gdal.SetConfigOption("GRIB_NORMALIZE_UNITS", "NO")
gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")


def places(raster: Any) -> tuple[Any, Any]:
    """The centre of each cell, by the raster's own transform and coordinate system."""
    rows, columns = numpy.indices((raster.RasterYSize, raster.RasterXSize)).reshape(2, -1) + 0.5
    left, x_by_column, x_by_row, top, y_by_column, y_by_row = raster.GetGeoTransform()
    x = left + columns * x_by_column + rows * x_by_row
    y = top + columns * y_by_column + rows * y_by_row
    system = raster.GetSpatialRef()
    if system is None:
        raise RuntimeError("the raster has no coordinate system")
    if system.IsGeographic() and not system.IsDerivedGeographic():
        return y, x
    sphere = osr.SpatialReference()
    sphere.ImportFromProj4(f"+proj=longlat +a={system.GetSemiMajor()} +b={system.GetSemiMinor()}")
    sphere.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    transform = osr.CoordinateTransformation(system, sphere)
    longitudes, latitudes, _ = numpy.transpose(transform.TransformPoints(numpy.c_[x, y].tolist()))
    return latitudes, longitudes


def keys(raster: Any, band: Any, want: dict[str, str]) -> Readers:
    @cache
    def values() -> Any:
        array, missing = band.ReadAsArray(), band.GetNoDataValue()
        if array is None:
            raise RuntimeError(gdal.GetLastErrorMsg())
        return array if missing is None else numpy.ma.masked_equal(array, missing)

    def moment(item: str) -> Any:
        return numpy.datetime64(int(band.GetMetadataItem(item).split()[0]), "s")

    return {
        **size_keys(want, lambda: raster.RasterXSize, lambda: raster.RasterYSize),
        **field_keys(values, lambda: places(raster)),
        **time_keys("data", lambda: moment("GRIB_REF_TIME")),
        **time_keys("validity", lambda: moment("GRIB_VALID_TIME")),
    }


def messages(path: str, want: dict[str, str]) -> Iterator[Readers]:
    raster = gdal.OpenEx(path, gdal.OF_RASTER, allowed_drivers=["GRIB"])
    for number in range(1, raster.RasterCount + 1):
        band = raster.GetRasterBand(number)
        # Only edition 2 has a discipline.
        if band.GetMetadataItem("GRIB_DISCIPLINE") is None:
            yield keys(raster, band, want)


def look_up(message: bytes, at: Places) -> Reply:
    """The bindings have no call that goes from a place to its cell, but this command does."""
    with tempfile.NamedTemporaryFile() as file:
        file.write(message)
        file.flush()
        raster = gdal.OpenEx(file.name, gdal.OF_RASTER, allowed_drivers=["GRIB"])
        missing = raster.GetRasterBand(1).GetNoDataValue()
        command = ["gdallocationinfo", "--config", "GRIB_NORMALIZE_UNITS", "NO", "-valonly"]
        run = subprocess.run(
            [*command, "-wgs84", file.name],
            input="".join(f"{longitude} {latitude}\n" for latitude, longitude in at),
            stdout=subprocess.PIPE,
            text=True,
        )
    if run.returncode < 0:  # A signal is a crash, and no refusal.
        os.kill(os.getpid(), -run.returncode)
    if run.returncode != 0:
        raise RuntimeError(f"gdallocationinfo ended with status {run.returncode}")
    # GDAL may print a note on the message before the values.
    if "" in (lines := run.stdout.splitlines()[-len(at) :]):
        raise RuntimeError(f"gdallocationinfo finds {at[lines.index('')]} outside the raster")
    values = map(float, lines)
    return {"keys": {"valuesAt": [None if value == missing else value for value in values]}}


def decode(message: bytes, want: dict[str, str], at: Places = ()) -> Reply:
    if at:
        return look_up(message, at)
    gdal.FileFromMemBuffer(IN_MEMORY, message)
    try:
        return answer(next(messages(IN_MEMORY, want)), want)
    finally:
        gdal.Unlink(IN_MEMORY)


serve(
    "GDAL",
    gdal.__version__,
    {"decode": decode, "scan": lambda path, want: answer_scan(messages(path, want), want)},
    refusals=(RuntimeError,),
    groups=GROUPS,
)
