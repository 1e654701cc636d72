"""The adapter protocol's loop, for any Python library. Copy it beside your own adapter."""

import ctypes
import json
import os
import sys
import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any

Reply = dict[str, Any]
# The latitude and longitude of each place in a request's `at`.
Places = Sequence[Sequence[float]]
# Takes the message, or for `scan` the file's path, and then the request's `want` or `set`. For
# `pack` the message may be empty, and the request's `field` comes third. So does `at` in `lookup`.
Operation = Callable[..., Reply]


def serve(
    name: str,
    version: str,
    operations: dict[str, Operation],
    *,
    refusals: tuple[type[Exception], ...],
    definitions: list[int] | None = None,
    groups: list[str] | None = None,
    writes: list[str] | None = None,
) -> None:
    """Answers requests until the input ends.

    `refusals` are the exceptions by which the library refuses. Any other one ends the adapter and
    counts as a crash, so that a mistake in the adapter never passes for a refusal.
    """
    # A C library that prints must not land inside a reply.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    # Python would show each of the library's warnings only beside the first answer that has it.
    warnings.simplefilter("always", UserWarning)
    warnings.simplefilter("always", RuntimeWarning)
    for line in sys.stdin:
        request = json.loads(line)
        if request["op"] == "hello":
            reply: Reply = {"protocol": 1, "name": name, "version": version, "ops": [*operations]}
            limits = {"definitions": definitions, "groups": groups, "writes": writes}
            reply |= {member: names for member, names in limits.items() if names is not None}
        else:
            subject = request.get("path") or bytes.fromhex(request.get("message", ""))
            members = ("want", "set", "field", "at")
            arguments = [request[name] for name in members if name in request]
            try:
                reply = operations[request["op"]](subject, *arguments)
            except refusals as error:
                reply = {"error": f"{type(error).__name__}: {error}"}
        flush_log()
        print(json.dumps({"seq": request["seq"], **reply}), file=replies, flush=True)


def flush_log() -> None:
    """Sends what Python and C have printed, so that it is logged with the answer it belongs to."""
    sys.stdout.flush()
    if os.name == "posix":
        ctypes.CDLL(None).fflush(None)


def real(value: Any) -> float | None:
    """A number for JSON, which has no infinity and no NaN."""
    return float(value) if abs(value) < float("inf") else None


def reals(values: Iterable[Any]) -> list[float | None]:
    return [real(value) for value in values]
