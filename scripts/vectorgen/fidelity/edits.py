"""Edits that change the layout or pass an impossible state, and values that must survive."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from .. import section1
from ..headers import HEADERS, date
from ..sheet import Field, Value, Values
from ..vector import About, Json
from .bodies import WITH_BITMAP, WITH_EVERYTHING
from .requests import PLAIN, Requests
from .starting_points import FULL_LISTS

# What an edit does, the values before it, and the keys that it sets.
Cases = dict[str, tuple[str, Values, Values]]


def vectors(requests: Requests) -> Iterator[Json]:
    families = (
        ("centre", "centre", "centre", _centres()),
        ("level", "header", "indicatorOfTypeOfLevel", _levels()),
        ("date", "header", "day", _dates()),
        ("same", "round-trip", "localDefinitionNumber", _same_values(requests)),
    )
    for family, topic, key, cases in families:
        for name, (reason, before, changes) in cases.items():
            tested = key if key in changes else next(iter(changes))
            about = About(f"{family}/{name}", reason, (topic,), tested, ruling="edits")
            yield requests.edit(about, PLAIN, before, changes)
    yield from _with_full_body(requests)
    yield from _type_60(requests)
    yield from _awkward_values(requests)
    if requests.number == 29:
        yield from _parallel_lists(requests)


def _centres() -> Cases:
    def centres(centre: int, sub_centre: int) -> Values:
        return {"centre": centre, "subCentre": sub_centre}

    stays = "The local part stays, as 98 is still the centre or the subCentre."
    between = "The local part stays, although neither key is 98 half-way through."
    return {
        "away": (stays, centres(98, 98), {"centre": 74}),
        "back": (stays, centres(74, 98), {"centre": 98}),
        "other-to-other": (stays, centres(74, 98), {"centre": 247}),
        "sub-centre-to-98": (stays, {}, {"subCentre": 98}),
        "sub-centre-from-98": (stays, centres(98, 98), {"subCentre": 0}),
        "sub-centre-high": (stays, {}, {"subCentre": 201}),
        "both-away": (between, {}, centres(80, 98)),
        "both-back": (stays, centres(80, 98), centres(98, 0)),
        "with-local-key": (between, {}, {**centres(74, 98), "class": 2}),
    }


def _levels() -> Cases:
    kind = "indicatorOfTypeOfLevel"
    layer: Values = {kind: 112, "topLevel": 7, "bottomLevel": 28}
    return {
        "type-alone": ("Another level type keeps the level.", {}, {kind: 103}),
        "type-and-level": ("The level is set with its type.", {}, {kind: 105, "level": 10}),
        "to-surface": ("The surface has the level 0.", {}, {kind: 1, "level": 0}),
        "to-layer": ("A layer brings two keys for octets 11 and 12.", {}, layer),
        "from-layer": ("A single level takes both octets.", layer, {kind: 100, "level": 850}),
        "layer-to-layer": ("Another type of layer keeps both numbers.", layer, {kind: 110}),
    }


def _dates() -> Cases:
    def passing(moment: str) -> str:
        return f"Set key by key, the date is {moment} half-way through. Only the result counts."

    return {
        "month-then-day": (passing("31 February"), date(2024, 1, 31), {"month": 2, "day": 15}),
        "to-the-31st": (
            "The day may be one that the old month lacks.",
            date(2024, 2, 15),
            {"month": 3, "day": 31},
        ),
        "year-then-day": (
            passing("29 February 2023"),
            date(2024, 2, 29),
            {"yearOfCentury": 23, "day": 28},
        ),
        "year-then-century": (passing("29 February 2100"), date(2024, 2, 29), date(2000, 2, 29)),
        "out-of-2000": (passing("in 1901"), date(2000, 12, 31), date(2001, 1, 1)),
    }


def _same_values(requests: Requests) -> Cases:
    number: Values = {"localDefinitionNumber": requests.number}
    label = {f.key: f.value for f in requests.sheet({}).fields if 42 <= f.first <= 45}
    return {
        "definition": ("Setting the same definition number again resets nothing.", {}, number),
        "definition-and-class": (
            "The same definition number beside another key resets nothing.",
            {},
            {**number, "class": 2},
        ),
        "label": ("Setting the same class, type and stream again resets nothing.", {}, label),
        "centre": ("Setting the same centre again resets nothing.", {}, {"centre": 98}),
    }


def _with_full_body(requests: Requests) -> Iterator[Json]:
    """Each kind of edit alone, since a library may rebuild the message for only one of them."""
    cases: dict[str, Values] = {
        "nothing": {},
        "date": date(1999, 8, 27),
        "parameter": {"indicatorOfParameter": 130},
        "level": {"level": 3},
        "centre": {"subCentre": 98},
        "label": {"class": 2, "type": 63, "stream": 1025},
        "definition": {"localDefinitionNumber": requests.number},
        "decimal-scale": {"decimalScaleFactor": -1},
    }
    for name, changes in cases.items():
        reason = "The grid, the vertical coordinates and the bitmap outlast this edit."
        about = About(f"with-everything/{name}", reason, key=next(iter(changes), None))
        yield requests.edit(about, WITH_EVERYTHING, {}, changes)

    foreign: Values = {"centre": 97, "subCentre": 99}
    bare = section1.section(WITH_BITMAP.head({}), None)
    for name, what, chosen, start in (
        ("foreign", "another centre's local part", foreign, requests.section(WITH_BITMAP, foreign)),
        ("no-local-part", "no local part", {}, bare),
    ):
        reason = f"An edit of a message with a bitmap and {what} changes only its key."
        about = About(f"bitmap/{name}", reason, key="hour", ruling="whose-local-part")
        yield requests.edit_header(about, WITH_BITMAP, chosen, start)


def _type_60(requests: Requests) -> Iterator[Json]:
    def about(name: str, reason: str) -> About:
        return About(f"type/{name}", reason, ("branch",), "type", ruling="d9-type-60")

    type_60: Values = {"type": 60}
    if requests.number != 9:
        reason = "Type 60 changes the layout of definition 9 alone."
        yield requests.edit(about("to-60", reason), PLAIN, {}, type_60)
        yield requests.edit(about("from-60", reason), PLAIN, type_60, {"type": 62})
        return

    full = {f.key: f.value for f in requests.sheet({}).fields if f.first >= 52} | {"type": 62}
    for prefix, body in (("", PLAIN), ("with-everything/", WITH_EVERYTHING)):
        reason = "Type 60 has no keys from octet 52 on, so those octets become zero."
        yield requests.edit(about(f"{prefix}to-60", reason), body, {}, type_60, tolerated_length=93)
        reason = "Leaving type 60 brings the keys from octet 52 on, and the edit sets them all."
        yield requests.edit(about(f"{prefix}from-60", reason), body, type_60, full)
        reason = "Type 60 in 93 octets keeps its length, and the sections after it their place."
        yield requests.edit(
            about(f"{prefix}in-93", reason), body, type_60, {"class": 2}, lengths=(93, 93)
        )
        yield requests.decode(
            about(f"{prefix}in-93", "Type 60 may have 93 octets."), body, type_60, length=93
        )
    reason = "Leaving a type 60 of 93 octets gives the 92 of the full layout."
    yield requests.edit(
        about("from-60-in-93", reason), PLAIN, type_60, full, lengths=(93, 92), tolerated_length=93
    )
    reason = "Another type with the full layout keeps every value."
    yield requests.edit(about("62-to-63", reason), PLAIN, {}, {"type": 63})
    yield requests.edit(
        about("60-again", "Type 60 again changes nothing."), PLAIN, type_60, type_60
    )


def _awkward_states(requests: Requests) -> dict[str, tuple[str, Values, str | None]]:
    """What is awkward, its values, and its verdict if those do not give it."""
    sheet = requests.sheet({})
    own = [f for f in sheet.fields if f.first >= 50 and f.role == "value"]

    def each(choose: Callable[[Field], int], *, if_plausible: bool = False) -> Values:
        chosen: dict[str, Value] = {}
        for field in own:
            number = choose(field)
            value = [*map(int, field.elements[:-1]), number] if field.items else number
            if not if_plausible or requests.sheet({**chosen, field.key: value}).is_plausible:
                chosen[field.key] = value
        return chosen

    def expver(text: str) -> Values:
        return {"experimentVersionNumber": text}

    states: dict[str, tuple[str, Values, str | None]] = {
        "zeros": ("zeros", each(lambda _: 0, if_plausible=True), None),
        "ones": ("fields of all ones", each(lambda f: f.all_ones, if_plausible=True), None),
        "small": ("numbers of one digit", each(lambda _: 2), None),
        "all-ones": ("all ones in every field", each(lambda f: f.all_ones), None),
        "signs": (
            "-1, and unsigned numbers with only the top bit set",
            each(lambda f: -1 if f.signed else f.highest // 2 + 1, if_plausible=True),
            None,
        ),
        "label": ("a label of high numbers", {"class": 200, "stream": 54106}, None),
        "header": ("year 100 and high numbers in octets 4-28", HEADERS["high"].values, None),
        "expver-blanks": ("an expver with leading blanks", expver("  a1"), None),
        "expver-zeros": ("an expver of four zeros", expver("0000"), None),
        "expver-trailing": ("an expver with trailing blanks", expver("1   "), "irregular"),
        "expver-binary": ("an expver with zero octets", expver("\0\0\0\x01"), "irregular"),
        "expver-not-ascii": (
            "an expver that is not ASCII",
            expver("\xff\xfe\x80\xe9"),
            "irregular",
        ),
    }
    if counts := FULL_LISTS.get(requests.number):
        states["full-lists"] = ("full lists", counts, None)
        states["empty-lists"] = ("empty lists", dict.fromkeys(counts, 0), None)
    if requests.number == 10:
        states["missing"] = ("a missing distance", {"tubeNumber": 0}, None)
    if requests.number == 19:
        states["efi-version"] = ("an efiVersion in octet 70", {"efiVersion": 3}, None)
    return states


def _awkward_values(requests: Requests) -> Iterator[Json]:
    own_key = {
        9: "normAtFinalTime",
        10: "levelIndicator",
        19: "versionOfModelClimate",
        29: "clusteringMethod",
    }[requests.number]
    edits: dict[str, Values] = {"header": {"indicatorOfParameter": 133}, "own": {own_key: 105}}
    if requests.number == 10:
        edits["list"] = requests.with_lists({"numberOfForecastsInTube": 7})
    if requests.number == 29:
        edits["list"] = requests.with_lists({"numberOfParametersUsedForClustering": 7})
    for name, (what, before, verdict) in _awkward_states(requests).items():
        for kind, changes in edits.items():
            reason = f"The section has {what}, and an edit of another key leaves that untouched."
            about = About(f"untouched/{name}/{kind}", reason, ruling="edits")
            yield requests.edit(about, PLAIN, before, changes, verdict=verdict)


def _parallel_lists(requests: Requests) -> Iterator[Json]:
    """Definition 29 has four counts, and two of them count several lists."""
    sheet = requests.sheet({})
    counts = [field.key for field in sheet.fields if field.role == "count"]
    for sizes in ((7, 1, 9, 2), (1, 9, 0, 12), (0, 4, 7, 0), (4, 5, 8, 7)):
        reason = "One edit gives the four lists new lengths, and each starts where the last ends."
        about = About(
            "lists/" + "-".join(map(str, sizes)), reason, ("lists",), ruling="d29-list-offsets"
        )
        changes = requests.with_lists(dict(zip(counts, sizes, strict=True)))
        yield requests.edit(about, WITH_BITMAP, {}, changes)

    for field in sheet.fields:
        if not field.stride:
            continue
        numbers = [int(item) for item in field.elements]
        longer = [*numbers, numbers[0]]
        for name, value in (("shorter", numbers[:-1]), ("longer", longer), ("single", numbers[:1])):
            how = "longer" if value is longer else "shorter"
            reason = f"{field.key} is {how} than the lists that share its count: a writer refuses."
            about = About(
                f"unequal/{field.key}/{name}", reason, ("lists",), field.key, ruling="unequal-lists"
            )
            for op in ("encode", "edit"):
                yield requests.refused(op, about, PLAIN, {field.key: value})
            assert field.items
            together = requests.with_lists({str(field.items.key): field.items.length})
            about = replace(about, name=f"{about.name}/with-the-others")
            yield requests.refused("edit", about, PLAIN, {**together, field.key: value})

    for sizes in ((126, 4, 7, 8), (5, 255, 255, 8), (5, 4, 250, 250)):
        reason = "The new lists do not fit beside those that stay: a writer refuses."
        name = "lists/overfull/" + "-".join(map(str, sizes))
        about = About(name, reason, ("lists", "range"), ruling="d29-capacity")
        grown = {key: size for key, size in zip(counts, sizes, strict=True) if size > 100}
        yield requests.refused("edit", about, PLAIN, requests.with_lists(grown))
