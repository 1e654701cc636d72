"""ecCodes' key names and habits, which pygrib and pyeccodes share."""

from collections.abc import Callable, Iterator
from typing import Any

DEFINITIONS = [*range(1, 22), *range(23, 34), *range(35, 41), 49, 50, 190, 191, 192, 218, 244, 245]
GROUPS = [
    *("local", "fidelity", "header", "time", "latlon", "gaussian", "reduced", "rotated"),
    *("mercator", "lambert", "polar", "bitmap", "packing", "ieee", "second-order", "spectral"),
    "file",
]
# What ecCodes is told to give for a missing point. Its default, 9999, can be a value.
MISSING_VALUE = -9.876543e37
# A message may lack some keys. To find none at all is how ecCodes refuses a handle it gave.
NOTHING_FOUND = {"error": "key not found"}

_LABEL = {
    "class": "marsClass",
    "type": "marsType",
    "stream": "marsStream",
    "experimentVersionNumber": "experimentVersionNumber",
}
_NESTED = {
    "localDefinitionNumber": "subLocalDefinitionNumber",
    "subLocalDefinitionLength": "subLocalDefinitionLength",
    **_LABEL,
}
_PACKED = {
    "sub[0].localDefinitionNumber": "localDefNumberOne",
    "sub[1].localDefinitionNumber": "localDefNumberTwo",
}
# It gives the start of a period only as a step, and the end as the validity time.
_PERIOD = {
    "periodStartDate": None,
    "periodStartTime": None,
    "periodEndDate": "validityDate",
    "periodEndTime": "validityTime",
}
# Lists that set their own counts once they exist. Setting the count first leaves old elements.
_COUNTS = {
    "ensembleForecastNumbers": ("numberOfForecastsInTube", "numberOfForecastsInCluster"),
    "pressureLevel": ("numberOfPressureLevelsUsedForClustering",),
    "stepForClustering": ("numberOfStepsUsedForClustering",),
    "scaledDirections": ("numberOfDirections",),
    "scaledFrequencies": ("numberOfFrequencies",),
    "listOfScaledFrequencies": ("numberOfFrequencies",),
    "forecastSteps": ("numberOfForcasts",),
    "horizontalCoordinateSupplement": ("numberInHorizontalCoordinates",),
    "mixedCoordinateDefinition": ("numberInMixedCoordinateDefinition",),
    "auxiliary": ("numberInTheAuxiliaryArray",),
    "freeFormData": ("numberOfBytesOfFreeFormatData", "Extra_Data_FreeFormat_0_none"),
}


def name_of(definition: int | None, key: str) -> str | None:
    """ecCodes' name for a key, or None if it has none that is unambiguous."""
    scope, _, inner = key.rpartition("].")
    if key == "efiVersion" or (definition, key) == (29, "number"):
        return None
    if key in _PERIOD:
        return _PERIOD[key]
    if definition == 190 and (scope or key in _LABEL):
        return _PACKED.get(key)
    if scope in ("sub[0", "sub[1"):
        return f"{_NESTED[inner]}{int(scope[-1]) + 1}" if inner in _NESTED else name_of(None, inner)
    if definition == 192 and key in _LABEL:
        return f"this{_LABEL[key][0].upper()}{_LABEL[key][1:]}"
    if key == "type":
        # `marsType` is MARS' label, which for type 40 is on purpose not the coded number.
        return "dataType"
    return None if scope else _LABEL.get(key, key)


def scanned(replies: list[dict[str, Any]]) -> dict[str, Any]:
    """The reply to `scan`, from the reply that `decode` would give for each message."""
    if errors := [reply["error"] for reply in replies if "error" in reply]:
        return {"error": errors[0]}
    unsupported = {key for reply in replies for key in reply["unsupported"]}
    return {"messages": [reply["keys"] for reply in replies], "unsupported": sorted(unsupported)}


def settings(
    definition: int | None,
    pairs: list[tuple[str, Any]],
    exists: Callable[[str], bool],
    unsupported: list[str],
) -> Iterator[tuple[str, Any]]:
    """The names and values to set, in order. The keys that cannot be set go to `unsupported`."""
    # ecCodes drops the local part as soon as neither centre is ECMWF, so the new one goes first.
    for key, value in sorted(pairs, key=lambda pair: tuple(pair) != ("subCentre", 98)):
        name = name_of(definition, key)
        is_text_list = key.startswith(("Used_Model_LBC", "Missing_Model_LBC")) or (
            (definition, key) == (18, "ccccIdentifiers")
        )
        is_derived = any(
            key in _COUNTS.get(other, ()) and items and exists(other) for other, items in pairs
        )
        if name is None or is_text_list or key == "unsignedIntegers":
            unsupported.append(key)
        elif value != [] and not is_derived:
            yield name, value
