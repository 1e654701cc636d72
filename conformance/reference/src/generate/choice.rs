//! The named numbers that a case is made from.

use std::fmt;
use std::ops::{Range, RangeInclusive};

use super::group::Groups;

/// The choice of a local definition, or with 0 of none.
pub(super) const DEFINITION: &str = "localDefinitionNumber";

/// Each choice has a slot of its own in a fuzzer's input. The slots are shared out among the parts
/// of a message, so that another kind of grid does not move the choices of the data.
pub(super) mod slots {
    use super::Range;

    /// What kind of message it is.
    pub const FORM: Range<usize> = 0..7;
    pub const HEADER: Range<usize> = 7..21;
    pub const LOCAL: Range<usize> = 21..45;
    pub const GRID: Range<usize> = 45..63;
    pub const DATA: Range<usize> = 63..77;
}

/// One number that the generator needs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice<'a> {
    /// A coded key's name, or a like name for a number that several keys follow from.
    pub name: &'static str,
    /// Which number of a list it is, from 0.
    pub element: usize,
    /// The numbers that it can be.
    pub allowed: Allowed<'a>,
    pub(super) slot: usize,
}

/// The numbers that a choice can be, and how often each should come.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Allowed<'a> {
    /// Any of these, and often the ends.
    Between(RangeInclusive<i64>),
    /// Any of these, but seldom one above the second number.
    MostlyUpTo(RangeInclusive<i64>, i64),
    /// One of these. A number that is listed twice comes twice as often.
    OneOf(&'a [i64]),
}

/// A choice that did not get its usual number.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The [name](Choice::name) of the choice.
    pub name: &'static str,
    /// Its [element](Choice::element).
    pub element: usize,
    /// The number, after it was made to fit the earlier ones.
    pub number: i64,
}

impl Choice<'_> {
    /// Whether it is a value of the local part. The choice of `localDefinitionNumber` is not.
    pub fn is_local_value(&self) -> bool {
        slots::LOCAL.contains(&self.slot)
    }
}

impl Allowed<'_> {
    /// Whether the number is one of them.
    pub fn contains(&self, number: i64) -> bool {
        match self {
            Self::Between(range) | Self::MostlyUpTo(range, _) => range.contains(&number),
            Self::OneOf(numbers) => numbers.contains(&number),
        }
    }

    /// The number that 64 random bits stand for.
    pub fn pick(&self, random: u64) -> i64 {
        let (is_seldom, way, rest) = (random % 16 == 15, random >> 4 & 7, random >> 7);
        let (least, most) = match self {
            Self::OneOf(numbers) => return numbers[(rest % numbers.len() as u64) as usize],
            Self::MostlyUpTo(range, small) if !is_seldom => (*range.start(), *small),
            Self::Between(range) | Self::MostlyUpTo(range, _) => (*range.start(), *range.end()),
        };
        let near_zero = (rest % 5) as i64 - 2;
        match way {
            0 => least,
            1 => most,
            2 if (least..=most).contains(&near_zero) => near_zero,
            _ => least + (rest % (most.abs_diff(least) + 1)) as i64,
        }
    }
}

impl fmt::Debug for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.element {
            0 => write!(f, "{} = {}", self.name, self.number),
            element => write!(f, "{}[{element}] = {}", self.name, self.number),
        }
    }
}

/// Asks for the choices of one case in turn, and notes the changes.
pub(super) struct Draw<'a> {
    pub groups: Groups,
    pub changes: Vec<Change>,
    choose: &'a mut dyn FnMut(&Choice<'_>) -> Option<i64>,
    slots: Range<usize>,
    varies: bool,
    element: usize,
}

impl<'a> Draw<'a> {
    pub fn new(groups: Groups, choose: &'a mut dyn FnMut(&Choice<'_>) -> Option<i64>) -> Self {
        Self {
            groups,
            changes: Vec::new(),
            choose,
            slots: slots::FORM,
            varies: true,
            element: 0,
        }
    }

    /// Whether any of these groups is claimed.
    pub fn claims(&self, groups: Groups) -> bool {
        self.groups & groups != 0
    }

    pub fn begin(&mut self, slots: Range<usize>) {
        (self.slots, self.varies) = (slots, true);
    }

    /// Says whether the choices from here on may vary. If not, each still uses up its slot.
    pub fn vary_if(&mut self, varies: bool) {
        self.varies = varies;
    }

    pub fn vary_for(&mut self, groups: Groups) {
        self.varies = self.claims(groups);
    }

    /// `fit` makes the number agree with earlier ones. Narrowing `allowed` would do that too, but
    /// then the same input would pick another number whenever an earlier one changed.
    pub fn fitted(
        &mut self,
        name: &'static str,
        usual: i64,
        allowed: Allowed<'_>,
        fit: impl Fn(i64) -> i64,
    ) -> i64 {
        let slot = self.slots.next().expect("each part has enough slots");
        let element = self.element;
        let choice = Choice {
            name,
            element,
            allowed,
            slot,
        };
        let chosen = self.varies.then(|| (self.choose)(&choice)).flatten();
        let chosen = chosen.filter(|&number| choice.allowed.contains(number));
        let (number, usual) = (fit(chosen.unwrap_or(usual)), fit(usual));
        if number != usual {
            self.changes.push(Change {
                name,
                element,
                number,
            });
        }
        number
    }

    pub fn between(&mut self, name: &'static str, usual: i64, range: RangeInclusive<i64>) -> i64 {
        self.at_most(name, usual, range, i64::MAX)
    }

    pub fn at_most(
        &mut self,
        name: &'static str,
        usual: i64,
        range: RangeInclusive<i64>,
        most: i64,
    ) -> i64 {
        self.fitted(name, usual, Allowed::Between(range), |it| it.min(most))
    }

    /// The first number is the usual one.
    pub fn one_of(&mut self, name: &'static str, numbers: &[i64]) -> i64 {
        self.fitted(name, numbers[0], Allowed::OneOf(numbers), |it| it)
    }

    /// Usually false, and true in about one of `odds` cases that vary it.
    pub fn flag(&mut self, name: &'static str, odds: usize) -> bool {
        let numbers = [0, 1, 0, 0, 0, 0, 0, 0];
        self.one_of(name, &numbers[..odds]) == 1
    }

    /// A choice for each of these usual numbers.
    pub fn list<const N: usize>(
        &mut self,
        name: &'static str,
        usual: [i64; N],
        range: RangeInclusive<i64>,
        fit: impl Fn(i64) -> i64,
    ) -> [i64; N] {
        let numbers = usual.map(|usual| {
            let number = self.fitted(name, usual, Allowed::Between(range.clone()), &fit);
            self.element += 1;
            number
        });
        self.element = 0;
        numbers
    }
}
