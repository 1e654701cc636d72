//! Counts the combinations that the messages have, and says briefly which counts are wrong.

use super::{Expected, Sighting};
use crate::files::Finding;
use crate::files::rules;
use crate::text::{counted, printable};

/// So many are named in each list, and the others only counted.
const MOST_NAMED: usize = 10;

pub struct Tally<'a> {
    expected: &'a Expected,
    /// How often each combination has come, as far as 255.
    counts: Vec<u8>,
    first_repeat: Option<String>,
    /// The first few that differ, each with where it first came.
    unexpected: Vec<(String, String)>,
    unexpected_messages: usize,
}

impl<'a> Tally<'a> {
    pub fn new(expected: &'a Expected) -> Self {
        Self {
            expected,
            counts: vec![0; expected.combinations()],
            first_repeat: None,
            unexpected: Vec::new(),
            unexpected_messages: 0,
        }
    }

    pub fn add(&mut self, file: &str, sighting: Sighting) {
        let place = || format!("{file}, offset {}", sighting.offset);
        match sighting.combination {
            Ok(number) => {
                self.counts[number] = self.counts[number].saturating_add(1);
                if self.counts[number] > 1 {
                    self.first_repeat.get_or_insert_with(place);
                }
            }
            Err(found) => {
                self.unexpected_messages += 1;
                let is_new = self.unexpected.iter().all(|(earlier, _)| *earlier != found);
                if is_new && self.unexpected.len() <= MOST_NAMED {
                    self.unexpected.push((found, place()));
                }
            }
        }
    }

    /// One finding at most for each of the three rules.
    pub fn findings(&self) -> Vec<Finding> {
        let missing = (self.named(|count| count == 0))
            .map(|(how_many, which)| format!("{how_many} missing: {which}"));
        let repeated = (self
            .named(|count| count > 1)
            .zip(self.first_repeat.as_ref()))
        .map(|((how_many, which), place)| {
            format!("{how_many} repeated, first at {place}: {which}")
        });
        let unexpected = (self.unexpected_messages > 0).then(|| {
            let examples = self.unexpected.iter();
            let examples = examples.map(|(found, place)| format!("{found} at {place}"));
            let messages = counted(self.unexpected_messages, "unexpected message");
            format!("{messages}: {}", briefly(examples, "; "))
        });
        let texts = [
            (&rules::MISSING_COMBINATION, missing),
            (&rules::REPEATED_COMBINATION, repeated),
            (&rules::UNEXPECTED_COMBINATION, unexpected),
        ];
        let finding =
            |(rule, text): (_, Option<String>)| Some(Finding::new(0, rule, printable(&text?)));
        texts.into_iter().filter_map(finding).collect()
    }

    /// How many combinations have a count that `is_wrong`, and which. Those that differ only in one
    /// key are named together, and that is the key which makes the fewest such groups.
    fn named(&self, is_wrong: impl Fn(u8) -> bool) -> Option<(String, String)> {
        let (keys, all) = (&self.expected.keys, self.counts.len());
        let wrong = self.counts.iter().filter(|&&count| is_wrong(count)).count();
        let stride =
            |key: usize| -> usize { keys[key + 1..].iter().map(|it| it.values.len()).product() };
        let is_wrong = &is_wrong;
        // Each group is its first combination, and the indices of the key's values that are wrong.
        let groups = |key: usize| {
            let (stride, length) = (stride(key), keys[key].values.len());
            let firsts = (0..all)
                .step_by(stride * length)
                .flat_map(move |at| at..at + stride);
            firsts.filter_map(move |first| {
                let is_listed = |index: &usize| is_wrong(self.counts[first + index * stride]);
                let indices: Vec<_> = (0..length).filter(is_listed).collect();
                (!indices.is_empty()).then_some((first, indices))
            })
        };
        let listed = (0..keys.len())
            .filter(|_| wrong > 0)
            .min_by_key(|&key| groups(key).count())?;
        let texts = groups(listed).map(|(first, indices)| {
            let parts = keys.iter().enumerate().map(|(at, key)| {
                let own = [first / stride(at) % key.values.len()];
                let indices = if at == listed { &indices[..] } else { &own };
                format!("{}={}", key.subject.name(), runs(&key.values, indices))
            });
            Vec::from_iter(parts).join(" ")
        });
        let verb = if wrong == 1 { "is" } else { "are" };
        let how_many = format!("{wrong} of {} {verb}", counted(all, "combination"));
        Some((how_many, briefly(texts, "; ")))
    }
}

/// The values at these indices, with a long run of neighbours as `3...50`.
fn runs(values: &[String], indices: &[usize]) -> String {
    let runs = indices.chunk_by(|a, b| a + 1 == *b).map(|run| match *run {
        [first, _, _, _, .., last] => format!("{}...{}", values[first], values[last]),
        _ => Vec::from_iter(run.iter().map(|&index| values[index].as_str())).join("/"),
    });
    briefly(runs, "/")
}

fn briefly(mut items: impl Iterator<Item = String>, separator: &str) -> String {
    let named = Vec::from_iter(items.by_ref().take(MOST_NAMED)).join(separator);
    named + items.next().map_or("", |_| " and more")
}
