"""The groups that follow `local` and `fidelity`, in the order of the reports.

`any_grid`, `parallels` and `any_projection` hold the cases that several groups share.
`time_ranges` is a part of `time`, `scaling` of `packing`, and `scans` and `file_lengths` of `file`.
"""

from ..vector import Group
from . import (
    bitmap,
    file,
    gaussian,
    header,
    ieee,
    lambert,
    latlon,
    lookup,
    mercator,
    oblate,
    packing,
    period,
    polar,
    reduced,
    rotated,
    second_order,
    spectral,
    time,
)

GROUPS: list[Group] = [
    header,
    time,
    latlon,
    gaussian,
    reduced,
    rotated,
    mercator,
    lambert,
    polar,
    bitmap,
    packing,
    ieee,
    second_order,
    spectral,
    file,
    period,
    lookup,
    oblate,
]
