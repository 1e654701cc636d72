//! Puts one vector's requests to one target.

use grib1_local_vectors::{Group, Op, Value, Vector};

use crate::runner::Error;
use crate::runner::process::leftovers::Scratch;
use crate::runner::protocol::Request;
use crate::runner::target::{Exchange, Question, Target};

/// A member of a vector's answer that is never asked for. It allows time for a large field in a
/// short message, such as a constant one.
pub const POINTS_TO_UNPACK: &str = "pointsToUnpack";

/// What came back from each request, up to the first crash or time-out.
pub fn send(
    target: &mut dyn Target,
    vector: &Vector,
    first_seq: u64,
) -> Result<Vec<Exchange>, Error> {
    let mut exchanges = Vec::new();
    for (step, seq) in vector.steps().zip(first_seq..) {
        let exchange = send_step(target, step, seq)?;
        let has_broken_down = exchange.reply.is_err();
        exchanges.push(exchange);
        if has_broken_down {
            break;
        }
    }
    Ok(exchanges)
}

fn send_step(target: &mut dyn Target, step: &Vector, seq: u64) -> Result<Exchange, Error> {
    let points = step
        .expect
        .derived
        .get(POINTS_TO_UNPACK)
        .and_then(Value::as_real);
    let points = points.unwrap_or(0.0) as usize;
    // Each point takes time to unpack, and far more if the reply may list it.
    let answer_size = 2 * points.min(1 << 24) + 32 * points.min(1 << 18);
    let mut ask = |request| {
        target.exchange(&Question {
            seq,
            request,
            size: step.input_length() + size_of::<f64>() * step.value_count() + answer_size,
            allows_nan: step.group != Group::LOCAL,
        })
    };
    if step.op != Op::Scan {
        return ask(Request::of(step));
    }
    // A new folder each time, since some libraries leave an index beside the file and trust it.
    let scratch = Scratch::new().map_err(Error::scratch)?;
    let path = scratch
        .write("file.grib", &step.input())
        .map_err(Error::scratch)?;
    Ok(ask(Request::scan(step, path))?.without_path(scratch.path()))
}
