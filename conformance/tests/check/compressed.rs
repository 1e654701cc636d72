//! Compressed input: gzip and bzip2 are read, and the others are named.

use std::io::Write;

use crate::command::dirty;
use crate::file_tools::*;

pub fn gzip(content: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

fn bzip2(content: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn check_and_dump_see_what_they_would_see_unpacked() {
    let content = [baseline(10), dirty(), baseline(29)[..500].to_vec()].concat();
    let (one, other) = content.split_at(450);
    for pack in [gzip, bzip2] {
        let in_members = [pack(one), pack(b""), pack(other), vec![0; 5000]].concat();
        let with_line_end = [pack(&content), b"\r\n".to_vec()].concat();
        for packed in [pack(&content), in_members, with_line_end] {
            assert_eq!(check(&packed).lines(), check(&content).lines());
            assert_eq!(dump(&packed).lines(), dump(&content).lines());
            let folder = folder(&[("data/no-extension", &packed)]);
            let found = run_in(folder.path(), &["check", "--format=json", "data"], b"");
            assert_eq!(found.rules(), ["spare-octets", "truncated-message"]);
        }
    }
}

#[test]
fn a_file_cut_anywhere_is_one_error() {
    for packed in [gzip, bzip2].map(|pack| pack(&baseline(19).repeat(2))) {
        for length in 5..packed.len() {
            let found = crate::build::rules_of(&packed[..length]);
            assert_eq!(found, ["damaged-compression"], "{length}");
        }
        let cut = &packed[..packed.len() - 1];
        let folder = folder(&[("data/good", &baseline(1)), ("data/cut", cut)]);
        for command in ["check", "dump"] {
            let run = run_in(folder.path(), &[command, "data"], b"");
            assert_eq!(run.status, 1);
            assert_has(&[run.text(), &run.stderr].concat(), &["cut short"]);
        }
    }
}

#[test]
fn a_wrong_checksum_and_rubbish_after_the_end_are_errors() {
    let mut wrong_sum = gzip(&baseline(19));
    let checksum_at = wrong_sum.len() - 8;
    wrong_sum[checksum_at] ^= 1;
    for input in [wrong_sum, [bzip2(&baseline(19)), baseline(19)].concat()] {
        let checked = check(&input);
        assert_eq!(checked.rules(), ["damaged-compression"]);
        assert_has(checked.text(), &["corrupt"]);
    }
}

#[test]
fn another_compression_is_named() {
    let starts: [(&str, &[u8]); 4] = [
        ("xz", b"\xfd7zXZ\0\0\x04"),
        ("zstd", b"\x28\xb5\x2f\xfd"),
        ("lz4", b"\x04\x22\x4d\x18"),
        ("zip", b"PK\x03\x04"),
    ];
    for (name, start) in starts {
        // A member that is stored as it is must not make the archive pass.
        let input = [start, &baseline(19)].concat();
        let checked = check(&input);
        assert_eq!(
            (checked.status, checked.rules()),
            (1, vec!["compressed-file".into()])
        );
        let said = format!("compressed with {name};");
        assert_has(checked.text(), &[&said]);
        let dumped = dump(&input);
        assert_eq!((dumped.status, dumped.text()), (1, ""));
        assert_has(&dumped.stderr, &[&said]);
    }
}
