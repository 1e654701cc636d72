//! The stored files: their schema, the lock on their ids, their digest and their format.

use std::collections::{BTreeMap, BTreeSet};

use grib1_local_vectors::{
    self as golden, Error, Group, Id, Op, Scope, Value, Vector, VectorFile, Verdict,
};
use serde_json::{Value as Json, json};
use sha2::{Digest, Sha256};

/// Frozen: every later release must read it.
const FIRST_RELEASE: &str = include_str!("stored/1.0.0/definition-010.json");

fn sources() -> impl Iterator<Item = &'static str> {
    golden::groups()
        .flat_map(golden::group_sources)
        .chain(golden::pack::sources())
}

fn every_vector() -> impl Iterator<Item = &'static Vector> {
    golden::groups()
        .flat_map(golden::in_group)
        .chain(golden::pack::all())
}

fn validator() -> impl Fn(&Json) -> Result<(), String> {
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    let schema = serde_json::from_str(golden::SCHEMA).unwrap();
    compiler.add_resource("urn:vectors", schema).unwrap();
    let index = compiler.compile("urn:vectors", &mut schemas).unwrap();
    move |file| {
        schemas
            .validate(file, index)
            .map_err(|error| format!("{error:#}"))
    }
}

#[test]
fn every_file_follows_the_schema() {
    let validate = validator();
    for source in sources().chain([FIRST_RELEASE]) {
        assert_eq!(validate(&serde_json::from_str(source).unwrap()), Ok(()));
    }
}

#[test]
fn the_schema_refuses_a_broken_vector() {
    let validate = validator();
    for (member, value) in [
        ("verdict", json!("fine")),
        ("message", json!("abc")),
        ("expect", json!({})),
    ] {
        let mut file: Json = serde_json::from_str(FIRST_RELEASE).unwrap();
        file["vectors"][0][member] = value;
        assert!(validate(&file).is_err(), "{member}");
    }
}

#[test]
fn the_digest_is_that_of_the_files() {
    let digest = Sha256::digest(sources().collect::<String>());
    assert_eq!(hex::encode(digest), golden::DIGEST);
}

/// The generator's digest of what a vector asks and expects. Its JSON is ASCII.
fn meaning(vector: &Json) -> String {
    let members = ["op", "verdict", "message", "set", "expect"].map(|member| &vector[member]);
    let mut text = String::new();
    for character in json!(members).to_string().chars() {
        match character {
            ' '..='~' => text.push(character),
            _ => text.push_str(&format!("\\u{:04x}", u32::from(character))),
        }
    }
    hex::encode(&Sha256::digest(text)[..5])
}

#[test]
fn no_id_has_vanished_or_changed_its_meaning() {
    let lines = include_str!("../ids.lock")
        .lines()
        .filter(|line| !line.starts_with('#'));
    let mut locked: BTreeMap<_, _> = lines.map(|line| line.split_once(' ').unwrap()).collect();
    for source in sources() {
        let file: Json = serde_json::from_str(source).unwrap();
        for vector in file["vectors"].as_array().unwrap() {
            let [id, since] = ["id", "since"].map(|member| vector[member].as_str().unwrap());
            let (locked_since, digest) = locked.remove(id).expect(id).split_once(' ').unwrap();
            assert_eq!(since, locked_since, "{id}");
            // Later vectors hold reals that Python spells in its own way. The generator checks those.
            assert!(since != "1.0.0" || meaning(vector) == digest, "{id}");
        }
    }
    assert_eq!(locked, BTreeMap::new());
}

#[test]
fn every_key_of_a_vector_is_in_its_layout() {
    for vector in every_vector().flat_map(Vector::steps) {
        let layout: BTreeSet<_> = vector.layout.iter().map(|field| &field.key).collect();
        let pairs = vector.set.iter().chain(&vector.expect.keys);
        let named: BTreeSet<_> = pairs
            .map(|(key, _)| key)
            .chain(&vector.expect.forbidden)
            .collect();
        assert!(named.is_subset(&layout), "{}", vector.id);
        let is_answered = vector.op == Op::Decode && vector.verdict != Verdict::Invalid;
        assert!(!is_answered || named == layout, "{}", vector.id);
    }
}

#[test]
fn a_file_of_the_first_release_still_loads() {
    let file = VectorFile::parse(FIRST_RELEASE).unwrap();
    let kinds: Vec<_> = file
        .vectors
        .iter()
        .map(|it| (it.definition, it.op, it.verdict))
        .collect();
    assert_eq!(
        kinds,
        [
            (10, Op::Decode, Verdict::Valid),
            (10, Op::Encode, Verdict::Invalid),
            (10, Op::Edit, Verdict::Valid)
        ]
    );
    let [decode, encode, edit] = &file.vectors[..] else {
        unreachable!()
    };
    let distance = "distanceFromTubeToEnsembleMean";
    assert_eq!(decode.expect.get(distance), Some(&Value::Missing));
    assert_eq!(decode.field(distance).unwrap().missing, Some(65535));
    assert!(encode.set.contains(&("class".into(), Value::Int(256))));
    assert_eq!(edit.expect.section.len(), 334);
    assert_eq!(VectorFile::parse(&file.to_json()).unwrap(), file);
}

#[test]
fn unknown_members_are_ignored_but_not_another_format() {
    let changed = |from, to| VectorFile::parse(&FIRST_RELEASE.replacen(from, to, 1));
    let original = VectorFile::parse(FIRST_RELEASE).unwrap();
    assert_eq!(
        changed("\"op\":", "\"later\":[1],\"op\":").unwrap(),
        original
    );
    assert!(matches!(
        changed("\"format\":1", "\"format\":4"),
        Err(Error::Format(4))
    ));
    assert!(matches!(
        changed("\"layout\":\"", "\"layout\":\"x"),
        Err(Error::Layout { .. })
    ));
    assert!(matches!(
        changed("\"op\":", "\"po\":"),
        Err(Error::Shape(_))
    ));
}

#[test]
fn an_id_starts_with_its_vector_s_scope_and_finds_it() {
    for vector in every_vector() {
        let id = Id::parse(&vector.id).expect(&vector.id);
        assert_eq!(
            (id.scope, id.to_string()),
            (vector.scope(), vector.id.clone())
        );
        assert_eq!(Scope::parse(&id.scope.to_string()), Some(id.scope));
    }
    for group in golden::groups() {
        let last = golden::in_group(group).last().unwrap();
        assert_eq!(golden::find(&last.id), Some(last));
        assert!(golden::starting_with(&last.id[..last.id.len() - 1]).any(|found| found == last));
    }
    for text in [
        "d10/decode",
        "d256/decode/x",
        "local/decode/x",
        "fidelity/decode/x",
        "d10/read/x",
        "delta/decode/x",
    ] {
        assert_eq!(Id::parse(text), None, "{text}");
    }
}

#[test]
fn all_and_definitions_give_only_the_local_group() {
    assert!(golden::all().all(|vector| vector.group == Group::LOCAL && vector.derived.is_empty()));
    assert_eq!(golden::definitions().count(), 47);
}

#[test]
fn a_vector_of_any_group_can_be_stored_alone() {
    for vector in every_vector().filter(|vector| vector.group != Group::LOCAL) {
        let file = VectorFile::of(vector.clone());
        assert_eq!(VectorFile::parse(&file.to_json()).unwrap(), file);
    }
}

#[test]
fn a_recipe_joins_its_pieces_each_so_many_times() {
    let file = VectorFile::parse(
        r#"{"format":2,"group":"file","layouts":{"none":[]},"vectors":[
            {"id":"file/scan/x","since":"1.1.0","op":"scan","verdict":"valid","basis":"page","octets":[1,1],
             "reason":"x","layout":"none","recipe":[{"hex":"0102"},{"hex":"ab","repeat":3}]}]}"#,
    );
    let vector = &file.unwrap().vectors[0];
    assert_eq!(
        (&*vector.input(), vector.input_length()),
        (&[1, 2, 0xab, 0xab, 0xab][..], 5)
    );
}

#[test]
fn the_files_of_release_1_2_0_still_load() {
    let [pack, lookup] = [
        include_str!("stored/1.2.0/pack.json"),
        include_str!("stored/1.2.0/lookup.json"),
    ]
    .map(|text| VectorFile::parse(text).unwrap().vectors.remove(0));
    assert_eq!(pack.op, Op::Pack);
    assert_eq!(
        json!(pack.whole_field().unwrap())["dataRepresentationType"],
        5
    );
    assert_eq!(json!(lookup)["at"][0], json!([51.0, 12.0]));
    assert_eq!(json!(lookup.expect.derived.get("valuesAt"))[0], 100_006.0);
}

#[test]
fn the_files_of_release_1_1_0_still_load() {
    let [bitmap, fidelity, file] = [
        include_str!("stored/1.1.0/bitmap.json"),
        include_str!("stored/1.1.0/fidelity.json"),
        include_str!("stored/1.1.0/file.json"),
    ]
    .map(|text| VectorFile::parse(text).unwrap().vectors.remove(0));
    let points = json!(bitmap.expect.derived.get("points"));
    assert_eq!(points[1], json!([52.0, 11.0, null]));
    assert_eq!((fidelity.definition, fidelity.steps().count()), (19, 2));
    assert_eq!((file.op, file.input().len()), (Op::Scan, 8_648_486));
    assert_eq!(
        file.expect.messages[0].get("numberOfPoints"),
        Some(&Value::Int(4_324_201))
    );
}

#[test]
fn a_pack_vector_keeps_its_field_and_repeats_its_values() {
    let field = json!({
        "dataDate": 20240315, "dataTime": 1200, "stepType": "accum", "startStepInSeconds": 0,
        "endStepInSeconds": 21600, "dataRepresentationType": 0, "Ni": 2, "pv": [0.0, 0.5],
        "latitudeOfFirstGridPointInDegrees": 50.0, "packingType": "grid_simple",
        "bitsPerValue": 12, "decimalScaleFactor": 0, "values": [271.5, null],
    });
    let stored = json!({"format": 3, "group": "packing", "layouts": {"none": []}, "vectors": [{
        "id": "packing/pack/x", "since": "1.2.0", "op": "pack", "verdict": "invalid", "basis": "page",
        "octets": [1, 1], "reason": "x", "layout": "none", "field": field, "repeat_values": 2,
    }]});
    assert_eq!(validator()(&stored), Ok(()));
    let file = VectorFile::parse(&stored.to_string()).unwrap();
    let vector = &file.vectors[0];
    assert_eq!(json!(vector.pack_field).to_string(), field.to_string());
    let values = &vector.whole_field().unwrap().values;
    assert_eq!(values, &[Some(271.5), None, Some(271.5), None]);
    assert!(file.to_json().starts_with("{\"format\":3,"));
    assert_eq!(VectorFile::parse(&file.to_json()).unwrap(), file);
}

#[test]
fn the_functions_of_release_1_1_0_give_no_pack_vector() {
    let vectors = golden::groups().flat_map(golden::in_group);
    let mut steps = vectors
        .chain(golden::starting_with(""))
        .flat_map(Vector::steps);
    assert!(steps.all(|step| step.op != Op::Pack));
}
