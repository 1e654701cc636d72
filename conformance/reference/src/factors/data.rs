//! The factors of sections 3 and 4.

use super::{FactorValue, List, coded, extremes, has_marker};
use crate::{CodedKey, Field, Packing, Room, Sections, Value};

/// A larger field is not unpacked, nor searched for markers.
const SMALL_FIELD: u64 = 5000;

pub fn add(found: &mut List, field: &Field<'_>, keys: &[CodedKey], sections: Sections<'_>) {
    for key in keys.iter().filter(|key| key.section > 2) {
        let subject = match key.name {
            _ if key.section == 3 => "bitmap",
            "binaryScaleFactor" | "referenceValue" | "bitsPerValue" => key.name,
            "precision" => "bitsPerValue",
            // Its parts are factors of their own.
            "dataFlag" => continue,
            _ => "groups and subsets",
        };
        let section = sections.bitmap.filter(|_| key.section == 3);
        found
            .about(subject)
            .key(key, section.unwrap_or(sections.data));
    }
    let counts = field.counts().unwrap_or_default();
    if let (Some(points), Some(values)) = (counts.points, counts.values) {
        let is_empty = values == 0 || field.data.packing == Packing::AllMissing;
        let mut about = found.about("bitmap");
        about.form("some points are missing", values < points || is_empty);
        about.form("all points are missing", is_empty);
    }
    if let (Some(bitmap), Some(section)) = (field.bitmap, sections.bitmap) {
        let mut about = found.about("bitmap");
        about.form("the message has a bitmap", true);
        about.form("the bitmap is a predefined one", bitmap.is_catalogued());
        about.number("the length of section 3", section.len() as f64);
        let is_padded = counts.bitmap.is_some_and(|room| room.found > room.needed);
        about.form("section 3 has more bits than points", is_padded);
    }

    let flags = coded(keys, "dataFlag").unwrap_or(0);
    let packing = match field.data.packing {
        Packing::Simple => "simple",
        Packing::Ieee(_) => "IEEE",
        Packing::SecondOrder(_) => "second-order",
        Packing::SpectralSimple => "simple spectral",
        Packing::SpectralComplex => "complex spectral",
        Packing::AllMissing => "the mark of a missing field",
        _ => "unknown",
    };
    found
        .about("packing")
        .add("the packing", FactorValue::Text(packing.into()));
    // IEEE packing has the flag as a part of its own mark.
    let has_integers = flags & 0x20 != 0 && packing != "IEEE";
    (found.about("integers")).form("the flag for integers is set", has_integers);
    let mut length = found.about("section 4");
    length.number("the length of section 4", sections.data_length as f64);
    found.about("unused bits").number(
        "the count of unused bits in section 4",
        (flags & 0x0f) as f64,
    );
    let is_padded = counts
        .data
        .is_some_and(|room| room.found >= room.needed + 16);
    found
        .about("padding")
        .form("section 4 is padded", is_padded);
    let is_roomy = |room: Room, each: u64| each > 0 && room.found >= room.needed + each;
    let has_spare_room = counts.bitmap.is_some_and(|room| is_roomy(room, 1))
        || field.data.packing == Packing::Simple
            && counts
                .data
                .is_some_and(|room| is_roomy(room, field.data.width.into()));
    (found.about("padding")).form(
        "section 3 or 4 has room for more than the grid's points",
        has_spare_room,
    );
    if let Some(form) = coded(keys, "extendedFlag") {
        let mut about = found.about("groups and subsets");
        about.form("the groups have a secondary bitmap", form & 0x20 != 0);
        about.form("the groups differ in width", form & 0x10 != 0);
        about.form("the groups are in ECMWF's extended form", form & 0x08 != 0);
        about.form("every other row is reversed", form & 0x04 != 0);
        about.number("the order of the differences", (form & 0x03) as f64);
    }
    if let Some(&[exponent, first, _, last]) = sections.data.get(6..10) {
        let mut about = found.about("referenceValue");
        about.number(
            "the exponent of the reference value",
            i32::from(exponent & 0x7f) - 64,
        );
        about.form("the reference value uses its last octet", last != 0);
        about.form(
            "the reference value is not normalised",
            first < 0x10 && exponent != 0,
        );
    }
    if sections.data_length as u64 <= SMALL_FIELD {
        (found.about("markers")).form("section 4 holds GRIB or 7777", has_marker(sections.data));
    }
    if let Ok(values) = field.clone().with_most_points(SMALL_FIELD).values() {
        add_values(
            found,
            field,
            keys,
            &Vec::from_iter(values.into_iter().flatten()),
        );
    }
}

fn add_values(found: &mut List, field: &Field<'_>, keys: &[CodedKey], values: &[f64]) {
    let Some((least, greatest)) = extremes(values.iter().copied()) else {
        return;
    };
    let mut about = found.about("values");
    about.number("the least value", least);
    about.number("the largest magnitude", least.abs().max(greatest.abs()));
    let mut about = found.about("special values");
    about.form("a value is 0", values.contains(&0.0));
    about.form("a value is 9999", values.contains(&9999.0));
    if let Packing::SecondOrder(form) = field.data.packing {
        let outline = field.outline();
        let points = outline.grid_points();
        let demand = outline.demand(values.len() as u64, points.as_ref());
        let has_one = form.has_constant_group(&field.data, &demand);
        (found.about("groups and subsets")).form("a group's values take no bits", has_one);
    }
    let width = i32::from(field.data.width);
    let mut about = found.about("bitsPerValue");
    about.form("the field is constant", least == greatest);
    let reference = keys.iter().find(|key| key.name == "referenceValue");
    if let (Packing::Simple, 1.., Some(&Value::Float(reference)), Some(scale)) = (
        field.data.packing,
        width,
        reference.map(|key| &key.value),
        coded(keys, "binaryScaleFactor"),
    ) {
        let top = (greatest / field.packing_step() - reference / 2_f64.powi(scale as i32)).round();
        about.form(
            "a packed number is all ones",
            top == 2_f64.powi(width) - 1.0,
        );
    }
}
