//! The runner's side of the adapter protocol.

use std::time::Duration;

use serde::Serialize;
use serde_json::json;

use super::{Breakdown, Exchange, Question, Target, Trace};
use crate::runner::process::leftovers::Scratch;
use crate::runner::process::{Lines, Log, Process, Stop, Stream, reply_limit};
use crate::runner::protocol::{
    Hello, Identity, Numbered, PROTOCOL, parse_despite_nan, parse_reply,
};
use crate::runner::{Error, Op};
use crate::text::printable;

const HELLO_TIMEOUT: Duration = Duration::from_secs(30);
/// Time to write coverage data or remove files after the end of input.
const EXIT_TIMEOUT: Duration = Duration::from_secs(2);

/// A long-lived adapter, restarted after a crash or a time-out.
pub struct Adapter {
    // Declared before the launcher, so that the process ends before its folder goes.
    connection: Option<Connection>,
    launcher: Launcher,
    identity: Identity,
    warnings: Vec<String>,
}

struct Launcher {
    words: Vec<String>,
    timeout: Duration,
    trace: Trace,
    scratch: Scratch,
}

struct Connection {
    process: Process,
    lines: Lines,
    log: Log,
    trace: Trace,
}

impl Adapter {
    pub fn start(words: Vec<String>, timeout: Duration, trace: Trace) -> Result<Self, Error> {
        let scratch = Scratch::new().map_err(Error::scratch)?;
        let launcher = Launcher {
            words,
            timeout,
            trace,
            scratch,
        };
        let (connection, identity, warnings) = launcher.connect()?;
        Ok(Self {
            connection: Some(connection),
            launcher,
            identity,
            warnings,
        })
    }

    /// What `hello` declared that this release does not have: something later, or a slip.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

fn unknown_names(hello: &serde_json::Value) -> Vec<String> {
    let ops = Vec::from_iter(Op::ALL.iter().map(Op::to_string));
    let groups = Vec::from_iter(grib1_local_vectors::groups().map(|group| group.to_string()));
    let warning = |(member, known): (&str, Vec<String>)| {
        let names = hello[member].as_array()?.iter();
        let unknown: Vec<_> = names
            .filter(|name| !known.iter().any(|known| *name == known))
            .map(|name| printable(&name.to_string()))
            .collect();
        let [names, known] = [&unknown, &known].map(|names| names.join(", "));
        (!unknown.is_empty())
            .then(|| format!("ignoring {names} in the adapter's {member}; there are {known}"))
    };
    let lists = [("ops", ops), ("groups", groups.clone()), ("writes", groups)];
    let offers_pack = hello["ops"]
        .as_array()
        .is_some_and(|ops| ops.contains(&json!(Op::Pack)));
    let lists = lists
        .into_iter()
        .filter(|&(member, _)| offers_pack || member != "writes");
    let mut warnings: Vec<_> = lists.filter_map(warning).collect();
    if offers_pack && hello["writes"].as_array().is_none_or(Vec::is_empty) {
        warnings.push("the adapter offers pack, but its writes lists no group".to_owned());
    }
    warnings
}

impl Launcher {
    fn connect(&self) -> Result<(Connection, Identity, Vec<String>), Error> {
        let failed = |why: String| Error::will_not_start(&self.words, &why);
        let process = Process::start(&self.words, self.scratch.path());
        let mut connection = Connection {
            process: process.map_err(|error| failed(error.to_string()))?,
            lines: Lines::default(),
            log: Log::default(),
            trace: self.trace,
        };
        let hello = json!({"op": "hello", "protocol": PROTOCOL});
        let reply = connection.ask(0, &hello, HELLO_TIMEOUT.max(self.timeout), |line| {
            parse_reply::<serde_json::Value>(line, 0)
        });
        let log = connection.log.take();
        let reply = reply.map_err(|breakdown| {
            let log: String = log
                .lines()
                .map(|line| format!("\n  {}", printable(line)))
                .collect();
            failed(format!("{}{log}", printable(&breakdown.detail)))
        })?;
        // An adapter that cannot load its library says why in `error`.
        if let Some(why) = reply["error"].as_str() {
            return Err(Error::Target(
                why.lines().map(printable).collect::<Vec<_>>().join("\n"),
            ));
        }
        let warnings = unknown_names(&reply);
        match serde_json::from_value(reply) {
            Ok(Hello {
                protocol: PROTOCOL,
                identity,
            }) => Ok((connection, identity, warnings)),
            Ok(Hello { protocol, .. }) => Err(failed(format!(
                "it speaks protocol {protocol}, and this release speaks {PROTOCOL}"
            ))),
            Err(error) => Err(failed(printable(&format!(
                "malformed reply to hello: {error}"
            )))),
        }
    }
}

impl Connection {
    fn ask<T>(
        &mut self,
        seq: u64,
        body: &impl Serialize,
        timeout: Duration,
        parse: impl Fn(&[u8]) -> Result<T, String>,
    ) -> Result<T, Breakdown> {
        let mut line = serde_json::to_vec(&Numbered { seq, body }).expect("requests are objects");
        line.push(b'\n');
        self.trace.show(Trace::SENT, &line);
        let limit = reply_limit(line.len());
        self.lines.set_limit(limit);
        self.process.send(line);

        let stop = if self.lines.has_reply() {
            Ok(Stop::Satisfied)
        } else {
            self.wait(timeout)
        };
        let line = self.lines.take_reply();
        match stop {
            Ok(Stop::Satisfied) if line.len() > limit => Err(Breakdown::crash(
                "the reply is longer than 16 MiB and twice the request",
            )),
            Ok(Stop::Satisfied) => parse(&line).map_err(Breakdown::crash),
            Ok(Stop::Exited(status)) => {
                Err(Breakdown::crash(format!("the adapter ended ({status})")))
            }
            Ok(Stop::OutOfMemory(limit)) => Err(Breakdown::out_of_memory(limit)),
            Ok(Stop::Deadline) => {
                let mut breakdown = Breakdown::timeout(timeout);
                breakdown.detail += match line.is_empty() {
                    true => "; if the adapter did reply, it must flush its output",
                    false => "; a reply began, but its line never ended",
                };
                Err(breakdown)
            }
            Err(error) => Err(Breakdown::crash(format!(
                "cannot read from the adapter: {error}"
            ))),
        }
    }

    fn wait(&mut self, timeout: Duration) -> std::io::Result<Stop> {
        self.process.read(timeout, |stream, octets| {
            match stream {
                Stream::Out => {
                    self.trace.show(Trace::RECEIVED, octets);
                    self.lines.push(octets, &mut self.log);
                }
                Stream::Err => {
                    self.trace.show(Trace::LOGGED, octets);
                    self.log.push(octets);
                }
            }
            self.lines.has_reply()
        })
    }
}

impl Target for Adapter {
    fn identity(&self) -> Identity {
        self.identity.clone()
    }

    fn exchange(&mut self, question: &Question) -> Result<Exchange, Error> {
        let mut connection = match self.connection.take() {
            Some(connection) => connection,
            None => self.launcher.connect()?.0,
        };
        let timeout = question.timeout(self.launcher.timeout);
        let Question {
            seq,
            ref request,
            allows_nan,
            ..
        } = *question;
        let reply = connection.ask(seq, request, timeout, |line| {
            parse_despite_nan(line, request.want(), allows_nan, |line| {
                parse_reply(line, seq)
            })
        });
        let log = connection.log.take();
        self.connection = reply.is_ok().then_some(connection);
        Ok(Exchange { reply, log }.without_path(self.launcher.scratch.path()))
    }

    fn is_restarted_after_a_crash(&self) -> bool {
        true
    }
}

impl Drop for Adapter {
    fn drop(&mut self) {
        if let Some(Connection { process, .. }) = &mut self.connection {
            process.close_input();
            // However the wait ends, dropping the process ends what is left of it.
            let _ = process.read(EXIT_TIMEOUT, |_, _| false);
        }
    }
}
