//! Writes starting inputs into a folder for each fuzz target. Most are made from the vectors.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use grib1_fuzz::{encode_json, generated, protocol};
use grib1_local::decode;
use grib1_local::message::Message;
use grib1_local_vectors::{Group, Op, Vector, VectorFile};

/// No target is given a longer input.
const LONGEST: usize = 8192;

struct Seeds {
    folder: PathBuf,
    written: usize,
}

impl Seeds {
    fn write(&mut self, target: &str, input: impl AsRef<[u8]>) -> io::Result<()> {
        if input.as_ref().len() > LONGEST {
            return Ok(());
        }
        let folder = self.folder.join(target);
        fs::create_dir_all(&folder)?;
        self.written += 1;
        fs::write(folder.join(format!("seed-{}", self.written)), input)
    }

    fn add_vector(&mut self, vector: &Vector) -> io::Result<()> {
        self.write("vector_file", VectorFile::of(vector.clone()).to_json())?;
        self.write("scan", &vector.message)?;
        let words = vector
            .set
            .iter()
            .map(|(key, value)| format!("{key}={}\n", serde_json::json!(value)).replace('"', ""));
        self.write(
            "set_and_fix",
            [
                words.collect::<String>().as_bytes(),
                &vector.message.repeat(2),
            ]
            .concat(),
        )?;
        let Ok(message) = Message::parse(&vector.message) else {
            return Ok(());
        };
        if vector.group != Group::LOCAL {
            self.write("message", message.octets())?;
            self.write(
                "splice",
                [message.octets(), &vector.expect.section].concat(),
            )?;
        } else if vector.op == Op::Decode {
            self.write("decode", message.section1())?;
            if let Ok(decoded) = decode(message.section1()) {
                self.write("encode_json", encode_json::as_record(&decoded).to_string())?;
            }
        }
        Ok(())
    }
}

fn main() -> io::Result<()> {
    let folder = env::args_os()
        .nth(1)
        .ok_or_else(|| io::Error::other("usage: seed FOLDER"))?;
    let mut seeds = Seeds {
        folder: folder.into(),
        written: 0,
    };

    for vector in grib1_local_vectors::groups().flat_map(grib1_local_vectors::in_group) {
        // In section 1, one field's boundary reaches no code that its neighbours' do not.
        let is_boundary = vector.topics.iter().any(|topic| topic == "boundary");
        if vector.recipe.is_empty() && !(is_boundary && vector.group == Group::LOCAL) {
            seeds.add_vector(vector)?;
        }
    }
    for (choice, vector) in (0_u8..).zip(protocol::VECTORS.iter()) {
        let reply = protocol::right_reply(vector);
        seeds.write("protocol", [&[choice], reply.as_bytes()].concat())?;
    }

    // Real messages in the scaled form are too long, so these have 244 octets less the excess.
    for excess in [0, 4, 119, 120, 123] {
        let mut message = vec![0; 240 - usize::from(excess)];
        message[..11].copy_from_slice(b"GRIB\x80\0\x02\x01\0\0\x1c");
        message[38] = excess;
        for section1_length in [28, 52] {
            seeds.write(
                "splice",
                [&message[..], b"7777", &vec![0; section1_length]].concat(),
            )?;
        }
    }

    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("../conformance/tests");
    for entry in fs::read_dir(tests.join("whole-cases"))? {
        seeds.write("message", fs::read(entry?.path())?)?;
    }
    let stored = |name| fs::read(tests.join("stored/1.0.0").join(name));
    seeds.write("known_failures", stored("known-failures.txt")?)?;
    seeds.write("report", stored("report.json")?)?;

    // Any bytes are a typed value, and long ones reach its last fields.
    let mut random = fastrand::Rng::with_seed(98);
    for _ in 0..5000 {
        let mut input = vec![0; 400];
        random.fill(&mut input);
        seeds.write("roundtrip", input)?;
    }
    for length in 0..1000 {
        let mut input = vec![0; length];
        random.fill(&mut input);
        if length % 10 == 1 {
            input[0] = generated::SHRINK;
        }
        seeds.write("generated", input)?;
    }
    Ok(())
}
