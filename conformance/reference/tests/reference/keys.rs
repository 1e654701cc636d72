//! Coded keys, and the plain message.

use grib1_local::message::Message;
use grib1_reference::{Field, Value, is_key, key_names, needs_data, plain_message};

use crate::build::{MISSING, Parts};

#[test]
fn lists_lie_where_octet_5_says_or_else_after_the_fixed_part() {
    for (kind, location, first) in [
        (0, 33, 33),
        (0, 37, 37),
        (0, 255, 33),
        (0, 0, 33),
        (0, 28, 33),
        (10, 33, 43),
    ] {
        let parts = (Parts::of_size(MISSING, 2)
            .in_grid(4, 4, 2)
            .in_grid(5, 5, location)
            .in_grid(6, 6, kind))
        .in_grid(first, first + 3, 0x4110_0000)
        .in_grid(first + 4, first + 7, 0xc080_0000)
        .rows(&[3, 40_000]);
        assert_eq!(
            parts.key("pv"),
            Some(Value::Floats(vec![Some(1.0), Some(-0.5)]))
        );
        assert_eq!(parts.key("pl"), Some(Value::Ints(vec![3, 40_000])));
        let keys = parts.field().coded_keys();
        let place = |name| {
            keys.iter()
                .find(|key| key.name == name)
                .map(|key| (key.section, key.octets.clone()))
        };
        assert_eq!(place("pv"), Some((2, first..=first + 7)));
        assert_eq!(place("pl"), Some((2, first + 8..=first + 11)));
    }
    for (kind, first) in [(1, 43), (3, 43), (90, 39)] {
        let parts = Parts::of_size(1, 1)
            .in_grid(4, 4, 1)
            .in_grid(6, 6, kind)
            .in_grid(first, first + 3, 0x4120_0000);
        assert_eq!(parts.key("pv"), Some(Value::Floats(vec![Some(2.0)])));
    }
}

#[test]
fn a_grid_has_its_own_keys_and_their_other_names() {
    let parts = Parts::of_size(3, 2).with_bitmap("111111");
    assert_eq!(
        [parts.key("Ni"), parts.key("Ny")],
        [3, 2].map(|n| Some(Value::Int(n)))
    );
    assert_eq!(
        parts.key("numberOfUnusedBitsAtEndOfSection3"),
        Some(Value::Int(2))
    );
    for absent in ["N", "LoV", "pv", "pl", "JS", "no such key"] {
        assert_eq!(parts.key(absent), None);
    }
    assert_eq!(Parts::truncated(1, 1, 1).key("points"), None);
}

#[test]
fn stretching_follows_any_rotation() {
    for (kind, first) in [(20, 33), (30, 43)] {
        let parts = (Parts::of_size(1, 1).in_grid(6, 6, kind))
            .in_grid(first, first + 2, -46_000)
            .in_grid(first + 3, first + 5, 2_000)
            .in_grid(first + 6, first + 9, 0x4128_0000);
        assert_eq!(
            parts.key("latitudeOfStretchingPole"),
            Some(Value::Int(-46_000))
        );
        assert_eq!(
            parts.key("longitudeOfStretchingPole"),
            Some(Value::Int(2_000))
        );
        assert_eq!(parts.key("stretchingFactor"), Some(Value::Float(2.5)));
    }
}

#[test]
fn every_name_is_known_once() {
    let names: Vec<_> = key_names().collect();
    assert!(names.windows(2).all(|pair| pair[0] < pair[1]));
    for name in [
        "average",
        "Nx",
        "Latin2",
        "pl",
        "tableReference",
        "bitsPerValue",
        "JS",
        "realPart",
        "NL",
    ] {
        assert!(names.contains(&name) && is_key(name), "{name}");
    }
    assert!(!is_key("centre"));
    assert!(needs_data("average") && !needs_data("numberOfPoints"));
}

#[test]
fn the_plain_message_has_four_zeros_whatever_octets_7_and_8_were() {
    let parts = Parts::of_size(1, 1)
        .in_header(1, 3, 28)
        .in_header(7, 8, 0x0640);
    let octets = plain_message(&parts.section1).unwrap();
    let field = Field::read(&Message::parse(&octets).unwrap()).unwrap();
    assert_eq!(field.catalogue_number, None);
    let points =
        [(1., 0.), (1., 1.), (0., 0.), (0., 1.)].map(|(north, east)| (north, east, Some(0.)));
    assert_eq!(field.points().unwrap(), points);
    assert!(plain_message(&[0; 3]).is_err());
}

#[test]
fn a_key_that_is_text_has_its_choices_and_names_the_grid() {
    use grib1_reference::choices;
    assert_eq!(
        choices("stepType"),
        ["accum", "avg", "diff", "instant", "range"]
    );
    assert!(choices("gridType").contains(&"reduced_gg") && choices("Ni").is_empty());
    assert!(choices("packingType").contains(&"grid_simple"));
    for (words, name) in [
        ("default", "regular_ll"),
        ("rows=4,8", "reduced_ll"),
        ("dataRepresentationType=3", "lambert"),
    ] {
        let message = crate::table::message(words).unwrap();
        let field =
            grib1_reference::Field::read(&grib1_local::message::Message::parse(&message).unwrap())
                .unwrap();
        assert_eq!(field.key("gridType").unwrap(), Some(Value::Text(name)));
    }
}

#[test]
fn a_value_is_possible_if_the_keys_octets_can_hold_it() {
    use Value::{Float, Floats, Int, Ints, Missing, Text};
    for (name, possible, impossible) in [
        ("bitsPerValue", Int(255), Int(256)),
        ("bitsPerValue", Float(2.0), Float(2.5)),
        ("Ni", Missing, Ints(vec![1])),
        ("N", Int(65_535), Missing),
        ("binaryScaleFactor", Int(-32_767), Int(32_768)),
        ("binaryScaleFactor", Int(32_767), Float(0.5)),
        ("numberOfPoints", Int(0), Int(-1)),
        ("numberOfPoints", Int(1 << 30), Float(0.5)),
        ("pl", Ints(vec![4, 8]), Ints(vec![4, 1 << 16])),
        ("pv", Floats(vec![Some(0.5)]), Floats(vec![None])),
        ("referenceValue", Float(0.5), Floats(vec![Some(0.5)])),
        ("stepType", Text("avg"), Int(3)),
    ] {
        assert!(possible.is_possible_for(name), "{name}: {possible:?}");
        assert!(!impossible.is_possible_for(name), "{name}: {impossible:?}");
    }
}
