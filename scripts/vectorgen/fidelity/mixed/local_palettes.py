"""Two choices of forms for the local keys: their boundaries, and the values in between."""

from __future__ import annotations

from ...sheet import Field
from .local_forms import FACTOR, LocalPalette


def _boundaries(field: Field) -> list[int]:
    sample = int(field.elements[0])
    if field.signed:
        return [0, 1, -1, sample, -sample, -256, 100000, field.highest, field.lowest]
    wide = (255, 256, 1000) if field.width > 1 else ()
    ends = (field.highest // 2 + 1, field.highest)
    return list(dict.fromkeys((0, 1, sample, *wide, *ends, *field.plausible.examples)))


COMMON = LocalPalette(
    listed={
        "class": (0, 1, 2, 14, 23, 128, 255),
        "type": (2, 9, 11, 14, 24, 27, 38, 60, 62, 63, 255),
        "stream": (0, 256, 1025, 1035, 1040, 1082, 1090, 32768, 65535),
        "experimentVersionNumber": (
            *("0001", "0000", "9999", "7777", "GRIB"),
            *("hz9o", "AbC1", "  a1", "1e03"),
        ),
        FACTOR: (0, 1, 10, 100, 256, 1000, 10**6),
        "implementationDateOfModelCycle": (
            *(0, 1, 20080311, 2006020100, 2024022912),
            *(2**31, 2**32 - 1),
        ),
        "NINT_LOG10_RITZ": (0, 1, -1, -6, 28, -28, -256),
        "numberOfForecastsInTube": (0, 1, 2, 5, 51, 128, 255),
        # The longest lists of definition 29 just fit together.
        "numberOfForecastsInCluster": (0, 1, 2, 5, 16, 100),
        "numberOfParametersUsedForClustering": (0, 1, 2, 5, 30),
        "numberOfPressureLevelsUsedForClustering": (0, 1, 2, 5, 30),
        "numberOfStepsUsedForClustering": (0, 1, 2, 5, 30),
    },
    numbers=_boundaries,
    latitudes=(0, 0.001, -0.001, 32.768, -30.25, 75, 90, -90, 100),
    longitudes=(0, -0.001, 45.75, -27.5, -65.536, 180, -180, 256, 360, -400),
    list_shapes=(
        lambda items, _: items,
        lambda items, _: sorted(items),
        lambda items, _: sorted(items, reverse=True),
        lambda items, _: items[:1] * len(items),
        lambda items, _: [0] * len(items),
        lambda items, _: [0, *items[1:]],
        lambda items, _: [*items[:-1], 0],
        lambda items, highest: [*items[:-1], highest],
    ),
)

# Numbers that mean something to a library: controls, percentiles, level types, marks for missing.
_LOADED_NUMBERS = (
    *(0, 1, 2, 3, 9, 10, 13, 26, 32, 50, 51, 55, 60, 90, 98, 99, 100, 101, 105, 109, 112, 129),
    *(254, 255, 360, 512, 999, 9999, 0x3737, 32767, 65280, 65534, 65535, 65536, 99999, 999999),
    *(10**6, 2**24 + 1, 0x37373737, 0x47524942, 2**31 - 1),
)


def _loaded_numbers(field: Field) -> list[int]:
    numbers = [number for number in _LOADED_NUMBERS if number <= field.highest]
    return numbers + [-number for number in numbers[1::2] if field.signed]


RARE = LocalPalette(
    listed={
        "class": (*range(1, 45), 99, 100, 101, 111, 199),
        "type": (*range(1, 48), 50, 52, *range(60, 66), 70, 71, *range(80, 88)),
        "stream": (*range(1022, 1048), *range(1070, 1098), 1110, 1200, 1221, 1247, 2231),
        "experimentVersionNumber": (
            *("0002", "0010", "0069", "1000", "9001", "   1", "  01", "000a", "abcd", "xxxx"),
            *("ZZZZ", "0b11", "1d02", "1_00", "-001", "1.00", " inf", "%s%d", "a\\n0", "a,b/"),
        ),
        FACTOR: (1, 2, 3, 60, 100, 1000, 3600, 10**4, 10**5, 2**16, 5 * 10**6),
        "implementationDateOfModelCycle": (
            *(0, 200602, 20060131, 19991231, 1999123118, 2000022900),
            *(2006013112, 2008031012, 2008031106, 2038011923, 2099123123),
        ),
        "NINT_LOG10_RITZ": (0, 2, 5, 10, 20, -2, -5, -7, -10, -20),
        "numberOfForecastsInTube": (
            0,
            3,
            4,
            8,
            16,
            32,
            33,
            50,
            52,
            64,
            65,
            101,
            176,
            177,
            200,
            254,
        ),
        # Together, the longest of these lists leave two of the 881 octets unused.
        "numberOfForecastsInCluster": (0, 1, 3, 4, 8, 10, 17, 25, 26, 33, 37, 51, 65),
        "numberOfParametersUsedForClustering": (0, 1, 3, 4, 8, 11, 17, 65),
        "numberOfPressureLevelsUsedForClustering": (0, 1, 3, 4, 8, 11, 17, 65),
        "numberOfStepsUsedForClustering": (0, 1, 3, 4, 8, 11, 17, 82),
    },
    numbers=_loaded_numbers,
    latitudes=(0, 0.5, -0.5, 1.001, -8.193, 16.001, 30, -30, 60, 65.535, -65.535, 89.999, -89.999),
    longitudes=(0, 0.256, -0.999, 4.097, 65.535, 90, -90, 179.999, -179.999, 180.001, 270, 359.999),
    list_shapes=(
        lambda items, _: items,
        lambda items, _: items[::-1],
        lambda items, _: list(range(len(items))),
        lambda items, _: list(range(1, len(items) + 1)),
        lambda items, _: [0 if index == len(items) // 2 else n for index, n in enumerate(items)],
        lambda items, _: [*items[:-1], items[0]],
        lambda items, highest: [highest, *items[1:]],
        lambda items, highest: [highest - item for item in items],
        lambda items, highest: [item * 256 % (highest + 1) for item in items],
        # As times of day these are minutes after midnight, and as dates they lie in 1999.
        lambda items, _: [(7 + 13 * index) % 60 for index in range(len(items))],
        lambda items, highest: [(item - 250000) % (highest + 1) for item in items],
    ),
)
