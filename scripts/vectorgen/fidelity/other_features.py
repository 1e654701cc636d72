"""Grids and packings that a library may lack. It may refuse them, but must not damage them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..body.grids import (
    GRID_RELATIVE_WINDS,
    Gaussian,
    Grid,
    LatLon,
    Rotated,
    vertical_coordinates,
)
from ..body.ieee import Ieee
from ..body.message import Message
from ..body.octets import MISSING, Ibm
from ..body.packing import scattered
from ..body.projections import Lambert, Mercator, Polar
from ..body.second_order import RowByRow
from ..body.spectral import Harmonics, SpectralComplex, SpectralSimple
from ..vector import About, Json
from .bodies import HYBRID_LEVEL
from .requests import Body, Requests

REDUCED = LatLon(ni=MISSING, rows=(4, 6, 5))
GAUSSIAN = Gaussian(n=2, ni=8, nj=4, first=(59444, 0), last=(-59444, 315000))
_GRIDS: dict[str, tuple[str, Grid]] = {
    "gaussian": ("is Gaussian", GAUSSIAN),
    "rotated": ("is rotated, in 42 octets", Rotated(rotation=Ibm.of(15))),
    "mercator": ("is a Mercator projection", Mercator()),
    "lambert": ("is a Lambert projection", Lambert()),
    "polar": ("is polar stereographic", Polar(flags=GRID_RELATIVE_WINDS)),
    "reduced": ("lists the lengths of its rows", REDUCED),
    "vertical-and-rows": (
        "has vertical coordinates and then the lengths of its rows",
        replace(REDUCED, vertical=vertical_coordinates(6)),
    ),
    "rotated-and-vertical": (
        "is rotated, so its vertical coordinates start at octet 43",
        Rotated(vertical=vertical_coordinates(6)),
    ),
    "lambert-and-vertical": (
        "is a Lambert projection, with vertical coordinates after its longer fixed part",
        Lambert(vertical=vertical_coordinates(6)),
    ),
}
REALS = tuple(273.15 + number / 7 for number in scattered(12, 8))
_PACKINGS = {
    "ieee": ("IEEE reals of 32 bits", Message(data=Ieee(size=32, reals=REALS))),
    "second-order": ("in second-order packing", Message(data=RowByRow(packed=scattered(12, 11)))),
    "spectral": (
        "spherical harmonics",
        Message(grid=Harmonics(truncation=(5, 5, 5)), data=SpectralSimple()),
    ),
    "spectral-complex": (
        "spherical harmonics in complex packing",
        Message(grid=Harmonics(truncation=(5, 5, 5), mode=2), data=SpectralComplex()),
    ),
}


def body_of(message: Message) -> Body:
    """The feature's own group asks for the places and values."""
    header = HYBRID_LEVEL if message.grid and message.grid.vertical else {}
    return Body(message, ("dataDate",), header)


def vectors(requests: Requests) -> Iterator[Json]:
    cases = [
        (f"grid/{name}", f"The grid {what}.", 2, Message(grid=grid))
        for name, (what, grid) in _GRIDS.items()
    ] + [
        (f"data/{name}", f"The values are {what}.", 4, message)
        for name, (what, message) in _PACKINGS.items()
    ]
    for name, reason, section, message in cases:
        about = About(name, reason, octets=(1, 3), ruling="other-features", section=section)
        yield from requests.every_operation(about, body_of(message), "irregular")
