//! Files from other versions of the suite.

use grib1_local_vectors::{VERSION, definition, find};

use super::*;

#[test]
fn the_file_of_release_1_0_0_still_gates() {
    let gate = Gate::with(include_str!("../../stored/1.0.0/known-failures.txt"));
    let both = |reply: &mut Json| {
        [missing_as_zero, lacks_values]
            .iter()
            .for_each(|change| change(reply))
    };
    let report = gate.test(both);
    assert!(report.conforms(), "{report}");
    assert!(
        report
            .results
            .iter()
            .any(|result| result.known_reason.as_deref() == Some("Missing is read as 0."))
    );
    assert!(report.gate.unwrap().gained.is_empty());
    assert!(!gate.test(lacks_values).conforms());
}

/// A vector that 1.1.0 added, in a definition.
fn new_in(number: u8) -> &'static str {
    let mut vectors = definition(number).unwrap().iter();
    let is_new = |vector: &&grib1_local_vectors::Vector| {
        vector.since == "1.1.0"
            && vector.id.contains("/decode/")
            && vector.expect.get("class").is_some()
    };
    &vectors.find(is_new).unwrap().id
}

fn wrong_class(reply: &mut Json) {
    reply["keys"]["class"] = json!(-1);
}

fn standing(gate: &Gate, id: &str) -> Option<Standing> {
    let run = Run::new().known_failures(gate.path()).filter(id);
    run.test(Altered(wrong_class)).unwrap().results[0].gate
}

#[test]
fn only_a_vector_that_is_newer_than_the_file_is_excused() {
    let gate = Gate::with("suite 1.0.0\n");
    assert_eq!(standing(&gate, BASELINE), Some(Standing::New));
    let report = gate.test_one(new_in(10), wrong_class);
    assert!(
        report.conforms()
            && report
                .to_string()
                .contains("newer than the known-failures file"),
        "{report}"
    );
    assert_eq!(standing(&Gate::with(""), new_in(10)), Some(Standing::New));
}

#[test]
fn a_filtered_blessing_guards_the_new_vectors_that_it_ran_and_no_others() {
    let gate = Gate::with("suite 1.0.0\n");
    gate.bless(|_| ());
    assert!(
        gate.text().contains("suite 1.0.0\n") && gate.text().contains("\nblessed d10/* "),
        "{}",
        gate.text()
    );
    assert_eq!(standing(&gate, new_in(10)), Some(Standing::New));
    assert_eq!(standing(&gate, new_in(9)), Some(Standing::NewerVector));

    let others: Vec<_> = grib1_local_vectors::definitions()
        .filter(|&number| number != 10)
        .collect();
    let rest = Run::new()
        .known_failures(gate.path())
        .definitions(&others)
        .bless(true);
    assert!(rest.test(Altered(|_: &mut Json| ())).unwrap().conforms());
    assert!(
        gate.text().contains(&format!("suite {VERSION}\n")) && !gate.text().contains("\nblessed"),
        "{}",
        gate.text()
    );
    assert_eq!(standing(&gate, new_in(9)), Some(Standing::New));
}

#[test]
fn a_file_from_a_later_version_gates_but_is_never_blessed() {
    let text = "suite 9.0.0\ngroup local,future 9.0.0\nfail d10/decode/to-come class\n";
    let gate = Gate::with(text);
    assert!(gate.test_one(BASELINE, |_| ()).conforms());
    assert_eq!(standing(&gate, new_in(10)), Some(Standing::New));
    let error = gate
        .run()
        .bless(true)
        .force(true)
        .test(Altered(missing_as_zero))
        .unwrap_err();
    assert!(error.to_string().contains("9.0.0"));
    assert_eq!(gate.text(), text);
}

#[test]
fn an_entry_for_a_corrected_vector_is_outdated_in_an_older_file_and_stale_in_a_newer() {
    let id = "d4/decode/together/scattered-0";
    assert_eq!(find(id).unwrap().corrected.as_deref(), Some("1.1.0"));
    for (version, conforms) in [("1.0.0", true), ("1.1.0", false)] {
        let gate = Gate::with(&format!("suite {version}\nfail {id} class\n"));
        let run = Run::new().known_failures(gate.path()).filter(id);
        let report = run.test(Altered(|_: &mut Json| ())).unwrap();
        assert_eq!(report.conforms(), conforms);
        assert_eq!(report.gate.unwrap().outdated.len(), usize::from(conforms));
    }
}

#[test]
fn the_blame_that_version_1_0_0_put_on_eccodes_for_the_type_is_outdated() {
    let id = "d3/decode/baseline";
    let conforms = |head: &str, keys: &str, change: fn(&mut Json)| {
        let gate = Gate::with(&format!("{head}\nfail {id} {keys}\n"));
        let run = Run::new().known_failures(gate.path()).filter(id);
        run.test(Altered(change)).unwrap().conforms()
    };
    let old = "suite 1.0.0\nimplementation ecCodes 2.28.0";
    assert!(conforms(old, "type", |_| ()) && conforms(old, "class,type", wrong_class));
    assert!(!conforms(old, "type", wrong_class) && !conforms(old, "class", |_| ()));
    assert!(!conforms(&old.replace("1.0.0", "1.1.0"), "type", |_| ()));
    assert!(!conforms(&old.replace("ecCodes", "other"), "type", |_| ()));
}

#[test]
fn an_entry_of_1_1_0_for_eccodes_step_in_seconds_is_outdated() {
    let id = "time/decode/unit/second/120";
    for (version, conforms) in [("1.1.0", true), ("1.2.0", false)] {
        let head = format!("implementation ecCodes 2.28.0\ngroup time {version} undeclared");
        let gate = Gate::with(&format!("{head}\nfail {id} (refused)\n"));
        assert_eq!(gate.test_one(id, |_| ()).conforms(), conforms);
    }
}
