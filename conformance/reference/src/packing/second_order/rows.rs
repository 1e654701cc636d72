//! The grid's rows, which can be the groups, and of which every second one may run backwards.
//! Where the points are coded by column, the columns take their place.

use crate::bits::Bits;
use crate::error::Error;
use crate::grid::{Arrangement, Points};
use crate::packing::Demand;

/// The number of values in each row.
pub(super) fn lengths<'a>(demand: &'a Demand<'_>) -> Result<impl Iterator<Item = u64> + 'a, Error> {
    let grid =
        (demand.grid).ok_or_else(|| Error::not_read(4, "second-order rows of an unknown grid"))?;
    let bitmap: Option<Bits<'a>> = demand.bitmap;
    let mut end = 0;
    Ok(grid.lines().map(move |points| {
        end += points;
        bitmap.map_or(points, |bitmap| bitmap.ones(end - points, end))
    }))
}

/// The number of rows, and of those that have a value. A tiny message can declare 65,534 rows, so
/// they are gone through only where a list or a bitmap has something for each.
pub(super) fn counts(demand: &Demand<'_>) -> Result<(u64, u64), Error> {
    match (demand.grid.map(|grid| grid.arrangement), demand.bitmap) {
        (Some(Arrangement::Regular { lines, length: 1.. }), None) => {
            Ok((lines.into(), lines.into()))
        }
        _ => Ok(lengths(demand)?.fold((0, 0), |(rows, filled), length| {
            (rows + 1, filled + u64::from(length > 0))
        })),
    }
}

pub(super) fn reverse_values(values: &mut [f64], demand: &Demand<'_>) -> Result<(), Error> {
    let mut start = 0;
    for (row, length) in lengths(demand)?.enumerate() {
        let end = start + length as usize;
        if let (1, Some(row)) = (row % 2, values.get_mut(start..end)) {
            row.reverse();
        }
        start = end;
    }
    Ok(())
}

/// `bitmap` must have a bit for each of the points.
pub(super) fn reverse_bitmap(bitmap: Bits<'_>, points: &Points<'_>) -> Vec<u8> {
    let mut reversed = vec![0; bitmap.0.len()];
    let mut start = 0;
    for (row, length) in points.lines().enumerate() {
        let end = start + length;
        for point in start..end {
            let coded = if row % 2 == 1 {
                start + (end - 1 - point)
            } else {
                point
            };
            if bitmap.is_set(coded) {
                reversed[(point / 8) as usize] += 0x80 >> (point % 8);
            }
        }
        start = end;
    }
    reversed
}
