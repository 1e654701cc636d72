//! The wrong readers and writers of section 1, as members for the level's test.

use std::cell::RefCell;
use std::rc::Rc;

use grib1_conformance::runner::{Implementation, Op, Reply};
use grib1_local_vectors::{self as vectors, Group, Vector};

use super::{Member, is_failure, rule};
use crate::faulty::{Faulty, Mistake};
use crate::first_failure::{keys_to_set, keys_wanted};

pub fn members() -> Vec<Member> {
    let member = |(name, definition, mistake): (&str, u8, Mistake)| {
        let local = vectors::definition(definition).unwrap().iter();
        let others = vectors::in_definition(Group::FIDELITY, definition).iter();
        let sequences = others.filter(|vector| !vector.before.is_empty());
        let vectors = local.chain(sequences).collect();
        Member::of_faulty(format!("d{definition} {name}"), vectors, mistake)
    };
    let all = crate::readers::all()
        .into_iter()
        .chain(crate::writers::all());
    all.map(member).collect()
}

impl Member {
    pub fn of_faulty(name: String, vectors: Vec<&'static Vector>, mistake: Mistake) -> Self {
        let faulty = Faulty::new(mistake);
        let ops = faulty.identity().ops;
        let is_offered = |vector: &&Vector| vector.steps().all(|step| ops.contains(&step.op));
        let vectors: Rc<[_]> = vectors.into_iter().filter(is_offered).collect();
        let (in_a_row, faulty) = (vectors.clone(), Rc::new(RefCell::new(faulty)));
        let fails_in_a_row = move |steps: &mut dyn Iterator<Item = &Vector>| {
            let mut faulty = faulty.borrow_mut();
            faulty.forget();
            Vec::from_iter(steps).into_iter().any(|step| {
                let answer = match step.op {
                    Op::Encode => faulty.encode(&step.input(), &keys_to_set(step)),
                    Op::Edit => faulty.edit(&step.input(), &keys_to_set(step)),
                    _ => faulty.decode(&step.input(), &keys_wanted(step)),
                };
                is_failure(step, answer.unwrap_or_else(Reply::refused))
            })
        };
        let fails = fails_in_a_row.clone();
        Self {
            name,
            vectors,
            fails: Box::new(move |vector| fails(&mut vector.steps())),
            // What one vector leaves behind may spoil the next.
            is_shown_elsewhere: Box::new(move || {
                let common = in_a_row
                    .iter()
                    .filter(|it| it.before.is_empty() && rule::is_common(it));
                fails_in_a_row(&mut common.copied())
            }),
        }
    }
}
