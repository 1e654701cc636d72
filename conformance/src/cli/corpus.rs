//! `export --corpus`: seeds and a dictionary for a fuzzer that changes octets.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, ensure};
use grib1_local::message::Message;
use grib1_local_vectors::{self as vectors, Op, Vector, Verdict};
use grib1_reference::factors::{self, Factor, FactorValue};

use super::Status;
use crate::files::rules::Severity;
use crate::files::{Entry, Scanner};
use crate::runner::selection::{CORE_DEFINITIONS, Defaults, Selection};
use crate::text::{counted, printable_path};
use crate::user_file;

/// libFuzzer's usual limit on the length of an input.
const LONGEST_SEED: usize = 4096;
const HEADER_END: usize = 28;
/// In section 1: the definition's number, the class, the type and the stream.
const LABEL: std::ops::Range<usize> = 40..45;
const WORDS: &str = include_str!("corpus.dict");

pub fn export(folder: &Path, mut selection: Selection) -> anyhow::Result<Status> {
    if selection.groups.is_empty() && selection.definitions.is_empty() {
        selection.groups = vectors::groups().collect();
    }
    let seeds = different(selection.choose(&Defaults::Local(&[]))?.vectors);
    ensure!(
        !seeds.is_empty(),
        "no selected vector has a whole message of at most {LONGEST_SEED} octets to decode"
    );
    let (seed_folder, dictionary_file) = (folder.join("seeds"), folder.join("grib1.dict"));
    let cannot_write = |path: &Path| format!("cannot write {}", printable_path(path));
    fs::create_dir_all(&seed_folder).with_context(|| cannot_write(&seed_folder))?;
    for seed in &seeds {
        let path = seed_folder.join(format!("{}.grib", seed.id.replace('/', "_")));
        user_file::write(&path, &seed.message).with_context(|| cannot_write(&path))?;
    }
    user_file::write(&dictionary_file, dictionary(&seeds).as_bytes())
        .with_context(|| cannot_write(&dictionary_file))?;
    writeln!(
        io::stdout(),
        "wrote {} to {}, and a dictionary to {}",
        counted(seeds.len(), "seed"),
        printable_path(&seed_folder),
        printable_path(&dictionary_file)
    )?;
    Ok(Status::Conforms)
}

/// The vectors whose message is small and sound, and shows something that no earlier one does.
fn different(mut vectors: Vec<&Vector>) -> Vec<&Vector> {
    // Valid messages come first, and among them those with a short section 1.
    vectors.sort_by_key(|it| (it.verdict != Verdict::Valid, it.group.has_definitions()));
    let mut seen = HashSet::new();
    vectors.retain(|vector| {
        let is_candidate = vector.op == Op::Decode && vector.verdict != Verdict::Invalid;
        let traits = is_candidate.then(|| traits(&vector.message)).flatten();
        let known = seen.len();
        seen.extend(traits.into_iter().flatten());
        seen.len() > known
    });
    vectors
}

/// What could send a reader down a path of its own. `None` unless the message is fit for a seed.
fn traits(octets: &[u8]) -> Option<Vec<String>> {
    let message = Message::parse(octets).ok()?;
    let is_alone = message.octets().len() == octets.len();
    if !is_alone || octets.len() > LONGEST_SEED || !is_sound(octets) {
        return None;
    }
    // A fuzzer soon finds other values of a local part. It seldom finds another layout.
    let section1 = message.section1();
    let definition = section1.get(LABEL.start).copied().unwrap_or(0);
    let (read, layout) = match CORE_DEFINITIONS.contains(&definition) {
        true => (section1, section1.len()),
        false => (&section1[..HEADER_END], section1.len().ilog2() as usize),
    };
    let grid_type = message.grid().and_then(|grid| grid.get(5));
    let in_section1 = factors::of_section1(read).into_iter().map(in_brief);
    let later = factors::after_section1(octets).into_iter().map(|factor| {
        // Each kind of grid has code of its own for these.
        let per_grid = matches!(factor.value, FactorValue::Code(_)).then_some(grid_type);
        format!("{} {per_grid:?}", in_brief(factor))
    });
    let layout = format!("definition {definition} {layout}");
    Some(in_section1.chain(later).chain([layout]).collect())
}

/// Whether `check` has no error or warning.
fn is_sound(octets: &[u8]) -> bool {
    let is_sound = |entry: Entry<'_>| {
        (entry.findings().iter()).all(|finding| finding.rule.severity == Severity::Note)
    };
    (Scanner::stream(octets).next_entry()).is_ok_and(|entry| entry.is_some_and(is_sound))
}

/// Of a number only the sign is kept, but each width of the data has its own way of being unpacked.
fn in_brief(Factor { name, value, .. }: Factor) -> String {
    match value {
        FactorValue::Number(number) if name != "bitsPerValue" => {
            format!("{name} {:?}", number.total_cmp(&0.0))
        }
        FactorValue::Text(_) if name == "experimentVersionNumber" => name.into_owned(),
        other => format!("{name} {other:?}"),
    }
}

/// The fixed words, and the labels of the seeds.
fn dictionary(seeds: &[&Vector]) -> String {
    let label = |seed: &&Vector| {
        Some(
            Message::parse(&seed.message)
                .ok()?
                .section1()
                .get(LABEL)?
                .to_vec(),
        )
    };
    let labels = BTreeSet::from_iter(seeds.iter().filter_map(label));
    let lines = labels.iter().enumerate().map(|(number, label)| {
        let escaped = String::from_iter(label.iter().map(|octet| format!("\\x{octet:02x}")));
        format!("label_{number}=\"{escaped}\"\n")
    });
    WORDS.to_owned() + &String::from_iter(lines)
}
