//! Tests on factors, and how they are put into words.

use grib1_reference::factors::FactorValue;

use super::table::{Row, Table};
use crate::runner::When;

/// A test of one factor. A *condition* is a list of tests that must all hold.
#[derive(Clone, Debug, PartialEq)]
pub struct Test {
    pub column: usize,
    pub check: Check,
    /// What it takes to state the test.
    pub bits: f64,
}

/// `Lacks` is for a form. All the others need the request to have the factor.
#[derive(Clone, Debug, PartialEq)]
pub enum Check {
    Lacks,
    /// Any of these levels.
    Is(Vec<usize>),
    IsNot(usize),
    /// Negative zero too. Without it, the check is `AtMost` the real just below zero.
    Negative,
    AtLeast(f64),
    AtMost(f64),
    /// So far from zero, or further, on either side.
    Beyond(f64),
    MultipleOf(u32),
    NoMultipleOf(u32),
}

impl Check {
    pub fn admits(&self, table: &Table, level: Option<usize>) -> bool {
        let Some(level) = level else {
            return *self == Self::Lacks;
        };
        match self {
            Self::Is(levels) => levels.contains(&level),
            &Self::IsNot(other) => level != other,
            _ => self.admits_value(table, &table.values[level]),
        }
    }

    /// For any value of the factor, also one that no request had.
    pub fn admits_value(&self, table: &Table, value: &FactorValue) -> bool {
        let is = |level: usize| super::table::compare(&table.values[level], value).is_eq();
        match (self, value) {
            (Self::Is(levels), _) => levels.iter().any(|&level| is(level)),
            (&Self::IsNot(other), _) => !is(other),
            (Self::Negative, &FactorValue::Number(number)) => number.is_sign_negative(),
            (&Self::Beyond(least), &FactorValue::Number(number)) => number.abs() >= least,
            (&Self::AtLeast(least), &FactorValue::Number(number)) => number >= least,
            (&Self::AtMost(most), &FactorValue::Number(number)) => number <= most,
            (&Self::MultipleOf(step), &FactorValue::Number(number)) => is_multiple(number, step),
            (&Self::NoMultipleOf(step), &FactorValue::Number(number)) => !is_multiple(number, step),
            _ => false,
        }
    }
}

fn is_multiple(number: f64, step: u32) -> bool {
    number as i64 % i64::from(step) == 0
}

impl Test {
    pub fn holds(&self, table: &Table, row: Row) -> bool {
        self.check.admits(table, table.level(row, self.column))
    }

    pub fn subject(&self, table: &Table) -> &'static str {
        table.columns[self.column].subject
    }

    pub fn needs_negative(&self, table: &Table) -> bool {
        let is_negative = |&level: &usize| matches!(table.values[level], FactorValue::Number(number) if number.is_sign_negative());
        match &self.check {
            Check::Negative | Check::AtMost(..0.0) => true,
            Check::Is(levels) => self.subject(table) == "sign" || levels.iter().all(is_negative),
            _ => false,
        }
    }

    pub fn needs_missing(&self, table: &Table) -> bool {
        let is_missing = |&level: &usize| table.values[level] == FactorValue::Missing;
        matches!(&self.check, Check::Is(levels) if levels.iter().any(is_missing))
    }

    pub fn when(&self, table: &Table) -> When {
        let column = &table.columns[self.column];
        let is = match &self.check {
            Check::Lacks => "false".to_owned(),
            Check::Is(levels) => {
                let shown = levels.iter().map(|&level| show(&table.values[level]));
                listed(&Vec::from_iter(shown), "or")
            }
            &Check::IsNot(level) => format!("not {}", show(&table.values[level])),
            Check::Negative => "negative".to_owned(),
            &Check::AtMost(most) if most == -f64::MIN_POSITIVE => "negative".to_owned(),
            &Check::AtLeast(least) => format!("{} or more", show_number(least)),
            &Check::AtMost(most) => format!("{} or less", show_number(most)),
            &Check::Beyond(least) => format!("{} or more in magnitude", show_number(least)),
            Check::MultipleOf(2) => "even".to_owned(),
            Check::NoMultipleOf(2) => "odd".to_owned(),
            Check::MultipleOf(step) => format!("a multiple of {step}"),
            Check::NoMultipleOf(step) => format!("no multiple of {step}"),
        };
        let factor = column.name.to_string();
        When { factor, is }
    }
}

pub fn all_hold(condition: &[Test], table: &Table, row: Row) -> bool {
    condition.iter().all(|test| test.holds(table, row))
}

/// What follows the symptom in a title, such as ` when P1 is odd, unless the grid is reduced`.
pub fn in_words(condition: &[When]) -> String {
    let (mut needed, mut exceptions) = (Vec::new(), Vec::new());
    for When { factor, is } in condition {
        match is.as_str() {
            "true" => needed.push(factor.clone()),
            "false" => exceptions.push(factor.clone()),
            _ => needed.push(format!("{factor} is {is}")),
        }
    }
    match (needed.join(" and "), exceptions.join(" or ")) {
        (needed, exceptions) if exceptions.is_empty() && needed.is_empty() => String::new(),
        (needed, exceptions) if exceptions.is_empty() => format!(" when {needed}"),
        (needed, exceptions) if needed.is_empty() => format!(" unless {exceptions}"),
        (needed, exceptions) => format!(" when {needed}, unless {exceptions}"),
    }
}

/// `a, b or c`.
pub fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => {
            format!("{} {conjunction} {last}", first.join(", "))
        }
        _ => items.concat(),
    }
}

fn show(value: &FactorValue) -> String {
    match value {
        &FactorValue::Number(number) => show_number(number),
        FactorValue::Code(code) => code.to_string(),
        FactorValue::Text(text) if text.starts_with(char::is_alphabetic) => text.to_string(),
        FactorValue::Text(text) => format!("{text:?}"),
        FactorValue::Missing => "missing".to_owned(),
        _ => "true".to_owned(),
    }
}

fn show_number(number: f64) -> String {
    match number.abs() {
        0.0 if number.is_sign_negative() => "negative zero".to_owned(),
        0.0 | 1.0..1e10 if number.fract() == 0.0 => number.to_string(),
        1e-3..1e7 => (number as f32).to_string(),
        _ => format!("{number:.2e}"),
    }
}
