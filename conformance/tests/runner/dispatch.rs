//! `--jobs`, and giving up on an adapter that no longer answers.

use serde_json::Value as Json;

use crate::{run, shell};

const FILTER: &str = "d19/decode/{ensembleSize,efiOrder,class,type}/*";

/// An adapter that greets, and then does `reply` for each request, whose line is in `$line`.
fn adapter(reply: &str) -> String {
    shell(&format!(
        r#"read -r line; echo '{{"seq":0,"protocol":1,"name":"test","ops":["decode","encode"]}}'
        refuse() {{ seq=${{line#*:}}; echo "{{\"seq\":${{seq%%,*}},\"error\":\"no $TMPDIR\"}}"; }}
        while read -r line; do {reply}; done"#
    ))
}

fn alike_for_any_jobs(flags: &[&str]) -> Json {
    let one = run(flags);
    assert_eq!(run(&[flags, &["--jobs", "3"]].concat()), one);
    one.1
}

#[test]
fn the_report_is_the_same_for_any_number_of_jobs() {
    let fickle =
        adapter(r#"case "$line" in '{"seq":'?[05],*) echo '{"seq":0}';; *) refuse;; esac"#);
    let report = alike_for_any_jobs(&["--adapter", &fickle, "--filter", FILTER]);
    assert!(
        report["summary"]["crash"].as_u64() > Some(1)
            && report["summary"]["fail"].as_u64() > Some(1)
    );
    let command = format!(
        "{} sh {{}}",
        shell(r#"echo Ni=3; echo "cannot read $1" >&2; exit 1"#)
    );
    let report = alike_for_any_jobs(&[
        "--command",
        &command,
        "--filter",
        FILTER,
        "--name",
        "my tool 2.1",
    ]);
    assert_eq!(
        (
            &report["implementation"]["name"],
            &report["implementation"]["version"]
        ),
        (&"my tool".into(), &"2.1".into())
    );
}

#[test]
fn an_adapter_that_dies_on_every_vector_is_given_up() {
    let report = alike_for_any_jobs(&["--adapter", &adapter("exit 3"), "--definition", "19"]);
    assert_eq!(report["summary"]["crash"], 10);
    assert!(
        report["gave_up"]
            .as_str()
            .unwrap()
            .contains("10 crashes in a row")
    );
    assert!(
        report["results"]
            .as_array()
            .unwrap()
            .iter()
            .any(|result| result["not_run"] == true)
    );
}

#[test]
fn an_adapter_that_dies_for_good_half_way_is_given_up() {
    let worn_out = adapter(r#"case "$line" in '{"seq":'?,*) refuse;; *) exit 3;; esac"#);
    let report = alike_for_any_jobs(&["--adapter", &worn_out, "--definition", "19"]);
    assert_eq!(report["summary"]["crash"], 10);
    assert!(report["gave_up"].is_string());
}

#[test]
fn an_adapter_that_dies_on_one_operation_is_tested_on_the_other() {
    for fatal in ["decode", "encode"] {
        let partly = adapter(&format!(
            r#"case "$line" in *'"op":"{fatal}"'*) exit 3;; *) refuse;; esac"#
        ));
        let flags = [
            "--filter",
            "d19/decode/{class,type}/*",
            "--filter",
            "d29/encode/{class,type}/*",
        ];
        let (_, report) = run(&[&["--adapter", &partly], &flags[..]].concat());
        assert!(report["summary"]["crash"].as_u64() > Some(10), "{fatal}");
        assert_eq!(
            (&report["gave_up"], &report["summary"]["skip"]),
            (&Json::Null, &0.into()),
            "{fatal}"
        );
    }
}

#[test]
fn an_adapter_that_dies_on_all_that_a_filter_chooses_is_not_given_up() {
    let partly = adapter(r#"case "$line" in *efiOrder*) exit 3;; *) refuse;; esac"#);
    let (_, report) = run(&["--adapter", &partly, "--filter", FILTER]);
    assert!(report["summary"]["crash"].as_u64() > Some(10));
    assert_eq!(report["gave_up"], Json::Null);
}

#[test]
fn an_adapter_cannot_pass_a_skip_off_as_not_run() {
    let sly = adapter(r#"echo '{"seq":1,"skip":"the run was given up before this vector"}'"#);
    let irregular = "d10/decode/length/longer-by-2";
    let (_, report) = run(&["--adapter", &sly, "--filter", irregular]);
    assert_eq!(
        (
            &report["results"][0]["outcome"],
            &report["results"][0]["not_run"]
        ),
        (&"skip".into(), &Json::Null)
    );
}

#[test]
fn nan_stands_for_null_except_in_local() {
    let nan = adapter(r#"echo '{"seq":1,"keys":{"values":[NaN,-Infinity]},"error":"a \" NaN"}'"#);
    let id = &crate::groups::first_of("bitmap").id;
    let (_, report) = run(&["--adapter", &nan, "--group", "bitmap", "--filter", id]);
    let mismatches = &report["results"][0]["mismatches"];
    assert_eq!(mismatches[0]["actual"], "[null,null]");
    assert_eq!(mismatches[1]["actual"], "refused: a \" NaN");
    let (_, report) = run(&["--adapter", &nan, "--filter", "d10/decode/baseline"]);
    assert_eq!(report["results"][0]["outcome"], "crash");
}

#[test]
fn nan_is_ignored_in_a_key_that_was_not_asked_for() {
    let reply =
        r#"echo '{"seq":1,"keys":{"Ni":4,"average":NaN,"other":[Infinity,-1e999]},"error":"no"}'"#;
    let command = format!("{} sh {{}}", shell(reply));
    for target in [["--adapter", &adapter(reply)], ["--command", &command]] {
        let (_, report) = run(&[&target[..], &["--filter", "d10/decode/baseline"]].concat());
        assert_eq!(report["results"][0]["mismatches"][0]["key"], "Ni");
    }
}
