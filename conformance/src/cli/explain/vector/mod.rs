//! One vector: why it exists, what it asks and what the right answer is.

mod answer;
mod field;
mod hex;
mod input;
mod keys;

use grib1_local_vectors::{Group, Op, Vector, Verdict};

use super::page::Page;

pub fn describe(page: &mut Page, vector: &Vector) -> anyhow::Result<()> {
    page.heading(&vector.id);
    page.paragraph(&vector.reason);
    page.listing("About", facts(vector));
    let steps = vector.steps().count();
    if steps > 1 {
        page.paragraph(&format!(
            "It is a sequence of {steps} requests. They go in order to one adapter, and each \
             answer is judged."
        ));
    }
    for (number, step) in (1..).zip(vector.steps()) {
        if steps > 1 {
            page.heading(&format!("Step {number} of {steps}"));
        }
        request(page, step)?;
        answer::describe(page, step)?;
    }
    let group = if vector.group == Group::LOCAL {
        String::new()
    } else {
        format!(" --group {}", vector.group)
    };
    let command = format!(
        "grib1-conformance export vectors{group} --filter '{}'",
        vector.id
    );
    page.listing("To get it as a file", [command]);
    if vector.op == grib1_local_vectors::Op::Pack {
        page.paragraph("To see the message that a library writes, run it with --save-written DIR.");
    }
    Ok(())
}

fn facts(vector: &Vector) -> Vec<String> {
    let meaning = match vector.verdict {
        Verdict::Valid => "only the right answer passes",
        Verdict::Irregular => "the right answer passes, and so does a refusal",
        _ => "only a refusal passes",
    };
    let definition = Some(vector.definition).filter(|&number| number != 0);
    let facts = [
        ("verdict", Some(format!("{}: {meaning}", vector.verdict))),
        ("basis", Some(vector.basis.to_string())),
        ("ruling", vector.ruling.clone()),
        ("group", Some(vector.group.to_string())),
        ("definition", definition.map(|number| number.to_string())),
        ("key", vector.key.clone()),
        ("section", Some(vector.section.to_string())),
        ("octets", Some(vector.octets.to_string())),
        (
            "topics",
            Some(vector.topics.join(", ")).filter(|topics| !topics.is_empty()),
        ),
        ("since", Some(vector.since.clone())),
    ];
    let lines = facts
        .into_iter()
        .filter_map(|(name, fact)| Some(format!("{name:12}{}", fact?)));
    lines.collect()
}

fn request(page: &mut Page, vector: &Vector) -> anyhow::Result<()> {
    match &vector.pack_field {
        Some(field) => field::describe(page, vector, field)?,
        None => input::describe(page, vector)?,
    }
    if matches!(vector.op, Op::Decode | Op::Scan) {
        let names: Vec<_> = vector.want().map(|(name, _)| name).collect();
        page.paragraph(&format!("It asks for {}.", names.join(", ")));
        if !vector.at.is_empty() {
            let rows = (1..).zip(&vector.at).map(|(number, [north, east])| {
                [format!("{number}"), north.to_string(), east.to_string()]
            });
            page.table(["Place", "Latitude", "Longitude"], rows.collect());
        }
    } else if vector.set.is_empty() {
        page.paragraph("It sets no key.");
    } else {
        page.paragraph("It sets:");
        keys::coded(page, vector, &vector.set)?;
    }
    Ok(())
}
