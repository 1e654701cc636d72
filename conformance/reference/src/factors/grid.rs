//! The factors of section 2.

use super::{FactorValue, List, coded, has_marker};
use crate::grid::{Area, CIRCLE, Corner, Layout, Scanning, Shape};
use crate::{CodedKey, Field, Value};

pub fn add(found: &mut List, field: &Field<'_>, keys: &[CodedKey], section: Option<&[u8]>) {
    if let Ok(points) = field.number_of_points() {
        (found.about("size")).number("the number of points", points as f64);
    }
    let (Some(grid), Some(section)) = (&field.grid, section) else {
        return found
            .about("grid")
            .form("the message has no section 2", true);
    };
    let keys = &keys[..keys.partition_point(|key| key.section == 2)];
    let mut angles = Vec::new();
    for key in keys {
        let subject = subject_of(key.name);
        found.about(subject).key(key, section);
        if let ("corners" | "projection", &Value::Int(angle)) = (subject, &key.value) {
            angles.extend((key.name != "projectionCentreFlag").then_some(angle));
        }
    }
    (found.about("sign")).form(
        "an angle of the grid is negative",
        angles.iter().any(|&angle| angle < 0),
    );
    let mut corners = found.about("corners");
    corners.form(
        "an angle of the grid is just below 0",
        angles.iter().any(|angle| (-999..0).contains(angle)),
    );
    corners.form(
        "an angle of the grid has three decimals",
        angles.iter().any(|angle| angle % 10 != 0),
    );
    let mut lists = found.about("section 2");
    lists.number("the length of section 2", section.len() as f64);
    let fixed = Layout::of(grid.type_number).full_length();
    let used = keys
        .iter()
        .map(|key| *key.octets.end())
        .fold(fixed, usize::max);
    lists.form("section 2 is padded", section.len() > used);
    let has_vertical = keys.iter().any(|key| key.name == "pv");
    lists.form("the grid has vertical coordinates", has_vertical);
    (found.about("markers")).form("section 2 holds GRIB or 7777", has_marker(section));
    let mut kind = found.about("grid");
    kind.form("the grid is reduced", grid.row_lengths().len() > 0);
    kind.form("the grid is rotated", grid.rotation.is_some());

    let rows = Vec::from_iter(grid.row_lengths());
    let is_lopsided = !rows.iter().eq(rows.iter().rev());
    (found.about("size")).form("pl is not the same from both ends", is_lopsided);

    let plane = match grid.shape {
        Shape::LatLon(grid) => return add_area(found, grid.area, &rows, Some(grid.dj)),
        Shape::Gaussian(grid) => return add_area(found, grid.area, &rows, None),
        Shape::Mercator(grid) => {
            add_row(
                found,
                grid.plane.first,
                grid.plane.scanning,
                span(grid.plane.first, grid.last, grid.plane.scanning),
            );
            grid.plane
        }
        Shape::Lambert(grid) => {
            let [one, other] = grid.standard_parallels;
            found
                .about("projection")
                .form("the cone cuts at two latitudes", one != other);
            let is_south = coded(keys, "projectionCentreFlag").is_some_and(|flag| flag & 0x80 != 0);
            add_cone(found, grid.plane.first, grid.orientation, is_south);
            grid.plane
        }
        Shape::Polar(grid) => {
            add_cone(found, grid.plane.first, grid.orientation, grid.south);
            grid.plane
        }
        _ => {
            let [j, k, m] = ["J", "K", "M"].map(|name| coded(keys, name));
            return (found.about("size"))
                .form("the truncation is not triangular", j != k || j != m);
        }
    };
    found
        .about("grid")
        .add("the grid is a projection", FactorValue::Holds);
    found
        .about("projection")
        .form("the earth is oblate", plane.oblate);
    let mut lengths = found.about("increments");
    lengths.form("the grid lengths differ", plane.dx != plane.dy);
    let [dx, dy] = [plane.dx, plane.dy].map(|length| length.unwrap_or(0));
    lengths.number("the longer grid length", dx.max(dy));
    lengths.form(
        "a grid length is not in whole kilometres",
        dx % 1000 + dy % 1000 > 0,
    );
    add_layout(found, Some(plane.nx), Some(plane.ny), plane.scanning);
}

fn subject_of(key: &'static str) -> &'static str {
    match key {
        "dataRepresentationType" => "grid",
        "Ni" | "Nj" | "Nx" | "Ny" | "J" | "K" | "M" | "N" | "pl" => "size",
        "NV" | "numberOfVerticalCoordinateValues" | "pvlLocation" | "pv" => "section 2",
        "scanningMode" => "scanning",
        "resolutionAndComponentFlags" => "increments",
        "LoV" | "orientationOfTheGrid" | "projectionCentreFlag" => "projection",
        _ if key.ends_with("GridPoint") => "corners",
        _ if key.ends_with("Pole") || key.starts_with("Latin") => "projection",
        _ if key.ends_with("Increment") || key.ends_with("InMetres") => "increments",
        _ => key,
    }
}

/// `dj` is `None` for a Gaussian grid, whose rows are not evenly spaced.
fn add_area(found: &mut List, area: Area, rows: &[u16], dj: Option<Option<u16>>) {
    let Area { first, last, .. } = area;
    add_layout(found, area.ni, area.nj, area.scanning);
    let width = area.longitude_span();
    add_row(found, first, area.scanning, width);
    let height = (last.latitude - first.latitude).abs();
    let mut corners = found.about("corners");
    corners.number(
        "the span of a column in degrees",
        f64::from(height) / 1000.0,
    );
    corners.form(
        "rows run east to a last longitude below the first",
        !area.scanning.westward() && last.longitude < first.longitude,
    );
    corners.form(
        "a row lies on a pole",
        first.latitude.abs().max(last.latitude.abs()) == CIRCLE / 4,
    );
    corners.form(
        "the rows lie evenly about the equator",
        first.latitude == -last.latitude,
    );

    let is_uneven = |span: i32, points: Option<u16>| {
        points.is_some_and(|n| n > 1 && span % (i32::from(n) - 1) != 0)
    };
    // The rows of a global reduced grid close the circle, whatever its last longitude.
    let longest = i32::from(rows.iter().copied().max().unwrap_or(1).max(1));
    let is_global = width + CIRCLE / longest + 2 >= CIRCLE;
    let is_uneven_row = |&points: &u16| match is_global {
        true => is_uneven(CIRCLE, points.checked_add(1)),
        false => is_uneven(width, Some(points)),
    };
    let mut increments = found.about("increments");
    increments.form("the increments are not given", !area.increments_given);
    increments.form(
        "the step along a row is no whole number of millidegrees",
        is_uneven(width, area.ni) || rows.iter().any(is_uneven_row),
    );
    if let Some(dj) = dj {
        increments.form(
            "the step between rows is no whole number of millidegrees",
            is_uneven(height, area.nj),
        );
        increments.form("the increments differ", area.di != dj);
    }
}

fn add_layout(found: &mut List, ni: Option<u16>, nj: Option<u16>, scanning: Scanning) {
    let mut order = found.about("scanning");
    order.form("rows run from east to west", scanning.westward());
    order.form("columns run from south to north", scanning.northward());
    order.form("points run column by column", scanning.by_column());
    if let (Some(ni), Some(nj)) = (ni, nj) {
        let mut size = found.about("size");
        size.number("the grid's shorter side", ni.min(nj));
        size.number("the grid's longer side", ni.max(nj));
        size.form("the grid is square", ni == nj);
    }
}

fn span(first: Corner, last: Corner, scanning: Scanning) -> i32 {
    let east = last.longitude - first.longitude;
    (if scanning.westward() { -east } else { east }).rem_euclid(CIRCLE)
}

/// For a row that starts at `first`, and runs `width` millidegrees.
fn add_row(found: &mut List, first: Corner, scanning: Scanning, width: i32) {
    let west = first.longitude - if scanning.westward() { width } else { 0 };
    let crosses = |meridian: i32| (1..width).contains(&(meridian - west).rem_euclid(CIRCLE));
    let mut corners = found.about("corners");
    corners.number("the span of a row in degrees", f64::from(width) / 1000.0);
    corners.form("a row crosses 0 degrees", crosses(0));
    corners.form("a row crosses 180 degrees", crosses(CIRCLE / 2));
}

fn add_cone(found: &mut List, first: Corner, orientation: i32, is_south: bool) {
    let mut projection = found.about("projection");
    projection.form("the projection is about the south pole", is_south);
    projection.form(
        "the first point is in the other hemisphere",
        (first.latitude < 0) != is_south,
    );
    let east = f64::from(first.longitude - orientation) / 1000.0;
    projection.number(
        "the angle from the orientation to the first point",
        east.abs(),
    );
}
