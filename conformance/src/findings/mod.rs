//! Applies the rules to one entry of a scanner, for `check` and for the judge of `pack`.

mod finding;
mod framing;
mod grid;
mod local_values;
mod repeat;
pub mod rules;
mod section1;
mod sections;
mod time;

use grib1_local::Decoded;

use crate::scan::{Entry, Message};
pub use finding::Finding;
pub use repeat::Repeats;
use rules::Severity;
pub use section1::LocalPart;
pub use sections::SoundGrid;

impl Entry<'_> {
    /// What `check` finds in this entry. At most one finding is an error.
    pub fn findings(&self) -> Vec<Finding> {
        let mut findings = Vec::new();
        check_entry(self, |_, _| None, &mut SoundGrid::default(), &mut findings);
        let mut errors = 0;
        findings.retain(|finding| {
            let is_error = finding.rule.severity == Severity::Error;
            errors += u32::from(is_error);
            !is_error || errors == 1
        });
        findings
    }
}

/// What to tell whoever has had this section 1 written, in the message at `offset`.
pub fn of_section(offset: u64, section: &[u8]) -> Vec<Finding> {
    let mut findings = Vec::new();
    check_section1(
        offset,
        section,
        &grib1_local::decode(section),
        &mut findings,
    );
    // Whoever asks for 93 octets has no need of advice on how to get them.
    findings.retain(|finding| finding.rule != &rules::TYPE_60_LENGTH || section.len() == 92);
    findings
}

/// The finding, if there is one, that puts the places of a message's points in doubt.
pub fn of_places(message: &Message<'_>) -> Option<Finding> {
    sections::check_grid(message).filter(|finding| finding.rule != &rules::ROW_LENGTHS)
}

/// Adds an entry's findings, of which several may be errors. For a whole edition 1 message, it
/// tells what local part that has, and asks `required` for a finding of its own.
#[inline(always)]
pub fn check_entry(
    entry: &Entry<'_>,
    required: impl FnOnce(&Message<'_>, Option<&Decoded<'_>>) -> Option<Finding>,
    sound_grid: &mut SoundGrid,
    findings: &mut Vec<Finding>,
) -> Option<LocalPart> {
    match entry {
        Entry::Message(message) => {
            return Some(check_message(message, required, sound_grid, findings));
        }
        Entry::Edition2 { .. } => {}
        Entry::Damaged(damage) => findings.push(framing::damage(damage)),
        Entry::Compressed(compression) => findings.push(framing::compressed(*compression)),
        Entry::Remains(remains) => findings.push(framing::remains(remains)),
    }
    None
}

#[inline(always)]
fn check_message(
    message: &Message<'_>,
    required: impl FnOnce(&Message<'_>, Option<&Decoded<'_>>) -> Option<Finding>,
    sound_grid: &mut SoundGrid,
    findings: &mut Vec<Finding>,
) -> LocalPart {
    let decoded = grib1_local::decode(message.section1);
    let local_part = check_section1(message.offset, message.section1, &decoded, findings);
    findings.extend(required(message, decoded.as_ref().ok()));
    sections::check(message, local_part, sound_grid, findings);
    framing::check_lengths(message, findings);
    local_part
}

#[inline(always)]
fn check_section1(
    offset: u64,
    section: &[u8],
    decoded: &Result<Decoded<'_>, grib1_local::Error>,
    findings: &mut Vec<Finding>,
) -> LocalPart {
    let local_part = section1::check(offset, section, decoded, findings);
    time::check(offset, section, findings);
    local_part
}
