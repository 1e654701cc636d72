//! What real producers and transfers make: the files of `odd-files`, and others of their kinds.

use std::io::Read;
use std::path::PathBuf;

use grib1_conformance::files::{Entry, Scanner};

use crate::build::{findings, rules_of};
use crate::file_tools::*;

fn odd_path(name: &str) -> PathBuf {
    case("../odd-files").join(name)
}

fn odd_file(name: &str) -> Vec<u8> {
    std::fs::read(odd_path(name)).unwrap()
}

fn replaced(input: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let (mut output, mut copied) = (Vec::new(), 0);
    for at in memchr::memmem::find_iter(input, old) {
        output.extend([&input[copied..at], new].concat());
        copied = at + old.len();
    }
    [&output, &input[copied..]].concat()
}

/// A message whose data are random, and end in one line end of each kind.
fn noisy(length: usize) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(length as u64);
    let mut message = plain_head(length);
    message.extend([0; 8]);
    message.resize_with(length - 8, || random.u8(..));
    message.extend(b"\n\r\n\x007777");
    message
}

fn blames_text_mode(input: &[u8]) -> bool {
    findings(input)
        .iter()
        .any(|it| it.message.contains("text mode"))
}

#[test]
fn a_transfer_in_text_mode_is_named_in_either_direction() {
    // The last five have a line feed or a whole line end in the message's length.
    let lengths = [
        200, 5000, 300_000, 0x030a, 0x0a01, 0x0a40, 0x0d0a, 0x0a_0002,
    ];
    let mut messages = lengths.map(noisy).to_vec();
    messages.push(edition2(b"one\r\ntwo\nthree"));
    messages.push(edition2(&b"\r\n".repeat(0x0a20 / 2)));
    for message in messages {
        let for_unix = replaced(&message, b"\r\n", b"\n");
        for (damaged, change) in [
            (replaced(&message, b"\n", b"\r\n"), "put a carriage return"),
            (replaced(&for_unix, b"\n", b"\r\n"), "put a carriage return"),
            (for_unix, "dropped the carriage returns"),
        ] {
            if damaged == message {
                continue;
            }
            for input in [damaged.clone(), damaged.repeat(3)] {
                let found = findings(&input);
                let said = format!("{}: {found:?}", message.len());
                assert!(found.iter().all(|it| it.message.contains(change)), "{said}");
                assert_eq!(found[0].rule.severity.to_string(), "error", "{said}");
            }
        }
    }
    // Definition 10's own number is a line feed, so its sections move.
    assert!(blames_text_mode(&replaced(&baseline(10), b"\n", b"\r\n")));
    let october_2013 = with(baseline(19), 13, &[13, 10]);
    assert!(blames_text_mode(&replaced(&october_2013, b"\r\n", b"\n")));
    assert!(blames_text_mode(&replaced(&noisy(50_000), b"\r", b"")));
    let garbled = replaced(&noisy(0x030a), b"\n", b"\r\n");
    let folder = folder(&[("good", &baseline(1)), ("garbled", &garbled)]);
    let checked = run_in(folder.path(), &["check", "."], b"");
    assert_eq!(checked.status, 1);
    assert_has(checked.text(), &["text mode"]);
}

#[test]
fn other_damage_is_not_blamed_on_text_mode() {
    let message = noisy(5000);
    let without_returns = replaced(&message, b"\r", b"x");
    let mut too_long = without_returns.clone();
    too_long[4..7].copy_from_slice(&three(5006));
    for damaged in [
        message[..4000].to_vec(),
        [&message[..4999], b"?"].concat(),
        [&message[..3000], &message[3001..]].concat(),
        [&message[..3000], b"\r", &message[3000..]].concat(),
        [&without_returns[..3000], &without_returns[3500..]].concat(),
        too_long,
        [&without_returns[..100], &without_returns[112..]].concat(),
    ] {
        let input = [damaged, baseline(19)].concat();
        assert_eq!(findings(&input).len(), 1);
        assert!(!blames_text_mode(&input), "{:?}", findings(&input));
    }
}

#[test]
fn a_gap_that_a_message_would_fill_is_a_note() {
    let (long, short) = (&odd_file("zeroed-tail.grib")[..4884], &baseline(19)[..]);
    let bufr = [&b"BUFR\0\x20\x0c\x04"[..], &[0xfe; 0x2000], b"7777"].concat();
    let gaps: [(&[u8], &[u8], bool); 10] = [
        (long, &[0; 4884], true),
        (long, &[0xff; 4884], true),
        (long, &[0; 4883], false),
        (short, &[0; 4096], true),
        (short, &[0; 4095], false),
        (short, &vec![0; 300_000], true),
        (short, &bufr, false),
        (&edition2(&[1; 30]), &[0; 4096], true),
        (b"", &[0; 4884], true),
        (b"", &[b'x'; 4884], false),
    ];
    for (before, gap, is_noted) in gaps {
        for after in [long, b""] {
            let found = findings(&[before, gap, after].concat());
            let found: Vec<_> = found.iter().map(|it| (it.rule.id, it.offset)).collect();
            let note = is_noted.then_some(("long-gap", before.len() as u64));
            assert_eq!(found, Vec::from_iter(note), "{}", gap.len());
        }
    }
    assert_eq!(check(&[0; 5000]).rules(), ["no-grib"]);
    let lost = [long, &[0; 4880], b"7777"].concat();
    assert_eq!(rules_of(&lost), ["lost-message"]);
}

#[test]
fn a_length_past_the_limit_is_refused_before_more_is_read() {
    let start = [&b"GRIB\0\0\0\x02"[..], &(512_u64 << 30).to_be_bytes()].concat();
    let mut zeros = std::io::repeat(0).take(1 << 30);
    let mut scanner = Scanner::stream(start.as_slice().chain(&mut zeros));
    let Some(Entry::Damaged(damage)) = scanner.next_entry().unwrap() else {
        panic!("the length was believed");
    };
    assert_has(&damage.to_string(), &["549755813888", "4 GiB"]);
    drop(scanner);
    assert!(zeros.limit() > 1023 << 20);
}

#[cfg(unix)]
#[test]
fn a_temporary_file_that_cannot_be_written_is_explained() {
    let long = completed(scaled_head(24_000_004, 200_000), 24_000_004);
    for (words, input) in [
        (&["check", "-"][..], long),
        (&["dump", "--format=csv", "-"], baseline(29).repeat(5000)),
    ] {
        let scratch = folder(&[]);
        let mut command = assert_cmd::Command::new(BINARY);
        command.env("TMPDIR", scratch.path().join("absent"));
        let output = command.args(words).write_stdin(input).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        let said = String::from_utf8(output.stderr).unwrap();
        assert_has(&said, &["in a temporary file in", "absent: No such file"]);
    }
}

#[test]
fn every_odd_file_gives_what_is_expected() {
    let expected = serde_json::from_slice(&odd_file("expected.json"));
    let expected: serde_json::Map<_, _> = expected.unwrap();
    assert_eq!(expected.len(), 9);
    for (name, case) in &expected {
        let input = odd_file(name);
        let checked = check(&input);
        let is_found = |severity: &&str| checked.summary()[format!("{severity}s")] != 0;
        let worst = ["error", "warning", "note"].into_iter().find(is_found);
        let finds = case["finds"].as_str().filter(|&it| it != "nothing");
        assert_eq!(worst, finds, "{name}");
        assert_has(checked.text(), case["says"].as_str().as_slice());
        let dumped = |keys| run(&["dump", "--format=json", "--keys", keys, "-"], &input);
        for key in ["points", "samplePoints"] {
            let warns = dumped(key).stderr.contains("warning[");
            assert_eq!(warns, case["dump_warns"] == true, "{name}");
        }
        if case["set_refuses"] == true {
            let words = [
                "set",
                "-",
                "-o",
                "-",
                "-slocalDefinitionNumber=15,system=1,method=1,number=1,numberOfForecastsInEnsemble=2",
            ];
            assert_has(&run(&words, &input).stderr, &["Fortran", "--force"]);
        }
        assert!(!dumped("values").stderr.contains("warning["), "{name}");
        for (key, value) in case["keys"].as_object().into_iter().flatten() {
            assert_eq!(dumped(key).lines()[0]["keys"][key], *value, "{name}");
        }
    }
}

#[test]
fn a_row_against_the_scanning_mode_is_placed_by_its_corners() {
    let mut input = odd_file("members.grib")[..120].to_vec();
    input[START + 52 + 27] = 0x80;
    let dumped = run(&["dump", "--format=json", "--keys=points", "-"], &input);
    assert_eq!((dumped.status, dumped.stderr.lines().count()), (0, 1));
    assert_has(&dumped.stderr, &["warning[scanning-mode]"]);
    assert_eq!(dumped.lines()[0]["keys"]["points"][1][1], 11.0);
}

#[test]
fn only_a_constant_that_its_scale_changes_is_a_note() {
    let scaled = odd_file("constant-scaled.grib");
    let (scale, reference) = (27, 28 + 32 + 7);
    assert_eq!(
        rules_of(&with(scaled.clone(), scale, &[0x80, 1])),
        ["scaled-constant"]
    );
    assert_eq!(findings(&with(scaled.clone(), scale, &[0, 0])), []);
    assert_eq!(findings(&with(scaled, reference, &[0xc0, 0, 0, 0])), []);
}

#[test]
fn both_percentiles_of_a_shift_of_tails_end_at_100() {
    let shift = with(odd_file("percentile-200.grib"), 50, &[100]);
    assert_eq!(findings(&with(shift.clone(), 69, &[100])), []);
    for (octet, key) in [(50, "number"), (69, "efiOrder")] {
        let too_high = with(shift.clone(), octet, &[101]);
        let found = findings(&too_high);
        assert_eq!((found.len(), found[0].key.as_deref()), (1, Some(key)));
        assert_eq!(findings(&with(too_high, 43, &[27])), []);
    }
}

#[test]
fn the_second_of_eccodes_is_named_and_read_but_not_written() {
    let input = odd_file("seconds-as-15.grib");
    assert_has(&findings(&input)[0].message, &["ecCodes", "254"]);
    let dumped = run(&["dump", "--format=json", "--keys=step", "-"], &input);
    assert_eq!(dumped.lines()[0]["keys"]["step"], "2m");
    let changed = run(&["set", "-", "-o", "-", "-s", "step=90s"], &input);
    assert_eq!(section1(&changed.stdout)[17..20], [254, 0, 90]);
}

/// Going through the rows of each would take this test many minutes.
#[test]
fn rows_that_take_no_room_take_no_time() {
    let mut message = odd_file("constant-scaled.grib")[..68].to_vec();
    message[4..7].copy_from_slice(&three(94));
    // One column of 65,534 rows without increments, and a group of width 0 for each row.
    message = with(with(message, 28 + 7, &[0, 1, 255, 254]), 28 + 17, &[0]);
    message.extend([0, 0, 22, 0x50, 0, 0, 0, 0, 0, 0, 0]);
    message.extend([0, 0, 0, 0, 0, 255, 254, 255, 254, 0, 0]);
    message.extend(b"7777");
    assert_eq!(findings(&message.repeat(100_000)), []);
    let a_group_short = with(message.clone(), 60 + 18, &[253]);
    assert_eq!(
        rules_of(&a_group_short.repeat(20_000)),
        ["packing-counts"; 20_000]
    );
    assert_eq!(rules_of(&with(message, 60 + 22, &[1])), ["data-too-short"]);
}
