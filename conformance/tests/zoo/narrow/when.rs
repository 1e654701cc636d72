//! The conditions under which a fault shows. Each can tell whether a request meets it, and can make
//! an example meet it.

use std::ops::RangeInclusive;

use grib1_conformance::runner::{Op, Value};
use grib1_local::Value as Coded;

use super::call::{Answer, Call, Turn};
use super::example::{Example, int, parse};
use super::octets::{Octets, Sections};

pub struct When {
    pub holds: Box<dyn Fn(Turn<'_>) -> bool>,
    pub arrange: Box<dyn Fn(&mut Example)>,
}

pub fn when(
    holds: impl Fn(Turn<'_>) -> bool + 'static,
    arrange: impl Fn(&mut Example) + 'static,
) -> When {
    When {
        holds: Box::new(holds),
        arrange: Box::new(arrange),
    }
}

/// A condition on the message's sections.
pub fn sections(holds: fn(&Sections) -> bool, arrange: fn(&mut Sections)) -> When {
    when(
        move |turn| holds(&turn.sections),
        move |example| example.section_changes.push(arrange),
    )
}

/// No condition: the example's message has these keys.
pub fn shown_with(keys: &'static str) -> When {
    when(|_| true, |example| example.keys.extend(parse(keys)))
}

/// No condition: the example sets these keys.
pub fn shown_setting(keys: &'static str) -> When {
    when(|_| true, |example| example.set.extend(parse(keys)))
}

/// No condition: the example must be refused.
pub fn shown_invalid() -> When {
    when(|_| true, |example| example.is_invalid = true)
}

/// No condition: the example meets this one.
pub fn shown_like(condition: When) -> When {
    when(|_| true, condition.arrange)
}

fn op(op: Op) -> When {
    when(move |turn| turn.op == op, move |example| example.op = op)
}

pub fn decode() -> When {
    op(Op::Decode)
}

pub fn encode() -> When {
    op(Op::Encode)
}

pub fn edit() -> When {
    op(Op::Edit)
}

pub fn d(number: u8) -> When {
    when(
        move |turn| turn.definition() == Some(number),
        move |example| example.definition = number,
    )
}

/// The message has this definition before `encode`.
pub fn over(number: u8) -> When {
    when(
        move |turn| turn.old_definition() == Some(number),
        move |example| example.old_definition = Some(number),
    )
}

/// A key of the message lies in `range`. The example has the end of it that is nearer to zero.
pub fn has(key: &'static str, range: RangeInclusive<i64>) -> When {
    let shown = nearest_zero(&range);
    when(
        move |turn| matches!(turn.key(key), Some(Coded::Int(number)) if range.contains(number)),
        move |example| example.keys.push(int(key, shown)),
    )
}

/// The request sets a key to a number in `range`.
pub fn sets(key: &'static str, range: RangeInclusive<i64>) -> When {
    let shown = nearest_zero(&range);
    when(
        move |turn| matches!(turn.setting(key), Some(Value::Int(number)) if range.contains(number)),
        move |example| example.set.push(int(key, shown)),
    )
}

fn nearest_zero(range: &RangeInclusive<i64>) -> i64 {
    0.clamp(*range.start(), *range.end())
}

pub const NEGATIVE: RangeInclusive<i64> = i64::MIN..=-1;
pub const POSITIVE: RangeInclusive<i64> = 1..=i64::MAX;

pub fn leaves(key: &'static str) -> When {
    when(move |turn| turn.setting(key).is_none(), |_| ())
}

pub fn has_list(key: &'static str, holds: fn(&[i64]) -> bool, shown: &'static str) -> When {
    when(
        move |turn| matches!(turn.key(key), Some(Coded::Ints(list)) if holds(list)),
        move |example| example.keys.extend(parse(shown)),
    )
}

pub fn sets_list(key: &'static str, holds: fn(&[i64]) -> bool, shown: &'static str) -> When {
    when(
        move |turn| matches!(turn.setting(key), Some(Value::Ints(list)) if holds(list)),
        move |example| example.set.extend(parse(shown)),
    )
}

pub const EXPVER: &str = "experimentVersionNumber";

pub fn has_expver(holds: fn(&str) -> bool, shown: &'static str) -> When {
    when(
        move |turn| matches!(turn.key(EXPVER), Some(Coded::Text(text)) if holds(text)),
        move |example| {
            example
                .keys
                .push((EXPVER.into(), Value::Text(shown.into())))
        },
    )
}

pub fn sets_expver(holds: fn(&str) -> bool, shown: &'static str) -> When {
    when(
        move |turn| matches!(turn.setting(EXPVER), Some(Value::Text(text)) if holds(text)),
        move |example| example.set.push((EXPVER.into(), Value::Text(shown.into()))),
    )
}

/// Another centre uses ECMWF's definitions.
pub fn guest_centre() -> When {
    when(
        |turn| turn.sections.product.octet(5) != 98 && turn.sections.product.octet(26) == 98,
        |example| example.keys.extend(parse("centre=80 subCentre=98")),
    )
}

pub fn layer() -> When {
    when(
        |turn| turn.key("bottomLevel").is_some(),
        |example| {
            example.keys.extend(parse(
                "indicatorOfTypeOfLevel=112 topLevel=7 bottomLevel=28",
            ))
        },
    )
}

/// The request before was of the same operation, and `holds` of it and this one.
pub fn after(holds: fn(&Call, &Call) -> bool, arrange: fn(&mut Example)) -> When {
    when(
        move |turn| {
            turn.previous
                .is_some_and(|old| old.op == turn.op && holds(old, turn.call))
        },
        move |example| example.previous = Some(arrange),
    )
}

/// As `after`, whatever the operation of the request before.
pub fn after_any(holds: fn(&Call, &Call) -> bool, arrange: fn(&mut Example)) -> When {
    when(
        move |turn| turn.previous.is_some_and(|old| holds(old, turn.call)),
        move |example| example.previous = Some(arrange),
    )
}

/// Whether the right answer has this key.
pub fn gives(call: &Call, key: &str) -> bool {
    matches!(call.right(), Answer::Keys(keys) if keys.contains_key(key))
}

/// Section 1 of the right answer, if that is a message.
pub fn new_section1(call: &Call) -> Option<&[u8]> {
    match call.right() {
        Answer::Written(message) => Some(&message[8..][..message.unsigned(9, 11) as usize]),
        _ => None,
    }
}

pub fn is_refused(call: &Call) -> bool {
    *call.right() == Answer::Refused
}
