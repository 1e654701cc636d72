//! Whether real files have a cause. The figures are those of the census's table.

use grib1_reference::Description;

use super::conditions::{planted, reading};
use super::*;

/// The report of a reader that refuses the messages for which `fails` holds.
fn report(groups: &[&str], fails: fn(&Description) -> bool) -> Report {
    let reader = planted(|message, reply| {
        if fails(message) {
            *reply = json!({"error": "no"});
        }
    });
    reading(groups).experiments(false).test(&reader).unwrap()
}

fn seen(groups: &[&str], fails: fn(&Description) -> bool) -> Option<String> {
    let report = report(groups, fails);
    assert_eq!(report.causes.len(), 1, "{report}");
    let words = report.causes[0].seen.as_ref()?.to_string();
    assert!(report.to_string().contains(&format!("\n  {words}\n")));
    Some(words)
}

fn runs_west(message: &Description) -> bool {
    message.get("scanningMode").is_some_and(|mode| mode >= 128)
}

fn wraps(message: &Description) -> bool {
    let [first, last] =
        ["First", "Last"].map(|it| message.get(&format!("longitudeOf{it}GridPoint")));
    !runs_west(message) && last < first
}

#[test]
fn a_factor_is_seen_or_not_seen() {
    assert_eq!(
        seen(&["latlon"], wraps).unwrap(),
        "seen in 18 public files from 5 centres (last longitude below the first, eastward)"
    );
    assert_eq!(
        seen(&["latlon"], runs_west).unwrap(),
        "not seen in 383 public files (rows run from east to west, in grid type 0)"
    );
    let wide = seen(&["packing"], |message| message.data.width > 24);
    assert!(wide.unwrap().starts_with("not seen"));
}

#[test]
fn the_rarest_factor_counts_and_several_classes_give_a_least_figure() {
    let both = |it: &Description| it.data.width == 0 && it.get("decimalScaleFactor") != Some(0);
    let words = seen(&["packing", "bitmap"], both).unwrap();
    assert!(
        words.ends_with(" 5 public files from 3 centres (constant field = with a decimal scale)"),
        "{words}"
    );
    let words = seen(&["packing"], |message| message.data.width > 16).unwrap();
    assert!(
        words.starts_with("seen in at least 57 public files from 8 centres"),
        "{words}"
    );
}

#[test]
fn nothing_is_claimed_where_the_census_cannot_tell() {
    // The census knows only the sign of the scale, and nothing of a grid's size.
    assert_eq!(seen(&["packing"], |it| it.data.binary_scale < -10), None);
    assert_eq!(seen(&["latlon"], |it| it.get("Ni") > Some(11)), None);
}

#[test]
fn what_real_files_have_comes_first_in_every_report() {
    let is_wide = |it: &Description| it.data.width == 24;
    let reader = planted(
        |message, reply| match (runs_west(message), is_wide(message)) {
            (true, _) => *reply = json!({"error": "west"}),
            (_, true) => *reply = json!({"error": "wide"}),
            _ => {}
        },
    );
    let report = json!(reading(&["latlon", "packing"]).test(&reader).unwrap());
    let causes = report["causes"].as_array().unwrap();
    assert_eq!(
        Vec::from_iter(causes.iter().map(|it| &it["seen"]["files"])),
        [57, 0]
    );
    assert!(matrix(&[report], "html").contains("seen in 57 public files from 8 centres"));
}
