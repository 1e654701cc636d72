//! The condition of a cause, and the experiments that confirm it.

use std::cell::RefCell;

use grib1_conformance::runner::{Answer, Builtin, Identity, Implementation, KeyType, Op};
use grib1_local::message::Message;
use grib1_reference::Description;

use super::*;

/// A reader that spoils its answer for some messages, and keeps those that it was sent.
pub struct Planted<F> {
    spoil: F,
    sent: RefCell<Vec<Vec<u8>>>,
}

pub fn planted<F: Fn(&Description, &mut Json)>(spoil: F) -> Planted<F> {
    let sent = RefCell::default();
    Planted { spoil, sent }
}

impl<F: Fn(&Description, &mut Json)> Implementation for &Planted<F> {
    fn identity(&self) -> Identity {
        Identity::new("planted", "1", &[Op::Decode])
    }

    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
        self.sent.borrow_mut().push(message.to_vec());
        let mut reply = json!(Builtin::new().decode(message, want)?);
        (self.spoil)(&Description::read(message)?, &mut reply);
        Ok(serde_json::from_value(reply).unwrap())
    }
}

pub fn reading(groups: &[&str]) -> Run {
    let groups = Vec::from_iter(groups.iter().map(|name| name.parse().unwrap()));
    Run::new().groups(&groups).filter("*/decode/*")
}

fn titles(report: &Report) -> Vec<&str> {
    let mut titles = Vec::from_iter(report.causes.iter().map(|cause| cause.title.as_str()));
    titles.sort();
    titles
}

fn misreads_a_negative_scale(message: &Description, reply: &mut Json) {
    for key in ["values", "average"] {
        if let Some(value) = reply["keys"]
            .get_mut(key)
            .filter(|_| message.data.binary_scale < 0)
        {
            *value = json!("junk");
        }
    }
}

#[test]
fn a_cause_names_its_condition_in_words_and_as_data() {
    let reader = planted(misreads_a_negative_scale);
    let report = reading(&["packing", "bitmap", "second-order"])
        .test(&reader)
        .unwrap();
    assert_eq!(
        titles(&report),
        ["values are wrong when binaryScaleFactor is negative"]
    );
    assert_eq!(
        json!(report)["causes"][0]["when"],
        json!([{"factor": "binaryScaleFactor", "is": "negative"}])
    );
    assert_eq!(report.causes[0].vectors.len(), report.summary.fail);
}

#[test]
fn one_error_for_everything_does_not_make_one_cause() {
    let reader = planted(|message, reply| {
        if message.data.width > 24 || message.header.year_of_century == 100 {
            *reply = json!({"error": "no"});
        }
    });
    assert_eq!(
        titles(&reading(&["packing", "time"]).test(&reader).unwrap()),
        [
            "a valid message is refused when bitsPerValue is 25 or more, with \"no\"",
            "a valid message is refused when yearOfCentury is 100, with \"no\"",
        ]
    );
}

#[test]
fn faults_in_two_bits_of_the_scanning_mode_are_two_causes() {
    let reader = planted(|message, reply| {
        let is_faulty = message
            .get("scanningMode")
            .is_some_and(|mode| mode & 0xa0 != 0);
        if let Some(latitude) = reply.pointer_mut("/keys/points/0/0").filter(|_| is_faulty) {
            *latitude = json!(-89.5);
        }
    });
    let report = reading(&["latlon", "gaussian"]).test(&reader).unwrap();
    assert_eq!(
        titles(&report),
        [
            "places are wrong when points run column by column",
            "places are wrong when rows run from east to west",
        ]
    );
}

#[test]
fn a_gate_that_holds_looks_for_conditions_only_if_asked() {
    let folder = tempfile::tempdir().unwrap();
    let reader = planted(misreads_a_negative_scale);
    let gate = reading(&["packing"]).known_failures(folder.path().join("known.txt"));
    assert!(gate.clone().bless(true).test(&reader).unwrap().conforms());
    let [quiet, explained] =
        [false, true].map(|asks| gate.clone().explain_known(asks).test(&reader).unwrap());
    assert!(quiet.conforms() && explained.conforms());
    assert_eq!(titles(&quiet), ["values are wrong"]);
    assert!(!quiet.to_string().contains("causes"), "{quiet}");
    assert_eq!(
        titles(&explained),
        ["values are wrong when binaryScaleFactor is negative"]
    );
}

#[test]
fn experiments_find_a_condition_that_the_vectors_cannot_show() {
    let only_failures = Run::new()
        .groups(&["packing".parse().unwrap()])
        .filter("packing/decode/binary-scale/minus-?");
    let reader = planted(misreads_a_negative_scale);
    let [with, without] = [true, false].map(|are_sent| {
        only_failures
            .clone()
            .experiments(are_sent)
            .test(&reader)
            .unwrap()
    });
    assert_eq!(
        titles(&with),
        ["values are wrong when binaryScaleFactor is negative"]
    );
    assert_eq!(titles(&without), ["values are wrong"]);
    assert_eq!(
        (with.summary, with.results),
        (without.summary, without.results)
    );
}

#[test]
fn no_experiment_is_sent_if_none_is_wanted_or_nothing_fails() {
    let (wrong, right) = (planted(misreads_a_negative_scale), planted(|_, _| ()));
    let unwanted = reading(&["packing"])
        .experiments(false)
        .test(&wrong)
        .unwrap();
    let passed = reading(&["packing"]).test(&right).unwrap();
    assert!(!unwanted.conforms() && passed.conforms());
    assert_eq!(*wrong.sent.borrow(), *right.sent.borrow());
}

#[test]
fn experiments_keep_the_promises_of_their_group() {
    let refuses = || planted(|_, reply| *reply = json!({"error": "no"}));
    let reader = refuses();
    let _ = reading(&["lambert"]).experiments(false).test(&reader);
    let vectors = reader.sent.take().len();
    let _ = reading(&["lambert"]).test(&reader);
    let sent = reader.sent.borrow();
    let experiments = &sent[vectors..];
    let is_lambert = |message: &Vec<u8>| Message::parse(message).unwrap().grid().unwrap()[5] == 3;
    assert!(!experiments.is_empty() && experiments.iter().all(is_lambert));

    let reader = refuses();
    let report = Run::new()
        .filter("d10/decode/baseline")
        .test(&reader)
        .unwrap();
    let sent = reader.sent.borrow();
    let sections = Vec::from_iter(sent.iter().map(|message| Message::parse(message).unwrap()));
    assert!(sent.len() > report.summary.total());
    assert!(
        sections
            .iter()
            .all(|it| it.section1()[40] == 10 && it.grid() == sections[0].grid())
    );
}

#[test]
fn a_crash_in_an_experiment_changes_no_outcome() {
    let known = Vec::from_iter(grib1_local_vectors::in_group("packing".parse().unwrap()));
    let reader = planted(|message, reply| {
        let octets = message.build().unwrap();
        assert!(known.iter().any(|vector| *vector.input() == octets));
        misreads_a_negative_scale(message, reply);
    });
    let report = Run::new()
        .groups(&["packing".parse().unwrap()])
        .filter("packing/decode/binary-scale/minus-?")
        .test(&reader)
        .unwrap();
    assert!(reader.sent.borrow().len() > report.summary.total());
    assert_eq!(
        (report.summary.fail, report.causes.len(), report.gave_up),
        (report.summary.total(), 1, None)
    );
}
