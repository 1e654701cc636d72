//! Holds a message to the conditions of `--require`.

use grib1_local::Decoded;

use crate::files::condition::Condition;
use crate::files::{Entry, Extent, Finding, Message, names, rules};
use crate::findings::{self, LocalPart, SoundGrid};
use crate::text::{printable, shortened};

/// A list may have thousands of elements.
const LONGEST_VALUE: usize = 60;

/// As [`findings::check_entry`], with a finding for the conditions that the entry does not meet.
#[inline(always)]
pub fn check_entry(
    entry: &Entry<'_>,
    all: &[Condition],
    sound_grid: &mut SoundGrid,
    findings: &mut Vec<Finding>,
) -> Option<LocalPart> {
    if let Entry::Edition2 { offset, .. } = entry {
        findings.extend(unreadable(*offset, "a message of edition 2", all));
    }
    findings::check_entry(
        entry,
        |message, decoded| all.first().and_then(|_| check(message, decoded, all)),
        sound_grid,
        findings,
    )
}

/// One finding for all the conditions that a message does not meet.
fn check(
    message: &Message<'_>,
    decoded: Option<&Decoded<'_>>,
    all: &[Condition],
) -> Option<Finding> {
    let offset = message.offset;
    let Some(decoded) = decoded else {
        return unreadable(offset, "a section 1 that cannot be read", all);
    };
    let unmet: Vec<_> = all
        .iter()
        .filter(|it| !it.holds(message, decoded))
        .collect();
    let key = unmet.first()?.key();
    let explained = |condition: &&Condition| match condition.found(message, decoded) {
        Some(value) => format!(
            "found {} where {condition} is required",
            shortened(&value, LONGEST_VALUE)
        ),
        None => format!("found no such key where {condition} is required"),
    };
    let message = unmet.iter().map(explained).collect::<Vec<_>>().join("; ");
    let octets = (decoded.key(names::codec_name(key))).and_then(|key| key.octets());
    let finding = Finding::new(offset, &rules::REQUIRED_VALUE, printable(&message));
    let finding = match unmet[0].extent() {
        Extent::Section1 => finding.at(1, octets),
        _ => finding,
    };
    Some(finding.with_key(key.to_owned()))
}

fn unreadable(offset: u64, what: &str, all: &[Condition]) -> Option<Finding> {
    let message = format!("found {what} where {} is required", all.first()?);
    Some(Finding::new(
        offset,
        &rules::REQUIRED_VALUE,
        printable(&message),
    ))
}
