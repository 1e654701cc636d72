"""The sections 1 that `encode` may find: other headers, and other local parts that must go."""

from __future__ import annotations

from collections.abc import Iterator

from .. import section1
from ..definition import CORE
from ..headers import HEADERS
from ..sheet import Values
from ..tables import DEFINITIONS
from ..vector import About, Json
from .bodies import WITH_BITMAP, WITH_EVERYTHING
from .requests import PLAIN, Requests

# Lists that fill their section, so that any octet that is left behind shows.
FULL_LISTS: dict[int, Values] = {
    10: {"numberOfForecastsInTube": 255},
    14: {"numberOfFrequencies": 255},
    29: {
        "numberOfForecastsInCluster": 100,
        "numberOfParametersUsedForClustering": 30,
        "numberOfPressureLevelsUsedForClustering": 30,
        "numberOfStepsUsedForClustering": 30,
    },
}
OVERFULL: Values = {"numberOfForecastsInCluster": 140}
_OLD_LABEL: Values = {"class": 14, "stream": 1025, "experimentVersionNumber": "old9"}
# Shorter than any core definition, of a length that varies, full of text, and longer than any.
_OTHER_DEFINITIONS = (1, 13, 50, 14)


def old_section(number: int, chosen: Values, length: int | None = None) -> bytes:
    values = {**_OLD_LABEL, **FULL_LISTS.get(number, {}), **chosen}
    return DEFINITIONS[number].section(values, length)


def vectors(requests: Requests) -> Iterator[Json]:
    yield from _headers(requests)
    yield from _local_parts(requests)
    yield from _local_parts_of_ones(requests)


def _headers(requests: Requests) -> Iterator[Json]:
    for name, header in HEADERS.items():
        reason = f"Octets 4-28 stay as they are, where {header.description}."
        about = About(f"header/{name}", reason, ("round-trip", "header"), None, (4, 28))
        yield requests.encode(about, PLAIN, header.values, verdict=header.verdict)
        if header.verdict == "valid":
            reason = f"Octets 4-28 outlast a change of definition, where {header.description}."
            about = About(f"header/{name}/from-d1", reason, ("round-trip", "header"), None, (4, 28))
            start = old_section(1, header.values)
            yield requests.encode(about, WITH_BITMAP, header.values, start=start)

    for centre, sub_centre in ((74, 98), (98, 98), (98, 5), (98, 201)):
        reason = f"The centre stays {centre}, and the subCentre {sub_centre}."
        name = f"centre/{centre}-{sub_centre}"
        about = About(name, reason, ("centre",), "subCentre", ruling="whose-local-part")
        yield requests.encode(about, PLAIN, {"centre": centre, "subCentre": sub_centre})

    reason = "A section of 40 octets has no local part, and the new one starts at octet 41."
    for name, body in (("plain", PLAIN), ("with-everything", WITH_EVERYTHING)):
        about = About(f"from-40-octets/{name}", reason, ("length",), octets=(1, 3))
        yield requests.encode(about, body, {}, start=section1.section(body.head({}), None, 40))


def _local_parts(requests: Requests) -> Iterator[Json]:
    def about(name: str, what: str) -> About:
        reason = f"The message has {what}, and none of its keys or octets is left."
        return About(f"from/{name}", reason, ("padding", "length"), ruling="new-local-part")

    starts = {
        **{
            f"d{number}": (f"definition {number}", old_section(number, {}))
            for number in (*CORE, *_OTHER_DEFINITIONS)
        },
        "d9-type-60": ("type 60 of definition 9", old_section(9, {"type": 60})),
        "markers": (
            "definition 1 with the expver 7777",
            old_section(1, {"experimentVersionNumber": "7777"}),
        ),
    }
    for name, (what, start) in starts.items():
        yield requests.encode(about(name, what), PLAIN, {}, start=start)
    in_93 = old_section(9, {"type": 60}, 93)
    yield requests.encode(about("d9-in-93", "type 60 in 93 octets"), PLAIN, {}, start=in_93)
    if requests.number == 9:
        for length in (92, 93):
            again = about(f"d9-in-{length}/to-type-60", f"type 60 in {length} octets")
            start = old_section(9, {"type": 60, "forecastOrSingularVectorNumber": 300}, length)
            yield requests.encode(again, WITH_BITMAP, {"type": 60}, start=start)
        for number in (9, 10):
            to_60 = about(f"d{number}/to-type-60", f"the full layout of definition {number}")
            yield requests.encode(to_60, PLAIN, {"type": 60}, start=old_section(number, {}))

    for number in (1, 14):
        start = old_section(number, WITH_EVERYTHING.header)
        moved = about(f"d{number}/with-everything", f"definition {number} before a full body")
        yield requests.encode(moved, WITH_EVERYTHING, {}, start=start)
    if counts := FULL_LISTS.get(requests.number):
        emptied = about(f"d{requests.number}/to-empty-lists", "this definition with full lists")
        start = old_section(requests.number, {})
        yield requests.encode(emptied, PLAIN, dict.fromkeys(counts, 0), start=start)

    unknown = section1.overwritten(old_section(50, {}), 41, bytes([99]))
    irregular = {
        "unknown-definition": ("a definition that does not exist", unknown),
        "blank-definition": ("a local part of zeros", section1.section(PLAIN.head({}), None, 52)),
        "definition-255": (
            "a definition number of all ones",
            section1.overwritten(old_section(1, {}), 41, b"\xff"),
        ),
        "d1-too-long": ("definition 1 in 120 octets", old_section(1, {}, 120)),
        "efi-version": ("definition 19 with an efiVersion", old_section(19, {"efiVersion": 3})),
        "d29-grown": ("definition 29 in more than 960 octets", old_section(29, OVERFULL)),
        "stray-octets": (
            "this definition with stray octets in its padding",
            old_section(requests.number, dict.fromkeys(FULL_LISTS.get(requests.number, ()), 3))[:-1]
            + b"\xa5",
        ),
        **{
            f"no-local-part-in-{length}": (
                f"a section of {length} octets",
                section1.section(PLAIN.head({}), None, length),
            )
            for length in (29, 32)
        },
    }
    for name, (what, start) in irregular.items():
        yield requests.encode(about(name, what), PLAIN, {}, start=start, verdict="irregular")


def _local_parts_of_ones(requests: Requests) -> Iterator[Json]:
    """Sample values have octets of zero, which would hide a spare octet that is not cleared."""
    for number in CORE:
        ones: Values = {
            field.key: field.all_ones
            for field in DEFINITIONS[number].sheet({}).fields
            if field.first >= 50 and field.role == "value" and not field.items
        }
        reason = f"The message has definition {number} with numbers of all ones, and none is left."
        about = About(f"from/d{number}/all-ones", reason, ("padding",), ruling="new-local-part")
        start = old_section(number, ones)
        yield requests.encode(about, PLAIN, {}, start=start, verdict="irregular")
