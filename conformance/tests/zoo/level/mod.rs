//! The level `common`: that its list follows the rule, and that it catches every mistake of the zoo
//! that a common message can show.
//!
//! Every mistake must fail a vector of the level, or be in `not_shown.txt`. To search all common
//! messages for one that shows a mistake is slow, so only `UPDATE_LEVEL=1 cargo test --test zoo level::`
//! does that. It rewrites both lists, keeps the vectors that were added for the zoo, and adds more.

mod faulty;
pub mod rule;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::rc::Rc;
use std::{env, fs};

use grib1_conformance::runner::{Level, Outcome, Reply};
use grib1_local_vectors::{self as vectors, Group, Op, Scope, Vector};

use crate::narrow::CORE;
use rule::{PROPERTIES, Picks, has_property, is_common};

const LIST: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/common.tsv");
const NOT_SHOWN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/zoo/level/not_shown.txt");
const HEADING: &str = "\
# The vectors of the level common, each with why it is there. docs/levels.md gives the rule.
# Do not edit: UPDATE_LEVEL=1 cargo test --test zoo level:: writes this file.
";
const FOR_THE_ZOO: &str = "zoo ";

/// One wrong implementation.
pub struct Member {
    pub name: String,
    /// The suite's vectors that are meant to catch it, of any level.
    pub vectors: Rc<[&'static Vector]>,
    /// Whether it fails this vector when sent no other.
    pub fails: Box<dyn Fn(&'static Vector) -> bool>,
    /// Whether a common message that is no vector shows the mistake.
    pub is_shown_elsewhere: Box<dyn Fn() -> bool>,
}

pub fn is_failure(request: &Vector, reply: Reply) -> bool {
    crate::first_failure::judge(request, reply) == Outcome::Fail
}

fn all_vectors() -> impl Iterator<Item = &'static Vector> {
    (vectors::groups().flat_map(vectors::in_group)).chain(vectors::pack::all())
}

fn text_of(picks: &Picks) -> String {
    let line = |vector: &Vector| Some(format!("{}\t{}\n", vector.id, picks.get(&*vector.id)?));
    HEADING.to_owned() + &String::from_iter(all_vectors().filter_map(line))
}

#[test]
fn the_list_follows_the_rule_and_catches_all_that_common_messages_show() {
    let stored = fs::read_to_string(LIST).unwrap().replace("\r\n", "\n");
    let mut picks = rule::picks();
    for (id, why) in stored.lines().filter_map(|line| line.split_once('\t')) {
        let vector = vectors::find(id).filter(|it| why.starts_with(FOR_THE_ZOO) && is_common(it));
        if let Some(vector) = vector {
            picks.entry(&vector.id).or_insert(why.to_owned());
        }
    }
    let members = [
        faulty::members(),
        crate::each_field::members(),
        crate::narrow::members(),
        crate::fields::level::members(),
        crate::packers::level::members(),
    ];
    let uncaught = uncaught(members.iter().flatten(), &picks);
    if env::var_os("UPDATE_LEVEL").is_some() {
        return update(picks, &uncaught);
    }
    let advice = "run UPDATE_LEVEL=1 cargo test --test zoo level::";
    let not_shown = fs::read_to_string(NOT_SHOWN).unwrap();
    let not_shown = BTreeSet::from_iter(not_shown.lines().filter(|line| !line.starts_with('#')));
    let uncaught = BTreeSet::from_iter(uncaught.iter().map(|member| member.name.as_str()));
    let changed = Vec::from_iter(uncaught.symmetric_difference(&not_shown));
    assert!(
        changed.is_empty(),
        "the level newly misses or catches {changed:#?}; {advice}"
    );
    assert!(
        stored == text_of(&picks),
        "common.tsv is not current; {advice}"
    );
}

fn uncaught<'a>(members: impl Iterator<Item = &'a Member>, picks: &Picks) -> Vec<&'a Member> {
    // Many members share their vectors.
    let mut in_level = HashMap::new();
    let is_uncaught = |member: &&Member| {
        let vectors = in_level.entry(member.vectors.as_ptr()).or_insert_with(|| {
            let mut vectors = member.vectors.to_vec();
            vectors.retain(|vector| picks.contains_key(&*vector.id));
            vectors.sort_by_key(|vector| rule::octets(vector) / 4096);
            vectors
        });
        !vectors.iter().copied().any(&member.fails)
    };
    members.filter(is_uncaught).collect()
}

/// Looks for each uncaught mistake in every common vector, and in common messages that are not vectors.
fn update(mut picks: Picks, uncaught: &[&Member]) {
    let (mut missed, mut not_shown, mut without_vector) = (Vec::new(), Vec::new(), Vec::new());
    let mut common = HashMap::new();
    for member in uncaught {
        let vectors = common.entry(member.vectors.as_ptr()).or_insert_with(|| {
            Vec::from_iter(member.vectors.iter().copied().filter(|it| is_common(it)))
        });
        match Vec::from_iter(vectors.iter().copied().filter(|it| (member.fails)(it))) {
            showing if !showing.is_empty() => missed.push((&member.name, showing)),
            _ if (member.is_shown_elsewhere)() => without_vector.push(&member.name),
            _ => not_shown.push(format!("{}\n", member.name)),
        }
    }
    add_for_the_zoo(&mut picks, missed);
    fs::write(LIST, text_of(&picks)).unwrap();
    let heading =
        "# The mistakes that no common message shows. The test in mod.rs writes this file.\n";
    fs::write(NOT_SHOWN, heading.to_owned() + &not_shown.concat()).unwrap();
    assert!(
        without_vector.is_empty(),
        "a common message shows these, and no common vector does; add one: {without_vector:#?}"
    );
}

/// Takes the vector that catches most for its size, until all are caught.
fn add_for_the_zoo(picks: &mut Picks, mut missed: Vec<(&String, Vec<&'static Vector>)>) {
    while !missed.is_empty() {
        let mut catches = BTreeMap::<&str, (&Vector, Vec<&String>)>::new();
        for (name, vectors) in &missed {
            for &vector in vectors {
                let entry = catches.entry(&vector.id).or_insert((vector, Vec::new()));
                entry.1.push(name);
            }
        }
        let cost = |(vector, names): &(&Vector, Vec<_>)| {
            let size: usize = vector.steps().map(|step| 3000 + rule::octets(step)).sum();
            size / names.len()
        };
        let (vector, names) = catches.into_values().min_by_key(cost).unwrap();
        picks.insert(&vector.id, format!("{FOR_THE_ZOO}{}", names[0]));
        missed.retain(|(_, vectors)| vectors.iter().all(|other| other.id != vector.id));
    }
}

#[test]
fn the_level_is_small_and_holds_the_core_to_the_properties() {
    let level = Vec::from_iter(all_vectors().filter(|vector| Level::Common.has(vector)));
    assert!(level.len() <= 1000, "{} vectors", level.len());
    let scopes: HashSet<_> = level.iter().map(|vector| vector.scope()).collect();
    for number in vectors::definitions() {
        assert!(
            scopes.contains(&Scope::new(Group::LOCAL, number, Op::Decode)),
            "{number}"
        );
    }
    for (number, property) in CORE
        .into_iter()
        .flat_map(|it| PROPERTIES.map(|other| (it, other)))
    {
        for writes in [false, true]
            .into_iter()
            .filter(|&it| it || property != "round-trip")
        {
            let tests_it = |vector: &&Vector| {
                (vector.group, vector.definition) == (Group::LOCAL, number)
                    && (vector.op != Op::Decode) == writes
                    && has_property(vector, property)
            };
            assert!(level.iter().any(tests_it), "{number}: {property}, {writes}");
        }
    }
}
