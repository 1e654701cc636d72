//! How many cases the generator makes in a second. It fails below the promised rate.
//!
//! `cargo bench -p grib1-reference`

use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use grib1_local::message::Message;
use grib1_reference::Field;
use grib1_reference::generate::{Case, group};

const PROMISED_PER_SECOND: f64 = 50_000.0;
const INPUTS: usize = 2000;
/// The inputs are timed a few at a time, and the best of so many rounds counts for each few. That
/// leaves out the time that other programs take.
const ROUNDS: usize = 15;

fn per_second<T>(inputs: &[T], work: impl Fn(&T)) -> f64 {
    let best = |few: &[T]| {
        let once = |_| {
            let start = Instant::now();
            few.iter().for_each(&work);
            start.elapsed()
        };
        (0..ROUNDS).map(once).min()
    };
    let time: Duration = inputs.chunks(50).filter_map(best).sum();
    inputs.len() as f64 / time.as_secs_f64()
}

fn main() -> ExitCode {
    let mut state = 1_u64;
    let mut byte = || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 56) as u8
    };
    let inputs = (0..INPUTS).map(|index| (0..index % 1024).map(|_| byte()).collect());
    let inputs: Vec<Vec<u8>> = inputs.collect();

    println!(
        "{:<10} {:>14} {:>20}",
        "groups", "cases a second", "time to make / to read"
    );
    let mut slowest = f64::INFINITY;
    for name in [
        "all", "local", "time", "latlon", "gaussian", "oblate", "packing",
    ] {
        let groups = group::named(name).unwrap_or(group::ALL);
        let made = per_second(&inputs, |input| {
            drop(black_box(Case::from_bytes(input, groups)))
        });
        let cases = Vec::from_iter(inputs.iter().map(|input| Case::from_bytes(input, groups)));
        let read = per_second(&cases, |case| {
            let message = Message::parse(&case.message).unwrap();
            black_box(grib1_local::decode(message.section1()).unwrap());
            black_box(Field::read(&message).unwrap().points().unwrap());
        });
        println!("{name:<10} {made:>14.0} {:>20.1}", read / made);
        slowest = slowest.min(made);
    }
    ExitCode::from(u8::from(slowest < PROMISED_PER_SECOND))
}
