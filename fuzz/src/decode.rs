//! Any octets as section 1: the three round-trip promises, and findings that lie inside the input.

use grib1_local::{Decoded, Definition, ErrorKind, IrregularityKind, decode};

use crate::{assert_inside, length_at};

/// Runs the oracle on one input.
pub fn check(input: &[u8]) {
    let error = match decode(input) {
        Ok(decoded) => return check_promises(&decoded, input),
        Err(error) => error,
    };
    match *error.kind() {
        ErrorKind::Truncated { needed, found } => {
            assert!(found == input.len() && needed > found, "{error}");
            // Most mutations break the length, and would test nothing else.
            if found > 3 {
                check(&[&(found as u32).to_be_bytes()[1..], &input[3..]].concat());
            }
        }
        ErrorKind::TooShort { needed, found } => {
            assert!(found == declared_length(input) && needed > found, "{error}");
        }
        ErrorKind::WholeMessageNotSection1 => assert!(input.starts_with(b"GRIB"), "{error}"),
        ErrorKind::TooDeep(_) => {}
        _ => panic!("not a reason to refuse octets: {error}"),
    }
}

fn declared_length(input: &[u8]) -> usize {
    length_at(input, 0).expect("a length field")
}

/// The promises of a round trip hold for this section.
pub fn check_promises(decoded: &Decoded<'_>, input: &[u8]) {
    let own = &input[..declared_length(input)];
    let (section, irregularities) = (decoded.section(), decoded.irregularities());
    for irregularity in irregularities {
        assert_inside(irregularity.octets, own.len());
    }
    assert_eq!(decoded.rewrite(section).as_deref(), Ok(own), "lossless");

    let is_overfull =
        (irregularities.iter()).any(|odd| matches!(odd.kind, IrregularityKind::Overfull { .. }));
    let canonical = match section.encode() {
        Ok(canonical) => canonical,
        Err(error) => {
            let is_stated = matches!(error.kind(), ErrorKind::Overfull { .. });
            return assert!(is_stated && is_overfull, "{error}");
        }
    };
    assert!(!is_overfull, "overfull lists were written");
    if canonical == own {
        return;
    }
    let again = decode(&canonical).expect("the canonical encoding decodes");
    assert_eq!(again.section(), section);
    if irregularities.is_empty() {
        let is_type_60 =
            matches!(section.definition(), Some(Definition::SingularVectors(_))) && own[42] == 60;
        assert!(is_type_60 && own.len() == 93, "regular, but not canonical");
        assert_eq!(own[3..], [&canonical[3..], &[0]].concat());
    }
}
