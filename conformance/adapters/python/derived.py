"""Puts a library's times, places and values into the protocol's form, and changes none."""

import re
from collections.abc import Callable, Iterable
from itertools import zip_longest
from typing import Any

import numpy
from protocol import Reply, real, reals

# How to get each key that a library offers. A key is read only if it is asked for.
Readers = dict[str, Callable[[], Any]]


def answer(readers: Readers, want: Iterable[str]) -> Reply:
    return {
        "keys": {key: readers[key]() for key in want if key in readers},
        "unsupported": [key for key in want if key not in readers],
    }


def answer_scan(messages: Iterable[Readers], want: Iterable[str]) -> Reply:
    replies = [answer(readers, want) for readers in messages]
    unsupported = {key for reply in replies for key in reply["unsupported"]}
    return {"messages": [reply["keys"] for reply in replies], "unsupported": sorted(unsupported)}


def flat(array: Any) -> Any:
    """One row of reals, with NaN where the array is masked."""
    return numpy.ma.filled(numpy.ma.asarray(array, dtype=float), numpy.nan).ravel()


def average(values: Any) -> float | None:
    numbers = flat(values)
    present = numbers[~numpy.isnan(numbers)]
    return real(present.mean()) if present.size else None


def points(latitudes: Any, longitudes: Any, values: Any) -> list[Any]:
    """Pairs three arrays element by element. If one is too short, the points show it."""
    return list(zip_longest(*(reals(flat(array)) for array in (latitudes, longitudes, values))))


def field_keys(values: Callable[[], Any], places: Callable[[], tuple[Any, Any]]) -> Readers:
    """The keys that follow from a field's values, and its latitudes and longitudes."""
    return {
        "numberOfPoints": lambda: int(numpy.size(values())),
        "values": lambda: reals(flat(values())),
        "average": lambda: average(values()),
        "points": lambda: points(*places(), values()),
    }


def size_keys(want: Iterable[str], columns: Callable[[], Any], rows: Callable[[], Any]) -> Readers:
    """An array's size as `Ni` and `Nj`, for a library that does not give them as coded.

    That holds on the plain grid of `local`, the one group that does not ask for `numberOfPoints`.
    """
    return {} if "numberOfPoints" in want else {"Ni": columns, "Nj": rows}


def time_keys(prefix: str, moment: Callable[[], Any]) -> Readers:
    """`dataDate` and `dataTime`, or another such pair, from what prints as 2024-03-15 12:00."""

    def digits(group: int) -> int | None:
        match = re.match(r"(\d+-\d\d-\d\d)[T ](\d\d:\d\d)", str(moment()))
        return int(re.sub(r"\D", "", match[group])) if match else None

    return {f"{prefix}Date": lambda: digits(1), f"{prefix}Time": lambda: digits(2)}
