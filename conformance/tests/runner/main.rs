//! The runner: its judgements, its protocol, its gate and its reports.

#[cfg(unix)]
mod adapter_faults;
#[cfg(unix)]
mod command;
mod derived;
#[cfg(unix)]
mod diff;
#[cfg(unix)]
mod dispatch;
mod documents;
#[cfg(unix)]
mod file_names;
mod gate;
mod groups;
mod judge;
mod level;
mod lookup;
mod mismatches;
#[cfg(target_os = "linux")]
mod native;
mod pack;
mod protocol;
mod reports;
mod selection;
mod stored;
mod vector_files;
mod writers;

use std::process::{Command, Output};

use grib1_conformance::runner::{Answer, Builtin, Identity, Implementation, KeyType, Op, Reply};
use serde_json::{Value as Json, json};

const PROGRAM: &str = env!("CARGO_BIN_EXE_grib1-conformance");

fn program(arguments: &[&str]) -> Command {
    let mut command = Command::new(PROGRAM);
    // Test adapters reach the built-in one through this variable.
    command.args(arguments).env("SUITE", PROGRAM);
    command
}

fn stdout(output: &Output) -> String {
    String::from_utf8(output.stdout.clone()).unwrap()
}

fn stderr(output: &Output) -> String {
    String::from_utf8(output.stderr.clone()).unwrap()
}

/// The exit status and the JSON report of `run`.
fn run(arguments: &[&str]) -> (i32, Json) {
    let output = program(&["run", "--format", "json"])
        .args(arguments)
        .output()
        .unwrap();
    let report =
        serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{}", stderr(&output)));
    (output.status.code().unwrap(), report)
}

fn outcomes(report: &Json) -> Vec<&str> {
    let results = report["results"].as_array().unwrap().iter();
    results
        .map(|result| result["outcome"].as_str().unwrap())
        .collect()
}

/// A shell script as a value for `--adapter` or `--command`.
#[cfg(unix)]
fn shell(script: &str) -> String {
    shlex::try_join(["sh", "-c", script]).unwrap()
}

/// The built-in reader, with its reply changed as JSON.
struct Altered<F>(F);

impl<F: Fn(&mut Json)> Implementation for Altered<F> {
    fn identity(&self) -> Identity {
        Identity::new("altered", "1.2", &[Op::Decode])
    }

    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
        let mut reply = json!(Builtin::new().decode(message, want)?);
        self.0(&mut reply);
        Ok(serde_json::from_value::<Reply>(reply).unwrap())
    }
}

/// The id of a sequence of two valid `decode` requests.
fn two_reads() -> &'static str {
    use grib1_local_vectors::{Group, Vector, Verdict, in_group};
    let is_valid_read = |step: &Vector| step.op == Op::Decode && step.verdict == Verdict::Valid;
    let mut pairs = in_group(Group::FIDELITY).filter(|vector| vector.before.len() == 1);
    &pairs
        .find(|vector| vector.steps().all(is_valid_read))
        .unwrap()
        .id
}

/// Reads a missing distance as 0.
fn missing_as_zero(reply: &mut Json) {
    if let Some(distance @ Json::Null) = reply["keys"].get_mut("distanceFromTubeToEnsembleMean") {
        *distance = json!(0);
    }
}
