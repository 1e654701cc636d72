//! Implementations that differ from the built-in target only as the protocol allows. All must pass.

use grib1_conformance::runner::{
    self, Builtin, Group, Identity, Implementation, KeyType, Op, Reply, Run, Value,
};

use super::call::{Answer, Call};
use super::octets::{Octets, Sections};
use super::packing::repack;

/// Repacking a longer message takes too long in a debug build, so it is passed on as it is.
const LONGEST_REPACKED: usize = 20_000;

struct Repacker {
    rewrite: fn(Sections) -> Vec<u8>,
    /// How many messages came out with other octets than the built-in target's.
    changed: usize,
}

impl Repacker {
    fn write(&mut self, op: Op, message: &[u8], set: &[(String, Value)]) -> runner::Answer {
        let call = Call::new(op, message.to_vec(), set.to_vec(), Vec::new());
        Ok(match call.right() {
            Answer::Written(right) if right.len() <= LONGEST_REPACKED => {
                let written = (self.rewrite)(Sections::of(right));
                self.changed += usize::from(written != *right);
                Reply::written(written)
            }
            answer => answer.clone().into(),
        })
    }
}

impl Implementation for Repacker {
    fn identity(&self) -> Identity {
        Identity::new("repacker", "", &[Op::Decode, Op::Encode, Op::Edit])
    }

    /// Some writers' sequences start with a message that is read.
    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> runner::Answer {
        Builtin::new().decode(message, want)
    }

    fn encode(&mut self, message: &[u8], set: &[(String, Value)]) -> runner::Answer {
        self.write(Op::Encode, message, set)
    }

    fn edit(&mut self, message: &[u8], set: &[(String, Value)]) -> runner::Answer {
        self.write(Op::Edit, message, set)
    }
}

fn assert_passes(rewrite: fn(Sections) -> Vec<u8>) {
    let mut repacker = Repacker {
        rewrite,
        changed: 0,
    };
    let run = Run::new()
        .groups(&[Group::LOCAL, Group::FIDELITY])
        .definitions(&super::trial::CORE);
    // All of `local` has one body, so one definition of it will do.
    let run = run.filter("{fidelity,d19}/{encode,edit}/*").strict(true);
    let report = run.test(&mut repacker).unwrap();
    assert!(report.conforms(), "{report}");
    assert!(
        repacker.changed > 1000,
        "only {} messages were changed",
        repacker.changed
    );
}

#[test]
fn a_writer_may_repack_in_24_bits() {
    assert_passes(|mut message| {
        repack(&mut message, 24, 0.0, |_| ());
        message.join()
    });
}

#[test]
fn a_writer_may_repack_from_a_lower_reference_value() {
    assert_passes(|mut message| {
        let width = usize::from(message.data.octet(11)) + 2;
        repack(&mut message, width.clamp(8, 32), 0.37, |_| ());
        message.join()
    });
}

#[test]
fn a_writer_may_repack_from_32_bit_reals_and_pad_the_message() {
    assert_passes(|mut message| {
        let width = usize::from(message.data.octet(11));
        repack(&mut message, width.max(16), 0.0, |values| {
            values
                .iter_mut()
                .for_each(|value| *value = f64::from(*value as f32));
        });
        let mut octets = message.join();
        octets.resize(octets.len().next_multiple_of(120), 0);
        octets
    });
}
