//! Sends vectors to a target, several at once if asked, and hands the replies on in order.
//! Nothing here knows a right answer.

mod patience;
mod sender;

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use grib1_local_vectors::Vector;

use super::Error;
use super::protocol::Identity;
use super::target::{Exchange, Target};
use super::{Op, Reply};
use patience::Patience;
pub use sender::POINTS_TO_UNPACK;

/// Takes a vector and what came back from each of its requests.
pub type Receiver<'r> = dyn FnMut(&Vector, Vec<Exchange>) + Send + 'r;

/// One target, perhaps started several times, and what has been sent to it so far.
pub struct Dispatcher<'t> {
    /// It works on the calling thread, so an implementation in this process need not be `Send`.
    first: &'t mut dyn Target,
    others: Vec<Box<dyn Target + Send>>,
    patience: Patience,
    last_seq: u64,
    /// The first reply to each `pack` vector, by its id, if they are to be kept.
    pub packed: Option<BTreeMap<String, Reply>>,
}

/// What the jobs share while they work through one list of vectors.
struct Queue<'q, 'r> {
    vectors: &'q [&'q Vector],
    /// The index of the next vector to send.
    to_send: usize,
    /// The index of the next vector to hand on.
    to_receive: usize,
    /// Replies that came before their turn.
    early: BTreeMap<usize, Result<Vec<Exchange>, Error>>,
    receive: &'q mut Receiver<'r>,
    patience: &'q mut Patience,
    last_seq: &'q mut u64,
    error: Option<Error>,
    is_enough: &'q AtomicBool,
}

impl<'t> Dispatcher<'t> {
    /// Each of `others` is the same target started again, and makes one more job.
    pub fn new(first: &'t mut dyn Target, others: Vec<Box<dyn Target + Send>>) -> Self {
        Self {
            first,
            others,
            patience: Patience::default(),
            last_seq: 0,
            packed: None,
        }
    }

    pub fn identity(&self) -> Identity {
        self.first.identity()
    }

    pub fn is_silent_about_support(&self) -> bool {
        self.first.is_silent_about_support()
    }

    /// Why nothing more is sent, once that is so.
    pub fn gave_up(&self) -> Option<&str> {
        self.patience.gave_up.as_deref()
    }

    /// Calls `receive` for each vector in order, until it gives up. The calls are the same for any
    /// number of jobs. It is an error if the target cannot be reached before its first reply.
    pub fn send(&mut self, vectors: &[&Vector], receive: &mut Receiver<'_>) -> Result<(), Error> {
        self.send_until(&AtomicBool::new(false), vectors, receive)
    }

    /// As [`send`](Self::send), but it stops once `receive` has set `is_enough`.
    pub fn send_until(
        &mut self,
        is_enough: &AtomicBool,
        vectors: &[&Vector],
        receive: &mut Receiver<'_>,
    ) -> Result<(), Error> {
        let receive = &mut |vector: &Vector, exchanges: Vec<Exchange>| {
            let own = exchanges
                .get(vector.before.len())
                .filter(|_| vector.op == Op::Pack);
            if let (
                Some(packed),
                Some(Exchange {
                    reply: Ok(reply), ..
                }),
            ) = (&mut self.packed, own)
            {
                packed
                    .entry(vector.id.clone())
                    .or_insert_with(|| reply.clone());
            }
            receive(vector, exchanges);
        };
        let queue = Mutex::new(Queue {
            vectors,
            to_send: 0,
            to_receive: 0,
            early: BTreeMap::new(),
            receive,
            patience: &mut self.patience,
            last_seq: &mut self.last_seq,
            error: None,
            is_enough,
        });
        thread::scope(|scope| {
            for target in self.others.iter_mut().take(vectors.len().saturating_sub(1)) {
                scope.spawn(|| work(&mut **target, &queue));
            }
            work(self.first, &queue);
        });
        let error = queue.into_inner().ok().and_then(|queue| queue.error);
        error.map_or(Ok(()), Err)
    }
}

/// One job. If another has panicked it stops, and the panic goes on from the end of the scope.
fn work(target: &mut dyn Target, queue: &Mutex<Queue<'_, '_>>) {
    while let Some((index, vector, seq)) = queue.lock().ok().and_then(|mut queue| queue.take()) {
        let exchanges = sender::send(target, vector, seq);
        if let Ok(mut queue) = queue.lock() {
            queue.early.insert(index, exchanges);
            queue.hand_on(target);
        }
    }
}

impl<'q> Queue<'q, '_> {
    fn has_stopped(&self) -> bool {
        self.error.is_some()
            || self.patience.gave_up.is_some()
            || self.is_enough.load(Ordering::Relaxed)
    }

    /// The next vector, with its index and the `seq` of its first request.
    fn take(&mut self) -> Option<(usize, &'q Vector, u64)> {
        let index = self.to_send;
        let vector = *self.vectors.get(index).filter(|_| !self.has_stopped())?;
        let seq = *self.last_seq + 1;
        self.to_send += 1;
        *self.last_seq += vector.steps().count() as u64;
        Some((index, vector, seq))
    }

    /// Hands on every reply whose turn has come.
    fn hand_on(&mut self, target: &mut dyn Target) {
        while !self.has_stopped()
            && let Some(exchanges) = self.early.remove(&self.to_receive)
        {
            let vector = self.vectors[self.to_receive];
            self.to_receive += 1;
            let exchanges = match exchanges {
                Ok(exchanges) => exchanges,
                Err(error) => {
                    self.error = self.patience.lose_target(error);
                    return;
                }
            };
            self.patience.note(vector, &exchanges);
            (self.receive)(vector, exchanges);
            if self.patience.suspects_death() && target.is_restarted_after_a_crash() {
                let (identity, seq) = (target.identity(), *self.last_seq + 1);
                let answers = |vector: &Vector| {
                    sender::send(target, vector, seq).is_ok_and(|sent| patience::is_answered(&sent))
                };
                self.patience
                    .see_if_it_lives(&identity, &self.vectors[self.to_receive..], answers);
            }
        }
    }
}
