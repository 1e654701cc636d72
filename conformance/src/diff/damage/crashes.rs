//! Gathers the crashes and hangs of damaged messages, tells their causes apart, and shrinks each.

use std::collections::{BTreeSet, HashMap};

use grib1_local_vectors::Vector;
use grib1_reference::factors;
use grib1_reference::shrink::lessen;

use super::spoil::{self, is_cut};
use crate::diff::Disagreement;
use crate::diff::case::{Case, Change};
use crate::diff::gate::NewLine;
use crate::diff::probe::Probe;
use crate::diff::shrink::fewest_changes;
use crate::runner::causes::{Symptom, last_words};
use crate::runner::report::cause::some_of;
use crate::runner::{CauseKind, Outcome, VectorResult, When};
use crate::text::{counted, shortened};

/// A field is left alone once it has cost so many new starts, and shown nothing new.
const MOST_CRASHES: usize = 8;
const COST_OF_A_HANG: usize = 4;
/// Shrinking one cause may cost so much.
const MOST_FAILING_TRIES: usize = 12;
const LONGEST_QUOTE: usize = 120;

/// What the failures of one cause have in common.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Mark {
    /// The library's last words, and the place in its source.
    Words(String),
    /// It says nothing, and dies of nearly every message that has this damage.
    Damage(&'static str),
    /// It says nothing, and dies of these fields.
    Fields(Vec<String>),
    /// It does not die of the message alone.
    Unrepeatable,
}

struct Crash {
    case: Case,
    vector: Vector,
    result: VectorResult,
    line: Option<NewLine>,
}

#[derive(Default)]
pub struct Crashes {
    crashes: Vec<Crash>,
    /// For each field or undamaged message that has failed alone: the cost so far, and the words.
    costs: HashMap<String, (usize, BTreeSet<Option<String>>)>,
    /// For each kind of damage, how many messages were survived and how many were not.
    fates: HashMap<&'static str, [usize; 2]>,
}

impl Crashes {
    /// Whether the case is likely to cost a new start for nothing.
    pub fn is_pointless(&self, case: &Case) -> bool {
        let cost = |name: &String| self.costs.get(name).map(|it| it.0);
        let most = if case.message.len() == 1 {
            MOST_CRASHES
        } else {
            0
        };
        cost(&case.baseline.id).is_some()
            || (case.message.iter()).any(|it| cost(&it.key).is_some_and(|cost| cost >= most))
    }

    /// Takes note of any result.
    pub fn count(&mut self, case: &Case, vector: &Vector, result: &VectorResult) {
        let has_failed = result.outcome.is_failure();
        if let Some(damage) = factors::damage(&vector.message) {
            self.fates.entry(damage).or_default()[usize::from(has_failed)] += 1;
        }
        let name = match &case.message[..] {
            [] if has_failed => &case.baseline.id,
            [change] if has_failed => &change.key,
            _ => return,
        };
        let (cost, words) = self.costs.entry(name.clone()).or_default();
        *cost = if words.insert(signature(result)) {
            0
        } else {
            *cost
        } + cost_of(result);
    }

    /// Keeps a failure that is to be reported.
    pub fn add(
        &mut self,
        case: &Case,
        (vector, result): (Vector, VectorResult),
        line: Option<NewLine>,
        probe: &mut Probe<'_>,
    ) {
        let mut crash = Crash {
            case: case.clone(),
            vector,
            result,
            line,
        };
        if case.message.len() > 1 {
            fewest_changes(case.clone(), |candidate| crash.adopt(candidate, probe));
        }
        self.crashes.push(crash);
    }

    pub fn find(mut self, undamaged: &[Case], probe: &mut Probe<'_>) -> Vec<Disagreement> {
        let mut crashes = std::mem::take(&mut self.crashes);
        crashes.sort_by_key(|it| {
            (
                it.result.outcome,
                it.changed_octets(),
                it.vector.message.len(),
            )
        });
        let sound = Vec::from_iter(undamaged.iter().filter(|start| !self.is_pointless(start)));
        let mut causes = Vec::new();
        for crash in crashes {
            file_under(&mut causes, self.mark(&crash), vec![crash]);
        }
        let mut confirmed = Vec::new();
        for (mark, mut crashes) in causes {
            let repeats = |crash: &mut Crash| crash.adopt(&crash.case.clone(), probe);
            match crashes.iter_mut().take(3).position(repeats) {
                Some(first) => {
                    crashes.swap(0, first);
                    crashes[0].shrink(&sound, probe);
                    confirmed.push((mark, crashes));
                }
                None => file_under(&mut confirmed, Mark::Unrepeatable, crashes),
            }
        }
        confirmed.into_iter().map(disagreement).collect()
    }

    fn mark(&self, crash: &Crash) -> Mark {
        let is_deadly = |damage: &&str| {
            (self.fates.get(damage)).is_some_and(|&[survived, failed]| 4 * survived < failed)
        };
        // A message that is cut short in one section is no other damage than in the next.
        let field = |change: &Change| match change.key.split_once('.') {
            Some((_, "cut")) => "cut".to_owned(),
            _ => change.key.clone(),
        };
        let damage = factors::damage(&crash.vector.message).filter(is_deadly);
        (signature(&crash.result).map(Mark::Words))
            .or(damage.map(Mark::Damage))
            .unwrap_or_else(|| Mark::Fields(crash.case.message.iter().map(field).collect()))
    }
}

fn file_under(causes: &mut Vec<(Mark, Vec<Crash>)>, mark: Mark, crashes: Vec<Crash>) {
    let outcome = crashes[0].result.outcome;
    match (causes.iter_mut()).find(|it| it.0 == mark && it.1[0].result.outcome == outcome) {
        Some((_, earlier)) => earlier.extend(crashes),
        None => causes.push((mark, crashes)),
    }
}

fn cost_of(result: &VectorResult) -> usize {
    if result.outcome == Outcome::Timeout {
        COST_OF_A_HANG
    } else {
        1
    }
}

impl Crash {
    /// Takes another case for its own, if that fails in the same way.
    fn adopt(&mut self, case: &Case, probe: &mut Probe<'_>) -> bool {
        let how = |result: &VectorResult| (result.outcome, signature(result));
        let tried = probe
            .try_case(case)
            .filter(|it| how(&it.1) == how(&self.result));
        let adopt = |(vector, result)| {
            (self.case, self.vector, self.result) = (case.clone(), vector, result)
        };
        tried.map(adopt).is_some()
    }

    fn changed_octets(&self) -> usize {
        changed_octets(&self.case, &self.vector.message)
    }

    /// To the fewest changed octets, in the shortest message.
    fn shrink(&mut self, undamaged: &[&Case], probe: &mut Probe<'_>) {
        let mut tries = MOST_FAILING_TRIES;
        let mut adopt = |crash: &mut Self, case: &Case| {
            let is_adopted = tries > 0 && crash.adopt(case, probe);
            tries = tries.saturating_sub(usize::from(is_adopted) * cost_of(&crash.result));
            is_adopted
        };
        let length = self.case.baseline.message.len();
        let mut shorter = undamaged.to_vec();
        shorter.retain(|it| it.baseline.message.len() < length && !self.case.message.is_empty());
        shorter.sort_by_key(|start| start.baseline.message.len());
        for start in shorter {
            let case = start.with_only(self.case.message.clone());
            let is_no_worse = super::vector(&case)
                .is_some_and(|it| changed_octets(&case, &it.message) <= self.changed_octets());
            if is_no_worse && adopt(self, &case) {
                break;
            }
        }
        let usual = &self.case.baseline.message;
        let spots = spoil::spots(usual);
        for (index, Change { key, number, .. }) in self.case.message.clone().into_iter().enumerate()
        {
            let mut fails_with = |number| {
                let mut case = self.case.clone();
                case.message[index].number = number;
                adopt(self, &case)
            };
            if is_cut(&key) {
                lessen(number, fails_with);
            } else if let Some(spot) = spots.iter().find(|spot| spot.name == key) {
                _ = spot
                    .one_octet_of(usual, number)
                    .into_iter()
                    .any(&mut fails_with);
            }
        }
    }
}

/// A cut counts as more than any change.
fn changed_octets(case: &Case, message: &[u8]) -> usize {
    match message.len() == case.baseline.message.len() {
        true => (message.iter().zip(&case.baseline.message))
            .filter(|(new, old)| new != old)
            .count(),
        false => usize::MAX,
    }
}

/// What a case has done to its message, in words.
pub fn harm(case: &Case, message: &[u8]) -> String {
    let usual = &case.baseline.message;
    if message.len() < usual.len() {
        return format!(
            "it has {} of its {}",
            message.len(),
            counted(usual.len(), "octet")
        );
    }
    let octets = message.iter().zip(usual).enumerate();
    let changed = octets.filter(|(_, (new, old))| new != old);
    let shown =
        changed.map(|(offset, (new, old))| format!("{new:02x} for {old:02x} at offset {offset}"));
    Vec::from_iter(shown).join(", ")
}

/// The library's last words, unless it ran away or its memory was at fault, so that they are chance.
pub fn words(result: &VectorResult) -> Option<&str> {
    let is_sudden = ["SIGSEGV", "SIGBUS", "SIGKILL", "memory limit"]
        .map(|it| result.bare_detail().contains(it));
    let is_telling = result.outcome == Outcome::Crash && !is_sudden.contains(&true);
    let words = last_words(&result.log).filter(|_| is_telling)?;
    Some(words.trim_start_matches("Exception in thread \"main\" "))
}

/// Where in its source a Python, Rust or Java library died.
pub fn place(log: &str) -> Option<&str> {
    let lines = || log.lines().map(str::trim);
    let python = lines().rfind(|line| line.starts_with("File \""));
    let rust = || lines().find_map(|line| Some(line.split_once("panicked at ")?.1));
    let java = || {
        lines().find_map(|line| {
            line.strip_prefix("at ")
                .filter(|it| !it.starts_with("java."))
        })
    };
    python.or_else(rust).or_else(java)
}

/// The last words without the numbers that vary, and the place.
fn signature(result: &VectorResult) -> Option<String> {
    words(result)?;
    let symptoms = Symptom::all_of(result, CauseKind::Crash, None);
    let Symptom::Error(words) = &symptoms[0] else {
        return None;
    };
    let place = place(&result.log).unwrap_or_default();
    Some(format!("{words} {place}"))
}

fn disagreement((mark, crashes): (Mark, Vec<Crash>)) -> Disagreement {
    let Crash {
        case,
        vector,
        result,
        ..
    } = &crashes[0];
    let kind = CauseKind::of(result);
    let mut title = Symptom::Error(String::new()).in_words(kind, false);
    let fields = Vec::from_iter(case.message.iter().map(|change| change.key.as_str()));
    title += &match mark {
        Mark::Unrepeatable => {
            ", but not on the same message again, so an earlier one may have harmed it".to_owned()
        }
        _ if fields.is_empty() => " on an undamaged message".to_owned(),
        Mark::Damage(damage) => format!(" when {damage}"),
        _ => format!(" on damage to {}", fields.join(" and ")),
    };
    let alone = crashes
        .iter()
        .filter(|it| it.case.message.len() == 1 && mark != Mark::Unrepeatable);
    let mut others = BTreeSet::from_iter(alone.map(|it| it.case.message[0].key.as_str()));
    others.retain(|other| !fields.contains(other));
    if !others.is_empty() && !matches!(mark, Mark::Damage(_)) {
        title += &format!(" (also {})", some_of(others));
    }
    if kind == CauseKind::Crash {
        let quote = words(result).unwrap_or(result.bare_detail());
        title += &format!(", with \"{}\"", shortened(quote, LONGEST_QUOTE));
    }
    let when = |change: &Change| When {
        factor: change.key.clone(),
        is: change.number.to_string(),
    };
    Disagreement {
        kind,
        title,
        when: case.message.iter().map(when).collect(),
        vector: Some(vector.clone()),
        lines: crashes.iter().filter_map(|it| it.line).collect(),
        ..Disagreement::of(result.clone(), crashes.iter().map(|it| &it.result))
    }
}
