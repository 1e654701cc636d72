//! A child process that cannot hang the runner, flood it or outlive it.

pub mod leftovers;
mod memory;
mod output;
#[cfg(any(not(unix), test))]
mod portable;
#[cfg(unix)]
mod unix;

use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use leftovers::Leader;
use memory::Watch;
pub use memory::{CAN_LIMIT_MEMORY, limit_memory};
pub use output::{LINE_LIMIT, Lines, Log, reply_limit};
#[cfg(not(unix))]
use portable as system;
pub use system::{forbid_core_dumps, reserve_stdout};
#[cfg(unix)]
use unix as system;

/// How often a silent child is checked for having died while a child of its own holds its pipes.
const EXIT_CHECK_INTERVAL: Duration = Duration::from_millis(50);

/// Which of a child's outputs some octets came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Out,
    Err,
}

/// Why no more is read from a child.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The reader has what it waited for.
    Satisfied,
    Exited(ExitStatus),
    /// It was ended for holding more than so many MiB.
    OutOfMemory(u32),
    Deadline,
}

/// A running child. Dropping it ends the child and its own children.
pub struct Process {
    watch: Option<Watch>,
    leader: Leader,
    pipes: system::Pipes,
}

impl Process {
    /// Starts `words`, with `scratch` as its folder for temporary files.
    pub fn start(words: &[String], scratch: &Path) -> io::Result<Self> {
        let (program, arguments) = words.split_first().ok_or(io::ErrorKind::InvalidInput)?;
        let mut command = Command::new(program);
        command.args(arguments).env("TMPDIR", scratch);
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut leader = Leader::spawn(&mut command)?;
        let pipes = system::Pipes::new(&mut leader.child)?;
        let watch = Watch::start(leader.child.id())?;
        Ok(Self {
            watch,
            leader,
            pipes,
        })
    }

    /// Queues input, which is written while [`read`](Self::read) waits.
    pub fn send(&mut self, octets: Vec<u8>) {
        self.pipes.send(octets);
    }

    pub fn close_input(&mut self) {
        self.pipes.close_input();
    }

    /// Hands output to `take` until it returns true, the child exits or `timeout` has passed.
    pub fn read(
        &mut self,
        timeout: Duration,
        mut take: impl FnMut(Stream, &[u8]) -> bool,
    ) -> io::Result<Stop> {
        let started = Instant::now();
        let mut exit = None;
        let mut pause = Duration::from_micros(50);
        loop {
            let left = timeout.saturating_sub(started.elapsed());
            let wait = if exit.is_some() {
                Duration::ZERO
            } else {
                left.min(EXIT_CHECK_INTERVAL)
            };
            let (mut is_satisfied, mut is_quiet) = (false, true);
            self.pipes.pump(wait, &mut |stream, octets| {
                is_quiet = false;
                is_satisfied |= take(stream, octets);
            })?;
            match exit {
                _ if is_satisfied => return Ok(Stop::Satisfied),
                Some(status) if is_quiet || left.is_zero() => {
                    let limit = self.watch.as_ref().and_then(Watch::passed_limit);
                    return Ok(limit.map_or(Stop::Exited(status), Stop::OutOfMemory));
                }
                // One more turn collects what it wrote before it died.
                Some(_) => continue,
                None => exit = self.leader.child.try_wait()?,
            }
            if exit.is_some() {
                system::end_group(self.leader.child.id());
            } else if left.is_zero() {
                return Ok(Stop::Deadline);
            } else if self.pipes.are_closed() {
                std::thread::sleep(pause);
                pause = EXIT_CHECK_INTERVAL.min(pause * 2);
            }
        }
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_large_request_raises_the_limit_of_its_reply_on_any_thread() {
        let scratch = leftovers::Scratch::new().unwrap();
        let mut process = Process::start(&["cat".to_owned()], scratch.path()).unwrap();
        let request = [b"{", &vec![b'7'; 2 * LINE_LIMIT][..], b"\n"].concat();
        let (mut lines, mut log) = (Lines::default(), Log::default());
        lines.set_limit(reply_limit(request.len()));
        process.send(request.clone());
        let reader = std::thread::spawn(move || {
            let stop = process.read(Duration::from_secs(60), |_, octets| {
                lines.push(octets, &mut log);
                lines.has_reply()
            });
            (stop.unwrap(), lines.take_reply())
        });
        let (stop, reply) = reader.join().unwrap();
        assert_eq!(stop, Stop::Satisfied);
        assert!(reply == request[..request.len() - 1]);
    }
}
