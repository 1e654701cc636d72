//! Keeps the bitmap and the data in step with the number of points.

use super::{DataSection, Description, GridSection, Packed, impossible};
use crate::bits::WIDEST;
use crate::error::Error;
use crate::field::{Field, MOST_POINTS};

impl Description {
    /// The number of points, missing ones included, if the message shows it.
    pub fn points(&self) -> Option<u64> {
        let data = &self.data;
        let coded = match &self.bitmap {
            Some(bitmap) => (bitmap.catalogue_number == 0).then_some(bitmap.present.len()),
            None if data.width == 0 || data.is_opaque() => None,
            None => Some(data.numbers.len() + data.values_without_number()),
        };
        let coded = coded.map(|count| count as u64);
        let of_grid = self.grid.as_ref().and_then(|grid| grid.points(coded));
        of_grid.or(coded)
    }

    /// The message on another grid, with a bitmap and data to fit it.
    pub fn with_grid(self, grid: GridSection) -> Result<Self, Error> {
        self.on_grid(grid, None)
    }

    /// `coded` is the number of points to aim at, if a reduced grid can be counted in several ways.
    pub(super) fn on_grid(mut self, grid: GridSection, coded: Option<u64>) -> Result<Self, Error> {
        let (before, after) = (self.points(), grid.points(coded));
        self.grid = Some(grid);
        match after.filter(|_| after != before) {
            Some(points) => self.resized(points),
            // Second-order packing may go by the rows, which can change while their sum does not.
            None if self.data.is_opaque() => {
                Field::from_sections(self.sections()?.borrowed())?.counts()?;
                Ok(self)
            }
            None => Ok(self),
        }
    }

    /// The message with a bitmap that repeats `pattern`, in which `true` is a point that has a
    /// value. An empty pattern takes the bitmap away.
    pub fn with_bitmap(mut self, pattern: &[bool]) -> Result<Self, Error> {
        let points = self.known_points()?;
        let mut bitmap = self.bitmap.take().unwrap_or_default();
        (bitmap.catalogue_number, bitmap.present) = (0, pattern.to_vec());
        self.bitmap = Some(bitmap).filter(|_| !pattern.is_empty());
        self.header.flags = self.section1()?[7];
        self.resized(points)
    }

    /// The message with other data, which are cut or filled up to fit its points.
    pub fn with_data(mut self, data: DataSection) -> Result<Self, Error> {
        let points = self.known_points()?;
        self.data = data;
        self.resized(points)
    }

    /// Each number keeps its leading bits, so that the least and the greatest stay in place.
    pub(super) fn with_width(mut self, width: u8) -> Result<Self, Error> {
        let (points, old) = (self.known_points()?, self.data.width);
        if width > WIDEST || self.data.packing == Packed::Ieee && !matches!(width, 32 | 64) {
            return Err(impossible(
                4,
                format!("this packing cannot have {width} bits"),
            ));
        }
        for (index, number) in self.data.numbers.iter_mut().enumerate() {
            let wide = u128::from(*number);
            *number = match self.data.packing {
                Packed::Ieee if width > old => f64::from(f32::from_bits(*number as u32)).to_bits(),
                Packed::Ieee => (f64::from_bits(*number) as f32).to_bits().into(),
                _ if width < old => wide.unbounded_shr((old - width).into()) as u64,
                _ => {
                    let low_bits = u128::from(scattered(index, width)) % (1 << (width - old));
                    (wide << (width - old) | low_bits) as u64
                }
            };
        }
        self.data.width = width;
        self.resized(points)
    }

    fn known_points(&self) -> Result<u64, Error> {
        (self.points()).ok_or_else(|| impossible(2, "the number of points is not known"))
    }

    fn resized(mut self, points: u64) -> Result<Self, Error> {
        if self.data.is_opaque() {
            return Err(impossible(
                4,
                "the values of this packing cannot be changed",
            ));
        }
        if points > MOST_POINTS && (self.bitmap.is_some() || self.data.width > 0) {
            let detail = format!("a list can have at most {MOST_POINTS} points, found {points}");
            return Err(impossible(2, detail));
        }
        let mut values = points as usize;
        if let Some(bitmap) = &mut self.bitmap {
            if bitmap.catalogue_number != 0 {
                return Err(impossible(3, "a catalogued bitmap cannot be changed"));
            }
            let pattern = bitmap.present.iter().copied().cycle();
            bitmap.present = pattern
                .chain(std::iter::repeat(true))
                .take(values)
                .collect();
            values = bitmap.present.iter().filter(|&&bit| bit).count();
        }
        self.data.resize(values);
        Ok(self)
    }
}

impl DataSection {
    /// So many values from 100 to 355 in simple packing of 8 bits, in which neighbours differ.
    pub fn example(values: usize) -> Self {
        let mut data = Self {
            reference: 100.0,
            width: 8,
            ..Self::default()
        };
        data.resize(values);
        data
    }

    /// Whether the packing is kept as octets.
    pub fn is_opaque(&self) -> bool {
        matches!(self.packing, Packed::Opaque { .. })
    }

    fn values_without_number(&self) -> usize {
        matches!(self.packing, Packed::SpectralSimple { .. }).into()
    }

    fn resize(&mut self, values: usize) {
        let count = match self.width {
            0 => 0,
            _ => values.saturating_sub(self.values_without_number()),
        };
        self.numbers.truncate(count);
        for index in self.numbers.len()..count {
            let real = 100.0 + scattered(index, 8) as f32;
            self.numbers.push(match (&self.packing, self.width) {
                (Packed::Ieee, 32) => real.to_bits().into(),
                (Packed::Ieee, _) => f64::from(real).to_bits(),
                (_, width) => scattered(index, width),
            });
        }
    }
}

/// Multiples of the golden ratio spread evenly, so neighbours differ and a misplaced value shows.
/// The first is 0: as in real data, the reference value is the least.
pub(crate) fn scattered(index: usize, width: u8) -> u64 {
    let fraction = u64::from((index as u32).wrapping_mul(0x9e37_79b9));
    (fraction << 32 | fraction).unbounded_shr(WIDEST.saturating_sub(width).into())
}
