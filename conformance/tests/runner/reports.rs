//! The reports and the matrix.

mod causes;
mod conditions;
mod matrix;
mod seen;

use std::fs;

use grib1_conformance::runner::{Report, Run};
use serde_json::{Value as Json, json};

use crate::{Altered, missing_as_zero, program, stdout};

const STORED: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/tests/stored/1.0.0/report.json"
);

/// The matrix of some reports.
fn matrix(reports: &[Json], format: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let mut command = program(&["matrix", "--format", format]);
    for (index, report) in reports.iter().enumerate() {
        let path = folder.path().join(format!("{index}.json"));
        fs::write(&path, report.to_string()).unwrap();
        command.arg(path);
    }
    stdout(&command.output().unwrap())
}

#[test]
fn the_text_report_groups_by_kind_and_cause() {
    let wrong = Altered(|reply: &mut Json| {
        missing_as_zero(reply);
        if let Some(list) = reply["keys"]
            .get_mut("ensembleForecastNumbers")
            .and_then(Json::as_array_mut)
        {
            list.truncate(127);
        }
    });
    let ids = "d10/*/{distanceFromTubeToEnsembleMean/max,numberOfForecastsInTube/{127,128,255}}";
    let text = Run::new().filter(ids).test(wrong).unwrap().to_string();
    let lines = text
        .lines()
        .filter(|line| !line.contains("groups not selected"));
    insta::assert_snapshot!(
        Vec::from_iter(lines)
            .join("\n")
            .replace(grib1_local_vectors::VERSION, "VERSION")
    );
}

#[test]
fn a_run_with_skips_never_says_passed() {
    let reader = || Altered(|_: &mut Json| ());
    let report = Run::new().definitions(&[1]).test(reader()).unwrap();
    assert!(
        report.conforms()
            && report.to_string().contains("NO FAILURES")
            && !report.to_string().contains("PASSED")
    );
    assert!(
        !Run::new()
            .definitions(&[1])
            .strict(true)
            .test(reader())
            .unwrap()
            .conforms()
    );
    assert!(
        !Run::new()
            .filter("d1/encode/*")
            .test(reader())
            .unwrap()
            .conforms()
    );
}

#[test]
fn the_report_of_release_1_0_0_reads_whole() {
    let stored: Json = serde_json::from_slice(&fs::read(STORED).unwrap()).unwrap();
    let report: Report = serde_json::from_value(stored.clone()).unwrap();
    let mut written = json!(report);
    for result in written["results"].as_array_mut().unwrap() {
        let result = result.as_object_mut().unwrap();
        assert_eq!(
            (result.remove("group"), result.remove("section")),
            (Some(json!("local")), Some(json!(1)))
        );
    }
    assert_eq!(written, stored);
    assert!(matrix(&[stored], "markdown").contains("✗"));
}

#[cfg(unix)]
mod hostile_text {
    use super::*;

    const HOSTILE: &str = "</script><b>|`x`[a](b)&]]>\u{1b}[31m\u{9b}\u{202e}\u{ffff}\n# y";

    fn report(format: &str, more: &[&str]) -> String {
        let hello = json!({"seq": 0, "protocol": 1, "name": HOSTILE, "version": HOSTILE, "ops": ["decode"], "library": HOSTILE, "settings": HOSTILE});
        let replies = [
            hello,
            json!({"seq": 1, "error": HOSTILE}),
            json!({"seq": 2, "skip": HOSTILE}),
        ];
        let script = r#"for reply in "$@"; do read -r _; printf '%s\n' "$HOSTILE" >&2; printf '%s\n' "$reply"; done"#;
        let words = ["sh", "-c", script, "sh"]
            .map(String::from)
            .into_iter()
            .chain(replies.map(|reply| reply.to_string()));
        let adapter =
            shlex::try_join(words.collect::<Vec<_>>().iter().map(String::as_str)).unwrap();
        let mut command = program(&["run", "--format", format, "--adapter", &adapter]);
        command
            .args(["--filter", "d1/decode/{baseline,length/longer-by-?}"])
            .args(more)
            .env("HOSTILE", HOSTILE);
        stdout(&command.output().unwrap())
    }

    #[test]
    fn stays_text_on_a_terminal() {
        for format in ["text", "json", "markdown", "junit"] {
            let text = report(format, &[]);
            assert!(
                !text.is_empty() && !text.contains(['\u{1b}', '\u{9b}', '\u{202e}']),
                "{format}: {text}"
            );
        }
    }

    #[test]
    fn every_format_names_the_library_its_settings_and_the_groups_not_selected() {
        for format in ["text", "json", "markdown", "junit"] {
            let text = report(format, &[]);
            assert!(
                ["library", "settings", "fidelity"]
                    .iter()
                    .all(|word| text.contains(word)),
                "{text}"
            );
        }
    }

    #[test]
    fn stays_text_in_markdown_and_html() {
        let json: Json = serde_json::from_str(&report("json", &[])).unwrap();
        for text in [
            report("markdown", &[]),
            matrix(std::slice::from_ref(&json), "markdown"),
        ] {
            assert!(
                text.contains("&lt;b&gt;\\|\\`x\\`\\[a\\]")
                    && !text.contains('<')
                    && !text.contains("\n# y"),
                "{text}"
            );
        }
        let page = matrix(&[json], "html");
        assert!(!page.contains(['\u{1b}', '\u{9b}', '\u{202e}']));
        assert_eq!(
            (
                page.matches("</script>").count(),
                page.matches("<b>").count()
            ),
            (2, 0)
        );
    }

    #[test]
    fn junit_is_well_formed_and_fails_exactly_what_fails_the_run() {
        let marks = |more: &[&str]| {
            let xml = report("junit", more);
            let document = roxmltree::Document::parse(&xml).unwrap();
            for suite in document
                .descendants()
                .filter(|node| node.tag_name().name().starts_with("testsuite"))
            {
                let skipped = suite
                    .descendants()
                    .filter(|node| node.has_tag_name("skipped"));
                assert_eq!(
                    suite.attribute("skipped"),
                    Some(&*skipped.count().to_string())
                );
            }
            let cases = document
                .descendants()
                .filter(|node| node.has_tag_name("testcase"));
            Vec::from_iter(cases.map(|case| {
                case.first_element_child()
                    .unwrap()
                    .tag_name()
                    .name()
                    .to_owned()
            }))
        };
        assert_eq!(marks(&[]), ["failure", "skipped", "error"]);
        assert_eq!(marks(&["--strict"]), ["failure", "failure", "error"]);

        let known = tempfile::NamedTempFile::new().unwrap();
        let gate = ["--known-failures", known.path().to_str().unwrap()];
        assert_eq!(marks(&[&gate[..], &["--bless"]].concat()), ["skipped"; 3]);
        fs::write(
            &known,
            fs::read_to_string(&known).unwrap() + "fail d1/no-such-vector class\n",
        )
        .unwrap();
        assert_eq!(marks(&gate), ["skipped", "skipped", "skipped", "failure"]);
    }
}
