//! `--fail-fast`, with and without a known-failures file.

use std::cell::Cell;

use super::*;

/// The last vector that was run, if others were then left out.
fn stopped_at(report: &Report) -> Option<&str> {
    let last = report
        .results
        .iter()
        .rfind(|result| !result.not_run && result.op == crate::Op::Decode)?;
    report.gave_up.as_ref().map(|_| last.id.as_str())
}

fn wrong_for_one_later_vector(reply: &mut Json) {
    if reply["keys"]["class"] == 255 && reply["keys"]["tubeNumber"] == 3 {
        reply["keys"]["class"] = json!(-1);
    }
}

#[test]
fn nothing_is_sent_after_the_first_failure() {
    let run = Run::new().filter("d10/decode/*");
    let whole = run.test(Altered(missing_as_zero)).unwrap();
    let first = whole
        .results
        .iter()
        .position(|result| result.outcome.is_failure())
        .unwrap();
    assert!(whole.summary.fail > 1);

    let report = run
        .clone()
        .fail_fast(true)
        .test(Altered(missing_as_zero))
        .unwrap();
    assert_eq!(report.results[..=first], whole.results[..=first]);
    assert_eq!(stopped_at(&report), Some(whole.results[first].id.as_str()));
    assert!(!report.conforms() && report.summary.fail == 1, "{report}");

    let answers = Cell::new(0);
    let lacking = Altered(|reply: &mut Json| {
        answers.set(answers.get() + 1);
        lacks_values(reply);
    });
    let strict = run.fail_fast(true).strict(true).test(lacking).unwrap();
    assert_eq!((strict.summary.partial, answers.get()), (1, 1));
}

#[test]
fn known_failures_are_passed_over_and_are_not_stale_for_being_left_out() {
    let gate = Gate::blessed(missing_as_zero);
    let run = gate.run().fail_fast(true);
    let unchanged = run.test(Altered(missing_as_zero)).unwrap();
    assert!(unchanged.conforms() && stopped_at(&unchanged).is_none());

    let worse = Altered(|reply: &mut Json| {
        missing_as_zero(reply);
        wrong_for_one_later_vector(reply);
    });
    let report = run.test(worse).unwrap();
    let unexpected = Vec::from_iter(report.unexpected().map(|result| result.id.as_str()));
    assert_eq!(
        Some(&unexpected[..]),
        stopped_at(&report).as_ref().map(std::slice::from_ref)
    );
    assert!(report.summary.fail > 1, "{report}");
    assert!(report.gate.unwrap().stale.is_empty());

    let lost = run.test(Altered(lacks_values)).unwrap();
    assert_eq!(lost.unexpected().count(), 1);
}

#[test]
fn a_known_failure_that_at_first_looks_like_lost_support_does_not_stop_the_run() {
    let dodges_once = || {
        let is_first = Cell::new(true);
        move |reply: &mut Json| {
            if is_first.replace(false) {
                lacks_values(reply);
            }
        }
    };
    let gate = Gate::blessed(dodges_once());
    assert!(gate.text().contains("values:unsupported"));
    let report = gate
        .run()
        .fail_fast(true)
        .test(Altered(dodges_once()))
        .unwrap();
    assert!(report.conforms(), "{report}");
}

#[test]
fn a_run_that_fails_fast_cannot_be_blessed() {
    let gate = Gate::with("");
    let run = gate.run().fail_fast(true).bless(true);
    assert!(run.test(Altered(missing_as_zero)).is_err());
    assert_eq!(gate.text(), "");
}

#[test]
#[cfg(unix)]
fn a_command_stops_at_the_same_place_with_any_number_of_jobs() {
    let command = format!("{} sh {{}}", crate::shell("echo tubeNumber=3"));
    let outcomes = |jobs| {
        let filter = "--filter=d10/decode/{baseline,tubeNumber/*}";
        let (status, report) = crate::run(&["--command", &command, filter, "--fail-fast", jobs]);
        (status, crate::outcomes(&report).join(" "))
    };
    let (status, one) = outcomes("--jobs=1");
    assert!(
        status == 1 && one.starts_with("partial fail skip skip"),
        "{one}"
    );
    assert_eq!(outcomes("--jobs=3"), (1, one));
}

#[test]
fn a_strict_run_that_stops_at_a_skip_has_failed() {
    let skips = crate::shell(r#""$SUITE" serve | sed -u -E 's/"keys".*/"skip":"no"}/'"#);
    let flags = [
        "--strict",
        "--fail-fast",
        "--filter=latlon/decode/*",
        "--adapter",
        &skips,
    ];
    assert_eq!(crate::run(&flags).0, 1);
}
