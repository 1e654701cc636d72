//! The trait that a Rust library implements in order to be tested.

use std::error::Error;
use std::path::Path;

use super::protocol::{Identity, Reply, Request, Value};
use super::{Group, KeyType, PackField};

/// What an [`Implementation`] makes of one request. An `Err` is the library's refusal.
pub type Answer = Result<Reply, Box<dyn Error>>;

/// A GRIB library under test: the adapter protocol as a Rust trait.
///
/// Call the library as its users would, and never repair an answer. Only the operations that
/// [`identity`](Self::identity) declares are called, so a reader implements just `decode`.
pub trait Implementation {
    /// The library's name and version, and what it can do.
    fn identity(&self) -> Identity;

    /// Reads the keys in `want` from a whole GRIB message.
    ///
    /// Leave out a key that this message does not have, and mark one that the library can never
    /// read with [`Reply::add_unsupported`].
    fn decode(&mut self, _message: &[u8], _want: &[(String, KeyType)]) -> Answer {
        Ok(Reply::skipped("decode is not implemented"))
    }

    /// Takes the place of [`decode`](Self::decode) in the group `lookup`, where `want` has
    /// `valuesAt`: the value at each `[latitude, longitude]` of `at`, with `None` for a missing point.
    fn decode_at(
        &mut self,
        _message: &[u8],
        want: &[(String, KeyType)],
        _at: &[[f64; 2]],
    ) -> Answer {
        let mut reply = Reply::new();
        want.iter().for_each(|(key, _)| reply.add_unsupported(key));
        Ok(reply)
    }

    /// Groups that it claims beside those of its identity. The built-in target names here those
    /// that version 1.1.0 lacked, so that a library which passes on its identity gets nothing new.
    #[doc(hidden)]
    fn later_groups(&self) -> Vec<Group> {
        Vec::new()
    }

    /// Gives a message the local keys in `set`, which are in octet order. In the group `local` it
    /// has no local part before; in `fidelity` it may have another, which must go.
    fn encode(&mut self, _message: &[u8], _set: &[(String, Value)]) -> Answer {
        Ok(Reply::skipped("encode is not implemented"))
    }

    /// Changes the keys in `set`, if any, and writes the message back with all else kept.
    fn edit(&mut self, _message: &[u8], _set: &[(String, Value)]) -> Answer {
        Ok(Reply::skipped("edit is not implemented"))
    }

    /// Reads the keys in `want` from each edition 1 message of a file; see [`Reply::add_message`].
    fn scan(&mut self, _path: &Path, want: &[(String, KeyType)]) -> Answer {
        // Not a skip, which would fail an older implementation that passes on another's identity.
        let mut reply = Reply::scanned();
        want.iter().for_each(|(key, _)| reply.add_unsupported(key));
        Ok(reply)
    }

    /// The groups whose fields [`pack`](Self::pack) can write. Naming one declares the operation.
    ///
    /// This is not part of the [`Identity`], so that a library which passes on another's identity
    /// is not taken for a writer.
    fn writes(&self) -> Vec<Group> {
        Vec::new()
    }

    /// Writes a whole message that holds `field`, with the coded keys of section 1 in `set`.
    ///
    /// A library that changes an existing message starts from `message`, if there is one. Any
    /// other may ignore it.
    fn pack(
        &mut self,
        _set: &[(String, Value)],
        _field: &PackField,
        _message: Option<&[u8]>,
    ) -> Answer {
        Ok(Reply::skipped("pack is not implemented"))
    }
}

/// All that `implementation` declares, as in an adapter's reply to `hello`.
pub(crate) fn declared(implementation: &dyn Implementation) -> Identity {
    let mut identity = implementation.identity();
    if let Some(groups) = &mut identity.groups {
        groups.extend(implementation.later_groups());
    }
    identity.with_writes(implementation.writes())
}

/// Calls the method that `request` names.
pub(crate) fn answer(implementation: &mut dyn Implementation, request: &Request) -> Reply {
    match request {
        Request::Decode { message, want, at } => match at.is_empty() {
            true => implementation.decode(message, want),
            false => implementation.decode_at(message, want, at),
        },
        Request::Encode { message, set } => implementation.encode(message, set),
        Request::Edit { message, set } => implementation.edit(message, set),
        Request::Scan { path, want } => implementation.scan(path, want),
        Request::Pack {
            set,
            field,
            message,
        } => implementation.pack(set, field, (!message.is_empty()).then_some(message)),
    }
    .unwrap_or_else(Reply::refused)
}

impl<I: Implementation + ?Sized> Implementation for &mut I {
    fn identity(&self) -> Identity {
        (**self).identity()
    }

    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
        (**self).decode(message, want)
    }

    fn decode_at(&mut self, message: &[u8], want: &[(String, KeyType)], at: &[[f64; 2]]) -> Answer {
        (**self).decode_at(message, want, at)
    }

    fn later_groups(&self) -> Vec<Group> {
        (**self).later_groups()
    }

    fn encode(&mut self, message: &[u8], set: &[(String, Value)]) -> Answer {
        (**self).encode(message, set)
    }

    fn edit(&mut self, message: &[u8], set: &[(String, Value)]) -> Answer {
        (**self).edit(message, set)
    }

    fn scan(&mut self, path: &Path, want: &[(String, KeyType)]) -> Answer {
        (**self).scan(path, want)
    }

    fn writes(&self) -> Vec<Group> {
        (**self).writes()
    }

    fn pack(
        &mut self,
        set: &[(String, Value)],
        field: &PackField,
        message: Option<&[u8]>,
    ) -> Answer {
        (**self).pack(set, field, message)
    }
}
