//! Faults of the core definitions that show only under narrow conditions, such as one operation on
//! one definition in a message with a bitmap. Each has an example of its own that proves it wrong.

mod call;
mod correct;
mod effect;
mod example;
mod faults;
mod level;
mod octets;
mod packing;
mod proof;
mod trial;
mod when;
mod when_body;
mod when_layout;
mod when_values;

use call::{Answer, Turn};
use effect::Effect;
pub use level::members;
pub use trial::CORE;
use when::When;

/// The built-in target, but for what it does when all the conditions hold.
pub struct Fault {
    name: &'static str,
    conditions: Vec<When>,
    effect: Effect,
}

fn fault<const N: usize>(name: &'static str, conditions: [When; N], effect: Effect) -> Fault {
    Fault {
        name,
        conditions: conditions.into(),
        effect,
    }
}

impl Fault {
    /// Its answer, unless that is the built-in target's.
    fn other_answer(&self, turn: Turn<'_>) -> Option<Answer> {
        let applies = self
            .conditions
            .iter()
            .all(|condition| (condition.holds)(turn));
        applies
            .then(|| (self.effect)(turn))
            .filter(|answer| answer != turn.right())
    }
}
