//! A reader that answers only the derived keys, and makes at most one mistake.

use std::fs;
use std::path::Path;

use grib1_conformance::runner::{Answer, Identity, Implementation, KeyType, Op, Reply};
use serde_json::{Value as Json, json};

use super::earth::Earth;
use super::grid::Grid;
use super::mistakes::Mistake::{self, *};
use super::octets::{Octets, Read, single};
use super::packing::{self, Scaling};
use super::sections::{self, Sections};
use super::{bitmap, lookup, parallels, projections, scan, second_order, spectral, time};

const MOST_POINTS: usize = 1 << 26;

/// A way in which correct readers differ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Habit {
    Plain,
    SinglePrecision,
    NcepEarth,
    /// WGS 84 for the oblate earth.
    Wgs84,
    SortedFrom180West,
    BackwardsFromGreenwich,
    ListsEdition2,
    RefusesDamage,
}

pub struct Reader {
    pub mistake: Mistake,
    pub habit: Habit,
}

impl Implementation for Reader {
    fn identity(&self) -> Identity {
        Identity::new("zoo", "1", &[Op::Decode, Op::Scan])
    }

    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
        Ok(self.answer(&sections::find(message, self.mistake)?, want)?)
    }

    fn decode_at(&mut self, message: &[u8], _: &[(String, KeyType)], at: &[[f64; 2]]) -> Answer {
        let sections = sections::find(message, self.mistake)?;
        let grid = Grid::read(sections.grid.ok_or("there is no grid")?, self.mistake)?;
        let (places, values) = (self.places(&grid)?, self.values(&sections)?);
        let mut reply = Reply::new();
        reply.add_key(
            "valuesAt",
            lookup::values(&grid, &places, &values, at, self.mistake),
        );
        Ok(reply)
    }

    fn scan(&mut self, path: &Path, want: &[(String, KeyType)]) -> Answer {
        self.scan_octets(&fs::read(path)?, want)
    }
}

impl Reader {
    pub fn scan_octets(&self, file: &[u8], want: &[(String, KeyType)]) -> Answer {
        let mut messages = scan::messages(file, self.habit == Habit::RefusesDamage, self.mistake)?;
        self.confuse(&mut messages);
        let mut reply = Reply::scanned();
        let first = messages.iter().flatten().next().map(|it| it.product.0);
        for message in messages {
            match message {
                Some(sections) => {
                    let product =
                        self.with_octets_of(first.unwrap_or_default(), sections.product.0);
                    let product = Octets(&product);
                    reply.add_message(self.answer(
                        &Sections {
                            product,
                            ..sections
                        },
                        want,
                    )?);
                }
                None if self.habit == Habit::ListsEdition2 => {
                    let mut other = Reply::new();
                    other.add_key("edition", 2);
                    reply.add_message(other);
                }
                None => (),
            }
        }
        Ok(reply)
    }

    /// A section 1, with what a mistake keeps of the first one in its file.
    fn with_octets_of(&self, first: &[u8], own: &[u8]) -> Vec<u8> {
        let kept = match self.mistake {
            FirstReferenceTimeKept => 12..17,
            FirstUnitKept => 17..18,
            FirstTimeRangeKept => 20..21,
            _ => 0..0,
        };
        [&own[..kept.start], &first[kept.clone()], &own[kept.end..]].concat()
    }

    /// The mistakes that let one message of a file bear on another.
    fn confuse(&self, messages: &mut Vec<Option<Sections>>) {
        match self.mistake {
            RepeatedHeaderDropped => messages.dedup_by_key(|it| it.as_ref().map(|it| it.product.0)),
            SameEndDropped => {
                messages.dedup_by_key(|it| time::validity(it.as_ref()?.product, Flawless))
            }
            SortedByHeader => messages.sort_by_key(|it| it.as_ref().map(|it| it.product.0)),
            _ => (),
        }
        let (mut grid, mut bitmap) = (None, None);
        for message in messages.iter_mut().flatten() {
            (grid, bitmap) = (grid.or(message.grid), message.bitmap.or(bitmap));
            match self.mistake {
                FirstGridKept => message.grid = grid,
                LastBitmapKept => message.bitmap = bitmap,
                _ => (),
            }
        }
    }

    fn answer(&self, sections: &Sections, want: &[(String, KeyType)]) -> Read<Reply> {
        let (product, mistake) = (sections.product, self.mistake);
        let validity = || time::validity(product, mistake).ok_or("the time is not understood");
        let start = || time::period_start(product, mistake).ok_or("the time is not understood");
        let values = self.values(sections)?;
        let mut reply = Reply::new();
        for (key, _) in want {
            let answer = match key.as_str() {
                "dataDate" => json!(time::reference(product, mistake).0),
                "dataTime" => json!(time::reference(product, mistake).1),
                "validityDate" | "periodEndDate" => json!(validity()?.0),
                "validityTime" | "periodEndTime" => json!(validity()?.1),
                "periodStartDate" => json!(start()?.0),
                "periodStartTime" => json!(start()?.1),
                "stepType" => json!(time::step_type(product, mistake)),
                "numberOfPoints" if mistake == MissingPointsNotCounted => {
                    json!(values.iter().flatten().count())
                }
                "numberOfPoints" => json!(values.len()),
                "values" => json!(values),
                "points" => self.points(sections, &values)?,
                "average" => {
                    let present = values.iter().flatten();
                    let count = match mistake {
                        AverageOverAllPoints => values.len(),
                        _ => present.clone().count(),
                    };
                    json!(present.sum::<f64>() / count as f64)
                }
                _ => {
                    reply.add_unsupported(key);
                    continue;
                }
            };
            reply.add_key(key, answer);
        }
        Ok(reply)
    }

    fn values(&self, sections: &Sections) -> Read<Vec<Option<f64>>> {
        let (data, mistake) = (sections.data, self.mistake);
        let scaling = Scaling::read(sections, self.habit == Habit::SinglePrecision, mistake);
        if data.has_flag(4, 128) && mistake != SpectralFlagIgnored {
            let grid = sections.grid.filter(|grid| grid.octet(6) == 50);
            let grid = grid.ok_or("there is no truncation")?;
            let values = spectral::values(grid, data, &scaling, mistake)?;
            return Ok(values.into_iter().map(Some).collect());
        }
        let lines = self.lines(sections)?;
        let points = lines.iter().sum();
        if points > MOST_POINTS {
            return Err("there are too many points");
        }
        if data.unsigned(5, 6) == (1 << 48) - 1 && mistake != MissingFieldUnknown {
            return Ok(vec![None; points]);
        }
        let is_second_order = data.has_flag(4, 64) && mistake != SecondOrderReadAsSimplePacking;
        let is_ignored = mistake == BitmapIgnoredIfConstant && data.octet(11) == 0;
        let present = (sections.bitmap.filter(|_| !is_ignored))
            .map(|section| bitmap::read(section, points, mistake))
            .transpose()?;
        let count_present = |start: usize, length: usize| match &present {
            Some(present) => present
                .iter()
                .skip(start)
                .take(length)
                .filter(|&&it| it)
                .count(),
            None => length,
        };
        let values = if is_second_order {
            let mut start = 0;
            let counts = Vec::from_iter(lines.iter().map(|&length| {
                start += length;
                if mistake == RowsIgnoreTheBitmap {
                    length
                } else {
                    count_present(start - length, length)
                }
            }));
            let mut numbers = second_order::numbers(data, &counts, mistake)?;
            second_order::straighten(data, &mut numbers, &counts, mistake);
            if mistake == ReversedRowsGiveZeros && data.has_flag(14, 4) {
                return Ok(vec![Some(0.0); points]);
            }
            numbers
                .into_iter()
                .map(|number| scaling.value(number))
                .collect()
        } else if data.has_flag(4, 16)
            && !matches!(
                mistake,
                IeeeReadAsSimplePacking | SecondOrderReadAsSimplePacking
            )
        {
            packing::ieee(data, count_present(0, points), &scaling, mistake)?
        } else {
            packing::simple(data, count_present(0, points), &scaling, mistake)?
        };
        Ok(match present {
            Some(present) => bitmap::spread(&values, &present, mistake),
            None => values.into_iter().map(Some).collect(),
        })
    }

    /// The number of points in each coded row or column. With no grid, all are in one.
    fn lines(&self, sections: &Sections) -> Read<Vec<usize>> {
        let Some(octets) = sections.grid else {
            let points = match sections.bitmap {
                Some(bitmap) => (8 * (bitmap.0.len() - 6)).checked_sub(bitmap.count(4, 1)),
                None => {
                    packing::bits_from(sections.data, 12).checked_div(sections.data.count(11, 1))
                }
            };
            return Ok(vec![points.ok_or("the number of points is unknown")?]);
        };
        let grid = Grid::read(octets, self.mistake)?;
        Ok(match self.mistake {
            PointCountOf16Bits => vec![grid.points() % 65536],
            ReducedRowsOfEqualLength if grid.is_reduced => {
                vec![grid.points() / grid.rows.len(); grid.rows.len()]
            }
            _ => grid.lines(),
        })
    }

    fn places(&self, grid: &Grid) -> Read<Vec<parallels::Place>> {
        let mistake = self.mistake;
        match grid.kind {
            0 | 4 | 10 | 14 => parallels::places(grid, mistake),
            1 | 3 | 5 => Ok(projections::places(
                grid,
                Earth::of(grid, self.habit, mistake),
                mistake,
            )),
            _ => Err("the type of grid is unknown"),
        }
    }

    fn points(&self, sections: &Sections, values: &[Option<f64>]) -> Read<Json> {
        let mistake = self.mistake;
        let grid = Grid::read(sections.grid.ok_or("there is no grid")?, mistake)?;
        let mut places = self.places(&grid)?;
        if mistake == LongitudesSortedWithoutValues && !grid.is_by_column {
            for row in places.chunks_mut(grid.rows[0]) {
                row.sort_by(|a, b| a.1.rem_euclid(360.0).total_cmp(&b.1.rem_euclid(360.0)));
            }
        }
        let mut values = values.to_vec();
        if mistake == BitmapNotTurnedWithTheGrid && grid.runs_north {
            let turned =
                Vec::from_iter(values.rchunks(grid.rows[0]).flatten().map(Option::is_some));
            let present = Vec::from_iter(values.iter().flatten().copied());
            values = bitmap::spread(&present, &turned, mistake);
        }
        let point = |((latitude, longitude), value): ((f64, f64), _)| match self.habit {
            Habit::SinglePrecision => (single(latitude), single(longitude), value),
            Habit::SortedFrom180West => (
                latitude,
                (longitude + 180.0).rem_euclid(360.0) - 180.0,
                value,
            ),
            Habit::BackwardsFromGreenwich => (latitude, longitude.rem_euclid(360.0), value),
            _ => (latitude, longitude, value),
        };
        let mut points = Vec::from_iter(places.into_iter().zip(values).map(point));
        if points.iter().any(|point| !(point.0 + point.1).is_finite()) {
            return Err("a point has no place");
        }
        match self.habit {
            Habit::SortedFrom180West => points.sort_by(|a, b| a.1.total_cmp(&b.1)),
            Habit::BackwardsFromGreenwich => points.reverse(),
            _ => (),
        }
        Ok(json!(points))
    }
}
