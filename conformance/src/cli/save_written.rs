//! `run --save-written`: keeps what a writer wrote, as vectors for readers.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

use anyhow::{Context, ensure};
use grib1_local_vectors::{Op, Vector, Verdict};

use super::export;
use crate::runner::judge::{saved, saved_id};
use crate::runner::{Identity, Level, Reply};
use crate::text::{counted, printable};

pub struct Saving<'a> {
    folder: &'a Path,
    vectors: Vec<&'a Vector>,
}

impl<'a> Saving<'a> {
    /// Does all that can fail before the run.
    pub fn start(folder: &'a Path, chosen: &[&'a Vector]) -> anyhow::Result<Self> {
        let is_saved = |vector: &&Vector| vector.op == Op::Pack && vector.verdict == Verdict::Valid;
        let vectors: Vec<_> = chosen.iter().copied().filter(is_saved).collect();
        ensure!(
            !vectors.is_empty(),
            "--save-written has nothing to save, as no valid pack vector is selected; a writer lists pack in its ops, and groups in its writes"
        );
        let saving = Self { folder, vectors };
        fs::create_dir_all(folder).with_context(|| saving.cannot_write())?;
        Ok(saving)
    }

    /// `replies` are by the ids of their vectors.
    pub fn finish(
        self,
        writer: &Identity,
        replies: &BTreeMap<String, Reply>,
    ) -> anyhow::Result<()> {
        let mut count = 0;
        for vector in &self.vectors {
            let saved = replies
                .get(&vector.id)
                .and_then(|reply| saved(vector, writer, reply));
            count += usize::from(saved.is_some());
            match saved {
                Some(saved) => export::write(self.folder, &saved, Level::All),
                None => self.remove(&saved_id(vector, writer)),
            }
            .with_context(|| self.cannot_write())?;
        }
        eprintln!("saved {} to {}", counted(count, "message"), self.name());
        Ok(())
    }

    /// What an earlier run of this writer left must not pass for this run's message.
    fn remove(&self, id: &str) -> anyhow::Result<()> {
        for extension in ["json", "grib"] {
            match fs::remove_file(self.folder.join(format!("{id}.{extension}"))) {
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error.into()),
                _ => {}
            }
        }
        Ok(())
    }

    fn name(&self) -> String {
        printable(&self.folder.to_string_lossy())
    }

    fn cannot_write(&self) -> String {
        format!("cannot write in {}", self.name())
    }
}
