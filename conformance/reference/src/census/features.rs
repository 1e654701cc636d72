//! The features of a message, under the names and in the classes of the census.

use std::borrow::Cow;
use std::cmp::Ordering;

use grib1_local::message::Message;

use super::{Feature, LOCAL_DEFINITION};
use crate::grid::{Area, Corner, Grid, Scanning, Shape};
use crate::packing::{BINARY_SCALE, INTEGERS};
use crate::{Field, Packing};

/// No file of the census is longer.
const LONGEST_FILE: usize = 4 << 20;

/// The features of the message that `octets` start with. A message that cannot be read, or that is
/// longer than any file of the census, has one feature, which the census does not count.
pub fn of_message(octets: &[u8]) -> Vec<Feature> {
    let read = |message| Some((message, Field::read(&message).ok()?));
    let Some((message, field)) = Message::parse(octets).ok().and_then(read) else {
        return vec![Feature::new("damaged", "yes")];
    };
    if message.octets().len() > LONGEST_FILE {
        return vec![Feature::new("over 4 MiB", "yes")];
    }
    let mut found = List::default();
    let sections = [message.section1(), message.data()].into_iter();
    let mut sections = sections.chain(message.grid()).chain(message.bitmap());
    found.flag(
        "a section of odd length",
        sections.any(|section| section.len() % 2 == 1),
    );
    add_section1(&mut found, message.section1(), &field);
    match field.grid.as_ref().zip(message.grid()) {
        Some((grid, section)) => add_grid(&mut found, grid, section),
        None => found.add("grid type", "no section 2"),
    }
    add_data(&mut found, &message, &field);
    found.0
}

/// The feature of the octets that come before a message in a file.
pub fn of_gap(gap: &[u8]) -> Feature {
    let value = match gap {
        [] => "nothing",
        _ if gap.iter().all(|&octet| octet == 0) => "zeros",
        _ => "other octets",
    };
    Feature::new("before the message", value)
}

#[derive(Default)]
struct List(Vec<Feature>);

impl List {
    fn add(&mut self, name: impl Into<Cow<'static, str>>, value: impl Into<Cow<'static, str>>) {
        self.0.push(Feature::new(name, value));
    }

    fn flag(&mut self, name: impl Into<Cow<'static, str>>, holds: bool) {
        self.add(name, if holds { "yes" } else { "no" });
    }

    fn number(&mut self, name: impl Into<Cow<'static, str>>, number: u8) {
        self.add(name, number.to_string());
    }
}

fn sign(number: i32) -> &'static str {
    match number.cmp(&0) {
        Ordering::Less => "negative",
        Ordering::Equal => "0",
        Ordering::Greater => "positive",
    }
}

fn decimal_scale(section1: &[u8]) -> i32 {
    crate::field::DECIMAL_SCALE.signed(section1)
}

fn add_section1(found: &mut List, section: &[u8], Field { time, .. }: &Field<'_>) {
    let octet = |number: usize| section.get(number - 1).copied().unwrap_or(0);
    match section.len() {
        length @ ..=40 => found.number("section 1 length", length as u8),
        _ => found.add("section 1 length", "over 40"),
    }
    if section.len() > 40 && (octet(5) == 98 || octet(26) == 98) {
        found.number(LOCAL_DEFINITION, octet(41));
    }
    found.number("level type", octet(10));
    found.number("century", time.century);
    match time.year_of_century {
        1..=99 => found.add("year of century", "1 to 99"),
        year => found.number("year of century", year),
    }
    found.add("minute", sign(time.reference.minute.into()));
    found.number("time unit", time.unit);
    found.number("time range", time.range);
    match time.p1 {
        ..128 => found.add("P1", "under 128"),
        _ => found.add("P1", "128 or more"),
    }
    found.add("decimal scale", sign(decimal_scale(section)));
}

fn add_grid(found: &mut List, grid: &Grid<'_>, section: &[u8]) {
    found.number("grid type", grid.type_number);
    let of_type = |name: &str| format!("grid type {}: {name}", grid.type_number);
    let octet = |number: usize| section.get(number - 1).copied().unwrap_or(0);
    let of_area = |area: Area| (area.first, area.scanning, [area.ni, area.nj]);
    let (first, Scanning(mode), sides): (Corner, _, _) = match grid.shape {
        Shape::LatLon(grid) => {
            add_row(found, grid.area);
            let rise = grid.area.last.latitude - grid.area.first.latitude;
            found.flag(
                "latitudes against the scanning mode",
                rise != 0 && (rise > 0) != grid.area.scanning.northward(),
            );
            found.flag("Dj with a sign bit", grid.dj.is_some_and(|dj| dj >= 0x8000));
            of_area(grid.area)
        }
        Shape::Gaussian(grid) => {
            add_row(found, grid.area);
            of_area(grid.area)
        }
        Shape::Mercator(grid) => {
            let plane = grid.plane;
            (plane.first, plane.scanning, [plane.nx, plane.ny].map(Some))
        }
        Shape::Lambert(crate::grid::Lambert { plane, .. })
        | Shape::Polar(crate::grid::Polar { plane, .. }) => {
            if let Shape::Lambert(cone) = grid.shape {
                let [one, other] = cone.standard_parallels;
                found.flag(of_type("secant"), one != other);
            }
            found.flag(of_type("south pole"), octet(27) & 0x80 != 0);
            found.flag(of_type("unequal lengths"), plane.dx != plane.dy);
            (plane.first, plane.scanning, [plane.nx, plane.ny].map(Some))
        }
        _ => return,
    };
    found.add(of_type("first latitude"), sign(first.latitude));
    match first.longitude {
        180_001.. => found.add(of_type("first longitude"), "over 180"),
        longitude => found.add(of_type("first longitude"), sign(longitude)),
    }
    found.flag(of_type("oblate earth"), octet(17) & 0x40 != 0);
    found.flag(of_type("reduced"), sides.contains(&None));
    found.number(of_type("scanning mode"), mode);
    found.flag("one row, column or point", sides.contains(&Some(1)));
    match octet(4) {
        1..=254 => found.add("vertical coordinates", "1 to 254"),
        count => found.number("vertical coordinates", count),
    }
}

fn add_row(found: &mut List, area: Area) {
    let Some(steps @ 1..) = area.ni.map(|ni| i64::from(ni) - 1) else {
        return;
    };
    let span = i64::from(area.longitude_span());
    let increment = match area.di.map(|di| (i64::from(di) * steps - span).abs()) {
        None => "65535",
        _ if !area.increments_given => "flagged as not given",
        Some(0) => "exact",
        Some(miss) if miss <= steps + 1 => "rounded",
        Some(_) => "misses the corner",
    };
    found.add("Di", increment);
    found.flag(
        "last longitude below the first, eastward",
        !area.scanning.westward() && area.last.longitude < area.first.longitude,
    );
}

fn add_data(found: &mut List, message: &Message<'_>, field: &Field<'_>) {
    let bitmap = match field.bitmap {
        None => "none",
        Some(bitmap) if bitmap.is_catalogued() => "predefined",
        Some(_) => "given",
    };
    found.add("bitmap", bitmap);
    let packing = match field.data.packing {
        Packing::Simple | Packing::AllMissing => "simple",
        Packing::SecondOrder(_) => "second-order",
        Packing::SpectralSimple => "spectral simple",
        Packing::SpectralComplex => "spectral complex",
        Packing::Ieee(_) | Packing::NotRead(_) => "IEEE or matrix",
    };
    found.add("packing", packing);
    let Some(&[flags, _, _, exponent, high, middle, low]) = message.data().get(3..10) else {
        return;
    };
    // IEEE packing has the flag as a part of its own mark.
    let has_integers = flags & INTEGERS != 0 && packing != "IEEE or matrix";
    found.flag("flag for integers", has_integers);
    if packing != "simple" {
        return;
    }
    found.number("bits per value", field.data.width);
    found.add("binary scale", sign(BINARY_SCALE.signed(message.data())));
    let reference = match (exponent, [high, middle, low]) {
        (_, [0, 0, 0]) => 0,
        (0x80.., _) => -1,
        _ => 1,
    };
    found.add("reference value", sign(reference));
    if field.data.width == 0 {
        let value = match (bitmap != "none", decimal_scale(message.section1()) != 0) {
            (false, false) => "with neither",
            (true, false) => "with a bitmap",
            (false, true) => "with a decimal scale",
            (true, true) => {
                found.add("constant field", "with a bitmap");
                "with a decimal scale"
            }
        };
        found.add("constant field", value);
    }
}
