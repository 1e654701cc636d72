//! The JUnit report: a test suite for each definition or group, and a test case for each vector.
//!
//! A case fails exactly when it fails the run. Known failures and skips are skipped cases. The
//! cases of one cause have the same message, by which CI servers gather them.

use std::collections::HashMap;

use grib1_local_vectors::Group;
use quick_junit::{NonSuccessKind, Property, TestCase, TestCaseStatus, TestSuite};

use super::details::details;
use super::{CauseKind, Report, cause, table};
use crate::runner::outcome::{Outcome, VectorResult};
use crate::text::printable;

pub fn render(report: &Report) -> Result<String, quick_junit::SerializeError> {
    let causes = cause::among(report, report.unexpected());
    let mut titles = HashMap::new();
    for cause in &causes {
        let seen = cause.seen.map(|seen| format!("; {seen}"));
        let title = cause.title.clone() + &seen.unwrap_or_default();
        titles.extend(cause.results.iter().map(|it| (&it.id, title.clone())));
    }
    let mut suites = Vec::new();
    for (part, results) in table::by_part(report) {
        let mut suite = TestSuite::new(part.to_string());
        suite.add_test_cases(
            results
                .iter()
                .map(|result| case(result, titles.get(&result.id).map(String::as_str))),
        );
        suites.push(suite);
    }
    if let Some(first) = suites.first_mut() {
        first.add_properties(properties(report));
    }
    suites.extend(gate_suite(report));
    crate::text::junit::to_xml(report.title(), suites)
}

/// JUnit has properties only for a suite, so the first suite holds those of the run.
fn properties(report: &Report) -> Vec<Property> {
    let mut properties = vec![("conclusion", report.conclusion())];
    properties.extend(
        report
            .circumstances()
            .map(|(name, value)| (name, value.to_owned())),
    );
    properties.extend(report.groups_not_selected().map(|line| ("selection", line)));
    let common = report.conformance_lines();
    properties.extend((!common.is_empty()).then(|| ("common", common.join(". "))));
    properties
        .iter()
        .map(|(name, value)| Property::new(*name, printable(value)))
        .collect()
}

/// What fails the run without being any vector's result.
fn gate_suite(report: &Report) -> Option<TestSuite> {
    let mut problems = Vec::new();
    if let Some(gate) = &report.gate {
        problems.extend(
            gate.lost_groups
                .iter()
                .map(|group| format!("lost support: group {group}")),
        );
        problems.extend(
            gate.stale
                .iter()
                .map(|entry| format!("stale entry: {entry}")),
        );
    }
    problems.extend(report.gave_up.iter().map(|why| format!("gave up: {why}")));
    problems.extend(
        report
            .tested_nothing()
            .then(|| "no valid vector was tested".to_owned()),
    );

    let mut suite = TestSuite::new("gate");
    suite.add_test_cases(problems.iter().map(|problem| {
        let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status.set_message(printable(problem));
        TestCase::new(printable(problem), status)
    }));
    (!problems.is_empty()).then_some(suite)
}

/// `cause` is the title of its cause, if the result fails the run.
fn case(result: &VectorResult, cause: Option<&str>) -> TestCase {
    let status = match (result.outcome, cause) {
        (Outcome::Crash | Outcome::Timeout, Some(_)) => {
            Some(TestCaseStatus::non_success(NonSuccessKind::Error))
        }
        (_, Some(_)) => Some(TestCaseStatus::non_success(NonSuccessKind::Failure)),
        (Outcome::Pass | Outcome::Partial | Outcome::Warn, None) => None,
        (_, None) => Some(TestCaseStatus::skipped()),
    };
    let text = || details(result).join("\n");
    let mut case = TestCase::new(printable(&result.id), TestCaseStatus::success());
    case.set_classname(match result.group {
        Group::LOCAL => format!("d{}.{}", result.definition, result.op),
        group => format!("{group}.{}", result.op),
    });
    if let Some(mut status) = status {
        let message = match (cause, &result.known_reason, &result.detail) {
            (Some(title), ..) => format!("{}: {title}", CauseKind::of(result).name()),
            (None, Some(reason), _) => format!("known failure: {reason}"),
            (None, None, Some(detail)) => detail.clone(),
            (None, None, None) => cause::title(result),
        };
        status
            .set_type(result.outcome.as_str())
            .set_message(printable(&message));
        if result.outcome != Outcome::Skip || cause.is_some() {
            status.set_description(text());
        }
        case.status = status;
    } else if result.outcome != Outcome::Pass {
        case.set_system_out(format!("{}\n{}", result.outcome, text()));
    }
    case
}
