"""Reads a file with the command `cdo`. The adapter's argument, if it has one, is that command."""

import os
import subprocess
import sys
import tempfile
from typing import Any

import numpy
from protocol import Places, reals

CDO = os.path.abspath(sys.argv[1]) if sys.argv[1:] else "cdo"
# In place of CDO's -9e33, which can be a value. Its option takes no sign.
MISSING_VALUE = 9.876543e37


class Refused(Exception):
    pass


def check_status(status: int, why: str) -> None:
    """A signal is a crash, of the adapter too. Any other failure is CDO's way to refuse."""
    if status < 0:
        os.kill(os.getpid(), -status)
    if status != 0:
        raise Refused(why)


def cdo(*arguments: str, **options: Any) -> str:
    run = subprocess.run([CDO, "-s", *arguments], capture_output=True, errors="replace", **options)
    print(run.stderr, end="", file=sys.stderr, flush=True)
    check_status(run.returncode, run.stderr.strip().rpartition("\n")[2])
    return str(run.stdout)


def columns(count: int, *arguments: str) -> Any:
    """The columns of the table that the command prints."""
    rows = []
    for line in cdo(*arguments).splitlines():
        if len(line.split()) == count:
            rows.append(line.split())
        else:
            # Its warnings come on standard output too.
            print(line, file=sys.stderr)
    return numpy.array(rows, float).reshape(-1, count).T


def _with_gaps(values: Any) -> Any:
    return numpy.where(numpy.isclose(values, MISSING_VALUE), numpy.nan, values)


def values(path: str) -> Any:
    # In a chain of operators, a refusal can end in a race between CDO's threads.
    options = ("--double", "-m", str(MISSING_VALUE))
    return _with_gaps(columns(1, *options, "outputf,%.17g,1", path)[0])


def places(path: str) -> tuple[Any, Any]:
    latitudes, longitudes = columns(2, "outputtab,nohead,lat:20,lon:20", path)
    return latitudes, longitudes


def values_at(path: str, at: Places) -> list[float | None]:
    """CDO's way to the value at a place is to remap to a grid of such places."""
    with tempfile.NamedTemporaryFile("w") as grid:
        latitudes, longitudes = (" ".join(map(str, angles)) for angles in zip(*at, strict=True))
        grid.write(f"gridtype = unstructured\ngridsize = {len(at)}\n")
        grid.write(f"xvals = {longitudes}\nyvals = {latitudes}\n")
        grid.flush()
        operators = (f"-setmisstoc,{MISSING_VALUE}", f"-remapnn,{grid.name}")
        _, found = columns(2, "outputtab,nohead,lat:20,value:20", *operators, path)
    return reals(_with_gaps(found))
