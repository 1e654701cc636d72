//! The wrong writers of whole fields, as members for the test of the level `common`.

use std::rc::Rc;

use grib1_conformance::runner::Outcome;

use super::mistakes::Mistake::{self, *};
use super::{Careful, Plain, VECTORS, Writer, outcome, small_vectors};
use crate::level::Member;

/// What no common request can show. Every other mistake must be caught.
#[rustfmt::skip]
const NOT_SHOWN: &[Mistake] = &[
    // The request must be refused, or may be.
    LevelOf16BitsWraps, NegativeStepWraps, CountOf16BitsWraps, TooFewValuesFilledUp,
    LargeIncrementWraps, TruncationAlwaysTriangular,
    // It needs a minute, or another unit of time than the hour.
    MinuteLeftOut, StepRoundedToHours, SecondsAsUnit15, LongPeriodInTwoOctets,
    UnitChosenByTheEndAlone, QuarterAndHalfHoursSwapped,
    // It needs points by column, the south pole or Mercator's grid.
    ColumnOrderFlagLost, IncrementsSwappedByColumn, SouthPoleFlagLost, MercatorLastCornerLeftOut,
    // It needs over 24 bits, IEEE reals, simple spectral packing or over 8 MB.
    AccumulatorOf32Bits, IeeeLittleEndian, MeanPackedWithTheOthers, HarmonicsFlaggedAsGridPoints,
    TotalLengthOf23Bits,
];

pub fn members() -> Vec<Member> {
    let (all, small): (Rc<[_]>, Rc<[_]>) = (VECTORS[..].into(), small_vectors().collect());
    let member = |&mistake: &Mistake| Member {
        name: format!("pack: {mistake:?}"),
        vectors: match mistake {
            TotalLengthOf23Bits | DataLengthOf16Bits | CountOf16BitsWraps => all.clone(),
            _ => small.clone(),
        },
        fails: Box::new(move |vector| {
            outcome(vector, Writer::new(mistake, Careful, Plain)) == Outcome::Fail
        }),
        is_shown_elsewhere: Box::new(move || !NOT_SHOWN.contains(&mistake)),
    };
    Mistake::ALL.iter().map(member).collect()
}
