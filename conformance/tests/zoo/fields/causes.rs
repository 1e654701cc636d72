//! One mistake is reported as one cause, and two unrelated mistakes as two.

use grib1_conformance::runner::{Answer, Identity, Implementation, KeyType, Report, Run};
use serde_json::json;

use super::mistakes::Mistake::{self, Flawless};
use super::reader::{Habit, Reader};
use super::{LARGE, by_group, large_file, vectors_to_read};
use crate::causes::{assert_nine_in_ten, has_causes, kinds};

fn reader(mistake: Mistake) -> Reader {
    let habit = Habit::Plain;
    Reader { mistake, habit }
}

/// A run of the vectors that these groups have for readers, less the slow ones.
fn run_of(groups: &[&str]) -> Run {
    let run = Run::new().groups(&Vec::from_iter(
        groups.iter().map(|name| name.parse().unwrap()),
    ));
    let vectors = groups.iter().flat_map(|group| vectors_to_read(group));
    (vectors.filter(|vector| vector.input_length() < LARGE / 8))
        .fold(run, |run, vector| run.filter(&vector.id))
}

/// Makes two mistakes, and gives one error for everything.
struct Both([Mistake; 2]);

impl Implementation for Both {
    fn identity(&self) -> Identity {
        reader(Flawless).identity()
    }

    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
        let [right, first, second] = [Flawless, self.0[0], self.0[1]]
            .map(|mistake| reader(mistake).decode(message, want).ok());
        let answer = if json!(first) == json!(right) {
            second
        } else {
            first
        };
        Ok(answer.ok_or("cannot read the message")?)
    }
}

#[test]
fn a_mistake_in_the_rest_of_the_message_is_one_cause_of_each_kind() {
    assert_nine_in_ten(by_group::ALL.into_iter().flat_map(|(group, mistakes)| {
        let run = run_of(&[group]);
        let quick = mistakes
            .iter()
            .filter(|&&mistake| large_file(mistake).is_none());
        quick.map(move |&mistake| {
            let report = run.test(reader(mistake)).unwrap();
            has_causes(
                kinds(&report).len(),
                &format!("{group}: {mistake:?}"),
                &report,
            )
        })
    }));
}

/// Each of the two must have one cause for each kind of failure that it has alone.
#[test]
fn two_unrelated_mistakes_are_two_causes() {
    let mistakes = |group| by_group::ALL.iter().find(|own| own.0 == group).unwrap().1;
    let subjects = [
        ["packing", "bitmap"],
        ["header", "time"],
        ["latlon", "packing"],
        ["polar", "reduced"],
        ["time", "lambert"],
        ["ieee", "second-order"],
    ];
    assert_nine_in_ten(subjects.into_iter().flat_map(|groups| {
        let run = run_of(&groups);
        let [first, second] = groups.map(mistakes);
        // A mistake that both groups list is related to both.
        let own = |list: &'static [Mistake], other: &'static [Mistake]| {
            list.iter().filter(move |it| !other.contains(it))
        };
        let pairs = own(first, second)
            .rev()
            .zip(own(second, first).rev().step_by(2))
            .take(10);
        pairs.map(move |(&one, &other)| {
            let test = |pair| -> Report { run.test(Both(pair)).unwrap() };
            let expected = [one, other].map(|alone| kinds(&test([alone, Flawless])).len());
            has_causes(
                expected[0] + expected[1],
                &format!("{one:?} and {other:?}"),
                &test([one, other]),
            )
        })
    }));
}
