//! A tool with no adapter: one process for each message.

use std::path::Path;
use std::time::Duration;

use super::{Breakdown, Exchange, Question, Target, Trace, printed};
use crate::runner::process::leftovers::Scratch;
use crate::runner::process::{LINE_LIMIT, Log, Process, Stop, Stream};
use crate::runner::protocol::{Identity, Reply, Request};
use crate::runner::{Error, Op};

const PLACEHOLDER: &str = "{}";
/// A word that stands for the places of the group `lookup`, as in `50,-3.5/51,-3.5`.
const PLACES: &str = "{at}";

pub struct Command {
    words: Vec<String>,
    identity: Identity,
    refusal_status: i32,
    timeout: Duration,
    trace: Trace,
    scratch: Scratch,
}

impl Command {
    /// `name` is the tool's name and, after its last blank, its version.
    pub fn new(
        words: Vec<String>,
        name: Option<&str>,
        refusal_status: i32,
        timeout: Duration,
        trace: Trace,
    ) -> Result<Self, Error> {
        if !words.iter().any(|word| word.contains(PLACEHOLDER)) {
            let why = "--command needs {} where the message's file goes, as in 'mytool {}'";
            return Err(Error::Target(why.to_owned()));
        }
        let scratch = Scratch::new().map_err(Error::scratch)?;
        Ok(Self {
            identity: identity(&words, name),
            words,
            refusal_status,
            timeout,
            trace,
            scratch,
        })
    }

    fn start(&self, message: &[u8], at: &[[f64; 2]]) -> Result<Process, Error> {
        let file = self
            .scratch
            .write("message.grib", message)
            .map_err(Error::scratch)?;
        let file = file.to_string_lossy();
        // A word that is just `{}` is the place; a script among the other words keeps its braces.
        let is_word = self.words.iter().any(|word| word == PLACEHOLDER);
        let places = at.iter().map(|[north, east]| format!("{north},{east}"));
        let places = Vec::from_iter(places).join("/");
        let fill = |word: &String| match word.as_str() {
            PLACES => places.clone(),
            _ if is_word && word != PLACEHOLDER => word.clone(),
            _ => word.replace(PLACEHOLDER, &file),
        };
        let words: Vec<_> = self.words.iter().map(fill).collect();
        self.trace.show(Trace::SENT, words.join(" ").as_bytes());
        Process::start(&words, self.scratch.path())
            .map_err(|error| Error::will_not_start(&self.words, &error.to_string()))
    }
}

fn identity(words: &[String], name: Option<&str>) -> Identity {
    let program = words.first().map(Path::new).and_then(Path::file_name);
    let program = program.unwrap_or_default().to_string_lossy();
    let (name, version) = match name.map(str::trim) {
        Some(name) => name.rsplit_once(' ').unwrap_or((name, "")),
        None => (&*program, ""),
    };
    Identity::new(name.trim(), version, &[Op::Decode])
}

impl Target for Command {
    fn identity(&self) -> Identity {
        self.identity.clone()
    }

    fn exchange(&mut self, question: &Question) -> Result<Exchange, Error> {
        let Request::Decode { message, want, at } = &question.request else {
            let reply = Ok(Reply::skipped("a command only decodes"));
            return Ok(Exchange {
                reply,
                log: String::new(),
            });
        };
        let mut process = self.start(message, at)?;
        process.close_input();
        let (mut output, mut log) = (Vec::new(), Log::default());
        let timeout = question.timeout(self.timeout);
        let stop = process.read(timeout, |stream, octets| {
            match stream {
                Stream::Out => output.extend_from_slice(octets),
                Stream::Err => log.push(octets),
            }
            output.len() > LINE_LIMIT
        });
        let log = log.take();
        self.trace.show(Trace::RECEIVED, &output);
        self.trace.show(Trace::LOGGED, log.as_bytes());

        let keys = || printed::keys(&output, want, question.allows_nan);
        let reply = match stop {
            Ok(Stop::Exited(status)) if status.success() => keys().map_err(Breakdown::crash),
            Ok(Stop::Exited(status)) if status.code() == Some(self.refusal_status) => {
                let why = log
                    .lines()
                    .last()
                    .map_or_else(|| status.to_string(), str::to_owned);
                Ok(keys().unwrap_or_default().with_error(why))
            }
            Ok(Stop::Exited(status)) => {
                // From 126 on, a shell reports that it could not run the tool, or that a signal ended it.
                let hint = status.code().filter(|&code| code < 126).map(|code| {
                    format!("; if that is how it refuses a message, give --refusal-status {code}")
                });
                let hint = hint.unwrap_or_default();
                Err(Breakdown::crash(format!(
                    "the command ended ({status}){hint}"
                )))
            }
            Ok(Stop::Satisfied) => Err(Breakdown::crash("the command printed more than 16 MiB")),
            Ok(Stop::OutOfMemory(limit)) => Err(Breakdown::out_of_memory(limit)),
            Ok(Stop::Deadline) => Err(Breakdown::timeout(timeout)),
            Err(error) => Err(Breakdown::crash(format!(
                "cannot read from the command: {error}"
            ))),
        };
        Ok(Exchange { reply, log }.without_path(self.scratch.path()))
    }

    fn is_silent_about_support(&self) -> bool {
        true
    }
}
