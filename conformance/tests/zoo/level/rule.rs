//! Picks the vectors of the level `common`, from their octets and the census alone.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::{LazyLock, Mutex};

use grib1_conformance::runner::census::features;
use grib1_local_vectors::{self as vectors, Group, Op, Scope, Vector, Verdict};
use grib1_reference::census::Feature;

use crate::narrow::CORE;

pub const PROPERTIES: [&str; 4] = ["round-trip", "padding", "missing", "sign-bit"];
/// No file of the census is longer.
const MOST_OCTETS: usize = 4 << 20;

/// Each vector of the level, and why it is there.
pub type Picks = BTreeMap<&'static str, String>;

/// The features of a vector's requests, if all are valid and real files have each feature.
pub fn common_features(vector: &Vector) -> Option<BTreeSet<Feature>> {
    let may_be_common =
        |step: &Vector| step.verdict == Verdict::Valid && octets(step) <= MOST_OCTETS;
    if !vector.steps().all(may_be_common) {
        return None;
    }
    let features = BTreeSet::from_iter(vector.steps().flat_map(features));
    features.iter().all(Feature::is_common).then_some(features)
}

/// The same for a vector of the suite, which is worked out only once.
pub fn is_common(vector: &'static Vector) -> bool {
    static KNOWN: LazyLock<Mutex<HashMap<&str, bool>>> = LazyLock::new(Mutex::default);
    let mut known = KNOWN.lock().unwrap();
    *(known.entry(&vector.id)).or_insert_with(|| common_features(vector).is_some())
}

/// About the size of one request.
pub fn octets(request: &Vector) -> usize {
    request.input_length() + 2 * request.value_count()
}

pub fn has_property(vector: &Vector, property: &str) -> bool {
    vector.topics.iter().any(|topic| topic == property)
        || (property == "round-trip" && vector.op == Op::Edit)
}

pub fn picks() -> Picks {
    let mut picks = Picks::new();
    let mut add = |vector: Option<&'static Vector>, why: String| {
        if let Some(vector) = vector {
            picks.entry(&vector.id).or_insert(why);
        }
    };
    for number in vectors::definitions() {
        for op in [Op::Decode, Op::Encode, Op::Edit] {
            let all = Vec::from_iter(vectors::in_scope(Scope::new(Group::LOCAL, number, op)));
            let first = |is_wanted: &dyn Fn(&Vector) -> bool| {
                (all.iter().copied()).find(|vector| is_wanted(vector) && is_common(vector))
            };
            if op != Op::Edit || CORE.contains(&number) {
                add(first(&|it| it.id.ends_with("/baseline")), "baseline".into());
            }
            if !CORE.contains(&number) {
                continue;
            }
            // The generator gives a field's plainest vectors first.
            let is_about_local_part = |vector: &Vector| vector.octets.first > 40;
            let keys = all
                .iter()
                .filter(|it| op == Op::Decode && is_about_local_part(it));
            for key in BTreeSet::from_iter(keys.filter_map(|vector| vector.key.as_ref())) {
                add(
                    first(&|it| it.key.as_ref() == Some(key)),
                    format!("field {key}"),
                );
            }
            for property in PROPERTIES {
                let local = first(&|it| has_property(it, property) && is_about_local_part(it));
                let any = local.or_else(|| first(&|it| has_property(it, property)));
                add(any, format!("property {property}"));
            }
        }
    }
    for group in vectors::groups() {
        let read = vectors::in_group(group).filter(|_| !group.has_definitions());
        let mut by_scope = BTreeMap::<_, Vec<_>>::new();
        for vector in read.chain(vectors::pack::in_group(group)) {
            by_scope.entry(vector.scope()).or_default().push(vector);
        }
        for (scope, all) in by_scope {
            for (vector, why) in plainest_for_each_feature(&all, scope) {
                add(Some(vector), why);
            }
        }
    }
    picks
}

/// The plainest vector of a scope, and for each value of a feature the plainest that has it. A
/// vector is plain if it is one small request whose features are those of most of the others.
fn plainest_for_each_feature(
    all: &[&'static Vector],
    scope: Scope,
) -> Vec<(&'static Vector, String)> {
    let with_features = |&vector: &&'static Vector| Some((vector, common_features(vector)?));
    let mut all = Vec::from_iter(all.iter().filter_map(with_features));
    let mut counts = HashMap::<Feature, usize>::new();
    for feature in all.iter().flat_map(|(_, features)| features) {
        *counts.entry(feature.clone()).or_default() += 1;
    }
    let half = all.len().div_ceil(2);
    all.sort_by_cached_key(|(vector, features)| {
        let unusual = features.iter().filter(|&feature| counts[feature] < half);
        (vector.before.len(), octets(vector) / 4096, unusual.count())
    });
    // An edit shows that the group's subject survives, and `fidelity` varies the definition.
    if scope.op == Op::Edit || scope.group.has_definitions() {
        all.truncate(1);
    }
    let (mut picked, mut met) = (Vec::new(), BTreeSet::new());
    for (vector, features) in all {
        if let Some(new) = features.difference(&met).next() {
            let why = match met.is_empty() {
                true => "baseline".to_owned(),
                false => format!("census {} = {}", new.name, new.value),
            };
            picked.push((vector, why));
        }
        met.extend(features);
    }
    picked
}
