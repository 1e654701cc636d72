//! Findings on the lengths and markers of a message, and on what is no whole message.

use std::fmt::Write;

use grib1_local::message::Error;

use crate::findings::finding::Finding;
use crate::findings::rules;
use crate::scan::{Compression, Damage, DamageKind, Message, Remains, RemainsKind};

const LONGEST_DAMAGE: usize = 128;
/// From this value on in section 4's length field, ecCodes does not see that a length is scaled.
const EXCESS_OF_GRIBEX: u8 = 120;

pub fn damage(damage: &Damage) -> Finding {
    let rule = match damage.kind {
        DamageKind::Framing(Error::Truncated { .. }) => &rules::TRUNCATED_MESSAGE,
        DamageKind::Framing(Error::NoEndMarker { .. }) => &rules::END_MARKER,
        DamageKind::Framing(Error::TooShort { .. }) => &rules::SECTION_TOO_SHORT,
        DamageKind::Framing(_) | DamageKind::ImpossibleEdition2Length(_) => &rules::MESSAGE_LENGTH,
        DamageKind::CompressedInputCut(_) | DamageKind::CompressedInputCorrupt(_) => {
            &rules::DAMAGED_COMPRESSION
        }
    };
    // An input can hold millions of these, and growing each text is slow.
    let mut message = String::with_capacity(LONGEST_DAMAGE);
    // Writing to memory cannot fail.
    let _ = write!(message, "{damage}");
    let finding = Finding::new(damage.offset, rule, message);
    match damage.kind {
        DamageKind::Framing(Error::TooShort { section, .. } | Error::Overrun { section, .. }) => {
            finding.at(section, None)
        }
        _ => finding,
    }
}

/// What is odd about the lengths of a whole message.
#[inline(always)]
pub fn check_lengths(message: &Message<'_>, findings: &mut Vec<Finding>) {
    let (rule, text) = match (message.walk().gap(), message.walk().scaled_excess) {
        (gap @ 1.., _) => (
            &rules::UNUSED_OCTETS,
            format!("section 4 should reach `7777`, but falls short of it by {gap}"),
        ),
        (_, Some(excess @ EXCESS_OF_GRIBEX..)) => (
            &rules::SCALED_LENGTH,
            format!("section 4's length field is {excess}; ecCodes needs less than 120 there"),
        ),
        _ => return,
    };
    findings.push(Finding::new(message.offset, rule, text).at(4, None));
}

pub fn remains(remains: &Remains) -> Finding {
    let rule = match remains.kind {
        RemainsKind::TextMode(_) => &rules::END_MARKER,
        RemainsKind::LongGap { .. } => &rules::LONG_GAP,
        _ => &rules::LOST_MESSAGE,
    };
    Finding::new(remains.offset, rule, remains.to_string())
}

pub fn compressed(compression: Compression) -> Finding {
    let message = format!(
        "the input is compressed with {compression}; unpack it, or pipe `{} FILE` in as `-`",
        compression.unpack
    );
    Finding::new(0, &rules::COMPRESSED_FILE, message)
}
