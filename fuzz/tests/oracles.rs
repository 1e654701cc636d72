//! Runs each target's oracle over its seeds, and then over fresh inputs made from them.

#[path = "../src/roundtrip/mod.rs"]
mod roundtrip;

use std::fs;
use std::path::Path;

use bolero::check;
use grib1_fuzz::*;

const FRESH_INPUTS: usize = 2000;

/// Bytes alone seldom get past a parser, so a fresh input is one from the corpus with a few changed.
type Mutation = (u16, [(u16, u8); 3]);

fn corpus(target: &str) -> Vec<Vec<u8>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("corpus")
        .join(target)
        .join("seeds");
    let mut paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    assert!(!paths.is_empty(), "{target} has no corpus");
    paths.iter().map(|path| fs::read(path).unwrap()).collect()
}

fn mutated(corpus: &[Vec<u8>], (which, changes): &Mutation) -> Vec<u8> {
    let mut input = corpus[usize::from(*which) % corpus.len()].clone();
    for &(at, byte) in &changes[..1 + usize::from(*which) % changes.len()] {
        let at = usize::from(at) % (input.len() + 1);
        input.splice(at..input.len().min(at + 1), [byte]);
    }
    input
}

macro_rules! oracles {
    ($($target:ident),*) => {$(
        #[test]
        fn $target() {
            let corpus = corpus(stringify!($target));
            corpus.iter().for_each(|input| $target::check(input));
            check!()
                .with_iterations(FRESH_INPUTS)
                .with_type::<Mutation>()
                .for_each(|mutation| $target::check(&mutated(&corpus, mutation)));
        }
    )*};
}

oracles!(
    decode,
    splice,
    roundtrip,
    message,
    generated,
    pack,
    scan,
    encode_json,
    set_and_fix,
    protocol,
    vector_file,
    known_failures,
    report
);
