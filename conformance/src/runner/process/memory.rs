//! Ends a child that holds too much memory.
//!
//! The measure is resident size, summed over the child's process group. A limit on address space
//! would keep a JVM or NumPy from starting, as they reserve far more than they ever touch.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::SeqCst};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{fs, io, thread};

use super::system;

/// Only Linux has the files in `/proc` that show a resident size.
pub const CAN_LIMIT_MEMORY: bool = cfg!(target_os = "linux");
const INTERVAL: Duration = Duration::from_millis(40);

/// In MiB, or 0 for none.
static LIMIT: AtomicU32 = AtomicU32::new(0);

/// Sets the limit of each child that is started from now on.
pub fn limit_memory(mebibytes: u32) {
    LIMIT.store(mebibytes, SeqCst);
}

/// Watches one process group until it is dropped.
pub struct Watch {
    limit: u32,
    has_ended_it: Arc<AtomicBool>,
    _until_dropped: Sender<()>,
}

impl Watch {
    pub fn start(group: u32) -> io::Result<Option<Self>> {
        let limit = LIMIT.load(SeqCst);
        if limit == 0 || !CAN_LIMIT_MEMORY {
            return Ok(None);
        }
        // If the machine runs out first, the kernel is to end this child and nothing else.
        let _ = fs::write(format!("/proc/{group}/oom_score_adj"), "1000");
        let (_until_dropped, dropped) = mpsc::channel();
        let has_ended_it = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&has_ended_it);
        thread::Builder::new().spawn(move || {
            while dropped.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                if resident_octets(group) > u64::from(limit) << 20 {
                    flag.store(true, SeqCst);
                    return system::end_group(group);
                }
            }
        })?;
        Ok(Some(Self {
            limit,
            has_ended_it,
            _until_dropped,
        }))
    }

    /// The limit, if the group was ended for passing it.
    pub fn passed_limit(&self) -> Option<u32> {
        self.has_ended_it.load(SeqCst).then_some(self.limit)
    }
}

#[cfg(target_os = "linux")]
fn resident_octets(group: u32) -> u64 {
    let pages = |process: fs::DirEntry| {
        process.file_name().to_str()?.parse::<u32>().ok()?;
        let stat = fs::read(process.path().join("stat")).ok()?;
        // The fields count from the end of the program's name, which may hold anything.
        let fields = str::from_utf8(stat.rsplit(|&octet| octet == b')').next()?).ok()?;
        let field = |index| fields.split_whitespace().nth(index)?.parse::<u64>().ok();
        field(21).filter(|_| field(2) == Some(group.into()))
    };
    let processes = fs::read_dir("/proc").into_iter().flatten().flatten();
    processes.filter_map(pages).sum::<u64>() * rustix::param::page_size() as u64
}

#[cfg(not(target_os = "linux"))]
fn resident_octets(_: u32) -> u64 {
    0
}
