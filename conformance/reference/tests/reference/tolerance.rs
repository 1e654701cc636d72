//! How near a reader's places must be.

use grib1_reference::tolerance::{is_same_place, unpaired};

fn pairs(expected: (f64, f64), given: (f64, f64)) -> bool {
    // The others lie in the same and the next bands of latitude, and have no partner.
    let others = [
        (given.0, given.1 + 180.0),
        (given.0 - 0.0041, given.1 + 180.0),
        (given.0 + 0.0041, given.1 + 180.0),
    ];
    let all = [[given].as_slice(), &others].concat();
    let found = unpaired(
        &[(expected.0, expected.1, None)],
        &all,
        |&it| it,
        |_, _| true,
    );
    assert_eq!(found.0.is_empty(), !found.1.contains(&0));
    assert_eq!(found.1.len(), 3 + found.0.len());
    found.0.is_empty()
}

#[test]
fn a_place_may_be_off_by_an_arc_of_two_millidegrees() {
    for (expected, given, is_same) in [
        ((50.0, 10.0), (50.0019, 10.0), true),
        ((50.0, 10.0), (49.9981, 10.0), true),
        ((50.0, 10.0), (50.0021, 10.0), false),
        ((0.0, 10.0), (0.0, 10.0019), true),
        ((0.0, 10.0), (0.0, 10.0021), false),
        // At 60 degrees a parallel is half as long.
        ((60.0, 10.0), (60.0, 9.9961), true),
        ((-60.0, 10.0), (-60.0, 10.0039), true),
        ((89.9, 10.0), (89.9, 11.1), true),
        ((89.999, 10.0), (89.999, 170.0), true),
        ((0.0, 0.0005), (0.0, -0.001), true),
        ((0.0, 359.9995), (0.0, 0.001), true),
    ] {
        assert_eq!(is_same_place(expected, given), is_same, "{given:?}");
        if expected.0 < 89.99 {
            assert_eq!(pairs(expected, given), is_same, "{given:?}");
        } else {
            let found = unpaired(
                &[(expected.0, expected.1, None)],
                &[given],
                |&it| it,
                |_, _| true,
            );
            assert_eq!(found, (vec![], vec![]));
        }
    }
}
