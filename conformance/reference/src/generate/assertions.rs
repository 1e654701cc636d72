//! Holds a library's values and places to those of a case, with the suite's tolerances.

use super::{Case, group};
use crate::tolerance;
use crate::value::Point;

impl Case {
    /// Panics unless these are the values, in coded order. NaN is a missing point.
    ///
    /// For a library that turns a grid round, use [`assert_points`](Self::assert_points).
    #[track_caller]
    pub fn assert_values(&self, given: impl IntoIterator<Item = impl Into<f64>>) {
        let given = Vec::from_iter(given.into_iter().map(Into::into));
        let (right, found) = (self.values.len(), given.len());
        assert!(right == found, "expected {right} values, found {found}");
        let is_right = self.value_test();
        for (number, (&right, found)) in (1..).zip(self.values.iter().zip(given)) {
            assert!(
                is_right(right, found),
                "expected {} as value {number}, found {found}",
                right.unwrap_or(f64::NAN)
            );
        }
    }

    /// Panics unless these are the points, in any order. Each is a latitude and a longitude in
    /// degrees, and a value, which is NaN for a missing point.
    #[track_caller]
    pub fn assert_points(&self, given: impl IntoIterator<Item = (f64, f64, f64)>) {
        let (expected, given) = (self.points(), Vec::from_iter(given));
        let (right, found) = (expected.len(), given.len());
        assert!(right == found, "expected {right} points, found {found}");
        let is_right = self.value_test();
        let (lacking, left_over) = tolerance::unpaired(
            &expected,
            &given,
            |point| (point.0, point.1),
            |point, right| is_right(right, point.2),
        );
        if let Some(&index) = lacking.first() {
            let (latitude, longitude, value) = expected[index];
            let shown = Vec::from_iter(left_over.iter().take(3).map(|&index| given[index]));
            panic!(
                "expected {} at latitude {latitude:.4}, longitude {longitude:.4}; \
                 found {} wrong points, such as {shown:.4?}",
                value.unwrap_or(f64::NAN),
                left_over.len(),
            );
        }
    }

    /// Each place with its value, in coded order.
    pub fn points(&self) -> Vec<Point> {
        let points = self.places.iter().zip(&self.values);
        (points.map(|(place, &value)| (place.latitude, place.longitude, value))).collect()
    }

    fn value_test(&self) -> impl Fn(Option<f64>, f64) -> bool {
        let most = tolerance::for_values(self.values.iter().flatten().copied());
        move |right, found| match right {
            None => found.is_nan(),
            Some(right) if self.groups == group::LOCAL => tolerance::is_near_real(right, found),
            Some(right) => (found - right).abs() <= most,
        }
    }
}
