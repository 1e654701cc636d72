//! The checks that are worth trying on one factor, and the bits that it takes to state each.

use grib1_reference::factors::FactorValue;

use super::condition::Check;
use super::count::Count;
use super::table::Table;

const MOST_LISTED_VALUES: usize = 6;

/// Offers each check that is worth trying on one factor, with its bits and the rows that it admits.
pub fn checks(
    table: &Table,
    column: usize,
    counts: &[Count],
    all: Count,
    offer: &mut dyn FnMut(Check, f64, Count),
) {
    let levels = table.columns[column]
        .levels
        .iter()
        .map(|&level| (level, counts[level]));
    let levels = Vec::from_iter(levels.filter(|&(_, count)| count != Count::default()));
    let present = sum(levels.iter().map(|&(_, count)| count));
    if table.is_form(column) {
        offer(Check::Lacks, 3.0, all.minus(present));
    }
    // One rare value among hundreds fits any single failure, so it must cost as much.
    let among_all = (table.columns[column].levels.len() as f64).log2();
    let choice_bits = |level| among_all.min(table.rarity(level).into());
    let value_bits = |level: usize| match table.values[level] {
        FactorValue::Holds => 0.0,
        FactorValue::Missing => 0.5,
        FactorValue::Number(0.0) | FactorValue::Code(_) => 2.0,
        // Code seldom looks for one particular value of a measure, as it may for one of a key.
        FactorValue::Number(_) if table.columns[column].name.contains(' ') => {
            8.0 + choice_bits(level)
        }
        _ => 2.0 + choice_bits(level),
    };
    let mut failing = Vec::from_iter(
        levels
            .iter()
            .copied()
            .filter(|(_, count)| count.failures > 0),
    );
    for &(level, count) in &failing {
        offer(Check::Is(vec![level]), value_bits(level), count);
    }
    // Each bit of scanningMode is a factor of its own, so sets of its values are not tried.
    if table.columns[column].name == "scanningMode" {
        return;
    }
    failing.retain(|(_, count)| count.required > 0 || count.share_failing() >= 0.5);
    if (2..=MOST_LISTED_VALUES).contains(&failing.len()) {
        let bits = failing
            .iter()
            .map(|&(level, _)| value_bits(level) + 2.0)
            .sum();
        let covered = sum(failing.iter().map(|&(_, count)| count));
        offer(
            Check::Is(failing.iter().map(|&(level, _)| level).collect()),
            bits,
            covered,
        );
    }
    if let Some(&(level, count)) = levels.iter().max_by_key(|(_, count)| count.passes) {
        offer(
            Check::IsNot(level),
            value_bits(level) + 1.0,
            present.minus(count),
        );
    }
    let numbers = levels
        .iter()
        .filter_map(|&(level, count)| match table.values[level] {
            FactorValue::Number(number) => Some((number, count)),
            _ => None,
        });
    checks_of_numbers(&Vec::from_iter(numbers), offer);
}

/// `numbers` are in rising order.
fn checks_of_numbers(numbers: &[(f64, Count)], offer: &mut dyn FnMut(Check, f64, Count)) {
    let all = sum(numbers.iter().map(|&(_, count)| count));
    let greatest = numbers.last().map_or(0.0, |&(number, _)| number);
    for ((lower, at_lower), (upper, at_upper), below) in boundaries(numbers) {
        if lower.is_sign_negative() && upper.is_sign_positive() {
            offer(Check::Negative, 0.5, below);
        } else if at_lower.failures > 0 && at_upper.passes > 0 && lower != upper {
            let is_sign = upper == 0.0 && upper.is_sign_negative();
            let (most, bits) = if is_sign {
                (-f64::MIN_POSITIVE, 0.5)
            } else {
                (lower, 6.0)
            };
            offer(Check::AtMost(most), bits, below);
        }
        if at_upper.failures > 0 && at_lower.passes > 0 && lower != upper && upper < greatest {
            let (least, bits) = threshold(lower, upper);
            offer(Check::AtLeast(least), bits, all.minus(below));
        }
    }
    if numbers
        .iter()
        .any(|&(number, count)| number < 0.0 && count.failures > 0)
    {
        let mut magnitudes =
            Vec::from_iter(numbers.iter().map(|&(number, count)| (number.abs(), count)));
        magnitudes.sort_by(|one, other| one.0.total_cmp(&other.0));
        for ((lower, _), (upper, _), below) in
            boundaries(&magnitudes).filter(|(lower, upper, _)| lower.0 < upper.0)
        {
            let (least, bits) = threshold(lower, upper);
            offer(Check::Beyond(least), bits + 1.0, all.minus(below));
        }
    }
    if numbers.len() < 4 || numbers.iter().any(|(number, _)| number.fract() != 0.0) {
        return;
    }
    let failing = numbers.iter().filter(|(_, count)| count.failures > 0);
    let is_pattern = failing.clone().count() > 2;
    let divisor = (failing.filter(|_| is_pattern)).fold(0, |divisor, &(number, _)| {
        greatest_common_divisor(divisor, number.abs() as u32)
    });
    for step in [2, 8, 10, divisor].into_iter().filter(|&step| step > 1) {
        let multiples = numbers
            .iter()
            .filter(|&&(number, _)| number as i64 % i64::from(step) == 0);
        let multiples = sum(multiples.map(|&(_, count)| count));
        offer(Check::MultipleOf(step), 7.0, multiples);
        offer(
            Check::NoMultipleOf(step),
            if step == 2 { 4.0 } else { 7.0 },
            all.minus(multiples),
        );
    }
}

/// Each two neighbours, with the rows up to and including the lower.
fn boundaries(
    numbers: &[(f64, Count)],
) -> impl Iterator<Item = ((f64, Count), (f64, Count), Count)> {
    numbers.windows(2).scan(Count::default(), |below, pair| {
        *below = below.plus(pair[0].1);
        Some((pair[0], pair[1], *below))
    })
}

/// A limit above `lower` and up to `upper`, with its bits. Limits in software are mostly powers of two.
fn threshold(lower: f64, upper: f64) -> (f64, f64) {
    let is_power = |number: f64| number >= 128.0 && (number as u64).is_power_of_two();
    match [upper, lower + 1.0]
        .into_iter()
        .find(|&limit| is_power(limit) && limit <= upper)
    {
        Some(power) => (power, 3.0),
        None => (upper, 4.5),
    }
}

fn sum(counts: impl Iterator<Item = Count>) -> Count {
    counts.fold(Count::default(), Count::plus)
}

fn greatest_common_divisor(one: u32, other: u32) -> u32 {
    if other == 0 {
        one
    } else {
        greatest_common_divisor(other, one % other)
    }
}
