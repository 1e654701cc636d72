//! Counts that have been passed and wait for their lists.

use alloc::collections::VecDeque;
use core::mem;

/// So many counts can wait without an allocation.
const FEW: usize = 4;

/// A queue of any length.
#[derive(Default)]
pub struct CountQueue<T> {
    first: [T; FEW],
    later: VecDeque<T>,
    /// Both count from when the queue was last empty.
    pushed: usize,
    taken: usize,
}

impl<T: Default> CountQueue<T> {
    #[inline(always)]
    pub fn push(&mut self, count: T) {
        match self.first.get_mut(self.pushed) {
            Some(place) => *place = count,
            None => self.later.push_back(count),
        }
        self.pushed += 1;
    }

    /// The oldest count, or the default if none is waiting. It leaves the default in its place.
    #[inline(always)]
    pub fn take(&mut self) -> T {
        let count = match self.first.get_mut(self.taken) {
            Some(place) => mem::take(place),
            None => self.take_later(),
        };
        self.taken += 1;
        if self.taken >= self.pushed {
            (self.pushed, self.taken) = (0, 0);
        }
        count
    }

    #[cold]
    fn take_later(&mut self) -> T {
        self.later.pop_front().unwrap_or_default()
    }
}

impl CountQueue<usize> {
    pub fn sum(&self) -> usize {
        self.first.iter().chain(&self.later).sum()
    }
}
