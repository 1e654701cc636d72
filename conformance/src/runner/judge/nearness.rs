//! When a value counts as right.

use grib1_reference::tolerance::VALUE_SHARE;
use serde_json::Value as Json;

/// How near a value must be to the right one.
#[derive(Clone, Copy)]
pub struct Nearness {
    pub tolerance: f64,
    pub forgives_overflow: bool,
}

impl Nearness {
    /// `None` is a missing point.
    pub fn accepts(self, expected: Option<f64>, actual: &Json) -> bool {
        let Some(expected) = expected else {
            return actual.is_null();
        };
        // A 32-bit real that leaves its range becomes infinite, not a number, or all but zero.
        let in_range = f64::from(f32::MIN_POSITIVE)..f64::from(f32::MAX) * (1.0 - VALUE_SHARE);
        match actual.as_f64() {
            Some(actual) if (actual - expected).abs() <= self.tolerance => true,
            Some(actual) => self.forgives_overflow && !in_range.contains(&actual.abs()),
            None => self.forgives_overflow && actual.is_null(),
        }
    }
}
