//! Any file given to `set` and `fix`. Neither loses anything: all but section 1 and the length
//! fields is copied, and in section 1 only what was asked for changes.
//!
//! An input is the words of `-s`, one on each line, and then the file from its first `GRIB` on.

use grib1_conformance::files::{Entry, Scanner, fuzzing};
use grib1_local::message::{Message, assemble};
use grib1_local::{Decoded, Key, Value, decode};

use crate::assert_printable;
use crate::splice::assert_same_around_section1;

/// Runs the oracle on one input.
pub fn check(input: &[u8]) {
    check_fix(input, [None, Some(92), Some(93)][input.len() % 3]);
    check_salvage(input);

    let start = memchr::memmem::find(input, b"GRIB").unwrap_or(input.len());
    let words = String::from_utf8_lossy(&input[..start]);
    // The words stay in the file too, as what lies before its first message.
    check_set(input, &words.lines().take(4).collect::<Vec<_>>());
}

fn check_fix(file: &[u8], type_60_length: Option<usize>) {
    let fixed = match fuzzing::fix(file, type_60_length) {
        Ok(fixed) => fixed,
        Err(error) => return assert_printable(&error),
    };
    for (old, new) in sections1(file, &fixed) {
        let Ok(before) = decode(old) else {
            assert_eq!(old, new, "a section that cannot be read was changed");
            continue;
        };
        let after = decode(new).expect("what was written decodes");
        assert!(!before.irregularities().is_empty() || type_60_length.is_some() || old == new);
        assert_eq!(values_kept_by_fix(&before), values_kept_by_fix(&after));
        assert_eq!(
            fuzzing::fix(&alone(new), type_60_length),
            Ok(alone(new)),
            "fixed twice"
        );
    }
}

/// `fix --drop-damaged` keeps every whole message, and no damaged one.
fn check_salvage(file: &[u8]) {
    let whole_and_damaged = |file: &[u8]| {
        let (mut scanner, mut counts) = (Scanner::stream(file), [0, 0]);
        while let Some(entry) = scanner.next_entry().expect("reading does not fail") {
            counts[usize::from(matches!(entry, Entry::Damaged(_)))] += 1;
        }
        counts
    };
    match fuzzing::salvage(file) {
        Ok(kept) => assert_eq!(whole_and_damaged(&kept), [whole_and_damaged(file)[0], 0]),
        Err(error) => assert_printable(&error),
    }
}

/// A message of nothing but this section 1, less its flags, and an empty section 4.
fn alone(section1: &[u8]) -> Vec<u8> {
    let mut octets = section1.to_vec();
    octets[7] &= 0x3f;
    assemble(&octets, None, None, &[0; 12]).expect("a section that was in a message")
}

/// Every key but the length. An experiment version may be moved to the right, behind zeros.
fn values_kept_by_fix(decoded: &Decoded<'_>) -> Vec<(String, Value)> {
    let value = |key: &Key<'_>| match key.value() {
        Value::Text(text) if key.field().is_expver() => {
            Value::Text(format!("{:0>4}", text.trim_matches(' ')))
        }
        value => value,
    };
    let keys = decoded.keys().into_iter();
    keys.filter(|key| key.name() != "section1Length")
        .map(|key| (key.name().into(), value(&key)))
        .collect()
}

fn check_set(file: &[u8], assignments: &[&str]) {
    let written = match fuzzing::set(file, None, assignments, &[], true) {
        Ok(written) => written,
        Err(error) => return error.lines().for_each(|line| assert_printable(&line)),
    };
    for (old, new) in sections1(file, &written) {
        let Ok(before) = decode(old) else {
            assert_eq!(old, new, "a section that cannot be read was changed");
            continue;
        };
        let after = decode(new).expect("what was written decodes");
        assert_eq!(
            (old[7], &old[26..28]),
            (new[7], &new[26..28]),
            "the data mean something else"
        );
        check_other_keys_are_kept(&before, &after, assignments);
        // `set` takes a short cut for a message that is like an earlier one. These two keys depend
        // on the sections that `alone` takes away.
        let is_of_sections =
            |word: &&str| word.contains("section1Flags") || word.contains("gridDefinition");
        if !assignments.iter().any(is_of_sections) {
            assert_eq!(
                fuzzing::set(&alone(old), None, assignments, &[], true),
                Ok(alone(new))
            );
        }
    }
}

fn check_other_keys_are_kept(before: &Decoded<'_>, after: &Decoded<'_>, assignments: &[&str]) {
    let assignments = assignments.iter().filter_map(|word| word.split_once('='));
    let (names, texts): (Vec<_>, Vec<_>) = assignments.unzip();
    // Such names stand for other keys, or make them mean something else.
    let is_far_reaching = |name: &&str| {
        let stands_for_others = |key: Key<'_>| key.octets().is_none() || *name == "domain";
        name.ends_with("Octets")
            || name.ends_with("localDefinitionNumber")
            || after.key(name).is_none_or(stands_for_others)
    };
    if names.iter().any(is_far_reaching) {
        return;
    }
    let old = before.keys();
    for key in after.keys() {
        let name = key.name();
        if let Some(index) = names.iter().rposition(|name| key.is_named(name)) {
            if let (Ok(given), Some(found)) = (texts[index].parse::<i64>(), key.value().as_int()) {
                assert_eq!(found, given, "{name}");
            }
        } else if !key.field().is_count() && key.octets().is_some() && !name.ends_with("Octets") {
            let old = old.iter().find(|old| old.name() == name);
            assert!(old.is_none_or(|old| old.value() == key.value()), "{name}");
        }
    }
}

/// Section 1 of each whole message before and after, once all else is seen to be the same.
///
/// The output is not scanned: a new length can bring a damaged message's end onto a `7777`.
fn sections1<'a>(input: &'a [u8], output: &'a [u8]) -> Vec<(&'a [u8], &'a [u8])> {
    let mut pairs = Vec::new();
    let (mut copied, mut rest) = (0, output);
    let mut scanner = Scanner::stream(input);
    while let Some(entry) = scanner.next_entry().expect("reading does not fail") {
        let Entry::Message(found) = entry else {
            continue;
        };
        let start = found.offset as usize;
        // The scanner also lists a message whose section 1 ends before its flags.
        let Ok(before) = Message::parse(&input[start..]) else {
            continue;
        };
        rest = (rest.strip_prefix(&input[copied..start])).expect("what lies between is copied");
        let after = Message::parse(rest).expect("a whole message stays whole");
        assert_same_around_section1(&before, &after);
        pairs.push((before.section1(), after.section1()));
        (copied, rest) = (start + before.octets().len(), &rest[after.octets().len()..]);
    }
    assert_eq!(
        rest,
        &input[copied..],
        "what follows the last message is copied"
    );
    pairs
}
