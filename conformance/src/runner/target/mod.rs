//! The ways to reach an implementation: in this process, through an adapter, or as a command.

mod adapter;
mod command;
mod in_process;
mod printed;

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use super::Error;
use super::outcome::Outcome;
use super::protocol::{Identity, Reply, Request};
use crate::text::printable;
pub use adapter::Adapter;
pub use command::Command;
pub use in_process::InProcess;

/// Something that answers requests.
pub trait Target {
    fn identity(&self) -> Identity;

    /// Sends one request. An error means that no more can be sent.
    fn exchange(&mut self, question: &Question) -> Result<Exchange, Error>;

    /// Whether the target shows that a key is unsupported only by never giving it.
    fn is_silent_about_support(&self) -> bool {
        false
    }

    /// Whether a crash costs a new start, so that a run of nothing but crashes would be very slow.
    fn is_restarted_after_a_crash(&self) -> bool {
        false
    }
}

/// A request, and the terms on which its reply is awaited.
pub struct Question {
    pub seq: u64,
    pub request: Request,
    /// The octets in the request's message or file, in its values and in those that it asks for.
    pub size: usize,
    /// Whether a wanted key may have `NaN` or `Infinity` for `null`. In `local` that is malformed.
    pub allows_nan: bool,
}

impl Question {
    /// The usual time-out, and as much again for each whole 2 MiB.
    fn timeout(&self, usual: Duration) -> Duration {
        usual.saturating_mul(u32::try_from(1 + (self.size >> 21)).unwrap_or(u32::MAX))
    }
}

/// What came back from one request.
#[derive(Clone)]
pub struct Exchange {
    pub reply: Result<Reply, Breakdown>,
    pub log: String,
}

impl Exchange {
    /// A scratch folder has another name in each run and job, which must not show in the report.
    pub fn without_path(mut self, scratch: &Path) -> Self {
        let texts = match &mut self.reply {
            Ok(reply) => [reply.error.as_mut(), reply.skip.as_mut()],
            Err(breakdown) => [Some(&mut breakdown.detail), None],
        };
        for text in texts
            .into_iter()
            .flatten()
            .chain([&mut self.log])
            .filter(|text| !text.is_empty())
        {
            *text = text.replace(&*scratch.to_string_lossy(), "$TMPDIR");
        }
        self
    }
}

/// A crash or a time-out, and how it came about.
#[derive(Clone)]
pub struct Breakdown {
    pub outcome: Outcome,
    pub detail: String,
}

impl Breakdown {
    fn crash(detail: impl Into<String>) -> Self {
        Self {
            outcome: Outcome::Crash,
            detail: detail.into(),
        }
    }

    fn out_of_memory(limit: u32) -> Self {
        Self::crash(format!("it passed the memory limit of {limit} MiB"))
    }

    fn timeout(after: Duration) -> Self {
        let detail = format!("no answer in {} s", after.as_secs_f64());
        Self {
            outcome: Outcome::Timeout,
            detail,
        }
    }
}

/// Shows the exchange on standard error, if asked to.
#[derive(Clone, Copy, Default)]
pub struct Trace(pub bool);

impl Trace {
    const SENT: char = '→';
    const RECEIVED: char = '←';
    const LOGGED: char = '#';

    fn show(self, mark: char, text: &[u8]) {
        if self.0 {
            for line in String::from_utf8_lossy(text).lines() {
                // A trace that cannot be shown must not change the verdict.
                let _ = writeln!(io::stderr(), "{mark} {}", printable(line));
            }
        }
    }
}
