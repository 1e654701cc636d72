//! One line of the gate's file: a way of failing, and the changes that a case needs for it.
//!
//! ```text
//! wrong points in gaussian/decode from gaussian/decode/baseline with scanningMode=32,96..128
//! ```

use std::fmt;
use std::ops::RangeInclusive;

use grib1_local_vectors::{self as vectors, Group, Op};

use crate::diff::case::{Case, Change, is_irregularity};
use crate::diff::message;
use crate::runner::CauseKind;

/// Stands for every symptom.
pub const ANY: &str = "*";
const DAMAGE: &str = "damage";
const FORM: &str =
    "expected KIND SYMPTOM in GROUP/OPERATION from VECTOR, then perhaps `with` and keys";

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub kind: CauseKind,
    pub symptom: String,
    /// `None` is for damaged messages, whatever their group.
    pub group: Option<Group>,
    pub op: Op,
    /// The id of the vector that its example starts from.
    pub baseline: String,
    pub needs: Vec<Need>,
}

/// A key that a case must change.
#[derive(Clone, Debug, PartialEq)]
pub struct Need {
    /// The change in the line's example.
    pub example: Change,
    /// The numbers that bring the fault on. With none, any number may.
    pub numbers: Vec<RangeInclusive<i64>>,
}

impl Need {
    fn is_met_by(&self, change: &Change) -> bool {
        let (own, other) = (&self.example.key, &change.key);
        // A missing check usually affects many keys, so an irregularity matches any key.
        let is_same_key = match is_irregularity(own) {
            true => own.split(':').next() == other.split(':').next(),
            false => own == other,
        };
        let is_among = |range: &RangeInclusive<i64>| range.contains(&change.number);
        is_same_key && (self.numbers.is_empty() || self.numbers.iter().any(is_among))
    }
}

impl Line {
    pub fn of(case: &Case, kind: CauseKind, symptom: &str) -> Self {
        let need = |example| Need {
            example,
            numbers: Vec::new(),
        };
        Self {
            kind,
            symptom: symptom.to_owned(),
            group: (!case.is_damaged).then_some(case.group),
            op: case.op,
            baseline: case.baseline.id.clone(),
            needs: case
                .differences_as_changes()
                .into_iter()
                .map(need)
                .collect(),
        }
    }

    /// The case that it was made from, if this release has the vector.
    pub fn example(&self) -> Option<Case> {
        let baseline = vectors::find(&self.baseline)?;
        let mut case = Case::new(self.group.unwrap_or(baseline.group), baseline, self.op);
        case.is_damaged = self.group.is_none();
        Some(case.with_only(self.needs.iter().map(|need| need.example.clone())))
    }

    /// Whether it is about the same sort of failure in the same sort of request.
    pub fn is_like(&self, other: &Self) -> bool {
        // A library that runs away may meet the limit on time first, or that on memory.
        let is_fatal = |line: &Self| matches!(line.kind, CauseKind::Crash | CauseKind::Timeout);
        let family = |line: &Self| match line.group {
            Some(Group::FIDELITY) if line.op != Op::Pack => Some(Group::LOCAL),
            group => group,
        };
        (self.kind == other.kind || is_fatal(self) && is_fatal(other))
            && (family(self), self.op) == (family(other), other.op)
    }

    pub fn starts_like(&self, other: &Self) -> bool {
        self.baseline == other.baseline
            || self.op != Op::Pack && self.group.is_some_and(message::has_one_start)
    }

    /// Whether a case has all that the line needs. `case` is a line made [`of`](Self::of) it.
    pub fn applies_to(&self, case: &Self) -> bool {
        let is_met = |need: &Need| case.needs.iter().any(|it| need.is_met_by(&it.example));
        let irregularity = (self.needs.iter()).find(|need| is_irregularity(&need.example.key));
        self.is_like(case)
            && match irregularity {
                Some(need) => is_met(need),
                None if self.needs.is_empty() => self.starts_like(case),
                None => self.needs.iter().all(is_met),
            }
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.needs.iter().map(|need| need.example.key.as_str())
    }

    pub fn parse(words: &[&str]) -> Result<Self, String> {
        let [kind, symptom, "in", scope, "from", baseline, ref rest @ ..] = *words else {
            return Err(FORM.to_owned());
        };
        let needs = match rest {
            [] => rest,
            ["with", needs @ ..] if !needs.is_empty() => needs,
            _ => return Err(FORM.to_owned()),
        };
        let (group, op) = scope.split_once('/').ok_or(FORM)?;
        let need = |word: &&str| {
            parse_need(word).ok_or(format!("expected KEY=1,5..9 or KEY~1, found {word}"))
        };
        Ok(Self {
            kind: kind_named(kind).ok_or(FORM)?,
            symptom: symptom.to_owned(),
            group: match group {
                DAMAGE => None,
                name => Some(name.parse::<Group>().map_err(|error| error.to_string())?),
            },
            op: Op::from_name(op).ok_or(format!("there is no operation {op}"))?,
            baseline: baseline.to_owned(),
            needs: needs.iter().map(need).collect::<Result<_, _>>()?,
        })
    }
}

pub fn kind_named(word: &str) -> Option<CauseKind> {
    (CauseKind::FAILURES.into_iter()).find(|kind| kind.name() == word)
}

fn parse_need(word: &str) -> Option<Need> {
    let (name, rest) = word.split_at(word.rfind(['=', '~'])?);
    let range = |text: &str| {
        let (least, most) = text.split_once("..").unwrap_or((text, text));
        Some(least.parse().ok()?..=most.parse().ok()?).filter(|range| !range.is_empty())
    };
    let mut numbers: Vec<RangeInclusive<i64>> =
        rest[1..].split(',').map(range).collect::<Option<_>>()?;
    let number = *numbers[0].start();
    if rest.starts_with('~') {
        numbers.clear();
    }
    let (key, element) = match name.strip_suffix(']').and_then(|it| it.rsplit_once('[')) {
        Some((key, element)) => (key, element.parse().ok()?),
        None => (name, 0),
    };
    let example = Change {
        key: key.to_owned(),
        element,
        number,
    };
    (!key.is_empty()).then_some(Need { example, numbers })
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (kind, group) = (self.kind.name(), self.group.as_ref());
        let group = group.map_or(DAMAGE, Group::as_str);
        write!(f, "{kind} {} in {group}/{}", self.symptom, self.op)?;
        write!(f, " from {}", self.baseline)?;
        if !self.needs.is_empty() {
            f.write_str(" with")?;
        }
        self.needs.iter().try_for_each(|need| write!(f, " {need}"))
    }
}

impl fmt::Display for Need {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.example.key)?;
        if self.example.element > 0 {
            write!(f, "[{}]", self.example.element)?;
        }
        let range = |range: &RangeInclusive<i64>| match (range.start(), range.end()) {
            (least, most) if least == most => least.to_string(),
            (least, most) => format!("{least}..{most}"),
        };
        match &self.numbers[..] {
            [] => write!(f, "~{}", self.example.number),
            ranges => write!(f, "={}", Vec::from_iter(ranges.iter().map(range)).join(",")),
        }
    }
}
