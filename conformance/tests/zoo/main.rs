//! Proof that the vectors bite: deliberately wrong implementations, each of which must fail.

mod causes;
mod each_field;
mod faulty;
mod fields;
mod first_failure;
mod header;
mod level;
mod narrow;
mod packers;
mod readers;
mod writers;

use faulty::{Faulty, Mistake};
use grib1_conformance::runner::{Report, Run};

fn run(definition: u8, mistake: Mistake) -> Report {
    Run::new()
        .definitions(&[definition])
        .test(Faulty::new(mistake))
        .unwrap()
}

fn assert_all_caught(zoo: Vec<(&str, u8, Mistake)>) {
    println!("{} mistakes", zoo.len());
    let mut missed = Vec::new();
    for (name, definition, mistake) in zoo {
        let vectors = grib1_local_vectors::definition(definition).unwrap();
        if !first_failure::fails_any(Faulty::new(mistake), vectors) {
            missed.push(name);
        }
    }
    assert!(missed.is_empty(), "no vector catches: {missed:#?}");
}

#[test]
fn every_wrong_reader_is_caught() {
    assert_all_caught(readers::all());
}

#[test]
fn every_wrong_writer_is_caught() {
    assert_all_caught(writers::all());
}

#[test]
fn the_zoo_passes_when_it_makes_no_mistake() {
    for definition in [4, 9, 10, 19, 29, 191, 192] {
        let reader = Mistake::Reads(Box::new(|read| {
            read.reread(|_| true, |field, raw| field.value(raw).into())
        }));
        let writer = Mistake::Writes(Box::new(|written| written.resize(written.section.len())));
        for mistake in [
            reader,
            writer,
            Mistake::Sees(|_| ()),
            Mistake::Takes(|_, _| ()),
        ] {
            let report = run(definition, mistake);
            assert!(report.conforms(), "{report}");
        }
    }
}
