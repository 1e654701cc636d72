//! The values of any packing, by their number in section 4.

use super::ieee::Reals;
use super::simple::Simple;
use crate::error::{Error, ErrorKind};

pub(crate) enum Unpacked<'a> {
    Simple(Simple<'a>),
    Ieee(Reals<'a>),
    List(Vec<f64>),
}

impl Unpacked<'_> {
    pub fn get(&self, index: u64) -> Result<f64, Error> {
        finite(self.value(index))
    }

    /// It may be no finite number.
    #[inline]
    pub fn value(&self, index: u64) -> f64 {
        match self {
            Self::Simple(simple) => simple.get(index),
            Self::Ieee(reals) => reals.get(index),
            Self::List(list) => list.get(index as usize).copied().unwrap_or(f64::NAN),
        }
    }

    /// Fails unless the first `count` values are finite.
    pub fn ensure_finite(&self, count: u64) -> Result<(), Error> {
        match self {
            Self::Simple(simple) if simple.bounds().iter().all(|it| it.is_finite()) => Ok(()),
            _ => (0..count).try_for_each(|index| self.get(index).map(drop)),
        }
    }

    /// The least and the greatest of the first `count` values. A field with none is an empty list.
    pub fn extremes(&self, count: u64) -> Result<Option<[f64; 2]>, Error> {
        self.ensure_finite(count)?;
        Ok(match self {
            Self::Simple(simple) => Some(simple.extremes(count)),
            _ => (0..count)
                .map(|index| [self.value(index); 2])
                .reduce(|[least, greatest], [value, _]| [least.min(value), greatest.max(value)]),
        })
    }

    /// The mean of the first `count` values.
    pub fn average(&self, count: u64) -> Result<Option<f64>, Error> {
        let average = match self {
            _ if count == 0 => return Ok(None),
            Self::Simple(simple) => simple.average(count),
            _ => {
                let sum_of = |divisor: f64| -> Result<f64, Error> {
                    (0..count).map(|index| Ok(self.get(index)? / divisor)).sum()
                };
                let sum = sum_of(1.0)?;
                // Dividing first is less exact, but cannot overflow.
                if sum.is_finite() {
                    sum / count as f64
                } else {
                    sum_of(count as f64)?
                }
            }
        };
        finite(average).map(Some)
    }
}

fn finite(value: f64) -> Result<f64, Error> {
    if value.is_finite() {
        return Ok(value);
    }
    let detail = format!("a value needs to be a finite 64-bit real, found {value}");
    Err(Error::new(4, ErrorKind::Impossible, detail))
}
