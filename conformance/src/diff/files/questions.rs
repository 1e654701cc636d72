//! Turns a user's message into vectors: one for each subject that the target claims.

use grib1_local::message::Message;
use grib1_local::{Key, decode};
use grib1_local_vectors::{Basis, Derived, Group, Op, Real, Value, Vector, Verdict};
use grib1_reference::{Field, Moment, Packing, Point};

use super::fairness;
use crate::files::rules::Severity;
use crate::files::{Finding, Scanner};
use crate::runner::answer::{self, keys::is_local};
use crate::runner::dispatch::POINTS_TO_UNPACK;

/// A reply holds 16 MiB. That is enough for the points of a global grid of half a degree.
const MOST_POINTS: u64 = 260_000;
const MOST_VALUES: u64 = 600_000;
/// Our reader lists all places to choose some.
const MOST_POINTS_FOR_LOOKUP: u64 = 1_100_000;
const HEADER_END: usize = 28;
const DATES: [&str; 2] = ["dataDate", "dataTime"];
const VALIDITY: [&str; 2] = ["validityDate", "validityTime"];
const PERIOD: [&str; 5] = [
    "stepType",
    "periodStartDate",
    "periodStartTime",
    "periodEndDate",
    "periodEndTime",
];
const BEYOND_US: &str = "Our reader cannot read its values";

/// What a target may be asked.
#[derive(Clone)]
pub struct Claims {
    /// The groups to test.
    pub tested: Vec<Group>,
    /// Those, and the others that it declares.
    pub claimed: Vec<Group>,
    /// The local definitions to test.
    pub definitions: Vec<u8>,
    /// Those that it declares, or `None` for all.
    pub known_definitions: Option<Vec<u8>>,
}

pub struct Question {
    pub vector: Vector,
    pub group: Group,
    /// The message has a grid, packing or definition that the target does not claim, so only a false answer fails.
    pub is_unclaimed: bool,
    pub allows_any_order: bool,
}

/// The questions on one message.
#[derive(Default)]
pub struct Questions {
    pub asked: Vec<Question>,
    /// What is not asked, and why.
    pub left_out: Vec<String>,
}

struct Asker<'a> {
    message: &'a [u8],
    field: Field<'a>,
    claims: &'a Claims,
    verdict: Verdict,
    /// The first group that the message needs and the target does not claim.
    unclaimed: Option<&'static str>,
    /// Whether the target declares that it lacks the message's local definition.
    lacks_definition: bool,
    questions: Questions,
}

/// The finding that keeps a message from blaming anyone.
pub fn fault(findings: &[Finding]) -> Option<&Finding> {
    let worst = findings
        .iter()
        .min_by_key(|it| std::cmp::Reverse(it.rule.severity));
    worst.filter(|it| it.rule.severity > Severity::Note)
}

/// The error says why the message is set apart.
pub fn questions(message: &[u8], claims: &Claims) -> Result<Questions, &'static str> {
    let notes = Scanner::stream(message)
        .next_entry()
        .ok()
        .flatten()
        .map(|it| it.findings());
    let notes = notes.filter(|it| fault(it).is_none()).ok_or(BEYOND_US)?;
    let field = (Message::parse(message).ok()).and_then(|it| Field::read(&it).ok());
    let field = field.ok_or(BEYOND_US)?;
    let points = field.number_of_points().unwrap_or(0);
    let extremes = match field.uncounted_constant() {
        _ if points > grib1_reference::MOST_POINTS => {
            return Err("It has more than 16,777,216 points");
        }
        Some(_) => None,
        None => field.extremes().map_err(|_| BEYOND_US)?,
    };
    let largest = extremes.map_or(0.0, |[least, most]| least.abs().max(most.abs()));

    let (grid, packing) = (groups_of_grid(&field), group_of_packing(&field));
    let bitmap = field.bitmap.map(|_| "bitmap");
    let needed = (grid.iter().copied().chain([packing]).chain(bitmap))
        .filter(|name| !matches!(*name, "latlon" | "packing"));
    let doubt = fairness::doubt_about_values(&field, largest);
    let doubt_about_places = doubt.or_else(|| fairness::doubt_about_places(&field, &notes));
    let mut asker = Asker {
        verdict: match doubt_about_places.is_some()
            || fairness::may_be_refused(message, &field, &notes)
        {
            true => Verdict::Irregular,
            false => Verdict::Valid,
        },
        unclaimed: { needed }.find(|name| !has(&claims.claimed, name)),
        lacks_definition: false,
        questions: Questions::default(),
        message,
        field,
        claims,
    };
    asker.local_part();
    asker.header();
    asker.time();
    asker.period();
    let of_values = bitmap.filter(|_| packing == "packing").unwrap_or(packing);
    if asker.can_ask(
        "values",
        of_values,
        doubt,
        points > MOST_VALUES && asker.field.has_harmonics(),
    ) {
        asker.values(of_values, points, largest);
    }
    if !asker.field.has_harmonics() {
        let doubt = doubt_about_places;
        let mut shape = asker.field.grid.as_ref().map(|grid| grid.shape);
        let is_oblate = shape
            .as_mut()
            .and_then(fairness::plane)
            .is_some_and(|it| it.oblate);
        let of_places = if is_oblate { "oblate" } else { grid[0] };
        if asker.can_ask("places", of_places, doubt, points > MOST_POINTS) {
            asker.places(of_places);
        } else if asker.questions.asked.iter().any(|it| it.allows_any_order) {
            let note = "the order of the values: libraries turn this grid round, so only the places show it";
            asker.questions.left_out.push(note.to_owned());
        }
        if doubt.or(asker.unclaimed).is_none()
            && points <= MOST_POINTS_FOR_LOOKUP
            && (!is_oblate || has(&claims.claimed, "oblate"))
            && !fairness::depends_on_radius(&asker.field)
        {
            asker.ask("lookup", |it| {
                answer::ask_for_derived(it, &[Derived::VALUES_AT])
            });
        }
    }
    Ok(asker.questions)
}

fn has(groups: &[Group], name: &str) -> bool {
    groups.iter().any(|group| group.as_str() == name)
}

/// No target claims this.
const NO_GROUP: &str = "";

/// The group of its places comes first.
fn groups_of_grid(field: &Field<'_>) -> &'static [&'static str] {
    let grid = field.grid.as_ref();
    match grid.map(|grid| {
        (
            grid.type_number,
            grid.row_lengths().len() > 0,
            grid.shape.area(),
        )
    }) {
        Some((_, true, Some(area))) if area.nj.is_none() => &[NO_GROUP],
        Some((0, false, _)) => &["latlon"],
        Some((4, false, _)) => &["gaussian"],
        Some((0 | 4, true, _)) => &["reduced"],
        Some((10, false, _)) => &["rotated"],
        Some((14, false, _)) => &["rotated", "gaussian"],
        Some((10 | 14, true, _)) => &["rotated", "reduced"],
        Some((1, ..)) => &["mercator"],
        Some((3, ..)) => &["lambert"],
        Some((5, ..)) => &["polar"],
        Some((50, ..)) => &["spectral"],
        _ => &[NO_GROUP],
    }
}

fn group_of_packing(field: &Field<'_>) -> &'static str {
    match field.data.packing {
        Packing::Ieee(_) => "ieee",
        Packing::SecondOrder(_) => "second-order",
        Packing::SpectralSimple | Packing::SpectralComplex => "spectral",
        _ => "packing",
    }
}

impl Asker<'_> {
    /// Adds a question if the group is tested and `fill` has an answer.
    fn ask(
        &mut self,
        name: &str,
        fill: impl FnOnce(&mut Vector) -> Option<()>,
    ) -> Option<&mut Question> {
        let group = *self.claims.tested.iter().find(|it| it.as_str() == name)?;
        let is_unclaimed = self.unclaimed.is_some() || self.lacks_definition;
        let verdict = if is_unclaimed {
            Verdict::Irregular
        } else {
            self.verdict
        };
        let mut vector = Vector::new(
            "a message of the files",
            0,
            Op::Decode,
            verdict,
            self.message.to_vec(),
        );
        // A request of `local` would also ask for the values of that group's small grid.
        vector.group = if group.has_definitions() {
            Group::FIDELITY
        } else {
            group
        };
        vector.basis = Basis::Ruling;
        vector.reason = "The answer is that of our own reader.".to_owned();
        fill(&mut vector)?;
        let points = Value::Int(self.field.number_of_points().unwrap_or(0) as i64);
        let answers = vector
            .expect
            .derived
            .iter()
            .map(|(key, value)| (key, value.clone()));
        vector.expect.derived = derived(answers.chain([(POINTS_TO_UNPACK, points)]));
        self.questions.asked.push(Question {
            vector,
            group,
            is_unclaimed,
            allows_any_order: false,
        });
        self.questions.asked.last_mut()
    }

    /// Whether the subject can be asked. If not, it records the reason.
    fn can_ask(
        &mut self,
        subject: &str,
        group: &str,
        doubt: Option<&str>,
        is_too_large: bool,
    ) -> bool {
        let untested = self
            .unclaimed
            .or((!has(&self.claims.tested, group)).then_some(group));
        let why = match (untested, doubt) {
            (Some(NO_GROUP), None) => "no group has this grid".to_owned(),
            (None | Some(NO_GROUP), Some(doubt)) => doubt.to_owned(),
            (Some(group), _) => format!("the group {group} is not tested"),
            (None, None) if is_too_large => "a reply cannot hold so many".to_owned(),
            (None, None) => return true,
        };
        self.questions.left_out.push(format!("{subject}: {why}"));
        false
    }

    fn local_part(&mut self) -> Option<()> {
        let decoded = decode(Message::parse(self.message).ok()?.section1()).ok()?;
        decoded.section().ecmwf()?;
        let number = |key| decoded.get(key).and_then(|it| it.as_int());
        let definition = u8::try_from(number("localDefinitionNumber")?).ok()?;
        let known = self.claims.known_definitions.as_ref();
        self.lacks_definition = known.is_some_and(|known| !known.contains(&definition));
        // No source says what these hold.
        let is_open = number("localFlag") > Some(4) && definition == 13
            || (definition, number("type")) == (21, Some(60));
        if is_open || self.lacks_definition || !self.claims.definitions.contains(&definition) {
            let tests_local = self.claims.tested.iter().any(|it| it.has_definitions());
            let note = format!("local part: definition {definition} is not tested");
            self.questions.left_out.extend(tests_local.then_some(note));
            return None;
        }
        let is_core = crate::runner::selection::CORE_DEFINITIONS.contains(&definition);
        let group = if is_core && !has(&self.claims.tested, "local") {
            "fidelity"
        } else {
            "local"
        };
        let question = self.ask(group, |it| answer::ask_for_section1(it, is_local))?;
        question.vector.definition = definition;
        if number("efiVersion") > Some(0) {
            question.vector.verdict = Verdict::Irregular;
        }
        Some(())
    }

    fn header(&mut self) {
        // Libraries differ on the level of a type that has none, or that is a centre's own.
        let has_level = matches!(
            self.message[17..20],
            [_, 0, 0] | [100 | 101 | 103..=160, ..]
        );
        let is_asked = |key: &Key<'_>| {
            (key.octets()).is_some_and(|it| {
                it.last <= HEADER_END && (has_level || !(11..=12).contains(&it.first))
            })
        };
        let dates = if self.field.time.is_climate() {
            &[][..]
        } else {
            &DATES
        };
        self.ask("header", |it| {
            answer::ask_for_section1(it, is_asked)?;
            answer::ask_for_derived(it, dates)
        });
    }

    fn time(&mut self) -> Option<()> {
        let time = Some(self.field.time).filter(|time| !time.is_climate())?;
        let Ok(Some(end)) = time.validity() else {
            return self
                .ask("time", |it| answer::ask_for_derived(it, &DATES))
                .map(drop);
        };
        let start = time.period_start().ok()??;
        let others = match time.range {
            1 => vec![time.reference],
            2..=5 => vec![start, middle(start, end), time.reference],
            _ => Vec::new(),
        };
        let question = self.ask("time", |it| {
            answer::ask_for_derived(it, &[DATES, VALIDITY].concat())
        })?;
        let as_answer = |moment: Moment| {
            derived(
                VALIDITY
                    .into_iter()
                    .zip([moment.date(), moment.time()].map(Value::Int)),
            )
        };
        question.vector.expect.disputed = others.into_iter().map(as_answer).collect();
        Some(())
    }

    fn period(&mut self) -> Option<()> {
        let others = match self.field.time {
            time if time.range == 1 && time.p1 > 0 => return None,
            time if time.range == 2 => &["min", "max", "accum"][..],
            _ => &[],
        };
        let question = self.ask("period", |it| answer::ask_for_derived(it, &PERIOD))?;
        let as_answer = |&name: &&str| derived([(PERIOD[0], Value::Text(name.to_owned()))]);
        question.vector.expect.disputed = others.iter().map(as_answer).collect();
        Some(())
    }

    fn values(&mut self, group: &str, points: u64, largest: f64) -> Option<()> {
        let field = self.field.clone();
        let list = |values: Vec<_>| {
            (
                "values",
                Value::List(values.into_iter().map(real).collect()),
            )
        };
        if points > MOST_VALUES {
            let note = "single values: a reply cannot hold so many, so their average is compared";
            self.questions.left_out.push(note.to_owned());
        }
        let question = self.ask(group, |vector| {
            if points > MOST_VALUES {
                let largest = (Derived::LARGEST_MAGNITUDE, real(Some(largest)));
                expect(
                    vector,
                    points,
                    [("average", real(field.average().ok()?)), largest],
                );
                return Some(());
            }
            expect(vector, points, [list(field.values().ok()?)]);
            if field.has_harmonics() {
                // The imaginary parts for m = 0 may be given as 0, or as the rounding that is packed.
                vector.expect.tolerance = Some(field.packing_step());
            }
            if field.data.packing == Packing::SpectralComplex {
                let other = fairness::unweighted(&field, field.values().ok()?);
                vector.expect.disputed.push(derived([list(other)]));
            }
            Some(())
        })?;
        question.allows_any_order = fairness::may_be_reordered(&field);
        Some(())
    }

    fn places(&mut self, group: &str) {
        let field = self.field.clone();
        let point = |(north, east, value): Point| {
            Value::List(Vec::from([Some(north), Some(east), value].map(real)))
        };
        let list = |field: &Field<'_>| {
            Some((
                "points",
                Value::List(field.points().ok()?.into_iter().map(point).collect()),
            ))
        };
        self.ask(group, |vector| {
            expect(vector, field.number_of_points().ok()?, [list(&field)?]);
            if let Some(other) = fairness::on_other_sphere(&field) {
                vector.expect.disputed.push(derived([list(&other)?]));
            }
            Some(())
        });
    }
}

/// Asks for the number of points, and for the first of `answers`.
fn expect<const N: usize>(vector: &mut Vector, points: u64, answers: [(&str, Value); N]) {
    let count = ("numberOfPoints", Value::Int(points as i64));
    vector.derived = vec![count.0.to_owned(), answers[0].0.to_owned()];
    vector.expect.derived = derived([count].into_iter().chain(answers));
}

fn derived<'a>(answers: impl IntoIterator<Item = (&'a str, Value)>) -> Derived {
    answers
        .into_iter()
        .map(|(key, value)| (key.to_owned(), value))
        .collect()
}

fn real(value: Option<f64>) -> Value {
    value.map_or(Value::Missing, |value| Value::Real(Real(value)))
}

fn middle(start: Moment, end: Moment) -> Moment {
    let minutes =
        |it: Moment| (it.day_number() * 24 + i64::from(it.hour)) * 60 + i64::from(it.minute);
    let middle = ((minutes(start) + minutes(end)) / 2).max(0);
    Moment {
        hour: (middle / 60 % 24) as u8,
        minute: (middle % 60) as u8,
        ..Moment::of_day_number(middle / (24 * 60))
    }
}
