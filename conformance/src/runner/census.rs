//! The features of a request, as the census of real files counts them.

use grib1_local::message::Message;
use grib1_local_vectors::{Op, PackingType, Vector};
use grib1_reference::census::{self, Feature};

use super::causes::offsets_of_messages;
use super::protocol::Request;
use super::{Builtin, implementation};

/// The features of each message that one request gives, and of the one that it asks for.
pub fn features(request: &Vector) -> Vec<Feature> {
    let input = request.input();
    let mut found = Vec::new();
    if request.op == Op::Scan {
        let mut end = 0;
        for start in offsets_of_messages(&input) {
            found.push(census::of_gap(input.get(end..start).unwrap_or_default()));
            found.extend(census::of_message(&input[start..]));
            end = start + Message::parse(&input[start..]).map_or(0, |it| it.octets().len());
        }
    } else if request.op != Op::Pack || !input.is_empty() {
        found.extend(census::of_message(&input));
    }
    let written = match request.op {
        Op::Pack => {
            let reply = implementation::answer(&mut Builtin::new(), &Request::of(request));
            reply.message.map(|message| message.0)
        }
        Op::Encode | Op::Edit => (Message::parse(&input).ok())
            .and_then(|message| message.with_section1(&request.expect.section).ok()),
        _ => None,
    };
    let mut written = written.map_or(Vec::new(), |octets| census::of_message(&octets));
    // Our writer may use a simpler packing than the one that is asked for.
    let packing = match request.pack_field.as_ref().map(|field| field.packing_type) {
        Some(PackingType::GridSecondOrder) => Some("second-order"),
        Some(PackingType::SpectralComplex) => Some("spectral complex"),
        _ => None,
    };
    if let Some((own, asked)) = written
        .iter_mut()
        .find(|it| it.name == "packing")
        .zip(packing)
    {
        own.value = asked.into();
    }
    found.append(&mut written);
    found.sort();
    found.dedup();
    found
}
