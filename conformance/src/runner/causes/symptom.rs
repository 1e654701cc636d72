//! What went wrong in one result, apart from when it does.

use grib1_local::nested;

use super::request::writes;
use crate::runner::outcome::{Mismatch, MismatchKind, VectorResult, pseudo_key};
use crate::runner::report::CauseKind;
use crate::text::shortened;

const LONGEST_QUOTE: usize = 100;
/// A number after one of these words tells errors apart. Any other varies with the message.
const WORDS_BEFORE_A_CODE: [&str; 10] = [
    "error", "errno", "code", "status", "signal", "returned", "section", "line", "rs", "java",
];
const VALUES: &str = "values";
const POINTS: &str = "points";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symptom {
    /// This key, or one that goes wrong with it, has another value.
    Key(String),
    /// This key is called unsupported, though it is answered elsewhere.
    Unsupported(String),
    /// A field of all ones that has no missing value is given as missing.
    AllOnesMissing,
    /// A message was written that cannot be read.
    Damaged,
    /// A refusal, crash or time-out. The text tells the errors apart.
    Error(String),
    /// A request with this defect was accepted.
    Accepted(&'static str),
}

impl Symptom {
    /// The symptoms of a failure or warning, in octet order.
    pub fn all_of(
        result: &VectorResult,
        kind: CauseKind,
        defect: Option<&'static str>,
    ) -> Vec<Self> {
        let mut symptoms = match kind {
            CauseKind::Crash => {
                let how = result.bare_detail();
                let words = format!("{} {how}", last_words(&result.log).unwrap_or_default());
                vec![Self::Error(without_particulars(&words))]
            }
            CauseKind::Timeout => vec![Self::Error(String::new())],
            CauseKind::Lenient => vec![Self::Accepted(defect.unwrap_or("it is invalid"))],
            _ => (result.mismatches.iter())
                .filter(|mismatch| {
                    kind == CauseKind::Refused || mismatch.kind != Some(MismatchKind::Refused)
                })
                .map(|mismatch| Self::of_mismatch(mismatch, kind, writes(result.op)))
                .collect(),
        };
        symptoms.dedup();
        if symptoms.is_empty() {
            symptoms.push(Self::Error(String::new()));
        }
        symptoms
    }

    fn of_mismatch(mismatch: &Mismatch, kind: CauseKind, writes: bool) -> Self {
        let key = nested::split_name(&mismatch.key).1;
        let error = || without_particulars(mismatch.error.as_deref().unwrap_or_default());
        match mismatch.kind.unwrap_or(MismatchKind::Value) {
            MismatchKind::Refused => Self::Error(error()),
            MismatchKind::Unsupported => Self::Unsupported(key.to_owned()),
            MismatchKind::Damaged => Self::Damaged,
            MismatchKind::Null
                if kind == CauseKind::Warn && !writes && mismatch.octets.is_some() =>
            {
                Self::AllOnesMissing
            }
            MismatchKind::Place => Self::Key(POINTS.to_owned()),
            _ if key == POINTS => Self::Key(VALUES.to_owned()),
            _ => Self::Key(related_key(key).to_owned()),
        }
    }

    pub fn key(&self) -> Option<&str> {
        match self {
            Self::Key(key) | Self::Unsupported(key) => Some(key),
            _ => None,
        }
    }

    /// The subjects of the factors that a derived key is worked out from.
    pub fn sources(&self) -> &'static [&'static str] {
        match self.key() {
            Some("dataDate") => &["date", "time of day"],
            Some("validityDate" | "periodStartDate" | "periodEndDate" | "stepType") => {
                &["date", "time of day", "step", "time unit"]
            }
            Some(POINTS | "valuesAt") => &[
                "places asked",
                "grid",
                "size",
                "corners",
                "sign",
                "increments",
                "scanning",
                "projection",
            ],
            Some(VALUES) => &[
                "bitmap",
                "packing",
                "bitsPerValue",
                "referenceValue",
                "binaryScaleFactor",
                "decimalScaleFactor",
                "groups and subsets",
                "padding",
            ],
            _ => &[],
        }
    }

    /// Whether a request that names this key can show the symptom.
    pub fn shows_in(&self, asked: &str) -> bool {
        self.key()
            .is_some_and(|key| key == related_key(asked) || (key, asked) == (VALUES, POINTS))
    }

    /// The symptom as a sentence.
    pub fn in_words(&self, kind: CauseKind, writes: bool) -> String {
        let (doing, request) = match writes {
            true => ("writing", "request to write"),
            false => ("reading", "message"),
        };
        match (self, kind) {
            (Self::Key(key), _) => key_in_words(key, kind, writes),
            (Self::Unsupported(key), _) => format!("{key} is called unsupported"),
            (Self::AllOnesMissing, _) => "a key of all ones is taken for missing".to_owned(),
            (Self::Damaged, _) => "the message is damaged in writing".to_owned(),
            (Self::Accepted(_), _) => format!("an invalid {request} is accepted"),
            (Self::Error(_), CauseKind::Crash) => format!("{doing} crashes"),
            (Self::Error(_), CauseKind::Timeout) => format!("{doing} hangs"),
            (Self::Error(_), _) => format!("a valid {request} is refused"),
        }
    }
}

/// One name for the keys that go wrong together.
fn related_key(key: &str) -> &str {
    match key {
        "dataTime" => "dataDate",
        "validityTime" => "validityDate",
        "periodStartTime" => "periodStartDate",
        "periodEndTime" => "periodEndDate",
        "average" | "numberOfPoints" => VALUES,
        _ => key,
    }
}

/// What a title calls a key.
pub fn noun(key: &str) -> &str {
    match key {
        "dataDate" => "the reference time",
        "validityDate" => "the validity time",
        "periodStartDate" => "the start of the period",
        "periodEndDate" => "the end of the period",
        "valuesAt" => "the value at a place",
        "section1Length" => "the length of section 1",
        POINTS => "places",
        pseudo_key::MESSAGE => "the message",
        pseudo_key::PADDING => "the padding",
        pseudo_key::MESSAGES => "the number of messages",
        _ => key,
    }
}

fn key_in_words(key: &str, kind: CauseKind, writes: bool) -> String {
    let verb = if matches!(key, VALUES | POINTS) {
        "are"
    } else {
        "is"
    };
    let subject = format!("{} {verb}", noun(key));
    match (kind, writes) {
        (CauseKind::Warn, true) => format!("{subject} written in a way that is only tolerated"),
        (CauseKind::Warn, false) => format!("{subject} read in a way that is only tolerated"),
        (_, true) => format!("{subject} written wrongly"),
        (_, false) => format!("{subject} wrong"),
    }
}

/// The first line of the error that came with a result, if any did.
pub fn quote(result: &VectorResult, kind: CauseKind) -> Option<String> {
    let error = match kind {
        CauseKind::Crash => last_words(&result.log).unwrap_or(result.bare_detail()),
        _ => result.mismatches.first()?.error.as_deref()?,
    };
    Some(shortened(error.lines().next()?, LONGEST_QUOTE))
}

/// The last line of a log that is no part of a backtrace.
pub fn last_words(log: &str) -> Option<&str> {
    let is_noise = |line: &str| {
        line.is_empty()
            || line.starts_with([' ', '\t'])
            || line.starts_with("note: ")
            || line == "stack backtrace:"
    };
    log.lines().rfind(|line| !is_noise(line))
}

/// An error's words and codes, without the paths and numbers that vary from message to message.
fn without_particulars(error: &str) -> String {
    let is_temporary =
        |word: &&str| word.contains("grib1-conformance-") || word.contains("$TMPDIR");
    let words = error.split_whitespace().filter(|word| !is_temporary(word));
    let tokens = words.flat_map(|word| word.split(|character: char| !character.is_alphanumeric()));
    let (mut kept, mut expects_code) = (Vec::new(), false);
    for token in tokens.filter(|token| !token.is_empty()) {
        if expects_code || !token.starts_with(|first: char| first.is_ascii_digit()) {
            kept.push(if expects_code {
                token
            } else {
                token.trim_end_matches(|last: char| last.is_ascii_digit())
            });
        }
        expects_code = WORDS_BEFORE_A_CODE
            .iter()
            .any(|word| token.eq_ignore_ascii_case(word));
    }
    kept.join(" ")
}

#[cfg(test)]
mod tests {
    use super::without_particulars;

    #[test]
    fn errors_differ_by_their_words_and_codes_but_not_by_their_numbers() {
        for (one, other, is_same) in [
            ("no local.98.10.def", "no local.98.191.def", true),
            ("`$TMPDIR/tmpizf' is bad", "`$TMPDIR/tmpeq5' is bad", true),
            ("d9: index -1 of 92", "d10: index 340 of 334", true),
            (
                "in /tmp/grib1-conformance-a/m.grib",
                "in /tmp/grib1-conformance-b/m.grib",
                true,
            ),
            ("GRIBEX error 412", "GRIBEX error 413", false),
            ("section 2 is short", "section 4 is short", false),
            ("Parameter not found", "Invalid date", false),
        ] {
            assert_eq!(
                without_particulars(one) == without_particulars(other),
                is_same,
                "{one}"
            );
        }
    }
}
