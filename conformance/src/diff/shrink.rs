//! Reduces a case to the fewest and smallest changes that still disagree.

use grib1_reference::shrink::lessen;

use super::case::{Case, Change, Variation};

type Changes = fn(&mut Case) -> &mut Vec<Change>;

struct Shrinker<F> {
    case: Case,
    still_fails: F,
}

const LISTS: [Changes; 2] = [|case| &mut case.message, |case| &mut case.label];

/// The smallest case found for which `still_fails` holds, as it does for `case`.
pub fn shrink(case: Case, still_fails: impl FnMut(&Case) -> bool) -> Case {
    Shrinker { case, still_fails }.drop_all_and(|shrinker| {
        LISTS.iter().for_each(|&list| shrinker.lessen_changes(list));
        shrinker.lessen(number_of_variation);
    })
}

/// As [`shrink`], but the changes that stay keep their numbers.
pub fn fewest_changes(case: Case, still_fails: impl FnMut(&Case) -> bool) -> Case {
    Shrinker { case, still_fails }.drop_all_and(|_| {})
}

impl<F: FnMut(&Case) -> bool> Shrinker<F> {
    /// Drops what changes it can and takes the other `step`, until no more go.
    fn drop_all_and(mut self, step: impl Fn(&mut Self)) -> Case {
        let size = |case: &Case| (case.changes().count(), case.variation.is_some());
        loop {
            let before = size(&self.case);
            if self.case.variation.is_some() {
                self.adopt(|case| case.variation = None);
            }
            LISTS.iter().for_each(|&list| self.drop_changes(list));
            step(&mut self);
            if before == size(&self.case) {
                return self.case;
            }
        }
    }

    /// Keeps the edit if the case still fails with it.
    fn adopt(&mut self, edit: impl FnOnce(&mut Case)) -> bool {
        let mut candidate = self.case.clone();
        edit(&mut candidate);
        let is_better = (self.still_fails)(&candidate);
        if is_better {
            self.case = candidate;
        }
        is_better
    }

    /// Halves first, then quarters, down to single changes; from the end, as counts come first.
    fn drop_changes(&mut self, list: Changes) {
        let mut run = list(&mut self.case).len();
        while run > 0 {
            let mut end = list(&mut self.case).len();
            while end > 0 {
                let start = end.saturating_sub(run);
                self.adopt(|case| drop(list(case).drain(start..end)));
                end = start;
            }
            run /= 2;
        }
    }

    fn lessen_changes(&mut self, list: Changes) {
        for index in 0..list(&mut self.case).len() {
            if list(&mut self.case)[index].element > 0 {
                self.adopt(|case| list(case)[index].element = 0);
            }
            self.lessen(|case| Some(&mut list(case)[index].number));
        }
    }

    fn lessen(&mut self, number_in: impl Fn(&mut Case) -> Option<&mut i64>) {
        if let Some(&mut number) = number_in(&mut self.case) {
            lessen(number, |smaller| {
                self.adopt(|case| {
                    number_in(case)
                        .into_iter()
                        .for_each(|number| *number = smaller)
                })
            });
        }
    }
}

fn number_of_variation(case: &mut Case) -> Option<&mut i64> {
    match case.variation.as_mut()? {
        Variation::OutOfRange(change) | Variation::Set(change) => Some(&mut change.number),
        Variation::Length(more) => Some(more),
        Variation::Spare(_) | Variation::NegativeZero(_) => None,
    }
}
