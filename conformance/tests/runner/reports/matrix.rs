//! The `matrix` command.

use grib1_conformance::runner::{Answer, Builtin, Identity, Implementation, KeyType, Op, Reply};

use super::*;
use crate::stderr;

fn report(change: impl Fn(&mut Json)) -> Json {
    json!(Run::new().definitions(&[10]).test(Altered(change)).unwrap())
}

/// The cells of the row that has this label.
fn row<'a>(table: &'a str, label: &str) -> Vec<&'a str> {
    let line = table
        .lines()
        .find(|line| line.starts_with(&format!("| {label} |")));
    let cells = line
        .unwrap_or_else(|| panic!("{table}"))
        .split_terminator('|');
    cells.skip(2).map(str::trim).collect()
}

/// The built-in reader, except that it never refuses.
pub struct Lenient;

impl Implementation for Lenient {
    fn identity(&self) -> Identity {
        Identity::new("lenient", "1", &[Op::Decode])
    }

    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
        Builtin::new().decode(message, want).or_else(|_| {
            let mut reply = Reply::new();
            reply.add_key("centre", 98);
            Ok(reply)
        })
    }
}

#[test]
fn each_state_has_its_own_sign() {
    let on_class_0 = |change: fn(&mut Json)| {
        report(|reply| {
            if reply["keys"]["class"] == 0 {
                change(reply)
            }
        })
    };
    let reports = [
        report(|_| ()),
        report(missing_as_zero),
        on_class_0(|reply| *reply = json!({"error": "no"})),
        on_class_0(|_| panic!("a crash")),
        json!(
            Run::new()
                .filter("d10/decode/length/*")
                .test(Lenient)
                .unwrap()
        ),
        report(|reply| reply["unsupported"] = json!(["tubeNumber"])),
        json!(Run::new().filter("d10/edit/*").test(Lenient).unwrap()),
        json!(
            Run::new()
                .filter("d9/decode/baseline")
                .test(Lenient)
                .unwrap()
        ),
    ];
    let table = matrix(&reports, "markdown");
    let signs: String = row(&table, "definition 10")
        .iter()
        .filter_map(|cell| cell.chars().next())
        .collect();
    assert_eq!(signs, "✓✗⊘↯△◐–?", "{table}");
    assert_eq!(row(&table, "definition 10")[1], "✗1");
    assert_eq!(
        row(&table, "Feature")[..2],
        ["altered 1.2", "altered 1.2 (report 2)"]
    );
    assert_eq!(row(&table, "missing value")[1], "✗1");
    assert!(!row(&table, "sign bit")[1].contains('✗'), "{table}");
}

#[test]
fn a_filtered_report_earns_no_tick() {
    let report = Run::new()
        .filter("d10/decode/baseline")
        .test(Builtin::new())
        .unwrap();
    assert!(!matrix(&[json!(report)], "markdown").contains("| ✓"));
}

#[test]
fn a_fault_in_every_vector_is_not_blamed_on_a_topic() {
    let table = matrix(
        &[report(|reply| reply["keys"]["tubeNumber"] = json!(-5))],
        "markdown",
    );
    assert!(
        row(&table, "definition 10")[0].contains('✗')
            && !row(&table, "missing value")[0].contains('✗'),
        "{table}"
    );
}

#[test]
fn the_core_comes_first_and_the_flags_choose_rows() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("report.json");
    let run = Run::new()
        .filter("d{1,10}/decode/baseline")
        .filter("fidelity/decode/d10/grid/*");
    fs::write(&path, json!(run.test(Builtin::new()).unwrap()).to_string()).unwrap();
    let labels = |flags: &[&str]| {
        let table = stdout(
            &program(&["matrix", "--format", "markdown"])
                .arg(&path)
                .args(flags)
                .output()
                .unwrap(),
        );
        let labels = table
            .lines()
            .filter_map(|line| line.split('|').nth(1))
            .map(|label| label.trim().to_owned());
        Vec::from_iter(
            labels.filter(|label| label.starts_with("definition") || label == "fidelity"),
        )
    };
    assert_eq!(labels(&[]), ["definition 10", "fidelity", "definition 1"]);
    assert_eq!(labels(&["--definition", "10"]), ["definition 10"]);
    assert_eq!(labels(&["--group", "fidelity"]), ["fidelity"]);
}

#[test]
fn the_level_chooses_results_and_the_short_form_has_a_row_of_words_for_each_library() {
    let folder = tempfile::tempdir().unwrap();
    let groups = ["local", "packing"].map(|name| name.parse().unwrap());
    let library = Altered(|reply: &mut Json| {
        if reply["keys"]["bitsPerValue"] == 31
            || reply["keys"]["ensembleForecastNumbers"].is_array()
        {
            *reply = json!({"error": "no"});
        }
    });
    let run = Run::new()
        .groups(&groups)
        .definitions(&[10, 19])
        .experiments(false);
    let path = folder.path().join("report.json");
    fs::write(&path, json!(run.test(library).unwrap()).to_string()).unwrap();
    let table = |flags: &[&str]| {
        let mut command = program(&["matrix", "--format", "markdown"]);
        stdout(&command.arg(&path).args(flags).output().unwrap())
    };
    assert_eq!(row(&table(&["--level", "common"]), "packing"), ["✓"]);
    assert_eq!(row(&table(&[]), "packing"), ["⊘1"]);

    let summary = |flags: &[&str]| {
        let mut command = program(&["matrix", "--format", "summary"]);
        stdout(&command.arg(&path).args(flags).output().unwrap())
    };
    let short = summary(&["--level", "common"]);
    assert_eq!(row(&short, "Library")[0], "Definitions 9, 10, 19 and 29");
    let cells = row(&short, "altered 1.2");
    assert!(
        cells[0].starts_with("**fails** 10; ") && cells[0].ends_with("passes 19"),
        "{short}"
    );
    assert_eq!(cells[2..], ["passes 1 group", "not tested"]);
    assert!(short.is_ascii(), "{short}");
    assert_eq!(row(&summary(&[]), "altered 1.2")[2], "**fails** `packing`");
}

#[test]
fn a_report_may_be_utf16_and_a_bad_one_is_refused_by_line_or_size() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let output = || {
        program(&["matrix", "--format", "markdown"])
            .arg(file.path())
            .output()
            .unwrap()
    };
    let text = format!("\u{feff}{}", fs::read_to_string(STORED).unwrap());
    fs::write(
        &file,
        Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes)),
    )
    .unwrap();
    assert!(stdout(&output()).contains("| definition 9 | ✗1 |"));
    fs::write(&file, b"{\n\"caf\xe9\"").unwrap();
    assert!(stderr(&output()).contains("line 2"));
    file.as_file().set_len((256 << 20) + 1).unwrap();
    assert!(stderr(&output()).contains("limit of 256 MiB"));
}
