//! Findings on section 1: what the codec says of it, and what the codec leaves to `check`.

use grib1_local::{
    Decoded, Definition, Error, ErrorKind, Irregularity, IrregularityKind as Kind, Local,
};

use super::local_values;
use crate::findings::finding::{Finding, LENGTH_OCTETS};
use crate::findings::rules;

const LENGTH_KEY: &str = "section1Length";
const DEFINITION_INDEX: usize = 40;

/// What a section 1 has after octet 28.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LocalPart {
    Definition(u8),
    OtherCentre,
    Absent,
}

#[inline(always)]
pub fn check(
    offset: u64,
    section: &[u8],
    decoded: &Result<Decoded<'_>, Error>,
    findings: &mut Vec<Finding>,
) -> LocalPart {
    let decoded = match decoded {
        Ok(decoded) => decoded,
        Err(error) => {
            findings.push(unreadable(offset, section, error));
            return (error.definition()).map_or(LocalPart::Absent, LocalPart::Definition);
        }
    };
    for irregularity in decoded.irregularities() {
        findings.push(irregular(offset, decoded, irregularity));
    }
    match &decoded.section().local {
        Local::Ecmwf(local) => {
            if matches!(&local.definition, Definition::SingularVectors(it) if it.set.is_none()) {
                findings.extend(type_60(offset, section.len()));
            }
            local_values::check(offset, decoded, local, findings);
            LocalPart::Definition(local.definition.number())
        }
        Local::Unknown(_) => LocalPart::Definition(section[DEFINITION_INDEX]),
        Local::Foreign(_) => LocalPart::OtherCentre,
        _ => LocalPart::Absent,
    }
}

fn unreadable(offset: u64, section: &[u8], error: &Error) -> Finding {
    let ErrorKind::TooShort { needed, found } = *error.kind() else {
        return Finding::new(offset, &rules::INVALID_SECTION, error.kind().to_string())
            .at(
                1,
                error.octets().filter(|octets| octets.last <= section.len()),
            )
            .with_key(error.key().to_owned());
    };
    let message = match error.definition() {
        Some(number) => format!(
            "section 1 has {found} octets, but this key of definition {number} reaches octet {needed}"
        ),
        None => format!("section 1 has {found} octets, and should have at least {needed}"),
    };
    // The key's own octets are not there to be shown.
    let finding = Finding::new(offset, &rules::SECTION_TOO_SHORT, message).at(1, LENGTH_OCTETS);
    finding.with_key(error.key().to_owned())
}

fn irregular(offset: u64, decoded: &Decoded<'_>, irregularity: &Irregularity) -> Finding {
    let octets = &decoded.octets()[irregularity.octets.indices()];
    let found = match irregularity.kind {
        Kind::SpareOctets { .. } | Kind::DisputedFill { .. } => {
            format!("octet {} is 0x{:02x}", irregularity.octets.first, octets[0])
        }
        Kind::NegativeZero => "found -0".to_owned(),
        Kind::ExpverText => format!("found \"{}\"", octets.escape_ascii()),
        _ => {
            let number =
                (octets.iter()).fold(0_u64, |number, &octet| number << 8 | u64::from(octet));
            format!("found {number}")
        }
    };
    // A codec newer than this catalogue may name a rule that is not in it.
    let rule = rules::find(irregularity.rule()).unwrap_or(&rules::DISPUTED_FORM);
    Finding {
        key: irregularity.key.clone(),
        ..Finding::new(offset, rule, format!("{found}; {irregularity}")).at(1, irregularity.octets)
    }
}

fn type_60(offset: u64, length: usize) -> Option<Finding> {
    let message = match length {
        92 => {
            "92 octets is the page's length for type 60, but ecCodes misreads it and GRIBEX \
             refuses it; `fix --type-60-length 93` writes their 93"
        }
        93 => {
            "93 octets is what ecCodes and GRIBEX write for type 60; a reader that insists on the \
             page's 92 will misread it"
        }
        _ => return None,
    };
    let finding = Finding::new(offset, &rules::TYPE_60_LENGTH, message);
    Some(finding.at(1, LENGTH_OCTETS).with_key(LENGTH_KEY))
}
