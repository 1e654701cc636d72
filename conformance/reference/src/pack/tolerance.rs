//! How far a writer may move a value. It follows from the request, so that a writer gains nothing
//! by a coarse scale, and loses nothing by more bits or another scale.

use crate::Field;
use crate::grid::Shape;
use crate::ibm::power_of_two;
use crate::packing::Packing;
use crate::value::Value;

/// What a few operations on 32-bit reals can lose, as a share of their operands.
const SINGLE_ROUNDING: f64 = 1.0 / (1 << 22) as f64;
/// The powers of two by which neighbouring IBM reals differ: the least, and the greatest.
const IBM_SPACINGS: (i32, i32) = (-280, 228);
const LARGEST_IBM_FRACTION: f64 = ((1 << 24) - 1) as f64;
/// Writers choose a P of about 0.5 to 2. A larger one than this could overflow the weights.
const LARGEST_POWER: f64 = 4.0;
/// The share of the coefficients' range that a writer's choice of P may cost at most.
const LARGEST_COST_OF_WEIGHTS: f64 = 0.125;

/// The precision that a request asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precision {
    /// The bits of each value. With 0, values that differ are to be kept to 10^-D.
    pub bits: u8,
    /// D, the power of ten by which the values are multiplied.
    pub decimal_scale: i32,
}

/// How near a written value is to the one that was asked for, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Accuracy {
    /// Within half a step, as rounding leaves it.
    Right,
    /// Within one step, as truncation leaves it.
    Near,
    /// Further off.
    Wrong,
}

/// How far a value of one field may move.
///
/// ```
/// use grib1_reference::pack::{Accuracy, Precision, Tolerance};
///
/// let tolerance = Tolerance::new([0.0, 100.0], Precision { bits: 4, decimal_scale: 0 }, 0);
/// assert_eq!(tolerance.step, 8.0);
/// assert_eq!(tolerance.accuracy(100.0, 104.0), Accuracy::Right);
/// assert_eq!(tolerance.accuracy(100.0, 93.0), Accuracy::Near);
/// assert_eq!(tolerance.accuracy(100.0, 88.0), Accuracy::Wrong);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tolerance {
    /// 2^E / 10^D for the least E with which the scaled values fit the bits, counted from the
    /// greatest IBM real that is not above their minimum. In a constant field, the distance to the
    /// next IBM real.
    pub step: f64,
    /// The largest error that is [`Accuracy::Right`].
    pub right: f64,
    /// The largest error that is [`Accuracy::Near`].
    pub near: f64,
}

impl Tolerance {
    /// For a field of these values, in a message whose own D is `written_scale`.
    pub fn new(
        values: impl IntoIterator<Item = f64>,
        asked: Precision,
        written_scale: i32,
    ) -> Self {
        let (least, most) = extremes(values);
        let (range, largest) = ((most - least).max(0.0), least.abs().max(most.abs()));
        let rounding = match (asked.decimal_scale, written_scale) {
            (0, 0) => 4.0 * f64::EPSILON,
            _ => SINGLE_ROUNDING,
        };
        let slack = SINGLE_ROUNDING * range + rounding * largest;
        if range == 0.0 {
            let step = ibm_step(least, asked.decimal_scale).max(ibm_step(least, written_scale));
            let (right, near) = (step + slack, step + slack);
            return Self { step, right, near };
        }
        let factor = power_of_ten(asked.decimal_scale);
        let span = most * factor - ibm_floor(least * factor);
        let step = least_unit(span, asked.bits) / factor;
        let right = step / 2.0 + slack;
        // With one bit a step is the whole range, and a field that was wiped must not be near.
        let near = (step + slack).min((range / 2.0).next_down()).max(right);
        Self { step, right, near }
    }

    /// How near `written` is to `asked`.
    pub fn accuracy(self, asked: f64, written: f64) -> Accuracy {
        match (written - asked).abs() {
            error if error <= self.right => Accuracy::Right,
            error if error <= self.near => Accuracy::Near,
            _ => Accuracy::Wrong,
        }
    }

    fn or(self, other: Self) -> Self {
        if other.right > self.right {
            other
        } else {
            self
        }
    }

    fn at_most(self, limit: f64) -> Self {
        let [step, right, near] = [self.step, self.right, self.near].map(|it| it.min(limit));
        Self { step, right, near }
    }

    fn divided_by(self, divisor: f64) -> Self {
        let [step, right, near] = [self.step, self.right, self.near].map(|it| it / divisor);
        Self { step, right, near }
    }
}

/// The tolerance of each of `values`, by its index, once they have been written as `written`.
///
/// It is the same at every grid point. Spherical harmonics may also be stored as IBM reals, or be
/// packed after a weighting by a power P that the writer chooses.
pub fn tolerances<'a>(
    values: &'a [Option<f64>],
    asked: Precision,
    written: &Field<'_>,
) -> impl Fn(usize) -> Tolerance + use<'a> {
    let scale = written.data.decimal_scale();
    let usual = Tolerance::new(values.iter().flatten().copied(), asked, scale);
    let is_spectral = written.data.is_spectral();
    let weights = weights(written, values.len());
    let weighted = values.iter().zip(&weights);
    let weighted = weighted.filter_map(|(value, weight)| Some((*value)? * weight));
    let weighted = Tolerance::new(weighted, asked, scale);
    // The first coefficient is the mean, which is far larger than the others.
    let (least, most) = extremes(values.iter().skip(1).flatten().copied());
    let limit = LARGEST_COST_OF_WEIGHTS * (most - least);
    move |index| {
        let Some(value) = values[index].filter(|_| is_spectral) else {
            return usual;
        };
        let weight = weights.get(index).copied();
        let as_real =
            |weight: f64| Tolerance::new([value * weight], asked, scale).divided_by(weight);
        match weight {
            Some(weight) => {
                let weighted = weighted.divided_by(weight).or(as_real(weight));
                usual.or(weighted.at_most(limit)).or(as_real(1.0))
            }
            // The first coefficient is a real of its own, which no scale touches.
            None if index == 0 => usual.or(Tolerance::new([value], asked, 0)),
            None => usual,
        }
    }
}

/// (n(n+1))^P for each of `count` values in complex packing, and nothing in any other.
fn weights(written: &Field<'_>, count: usize) -> Vec<f64> {
    let shape = written.grid.as_ref().map(|grid| grid.shape);
    let (Packing::SpectralComplex, Some(Shape::Spectral(truncation)), Ok(Some(Value::Int(power)))) =
        (written.data.packing, shape, written.key("P"))
    else {
        return Vec::new();
    };
    let power = (power as f64 / 1000.0).clamp(-LARGEST_POWER, LARGEST_POWER);
    let weight = |n: u32| (f64::from(n) * f64::from(n + 1)).max(1.0).powf(power);
    let pairs = truncation.wavenumbers().map(|(_, n)| [weight(n); 2]);
    pairs.flatten().take(count).collect()
}

fn extremes(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let widen = |(least, most): (f64, f64), value: f64| (least.min(value), most.max(value));
    values.into_iter().fold((f64::MAX, f64::MIN), widen)
}

fn power_of_ten(power: i32) -> f64 {
    10_f64.powf(power.into())
}

/// The least power of two in whose units `span` fits so many bits.
fn least_unit(span: f64, bits: u8) -> f64 {
    if bits == 0 {
        return 1.0;
    }
    let most = power_of_two(bits.into()) - 1.0;
    let estimate = (span / most).log2().ceil().clamp(-1000.0, 1000.0) as i32;
    let mut units = (estimate - 1..=estimate).map(power_of_two);
    (units.find(|unit| span <= most * unit)).unwrap_or(power_of_two(estimate + 1))
}

/// The distance between the IBM reals on either side of `real`.
fn ibm_spacing(real: f64) -> f64 {
    let (least, most) = IBM_SPACINGS;
    let mut spacings = (least..=most).step_by(4).map(power_of_two);
    let holds = |spacing: &f64| real.abs() < (LARGEST_IBM_FRACTION + 1.0) * spacing;
    spacings.find(holds).unwrap_or(power_of_two(most))
}

/// The greatest IBM real that is not above `real`, or `real` itself if it is below them all.
fn ibm_floor(real: f64) -> f64 {
    let spacing = ibm_spacing(real);
    (real / spacing).floor().min(LARGEST_IBM_FRACTION) * spacing
}

/// How far `value` may move if it is scaled and stored as an IBM real. A scale that takes it below
/// the normalised reals earns no more than the worst of those.
fn ibm_step(value: f64, decimal_scale: i32) -> f64 {
    let factor = power_of_ten(decimal_scale);
    let worst = ibm_spacing(value).max(value.abs() / f64::from(1 << 20));
    (ibm_spacing(value * factor) / factor).min(worst)
}
