#![no_main]

use grib1_reference::generate::Only;
use grib1_reference::generate::group::{BITMAP, LATLON, PACKING};

libfuzzer_sys::fuzz_target!(|case: Only<{ LATLON | BITMAP | PACKING }>| {
    let file = grib_reader::GribFile::from_bytes(case.message.clone()).unwrap();
    let message = file.messages().next().unwrap();
    let latitudes = message.latitudes().unwrap().unwrap();
    let longitudes = message.longitudes().unwrap().unwrap();
    let values = message.read_flat_data_as_f64().unwrap();
    let places = (latitudes.iter()).flat_map(|&y| longitudes.iter().map(move |&x| (y, x)));
    case.assert_points(places.zip(values).map(|((y, x), value)| (y, x, value)));
});
