//! `diff --files`: reads a user's files as `check` does, and compares a few messages of each shape.

mod comparison;
mod fairness;
mod questions;
mod shape;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;

use grib1_local_vectors::Op;
use serde::Serialize;

use super::{Findings, Plan};
use crate::files::inputs::{Input, List, Listed};
use crate::files::progress::Progress;
use crate::files::{Entry, Scanner};
use crate::findings::Repeats;
use crate::runner::Error;
use crate::runner::dispatch::Dispatcher;
use comparison::{Comparison, Sample};
use questions::{Claims, fault, questions};
use shape::Shapes;

/// With more shapes than this, all are forgotten, and count as new when they come again.
const MOST_SHAPES: usize = 50_000;
/// A request has twice the message's octets, and the target has to hold it too.
const LONGEST_MESSAGE: u64 = 64 << 20;

/// What the files hold.
#[derive(Default, Serialize)]
pub struct Archive {
    pub files: u64,
    /// The inputs that could not be read, each of which has been reported.
    pub unreadable: u64,
    /// Those set apart included.
    pub messages: u64,
    pub shapes: u64,
    pub sent: u64,
    /// The messages that blame nobody.
    pub apart: Vec<Reason>,
    /// What was not asked of the others.
    pub not_compared: Vec<Reason>,
}

#[derive(Serialize)]
pub struct Reason {
    pub reason: String,
    #[serde(flatten)]
    pub tally: Tally,
}

/// A number of messages, and where one of them is.
#[derive(Serialize)]
pub struct Tally {
    pub messages: u64,
    pub file: String,
    pub offset: u64,
}

struct Where {
    file: Rc<str>,
    offset: u64,
}

#[derive(Default)]
struct Shape {
    messages: Cell<u64>,
    sent: Cell<u64>,
    /// The reasons that its latest chosen message was counted under, as the next ones will be.
    reasons: RefCell<Vec<(Standing, usize)>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Apart,
    NotCompared,
}

struct Reader<'a> {
    archive: Archive,
    claims: Claims,
    comparison: Comparison<'a>,
    shapes: HashMap<u64, Rc<Shape>>,
    progress: &'a Progress,
}

pub fn run<'a>(
    dispatcher: Dispatcher<'a>,
    plan: &Plan,
    paths: &[PathBuf],
    progress: &'a Progress,
) -> Result<Findings, Error> {
    let identity = dispatcher.identity();
    if !identity.ops.contains(&Op::Decode) {
        return Err(Error::Target(
            "--files needs a target that offers decode".to_owned(),
        ));
    }
    let claims = Claims {
        known_definitions: identity.definitions.clone(),
        tested: plan.groups.clone(),
        claimed: [plan.groups.clone(), identity.declared_groups()].concat(),
        definitions: plan.definitions.clone(),
    };
    let mut reader = Reader {
        archive: Archive::default(),
        claims: claims.clone(),
        comparison: Comparison::new(dispatcher, claims),
        shapes: HashMap::new(),
        progress,
    };
    for listed in List::new(paths) {
        let (input, outcome) = match listed {
            _ if reader.comparison.has_given_up() => break,
            Listed::File(input) => match input.open(progress) {
                Ok(scanner) => {
                    let outcome = reader.read(&input, scanner.with_remains())?;
                    (input, outcome)
                }
                Err(error) => (input, Err(error)),
            },
            Listed::Unreadable(input, error) => (input, Err(error)),
            Listed::EndOfFolder(_) => continue,
        };
        if let Err(error) = outcome {
            reader.archive.unreadable += 1;
            progress.say(format_args!("error: cannot read {}: {error}", input.name));
        }
    }
    Ok(Findings {
        archive: Some(reader.archive),
        ..reader.comparison.finish()?
    })
}

impl Reader<'_> {
    /// The outer error is the target's, and the inner one the file's.
    fn read(
        &mut self,
        input: &Input,
        mut scanner: Scanner<'_>,
    ) -> Result<std::io::Result<()>, Error> {
        let file = Rc::<str>::from(input.name.as_str());
        let place = |offset| Where {
            file: Rc::clone(&file),
            offset,
        };
        let (mut findings, mut repeats) = (Vec::new(), Repeats::default());
        let (mut shapes, mut latest) = (Shapes::default(), None::<(u64, Rc<Shape>)>);
        let messages_before = self.archive.messages;
        let outcome = loop {
            let entry = match scanner.next_entry() {
                Ok(Some(entry)) => entry,
                end => break end.map(drop),
            };
            // Any binary file may hold a `7777`, and a folder may hold archives of other things.
            let is_first = self.archive.messages == messages_before && !input.is_named;
            if is_first && matches!(entry, Entry::Remains(_) | Entry::Compressed(_)) {
                continue;
            }
            findings.clear();
            repeats.check(&entry, &mut findings);
            let sound = match (&entry, fault(&findings)) {
                (_, Some(it)) => Err((format!("{} ({})", it.rule.summary, it.rule.id), it.offset)),
                (&Entry::Edition2 { offset, .. }, _) => {
                    Err(("It is of edition 2".to_owned(), offset))
                }
                (Entry::Message(it), _) if it.length > LONGEST_MESSAGE => {
                    Err(("It is longer than 64 MiB".to_owned(), it.offset))
                }
                (Entry::Message(it), _) => Ok((shapes.of(it), it.offset, it.length)),
                _ => continue,
            };
            self.archive.messages += 1;
            let (hash, offset, length) = match sound {
                Ok(sound) => sound,
                Err((why, offset)) => {
                    self.archive.count(Standing::Apart, &why, &place(offset));
                    continue;
                }
            };
            if latest.as_ref().is_none_or(|latest| latest.0 != hash) {
                latest = None;
            }
            let (_, shape) = latest.get_or_insert_with(|| (hash, self.shape(hash)));
            shape.messages.set(shape.messages.get() + 1);
            if !is_chosen(shape.messages.get()) {
                for &(standing, index) in &*shape.reasons.borrow() {
                    self.archive.reasons(standing)[index].tally.messages += 1;
                }
                continue;
            }
            match scanner.whole(offset, length) {
                Ok(message) => self.compare(message, shape, place(offset))?,
                Err(error) => break Err(error),
            }
            if self.comparison.has_given_up() {
                break Ok(());
            }
        };
        let holds_grib = self.archive.messages > messages_before;
        self.archive.files += u64::from(holds_grib);
        if outcome.is_ok() && input.is_named && !holds_grib {
            (self.progress).say(format_args!(
                "warning: {} holds no GRIB message",
                input.name
            ));
        }
        Ok(outcome)
    }

    fn shape(&mut self, hash: u64) -> Rc<Shape> {
        if self.shapes.len() == MOST_SHAPES && !self.shapes.contains_key(&hash) {
            self.shapes.clear();
        }
        let new = || {
            self.archive.shapes += 1;
            Rc::default()
        };
        Rc::clone(self.shapes.entry(hash).or_insert_with(new))
    }

    fn compare(&mut self, message: &[u8], shape: &Rc<Shape>, place: Where) -> Result<(), Error> {
        let (standing, reasons, asked) = match questions(message, &self.claims) {
            Ok(questions) => (Standing::NotCompared, questions.left_out, questions.asked),
            Err(why) => (Standing::Apart, vec![why.to_owned()], Vec::new()),
        };
        let count = |why: &String| (standing, self.archive.count(standing, why, &place));
        shape.reasons.replace(reasons.iter().map(count).collect());
        if asked.is_empty() {
            return Ok(());
        }
        self.archive.sent += 1;
        shape.sent.set(shape.sent.get() + 1);
        let (shape, is_counted) = (Rc::clone(shape), Cell::new(false));
        self.comparison.add(
            Sample {
                place,
                shape,
                is_counted,
            },
            asked,
        )
    }
}

/// The first three of a shape, and then the 16th, the 256th and so on, to reach far into the files.
fn is_chosen(number: u64) -> bool {
    number <= 3 || number.is_power_of_two() && number.ilog2().is_multiple_of(4)
}

impl Archive {
    fn reasons(&mut self, standing: Standing) -> &mut Vec<Reason> {
        match standing {
            Standing::Apart => &mut self.apart,
            Standing::NotCompared => &mut self.not_compared,
        }
    }

    /// Returns the reason's index.
    fn count(&mut self, standing: Standing, why: &str, place: &Where) -> usize {
        let reasons = self.reasons(standing);
        let index = reasons
            .iter()
            .position(|it| it.reason == why)
            .unwrap_or_else(|| {
                let (reason, tally) = (why.to_owned(), Tally::of(0, place));
                reasons.push(Reason { reason, tally });
                reasons.len() - 1
            });
        reasons[index].tally.messages += 1;
        index
    }
}

impl Tally {
    fn of(messages: u64, place: &Where) -> Self {
        Self {
            messages,
            file: place.file.to_string(),
            offset: place.offset,
        }
    }
}
