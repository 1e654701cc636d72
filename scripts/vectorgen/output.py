"""The JSON files of the vectors crate: format 1 for `local`, and 2 or 3 for other groups."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Mapping
from itertools import groupby

from .vector import Json

# Released readers of format 2 lack the derived keys of these groups.
_WITH_NEW_KEYS = ("period", "lookup")


def compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def digest(text: str, length: int = 64) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:length]


def _first_part(name: str) -> str:
    return name.partition("/")[0]


def group_of(name: str) -> str:
    """The group of an id. Those of `local` start with their definition, as in `d10/`."""
    return "local" if re.match(r"d\d", name) else _first_part(name)


def files(group: str, vectors: list[Json], versions: Mapping[str, Json]) -> dict[str, str]:
    """The text of a group's files, by their paths in the crate."""
    # Released readers of formats 1 and 2 lack this operation, so it has files of its own.
    if packs := [vector for vector in vectors if vector["op"] == "pack"]:
        others = [vector for vector in vectors if vector["op"] != "pack"]
        text = _file(f'"format":3,"group":"{group}"', packs, versions)
        return {**files(group, others, versions), f"data/pack-{group}.json": text}
    head = f'"format":{3 if group in _WITH_NEW_KEYS else 2},"group":"{group}"'
    if group == "fidelity":
        # A run of one definition then parses a quarter of this large group.
        parts = groupby(vectors, key=lambda vector: vector["definition"])
        return {f"data/{group}-{n:03}.json": _file(head, list(own), versions) for n, own in parts}
    if group != "local":
        return {f"data/{group}.json": _file(head, vectors, versions)}
    by_definition = groupby(vectors, key=lambda vector: int(_first_part(str(vector["id"]))[1:]))
    return {
        f"data/definition-{number:03}.json": _file(
            f'"format":1,"definition":{number}', list(own), versions
        )
        for number, own in by_definition
    }


def group_of_file(name: str) -> str:
    stem = re.sub(r"^pack-|(-\d{3})?\.json$", "", name)
    return "local" if stem == "definition" else stem


def _file(head: str, vectors: list[Json], versions: Mapping[str, Json]) -> str:
    layouts: dict[str, str] = {}

    def with_named_layout(vector: Json) -> Json:
        layout = compact(vector["layout"])
        # Named by content, so that a new vector changes no other line.
        name = digest(layout, 8)
        layouts[name] = layout
        named = {**vector, "layout": name}
        if isinstance(before := vector.get("before"), list):
            named["before"] = [with_named_layout(step) for step in before]
        return named

    listed = ",\n".join(
        compact({"id": vector["id"], **versions[str(vector["id"])], **with_named_layout(vector)})
        for vector in vectors
    )
    shared = ",\n".join(f'"{name}":{layout}' for name, layout in layouts.items())
    return f'{{{head},"layouts":{{\n{shared}\n}},"vectors":[\n{listed}\n]}}\n'
