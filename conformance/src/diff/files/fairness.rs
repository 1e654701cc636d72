//! What the rulings let a library do with a message that `check` accepts: refuse it, or answer otherwise.

use grib1_local::message::Message;
use grib1_reference::factors::{self, FactorValue};
use grib1_reference::grid::{Area, Plane, Shape};
use grib1_reference::tolerance::PLACE_DEGREES;
use grib1_reference::{Description, Field, Grid, Packing, Place, Value};

use crate::files::{Finding, rules};

/// In metres. NCEP's is as common as that of code table 7.
const OTHER_RADIUS: u32 = 6_371_200;
/// In metres. On a longer grid the usual spheroids give different places.
const LONGEST_OBLATE_GRID: u64 = 3_000_000;
/// In millidegrees.
const CIRCLE: i32 = 360_000;
/// Well inside the range of a 32-bit real.
const SAFE_MAGNITUDES: std::ops::Range<f64> = 1e-30..1e30;
const IRREGULAR_FORMS: [&str; 4] = [
    "section 2 is padded",
    "section 3 has more bits than points",
    "the truncation is not triangular",
    "the date is a climate date",
];

/// A coded key of sections 2 to 4 that is a whole number, or else 0.
pub fn number(field: &Field<'_>, key: &str) -> i64 {
    match field.key(key) {
        Ok(Some(Value::Int(number))) => number,
        _ => 0,
    }
}

/// Whether the message has a form for which the suite's vectors allow a refusal.
pub fn may_be_refused(message: &[u8], field: &Field<'_>, notes: &[Finding]) -> bool {
    let is_excuse =
        |note: &Finding| ![&rules::TYPE_60_LENGTH, &rules::SCALED_CONSTANT].contains(&note.rule);
    let is_irregular = |factor: &factors::Factor| match factor.value {
        FactorValue::Number(number) => number == 0.0 && number.is_sign_negative(),
        _ => IRREGULAR_FORMS.contains(&&*factor.name),
    };
    let section1 = Message::parse(message).map_or(&[][..], |it| it.section1());
    let (time, packing) = (field.time, field.data.packing);
    let room = field.counts().ok().and_then(|counts| counts.data);
    // A description lists every value.
    let has_quirks = field
        .number_of_points()
        .is_ok_and(|points| points <= 1 << 21)
        && Description::read(message).is_ok_and(|it| !it.quirks.is_empty());
    has_quirks
        || notes.iter().any(is_excuse)
        || factors::of_message(message).iter().any(is_irregular)
        || section1.get(7).is_some_and(|flags| flags & 0x3f != 0)
        || section1.iter().take(40).skip(28).any(|&octet| octet != 0)
        || matches!(
            (time.range, time.p1, time.p2),
            (0 | 1, _, 1..) | (1, 1.., _)
        )
        || matches!(packing, Packing::Simple | Packing::Ieee(_))
            && room.is_some_and(|it| it.found != it.needed)
        || matches!(packing, Packing::Ieee(_)) && number(field, "dataFlag") & 0x0f != 0
        || !matches!(packing, Packing::Ieee(_)) && field.data.width > 32
        || packing == Packing::AllMissing
        || (field.grid.as_ref()).is_none_or(|grid| is_irregular_grid(field, grid))
}

fn is_irregular_grid(field: &Field<'_>, grid: &Grid<'_>) -> bool {
    // An increment is there if and only if the flag says so, and is rounded to the nearest.
    let is_off = |area: &Area, increment: Option<u16>, points: Option<u16>, span: i32| match (
        increment, points,
    ) {
        (_, None) => false,
        (Some(increment), Some(points @ 2..)) if area.increments_given => {
            (f64::from(increment) - f64::from(span) / f64::from(points - 1)).abs() > 0.51
        }
        _ => increment.is_some() != area.increments_given,
    };
    let has_odd_row = |area: &Area| is_off(area, area.di, area.ni, area.longitude_span());
    let is_odd = match grid.shape {
        Shape::LatLon(it) => {
            let height = (it.area.last.latitude - it.area.first.latitude).abs();
            has_odd_row(&it.area)
                || is_off(
                    &it.area,
                    it.dj,
                    it.area.nj.filter(|_| it.area.ni.is_some()),
                    height,
                )
        }
        Shape::Gaussian(it) => {
            has_odd_row(&it.area)
                || grid.rotation.is_some()
                || it.area.first.latitude.abs() == CIRCLE / 4
        }
        _ => false,
    };
    is_odd
        || number(field, "scanningMode") & 0x1f != 0
        || number(field, "pvlLocation") == 0
        || number(field, "NV") == 255
        || grid.row_lengths().any(|length| length == 0)
}

/// Why the values cannot be judged, if they cannot.
pub fn doubt_about_values(field: &Field<'_>, largest: f64) -> Option<&'static str> {
    let Some(grid) = (field.grid.as_ref()).filter(|grid| grid.shape != Shape::Unknown) else {
        return Some("only its centre knows the grid");
    };
    let is_safe = |number: f64| number == 0.0 || SAFE_MAGNITUDES.contains(&number);
    let (scale, form) = (field.data.decimal_scale(), number(field, "extendedFlag"));
    let is_disputed = match field.data.packing {
        Packing::Ieee(_) | Packing::SpectralSimple => scale != 0,
        Packing::SpectralComplex => {
            let [j, k, m, js, ks, ms] =
                ["J", "K", "M", "JS", "KS", "MS"].map(|it| number(field, it));
            scale != 0 || [k, m, ks, ms] != [j, j, js, js] || js == j
        }
        // Reversed rows under a bitmap, and rows that all have one width.
        Packing::SecondOrder(_) => form & 0x04 != 0 && field.bitmap.is_some() || form & 0x38 == 0,
        _ => false,
    };
    let listed: u64 = grid.row_lengths().map(u64::from).sum();
    let room = field.counts().ok().and_then(|counts| counts.data);
    if is_disputed || room.is_some_and(|room| room.found < room.needed) {
        Some("sources disagree on this form of packing")
    } else if listed > 0 && field.number_of_points().ok() != Some(listed) {
        Some("a part of a reduced Gaussian grid is counted in two ways")
    } else if !is_safe(largest)
        || !is_safe(field.packing_step())
        || scale.abs() > 30
        || !is_safe(largest * 10_f64.powi(scale))
    {
        Some("they strain a 32-bit real")
    } else {
        None
    }
}

/// Why the places cannot be judged, if they cannot.
pub fn doubt_about_places(field: &Field<'_>, notes: &[Finding]) -> Option<&'static str> {
    let grid = field.grid.as_ref().filter(|_| !field.has_harmonics())?;
    let last_place = |field: &Field<'_>| {
        field
            .sample(2)
            .ok()?
            .pop()
            .map(|(latitude, longitude, _)| Place {
                latitude,
                longitude,
            })
    };
    let Some(last) = last_place(field) else {
        return Some("our reader does not place this grid");
    };
    let misses_corner = match grid.shape {
        Shape::Mercator(it) => {
            let [latitude, longitude] =
                [it.last.latitude, it.last.longitude].map(|it| f64::from(it) / 1000.0);
            let mut ends = on_other_sphere(field)
                .and_then(|it| last_place(&it))
                .into_iter()
                .chain([last]);
            ends.all(|end| {
                end.arc_to(Place {
                    latitude,
                    longitude,
                }) > PLACE_DEGREES
            })
        }
        _ => notes.iter().any(|note| note.rule == &rules::LAST_CORNER),
    };
    let is_disputed = match grid.shape {
        Shape::Gaussian(it) if it.area.ni.is_none() => {
            let longest = i32::from(grid.row_lengths().max().unwrap_or(0).max(1));
            it.area.nj.map(u32::from) != Some(2 * u32::from(it.n))
                || it.area.first.longitude != 0
                || CIRCLE - it.area.longitude_span() > CIRCLE / longest + 1
        }
        shape => {
            (shape.area()).is_some_and(|it| (it.last.longitude - it.first.longitude).abs() > CIRCLE)
        }
    };
    let is_too_long = plane(&mut { grid.shape }).is_some_and(|it| {
        let length =
            |points: u16, step: Option<u32>| u64::from(points) * u64::from(step.unwrap_or(0));
        it.oblate && length(it.nx, it.dx).max(length(it.ny, it.dy)) > LONGEST_OBLATE_GRID
    });
    if misses_corner {
        Some("the grid's steps miss its last corner")
    } else {
        (is_disputed || is_too_long).then_some("sources disagree on the places of such a grid")
    }
}

pub fn plane(shape: &mut Shape) -> Option<&mut Plane> {
    match shape {
        Shape::Mercator(grid) => Some(&mut grid.plane),
        Shape::Lambert(grid) => Some(&mut grid.plane),
        Shape::Polar(grid) => Some(&mut grid.plane),
        _ => None,
    }
}

/// The field as NCEP places it, if it is a projection of the sphere.
pub fn on_other_sphere<'a>(field: &Field<'a>) -> Option<Field<'a>> {
    let mut field = field.clone();
    plane(&mut field.grid.as_mut()?.shape)
        .filter(|plane| !plane.oblate)?
        .radius = OTHER_RADIUS;
    Some(field)
}

/// Whether the two spheres put a corner of the grid in different places.
pub fn depends_on_radius(field: &Field<'_>) -> bool {
    let samples =
        on_other_sphere(field).and_then(|other| field.sample(64).ok().zip(other.sample(64).ok()));
    let place = |(latitude, longitude, _)| Place {
        latitude,
        longitude,
    };
    samples.is_some_and(|(own, other)| {
        (own.into_iter().zip(other))
            .any(|(own, other)| place(own).arc_to(place(other)) > 0.65 * PLACE_DEGREES)
    })
}

/// Whether libraries turn such a grid round, or start its rows at another meridian.
pub fn may_be_reordered(field: &Field<'_>) -> bool {
    match field.grid.as_ref().map(|grid| grid.shape) {
        Some(Shape::Spectral(_)) => false,
        Some(shape) if number(field, "scanningMode") == 0 => shape.area().is_none_or(|area| {
            area.first.longitude.rem_euclid(CIRCLE / 2) + area.longitude_span() >= CIRCLE / 2
        }),
        _ => true,
    }
}

/// Complex spectral values without the weight on the last degree of the subset.
pub fn unweighted(field: &Field<'_>, mut values: Vec<Option<f64>>) -> Vec<Option<f64>> {
    let [whole, subset, power] = ["J", "JS", "P"].map(|key| number(field, key));
    let weight = ((subset * (subset + 1)).max(1) as f64).powf(power as f64 / 1000.0);
    let degrees = (0..=whole).flat_map(|m| m..=whole).flat_map(|n| [n, n]);
    for (value, _) in values.iter_mut().zip(degrees).filter(|it| it.1 == subset) {
        *value = value.map(|value| value * weight);
    }
    values
}
