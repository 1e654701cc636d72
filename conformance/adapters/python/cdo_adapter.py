"""CDO. Places come from the command, and all else from CDI, the library that it reads with.

The command takes a tenth of a second to start, which is too long to pay for every vector.
"""

import ctypes
import multiprocessing
import tempfile
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection
from typing import Any

import numpy
from cdo_command import Refused, check_status, places, values_at
from derived import Readers, answer, field_keys, size_keys
from protocol import Places, Reply, flush_log, serve

# CDO sorts a file's messages into variables and time steps, so it has no `file`. It puts an
# oblate earth's grid on the sphere.
GROUPS = [
    *("local", "header", "time", "latlon", "gaussian", "reduced", "rotated", "mercator"),
    *("lambert", "polar", "bitmap", "packing", "ieee", "second-order", "spectral"),
    *("period", "lookup"),
]
TIME_KEYS = ("dataDate", "dataTime", "validityDate", "validityTime")
# CDI's constants TSTEP_INSTANT and so on. It has no bounds for a period of GRIB 1.
STEP_TYPES = {1: "instant", 2: "avg", 3: "accum", 4: "max", 5: "min", 6: "diff", 11: "range"}

cdi = ctypes.CDLL("libcdi.so.0")
cdi.cdiLibraryVersion.restype = cdi.cdiStringError.restype = ctypes.c_char_p
cdi.vlistInqVarMissval.restype = ctypes.c_double


def read(path: str) -> dict[str, Any]:
    """The first field's size, times and values."""
    stream = cdi.streamOpenRead(path.encode())
    if stream < 0:
        return {"error": cdi.cdiStringError(stream).decode()}
    variables = cdi.streamInqVlist(stream)
    cdi.streamInqTimestep(stream, 0)
    grid, time = cdi.vlistInqVarGrid(variables, 0), cdi.vlistInqTaxis(variables)
    values = numpy.zeros(cdi.gridInqSize(grid))
    missing_count = ctypes.byref(ctypes.c_size_t())
    cdi.streamReadVarSlice(stream, 0, 0, ctypes.c_void_p(values.ctypes.data), missing_count)
    values[values == cdi.vlistInqVarMissval(variables, 0)] = numpy.nan
    field = {
        "columns": cdi.gridInqXsize(grid),
        "rows": cdi.gridInqYsize(grid),
        "dataDate": cdi.taxisInqRdate(time),
        "dataTime": cdi.taxisInqRtime(time) // 100,
        "validityDate": cdi.taxisInqVdate(time),
        "validityTime": cdi.taxisInqVtime(time) // 100,
        "stepType": STEP_TYPES.get(cdi.vlistInqVarTsteptype(variables, 0)),
        "values": values,
    }
    cdi.streamClose(stream)
    return field


def read_on_request(connection: Connection, other_end: Connection) -> None:
    # With that end open here too, this process would outlive an adapter that crashed.
    other_end.close()
    with suppress(EOFError):
        while True:
            field = read(connection.recv())
            flush_log()
            connection.send(field)


class Worker:
    """CDI refuses some messages by ending its process, so it gets one of its own."""

    def __init__(self) -> None:
        self.start()

    def start(self) -> None:
        self.connection, theirs = multiprocessing.Pipe()
        context = multiprocessing.get_context("fork")
        self.process = context.Process(
            target=read_on_request, args=(theirs, self.connection), daemon=True
        )
        self.process.start()
        theirs.close()

    def read(self, path: str) -> Any:
        self.connection.send(path)
        try:
            return self.connection.recv()
        except EOFError:
            self.process.join()
            status = self.process.exitcode or 1
            if status > 0:
                self.start()
            check_status(status, f"CDI ended its process with status {status}")


def decode(message: bytes, want: dict[str, str], at: Places = ()) -> Reply:
    with tempfile.NamedTemporaryFile() as file:
        file.write(message)
        file.flush()
        field = worker.read(file.name)
        if "error" in field:
            raise Refused(field["error"])
        readers: Readers = {
            **{key: partial(field.get, key) for key in TIME_KEYS},
            "stepType": lambda: field["stepType"],
            "valuesAt": lambda: values_at(file.name, at),
            **size_keys(want, lambda: field["columns"], lambda: field["rows"]),
            **field_keys(lambda: field["values"], lambda: places(file.name)),
        }
        return answer(readers, want)


worker = Worker()
version = cdi.cdiLibraryVersion().decode()
serve("CDO", version, {"decode": decode}, refusals=(Refused,), groups=GROUPS)
