//! No definition has more counts waiting than the queue holds without allocating, so it is tested alone.

#[path = "../../src/engine/counts.rs"]
mod counts;

use std::collections::VecDeque;

use counts::CountQueue;
use proptest::prelude::*;

proptest! {
    /// `Some` pushes a count, and `None` takes one.
    #[test]
    fn counts_leave_in_the_order_that_they_came(steps: Vec<Option<u8>>) {
        let (mut queue, mut model) = (CountQueue::default(), VecDeque::new());
        for step in steps {
            match step.map(usize::from) {
                Some(count) => {
                    queue.push(count);
                    model.push_back(count);
                }
                None => prop_assert_eq!(queue.take(), model.pop_front().unwrap_or(0)),
            }
            prop_assert_eq!(queue.sum(), model.iter().sum::<usize>());
        }
    }
}
