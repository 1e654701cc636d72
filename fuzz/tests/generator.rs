//! The generator under bolero, as another project would use it.

use bolero::check;
use grib1_fuzz::generated::check_answer;
use grib1_reference::generate::group::{BITMAP, LATLON};
use grib1_reference::generate::{Case, Only, group};

#[test]
fn any_case_is_valid_and_has_the_readers_answer() {
    check!()
        .with_iterations(2000)
        .with_arbitrary::<Case>()
        .for_each(check_answer);
}

#[test]
fn a_case_of_chosen_groups_is_valid() {
    check!()
        .with_iterations(200)
        .with_arbitrary::<Only<{ LATLON | BITMAP }>>()
        .for_each(|case| {
            assert_eq!(case.description.get("dataRepresentationType"), Some(0));
            check_answer(case);
        });
}

/// Set `GENERATED_CASES` for a longer run.
#[test]
fn a_case_of_any_mixture_of_groups_is_valid() {
    let cases = std::env::var("GENERATED_CASES").map_or(4000, |it| it.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(98);
    for _ in 0..cases {
        let groups = match random.bool() {
            true => 1 << random.u32(..group::ALL.count_ones()),
            false => random.u32(..=group::ALL),
        };
        let case = Case::choosing(groups, |choice| Some(choice.allowed.pick(random.u64(..))));
        check_answer(&case);
    }
}
