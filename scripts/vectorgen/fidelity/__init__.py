"""The group `fidelity`: the core definitions in every message that `local` leaves out."""

from __future__ import annotations

from collections.abc import Iterator

from ..definition import CORE
from ..tables import DEFINITIONS
from ..vector import Json
from . import (
    bitmaps,
    damage,
    grid_and_packing_types,
    grids,
    group_cases,
    kept_headers,
    large_messages,
    lists,
    local_values,
    mixed,
    model_sizes,
    old_local_parts,
    out_of_range,
    packed_values,
    padding,
    related_keys,
    section1_octets,
    short_sections,
    single_keys,
    sizes,
    special_codes,
    usual_headers,
)
from .requests import Requests
from .sequences import bodies, local_parts, operations

NAME = "fidelity"
SUBJECT = "Definitions 9, 10, 19 and 29 in every kind of message: read, encoded and edited"
# In the order of the files and of the lock. Each module is named for what its families vary.
_FAMILIES = (
    grids.shapes,
    bitmaps.patterns,
    packed_values.widths_and_scales,
    grids.catalogued,
    packed_values.scaled_constants,
    padding.after_the_end,
    padding.declared_lengths,
    grids.corners,
    packed_values.special_numbers,
    grid_and_packing_types.usual_forms,
    grid_and_packing_types.rare_forms,
    group_cases.written,
    sizes.past_two_octets,
    large_messages.forms_of_length,
    large_messages.rewritten_lengths,
    sizes.round_lengths,
    model_sizes.vectors,
    damage.of_each_kind,
    short_sections.far_too_few_bits,
    damage.in_each_body,
    short_sections.just_too_few_bits,
    short_sections.cut_in_their_fields,
    damage.in_a_large_message,
    out_of_range.vectors,
    kept_headers.through_encode,
    old_local_parts.replaced_by_encode,
    old_local_parts.of_all_ones,
    related_keys.set_together,
    single_keys.each_kind_in_a_full_body,
    related_keys.type_60,
    local_values.left_untouched,
    lists.parallel,
    single_keys.to_the_same_value,
    lists.resized,
    single_keys.each_key_in_a_full_body,
    kept_headers.through_edit,
    single_keys.among_other_values,
    related_keys.left_without_meaning,
    kept_headers.times,
    local_values.signs,
    local_values.expvers,
    section1_octets.other_lengths,
    section1_octets.cut_short,
    section1_octets.not_interpreted,
    kept_headers.dates,
    section1_octets.stray,
    old_local_parts.replaced_by_edit,
    local_parts.after_an_efi_version,
    lists.overfull,
    padding.inside_sections,
    special_codes.vectors,
    bodies.near_twins,
    local_parts.near_twins,
    local_parts.of_another_centre,
    operations.after_a_write,
    operations.after_a_refusal,
    bodies.after_a_scaled_length,
    bodies.between_two_others,
    bodies.twins_across_operations,
    operations.around_damage,
    local_parts.one_key_apart,
    local_parts.expvers_that_look_alike,
    local_parts.after_another_definition,
    operations.after_another_operation,
    operations.the_same_keys_again,
    mixed.vectors,
    usual_headers.kept,
    usual_headers.of_one_definition,
)


def vectors() -> Iterator[Json]:
    for number in CORE:
        requests = Requests(DEFINITIONS[number])
        for family in _FAMILIES:
            yield from family(requests)
