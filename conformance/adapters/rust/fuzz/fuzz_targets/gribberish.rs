#![no_main]

use grib1_reference::generate::Only;
use grib1_reference::generate::group::{BITMAP, PACKING, TIME};

libfuzzer_sys::fuzz_target!(|case: Only<{ TIME | BITMAP | PACKING }>| {
    let message = gribberish::message::read_message(&case.message, 0).unwrap();
    case.assert_values(message.data().unwrap());

    // The generator's moments are printed in this form.
    let validity = message.forecast_date().unwrap().format("%Y-%m-%d %H:%M");
    let expected = case.validity_time().unwrap();
    assert_eq!(validity.to_string(), expected.to_string());
});
