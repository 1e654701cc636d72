//! Support is lost only where the file has seen it.

use super::*;

fn refuses(reply: &mut Json) {
    *reply = json!({"error": "no"});
}

#[test]
fn a_mended_refusal_loses_no_support() {
    let gate = Gate::blessed(refuses);
    assert!(
        gate.text().contains("\nsupported d10/decode -\n"),
        "{}",
        gate.text()
    );
    assert!(gate.test(refuses).gate.unwrap().gained.is_empty());
    let mended = gate.test(lacks_values);
    assert!(
        mended
            .results
            .iter()
            .all(|result| result.lost_keys.is_empty()),
        "{mended}"
    );
    assert!(!mended.gate.unwrap().stale.is_empty());
}

#[test]
fn a_mended_refusal_loses_no_support_in_an_older_or_partly_blessed_file() {
    let irregular = "d10/decode/length/longer-by-2";
    let both = format!(
        "d10/decode/{{baseline,{}}}",
        &irregular["d10/decode/".len()..]
    );
    let older = Gate::with(&format!("suite 1.1.0\nfail {BASELINE} (refused)\n"));
    let crashed = Gate::with(&format!("suite 1.1.0\ncrash {BASELINE} -\n"));
    let filtered = Gate::with("");
    filtered.bless_one(&both, refuses);
    for gate in [older, crashed, filtered] {
        let report = gate.test_one(&both, lacks_values);
        assert_eq!((report.summary.partial, standings(&report)), (2, vec![]));
        // Another vector was answered, so there the key was seen to be supported.
        let answered = gate.test_one("d10/decode/{baseline,class/one}", lacks_values);
        assert_eq!(standings(&answered), [Standing::LostSupport]);
    }
}

#[test]
fn a_vector_that_is_no_longer_skipped_loses_no_support() {
    let gate = Gate::with(&format!("suite 1.1.0\nskipped {BASELINE}\n"));
    let report = gate.test_one(BASELINE, lacks_values);
    assert!(report.conforms(), "{report}");
    assert_eq!(report.gate.unwrap().gained, [BASELINE]);
}
