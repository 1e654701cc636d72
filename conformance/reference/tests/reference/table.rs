//! Reads the tables in `tables/`, in which each message is followed by what must hold of it.
//!
//! A line at the margin makes a message from the default one, word by word:
//!
//! | Word | Effect |
//! |---|---|
//! | `default` | None |
//! | `d10/decode/baseline` | Takes that vector's message |
//! | `Ni=4` | [`Description::with`] |
//! | `no-grid` | Takes section 2 away |
//! | `rows=4,8` | Makes the grid reduced |
//! | `s2.21-23=-5` | Writes octets 21 to 23 of section 2, and nothing else |
//! | `s4+2` | Adds two zeros to section 4 |
//!
//! The indented lines below it have facts, with `; ` between them: `NAME = VALUE`, `+FORM` or
//! `-FORM`. The fact `refused: TEXT` says that the message cannot be made.

use grib1_local::message::Message;
use grib1_reference::description::SectionOctets;
use grib1_reference::{Description, Error};

use crate::build::put;

pub struct Row {
    pub words: &'static str,
    pub facts: Vec<&'static str>,
}

pub fn rows(table: &'static str) -> Vec<Row> {
    let mut rows = Vec::<Row>::new();
    for line in table
        .lines()
        .filter(|it| !it.is_empty() && !it.starts_with('#'))
    {
        match line.strip_prefix("  ") {
            Some(facts) => rows.last_mut().unwrap().facts.extend(facts.split("; ")),
            None => rows.push(Row {
                words: line,
                facts: Vec::new(),
            }),
        }
    }
    rows
}

pub fn message(words: &str) -> Result<Vec<u8>, Error> {
    words
        .split(' ')
        .try_fold(Description::default().build()?, changed)
}

fn changed(message: Vec<u8>, word: &str) -> Result<Vec<u8>, Error> {
    if word == "default" {
        return Ok(message);
    }
    if word == "no-grid" {
        let mut description = Description::read(&message)?;
        description.grid = None;
        return description.build();
    }
    if word.contains('/') {
        return Ok(grib1_local_vectors::find(word)
            .expect(word)
            .input()
            .to_vec());
    }
    let (name, number) = word.split_once(['=', '+']).unwrap();
    if let [b's', section @ b'1'..=b'4', ..] = name.as_bytes() {
        let octets = name.split_once('.').map(|it| it.1);
        return Ok(edited(
            &message,
            (section - b'1').into(),
            octets,
            number.parse().unwrap(),
        ));
    }
    let old = Description::read(&message)?;
    if name == "rows" {
        let rows = number.split(',').map(|it| it.parse().unwrap()).collect();
        let grid = old.grid.clone().unwrap().with_rows(rows)?;
        return old.with_grid(grid)?.build();
    }
    old.with(name, number.parse().unwrap())?.build()
}

fn edited(message: &[u8], index: usize, octets: Option<&str>, number: i64) -> Vec<u8> {
    let it = Message::parse(message).unwrap();
    let sections = [Some(it.section1()), it.grid(), it.bitmap(), Some(it.data())];
    let mut sections = sections.map(|it| it.unwrap_or_default().to_vec());
    let section = &mut sections[index];
    match octets {
        Some(octets) => {
            let (first, last) = octets.split_once('-').unwrap_or((octets, octets));
            put(
                section,
                first.parse().unwrap(),
                last.parse().unwrap(),
                number,
            );
        }
        None => section.resize(section.len() + number as usize, 0),
    }
    let length = section.len() as i64;
    put(section, 1, 3, length);
    SectionOctets(sections).assemble().unwrap()
}

/// The facts that do not hold among these names and values. A form has the value `yes`.
pub fn false_facts(facts: &[&str], found: &[(String, String)]) -> Vec<String> {
    let values =
        |name: &str| Vec::from_iter(found.iter().filter(|it| it.0 == name).map(|it| &*it.1));
    let is_false = |fact: &&str| {
        let (name, holds) = match fact.split_at(1) {
            ("+", name) => (name, values(name).contains(&"yes")),
            ("-", name) => (name, !values(name).contains(&"yes")),
            _ => {
                let (name, value) = fact.split_once(" = ").unwrap_or((fact, "a refusal"));
                (name, values(name).contains(&value))
            }
        };
        (!holds).then(|| format!("{fact}, but found {:?}", values(name)))
    };
    facts.iter().filter_map(is_false).collect()
}

/// Holds each message of a table to its facts. `describe` gives its names and values.
pub fn assert_table(table: &'static str, describe: impl Fn(&[u8]) -> Vec<(String, String)>) {
    let mut faults = Vec::new();
    for Row { words, facts } in rows(table) {
        let refusal = facts[0].strip_prefix("refused: ");
        let found = match message(words) {
            Ok(message) => false_facts(&facts, &describe(&message)),
            Err(error) if refusal.is_some_and(|it| error.to_string().contains(it)) => Vec::new(),
            Err(error) => vec![error.to_string()],
        };
        faults.extend(found.iter().map(|fault| format!("{words}: {fault}")));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
